"""Through which rooms one minds walking. `Programme.may_pass` says where one may.

Doors, the score and the searches all take their rules from `intrusion`.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Set
from typing import NamedTuple

from ..model.programme import Programme, Space
from ..model.room_types import ENTERED_FROM_ANY_ROOM, HALLWAYS, OUTDOOR, WALK_THROUGH
from .floor import Floor

LIVING = WALK_THROUGH - HALLWAYS
DAY_ROOMS = LIVING | {"kitchen"}  # they form one block
WASHROOMS = frozenset({"bathroom", "toilet", "shower"})

# An intrusion of 1 is about as bad as a bedroom that is too narrow for its bed.
SLIGHT = 0.3  # up to this, a way is still customary
NO_LOBBY = 3.0  # a front door that misses the entrance
TOKEN_LOBBY = 1.3  # so that one is no cheap way round a door in the living room
BEHIND = 0.3  # the share of a room's intrusion that the rooms behind it bear as well
_OFF_ITS_LIKE = 1.25  # a relation of two offices is no reason to walk through one

# From which types, into which, and how much it is minded. The first row that fits
# counts, and None is any type.
_INTRUSIONS: tuple[tuple[Set[str | None] | None, Set[str] | None, float], ...] = (
    (LIVING, DAY_ROOMS, 0.0),
    (LIVING, WASHROOMS, 2.8),
    ({"living_kitchen"}, {"bedroom"}, 3.3),
    ({"living_kitchen"}, HALLWAYS, 2.0),
    (LIVING, {"bedroom"}, 2.5),
    (LIVING, {"garage"}, 2.0),
    (LIVING, {"office", "storage"}, SLIGHT),
    (LIVING, None, 0.35),
    ({"bedroom"}, {"dressing"}, 0.0),
    ({"kitchen"}, {"storage", "laundry"}, 0.0),
    ({"kitchen"}, LIVING, 3.5),
    ({None}, None, 0.4),
    (None, WALK_THROUGH | {"bedroom"}, 3.5),
    ({"bedroom"}, WASHROOMS, 1.0),  # the only one; any other may be its own
    (WASHROOMS, WASHROOMS | ENTERED_FROM_ANY_ROOM, 1.0),
    (ENTERED_FROM_ANY_ROOM, WASHROOMS | ENTERED_FROM_ANY_ROOM | {"garage"}, 0.4),
    (WASHROOMS | ENTERED_FROM_ANY_ROOM, None, 2.5),
    (None, None, 0.4),
)


def intrusion(programme: Programme, source: Space, target: Space) -> float:
    """Return how much it is minded that the way into a room leads through another."""
    if source.type in HALLWAYS or source.through or target.type in OUTDOOR:
        return 0.0
    related = frozenset((source.id, target.id)) in programme.linked
    if related and _serves(programme, target, source):
        return 0.0
    minded = next(
        cost
        for sources, targets, cost in _INTRUSIONS
        if (not sources or source.type in sources)
        and (not targets or target.type in targets)
    )
    alike = source.type and source.type == target.type and source.type not in LIVING
    return max(minded, _OFF_ITS_LIKE) if alike else minded


def _serves(programme: Programme, room: Space, host: Space) -> bool:
    """Tell whether a room is well entered from one that the brief relates it to."""
    if host.type in LIVING:
        return True
    if room.daylight or host.type in WASHROOMS:
        return False
    if room.type in WASHROOMS:
        washrooms = sum(programme.counts[room.group, kind] for kind in WASHROOMS)
        return host.type == "bedroom" and washrooms > 1
    if room.type is None:
        return room.usual_area < host.usual_area
    return room.type in ENTERED_FROM_ANY_ROOM


def crosses_kitchen(source: Space, target: Space) -> bool:
    """Tell whether a step leaves a kitchen that no way to a bedroom should cross.

    A bedroom at the kitchen itself is one that the brief has put there.
    """
    return source.type == "kitchen" and not source.through and target.type != "bedroom"


class Way(NamedTuple):
    """The best way into a room, of those that cross no kitchen if there are any."""

    kitchen: str  # that it crosses, or nothing
    intrusion: float  # of all its steps
    borne: float  # the part of that which counts against this room


def door_neighbours(floor: Floor) -> dict[str, set[str]]:
    """Return the rooms that each room has a door to."""
    next_to: dict[str, set[str]] = {name: set() for name in floor.rooms}
    for a, b in (door.rooms for door in floor.doors):
        if a in next_to and b in next_to:
            next_to[a].add(b)
            next_to[b].add(a)
    return next_to


def dead_ends(floor: Floor) -> list[str]:
    """Return the added corridors that lead nowhere."""
    next_to = door_neighbours(floor)
    fronts = [name for door in floor.doors if None in door.rooms for name in door.rooms]
    added = floor.added_corridors
    return [name for name in added if len(next_to[name]) + (name in fronts) < 2]


def token_lobbies(floor: Floor) -> list[str]:
    """Return the added corridors that join a living room to just one other."""
    next_to = door_neighbours(floor)
    added = floor.added_corridors
    beside = {name: [floor.space(n).type for n in next_to[name]] for name in added}
    return [
        name
        for name, types in beside.items()
        if len(types) == 2 and HALLWAYS.isdisjoint(types) and LIVING & {*types}
    ]


def best_ways(floor: Floor, starts: Iterable[str]) -> dict[str, Way]:
    """Return the way into each room that the doors lead to (Dijkstra)."""
    programme, next_to = floor.programme, door_neighbours(floor)
    ways: dict[str, Way] = {}
    waiting = [(Way("", 0.0, 0.0), name) for name in sorted(starts)]
    while waiting:
        way, name = heapq.heappop(waiting)
        if name in ways:
            continue
        ways[name], source = way, floor.space(name)
        for target in map(floor.space, next_to[name] - ways.keys()):
            if programme.may_pass(source, target):
                step = intrusion(programme, source, target)
                kitchen = way.kitchen or name * crosses_kitchen(source, target)
                on = Way(kitchen, way.intrusion + step, BEHIND * way.intrusion + step)
                heapq.heappush(waiting, (on, target.id))
    return ways


def beyond_kitchens(floor: Floor, starts: Iterable[str]) -> dict[str, str]:
    """Return the bedrooms to which every way crosses a kitchen, and that kitchen."""
    if not {"kitchen", "bedroom"} <= {space.type for space in floor.asked.values()}:
        return {}
    return {
        name: way.kitchen
        for name, way in best_ways(floor, starts).items()
        if way.kitchen and floor.space(name).type == "bedroom"
    }
