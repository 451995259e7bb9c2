"""Small changes of layout: a room comes, goes, or changes places. The best go first."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator
from typing import Any

import shapely

from ...geometry.daylight import lit_walls
from ...geometry.shapes import grown
from ...geometry.walls import along, walls_of
from ...model.axes import SAME_WALL
from ...model.geometry import Segment, edges
from ...model.programme import Programme, Space
from ...model.room_types import HALLWAYS
from ...sizing.aims import usual_area
from ...sizing.graph import dot, minus
from ...sizing.shapes import (
    Key,
    Shapes,
    contacts,
    covered,
    give_away,
    joined,
    pieces,
    rings_of,
)

_FAR = 1e3  # metres
_MOST_HOSTS = 8
_MOST_CUT_OFF = 0.7  # share of a room that another may take
_SQUEEZE = 0.6  # share of its usual area that a room can do with
_BISECTIONS = 7
_LIT_WALL = 0.5  # metres
# What a room's place costs.
_MUST, _WISH, _CORNER, _NO_HALL = 2.0, 1.0, 0.25, 0.3
_MISFIT, _SPRAWL = 0.3, 0.025  # per share of its area; per perimeter squared over area


class Rearranger:
    """Proposes layouts. It judges them roughly; sliding and the review do the rest."""

    def __init__(self, programme: Programme, locked: Collection[Key]) -> None:
        self._programme, self._locked = programme, locked

    def without(self, shapes: Shapes, key: Key) -> list[Shapes]:
        """Return ways to give a room's floor to its neighbours."""
        floor, level = shapes[key], key[1]
        rest = {other: shape for other, shape in shapes.items() if other != key}
        heirs = [k for k in contacts(rest, level, floor) if self._elastic(k)]
        found = [{**rest, heir: joined((rest[heir], floor))} for heir in heirs]
        for wall in edges(rings_of(floor)[0]):
            shared, left = dict(rest), floor
            for heir in heirs:
                for stretch in along([wall], _walls(rest[heir])):
                    part = left.intersection(_swept(stretch))
                    shared[heir] = joined((shared[heir], part))
                    left = left.difference(part)
            give_away(shared, level, left, self._locked)
            found.append(shared)
        found = [each for each in found if _sound(each)]
        found.sort(key=lambda each: _more_corners(rest, each))
        if self._programme.rectangular:
            found = [each for each in found if _more_corners(rest, each) <= 0]
        if self._programme.lot or self._programme.free_outline:
            return [rest, *found]
        return found

    def with_room(self, shapes: Shapes, key: Key) -> list[Shapes]:
        """Return ways to cut a room off another one, or to build it on."""
        space, level = self._programme.by_id[key[0]], key[1]
        area, found = usual_area(space), []
        partners = self._partners(shapes, key)
        near = {k for p in partners for k in (p, *contacts(shapes, level, shapes[p]))}
        hosts = [k for k in shapes if k[1] == level and self._elastic(k)]
        hosts.sort(key=lambda k: (k not in near, -self._spare(k, shapes[k].area)))
        for host in hosts[:_MOST_HOSTS]:
            whole = shapes[host]
            spare = max(self._spare(host, whole.area), 0.0)
            share = min(area / (whole.area - min(spare, area) + area), _MOST_CUT_OFF)
            for part, rest in _cuts(whole, share):
                found.append(({**shapes, host: rest, key: part}, [key, host]))
        if self._programme.lot or self._programme.free_outline:
            found += (({**shapes, key: x}, [key]) for x in _annexes(shapes, key, space))
        return self._ranked(shapes, found)

    def swaps(self, shapes: Shapes, keys: Collection[Key]) -> list[Shapes]:
        """Return the layouts in which one of the rooms changes places with another."""
        found = []
        named = [k for k in shapes if self._may_change(k) and self._asked(k)]
        for key in (key for key in named if key in keys):
            partners = self._partners(shapes, key)
            near = {k for p in partners for k in contacts(shapes, key[1], shapes[p])}
            others = [k for k in named if k[1] == key[1] and k != key]
            others.sort(key=lambda k: (k not in near, self._misfit(key, shapes[k])))
            found += [
                ({**shapes, key: shapes[other], other: shapes[key]}, [key, other])
                for other in others[:_MOST_HOSTS]
            ]
        return self._ranked(shapes, found)

    def moves(self, shapes: Shapes, key: Key) -> Iterator[Shapes]:
        """Yield layouts in which a room is taken out and put in elsewhere."""
        if key in shapes and self._may_change(key) and self._asked(key):
            for rest in self.without(shapes, key)[:1]:
                yield from self.with_room(rest, key)

    def _asked(self, key: Key) -> Space | None:
        return self._programme.by_id.get(key[0])

    def _may_change(self, key: Key) -> bool:
        space = self._asked(key)
        return key not in self._locked and not (space and space.core)

    def _elastic(self, key: Key) -> bool:
        space = self._asked(key)
        return self._may_change(key) and not (space and space.size)

    def _partners(self, shapes: Shapes, key: Key) -> list[Key]:
        pairs = (pair for pair in self._programme.linked if key[0] in pair)
        others = sorted((name, key[1]) for pair in pairs for name in pair - {key[0]})
        return [other for other in others if other in shapes]

    def _spare(self, key: Key, area: float) -> float:
        space = self._asked(key)
        return area - (space.area[0] or _SQUEEZE * usual_area(space)) if space else 0.0

    def _misfit(self, key: Key, shape: Any) -> float:
        space = self._asked(key)
        ratio = shape.area / usual_area(space) if space else 1.0
        return float(max(ratio, 1 / ratio) - 1)

    def _ranked(
        self, shapes: Shapes, found: list[tuple[Shapes, list[Key]]]
    ) -> list[Shapes]:
        def cost(each: tuple[Shapes, list[Key]]) -> float:
            layout, changed = each
            flaws = sum(self._flaws(layout, key) for key in changed)
            return flaws + _CORNER * _more_corners(shapes, layout)

        return [layout for layout, _ in sorted(found, key=cost)]

    def _flaws(self, shapes: Shapes, key: Key) -> float:
        """Count what a room would miss in its place."""
        programme, shape, space = self._programme, shapes[key], self._asked(key)
        if not space:
            return 1.0  # a corridor is seldom the better for losing an end
        touched = contacts(shapes, key[1], shape)
        wide = {k[0] for k, length in touched.items() if length >= programme.door_width}
        flaws = _MISFIT * self._misfit(key, shape)
        flaws += _SPRAWL * shape.length**2 / shape.area
        for link in programme.links:
            if key[0] in (link.a, link.b):
                other = link.b if link.a == key[0] else link.a
                parted = link.touching and other not in wide
                if parted or (link.kind == "apart" and (other, key[1]) in touched):
                    flaws += _MUST if link.must else _WISH
        if programme.adds_corridors:
            ways = [programme.by_id.get(n) or Space(n, type="corridor") for n in wide]
            if not any(programme.may_pass(way, space) for way in ways):
                flaws += _MUST
            if not any(way.type in HALLWAYS for way in ways):
                flaws += _NO_HALL
        envelope, walls = programme.envelope_on(key[1]), _walls(shape)
        if space.daylight or space.likes_daylight:
            lit = shape.length - sum(touched.values()) > _LIT_WALL
            if not (along(walls, lit_walls(envelope)) if envelope else lit):
                flaws += _MUST if space.daylight else _WISH
        if space.duct and envelope:
            ducts = [wall for duct in envelope.ducts for wall in walls_of(duct)]
            flaws += 0.0 if along(walls, ducts) else _MUST
        return float(flaws)


