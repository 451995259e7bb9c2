"""Points, segments and rings as plain tuples, with the few sums the model needs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

Point = tuple[float, float]
Segment = tuple[Point, Point]
Ring = tuple[Point, ...]  # not closed: the first point is not repeated
Box = tuple[float, float, float, float]  # west, south, east, north


def edges(ring: Sequence[Point]) -> list[Segment]:
    """Return the sides of a ring, the closing one included."""
    return list(zip(ring, (*ring[1:], ring[0])))


def signed_area(ring: Sequence[Point]) -> float:
    """Return the area of a ring: positive if it runs anticlockwise."""
    ox, oy = ring[0]  # survey coordinates would drown the area in rounding error
    twice = ax = ay = 0.0
    for x, y in ring:
        twice += ax * (y - oy) - (x - ox) * ay
        ax, ay = x - ox, y - oy
    return twice / 2


def area_within(outline: Sequence[Point], holes: Iterable[Ring] = ()) -> float:
    """Return the area of a ring less its holes, whichever way they run."""
    return abs(signed_area(outline)) - sum(abs(signed_area(hole)) for hole in holes)


def bounds(points: Iterable[Point]) -> Box:
    """Return the box around some points."""
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


def corners(box: Box) -> Ring:
    """Return the corners of a box, anticlockwise from the south-west."""
    west, south, east, north = box
    return (west, south), (east, south), (east, north), (west, north)
