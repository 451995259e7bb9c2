"""Plans for one storey; where musts clash, the conflict and the nearest plans."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from ...conflicts import quick_clash
from ...conflicts.demands import Clash
from ...conflicts.easing import eased
from ...conflicts.words import conflict_of
from ...geometry.doors import with_doors
from ...model import Conflict, Plan
from ...review import review
from ...search.job import Job
from ...sizing.aims import aims, least_decent
from ...sizing.site import SquareSite
from ...sizing.sizer import Sizer
from ..mosaic.start import dealt
from .floor_search import FloorSearch
from .settings import frame

_FAILURES_FOR_NEAREST = 4


def plans_or_conflict(job: Job) -> Iterator[Plan | Conflict]:
    """Yield plans; those with a nook only if no other is valid."""
    programme, held = job.programme, []
    areas = aims(programme, SquareSite(programme).area)
    least = {s.id: least_decent(s, areas[s.id]) for s in programme.spaces}
    for found in _searched(job):
        nook = isinstance(found, Plan) and _has_nook(found, least)
        if isinstance(found, Plan) and nook and review(programme, found).valid:
            held.append(found)
        else:
            yield found
    if not job.shortlist.solved:
        yield from held


def _has_nook(plan: Plan, least: dict[str, float]) -> bool:
    """Tell whether a room has shrunk to one, or an added corridor leads nowhere."""
    doors = Counter(name for door in plan.doors for name in door.rooms)
    return any(
        room.area < least[room.id] if room.id in least else doors[room.id] < 2
        for room in plan.rooms
    )


def _searched(job: Job) -> Iterator[Plan | Conflict]:
    """Search; at each clash, give up one must of it and search on."""
    programme = job.programme
    if job.over:
        yield from first_sight(SquareSite(programme), lambda: job.over)
    clash = None
    if not programme.rectangular:
        clash = quick_clash(replace(programme, rectangular=True), lambda: job.over)
    while not job.over:
        if clash:
            if programme is job.programme:
                yield from reported(job, clash)
            if not clash.demands:
                return
            programme = eased(
                replace(programme, rectangular=True), clash, lambda: job.over
            )
        search = FloorSearch(
            SquareSite(programme), job.plans, job.seed, lambda: job.over, job.say
        )
        hopeful, clash = not (clash or job.nearest_only), None
        most_failures = math.inf if hopeful else _FAILURES_FOR_NEAREST
        for found in search.run(most_failures):
            if not isinstance(found, Plan):
                clash = found
            elif programme is job.programme:
                yield found
            else:  # a relation that was given up may be met by chance
                yield with_doors(job.programme, found)
        if not clash:
            return
    if clash and programme is job.programme:
        yield from reported(job, clash)


def first_sight(site: SquareSite, give_up: Callable[[], bool]) -> Iterator[Plan]:
    """Yield a plan without any search, so that even the shortest solve shows one."""
    sizer = Sizer(site.programme, site, give_up)
    in_a_row = {name: (n, n) for n, name in enumerate(sizer.aims)}
    if layout := dealt(sizer, frame(site.programme, site, sizer.aims, 1.0), in_a_row):
        yield sizer.nearest_plan(layout)


def reported(job: Job, clash: Clash) -> Iterator[Conflict]:
    """Yield the conflict; it proves nothing about rooms that may have any shape."""
    conflict = conflict_of(job.programme, clash)
    if job.programme.rectangular:
        yield conflict
    else:
        job.suspicion = (
            "No plan was found. Rooms may have any shape, so none is ruled out, "
            f"but there is none of rectangles. {conflict.message}"
        )
