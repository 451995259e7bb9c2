"""A division and the rooms of its flats as one plan."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from ...geometry.outline import clean_outline
from ...geometry.walls import middle, point_at, sides
from ...model import Door, PlacedRoom, Plan
from ...model.constants import JAMB
from ...model.flat_rooms import UNFINISHED, room_id
from ...model.geometry import Segment
from ...model.programme import Programme
from ...model.room_types import SHAFTS, SPARE
from .cores import STAIR_LENGTH, within
from .interiors import front_wall
from .plate import Division, Plate, Shell

_TWO_DIGITS = 99  # a higher number is marked, so that 1x101 is not 1101
LOBBY, WAY = "(lobby)", "(way) "  # in a zone's plan: an added lobby, a given corridor


def assembled(
    plate: Plate,
    division: Division,
    flats: Mapping[Shell, Plan],
    zones: Sequence[Plan] = (),
    storey: Programme | None = None,
) -> Plan:
    """Return the floor. A shell that is not among the `flats` stands as one room.

    On a block's `storey`, rooms and flats are numbered by its level: 301, 302 and on.
    """
    numbers: Counter[str] = Counter()
    rooms: list[PlacedRoom] = []
    doors: list[Door] = []
    ways: dict[str, Polygon] = {}
    level = storey.levels[0] if storey else 0
    listed = (storey.whole if storey else plate.programme).by_id

    def named(stem: str, series: str = "") -> str:
        numbers[series or stem] += 1
        number = numbers[series or stem]
        name = f"{stem}-{number}"
        if storey and stem not in SHAFTS:
            prefix = f"b{-level}" if level < 0 else level
            mark = "x" if number > _TWO_DIGITS else ""
            name = f"{stem}-{prefix}{mark}{number:02}"
        return named(stem, series) if name in listed else name

    def place(name: str, shape: Polygon, /, **keys: str | None) -> None:
        shape = within(plate.ground, shape) if plate.solid else shape
        if (outline := clean_outline(shape)) is None:
            return  # the review tells if it is missed
        room = PlacedRoom(name, *outline)
        rooms.append(replace(room, **keys))  # type: ignore[arg-type]
        if keys["type"] == "corridor":
            ways[name] = shape
        else:
            doors.extend(_door(plate, rooms[-1], shape, ways))

    # The shafts of a block come in one order, and so have one name, on every storey.
    others = (common for common in division.commons if common not in plate.shafts)
    for common in sorted([*plate.shafts, *others], key=lambda c: c.type != "corridor"):
        name = common.id or named(common.type or "")
        label = listed[name].name if common.id else None
        place(name, common.shape, type=common.type, name=label)
    for zone in zones:
        own = [room for room in zone.rooms if not room.id.startswith(WAY)]
        names = {
            room.id: named("lobby" if room.id == LOBBY else room.type or "")
            for room in own
            if room.id not in listed
        }
        rooms += (replace(room, id=names.get(room.id, room.id)) for room in own)
        for door in zone.doors:
            way = _way_at(door.segment, ways)
            ends = [
                n and (way if n.startswith(WAY) else names.get(n, n))
                for n in door.rooms
            ]
            if ends[0] != ends[1]:
                doors.append(replace(door, rooms=tuple(ends)))
    for shell in division.shells:
        kind = plate.kinds[shell.kind]
        flat = named(kind.id or SPARE, UNFINISHED if storey and kind.id else "")
        if not kind.id:
            place(flat, shell.shape, type="storage", name="Spare")
        elif shell not in flats:
            place(flat, shell.shape, type=UNFINISHED, group=flat)
        else:
            rooms += (
                replace(r, id=room_id(flat, r.id), name=r.label, group=flat)
                for r in flats[shell].rooms
            )
            doors += (_within(flat, door, ways) for door in flats[shell].doors)
    if level:
        rooms = [replace(room, level=level) for room in rooms]
        doors = [replace(door, level=level) for door in doors]
    return Plan(tuple(rooms), tuple(doors))


def _way_at(segment: Segment, ways: dict[str, Polygon]) -> str:
    point = shapely.Point(middle(segment))
    return min(ways, key=lambda name: ways[name].distance(point))


def _within(flat: str, door: Door, ways: dict[str, Polygon]) -> Door:
    names = tuple(room_id(flat, name) for name in door.rooms if name)
    if len(names) == 1:
        names = (_way_at(door.segment, ways), *names)
    return replace(door, rooms=names)


def _door(
    plate: Plate, room: PlacedRoom, shape: Polygon, ways: dict[str, Polygon]
) -> Iterator[Door]:
    """Yield a door in the middle of a room's wall to the landing, if it has one.

    A stair is entered at one place on every storey; from its side, at an end.
    """
    landings = plate.landings if room.type in SHAFTS else []
    wall = front_wall(shape, landings or list(ways.values()))
    width = plate.programme.door_width
    if wall and (length := math.dist(*wall)) >= width:
        start = (length - width) / 2
        if room.type == "stair" and length > STAIR_LENGTH > sides(room.polygon)[0]:
            start = JAMB
        segment = point_at(wall, start), point_at(wall, start + width)
        yield Door((_way_at(wall, ways), room.id), segment)
