"""Scale area targets that do not add up to the envelope."""

from __future__ import annotations

from dataclasses import replace

from ...geometry.site import ground
from ...model.programme import Programme, Space
from ...model.room_types import HALLWAYS
from ...model.units import area_text, trimmed
from ...sizing.aims import possible_area
from .needs import CORRIDOR_SHARE

_LEAST_CORRIDOR = 0.04  # shares of the floor that added corridors may take
_MOST_CORRIDOR = 0.15
_PUBLIC = 2.5  # times as much, in a building


def fitted(
    programme: Programme, building: bool = False
) -> tuple[Programme, str | None]:
    """Return one storey with its targets scaled to the floor, and a notice if so.

    Only areas given as one number are scaled, all by the same factor, and only if
    their tolerance cannot take up the difference. Ranges and fixed sizes stand.
    """
    if programme.envelope is None:
        return programme, None
    voids = programme.whole.tall_below(programme.levels[0])
    floor = ground(programme.envelope).area - sum(s.usual_area for s in voids)
    several = len(programme.whole.levels) > 1  # cores are the same on all
    scalable = [
        s for s in programme.spaces if s.target and not (s.size or (s.core and several))
    ]
    least = sum(possible_area(space)[0] for space in programme.spaces)
    most = sum(possible_area(space)[1] for space in programme.spaces)
    corridors = floor * programme.needs_access * (_PUBLIC if building else 1)
    hall = any(space.type in HALLWAYS for space in programme.spaces)
    too_large = least > floor * (1 + 1e-4) - corridors * _LEAST_CORRIDOR * (not hall)
    too_small = most < floor * (1 - 1e-4) - corridors * _MOST_CORRIDOR
    if not scalable or not (too_large or too_small):
        return programme, None
    others = [space for space in programme.spaces if space not in scalable]
    taken = sum(_claim(space, too_small) for space in others)
    asked = sum(space.target or 0.0 for space in scalable)
    factor = (floor - corridors * CORRIDOR_SHARE - taken) / asked
    if factor <= 0 or (factor > 1) != too_small:
        return programme, None
    spaces = tuple(_scaled(s, factor) if s in scalable else s for s in programme.spaces)
    notice = (
        f"The area targets add up to {area_text(asked, programme.units)}, but the "
        f"envelope leaves {area_text(asked * factor, programme.units)} for those "
        f"rooms. Each was scaled to {trimmed(100 * factor, 1)} % of its target."
    )
    return replace(programme, spaces=spaces), notice


def _claim(space: Space, plenty: bool) -> float:
    """Return the floor kept for a room without a target: near one end of its range."""
    low, high = possible_area(space)
    if plenty:
        return high - (high - low) / 4
    usual = min(max(low, space.custom.area), high)
    return low + (usual - low) / 4 if low > space.min_side**2 else usual


def _scaled(space: Space, factor: float) -> Space:
    low, high = space.area
    target = space.target and space.target * factor
    return replace(space, target=target, area=(low * factor, high * factor))
