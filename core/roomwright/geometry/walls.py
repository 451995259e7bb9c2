"""Where walls run along each other."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator, Sequence

from ..model.axes import SAME_WALL, turning
from ..model.deadline import check_deadline
from ..model.geometry import Point, Ring, Segment, bounds, edges, signed_area

QUARTER = math.pi / 2
SAME_DIRECTION = math.radians(2.5)
REMEMBERED = 2048  # outlines; most rooms are the same from one plan to the next
_SHORTEST = 0.01  # less than this is a corner, not a shared wall


def walls_of(ring: Ring, holes: Iterable[Ring] = ()) -> list[Segment]:
    """Return the straight walls of a polygon, each with the inside on its left."""
    walls = [*_round(tuple(ring), 1)]
    for hole in holes:
        walls += _round(tuple(hole), -1)
    return walls


@functools.lru_cache(REMEMBERED)
def _round(ring: Ring, way: int) -> list[Segment]:
    return edges(_straightened(ring if signed_area(ring) * way > 0 else ring[::-1]))


def along(walls: Iterable[Segment], others: Sequence[Segment]) -> list[Segment]:
    """Return the stretches of the walls that the others run along."""
    check_deadline()
    found = []
    for (ax, ay), (bx, by) in walls:
        length = math.hypot(bx - ax, by - ay)
        if length < _SHORTEST:
            continue
        ux, uy = (bx - ax) / length, (by - ay) / length
        for (px, py), (qx, qy) in others:
            off_p = (py - ay) * ux - (px - ax) * uy
            off_q = (qy - ay) * ux - (qx - ax) * uy
            if (off_p > SAME_WALL < off_q) or (off_p < -SAME_WALL > off_q):
                continue
            at_p = (px - ax) * ux + (py - ay) * uy
            at_q = (qx - ax) * ux + (qy - ay) * uy
            if abs(at_q - at_p) < _SHORTEST:  # it stands square to the wall
                continue
            first, last = _near_part(off_p, off_q)
            first, last = at_p + first * (at_q - at_p), at_p + last * (at_q - at_p)
            low, high = max(min(first, last), 0.0), min(max(first, last), length)
            if high - low >= _SHORTEST:
                start = (ax + ux * low, ay + uy * low)
                found.append((start, (ax + ux * high, ay + uy * high)))
    return found


def beside(walls: Iterable[Segment], gaps: Sequence[Segment]) -> Iterator[Segment]:
    """Yield the stretches of the walls that none of the gaps is in."""
    for wall in walls:
        start, length = 0.0, math.dist(*wall)
        taken = (
            [math.dist(wall[0], end) for end in gap] for gap in along([wall], gaps)
        )
        for low, high in [*sorted(taken), [length, length]]:
            if low - start >= _SHORTEST:
                yield point_at(wall, start), point_at(wall, low)
            start = max(start, high)


def point_at(segment: Segment, distance: float) -> Point:
    """Return the point at a distance from the start."""
    (ax, ay), (bx, by) = segment
    share = distance / math.dist(*segment)
    return ax + (bx - ax) * share, ay + (by - ay) * share


def length_of(segments: Iterable[Segment]) -> float:
    """Return the total length."""
    return sum(math.dist(*segment) for segment in segments)


def middle(segment: Segment) -> Point:
    """Return the point half way along."""
    (ax, ay), (bx, by) = segment
    return (ax + bx) / 2, (ay + by) / 2


def outward(wall: Segment) -> float:
    """Return the direction, in radians, that a wall from `walls_of` looks out in."""
    (ax, ay), (bx, by) = wall
    return math.atan2(ax - bx, by - ay)


def sides(ring: Ring) -> tuple[float, float]:
    """Return the short and long side of the smallest rectangle around a room."""
    angles = {
        round(math.atan2(by - ay, bx - ax) % (math.pi / 2), 7)
        for (ax, ay), (bx, by) in edges(ring)
    }
    boxes = (bounds(map(turning(-angle), ring)) for angle in sorted(angles))
    sizes = [(east - west, north - south) for west, south, east, north in boxes]
    width, depth = min(sizes, key=math.prod)
    return min(width, depth), max(width, depth)


def direction(wall: Segment) -> float:
    """Return the angle of a wall, in radians from x."""
    (ax, ay), (bx, by) = wall
    return math.atan2(by - ay, bx - ax)


def off_square(angle: float) -> float:
    """Return how far an angle is from the nearest axis, with its sign."""
    return (angle + QUARTER / 2) % QUARTER - QUARTER / 2


def directions(walls: Iterable[Segment]) -> list[tuple[float, float]]:
    """Return each direction that walls follow with its share of them, largest first."""
    lengths: dict[float, float] = {}
    for wall in sorted(walls, key=lambda wall: -math.dist(*wall)):
        angle = off_square(direction(wall))
        known = (a for a in lengths if abs(off_square(a - angle)) < SAME_DIRECTION)
        angle = next(known, angle)
        lengths[angle] = lengths.get(angle, 0.0) + math.dist(*wall)
    total = sum(lengths.values())
    return sorted(((a, n / total) for a, n in lengths.items()), key=lambda d: -d[1])


def inner_corners(walls: list[Segment]) -> list[tuple[Point, float]]:
    """Return the corners that jut into the floor, each with the angle it turns by."""
    following = {wall[0]: wall for wall in walls}
    turns = (
        (
            w[1],
            (direction(w) - direction(following[w[1]]) + math.pi) % math.tau - math.pi,
        )
        for w in walls
    )
    return [(point, turn) for point, turn in turns if turn > SAME_DIRECTION]


def _near_part(start: float, end: float) -> tuple[float, float]:
    """Return the part of 0..1 over which an offset stays within one wall."""
    if max(abs(start), abs(end)) <= SAME_WALL:
        return 0.0, 1.0
    low, high = sorted(
        (limit - start) / (end - start) for limit in (-SAME_WALL, SAME_WALL)
    )
    return max(low, 0.0), min(high, 1.0)


def _straightened(ring: Ring) -> Ring:
    """Drop the points that lie in the middle of a straight wall."""
    kept = tuple(
        point
        for before, point, after in zip(
            ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1]
        )
        if abs(signed_area((before, point, after))) > 1e-7 * math.dist(before, after)
    )
    return kept if len(kept) >= 3 else ring
