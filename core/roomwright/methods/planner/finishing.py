"""From a layout on the lattice to a plan with exact areas, slid as in `follow`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...geometry.doors import with_doors
from ...geometry.floor import Floor, floors_of
from ...geometry.privacy import dead_ends
from ...model import Plan
from ...model.plan import musts_missed
from ...model.programme import Programme
from ...review import find_unmet
from ...sizing.graph import WallGraph
from ...sizing.limits import MUST
from ...sizing.rules import Rules, Wants
from ...sizing.shapes import Shapes, give_away, rings_of, shapes_of
from ...sizing.sliding import Slider
from .building import Building, Found
from .customs import customs_of

# An area in a brief is a looser wish than one that a designer has just dragged, so the
# widths of rooms, corridors and doorways weigh this much more than in `follow`.
_COMFORT_FIRST = 15.0


def finished(
    building: Building, family: Sequence[Found], over: Callable[[], bool]
) -> Plan | None:
    """Return the first valid plan of a family of layouts, or else the nearest.

    The lattice only comes close to the review, which has the last word.
    """
    programme, tried = building.programme, []
    for found in (family[0], *(other for other in family[1:] if other.valid)):
        for plan in _plans(building, found):
            unmet = tuple(find_unmet(plan, floors_of(programme, plan), wishes=False))
            tried.append(replace(plan, unmet=unmet))
            if not musts_missed(unmet):
                return tried[-1]
            stand_in = found is not family[0]
            if over() or stand_in or any(u.kind == "access" for u in unmet):
                break  # other ways to slide the walls seldom help
        if tried and over():
            break
    return min(tried, key=lambda plan: musts_missed(plan.unmet), default=None)


def _plans(building: Building, found: Found) -> Iterator[Plan]:
    """Yield the plans of a layout, from the most refined down."""
    programme = building.programme
    for plan in building.plans(found):
        plan = with_doors(programme, plan)
        if customs_of(programme).on_corridors or len(programme.levels) > 1:
            yield plan  # sliding would make its copies differ
            yield _slid(programme, plan, jogs=False)
            continue
        if not programme.rectangular and (tidy := _without_dead_ends(programme, plan)):
            yield _slid(programme, tidy, jogs=False)
        yield _slid(programme, plan, jogs=False)
        yield plan
        yield _slid(programme, plan, jogs=True)


def _without_dead_ends(programme: Programme, plan: Plan) -> Plan | None:
    """Give each corridor to nowhere to the room beside it; None if there is none."""
    level, shapes = programme.levels[0], shapes_of(plan.rooms)
    nooks = [shapes.pop((n, level)) for n in dead_ends(Floor(programme, plan, level))]
    for nook in nooks:
        give_away(shapes, level, nook, held=())
    return _reshaped(programme, plan, shapes) if nooks else None


def _slid(programme: Programme, plan: Plan, jogs: bool) -> Plan:
    """Slide walls to exact lengths and areas; with `jogs`, off corners as well."""
    targets = {
        (space.id, level): space.target
        for level in programme.levels
        for space in programme.on_level(level)
        if space.target
    }
    pairs = [(door.level, door.rooms[0], door.rooms[1]) for door in plan.doors]
    wants = Wants(
        targets,
        driven=[name for name, _ in targets],
        doors=[(level, a, b) for level, a, b in pairs if a and b],
        entered=next((a for _, a, b in pairs if not b), None),
    )
    graph = WallGraph(programme, shapes_of(plan.rooms), jogs)
    rules = Rules(graph, wants)
    rules.limits = [
        (least, most, weight if weight == MUST else _COMFORT_FIRST * weight)
        for least, most, weight in rules.limits
    ]
    shifts, _ = Slider(rules).shifts(local=False)
    return _reshaped(programme, plan, graph.slid(shifts)) if shifts.any() else plan


def _reshaped(programme: Programme, plan: Plan, shapes: Shapes) -> Plan:
    """Return those rooms that have new shapes, with new doors; unless one is broken."""
    rings = {key: s.is_valid and rings_of(s) for key, s in shapes.items()}
    if not all(rings.values()):
        return plan
    rooms = (
        replace(room, polygon=own[0], holes=tuple(own[1:]))
        for room in plan.rooms
        if (own := rings.get((room.id, room.level)))
    )
    return with_doors(programme, Plan(tuple(rooms)))
