"""Rooms from a room list."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ...model import BriefError, Relation, Room
from ...model.brief import counted
from ...model.constants import LARGEST_HOME
from ...model.errors import located
from ...model.lists import a_few
from ...model.room_names import type_meant, typed
from ...model.room_types import SHAFTS
from ...model.units import metres_per
from ...model.words import folded
from ..limits import ROOMS, check_counts
from ..reading_options import Options
from ..sense import CHECK, fullest_storey
from .cells import Number, at
from .column_notes import column_notes
from .columns import Columns
from .headings import ASKING, key_called
from .levels import level_numbers
from .marks import meaning_of
from .names import Names
from .outline import Place, room_rows
from .room_cells import RoomCells

_NEIGHBOURS = ("adjacent", "open", "apart", "near")
_FEW = 0.35  # of the rows
_TIMES = (
    r"(?P<name>.+?) \(?[x×] ?(?P<n>\d{1,3})\)?",
    r"(?P<n>\d{1,3}) ?[x×] (?P<name>\D.*)",
)
_PLURALS = (
    r"(?P<name>\D+[^s]s) \((?P<n>\d\d?)\)",
    r"(?P<n>[2-9]|[1-9]\d) (?P<name>\D+[^s]s)",
)
_ASKS = re.compile(
    rf"(?:({ASKING}) )?(?:(?:the|all|each|both) )?(.+?)\.?", re.IGNORECASE
)


@dataclass(frozen=True)
class Listed:
    """A row of a room list."""

    room: Room
    columns: Columns
    row: int
    aliases: tuple[str, ...] = ()  # other numbers that it goes by

    @property
    def coded(self) -> bool:
        """Whether it has an id beside its name. A name for an id may repeat."""
        return all(self.columns.cell(self.row, key) for key in ("id", "name"))

    def neighbours(self) -> tuple[str, ...]:
        """Return the cells that name other rooms."""
        return tuple(self.columns.cell(self.row, key) for key in _NEIGHBOURS)


def read_rooms(
    columns: Columns, options: Options, units: str, bare: str
) -> list[Listed]:
    """Return the rooms of a list in `units`. `bare` is the unit of unmarked numbers."""
    cells = RoomCells(columns, units, bare, options)
    ROOMS.check(len(columns.body) / 5)  # before any work; the rest may be headings
    places = room_rows(columns, cells.decimal, options)
    levels = _levels(columns, places, options)
    groups = _carried_down(columns, "group", places)
    groups = groups or _carried_down(columns, "department", places)
    groups = groups or {r: place.section for r, place in places.items()}
    rooms, none_of, numbers = {}, [], columns.numbering()
    as_floats = all(code.endswith(".0") for code in columns.cells("id"))
    numbered = all(columns.cell(r, "name")[:1].isdigit() for r in places)
    counting = _TIMES if numbered or "count" in columns.of else _TIMES + _PLURALS
    for r in places:
        _refuse_split_number(columns, r)
        keys = cells.keys(r)
        code, name = (columns.cell(r, key) for key in ("id", "name"))
        code = code.removesuffix(".0") if as_floats else code
        for pattern in counting:
            if "count" not in keys and (times := re.fullmatch(pattern, name, re.I)):
                name, keys["count"] = times["name"], int(times["n"])
        if keys.get("count") == 0:
            none_of.append(name or code)
            continue
        keys.update(group=groups.get(r) or None, level=levels.get(r))
        with located(f"row {r + 1}"):
            own = name if code and name and name != code else None
            rooms[r] = Room(code or name, own, **keys)
    check_counts(list(rooms.values()))
    if none_of:
        columns.note(f"left out for a count of 0: {a_few(none_of)}")
    if rows := a_few(cells.miscounted, most=5):
        columns.note(
            f'{CHECK}count times area is not the "{columns.title("total_area")}" in '
            f"{rows}. The count and the area are used."
        )
    return [
        Listed(room, columns, r, (numbers[r],) if r in numbers else ())
        for r, room in zip(rooms, _with_types(rooms, columns, units))
    ]


def listed_relations(
    row: Listed, names: Names, unread: list[str]
) -> Iterator[Relation]:
    """Yield the relations that a row states in columns such as "Adjacent to".

    What names no room, as "garden" or "good views" do, is added to `unread`.
    """
    for kind, text in zip(_NEIGHBOURS, row.neighbours()):
        if not text:
            continue
        place = row.columns.place(row.row, kind)
        with located(f"{row.columns.sheet.place}: {place}"):
            own, labels = names.find(row.room.id), names.split(text)
            if isinstance(text, Number) and labels[1:] and names.get(f"{labels[1]}0"):
                raise BriefError(
                    f"{text} is held as a number, so it may mean room {labels[1]} or "
                    f"{labels[1]}0. Put a comma and a space between the rooms."
                )
            for label in labels:
                if not names.get(label) and (asks := _ASKS.fullmatch(label)):
                    kind, label = (key_called(asks[1] or "") or kind), asks[2]
                if not (other := names.meant(label)):
                    unread.append(f'"{label}" ({place})')
                elif other != own or len(names.copies(own)) > 1:
                    yield from names.relate(own, other, meaning_of(kind))


def in_departments(rows: list[Listed], units: str, needs_access: bool) -> list[Listed]:
    """Keep departments as groups, but for the ways in and up, which serve them all."""
    rooms, columns = [row.room for row in rows], rows[0].columns
    if columns.cells("group") or not any(room.group for room in rooms):
        return rows
    entered = {room.group for room in rooms if room.type == "entrance"}
    are_flats = len(entered) > max(1, len({room.group for room in rooms}) / 2)
    shared = SHAFTS if are_flats else SHAFTS | {"entrance"}
    if home := needs_access and fullest_storey(rooms, units) <= LARGEST_HOME:
        columns.note(
            "departments are not made groups in a plan the size of a home; to ask for "
            'that, put them in a column headed "Group"'
        )
    return [
        replace(x, room=replace(x.room, group=None))
        if home or x.room.type in shared
        else x
        for x in rows
    ]


def list_notes(columns: Columns, rooms: list[Room]) -> list[str]:
    """Say how a list was read."""
    total = sum(room.count for room in rooms)
    notes = [f"a room list of {counted(total, 'room')}", *column_notes(columns)]
    free = [x for x in rooms if not (x.area or x.size or x.width or x.depth)]
    if 0 < len(free) < len(rooms):
        notes.append(f"rooms with no size: {a_few(room.id for room in free)}")
    bare = [f'"{room.name or room.id}"' for room in free if not room.type]
    if bare and len(free) <= _FEW * len(rooms):
        notes.append(
            f"{CHECK}unlike the other rooms, these have no size: {a_few(bare)}. If "
            'one is a heading, end it with a colon, or add --read-as "NAME=heading".'
        )
    return [*notes, *columns.notes]


def _with_types(rooms: dict[int, Room], columns: Columns, units: str) -> list[Room]:
    """Take the types from their column, or from the names where that knows none."""
    cells = [columns.cell(r, "type") for r in rooms]
    cells = ["" if folded(x) in ("unspecified", "unknown") else x for x in cells]
    meant = [type_meant(cell) for cell in cells]
    # What a "Hall" is depends on its size, in a column of types as among the names.
    stated = [
        replace(room, name=kind) if kind == "hall" else replace(room, type=kind)
        for room, kind in zip(rooms.values(), meant)
    ]
    kinds = [room.type for room in typed(stated, metres_per(units) ** 2)]
    own_words = 2 * sum(map(bool, meant)) >= sum(map(bool, cells)) > 0
    found, told = [], []
    for room, cell, known, kind in zip(rooms.values(), cells, meant, kinds):
        if not known and own_words and kind not in SHAFTS:
            kind = None
        if kind and not known:
            told.append(f"{room.name or room.id} = {kind}")
        found.append(replace(room, type=kind or cell or None))
    if told:
        columns.note(f"types taken from names: {a_few(dict.fromkeys(told))}")
    return found


def _refuse_split_number(columns: Columns, r: int) -> None:
    """Catch 12,5 typed into a file whose cells commas separate."""
    width = max((x.index + 1 for x in columns.every if x.title), default=0)
    if columns.sheet.decimal and width and at(columns.sheet.rows[r], width).isdecimal():
        raise BriefError(
            f"row {r + 1} has more cells than the heading; a comma may have split "
            "a number or a name. Write 12.5 for 12,5, or give the column a heading."
        )


def _carried_down(columns: Columns, key: str, rows: Iterable[int]) -> dict[int, str]:
    """Return a column; a value that is written once, as in merged cells, runs on."""
    cells = {r: columns.cell(r, key) for r in rows}
    given = [text for text in cells.values() if text]
    if 1 < len(given) == len(set(given)) < len(cells) and next(iter(cells.values())):
        columns.note(f'empty cells under "{columns.title(key)}" repeat the one above')
        above = ""
        for r, text in cells.items():
            cells[r] = above = text or above
    for top, left, bottom, _ in columns.sheet.merged:
        if key in columns.of and left == columns.of[key].index:
            cells |= {r: columns.raw(top, key) for r in cells if top <= r <= bottom}
    return {r: text for r, text in cells.items() if text}


def _levels(
    columns: Columns, places: dict[int, Place], options: Options
) -> dict[int, int]:
    names = _carried_down(columns, "level", places)
    names = names or {r: place.storey for r, place in places.items() if place.storey}
    if not names and columns.level:
        names = dict.fromkeys(places, columns.level)
    said = {name: options.meaning_of(name) or name for name in names.values()}
    numbers = level_numbers(said.values())
    for r, name in names.items():
        if said[name] not in numbers:
            place = columns.place(r, "level") if columns.cells("level") else "a heading"
            raise BriefError(
                f'{place}: "{name}" is not a storey. Write its number, or give it '
                f'one: --read-as "{name}=2".'
            )
    worded = [f"{x} = {numbers[said[x]]}" for x in said if x != str(numbers[said[x]])]
    if worded:
        columns.note(f"storeys: {a_few(worded)}")
    return {r: numbers[said[name]] for r, name in names.items()}
