"""What is built: walls, doors, windows, and the fixed parts of the envelope."""

from __future__ import annotations

import math
from collections.abc import Iterator

import shapely

from ..cad.blocks import placed_furniture
from ..cad.doorways import Doorway
from ..cad.shapes import direction, offsets, step, strip
from ..cad.storeys import Storey
from ..geometry.net import OUTER_WALL
from ..geometry.walls import middle
from ..model import Envelope
from ..model.geometry import Point, Ring, Segment, bounds
from ..model.room_types import VOID
from .scene import BLUE, GREY, INK, PALE, WHITE, Arc, Line, Mark, Pen, Polygon
from .view import View

FACADE = Pen((140, 190, 226), 2.0)
_HAIR = Pen(INK, 0.5)
_OUTER_FACE = OUTER_WALL - 0.5  # from the outline, in partitions
_FURNITURE = (253, 252, 249)
_DECK = (243, 244, 240)


def outdoor(envelope: Envelope, view: View) -> Iterator[Mark]:
    """Yield the balconies and terraces, as boards."""
    for ring in map(view.points, envelope.outdoor):
        left, top, right, bottom = bounds(ring)
        count = min(int((right - left) / 6), 200) + 1
        xs = (left + (right - left) * (n + 0.5) / count for n in range(count))
        boards = shapely.MultiLineString([[(x, top), (x, bottom)] for x in xs])
        yield Polygon(ring, _DECK)
        yield from _clipped(boards, ring, Pen((214, 216, 210), 0.5))
        yield Polygon(ring, pen=Pen(GREY, 0.8))


def fixtures(envelope: Envelope, view: View, thickness: float) -> Iterator[Mark]:
    """Yield the ducts, columns and facades. `thickness` is the walls', in pixels."""
    for ring in map(view.points, envelope.ducts):
        yield Polygon(ring, WHITE)
        yield from _crossed(ring, _HAIR)
    for ring in envelope.columns:
        yield Polygon(view.points(ring), INK, _HAIR)
    shell = _shell(envelope, view)
    for start, end in map(view.points, envelope.facades):
        along = direction((start, end))
        out = _outward((start, end), shell) * (thickness * _OUTER_FACE + 2.5)
        yield Line([step(start, along, 0, out), step(end, along, 0, out)], FACADE)


def entrance(envelope: Envelope, view: View, thickness: float) -> Iterator[Mark]:
    """Yield the arrow at the entrance of an envelope that holds no plan."""
    if envelope.entrance:
        start, end = view.points(envelope.entrance)
        out = _outward((start, end), _shell(envelope, view))
        yield Polygon(strip((start, end), 2 * _OUTER_FACE * thickness + 1), WHITE)
        along = direction((start, end))
        yield _arrow(middle((start, end)), (-along[1] * out, along[0] * out), thickness)


def voids(storey: Storey, view: View) -> Iterator[Mark]:
    """Yield a dashed cross over the air above each tall room."""
    for room in storey.rooms:
        if room.type == VOID:
            yield from _crossed(view.points(room.polygon), Pen(GREY, 0.5, (6, 4)))


def furniture(storey: Storey, view: View) -> Iterator[Mark]:
    """Yield the furniture as white symbols on the coloured floors."""
    for placed in placed_furniture(storey):
        outline, *lines = (view.points(placed.points(x)) for x in placed.block.lines)
        yield Polygon(outline[:-1], _FURNITURE, Pen(GREY, 0.6))
        yield from (Line(line, Pen(GREY, 0.4)) for line in lines)


def walls(storey: Storey, view: View, thickness: float) -> Iterator[Mark]:
    """Yield the walls with their windows and doors."""
    for door in storey.openings:
        yield Line(view.points(door.segment), Pen(PALE, 0.7, (4, 3)))
    for wall in storey.walls:
        for gap in (gap for gap in wall.gaps if gap.door is None):
            start, end = view.points(gap.segment)
            yield Polygon(
                strip((start, end), wall.thickness * view.scale), WHITE, _HAIR
            )
            yield Line((start, end), Pen(BLUE, 1.2))
    for way in storey.doorways:
        yield from _door(way, view, thickness)
    for way in [way for way in storey.doorways if None in way.door.rooms][:1]:
        if way.door.swings_into or storey.level <= 0:  # it is the front door
            place = view.point(middle(way.door.segment))
            yield _arrow(place, _outward_of(way, view), thickness)
    for wall in storey.walls:
        # The hairline hides the seams that viewers leave between touching shapes.
        fill = WHITE if wall.rail else INK
        yield from (Polygon(view.points(piece), fill, _HAIR) for piece in wall.pieces)


def _door(way: Doorway, view: View, thickness: float) -> Iterator[Mark]:
    for hinge, shut, opened in map(view.points, way.swings):
        along, width = direction((hinge, shut)), math.dist(hinge, shut)
        start = math.degrees(math.atan2(along[1], along[0]))
        sweep = math.copysign(90, offsets(hinge, along, opened)[1])
        yield Arc(hinge, width, Pen(GREY, 0.5), start=start, sweep=sweep)
        yield Line((hinge, opened), Pen(INK, 1.2))
    first, last = view.points(way.segment)
    if not way.swings:
        yield Polygon(strip((first, last), thickness / 3), WHITE, _HAIR)


def _outward_of(way: Doorway, view: View) -> Point:
    x, y = direction((view.point(way.segment[0]), view.point(way.segment[1])))
    return (-y, x) if way.door.swings_into else (y, -x)  # y runs down the page


def _arrow(door: Point, outward: Point, thickness: float) -> Polygon:
    tip = step(door, outward, thickness * _OUTER_FACE + 3)
    return Polygon([tip, step(tip, outward, 8, 5), step(tip, outward, 8, -5)], INK)


def _shell(envelope: Envelope, view: View) -> shapely.Polygon:
    holes = [view.points(hole) for hole in envelope.holes]
    return shapely.Polygon(view.points(envelope.outline), holes)


def _outward(segment: Segment, shell: shapely.Polygon) -> int:
    """Return 1 if the open air is on the left of a segment, else -1."""
    left = step(middle(segment), direction(segment), 0, 2)
    return -1 if shapely.contains_xy(shell, *left) else 1


def _crossed(ring: Ring, pen: Pen) -> Iterator[Mark]:
    box = shapely.MultiPoint(ring).minimum_rotated_rectangle
    if isinstance(box, shapely.Polygon):
        a, b, c, d, _ = box.exterior.coords
        yield from _clipped(shapely.MultiLineString([(a, c), (b, d)]), ring, pen)


def _clipped(lines: shapely.MultiLineString, ring: Ring, pen: Pen) -> Iterator[Mark]:
    inside = lines.intersection(shapely.Polygon(ring).buffer(0))
    for part in shapely.get_parts(inside):
        if part.length:
            yield Line(list(part.coords), pen)
