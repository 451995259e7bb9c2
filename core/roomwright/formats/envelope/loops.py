"""Closed shapes from curves as they are drawn: in pieces, twice, or not quite shut."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import shapely
from shapely import LineString, Polygon

from ...geometry.outline import crossing_in
from ...geometry.shapes import polygons_of
from ...model import BriefError
from ...model.geometry import Point, Ring, Segment, signed_area
from ...model.lists import a_few
from .drawing import Stroke, place

# In metres.
_GAP = 0.15
_SAME = 0.05
_GRID = 1e-6
_STRAIGHT = 5e-4
_LEAST_AREA = 0.005


class OpenLoop(BriefError):
    """Curves that do not close, as the walls of a plan do not at its doors."""


class Mender:
    """Makes loops of strokes in metres, and keeps a list of what it had to mend."""

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self._mended: dict[str, dict[str, None]] = {}

    def notes(self) -> list[str]:
        """Say what was mended, and where."""
        return [f"{what} at {a_few(at)}" for what, at in self._mended.items()]

    def loops(self, strokes: Sequence[Stroke]) -> list[Polygon]:
        """Return the shapes that the strokes enclose, the largest first."""
        closed, loose = [], []
        for stroke in strokes:
            points = stroke.points
            if stroke.curved:
                self._note(
                    "a curve is followed by straight pieces", points[len(points) // 2]
                )
            if stroke.is_closed:
                closed.append(self._uncrossed(Polygon(points[:-1])))
            elif len(set(points)) > 1:
                loose.append(LineString(points))
        found = [
            x for x in (*closed, *self._joined(loose, closed)) if x.area > _LEAST_AREA
        ]
        return self._once(sorted(found, key=lambda shape: -shape.area))

    def _note(self, what: str, point: Iterable[float]) -> None:
        self._mended.setdefault(what, {})[place(point, self._unit)] = None

    def _uncrossed(self, shape: Polygon) -> Polygon:
        if shape.is_valid:
            return shape
        at = crossing_in(shape)
        parts = sorted(polygons_of(shapely.make_valid(shape)), key=lambda x: -x.area)
        if sum(part.area for part in parts[1:]) > _GAP**2:
            raise BriefError(
                f"a curve crosses itself at {place(at, self._unit)}. "
                "Redraw it as one loop."
            )
        self._note("a curve that ran back over itself is trimmed", at)
        return parts[0] if parts else Polygon()

    def _joined(self, lines: list[LineString], closed: list[Polygon]) -> list[Polygon]:
        if not lines:
            return []
        net = self._bridged(_noded(lines))
        faces = list(shapely.get_parts(shapely.polygonize(net)))
        covered = shapely.union_all([*faces, *closed]).buffer(_GAP, join_style="mitre")
        ends = [end for end, _ in _free_ends(net)]
        if outside := [end for end in ends if not shapely.intersects_xy(covered, *end)]:
            start = outside[0]
            others = [end for end in ends if end != start]
            end = min(others, key=lambda other: math.dist(start, other), default=None)
            where = (
                f"between {place(start, self._unit)} and {place(end, self._unit)}"
                if end
                else f"at {place(start, self._unit)}"
            )
            raise OpenLoop(
                f"it is open {where}. Close it there, or delete the stray curve."
            )
        for end in ends:
            self._note("a loose end is left out", end)
        # A face within another's hole is a courtyard; faces side by side are one floor.
        filled = [Polygon(face.exterior) for face in faces]
        tree = shapely.STRtree(filled)
        depths = [len(tree.query(shape, predicate="covered_by")) for shape in filled]
        return [
            Polygon(part.exterior)
            for depth in set(depths)
            for part in polygons_of(
                shapely.union_all([x for x, d in zip(filled, depths) if d == depth])
            )
        ]

    def _bridged(self, net: list[LineString]) -> list[LineString]:
        """Close small gaps, at the corner that the two lines were heading for."""
        stubs = {
            end for x in net if x.length < _GAP for end in (x.coords[0], x.coords[-1])
        }
        ends = [end for end in _free_ends(net) if end[0] not in stubs]  # not overshoots
        if not ends:
            return net
        points = shapely.points([end for end, _ in ends])
        near = shapely.STRtree(points).query(points, predicate="dwithin", distance=_GAP)
        pairs = sorted(
            (math.dist(ends[a][0], ends[b][0]), a, b) for a, b in near.T if a < b
        )
        free, bridges = set(range(len(ends))), []
        for gap, a, b in pairs:
            if {a, b} <= free:
                free -= {a, b}
                bridges.append(
                    LineString([ends[a][0], *_corner(ends[a], ends[b]), ends[b][0]])
                )
                if gap > _STRAIGHT:
                    self._note("a gap is closed", ends[a][0])
        tree = shapely.STRtree(net)
        for (x, y), (u, v) in (ends[n] for n in sorted(free)):
            reach = _GAP / math.hypot(x - u, y - v)
            ahead = LineString([(x, y), (x + (x - u) * reach, y + (y - v) * reach)])
            if len(tree.query(ahead, predicate="crosses")):
                bridges.append(ahead)
                self._note("a gap is closed", (x, y))
        return _noded([*net, *bridges])

    def _once(self, shapes: list[Polygon]) -> list[Polygon]:
        tree = shapely.STRtree(shapes)
        kept = []
        for n, shape in enumerate(shapes):
            earlier = (shapes[m] for m in tree.query(shape) if m < n)
            if any(runs_beside(shape, other, _SAME) for other in earlier):
                self._note("a doubled curve is used once", shape.exterior.coords[0])
            else:
                kept.append(shape)
        return kept


def runs_beside(inner: Polygon, outer: Polygon, distance: float) -> bool:
    """Tell whether two loops stay within a distance of each other all the way round."""
    if max(abs(a - b) for a, b in zip(inner.bounds, outer.bounds)) > distance:
        return False
    return all(
        one.exterior.buffer(distance, join_style="mitre").covers(other.exterior)
        for one, other in ((inner, outer), (outer, inner))
    )


def ring_of(loop: Any) -> Ring:
    """Return the true corners of a ring, anticlockwise from the lowest on the left."""
    points = list(loop.coords)[:-1]
    start = points.index(min(points, key=lambda p: (round(p[0], 4), p[1])))
    points = [*points[start:], *points[: start + 1]]
    ring = list(LineString(points).simplify(_STRAIGHT).coords)[:-1]
    return tuple(ring if signed_area(ring) > 0 else [ring[0], *ring[:0:-1]])


def _noded(lines: list[LineString]) -> list[LineString]:
    united = shapely.union_all(lines, grid_size=_GRID)
    return list(shapely.get_parts(shapely.line_merge(united)))


def _free_ends(net: list[LineString]) -> list[Segment]:
    """Return each end that meets nothing, with the point before it."""
    ends: list[Segment] = []
    for points in (line.coords[:] for line in net):
        ends += (points[0], points[1]), (points[-1], points[-2])
    meeting = Counter(end for end, _ in ends)
    return sorted(end for end in ends if meeting[end[0]] == 1)


def _corner(one: Segment, other: Segment) -> list[Point]:
    """Return where two loose ends would meet, if that is close to both."""
    ((ax, ay), (px, py)), ((bx, by), (qx, qy)) = one, other
    ux, uy, vx, vy = ax - px, ay - py, bx - qx, by - qy
    if not (turn := ux * vy - uy * vx):
        return []
    t = ((bx - ax) * vy - (by - ay) * vx) / turn
    corner = ax + t * ux, ay + t * uy
    near = max(math.dist(corner, one[0]), math.dist(corner, other[0])) <= _GAP
    return [corner] if near else []
