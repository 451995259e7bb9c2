"""A layout as bare polygons, and the cutting and joining of them."""

from __future__ import annotations

import functools
import math
from collections.abc import Collection, Iterable
from typing import Any

import shapely

from ..geometry.drawn import drawn_on, width_made
from ..geometry.mending import walls_round
from ..geometry.shapes import grown, parts, polygon, rings, welded
from ..geometry.site import ground
from ..geometry.walls import REMEMBERED
from ..model import Envelope, PlacedRoom
from ..model.axes import SAME_WALL
from ..model.geometry import Ring, Segment, signed_area
from ..model.programme import Programme
from ..model.room_types import HALLWAYS

Key = tuple[str, int]  # a room's id and its level
Shapes = dict[Key, Any]  # of polygons
OUTSIDE = ""  # stands for all that is no floor, as if it were a room
_HAIRLINE = 0.015  # half the width of a strip that no room fills
_HAIR = SAME_WALL / 4


def shapes_of(rooms: Iterable[PlacedRoom]) -> Shapes:
    """Return the rooms' polygons."""
    return {(r.id, r.level): polygon(r.polygon, r.holes) for r in rooms}


def rings_of(shape: Any) -> list[Ring]:
    """Return a shape's rings by their true corners, with the inside on the left."""
    found = []
    for part in [shape] if isinstance(shape, shapely.Polygon) else parts(shape):
        for number, ring in enumerate(map(_corners, rings(part))):
            if len(ring) > 2:
                right = (signed_area(ring) > 0) == (number == 0)
                found.append(ring if right else ring[::-1])
    return found


def outside_of(programme: Programme, shapes: Shapes) -> Shapes:
    """Return the floor of each storey: the envelope's, or what its rooms cover."""
    shells = {level: programme.envelope_on(level) for _, level in shapes}
    floors = {(OUTSIDE, n): floor_of(shell) for n, shell in shells.items() if shell}
    return floors or covered(shapes)


@functools.lru_cache(maxsize=8)
def floor_of(envelope: Envelope) -> Any:
    """Return the floor without the hairlines between a wall and a duct drawn at it."""
    floor = ground(envelope)
    solid = grown(grown(floor, -_HAIRLINE), _HAIRLINE)
    same = [*map(len, rings_of(solid))] == [*map(len, rings_of(floor))]
    return floor if same else solid


def covered(shapes: Shapes) -> Shapes:
    """Return what the rooms of each storey cover."""
    return {
        (OUTSIDE, level): joined(s for key, s in shapes.items() if key[1] == level)
        for level in sorted({level for _, level in shapes})
    }


def drawn_walls(programme: Programme, shapes: Shapes, level: int) -> list[Segment]:
    """Return the walls that stay, and those of the drawn corridors."""
    envelope = programme.envelope_on(level)
    if not (envelope and (envelope.corridors or envelope.walls)):
        return []
    storey = programme.storey(level)
    drawing = drawn_on(storey, corridor_width(storey, shapes, level))
    return [*drawing.walls, *(w for way in drawing.corridors for w in walls_round(way))]


def is_hall(storey: Programme, key: Key) -> bool:
    """Tell whether a room is a hallway, listed or added."""
    return key[0] not in storey.by_id or storey.by_id[key[0]].type in HALLWAYS


def corridor_width(storey: Programme, shapes: Shapes, level: int) -> float:
    """Return how wide a layout has made its drawn corridors."""
    halls = [s for key, s in shapes.items() if key[1] == level and is_hall(storey, key)]
    return width_made(storey, halls)


def joined(shapes: Iterable[Any]) -> Any:
    """Return shapes as one, with hairline gaps closed."""
    whole = welded(list(shapes), _HAIR)
    return shapely.transform(whole, lambda points: points.round(7))


def pieces(shape: Any) -> list[Any]:
    """Return a shape's polygons without hairlines, the largest first."""
    solid = grown(grown(shape, -SAME_WALL), SAME_WALL)
    solid = shapely.transform(solid, lambda points: points.round(7))
    return sorted(parts(solid), key=lambda part: -part.area)


def contacts(shapes: Shapes, level: int, shape: Any) -> dict[Key, float]:
    """Return about how much wall each room shares with a shape, the most first."""
    keys = [key for key in shapes if key[1] == level and shapes[key] is not shape]
    halo = grown(shape, SAME_WALL)
    areas = shapely.area(shapely.intersection([shapes[key] for key in keys], halo))
    found = sorted(zip(keys, areas.tolist()), key=lambda pair: -pair[1])
    return {key: area / SAME_WALL for key, area in found if area > 10 * SAME_WALL**2}


def give_away(shapes: Shapes, level: int, floor: Any, held: Collection[Key]) -> None:
    """Add each piece of some floor to the room that shares most wall with it."""
    for piece in pieces(floor):
        for key in contacts(shapes, level, piece):
            whole = joined((shapes[key], piece))
            if key not in held and isinstance(whole, shapely.Polygon):
                shapes[key] = whole
                break


@functools.lru_cache(REMEMBERED)
def _corners(points: Ring) -> Ring:
    ring, number = list(points), 0
    while number < len(ring) > 2:
        a, b, c = ring[number - 1], ring[number], ring[(number + 1) % len(ring)]
        twice = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        if abs(twice) <= _HAIR * max(math.dist(a, c), math.dist(a, b)):
            del ring[number]
            number = max(number - 1, 0)
        else:
            number += 1
    return tuple(ring)
