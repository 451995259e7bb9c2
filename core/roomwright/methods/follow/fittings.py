"""Take a plan's doors along to its new layout."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from dataclasses import replace

from ...geometry.doors import with_doors
from ...geometry.walls import along, length_of, middle, walls_of
from ...model import Door, PlacedRoom, Plan
from ...model.axes import SAME_WALL
from ...model.geometry import Point, Segment
from ...model.programme import Programme
from ...sizing.graph import dot, minus
from ...sizing.shapes import Key

_OVERHANG = 0.04  # of a door, that may lie beyond the line that is drawn for it
_SAME_WAY = 0.7  # the cosine between a wall and what it has become
_WHOLE_WALL = 0.01  # an opening that is no more short of its wall takes all of it


def with_old_doors(programme: Programme, old: Plan, plan: Plan) -> Plan:
    """Return a plan with those doors of the old one that still have a wall."""
    was, now = ({_key(room): room for room in each.rooms} for each in (old, plan))
    doors = []
    for door in old.doors:
        keys = [(name, door.level) for name in door.rooms if name]
        if all(key in was and key in now for key in keys):
            before, after = ([each[key] for key in keys] for each in (was, now))
            doors.append(_carried(door, before, after, _drawn_for(programme, door)))
    return replace(plan, doors=tuple(dict.fromkeys(filter(None, doors))))


def _drawn_for(programme: Programme, door: Door) -> Segment | None:
    """Return the entrance or the exit that a door to the outside stands in."""
    shell = None in door.rooms and programme.envelope_on(door.level)
    lines = filter(None, (shell.entrance, *shell.exits) if shell else ())
    return next((line for line in lines if along([door.segment], [line])), None)


def with_doors_anew(programme: Programme, plan: Plan) -> Plan:
    """Choose again which rooms have doors; those that are chosen again stay put."""

    def kind(door: Door) -> object:
        return door.level, frozenset(door.rooms), door.opening

    old = defaultdict(list)
    for door in plan.doors:
        old[kind(door)].append(door)
    doors = with_doors(programme, plan).doors
    counts = Counter(map(kind, doors))
    kept = {
        key: iter(same)
        for key, same in old.items()
        if len(same) == counts[key] and not same[0].opening
    }
    return replace(
        plan, doors=tuple(next(kept[kind(d)]) if kind(d) in kept else d for d in doors)
    )


def _carried(
    door: Door, was: list[PlacedRoom], now: list[PlacedRoom], drawn: Segment | None
) -> Door | None:
    """Keep a door of these rooms as far from the nearer end of its wall as it was."""
    width = math.dist(*door.segment)
    if drawn:
        lines = along(_between(now), [drawn])
        return (
            door
            if length_of(along([door.segment], lines)) > width - _OVERHANG
            else None
        )
    if all(a.polygon == b.polygon for a, b in zip(was, now)):
        return door
    changed = [b for a, b in zip(was, now) if a.polygon != b.polygon]
    if len(now) > len(changed) and changed[0].type == "corridor" and not door.opening:
        walls = walls_of(changed[0].polygon, changed[0].holes)
        if length_of(along([door.segment], walls)) > width - 1e-6:
            return door  # the corridor has changed elsewhere
    before, after = _between(was), _between(now)
    old = next((wall for wall in before if along([door.segment], [wall])), None)
    if old is None:
        return None
    way = minus(old[1], old[0])
    fitting = [
        wall
        for wall in after
        if dot(minus(wall[1], wall[0]), way)
        > _SAME_WAY * math.dist(*wall) * math.dist(*old)
        and (door.opening or math.dist(*wall) > width - SAME_WALL)
    ]
    if not fitting:
        return None
    new = min(fitting, key=lambda wall: math.dist(middle(wall), middle(old)))
    length, old_length = math.dist(*new), math.dist(*old)
    if door.opening and (width > old_length - _WHOLE_WALL or width > length):
        return replace(door, segment=new)
    first, second = (math.dist(old[0], end) for end in door.segment)
    start, last = min(first, second), old_length - max(first, second)
    spare = max(length - width, 0.0)
    if abs(start - last) < SAME_WALL:
        start = spare / 2
    else:
        start = min(start, spare / 2) if start < last else spare - min(last, spare / 2)
    a, b = (_at(new, reach / length) for reach in (start, start + width))
    return replace(door, segment=(a, b) if first < second else (b, a))


def _between(rooms: list[PlacedRoom]) -> list[Segment]:
    """Return the walls that two rooms share, or all those of one."""
    walls, *others = (walls_of(room.polygon, room.holes) for room in rooms)
    return along(walls, others[0]) if others else walls


def _at(wall: Segment, share: float) -> Point:
    (ax, ay), (bx, by) = wall
    return ax + share * (bx - ax), ay + share * (by - ay)


def _key(room: PlacedRoom) -> Key:
    return room.id, room.level
