"""Solve from earlier plans: each keeps its layout and its index if it can."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from ..conflicts.words import conflict_of
from ..formats.scale import check_scale
from ..formats.sense import doubts
from ..furnishing.earlier import recalled
from ..furnishing.furnisher import Furnisher
from ..geometry.access import reachable
from ..geometry.drawn import check_drawing
from ..geometry.floor import as_stacked, floors_of
from ..geometry.outside import front_door
from ..geometry.site import check_site
from ..methods.follow.follower import Follower
from ..model import Brief, Conflict, Plan, Progress, Result
from ..model.deadline import OutOfTime, deadline
from ..model.plan import musts_missed, scaled_plan
from ..model.programme import Programme
from ..model.result import FOLLOWED
from ..model.spelling import spell_out
from ..model.units import metres_per
from ..model.words import and_listed
from . import catalogue, locking, strategy
from .completion import completed
from .run import run, time_to_search

_SHARE = 0.4  # of the time limit, where a search may have to come after
_LEAST_SECONDS = 0.05  # for that search
_GRACE = 0.2  # seconds beyond the time limit, after which following is broken off
_spelt = lru_cache(maxsize=4)(spell_out)  # one step's brief is the next one's earlier


def follow(
    brief: Brief,
    start: Plan | Result,
    *,
    lock: Collection[str],
    fresh: bool | None,
    plans: int,
    time_limit: float,
    seed: int,
    method: str,
    on_progress: Callable[[Progress], object] | None,
    should_stop: Callable[[], bool] | None,
) -> Result:
    """Solve a brief from a start; `roomwright.solve` describes the arguments."""
    started = time.monotonic()
    search = partial(run, brief, seed=seed, method=method, should_stop=should_stop)
    origin = _Origin(brief, start, plans, time_limit)
    if method not in catalogue.NAMES:
        catalogue.choose(origin.programme, method)
    if fresh or (lock and fresh is None):
        plan = origin.plans[0]
        locked = locking.locked_rooms(origin.programme, plan, lock)
        course = partial(locking.search, origin.programme_for(plan), plan, locked)
        return search(
            plans=plans,
            time_limit=time_limit,
            on_progress=on_progress,
            course=course if lock else strategy.search,
        )

    def late() -> bool:
        spent = time.monotonic() - started
        return spent > _SHARE * time_limit or bool(should_stop and should_stop())

    # Under a slider a plan must not turn into another, not even in part.
    hold = fresh is False and origin.same_rooms
    found = [origin.followed(plan, lock, not hold, late) for plan in origin.plans]
    lost = [n for n, plan in enumerate(found) if not plan or musts_missed(plan.unmet)]
    near = [plan for plan in found if plan]
    if not lost or (hold and len(near) == len(found)):
        result = replace(origin.result(near, lost, late), seed=seed)
        result = replace(result, seconds=round(time.monotonic() - started, 4))
        if on_progress:
            on_progress(Progress("Done", result.seconds, result))
        return result

    def merged(result: Result) -> Result:
        seconds = round(time.monotonic() - started, 4)
        return replace(_merged(origin, found, lost, result), seconds=seconds)

    def report(progress: Progress) -> None:
        if on_progress:
            on_progress(replace(progress, result=merged(progress.result)))

    plan = origin.plans[lost[0]]
    locked = locking.locked_rooms(origin.programme, plan, lock)
    around = partial(locking.search, origin.programme_for(plan), plan, locked)
    return merged(
        search(
            plans=plans if len(lost) == len(found) else len(lost),
            time_limit=max(time_limit - (time.monotonic() - started), _LEAST_SECONDS),
            on_progress=report,
            course=around if lock else strategy.search,
        )
    )


def glimpse(
    brief: Brief,
    start: Result,
    lock: Collection[str],
    should_stop: Callable[[], bool],
) -> Result | None:
    """Return some plans as `follow` will hold them; None where it may have to search.

    The canvas shows these first, while all plans follow in another process.
    """
    check_scale(brief)
    origin = _Origin(brief, start, len(start.plans))
    if not origin.same_rooms:
        return None
    found = [origin.followed(plan, lock, False, should_stop) for plan in origin.plans]
    near = [plan for plan in found if plan]
    if len(near) < len(found):
        return None
    missed = any(musts_missed(plan.unmet) for plan in near)
    return replace(
        origin.result(near, (), bool), status="partial" if missed else "solved"
    )


class _Origin:
    """The plans to start from, in metres, and the brief that they are to meet."""

    def __init__(
        self,
        brief: Brief,
        start: Plan | Result,
        most: int,
        time_limit: float = math.inf,
    ) -> None:
        started = time.monotonic()
        self._written = programme = _spelt(brief)
        check_site(programme)
        check_drawing(programme)
        self._unit = metres_per(brief.units)
        earlier = start.brief if isinstance(start, Result) else None
        self._before = before = _spelt(earlier) if earlier else None
        unit = metres_per(earlier.units) if earlier else self._unit
        plans = start.plans[:most] if isinstance(start, Result) else (start,)
        self.plans = [plan if unit == 1 else scaled_plan(plan, unit) for plan in plans]
        self.brief, self.programme, notes = completed(brief, programme, *self.plans[:1])
        self._unchanged = earlier == self.brief
        self._stale = _refurnished(earlier, self.brief) if earlier else set()
        self._too_late = _after(started + time_to_search(programme, time_limit))
        self._furnisher = Furnisher(
            self.brief, self.programme, _after(started + time_limit)
        )
        self._notes = [*doubts(self.brief), *notes, *self._furnisher.notes]
        ids = self.programme.by_id.keys()
        self.same_rooms = (
            _structure(before) == _structure(self.programme)
            if before
            else all(ids <= {room.id for room in plan.rooms} for plan in plans)
        )

    def programme_for(self, plan: Plan) -> Programme:
        """A plan that had a way to every room must keep it."""
        programme = as_stacked(self.programme, plan)
        entered = programme.with_entrance()
        if entered is programme:
            return entered
        for floor in floors_of(self._before or entered, plan):
            doors = floor.doors
            front = front_door(floor)
            ways_in = [name for name in front.rooms if name] if front else []
            ways_in += (n for n in floor.rooms if floor.space(n).leads_up)
            if set(floor.floored) - reachable(
                floor, set(ways_in) & {*floor.rooms}, doors
            ):
                return programme
        return entered

    def followed(
        self,
        plan: Plan,
        lock: Collection[str],
        rearrange: bool,
        give_up: Callable[[], bool],
    ) -> Plan | None:
        """Return a plan as near to the brief as it comes, furnished, in its units."""
        locked = locking.locked_rooms(self.programme, plan, lock)
        reviewed = None
        with suppress(OutOfTime), deadline(self._too_late):
            programme = self.programme_for(plan)
            before = programme if self._unchanged else self._before
            follower = Follower(programme, plan, before, locked, give_up)
            reviewed = follower.followed(rearrange)
        if not reviewed:
            return None
        plan = self._furnisher.furnished(reviewed, recalled(follower.plan, self._stale))
        if self._unit != 1:
            return scaled_plan(plan, 1 / self._unit)
        # Scaling by one only rounds, as the many pieces are already.
        bare = scaled_plan(replace(plan, furniture=()), 1)
        return replace(bare, furniture=plan.furniture)

    def result(
        self, plans: Sequence[Plan], lost: Sequence[int], give_up: Callable[[], bool]
    ) -> Result:
        """Return the followed plans, of which those that are lost miss a must."""
        whose = "The plan follows" if len(plans) == 1 else "Each plan follows"
        notes = (*self._notes, f"{whose} the earlier one; nothing was searched anew.")
        result = Result(
            self.brief, "solved", tuple(plans), method=FOLLOWED, notes=notes
        )
        if not lost:
            return result
        programme = self.programme
        own_proofs = programme.arrangement or programme.lot
        if len(lost) == len(plans) and not own_proofs:
            with suppress(KeyboardInterrupt):
                clash = strategy.proved_clash(programme, give_up)
                if clash and strategy.proved_clash(self._written, give_up):
                    conflict = conflict_of(programme, clash)
                    return replace(result, status="infeasible", conflict=conflict)
        miss = next(unmet for unmet in plans[lost[0]].unmet if unmet.must)
        message = (
            f"{_numbered(lost)} cannot follow this far: {miss} "
            "Go back, or ask for fresh ideas."
        )
        return replace(result, status="partial", conflict=Conflict(message=message))


def _merged(
    origin: _Origin, found: Sequence[Plan | None], lost: Sequence[int], result: Result
) -> Result:
    """Put the plans of a search in the places of those that could not follow."""
    if len(lost) == len(found):
        note = "The earlier layout cannot meet this brief, so it was searched anew."
        near = [plan for plan in found if plan]
        if result.plans or not near:
            return replace(result, notes=(*result.notes, note))
        return replace(result, plans=tuple(near), method=FOLLOWED)
    new = iter(result.plans if result.status == "solved" else ())
    plans = [next(new, None) if n in lost else plan for n, plan in enumerate(found)]
    fate = "searched anew" if all(plans) else "left out where no other was found"
    kept = origin.result([plan for plan in plans if plan], (), bool)
    note = f"{_numbered(lost)} could not follow: {fate}. The others keep their layouts."
    return replace(kept, seed=result.seed, notes=(*kept.notes[:-1], note))


def _after(moment: float) -> Callable[[], bool]:
    return lambda: time.monotonic() > moment + _GRACE


def _numbered(indices: Sequence[int]) -> str:
    return f"Plan{'s' * (len(indices) > 1)} {and_listed([str(n) for n in indices])}"


def _structure(programme: Programme) -> object:
    """Return what no slider changes."""
    rooms = {(s.id, s.allowed, s.type, s.daylight, s.duct) for s in programme.spaces}
    links = {(link.a, link.b, link.kind, link.must) for link in programme.links}
    flats = [(k.id, k.bedrooms, k.count, k.share) for k in programme.flats]
    return rooms, links, flats, programme.envelope is None, programme.arrangement


def _refurnished(earlier: Brief, brief: Brief) -> set[str]:
    """Return the rooms whose furniture the change of brief has outdated."""
    keys = ("furniture", "wall_thickness", "storey_height", "units", "levels")
    everywhere = any(getattr(earlier, key) != getattr(brief, key) for key in keys)
    listed = {room.id: room.furniture for room in earlier.rooms}
    return {
        name
        for room in brief.rooms
        if everywhere or listed.get(room.id) != room.furniture
        for name in room.copy_ids
    }
