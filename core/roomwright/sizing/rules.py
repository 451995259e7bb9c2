"""The limits on a finished plan: meet the brief, and keep what is good in it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ..geometry.shapes import grown
from ..geometry.walls import walls_of
from ..model.axes import SAME_WALL
from ..model.constants import GOOD_FRONT, JAMB
from ..model.programme import Space
from .graph import PARALLEL, WallGraph, dot, minus
from .limits import MUST
from .musts import Musts, RoomArea, beside, between, extent, shared, value
from .shapes import OUTSIDE, Key, Shapes, drawn_walls

# Weights: of a share of an area, and of a metre.
DRIVEN, KEPT, _LOOSE = 100.0, 4.0, 1.0
_COMFORT, _CORRIDOR, _WISH = 1.5, 6.0, 40.0
_SHORT_SIDE = 0.3
_LONGEST = 2.5  # times its width; a room that is less long should stay so
_OPPOSITE = -0.9  # the cosine between sides that face each other
_NET_SPARE = 0.003  # share of a net area kept in hand, since its walls change too
_WHOLE_ENTRANCE = 1.5  # doors; a narrower entrance is the front door itself


@dataclass(frozen=True)
class Wants:
    """What a plan adds to its brief."""

    aims: Mapping[Key, float]  # areas, as the brief measures them
    driven: Collection[str] = ()  # rooms whose area the designer has changed
    doors: Collection[tuple[int, str, str]] = ()  # a level, and two rooms
    entered: str | None = None  # the room with the front door
    locked: Shapes = field(default_factory=dict)
    closing: tuple[Key, int] | None = None  # a room, and its side that shrinks away


class Rules(Musts):
    """All limits of a plan whose rooms may have any shape."""

    comfort, wish, jambs, mends = _COMFORT, _WISH, 2 * JAMB, False

    def __init__(self, graph: WallGraph, wants: Wants) -> None:
        super().__init__(graph)
        self._wants, programme = wants, graph.programme
        levels = dict.fromkeys(level for _, level in graph.shapes)
        for level in levels:
            self._fix_given_walls(level)
        self._keep_in_one_piece()
        for key in graph.shapes:
            if wants.closing and key == wants.closing[0]:
                side = self.sides[key][wants.closing[1]]
                self.limit(between(side, side.after, side.along), (0.0, 0.0))
                continue
            space = programme.by_id.get(key[0]) or Space(key[0], type="corridor")
            self._area(key, space)
            self._widths(key, space)
            self._extents(key, space)
            self.place(key, space)
        for level in levels:
            self.site(level)
            for link in programme.links:
                if {(link.a, level), (link.b, level)} <= graph.shapes.keys():
                    self.link(link, level)
        self._keep_doors()
        self._keep_front_door()

    def _fix_given_walls(self, level: int) -> None:
        """Let no wall slide that the designer has drawn."""
        graph, envelope = self.graph, self.programme.envelope_on(level)
        if envelope is None:
            return
        sides = [side for side in graph.sides if side.room[1] == level]
        cores = (wall for ring in envelope.cores for wall in walls_of(ring))
        for wall in (*cores, *drawn_walls(self.programme, graph.shapes, level)):
            for stretch in beside(sides, wall):
                graph.fixed[stretch.side.wall] |= stretch.shared > SAME_WALL

    def _keep_in_one_piece(self) -> None:
        for side in self.graph.sides:
            if not (side.jog or self.graph.bends(side)):
                self.gap(side, side.after, side.along, 0.0)
                easy = min(side.length, _SHORT_SIDE)
                self.gap(side, side.after, side.along, easy, _COMFORT)
        for (a, b), way in itertools.product(self.graph.ties, self.axes):
            now = dot(minus(b.start, a.start), way)
            self.limit(between(a, b, way), (now, now))

    def _keep_doors(self) -> None:
        """Keep room for each door, and for one on every wall of an arrangement."""
        door = self.programme.door_width
        rooms = [((a, level), (b, level)) for level, a, b in self._wants.doors]
        if self.programme.arrangement:
            rooms += [(a.room, b.room) for a, b in self.graph.facing]
        for a, b in dict.fromkeys(rooms):
            if a in self.graph.shapes and b in self.graph.shapes:
                pairs = self.back_to_back(a, b)
                if any(shared(*pair) > door - SAME_WALL for pair in pairs):
                    self.touch(pairs, door, MUST, (b[0], "access"))

    def _keep_front_door(self) -> None:
        programme, name = self.programme, self._wants.entered or OUTSIDE
        envelope = programme.envelope_on(programme.entrance_level)
        entrance = envelope and envelope.entrance
        key, door = (name, programme.entrance_level), programme.door_width
        if entrance and key in self.graph.shapes:
            width = math.dist(*entrance)
            least = width if width < _WHOLE_ENTRANCE * door else door
            if stretch := self.nearest(key, [entrance], least):
                self.cover(stretch, least, GOOD_FRONT, MUST, (name, "access"))

    def _area(self, key: Key, space: Space) -> None:
        shape, programme = self.graph.shapes[key], self.programme
        walls = 0.0
        if programme.net:
            walls = shape.area - grown(shape, -programme.wall_thickness / 2).area
        aim = self._wants.aims.get(key, shape.area - walls) + walls
        weight = KEPT if space.target else _LOOSE
        weight = DRIVEN if key[0] in self._wants.driven else weight
        self.areas.append(RoomArea(key, aim, 1.0, 1.0, weight))
        least, most = ((limit + walls) / aim for limit in space.area)
        spare = min(_NET_SPARE, (most - least) / 2) if programme.net else 0.0
        about = space.id, "area"
        self.areas.append(RoomArea(key, aim, least + spare, most - spare, MUST, about))

    def _widths(self, key: Key, space: Space) -> None:
        """Keep the sides that face each other across a room apart."""
        programme, about = self.programme, (space.id, "min_side")
        if key[0] in programme.by_id:
            corridor, weight = 0.0, _COMFORT
            easy = max(space.min_side, space.custom.min_side)
        else:
            corridor, weight, easy = programme.least_corridor, _CORRIDOR, math.inf
        needed = max(programme.door_width, corridor)
        for a, b in itertools.combinations(self.sides[key], 2):
            cosine = dot(a.along, b.along)
            if cosine > _OPPOSITE or shared(a, b) < SAME_WALL:
                continue
            a, b = (a, b) if a.length > b.length else (b, a)
            for end in (b, b.after) if cosine > -PARALLEL else (b,):
                if (now := a.depth(end.start)) <= 0:
                    continue
                least = min(now, needed)
                if b.length > 2 * now:  # the two run along a corridor, not across it
                    least = max(least, corridor)
                if now > space.min_side - SAME_WALL:
                    least = max(least, min(now, space.min_side))
                self.gap(a, end, a.inward, least, about=about)
                self.gap(a, end, a.inward, min(now, easy), weight)

    def _extents(self, key: Key, space: Space) -> None:
        sides = self.sides[key]
        longest = max(sides, key=lambda side: side.length)
        own = [extent(sides, way) for way in (longest.along, longest.inward)]
        box = [extent(sides, way) for way in self.axes]
        self.sizes(space, own, box)
        if key[0] in self.programme.by_id and space.type != "corridor":
            short, long = sorted(own, key=value)
            easy = max(_LONGEST, value(long) / max(value(short), SAME_WALL))
            self.ratio(long, short, (0.0, easy), _COMFORT)
        if locked := self._wants.locked.get(key):
            for side, way in (*box[0], *box[1]):
                reach = max(dot(point, way) for point in locked.exterior.coords)
                self.limit([(side, way)], (reach, reach), about=(space.id, "lock"))
