"""The arrangement of an earlier plan. Standard library only."""

from __future__ import annotations

from dataclasses import replace

from ...model import Brief, BriefError, Plan, Relation, Room
from ...model.axes import SAME_WALL, slanted_wall
from ...model.copies import one_by_one
from ...model.plan import scaled_plan
from ...model.spelling import spell_out
from ...model.units import metres_per
from .drawn import DOOR_FITS, Drawn
from .snapping import snap


def trace(brief: Brief, plan: Plan) -> Drawn:
    """Return the arrangement of a plan, in the brief's units."""
    if len(plan.levels) > 1:
        raise BriefError(
            "the plan has several storeys, and an arrangement has one. Solve the "
            "storey on its own."
        )
    unit, angle = metres_per(brief.units), spell_out(brief).angle
    for room in scaled_plan(plan, unit).rooms:
        if slanted_wall([room.polygon, *room.holes], angle):
            raise BriefError(
                f'room "{room.id}" has a slanted wall, and an arrangement takes rooms '
                "with square corners. Change the brief and solve it afresh."
            )
    drawn = snap(
        [room.polygon for room in plan.rooms],
        [room.id for room in plan.rooms],
        SAME_WALL / unit,
        holes=[room.holes for room in plan.rooms],
        angle=angle,
    )
    freed = "The module is left out, so that the walls can move freely."
    return replace(drawn, notes=(freed,) if brief.module else ())


def keeping(brief: Brief, plan: Plan, drawn: Drawn) -> Brief:
    """Return the brief with the plan's arrangement and the corridors that it added.

    Copies become rooms of their own, so that each can be changed. A `module` is left
    out, for the walls are to move freely.
    """
    programme, metre = spell_out(brief), 1 / metres_per(brief.units)
    door = programme.door_width * metre
    single = one_by_one(brief)
    rooms, relations = [*single.rooms], [*single.relations]
    rooms += [
        Room(room.id, room.name, type=room.type, group=room.group, level=room.level)
        for room in plan.rooms
        if room.id not in programme.by_id
    ]
    stated = {
        frozenset((link.a, link.b))
        for link in programme.links
        if link.kind != "distance"
        and (link.must or 0 < link.contact < programme.door_width)
    }
    # Corridors that were added stay open to each other.
    for a, b in dict.fromkeys(way.rooms for way in plan.doors if way.opening):
        wide = (
            a and b and drawn.shared.get((min(a, b), max(a, b)), 0) >= DOOR_FITS * door
        )
        if a and b and wide and {a, b} - programme.by_id.keys():
            relations.append(Relation(a, b, "open"))
    slight = drawn.slight_contacts(door, metre)
    relations += [r for r in slight if frozenset((r.a, r.b)) not in stated]
    return replace(
        brief,
        rooms=tuple(rooms),
        relations=tuple(relations),
        arrangement=drawn.rows,
        module=None,
    )


def as_built(brief: Brief, plan: Plan, drawn: Drawn) -> Brief:
    """Return `keeping`; a room that asks for no area is to keep its present one."""
    kept = keeping(brief, plan, drawn)
    return replace(
        kept,
        rooms=tuple(
            room
            if room.area or room.size
            else replace(room, area=float(f"{drawn.area(room.id):.6g}"))
            for room in kept.rooms
        ),
    )
