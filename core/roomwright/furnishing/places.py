"""Where a piece can stand, and how well.

A block slides along each wall. What is in its way bars intervals of that slide
(configuration-space obstacles in one dimension), and the ends and middles of the
intervals that remain are the places worth trying.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

import shapely

from ..geometry.shapes import parts
from ..geometry.walls import middle
from ..model.geometry import Point, bounds
from .blocks import Block
from .interior import (
    APPROACH,
    BODY,
    PLAY,
    SWING,
    WALL,
    WINDOW,
    ZONE,
    Frame,
    Interior,
    Obstacle,
    Placed,
    Seen,
    Spot,
    barred,
)
from .wants import Taste

_IN_CORNER = 0.25  # metres from the end of a wall
_BY_PIPES = 0.5
_MODULE = 0.05  # by which a piece grows
_SHORT_COST = 0.5  # for each metre that a piece falls short of its widest
_NO_WALL_COST = 2.5  # for standing with its back to an opening
_OFF_AIM_COST = 0.3  # for each metre from where a free-standing piece belongs
_ACROSS_COST = 0.3  # for standing across the room
_FAR_ENOUGH = 3.0  # from a door, or from what a piece keeps away from
_VIEWING = (1.7, 5.0)  # from a sofa's back to what it faces
_OFFSETS = (0.0, -0.15, 0.15, -0.35, 0.35, -0.6, 0.6, -1.0, 1.0)
_MOVING_COST = 3.0  # for each metre from where a piece stood before
_AT_A_WALL = 0.45  # a piece that stood further off stood free
_SAME_WAY = 0.95  # a cosine
_KITCHEN = ("counter", "fridge")  # these stand in each other's floor, round a corner

Option = tuple[float, Block, Frame, float, float, float]  # cost, ..., u, v, width


def obstacles_for(kind: str, placed: Sequence[Placed]) -> list[Obstacle]:
    """Return what the pieces placed so far put in the way of one of a kind."""
    apart = (p for p in placed if kind not in _KITCHEN or p.kind not in _KITCHEN)
    return [p.body for p in placed] + [zone for p in apart for zone in p.zones]


def body_mask(block: Block) -> int:
    """Return what the piece itself keeps off."""
    return (
        WALL | BODY | SWING | ZONE | WINDOW * block.tall | APPROACH * (not block.fills)
    )


def places(
    room: Interior, placed: Sequence[Placed], blocks: Sequence[Block], taste: Taste
) -> Iterator[Placed]:
    """Yield the places where any of the blocks fits: as before, then the best first."""
    if not blocks or not room.walls:
        return
    spots = _vacant(room, placed, blocks)
    if room.shell.full and not spots:
        return
    obstacles = room.fixed + obstacles_for(blocks[0].kind, placed)
    judge = _Judge(room, placed, taste)
    near = [o for s in spots[:2] for o in _near(s, room, obstacles, blocks, judge)]
    yield from itertools.islice(_best_first(near), 1)
    options = [o for w in room.walls for o in _along(w, obstacles, blocks, judge)]
    if free := [block for block in blocks if block.free]:
        aim = _emptiest(room, obstacles)
        for across, frame in enumerate(room.axes):
            options += _standing_free(room, frame, obstacles, free, judge, aim, across)
    yield from _best_first(options)


def _best_first(options: list[Option]) -> Iterator[Placed]:
    options.sort(key=lambda option: round(option[0], 4))
    for _, block, frame, u, v, width in options:
        yield Placed(block, frame.moved(u, v), width)


def _vacant(
    room: Interior, placed: Sequence[Placed], blocks: Sequence[Block]
) -> list[Spot]:
    """Return the earlier spots of these kinds that no piece has taken yet."""
    kinds = {block.named for block in blocks}
    spots = [spot for spot in room.shell.spots if spot.kind in kinds]
    for piece in placed:
        if spots and piece.block.named in kinds:
            back = middle((piece.ring[0], piece.ring[1]))
            spots.remove(min(spots, key=lambda spot: math.dist(spot.back, back)))
    return spots


def _near(
    spot: Spot,
    room: Interior,
    obstacles: list[Obstacle],
    blocks: Sequence[Block],
    judge: _Judge,
) -> Iterator[Option]:
    """Yield the places on a spot's own wall, or about it if it lies off the walls."""
    was = Frame(spot.back, spot.along)

    def cosine(frame: Frame) -> float:
        return frame.along[0] * spot.along[0] + frame.along[1] * spot.along[1]

    def gap(wall: Frame) -> float:
        u, v = wall.local(spot.back)
        return math.hypot(max(-u, u - wall.length, 0), v)

    wall = min((w for w in room.walls if cosine(w) > _SAME_WAY), key=gap, default=None)
    free = [block for block in blocks if block.free]
    if free and (wall is None or gap(wall) > _AT_A_WALL):
        frame = max(room.axes, key=lambda frame: abs(cosine(frame)))
        aim = was.world(0, free[0].depth / 2)
        options = _standing_free(room, frame, obstacles, free, judge, aim, 0)
    elif wall:
        options = _along(wall, obstacles, blocks, judge)
    else:
        return
    for cost, block, frame, u, v, width in options:
        centre = frame.world(u + width / 2, v + block.depth / 2)
        moved = math.dist(centre, was.world(0, block.depth / 2))
        yield cost + _MOVING_COST * moved, block, frame, u, v, width


