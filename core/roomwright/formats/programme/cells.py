"""A sheet as rows of tidy text, and the names of its cells."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

Rows = Sequence[Sequence[str]]
Place = tuple[int, int]  # row and column

UNCALCULATED = "=?"  # stands for a formula that was saved without its value

_INVISIBLE = re.compile(
    r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u2060\ufeff\ufe0f]"
)
_NOTHING = re.compile(
    r"[-–—−_./?]*|n[/.]?a\.?|#n/a|null|none|nan|tb[cd]|not (?:placed|enclosed)",
    re.IGNORECASE,
)


class Number(str):
    """A cell that a workbook holds as a number, so its decimal mark is not in doubt."""


@dataclass(frozen=True)
class Sheet:
    """A CSV file or one sheet of a workbook. `place` names it in messages."""

    rows: Rows
    name: str = ""
    place: str = ""
    decimal: str | None = None  # what its format suggests, if its numbers do not tell
    merged: tuple[tuple[int, int, int, int], ...] = ()  # top, left, bottom, right
    headings: Mapping[int, str] = field(default_factory=dict)  # fixed by a standard
    units: str | None = None


def tidy(value: object) -> str:
    """Return a cell's text without stray spaces and invisible marks."""
    if isinstance(value, Number):
        return value
    text = "" if value is None else str(value)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def tidy_rows(rows: Iterable[Iterable[object]]) -> list[list[str]]:
    """Return tidy rows, each without its empty cells at the end."""
    tidied = [[tidy(value) for value in row] for row in rows]
    for row in tidied:
        while row and not row[-1]:
            row.pop()
    return tidied


def at(row: Sequence[str], column: int | None) -> str:
    """Return a cell of a row, which may stop short of it."""
    return row[column] if column is not None and column < len(row) else ""


def says_nothing(text: str) -> bool:
    """Tell whether a cell is empty, or holds a dash or "n/a" in place of a value."""
    return _NOTHING.fullmatch(text) is not None


def filled_rows(rows: Rows) -> list[int]:
    """Return the indices of the rows that hold anything."""
    return [r for r, row in enumerate(rows) if any(row)]


def column_name(column: int) -> str:
    """Return "A" for the first column and "AA" for the 27th."""
    before, letter = divmod(column, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + letter)


def cell_name(row: int, column: int) -> str:
    """Return "cell B3" for row 2 and column 1, counted from zero."""
    return f"cell {column_name(column)}{row + 1}"
