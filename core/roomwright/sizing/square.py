"""A rough layout whose walls are square to its site, and the limits that shape it.

Its walls are known by number, so it need not be a sound plan yet. A wall's shift adds
to its place in the site's frame.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from ..geometry.access import entry_rooms
from ..geometry.shapes import polygon
from ..model.axes import turning
from ..model.constants import EASY_RATIO, JAMB, PUBLIC_CORRIDOR
from ..model.programme import ANY, Programme, Space
from ..quality.score import comfortable_side
from ..requirements.limits import Along
from ..search.arrays import Floats
from .graph import Side, WallGraph, dot
from .limits import AIM, MUST, Gap
from .musts import OUTLINE, Musts, RoomArea, extent, value
from .shapes import OUTSIDE
from .site import SquareSite
from .wall_lines import ZERO

# Anticlockwise round a room: which of its sides each one is, and the wall it stands on.
WallRing = Sequence[tuple[int, int]]

_RUNS = (0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)  # of each side
_SQUARE = 1.2  # a ratio
_WIDE_FRONT = 1.5  # doors
# The weights of comforts.
_AMPLE_WALL = 0.7
_WIDE_ENOUGH = 3.0  # per share of the comfortable side
_EASY_SHAPE, _NEARLY_SQUARE = 1.8, 0.3  # per share of a ratio
_USUAL_AREA = 0.7
_SLIM_CORRIDOR, _SMALL_CORRIDOR = 0.4, 0.3


class SquareGraph(WallGraph):
    """One storey. The rings of `OUTSIDE` are the floor's, the outer one first."""

    def __init__(
        self,
        programme: Programme,
        site: SquareSite,
        rings: Mapping[str, Sequence[WallRing]],
        at: Sequence[float],
        fixed: Collection[int],
    ) -> None:
        self.programme, self.site, self.at = programme, site, at
        self.level, turn = programme.levels[0], turning(programme.angle)
        self._runs = [turn(run) for run in _RUNS]
        self._normals = [self._runs[1]] * len(at)
        self._origin = site.world((0.0, 0.0))
        self.rings = {
            (name, self.level): [self._ring(name, ring) for ring in own]
            for name, own in rings.items()
        }
        self.shapes = {}
        for key, own in self.rings.items():
            if key[0] != OUTSIDE:
                outline, *holes = ([side.start for side in ring] for ring in own)
                self.shapes[key] = polygon(outline, holes)
        self.facing, self.ties = [], []
        self._number()
        self.corners = np.array([side.start for side in self.sides])
        self.crossing = np.array([(s.before.wall, s.wall) for s in self.sides])
        self.motion = np.array(self._normals)[self.crossing]
        self.fixed = np.zeros(len(at), dtype=bool)
        self.fixed[list(fixed)] = True

    def places(self, shifts: Floats) -> list[float]:
        """Return where the walls stand after they have shifted."""
        return [place + shift for place, shift in zip(self.at, shifts.tolist())]

    def _ring(self, name: str, ring: WallRing) -> list[Side]:
        if name == OUTSIDE:
            ring = [(side ^ 2, wall) for side, wall in reversed(ring)]
        at, sides = self.at, []
        (ux, uy), (vx, vy), (ox, oy) = self._runs[1], self._runs[2], self._origin
        for n, (side, wall) in enumerate(ring):
            start, end = at[ring[n - 1][1]], at[ring[(n + 1) % len(ring)][1]]
            x, y = (start, at[wall]) if side % 2 else (at[wall], start)
            corner = ox + x * ux + y * vx, oy + x * uy + y * vy
            length = (end - start) * sum(_RUNS[side])
            key = name, self.level
            sides.append(Side(key, corner, self._runs[side], length, wall=wall))
            self._normals[wall] = self._runs[1 + side % 2]
        return sides


