"""Settle what each column of a room list holds, by its heading and by its cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple, Optional

from ...model import BriefError
from ...model.errors import unknown
from ...model.room_names import type_called, type_meant, words_of
from ...model.words import folded
from ..reading_options import IGNORE
from ..readings import CLOSE, Reading, likeliest
from .amounts import FLAGS, plain_number, unit_named
from .cells import column_name
from .columns import AREAS, LENGTHS, SAMPLE, Column, Columns, starts_with_number
from .headings import GUESSED, KEYS, key_called, key_of, split_heading
from .levels import names_a_level
from .products import counted_columns

Key = Optional[str]

_BELIED = 4 * CLOSE  # the evidence against a key that no cell bears out
_RARER = _BELIED / 2  # so that most of the cells must speak for a rarer meaning
# Headings that people use for several things: the usual key, the words, and what
# counts against each other key before the cells are seen. None leaves a column out.
_OTHER_KEYS: tuple[tuple[str, str, dict[Key, float]], ...] = (
    ("size", ".*", {"area": _RARER}),
    ("area", "area", {"department": _RARER}),  # as in "public area"
    ("aspect", ".*", {"faces": _RARER}),  # as in "a southerly aspect"
    ("unit", "units", {"count": _RARER, "group": _RARER, None: _RARER + CLOSE}),
    ("unit", ".*", {"group": _RARER, None: _RARER + CLOSE}),
    ("count", ".*nos", {"id": _RARER}),
    ("id", "|no|nr|num|number|pos|nummer|numero|n", {"count": 0, None: _RARER}),
    ("name", "rooms|spaces", {"count": _RARER}),
    ("name", "item", {None: _RARER}),
    ("level", "floor", {None: _RARER}),  # a floor finish
    ("furniture", ".*", {None: _RARER}),  # a description
    ("people", ".*", {None: _RARER}),  # who they are
    ("outside_door", ".*", {None: _RARER}),  # what it is like
    ("type", ".*(?:type?|tipo|kind)", {"department": 8, None: 14}),
    ("type", ".*", {"department": 2, None: 10}),
)
_HOLDS: dict[str, Callable[[str], object]] = {
    "area": starts_with_number,
    "aspect": starts_with_number,
    "size": re.compile(r"[x×*;]|by").search,
    "faces": re.compile("[nsew]", re.IGNORECASE).match,
    "unit": unit_named,
    "name": lambda cell: plain_number(cell) is None,
    "group": lambda cell: not starts_with_number(cell),
}
_RULED_OUT_BY: dict[Key, Callable[[str], object]] = {  # a single cell of this kind
    "furniture": re.compile(r"\d|(?:\w+ ){3}").search,
    "people": lambda cell: not cell.isdecimal(),
    "outside_door": lambda cell: folded(cell) not in FLAGS,
}
_SENTENCE = re.compile(r"(?:\S+ ){6}").match
_CODE = re.compile(r"[\W\d]*[^\W\d]{0,2}[\W\d]*\d[^\W\d]?").fullmatch
_NO_NAMES = 14.0  # with more evidence against it, a column names no rooms
_CALLED = {"id": "room numbers", "count": "counts", "type": "room types"}
_CALLED |= {"department": "departments", "name": "names", IGNORE: "nothing of use"}


class _Claim(NamedTuple):
    """A column's claim to a key. Of several claims to one key, the least wins."""

    choice: int  # 0 for the key that suits the column best
    empty: bool
    rare: bool
    rank: int


def settle(columns: Columns) -> None:
    """Give the columns their keys, and note the close calls."""
    of, free = columns.of, [x for x in columns.every if x.said != IGNORE]
    for column in free:
        if said := column.said:
            if not (key := said if said in KEYS else key_called(said)):
                raise unknown(f'meaning of "{column.name}":', said, (*KEYS, IGNORE))
            _refuse_twins(key, of.setdefault(key, column), column)
    free = [column for column in free if not column.said]
    if not of.keys() & {"count", *AREAS}:
        of.update(counted_columns(free))
    if "name" not in of:
        _find_names(columns, [x for x in free if x not in of.values()])
    _share_out(columns, [x for x in free if x not in of.values() and key_of(x.title)])
    sides = [key for key in of if key.endswith(("width", "depth", "side"))]
    if sides == ["min_width"]:  # with no depth beside it, it holds in any direction
        of["min_side"] = of.pop("min_width")


