"""Dimension strings round a plan: from wall to wall, and overall."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from ..cad.storeys import Storey
from ..geometry.shapes import parts
from ..model.geometry import Box, Point, Ring, bounds
from ..model.words import measure
from .fonts import text_width
from .scene import GREY, INK, Line, Mark, Pen, Text
from .view import View

NEAR, FAR = 30.0, 50.0  # from the plan to the two strings
_CLOSEST = 14.0  # two walls that are closer share a tick
_HALO = 3.0  # a line of sight that passes nearer to the plan only grazes it
_SIZE = 9.0
_THIN, _TICK = Pen(GREY, 0.5), Pen(INK, 1.1)


@dataclass(frozen=True)
class DimensionString:
    """Ticks along x (axis 0) or y (axis 1), on a line at `across`, in pixels."""

    axis: int
    across: float
    outward: int  # 1 if it lies below or right of the plan, else -1
    ticks: Sequence[float]

    def point(self, along: float, off: float = 0.0) -> Point:
        """Return a point on the line, or so far below or right of it."""
        return _point(self.axis, along, self.across + off)


def dimension_strings(storey: Storey, view: View) -> list[DimensionString]:
    """Return the strings round a level."""
    outlines = [view.corners(ring) for ring in _outlines(storey)]
    return list(_strings(outlines, drawn_box([storey], view)))


def drawn_box(levels: Sequence[Storey], view: View) -> Box:
    """Return the box that holds all that is built on some levels."""
    rings = []
    for storey in levels:
        rings += _outlines(storey)
        rings += [wall.outline for wall in storey.walls if wall.external]
        if envelope := storey.envelope:
            rings += envelope.outdoor + envelope.columns + envelope.ducts
    return bounds(itertools.chain(*map(view.points, rings)))


def _outlines(storey: Storey) -> list[Ring]:
    shell = [storey.envelope.outline] if storey.envelope else []
    return [room.polygon for room in storey.rooms] + shell


def _strings(outlines: Sequence[Ring], clear: Box) -> Iterator[DimensionString]:
    shapes = shapely.buffer(
        [shapely.Polygon(r) for r in outlines], 0.3, join_style="mitre"
    )
    filled = [shapely.Polygon(p.exterior) for p in parts(shapely.union_all(shapes))]
    body = shapely.union_all(filled)
    inside, halo = (body.buffer(size, join_style="mitre") for size in (-1.3, _HALO))
    shapely.prepare([inside, halo])
    corners = {point for ring in outlines for point in ring}
    rim = [point for point in corners if not shapely.contains_xy(inside, *point)]
    extent = bounds(corners)
    for axis, sides in ((0, ((3, 1), (1, -1))), (1, ((0, -1), (2, 1)))):
        overall = [extent[axis], extent[axis + 2]]
        drawn = [overall]
        for number, (side, outward) in enumerate(sides):
            edge = clear[side]
            ticks = _ticks(_seen(rim, halo, axis, edge, outward), *overall)
            strings = [] if any(_same(ticks, other) for other in drawn) else [ticks]
            if number == 0:
                strings.append(overall)
            for string, distance in zip(strings, (NEAR, FAR)):
                yield DimensionString(axis, edge + outward * distance, outward, string)
            drawn.append(ticks)


def _point(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)


def _seen(
    rim: list[Point], halo: shapely.Geometry, axis: int, edge: float, outward: int
) -> list[float]:
    """Return the places of the corners that can be seen squarely from one side."""
    near, far = outward * 2.5 * _HALO, edge + outward * NEAR
    rays = [
        shapely.LineString(
            [_point(axis, p[axis], y) for y in (p[1 - axis] + near, far)]
        )
        for p in rim
    ]
    hidden = shapely.intersects(halo, rays)
    return sorted(point[axis] for point, behind in zip(rim, hidden) if not behind)


def _ticks(places: list[float], first: float, last: float) -> list[float]:
    ticks = [first]
    for place in places:
        if place - ticks[-1] >= _CLOSEST and last - place >= _CLOSEST:
            ticks.append(place)
    return [*ticks, last]


def _same(a: list[float], b: list[float]) -> bool:
    return len(a) == len(b) and all(abs(x - y) < 0.2 for x, y in zip(a, b))


def string_marks(string: DimensionString, view: View) -> Iterator[Mark]:
    """Yield the line, ticks and figures of a string."""

    def line(pen: Pen, *points: Point) -> Line:
        return Line([string.point(*point) for point in points], pen)

    if not view.figures:
        return
    ticks, outward = string.ticks, string.outward
    yield line(_THIN, (ticks[0] - 4, 0), (ticks[-1] + 4, 0))
    for tick in ticks:
        yield line(_THIN, (tick, -outward * 12), (tick, outward * 4))
        yield line(_TICK, (tick - 2.6, 2.6), (tick + 2.6, -2.6))
    taken = {-6.5: -float("inf"), 7.5: -float("inf")}  # above the line, and below
    for start, end in zip(ticks, ticks[1:]):
        text = measure((end - start) / view.scale, view.units)
        middle = (start + end) / 2
        size = _SIZE if text_width(text, _SIZE) + 4 < end - start else _SIZE - 2
        half = text_width(text, size) / 2
        off = next((o for o in taken if taken[o] + 1 < middle - half), 7.5)
        taken[off] = middle + half
        yield Text(string.point(middle, off), text, size, turned=string.axis == 1)
