"""The inside of one room: its walls, what is in the way, and the floor left to walk."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import shapely

from ..geometry.shapes import parts
from ..model.geometry import Box, Point, Ring, Segment, corners, edges
from .blocks import Block

# What an obstacle is; a mask of these says what a rectangle must keep off.
WALL, BODY, SWING, APPROACH, WINDOW, ZONE = (1 << n for n in range(6))
PLAY = 0.002  # metres by which things that touch may overlap
_BEFORE_DOOR = 0.6  # from the middle of its wall
_BEFORE_WINDOW = 0.45
_WIDEST_DOORWAY = 1.3  # a wider opening is kept passable, not wholly clear
_NOOK = 0.4  # m² in which the middle of a person can be
_FEW = 12  # shapes; more are quicker to take away as one
_SHORTEST_WALL = 0.35


class Doorway(NamedTuple):
    """A door, hinge first. `side` is 1 if the room is on its left, else -1."""

    segment: Segment
    side: int
    swings_in: bool
    opening: bool


class Spot(NamedTuple):
    """About where a piece stood before: the middle of its back, and its direction."""

    kind: str
    back: Point
    along: Point


class Shell(NamedTuple):
    """A room between its walls' faces, as a value: equal shells are furnished once."""

    rings: tuple[Ring, ...]  # each with the floor on its left
    doors: tuple[Doorway, ...]
    windows: tuple[Segment, ...]
    pipes: Point | None
    half_wall: float
    spots: tuple[Spot, ...] = ()  # they are tried first
    full: bool = False  # it has not grown, so nothing fits that had no spot


class Frame:
    """Coordinates along a line and to its left; a wall has the room on its left."""

    def __init__(self, origin: Point, along: Point, length: float = 0.0) -> None:
        self.origin, self.along, self.length = origin, along, length

    @classmethod
    def on(cls, segment: Segment) -> Frame:
        """Return the frame that runs along a segment."""
        (ax, ay), (bx, by), length = *segment, math.dist(*segment)
        return cls((ax, ay), ((bx - ax) / length, (by - ay) / length), length)

    def world(self, u: float, v: float) -> Point:
        """Return a point of the frame in the coordinates around it."""
        (x, y), (dx, dy) = self.origin, self.along
        return x + u * dx - v * dy, y + u * dy + v * dx

    def local(self, point: Point) -> Point:
        """Undo `world`."""
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        dx, dy = self.along
        return x * dx + y * dy, y * dx - x * dy

    def ring(self, box: Box) -> Ring:
        """Return the corners of a box of the frame."""
        return tuple(self.world(u, v) for u, v in corners(box))

    def moved(self, u: float, v: float, quarters: int = 0) -> Frame:
        """Return the frame at one of its points, turned left by quarters."""
        dx, dy = self.along
        along = ((dx, dy), (-dy, dx), (-dx, -dy), (dy, -dx))[quarters]
        return Frame(self.world(u, v), along)

    def covered(self, segments: Sequence[Segment], within: float) -> list[Point]:
        """Return from where to where some segments run along the frame's line."""
        ends = ((self.local(a), self.local(b)) for a, b in segments)
        return [
            (min(a, b), max(a, b))
            for (a, v), (b, w) in ends
            if max(abs(v), abs(w)) < within
        ]


Seen = tuple[int, float, float, float, float, Sequence[Point]]


class Obstacle:
    """A line, a rectangle or another convex shape that some things must keep off."""

    __slots__ = ("_seen", "points", "role")

    def __init__(self, role: int, points: Sequence[Point]) -> None:
        self.role, self.points = role, points
        self._seen: dict[Frame, Seen] = {}

    def seen_from(self, frame: Frame) -> Seen:
        """Return its role and box in a frame, and its points if it is aslant there."""
        seen = self._seen.get(frame)
        if seen is None:
            (ox, oy), (dx, dy) = frame.origin, frame.along
            us = [(x - ox) * dx + (y - oy) * dy for x, y in self.points]
            vs = [(y - oy) * dx - (x - ox) * dy for x, y in self.points]
            square = len(us) <= 4 and (
                abs(us[0] - us[1]) < PLAY or abs(vs[0] - vs[1]) < PLAY
            )
            aslant = () if square else list(zip(us, vs))
            seen = self.role, min(us), min(vs), max(us), max(vs), aslant
            self._seen[frame] = seen
        return seen


