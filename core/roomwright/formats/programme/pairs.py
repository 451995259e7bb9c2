"""Relations from a list of pairs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...model import BriefError, Relation
from ...model.brief import counted
from ...model.errors import located
from ...model.lists import a_few
from ...model.room_names import words_of
from ..limits import RELATIONS
from ..reading_options import IGNORE, Options
from .amounts import Amounts, plain_number
from .cells import Sheet, at
from .columns import AREAS, Columns, tables_headed
from .headings import key_called
from .marks import ADJACENT, Meaning, is_mark, read_scale, scale_in_words
from .names import Ids, Names, Relations, rooms_named

_ROOM = "(?:room|space|raum|piece|local|espacio)"
_HEADINGS = {
    "a": rf"(?:{_ROOM} ?)?a|{_ROOM} ?1|(?:from|first|source|von|de)(?: {_ROOM})?|"
    + _ROOM,
    "b": rf"(?:{_ROOM} ?)?b|{_ROOM} ?2|(?:to|second|target|other|nach)(?: {_ROOM})?|"
    rf"{_ROOM}|with|vers|(?:adjacent|related|neighbou?ring) {_ROOM}|adjacent to",
    "kind": "kind|type|relation(?:ship)?(?: type)?|adjacency|rating|closeness|mark|"
    "code|value|requirement|rule|connection|beziehung|liaison|relacion",
    "weight": "weight|priority|importance|strength|score|gewicht",
    "min_contact": "(?:min |least )?(?:contact|shared wall)",
    "min": "min(?:imum)?(?: distance)?",
    "max": "max(?:imum)?(?: distance| walk)?",
}
_IN_A_SERIES = re.compile(rf"(?:{_ROOM} ?)?[a-z]|{_ROOM} ?\d+").fullmatch
_JOINS = (r" ?(?:<->|-+>|↔|→) ?", " [-–] ", "[-–]")
_ROWS_TRIED = 500  # they may stand below a room list


def headed_pairs(sheet: Sheet, names: Names) -> Columns | None:
    """Return the list of pairs that has a heading such as "From, To"."""
    tables = tables_headed(sheet, _HEADINGS, {"a", "b"}, _ROWS_TRIED)
    return next((pairs for pairs in tables if _heads_pairs(pairs, names)), None)


def _heads_pairs(pairs: Columns, names: Names) -> bool:
    """Tell the heading of pairs from a room list's, and from "Room 1, Room 2"."""
    keys = {key_called(column.title) for column in pairs.every}
    single = all(re.fullmatch("[^,;]+", pairs.raw(r, "b")) for r in pairs.body)
    if keys & {*AREAS, "size"} or (
        "adjacent" in keys and ("apart" in keys or not single)
    ):
        return False
    if pairs.of.keys() & {"kind", "weight"}:
        return True
    titles, rows = [pairs.title(key) for key in "ab"], pairs.sheet.rows
    if (pairs.top and any(rows[pairs.top - 1][1:])) or any(map(names.get, titles)):
        return False
    others = [x.title for x in pairs.every if x.title not in titles]
    below = (*others, *(cell for r in pairs.body[:_ROWS_TRIED] for cell in rows[r]))
    lettered = all(_IN_A_SERIES(words_of(title)) for title in titles)
    return not lettered or not any(_IN_A_SERIES(words_of(cell)) for cell in below)


def find_pairs(sheet: Sheet, names: Names, *, sure: bool = False) -> Columns | None:
    """Return the list of pairs on a sheet. If `sure`, it can be nothing else."""
    if headed := headed_pairs(sheet, names):
        return headed
    if not (body := [row for row in sheet.rows if any(row)]):
        return None
    joined = all(len(x) <= 2 and is_mark(at(x, 1)) for x in body)
    halves = (_halves(row[0], names) for row in body)
    if joined and all(x[1:] and (sure or names.get(x[0])) for x in halves):
        return Columns.fixed(sheet, None, {0: "a", 1: "kind"})
    if not all(2 <= len(row) <= 4 and row[0] and row[1] for row in body):
        return None
    # A room list without a heading has numbers beside its names, and repeats few.
    first, second = ({row[c] for row in body} for c in (0, 1))
    marks = [row[2] for row in body if row[2:]]
    named = not any(is_mark(x) and x[1:] for x in second)
    named = named and any(plain_number(x) is None for x in second)
    rooms = first & second or all(map(names.get, first | second))
    if sure or (named and rooms and marks and all(map(is_mark, marks))):
        return Columns.fixed(sheet, None, dict(enumerate(("a", "b", "kind", "weight"))))
    return None


