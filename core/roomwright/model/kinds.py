"""What form a brief has: a matrix, a list of rooms that need corridors, or a shell."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from .axes import slanted_wall
from .constants import LARGEST_HOME, ROOMS_SHARE
from .geometry import signed_area

if TYPE_CHECKING:
    from .programme import Programme

LARGEST_FLAT = 16  # rooms
_MOST_WITHOUT_A_HALL = 8  # rooms of a bare list that may simply fill a rectangle
_COOKED_IN = ("kitchen", "living_kitchen")
_MOST_TO_TILE = 3  # rooms of fixed size
_FEW_CONTACTS = 0.6  # for each room: suites, and a handful more
_FEWEST_ON_A_CORRIDOR = 6  # rooms
_WITH_CORRIDORS = (0.5, 0.93)  # the share of an outline that rooms then take


def is_large(programme: Programme) -> bool:
    """Tell whether a storey is larger than a home's usually is."""
    if programme.envelope:
        return abs(signed_area(programme.envelope.outline)) > LARGEST_HOME
    largest = max(map(programme.share_of, programme.levels))
    return largest > ROOMS_SHARE * LARGEST_HOME


def is_a_room_list(programme: Programme) -> bool:
    """Tell a list of sized rooms from a matrix, whose relations give the layout."""
    spaces, envelope = programme.spaces, programme.envelope
    if envelope and len(programme.levels) > 1:
        rings = (envelope.outline, *envelope.holes)
        if slanted_wall(rings, programme.angle):
            return True  # no other kind of plan can be made there
    sized = [s for s in spaces if s.area != (0, math.inf) or s.size or s.polygon]
    if 2 * len(sized) < len(spaces):
        return False
    contacts = sum(link.touching for link in programme.links) / len(spaces)
    if contacts > _FEW_CONTACTS / (1 if len(spaces) > LARGEST_FLAT else 3):
        return False
    types = {space.type for space in spaces}
    whole_home = "bedroom" in types and not types.isdisjoint(_COOKED_IN)
    if (
        programme.use == "home"
        and whole_home
        and (programme.levels[1:] or not envelope)
    ):
        return True
    if envelope:
        return len(spaces) > LARGEST_FLAT or _leaves_room_for_corridors(programme)
    fixed = sum(
        bool(space.size) or 0 < space.width[0] == space.width[1] for space in spaces
    )
    return len(spaces) > _MOST_WITHOUT_A_HALL or fixed > _MOST_TO_TILE


def _leaves_room_for_corridors(programme: Programme) -> bool:
    """Tell whether the rooms fall short of the outline by what corridors take."""
    envelope, spaces = programme.envelope, programme.spaces
    if not envelope or programme.rectangular or len(spaces) < _FEWEST_ON_A_CORRIDOR:
        return False
    outer, *holes = (abs(signed_area(r)) for r in (envelope.outline, *envelope.holes))
    floors = map(programme.on_level, programme.levels)
    share = max(sum(s.usual_area for s in f) for f in floors) / (outer - sum(holes))
    return _WITH_CORRIDORS[0] < share < _WITH_CORRIDORS[1]


def is_a_shell(programme: Programme) -> bool:
    """Tell whether rooms of any shape are to fill a shell with its doors and ducts."""
    shell = programme.envelope
    if not shell or programme.flats or programme.rectangular:
        return False
    fitted_out = shell.entrance or shell.windows or shell.ducts or shell.columns
    return bool(fitted_out or programme.adds_corridors)


def is_a_flat(programme: Programme) -> bool:
    """Tell whether it is a home on one storey of a shell."""
    one_storey = len(programme.levels) == 1
    return programme.use == "home" and one_storey and is_a_shell(programme)