class SquareRules(Musts):
    """The rooms' sizes. The caller adds their order, comforts and places."""

    comfort, wish, jambs, mends = _AMPLE_WALL, AIM, JAMB, True
    graph: SquareGraph

    def __init__(self, graph: SquareGraph, aims: Mapping[str, float]) -> None:
        super().__init__(graph)
        self._aims, self._boxes = aims, {}
        for space in self.programme.spaces:
            key, aim = (space.id, graph.level), aims[space.id]
            box = [extent(self.sides[key], way) for way in self.axes]
            self._boxes[space.id] = box
            self.sizes(space, box, box)
            if space.area != ANY:
                least, most = (limit / aim for limit in space.area)
                self.areas.append(
                    RoomArea(key, aim, least, most, MUST, (space.id, "area"))
                )

    def hold(self, gaps: Iterable[Gap]) -> None:
        """Add gaps between walls that are given by their numbers."""
        at = self.graph.at
        for low, high, least, weight, about in gaps:
            row = len(self.limits)
            self.shifted += (row, low, -1.0), (row, high, 1.0)
            self.limits.append((least - at[high] + at[low], math.inf, weight))
            self.abouts.append(about)

    def drop_comforts(self) -> None:
        """Let only the musts and aims count, of the limits so far."""
        self.limits = [(*limit[:2], min(limit[2], 0.0)) for limit in self.limits]
        self.areas = [area for area in self.areas if area.weight in (MUST, AIM)]

    def limit_floor(self, most: float, weight: float) -> None:
        """Keep the area of all rooms down."""
        outside = OUTSIDE, self.graph.level  # its rings run the other way round
        self.areas.append(RoomArea(outside, -most, 0.0, 1.0, weight, ("", "area")))

    def aim_at(self, name: str, area: float, weight: float = AIM) -> None:
        """Draw a room to an area."""
        self.areas.append(RoomArea((name, self.graph.level), area, 1.0, 1.0, weight))

    def proportion(self, name: str, least: float, most: float, weight: float) -> None:
        """Draw a room's depth over its width into a span; `weight` is per share."""
        width, depth = self._boxes[name]
        self.quotients.append(len(self.limits))
        self.limit(depth, (least, most), weight)
        self.limit(width, (0.0, 0.0), 0.0)

    def comforts(self, space: Space) -> None:
        """Add what makes a room pleasant, and the area that it should come out at."""
        name, box, side = space.id, self._boxes[space.id], comfortable_side(space)
        aim = self._aims[name]
        if side > space.min_side:
            for length in box:
                self.limit(length, (side, math.inf), _WIDE_ENOUGH / side)
        if space.target:
            self.aim_at(name, aim)
        if space.type == "corridor":
            across, most = min(box[::-1], key=value), max(side, PUBLIC_CORRIDOR)
            self.limit(across, (-math.inf, most), _SLIM_CORRIDOR)
            key = name, self.graph.level
            self.areas.append(RoomArea(key, aim, 0.0, 1.0, _SMALL_CORRIDOR))
            return
        self.proportion(name, 1 / _SQUARE, _SQUARE, _NEARLY_SQUARE)
        self.proportion(name, 1 / EASY_RATIO, EASY_RATIO, _EASY_SHAPE)
        if not space.target:
            self.aim_at(name, aim, _USUAL_AREA)

    def relations(self) -> None:
        """Add the links, and what is asked of the rooms' places on the site."""
        level = self.graph.level
        for link in self.programme.links:
            self.link(link, level)
        for space in self.programme.spaces:
            self.place((space.id, level), space)
        self.site(level)

    def front_door(self, least: float) -> str | None:
        """Hold the room that has most of the entrance, if that is above the least."""
        envelope, door = self.programme.envelope, self.programme.door_width
        if not (envelope and envelope.entrance):
            return None
        keys = [(space.id, self.graph.level) for space in entry_rooms(self.programme)]
        found = (self.nearest(key, [envelope.entrance], door) for key in keys)
        best = max(filter(None, found), key=lambda each: each.shared, default=None)
        if best is None or best.shared <= least:
            return None
        name = best.side.room[0]
        self.cover(best, door, _WIDE_FRONT * door, MUST, (name, "access"))
        return name

    def on_outline(self, name: str) -> None:
        """Keep room for a front door that the brief does not place, if there is any."""
        door = self.programme.door_width
        along = Along(OUTLINE, door, _WIDE_FRONT * door, must=False)
        self.run_along((name, self.graph.level), along, (name, "access"))

    def gaps(self, first: int) -> list[Gap]:
        """Return the musts from one limit on as gaps; none of them may be a ratio."""
        graph = self.graph
        walls: dict[int, list[int]] = defaultdict(lambda: [ZERO, ZERO])
        now: dict[int, float] = defaultdict(float)
        for row, corner, *way in self.terms:
            if row >= first and self.limits[row][2] == MUST:
                slopes = graph.motion[corner] @ way
                which = abs(slopes).argmax()
                walls[row][int(slopes[which] > 0)] = int(graph.crossing[corner, which])
                now[row] += dot(graph.sides[corner].start, way)
        gaps = []
        for row, (low, high) in walls.items():
            least, most, _ = self.limits[row]
            off, about = graph.at[high] - graph.at[low] - now[row], self.abouts[row]
            gaps.append(Gap(low, high, least + off, MUST, about))
            gaps.append(Gap(high, low, -most - off, MUST, about))
        return [gap for gap in gaps if gap.least > -math.inf]
