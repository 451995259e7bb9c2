"""A floor of flats: the mix, and that each flat is whole and of its kind."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import shapely

from ..geometry.daylight import facades_of
from ..geometry.floor import Floor
from ..geometry.net import measured
from ..geometry.privacy import LIVING
from ..geometry.shapes import grown, parts
from ..geometry.walls import along, length_of
from ..model import PlacedRoom, Unmet
from ..model.axes import SAME_WALL
from ..model.brief import counted
from ..model.flat_rooms import (
    UNFINISHED,
    flats_in,
    full_floors,
    indoors,
    is_a_walk_up,
    kind_of,
    stands_out,
    wanted_counts,
)
from ..model.programme import FlatKind
from ..model.units import trimmed
from .base import beyond, brief_key, outside

NO_ROOMS = "unfinished"  # the kind of fault of a flat that is only a shell
_OFF_THE_FACADE = 0.05  # metres


def _misses(floor: Floor) -> Iterator[Unmet]:
    programme, flats = floor.programme, flats_in(floor.rooms.values())
    made: Counter[str] = Counter()
    for name, rooms in flats.items():
        kind = kind_of(programme, name)
        made[kind.id if kind else ""] += 1
        faults = _flat(floor, kind, rooms) if kind else [("flats", "is of no kind")]
        for key, what in faults:
            place = floor.inside(rooms[0].id)
            yield Unmet(key, f"Flat {name} {what}.", (rooms[0].id,), place, floor.level)
    if programme.block and floor.level not in full_floors(programme):
        return
    for name, (wanted, slack) in wanted_counts(programme.flats, len(flats)).items():
        if abs(made[name] - wanted) > slack + 1e-9:
            reason = (
                f"The floor has {counted(made[name], 'flat')} of the kind {name}, "
                f"not {trimmed(wanted, 1)}."
            )
            yield Unmet("flats", reason, level=floor.level)
    if not flats:
        yield Unmet("flats", "The floor has no flats.", level=floor.level)
    types = Counter(room.type for room in floor.rooms.values() if not room.group)
    shells = programme.envelope, *programme.envelopes.values()
    drawn = any(shell and shell.cores for shell in shells)
    if types["lift"] < types["stair"] and not (drawn or is_a_walk_up(programme)):
        yield Unmet("flats", "A stair has no lift.", level=floor.level)


def _flat(
    floor: Floor, kind: FlatKind, rooms: list[PlacedRoom]
) -> Iterator[tuple[str, str]]:
    shapes = grown([floor.shapes[room.id] for room in rooms], SAME_WALL)
    if len(parts(shapely.union_all(shapes))) > 1:
        yield "flats", "is in several pieces"
    balconies = [room.id for room in rooms if stands_out(floor.programme, room)]
    rooms = indoors(floor.programme, rooms)
    types = Counter(room.type for room in rooms)
    if types[UNFINISHED]:
        area = sum(room.area for room in rooms) / kind.gross
    else:
        area = sum(measured(floor, room.id).area for room in rooms)
    if outside(area, kind.area):
        yield "flats", f"has {beyond(area, kind.area, floor.area)}"
    if types[UNFINISHED]:
        yield NO_ROOMS, "has no rooms laid out"
        return
    if kind.balcony and not balconies:
        yield "balcony", "has no balcony"
    for name in balconies:
        if fault := _balcony(floor, name):
            yield "balcony", f"has a balcony that {fault}"
    if types["bedroom"] != kind.bedrooms:
        has = counted(types["bedroom"], "bedroom")
        yield "flats", f"has {has}, not {kind.bedrooms}"
    if not kind.spaces:
        for needed in ("entrance", "bathroom", "living", "kitchen"):
            both = needed in ("living", "kitchen") and types["living_kitchen"]
            if not (types[needed] or both):
                yield "flats", f"has no room of the type {needed}"


def _balcony(floor: Floor, name: str) -> str | None:
    """Return what is wrong with a balcony; its area and overlaps are as any room's."""
    envelope, group = floor.programme.envelope, floor.rooms[name].group
    beside = [floor.rooms[b] for a, b in floor.shared if a == name]
    beside = indoors(floor.programme, beside)
    if any(room.group != group for room in beside):
        return "stands before a neighbour's wall"
    walls = [wall for room in beside for wall in floor.shared[name, room.id]]
    lit = along(walls, facades_of(envelope)) if envelope else walls
    if length_of(lit) < length_of(walls) - _OFF_THE_FACADE:
        return "stands on a wall that is no facade"
    living = (room.id for room in beside if room.type in LIVING)
    if not any(frozenset((name, n)) in floor.doors_between for n in living):
        return "has no door from the living room"
    return None


REQUIREMENTS = (brief_key("flats", lambda p: p.flats, _misses),)