def _along(
    wall: Frame, obstacles: list[Obstacle], blocks: Sequence[Block], judge: _Judge
) -> Iterator[Option]:
    fitting = [b for b in blocks if not b.free and b.width <= wall.length + PLAY]
    seen = [each.seen_from(wall) for each in obstacles] if fitting else []
    for block in fitting:
        for low, high in _spans(seen, block, 0.0, 0.0, wall.length - block.width):
            yield from judge.along_wall(block, wall, low, high)


def _spans(
    seen: Sequence[Seen], block: Block, v: float, low: float, high: float
) -> list[Point]:
    """Return the intervals over which a block can slide, at a distance from a line."""
    hit = barred(seen, (0, v, block.width, v + block.depth), body_mask(block))
    for a, b, c, d in block.zones:
        hit += barred(seen, (a, b + v, c, d + v), WALL | BODY)
    spans, high = [], max(high, low)
    for start, end in sorted(hit):
        if start > high:
            break
        if start >= low:
            spans.append((low, start))
        low = max(low, end)
    spans += [(low, high)] if low <= high else []
    # Give back the play, so that pieces touch and do not overlap.
    return [
        (a + PLAY, b - PLAY) if b - a > 2 * PLAY else ((a + b) / 2,) * 2
        for a, b in spans
    ]


def _standing_free(
    room: Interior,
    frame: Frame,
    obstacles: list[Obstacle],
    blocks: list[Block],
    judge: _Judge,
    aim: Point,
    across: int,
) -> Iterator[Option]:
    seen = [each.seen_from(frame) for each in obstacles]
    left, _, right, _ = bounds(map(frame.local, room.shell.rings[0]))
    x, y = frame.local(aim)
    for block in blocks:
        wanted, found = x - block.width / 2, 0
        for offset in _OFFSETS:
            v = y - block.depth / 2 + offset
            for low, high in _spans(seen, block, v, left, right - block.width):
                u = min(max(wanted, low), high)
                centre = frame.world(u + block.width / 2, v + block.depth / 2)
                if shapely.contains_xy(room.shape, *centre):
                    cost = block.cost + _ACROSS_COST * across + judge.at(centre, 0)
                    cost += _OFF_AIM_COST * math.dist(centre, aim)
                    found += 1
                    yield cost, block, frame, u, v, block.width
            if found > 1:
                break


def _emptiest(room: Interior, obstacles: list[Obstacle]) -> Point:
    """Return the middle of the widest floor that nothing claims."""
    floor = room.shape
    for obstacle in obstacles:
        if obstacle.role & (BODY | ZONE):
            floor = floor.difference(shapely.polygons(obstacle.points))
    for inset in (1.5, 1.1, 0.7, 0.3):
        if cores := parts(floor.buffer(-inset, quad_segs=1)):
            core = max(cores, key=lambda part: part.area)
            centre = core.centroid
            inside = centre if core.contains(centre) else core.representative_point()
            return inside.x, inside.y
    return room.shell.rings[0][0]


