"""How hard each population is searched, and the annealing of one."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from ...search.arrays import Bools, Floats, Records
from ...search.turns import meanwhile
from .kernel import annealing
from .kernel import records as r
from .problem import Posed
from .trees import Start, planted

# Of random trees, which breed.
_POPULATION, _SWEEP = 32, 12
_MOST_SWEEPS = 100_000  # each takes memory; beyond, they grow longer
_MOVES_A_ROOM, _LEAST_MOVES = 55, 150
_EASY_ROOMS = 9  # with more, fewer trees make far more moves
_HOT, _PENALTY = (2.4, 0.22), (2.0, 5.0)  # first and last
# Large populations end alike, so every fourth gives way to many small, brief ones.
_QUICK_RUNS, _QUICK_POPULATION, _BRIEFER = 12, 8, 3
_LONGER_EVERY = 16  # populations; the later ones anneal for half as long again
_LARGER_FROM = 32  # populations; a brief that needs so many gets twice their size
_KEPT = 12  # of a population's layouts
# Of trees with drawn corridors, which race: successive halving (Karnin et al. 2013).
_RUNNERS, _RACE_MOVES, _RACE_SWEEPS = 8, 1000, 200
_WARM, _RACE_PENALTY = (1.7, 0.1), (1.2, 3.0)
_LAST_DROPS_OUT = 0.45  # share of the race
_IMPATIENCE = 0.4
_FIRST_RACE, _LONGER_EACH, _LONGEST_RACE = 0.3, 1.2, 3.0  # times those moves
_FEWEST_ROOMS, _MANY_ROOMS = 24, 45  # a smaller brief races as long; a larger, fewer
_ADAPTING_MOVES, _ADAPTING_SWEEPS, _COOL = 400, 50, (0.3, 0.08)
_FOCUS = 0.3  # share of the moves that go to pieces which miss a must
# A race that ends on a few missed musts goes on with those, in short bouts.
_BOUT_MOVES, _BOUT_SWEEPS = 300, 40
_IDLE_BOUTS, _MENDED = 3, 0.9  # so many may leave more than this share of the penalty
_BOUT_HEAT, _BOUT_PENALTY, _BOUT_FOCUS = (2.0, 0.2), (3.0, 5.0), 0.8
_QUENCHED = 0.08  # of the sweeps, at the end, in which the temperature falls to nothing


class Run(NamedTuple):
    """One annealing: of how many trees, by what schedule, and how many are kept."""

    trees: int
    schedule: Floats
    kept: int
    bout: Floats | None = None  # by which the best goes on, if it misses a must


class Effort(NamedTuple):
    """The later a population comes, the harder its brief has proved."""

    number: int
    haste: float = 1.0  # share of its moves, for one of many storeys

    def runs(self, rooms: int, drawn: bool, public: bool = False) -> Iterator[Run]:
        """Yield the annealings of a population, whose corridors may be drawn."""
        if drawn:
            yield self._race(rooms)
            return
        harder = max(1.0, rooms / _EASY_ROOMS)
        moves = max(_LEAST_MOVES, _MOVES_A_ROOM * rooms) * harder**2
        moves += moves * (self.number // _LONGER_EVERY) / 2
        if public:  # it takes turns with the races, and grows as they do
            moves = max(moves * min(self._longer, 1.0), _LEAST_MOVES)
        runs, trees = 1, max(round(_POPULATION / harder), 4)
        if self.number >= _LARGER_FROM:
            trees *= 2
        if self.number % 4 == 3 and harder == 1:
            runs, trees, moves = _QUICK_RUNS, _QUICK_POPULATION, moves // _BRIEFER
        sweep = max(_SWEEP, moves // _MOST_SWEEPS)
        schedule = _cooling(math.ceil(moves / sweep), _HOT, _PENALTY)
        schedule[:, annealing.MOVES], schedule[:, annealing.ALIVE] = sweep, trees
        schedule[:, annealing.COPIED] = trees // 4
        yield from [Run(trees, schedule, _KEPT // runs + 1)] * runs

    def adapting(self, rooms: int) -> Run:
        """Return a brief, cool annealing, for a tree that another storey has found."""
        moves = _ADAPTING_MOVES * max(rooms, _FEWEST_ROOMS) * self._longer * self.haste
        schedule = _impatient(moves, _cooling(_ADAPTING_SWEEPS, _COOL, _RACE_PENALTY))
        return Run(1, schedule, 1, self._bout(rooms))

    def _bout(self, rooms: int) -> Floats:
        moves = _BOUT_MOVES * min(max(rooms, _FEWEST_ROOMS), _MANY_ROOMS) * self._longer
        schedule = _impatient(moves, _cooling(_BOUT_SWEEPS, _BOUT_HEAT, _BOUT_PENALTY))
        schedule[:, annealing.FOCUS] = _BOUT_FOCUS
        return schedule

    @property
    def _longer(self) -> float:
        return min(_FIRST_RACE * _LONGER_EACH ** min(self.number, 99), _LONGEST_RACE)

    def _race(self, rooms: int) -> Run:
        longer, fewer = self._longer, min(1.0, math.sqrt(_MANY_ROOMS / rooms))
        trees = max(round(_RUNNERS * fewer * math.sqrt(min(longer, 2))), 2)
        moves = _RACE_MOVES * max(rooms, _FEWEST_ROOMS) * longer * fewer * self.haste
        if self.number == 0:  # a first plan soon, however many rooms it has
            moves *= fewer
        schedule = _impatient(moves, _cooling(_RACE_SWEEPS, _WARM, _RACE_PENALTY))
        done = np.linspace(0, 1, _RACE_SWEEPS) / _LAST_DROPS_OUT
        schedule[:, annealing.ALIVE] = np.ceil(trees ** (1 - done.clip(max=1)) - 1e-9)
        return Run(trees, schedule, 1, self._bout(rooms))


def _impatient(moves: float, schedule: Floats) -> Floats:
    """Share a lone tree's moves among the sweeps; missed musts weigh ever more."""
    schedule[:, annealing.MOVES] = math.ceil(moves / len(schedule))
    schedule[:, annealing.ALIVE], schedule[:, annealing.IMPATIENCE] = 1, _IMPATIENCE
    return schedule


