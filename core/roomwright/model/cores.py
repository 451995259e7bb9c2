"""Stairs and lifts that can only be meant as cores, though a brief does not say so."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any

from .room import Room
from .room_types import SHAFTS
from .values import Range
from .words import folded


def implied_cores(rooms: Sequence[Room]) -> list[bool]:
    """Tell for each room if it is a shaft named on several storeys, or the only one."""
    storeys = Counter(name for name, _ in {(_name(room), room.level) for room in rooms})
    of_type = Counter(room.type for room in rooms)
    several = len({room.level for room in rooms}) > 1
    return [
        room.type in SHAFTS
        and (storeys[_name(room)] > 1 or (several and of_type[room.type] == 1))
        for room in rooms
    ]


def first_listings(rooms: Sequence[Room]) -> list[int]:
    """Return where each room is first listed: the nth core of a name, on any storey."""
    on_storey: Counter[tuple[str, object]] = Counter()
    first: dict[tuple[str, int], int] = {}
    places = []
    for place, room in enumerate(rooms):
        on_storey[_name(room), room.level] += 1
        core = _name(room), on_storey[_name(room), room.level]
        places.append(first.setdefault(core, place) if room.core else place)
    return places


def as_one(listings: Sequence[Room]) -> tuple[Room, list[str]]:
    """Return a core with the keys of all its listings, and those that differ."""
    if len(listings) == 1:
        return listings[0], []
    keys: dict[str, Any] = {}
    differing = []
    for field in fields(Room):
        values = (getattr(room, field.name) for room in listings)
        stated = list(dict.fromkeys(v for v in values if v != field.default))
        if stated and field.name not in _OF_A_LISTING:
            keys[field.name] = max(stated, key=_SIZES.get(field.name, lambda _: 0))
            if len(stated) > 1:
                differing.append(field.name)
    return replace(listings[0], **keys), differing


def _largest(area: float | Range) -> float:
    return max(end or 0.0 for end in area) if isinstance(area, tuple) else area


_OF_A_LISTING = ("id", "name", "level")
_SIZES: dict[str, Callable[[Any], float]] = {
    **dict.fromkeys(("area", "min_side", "width", "depth"), _largest),
    "size": math.prod,
}


def _name(room: Room) -> str:
    return folded(room.name or room.id)
