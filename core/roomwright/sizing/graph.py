"""A plan as straight walls that can slide. Each room is a ring of sides on them.

A wall keeps its direction and has one unknown, its shift. A corner is where two walls
cross, so it is linear in the shifts, and rooms that tiled a floor go on tiling it.
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ..geometry.shapes import polygon
from ..model.axes import SAME_WALL
from ..model.geometry import Point, Segment
from ..model.programme import Programme
from ..search.arrays import Floats
from .shapes import OUTSIDE, Key, Shapes, outside_of, rings_of
from .wall_lines import UnionFind

PARALLEL = 0.9999  # a cosine
_BEND = math.cos(math.radians(50))  # a wall may slide round a gentler corner
_GRAZING = 0.01  # a sine; walls that cross at less than this cannot place a corner


@dataclass(eq=False)
class Side:
    """One side of a room, which lies on its left. Its number is that of its start."""

    room: Key
    start: Point
    along: Point
    length: float
    number: int = 0
    wall: int = 0
    jog: bool = False  # a step that may open either way

    def __post_init__(self) -> None:
        self.before = self.after = self
        self.inward = -self.along[1], self.along[0]  # the direction into its room

    def reach(self, point: Point) -> float:
        """Return how far along it a point lies."""
        (x, y), (dx, dy) = self.start, self.along
        return (point[0] - x) * dx + (point[1] - y) * dy

    def depth(self, point: Point) -> float:
        """Return how far inside it a point lies."""
        (x, y), (dx, dy) = self.start, self.along
        return (point[1] - y) * dx - (point[0] - x) * dy


class WallGraph:
    """The walls of all storeys. With `jogs`, they may step at the outline."""

    def __init__(
        self,
        programme: Programme,
        shapes: Shapes,
        jogs: bool = False,
        outside: Shapes | None = None,
    ) -> None:
        self.programme, self.shapes = programme, shapes
        outside = outside or outside_of(programme, shapes)
        self.rings = {key: _rings(key, shape) for key, shape in shapes.items()}
        self.rings.update({k: _rings(k, s, True) for k, s in outside.items()})
        self.sides: list[Side] = []
        self.ties: list[tuple[Side, Side]] = []  # corners that must stay together
        self._same: list[tuple[Side, Side]] = []
        self._number()
        if jogs:
            self._add_jogs()
        self.facing = [pair for sides in self._storeys() for pair in _overlaps(sides)]
        self._sets = UnionFind(2 * len(self.sides))
        for a, b in (*self.facing, *self._same, *self._stacked()):
            self._sets.unite(a.number, b.number)
        for corners in self._junctions():
            self._resolve(corners)
        self._make_walls()

    def sides_of(self, room: Key) -> list[Side]:
        """Return a room's sides, those of its holes too."""
        return [side for ring in self.rings[room] for side in ring]

    def place(self, wall: int, line: Segment) -> None:
        """Lay a wall along a line; call `locate` afterwards."""
        x, y = _direction(*line)
        normal = (-y, x) if dot((-y, x), self._normals[wall]) > 0 else (y, -x)
        self._normals[wall], self._offsets[wall] = normal, dot(normal, line[0])
        self._placed.add(wall)

    def locate(self) -> None:
        """Work out `corners`, and `motion`: how they move with each wall's shift."""
        self.corners = np.array(
            [self._corner(side, self._offsets, self._placed) for side in self.sides]
        )
        self.crossing = np.array([(s.before.wall, s.wall) for s in self.sides])
        first, second = np.array(self._normals)[self.crossing.T]
        sine = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
        grazing = abs(sine) < _GRAZING
        self.fixed[self.crossing[grazing]] = True
        turned = np.stack((second[:, ::-1] * (1, -1), first[:, ::-1] * (-1, 1)), 1)
        self.motion = turned / np.where(grazing, np.inf, sine)[:, None, None]

    def moved(self, shifts: Floats) -> Floats:
        """Return the corners after the walls have shifted."""
        steps = (self.motion * shifts[self.crossing][:, :, None]).sum(1)
        return np.asarray(self.corners + steps)

    def slid(self, shifts: Floats) -> Shapes:
        """Return the rooms after the walls have shifted."""
        offsets = (np.array(self._offsets) + shifts).tolist()
        moved = self._placed | set(np.flatnonzero(shifts).tolist())
        rings = {key: [list(ring) for ring in own] for key, own in self.rings.items()}
        walls = {
            key: [[side.wall for side in ring] for ring in own]
            for key, own in rings.items()
            if key[0] != OUTSIDE and any(s.wall in moved for r in own for s in r)
        }
        known = {
            (s.room, s.before.wall, s.wall): s.start
            for s in self.sides
            if s.room in walls and moved.isdisjoint((s.before.wall, s.wall))
        }
        ends = self.moved(shifts).tolist()
        for side in self.sides:
            run = minus(ends[side.after.number], ends[side.number])
            if side.room in walls and self.bends(side) and dot(run, side.along) < 0:
                self._hand_over(side, walls)
        shapes = dict(self.shapes)
        for key, own in walls.items():
            points = [
                [
                    known.get((key, a, b)) or self._cross(a, b, offsets)
                    for a, b in zip(ring[-1:] + ring, ring)
                ]
                for ring in own
            ]
            if all(len(ring) > 2 and all(ring) for ring in points):
                shapes[key] = polygon(points[0], points[1:])
        return shapes

    def bends(self, side: Side) -> bool:
        """Tell whether a wall that ends on a side may slide past its other end."""
        gentle = [dot(side.along, s.along) > _BEND for s in (side.before, side.after)]
        return gentle[0] != gentle[1] and side.room[0] != OUTSIDE

    def _hand_over(self, side: Side, walls: dict[Key, list[list[int]]]) -> None:
        """A wall has slid past a bend: hand the side before the bend on."""
        ahead = dot(side.along, side.before.along) > _BEND
        bent, stem = (side.before, side.after)[:: 1 if ahead else -1]
        gone = (bent.wall, side.wall, stem.wall)[:: 1 if ahead else -1]
        corner = (stem.wall, side.wall)[:: 1 if ahead else -1]
        for key, own in walls.items():
            for ring in own:
                for n in range(len(ring)):
                    if key == side.room:
                        if (ring[n - 2], ring[n - 1], ring[n]) == gone:
                            del ring[n - 1]
                            break
                    elif (ring[n - 1], ring[n]) == corner:
                        ring.insert(n, bent.wall)
                        break

    def _corner(self, side: Side, offsets: list[float], moved: set[int]) -> Point:
        pair = side.before.wall, side.wall
        if moved.isdisjoint(pair):
            return side.start
        return self._cross(*pair, offsets) or side.start

    def _cross(self, a: int, b: int, offsets: list[float]) -> Point | None:
        (ax, ay), (bx, by) = self._normals[a], self._normals[b]
        if abs(sine := ax * by - ay * bx) < 1e-9:
            return None
        x, y = offsets[a] * by - offsets[b] * ay, offsets[b] * ax - offsets[a] * bx
        return round(x / sine, 7), round(y / sine, 7)

    def _number(self) -> None:
        self.sides = []
        for ring in itertools.chain(*self.rings.values()):
            for before, side in zip(ring[-1:] + ring, ring):
                before.after, side.before = side, before
                side.number = len(self.sides)
                self.sides.append(side)

    def _storeys(self) -> list[list[Side]]:
        storeys = defaultdict(list)
        for side in self.sides:
            storeys[side.room[1]].append(side)
        return list(storeys.values())

    def _insert(self, new: Side, before: Side) -> None:
        ring = next(ring for ring in self.rings[before.room] if before in ring)
        ring.insert(ring.index(before) + 1, new)
        new.before, new.after, new.number = before, before.after, len(self.sides)
        new.after.before = before.after = new
        self.sides.append(new)

    def _add_jogs(self) -> None:
        """Split the sides that run on past a corner of the outline, or along it."""
        programme = self.programme
        free = bool(programme.lot or programme.free_outline)
        for corners in list(self._junctions()):
            a, b = corners[0], corners[-1]
            if len(corners) != 2:
                continue
            if OUTSIDE in (a.room[0], b.room[0]):
                through = [] if programme.rectangular else list(self.sides)
            else:
                through = self.sides_of((OUTSIDE, a.room[1])) if free else []
            for side in through:
                reach = side.reach(a.start)
                if (
                    side.room[1] == a.room[1]
                    and SAME_WALL < reach < side.length - SAME_WALL
                    and abs(side.depth(a.start)) < SAME_WALL
                    and (free or side.room[0] != OUTSIDE)
                ):
                    stem = min(a, a.before, key=lambda s: abs(dot(s.along, side.along)))
                    jog = Side(side.room, a.start, stem.along, 0.0, jog=True)
                    rest = Side(side.room, a.start, side.along, side.length - reach)
                    side.length = reach
                    self._insert(jog, side)
                    self._insert(rest, jog)
                    self._same.append((jog, stem))

    def _stacked(self) -> Iterator[tuple[Side, Side]]:
        """Yield the sides that stand above each other: of cores, voids and outlines."""
        programme, stacks = self.programme, defaultdict(list)
        if len(programme.levels) == 1:
            return
        names = {s.id: s.id for s in programme.spaces if s.core or s.storeys > 1}
        if not programme.envelopes:
            names[OUTSIDE] = OUTSIDE
        for level in programme.levels:
            for tall in programme.tall_below(level):
                if not (below := self.shapes.get((tall.id, tall.level))):
                    continue
                for key, shape in self.shapes.items():
                    if key[1] == level and (shape & below).area > shape.area / 2:
                        names[key[0]] = tall.id
        for side in self.sides:
            if side.room[0] in names:
                stacks[names[side.room[0]]].append(side)
        for sides in stacks.values():
            yield from _overlaps(sides, way=1)

    def _junctions(self) -> Iterator[list[Side]]:
        """Yield the sides that start at one point."""
        for sides in self._storeys():
            points = shapely.points([side.start for side in sides])
            pairs = shapely.STRtree(points).query(points, "dwithin", SAME_WALL)
            first = np.arange(len(sides))
            np.minimum.at(first, pairs[0], pairs[1])
            groups = defaultdict(list)
            for side, number in zip(sides, first.tolist()):
                groups[number].append(side)
            yield from (group for group in groups.values() if len(group) > 1)

    def _resolve(self, corners: list[Side]) -> None:
        """See that no gap can open where several corners meet."""
        root = self._sets.root
        crossed = [{root(c.before.number), root(c.number)} for c in corners]
        if set.intersection(*crossed) or any(c.jog for c in corners):
            return
        arms = [(c, o) for c, o in itertools.permutations(corners, 2)]
        straight = [
            (c.before, o)
            for c, o in arms
            if dot(c.before.along, o.along) > PARALLEL
            and all(x & {root(c.before.number), root(o.number)} for x in crossed)
        ]
        if straight:  # of two walls that cross, one runs through and one may break
            a, b = max(straight, key=lambda pair: pair[0].length + pair[1].length)
            self._sets.unite(a.number, b.number)
            return
        for c, o in arms:
            stem = len(corners) == 3 and root(c.number) == root(o.before.number)
            gentle = dot(c.before.along, o.along) > _BEND
            if stem and gentle and OUTSIDE not in (c.room[0], o.room[0]):
                new = Side(c.room, c.start, o.along, 0.0)
                self._insert(new, c.before)
                self._sets.unite(new.number, o.number)
                return
        self.ties += [(corners[0], other) for other in corners[1:]]

    def _make_walls(self) -> None:
        numbers: dict[int, int] = {}
        self._normals: list[Point] = []
        self._offsets: list[float] = []
        self._placed: set[int] = set()
        for side in sorted(self.sides, key=lambda side: -side.length):
            side.wall = numbers.setdefault(self._sets.root(side.number), len(numbers))
            if side.wall == len(self._normals):
                self._normals.append(side.inward)
                self._offsets.append(dot(side.inward, side.start))
        self.fixed = np.zeros(len(numbers), dtype=bool)
        outer = [side for side in self.sides if side.room[0] == OUTSIDE]
        if not self.programme.envelope:  # the south-west corner stays where it is
            ends = [[s for s in outer if s.along[n] * k > PARALLEL] for n, k in _FIRST]
            outer = [
                min(sides, key=lambda side: side.start[axis])
                for axis, sides in enumerate(ends)
                if sides
            ]
        self.fixed[[side.wall for side in outer]] = True
        self.locate()


