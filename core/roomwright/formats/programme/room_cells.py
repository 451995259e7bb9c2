"""Turn the cells of one row into the keys of a room."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...model import Brief, BriefError
from ...model.units import area_unit
from ...model.values import Range
from ...model.words import folded
from ..reading_options import Options
from .amounts import Amounts, decimal_mark, flag_in, plain_number, unit_named
from .cells import says_nothing
from .columns import AREAS, LENGTHS, Columns
from .products import agree

_WINDS = re.compile(r"\b(north|south|[ns])-?(east|west|[ew])\b")
_UNSIZED = re.compile(r"p\.?m\.?|tba|varies|as req\D*|in[ck]l\D*|nach bedarf", re.I)
_LONGEST_METRES, _SHORTEST_MILLIMETRES = 150, 600
_TIMES = re.compile(
    r"^[x×] ?(?=\d)|(?<=\d) ?(?:[x×]|n[or]s?\.?|stk\.?|off|pcs\.?)$", re.IGNORECASE
)


class RoomCells:
    """Reads the rows of one room list into `units`; `bare` is for unmarked numbers."""

    def __init__(
        self, columns: Columns, units: str, bare: str, options: Options
    ) -> None:
        self._columns, self._note = columns, columns.note
        sizes = columns.cells(*(key for key in (*AREAS, *LENGTHS) if key != "at"))
        usual = columns.sheet.decimal or ("point" if area_unit(bare) == "ft" else None)
        self.decimal = options.decimal or decimal_mark(sizes) or usual
        if self.decimal == "comma":
            self._note("decimal commas")
        self.miscounted: list[str] = []  # the rows so far whose totals do not add up
        self._amounts = {
            key: Amounts(units, self._unit(key, bare), 1 + (key in AREAS), self.decimal)
            for key in (*AREAS, *LENGTHS)
            if key in columns.of
        }

    def keys(self, r: int) -> dict[str, Any]:
        """Return the arguments of a Room that a row gives, but for names and storey."""
        number = Amounts(decimal=self.decimal)
        count = self._read(r, "count", lambda text: number.one(_TIMES.sub("", text)))
        count = self._checked(r, count)
        keys: dict[str, Any] = {
            "count": count,
            "area": self._area(r, count or 1),
            "width": self._limited(r, "width", 0.0),
            "depth": self._limited(r, "depth", 0.0),
            "aspect": self._read(r, "aspect", number.one_or_range),
            "furniture": _furniture(self._columns.raw(r, "furniture")),
        }
        for key in ("min_side", "duct_distance"):
            keys[key] = self._one(r, key)
        for key in self._amounts.keys() & {"size", "at"}:
            keys[key] = self._read(r, key, self._in(r, key).two)
        for key, read in _PLAIN_CELLS.items():
            keys[key] = self._read(r, key, read)
        sides = keys["width"], keys["depth"]
        if all(isinstance(side, float) for side in sides) and not keys.get("size"):
            keys.update(size=sides, width=None, depth=None)
            self._note("a width with a depth is a fixed size, which may turn")
        return {key: value for key, value in keys.items() if value is not None}

    def _checked(self, r: int, count: float | None) -> float | None:
        """Hold a count against the total area; a missing one follows from that."""
        try:
            area, total = (self._one(r, key) for key in ("area", "total_area"))
        except BriefError:
            return count  # a range, or a remark
        if not area or not total or count == 0:
            return count
        times = round(total / area)
        if count is None and times > 1 and agree(times, area, total):
            self._note("where no count is given, it is the total area over the area")
            return times
        if not agree(count or 1, area, total):
            product = f"{count or 1:g} × {area:g}, not {total:g}"
            self.miscounted.append(f"row {r + 1} ({product})")
        return count

    def _read(self, r: int, key: str, read: Callable[[str], Any]) -> Any:
        unsized = key in AREAS and _UNSIZED.fullmatch(self._columns.raw(r, key))
        return None if unsized else self._columns.read(r, key, read)

    def _unit(self, key: str, bare: str) -> str:
        """Return the unit of the unmarked numbers in a column."""
        columns, title = self._columns, self._columns.title(key)
        if stated := columns.unit(key):
            return stated
        what, unit = ("areas", area_unit(bare)) if key in AREAS else ("lengths", bare)
        numbers = [n for x in columns.cells(key) if (n := plain_number(x))]
        if what == "lengths" and bare == "m" and key != "at" and numbers:
            if max(numbers) > _LONGEST_METRES and min(numbers) < _SHORTEST_MILLIMETRES:
                raise BriefError(
                    f'the column "{title}" holds {max(numbers):g}, too long for metres.'
                    f' Put the unit in its heading: "{title} (mm)" or "{title} (cm)".'
                )
            if max(numbers) > _LONGEST_METRES:
                self._note(f'"{title}" is too long for metres and is taken as mm')
                return "mm"
        unmarked = columns.of[key].share(re.compile(r"""(?:[^\w'"]|\d)+""").fullmatch)
        if unmarked and not columns.cells("unit") and not columns.sheet.units:
            square = "²" if key in AREAS else ""
            self._note(f"{what} with no unit are taken as {unit}{square} (--units)")
        return unit

    def _in(self, r: int, key: str) -> Amounts:
        """Return the reader of a cell, in the unit that the row's unit column names."""
        amounts = self._amounts[key]
        own = self._read(r, "unit", _unit)
        if own is None or self._columns.unit(key):
            return amounts
        return replace(amounts, stated=area_unit(own) if key in AREAS else own)

    def _one(self, r: int, key: str) -> float | None:
        return self._read(r, key, lambda text: self._in(r, key).one(text)) or None

    def _amount(self, r: int, key: str) -> Any:
        """Return a size or a range. Zero, which empty formulas show, is no size."""
        value = self._read(r, key, lambda text: self._in(r, key).one_or_range(text))
        if value == 0:
            self._note("a size of 0 is read as no size given")
        return value or None

    def _limited(self, r: int, key: str, slack: float) -> float | Range | None:
        """Join a size with the columns of its least and its greatest."""
        value = self._amount(r, key)
        low, high = self._one(r, f"min_{key}"), self._one(r, f"max_{key}")
        if low is None and high is None:
            return value
        if isinstance(value, float):
            self._note(f"where a least or greatest {key} is given, the range is used")
            value = round(value * (1 - slack), 6), round(value * (1 + slack), 6)
        around = value or (None, None)
        return low or around[0], high or around[1]

    def _area(self, r: int, count: float) -> float | Range | None:
        area = self._limited(r, "area", Brief.area_tolerance)
        if area is not None or (total := self._amount(r, "total_area")) is None:
            return area
        self._note("a total area is shared among the copies of its room")
        if isinstance(total, float):
            return total / count
        return total[0] and total[0] / count, total[1] and total[1] / count


def _furniture(text: str) -> list[str] | None:
    if folded(text) in ("none", "no"):
        return []
    kinds = re.split(" ?[,;/+&] ?| and ", folded(text))
    return None if says_nothing(text) else [kind for kind in kinds if kind]


def _unit(text: str) -> str:
    if unit := unit_named(text):
        return unit
    raise BriefError(f'"{text}" is not a unit. Write m² or ft².')


def _ratio(text: str) -> float:
    """Read "2", "0.5" and "1:2" alike, as the long side over the short one."""
    parts = [
        plain_number(part.strip()) for part in re.split("[:/]", text.lstrip("<=≤ "))
    ]
    if len(parts) > 2 or not all(part and part > 0 for part in parts):
        raise BriefError(f'"{text}" is not a proportion. Write it like 1.5 or 2:3.')
    sides = [part or 1.0 for part in (*parts, None)][:2]
    return round(max(sides) / min(sides), 4)


def _sides(text: str) -> list[str]:
    both = _WINDS.sub(r"\1 \2", folded(text))
    return [word for word in re.findall(r"[^\W_]+", both) if word != "and"]


_PLAIN_CELLS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("daylight", "duct", "core", "through", "outside_door"), flag_in),
    **dict.fromkeys(("people", "storeys"), Amounts().one),
    "faces": _sides,
    "not_faces": _sides,
    "max_ratio": _ratio,
}