def _walls(shape: Any) -> list[Segment]:
    return [wall for ring in rings_of(shape) for wall in edges(ring)]


def _sound(shapes: Shapes) -> bool:
    return all(isinstance(shape, shapely.Polygon) for shape in shapes.values())


def _more_corners(before: Shapes, after: Shapes) -> int:
    def beyond_four(shapes: Shapes, others: Shapes) -> int:
        changed = (s for key, s in shapes.items() if s is not others.get(key))
        return sum(len(_walls(shape)) - 4 for shape in changed)

    return beyond_four(after, before) - beyond_four(before, after)


def _swept(wall: Segment, depth: float = _FAR) -> Any:
    """Return the strip on the left of a wall."""
    return shapely.LineString(wall).buffer(depth, single_sided=True)


def _cuts(shape: Any, share: float) -> Iterator[tuple[Any, Any]]:
    """Yield a share of a room, cut off each of its four ends, with the remainder."""
    start, end = max(_walls(shape), key=lambda w: dot(minus(*w), minus(*w)))
    x, y = (
        value / shapely.LineString((start, end)).length for value in minus(end, start)
    )
    for ux, uy in ((x, y), (-x, -y), (y, -x), (-y, x)):
        reaches = [dot(minus(p, start), (ux, uy)) for p in shape.exterior.coords]
        low, high = min(reaches), max(reaches)
        for _ in range(_BISECTIONS):
            at = (low + high) / 2
            ends = [
                (start[0] + at * ux + s * uy, start[1] + at * uy - s * ux)
                for s in (_FAR, -_FAR)
            ]
            near = _swept((ends[0], ends[1]))
            small = shape.intersection(near).area < share * shape.area
            low, high = (at, high) if small else (low, at)
        both = [pieces(shape.intersection(near)), pieces(shape.difference(near))]
        if all(len(each) == 1 for each in both):
            yield both[0][0], both[1][0]


def _annexes(shapes: Shapes, key: Key, space: Space) -> Iterator[Any]:
    """Yield places for a room against the outer walls."""
    own = {other: shape for other, shape in shapes.items() if other[1] == key[1]}
    area = usual_area(space)
    sizes = itertools.permutations(space.size) if space.size else [(area**0.5,) * 2]
    for (width, depth), whole in itertools.product(sizes, covered(own).values()):
        inner = grown(whole, -SAME_WALL)
        for wall in along([w for s in own.values() for w in _walls(s)], _walls(whole)):
            line = shapely.LineString(wall)
            share = width / line.length if space.size else min(width / line.length, 1)
            (ax, ay), (bx, by) = wall
            end = ax + share * (bx - ax), ay + share * (by - ay)
            annex = _swept((end, (ax, ay)), width * depth / (share * line.length))
            if not annex.intersects(inner):
                yield annex
