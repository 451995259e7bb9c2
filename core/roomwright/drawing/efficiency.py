"""Figures that help to compare plans: net to gross, circulation, the longest walk."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from ..geometry.floor import floors_of
from ..geometry.walks import Walks
from ..model import Brief, Plan
from ..model.geometry import Point
from ..model.plan import scaled_plan
from ..model.room_types import HALLWAYS, OUTDOOR, SHAFTS, VOID
from ..model.spelling import spell_out
from ..model.units import length_text, metres_per

CAVEAT = (
    "Net to gross, circulation and the ways out are aids to early design, "
    "and no code check."
)
_NO_FLOOR = OUTDOOR | {VOID}  # indoors


class WayOut(NamedTuple):
    """The longest walk from a room's door to a stair or the front door."""

    room: str
    level: int
    metres: float
    points: tuple[Point, ...]  # in the brief's units


def circulation(plan: Plan) -> float:
    """Return the share of the indoor floor in halls, corridors, stairs and lifts."""
    return sum(r.area for r in plan.rooms if r.type in HALLWAYS | SHAFTS) / _gross(plan)


def net_to_gross(plan: Plan) -> float:
    """Return the share that is left without circulation and, where known, walls."""
    used = (r for r in plan.rooms if r.type not in HALLWAYS | SHAFTS | _NO_FLOOR)
    net = sum(r.area if r.net_area is None else r.net_area for r in used)
    return net / _gross(plan)


def _gross(plan: Plan) -> float:
    return sum(room.area for room in plan.rooms if room.type not in _NO_FLOOR) or 1.0


@lru_cache(maxsize=16)  # a drawing and its caption both ask
def longest_walk(brief: Brief, plan: Plan) -> WayOut | None:
    """Return the longest of the walks that exist, if there is a way out at all."""
    programme, unit = spell_out(brief), metres_per(brief.units)
    front = brief.flats or any(None in door.rooms for door in plan.doors)
    if not front and not any(space.is_stair for space in programme.spaces):
        return None
    bare = Plan(plan.rooms, plan.doors)
    walks = [
        WayOut(room, floor.level, length, tuple((x / unit, y / unit) for x, y in way))
        for floor in floors_of(programme, scaled_plan(bare, unit))
        if all(shape.is_valid for shape in floor.shapes.values())
        for room, length, way in Walks(floor).out()
        if 0 < length < math.inf
    ]
    return max(walks, key=lambda walk: walk.metres, default=None)


def drawn_walk(brief: Brief, plan: Plan) -> WayOut | None:
    """Return the walk to draw: that of a building, or one that the brief limits."""
    wanted = brief.max_travel or spell_out(brief).use != "home"
    return longest_walk(brief, plan) if wanted else None


def efficiency_words(brief: Brief, plan: Plan) -> str:
    """Write the figures on one line."""
    figures = [
        f"net to gross {net_to_gross(plan):.0%}",
        f"circulation {circulation(plan):.0%}",
    ]
    if walk := longest_walk(brief, plan):
        length = length_text(round(walk.metres, 1), brief.units)
        figures.append(f"longest walk to a way out {length}")
    return " · ".join(figures)