def read_pairs(pairs: Columns, names: Names, options: Options, units: str) -> Relations:
    """Return the rooms, the relations, and how they were read."""
    RELATIONS.check(len(pairs.body))
    ends = {r: both for r in pairs.body if (both := _ends(pairs, r, names))}
    if not names.rooms:
        labels = (label for both in ends.values() for label in both)
        names = Names(rooms_named(labels, count_repeats=False))
    places: dict[str, str] = {}
    for r in ends:
        if words_of(mark := pairs.raw(r, "kind")) != "distance" and mark:
            places.setdefault(mark, pairs.place(r, "kind"))
    scale = read_scale(places, {}, options, units)
    relations: list[Relation] = []
    for r, both in ends.items():
        with located(f"row {r + 1}"):
            meaning = scale.get(pairs.raw(r, "kind"), ADJACENT)
            meaning = _detailed(meaning, pairs, r, options, units)
            a, b = (_ids(label, names) for label in both)
            if a == b and len(names.copies(a)) == 1:
                raise BriefError(f'"{a[0]}" is paired with itself. Name another room.')
            if meaning.kind:
                relations += names.relate(a, b, meaning)
    notes = [f"a list of pairs with {counted(len(relations), 'relation')}"]
    notes += scale_in_words(scale)
    if skipped := [r + 1 for r in pairs.body if r not in ends]:
        notes.append(f"rows that are not pairs: {a_few(skipped)}")
    if unused := [x for x in pairs.unused if options.meaning_of(x.title) != IGNORE]:
        notes.append(f"columns not used: {a_few((x.label for x in unused), most=40)}")
    return Relations(names.rooms, tuple(relations), tuple(notes))


def _halves(text: str, names: Names) -> list[str]:
    for join in _JOINS:
        found = re.finditer(join, text[:200])
        splits = [[text[: x.start()], text[x.end() :]] for x in found]
        known = [halves for halves in splits if all(map(names.get, halves))]
        if known or (len(splits) == 1 and all(splits[0])):
            return (known or splits)[0]
    return [text]


def _ends(pairs: Columns, r: int, names: Names) -> Sequence[str]:
    """Return a row's two rooms, or none for a total, a comment or a line of dashes."""
    first = pairs.raw(r, "a")
    remark = words_of(first) in ("", "total") or first.startswith("#")
    if remark and not pairs.cell(r, "b") and not names.get(first):
        return ()
    if "b" not in pairs.of:
        return _halves(first, names)
    for key in "ab":
        if not pairs.raw(r, key):
            place = pairs.place(r, key)
            raise BriefError(f"{place} is empty. Name both rooms of the pair.")
    return first, pairs.raw(r, "b")


def _ids(label: str, names: Names) -> Ids:
    """Find a room by its name, or else by its place in the list, counted from 1."""
    if (
        not names.get(label)
        and label.isdecimal()
        and 0 < float(label) <= len(names.rooms)
    ):
        return (names.rooms[int(label) - 1].id,)
    return names.find(label)


def _detailed(
    meaning: Meaning, pairs: Columns, r: int, options: Options, units: str
) -> Meaning:
    """Add what the columns beside the mark say."""
    lengths = {
        key: Amounts(units, pairs.unit(key) or units, 1, options.decimal).one(text)
        for key in ("min_contact", "min", "max")
        if (text := pairs.cell(r, key))
    }
    kind = words_of(pairs.raw(r, "kind"))
    if kind == "distance" or (not kind and lengths.keys() & {"min", "max"}):
        meaning = Meaning("distance")
    elif meaning.kind == "near" and "max" in lengths:
        meaning = Meaning("near")  # a must, unless the row has a weight
    meaning = meaning._replace(**lengths)  # type: ignore[arg-type]
    if not (text := pairs.cell(r, "weight")):
        return meaning
    if (weight := plain_number(text)) is None:
        if not is_mark(text) and options.meaning_of(text) is None:
            raise BriefError(f'the weight "{text}" is no number. Write one, such as 2.')
        force = read_scale({text: "weight"}, {}, options, units)[text]
        return meaning._replace(weight=force.weight) if kind and force.kind else force
    if not weight:
        return Meaning()
    apart = weight < 0 and meaning.kind == "adjacent"
    return meaning._replace(kind="apart" if apart else meaning.kind, weight=abs(weight))
