"""Doors to the outside: the front door, gates, garden doors, and further exits."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np
import shapely

from ..model import Door
from ..model.axes import SAME_WALL
from ..model.constants import JAMB, LEAST_GATE
from ..model.escape import limits_of
from ..model.geometry import Point, Segment
from ..model.room_types import HALLWAYS, WALK_THROUGH
from .floor import Floor
from .hanging import DOUBLE_DOOR, door_for, on_wall, passable
from .outside import (
    courts,
    given_exits,
    is_a_house,
    lies_on,
    on_the_ground,
    open_walls,
    street_side,
)
from .privacy import LIVING
from .routes import Routes, diagonal_of, exits_of, loads, spread_of
from .site import DOOR_TO_OUTDOOR
from .walls import along, beside, length_of, middle, outward

_CAR = 4.8  # its length, and a gate for two
_TWO_CARS = 28.0  # m² of garage
_FRENCH_DOOR, _WALL_FOR_IT = 1.6, 4.0  # a shorter wall is needed for the window
_END_OF_A_HALL = 5.0  # a longer wall is its side
_WORTH_A_DOOR = 0.5  # metres by which a further exit must shorten the walks
_APART_FIRST = 1000.0  # metres of walk that weigh as much as a missing exit


def way_in(floor: Floor) -> Door | None:
    """Return the front door, on the storey that has one."""
    programme, envelope = floor.programme, floor.programme.envelope
    if floor.level != programme.entrance_level:
        return None
    kinds = WALK_THROUGH if programme.needs_access else {"entrance"}
    rooms = [name for name in floor.rooms if floor.space(name).type in kinds]
    width = _exit_width(floor, programme.public and programme.use != "home")
    if envelope and envelope.entrance:
        return _best(floor, rooms, [envelope.entrance], width, given=True)
    walls = (envelope and envelope.facades) or floor.outer_walls
    if not envelope:
        side, halls = (
            street_side(programme),
            [n for n in rooms if floor.space(n).type == "entrance"],
        )
        street = [w for w in walls if programme.side_faced(outward(w)) == side]
        if door := _best(floor, halls, street, width):
            return door
    return _best(floor, rooms, walls, width)


def asked_doors(floor: Floor, front: Door | None) -> Iterator[Door]:
    """Yield the other doors to the outside, but for those that are only for escape."""
    doors = [front] if front else []
    for make in (_given, _own, _to_the_garden, _to_courts, _to_terraces):
        for door in filter(None, make(floor, doors)):
            doors.append(door)
            yield door


def wants_outside_door(floor: Floor, name: str) -> bool:
    """Tell whether a room has a door of its own: as stated, or as a garage."""
    space = floor.space(name)
    if space.outside_door is None:
        return space.type == "garage" and floor.once(on_the_ground)
    return space.outside_door and (
        not space.core or floor.level == floor.programme.entrance_level
    )


def outer_places(
    floor: Floor, name: str, doors: Iterable[Door], width: float
) -> Iterator[Door]:
    """Yield where a room could have an exit: in a short wall, or a long one's ends."""
    for wall in _free(floor, name, doors):
        ends = [wall, (wall[1], wall[0])]
        if math.dist(*wall) < _END_OF_A_HALL and not floor.space(name).is_stair:
            segments = [on_wall(floor, wall, width, math.inf)]
        else:
            segments = [on_wall(floor, end, width) for end in ends]
        for segment in segments:
            if passable(floor, [name], segment):
                yield Door((name, None), segment, floor.level, outward=True)


def further_exits(
    floor: Floor, doors: list[Door], landings: dict[str, Point]
) -> list[Door]:
    """Return doors out of the stairs, and those out of halls that the limits need."""
    programme = floor.programme
    if limits_of(programme).one_way_out == math.inf or not floor.once(on_the_ground):
        return []
    width, found = _exit_width(floor), []
    spare: list[Door] = []
    for name in floor.rooms:
        space = floor.space(name)
        if programme.flat_of(space) or space.outside_door is False:
            continue
        if space.is_stair and len(programme.whole.levels) > 1:
            if not any(door.rooms == (name, None) for door in doors):
                landing = landings.get(name) or floor.inside(name)
                own = outer_places(floor, name, doors, width)
                found += sorted(own, key=lambda d: _gap(d, landing))[:1]
        elif space.is_way:
            spare += outer_places(floor, name, doors, width)
    return [*found, *_needed(floor, [*doors, *found], spare)] if spare else found


