"""The access graph: where the ways start, and which rooms they lead to."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

import shapely
from shapely import Polygon

from ..model import Door
from ..model.deadline import check_deadline
from ..model.geometry import Point, Ring, Segment
from ..model.programme import Programme, Space
from ..model.room_types import HALLWAYS, WALK_THROUGH
from .floor import Floor
from .privacy import SLIGHT, intrusion
from .shapes import parts, polygon
from .walls import REMEMBERED, middle

T = TypeVar("T", bound=Hashable)

_LAST_STEP = 0.14  # from where a door-wide disc can stand to the door itself


def spread(start: Iterable[T], next_to: Callable[[T], Iterable[T]]) -> list[T]:
    """Return the start and all that it leads to, the nearest first."""
    found = list(dict.fromkeys(start))
    seen = set(found)
    for item in found:
        for other in next_to(item):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def entry_rooms(storey: Programme) -> list[Space]:
    """Return the rooms by which a storey may be entered, the most fitting first."""
    if storey.levels[0] != storey.entrance_level:
        return [space for space in storey.spaces if space.leads_up]
    public = (space for space in storey.spaces if space.type in WALK_THROUGH)
    return sorted(public, key=lambda s: (s.type != "entrance", s.type not in HALLWAYS))


def reachable(floor: Floor, start: Iterable[str], doors: Iterable[Door]) -> set[str]:
    """Return the rooms that the doors lead to by ways that the brief allows."""
    next_to: dict[str, list[str]] = {name: [] for name in floor.rooms}
    for a, b in (door.rooms for door in doors):
        if a in next_to and b in next_to:
            for source, target in ((a, b), (b, a)):
                if floor.programme.may_pass(floor.space(source), floor.space(target)):
                    next_to[source].append(target)
    return set(spread(start, next_to.__getitem__))


def customary(programme: Programme, source: Space, target: Space) -> bool:
    """Tell whether a way that `Programme.may_pass` allows also keeps rooms private."""
    pair = {source.id, target.id}
    return intrusion(programme, source, target) <= SLIGHT or any(
        link.kind == "open" and {link.a, link.b} == pair for link in programme.links
    )


def can_walk_to(floor: Floor, name: str, door: Segment, clear: float) -> bool:
    """Tell whether a disc as wide as a door gets from the body of a room to it."""
    check_deadline()
    room = floor.rooms[name]
    return _reaches(room.polygon, room.holes, middle(door), clear)


@functools.lru_cache(REMEMBERED)
def _reaches(ring: Ring, holes: tuple[Ring, ...], point: Point, clear: float) -> bool:
    body, reach = _body(ring, holes, clear), clear / 2 + _LAST_STEP
    return bool(shapely.dwithin(body, shapely.points(point), reach))


@functools.lru_cache(REMEMBERED)  # a corridor is asked about for every door on it
def _body(ring: Ring, holes: tuple[Ring, ...], clear: float) -> Polygon | None:
    """Return the largest part of a room in which a disc can stand."""
    free = parts(polygon(ring, holes).buffer(0.005 - clear / 2))
    return max(free, key=lambda part: part.area, default=None)
