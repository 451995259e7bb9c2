"""What goes without saying in a house, and is missed."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..geometry.access import spread
from ..geometry.floor import Floor
from ..geometry.outside import front_door, is_a_house
from ..geometry.privacy import DAY_ROOMS, WASHROOMS, door_neighbours
from ..geometry.walls import along, middle, outward
from ..model import Door
from ..model.room_types import HALLWAYS
from .customs import TOGETHER_AT_HOME, left_to_custom

_APART = 0.05  # times the weight of the custom
_STAIR_OFF_A_ROOM, _THROUGH_THE_STAIR = 0.4, 0.3
_BEDROOM_OFF_A_ROOM, _WC_OFF_A_DAY_ROOM = 0.3, 0.15
_GARAGE_OFF_THE_STREET = 0.5
_GATE = 2.0  # metres; a narrower door is for people
_ROOMY_CORRIDORS, _ALL_CORRIDOR = 0.065, 8.0  # the share of a house; and beyond that


def house_flaw(floors: Sequence[Floor]) -> float:
    """Count what a home's storeys miss, and corridors that make a free one larger."""
    programme = floors[0].programme
    if programme.use != "home" or not programme.needs_access:
        return 0.0
    flaw = sum(map(_storey_flaw, floors))
    if programme.whole.envelope is None:
        added = sum(f.rooms[name].area for f in floors for name in f.added_corridors)
        share = added / sum(room.area for f in floors for room in f.rooms.values())
        flaw += _ALL_CORRIDOR * max(share - _ROOMY_CORRIDORS, 0.0)
    return flaw


def _storey_flaw(floor: Floor) -> float:
    """Count day rooms that lie apart, and rooms that are badly reached."""
    programme = floor.programme
    firsts = {space.type: space for space in reversed(floor.asked.values())}
    flaw = 0.0
    for one, other, weight in TOGETHER_AT_HOME:
        if one in firsts and other in firsts:
            a, b = firsts[one], firsts[other]
            apart = floor.contact(a.id, b.id) < programme.door_width
            flaw += _APART * weight * (apart and left_to_custom(programme, a, b))
    if is_a_house(programme):
        for name, others in door_neighbours(floor).items():
            types = {floor.space(other).type for other in others}
            if floor.space(name).type == "bedroom":
                flaw += _BEDROOM_OFF_A_ROOM * types.isdisjoint(HALLWAYS)
            elif floor.space(name).type in WASHROOMS:
                flaw += _WC_OFF_A_DAY_ROOM * bool(types & DAY_ROOMS)
    front = floor.once(front_door)
    return (
        flaw + _stair_flaw(floor, front) + (_garage_flaw(floor, front) if front else 0)
    )


def _stair_flaw(floor: Floor, front: Door | None) -> float:
    stairs = [name for name in floor.rooms if floor.space(name).is_stair]
    if not stairs:
        return 0.0
    next_to = door_neighbours(floor)
    halls = {name for name in floor.rooms if floor.space(name).type in HALLWAYS}
    landings = sorted(next_to[stairs[0]] & halls)
    starts = [name for name in front.rooms if name in halls] if front else landings[:1]
    reached = set(spread(filter(None, starts), lambda name: next_to[name] & halls))
    if reached.isdisjoint(landings):
        return _STAIR_OFF_A_ROOM
    return 0.0 if reached.issuperset(landings) else _THROUGH_THE_STAIR


def _garage_flaw(floor: Floor, front: Door) -> float:
    def facing(door: Door) -> float:
        walls = floor.walls[door.rooms[0] or door.rooms[1] or ""]
        met = along(walls, [door.segment]) or walls
        return outward(
            min(met, key=lambda w: math.dist(middle(w), middle(door.segment)))
        )

    for name in (n for n in floor.rooms if floor.space(n).type == "garage"):
        doors = floor.doors_between.get(frozenset((name, None)), [])
        gates = (door for door in doors if math.dist(*door.segment) > _GATE)
        if all(math.cos(facing(gate) - facing(front)) < 0.5 for gate in gates):
            return _GARAGE_OFF_THE_STREET
    return 0.0
