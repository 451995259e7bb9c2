"""The brief: everything that a designer asks for, as it was stated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import values as v
from .envelope import Envelope, Level
from .errors import BriefError, located, unknown
from .escape import stated_limits
from .flat import Flat
from .furniture import FurnitureSize, furniture_sizes
from .relation import MEASURED, TOUCHING, Relation
from .room import Room
from .units import metres_per
from .uses import USES

MOST_ROOMS = 2000
MOST_STOREYS = 100
_AREAS = ("centre", "net")


@dataclass(frozen=True)
class Group:
    """A flat or department, which fits in `max_size` one way round or the other."""

    id: str
    max_size: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        with located(f'group "{self.id}"'):
            v.settle(self, id=v.word, max_size=v.optional(v.size))


@dataclass(frozen=True, repr=False)
class Brief:
    """Rooms, their relations and perhaps an envelope; see docs/formats.md.

    A brief is checked when it is made and cannot be changed afterwards:
    `dataclasses.replace` gives an altered copy. None stands for a default.

    >>> Brief([Room("hall"), Room("bed", count=2)], [Relation("hall", "bed")])
    <Brief: 3 rooms, 1 relation>
    """

    rooms: tuple[Room, ...] = ()
    relations: tuple[Relation, ...] = ()
    envelope: Envelope | None = None
    name: str = ""
    source: str = ""
    units: str = "m"
    door_width: float | None = None
    area_tolerance: float = 0.1
    rectangular: bool | None = None
    arrangement: tuple[tuple[str | None, ...], ...] = ()
    lot: tuple[float, float] | None = None
    module: float | None = None
    groups: tuple[Group, ...] = ()
    north: float = 0.0
    storey_height: float | None = None
    wall_thickness: float | None = None
    corridor_width: float | None = None
    max_travel: float | None = None
    areas: str = "centre"
    furniture: tuple[str | FurnitureSize, ...] = ()
    scale_areas: bool | None = None
    flats: tuple[Flat, ...] = ()
    storeys: int = 1
    levels: tuple[Level, ...] = ()
    escape: str | Mapping[str, Any] | None = field(default=None, hash=False)
    use: str | None = None

    def __post_init__(self) -> None:
        metres_per(self.units)
        v.settle(
            self,
            rooms=v.each(v.instance(Room)),
            relations=v.each(v.instance(Relation)),
            envelope=v.optional(v.instance(Envelope)),
            name=v.text,
            source=v.text,
            door_width=v.optional(v.positive),
            area_tolerance=_tolerance,
            rectangular=v.optional(v.flag),
            arrangement=v.each(v.each(v.optional(v.word))),
            lot=v.optional(v.size),
            module=v.optional(v.positive),
            groups=v.each(v.instance(Group)),
            north=v.number,
            storey_height=v.optional(v.positive),
            wall_thickness=v.optional(v.positive),
            corridor_width=v.optional(v.positive),
            max_travel=v.optional(v.positive),
            areas=_areas,
            scale_areas=v.optional(v.flag),
            furniture=furniture_sizes,
            flats=v.each(v.instance(Flat)),
            storeys=v.counting,
            levels=v.each(v.instance(Level)),
            escape=v.optional(stated_limits),
            use=v.optional(_use),
        )
        if not self.rooms and not self.flats:
            raise BriefError("the brief has no rooms. List at least one.")
        if self.flats and self.levels and self.storeys == 1:  # the highest tells
            top = max(own.level for own in self.levels)
            object.__setattr__(self, "storeys", max(top + 1, 1))
        _check_flats(self)
        copies = _copies(self.rooms)
        _check_relations(self.relations, copies)
        _check_groups(self)
        _check_arrangement(self)
        _check_storeys(self)
        _check_site(self)

    def envelope_on(self, level: int) -> Envelope | None:
        """Return the envelope of a storey."""
        own = next((each for each in self.levels if each.level == level), None)
        return own.envelope(self.envelope) if own else self.envelope

    def __repr__(self) -> str:
        rooms = counted(sum(room.count for room in self.rooms), "room")
        name = f" {self.name}" if self.name else ""
        if self.flats:
            return f"<Brief{name}: {counted(len(self.flats), 'kind')} of flat>"
        return f"<Brief{name}: {rooms}, {counted(len(self.relations), 'relation')}>"


def levels_of(rooms: Sequence[Room], storeys: int = 1) -> list[int]:
    """Return the storeys, from the lowest up. A core makes none by itself."""
    levels = {n for room in rooms if not room.core for n in room.levels or (0,)}
    if storeys > 1:
        levels.update(range(storeys))
    return sorted(levels or {rooms[0].lowest_level if rooms else 0})


def envelopes_of(brief: Brief) -> list[Envelope]:
    """Return the different envelopes of the storeys, from the lowest up."""
    levels = levels_of(brief.rooms, brief.storeys) if brief.levels else [0]
    return list(dict.fromkeys(filter(None, map(brief.envelope_on, levels))))


def counted(count: int, noun: str) -> str:
    """Write "1 room" or "2 rooms"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _tolerance(value: Any, key: str) -> float:
    if not 0 <= v.number(value, key) < 1:
        raise v.wrong(key, "a share from 0 to below 1 (0.1 is 10 %)", value)
    return float(value)


