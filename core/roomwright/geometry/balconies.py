"""A flat's balcony: it stands out from the facade, at the living room."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np
import shapely
from shapely import Polygon

from ..model import Door, PlacedRoom, Plan
from ..model.axes import SAME_WALL
from ..model.constants import JAMB
from ..model.flat_rooms import BALCONY, flats_in, kind_of, room_id, stands_out
from ..model.geometry import Ring, Segment
from ..model.programme import FlatKind, Programme
from .daylight import facades_of
from .privacy import LIVING
from .shapes import grown, parts, shape_walls
from .walls import along, beside, middle, outward, point_at, walls_of

_USUAL_DEPTH, _DEEPEST = (1.5, 2.2), 4.0
_USUAL_RATIO = 2.0  # of its width to its depth
_DEEPER = 0.25  # metres, step by step, where the facade is short
_CLEAR = 0.3  # metres to a neighbour's wall or balcony
_STEP = 0.2  # metres between the places that are tried
_SPECK = 1e-3  # m²
# Costs, as of a metre off the middle of the living room.
_OFF_DEPTH, _NOT_ABOVE, _SUNLESS = 6.0, 6.0, 3.0


def balcony_of(
    storey: Programme,
    kind: FlatKind,
    rooms: Sequence[PlacedRoom],
    taken: Sequence[Ring],
    below: Sequence[Ring],
) -> tuple[PlacedRoom, Door] | None:
    """Return a flat's balcony and its door, clear of some, and best above others."""
    envelope, first = storey.envelope, rooms[0]
    assert envelope
    others = [Polygon(envelope.outline), *map(Polygon, taken)]
    others[0] -= shapely.union_all([Polygon(hole) for hole in envelope.holes])
    name = room_id(first.group, BALCONY) if first.group else BALCONY
    for _, wall, depth, front, host in sorted(_places(storey, kind, rooms, below)):
        door = _door(storey, wall, front)
        wider = point_at(wall, -_CLEAR), point_at(wall, math.dist(*wall) + _CLEAR)
        margin = Polygon(_standing_on(wider, depth + _CLEAR))
        if door and shapely.area(shapely.intersection(margin, others)).max() < _SPECK:
            ring = _standing_on(wall, depth)
            room = PlacedRoom(
                name, ring, (), "Balcony", BALCONY, first.level, first.group
            )
            return room, Door((host, name), door, first.level)
    return None


def with_balconies(programme: Programme, plan: Plan, earlier: Sequence[Ring]) -> Plan:
    """Return a plan whose flats have their balconies, where they were if they can."""
    found: list[tuple[PlacedRoom, Door]] = []
    for flat, rooms in flats_in(plan.rooms).items():
        kind, level = kind_of(programme, flat), rooms[0].level
        if kind and kind.balcony:
            taken = [room.polygon for room, _ in found if room.level == level]
            own = balcony_of(programme.seen_from(level), kind, rooms, taken, earlier)
            found += [own] if own else []
    if not found:
        return plan
    balconies, doors = zip(*found)
    return replace(plan, rooms=plan.rooms + balconies, doors=plan.doors + doors)


def without_balconies(programme: Programme, plan: Plan) -> tuple[Plan, list[Ring]]:
    """Return a plan as far as it lies within the envelope, and its balconies."""
    out = {room.id: room.polygon for room in plan.rooms if stands_out(programme, room)}
    if not out:
        return plan, []
    rooms = tuple(room for room in plan.rooms if room.id not in out)
    doors = tuple(door for door in plan.doors if set(out).isdisjoint(door.rooms))
    return replace(plan, rooms=rooms, doors=doors), list(dict.fromkeys(out.values()))


def _places(
    storey: Programme,
    kind: FlatKind,
    rooms: Sequence[PlacedRoom],
    below: Sequence[Ring],
) -> Iterator[tuple[float, Segment, float, Segment, str]]:
    """Yield a cost, a balcony's wall and depth, and the living room's wall and id."""
    assert storey.envelope
    shapes = grown([Polygon(room.polygon) for room in rooms], SAME_WALL)
    flat = grown(shapely.union_all(shapes), -SAME_WALL).simplify(SAME_WALL / 2)
    own = [wall for part in parts(flat) for wall in shape_walls(part)]
    fronts = [(w, r.id) for r in rooms if r.type in LIVING for w in walls_of(r.polygon)]
    lower = [wall for ring in below for wall in walls_of(ring)]
    for wall in along(own, facades_of(storey.envelope)):
        north = _SUNLESS * (storey.side_faced(outward(wall)) == "north")
        above = [math.dist(wall[0], middle(each)) for each in along([wall], lower)]
        for front, host in ((f, n) for w, n in fronts for f in along([wall], [w])):
            centre = math.dist(wall[0], middle(front))
            for extra, width, depth in _sizes(storey, kind):
                ends = _CLEAR + width / 2, math.dist(*wall) - _CLEAR - width / 2
                if ends[0] > ends[1]:
                    continue
                best = np.clip([centre, *above], *ends).tolist()
                for at in (*best, *np.arange(*ends, _STEP).tolist()):
                    aside = min([width, *(abs(at - x) for x in above)]) / width
                    cost = abs(at - centre) + _OFF_DEPTH * extra + _NOT_ABOVE * aside
                    back = (
                        point_at(wall, at - width / 2),
                        point_at(wall, at + width / 2),
                    )
                    yield round(cost + north, 3), back, depth, front, host


def _sizes(storey: Programme, kind: FlatKind) -> Iterator[tuple[float, float, float]]:
    """Yield how much deeper than usual a balcony is, its width and its depth."""
    area = fmean(kind.balcony or ())
    usual = np.clip(round(math.sqrt(area / _USUAL_RATIO), 1), *_USUAL_DEPTH)
    usual = min(float(usual), math.sqrt(area))
    # A net area lies between the railing and the facade.
    wall = storey.wall_thickness * (kind.gross > 1)
    for depth in np.arange(usual, _DEEPEST, _DEEPER).tolist():
        yield depth - usual, area / depth + wall, depth + 2 * wall


def _standing_on(wall: Segment, depth: float) -> Ring:
    dx, dy = (depth * f(outward(wall)) for f in (math.cos, math.sin))
    (ax, ay), (bx, by) = wall
    return (bx, by), (ax, ay), (ax + dx, ay + dy), (bx + dx, by + dy)


def _door(storey: Programme, back: Segment, front: Segment) -> Segment | None:
    """Return a door near an end of the room's wall, beside its windows if it can be."""
    walls, width = along([front], [back]), storey.door_width
    windows = storey.envelope.windows if storey.envelope else ()
    for some in (beside(walls, windows), walls):
        wide = [wall for wall in some if math.dist(*wall) >= width + JAMB]
        if ways := [way for wall in wide for way in (wall, (wall[1], wall[0]))]:
            way = min(ways, key=lambda w: min(math.dist(w[0], end) for end in front))
            jamb = min(2 * JAMB, (math.dist(*way) - width) / 2)
            return point_at(way, jamb), point_at(way, jamb + width)
    return None
