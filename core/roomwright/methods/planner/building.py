"""A building is searched one storey at a time, each round the cores of the first.

So the cost grows in step with its height. Storeys with the same rooms are searched
once, and get the same plan.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from ...geometry.drawn import drawn_on
from ...geometry.outline import clean_outline
from ...geometry.outside import street_side
from ...geometry.shapes import (
    largest,
    parts,
    rings,
    room_shape,
    welded,
    without_slivers,
)
from ...geometry.site import ground
from ...geometry.walls import outward, walls_of
from ...model import Envelope, PlacedRoom, Plan
from ...model.constants import ROOMS_SHARE
from ...model.geometry import Ring, Segment
from ...model.plan import moved_plan
from ...model.programme import Programme, Space
from ...model.room_types import HALLWAYS, VOID
from ...quality.customs import WASHROOMS, WET
from ...search.arrays import Bools
from ...sizing.aims import usual_area
from .context import Context
from .cores import in_given_cores, landings
from .customs import customs_of
from .effort import Effort
from .layout import Layout
from .needs import Needs
from .shapes import with_a_wing
from .storey import Storey

_RETRIES, _RETRIED_AS = 2, 2  # for a storey that misses a must: so many later ones
_NEAREST = 2  # populations that go on above a first storey which misses a must
_FEW_STOREYS = 4
_EVENED = 0.82  # storeys of a free building that differ less take one outline
_FILLED = 0.86  # of a free outline; a storey with less may leave some of it unbuilt
_MORE_CORRIDORS = 1.07  # in a deep base, than in the wings above it
_LANDING = 0.9  # m² for each room
_DRAWN_SHARE, _WIDEST = (
    0.85,
    1.6,
)  # of the floor that is left; of the width that is liked
_NEAR_ITS_LIMIT = 0.8  # of the way from a target
_SEAM = 1e-4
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
    """The storeys of a programme, in the order in which they are searched.

    A free outline is that of the largest storey. Where the entrance's is nearly as
    large, that may come first instead, since the way in decides where the stair is.
    """

    def __init__(self, programme: Programme, from_the_entrance: bool = False) -> None:
        self._other: Building | None = None
        self.programme = programme
        self._storeys = {level: programme.storey(level) for level in programme.levels}
        firsts: dict[object, int] = {}
        self._like = {
            level: firsts.setdefault(_contents(storey), level)
            for level, storey in self._storeys.items()
        }
        first = programme.entrance_level
        tall = any(space.storeys > 1 for space in programme.spaces)
        if tall or first not in self._storeys:
            first = programme.levels[0]
        elif self._grows_downwards():
            first = self._like[programme.levels[-1]]
        elif programme.envelope is None:  # the largest storey gives the outline
            widest = max(firsts.values(), key=self._area)
            growth = self._area(widest) / self._area(first)
            if growth > 1 and not from_the_entrance:
                first = widest
                self._other = (
                    Building(programme, True) if growth * _EVENED < 1 else None
                )
        elif customs_of(
            programme
        ).on_corridors:  # the one that leaves its cores least choice
            first = max(firsts.values(), key=self._tightness)
        self._order = sorted(firsts.values(), key=lambda n: (abs(n - first), n))
        self._in_cores, self._left = in_given_cores(programme)
        context = self._drawn(self._order[0])
        storey = self._storeys[first]
        if self._order[1:]:
            context = replace(context, next_floor=max(map(self._area, self._order[1:])))
            share = context.next_floor / self._area(first)
            if programme.envelope:
                context = replace(context, off_core=self._off_core())
            elif _EVENED < share < 1 / _EVENED:  # the two meet half way
                storey = _resized(storey, math.sqrt(share))
                context = replace(
                    context, next_floor=context.next_floor / math.sqrt(share)
                )
        self._first = Storey(storey, context)

    def _grows_downwards(self) -> bool:
        """Tell whether a free building is an upper part on a much larger base."""
        programme = self.programme
        if (
            programme.envelope
            or programme.lot
            or not customs_of(programme).on_corridors
        ):
            return False
        areas = [
            self._area(n) for n in programme.levels if n >= programme.entrance_level
        ]
        steady = all(_EVENED * b < a for a, b in zip(areas, areas[1:]))
        return steady and areas[-1] < _EVENED * areas[0]

    def _area(self, level: int) -> float:
        """Return the floor that a storey needs, with a landing if it lists none."""
        spaces = self._storeys[level].spaces
        landing = all(s.type not in HALLWAYS for s in spaces) * _LANDING * len(spaces)
        voids = self.programme.tall_below(level)
        return sum(map(usual_area, (*spaces, *voids))) + landing

    def _tightness(self, level: int) -> tuple[float, int, int]:
        """Return how small a storey is, its pinned rooms, and all laid out as it."""
        storey, repeats = self._storeys[level], list(self._like.values()).count(level)
        assert storey.envelope
        smallness = -round(math.log(ground(storey.envelope).area), 1)
        pinned = sum(space.at is not None for space in storey.spaces)
        return smallness, pinned, repeats * len(storey.spaces)

    def _drawn(self, level: int) -> Context:
        """Return what the designer has drawn on a storey."""
        storey = self._storeys[level]
        drawing = drawn_on(storey)
        if drawing.lines and storey.envelope:
            width = Needs(storey, None).wide_passage
            left = ground(storey.envelope).area - sum(map(usual_area, storey.spaces))
            ample = (
                _DRAWN_SHARE * left / sum(LineString(x).length for x in drawing.lines)
            )
            drawing = drawn_on(storey, min(max(width, ample), _WIDEST * width))
        return Context(
            {**self._in_cores, **drawing.rooms},
            ways=drawing.corridors,
            kept=[LineString(wall) for wall in drawing.walls],
            in_core=self._left,
        )

    def _off_core(self) -> Geometry:
        """Return the floor of the first storey that is not free on all the others."""
        floors: list[Geometry] = []
        for level in self._order:
            drawn, envelope = self._drawn(level), self._storeys[level].envelope
            assert envelope
            taken = [*drawn.rooms.values(), *drawn.ways] * bool(floors)
            floors.append(ground(envelope).difference(shapely.union_all(taken)))
        lacking = floors[0].difference(shapely.intersection_all(floors))
        return lacking if lacking.area > _SPECK else Polygon()

    def search(self, seed: int, number: int, halt: Bools) -> list[Found]:
        """Return the best buildings that one population of the first storey gives."""
        if self._other and number % 2:
            return self._other.search(seed, number, halt)
        rng = random.Random(f"{seed} {number}")
        firsts = self._first.search(Effort(number), rng, halt)
        if len(self._order) == 1:
            return [Found([layout]) for layout in firsts]
        layouts = dict(zip(self._order, firsts[:1]))
        drawn = dict(zip(self._order, (x.rooms for x in firsts[:1] if x.rooms)))
        haste = min(1.0, math.sqrt(_FEW_STOREYS / len(self._order)))
        if not drawn or (number >= _NEAREST and not firsts[0].valid):
            return []
        for level in self._order[1:]:
            near = min(drawn, key=lambda other: abs(other - level))
            storey = self._above(level, drawn, near, layouts[near], rng)
            rooms = len(self._storeys[level].spaces)
            model = min(
                drawn,
                key=lambda n: (
                    len(self._storeys[n].spaces) != rooms,
                    n == self._order[0],
                    abs(n - level),
                ),
            )
            tried = storey.adapt(layouts[model], Effort(number, haste), rng, halt)
            for more in range(1 + _RETRIES * firsts[0].valid):
                if not tried or not (tried[0].valid or halt[0]):
                    effort = Effort(number + _RETRIED_AS * more, haste)
                    tried += storey.search(effort, rng, halt)
                    tried.sort(key=lambda layout: layout.rank)
            if not (tried and tried[0].rooms):
                return []
            layouts[level], drawn[level] = tried[0], tried[0].rooms
        return [Found(list(layouts.values()))]

    def _above(
        self,
        level: int,
        drawn: dict[int, list[PlacedRoom]],
        near: int,
        layout: Layout,
        rng: random.Random,
    ) -> Storey:
        """Return a storey that has the cores of the first, and rests on a near one."""
        programme, first = self._storeys[level], drawn[self._order[0]]
        cores = {s.id for s in programme.spaces if s.core}
        yards = False
        if programme.envelope is None:
            outline = _footprint(
                [*drawn[near], *self._voids(near, first)], layout.main_body()
            )
            growth = self._area(level) / self._area(near)
            if growth * _FILLED > 1 and level < near and self._grows_downwards():
                needs = Needs(programme, None)
                depth = max(2 * needs.band + needs.wide_passage, needs.deepest)
                outline = with_a_wing(
                    outline, (growth * _MORE_CORRIDORS - 1) * outline.area, depth, rng
                )
            ring, *holes = rings(outline)
            envelope = Envelope(ring, tuple(holes), _on_the_street(programme, ring))
            programme = replace(
                programme, envelope=envelope, lot=None, entered=programme.needs_access
            )
            gross = ROOMS_SHARE if customs_of(programme).on_corridors else 1.0
            yards = self._area(level) < _FILLED * gross * outline.area
        rooms = [room for room in drawn[near] if room.type not in HALLWAYS]
        walls = [wall for room in rooms for wall in walls_of(room.polygon)]
        wet = WASHROOMS if customs_of(programme).on_corridors else WET
        tall = {space.id for space in self.programme.tall_below(level)}
        voids = [room_shape(r) for some in drawn.values() for r in some if r.id in tall]
        context = self._drawn(level)
        given = {room.id: room_shape(room) for room in first if room.id in cores}
        stairs = [
            space.id for space in programme.spaces if space.core and space.is_stair
        ]
        context = replace(
            context,
            rooms={**context.rooms, **given},
            doors=landings(self.programme, first, stairs),
            voids=voids,
            walls=list(shapely.linestrings(np.reshape(walls, (-1, 2, 2)))),
            pipes=[room_shape(room) for room in rooms if room.type in wet],
            corridors=layout.corridors(),
            yards=yards,
        )
        return Storey(programme, context)

    def plans(self, found: Found) -> Iterator[Plan]:
        """Yield the plans of a building, without doors, the most refined first."""
        first, *others = found.layouts
        rest = [room for layout in others for room in layout.rooms]
        for rooms in [first.rooms] if others else first.drawings():
            yield self._whole([*rooms, *rest])

    def _whole(self, drawn: list[PlacedRoom]) -> Plan:
        """Return the storeys that differ as a plan of all, each room with its id."""
        programme, rooms = self.programme, []
        counts: Counter[str | None] = Counter()

        def unused(kind: str | None) -> str:
            counts[kind] += 1
            name = f"{kind}-{counts[kind]}"
            return unused(kind) if name in programme.by_id else name

        for level, like in self._like.items():
            pairs = zip(self._storeys[like].spaces, self._storeys[level].spaces)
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
                replace(void, id=unused(VOID)) for void in self._voids(level, drawn)
            )
        plan = Plan(tuple(rooms))
        if programme.envelope or any(space.at for space in programme.spaces):
            return plan
        west, south = (min(p[n] for r in rooms for p in r.polygon) for n in (0, 1))
        return moved_plan(plan, lambda p: (p[0] - west, p[1] - south))

    def _voids(self, level: int, drawn: list[PlacedRoom]) -> Iterator[PlacedRoom]:
        """Yield the air above the tall rooms, as far as it lies within a storey."""
        envelope = self._storeys[level].envelope
        tall = {space.id for space in self.programme.tall_below(level)}
        for room in (room for room in drawn if room.id in tall):
            shape = (
                room_shape(room) & ground(envelope) if envelope else room_shape(room)
            )
            for outline in filter(None, map(clean_outline, parts(shape))):
                yield PlacedRoom(VOID, *outline, "Void", VOID, level)


def _resized(storey: Programme, factor: float) -> Programme:
    """Return a storey whose rooms aim at more or less floor, as far as they may."""

    def resized(space: Space) -> Space:
        if not space.target:
            return space
        least, most = (_NEAR_ITS_LIMIT * (x - space.target) for x in space.area)
        change = min(max(space.target * (factor - 1), least), most)
        return replace(space, target=space.target + change)

    return replace(storey, spaces=tuple(map(resized, storey.spaces)))


def _footprint(rooms: Sequence[PlacedRoom], within: Geometry | None) -> Polygon:
    """Return the outline of some rooms, as far as it lies within a box."""
    whole = welded(list(map(room_shape, rooms)), _SEAM)
    if within:
        whole = without_slivers(whole & within, 2 * _SEAM)
    return largest(whole).simplify(10 * _SEAM)


def _on_the_street(storey: Programme, outline: Ring) -> Segment | None:
    """Return the wall for the front door of a free building, on the storey with one."""
    side = street_side(storey.whole)
    walls = [w for w in walls_of(outline) if storey.side_faced(outward(w)) == side]
    entered = (
        walls and storey.levels[0] == storey.entrance_level and storey.needs_access
    )
    return max(walls, key=lambda wall: math.dist(*wall)) if entered else None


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
