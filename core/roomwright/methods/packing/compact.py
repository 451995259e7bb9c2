"""Successive halving: many buildings are started, and the most promising finished.

Jamieson and Talwalkar, "Non-stochastic best arm identification and hyperparameter
optimization", 2016.
"""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterator
from contextlib import suppress

from ...conflicts import quick_clash
from ...conflicts.words import conflict_of
from ...geometry.boxes import area_of
from ...model import Conflict, Plan
from ...model.brief import counted
from ...search.job import Job
from ...search.stop import NoImprovement, rounds
from .beam import Priced
from .builder import Builder
from .corridors import Corridors, Undecided
from .cost import Cost
from .grid import grid_of
from .kit import Kit, Placed
from .plans import front_of, has_void, plan_of
from .ways import Ways

_WORK_TO_VARY = 5  # per room
_FOUNDERS = 6  # unrelated buildings that a round finishes
_STAGES = 3
_STRICT_ROUNDS = 2  # without a plan, after which rooms may open off any that is allowed
_IDLE_ROUNDS = 2  # without another plan, after which no more are expected
_CORRIDOR_EFFORT = 3000
_CORRIDORS_TRIED = 12
_WORK_FOR_NEAREST = 0.1  # of the usual


def search(job: Job) -> Iterator[Plan | Conflict]:
    """Yield buildings until enough different ones meet the brief."""
    programme, rng = job.programme, random.Random(job.seed)
    grid = grid_of(programme)
    for note in grid.notes:
        job.note(note)
    if clash := quick_clash(programme, lambda: job.over):
        yield conflict_of(programme, clash)
    job.suspicion = (
        "No building was finished: its corridors ran out of wall for doors, or the "
        "time ran out. Allow more time, or give the brief a larger lot or fewer rooms."
    )
    lenient = False
    field: list[Priced] = []
    stop = NoImprovement(full=0, short=_IDLE_ROUNDS, gain=math.inf)
    for number in rounds(job, stop, lambda listed: bool(clash and listed.plans)):
        lenient = lenient or (number >= _STRICT_ROUNDS and not job.shortlist.solved)
        builder = Builder(Kit(Ways.of(programme, lenient), grid), rng, lambda: job.over)
        cost = builder.beam.cost
        field = [] if job.shortlist.solved else field[:2]  # near misses get more time
        for found in _round(job, builder, field, _WORK_FOR_NEAREST if clash else 1.0):
            # Buildings with a void are shown only if a round gives too few without.
            if not number and job.shortlist.solved and has_void(found.layout.items()):
                continue
            yield plan_of(cost, _least_corridors(job, cost, found))
            _suspect(job)


def _round(
    job: Job, builder: Builder, field: list[Priced], share: float
) -> Iterator[Priced]:
    """Halve a field of buildings until a few are left; then vary those."""
    founders = min(job.plans + 1, _FOUNDERS)
    work = share * _work_for(len(builder.kit.rooms)) / (_STAGES + 1)
    shown: list[Priced] = []

    def worth_showing(priced: Priced, finished: bool) -> bool:
        """Show unfinished buildings only while a stopped search would lack plans."""
        wanted = (
            len(job.shortlist.plans) < min(job.plans, founders)
            or not job.shortlist.solved
        )
        due = finished or not job.shortlist.plans or (priced.valid and wanted)
        if not due or priced in shown:
            return False
        shown.append(priced)
        return True

    job.doing = "Starting buildings"
    while not job.over and builder.beam.work < work * (1 if field else _STAGES + 1):
        if built := builder.build():
            field.append(built)
            if worth_showing(built, False):
                yield built
    for stage in range(1, _STAGES + 1):
        field.sort(key=lambda priced: priced.cost)
        kept = min(founders * 2 ** (_STAGES - stage), _most(work, builder))
        del field[max(1, kept) :]
        job.doing = f"Making {counted(len(field), 'building')} more compact"
        for n, priced in enumerate(field):
            if job.over and n >= founders:
                return
            field[n] = builder.improve(priced, work / len(field))
            if worth_showing(field[n], stage == _STAGES or job.over):
                yield field[n]
    field.sort(key=lambda priced: priced.cost)
    yield from _varied(job, builder, [priced for priced in field if priced.valid])


def _work_for(rooms: int) -> float:
    """Return the work of a round: some four seconds for twenty rooms."""
    return min(200 * rooms, 2000 + 90 * rooms)


def _most(work: float, builder: Builder) -> int:
    """Return how many buildings can share some work and each still gain from it."""
    return int(work / (2 * len(builder.kit.rooms)))


def _varied(job: Job, builder: Builder, founders: list[Priced]) -> Iterator[Priced]:
    """Rebuild a part of each founder in turn, or of one of its better offspring."""
    families = [[founder] for founder in founders]
    for family in itertools.islice(itertools.cycle(families), 2 * job.plans):
        if job.over or job.shortlist.full:
            return
        job.doing = f"Varying the best: {len(job.shortlist.plans)} of {job.plans}"
        family.sort(key=lambda priced: priced.cost)
        parent = family[math.floor(builder.rng.random() ** 2 * len(family))]
        child = builder.varied(parent, _WORK_TO_VARY * len(builder.kit.rooms))
        if child and child.valid:
            family.append(child)
            yield child


def _least_corridors(job: Job, cost: Cost, found: Priced) -> Placed:
    """Return the rooms with the smallest corridors that leave the building as good."""
    kit, placed = cost.kit, list(found.layout.items())
    if not (kit.grid.coarse and found.valid):
        return placed
    cell = kit.grid.module
    legs = [rect for n, rect in placed if n not in kit.rooms]
    cells = sum(map(area_of, legs)) // cell**2
    front = None
    if kit.root not in kit.rooms and (place := front_of(kit, cost.batch(placed))):
        west, south, east, north = placed[place[1]][1]
        x, y = (east - cell, north - cell) if place[0] > 1 else (west, south)
        front = (x, y, x + cell, y + cell)
    rooms = {n: rect for n, rect in placed if n in kit.rooms}
    corridors = Corridors(kit, rooms, _CORRIDOR_EFFORT, lambda: job.over)
    with suppress(Undecided):
        for other in itertools.islice(
            corridors.smallest(cells - 1, front), _CORRIDORS_TRIED
        ):
            price = cost(cost.batch(other), [])
            as_good = not price.missed[0] and price.total[0] <= found.cost
            if as_good and not has_void(other):
                return other
    return placed


def _suspect(job: Job) -> None:
    if job.shortlist.plans and not job.shortlist.solved:
        first = job.shortlist.plans[0].unmet[0]
        job.suspicion = (
            "No building that meets every must was found, and none is ruled out. "
            f"The nearest misses this: {first.reason}"
        )
