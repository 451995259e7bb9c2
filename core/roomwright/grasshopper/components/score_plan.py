"""Score Plan: six marks for a solved plan, or for one that the designer drew."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict

from Rhino.Geometry import Curve

from ...formats.arrangement.drawn import distinct
from ...formats.programme.grid import single_ids
from ...formats.programme.names import Names
from ...model import Brief, BriefError, PlacedRoom, Plan, Room
from ...model.conversion import converted
from ...model.geometry import Ring
from ...model.lists import a_few
from ...model.room_names import type_called
from ...model.room_types import HALLWAYS
from ..canvas import Canvas
from ..wires import expect, names_of
from ._shared import answer, check_names, plan_on


def run(
    canvas: Canvas,
    plan: object,
    curves: Iterable[Curve] | None,
    names: Iterable[str] | None,
    brief: object,
) -> tuple[object, ...]:
    """Return the total, the six marks, and all of them as text."""
    asked = None
    if canvas.wired("brief"):
        asked = expect(Brief, "brief", canvas.need("brief", brief), "Brief")
    if not canvas.wired("curves"):
        result = plan_on(canvas, plan)
        asked = asked or result.brief
        asked, scored = converted(asked, asked.units, result.units), result.plans[0]
    elif canvas.wired("plan"):
        raise BriefError('it scores "plan" or "curves", not both. Disconnect one.')
    else:
        asked, scored = _drawn(canvas, curves, names_of(names), asked)
    present = {room.id for room in scored.rooms}
    missing = [id for r in asked.rooms for id in r.copy_ids if id not in present]
    if missing:
        canvas.warn(f"Not in the plan, so marked 0 for area: {a_few(missing)}.")
    score = answer(canvas.jobs.ask("score", asked, scored))
    marks = {"total": score.total, **asdict(score)}
    canvas.say(f"{score.total:.2f}")
    text = "\n".join(f"{name.capitalize()}: {mark:.2f}" for name, mark in marks.items())
    return *marks.values(), text


def _drawn(
    canvas: Canvas,
    curves: Iterable[Curve] | None,
    names: Sequence[str],
    brief: Brief | None,
) -> tuple[Brief, Plan]:
    """Return a drawn plan and its brief. Without one, the names give the types."""
    reader = canvas.curve_reader()
    rings = reader.outlines(canvas.need_list("curves", curves))
    canvas.remark(*reader.notes)
    check_names(canvas.need("names", list(names)), rings, "curve")
    if brief is None:
        names = distinct(names)
        rooms = tuple(Room(id, type=type_called(id)) for id in names)
        brief = Brief(rooms, units=canvas.units)
    brief = converted(brief, brief.units, canvas.units)
    return brief, Plan(_placed(brief, names, rings))


def _placed(
    brief: Brief, names: Sequence[str], rings: Sequence[Ring]
) -> tuple[PlacedRoom, ...]:
    """Find each name in the brief. Hallways may be added, as a solver adds them."""
    known, drawn = Names(brief.rooms), list(zip(names, rings))
    added = [x for x in drawn if not known.get(x[0]) and type_called(x[0]) in HALLWAYS]
    drawn = [x for x in drawn if x not in added]
    ids = single_ids([name for name, _ in drawn], ["names"] * len(drawn), brief.rooms)
    rooms = {id: room for room in brief.rooms for id in room.copy_ids}
    lowest = min((room.lowest_level for room in brief.rooms), default=0)
    return (
        *(
            PlacedRoom(id, ring, type=rooms[id].type, level=rooms[id].lowest_level)
            for id, (_, ring) in zip(ids, drawn)
        ),
        *(
            PlacedRoom(id, ring, type=type_called(name), level=lowest)
            for id, (name, ring) in zip(distinct([name for name, _ in added]), added)
        ),
    )
