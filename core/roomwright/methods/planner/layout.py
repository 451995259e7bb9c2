"""A storey as the search leaves it, and the rooms that it makes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, Polygon

from ...model import PlacedRoom
from ...search.arrays import Records
from .assembly import assembled, placed, with_leftovers
from .context import moved_shape
from .kernel.home import main_body
from .kernel.records import NONE
from .partition import Partition
from .problem import Posed
from .sheets import Sheet
from .squaring import squared
from .suites import unfolded

if TYPE_CHECKING:
    from .storey import Storey

_MOST_SQUARED = 20  # rooms


@dataclass(frozen=True, eq=False)
class Layout:
    """A laid-out tree, whether it seems to meet the musts, and its rank."""

    storey: Storey
    posed: Posed
    nodes: Records
    valid: bool
    rank: float

    @cached_property
    def middles(self) -> NDArray[np.complex128]:
        """Where its rooms lie, whatever the frame, in sides of a square floor."""
        boxes = self.nodes["box"][: self.posed.needs.bodies]
        x, y = ((boxes[:, :2] + boxes[:, 2:]) / 2).T
        scale = 1 / math.sqrt(self.posed.problem.floor)
        return (x + 1j * y) * cmath.rect(scale, self.angle)

    @property
    def angle(self) -> float:
        """The direction of its lattice."""
        return self.posed.lattice.site.angle if self.posed.lattice else 0.0

    def pieces(self) -> list[tuple[int, Geometry]]:
        """Return the floor of each piece, with its room, in the site's coordinates."""
        problem, lattice, found = self.posed.problem, self.posed.lattice, []
        nodes = self.nodes[: problem.pieces]
        for node in nodes[nodes["used"] & (nodes["area"] > 0)]:
            box = tuple(node["box"].tolist())
            sheet = lattice.sheet_at(box) if lattice else Sheet(Polygon())
            shape = sheet.shape(box)
            if not node["solid"]:
                shape = shape.intersection(sheet.floor)
            if node["room"] != problem.yard:
                found.append((int(node["room"]), shape))
        return found

    def corridors(self) -> list[Polygon]:
        """Return its straight corridors, in the brief's coordinates."""
        nodes, lattice = self.nodes[: self.posed.problem.pieces], self.posed.lattice
        boxes = nodes["box"][nodes["used"] & (nodes["gauge"] > 0) & (nodes["area"] > 0)]
        if lattice is None:
            return [shapely.box(*box) for box in boxes]
        shapes = (lattice.sheet_at(box).shape(box) for box in boxes)
        return [moved_shape(shape, lattice.site.to_brief) for shape in shapes]

    def main_body(self) -> Geometry | None:
        """Return the box of a free house on which its next storey stands."""
        problem = self.posed.problem
        if not problem.free or problem.main_stair == NONE:
            return None
        branch = cast(Any, main_body).py_func(problem, self.nodes.view(np.recarray))
        return shapely.box(*self.nodes["box"][branch])

    @cached_property
    def rooms(self) -> list[PlacedRoom]:
        """Its best drawing; no rooms, if it has none."""
        return next(self.drawings(), [])

    def drawings(self) -> Iterator[list[PlacedRoom]]:
        """Yield its rooms: with walls turned to suit slanted wings, and as they are."""
        needs, lattice = self.posed.needs, self.posed.lattice
        small = not needs.customs.on_corridors and needs.bodies <= _MOST_SQUARED
        if lattice and small and self.posed.problem.yard < 0 and self.storey.plain:
            partition = Partition(self.nodes, lattice)
            if (turned := squared(partition)) != partition.upright():
                rooms = (piece.room for piece in partition.pieces)
                if found := self._rooms(list(zip(rooms, partition.shapes(turned)))):
                    yield found
        if found := self._rooms(self.pieces()):
            yield found

    def _rooms(self, pieces: list[tuple[int, Geometry]]) -> list[PlacedRoom] | None:
        needs, lattice = self.posed.needs, self.posed.lattice
        site, level = lattice.site if lattice else None, needs.programme.levels[0]
        if not {room for room, _ in pieces} >= set(range(needs.bodies)):
            return None
        pieces += enumerate(lattice.given if lattice else (), needs.bodies)
        if lattice and lattice.framed and self.posed.problem.yard == NONE:
            pieces = with_leftovers(pieces, lattice, needs)
        pieces, guests = unfolded(needs, self.storey.guests, pieces)
        kept = (
            [moved_shape(k, site.from_brief) for k in self.storey.kept] if site else []
        )
        rooms = assembled(site, needs, pieces, kept)
        small = [placed(site, space, shape, level) for space, shape in guests]
        return [*rooms, *filter(None, small)] if rooms and all(small) else None
