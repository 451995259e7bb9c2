"""Where there is an outside for a door to lead to."""

from __future__ import annotations

import math
from collections.abc import Sequence

from shapely import Polygon

from ..model import Door
from ..model.geometry import Segment
from ..model.programme import Programme
from .daylight import facades_of
from .floor import Floor
from .shapes import parts
from .walls import along, beside, length_of, walls_of

_LEAST_COURT = 16.0  # m²; a smaller one is a light well


def lies_on(segment: Segment, walls: Sequence[Segment]) -> bool:
    """Tell whether most of a segment runs along some walls."""
    return 2 * length_of(along([segment], walls)) > math.dist(*segment)


def street_side(programme: Programme) -> str:
    """Return the side by which a building with no envelope is entered.

    Unless its entrance says, a house turns its back on the street, to face the sun.
    """
    stated = (s.faces[0] for s in programme.spaces if s.type == "entrance" and s.faces)
    return next(stated, "north" if programme.use == "home" else "south")


def is_a_house(programme: Programme) -> bool:
    """Tell a house from a flat, whose shell is entered from a landing."""
    whole = programme.whole
    shell = whole.envelope
    if whole.use != "home":
        return False
    if not shell or not (shell.entrance or shell.windows or shell.ducts):
        return True
    if shell.facades:
        return not shell.entrance or lies_on(shell.entrance, shell.facades)
    return len(whole.levels) > 1 or any(s.type == "garage" for s in whole.spaces)


def on_the_ground(floor: Floor) -> bool:
    """Tell whether one can step out of a storey, as a tenant off a core cannot."""
    shell = floor.programme.envelope
    if not floor.level == floor.programme.entrance_level <= 0:
        return False
    return not (shell and shell.entrance) or bool(
        along([shell.entrance], floor.outer_walls)
    )


def open_walls(floor: Floor) -> list[Segment]:
    """Return the outer walls that may take a door: no party wall, and no window."""
    shell, walls = floor.programme.envelope, floor.outer_walls
    if not shell:
        return walls
    return list(beside(along(walls, facades_of(shell)), shell.windows))


def courts(floor: Floor) -> list[list[Segment]]:
    """Return for each courtyard the walls that may take a door."""
    shell = floor.programme.envelope
    if not shell:
        holes = (hole for part in parts(floor.whole) for hole in part.interiors)
        rings = [tuple(hole.coords[:-1]) for hole in holes]
    else:
        rings = list(shell.holes)
    found = [walls_of(ring) for ring in rings if Polygon(ring).area >= _LEAST_COURT]
    if shell and shell.facades:
        found = [along(walls, shell.facades) for walls in found]
    return [list(beside(walls, shell.windows if shell else ())) for walls in found]


def given_exits(floor: Floor) -> tuple[Segment, ...]:
    """Return the exits drawn for a storey. Those that all share are the entrance's."""
    shell, shared = floor.programme.envelope, floor.programme.whole.envelope
    if not (shell and shared):
        return ()
    own = floor.level == floor.programme.entrance_level or shell.exits != shared.exits
    return shell.exits if own else ()


def front_door(floor: Floor) -> Door | None:
    """Return the front door: the first from a way to the outside, at the entrance."""
    if floor.level != floor.programme.entrance_level:
        return None
    ways = {name for name in floor.rooms if floor.space(name).is_way}
    outer = (door for door in floor.doors if None in door.rooms)
    return next((door for door in outer if not ways.isdisjoint(door.rooms)), None)


def leads_out(floor: Floor, door: Door) -> bool:
    """Tell a way out from a door to a closed court or a balcony."""
    if door is floor.once(front_door) or lies_on(door.segment, given_exits(floor)):
        return True
    return floor.once(on_the_ground) and lies_on(door.segment, floor.outer_walls)


def is_an_exit(floor: Floor, door: Door) -> bool:
    """Tell whether a door leads out of a way or a stair, for all to use."""
    if None not in door.rooms:
        return False
    spaces = (floor.space(name) for name in floor.rooms.keys() & door.rooms)
    return any(s.is_way or s.is_stair for s in spaces) and leads_out(floor, door)
