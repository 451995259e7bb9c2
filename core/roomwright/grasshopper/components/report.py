"""Report: a plan's areas, what it misses, and why."""

from __future__ import annotations

from ...model import Result, words
from ...model.flat_schedule import mix_words
from ...model.units import area_unit, metres_per
from ..canvas import Canvas
from ..panel_text import relation_text
from ..wires import expect, shown


def run(canvas: Canvas, plan: object) -> tuple[object, ...]:
    """Return the whole text, and then its parts."""
    result = expect(Result, "plan", canvas.need("plan", plan), "Pick Plan or Solve")
    first = result.plans[:1]
    rooms = [room for one in first for room in one.rooms]
    unmet = [words.missed(item) for one in first for item in one.unmet]
    clashing = [result.brief.relations[index] for index in result.conflict.relations]
    storeys = len({room.level for room in rooms}) > 1
    messages = words.messages(result)
    if result.status == "solved":  # the verdict counts plans, and this is one of many
        messages[0] = "This plan meets every must."
    paragraphs = [
        [*messages, words.use_words(result)],
        [words.plan_facts(one, result.units) for one in first],
        [line for one in first for line in words.people_words(result.brief, one)],
        [line for one in first for line in mix_words(result.brief, one)],
        [
            f"{room.id if result.brief.flats else room.label}"
            + (f" (level {room.level}): " if storeys else ": ")
            + words.floor_area(room.area, result.units)
            for room in rooms
        ],
        ["Unmet:", *unmet] if unmet else [],
    ]
    square = (metres_per(result.units) / metres_per(area_unit(canvas.units))) ** 2
    return (
        "\n\n".join("\n".join(lines) for lines in paragraphs if lines),
        [room.id for room in rooms],
        [room.area * square for room in rooms],
        unmet,
        result.conflict.message,
        [
            shown(relation, relation_text(relation, result.units))
            for relation in clashing
        ],
    )
