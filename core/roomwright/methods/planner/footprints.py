"""The outline that each storey of a free building takes from the one before it."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import replace

from shapely import Geometry, Polygon

from ...geometry.outside import street_side
from ...geometry.shapes import (
    largest,
    rings,
    room_shape,
    welded,
    without_slivers,
)
from ...geometry.walls import outward, walls_of
from ...model import Envelope, PlacedRoom
from ...model.constants import ROOMS_SHARE
from ...model.geometry import Ring, Segment
from ...model.programme import Programme, Space
from .needs import Needs
from .shapes import with_a_wing
from .stack import Stack

_FILLED = 0.86  # of an outline; a storey with less may leave some of it unbuilt
_MORE_CORRIDORS = 1.07  # in a deep base, than in the wings above it
_NEAR_ITS_LIMIT = 0.8  # of the way from a target
_SEAM = 1e-4


def within(
    stack: Stack, level: int, near: int, outline: Polygon, rng: random.Random
) -> tuple[Programme, bool]:
    """Return a storey in the outline of a near one, and whether it leaves yards."""
    storey, growth = stack.storeys[level], stack.area(level) / stack.area(near)
    if stack.on_a_base and level < near and growth * _FILLED > 1:
        needs = Needs(storey, None)
        depth = max(2 * needs.band + needs.wide_passage, needs.deepest)
        more = (growth * _MORE_CORRIDORS - 1) * outline.area
        outline = with_a_wing(outline, more, depth, rng)
    ring, *holes = rings(outline)
    envelope = Envelope(ring, tuple(holes), _on_the_street(storey, ring))
    floor = outline.area * (ROOMS_SHARE if stack.public else 1.0)
    storey = replace(storey, envelope=envelope, lot=None, entered=storey.needs_access)
    return storey, stack.area(level) < _FILLED * floor


def resized(storey: Programme, factor: float) -> Programme:
    """Return a storey whose rooms aim at more or less floor, as far as they may."""

    def changed(space: Space) -> Space:
        if not space.target:
            return space
        least, most = (_NEAR_ITS_LIMIT * (x - space.target) for x in space.area)
        change = min(max(space.target * (factor - 1), least), most)
        return replace(space, target=space.target + change)

    return replace(storey, spaces=tuple(map(changed, storey.spaces)))


def footprint(rooms: Sequence[PlacedRoom], body: Geometry | None) -> Polygon:
    """Return the outline of some rooms, as far as it lies within a box."""
    whole = welded(list(map(room_shape, rooms)), _SEAM)
    if body:
        whole = without_slivers(whole & body, 2 * _SEAM)
    return largest(whole).simplify(10 * _SEAM)


def _on_the_street(storey: Programme, outline: Ring) -> Segment | None:
    """Return the wall for the front door of a free building, on the storey with one."""
    side = street_side(storey.whole)
    walls = [w for w in walls_of(outline) if storey.side_faced(outward(w)) == side]
    entered = (
        walls and storey.levels[0] == storey.entrance_level and storey.needs_access
    )
    return max(walls, key=lambda wall: math.dist(*wall)) if entered else None
