"""Number the copies of a room in the order in which one walks past them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import shapely

from ..geometry.shapes import grown, parts
from ..geometry.walls import middle
from ..model import Brief, Plan
from ..model.axes import SAME_WALL
from ..model.programme import Link, Programme
from ..model.room_types import HALLWAYS


def in_walking_order(brief: Brief, programme: Programme, plan: Plan) -> Plan:
    """Return the plan with its copies renumbered, as far as no relation changes by it.

    Copies that are related one to one, as bedrooms to their baths, keep their pairs.
    """
    spaces = programme.by_id
    families = [
        ids
        for ids in (room.copy_ids for room in brief.rooms if room.count > 1)
        if all(name in spaces for name in ids)
        and len({replace(spaces[name], id="") for name in ids}) == 1
    ]
    places = _places(plan) if families and not programme.arrangement else {}
    families = [ids for ids in families if all(name in places for name in ids)]
    names: dict[str, str] = {}
    for ids in sorted(families, key=lambda ids: -spaces[ids[0]].usual_area):
        order = sorted(range(len(ids)), key=lambda n: places[ids[n]])
        suite = _suite(ids, families, programme.links)
        new = {each[old]: each[n] for each in suite for n, old in enumerate(order)}
        if names.keys().isdisjoint(new) and _keeps(programme.links, new):
            names.update(new)
    if all(old == name for old, name in names.items()):
        return plan
    moved = {(names.get(room.id, room.id), room.level): room for room in plan.rooms}
    listed = {(room.id, room.level): n for n, room in enumerate(plan.rooms)}
    labels = {room.id: room.name for room in plan.rooms}
    return replace(
        plan,
        rooms=tuple(
            replace(moved[key], id=key[0], name=labels[key[0]])
            for key in sorted(moved, key=lambda key: listed.get(key, len(listed)))
        ),
        doors=tuple(
            replace(
                door, rooms=tuple(name and names.get(name, name) for name in door.rooms)
            )
            for door in plan.doors
        ),
    )


def _suite(
    ids: Sequence[str], families: Iterable[Sequence[str]], links: Iterable[Link]
) -> list[Sequence[str]]:
    """Return a family of copies, and those that are related to it one to one."""
    pairs = {frozenset((link.a, link.b)) for link in links}
    suite, others = [ids], [f for f in families if f != ids and len(f) == len(ids)]
    for one in suite:
        suite += (
            other
            for other in others
            if other not in suite
            and {one[0], other[0]} in pairs
            and {one[0], other[1]} not in pairs
        )
    return suite


def _keeps(links: Sequence[Link], names: Mapping[str, str]) -> bool:
    before, after = (
        {(frozenset((to.get(k.a, k.a), to.get(k.b, k.b))), k.relation) for k in links}
        for to in ({}, names)
    )
    return before == after


def _places(plan: Plan) -> dict[str, tuple[int, float]]:
    """Return each room's storey, and how far along the walls of the halls it lies,
    clockwise from the way in."""
    found: dict[str, tuple[int, float]] = {}
    for level in plan.levels:
        rooms = {room.id: room for room in plan.rooms if room.level == level}
        halls = {name for name, room in rooms.items() if room.type in HALLWAYS}
        shapes = [shapely.Polygon(rooms[n].polygon, rooms[n].holes) for n in halls]
        if not shapes or not all(shapely.is_valid(shapes)):
            continue
        ways = shapely.MultiPolygon(parts(shapely.union_all(grown(shapes, SAME_WALL))))
        walls = shapely.normalize(ways).boundary
        doors = [d for d in plan.doors if d.level == level and halls & {*d.rooms}]
        spots = {
            name: middle(door.segment) for door in doors[::-1] for name in door.rooms
        }
        ways_in = [None, *(n for n, room in rooms.items() if room.type == "stair")]
        spots_in = (spots[name] for name in ways_in if name in spots)
        start = walls.project(shapely.Point(next(spots_in, walls.bounds[:2])))
        for name, room in rooms.items():
            spot = shapely.MultiPoint([spots[name]] if name in spots else room.polygon)
            along = (walls.project(spot.centroid) - start) % walls.length
            found.setdefault(name, (level, along))
    return found
