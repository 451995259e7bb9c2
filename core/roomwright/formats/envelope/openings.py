"""Lay windows, facades and doors onto the walls that they were drawn beside."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import shapely

from ...cad.shapes import direction, offsets
from ...geometry.walls import point_at
from ...model.geometry import Point, Ring, Segment, edges

Stretch = tuple[int, float, float]  # a wall, and from where to where along it

# In metres. Windows are drawn anywhere in the thickness of a wall.
REACH = 0.6
_SHORTEST = 0.1
_OVERLAP = 0.01
_DOOR = 1.0
_PARALLEL = math.cos(math.radians(20))


class Walls:
    """The sides of an outline and of its courtyards."""

    def __init__(self, rings: Iterable[Ring]) -> None:
        self._sides = [side for ring in rings for side in edges(ring)]
        self._lines = shapely.linestrings(self._sides)
        self._tree = shapely.STRtree(self._lines)

    def reaches(self, points: Sequence[Point]) -> bool:
        """Tell whether any part of a curve is beside a wall."""
        curve = (
            shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0])
        )
        return bool(len(self._tree.query(curve, predicate="dwithin", distance=REACH)))

    def along(self, curves: Iterable[Sequence[Point]]) -> list[Segment]:
        """Return the pieces of wall that curves run along; overlapping ones are one."""
        found = (
            s for c in curves for piece in zip(c, c[1:]) for s in self._beside(piece)
        )
        merged: list[Stretch] = []
        for wall, low, high in sorted(found):
            if merged and merged[-1][0] == wall and low < merged[-1][2] - _OVERLAP:
                merged[-1] = wall, merged[-1][1], max(high, merged[-1][2])
            else:
                merged.append((wall, low, high))
        return [self._segment(s) for s in merged if s[2] - s[1] >= _SHORTEST]

    def door_at(self, points: Sequence[Point]) -> Segment:
        """Return a door on the nearest wall, for a point or the swing of a leaf."""
        wall = int(self._tree.nearest(shapely.MultiPoint(points)))
        length = math.dist(*self._sides[wall])
        shares = [_along(self._sides[wall], point) for point in points]
        low, high = max(min(shares), 0), min(max(shares), length)
        if high - low < _DOOR / 2:
            low = max(0, min((low + high - _DOOR) / 2, length - _DOOR))
            high = min(low + _DOOR, length)
        return self._segment((wall, low, high))

    def _beside(self, piece: Segment) -> list[Stretch]:
        if not (length := math.dist(*piece)):
            return []
        line = shapely.LineString(piece)
        near = self._tree.query(line, predicate="dwithin", distance=REACH)
        found: list[Stretch] = []
        # What is covered of the piece: a nearer wall has the first claim.
        covered: list[list[float]] = []
        for wall in sorted(near, key=lambda n: (line.distance(self._lines[n]), n)):
            low, high = sorted(_along(self._sides[wall], end) for end in piece)
            stretch = int(wall), max(low, 0), min(high, math.dist(*self._sides[wall]))
            if high - low < _PARALLEL * length or stretch[2] <= stretch[1]:
                continue
            a, b = sorted(_along(piece, end) for end in self._segment(stretch))
            if all(min(b, d) - max(a, c) < (b - a) / 2 for c, d in covered):
                covered.append([a, b])
                found.append(stretch)
        return found

    def _segment(self, stretch: Stretch) -> Segment:
        wall, low, high = stretch
        return point_at(self._sides[wall], low), point_at(self._sides[wall], high)


def _along(side: Segment, point: Point) -> float:
    return offsets(side[0], direction(side), point)[0]
