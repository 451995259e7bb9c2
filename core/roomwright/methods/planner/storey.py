"""One storey, with the rooms that are given on it: posed and searched."""

from __future__ import annotations

import itertools
import random
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import shapely
from shapely import Geometry, Polygon

from ...geometry.shapes import grown, parts, shape_walls
from ...geometry.site import Site, ground
from ...geometry.walls import direction, directions, off_square
from ...model.constants import SPARE_BELOW
from ...model.geometry import Segment
from ...model.programme import ANY, Programme, Space
from ...model.room_types import SPARE
from ...search.arrays import Bools
from ...sizing.aims import possible_area, usual_area
from .context import Context
from .customs import customs_of
from .effort import Effort, annealed
from .genes import Genes
from .inheriting import inherited
from .lattice import Lattice
from .layout import Layout
from .massing import Massing
from .needs import Needs
from .outlines import Outline
from .problem import posed
from .sheets import Sheet, sheets_of, strips_along, strips_between
from .starts import Schemes
from .suites import folded, least_lengths
from .trees import Start, random_start

_SECOND_DIRECTION = 0.25  # of the outline must follow it, for it to be searched in
_SQUARE = 1e-4  # radians
_HAIR, _BLUNT = 0.01, 1.5  # metres; a limit of mitres that keeps right angles
_TRIES = 4  # for each start
_SPARE_CORRIDORS = 0.22  # of the area of the rooms, where floor is left over
_SWOLLEN = 1.3  # times its usual area, that a room without a greatest one may take
_UNLISTED = "(spare floor)"  # until the building gives it an id


