"""Unmet requirements in red: musts solid, wishes dashed, numbered to a legend."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence

import shapely

from ..cad.shapes import direction, step
from ..geometry.boxes import centre
from ..geometry.shapes import parts, rings
from ..geometry.walls import middle
from ..model import Plan, Unmet
from ..model.geometry import Box, Point, Ring
from ..model.relation import KINDS
from ..model.words import missed
from .labels import overlap
from .paragraphs import paragraph
from .scene import RED, WHITE, Arc, Inset, Line, Mark, Pen, Polygon, Scene, Text, grid
from .view import View

MOST_LISTED = 40
_RADIUS = 7.0
_STEP = 2 * _RADIUS + 2
_MOVES = sorted(
    itertools.product((0, -0.5, 0.5, -1, 1, -1.5, 1.5, -2, 2, -3, 3), repeat=2),
    key=lambda move: math.hypot(*move),
)


def numbered(plan: Plan) -> list[tuple[int, Unmet]]:
    """Return what a plan misses with the numbers that mark it, musts first."""
    return list(enumerate(sorted(plan.unmet, key=lambda unmet: not unmet.must), 1))


def fault_marks(
    faults: Sequence[tuple[int, Unmet]],
    floors: Mapping[str, Sequence[Ring]],
    labels: Mapping[str, Box],
    view: View,
    thickness: float,
) -> tuple[list[Mark], list[Mark]]:
    """Return the marks that go under the labels and those that go over them.

    A relation is a line between its rooms; any other fault outlines its rooms.
    """
    lines: list[Mark] = []
    badges: list[Mark] = []
    taken = list(labels.values())
    for number, unmet in faults:
        pen = Pen(RED, 1.6) if unmet.must else Pen(RED, 1.2, (5, 3))
        rooms = [name for name in unmet.rooms if name in floors]
        place = unmet.place and view.point(unmet.place)
        if unmet.kind in KINDS and len(rooms) == 2:
            ends = _between(labels[rooms[0]], labels[rooms[1]])
            lines += [Line(ends, pen), *(Arc(end, 2.2, fill=RED) for end in ends)]
            place = middle(ends)
        else:
            for name in rooms:
                lines += inner_outline(floors[name], thickness / 2 + 2.5, pen)
            place = place or (centre(labels[rooms[0]]) if rooms else None)
        if place and number <= MOST_LISTED:
            badges += _badge(number, unmet, claim(place, taken))
    return lines, badges


def inner_outline(floor: Sequence[Ring], inset: float, pen: Pen) -> Iterator[Mark]:
    """Yield a line just inside the walls of a room."""
    inner = shapely.Polygon(floor[0], floor[1:]).buffer(-inset, join_style="mitre")
    for outline, *holes in map(rings, parts(inner)):
        yield Polygon(outline, pen=pen, holes=holes)


def fault_legend(plan: Plan, width: float) -> Scene:
    """Return the reasons beside their numbers."""
    rows = []
    for number, unmet in numbered(plan)[:MOST_LISTED]:
        reason = paragraph(missed(unmet), width - 22, 11, RED)
        items = [*_badge(number, unmet, (_RADIUS, 7.5)), Inset((22, 0), reason)]
        rows.append(Scene(22 + reason.width, reason.height, items))
    if (more := len(plan.unmet) - MOST_LISTED) > 0:
        text = f"And {more} more, which the .html and .xlsx files list."
        rows.append(paragraph(text, width, 11, RED))
    return grid(rows, 1, 3)


def _badge(number: int, unmet: Unmet, at: Point) -> list[Mark]:
    pen = Pen(RED, 1, None if unmet.must else (2.6, 1.4))
    fill, ink = (RED, WHITE) if unmet.must else (WHITE, RED)
    return [Arc(at, _RADIUS, pen, fill), Text(at, str(number), 9, ink, bold=True)]


def _between(a: Box, b: Box) -> tuple[Point, Point]:
    """Return the ends of a line from one label to another that strikes neither."""
    start, end = centre(a), centre(b)
    if start == end:
        return start, end
    along = direction((start, end))

    def way_out(box: Box) -> float:
        halves = (box[2] - box[0]) / 2 + 4, (box[3] - box[1]) / 2 + 4
        reach = min(half / abs(d) for half, d in zip(halves, along) if d)
        return min(reach, 0.4 * math.dist(start, end))

    return step(start, along, way_out(a)), step(end, along, -way_out(b))


def claim(place: Point, taken: list[Box]) -> Point:
    """Return the nearest place where a badge covers nothing, and add it to `taken`."""
    for right, down in _MOVES:
        x, y = place[0] + right * _STEP, place[1] + down * _STEP
        badge = x - _RADIUS, y - _RADIUS, x + _RADIUS, y + _RADIUS
        if not any(overlap(badge, box) for box in taken):
            taken.append(badge)
            return x, y
    return place
