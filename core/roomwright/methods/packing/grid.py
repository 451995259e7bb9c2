"""The module, the corridor's width, and the sizes that each room may take.

Lengths are whole ticks, so that walls which meet are equal and not merely close.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ...model.constants import EASY_RATIO
from ...model.lists import listed
from ...model.programme import ANY, Programme, Space
from ...model.room_types import ROOM_TYPES
from ...model.units import IMPERIAL_UNITS, length_text
from ...quality.score import comfortable_side
from ...requirements import shape_of
from ...sizing.aims import usual_area

TICK = 1e-4  # metres; a whole number of them makes an inch
Rect = tuple[int, int, int, int]  # west, south, east, north

_CORRIDOR = ROOM_TYPES["corridor"].min_side
_WIDEST_DERIVED, _WIDEST_FOR_AREAS = 1.5, 0.75  # the latter, if a room has no size
_USUAL_MODULE, _TWO_FEET = 0.6, 0.6096
_NEARLY_A_METRE, _ON_MODULE = 0.999, 0.0005
_FINEST_STEP = 0.3
_MOST_SIZES = 12
_MOST_SIDES = 200
_FINER_STEPS = ((1, 0.5), (2, 0.5), (4, 0.5), (12, math.inf))  # each with a decent flaw
_NEARLY_AS_GOOD = 0.35

# The weights of a size's flaws.
_OFF_TARGET, _OFF_USUAL, _ANY_LENGTH = 2.5, 0.8, 0.05
_LONG, _NARROW = 1.2, 2.0


class Size(NamedTuple):
    """A room's extent along x and y, and how far that is from its ideal."""

    width: int
    depth: int
    flaw: float = 0.0


@dataclass(frozen=True)
class Dimensions:
    """The dimensions that a packing is made of."""

    module: int
    corridor: int
    door: int
    sizes: dict[str, list[Size]]
    notes: list[str]

    @property
    def coarse(self) -> bool:
        """Whether all rooms are made of cells as wide as a corridor."""
        return self.corridor == self.module and not any(
            side % self.module
            for sizes in self.sizes.values()
            for size in sizes
            for side in size[:2]
        )


def ticks(metres: float) -> int:
    """Return a length in ticks."""
    return round(metres / TICK)


def grid_of(programme: Programme) -> Dimensions:
    """Return the grid of a brief, and what the designer should know about it."""
    module = max(1, ticks(programme.module or 0) or _derived(programme))
    door = ticks(programme.door_width)
    wanted = max(door, ticks(_CORRIDOR))
    corridor = module if module >= door else math.ceil(wanted / module) * module
    sizes = {s.id: _sizes(s, module, corridor, programme) for s in programme.spaces}
    step = length_text(module * TICK, programme.units)
    notes = []
    if not programme.module and module >= ticks(_FINEST_STEP):
        notes.append(f"The brief has no module; {step} is used.")
    if free := [s.id for s in programme.spaces if not s.size]:
        notes.append(f"Sizes were chosen for the rooms that have none: {listed(free)}.")
    off = [
        n
        for n, some in sizes.items()
        if any(s[0] % module + s[1] % module for s in some)
    ]
    if off and (programme.module or module >= ticks(_FINEST_STEP)):
        notes.append(
            f"These rooms leave the module of {step} to keep their size: {listed(off)}."
        )
    return Dimensions(module, corridor, door, sizes, notes)


def _derived(programme: Programme) -> int:
    """Return the largest module, up to a corridor's width, that all sizes share."""
    sides = [ticks(side) for s in programme.spaces for side in s.size or ()]
    if not sides:
        return ticks(_TWO_FEET if programme.units in IMPERIAL_UNITS else _USUAL_MODULE)
    shared = math.gcd(*sides)
    fixed = all(space.size for space in programme.spaces)
    # A module just under a metre would make corridors of one cell too narrow.
    parts = math.ceil(shared / ticks(_WIDEST_DERIVED if fixed else _WIDEST_FOR_AREAS))
    while (
        shared % parts or _WIDEST_FOR_AREAS < shared // parts * TICK < _NEARLY_A_METRE
    ):
        parts += 1
    return shared // parts


def _sizes(
    space: Space, module: int, corridor: int, programme: Programme
) -> list[Size]:
    shape = shape_of(space).loosened()
    if shape.size:
        width, depth = (_snapped(ticks(side), module) for side in shape.size)
        turns = [Size(*s) for s in dict.fromkeys([(width, depth), (depth, width)])]
        fit = [s for s in turns if shape.admits(s.width * TICK, s.depth * TICK)]
        return fit or turns
    step = math.ceil(ticks(_FINEST_STEP) / module) * module
    found: list[Size] = []
    # A room leaves a stated module only for its limits; any other, for its shape too.
    for finer, decent in _FINER_STEPS:
        found += _on_step(space, max(1, step // finer), corridor, programme)
        found = sorted(set(found), key=lambda size: (size.flaw, size))
        modular = [s for s in found if not s.width % module + s.depth % module]
        if programme.module and modular:
            found, decent = modular, math.inf
        if found and found[0].flaw <= decent:
            slack = math.inf if space.type == "corridor" else _NEARLY_AS_GOOD
            return [s for s in found[:_MOST_SIZES] if s.flaw <= found[0].flaw + slack]
    side = max(ticks(math.sqrt(usual_area(space))), corridor)
    return [Size(side, side)]  # its limits clash; the review says which


def _snapped(side: int, module: int) -> int:
    nearest = round(side / module) * module
    return max(1, nearest if abs(nearest - side) <= ticks(_ON_MODULE) else side)


def _on_step(
    space: Space, step: int, corridor: int, programme: Programme
) -> list[Size]:
    ideal, shape = usual_area(space), shape_of(space)
    least = min(programme.door_width, math.sqrt(ideal))
    ends = [end for end in (*shape.width, *shape.depth) if 0 < end < math.inf]
    longest = max(3 * math.sqrt(ideal), EASY_RATIO * shape.min_side, *ends)
    if space.type == "corridor":
        longest = max(longest, 2 * ideal / (corridor * TICK))
    step *= math.ceil(ticks(longest) / step / _MOST_SIDES)
    sides = {*range(step, ticks(longest) + step, step)}
    widths, depths = (
        sorted(
            sides
            | {ticks(end) for end in span if 0 < end == span[0] > span[1] - step * TICK}
        )
        for span in (shape.width, shape.depth)
    )
    flaw = _flaws(space, corridor * TICK)
    return [
        Size(w, d, round(flaw(w * TICK, d * TICK), 6))
        for w in widths
        for d in depths
        if min(w, d) >= ticks(least) and shape.admits(w * TICK, d * TICK)
    ]


def _flaws(space: Space, corridor: float) -> Callable[[float, float], float]:
    """Return how far a width and depth are from a room's ideal."""
    ideal, comfortable = usual_area(space), comfortable_side(space)

    def flaw(width: float, depth: float) -> float:
        short, long = sorted((width, depth))
        off = abs(math.log(width * depth / ideal))
        if space.type == "corridor":
            astray = abs(math.log(short / max(corridor, space.min_side)))
            return _NARROW * astray + off * (_ANY_LENGTH if space.area == ANY else 1)
        return (
            off * (_OFF_TARGET if space.target else _OFF_USUAL)
            + _LONG * max(0.0, math.log(long / short / EASY_RATIO))
            + _NARROW * max(0.0, 1 - short / comfortable)
        )

    return flaw
