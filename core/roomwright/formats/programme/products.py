"""Tell counts by arithmetic: a count times an area is a total, in any language."""

from __future__ import annotations

import itertools
import math
import re

from ...model.room_names import words_of
from .columns import Column
from .headings import EXISTING, key_called

# What else is multiplied with an area, or comes of it.
_NO_ROOMS = re.compile(
    r"\b(?:perso|people|occup|capacit|seat|desk|staff|student|pupil|user|platze|height|"
    rf"hohe|hauteur|altura|volum|cost|rate|price|factor|(?:{EXISTING})\b)"
)
_HEADED = {  # the keys that the heading of each may suggest
    "count": ("count", "id", "unit", None),
    "area": ("area", "size", None),
    "total_area": ("total_area", "area", None),
}
_AGREEING = 0.7  # of the rows; the others are pointed at later
_SINGLE = 0.3  # of a list's rows at least have a count of one
_MOST_COLUMNS = 14


def agree(count: float, area: float, total: float) -> bool:
    """Tell whether a total is what it should be, but for rounding."""
    rounded = min(0.5 * (count - 1), area / 3) if area.is_integer() else 0
    return math.isclose(count * area, total, rel_tol=0.02, abs_tol=max(rounded, 0))


def counted_columns(columns: list[Column]) -> dict[str, Column]:
    """Return the columns of the count, the area and the total, if three multiply so."""
    usable = [
        x for x in columns if x.numbers and not _NO_ROOMS.search(words_of(x.title))
    ]
    key = {x: (key_called(x.title) or None) for x in usable[:_MOST_COLUMNS]}
    offers = ([x for x in key if key[x] in keys] for keys in _HEADED.values())
    for three in itertools.product(*offers):
        count, area, total = three
        if len(set(three)) < 3 or not (key[area] or key[total]):
            continue
        rows = count.numbers.keys() & area.numbers.keys() & total.numbers.keys()
        counts = [count.numbers[r] for r in rows]
        right = [
            count.numbers[r] for r in rows if agree(*(x.numbers[r] for x in three))
        ]
        # Under headings that tell nothing, a width and a length multiply too.
        like_counts = key[count] == "count" or counts.count(1) >= _SINGLE * len(rows)
        if (
            len(right) >= max(2, _AGREEING * len(rows))
            and max(right) > 1
            and all(n.is_integer() for n in counts)
            and (like_counts or (key[area] and key[total] and len(set(counts)) > 1))
        ):
            return dict(zip(_HEADED, three))
    return {}