def _areas(value: Any, key: str) -> str:
    word = v.text(value, key).strip().casefold().replace("center", "centre")
    if word not in _AREAS:
        raise unknown("way of measuring areas", value, _AREAS)
    return word


def _use(value: Any, key: str) -> str:
    word = v.text(value, key).strip().casefold()
    if word not in USES:
        raise unknown("use", value, USES)
    return word


def _copies(rooms: tuple[Room, ...]) -> dict[str, int]:
    """Return how many rooms each name that a relation may use stands for."""
    total = sum(room.count for room in rooms)
    if total > MOST_ROOMS:
        raise BriefError(
            f"the brief has {total} rooms, above the limit of {MOST_ROOMS}. "
            "Check the counts, or split the brief."
        )
    copies: dict[str, int] = {}
    for room in rooms:
        names = {**dict.fromkeys(room.copy_ids, 1), room.id: room.count}
        for name in names:
            if name in copies:
                raise BriefError(
                    f'two rooms have the id "{name}". Rename one, or list the room '
                    "once with a count."
                )
        copies.update(names)
    return copies


def _check_relations(relations: tuple[Relation, ...], copies: dict[str, int]) -> None:
    musts: dict[tuple[frozenset[str], bool], int] = {}
    for number, relation in enumerate(relations, 1):
        a, b = relation.a, relation.b
        with located(f"relation {number}"):
            for name in (a, b):
                if name not in copies:
                    raise unknown("room", name, copies)
            if a == b and copies[a] == 1:
                raise BriefError(f'"{a}" is related to itself. Name another room.')
        if relation.weight is None and relation.kind not in MEASURED:
            pair, touching = frozenset((a, b)), relation.kind in TOUCHING
            if (pair, not touching) in musts:
                raise BriefError(
                    f"relations {musts[pair, not touching]} and {number} contradict "
                    f'each other: "{a}" and "{b}" must both touch and stay apart. '
                    "Remove one, or give it a weight to make it a wish."
                )
            musts[pair, touching] = number


def _check_flats(brief: Brief) -> None:
    seen = set()
    for flat in brief.flats:
        if flat.id in seen:
            raise BriefError(f'two kinds of flat have the id "{flat.id}". Rename one.')
        seen.add(flat.id)
        with located(f'flat "{flat.id}"'):
            _check_relations(flat.relations, _copies(flat.rooms))
    if brief.flats and not any(flat.count or flat.share for flat in brief.flats):
        raise BriefError("every count and share of the flats is 0. Raise one.")


def _check_groups(brief: Brief) -> None:
    used = dict.fromkeys(room.group for room in brief.rooms if room.group)
    seen = set()
    for group in brief.groups:
        if group.id in seen:
            raise BriefError(f'two groups have the id "{group.id}". Rename one.')
        if group.id not in used:
            with located("groups: no room belongs to it"):
                raise unknown("group", group.id, used)
        seen.add(group.id)


def _check_arrangement(brief: Brief) -> None:
    rows = brief.arrangement
    if not rows:
        return
    ids = dict.fromkeys(name for room in brief.rooms for name in room.copy_ids)
    for number, row in enumerate(rows, 1):
        with located(f"arrangement, row {number}"):
            if len(row) != len(rows[0]):
                raise BriefError(
                    f"it has {counted(len(row), 'cell')} and row 1 has {len(rows[0])}. "
                    "Make the rows equally long."
                )
            for name in row:
                if name is not None and name not in ids:
                    raise unknown("room", name, ids)
    drawn = {name for row in rows for name in row}
    for name in ids:
        if name not in drawn:
            raise BriefError(
                f'room "{name}" is not in the arrangement. Draw it in or remove it.'
            )


def _check_storeys(brief: Brief) -> None:
    if brief.storeys > MOST_STOREYS:
        raise v.wrong("storeys", f"at most {MOST_STOREYS}", brief.storeys)
    for room in brief.rooms:
        if room.storeys > MOST_STOREYS:
            with located(f'room "{room.id}"'):
                raise v.wrong("storeys", f"at most {MOST_STOREYS}", room.storeys)
        if 1 < brief.storeys <= max(room.levels, default=0):
            raise BriefError(
                f'room "{room.id}" has level {max(room.levels)}, but {brief.storeys} '
                f'storeys end at level {brief.storeys - 1}. Raise "storeys", or lower '
                "the room."
            )
    levels, seen = levels_of(brief.rooms, brief.storeys), set()
    for own in brief.levels:
        if own.level in seen:
            raise BriefError(f'level {own.level} stands twice in "levels". Keep one.')
        if own.level not in levels:
            raise BriefError(
                f'"levels" describes level {own.level}, on which no room stands. Put '
                'a room on it, state "storeys", or remove it.'
            )
        seen.add(own.level)


def _check_site(brief: Brief) -> None:
    levels = levels_of(brief.rooms, brief.storeys)
    bare = [level for level in levels if not brief.envelope_on(level)]
    if bare and bare != levels:
        raise BriefError(
            f"level {bare[0]} has no outline, though other storeys have. Give it one "
            'in "levels", or give the brief an envelope.'
        )
    if brief.lot and not bare:
        raise BriefError(
            "the brief has an envelope, which fixes the outline, and a lot, which "
            "leaves it free. Remove one."
        )