def _reading(column: Column, key: Key, misfit: float) -> Reading[Key]:
    meant = key or IGNORE
    option = f'--read-as "{column.name}={meant}"'
    return Reading(key, misfit, _CALLED.get(meant, meant), option)


def _readings(column: Column, names: Column | None) -> list[Reading[Key]]:
    """Return what a column with a known heading may hold, the likeliest first."""
    usual, rank = key_of(column.title) or ("", 0)
    words = words_of(column.title)
    others: dict[Key, float] = {None: _RARER} if rank >= GUESSED - 1 else {}
    for key, pattern, keys in _OTHER_KEYS:
        if key == usual and not others and re.fullmatch(pattern, words):
            others = keys
    if not others or not column.cells:
        return [_reading(column, usual, 0)]
    readings = [
        _reading(column, key, before + _BELIED * _against(key, column, names))
        for key, before in {usual: 0.0, **others}.items()
    ]
    best, *rest = sorted(readings, key=lambda reading: reading.misfit)
    return [best, *(reading for reading in rest if reading.misfit < _BELIED)]


def _share_out(columns: Columns, free: list[Column]) -> None:
    """Give each key to the column with the best claim to it."""
    of = columns.of
    readings = {column: _readings(column, of.get("name")) for column in free}
    claims = []
    for column, own in readings.items():
        usual, rank = key_of(column.title) or ("", 0)
        for n, reading in enumerate(own):
            claim = _Claim(n, not column.cells, reading.value != usual, rank)
            claims.append((claim, reading.value, column))
    won: dict[Key, _Claim] = {}
    settled = set()
    for claim, key, column in sorted(claims, key=lambda entry: entry[0]):
        if key in of and won.get(key) == claim and claim.choice == 0:
            _refuse_twins(key, of[key], column)
        if key not in of and column not in settled:
            settled.add(column)
            if key:
                of[key], won[key] = column, claim
    for column in filter(settled.__contains__, free):
        left = [x for x in readings[column] if of.get(x.value or "", column) is column]
        tied = [x for x in left if x.misfit == left[0].misfit]
        if tied[1:] and any(reading.value == "count" for reading in tied):
            raise BriefError(
                f'the column "{column.name}" may hold '
                f"{' or '.join(x.words for x in tied)}. Say which: "
                f"{', or '.join(x.option for x in tied)}."
            )
        left = [left[0], *(x for x in left[1:] if x.value)]
        for doubt in likeliest(f"{column.label} is in doubt", left)[1]:
            columns.note(doubt)


def _against(key: Key, column: Column, names: Column | None) -> float:
    """Return how far, from 0 to 1, the cells speak against a key."""
    if key in ("id", "count"):
        return _against_numbers(key, column)
    if key == "type":
        return _against_types(column, names)
    if key == "department":  # few words, each for several rooms
        single = 0 if _is_written_once(column) else max(1 - 2 * column.repeats, 0)
        return single + column.share(starts_with_number) + column.share(type_meant) / 4
    if key == "level":
        return not column.share(names_a_level)
    if key in _RULED_OUT_BY:
        return bool(column.share(_RULED_OUT_BY[key]))
    return 1 - column.share(_HOLDS["area" if key in AREAS else key]) if key else 0


def _against_numbers(key: str, column: Column) -> bool:
    """Tell counts from room numbers, and both from numbers that only count the rows."""
    cells = [x for x in column.cells.values() if "total" not in x.lower()]
    small = [n for n in map(plain_number, cells) if n in range(100) and n is not None]
    only_small, steps = len(small) == len(cells), list(zip([0.0, *small], small))
    onward = sum(b == a + 1 for a, b in steps)
    # The numbers of rows go up by one, and may start again in each section.
    of_rows = all(b in (1, a + 1) for a, b in steps) and 3 * onward > 2 * len(steps)
    if key == "id":
        return only_small and (of_rows or bool(column.repeats))
    if key_called(column.title) != "id":
        return 2 * len(small) <= len(cells)
    rising = small == sorted(set(small)) and len(small) > 3
    return not only_small or rising or of_rows


