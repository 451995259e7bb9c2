"""Which walls give daylight, and how much of them a room has."""

from __future__ import annotations

from ..model.axes import SAME_WALL
from ..model.constants import LEAST_WINDOW
from ..model.envelope import Envelope
from ..model.geometry import Segment
from .floor import Floor
from .walls import along, length_of, walls_of


def lit_walls(envelope: Envelope) -> list[Segment]:
    """Return the windows; without any, the facades; without those, the outline."""
    return list(envelope.windows or envelope.facades or walls_of(envelope.outline))


def facades_of(envelope: Envelope) -> list[Segment]:
    """Return the walls in the open air: as stated, or else those with windows."""
    if envelope.facades or not envelope.windows:
        return list(envelope.facades or walls_of(envelope.outline))
    walls = walls_of(envelope.outline, envelope.holes)
    return [wall for wall in walls if along([wall], envelope.windows)]


def lit_walls_of(floor: Floor) -> list[Segment]:
    """Return the walls through which a storey gets daylight."""
    envelope = floor.programme.envelope
    return lit_walls(envelope) if envelope else floor.outer_walls


def lit_length(floor: Floor, name: str) -> float:
    """Return a room's length of wall that gives daylight."""
    return length_of(along(floor.walls[name], lit_walls_of(floor)))


def has_daylight(floor: Floor, name: str) -> bool:
    """Tell whether a room has enough of a lit wall to count."""
    return lit_length(floor, name) >= LEAST_WINDOW - SAME_WALL / 2
