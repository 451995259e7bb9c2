"""Does a plan meet a brief, why not and where, judged from its geometry alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .geometry.floor import Floor, floors_of
from .geometry.outline import flaw_in
from .model import Plan, Unmet
from .model.plan import musts_missed
from .model.programme import Programme
from .quality.score import quality, score
from .requirements import table, tiling


@dataclass(frozen=True)
class Reviewed:
    """A plan in metres with its `unmet` and `score` filled in, and its storeys."""

    plan: Plan
    floors: list[Floor]
    quality: float

    @property
    def valid(self) -> bool:
        """Whether it meets every must."""
        return not musts_missed(self.plan.unmet)


def review(programme: Programme, plan: Plan) -> Reviewed:
    """Judge a plan in metres. Any score that it has is replaced."""
    floors = floors_of(programme, plan)
    unmet = find_unmet(plan, floors)
    rated = quality(floors, unmet)
    value = round(score(programme, unmet, rated), 6)
    return Reviewed(replace(plan, unmet=tuple(unmet), score=value), floors, rated)


def find_unmet(plan: Plan, floors: list[Floor], wishes: bool = True) -> list[Unmet]:
    """Return the musts that a plan in metres misses, then the wishes.

    Without `wishes`, those are left out that take long to judge.
    """
    found = [*_doubled(plan), *(u for floor in floors for u in _roll_call(floor))]
    if found:
        return found  # nothing else can be measured on such a plan
    found += (unmet for floor in floors for unmet in tiling.faults(floor))
    for each in table().values():
        if wishes or each.binds(floors[0].programme):
            found += each.faults(floors)
    return sorted(found, key=lambda unmet: (not unmet.must, unmet.level))


def _doubled(plan: Plan) -> Iterator[Unmet]:
    for (name, level), count in Counter((r.id, r.level) for r in plan.rooms).items():
        if count > 1:
            yield Unmet("rooms", f"{name} stands {count} times.", (name,), None, level)


def _roll_call(floor: Floor) -> Iterator[Unmet]:
    if not floor.rooms and not floor.asked:
        yield Unmet("rooms", f"Level {floor.level} has no rooms.", level=floor.level)
    for name in floor.asked:
        if name not in floor.rooms:
            yield Unmet("rooms", f"{name} is missing.", (name,), None, floor.level)
    for name, room in floor.rooms.items():
        if place := flaw_in(floor.shapes[name]):
            reason = f"The outline of {name} crosses or touches itself."
            yield Unmet("rooms", reason, (name,), place, floor.level)
        elif name not in floor.asked and not floor.may_add(room.type):
            yield floor.fault("rooms", name, "is not in the brief")
