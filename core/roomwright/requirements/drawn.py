"""What the designer has drawn stays: a room's polygon, corridors and walls."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ..geometry.drawn import Lost, drawn_for, drawn_on, lost_on, spines, width_made
from ..geometry.floor import Floor
from ..geometry.shapes import grown, parts
from ..geometry.site import place_text
from ..model import Unmet
from ..model.axes import SAME_WALL
from ..model.programme import Programme
from ..model.room_types import HALLWAYS
from .base import Requirement, brief_key, room_key

_GAP = 0.02  # in a wall that stays


def _at(floor: Floor, key: str, what: str, shape: Any, *rooms: str) -> Unmet:
    """Return a fault that is placed on the largest part of a shape."""
    largest = max(shapely.get_parts(shape), key=lambda part: (part.area, part.length))
    point = largest.centroid if largest.area == 0 else largest.representative_point()
    reason = f"{what}, at {place_text((point.x, point.y), floor.programme.units)}."
    return Unmet(key, reason, rooms, (point.x, point.y), floor.level)


def _rooms(floor: Floor) -> Iterator[Unmet]:
    for name, drawn in floor.once(drawn_for).rooms.items():
        off = grown(drawn.symmetric_difference(floor.shapes[name]), -SAME_WALL / 2)
        if parts(off):
            what = f"{floor.programme.called(name)} is not as it was drawn"
            yield _at(floor, "polygon", what, off, name)


def _halls(floor: Floor) -> list[shapely.Polygon]:
    return [floor.shapes[n] for n in floor.rooms if floor.space(n).type in HALLWAYS]


def _corridors(floor: Floor) -> Iterator[Unmet]:
    ways = shapely.union_all(grown(_halls(floor), 2 * SAME_WALL))
    for number, spine in enumerate(spines(floor.programme.storey(floor.level)), 1):
        if parts(off := grown(spine.difference(ways), -SAME_WALL)):
            what = f"Corridor {number} does not run as it was drawn"
            yield _at(floor, "corridors", what, off)


def _walls(floor: Floor) -> Iterator[Unmet]:
    built = [shape.boundary for shape in floor.shapes.values()]
    opened = [shapely.LineString(door.segment) for door in floor.doors if door.opening]
    walls = floor.once(drawn_for).walls
    if walls and floor.once(drawn_for).lines:  # they end at the corridors, however wide
        storey = floor.programme.storey(floor.level)
        walls = drawn_on(storey, width_made(storey, _halls(floor))).walls
    for wall in map(shapely.LineString, walls):
        stays = [line for line in built if line.distance(wall) <= SAME_WALL]
        gone = wall.difference(shapely.union_all(grown(stays, 2 * SAME_WALL)))
        wide = (wall.intersection(way.buffer(SAME_WALL)) for way in opened)
        gone = shapely.union_all([gone, *(way for way in wide if way.length > _GAP)])
        if gone.length > _GAP:
            what = f"{floor.length(gone.length)} of a wall that is to stay is gone"
            yield _at(floor, "walls", what, gone)


def _drawn(
    asked: Requirement, misses: Callable[[Floor], Iterable[Unmet]]
) -> Requirement:
    def faults(floors: Sequence[Floor]) -> Iterator[Unmet]:
        for floor in (floor for floor in floors if floor.once(drawn_for)):
            for key, reason, rooms, place in floor.once(_lost):
                if key == asked.key:
                    yield Unmet(key, reason, rooms, place, floor.level)
            yield from misses(floor)

    return replace(asked, faults=faults)


def _lost(floor: Floor) -> list[Lost]:
    return list(lost_on(floor.programme.storey(floor.level)))


def _in_envelope(key: str) -> Requirement:
    def stated(programme: Programme) -> bool:
        envelopes = (programme.envelope, *programme.envelopes.values())
        return any(envelope and getattr(envelope, key) for envelope in envelopes)

    return brief_key(key, stated, said=f"its envelope has {key}")


REQUIREMENTS = (
    _drawn(room_key("polygon", lambda *_: (), lambda *_: "be as drawn"), _rooms),
    _drawn(_in_envelope("corridors"), _corridors),
    _drawn(_in_envelope("walls"), _walls),
)
