"""An arrangement with the sizes at which it was drawn, and the brief that it gives."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...geometry.boxes import area_of, hull
from ...model import Brief, BriefError, Relation, Room
from ...model.brief import counted
from ...model.constants import DOOR_WIDTH
from ...model.geometry import Box, Segment
from ...model.room_names import type_called
from ...model.units import metres_per

Rows = tuple[tuple["str | None", ...], ...]

ASPECT_PLAY = 1.2  # a room may be this many times more slender or squat than drawn
_ASPECT_STEP = 1.03
_USUAL_AREA = 14.0  # m² of the median room, where the drawing has no scale
_BELIEVABLE = (1.0, 2000.0)  # m² of the median room
_SLIGHT_CONTACT = 0.1
DOOR_FITS = 0.999  # of its width: a wall that long holds it, but for rounding


@dataclass(frozen=True)
class Drawn:
    """Rows of room ids, top row first, between grid lines.

    `xs` run from west to east and `ys` from north to south. They are measured after
    turning the drawing back by `angle`, in radians.
    """

    rows: Rows
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    angle: float = 0.0
    notes: tuple[str, ...] = ()

    @cached_property
    def cells(self) -> dict[str, list[Box]]:
        """The cells of each room, in reading order."""
        found = defaultdict(list)
        for row, north, south in zip(self.rows, self.ys, self.ys[1:]):
            for name, west, east in zip(row, self.xs, self.xs[1:]):
                if name is not None:
                    found[name].append((west, south, east, north))
        return dict(found)

    @property
    def width(self) -> float:
        """Its extent from west to east."""
        return self.xs[-1] - self.xs[0]

    def area(self, name: str) -> float:
        """Return the area of a room."""
        return sum(map(area_of, self.cells[name]))

    def box(self, name: str) -> Box:
        """Return the box around a room."""
        return hull(self.cells[name])

    def walls(self) -> Iterator[tuple[str | None, str | None, Segment]]:
        """Yield each side of a cell that is a wall, with the rooms on either side."""
        for row, north, south in zip(self.rows, self.ys, self.ys[1:]):
            for a, b, x in zip((None, *row), (*row, None), self.xs):
                if a != b:
                    yield a, b, ((x, south), (x, north))
        for column, west, east in zip(zip(*self.rows), self.xs, self.xs[1:]):
            for a, b, y in zip((None, *column), (*column, None), self.ys):
                if a != b:
                    yield a, b, ((west, y), (east, y))

    @cached_property
    def shared(self) -> dict[tuple[str, str], float]:
        """The length of wall between each two rooms that touch."""
        found: dict[tuple[str, str], float] = defaultdict(float)
        for a, b, (start, end) in self.walls():
            if a is not None and b is not None:
                found[min(a, b), max(a, b)] += end[0] - start[0] + end[1] - start[1]
        return dict(found)

    def clusters(self) -> list[list[str]]:
        """Return the sets of rooms that hang together by their walls."""
        found = {name: [name] for name in self.cells}
        for a, b in self.shared:
            if found[a] is not found[b]:
                found[a] += found[b]
                found.update(dict.fromkeys(found[b], found[a]))
        return list({id(rooms): rooms for rooms in found.values()}.values())

    def slight_contacts(self, door: float, metre: float) -> list[Relation]:
        """Return relations that excuse short shared walls from holding a door."""
        least = _SLIGHT_CONTACT * metre
        return [
            Relation(a, b, min_contact=float(f"{min(length / 2, least):.2g}"))
            for (a, b), length in self.shared.items()
            if length < DOOR_FITS * door
        ]

    def to_scale(self, units: str) -> bool:
        """Tell whether the rooms have the sizes of rooms, if drawn in these units."""
        area = self._median_area * metres_per(units) ** 2
        return _BELIEVABLE[0] <= area <= _BELIEVABLE[1]

    def scaled(self, width: float) -> Drawn:
        """Return the drawing enlarged to an overall width."""
        factor = width / self.width
        xs, ys = (tuple(at * factor for at in axis) for axis in (self.xs, self.ys))
        return replace(self, xs=xs, ys=ys)

    def renamed(self, names: Sequence[str]) -> Drawn:
        """Return the drawing with other names for its rooms, in reading order."""
        if len(names) != len(self.cells):
            raise BriefError(
                f"{counted(len(self.cells), 'room')} were read, but "
                f"{counted(len(names), 'name')} given. Give one name for each room, "
                "in the order of the numbers on the overlay."
            )
        new = dict(zip(self.cells, distinct(names)))
        rows = tuple(tuple(name and new[name] for name in row) for row in self.rows)
        return replace(self, rows=rows)

    def brief(self, units: str = "m", *, areas: bool, name: str = "") -> Brief:
        """Return a brief that asks for the drawn areas, or else their proportions."""
        metre = 1 / metres_per(units)
        drawn_metre = metre if areas else (self._median_area / _USUAL_AREA) ** 0.5
        rooms = []
        for room_id in self.cells:
            room = Room(room_id, type=type_called(room_id))
            west, south, east, north = self.box(room_id)
            # In steps, so that rooms which differ by a pixel get the same limits.
            steps = math.log((north - south) / (east - west), _ASPECT_STEP)
            aspect = _ASPECT_STEP ** round(steps)
            low, high = (float(f"{aspect * ASPECT_PLAY**n:.3g}") for n in (-1, 1))
            area = float(f"{self.area(room_id):.4g}")
            rooms.append(
                replace(room, area=area) if areas else replace(room, aspect=(low, high))
            )
        sized = self.scaled(self.width * metre / drawn_metre)
        slight = sized.slight_contacts(DOOR_WIDTH * metre, metre)
        return Brief(
            tuple(rooms), tuple(slight), name=name, units=units, arrangement=self.rows
        )

    @property
    def _median_area(self) -> float:
        return statistics.median(map(self.area, self.cells))


def compact(
    rows: Sequence[Sequence[str | None]], xs: Sequence[float], ys: Sequence[float]
) -> Drawn:
    """Return a drawing without empty margins or grid lines that part nothing."""

    def kept(lines: Sequence[Sequence[str | None]]) -> list[int]:
        empty = (None,) * len(lines[0])
        padded = [empty, *map(tuple, lines), empty]
        return [n for n in range(len(lines) + 1) if padded[n] != padded[n + 1]]

    down, across = kept(rows), kept(list(zip(*rows)))
    return Drawn(
        tuple(tuple(rows[r][c] for c in across[:-1]) for r in down[:-1]),
        tuple(xs[c] for c in across),
        tuple(ys[r] for r in down),
    )


def distinct(names: Sequence[str | None]) -> list[str]:
    """Return an id for each name: those that repeat or are missing get numbers."""
    given = [(name or "").strip() for name in names]
    taken, ids = set(given), []
    for name in given:
        if not name or given.count(name) > 1:
            stem, number = name or "room", 1
            while (name := f"{stem} {number}") in taken:
                number += 1
            taken.add(name)
        ids.append(name)
    return ids
