"""What is awkward about a storey as a whole: its outline, and the ways through it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import shapely
from shapely import Geometry

from ..geometry.floor import Floor
from ..geometry.outside import front_door
from ..geometry.privacy import (
    NO_LOBBY,
    TOKEN_LOBBY,
    WASHROOMS,
    best_ways,
    beyond_kitchens,
    dead_ends,
    token_lobbies,
)
from ..geometry.routes import spread_of
from ..geometry.walls import sides
from ..model.constants import MOST_CORRIDORS, SAME_WIDTH, STAIRS_APART
from ..model.geometry import Point
from ..model.room_types import HALLWAYS, WALK_THROUGH

_LONG_OUTLINE, _EASY_OUTLINE = 0.15, 2.0  # by the logarithm of a ratio beyond this
_SPRAWL = 0.2  # for twice the outer wall of a square
# On a lot, as shares of the wall of a square of the same area.
_OUTER_WALL, _RECESS = 1.0, 1.0
_WALL_PER_CORNER = 1.1  # metres that are as dear

_STAIRS_TOGETHER = 0.6
_ODD_COPIES = 0.3  # if no two rooms were alike
_UNSTACKED, _ONE_STACK = 0.2, 1.0  # if all were; metres between two that are not
_CUT_OFF = 2.0  # if no room could be reached
_NO_FRONT_DOOR = 0.3
_INTRUSION = 0.5  # by its mean over the rooms
_BEYOND_KITCHEN = 0.6  # if the way to any bedroom crosses one
_DEAD_END = 1.5  # an added corridor to nowhere, as a flaw of one room
_BEYOND_THE_MOST = 8.0  # by the share of the floor that added corridors take
_ALL_COMMON = 2.0  # if stairs and corridors left nothing for the flats
_ALL_CORRIDOR = 1.4  # if hallways of no stated area took the whole floor


def commons_flaw(floor: Floor) -> float:
    """Count the part of a floor of flats that lies in none of them."""
    if not floor.programme.flats:
        return 0.0
    rooms = floor.rooms.values()
    ways = sum(r.area for r in rooms if not r.group and r.type != "lift")
    return _ALL_COMMON * ways / floor.whole.area


def outline_flaw(floor: Floor) -> float:
    """Count a long or ragged outline, where the brief leaves the outline free."""
    if floor.programme.envelope:
        return 0.0
    west, south, east, north = zip(*floor.boxes.values())
    width, depth = max(east) - min(west), max(north) - min(south)
    if not floor.programme.lot:
        ratio = max(width / depth, depth / width)
        flaw = _LONG_OUTLINE * math.log(max(1.0, ratio / _EASY_OUTLINE))
        if floor.programme.free_outline:
            flaw += _SPRAWL * (floor.whole.length / 4 / math.sqrt(floor.whole.area) - 1)
        return flaw
    square, length = 4 * math.sqrt(floor.whole.area), floor.whole.length
    corners = _WALL_PER_CORNER * (len(floor.outer_walls) - 4)
    recessed = max(0.0, length - 2 * (width + depth))
    return (_OUTER_WALL * (length + corners - square) + _RECESS * recessed) / square


def order_flaw(floor: Floor) -> float:
    """Count the copies of a room that are not as wide as most of their like."""
    widths: dict[object, list[float]] = defaultdict(list)
    for name, space in floor.asked.items():
        if space.target and not floor.programme.flat_of(space):
            key = space.type, space.target, name.rstrip("-0123456789")
            widths[key].append(sides(floor.rooms[name].polygon)[0])
    odd = sum(
        min(sum(abs(a - b) > SAME_WIDTH * b for a in some) for b in some)
        for some in widths.values()
        if len(some) > 2
    )
    return (
        _ODD_COPIES * odd / max(len(floor.asked), 1) if floor.programme.public else 0.0
    )


def stacking_flaw(floors: Sequence[Floor]) -> float:
    """Count the washrooms that stand away from all those of the storey below."""
    wet = [
        [f.shapes[n] for n in f.rooms if f.space(n).type in WASHROOMS] for f in floors
    ]
    astray = [
        shapely.distance(below, shape).min() > _ONE_STACK
        for below, above in zip(wet, wet[1:])
        for shape in above
        if below
    ]
    return _UNSTACKED * fmean(astray) if astray else 0.0


def stairs_flaw(floor: Floor) -> float:
    """Count stairs that stand so close that they are one way out."""
    stairs = [floor.inside(name) for name in floor.rooms if floor.space(name).is_stair]
    if len(stairs) < 2:
        return 0.0
    return _STAIRS_TOGETHER * stairs_shortfall(stairs, floor.whole)


def stairs_shortfall(stairs: Sequence[Point], whole: Geometry) -> float:
    """Return the share that the two farthest stairs lack of being well apart."""
    apart = spread_of(stairs)
    diagonal = math.hypot(*sides(whole.convex_hull.exterior.coords[:-1]))
    return max(0.0, 1 - apart / diagonal / STAIRS_APART)


def passage_flaw(floor: Floor) -> float:
    """Count rooms that are reached badly or not at all, and wasted corridor."""
    types = {name: floor.space(name).type for name in floor.floored}
    public = [name for name, kind in types.items() if kind in WALK_THROUGH]
    if not public:
        return 0.0
    front = front_door(floor)
    fronts = [name for name in front.rooms if name] if front else []
    lobby = "entrance" in types.values()
    starts = fronts or sorted(public, key=lambda name: types[name] not in HALLWAYS)[:1]
    if floor.programme.flats:  # each stair may have a landing of its own
        starts = [name for name in public if not floor.rooms[name].group]
    astray = bool(fronts) and lobby and all(types[n] != "entrance" for n in fronts)
    ways = best_ways(floor, starts)
    flaw = _CUT_OFF * (1 - len(ways) / len(types))
    ground_floor = floor.level == floor.programme.entrance_level
    flaw += _NO_FRONT_DOOR * (ground_floor and lobby and not fronts)
    if floor.programme.needs_access:
        dead = len(dead_ends(floor))
        minded = sum(way.borne for way in ways.values()) + NO_LOBBY * astray
        minded += TOKEN_LOBBY * len(token_lobbies(floor))
        flaw += (_INTRUSION * minded + _DEAD_END * dead) / len(floor.asked or types)
        flaw += _BEYOND_KITCHEN * bool(beyond_kitchens(floor, starts))
        areas = {name: room.area for name, room in floor.rooms.items()}
        halls = (n for n in types if types[n] in HALLWAYS and not floor.space(n).target)
        flaw += _ALL_CORRIDOR * sum(areas[n] for n in halls) / sum(areas.values())
        added = sum(areas[n] for n in floor.added_corridors) / sum(areas.values())
        flaw += _BEYOND_THE_MOST * max(added - MOST_CORRIDORS, 0.0)
    return flaw
