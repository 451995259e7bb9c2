"""Where each door stands in its wall, and how it opens."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from ..geometry.shapes import room_shape
from ..geometry.walls import middle
from ..model import Door, PlacedRoom
from ..model.constants import WIDEST_LEAF
from ..model.geometry import Point, Segment
from .shapes import direction, offsets, step
from .walls import Wall

_NARROWEST_GATE = 2.0  # metres, of a garage


class Swing(NamedTuple):
    """The quarter circle of a door leaf, hinged on the face of its wall."""

    hinge: Point
    shut: Point  # where the tip of the leaf is
    opened: Point

    def tip(self, share: float) -> Point:
        """Return where the tip is when the leaf is so far open, from 0 to 1."""
        (x, y), (sx, sy), (ox, oy) = self
        cos, sin = math.cos(share * math.pi / 2), math.sin(share * math.pi / 2)
        return x + (sx - x) * cos + (ox - x) * sin, y + (sy - y) * cos + (oy - y) * sin


@dataclass(frozen=True)
class Doorway:
    """A door in the middle of its wall. It opens to the left of its segment.

    `action` is "left" or "right" for a leaf hinged at the segment's start or end, or
    else "double", "sliding" or "gate".
    """

    door: Door
    segment: Segment
    thickness: float  # of the wall
    action: str
    wall: Wall | None  # a plan that was drawn by hand may have none there

    @property
    def swings(self) -> list[Swing]:
        """The swings of its leaves."""
        return swings_of(self.segment, self.thickness, self.action)


def swings_of(segment: Segment, thickness: float, action: str) -> list[Swing]:
    """Return the swings of a doorway's leaves; a gate or a sliding door has none."""
    along, width = direction(segment), math.dist(*segment)
    leaves = {
        "left": [(0.0, width)],
        "right": [(width, 0.0)],
        "double": [(0.0, width / 2), (width, width / 2)],
    }
    return [
        Swing(
            step(segment[0], along, hinge, thickness / 2),
            step(segment[0], along, tip, thickness / 2),
            step(segment[0], along, hinge, thickness / 2 + abs(tip - hinge)),
        )
        for hinge, tip in leaves.get(action, [])
    ]


def doorways(
    doors: Sequence[Door],
    rooms: Sequence[PlacedRoom],
    walls: Sequence[Wall],
    partition: float,
    unit: float,
) -> Iterator[Doorway]:
    """Yield the doors of a level that have leaves; `unit` is its metres per unit."""
    by_id = {room.id: room for room in rooms}
    gaps = [(gap, wall) for wall in walls for gap in wall.gaps]
    # A door that two walls share is one door, in the wall that has most of it.
    gaps.sort(key=lambda found: math.dist(*found[0].segment))
    holders = {gap.door: (gap, wall) for gap, wall in gaps}
    for door in (door for door in doors if not door.opening):
        (start, end), along = door.segment, direction(door.segment)
        width, aside, wall = math.dist(start, end), 0.0, None
        if door in holders:
            gap, wall = holders[door]
            aside = offsets(start, along, middle(gap.segment))[1]
        room = by_id.get(door.rooms[1] or door.rooms[0] or "")
        beside = step(middle(door.segment), along, 0, partition / 2)
        left = room is None or shapely.contains_xy(room_shape(room), *beside)
        if door.swings_into is None:
            left = not left
        start, end = (step(point, along, 0, aside) for point in (start, end))
        types = {by_id[name].type for name in door.rooms if name in by_id}
        action = _wide_action(width * unit, types, None in door.rooms)
        yield Doorway(
            door,
            (start, end) if left else (end, start),
            wall.thickness if wall else partition,
            action or ("left" if left else "right"),
            wall,
        )


def _wide_action(metres: float, types: set[str | None], outside: bool) -> str | None:
    """Return how a door opens if one hinged leaf will not do."""
    too_wide = metres > 2 * WIDEST_LEAF
    if outside and (too_wide or ("garage" in types and metres > _NARROWEST_GATE)):
        return "gate"
    if too_wide or "lift" in types:
        return "sliding"
    return "double" if metres > WIDEST_LEAF else None
