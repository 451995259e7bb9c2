"""What is customary in a plan: Laignel's Table 1, the rules of 4.2, and furniture.

Customs guide a search and lower a score. They never make a plan fail, and whatever
the brief states goes before them.
"""

from __future__ import annotations

import math

from ..geometry import privacy
from ..model.constants import EASY_RATIO
from ..model.flights import PRIVATE as PRIVATE_FLIGHT
from ..model.programme import Programme, Space
from ..model.room_types import HALLWAYS, OUTDOOR

LIVING, DAY_ROOMS, WASHROOMS = privacy.LIVING, privacy.DAY_ROOMS, privacy.WASHROOMS
PRIVATE = WASHROOMS | {"bedroom", "laundry", "dressing"}
WET = WASHROOMS | {"kitchen", "living_kitchen", "laundry"}
WINDOWLESS = HALLWAYS | {"toilet", "laundry", "dressing", "storage"}
_SERVICE = WINDOWLESS | WASHROOMS

# The types that should touch in a home, and how much that matters.
TOGETHER_AT_HOME = (
    ("kitchen", "dining", 8.0),
    ("dining", "living", 6.0),
    ("dining", "living_kitchen", 6.0),
    ("garage", "laundry", 1.0),
)

DUCT_REACH = 1.5  # metres of pipe that a wet room may have, unless it must touch
FLOOR_PER_WINDOW = 9.0  # m² lit by a metre of window: glass is a sixth of the floor
DEEPEST_ROOM = 11.0  # m² behind a metre of facade, beyond which a room is dim
LARGEST_HALL = 14.0  # m²; a larger entrance must be as wide as a room
OPEN_SIDE = 1.5  # metres of facade that a balcony should have
NOOK_SHARE = 0.65  # of its usual area, below which a room is only a nook

# The clear rectangle that takes a room's furniture and the space to use it.
_FURNITURE = {
    "bedroom": (2.7, 3.0),  # a double bed, with a way round three sides
    "living": (3.3, 3.6),  # a sofa, a low table and chairs
    "living_kitchen": (3.3, 5.0),
    "dining": (2.6, 3.0),  # a table for six
    "kitchen": (1.8, 2.4),  # a run of four units, and room to work
    "office": (2.2, 2.6),
    "bathroom": (1.7, 1.9),  # a bath along one wall, and a basin
    "toilet": (1.0, 1.4),
    "laundry": (1.3, 1.5),
    "dressing": (1.4, 1.6),
}
_FURNISHED_SHARE = 0.85
_PRIVATE_STAIR = 8.0  # m²


def furniture(space: Space) -> tuple[float, float]:
    """Return the short and long side of the clear floor that a room should have.

    It shrinks for a room that the brief makes too small for the usual furniture.
    """
    if space.size:
        return min(space.size), max(space.size)
    if is_private_stair(space):
        return (PRIVATE_FLIGHT.width,) * 2
    short, long = _FURNITURE.get(space.type or "", (space.custom.min_side,) * 2)
    largest = space.target or space.area[1]
    scale = min(1.0, math.sqrt(_FURNISHED_SHARE * largest / (short * long)))
    return min(short * scale, space.width[1], space.depth[1]), long * scale


def is_private_stair(space: Space) -> bool:
    """Tell whether a stair is so small that any shape will do which takes a flight."""
    return space.is_stair and space.usual_area <= _PRIVATE_STAIR


def wants_light(space: Space) -> bool:
    """Tell whether the brief, or else its type, gives a room a window."""
    return space.daylight or space.likes_daylight


def left_to_custom(programme: Programme, a: Space, b: Space) -> bool:
    """Tell whether the brief says nothing of how two rooms stand to each other."""
    return all({link.a, link.b} != {a.id, b.id} for link in programme.links)


def likes_duct(space: Space) -> bool:
    """Tell whether a room is wet, and the brief leaves its place to custom."""
    return space.type in WET and not (space.duct or space.duct_distance)


def care(space: Space) -> float:
    """Return how much the shape of a room matters."""
    if space.type in LIVING:
        return 1.3
    return 0.3 if space.type in HALLWAYS else 0.6 if space.type in _SERVICE else 1.0


def easy_ratio(space: Space) -> float:
    """Return how many times as long as wide a room may be before anyone minds."""
    if space.size or space.type == "corridor" or is_private_stair(space):
        return math.inf
    if space.type == "entrance" or space.type in OUTDOOR:
        return 4.0
    return 1.9 if space.type in _SERVICE or space.type == "kitchen" else EASY_RATIO
