"""What a room's type implies: a colour, customary sizes, and who may walk through."""

from __future__ import annotations

import colorsys
import zlib
from typing import NamedTuple

Colour = tuple[int, int, int]

HALLWAYS = frozenset({"entrance", "corridor"})
WALK_THROUGH = HALLWAYS | {"living", "living_kitchen", "dining"}
ENTERED_FROM_ANY_ROOM = frozenset({"storage", "dressing", "laundry"})
SHAFTS = frozenset({"stair", "lift"})
OUTDOOR = frozenset({"balcony", "terrace"})
VOID = "void"  # the air above a tall room
SPARE = "spare"  # floor that the rooms leave over
ADDED = ("corridor", VOID, SPARE)  # types that a plan may have without the brief


class RoomType(NamedTuple):
    """Customs of a type, in metres. They guide a plan and never make it fail."""

    colour: Colour
    area: float
    min_side: float
    daylight: bool = False
    area_per_person: float | None = None  # m²; None where nobody stays


UNTYPED = RoomType((232, 228, 219), 16, 2.4)
ROOM_TYPES = {  # colour, area, min_side, daylight, area_per_person
    "entrance": RoomType((238, 226, 200), 5, 1.4),
    "corridor": RoomType((241, 238, 229), 8, 1.2),
    "living": RoomType((246, 211, 160), 24, 3.2, True, 4),
    "living_kitchen": RoomType((244, 201, 156), 32, 3.4, True, 4),
    "dining": RoomType((248, 224, 168), 13, 2.8, True, 1.5),
    "kitchen": RoomType((238, 184, 164), 10, 2.0, False, 7),
    "bedroom": RoomType((194, 217, 180), 13, 2.7, True, 12),
    "office": RoomType((203, 199, 226), 11, 2.4, True, 10),
    "bathroom": RoomType((176, 211, 228), 5.5, 1.7),
    "toilet": RoomType((192, 224, 226), 2, 1.0),
    "laundry": RoomType((197, 208, 226), 4, 1.5),
    "dressing": RoomType((220, 226, 196), 4.5, 1.5),
    "storage": RoomType((212, 208, 202), 3, 1.0),
    "stair": RoomType((206, 200, 190), 12, 2.2),
    "lift": RoomType((190, 186, 180), 4.5, 1.7),
    "classroom": RoomType((250, 226, 156), 58, 6.0, True, 2),
    "meeting": RoomType((222, 200, 222), 20, 3.0, False, 2),
    "consulting": RoomType((184, 220, 204), 15, 3.2, True, 8),
    "treatment": RoomType((170, 210, 204), 17, 3.3, False, 10),
    "changing": RoomType((204, 216, 230), 10, 2.0),
    "workshop": RoomType((222, 204, 180), 30, 3.5, False, 5),
    "garage": RoomType((200, 202, 206), 20, 3.0),
    "plant": RoomType((196, 194, 190), 10, 2.0),
    "balcony": RoomType((214, 230, 204), 6, 1.5),
    "terrace": RoomType((206, 226, 194), 15, 2.4),
    "hall": RoomType((240, 206, 170), 180, 8.0, True, 1),
    "shop": RoomType((236, 196, 200), 60, 4.0, True, 5),
    "laboratory": RoomType((190, 214, 216), 40, 3.2, False, 4.5),
    "library": RoomType((216, 200, 180), 50, 3.2, True, 4.5),
    "waiting": RoomType((244, 220, 186), 20, 2.8, False, 1.5),
    "gym": RoomType((210, 222, 170), 60, 4.0, False, 4.5),
    "shower": RoomType((168, 204, 224), 4, 1.2),
    "void": RoomType((250, 250, 250), 16, 1.0),
    "spare": RoomType((226, 226, 222), 50, 3.0, False, 10),
}
# The planner adds a void above a tall room, and spare floor; no name stands for them.
LISTED_TYPES = tuple(kind for kind in ROOM_TYPES if kind not in (VOID, SPARE))


def colour_of(room_type: str | None) -> Colour:
    """Return the colour of a type. Any other word keeps a pale colour of its own."""
    if room_type is None or room_type in ROOM_TYPES:
        return ROOM_TYPES.get(room_type or "", UNTYPED).colour
    hue = zlib.crc32(room_type.encode()) % 360 / 360
    red, green, blue = (round(255 * c) for c in colorsys.hls_to_rgb(hue, 0.82, 0.42))
    return red, green, blue


def known_type(word: str) -> str:
    """Return "living_kitchen" for "Living kitchen"; other words stay as typed."""
    plain = "_".join(word.casefold().replace("-", " ").split())
    return plain if plain in ROOM_TYPES else word
