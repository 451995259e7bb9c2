"""Suites that repeat, such as a bedroom with its bath, are searched as one room each.

The small room is then set into a corner at the corridor, and neighbours are mirrored.
"""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...geometry.shapes import grown, largest, parts, shape_walls
from ...geometry.walls import along, direction, length_of
from ...model.axes import turning
from ...model.geometry import Point, Segment, corners
from ...model.programme import Programme, Space
from ...model.room_types import ENTERED_FROM_ANY_ROOM, HALLWAYS
from ...quality.customs import WASHROOMS
from ...quality.likeness import room_kinds
from ...sizing.aims import usual_area
from .needs import Needs
from .room_rows import USABLE

_FEWEST = 3  # equal suites
_LARGEST_GUEST = 0.45  # of its host's area
_ARM = 1.35  # metres of the host, or of a porch, that lead past its guest
_SQUARE = 1.08  # a guest's depth, over the root of its area
_WIDER_AT_A_PORCH = 1.3
_OVER = 0.01  # metres, so that rounding misses no limit
_AREA_PLAY = 0.03
_SEAM = 1e-7
_NEAR = 0.1  # metres within which two corners are one


def folded(programme: Programme) -> tuple[Programme, dict[str, Space]]:
    """Return a storey whose hosts have their guests' floor, and each host's guest."""
    kinds, by_id = room_kinds(programme), programme.by_id
    copies = Counter(kinds.values())
    related = Counter(name for link in programme.links for name in (link.a, link.b))
    guests: dict[str, Space] = {}
    for link in programme.links:
        guest, host = sorted((by_id[link.a], by_id[link.b]), key=usual_area)
        plain = link.kind == "adjacent" and link.must and related[guest.id] == 1
        repeats = copies[kinds[guest.id]] >= _FEWEST and host.id not in guests
        if plain and repeats and _tucks_into(guest, host):
            guests[host.id] = guest
    gone = {guest.id for guest in guests.values()}
    spaces = (
        _with_guest(space, guests[space.id], programme) if space.id in guests else space
        for space in programme.spaces
        if space.id not in gone
    )
    links = (k for k in programme.links if k.a not in gone and k.b not in gone)
    return replace(programme, spaces=tuple(spaces), links=tuple(links)), guests


def _tucks_into(guest: Space, host: Space) -> bool:
    """Tell whether a small, dark room asks for nothing that a corner cannot give."""

    def bare(space: Space) -> bool:
        sizes = space.size or space.width[1] + space.depth[1] < math.inf
        return not (sizes or space.core or space.max_ratio < math.inf or space.at)

    served = guest.daylight or guest.duct or guest.duct_distance or guest.faces
    return (
        guest.type in WASHROOMS | ENTERED_FROM_ANY_ROOM
        and host.type not in HALLWAYS
        and usual_area(guest) < _LARGEST_GUEST * usual_area(host)
        and bare(guest)
        and bare(host)
        and not (served or guest.not_faces)
    )


def _depth(guest: Space) -> float:
    return max(_SQUARE * math.sqrt(usual_area(guest)), guest.min_side + _OVER)


def _width(guest: Space) -> float:
    return max(usual_area(guest) / _depth(guest), guest.min_side + _OVER)


def _arm(programme: Programme) -> float:
    return max(_ARM, programme.least_corridor * programme.rectangular + _OVER)


def _with_guest(host: Space, guest: Space, programme: Programme) -> Space:
    more = usual_area(guest) + programme.rectangular * _arm(programme) * _depth(guest)
    return replace(
        host,
        target=usual_area(host) + more,
        area=(host.area[0] * 1.02 + more, host.area[1] * 0.99 + more),
        min_side=max(host.min_side, _width(guest) + _arm(programme)),
    )