def _needed(floor: Floor, doors: list[Door], spare: list[Door]) -> Iterator[Door]:
    """Yield spare doors, the most useful first, for as long as they mend something."""
    trial = floor.with_doors([*doors, *spare])
    limits, people = limits_of(floor.programme), sum(floor.once(loads).values())
    routes, exits = Routes(trial), trial.once(exits_of)
    wanted, apart = limits.ways_out(people), limits.exits_apart * diagonal_of(floor)
    most = [limits.longest_walk, limits.common_path, limits.dead_end]

    def lacking(some: list[int]) -> float:
        lengths = routes.lengths(some)[: 3 if wanted > 1 else 2]
        walks = sum(
            np.clip(each - limit, 0, _APART_FIRST).sum()
            for each, limit in zip(lengths, most)
        )
        short = max(wanted - len(some), 0.0)
        short += max(limits.width_for(people) - sum(exits[n].width for n in some), 0)
        if wanted > 1:
            short += max(1 - spread_of(exits[n].place for n in some) / apart, 0.0)
        return float(walks + _APART_FIRST * short)

    def rank(n: int) -> tuple[int, bool, float]:
        """Of exits that do as much, take a hallway's, and the farthest from others."""
        gaps = (math.dist(exits[n].place, exits[k].place) for k in chosen)
        in_a_room = floor.space(exits[n].room).type not in HALLWAYS
        return round(lacking([*chosen, n])), in_a_room, -min(gaps, default=0.0)

    chosen = [n for n, each in enumerate(exits) if each.doors[0] < len(doors)]
    others = [n for n in range(len(exits)) if n not in chosen]
    while others and (now := lacking(chosen)):
        best = min(others, key=rank)
        if lacking([*chosen, best]) > now - _WORTH_A_DOOR:
            return
        others.remove(best)
        chosen.append(best)
        yield trial.doors[exits[best].doors[0]]


def _exit_width(floor: Floor, double: bool = False) -> float:
    limits, people = limits_of(floor.programme), sum(floor.once(loads).values())
    # One exit may be the one that is blocked.
    share = limits.width_for(people) / max(limits.ways_out(people) - 1, 1)
    return door_for(floor, max(share, DOUBLE_DOOR * double))


def _gap(door: Door, point: Point) -> float:
    return round(math.dist(middle(door.segment), point), 3)


def _free(floor: Floor, name: str, doors: Iterable[Door]) -> list[Segment]:
    """Return a room's outer walls that could take one more door."""
    walls = along(floor.walls[name], floor.once(open_walls))
    taken = [door.segment for door in doors if door.rooms == (name, None)]
    least = floor.programme.door_width - SAME_WALL
    return [wall for wall in beside(walls, taken) if math.dist(*wall) >= least]


def _best(
    floor: Floor,
    rooms: Collection[str],
    walls: Sequence[Segment],
    width: float,
    given: bool = False,
) -> Door | None:
    """Return a door in the middle of some walls, from the most public of the rooms."""
    least = floor.programme.door_width
    places = [
        (floor.space(name), stretch)
        for name in rooms
        for stretch in along(floor.walls[name], walls)
        if given or math.dist(*stretch) >= least - SAME_WALL
    ]
    if not places:
        return None
    space, wall = min(
        places,
        key=lambda place: (
            -round(min(length_of([place[1]]), 1.3 * least), 2) if given else 0,
            place[0].group is not None,
            place[0].type != "entrance",
            place[0].type not in HALLWAYS,
            not (place[0].is_way or place[0].is_stair),
            -round(length_of([place[1]]), 2),
        ),
    )
    # A long line is a stretch of wall that the door may stand in.
    whole = given and math.dist(*wall) < max(1.5 * least, width + JAMB)
    segment = wall if whole else on_wall(floor, wall, width, math.inf)
    crowd = sum(floor.once(loads).values()) > limits_of(floor.programme).one_way_out
    return Door((space.id, None), segment, floor.level, outward=crowd)


def _given(floor: Floor, doors: list[Door]) -> Iterator[Door | None]:
    for line in given_exits(floor):
        if not any(lies_on(door.segment, [line]) for door in doors):
            yield _best(floor, floor.rooms, [line], _exit_width(floor), given=True)


