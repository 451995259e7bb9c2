"""The search for one storey: annealing from many starts, and proofs if they fail."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Callable, Iterator
from contextlib import closing

from ...conflicts.demands import Clash
from ...model import Plan
from ...review import review
from ...search.cores import in_order
from ...search.shortlist import Shortlist
from ...search.stop import NoImprovement
from ...sizing.site import SquareSite
from ...sizing.sizer import Sizer
from ..mosaic.start import Layout
from .proof import Prover, order_prover, size_prover
from .settings import corridor_counts, with_corridors
from .starts import Start, starts

_WORTH_SIZING = 0.2  # of musts missed: less than any relation
_MOST_TO_PROVE = 30  # rooms; up to here, searching everything at once stands a chance
_PROOF_EVERY = 4  # failed starts
_PROOF_EFFORT = 2000  # conflicts, for each failed start
_HOPELESS = 24  # failed starts, if the provers have no more to try either
_BARREN_STARTS = 16  # without a new plan, before the search is content with fewer
_SPARE_ROOMS = 90  # laid out again for better plans, once there are enough
_MOST_SPARE_STARTS = 8
_GOOD = 0.93
_GAIN = 0.01  # of the score, for a start to count as an improvement


class FloorSearch:
    """Finds plans for `site.programme`, near misses too, or a clash.

    A `hasty` search proves nothing, and takes the first plans that it finds.
    """

    def __init__(
        self,
        site: SquareSite,
        plans: int,
        seed: int,
        give_up: Callable[[], bool],
        say: Callable[[str], object] = lambda doing: None,
        *,
        hasty: bool = False,
    ) -> None:
        self.found = Shortlist(site.programme, plans)
        self._site, self._programme, self._seed = site, site.programme, seed
        self._give_up, self._say = give_up, say
        self._rooms = len(self._programme.spaces)
        self._sizers = [
            Sizer(with_corridors(self._programme, count), site, give_up)
            for count in corridor_counts(self._programme)
        ]
        # With corridors to add and no envelope, the outline need be no rectangle.
        framed = bool(site.size) or not self._programme.adds_corridors
        self._proving = self._rooms <= _MOST_TO_PROVE and framed and not hasty
        self._provers: list[Prover] | None = None
        self._nearest = math.inf
        spare = min(_SPARE_ROOMS // self._rooms, _MOST_SPARE_STARTS)
        spare = 0 if hasty else max(spare, len(self._sizers))
        self._stop = NoImprovement(full=spare, short=_BARREN_STARTS, gain=_GAIN)

    def run(self, most_failures: float = math.inf) -> Iterator[Plan | Clash]:
        """Search until it is content, fails too often or has to give up."""
        found, failures, tried = self.found, 0, False
        waiting = starts(self._sizers, self._seed, self._give_up)
        with closing(in_order(Start.run, waiting, self._give_up)) as runs:
            for number in itertools.count(1):
                self._say("Laying out rooms")
                if run := next(runs, None):
                    tried = True
                    yield from self._sized(*run)
                if not found.solved:
                    failures += 1
                due = failures % _PROOF_EVERY == 0 or not tried
                if due and not found.solved:
                    for proved in self._prove(failures):
                        yield proved
                        if isinstance(proved, Clash):
                            return
                if self._content(number) or failures >= most_failures:
                    return
                spent = not tried or (self._provers == [] and failures > _HOPELESS)
                if (spent and not self._provers) or self._give_up():
                    return

    def _content(self, runs: int) -> bool:
        """Tell whether more runs will hardly pay. Each count of corridors gets one."""
        found = self.found
        good = found.full and found.even and found.quality >= _GOOD
        return self._stop(found) or (good and runs >= len(self._sizers))

    def _sized(self, sizer: Sizer, layout: Layout, missed: float) -> Iterator[Plan]:
        sized = sizer.size(layout) if missed < _WORTH_SIZING else None
        if sized and not sized.missed:
            yield from self._news(sizer.plan(sized))
        elif missed < self._nearest and not self.found.solved:
            self._nearest = missed
            yield from self._news(sizer.nearest_plan(layout))

    def _prove(self, failures: int) -> Iterator[Plan | Clash]:
        """Search everything at once: for a clash, or a layout that annealing missed."""
        if not self._proving or self._give_up():
            return
        self._say("Looking for requirements that clash")
        if self._provers is None:
            by_order = order_prover(self._programme, self._give_up)
            by_size = size_prover(
                self._programme, self._site, self._seed, self._give_up
            )
            self._provers = [by_order, by_size] if by_order else [by_size]
        for prover in self._provers:
            found = prover.attempt(_PROOF_EFFORT * max(failures, _PROOF_EVERY))
            if isinstance(found, Clash):
                yield found
            elif found:
                yield from self._taken_up(found, random.Random(failures))
            if self.found.solved:
                return
        self._provers = [prover for prover in self._provers if not prover.spent]

    def _taken_up(self, layout: Layout, rng: random.Random) -> Iterator[Plan]:
        """Size a prover's layout, which knows no comfort; then anneal from it."""
        sizer = Sizer(self._programme, self._site, self._give_up)
        sized = sizer.size(layout)
        yield from self._news(sizer.plan(sized))
        start = Start(sizer, sized.boxes, 0, rng, guided=True)
        for run in in_order(Start.run, [start], self._give_up):
            yield from self._sized(*run)

    def _news(self, plan: Plan) -> Iterator[Plan]:
        """Keep a plan; yield it unless it is a miss, and no nearer than others."""
        reviewed = review(self._programme, plan)
        self.found.add(reviewed)
        if reviewed.valid or reviewed.plan in self.found.plans:
            yield reviewed.plan
