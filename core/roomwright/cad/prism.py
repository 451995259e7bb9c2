"""Solids as plain data, in the brief's units and coordinates. Standard library only."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.geometry import Ring
from ..model.room_types import Colour

Point3 = tuple[float, float, float]

# The kinds of part. A lintel is the wall above an opening; a sill is the wall below.
PART_COLOURS: dict[str, Colour] = {
    "wall": (120, 122, 126),
    "lintel": (120, 122, 126),
    "sill": (120, 122, 126),
    "door": (166, 124, 82),
    "window": (120, 180, 222),
    "column": (84, 86, 90),
    "duct": (176, 170, 190),
    "outdoor": (200, 208, 190),
    "rail": (150, 154, 160),
    "furniture": (226, 218, 204),
    "stair": (186, 180, 170),
    "slab": (196, 196, 192),
    "roof": (158, 162, 166),
}


@dataclass(frozen=True)
class Prism:
    """An anticlockwise outline, less its clockwise holes, between two heights."""

    outline: Ring
    holes: tuple[Ring, ...]
    bottom: float
    top: float

    def raised(self, by: float) -> Prism:
        """Return it moved up."""
        return Prism(self.outline, self.holes, self.bottom + by, self.top + by)


@dataclass(frozen=True)
class RoomSolid:
    """A room, to its wall centre lines and the floor above.

    `name` is what a label says; `label_point` lies on the floor, inside the room.
    """

    id: str
    name: str
    type: str | None
    group: str | None
    level: int
    area: float
    colour: Colour
    label_point: Point3
    prism: Prism
    net_area: float | None = None


@dataclass(frozen=True)
class Part:
    """Something built. `kind` is a key of PART_COLOURS; furniture has its `name`."""

    kind: str
    level: int
    prism: Prism
    name: str = ""

    @property
    def colour(self) -> Colour:
        """The colour of its kind."""
        return PART_COLOURS[self.kind]


@dataclass(frozen=True)
class PlanSolids:
    """One plan on all its levels. `rooms` are in the plan's order."""

    units: str
    rooms: tuple[RoomSolid, ...]
    parts: tuple[Part, ...]

    def of_kind(self, *kinds: str) -> list[Part]:
        """Return the parts of some kinds, such as "door"."""
        return [part for part in self.parts if part.kind in kinds]

    @property
    def walls(self) -> list[Part]:
        """The pieces that make up the walls, round their doors and windows."""
        return self.of_kind("wall", "lintel", "sill")