class Placed:
    """A block where it stands; its frame has its back along the x axis."""

    def __init__(self, block: Block, frame: Frame, width: float = 0.0) -> None:
        self.block, self.frame, self.kind = block, frame, block.kind
        self.width = width or block.width
        self.ring = frame.ring((0, 0, self.width, block.depth))

    @cached_property
    def body(self) -> Obstacle:
        """The piece itself."""
        return Obstacle(BODY, self.ring)

    @cached_property
    def zones(self) -> list[Obstacle]:
        """The floor that it needs clear."""
        more = self.width - self.block.width
        boxes = ((a, b, c + more, d) for a, b, c, d in self.block.zones)
        return [Obstacle(ZONE, self.frame.ring(box)) for box in boxes]

    @cached_property
    def shape(self) -> Any:
        """Its outline, for shapely."""
        return shapely.polygons(self.ring)

    @cached_property
    def used_from(self) -> Any:
        """The edges of which a way must lead to one."""
        block, (w, d), end = self.block, (self.width, self.block.depth), 0.1
        sides = [((end, d), (w - end, d))]
        if block.from_side:
            sides = [((u, end), (u, d - 2 * end)) for u in (0, w)]
        elif block.kind == "sofa":  # a low table may stand close before it
            sides += [((u, d / 2), (u, d)) for u in (0, w)]
        elif block.free:
            sides.append(((end, 0), (w - end, 0)))
        ends = [[self.frame.world(*point) for point in side] for side in sides]
        return shapely.multilinestrings(ends)