def unfolded(
    needs: Needs, guests: dict[str, Space], pieces: list[tuple[int, Geometry]]
) -> tuple[list[tuple[int, Geometry]], list[tuple[Space, Polygon]]]:
    """Return the pieces less their guests, and the guests with their floor."""
    if not guests:
        return list(pieces), []
    hallways = [
        s for n, s in pieces if needs.hub[n] and needs.spaces[n].id not in guests
    ]
    ways = [wall for shape in hallways for p in parts(shape) for wall in shape_walls(p)]
    bodies: dict[int, int] = {}
    for k, (n, _) in enumerate(pieces):
        if needs.spaces[n].id in guests:
            bodies.setdefault(n, k)
    outside = grown(shapely.union_all([shape for _, shape in pieces]), _NEAR).boundary
    fronts = {k: _front(pieces[k][1], ways, outside) for k in bodies.values()}
    meeting = Counter(_rounded(end) for wall, _ in fronts.values() for end in wall)
    pieces, taken, found = list(pieces), set(), []
    for k, (wall, door) in sorted(fronts.items(), key=lambda item: min(item[1][0])):
        n, shape = pieces[k]
        guest = guests[needs.spaces[n].id]
        # The door keeps its end, and the host its facade; else guests stand back to
        # back, or are ready to.
        ends = sorted(
            (wall, wall[::-1]),
            key=lambda w: (
                min(math.dist(w[1], p) for p in door) >= _NEAR,
                outside.distance(shapely.Point(w[0])) <= 2 * _NEAR,
                _rounded(w[0]) not in taken,
                -meeting[_rounded(w[0])],
            ),
        )
        places = [(each, each != wall) for each in ends]
        corner = _Corner(shape, *places[0], guest, needs.programme)
        plain = len(door) == 2 and math.dist(*door) > math.dist(*wall) - _NEAR
        if not (plain and corner.whole):
            for other in _walls(shape):
                places += (other, False), (other[::-1], True)
            trials = (_Corner(shape, *x, guest, needs.programme) for x in places)
            corner = next((x for x in trials if x.whole and x.leaves(door)), corner)
        taken.add(_rounded(corner.start))
        if corner.porch:
            pieces.append((needs.count, corner.porch))
        pieces[k] = n, corner.rest
        found.append((guest, corner.own))
    return pieces, found


class _Corner:
    """A guest at the start of one of its host's walls, which may run backwards."""

    def __init__(
        self, host: Geometry, wall: Segment, back: bool, guest: Space, storey: Programme
    ) -> None:
        self.start, self._door, self._area = (
            wall[0],
            storey.door_width,
            usual_area(guest),
        )
        turn = turning(direction(wall))
        length, width = math.dist(*wall), _width(guest)
        if storey.rectangular:
            width *= _WIDER_AT_A_PORCH
        self._width = max(min(width, length - _arm(storey)), _NEAR)
        depth = self._area / self._width
        across = (-depth, _OVER) if back else (-_OVER, depth)

        def box(low: float, high: float) -> Polygon:
            ring = map(turn, corners((low, across[0], high, across[1])))
            return Polygon([(x + wall[0][0], y + wall[0][1]) for x, y in ring])

        self.own = largest(host.intersection(box(-_OVER, self._width)))
        self.rest, self.porch = host.difference(grown(self.own, _SEAM)), None
        if storey.rectangular:
            self.porch = host.intersection(box(self._width, length + _OVER))
            self.rest = host.difference(box(-_OVER, length + _OVER))

    @property
    def whole(self) -> bool:
        """Whether the guest has its area, and is wide enough for a door."""
        wide = self._width > self._door + _NEAR
        return bool(wide and abs(self.own.area / self._area - 1) < _AREA_PLAY)

    def leaves(self, door: list[Point]) -> bool:
        """Tell whether the host can still be entered, between some pairs of points."""
        bodies = parts(grown(self.porch or self.rest, -self._door / 2))
        if len(bodies) != 1:
            return False
        stretches = shapely.linestrings(np.reshape(door, (-1, 2, 2)))
        met = shapely.intersection(stretches, grown(bodies[0], self._door / 2 + _OVER))
        return bool(shapely.length(met).max() > self._door)


def _walls(shape: Geometry) -> list[Segment]:
    return shape_walls(largest(shape).simplify(_NEAR / 2))


def _front(
    shape: Geometry, ways: list[Segment], outside: Geometry
) -> tuple[Segment, list[tuple[float, float]]]:
    """Return the wall on the corridor, an inner one first, and where they meet."""
    exact = shape_walls(largest(shape))
    walls = exact if len(exact) == 4 else _walls(shape)
    met = along(exact, ways)
    if not met:
        wall = min(walls, key=lambda wall: math.dist(*wall))
        return wall, list(wall)
    if len(met) == 1 and walls == exact:
        return next(wall for wall in walls if along([wall], met)), list(met[0])
    lines = shapely.multilinestrings(met)

    def worth(wall: Segment) -> tuple[bool, float]:
        line = shapely.LineString(wall)
        shared = line.buffer(0.06, 1).intersection(lines).length
        return shared >= _ARM and outside.distance(line) > 2 * _NEAR, shared

    wall = max(walls, key=worth)
    return wall, [end for stretch in met for end in stretch if length_of([stretch])]


def _rounded(point: tuple[float, float]) -> tuple[float, float]:
    return round(point[0], 2), round(point[1], 2)


def least_lengths(programme: Programme, guests: dict[str, Space]) -> dict[str, float]:
    """Return how long each host must be, to keep its width past its guest."""
    hosts = (programme.by_id[name] for name in guests)
    return {
        host.id: max(host.min_side, USABLE * math.sqrt(usual_area(host)))
        + _depth(guests[host.id])
        + 0.02
        for host in hosts
    }
