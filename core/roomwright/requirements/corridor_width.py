"""The clear width of the corridors that are added."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import shapely

from ..geometry.floor import Floor
from ..geometry.shapes import grown
from ..model import Unmet
from ..model.axes import SAME_WALL
from ..model.room_types import HALLWAYS
from .base import (
    brief_key,
)

_NOOK = 0.1  # share of a corridor that may be narrower, as beside a column


def narrow_halls(floor: Floor, names: Iterable[str], least: float) -> list[str]:
    """Return those of some hallways that are narrower, between their walls' centres."""
    hallways = [floor.shapes[n] for n in floor.rooms if floor.space(n).type in HALLWAYS]
    ways = shapely.union_all(grown(hallways, SAME_WALL))
    wide = grown(grown(ways, -least / 2), least / 2 + SAME_WALL)
    shapes = ((name, floor.shapes[name]) for name in names)
    return [
        n for n, shape in shapes if shape.difference(wide).area > _NOOK * shape.area
    ]


def _misses(floor: Floor) -> Iterator[Unmet]:
    least = floor.programme.least_corridor
    added = floor.added_corridors
    for name in narrow_halls(floor, added, least) if least and added else ():
        what = f"is narrower than {floor.length(floor.programme.clear_corridor)}"
        yield floor.fault("corridor_width", name, what)


# The default holds too, but only a stated width keeps a method from the brief.
REQUIREMENTS = (
    replace(
        brief_key("corridor_width", lambda p: p.corridor_width),
        faults=lambda floors: (unmet for floor in floors for unmet in _misses(floor)),
    ),
)
