"""Checks that turn what a designer typed into the model's own values."""

from __future__ import annotations

import itertools
import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, fields
from typing import Any, Optional, TypeVar

from .errors import BriefError
from .geometry import Point, Ring, Segment

T = TypeVar("T")
Check = Callable[[Any, str], T]
Range = tuple[Optional[float], Optional[float]]  # None leaves an end open

_LARGEST = 1e15
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")


def settle(owner: object, **checks: Check[object]) -> None:
    """Replace fields of a frozen dataclass by their checked values."""
    for key, check in checks.items():
        object.__setattr__(owner, key, check(getattr(owner, key), key))


def is_stated(owner: object, field: Field[Any]) -> bool:
    """Tell whether a field is off its default, as a level stated to be 0 is."""
    value = getattr(owner, field.name)
    return value != field.default or type(value) is not type(field.default)


def stated_keys(owner: Any) -> dict[str, Any]:
    """Return the fields of a dataclass that are off their defaults, in order."""
    stated = (field for field in fields(owner) if is_stated(owner, field))
    return {field.name: getattr(owner, field.name) for field in stated}


def wrong(key: str, wanted: str, value: object) -> BriefError:
    """Return the error for a value of the wrong kind."""
    shown = repr(value)
    shown = shown if len(shown) <= 60 else shown[:57] + "..."
    return BriefError(f"{key} must be {wanted}, not {shown}.")


def optional(check: Check[T]) -> Check[T | None]:
    """Let a check pass None."""
    return lambda value, key: None if value is None else check(value, key)


def each(check: Check[T]) -> Check[tuple[T, ...]]:
    """Apply a check to every item of a list. None is the empty list."""

    def check_all(value: Any, key: str) -> tuple[T, ...]:
        found = [] if value is None else items(value, key, "a list")
        return tuple(check(v, f"{key}, item {n},") for n, v in enumerate(found, 1))

    return check_all


def instance(kind: type[T]) -> Check[T]:
    """Accept only objects of one class."""

    def check(value: Any, key: str) -> T:
        if not isinstance(value, kind):
            raise wrong(key, f"a {kind.__name__} object", value)
        return value

    return check


def items(value: Any, key: str, wanted: str) -> list[Any]:
    """Return the items of anything that is like a list."""
    if isinstance(value, (str, bytes, Mapping)) or not isinstance(value, Iterable):
        raise wrong(key, wanted, value)
    return list(value)


def text(value: Any, key: str) -> str:
    """Accept text that every file format can hold."""
    if not isinstance(value, str) or _HALF_A_CHARACTER.search(value):
        raise wrong(key, "text", value)
    return value


def word(value: Any, key: str) -> str:
    """Accept a name. Room numbers count as names."""
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if not text(value, key).strip():
        raise wrong(key, "a name", value)
    return str(value)


def flag(value: Any, key: str) -> bool:
    """Accept true or false."""
    if not isinstance(value, bool):
        raise wrong(key, "true or false", value)
    return value


def number(value: Any, key: str) -> float:
    """Accept a finite number."""
    if type(value) is float and -_LARGEST < value < _LARGEST:
        return value  # a large plan has so many that the general test would tell
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong(key, "a number", value)
    real: Any = value
    if not -_LARGEST < real < _LARGEST:
        raise wrong(key, "a number of ordinary size", value)
    return float(value)


def positive(value: Any, key: str) -> float:
    """Accept a number above zero."""
    if number(value, key) <= 0:
        raise wrong(key, "above zero", value)
    return float(value)


def not_negative(value: Any, key: str) -> float:
    """Accept zero or more."""
    if number(value, key) < 0:
        raise wrong(key, "zero or more", value)
    return float(value)


def whole(value: Any, key: str) -> int:
    """Accept a whole number, also as the 3.0 that sliders give."""
    if number(value, key) != math.floor(value):
        raise wrong(key, "a whole number", value)
    return int(value)


def counting(value: Any, key: str) -> int:
    """Accept 1, 2, 3 and so on."""
    if whole(value, key) < 1:
        raise wrong(key, "1 or more", value)
    return int(value)


def _holds_lists(value: Any) -> bool:
    """Tell whether something is nested one level deeper than a point is."""
    lists = (list, tuple)
    return isinstance(value, lists) and any(isinstance(v, lists) for v in value)


def _two(value: Any, key: str, wanted: str) -> list[Any]:
    found = items(value, key, wanted)
    if len(found) != 2:
        raise wrong(key, wanted, value)
    return found


def span(value: Any, key: str) -> Range:
    """Accept [min, max]."""
    low, high = _two(value, key, "[min, max]")
    low = optional(not_negative)(low, f"the least {key}")
    high = optional(positive)(high, f"the greatest {key}")
    if low is not None and high is not None and low > high:
        raise BriefError(
            f"{key} runs from {low:g} down to {high:g}. Write the smaller number first."
        )
    return low, high


def size(value: Any, key: str) -> tuple[float, float]:
    """Accept [width, depth]."""
    width, depth = _two(value, key, "[width, depth]")
    return positive(width, key), positive(depth, key)


def point(value: Any, key: str) -> Point:
    """Accept [x, y]. A height, as points from Rhino have, plays no part in a plan."""
    if type(value) is tuple and len(value) == 2 and type(value[0]) is float:
        return number(value[0], key), number(value[1], key)  # as in a large plan
    if hasattr(value, "X") and hasattr(value, "Y"):
        value = (value.X, value.Y)
    found = items(value, key, "a point [x, y]")
    if len(found) not in (2, 3) or _holds_lists(found):
        raise wrong(key, "a point [x, y]", value)
    return number(found[0], key), number(found[1], key)


def segment(value: Any, key: str) -> Segment:
    """Accept two different points."""
    wanted = "one line from [x, y] to [x, y]"
    ends = _two(value, key, wanted)
    if any(isinstance(end, numbers.Real) or _holds_lists(end) for end in ends):
        raise wrong(key, wanted, value)
    start, end = (point(p, key) for p in ends)
    if start == end:
        raise wrong(key, "two different points", value)
    return start, end


def _points(value: Any, key: str) -> list[Point]:
    wanted = "one list of points [x, y]"
    found = items(value, key, wanted)
    if found and (isinstance(found[0], numbers.Real) or _holds_lists(found[0])):
        raise wrong(key, wanted, value)
    return [point(p, key) for p in found]


def line(value: Any, key: str) -> tuple[Point, ...]:
    """Accept the points of a polyline, which may end where it began."""
    kept = tuple(p for p, _ in itertools.groupby(_points(value, key)))
    if len(kept) < 2:
        raise wrong(key, "at least two different points", value)
    return kept


def ring(value: Any, key: str) -> Ring:
    """Accept the corners of a polygon, with or without the closing point."""
    points = _points(value, key)
    kept = [p for p, after in zip(points, points[1:] + points[:1]) if p != after]
    if len(kept) < 3:
        raise wrong(key, "at least three different points", value)
    return tuple(kept)
