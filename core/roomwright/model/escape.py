"""How many people a room holds, and the limits on their ways out, in metres.

The named sets are a few figures of their codes, for early design, and no code check.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import values as v
from .errors import located, unknown
from .room_types import OUTDOOR
from .units import metres_per

if TYPE_CHECKING:
    from .programme import Programme, Space

_FOOT, _INCH = metres_per("ft"), metres_per("in")
_MOST_WAYS_OUT = 4
FLOOR_A_RESIDENT = 200 * _FOOT**2  # of a whole flat, as the IBC counts


class Limits(NamedTuple):
    """What a storey is held to. The defaults ask for nothing."""

    one_way_out: float = math.inf  # people for whom one door, or one exit, will do
    two_ways_out: float = math.inf  # and two; as many again need one more
    longest_walk: float = math.inf  # from a room's farthest point to a way out
    common_path: float = math.inf  # of that walk, before there is a choice of ways
    dead_end: float = math.inf  # the same, from the room's door, or its flat's
    exits_apart: float = 0.0  # share of the diagonal of the room or the storey
    door_per_person: float = 0.0  # of width, in doors and corridors
    stair_per_person: float = 0.0
    musts: frozenset[str] = frozenset()  # those of the above that are no mere wishes

    def ways_out(self, people: float) -> int:
        """Return how many doors, or exits, a crowd needs."""
        if people <= self.one_way_out:
            return 1
        return min(max(2, 1 + math.ceil(people / self.two_ways_out)), _MOST_WAYS_OUT)

    def width_for(self, people: float) -> float:
        """Return the width of all the doors, or corridors, that a crowd leaves by."""
        return people * self.door_per_person


KEYS = Limits._fields[:-1]
LENGTHS = frozenset(KEYS) - {"one_way_out", "two_ways_out", "exits_apart"}
USUAL = Limits(60, 600, 45, 30, 15, 1 / 3, 0.005, 0.005)
SETS = {
    # With sprinklers, as hotels and flats must have; the shortest walks of any use.
    "ibc": Limits(
        49, 500, 250 * _FOOT, 75 * _FOOT, 50 * _FOOT, 1 / 3, 0.2 * _INCH, 0.3 * _INCH
    ),
    "adb": Limits(60, 600, 45, 18, 18, 1 / 3, 0.005, 0.005),
}


def stated_limits(value: Any, key: str) -> str | dict[str, float]:
    """Accept the name of a set, or a table with some of the limits."""
    if isinstance(value, str):
        if value.strip().casefold() not in SETS:
            raise unknown(key, value, SETS)
        return value.strip().casefold()
    if not isinstance(value, Mapping) or not value:
        raise v.wrong(key, 'a name such as "ibc", or a table of limits', value)
    with located(key):
        for name in value:
            if name not in KEYS:
                raise unknown("limit", str(name), KEYS)
        table = {name: v.positive(limit, name) for name, limit in value.items()}
        if table.get("exits_apart", 0) >= 1:
            raise v.wrong("exits_apart", "a share below 1", value["exits_apart"])
    return table


def limits_of(programme: Programme) -> Limits:
    """Return the limits: those stated as musts, and the usual ones as wishes.

    Unless they are stated, a home has none, and nor has a plan without ways in it.
    """
    stated = programme.escape
    if isinstance(stated, str):
        return SETS[stated]._replace(musts=frozenset(KEYS))
    if stated:
        unit = metres_per(programme.units)
        own = {key: x * unit if key in LENGTHS else x for key, x in stated.items()}
        return USUAL._replace(**own, musts=frozenset(own))
    return USUAL if programme.adds_corridors and programme.use != "home" else Limits()


def people_in(space: Space, area: float) -> float:
    """Return how many people a room of some area holds: as stated, or by its type."""
    if space.people is not None:
        return space.people
    if space.implied and (space.group or space.type == "flat"):
        return 0.0 if space.type in OUTDOOR else area / FLOOR_A_RESIDENT
    return area / (space.custom.area_per_person or math.inf)


def people_on(programme: Programme, level: int) -> float:
    """Return how many people a storey holds, if its rooms have their usual areas."""
    return sum(people_in(s, s.usual_area) for s in programme.on_level(level))
