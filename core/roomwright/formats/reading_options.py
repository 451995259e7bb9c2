"""What a designer can say about files that leave room for doubt."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..model import values as v
from ..model.errors import BriefError, unknown
from ..model.units import metres_per
from ..model.words import folded
from .arrangement.image_points import named_points

IGNORE = "ignore"
TRIANGLES = ("upper", "lower", "both")
DECIMALS = ("point", "comma")


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `read_brief`, which explains them."""

    units: str | None = None
    read_as: Mapping[str, str] = field(default_factory=dict)
    only: Sequence[str] = ()
    triangle: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    points: Any = ()  # as `named_points` takes them, and then as it returns them

    def __post_init__(self) -> None:
        if self.units is not None:
            metres_per(self.units)
        v.settle(self, read_as=_meanings, only=_names, encoding=v.optional(v.word))
        v.settle(self, points=named_points)
        for key, known in (("triangle", TRIANGLES), ("decimal", DECIMALS)):
            if getattr(self, key) not in (None, *known):
                raise unknown(key, getattr(self, key), known)

    def meaning_of(self, word: str) -> str | None:
        """Return what the designer said a mark, a heading or a layer stands for."""
        self._met.add(folded(word))
        return self._meanings.get(folded(word))

    def chooses(self, *names: str) -> bool:
        """Tell whether `only` names a sheet, a storey or a flat by one of its names."""
        self._offered.update(dict.fromkeys(names))
        return any(folded(name) in map(folded, self.only) for name in names)

    def check_met(self) -> list[str]:
        """Refuse a choice that no file offered; note the words that none held."""
        for name in self.only:
            if not self._offered:
                raise BriefError(
                    f'there is nothing to choose from. Leave out --only "{name}".'
                )
            if folded(name) not in map(folded, self._offered):
                raise unknown(
                    "sheet, storey or flat", name, filter(None, self._offered)
                )
        absent = [word for word in self.read_as if folded(word) not in self._met]
        return [
            f'--read-as is not used for "{word}", which was not found'
            for word in absent
        ]

    @cached_property
    def _met(self) -> set[str]:
        return set()

    @cached_property
    def _offered(self) -> dict[str, None]:
        return {}

    @cached_property
    def _meanings(self) -> dict[str, str]:
        return {folded(word): meaning for word, meaning in self.read_as.items()}


def _meanings(value: Any, key: str) -> dict[str, str]:
    if value is None:
        return {}
    if not isinstance(value, Mapping):
        raise v.wrong(key, 'a dictionary such as {"X": "apart"}', value)
    return {v.word(k, key): v.word(meaning, key) for k, meaning in value.items()}


def _names(value: Any, key: str) -> tuple[str, ...]:
    return v.each(v.word)([value] if isinstance(value, (str, int)) else value, key)
