"""The stages of the paper, joined up."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...geometry.doors import with_doors
from ...geometry.shapes import parts
from ...geometry.site import Site
from ...methods.planner.assembly import assembled, placed
from ...methods.planner.needs import Needs
from ...methods.planner.reasons import proof, suspicion
from ...model import Conflict, PlacedRoom, Plan
from ...model.programme import Programme, Space
from ...search.arrays import Ints
from ...search.job import Job
from ...search.stop import MaxRounds, NoImprovement, rounds
from .allocation import LENIENCY, Allocation
from .clustering import representatives
from .corridors import with_corridors
from .grid import Grid
from .grouping import grouped
from .mutations import Mutations
from .objectives import WEIGHTS, Objectives
from .refinement import refined

_CORRIDORS = 3  # at most
_LAYOUTS = 14  # to cluster in one pass
_FAILURES = 2  # of the constraint solver, after which its model is eased
_PATIENCE = 2  # passes that bring no further plan; the paper makes only one
_NO_ALLOCATION = (
    'The grouped cells could not be shared out among the rooms. Try the method "flats".'
)


@dataclass(frozen=True)
class Course:
    """One layout after each of its stages."""

    allocated: Ints
    with_corridors: Ints
    refined: Ints


class Pipeline:
    """The grid of one brief, and passes through the later stages."""

    def __init__(self, programme: Programme, seed: int) -> None:
        self.site = Site(programme)
        self.needs = Needs(
            replace(programme, use="home"), self.site.floor.area, _CORRIDORS
        )
        self.grid = Grid(self.site)
        self.units = grouped(self.grid)
        self._rng = np.random.default_rng(seed % 2**63)
        self._objectives = Objectives(self.grid, self.needs)
        self._mutations = Mutations(self.grid, self.needs, self._rng)
        self._leniency = 0
        self._model = Allocation(self.grid, self.units, self.needs, self._leniency)

    def chosen(self, over: Callable[[], bool]) -> list[Ints]:
        """Allocate, easing the model until it has layouts; keep one of each cluster."""
        layouts: list[Ints] = []
        failures = 0
        while len(layouts) < _LAYOUTS and failures < _FAILURES and not over():
            layout = self._model.another(int(self._rng.integers(2**31)), over)
            if layout is not None:
                layouts.append(layout)
                continue
            failures += 1
            if failures == _FAILURES and self._leniency + 1 < len(LENIENCY):
                self._leniency += 1
                self._model = Allocation(
                    self.grid, self.units, self.needs, self._leniency
                )
                failures *= len(layouts) >= _LAYOUTS // 2
        if not layouts:
            return []
        costs = (self._objectives.measure(np.array(layouts)) @ WEIGHTS).sum(axis=1)
        return [
            layouts[n] for n in representatives(self.grid, np.array(layouts), costs)
        ]

    def course(self, layout: Ints, over: Callable[[], bool]) -> Course:
        """Give a layout its corridors, and refine it."""
        joined = with_corridors(self.grid, self.needs, self._objectives, layout)
        best = refined(joined, self._objectives, self._mutations, self._rng, over)
        return Course(layout, joined, best)

    def plan(self, layout: Ints) -> Plan | None:
        """Return a layout as a plan with doors."""
        rooms = assembled(self.site, self.needs, zip(layout, self.grid.cells))
        return with_doors(self.needs.programme, Plan(tuple(rooms))) if rooms else None

    def patches(self, numbers: Ints, word: str) -> Plan:
        """Return the cells of each number as a nameless room, to be drawn."""
        rooms: list[PlacedRoom] = []
        for number in np.unique(numbers):
            cells = [self.grid.cells[n] for n in np.flatnonzero(numbers == number)]
            for shape in parts(shapely.union_all(cells)):
                space = Space(f"{word} {len(rooms) + 1}")
                if room := placed(
                    self.site, space, shape, self.needs.programme.levels[0]
                ):
                    rooms.append(room)
        return Plan(tuple(rooms))


def search_by_stages(job: Job) -> Iterator[Plan | Conflict]:
    """Yield the refined plans of pass after pass, until there are enough."""
    if conflict := proof(job.programme):
        yield conflict
    job.doing = "Laying the grid"
    pipeline = Pipeline(job.programme, job.seed)
    most = MaxRounds(1 if conflict or job.nearest_only else math.inf)
    for _ in rounds(job, NoImprovement(full=0, short=_PATIENCE), most):
        job.doing = "Allocating cells to rooms"
        layouts = pipeline.chosen(lambda: job.over)
        job.doing = "Refining"
        for layout in layouts[: job.plans + 1]:
            plan = pipeline.plan(pipeline.course(layout, lambda: job.over).refined)
            if plan:
                yield plan
            if job.over or job.shortlist.full:
                break
        if not job.shortlist.solved:
            nearest = job.shortlist.plans
            job.suspicion = (
                suspicion(job.programme, [[u for u in nearest[0].unmet if u.must]])
                if nearest
                else _NO_ALLOCATION
            )
