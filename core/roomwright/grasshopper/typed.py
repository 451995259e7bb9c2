"""Sizes as they arrive at a port: numbers, domains, vectors, or text with a unit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import dist
from typing import Any, TypeVar

from ..cad.rhino_curves import CurveReader
from ..cad.rhino_document import active_document, units_of
from ..formats.programme.amounts import Amounts
from ..model import BriefError
from ..model import values as v
from ..model.errors import located
from ..model.units import area_unit, metres_per
from ..model.values import Range

T = TypeVar("T")

# No room has so many square metres, so the number came from an Area component.
_MOST_SQUARE_METRES = 10_000
_FLAGS = {
    **dict.fromkeys(("true", "yes", "1", "1.0"), True),
    **dict.fromkeys(("false", "no", "0", "0.0"), False),
}


@dataclass(frozen=True)
class Sizes:
    """Reads ports into the document's `units`. Bare numbers are in `stated`."""

    units: str
    stated: str

    def __post_init__(self) -> None:
        metres_per(self.stated)

    def length(self, port: str, value: object) -> float | None:
        """Read one length."""
        return _read(port, value, self._amounts(1).one)

    def lengths(self, port: str, value: object) -> float | Range | None:
        """Read a length or a range of them."""
        return _read(port, value, self._amounts(1).one_or_range)

    def pair(self, port: str, value: object) -> tuple[float, float] | None:
        """Read a width and a depth. A curve is a rectangle in the document's units."""
        if hasattr(value, "TryGetPolyline"):
            with located(port):
                return _sides(value)
        return _read(port, value, self._amounts(1).two)

    def ratios(self, port: str, value: object) -> float | Range | None:
        """Read a bare number or a range of them."""
        return _read(port, value, self._amounts(0).one_or_range)

    def area(self, port: str, value: object) -> float | Range | None:
        """Read an area or a range. Nobody types mm²: bare numbers are m² or ft²."""
        usual = area_unit(self.stated)
        area = _read(port, value, replace(self._amounts(2), stated=usual).one_or_range)
        ends = area if isinstance(area, tuple) else (area,)
        largest = max(end or 0 for end in ends) * metres_per(self.units) ** 2
        if self.stated in ("mm", "cm") and largest >= _MOST_SQUARE_METRES:
            return _read(port, value, self._amounts(2).one_or_range)
        return area

    def _amounts(self, power: int) -> Amounts:
        return Amounts(self.units, self.stated, power, decimal="point")


def _sides(rectangle: Any) -> tuple[float, float]:
    """Return the side that runs most nearly along x, and then the other."""
    document = active_document()
    tolerance = document.ModelAbsoluteTolerance
    (ring,) = CurveReader(units_of(document), tolerance).rings([rectangle])
    if len(ring) == 4:
        a, b, c, d = ring
        pairs = ((a, b, c, d), (b, c, d, a), (a, c, b, d))  # opposite sides, diagonals
        if all(abs(dist(p, q) - dist(r, s)) <= 2 * tolerance for p, q, r, s in pairs):
            along_x = abs(b[0] - a[0]) >= abs(b[1] - a[1])
            return (dist(a, b), dist(b, c)) if along_x else (dist(b, c), dist(a, b))
    raise BriefError("the curve is not a rectangle. Draw one, or type a size: 3 x 4.5.")


def number(port: str, value: object) -> float | None:
    """Read a plain number, which a panel gives as text."""
    return _read(port, value, Amounts(decimal="point").one)


def whole(port: str, value: object) -> int | None:
    """Read a whole number."""
    return v.optional(v.whole)(number(port, value), port)


def flag(port: str, value: object) -> bool | None:
    """Read a toggle, or a panel's yes or no."""
    if (text := _read(port, value, str.casefold)) is None:
        return None
    if text not in _FLAGS:
        raise BriefError(f'{port}: "{text[:40]}" is neither true nor false.')
    return _FLAGS[text]


def word(value: object) -> str | None:
    """Return text without the spaces round it, or None for a blank."""
    if isinstance(value, float):  # a room number, from a slider or a series
        value = f"{value:.10g}"
    lines = ("" if value is None else str(value)).strip().splitlines()
    if len(lines) > 1:
        raise BriefError(
            f'the text that begins "{lines[0]}" is one item of several lines. To make '
            "a list, right-click its panel and turn Multiline Data off."
        )
    return lines[0] if lines else None


def given(**values: Any) -> dict[str, Any]:
    """Return the values that are not None, so that the model's defaults hold."""
    return {key: value for key, value in values.items() if value is not None}


def _read(port: str, value: Any, read: Callable[[str], T]) -> T | None:
    if hasattr(value, "T0"):
        value = f"{value.T0} to {value.T1}"
    elif hasattr(value, "Width") and hasattr(value, "Height"):
        value = f"{abs(value.Width)} x {abs(value.Height)}"
    elif hasattr(value, "X") and hasattr(value, "Y"):
        value = f"{value.X} x {value.Y}"
    with located(port):
        text = None if value is None else word(str(value))
        return None if text is None else read(text)