def _cooling(
    sweeps: int, temperature: tuple[float, float], penalty: tuple[float, float]
) -> Floats:
    schedule, quench = np.zeros((sweeps, 7)), round(_QUENCHED * sweeps)
    schedule[:, annealing.FOCUS] = _FOCUS
    schedule[:, annealing.TEMPERATURE] = np.geomspace(*temperature, sweeps)
    schedule[:, annealing.PENALTY] = np.geomspace(*penalty, sweeps)
    quenched = np.linspace(temperature[1], 0, quench)
    schedule[sweeps - quench :, annealing.TEMPERATURE] = quenched
    return schedule


def annealed(
    storey: Posed, starts: Sequence[Start], run: Run, rng: random.Random, halt: Bools
) -> Iterator[tuple[Records, bool, float]]:
    """Yield the nodes of the best layouts, whether each seems valid, and its rank."""
    count, nodes = len(starts), storey.problem.handle + 1
    trees, best = planted(storey, starts), r.blank_trees(count, nodes)
    work = r.blank(r.Work)
    work.random = rng.getrandbits(63) | 1
    with meanwhile():
        annealing.anneal(storey.problem, trees, best, work, run.schedule, halt)
        least, idle = math.inf, 0
        while run.bout is not None and idle < _IDLE_BOUTS and not halt[0]:
            first = int(_ranks(best, count).argmin())
            missed = r.array(best)["cost"]["missed"][first]
            if not missed:
                break
            least, idle = (
                min(least, missed),
                0 if missed < _MENDED * least else idle + 1,
            )
            lone = r.blank_trees(1, nodes)
            r.array(lone)["nodes"][0, :nodes] = r.array(best)["nodes"][first, :nodes]
            count, best = 1, r.blank_trees(1, nodes)
            annealing.anneal(storey.problem, lone, best, work, run.bout, halt)
    ranks, places = np.unique(_ranks(best, count), return_index=True)
    for rank, n in zip(ranks[: run.kept].tolist(), places):
        yield r.array(best)["nodes"][n, :nodes].copy(), rank < annealing.INVALID, rank


def _ranks(trees: Sequence[r.Tree], count: int) -> Floats:
    costs = r.array(trees)["cost"][:count].view(np.recarray)
    ranks: Floats = cast(Any, annealing.rank).py_func(costs)
    return ranks
