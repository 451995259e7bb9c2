"""The floor of a room between the faces of its walls.

Partitions are centred on the rooms' outlines. An outer wall has its inner face where
a partition would, and its extra thickness outside. A party wall is centred.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import shapely

from ..model import PlacedRoom
from ..model.room_types import OUTDOOR
from ..model.uses import homes
from .floor import Floor
from .shapes import inset

OUTER_WALL = 2.0  # times the thickness of a partition
PARTY_WALL = 5 / 3


def measured(floor: Floor, name: str) -> Any:
    """Return the shape that the brief's areas and least sides are measured on."""
    return net_shape(floor, name) if floor.programme.net else floor.shapes[name]


def net_shape(floor: Floor, name: str) -> Any:
    """Return a room's floor between its walls' faces; it may be in pieces, or empty."""
    room, half = floor.rooms[name], floor.programme.wall_thickness / 2
    shape = inset(room.polygon, room.holes, half)
    flats = floor.once(flats_on)
    if not flats and room.type not in OUTDOOR:
        return shape
    for (a, b), stretches in floor.shared.items():
        if a != name:
            continue
        other = floor.rooms[b]
        if room.type in OUTDOOR and other.type not in OUTDOOR:
            reach = (2 * OUTER_WALL - 1) * half
        elif is_party_wall((room, other), flats):
            reach = PARTY_WALL * half
        else:
            continue
        lines = shapely.MultiLineString(stretches)
        shape = shape.difference(lines.buffer(reach, cap_style="square"))
    return shape


def flats_on(floor: Floor) -> set[str]:
    """Return the groups of a storey that are homes."""
    return homes(floor.rooms.values())


def is_party_wall(rooms: Sequence[PlacedRoom], flats: set[str]) -> bool:
    """Tell whether the wall between two rooms parts a flat from its neighbours."""
    groups = {room.group for room in rooms}
    indoors = all(room.type not in OUTDOOR for room in rooms)
    return indoors and len(groups) == 2 and not groups.isdisjoint(flats)