def _against_types(column: Column, names: Column | None) -> float:
    """Tell categories, which hold rooms that their own names call something else."""
    rooms = Counter(column.cells.values())
    belied = [
        rooms[cell] > 1 and called not in (type_called(cell), type_meant(cell))
        for r, cell in islice(column.cells.items(), SAMPLE)
        if names and (called := type_called(names.cells.get(r, "")))
    ]
    heads_rows = _is_written_once(column) * (1 - column.share(type_meant))
    return max(sum(belied) / max(len(belied), 1), heads_rows)


def _is_written_once(column: Column) -> bool:
    """Tell whether each value stands only beside the first of its rows."""
    once = 1 < len(column.cells) < len(column.body) and not column.repeats
    return once and column.body[0] in column.cells


def _find_names(columns: Columns, free: list[Column]) -> None:
    """Take the names from the column that is most like names."""
    keys = {x: _readings(x, None)[0].value if key_of(x.title) else "" for x in free}
    known = {key: x for x, key in keys.items() if key and x.cells} | columns.of
    sized = {r for key in AREAS if key in known for r in known[key].numbers}
    headed = [column for column in free if keys[column] == "name"]
    readings = [
        Reading(x, misfit, x.label, f'--read-as "{x.name}=name"')
        for x in free
        if (misfit := _against_heading(x, x in headed, known)) < _NO_NAMES
        and ((misfit := misfit + _unlike_names(x, sized)) < _NO_NAMES or x in headed)
    ]
    if not readings:
        return
    names, doubts = likeliest("no heading says which column names the rooms", readings)
    columns.of["name"] = names
    if doubts and names not in headed:
        columns.note(*doubts)
    for other in headed:
        if key_of(other.title) == key_of(names.title) and other.cells:
            _refuse_twins("name", names, other)
        elif "id" not in known and other.share(_CODE) > 0.5 and not other.repeats:
            columns.of["id"] = other  # "Room" holds numbers, and "Description" names


def _against_heading(column: Column, headed: bool, known: dict[str, Column]) -> float:
    """Return the evidence, in its heading and its place, against a column of names."""
    key, rank = key_of(column.title) or ("", 0)
    if headed:
        return rank / 100 if column.cells else _NO_NAMES - 1
    ids = known.get("id")
    named = ids and ids.share(lambda cell: cell[-1].isdigit()) <= 0.5
    typed = key and known.keys() & {"id", "name"} and column.share(type_meant) == 1
    if key not in ("", "type") or not column.cells or named or typed:
        return _NO_NAMES
    sizes = (x.index for key, x in known.items() if key in (*AREAS, *LENGTHS, "count"))
    first = min(sizes, default=min((x.index for x in known.values()), default=0))
    in_place = key or (column.index == ids.index + 1 if ids else column.index < first)
    return CLOSE + 1 + (0 if in_place else CLOSE)


def _unlike_names(column: Column, sized: set[int]) -> float:
    """Return the evidence against a column naming the rooms in the `sized` rows."""
    missing = len(sized - column.cells.keys()) / max(len(sized), 1)
    return (
        16 * missing
        + 12 * column.share(_SENTENCE)
        + 5 * column.share(_CODE)
        + 6 * column.repeats
        - 6 * column.share(type_called)
    )


def _refuse_twins(key: str, one: Column, other: Column) -> None:
    same_unit = split_heading(one.title)[1] == split_heading(other.title)[1]
    if same_unit and [*one.cells.values()] != [*other.cells.values()]:
        a, b = map(column_name, sorted((one.index, other.index)))
        raise BriefError(
            f"columns {a} and {b} both give the {key}. Rename one, or leave it out: "
            f'--read-as "column {b}=ignore".'
        )
