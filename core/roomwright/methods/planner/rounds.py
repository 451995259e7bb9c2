"""The search: anneal independent populations, and finish the best layouts that differ.

A population depends only on the seed and its number, so any number of cores gives the
same plans.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from ...model import Conflict, Plan, Unmet
from ...model.plan import musts_missed
from ...requirements.escape import gravity
from ...search.arrays import Bools
from ...search.cores import in_order
from ...search.job import Job
from ...search.shortlist import Shortlist
from ...search.stop import MaxRounds, NoImprovement, rounds
from ...search.turns import Turns
from .building import Building, Found
from .customs import customs_of
from .finishing import finished
from .reasons import proof, suspicion

_FIRST_ROUND, _ROUND = 2, 4  # populations; races are longer, and stay with the first
_LEAST_PATIENCE, _PATIENCE_FOR_MORE = 2, 2  # rounds; further ones, if plans are lacking
_PATIENCE_FOR_ESCAPE = 5  # while the best plan misses a limit of it
_MANY_ROOMS = 7  # with fewer, a search has the least patience
_GAIN = 0.025  # in the mean score of the plans
_HOPELESS = 24  # layouts, after which every round counts against the patience
_POOL = 500  # layouts
_SPARE = 1  # families finished in a round, beyond one more than the plans wanted
_STAND_INS = 2  # for the best of a family, should the review refuse it
_ALIKE = 0.12  # rooms that move less than this share of the site have not moved
_FEW_ROOMS = 12  # more are smaller, and have moved sooner
_OTHER_LAYOUT = 0.25  # of the rooms have moved
_WORTH_FINISHING = 0.15  # fewer flaws than its like that has been finished


def search(job: Job) -> Iterator[Plan | Conflict]:
    """Yield the plans of round after round."""
    programme = job.programme
    if conflict := proof(programme):
        yield conflict
    building = Building(programme)
    customs = customs_of(programme)
    public = customs.on_corridors
    idle = customs.patience if len(programme.spaces) >= _MANY_ROOMS else _LEAST_PATIENCE
    patience = NoImprovement(idle, idle + _PATIENCE_FOR_MORE, gain=_GAIN)
    pool, turns = _Pool(building), Turns()

    def stop(shortlist: Shortlist) -> bool:
        if (
            public and not pool.fresh and len(pool.found) < _HOPELESS
        ):  # a round without a valid layout shows nothing
            return False
        pool.fresh = False
        idle = patience(shortlist)
        unsafe = shortlist.solved and gravity(shortlist.plans[0].unmet) > 0
        layouts = (layout for found in pool.found[:1] for layout in found.layouts)
        if any(layout.posed.problem.short_of_exits for layout in layouts):
            return idle
        return idle and not (unsafe and patience.idle < _PATIENCE_FOR_ESCAPE)

    most = MaxRounds(2 if conflict or job.nearest_only else math.inf)

    def work(number: int, halt: Bools) -> list[Found]:
        with turns.taken(number):
            return [] if halt[0] and number else building.search(job.seed, number, halt)

    def plans(wanted: int) -> Iterator[Plan]:
        with turns.taken(-1):
            yield from pool.plans(job, wanted)

    with closing(in_order(work, itertools.count(), lambda: job.over)) as populations:
        for number in rounds(job, stop, most):
            job.say("Improving" if job.shortlist.solved else "Placing the rooms")
            size = _ROUND if number and not public else _FIRST_ROUND
            for found in itertools.islice(populations, size):
                pool.found += found
                pool.fresh |= any(each.valid for each in found)
                if public and not job.shortlist.solved and any(f.valid for f in found):
                    yield from plans(1)  # something to show, and to stop with
            yield from plans(job.plans if number or public else 1)
            if job.shortlist.plans and not job.shortlist.solved:
                job.suspicion = suspicion(programme, pool.misses)


class _Pool:
    """The layouts found so far, in families whose rooms stand alike."""

    def __init__(self, building: Building) -> None:
        self.found: list[Found] = []
        self.misses: list[list[Unmet]] = []  # the musts, of each plan that missed any
        self.fresh = False  # this round has brought a valid one
        self._building = building
        self._finished: dict[Found, bool] = {}  # whether it gave a valid plan

    def plans(self, job: Job, wanted: int) -> Iterator[Plan]:
        """Finish the best families that are new; more, while plans are lacking."""
        shortlist, place, tried = job.shortlist, 0, 0
        for best, *others in self._families():
            lacking = not (shortlist.full and shortlist.even)
            if tried > wanted + _SPARE or (place > wanted and not lacking):
                return
            if shortlist.plans and (place or tried) and not best.valid:
                return
            if job.over and (shortlist.full or (tried and shortlist.plans)):
                return
            done = list(self._finished)
            as_good = [
                self._finished[other]
                for other in itertools.compress(done, self._like(best, done))
                if other.rank < best.rank + _WORTH_FINISHING
            ]
            if as_good:
                place += any(as_good)  # one that the review refused takes no place
                continue
            stand_ins = others[:: len(others) // _STAND_INS + 1]
            plan = finished(self._building, [best, *stand_ins], lambda: job.over)
            valid = self._finished[best] = bool(plan and not musts_missed(plan.unmet))
            place, tried = place + valid, tried + 1
            if plan and not valid:
                self.misses.append([unmet for unmet in plan.unmet if unmet.must])
            if plan:
                yield plan
            if valid and wanted < job.plans:
                return

    def _families(self) -> Iterator[list[Found]]:
        self.found.sort(key=lambda found: found.rank)
        del self.found[_POOL:]
        left = self.found
        while left:
            like = self._like(left[0], left)
            yield list(itertools.compress(left, like))
            left = list(itertools.compress(left, ~like))

    def _like(self, one: Found, others: list[Found]) -> Bools:
        own, needs = one.layouts[0].middles, one.layouts[0].posed.needs
        types = np.array([space.type for space in needs.spaces[: len(own)]])
        storey, far = one.layouts[0].storey, np.full(len(own), math.inf)
        firsts = (other.layouts[0] for other in others)
        middles = np.reshape(
            [x.middles if x.storey is storey else far for x in firsts], (-1, len(own))
        )
        gaps = abs(middles[:, :, None] - own) + (types[:, None] != types)
        reach = _ALIKE * min(1.0, math.sqrt(_FEW_ROOMS / len(own)))
        return (gaps.min(axis=2) > reach).mean(axis=1) <= _OTHER_LAYOUT
