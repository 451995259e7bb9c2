"""Where a door stands in its wall, how wide it is, and which way it opens."""

from __future__ import annotations

import functools
import math
from collections.abc import Collection, Iterable, Iterator

import shapely

from ..model import Door
from ..model.axes import SAME_WALL
from ..model.constants import JAMB, WIDEST_LEAF
from ..model.geometry import Point, Segment
from ..model.room_types import VOID
from .access import can_walk_to
from .floor import Floor
from .walls import middle, point_at

DOUBLE_DOOR = 1.8
_LEAST_DOUBLE = 1.4
_LEAST_JAMB = 0.1  # that a door wider than the least leaves on each side


def door_for(floor: Floor, width: float) -> float:
    """Return the width of a usual door, single or double, that is at least so wide."""
    least = floor.programme.door_width
    if width > max(least, WIDEST_LEAF):
        width = min(max(width, DOUBLE_DOOR), 2 * WIDEST_LEAF - _LEAST_JAMB)
    return math.ceil(width * 20 - 1e-6) / 20 if width > least else least


def on_wall(floor: Floor, wall: Segment, width: float, jamb: float = JAMB) -> Segment:
    """Return a door a jamb from the start of a wall, or else in its middle."""
    length = math.dist(*wall)
    fitting = math.floor((length - 2 * _LEAST_JAMB) * 20 + 1e-6) / 20
    if WIDEST_LEAF < fitting < min(width, _LEAST_DOUBLE):
        fitting = WIDEST_LEAF - SAME_WALL
    width = min(width, max(fitting, floor.programme.door_width), length)
    offset = min(jamb, (length - width) / 2)
    return point_at(wall, offset), point_at(wall, offset + width)


def passable(floor: Floor, rooms: Collection[str], segment: Segment) -> bool:
    """Tell whether a door can be walked to in its rooms, where that is asked."""
    clear = floor.programme.door_width
    if any(floor.rooms[name].type == VOID for name in rooms):
        return False
    return not floor.programme.needs_access or (
        math.dist(*segment) >= clear - SAME_WALL
        and all(can_walk_to(floor, name, segment, clear) for name in rooms)
    )


def places(
    floor: Floor, a: str, b: str, width: float, near: Point | None = None
) -> Iterator[Segment]:
    """Yield places for a door into b, best first: hinged so as to open to a wall."""
    stretches = sorted(floor.shared[a, b], key=lambda s: -math.dist(*s))
    centre = floor.inside(b)
    for stretch in stretches:
        start, end = sorted(stretch, key=lambda end: -round(math.dist(end, centre), 3))
        if near:
            start, end = sorted(stretch, key=functools.partial(math.dist, near))
        for wall, jamb in (
            ((start, end), JAMB),
            ((end, start), JAMB),
            ((start, end), math.inf),
        ):
            segment = on_wall(floor, wall, width, jamb)
            if passable(floor, (a, b), segment):
                yield segment


class Leaves:
    """The doors of a storey, hung so that their leaves miss each other."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self.doors: list[Door] = []
        self._swept: dict[str | None, list[Point]] = {}

    def add(self, door: Door) -> None:
        """Take a door as it is."""
        self.doors.append(door)
        if door.swings_into:
            self._swept.setdefault(door.swings_into, []).append(self._sweep(door)[0])

    def hang(self, doors: Iterable[Door]) -> None:
        """Take the first of some doors whose leaf hits nothing, or else the first."""
        first = None
        for door in doors:
            if self._is_clear(door):
                first = door
                break
            first = first or door
        if first:
            self.add(first)

    def of(self, name: str) -> list[Door]:
        """Return the doors of a room."""
        return [door for door in self.doors if name in door.rooms]

    def _is_clear(self, door: Door) -> bool:
        room, (centre, leaf) = door.swings_into or "", self._sweep(door)
        x, y = middle(door.segment)
        tip = 2 * centre[0] - x, 2 * centre[1] - y
        return shapely.contains_xy(self._floor.shapes[room], *tip) and all(
            math.dist(other, centre) >= 1.1 * leaf
            for other in self._swept.get(room, ())
        )

    def _sweep(self, door: Door) -> tuple[Point, float]:
        """Return the middle of the floor that a door sweeps, and a leaf's width."""
        (ax, ay), (bx, by) = door.segment
        (x, y), width = middle(door.segment), math.dist(*door.segment)
        share = 0.25 if width > WIDEST_LEAF else 0.5
        sides = [(x + s * (by - ay), y - s * (bx - ax)) for s in (share, -share)]
        room = self._floor.shapes[door.swings_into or ""]
        return sides[
            0 if shapely.contains_xy(room, *sides[0]) else 1
        ], 2 * share * width
