"""The storeys of a building: which are alike, and which is searched first."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from ...geometry.outline import clean_outline
from ...geometry.shapes import (
    parts,
    room_shape,
)
from ...geometry.site import ground
from ...model import PlacedRoom, Plan
from ...model.plan import moved_plan
from ...model.programme import Programme
from ...model.room_types import HALLWAYS, VOID
from ...sizing.aims import usual_area
from .customs import customs_of

EVENED = 0.82  # storeys of a free building that differ less take one outline
_LANDING = 0.9  # m² for each room


class Stack:
    """`like` has for each level the lowest with the same rooms, which does for both."""

    def __init__(self, programme: Programme) -> None:
        self.programme, self.public = programme, customs_of(programme).on_corridors
        self.storeys = {level: programme.storey(level) for level in programme.levels}
        firsts: dict[object, int] = {}
        self.like = {
            level: firsts.setdefault(_contents(storey), level)
            for level, storey in self.storeys.items()
        }
        self._differing = list(firsts.values())

    def orders(self) -> list[list[int]]:
        """Return the differing storeys, in each order that is worth searching."""
        return [
            [n for _, n in sorted((abs(n - first), n) for n in self._differing)]
            for first in self._firsts()
        ]

    def _firsts(self) -> list[int]:
        """Return the storeys that may place the cores, and give a free outline."""
        programme, entrance = self.programme, self.programme.entrance_level
        if any(s.storeys > 1 for s in programme.spaces) or entrance not in self.storeys:
            return programme.levels[:1]
        if programme.envelope:
            return [
                max(self._differing, key=self._tightness) if self.public else entrance
            ]
        if self.on_a_base:
            return [self.like[programme.levels[-1]]]
        largest = max(self._differing, key=self.area)
        if self.area(largest) <= self.area(entrance):
            return [entrance]
        # The way in decides where the stair is, so a large enough entrance takes turns.
        nearly = self.area(entrance) > EVENED * self.area(largest)
        return [largest, entrance] if nearly else [largest]

    @cached_property
    def on_a_base(self) -> bool:
        """Whether it is free, and has an upper part on a much larger base."""
        programme = self.programme
        if programme.envelope or programme.lot or not self.public:
            return False
        upwards = (n for n in programme.levels if n >= programme.entrance_level)
        areas = list(map(self.area, upwards))
        steady = all(EVENED * b < a for a, b in zip(areas, areas[1:]))
        return bool(areas) and steady and areas[-1] < EVENED * areas[0]

    def area(self, level: int) -> float:
        """Return the floor that a storey needs, with a landing if it lists none."""
        spaces = self.storeys[level].spaces
        area = sum(map(usual_area, (*spaces, *self.programme.tall_below(level))))
        listed = any(space.type in HALLWAYS for space in spaces)
        return area if listed else area + _LANDING * len(spaces)

    def _tightness(self, level: int) -> tuple[float, int, int]:
        """Return how small a storey is, its pinned rooms, and all laid out as it."""
        storey, repeats = self.storeys[level], list(self.like.values()).count(level)
        assert storey.envelope
        smallness = -round(math.log(ground(storey.envelope).area), 1)
        pinned = sum(space.at is not None for space in storey.spaces)
        return smallness, pinned, repeats * len(storey.spaces)

    def joined(self, drawn: list[PlacedRoom]) -> Plan:
        """Return the storeys that differ as a plan of all, each room with its id."""
        programme, rooms = self.programme, []
        counts: Counter[str | None] = Counter()

        def unused(kind: str | None) -> str:
            counts[kind] += 1
            name = f"{kind}-{counts[kind]}"
            return unused(kind) if name in programme.by_id else name

        for level, like in self.like.items():
            pairs = zip(self.storeys[like].spaces, self.storeys[level].spaces)
            twins = {first.id: twin for first, twin in pairs}
            order = {name: n for n, name in enumerate(twins)}
            own = (room for room in drawn if room.level == like)
            for room in sorted(own, key=lambda room: order.get(room.id, len(order))):
                if twin := twins.get(room.id):
                    if twin.id != room.id or level != like:
                        room = replace(
                            room,
                            id=twin.id,
                            name=twin.name,
                            group=twin.group,
                            level=level,
                        )
                else:
                    room = replace(room, id=unused(room.type), level=level)
                rooms.append(room)
            rooms += (
                replace(void, id=unused(VOID)) for void in self.voids(level, drawn)
            )
        plan = Plan(tuple(rooms))
        if programme.envelope or any(space.at for space in programme.spaces):
            return plan
        west, south = (min(p[n] for r in rooms for p in r.polygon) for n in (0, 1))
        return moved_plan(plan, lambda p: (p[0] - west, p[1] - south))

    def voids(self, level: int, drawn: list[PlacedRoom]) -> Iterator[PlacedRoom]:
        """Yield the air above the tall rooms, as far as it lies within a storey."""
        envelope = self.storeys[level].envelope
        tall = {space.id for space in self.programme.tall_below(level)}
        for room in (room for room in drawn if room.id in tall):
            shape = (
                room_shape(room) & ground(envelope) if envelope else room_shape(room)
            )
            for outline in filter(None, map(clean_outline, parts(shape))):
                yield PlacedRoom(VOID, *outline, "Void", VOID, level)


def _contents(storey: Programme) -> object:
    """Return what two storeys have in common if one plan does for both."""
    number = {space.id: n for n, space in enumerate(storey.spaces)}
    groups = [space.group for space in storey.spaces]
    return (
        storey.levels[0] == storey.entrance_level,
        storey.envelope,
        (storey.whole.tall_below(storey.levels[0]) and storey.levels[0]) or None,
        tuple(
            (
                replace(s, id="", name=None, level=0, group=None),
                s.group and groups.index(s.group),
                storey.group_sizes.get(s.group or ""),
            )
            for s in storey.spaces
        ),
        frozenset(
            replace(k, a=str(number[k.a]), b=str(number[k.b]), relation=None)
            for k in storey.links
        ),
    )
