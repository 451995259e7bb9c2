"""What several components do alike."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Sized
from pathlib import Path
from typing import Any

from Rhino.Geometry import Curve, Point3d

from ...bridge.job import Job
from ...cad.rhino_geometry import offset_to
from ...formats.sense import is_doubt
from ...model import Brief, BriefError, Envelope, Relation, Result, Room, words
from ...model.brief import counted
from ...model.conversion import converted
from ...model.result import FOLLOWED
from ...model.units import IMPERIAL_UNITS
from ..canvas import Canvas, Waiting
from ..panel_text import result_text
from ..typed import word
from ..viewport import Picture
from ..wires import expect, lines_of, shown

_FILE = re.compile(r'.*\.(?:csv|xls[xm]?|json|txt)"?', re.IGNORECASE)


def answer(job: Job) -> Any:
    """Return a job's value, or end the call until it has one."""
    if (value := job.value()) is None:
        raise Waiting
    return value


def plan_on(canvas: Canvas, value: object, port: str = "plan") -> Result:
    """Return a result that has plans. Where one plan is meant, it is the first."""
    result = expect(Result, port, canvas.need(port, value), "Pick Plan or Solve")
    if not result.plans:
        canvas.remark("The result has no plan.")
        raise Waiting
    return result


def brief_on(canvas: Canvas, value: object) -> Brief:
    """Return the "brief" input, which may be a room table in a panel."""
    if isinstance(value, str) and len(lines_of([value])) > 1:
        return table_read(canvas, value)[0]
    if isinstance(value, str):
        raise BriefError(
            '"brief" got one line of text. Type a room on each line, and turn on '
            '"Multiline Data" in the panel\'s menu, or put Room Table between.'
        )
    if isinstance(value, Curve):
        raise BriefError('"brief" got a curve. Wire it to "outline" on Room Table.')
    return expect(Brief, "brief", canvas.need("brief", value), "Room Table or Brief")


def table_read(canvas: Canvas, text: str) -> tuple[Brief, list[str]]:
    """Return the brief in a pasted table, in the document's units, and notes on it."""
    if _FILE.fullmatch(text.strip()):
        raise BriefError("the table is the name of a file. Give that to Read Brief.")
    units = "ft" if canvas.units in IMPERIAL_UNITS else None
    job = canvas.jobs.ask("read_table", text, units)
    brief = answer(job)
    canvas.pass_on(filter(is_doubt, job.notes))
    return converted(brief, brief.units, canvas.units), list(job.notes)


def show(canvas: Canvas, origin: Point3d | None, kind: str, *arguments: Any) -> None:
    """Draw a job's picture in the viewport. The last one stands until it arrives."""
    memory, offset = canvas.jobs.memory, offset_to(origin)
    data = canvas.jobs.ask(kind, *arguments, canvas.units).value()
    if data is not None and memory.get("pictured") != (data, offset):
        memory["picture"], memory["pictured"] = Picture(data, offset), (data, offset)
    if "picture" in memory:
        canvas.jobs.viewport.pictures.append(memory["picture"])


def keep_up(canvas: Canvas, result: Result) -> None:
    """Note that a result's first plan is drawn, and must keep up with a slider."""
    canvas.jobs.in_view.append(result.plans[0])
    if result.method == FOLLOWED:
        canvas.jobs.linger(len(result.plans[0].rooms))


def ask_geometry(canvas: Canvas, result: Result) -> Job:
    """Return the job that works out a plan's rooms and walls."""
    return canvas.jobs.ask("geometry", result.brief, result.plans[0], canvas.units)


def drawn_plan(canvas: Canvas, value: object) -> tuple[Result, dict[str, Any]]:
    """Return the "plan" input with its geometry.

    Until a new plan's geometry arrives the last one stands, so that nothing flickers.
    """
    memory = canvas.jobs.memory
    last = memory.pop("drawn", None)
    result = plan_on(canvas, value)
    keep_up(canvas, result)
    data = ask_geometry(canvas, result).value()
    drawn = last if data is None else (result, data)
    if drawn is None:
        raise Waiting
    memory["drawn"] = drawn
    return drawn


def rooms_on(canvas: Canvas, values: Iterable[object] | None) -> list[Room]:
    """Return the "rooms" input; a line of text is a room that asks for nothing."""
    rooms = []
    for value in canvas.whole_list("rooms", values):
        if isinstance(value, str):
            rooms += [Room(line) for line in lines_of([value])]
        else:
            rooms.append(expect(Room, "rooms", value, "Room"))
    return rooms


def relations_on(
    canvas: Canvas, values: Iterable[object] | None
) -> tuple[Relation, ...]:
    """Return the "relations" input."""
    return tuple(
        expect(Relation, "relations", value, "Relation or Adjacency Matrix")
        for value in canvas.whole_list("relations", values)
    )


def check_names(names: Sized, things: Sized, noun: str) -> None:
    """Refuse a list of names that does not match the things to name."""
    if len(names) != len(things):
        raise BriefError(
            f"it has {counted(len(things), noun)} and {counted(len(names), 'name')}. "
            "Give a name for each, in the same order."
        )


def room_id(canvas: Canvas, port: str, value: object) -> str:
    """Return the id on an input that takes a room or its id."""
    room = canvas.need(port, word(value) if isinstance(value, str) else value)
    if isinstance(room, (int, float)):  # a room number
        return f"{room:.10g}"
    return room if isinstance(room, str) else expect(Room, port, room, "Room").id


def envelope_on(canvas: Canvas, value: object) -> Envelope | None:
    """Return the "envelope" input, which is optional but must arrive if wired."""
    if not canvas.wired("envelope"):
        return None
    if isinstance(value, Curve):
        return envelope_drawn(canvas, {"outline": [value]})
    return expect(Envelope, "envelope", canvas.need("envelope", value), "Envelope")


def envelope_drawn(canvas: Canvas, curves: Mapping[str, Sequence[Curve]]) -> Envelope:
    """Return the envelope that curves draw, and say how they were read."""
    reader = canvas.curve_reader()
    envelope = reader.envelope(curves)
    canvas.remark(*reader.notes)
    return envelope


def report_outcome(canvas: Canvas, result: Result) -> None:
    """Warn of a result that is not solved, and pass its notes on."""
    if result.status != "solved":
        canvas.warn(f"{words.verdict(result)} {result.conflict.message}".strip())
    canvas.pass_on(result.notes)


def sized_plan(canvas: Canvas, job: Job) -> tuple[object, ...]:
    """Return the plan of a job that sizes one, its status and a summary.

    Until it arrives the last plan stands, so that nothing flickers under a slider.
    """
    memory = canvas.jobs.memory
    last = memory.pop("sized", None)
    done = job.done  # asked once: the answer may come at any moment
    result = memory["sized"] = job.value() if done else last
    if result is None:
        return None, "solving", None
    if done:
        canvas.say(result.status.capitalize())
        canvas.remark(*job.notes)
        report_outcome(canvas, result)
    text = result_text(result)
    return shown(result, text), result.status if done else "solving", text


def last_saved(path: Path) -> object:
    """Return what changes when a file is saved."""
    try:
        return path.stat().st_mtime_ns, path.stat().st_size
    except OSError:  # the reader says what is wrong
        return None


def meanings(lines: Iterable[str] | None) -> dict[str, str]:
    """Return the "read_as" input, whose lines are like "X = apart"."""
    found = {}
    for line in lines_of(lines):
        word, _, meaning = (part.strip() for part in line.rpartition("="))
        if not (word and meaning):
            raise BriefError(f'read_as: "{line}" is not like "X = apart".')
        found[word] = meaning
    return found
