"""Find the row or rows that head a room list."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...model import BriefError
from ..reading_options import Options
from .amounts import plain_number
from .cells import Sheet, at, column_name, filled_rows, says_nothing
from .columns import AREAS, MOST_COLUMNS, Columns, starts_with_number
from .headings import is_existing, key_called, key_of, split_heading
from .meanings import settle

_ROWS_TRIED = 50
_SECOND_LINE = ("min", "max", "target", "each", "total", "net", "gross")


def find_columns(sheet: Sheet, options: Options) -> Columns | None:
    """Return the room list that has a heading, if the sheet holds one."""
    rows, filled = sheet.rows, filled_rows(sheet.rows)
    if sheet.headings:
        return Columns.fixed(sheet, 0, sheet.headings)
    top = max(filled[:_ROWS_TRIED], key=lambda r: _merit(rows[r], options), default=0)
    if not filled or not _merit(rows[top], options)[0]:
        return None
    titles, body = rows[top], [r for r in filled if r > top]
    if continued := bool(body) and _continues_heading(rows[body[0]], titles):
        titles = _joined(titles, rows[body[0]])
    elif top and _heads_columns(rows[top - 1]):
        both = enumerate(_joined(rows[top - 1], titles))
        titles = [x if is_existing(x) else at(titles, c) or x for c, x in both]
    columns = Columns(sheet, top, titles, more=continued)
    for column in columns.every:
        by_place = options.meaning_of(f"column {column_name(column.index)}")
        column.said = options.meaning_of(column.title) or by_place
    settle(columns)
    down = {key_called(at(rows[r], 0)) for r in body[:20]}
    if len(columns.of) == 1 and len(titles) > 2 and "area" in down:
        raise BriefError(
            "its rooms run across the top. Give each a row: copy the table and paste "
            "it with Transpose."
        )
    return columns if columns.of.keys() & {"name", "id"} else None


def bare_columns(sheet: Sheet) -> Columns | None:
    """Return the room list that has no heading: names, perhaps each with an area."""
    rows = [row for row in sheet.rows if any(row)]
    if not rows or any(len(row) > 2 or not 0 < len(row[0]) <= 40 for row in rows):
        return None
    if not all(starts_with_number(row[1]) for row in rows if row[1:]):
        return None
    return Columns.fixed(sheet, None, {0: "name", 1: "area"})


def _merit(row: Sequence[str], options: Options) -> tuple[int, int]:
    """Count the keys that a row would head, and then its cells."""
    words = (x for x in row[:MOST_COLUMNS] if x and not x[0].isdigit())  # no "25 m²"
    keys = {key_called(options.meaning_of(x) or x) for x in words} - {""}
    usable = keys & {"name", "id", "size", *AREAS} or keys >= {"width", "depth"}
    if not usable or any(map(plain_number, row[:2])):
        return 0, 0
    return len(keys), sum(map(bool, row))


def _continues_heading(row: Sequence[str], titles: Sequence[str]) -> bool:
    """Tell a second line of the heading: units, "min" and "max", words in brackets."""
    heading, other = [], []
    for c, cell in enumerate(row):
        words, unit = split_heading(cell)
        if (unit and words in ("", "area")) or re.fullmatch(r"[(\[].*[)\]]", cell):
            heading += [c, c]  # one of these is enough
        elif words in _SECOND_LINE:
            heading.append(c)
        elif starts_with_number(cell):
            return False
        elif not says_nothing(cell):
            other.append(key_called(at(titles, c)) or "name" if c == 0 else "")
    if other:
        return len(heading) > 1 and not {"name", "id", "type"}.intersection(other)
    return len(heading) != 1


def _heads_columns(row: Sequence[str]) -> bool:
    """Tell a first line of the heading, such as "Room, Existing, Proposed"."""
    return sum(map(bool, row)) > 1 and not re.search(r"[\d:]", "".join(row))


def _joined(first: Sequence[str], second: Sequence[str]) -> list[str]:
    titles, above = [], ""
    for c in range(max(len(first), len(second))):
        below = "" if says_nothing(at(second, c)) else second[c]
        above = at(first, c) or (above if below else "")  # merged across
        both, unit = f"{above} {below}".strip(), split_heading(below)[1]
        again = unit and unit == split_heading(above)[1]
        spoilt = key_of(above) and not key_of(both) and not is_existing(both)
        titles.append(above if again or spoilt else both)  # "Qty", and "no." below
    return titles
