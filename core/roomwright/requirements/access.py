"""Doors that can be built and used, and a way to every room."""

from __future__ import annotations

import math
from collections.abc import Iterator

from shapely import LineString, Point

from ..geometry.access import can_walk_to, reachable
from ..geometry.floor import Floor
from ..geometry.outside import is_an_exit
from ..geometry.privacy import beyond_kitchens
from ..geometry.walls import along, length_of, middle
from ..model import Door, Unmet
from ..model.axes import SAME_WALL
from ..model.constants import CUSTOM_WEIGHT
from ..model.programme import Programme
from ..model.room_types import VOID, WALK_THROUGH
from .base import (
    Requirement,
)

LAST_RESORT = "privacy"  # a plan with such a miss is shown only if there is no other
_OFF_THE_WALL = 0.04


def _faults(floor: Floor) -> Iterator[Unmet]:
    """Yield doors that cannot be built or used, and rooms that nobody can reach."""
    usable = []
    for door in floor.doors:
        reason = _unusable(floor, door)
        if reason:
            rooms = tuple(name for name in door.rooms if name)
            yield Unmet("door", reason, rooms, middle(door.segment), floor.level)
        else:
            usable.append(door)
    if floor.programme.needs_access:
        starts = _ways_in(floor, usable)
        reached = reachable(floor, starts, usable)
        for name in floor.floored:
            if name not in reached:
                yield floor.fault("access", name, "cannot be reached from the entrance")
        for name, kitchen in beyond_kitchens(floor, starts).items():
            what = f"is reached only through {floor.programme.called(kitchen)}"
            yield floor.fault(LAST_RESORT, name, what, CUSTOM_WEIGHT)


def _unusable(floor: Floor, door: Door) -> str | None:
    names = [name for name in door.rooms if name is not None]
    title = f"The door between {' and '.join(name or 'outside' for name in door.rooms)}"
    width, clear = math.dist(*door.segment), floor.programme.door_width
    for name in names:
        on_wall = along([door.segment], floor.walls.get(name, []))
        if length_of(on_wall) < width - _OFF_THE_WALL:
            return f"{title} is not on a wall of {name}."
        if floor.rooms[name].type == VOID:
            return f"{title} opens onto a void."
    if len(names) == 1:
        if floor.whole.boundary.distance(Point(middle(door.segment))) > _OFF_THE_WALL:
            return f"{title} is not on an outer wall."
    elif floor.programme.needs_access:
        if width < clear - SAME_WALL:
            return f"{title} is narrower than {floor.length(clear)}."
        if not all(can_walk_to(floor, n, door.segment, clear) for n in names):
            return f"{title} has no way to it that is {floor.length(clear)} wide."
    return None


def _ways_in(floor: Floor, doors: list[Door]) -> list[str]:
    """Return the room behind the front door; upstairs, the stairs and lifts."""
    programme = floor.programme
    if floor.level != programme.entrance_level:
        return [name for name, space in floor.asked.items() if space.leads_up]
    entrance = programme.envelope and programme.envelope.entrance
    types = WALK_THROUGH
    if programme.entered and any(
        s.type == "entrance" for s in floor.asked.values() if not programme.flat_of(s)
    ):
        types = frozenset({"entrance"})  # it is the reason why there is a front door
    way_in = LineString(entrance) if entrance else floor.whole.boundary
    front = [
        name
        for door in doors
        if None in door.rooms
        and way_in.distance(Point(middle(door.segment))) < _OFF_THE_WALL
        for name in door.rooms
        if name is not None and floor.space(name).type in types
    ][:1]
    if front and programme.block:  # each stair may have a street door of its own
        rooms = (n for door in doors if is_an_exit(floor, door) for n in door.rooms)
        front += (n for n in rooms if n and not floor.rooms[n].group)
    return front


def _asked(programme: Programme) -> str | None:
    return (
        "every room must be reached from an entrance"
        if programme.needs_access
        else None
    )


REQUIREMENTS = (
    Requirement(
        "entrance", _asked, lambda floors: (u for f in floors for u in _faults(f))
    ),
)
