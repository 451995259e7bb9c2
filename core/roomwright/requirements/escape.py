"""Ways out: enough of them, far apart, wide enough and near; and doors to the outside.

It is an aid to early design, and no code check.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from ..geometry.exits import wants_outside_door
from ..geometry.floor import Floor
from ..geometry.outside import given_exits, lies_on
from ..geometry.routes import (
    Routes,
    diagonal_of,
    exits_of,
    is_open,
    loads,
    spread_of,
    ways_from,
)
from ..geometry.shapes import grown, parts
from ..geometry.walls import length_of, middle, sides
from ..model import Unmet
from ..model.axes import SAME_WALL
from ..model.brief import counted
from ..model.constants import CUSTOM_WEIGHT, LEAST_GATE
from ..model.escape import Limits, limits_of
from ..model.flights import flight_width
from ..model.room_types import HALLWAYS
from .base import Requirement
from .corridor_width import narrow_halls

_KINDS = ("escape", "outside_door")
_STEP = 0.2  # a limit weighs once more for each such share by which it is missed
_GRAVEST = 4
_LEAST_LOOP = 4.0  # m² that a corridor leads round; less is a column or a duct
_WALKS = {
    "longest_walk": "from its farthest point to a way out",
    "common_path": "from its farthest point to a choice of ways",
    "dead_end": "from its door to a choice of ways",
}


class Miss(NamedTuple):
    """A limit that a storey misses."""

    limit: str
    reason: str
    rooms: Sequence[str]
    ratio: float = math.inf  # of the greater to the lesser of the limit and the value


def gravity(unmet: Iterable[Unmet]) -> int:
    """Return how badly a plan misses the usual ways out; the least miss counts 1."""
    weights = (u.weight for u in unmet if u.weight and u.kind in _KINDS)
    return round(sum(weights) / CUSTOM_WEIGHT)


def misses(floor: Floor, limits: Limits) -> Iterator[Miss]:
    """Yield what a storey misses of some limits."""
    for check in (_room_doors, _exits, _widths, _walks):
        yield from check(floor, limits)


def _escape(floor: Floor) -> Iterator[Unmet]:
    limits = limits_of(floor.programme)
    if limits == Limits():
        return
    for limit, reason, rooms, ratio in misses(floor, limits):
        steps = math.ceil(min((ratio - 1) / _STEP, _GRAVEST))
        weight = None if limit in limits.musts else round(CUSTOM_WEIGHT * steps, 6)
        place = floor.inside(rooms[0]) if rooms else None
        yield Unmet("escape", reason, tuple(rooms), place, floor.level, None, weight)


def _storey(floor: Floor) -> str:
    return f"Level {floor.level}" if floor.programme.whole.levels[1:] else "The storey"


def _enough(
    floor: Floor, limits: Limits, name: str | None, places: list[tuple[float, float]]
) -> Iterator[tuple[str, str, float]]:
    """Yield what the ways out of a room, or of the storey, lack in number or spread."""
    people = floor.once(loads)
    crowd = people[name] if name else sum(people.values())
    title = floor.programme.called(name) if name else _storey(floor)
    title, wanted = f"{title} holds {crowd:.0f} people", limits.ways_out(crowd)
    if len(places) < wanted:
        has = counted(len(places), "way")
        limit = "one_way_out" if len(places) < 2 else "two_ways_out"
        ratio = math.inf if len(places) < 2 else 1 + _STEP / 2
        yield limit, f"{title}, and has {has} out of the {wanted} it needs.", ratio
    elif wanted > 1:
        apart, least = spread_of(places), limits.exits_apart * diagonal_of(floor, name)
        if apart < least - 1e-6:
            has, needs = _rounded(floor, apart), _rounded(floor, least)
            reason = f"{title}, and its ways out are {has} apart, not {needs}."
            yield "exits_apart", reason, math.inf


def _rounded(floor: Floor, metres: float) -> str:
    return floor.length(round(metres, 2))


def _room_doors(floor: Floor, limits: Limits) -> Iterator[Miss]:
    for name, people in floor.once(loads).items():
        needed = limits.width_for(people)
        if people <= limits.one_way_out and needed <= floor.programme.door_width:
            continue
        doors = ways_from(floor, name, floor.doors)
        places = [middle(door.segment) for door in doors]
        for limit, reason, ratio in (
            () if is_open(doors) else _enough(floor, limits, name, places)
        ):
            yield Miss(limit, reason, [name], ratio)
        what = f"The doors of {floor.programme.called(name)}"
        width = length_of(door.segment for door in doors)
        yield from _wide(floor, "door_per_person", what, [name], width, needed)


def _exits(floor: Floor, limits: Limits) -> Iterator[Miss]:
    exits = floor.once(exits_of)
    rooms = list(dict.fromkeys(each.room for each in exits))
    for limit, reason, ratio in _enough(floor, limits, None, [e.place for e in exits]):
        yield Miss(limit, reason, rooms, ratio)


def _wide(
    floor: Floor, limit: str, what: str, rooms: list[str], width: float, needed: float
) -> Iterator[Miss]:
    if 0 < width < needed - SAME_WALL:
        has, needs = _rounded(floor, width), _rounded(floor, needed)
        reason = f"{what} are {has} wide in all, and their crowd needs {needs}."
        yield Miss(limit, reason, rooms, needed / width)


def _widths(floor: Floor, limits: Limits) -> Iterator[Miss]:
    programme, exits = floor.programme, floor.once(exits_of)
    people, of = sum(floor.once(loads).values()), f"of {_storey(floor).lower()}"
    rooms, needed = [each.room for each in exits], limits.width_for(people)
    width = sum(each.width for each in exits)
    yield from _wide(floor, "door_per_person", f"The exits {of}", rooms, width, needed)
    if rooms and all(floor.space(name).is_stair for name in rooms):
        across = (sides(floor.rooms[name].polygon)[0] for name in rooms)
        width = sum(flight_width(each - programme.wall_thickness) for each in across)
        flights = people * limits.stair_per_person
        yield from _wide(
            floor, "stair_per_person", f"The stairs {of}", rooms, width, flights
        )
    share = needed / max(len(exits), 1)
    if share > max(programme.clear_corridor, programme.door_width):
        halls = [name for name in rooms if floor.space(name).type in HALLWAYS]
        for name in narrow_halls(
            floor, dict.fromkeys(halls), share + programme.wall_thickness
        ):
            reason = (
                f"{programme.called(name)} leads to an exit, and is narrower than the "
                f"{_rounded(floor, share)} that its crowd needs."
            )
            yield Miss("door_per_person", reason, [name], 1 + _STEP / 2)


def _walks(floor: Floor, limits: Limits) -> Iterator[Miss]:
    if not floor.once(exits_of):
        return
    routes = floor.once(Routes)
    found = routes.lengths(range(len(routes.exits)))
    lengths = found._asdict()
    if limits.ways_out(sum(floor.once(loads).values())) == 1:
        del lengths["dead_end"]
    for limit, walks in lengths.items():
        most, over = getattr(limits, limit), []
        for number in (
            ((walks > most + 1e-6) & (walks < math.inf)).nonzero()[0].tolist()
        ):
            length = float(walks[number])
            if limit != "longest_walk" and routes.exits[1:]:
                # On a corridor that leads round, there is a choice at once.
                dead_end = float(found.dead_end[number])
                spot = shapely.points(
                    middle(floor.doors[routes.fronts[number][0]].segment)
                )
                gaps = shapely.distance(floor.once(_loops), spot)
                length -= dead_end - gaps.min(initial=dead_end)
            if length > most:
                over.append((length, routes.rooms[number]))
        if over:
            over.sort(reverse=True)
            length, name = over[0]
            more = f" In all, {len(over)} rooms are above it." if over[1:] else ""
            flat = floor.programme.flat_of(floor.space(name))
            title = floor.programme.called(name)
            if flat and limit == "dead_end":
                title, more = f"Flat {flat}", ""
            reason = (
                f"{title} has {_rounded(floor, length)} "
                f"{_WALKS[limit]}, above the limit of {_rounded(floor, most)}."
            )
            yield Miss(limit, reason + more, [n for _, n in over], length / most)


def _loops(floor: Floor) -> list[shapely.Polygon]:
    """Return what the hallways lead round."""
    halls = [s for n, s in floor.shapes.items() if floor.space(n).type in HALLWAYS]
    ways = parts(shapely.union_all(grown(halls, SAME_WALL)))
    holes = (shapely.Polygon(ring) for part in ways for ring in part.interiors)
    return [hole for hole in holes if hole.area > _LEAST_LOOP]


def _outside_doors(floor: Floor) -> Iterator[Unmet]:
    for name, space in floor.asked.items():
        if not wants_outside_door(floor, name):
            continue
        doors = floor.doors_between.get(frozenset((name, None)), [])
        if space.outside_door and not doors:
            yield floor.fault("outside_door", name, "has no door to the outside")
        elif space.type == "garage" and all(
            math.dist(*door.segment) < LEAST_GATE - SAME_WALL for door in doors
        ):
            what = f"has no gate that is {floor.length(LEAST_GATE)} wide"
            yield floor.fault("outside_door", name, what, CUSTOM_WEIGHT * _GRAVEST)


def _given_exits(floor: Floor) -> Iterator[Unmet]:
    least = floor.programme.door_width
    for number, line in enumerate(given_exits(floor), 1):
        doors = (d.segment for d in floor.doors if None in d.rooms)
        width = max((math.dist(*d) for d in doors if lies_on(d, [line])), default=0)
        if width < min(least, math.dist(*line)) - SAME_WALL:
            reason = f"Exit {number} has no door: no one room lies behind enough of it."
            yield Unmet("exits", reason, (), middle(line), floor.level)


def _of_doors(key: str, faults: Callable[[Floor], Iterable[Unmet]]) -> Requirement:
    """Doors are put into the plans of every method, so no method is kept from these."""
    return Requirement(
        key, lambda _: None, lambda floors: (u for f in floors for u in faults(f))
    )


REQUIREMENTS = (
    replace(_of_doors("escape", _escape), binds=lambda p: p.escape),
    _of_doors("outside_door", _outside_doors),
    _of_doors("exits", _given_exits),
)