class Storey:
    """The programme of one level, and the ways to pose it."""

    def __init__(self, programme: Programme, context: Context) -> None:
        self._context, self._customs = context, customs_of(programme)
        self.kept = context.kept
        self.plain = not (
            context.rooms or context.ways or context.kept or context.voids
        )
        self._given = [s for s in programme.spaces if s.id in context.rooms]
        self._all_given = len(self._given) == len(programme.spaces)
        if self._all_given and programme.envelope:
            taken = [*context.rooms.values(), *context.ways, *context.voids]
            if not _without(ground(programme.envelope), taken).area:
                self._given.pop()  # a tree needs one; it gets just its own floor
        self.guests: dict[str, Space] = {}
        whole = programme
        if self._customs.on_corridors and programme.needs_access:
            programme, self.guests = folded(_with_spare(programme, context))
        self._lengths = least_lengths(whole, self.guests)
        self.programme = programme
        self._schemes: dict[
            tuple[float | None, Massing | None, int], Schemes | None
        ] = {}

    def search(
        self,
        effort: Effort,
        rng: random.Random,
        halt: Bools,
        model: Layout | None = None,
    ) -> list[Layout]:
        """Return the best layouts of one population, the best first.

        It keeps the wings of another storey that has the same outline.
        """
        schemes = self._posed_as(model) or self._posed(
            effort.number, Genes(rng.getrandbits(32))
        )
        if schemes is None:
            return []
        storey, needs = schemes.storey, schemes.storey.needs
        drawn = storey.problem.gauge > 0
        if drawn and needs.hubbed:
            drawn = effort.number % 2 == 0
        found: list[Layout] = []
        for plan in effort.runs(needs.bodies, drawn, storey.problem.gauge > 0):
            starts: list[Start] = []
            if drawn:
                tries = range(_TRIES * plan.trees)
                seeds = (rng.getrandbits(32) for _ in tries if not halt[0])
                made = filter(None, map(schemes.start, map(Genes, seeds)))
                starts += itertools.islice(made, plan.trees)
            while len(starts) < (1 if drawn else plan.trees):
                starts.append(random_start(storey, rng))
            found += (
                Layout(self, storey, *each)
                for each in annealed(storey, starts, plan, rng, halt)
            )
        return sorted(found, key=lambda layout: layout.rank)

    def adapt(
        self, model: Layout, effort: Effort, rng: random.Random, halt: Bools
    ) -> list[Layout]:
        """Return the layout of another storey fitted to this one, if they are alike."""
        if not self._customs.on_corridors:
            return []
        schemes = self._once(model.angle)
        if not (schemes and (start := inherited(schemes.storey, model, rng))):
            return []
        storey = schemes.storey
        run = effort.adapting(storey.needs.bodies)
        return [
            Layout(self, storey, *x) for x in annealed(storey, [start], run, rng, halt)
        ]

    def _posed_as(self, model: Layout | None) -> Schemes | None:
        own = self.programme.envelope
        other = model and model.storey.programme.envelope
        if not (model and own and other and own.outline == other.outline):
            return None
        poses = model.storey._schemes.items()
        _, massing, _ = next(key for key, x in poses if x and x.storey is model.posed)
        return self._once(model.angle, massing) if own.holes == other.holes else None

    def _posed(self, number: int, genes: Genes) -> Schemes | None:
        if self.programme.envelope is None:
            return self._once(None)
        sides = genes.rng.getrandbits(len(self.kept)) if self._askew else 0
        main, *others = self._angles
        if not self._customs.on_corridors or self._square or self._all_given:
            second = others and number % 3 == 2
            angle = others[number // 3 % len(others)] if second else main
            return self._once(angle, None, sides)
        massing = self._outline.massing(genes) if number % 4 != 3 else None
        frames = {wing.frame for wing in massing.wings} if massing else set()
        if len(frames) == 1 and not next(iter(frames)).bent:
            angle = main + next(iter(frames)).angle
            return self._once(angle, None, sides)
        return self._once(main, massing, sides)

    @cached_property
    def _square(self) -> bool:
        """Whether rooms must follow the axes that their sizes are measured along."""
        programme = self.programme
        sized = (
            s.size or (s.width, s.depth, s.aspect) != (ANY,) * 3
            for s in programme.spaces
        )
        spaced = any(link.kind == "distance" for link in programme.links)
        limited = programme.module or programme.group_sizes
        return bool(any(sized) or spaced or limited)

    @cached_property
    def _angles(self) -> list[float]:
        """The directions to lay lattices in, the main one first."""
        if self._square:
            return [self.programme.angle]
        site = Site(self.programme)
        return [
            site.angle + angle
            for n, (angle, share) in enumerate(directions(site.outer_walls))
            if not n or share > _SECOND_DIRECTION
        ]

    @cached_property
    def _askew(self) -> bool:
        """Whether any wall that stays runs another way than the building."""
        turns = (direction(wall.coords[:]) - self._angles[0] for wall in self.kept)
        return any(abs(off_square(turn)) > _SQUARE for turn in turns)

    @cached_property
    def _outline(self) -> Outline:
        return Outline(Site(self.programme, self._angles[0]).envelope)

    def _once(
        self, angle: float | None, massing: Massing | None = None, sides: int = 0
    ) -> Schemes | None:
        key = angle and round(angle, 6), massing, sides
        if key not in self._schemes:
            self._schemes[key] = self._pose(angle, massing, sides)
        return self._schemes[key]

    def _pose(
        self, angle: float | None, massing: Massing | None, sides: int
    ) -> Schemes | None:
        programme, context = self.programme, self._context
        if angle is None:
            needs = Needs(programme, None, lengths=self._lengths)
            return Schemes(posed(needs, None, context))
        site = Site(programme, angle)
        context = context.moved(site.from_brief)
        corridor = Space("", type="corridor", level=programme.levels[0])
        ways = (replace(corridor, target=way.area) for way in context.ways)
        spaces = [*self._given, *ways]
        shapes = [*(context.rooms[space.id] for space in self._given), *context.ways]
        floor = _without(site.floor, [*shapes, *context.voids])
        width = Needs(programme, None).wide_passage
        beside = shapely.union_all(strips_along(context.kept, massing, width, sides))
        strips = parts(beside & floor)
        if massing:
            strips += strips_between(massing, _without(floor, strips), width)
        shapes += strips
        spaces += [replace(corridor, target=strip.area) for strip in strips]
        floor = _without(floor, strips)
        parted = massing or strips or context.ways
        sheets = sheets_of(massing, floor) if parted else [Sheet(floor)]
        free = [space for space in programme.spaces if space not in self._given]
        if not (sheets and floor.area):
            return None
        free = free or [replace(corridor, target=floor.area)]
        programme = replace(programme, spaces=(*free, *spaces))
        area = None if context.yards else floor.area
        needs = Needs(programme, area, given=len(spaces), lengths=self._lengths)
        doors = []
        for space, shape in zip(spaces, shapes):
            place = context.doors.get(space.id)
            if space.type == "corridor":  # no way leads on from where it is pinched
                half = programme.door_width / 2
                place = grown(grown(shape, -half), half + _HAIR, _BLUNT)
            doors.append(_walls_in(shape, place))
        lattice = Lattice(site, sheets, shapes, doors)
        return Schemes(posed(needs, lattice, context), lattice.boxes(context.corridors))


def _with_spare(programme: Programme, context: Context) -> Programme:
    """Add a room for the floor that the listed ones leave over, if that is much."""
    if programme.envelope is None or context.yards:
        return programme
    floor = ground(programme.envelope).area - sum(void.area for void in context.voids)
    listed = sum(map(usual_area, programme.spaces))
    if (
        sum(
            min(possible_area(s)[1], _SWOLLEN * usual_area(s)) for s in programme.spaces
        )
        > SPARE_BELOW * floor
    ):
        return programme
    ways = max(_SPARE_CORRIDORS * listed, sum(way.area for way in context.ways))
    left = floor - listed - ways
    if left <= 0:
        return programme
    spare = Space(
        _UNLISTED, "Spare", SPARE, area=(left / 2, 2 * left), level=programme.levels[0]
    )
    return replace(programme, spaces=(*programme.spaces, spare))


def _walls_in(shape: Polygon, place: Geometry | None) -> list[Segment]:
    """Return the walls of a shape, as far as they lie in a place if there is one."""
    walls = shape_walls(shape)
    if place is None:
        return walls
    inside = shapely.get_parts(shapely.intersection(shapely.linestrings(walls), place))
    return [(x.coords[0], x.coords[-1]) for x in inside if x.length > 2 * _HAIR]


def _without(floor: Geometry, shapes: Sequence[Polygon]) -> Geometry:
    """Return the floor that some shapes leave, less any hairlines along them."""
    if not shapes:
        return floor
    rest = floor.difference(shapely.union_all(shapes))
    return shapely.union_all(parts(grown(grown(rest, -5e-4), 5e-4).simplify(1e-5)))
