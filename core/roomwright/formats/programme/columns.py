"""A table on a sheet: its columns, and what each of them holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TypeVar

from ...model import BriefError
from ...model.errors import located
from ...model.room_names import words_of
from .amounts import Amounts, is_imperial, unit_named
from .cells import Sheet, at, cell_name, column_name, filled_rows, says_nothing
from .headings import key_called, split_heading

T = TypeVar("T")

AREAS = ("area", "total_area", "min_area", "max_area")
LENGTHS = (
    *("min_side", "duct_distance", "size", "at"),
    *(f"{end}{side}" for side in ("width", "depth") for end in ("", "min_", "max_")),
)
MOST_COLUMNS = 200
SAMPLE = 300  # cells tell what a column holds
NUMBERING = re.compile(r"\b(?:id|no|nr|num|number|index|idx|code|item|pos|sn)\b|^$")
starts_with_number = re.compile(r"[<>=≥≤~ ]*[\d.,]*\d").match


@dataclass(eq=False)
class Column:
    """What stands under one heading, in the rows of `body`."""

    sheet: Sheet
    body: list[int]
    index: int
    title: str = ""
    said: str | None = None  # what the designer says that it holds

    @cached_property
    def cells(self) -> dict[int, str]:
        """The cells that say something, by row."""
        cells = ((r, at(self.sheet.rows[r], self.index)) for r in self.body)
        return {r: x for r, x in cells if not says_nothing(x) and x != self.title}

    @cached_property
    def numbers(self) -> dict[int, float]:
        """The bare amounts by row, if it mostly holds such."""
        read = Amounts(power=2, decimal=self.sheet.decimal or "comma")
        found = {}
        for r, cell in self.cells.items():
            if starts_with_number(cell):
                with suppress(BriefError):
                    found[r] = read.one(cell)
        return found if 2 * len(found) > len(self.cells) else {}

    @property
    def repeats(self) -> float:
        """The share of its cells that say what another has said."""
        return 1 - len(set(self.cells.values())) / len(self.cells) if self.cells else 0

    @property
    def name(self) -> str:
        """What `--read-as` calls it."""
        return self.title or f"column {column_name(self.index)}"

    @property
    def label(self) -> str:
        """What a message calls it."""
        return f'"{self.title}"' if self.title else self.name

    def share(self, test: Callable[[str], object]) -> float:
        """Return the share of its cells that pass a test."""
        passed = [bool(test(cell)) for cell in islice(self.cells.values(), SAMPLE)]
        return sum(passed) / max(len(passed), 1)


class Columns:
    """The columns of the rows below `top`. `of` gives the column of each key."""

    def __init__(
        self, sheet: Sheet, top: int | None, titles: Sequence[str] = (), more: int = 0
    ) -> None:
        """Take the `titles` of the columns, which may fill some `more` rows."""
        self.sheet, self.top, rows = sheet, top, sheet.rows
        self.body = [r for r in filled_rows(rows) if top is None or r > top][more:]
        self.body = [r for r in self.body if top is None or rows[r] != rows[top]]
        width = min(
            max([len(titles), *(len(rows[r]) for r in self.body)]), MOST_COLUMNS
        )
        self.every = [Column(sheet, self.body, c, at(titles, c)) for c in range(width)]
        self.of: dict[str, Column] = {}
        self.level: str | None = None  # in a workbook with a sheet for each storey
        self.notes: dict[str, None] = {}

    @classmethod
    def fixed(cls, sheet: Sheet, top: int | None, keys: Mapping[int, str]) -> Columns:
        """Return a table whose keys are known."""
        table = cls(sheet, top, () if top is None else sheet.rows[top])
        table.of = {keys[x.index]: x for x in table.every if x.index in keys}
        return table

    def note(self, note: str) -> None:
        """Say once how something in it was read."""
        self.notes[note] = None

    def raw(self, r: int, key: str) -> str:
        """Return a row's cell under a key."""
        return at(self.sheet.rows[r], self.of[key].index) if key in self.of else ""

    def cell(self, r: int, key: str) -> str:
        """Return that cell, unless it only holds a dash or the like."""
        return "" if says_nothing(text := self.raw(r, key)) else text

    def place(self, r: int, key: str) -> str:
        """Return the name of that cell."""
        return cell_name(r, self.of[key].index)

    def read(self, r: int, key: str, read: Callable[[str], T]) -> T | None:
        """Return the value of that cell, if it says anything."""
        if not (text := self.cell(r, key)):
            return None
        with located(self.place(r, key)):
            return read(text)

    def unit(self, key: str) -> str | None:
        """Return the unit that the heading of a key's column names."""
        return split_heading(self.title(key))[1]

    def cells(self, *keys: str) -> list[str]:
        """Return what the rows hold under some keys."""
        return [x for k in keys if k in self.of for x in self.of[k].cells.values()]

    def title(self, key: str) -> str:
        """Return the heading of a key's column."""
        return self.of[key].title if key in self.of else ""

    @property
    def unused(self) -> list[Column]:
        """The columns that hold something, and have no key."""
        return [x for x in self.every if x not in self.of.values() and x.cells]

    @property
    def is_sized(self) -> bool:
        """Whether it gives sizes or counts, as a list of contacts would not."""
        return any(key in self.of for key in (*AREAS, *LENGTHS, "count"))

    def numbering(self) -> dict[int, str]:
        """Return, by row, the cells of a column that numbers rooms but is no id."""
        for column in self.unused:
            numbers = NUMBERING.search(words_of(column.title)) and column.numbers
            if numbers and len(set(numbers.values())) == len(numbers):
                return {r: column.cells[r] for r in numbers}
        return {}

    def stated_units(self) -> str | None:
        """Return the unit that its headings, its cells or its title name."""
        if units := [*filter(None, map(self.unit, (*AREAS, *LENGTHS)))]:
            return units[0]
        for cell in self.cells(*AREAS, *LENGTHS):
            if is_imperial(cell):
                return "ft"
            if re.search(r"\d ?(?:sq\.? ?|q|c|m)?m(?![a-z])", cell):
                return "m"
        above = (x for row in self.sheet.rows[: self.top or 0] for x in row if x)
        named = (
            *map(unit_named, self.cells("unit")),
            self.sheet.units,
            *(split_heading(cell, powers=(2,))[1] for cell in above),
        )
        return next(filter(None, named), None)


def tables_headed(
    sheet: Sheet, headings: Mapping[str, str], needed: Set[str], rows_tried: int
) -> Iterator[Columns]:
    """Yield the table below each row whose words match the `needed` headings."""
    for r in filled_rows(sheet.rows)[:rows_tried]:
        keys: dict[int, str] = {}
        for c, title in enumerate(sheet.rows[r][:50]):
            words, _ = split_heading(title)
            fitting = [key for key, x in headings.items() if re.fullmatch(x, words)]
            usual = "share" if title.startswith("%") else key_called(title)
            for key in fitting or headings.keys() & {usual}:
                if key not in keys.values():
                    keys.setdefault(c, key)
        if needed <= set(keys.values()):
            yield Columns.fixed(sheet, r, keys)
