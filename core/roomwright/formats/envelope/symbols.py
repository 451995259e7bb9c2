"""Doors and windows in the outer wall of a plan, told by what is drawn in its gaps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from ...geometry.shapes import polygons_of
from ...model.geometry import Point, Segment
from .drawing import Stroke
from .openings import Walls

Swing = tuple[Point, Point, Point]  # the hinge and the two ends of the arc

# In metres.
LEAF = (0.55, 1.3)
WIDEST_DOOR = 2.0  # a wider gap with nothing in it is no front door
_LONGEST_PIER = 1.2
_JAMB = 0.15
_IN_WALL = 0.03
_SWEEP = (math.radians(40), math.radians(125))
_ROUND = 0.03  # of its radius, by which an arc may stray
_AT_HINGE = 0.1  # of its radius
_SQUAT = 2.05  # times as long as deep, at most, is a pier
_SPANNED = 0.7  # of a gap, that a line in it must run along


class Openings(NamedTuple):
    """Stretches of the outline. Those that are `bare` show no symbol."""

    doors: list[Segment]
    windows: list[Segment]
    bare: list[Segment]


def swings(strokes: Iterable[Stroke]) -> Iterator[Swing]:
    """Yield the arcs of about a quarter circle, also those drawn with their leaf."""
    for stroke in strokes:
        if len(stroke.points) < 5:
            continue
        points = np.array(stroke.points) - stroke.points[0]
        steps = np.hypot(*np.diff(points, axis=0).T)
        short = np.flatnonzero(
            (steps > 0) & (steps < 0.4 * np.ptp(points, axis=0).max())
        )
        if len(short) < 4 or short[-1] - short[0] >= len(short):
            continue
        arc = points[short[0] : short[-1] + 2]
        terms = np.column_stack((2 * arc, np.ones(len(arc))))
        centre = np.linalg.lstsq(terms, (arc**2).sum(axis=1), rcond=None)[0][:2]
        radii = np.hypot(*(arc - centre).T)
        sweep = steps[short].sum() / radii.mean()
        if np.ptp(radii) < _ROUND * radii.mean() and _SWEEP[0] < sweep < _SWEEP[1]:
            hinge, start, end = np.array([centre, arc[0], arc[-1]]) + stroke.points[0]
            yield tuple(hinge), tuple(start), tuple(end)


def hung_swings(strokes: Sequence[Stroke]) -> list[Swing]:
    """Return the swings with a line at their hinge, which a rounded corner has not."""
    corners = shapely.STRtree([shapely.MultiPoint(x.points) for x in strokes])
    return [
        x
        for x in swings(strokes)
        if len(
            corners.query(shapely.Point(x[0]), "dwithin", _AT_HINGE * math.dist(*x[:2]))
        )
    ]


def door_swings(strokes: Iterable[Stroke]) -> list[Swing]:
    """Return the swings, in metres, that have the size of a door."""
    return [x for x in swings(strokes) if LEAF[0] <= math.dist(*x[:2]) <= LEAF[1]]


def piers_among(
    strokes: Sequence[Stroke], columns: Sequence[Stroke]
) -> tuple[list[Polygon], list[Stroke]]:
    """Return the columns and the squat loops, and the strokes that draw neither."""
    piers = _loops(columns)
    for loop in _loops(strokes):
        box = loop.minimum_rotated_rectangle.exterior.coords
        short, long = sorted(map(math.dist, box[:2], box[1:3]))
        if long < min(_SQUAT * short, _LONGEST_PIER):
            piers.append(loop)
    # Its sides and its cross start at a corner of a pier; a pane of glass does not.
    corners = shapely.STRtree(shapely.points(shapely.get_coordinates(piers)))
    within = shapely.STRtree(shapely.buffer(piers, _IN_WALL))
    return piers, [
        x
        for x in strokes
        if not len(corners.query(shapely.Point(x.points[0]), "dwithin", _IN_WALL))
        or not len(within.query(shapely.MultiPoint(x.points), "within"))
    ]


def _loops(strokes: Sequence[Stroke]) -> list[Polygon]:
    lines = {LineString(x.points).normalize() for x in strokes if len(x.points) > 1}
    return polygons_of(shapely.polygonize(list(lines)))


def openings_of(
    floor: Polygon,
    walls: Walls,
    gaps: Sequence[Polygon],
    piers: Sequence[Polygon],
    drawn: dict[str, list[Stroke]],
    leaves: Sequence[Swing],
) -> Openings:
    """Sort the gaps in the outer wall by the strokes of each kind."""
    found = Openings([], [], [])
    lines = {
        kind: shapely.STRtree([LineString(s.points) for s in some if len(s.points) > 1])
        for kind, some in drawn.items()
    }
    posts = shapely.STRtree([pier.exterior for pier in piers])
    within = floor.buffer(-_IN_WALL)
    outer = [x for x in leaves if not shapely.intersects_xy(within, *x[0])]
    for gap in gaps:
        stretches = walls.along([list(gap.exterior.coords)])
        if not stretches:
            continue
        stretch = max(stretches, key=lambda ends: math.dist(*ends))
        near = gap.buffer(_JAMB)
        hung = any(
            shapely.intersects_xy(near, *hinge)
            and any(shapely.intersects_xy(near, *end) for end in ends)
            for hinge, *ends in outer
        )
        if hung or _spans(lines["doors"], near, stretch):
            found.doors.append(stretch)
        elif _spans(lines["walls"], near, stretch) and not any(
            len(x.query(_middle(gap, stretch), "intersects")) for x in lines.values()
        ):
            continue  # no jamb and no pane: the faces of the wall step round a pier
        elif any(_spans(lines[kind], near, stretch) for kind in ("windows", "others")):
            found.windows.append(stretch)
        elif not _spans(posts, near, stretch):  # what a pier fills is no opening
            found.bare.append(stretch)
    taken = shapely.MultiLineString(found.doors)
    for hinge, *ends in outer:  # doors that are drawn over an unbroken wall
        shut = [(hinge, x) for x in ends if not shapely.intersects_xy(within, *x)]
        for stretch in walls.along(shut)[:1]:
            if not LineString(stretch).centroid.dwithin(taken, _JAMB):
                found.doors.append(stretch)
    return found


def front_door(openings: Openings, halls: Any) -> Segment | None:
    """Return the likeliest: one into a hall, one of a door's width, the widest."""
    narrow = [x for x in openings.bare if math.dist(*x) <= WIDEST_DOOR]
    doors = openings.doors or (narrow if openings.windows or len(narrow) == 1 else [])
    return max(
        doors,
        key=lambda x: (
            LineString(x).centroid.dwithin(halls, _JAMB),
            math.dist(*x) <= WIDEST_DOOR,
            round(math.dist(*x), 3),
        ),
        default=None,
    )


def _middle(gap: Polygon, stretch: Segment) -> Polygon:
    """Return a gap and its jambs without the faces of the wall."""
    step, length = np.subtract(*stretch), math.dist(*stretch)
    ends = gap.centroid.coords[0] + np.outer((-1, 1), step) * (0.5 + _IN_WALL / length)
    return LineString(ends).buffer(gap.area / length / 3, cap_style="flat")


def _spans(lines: shapely.STRtree, gap: Polygon, stretch: Segment) -> bool:
    """Tell whether what is drawn in a gap runs along most of it."""
    inside = shapely.intersection(lines.geometries[lines.query(gap)], gap)
    wall, covered = LineString(stretch), []
    for line in shapely.get_parts(inside[~shapely.is_empty(inside)]):
        places = shapely.line_locate_point(wall, shapely.points(line.coords))
        covered.append(LineString([(places.min(), 0), (places.max(), 0)]))
    return shapely.union_all(covered).length > _SPANNED * wall.length