class _Judge:
    """Prices places by a taste."""

    def __init__(self, room: Interior, placed: Sequence[Placed], taste: Taste) -> None:
        self._room, self._taste = room, taste
        self._doors = [middle(d.segment) for d in room.shell.doors]
        self._windows = [middle(window) for window in room.shell.windows]
        self._kin = [p for p in placed if p.kind == taste.beside]
        self._faced = [p for p in placed if p.kind == taste.opposite][:1]

    def along_wall(
        self, block: Block, wall: Frame, low: float, high: float
    ) -> Iterator[Option]:
        """Yield the ends and the middle of an interval that a block can slide over."""
        taste, width = self._taste, block.width
        if block.widest > width:
            more = min(block.widest - width, high - low + 2 * PLAY)
            more = (
                _MODULE * int(more / _MODULE + 1e-6)
                if more < high - low
                else high - low
            )
            width, high = width + more, high - more
        aim = self._facing(wall) if taste.opposite else wall.length / 2
        if aim is None:
            return
        centred = min(max(aim - width / 2, low), high)
        if taste.opposite and abs(centred + width / 2 - aim) > width / 2:
            return
        spots = [centred] if taste.opposite or high - low < 0.02 else [low, high]
        if len(spots) > 1 and taste.off_middle and low + 0.1 < centred < high - 0.1:
            spots.append(centred)
        for u in spots:
            end = u + width
            cost = block.cost + _SHORT_COST * max(block.widest - width, 0)
            cost += taste.off_middle * abs(u + width / 2 - aim)
            if min(u, wall.length - end) > _IN_CORNER:
                cost += taste.off_corner
            if _overlap(self._room.glazed[wall], u, end):
                cost += taste.under_window
            if _overlap(self._room.open[wall], u, end):
                if block.tall or taste.from_pipes:
                    continue
                cost += _NO_WALL_COST
            cost += self.at(wall.world(u + width / 2, block.depth / 2), width / 2)
            if block.fills and self._doors:  # it is entered straight from the door
                front = wall.world(u + width / 2, block.depth)
                cost += 2 * min(math.dist(front, door) for door in self._doors)
            if self._kin and taste.from_that > 0:
                cost += taste.from_that * self._gap(wall, u, end, block.depth)
            yield cost, block, wall, u, 0.0, width

    def at(self, centre: Point, reach: float) -> float:
        """Return what it costs that a piece has its middle at a point."""
        taste, pipes, cost = self._taste, self._room.shell.pipes, 0.0
        if pipes and taste.from_pipes:
            gap = max(math.dist(centre, pipes) - reach, 0)
            cost += taste.from_pipes * gap + taste.on_pipes * (gap < _BY_PIPES)
        if self._windows and taste.from_window:
            cost += taste.from_window * min(math.dist(centre, w) for w in self._windows)
        if self._doors and (taste.near_door or taste.from_door):
            door = min(math.dist(centre, each) for each in self._doors)
            cost += taste.from_door * door + taste.near_door * max(
                _FAR_ENOUGH - door, 0
            )
        if self._kin and (taste.from_that < 0 or not reach):
            gap = min(math.dist(centre, p) for kin in self._kin for p in kin.ring)
            cost += taste.from_that * min(gap, _FAR_ENOUGH)
        return cost

    def _gap(self, wall: Frame, start: float, end: float, depth: float) -> float:
        """Return the gap between a piece and the nearest of the kind it stands by."""
        boxes = (kin.body.seen_from(wall) for kin in self._kin)
        return min(
            math.hypot(max(left - end, start - right, 0), max(near - depth, -far, 0))
            for _, left, near, right, far, _ in boxes
        )

    def _facing(self, wall: Frame) -> float | None:
        """Return the place on a wall that the piece to be faced looks at, if any."""
        if not self._faced:
            return wall.length / 2
        piece = self._faced[0]
        u, v = wall.local(piece.frame.world(piece.width / 2, 0))
        (ax, ay), (bx, by) = wall.along, piece.frame.along
        return u if ax * bx + ay * by < -0.9 and _VIEWING[0] < v < _VIEWING[1] else None


def _overlap(spans: Sequence[Point], start: float, end: float) -> bool:
    return any(min(b, end) - max(a, start) > 0.1 for a, b in spans)
