"""Solid walls from the lines of a plan, and the pieces that would close their gaps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.polygon import orient

from ...geometry.shapes import grown, polygons_of, without_slivers
from .drawing import Stroke

DOUBLE = 0.4  # of the lines come in pairs, where walls are drawn with two faces
# In metres.
HAIR = 0.005  # half the width that a single line is given
THINNEST = 0.04
THICKEST = 1.0
_USUALLY_THINNER = 0.65
_TO_WALL = 3.0  # the widest gap from the end of a wall to the side of another
_TO_END = 6.0  # and between two ends that face each other
_GLAZED = 15.0
_CLEAR = 0.07  # of the tip of a jamb
_ASIDE = 0.25
_SHORTEST_FACE = 0.3
_PARALLEL = 0.995
_AHEAD = 0.96
_MOST_FACETS = 3
_MOST_SAMPLES = 1500
_OUTER_WALLS = 0.8  # the thickest fifth of the walls is among the outer ones


class Faces(NamedTuple):
    """How far lines come in pairs, as the two faces of a wall do."""

    share: float  # of their length
    length: float  # of those that do
    thickness: float  # of the outer walls


class _End(NamedTuple):
    corners: Any
    middle: Any
    ahead: Any


def pieces_of(strokes: Iterable[Stroke]) -> Any:
    """Return the straight pieces of strokes as an array; wide ones give two faces."""
    pieces: list[Any] = []
    for stroke in strokes:
        lines = [stroke.points]
        if stroke.width >= THINNEST and len(stroke.points) > 1:
            line = LineString(stroke.points)
            body = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
            lines = [ring.coords[:] for ring in shapely.get_rings(polygons_of(body))]
        pieces += (x for line in lines for x in zip(line, line[1:]) if x[0] != x[1])
    return np.array(pieces, float).reshape(-1, 2, 2)


def faces_of(pieces: Any) -> Faces:
    """Measure from the middle of each longer piece to the next one beside it."""
    steps = pieces[:, 1] - pieces[:, 0]
    lengths = np.hypot(*steps.T)
    along = steps / lengths[:, None]
    tried = np.argsort(-lengths)[:_MOST_SAMPLES]
    tried = tried[lengths[tried] >= _SHORTEST_FACE]
    if not len(tried):
        return Faces(0, 0, 0)
    across = along[tried] @ [[0, 1], [-1, 0]]
    apart: Any = np.full((3, len(tried)), np.inf)
    tree = shapely.STRtree(shapely.linestrings(pieces))
    for nearest, share in zip(apart, (0.2, 0.5, 0.8)):
        at = pieces[tried, 0] + share * steps[tried]
        probes = np.stack((at - THICKEST * across, at + THICKEST * across), axis=1)
        own, other = tree.query(shapely.linestrings(probes), predicate="intersects")
        distance = shapely.distance(shapely.points(at[own]), tree.geometries[other])
        parallel = np.abs((along[tried][own] * along[other]).sum(axis=1)) > _PARALLEL
        beside = parallel & (distance >= THINNEST)
        np.minimum.at(nearest, own[beside], distance[beside])
    apart, weights = apart.ravel(), np.tile(lengths[tried] / 3, 3)
    # Only where few walls are of a usual thickness are lines further apart a wall.
    usual = (
        weights[apart <= _USUALLY_THINNER].sum()
        > weights[np.isfinite(apart)].sum() * _OUTER_WALLS
    )
    paired = apart <= (_USUALLY_THINNER if usual else THICKEST)
    if not paired.any():
        return Faces(0, 0, 0)
    order = np.argsort(apart[paired])
    sums = np.cumsum(weights[paired][order])
    thickness = apart[paired][order][np.searchsorted(sums, _OUTER_WALLS * sums[-1])]
    return Faces(sums[-1] / weights.sum(), sums[-1], float(thickness))


def body_of(pieces: Any, thickness: float) -> Any:
    """Return lines as a solid, filled wherever they are up to a thickness apart."""
    lines = shapely.linestrings(pieces)
    swollen = shapely.union_all(
        shapely.buffer(lines, thickness / 2, cap_style="square")
    )
    filled = grown(swollen, HAIR - thickness / 2, mitre_limit=2)
    loose = lines[~shapely.covered_by(lines, _prepared(filled))]
    return shapely.union_all([filled, *hairlines(loose)]).simplify(HAIR / 5)


def hairlines(lines: Any) -> Any:
    """Return lines as solids of next to no width."""
    return shapely.buffer(lines, HAIR, cap_style="square")


def bridges_of(body: Any, thickness: float, panes: shapely.STRtree) -> list[Polygon]:
    """Return the pieces that carry each loose end of a wall on to the next wall.

    They reach further where one of the lines in `panes` runs along.
    """
    # Burrs would hide the end of a wall, but single lines are no wider than burrs.
    smooth = without_slivers(body, THINNEST).simplify(3 * HAIR)
    tips = _ends(body, 0)
    ends = [
        *_ends(smooth, thickness),
        *(x for x in tips if not smooth.dwithin(shapely.Point(x.middle), THINNEST)),
    ]
    if not ends:
        return []
    _prepared(body)
    middles = shapely.points([end.middle for end in ends])
    near = shapely.STRtree(middles).query(
        middles, predicate="dwithin", distance=_TO_END
    )
    pairs = [(a, b) for a, b in near.T if a < b and _face(ends[a], ends[b])]
    free, bridges = set(range(len(ends))), []
    for a, b in sorted(pairs, key=lambda x: middles[x[0]].distance(middles[x[1]])):
        one, other = ends[a], ends[b]
        way = LineString([x.middle + _CLEAR * x.ahead for x in (one, other)])
        if {a, b} <= free and not body.intersects(way):
            free -= {a, b}
            bridges.append(_hull([x.corners - HAIR * x.ahead for x in (one, other)]))
    for end in (ends[n] for n in sorted(free)):
        ray = LineString(end.middle + np.outer((_CLEAR, _GLAZED), end.ahead))
        if body.intersects(ray):
            gap = shapely.Point(end.middle).distance(ray.intersection(body))
            bridge = _hull([end.corners + x * end.ahead for x in (-HAIR, gap + HAIR)])
            if gap <= _TO_WALL or _runs_along(panes, end, gap):
                bridges.append(bridge)
    return bridges


def _runs_along(panes: shapely.STRtree, end: _End, gap: float) -> bool:
    """Tell whether something is drawn along most of a gap."""
    places = end.middle + np.outer(np.linspace(0, gap, 12)[1:-1], end.ahead)
    reach = math.dist(*end.corners) / 2 + THINNEST
    met = panes.query(shapely.points(places), "dwithin", reach)[0]
    return len(set(met)) >= len(places) - 1


def _prepared(shape: Any) -> Any:
    shapely.prepare(shape)
    return shape


def _hull(corners: Sequence[Any]) -> Polygon:
    return shapely.MultiPoint(np.concatenate(corners)).convex_hull


def _ends(body: Any, thickness: float) -> Iterator[_End]:
    """Yield the short sides at which the edge of a wall turns right round."""
    for part in map(orient, polygons_of(body)):
        for ring in (part.exterior, *part.interiors):
            points = np.array(ring.coords)[:-1]
            steps = np.roll(points, -1, axis=0) - points
            along = steps / np.maximum(np.hypot(*steps.T), 1e-12)[:, None]
            before, taken = np.roll(along, 1, axis=0), set[int]()
            for facets in range(1, _MOST_FACETS + 1):  # a splayed jamb has several
                last, after = (np.roll(x, -facets, axis=0) for x in (points, along))
                chord = last - points
                width = before[:, 0] * chord[:, 1] - before[:, 1] * chord[:, 0]
                length = np.hypot(*chord.T)
                short = (2 * width > length) & (length <= thickness + 4 * HAIR)
                turns_back = (before * after).sum(axis=1) < -_AHEAD
                for n in np.flatnonzero(short & turns_back):
                    own = {int(n + k) % len(points) for k in range(facets)}
                    if taken.isdisjoint(own):
                        taken |= own
                        yield _end(points[n], last[n], before[n] - after[n])


def _end(start: Any, stop: Any, ahead: Any) -> _End:
    return _End(np.array([start, stop]), (start + stop) / 2, ahead / np.hypot(*ahead))


def _face(one: _End, other: _End) -> bool:
    step = other.middle - one.middle
    gap = np.hypot(*step)
    reaches = (step @ one.ahead, -step @ other.ahead)
    return min(reaches) > 0 and all(
        x > _AHEAD * gap or gap**2 - x**2 < _ASIDE**2 for x in reaches
    )
