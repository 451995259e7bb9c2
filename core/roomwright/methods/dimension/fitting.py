"""Give an arrangement its sizes, for one choice of which walls stay in line."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...geometry.doors import with_doors
from ...model import Plan
from ...model.programme import Link, Programme
from ...sizing.aims import aims
from ...sizing.least_area import AREA_SLACK, Least, least_area
from ...sizing.limits import MUST, Gap, Limits
from ...sizing.linear import Linear, side
from ...sizing.site import SquareSite
from ...sizing.sliding import Slider
from ...sizing.square import SquareGraph, SquareRules
from .certain import certain_limits, usable_gaps
from .choices import choose, granted
from .grid import EncodedMatrix
from .lines import DrawnLines, Tie
from .outline import pins

_ON_TARGET = 1e-4
_ROUNDING = 1e-7
_NEARLY = 0.01
_NARROWEST_DOOR = 0.6  # a shorter contact gets none
# The weights of comforts.
_MIDDLE_ASPECT = 2.5
_IN_LINE = 1.0
_SQUEEZE = 40.0  # of a small floor, where its least is not proved
_SQUEEZED = 0.6  # share of the floor that it is pressed towards


@dataclass(frozen=True)
class Sizing:
    """Where the lines came to stand; `at` is empty if the linear musts clash."""

    lines: DrawnLines
    at: Sequence[float] = ()
    missed: dict[object, float] = field(default_factory=dict)
    lost: Sequence[object] = ()  # musts that no sliding of walls can meet
    off: float = 0.0  # the shares by which rooms miss their area targets, added up
    least: bool = False  # whether the overall area is proved to be the least

    @property
    def holds(self) -> bool:
        """Whether it meets every must that sliding can meet."""
        return bool(self.at) and not self.missed


class Fitter:
    """Sizes the arrangement of one programme."""

    def __init__(self, programme: Programme, give_up: Callable[[], bool]) -> None:
        self.programme, self.give_up = programme, give_up
        self.grid = EncodedMatrix(programme.arrangement)
        self.site = SquareSite(programme)
        self.aims = aims(programme, self.site.area)
        self.targets = {s.id: self.aims[s.id] for s in programme.spaces if s.target}
        self.smallest = not self.targets and not self.site.size
        self._pins = pins(self.grid, self.site) or {}

    def lines(self, ties: Collection[Tie]) -> DrawnLines:
        """Return the wall lines under some ties."""
        names = list(self.programme.by_id)
        return DrawnLines(self.grid, self.site, names, ties, self._pins)

    def certain(self, programme: Programme, lines: DrawnLines) -> Limits:
        """Return the musts that leave no choice."""
        return certain_limits(programme, lines)

    def fit(self, ties: Collection[Tie], wishes: Sequence[Link] = ()) -> Sizing:
        """Return the best sizes at which these wishes are met too."""
        programme, lines = granted(self.programme, wishes), self.lines(ties)
        certain = self.certain(programme, lines)
        usable = usable_gaps(programme, lines)
        at = self.start(lines, certain, usable)
        if at is None:
            return Sizing(lines)
        for _ in range(2):  # the second rough plan may suggest better choices
            fit = self.size(programme, lines, certain, usable, list(at))
            at = list(fit.at)
            if fit.missed.keys() <= set(certain.abouts) or self.give_up():
                break
        return fit

    def plan(self, fit: Sizing) -> Plan:
        """Return the plan of a fit, with doors, in the brief's coordinates."""
        return plan_at(self.programme, fit.lines, fit.at)

    def start(
        self, lines: DrawnLines, certain: Limits, usable: list[Gap]
    ) -> list[float] | None:
        """Return rough places that meet the linear musts, if there are any."""
        linear = Linear(certain, len(lines.start), lines.places)
        if usable and linear.ease(usable) is None:
            return None
        found = linear.lowest(side(lines.frame, 0) + side(lines.frame, 1))
        if found is None:
            return None
        at = found[: linear.count]
        if self.smallest:
            return at
        rules = self.rules(self.programme, lines, at, certain.gaps + usable)
        self.comforts(rules, lines)
        rough = Slider(rules, give_up=self.give_up).settled(rough=True)
        return rules.graph.places(rough.shifts)

    def rules(
        self,
        programme: Programme,
        lines: DrawnLines,
        at: Sequence[float],
        gaps: list[Gap],
        areas: dict[str, float] | None = None,
    ) -> SquareRules:
        """Return the rooms' sizes and some gaps, as limits on lines at these places."""
        graph = SquareGraph(programme, self.site, lines.rings, at, lines.fixed)
        rules = SquareRules(graph, areas or self.aims)
        rules.hold(gaps)
        return rules

    def comforts(self, rules: SquareRules, lines: DrawnLines) -> None:
        """Add what makes the rooms pleasant, and the areas to aim at."""
        for space in self.programme.spaces:
            if space.type == "corridor" and space.id in self.grid.shaped:
                space = replace(space, type=None, min_side=space.custom.min_side)
            rules.comforts(space)
            flattest, tallest = space.aspect
            if flattest > 0 and tallest < math.inf:
                middle = math.sqrt(flattest * tallest)
                rules.proportion(space.id, middle, middle, _MIDDLE_ASPECT)
        for node, axis in itertools.product(self.grid.crossings, (0, 1)):
            halves = itertools.permutations(lines.meeting(node, axis), 2)
            rules.hold(Gap(low, high, 0.0, _IN_LINE) for low, high in halves)

    def size(
        self,
        programme: Programme,
        lines: DrawnLines,
        certain: Limits,
        usable: list[Gap],
        at: list[float],
    ) -> Sizing:
        """Return the final places, for the choices that rough ones suggest."""
        rules = self.rules(programme, lines, at, certain.gaps + usable)
        chosen = choose(rules, lines)
        if self.smallest:
            found = self._smallest(programme, lines, certain, chosen, usable)
            if found and not found.missed:
                return replace(found, lost=rules.lost)
        self.comforts(rules, lines)
        fit = self.slid(rules, lines)
        if 0 < fit.off < _NEARLY and not fit.missed:
            rules.drop_comforts()  # hard-pressed ones slow the last steps
            fit = self.slid(rules, lines, fit.at)
        return fit

    def slid(
        self, rules: SquareRules, lines: DrawnLines, start: Sequence[float] = ()
    ) -> Sizing:
        """Return the places that meet some rules best."""
        shifts = np.subtract(start or rules.graph.at, rules.graph.at)
        settled = Slider(rules, give_up=self.give_up).settled(shifts)
        at = rules.graph.places(settled.shifts)
        errors = (abs(lines.area(n, at) / aim - 1) for n, aim in self.targets.items())
        off = sum(error for error in errors if error > _ON_TARGET)
        return Sizing(lines, at, settled.missed, rules.lost, off)

    def _smallest(
        self,
        programme: Programme,
        lines: DrawnLines,
        certain: Limits,
        chosen: list[Gap],
        usable: list[Gap],
    ) -> Sizing | None:
        """Return the smallest plan, with its slack shared out among the rooms."""
        found = self._least(lines, replace(certain, gaps=certain.gaps + chosen), usable)
        if found is None:
            return None
        (at, area, proved), held = found
        if chosen:  # other choices might have been better
            free = self._least(lines, certain, usable)
            proved = bool(
                free and free[0].proved and area <= free[0].area * (1 + _ROUNDING)
            )
        gaps = certain.gaps + held
        rules = self.rules(programme, lines, at, gaps, aims(programme, area))
        choose(rules, lines)
        self.comforts(rules, lines)
        if self.grid.full and not certain.areas:
            rules.graph.fixed[list(lines.frame)] = True
            fit = self.slid(rules, lines)
            return replace(Sizing(lines, at) if fit.missed else fit, least=proved)
        if self.grid.full:
            for slack in (AREA_SLACK, 4 * AREA_SLACK):
                rules.limit_floor(area * (1 + slack), MUST)
                if not (fit := self.slid(rules, lines)).missed:
                    return replace(fit, least=proved)
                rules.areas.pop()
        floor = sum(lines.area(name, at) for name in lines.pieces)
        rules.limit_floor(_SQUEEZED * floor, _SQUEEZE)
        return self.slid(rules, lines)

    def _least(
        self, lines: DrawnLines, limits: Limits, usable: list[Gap]
    ) -> tuple[Least, list[Gap]] | None:
        """Return the least frame, and as much of the usable gaps as the musts allow."""
        linear = Linear(limits, len(lines.start), lines.places)
        held = linear.ease(usable) if usable else []
        if held is None:
            return None
        least = least_area(linear, limits, lines.frame, self.give_up)
        return (least, held) if least else None


def plan_at(programme: Programme, lines: DrawnLines, at: Sequence[float]) -> Plan:
    """Return the plan, with doors, whose lines stand at these places."""
    at = [p if n in lines.fixed else round(p, 7) + 0.0 for n, p in enumerate(at)]
    rooms = tuple(lines.room(space, at) for space in programme.spaces)
    narrowest = min(_NARROWEST_DOOR, programme.door_width)
    links = tuple(
        k for k in programme.links if k.contact >= narrowest or k.kind == "open"
    )
    return with_doors(replace(programme, links=links), Plan(rooms))
