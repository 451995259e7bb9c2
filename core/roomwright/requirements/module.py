"""Walls on a grid, which is set out from the south-west corner of the building.

A wall may also run on from one of the envelope, or one that is drawn. On a lot the
sizes of the rooms go first, so there the module is a wish.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..geometry.boxes import hull
from ..geometry.drawn import drawn_for, drawn_on, width_made
from ..geometry.floor import Floor
from ..geometry.shapes import shape_walls
from ..geometry.site import rings
from ..geometry.walls import along, length_of, walls_of
from ..model import Unmet
from ..model.axes import SAME_WALL, turning
from ..model.constants import CUSTOM_WEIGHT
from ..model.geometry import Segment, bounds
from ..model.lists import listed
from ..model.room_types import HALLWAYS
from .base import brief_key


def _drawn_walls(floor: Floor) -> list[Segment]:
    if not floor.once(drawn_for):
        return []
    storey = floor.programme.storey(floor.level)
    halls = [s for n, s in floor.shapes.items() if floor.space(n).type in HALLWAYS]
    drawing = drawn_on(storey, width_made(storey, halls))
    shapes = (*drawing.rooms.values(), *drawing.corridors)
    return [*drawing.walls, *(wall for each in shapes for wall in shape_walls(each))]


def _misses(floor: Floor) -> Iterator[Unmet]:
    programme, envelope = floor.programme, floor.programme.envelope
    step, turn = programme.module or 1.0, turning(-programme.angle)
    given = (
        [wall for ring in rings(envelope) for wall in walls_of(ring)]
        if envelope
        else []
    )
    given += _drawn_walls(floor)
    corners = [turn(start) for start, _ in given]
    origin = (
        bounds(map(turn, envelope.outline)) if envelope else hull(floor.boxes.values())
    )

    def on_a_line(axis: int, start: float, end: float) -> bool:
        offsets = [math.remainder(start - origin[axis], step)]
        offsets += (start - corner[axis] for corner in corners)
        return max(abs(end - start), min(map(abs, offsets))) <= SAME_WALL

    def stands(wall: Segment) -> bool:
        if any(map(on_a_line, (0, 1), *map(turn, wall))):
            return True
        return length_of(along([wall], given)) >= math.dist(*wall) - SAME_WALL

    if off := [n for n, walls in floor.walls.items() if not all(map(stands, walls))]:
        names = listed([programme.called(name) for name in off])
        reason = f"Walls of {names} are off the module of {floor.length(step)}."
        weight, place = CUSTOM_WEIGHT if programme.lot else None, floor.inside(off[0])
        yield Unmet("module", reason, tuple(off), place, floor.level, weight=weight)


REQUIREMENTS = (brief_key("module", lambda p: p.module, _misses),)