_FIRST = ((1, 1), (0, -1))  # the outside runs north on the west, and west on the south


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    """Return the scalar product."""
    return a[0] * b[0] + a[1] * b[1]


def minus(a: Sequence[float], b: Sequence[float]) -> Point:
    """Return the vector from b to a."""
    return a[0] - b[0], a[1] - b[1]


def _direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _rings(key: Key, shape: Any, inside_out: bool = False) -> list[list[Side]]:
    rings = [ring[::-1] if inside_out else ring for ring in rings_of(shape)]
    return [
        [
            Side(key, a, _direction(a, b), math.dist(a, b))
            for a, b in zip(ring, ring[1:] + ring[:1])
        ]
        for ring in rings
    ]


def _overlaps(sides: list[Side], way: int = -1) -> list[tuple[Side, Side]]:
    """Return the pairs of sides that run along each other, by default back to back."""
    start, along = np.array([(s.start, s.along) for s in sides]).transpose(1, 0, 2)
    length = np.array([side.length for side in sides])
    middle = start + along * length[:, None] / 2
    lines = shapely.linestrings(np.stack((start, 2 * middle - start), 1))
    west, south, east, north = shapely.bounds(lines).T
    reach = 2 * SAME_WALL
    boxes = shapely.box(west - reach, south - reach, east + reach, north + reach)
    a, b = shapely.STRtree(boxes).query(lines)
    keep = (length[a] > length[b]) | ((length[a] == length[b]) & (a < b))
    keep &= (along[a] * along[b]).sum(1) * way > PARALLEL
    a, b = a[keep], b[keep]
    gap = middle[b] - middle[a]
    across = abs(gap[:, 0] * along[a, 1] - gap[:, 1] * along[a, 0])
    shared = (length[a] + length[b]) / 2 - abs((gap * along[a]).sum(1))
    keep = (across < SAME_WALL) & (np.minimum(shared, length[b]) > SAME_WALL)
    return [(sides[m], sides[n]) for m, n in zip(a[keep].tolist(), b[keep].tolist())]
