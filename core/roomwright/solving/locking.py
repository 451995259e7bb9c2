"""Search again round rooms that are locked in their places.

The methods are asked for plans with those rooms about where they are. Each is then made
to follow until they are exactly there.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..geometry.floor import floors_of
from ..methods.follow.follower import Follower
from ..model import BriefError, Conflict, PlacedRoom, Plan
from ..model.errors import located, unknown
from ..model.programme import Programme
from ..model.result import FOLLOWED
from ..model.room_types import ADDED
from ..model.words import and_listed
from ..review import review
from ..search.job import Job
from ..search.shortlist import Shortlist
from ..sizing.shapes import Shapes, shapes_of
from . import catalogue, strategy

_SLACK = 0.2  # share of a locked room's width and depth that a method may be off by
_IDLE = 0.3  # of the time; pinned rooms can keep a method from ever ending by itself
_FOR_VARIATIONS = 0.25  # of the time


def locked_rooms(programme: Programme, plan: Plan, names: Collection[str]) -> Shapes:
    """Return the shapes of rooms, by id or label; a counted room is all its copies."""
    ids = dict.fromkeys(room.id for room in plan.rooms)
    chosen = set()
    for name in names:
        meant = [name] if name in ids else [r.id for r in plan.rooms if _is(r, name)]
        if not meant:
            with located("lock"):
                raise unknown("room", name, ids)
        chosen.update(meant)
    for room in plan.rooms:
        added = programme.flats or room.type in ADDED
        if room.id in chosen and room.id not in programme.by_id and not added:
            raise BriefError(
                f'lock: "{room.id}" is not in the brief. Unlock it, or put it back.'
            )
    return shapes_of(room for room in plan.rooms if room.id in chosen)


def _is(room: PlacedRoom, name: str) -> bool:
    stem, _, number = room.id.rpartition("-")
    known = (room.id, room.label, stem if number.isdigit() else "")
    return name.casefold() in map(str.casefold, known)


def search(
    programme: Programme, start: Plan, locked: Shapes, job: Job, names: Sequence[str]
) -> Iterator[Plan | Conflict]:
    """Yield plans in which the locked rooms are as in the start."""
    job.programme, job.method = programme, FOLLOWED
    called = [programme.called(name) for name in dict.fromkeys(k[0] for k in locked)]
    job.note(f"Locked: {and_listed(called)}. The rest was searched again.")
    job.suspicion = "No plan was found round the locked rooms. Unlock some."
    job.say("Searching round the locked rooms")

    def follower(plan: Plan, share: float = 1.0) -> Follower:
        end = share * job.time_limit
        return Follower(
            programme, plan, None, locked, lambda: job.over or job.seconds > end
        )

    same = follower(start, _FOR_VARIATIONS).followed()
    if same:
        yield from (r.plan for r in follower(same.plan, _FOR_VARIATIONS).variations())
    pinned = _pinned(job.programme, start, locked)
    improved = job.seconds

    def enough() -> bool:
        return job.shortlist.full and job.seconds > improved + _IDLE * job.time_limit

    shortlist = Shortlist(pinned, job.plans)
    inner = replace(
        job, programme=pinned, shortlist=shortlist, notes=[], also_over=enough
    )
    if same and not job.shortlist.full:
        yield same.plan
    for found in strategy.search(inner, catalogue.takers(pinned, names)):
        if isinstance(found, Conflict):
            return  # it says nothing about the brief, whose rooms are not pinned
        before = inner.shortlist.plans
        inner.shortlist.add(review(inner.programme, found))
        promising = inner.shortlist.solved and inner.shortlist.plans != before
        if promising and (fitted := follower(found).followed(rearrange=False)):
            shown = job.shortlist.plans
            yield fitted.plan
            improved = job.seconds if job.shortlist.plans != shown else improved
            if job.shortlist.plans[:1] != shown[:1]:
                job.method = inner.method


def _pinned(programme: Programme, start: Plan, locked: Shapes) -> Programme:
    spaces = dict(programme.by_id)
    for floor in floors_of(programme, start):
        for name in (n for n in floor.rooms if (n, floor.level) in locked):
            if name in spaces:
                west, south, east, north = floor.boxes[name]
                width, depth = (
                    ((1 - _SLACK) * side, (1 + _SLACK) * side)
                    for side in (east - west, north - south)
                )
                at = floor.inside(name)
                spaces[name] = replace(spaces[name], at=at, width=width, depth=depth)
    return replace(programme, spaces=tuple(spaces.values()))
