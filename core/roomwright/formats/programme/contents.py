"""Tell what each sheet holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from ...model import BriefError, Room
from ...model.room_names import words_of
from ..reading_options import Options
from .amounts import plain_number
from .cells import Rows, Sheet, at, column_name, tidy_rows
from .columns import Columns
from .grid import Grid, grid_of, labels_of
from .header import bare_columns, find_columns
from .headings import key_called, key_of
from .levels import names_a_level
from .names import Names
from .pairs import find_pairs, headed_pairs
from .settings import holds_settings
from .square import Square, bare_square, find_square
from .unit_mix import find_mix

_MOST_TABLES = 6
_HEADING_ROWS = 10


@dataclass(frozen=True)
class Contents:
    """What was found on a sheet. A room list may share one with its relations."""

    sheet: Sheet
    columns: Columns | None = None
    square: Square | None = None
    pairs: Columns | None = None
    mix: Columns | None = None
    grid: Grid = field(default_factory=dict)
    settings: bool = False

    def __bool__(self) -> bool:
        return self != Contents(self.sheet)


def side_by_side(sheet: Sheet) -> list[Sheet]:
    """Part a sheet at an empty column before pairs, or before the same headings."""
    rows = sheet.rows
    used = {c for row in rows for c, cell in enumerate(row) if cell}
    for c in sorted(c for c in used if c - 1 not in used)[1:_MOST_TABLES]:
        left = replace(sheet, rows=tidy_rows(x[: c - 1] for x in rows))
        right = replace(sheet, rows=tidy_rows([*[""] * c, *x[c:]] for x in rows))
        again = any(
            key_called(at(b, c)) in ("name", "id")
            and [x for x in a if x] == [x for x in b if x][: sum(map(bool, a))]
            and sum(map(bool, a)) > 1
            for a, b in zip(left.rows[:_HEADING_ROWS], right.rows)
        )
        if again or (headed_pairs(right, Names(())) and not find_square(rows)):
            right = replace(right, place=f"{sheet.place}, from column {column_name(c)}")
            return [_titled(x) for x in (left, *side_by_side(right))]
    return [sheet]


def _titled(sheet: Sheet) -> Sheet:
    """Name a table for the storey that stands above it."""
    above = takewhile(lambda x: not key_of(x), (x for row in sheet.rows for x in row))
    return replace(sheet, name=next(filter(names_a_level, above), sheet.name))


def by_headings(sheet: Sheet, options: Options) -> Contents:
    """Return what a sheet's own headings say that it holds."""
    rows = sheet.rows

    def sized_list(part: Rows) -> Columns | None:
        found = find_columns(replace(sheet, rows=part), options)
        return found if found and found.is_sized else None

    if _said(sheet, options) == "arrangement":
        return Contents(sheet, grid=grid_of(sheet))
    if holds_settings(sheet):
        return Contents(sheet, settings=True)
    if mix := find_mix(sheet):
        return Contents(sheet, mix=mix)
    if square := find_square(rows):
        own = {*square.rows, square.header}
        beside = [
            ["" if c in square.columns else x for c, x in enumerate(row) if r in own]
            for r, row in enumerate(rows)
        ]
        apart = [[] if r in own else row for r, row in enumerate(rows)]
        lists = [x for part in (beside, apart) if (x := sized_list(part))]
        # A total beside a matrix sums its marks.
        own_list = (x for x in lists if x.of.keys() - {"name", "id", "total_area"})
        return Contents(sheet, next(own_list, None), square)
    if not (pairs := headed_pairs(sheet, Names(()))):
        return Contents(sheet, find_columns(sheet, options))
    top = pairs.top or 0
    if above := sized_list(rows[:top]):
        return Contents(sheet, above, pairs=pairs)
    below = sized_list([row if r > top else [] for r, row in enumerate(rows)])
    if below and below.top and not any(below.sheet.rows[below.top - 1][1:]):
        pairs = headed_pairs(replace(sheet, rows=rows[: below.top]), Names(()))
        return Contents(sheet, below, pairs=pairs)
    return Contents(sheet, pairs=pairs)


def by_cells(sheet: Sheet, rooms: Sequence[Room], options: Options) -> Contents:
    """Return what a sheet without headings holds, given the rooms known so far."""
    names, grid = Names(rooms), grid_of(sheet)
    if _said(sheet, options) == "pairs":
        return Contents(sheet, pairs=find_pairs(sheet, names, sure=True))
    numbers = set(map(plain_number, set(grid.values())))
    numbered = all(n and n > 0 for n in numbers) and len(numbers) > 2
    if not numbered and (square := bare_square(sheet.rows, [x.id for x in rooms])):
        return Contents(sheet, square=square)
    if pairs := find_pairs(sheet, names):
        return Contents(sheet, pairs=pairs)
    labels = labels_of(grid)
    known = 2 * sum(bool(names.get(label)) for label in labels) > len(labels)
    if not known and not numbered and (columns := bare_columns(sheet)):
        return Contents(sheet, columns)
    worded = numbers == {None} and all(len(label) <= 40 for label in labels)
    drawn = (worded or numbered) and len({r for r, _ in grid}) > 1
    if len(labels) < 2 or not (known if rooms else drawn):
        return Contents(sheet)
    if not all(len(row) == len(set(row)) == 2 for row in sheet.rows if row):
        return Contents(sheet, grid=grid)
    if len(set(labels)) == len(labels):
        raise BriefError(
            "its two columns may be pairs of adjacent rooms or an arrangement. Say "
            f'which: --read-as "{sheet.name}=pairs" or "{sheet.name}=arrangement".'
        )
    return Contents(sheet, pairs=find_pairs(sheet, names, sure=True))


def _said(sheet: Sheet, options: Options) -> str:
    """Return what the designer says a sheet is, by an option or by its name."""
    return options.meaning_of(sheet.name) or words_of(sheet.name).removesuffix(" csv")