def _towards_street(floor: Floor, doors: list[Door], wall: Segment) -> float:
    """Return 1 for a wall that looks the way of the front door, -1 for the back."""
    if not doors:
        return 0.0
    fronts = along(floor.walls[doors[0].rooms[0] or ""], [doors[0].segment])
    return round(math.cos(outward(wall) - outward(fronts[0])), 1) if fronts else 0.0


def _own(floor: Floor, doors: list[Door]) -> Iterator[Door]:
    """Yield the doors of rooms that have their own. A garage's is a gate."""
    limits = limits_of(floor.programme)
    for name, room in floor.rooms.items():
        if not wants_outside_door(floor, name) or any(name in d.rooms for d in doors):
            continue
        walls = sorted(_free(floor, name, doors), key=lambda w: -math.dist(*w))
        width = door_for(floor, limits.width_for(floor.once(loads)[name]))
        jamb = JAMB
        if room.type == "shop":
            walls.sort(key=lambda wall: -_towards_street(floor, doors, wall))
        if room.type == "garage":
            wide = [wall for wall in walls if math.dist(*wall) >= LEAST_GATE + JAMB]
            walls = sorted(
                wide or walls,
                key=lambda wall: (
                    _depth(floor, name, wall) < _CAR,
                    -_towards_street(floor, doors, wall),
                ),
            )
            two = wide and room.area >= _TWO_CARS and math.dist(*walls[0]) > _CAR + JAMB
            width, jamb = _CAR if two else LEAST_GATE, math.inf
        for wall in walls[:1]:
            segment = on_wall(floor, wall, width, jamb)
            yield Door((name, None), segment, floor.level, outward=True)


def _depth(floor: Floor, name: str, wall: Segment) -> float:
    """Return how far a room reaches back from one of its walls."""
    x, y = math.cos(outward(wall)), math.sin(outward(wall))
    return float(np.ptp(np.array(floor.rooms[name].polygon) @ (x, y)))


def _french(floor: Floor, name: str, wall: Segment, jamb: float = JAMB) -> Door:
    width = _FRENCH_DOOR if math.dist(*wall) >= _WALL_FOR_IT else 0.0
    segment = on_wall(floor, wall, max(width, floor.programme.door_width), jamb)
    return Door((name, None), segment, floor.level, outward=True)


def _to_the_garden(floor: Floor, doors: list[Door]) -> Iterator[Door]:
    house = floor.programme.needs_access and is_a_house(floor.programme)
    if not (doors and house and floor.once(on_the_ground)):
        return
    rooms = [name for name in floor.rooms if floor.space(name).type in LIVING]
    if any(door.rooms[0] in rooms for door in doors[1:]):
        return
    places = [
        (_towards_street(floor, doors, wall), -round(math.dist(*wall), 2), name, wall)
        for name in rooms
        if floor.space(name).outside_door is None
        for wall in _free(floor, name, doors)
        if math.dist(*wall) >= _WALL_FOR_IT / 2
    ]
    if places and min(places)[0] < 1:
        yield _french(floor, *min(places)[2:])


def _to_courts(floor: Floor, doors: list[Door]) -> Iterator[Door | None]:
    if floor.programme.needs_access and floor.once(on_the_ground):
        for walls in courts(floor):
            rooms = [
                n for n in floor.floored if floor.space(n).outside_door is not False
            ]
            if not any(lies_on(door.segment, walls) for door in doors):
                yield _best(floor, rooms, walls, floor.programme.door_width)


def _to_terraces(floor: Floor, doors: list[Door]) -> Iterator[Door]:
    """Yield a door to each outdoor space, unless the windows to it are drawn."""
    shell = floor.programme.envelope
    for ring in shell.outdoor if shell and not shell.windows else ():
        reach = shapely.Polygon(ring).buffer(DOOR_TO_OUTDOOR, join_style="mitre")
        if any(reach.contains(shapely.Point(middle(d.segment))) for d in doors):
            continue
        places = [
            (not floor.space(name).is_way, -round(part.length, 2), name, part.coords)
            for name in floor.floored
            if floor.space(name).outside_door is not False
            for wall in _free(floor, name, doors)
            for part in shapely.get_parts(reach & shapely.LineString(wall))
            if part.length >= floor.programme.door_width + 2 * DOOR_TO_OUTDOOR
        ]
        if places:
            *_, name, ends = min(places, key=lambda place: place[:3])
            yield _french(floor, name, (ends[0], ends[-1]), DOOR_TO_OUTDOOR + JAMB)
