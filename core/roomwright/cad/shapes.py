"""The sums on points and rings that walls, readers and floors of flats share."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..model.geometry import Point, Ring, Segment, edges, signed_area


def direction(segment: Segment) -> Point:
    """Return the unit vector from a segment's first point to its second."""
    (ax, ay), (bx, by) = segment
    length = math.hypot(bx - ax, by - ay)
    return (bx - ax) / length, (by - ay) / length


def step(point: Point, towards: Point, ahead: float, left: float = 0.0) -> Point:
    """Return the point so far ahead along a unit vector, and so far to its left."""
    (x, y), (dx, dy) = point, towards
    return x + dx * ahead - dy * left, y + dy * ahead + dx * left


def offsets(origin: Point, towards: Point, point: Point) -> Point:
    """Return how far ahead and how far to the left a point lies: `step` undone."""
    x, y = point[0] - origin[0], point[1] - origin[1]
    return x * towards[0] + y * towards[1], y * towards[0] - x * towards[1]


def strip(segment: Segment, width: float) -> Ring:
    """Return the rectangle of a width that has the segment as its centre line."""
    (start, end), along, half = segment, direction(segment), width / 2
    sides = ((start, -half), (end, -half), (end, half), (start, half))
    return tuple(step(point, along, 0, left) for point, left in sides)


def anticlockwise(ring: Sequence[Point]) -> Ring:
    """Return the ring so wound that its inside is on the left."""
    return tuple(ring if signed_area(ring) >= 0 else reversed(ring))


def turning_points(ring: Sequence[Point], tolerance: float) -> Ring:
    """Return a ring without the points that lie on a straight side."""
    kept = list(ring)
    for number in reversed(range(len(kept))):
        before, after = kept[number - 1], kept[(number + 1) % len(kept)]
        if len(kept) > 3 and before != after:
            left = offsets(before, direction((before, after)), kept[number])[1]
            if abs(left) <= tolerance:
                del kept[number]
    return tuple(kept)


def is_convex(ring: Sequence[Point]) -> bool:
    """Tell whether a ring turns left at every corner."""
    sides = edges(ring)
    return all(
        offsets(side[0], direction(side), following[1])[1] > 0
        for side, following in zip(sides, sides[1:] + sides[:1])
    )
