"""A building is searched one storey at a time, each round the cores of the first.

So the cost grows in step with its height. Storeys with the same rooms are searched
once, and get the same plan.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from ...geometry.drawn import drawn_on
from ...geometry.shapes import (
    room_shape,
)
from ...geometry.site import ground
from ...geometry.walls import walls_of
from ...model import Plan
from ...model.axes import turning
from ...model.geometry import Point, bounds
from ...model.programme import Programme
from ...model.room_types import HALLWAYS
from ...quality.customs import WASHROOMS, WET
from ...search.arrays import Bools
from ...sizing.aims import usual_area
from .context import Context
from .cores import in_given_cores, landings
from .effort import Effort
from .footprints import footprint, resized, within
from .layout import Layout
from .needs import Needs
from .stack import EVENED, Stack
from .storey import Storey

_RETRIES, _RETRIED_AS = 2, 2  # for a storey that misses a must: so many later ones
_NEAREST = 2  # populations that go on above a first storey which misses a must
_FEW_STOREYS = 4  # with more, each is searched in haste
_DRAWN_SHARE = 0.85  # of the floor that the rooms leave, for drawn corridors
_WIDEST = 1.6  # times the width that is liked
_SPECK = 0.01  # m²


@dataclass(frozen=True, eq=False)
class Found:
    """A layout for each storey that differs; the first decides the cores."""

    layouts: Sequence[Layout]

    @property
    def valid(self) -> bool:
        """Whether all seem to meet the musts."""
        return all(layout.valid for layout in self.layouts)

    @property
    def rank(self) -> float:
        """Less is better."""
        return sum(layout.rank for layout in self.layouts)


class Building:
    """The search of a programme. Its populations take turns with the stack's orders."""

    def __init__(self, programme: Programme) -> None:
        self.programme, self._stack = programme, Stack(programme)
        self._in_cores, self._left = in_given_cores(programme)
        self._orders = [(order, self._first(order)) for order in self._stack.orders()]

    def search(self, seed: int, number: int, halt: Bools) -> list[Found]:
        """Return the best buildings that one population of the first storey gives."""
        order, storey = self._orders[number % len(self._orders)]
        rng = random.Random(f"{seed} {number}")
        firsts = storey.search(Effort(number), rng, halt)
        if len(order) == 1:
            return [Found([layout]) for layout in firsts]
        if not (firsts and (firsts[0].valid or number < _NEAREST) and firsts[0].rooms):
            return []
        done = {order[0]: firsts[0]}
        effort = Effort(number, min(1.0, math.sqrt(_FEW_STOREYS / len(order))))
        for level in order[1:]:
            storey = self._next(level, done, rng)
            model = self._model(level, done)
            tried = storey.adapt(model, effort, rng, halt)
            for more in range(1 + _RETRIES if firsts[0].valid else 1):
                if not tried or not (tried[0].valid or halt[0]):
                    later = effort._replace(number=number + _RETRIED_AS * more)
                    tried += storey.search(later, rng, halt, None if more else model)
                    tried.sort(key=lambda layout: layout.rank)
            if not (tried and tried[0].rooms):
                return []
            done[level] = tried[0]
        return [Found(list(done.values()))]

    def plans(self, found: Found) -> Iterator[Plan]:
        """Yield the plans of a building, without doors, the most refined first."""
        if len(found.layouts) == 1:
            yield from map(self._stack.joined, found.layouts[0].drawings())
        else:
            yield self._stack.joined([r for each in found.layouts for r in each.rooms])

    def _first(self, order: list[int]) -> Storey:
        """Return the storey that places the cores for the others."""
        stack, (first, *others) = self._stack, order
        storey, context = stack.storeys[first], self._drawn(first)
        if not others:
            return Storey(storey, context)
        floor = max(map(stack.area, others))
        share = floor / stack.area(first)
        if self.programme.envelope:
            context = replace(context, off_core=self._off_core(order))
        elif EVENED < share < 1 / EVENED:  # the two meet half way
            storey, floor = resized(storey, math.sqrt(share)), floor / math.sqrt(share)
        return Storey(storey, replace(context, next_floor=floor))

    def _next(self, level: int, done: dict[int, Layout], rng: random.Random) -> Storey:
        """Return a storey that has the cores of the first, and rests on a near one."""
        stack, first = self._stack, next(iter(done.values())).rooms
        near = min(done, key=lambda other: abs(other - level))
        storey, yards = stack.storeys[level], False
        if storey.envelope is None:
            below = [*done[near].rooms, *stack.voids(near, first)]
            outline = footprint(below, done[near].main_body())
            storey, yards = within(stack, level, near, outline, rng)
        rooms = [room for room in done[near].rooms if room.type not in HALLWAYS]
        walls = [wall for room in rooms for wall in walls_of(room.polygon)]
        wet = WASHROOMS if stack.public else WET
        tall = {space.id for space in self.programme.tall_below(level)}
        cores = {space.id for space in storey.spaces if space.core}
        stairs = [name for name in cores if storey.by_id[name].is_stair]
        given = {room.id: room_shape(room) for room in first if room.id in cores}
        context = self._drawn(level)
        context = replace(
            context,
            rooms={**context.rooms, **given},
            doors=landings(self.programme, first, stairs),
            voids=[
                room_shape(r) for x in done.values() for r in x.rooms if r.id in tall
            ],
            walls=list(shapely.linestrings(np.reshape(walls, (-1, 2, 2)))),
            pipes=[room_shape(room) for room in rooms if room.type in wet],
            corridors=done[near].corridors(),
            yards=yards,
        )
        return Storey(storey, context)

    def _model(self, level: int, done: dict[int, Layout]) -> Layout:
        """Return the nearest with as many rooms; the first only for want of another."""
        storeys, first = self._stack.storeys, next(iter(done))

        def unlike(other: int) -> tuple[bool, bool, int]:
            more = len(storeys[other].spaces) - len(storeys[level].spaces)
            return bool(more), other == first, abs(other - level)

        return done[min(done, key=unlike)]

    def _drawn(self, level: int) -> Context:
        """Return what the designer has drawn on a storey."""
        storey = self._stack.storeys[level]
        drawing = drawn_on(storey)
        if drawing.lines and storey.envelope:
            drawing = drawn_on(storey, _drawn_width(storey, drawing.lines))
        return Context(
            {**self._in_cores, **drawing.rooms},
            ways=drawing.corridors,
            kept=[LineString(wall) for wall in drawing.walls],
            in_core=self._left,
        )

    def _off_core(self, order: list[int]) -> Geometry:
        """Return the floor of the first storey that is not free on all the others."""
        floors: list[Geometry] = []
        for level in order:
            drawn, envelope = self._drawn(level), self._stack.storeys[level].envelope
            assert envelope
            taken = [*drawn.rooms.values(), *drawn.ways] if floors else []
            floors.append(ground(envelope).difference(shapely.union_all(taken)))
        lacking = floors[0].difference(shapely.intersection_all(floors))
        return lacking if lacking.area > _SPECK else Polygon()


def _drawn_width(storey: Programme, lines: Sequence[Sequence[Point]]) -> float:
    """Return a width that takes up the spare floor, or that suits the module."""
    envelope, width = storey.envelope, Needs(storey, None).wide_passage
    assert envelope
    if module := storey.module:
        turn = turning(-storey.angle)
        start, end = map(turn, lines[0][:2])
        across = int(abs(end[0] - start[0]) > abs(end[1] - start[1]))
        side = start[across] - width / 2 - bounds(map(turn, envelope.outline))[across]
        return (
            width + module if abs(math.remainder(side, module)) > module / 4 else width
        )
    left = ground(envelope).area - sum(map(usual_area, storey.spaces))
    ample = _DRAWN_SHARE * left / sum(LineString(line).length for line in lines)
    return min(max(width, ample), _WIDEST * width)
