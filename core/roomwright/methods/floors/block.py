"""A whole block: every storey stands on the stairs and lifts of the full floor.

Storeys of one outline share a division and its flats. Where there is a street door or
a listed room, some of those flats make way.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import shapely
from shapely import LineString, Polygon

from ...geometry.exits import asked_doors, further_exits, way_in
from ...geometry.floor import Floor, floors_of
from ...geometry.site import ground
from ...model import Door, Envelope, Plan
from ...model.flat_rooms import full_floors, shell_on, wanted_counts
from ...model.programme import FlatKind, Programme
from ...search.job import Job
from ..planner.genes import Genes
from .assembly import assembled
from .cores import CORE_AREA, landings_of
from .interiors import ring_of
from .plate import USUAL_SHARE, Common, Division, Plate
from .shared import Shared, shared_on
from .storey import Flats, Storey, balconies_of

_BEHIND_THE_DOOR = 1.5  # metres that stairs and lifts leave for the lobby
_A_DOORWAY = 6.0  # metres; a longer entrance is a wall to choose from
_ROOMS_ONLY = 0.75  # of a storey; rooms that take so much leave no flats
_LOOSELY = 0.75  # of a storey is filled, where no mix fills all of it
_TRIES = 4  # divisions of a storey, for one place of the stairs


def _as_a_floor(programme: Programme, envelope: Envelope) -> Programme:
    """Return the programme of a typical floor with some envelope."""
    alone = replace(programme, block=(), envelopes={}, heights={}, entrance_level=-1)
    return replace(alone, spaces=(), links=(), envelope=envelope)


def full_plate(programme: Programme) -> Plate:
    """Return the floor that holds the mix, and decides where the stairs are."""
    shells = [shell_on(programme, level) for level in programme.block]
    cores = next((shell.cores for shell in shells if shell.cores), ())
    full = replace(shell_on(programme, full_floors(programme)[0]), cores=cores)
    plate = Plate(_as_a_floor(programme, full))
    if others := {*shells} - {shell_on(programme, full_floors(programme)[0])}:
        floors = (Polygon(shell.outline, shell.holes).buffer(0) for shell in others)
        plate.for_cores = shapely.intersection_all([plate.shape, *floors])
    street = programme.envelope_on(0)
    assert street
    doors = [LineString(street.entrance)] if street.entrance else []
    plate.kept_clear = shapely.union_all(
        [
            *(d.buffer(_BEHIND_THE_DOOR) for d in doors if d.length < _A_DOORWAY),
            *(Polygon(s.polygon) for s in programme.spaces if s.polygon),
            *(
                shapely.Point(s.at).buffer(_BEHIND_THE_DOOR)
                for s in programme.spaces
                if s.at
            ),
        ]
    )
    return plate


@dataclass
class _Outline:
    """The storeys that share a shell. Those that hold no flats have no search."""

    plate: Plate
    division: Division
    storey: Storey | None = None
    flats: Flats = field(default_factory=dict)
    shared: dict[int, Shared | None] = field(default_factory=dict)  # by level


class Block:
    """The storeys of a programme, on one division of its full floor at a time."""

    def __init__(self, job: Job, full: Plate, known: dict[object, Plan | None]) -> None:
        self._job, self._full, self._known = job, full, known
        self._programme = programme = job.programme
        self._levels: dict[tuple[Envelope, bool], list[int]] = {}
        for level in programme.block:
            key = shell_on(programme, level), self._has_flats(level)
            self._levels.setdefault(key, []).append(level)
        self._sections: tuple[Polygon, ...] = ()
        self._on: dict[int, _Outline] = {}
        self._found: dict[object, _Outline | None] = {}

    def _has_flats(self, level: int) -> bool:
        floor = ground(shell_on(self._programme, level)).area
        rooms = sum(space.usual_area for space in self._programme.on_level(level))
        small = floor - rooms - CORE_AREA < self._full.least.min()
        return level >= 0 and not small and rooms < _ROOMS_ONLY * floor

    def stands_on(self, division: Division) -> bool:
        """Divide the other storeys round a division's stairs; tell whether all can."""
        full = full_floors(self._programme)[0]
        commons = tuple(c for c in division.commons if c.type != "storage")
        self._sections = division.sections
        for (shell, with_flats), levels in self._levels.items():
            key = shell, with_flats, commons
            if full in levels:
                self._found[key] = _Outline(self._full, division)
            elif key not in self._found:
                self._job.say(f"Dividing level {levels[0]}")
                found = self._divided(shell, commons) if with_flats else None
                if not (found or (with_flats and levels[-1] > 0)):
                    found = self._without_flats(shell, commons)
                self._found[key] = found
            if (outline := self._found[key]) is None:
                self._job.suspicion = (
                    f"Level {levels[-1]} could not be divided into flats round the "
                    "stairs of the full floor. Widen area_tolerance, add a kind of "
                    "flat, or draw the cores."
                )
                return False
            self._on.update(dict.fromkeys(levels, outline))
        return True

    def _plate(
        self, shell: Envelope, commons: tuple[Common, ...], mix: tuple[FlatKind, ...]
    ) -> Plate:
        shafts = [common for common in commons if common.type != "corridor"]
        shell = replace(shell, cores=tuple(ring_of(c.shape) for c in shafts))
        plate = Plate(replace(_as_a_floor(self._programme, shell), flats=mix))
        plate.shafts, plate.detour = shafts, self._full.detour
        plate.ways = [common.shape for common in commons if common.type == "corridor"]
        plate.sections = self._sections
        plate.landings = landings_of(plate, plate.ways, shafts)
        return plate

    def _mixes(self, floor: float) -> Iterator[tuple[FlatKind, ...]]:
        """Yield the mix as asked, if it fits; its proportions; then fewer flats."""
        full, kinds = self._full, self._programme.flats
        if (
            not full.by_share
            and sum(k.count * k.target for k in kinds) < USUAL_SHARE * floor
        ):
            yield kinds
        wanted = wanted_counts(kinds, sum(full.likely_counts))
        shares = tuple(replace(k, count=0, share=wanted[k.id][0]) for k in kinds)
        yield shares
        fewer = Plate(replace(full.programme, flats=shares))
        counts = fewer.counts(_LOOSELY * floor - CORE_AREA, Genes(0))
        yield tuple(replace(k, count=n, share=0) for k, n in zip(fewer.kinds, counts))

    def _divided(self, shell: Envelope, commons: tuple[Common, ...]) -> _Outline | None:
        for mix in self._mixes(ground(shell).area):
            storey = Storey(self._job, self._plate(shell, commons, mix), self._known)
            if division := _next_division(storey):
                return _Outline(storey.plate, division, storey)
        return None

    def _without_flats(self, shell: Envelope, commons: tuple[Common, ...]) -> _Outline:
        plate = self._plate(shell, commons, self._programme.flats)
        return _Outline(plate, Division(plate.shafts, [], []))

    def _shared(self, level: int) -> Shared | None:
        outline = self._on[level]
        if level not in outline.shared:
            storey = self._programme.storey(level)
            outline.shared[level] = shared_on(
                self._job, storey, outline.plate, outline.division
            )
        return outline.shared[level]

    def fill(self, flats: Flats) -> bool:
        """Lay out the other storeys, given the full floor's flats; tell if all are."""
        for levels in self._levels.values():
            outline = self._on[levels[0]]
            if not (storey := outline.storey):
                continue
            storey.below = balconies_of(flats)
            for _ in range(_TRIES):
                # A storey that is the only one of its outline needs only what it keeps.
                shared = None if levels[1:] else self._shared(levels[0])
                kept = shared.division if shared else outline.division
                if storey.lacking(kept, outline.flats):
                    outline.flats = {}
                    for _ in storey.fill(kept, outline.flats):
                        pass
                if not storey.lacking(kept, outline.flats):
                    break
                storey.divisions.drop(outline.division)
                if division := _next_division(storey):
                    outline.division, outline.shared = division, {}
            else:
                self._job.suspicion = (
                    f"Not every flat of level {levels[-1]} took its rooms. Allow more "
                    "time, widen area_tolerance, or add a kind of flat."
                )
                return False
        return True

    def plan(self, flats: Flats) -> Plan | None:
        """Return all storeys, with the flats that have been laid out so far."""
        plans = []
        for level, outline in sorted(self._on.items()):
            if (shared := self._shared(level)) is None:
                return None
            own = outline.flats if outline.storey else flats
            storey = self._programme.storey(level)
            plans.append(
                assembled(outline.plate, shared.division, own, shared.zones, storey)
            )
        rooms = tuple(room for each in plans for room in each.rooms)
        plan = Plan(rooms, tuple(door for each in plans for door in each.doors))
        floors = floors_of(self._programme, plan)
        return replace(plan, doors=tuple(d for f in floors for d in _with_exits(f)))


def _next_division(storey: Storey) -> Division | None:
    for _ in storey.divide():
        pass
    return storey.take()


def _with_exits(floor: Floor) -> list[Door]:
    """Return a storey's doors, and those to the outside that it still lacks."""
    front = way_in(floor)
    doors = [door for door in floor.doors if not front or door.rooms != front.rooms]
    doors[:0] = [front] if front else []
    served = {door.rooms for door in doors}
    doors += (door for door in asked_doors(floor, front) if door.rooms not in served)
    return [*doors, *further_exits(floor, doors, {})]