class Interior:
    """A shell, ready to be furnished. `way` and `turn` are the widths to keep free."""

    def __init__(self, shell: Shell, way: float, turn: float) -> None:
        self.shell, self._radius, self._turn = shell, way / 2, turn
        self.shape = shapely.Polygon(shell.rings[0], shell.rings[1:])
        shapely.prepare(self.shape)
        sides = [side for ring in shell.rings for side in edges(ring)]
        self.walls = [Frame.on(s) for s in sides if math.dist(*s) >= _SHORTEST_WALL]
        self.fixed = [Obstacle(WALL, side) for side in sides]
        self.fixed += (zone for door in shell.doors for zone in self._before(door))
        deep = shell.half_wall + _BEFORE_WINDOW
        for window in map(Frame.on, shell.windows):
            box = (0, -shell.half_wall, window.length, deep)
            self.fixed.append(Obstacle(WINDOW, window.ring(box)))
        within = 4 * shell.half_wall + 0.01
        openings = [door.segment for door in shell.doors if door.opening]
        self.glazed = {w: w.covered(shell.windows, within) for w in self.walls}
        self.open = {w: w.covered(openings, within) for w in self.walls}
        self._cores: dict[tuple[Placed, ...], Any] = {}

    def _before(self, door: Doorway) -> list[Obstacle]:
        frame, side = Frame.on(door.segment), door.side
        width, half = frame.length, self.shell.half_wall
        if door.opening and width >= _WIDEST_DOORWAY:
            return []
        zones = [Obstacle(APPROACH, frame.ring((0, 0, width, side * _BEFORE_DOOR)))]
        if door.swings_in:
            # An octagon's quarter holds the arc.
            arc = ((0, 0), (1, 0), (1, 0.42), (0.42, 1), (0, 1))
            points = [frame.world(u * width, side * (half + v * width)) for u, v in arc]
            zones.append(Obstacle(SWING, points))
        return zones

    @cached_property
    def axes(self) -> tuple[Frame, Frame]:
        """The frame of the longest wall, and one square to it."""
        longest = max(self.walls, key=lambda wall: round(wall.length, 2))
        return longest, longest.moved(0, 0, 1)

    @cached_property
    def _empty(self) -> tuple[Any, list[Any]]:
        """Where the middle of a person can be, and the doors to be reached from it."""
        core = self.shape.buffer(-self._radius, quad_segs=4)
        doors = [shapely.linestrings(door.segment) for door in self.shell.doors]
        body = max(parts(core), key=lambda part: part.area, default=core)
        return body, [door for door in doors if body.distance(door) < self._doorstep]

    @property
    def _doorstep(self) -> float:
        return self._radius + self.shell.half_wall + 0.1

    @property
    def passable(self) -> bool:
        """Whether a way leads between all doors of the empty room."""
        return len(self._empty[1]) == len(self.shell.doors)

    def unreached(self, placed: Sequence[Placed]) -> list[Placed] | None:
        """Return the pieces that no way leads to; None if the doors are cut off."""
        solid = tuple(piece for piece in placed if not piece.block.fills)
        if not solid:
            return []
        core, doors = self._core(solid), self._empty[1]
        used = [piece for piece in solid if piece.block.zones]
        fronts = [piece.used_from for piece in used]
        best = None
        for part in [core] if isinstance(core, shapely.Polygon) else parts(core):
            if part.is_empty:
                break
            gaps = shapely.distance(part, doors + fronts).tolist()
            if max(gaps[: len(doors)], default=0) < self._doorstep and self._turns(
                part
            ):
                far = zip(used, gaps[len(doors) :])
                missed = [piece for piece, gap in far if gap > self._radius + 0.005]
                best = missed if best is None else min(best, missed, key=len)
        return best

    def _core(self, solid: tuple[Placed, ...]) -> Any:
        """Return where the middle of a person can be; it builds on earlier answers."""
        known = next(
            (n for n in range(len(solid), 0, -1) if solid[:n] in self._cores), 0
        )
        core = self._cores[solid[:known]] if known else self._empty[0]
        new = [piece.shape for piece in solid[known:]]
        halos = shapely.buffer(new, self._radius, quad_segs=4)
        for halo in [shapely.union_all(halos)] if len(new) > _FEW else halos:
            core = shapely.difference(core, halo)
        self._cores[solid] = core
        return core

    def walkable(self, placed: Sequence[Placed]) -> bool:
        """Tell whether a way leads from each door to each piece."""
        return self.unreached(placed) == []

    def stays_whole(self, placed: Sequence[Placed]) -> bool:
        """Tell whether it is walkable, and no floor worth having is cut off."""
        solid = tuple(piece for piece in placed if not piece.block.fills)
        if not self.walkable(solid):
            return False
        core = self._cores.get(solid, self._empty[0])
        return isinstance(core, shapely.Polygon) or all(
            area < _NOOK for area in sorted(part.area for part in parts(core))[:-1]
        )

    def _turns(self, core: Any) -> bool:
        more = self._turn / 2 - self._radius
        return more <= 0 or not core.buffer(-more).is_empty

    def holds(self, piece: Placed, others: Sequence[Obstacle], mask: int) -> bool:
        """Tell whether a piece lies in the room, off the obstacles of some roles."""
        box = (0, 0, piece.width, piece.block.depth)
        return self.is_clear(piece.frame, box, others, mask)

    def is_clear(
        self, frame: Frame, box: Box, others: Sequence[Obstacle], mask: int
    ) -> bool:
        """Tell the same of a box in a frame."""
        middle = frame.world((box[0] + box[2]) / 2, (box[1] + box[3]) / 2)
        seen = [
            o.seen_from(frame) for o in (*self.fixed, *others) if o.role & (mask | WALL)
        ]
        return not any(
            start < 0 < end for start, end in barred(seen, box, mask | WALL)
        ) and bool(shapely.contains_xy(self.shape, *middle))


def barred(seen: Sequence[Seen], box: Box, mask: int) -> list[Point]:
    """Return the shifts along a frame at which a box would hit an obstacle."""
    left, low, right, high = box[0] + PLAY, box[1] + PLAY, box[2] - PLAY, box[3] - PLAY
    found = []
    for role, start, near, end, far, aslant in seen:
        if role & mask and near < high and far > low:
            if aslant and (near < low or far > high):
                start, end = _within_band(aslant, low, high)
            found.append((start - right, end - left))
    return found


def _within_band(points: Sequence[Point], low: float, high: float) -> Point:
    """Return how far the part of a convex shape between two heights reaches."""
    reach = [u for u, v in points if low <= v <= high]
    for (a, v), (b, w) in edges(points):
        for level in (low, high):
            if (v < level) != (w < level):
                reach.append(a + (b - a) * (level - v) / (w - v))
    return min(reach), max(reach)
