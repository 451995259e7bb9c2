"""The course of a solve: divide, lay out the flats, divide again if one fails."""

from __future__ import annotations

from collections.abc import Generator, Iterator

from ...model import Conflict, Plan
from ...requirements.flats import NO_ROOMS
from ...review import review
from ...search.job import Job
from .assembly import assembled
from .block import Block, full_plate
from .plate import Division, Plate
from .reasons import proof, refusal, suspicion
from .storey import Flats, Storey

_PATIENCE = 40  # further rounds, while no floor is whole
_SPARE_FLOORS = 2  # tried beyond those that are wanted
_SHOWN_EVERY = 6  # flats
_BY_CHANCE = 2  # shells may take no rooms, before their kind is blamed
_OUT_OF_TIME = (
    "The floor is divided, but not every flat has rooms yet. Allow more time."
)
_WAYS_OUT = ("escape", "max_travel")
_LONGER = 1.08  # walks are reckoned so much longer, after a whole floor missed a limit
_MOST_FLATS = 150


def search(job: Job) -> Iterator[Plan | Conflict]:
    """Yield the first division, then the best ones with their rooms."""
    programme = job.programme
    plate = full_plate(programme) if programme.block else Plate(programme)
    if conflict := proof(plate):
        yield conflict
        return
    _note(job, plate)
    known: dict[object, Plan | None] = {}
    storey = Storey(job, plate, known)
    block = Block(job, plate, known) if programme.block else None
    divisions, job.suspicion = storey.divisions, suspicion(plate)
    if divisions.flats > _MOST_FLATS:
        job.suspicion = (
            f"The floor would hold {divisions.flats} flats, above the limit of "
            f"{_MOST_FLATS}. Check the units, or split the outline."
        )
        return
    for _ in range(_PATIENCE + job.plans):
        job.say("Dividing the floor")
        for _ in storey.divide():
            if not (block or job.shortlist.plans) and (found := divisions.best()):
                yield assembled(plate, found[0], {})
        if division := storey.take():
            if not block or block.stands_on(division):
                whole = yield from _fill(job, storey, division, block)
                storey.used[division.access] += whole
            else:
                divisions.doubt(division.access)
            divisions.drop(division)
        tried = sum(storey.used.values()) >= job.plans + _SPARE_FLOORS
        if job.over or tried or job.shortlist.valid_count >= job.plans:
            break
    if not (block or job.shortlist.plans) and (nearest := divisions.nearest()):
        yield assembled(plate, nearest, {})
    missed = [u for plan in job.shortlist.plans[:1] for u in plan.unmet if u.must]
    if missed and all(u.kind != NO_ROOMS for u in missed):
        job.suspicion = f"Every flat has rooms, but a must is missed: {missed[0]}"
        if missed[0].kind in _WAYS_OUT:
            job.suspicion = f"Ease the limits on the ways out: {missed[0]}"


def _note(job: Job, plate: Plate) -> None:
    if plate.spare:
        job.note(
            f"The flats leave about {job.programme.area_text(round(plate.spare))} of "
            "the floor, which is shown as spare. Add flats, or give shares to fill it."
        )
    if plate.envelope.entrance or plate.envelope.exits:
        job.note(
            "A typical floor is entered by its stairs, so the entrance and exits are "
            'unused. With "levels", the block gets a ground floor.'
        )


def _fill(
    job: Job, storey: Storey, division: Division, block: Block | None
) -> Generator[Plan, None, bool]:
    """Lay out the flats, and the other storeys. Return whether the plan is whole."""
    plate = storey.plate
    flats: Flats = {}
    if block and not job.shortlist.plans:
        if (bare := block.plan(flats)) is None:
            return False
        yield bare
    for _ in storey.fill(division, flats):
        shown = len(flats) % _SHOWN_EVERY == 1 and storey.lacking(division, flats)
        if shown and not (block or job.shortlist.solved):
            yield assembled(plate, division, flats)
    job.suspicion = refusal(plate) if plate.refused[_BY_CHANCE:] else _OUT_OF_TIME
    filled = not storey.lacking(division, flats)
    if block and filled:
        filled = block.fill(flats)
    elif block and not job.over:
        return False  # it would take as long to show as another try
    if not filled and job.shortlist.solved:
        return False
    plan = block.plan(flats) if block else assembled(plate, division, flats)
    if plan is None:
        return False
    yield plan
    if filled and plate.limits_stated:
        unmet = review(job.programme, plan).plan.unmet
        if any(u.must and u.kind in _WAYS_OUT for u in unmet):
            plate.detour *= _LONGER
            return False
    return filled and job.shortlist.solved
