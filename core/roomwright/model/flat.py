"""A kind of flat, as the brief of a floor asks for it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import values as v
from .errors import BriefError, located
from .relation import Relation
from .room import Room

MOST_BEDROOMS = 8


@dataclass(frozen=True)
class Flat:
    """One line of a unit mix: a `count` of such flats, or their `share` of all.

    Without `rooms` it has a hall, a living room with its kitchen, its bedrooms and
    bathrooms to suit. With them, `bedrooms` may be left out. A `balcony` of so much
    area stands out from the facade, and is no part of the flat's `area`.

    >>> Flat("2-bed", bedrooms=2, area=76, share=0.4).area
    76.0
    """

    id: str
    bedrooms: int | None = None
    area: float = 0.0
    count: int | None = None
    share: float | None = None
    rooms: tuple[Room, ...] = ()
    relations: tuple[Relation, ...] = ()
    balcony: float | None = None

    def __post_init__(self) -> None:
        with located("a flat"):
            v.settle(self, id=v.word)
        with located(f'flat "{self.id}"'):
            if self.area == 0:
                raise BriefError('"area" is missing. Give the area of one such flat.')
            v.settle(
                self,
                bedrooms=v.optional(_bedrooms),
                area=v.positive,
                count=v.optional(_count),
                share=v.optional(v.not_negative),
                rooms=v.each(v.instance(Room)),
                relations=v.each(v.instance(Relation)),
                balcony=v.optional(v.not_negative),
            )
            self._refuse_contradictions()

    def _refuse_contradictions(self) -> None:
        if (self.count is None) == (self.share is None):
            raise BriefError('give it either a "count" or a "share".')
        if not self.rooms:
            if self.bedrooms is None:
                raise BriefError('"bedrooms" is missing. Add it; a studio has 0.')
            if self.relations:
                raise BriefError('it has relations but no "rooms". List its rooms.')
            return
        listed = sum(room.count for room in self.rooms if room.type == "bedroom")
        if self.bedrooms not in (None, listed):
            raise BriefError(
                f'"bedrooms" is {self.bedrooms}, but {listed} of its rooms have the '
                "type bedroom. Make them agree."
            )
        for room in self.rooms:
            if room.level or room.core or room.group or room.at or room.polygon:
                raise BriefError(
                    f'room "{room.id}" has a level, core, group, pin or polygon, which '
                    "the rooms of a repeated flat cannot have. Remove it."
                )


def _count(value: Any, key: str) -> int:
    if v.whole(value, key) < 0:
        raise v.wrong(key, "a whole number from 0 up", value)
    return v.whole(value, key)


def _bedrooms(value: Any, key: str) -> int:
    if not 0 <= v.whole(value, key) <= MOST_BEDROOMS:
        raise v.wrong(key, f"a whole number from 0 to {MOST_BEDROOMS}", value)
    return v.whole(value, key)
