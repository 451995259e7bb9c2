"""The rooms that a kind of flat has, for a shell of some area."""

from __future__ import annotations

from dataclasses import replace

from ...model.flat_rooms import LEAST_AREA, LIT, listed_rooms, rooms_span
from ...model.programme import FlatKind, Space, Span
from ...requirements.limits import common

_BEDROOM_FRONT, _LIVING_FRONT = 2.7, 3.4  # metres of facade
_SMALLEST_LIVING, _LARGEST_LIVING = 19.0, 44.0  # beyond that, the kitchen is a room
_BESIDE_BEDROOMS, _EACH_BEDROOM = 38.0, 17.0  # m² of a flat that is just comfortable
_SCALES = (0.8, 1.3)  # of the rooms, as a flat is tighter or roomier than that
# The m² beyond it from which a flat has a shower, with two bedrooms or more; a store.
_SHOWER_FOR_TWO, _SHOWER_FOR_MORE, _STORE, _STORE_IF_PLAIN = 8.0, -2.0, 4.0, 20.0
_WALLS_OF_A_ROOM = 3.3  # over the root of its area: its share of wall, over a flat's


def frontage(kind: FlatKind) -> float:
    """Return the length of facade that the rooms of a kind need."""
    if not kind.spaces:
        return _LIVING_FRONT + _BEDROOM_FRONT * kind.bedrooms
    lit = (s for s in kind.spaces if s.daylight or s.likes_daylight)
    return sum(max(s.min_side, s.custom.min_side) for s in lit) or _BEDROOM_FRONT


def areas_of(kind: FlatKind) -> Span:
    """Return the areas that suit both a kind and its own rooms, if any do."""
    least, most = common(kind.area, rooms_span(kind))
    return (least, most) if least < most and not kind.scales else kind.area


def rooms_of(kind: FlatKind, area: float, plain: bool = False) -> tuple[Space, ...]:
    """Return rooms to fill a shell. A `plain` flat has only what it must have."""
    if kind.spaces:
        return tuple(_gross(s, kind) for s in listed_rooms(kind, area / kind.gross))
    beds = kind.bedrooms
    roomy = area - _BESIDE_BEDROOMS - _EACH_BEDROOM * beds
    scale = min(max(area / (area - roomy), _SCALES[0]), _SCALES[1])
    rooms = [
        _room("hall", "Hall", "entrance", 3.0, min(14.5, 5 + 2.5 * beds * scale), 1.2),
        _room("bathroom", "Bathroom", "bathroom", 4.2, 6.8 * scale, 1.7),
    ]
    for n in range(beds):
        least, most = (12.0, 17.0) if n == 0 else (9.5, 15.0)
        least = max(least * min(scale, 1.1) * (0.9 if plain else 1), 8.3)
        name = "Bedroom" if beds == 1 else f"Bedroom {n + 1}"
        side = 2.7 if n == 0 and not plain else 2.4
        rooms.append(
            _room(f"bedroom-{n + 1}", name, "bedroom", least, most * scale, side)
        )
    if (
        not plain
        and beds >= 2
        and roomy > (_SHOWER_FOR_TWO if beds == 2 else _SHOWER_FOR_MORE)
    ):
        rooms.append(_room("shower", "Shower", "bathroom", 3.6, 5.5, 1.5))
    if roomy > (_STORE_IF_PLAIN if plain else _STORE):
        rooms.append(_room("store", "Store", "storage", 1.5, 3 + roomy / 7, 1.1))
    rest = area - sum(room.usual_area for room in rooms)
    living = "living_kitchen"
    if rest > _LARGEST_LIVING and not plain:
        rooms.append(_room("kitchen", "Kitchen", "kitchen", 9.0, 0.3 * rest, 2.2))
        living, rest = "living", rest - rooms[-1].usual_area
    least = max(_SMALLEST_LIVING, (0.65 if plain else 0.8) * rest)
    side = 3.0 if rest < 24 else 3.3 if rest < 34 else 3.6
    rooms.append(_room("living", "Living", living, least, max(1.25 * rest, 26), side))
    floors = (LEAST_AREA.get(r.type or "", 0) * kind.gross**2 for r in rooms)
    return tuple(
        replace(r, area=(max(r.area[0], low), r.area[1]))
        for r, low in zip(rooms, floors)
    )


def _room(
    name: str, label: str, kind: str, least: float, most: float, side: float
) -> Space:
    lit = kind in LIT
    return Space(name, label, kind, area=(least, most), min_side=side, daylight=lit)


def _gross(space: Space, kind: FlatKind) -> Space:
    """Allow for the walls round a room whose area is net; a small room has more."""
    if kind.gross == 1:
        return space
    factor = 1 + (kind.gross - 1) * _WALLS_OF_A_ROOM / space.usual_area**0.5
    least, most = (factor * limit for limit in space.area)
    return replace(
        space,
        target=space.target and space.target * factor,
        area=(1.02 * least, max(0.98 * most, 1.02 * least)),
        min_side=space.min_side and space.min_side + 1.6 * (kind.gross - 1),
    )
