"""The sheet of a result: its verdict, then the plans side by side at one scale."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from ..cad.storeys import bare_storey, storeys
from ..model import Brief, Plan, Result, words
from ..model.flat_schedule import mix_words
from .dimensions import drawn_box
from .efficiency import CAVEAT, drawn_walk, efficiency_words
from .faults import fault_legend, numbered
from .floor_plan import floor_plan
from .orientation import WALK, scale_and_north
from .paragraphs import paragraph
from .scene import GREY, INK, PALE, RED, Arc, Line, Mark, Pen, Scene, framed, grid
from .stacking import stacking_diagram
from .view import View, view_of

Draw = Callable[[Brief, Plan, View], Scene]
MARGIN = 28.0
_NARROWEST = 520.0
_LONGEST_LINE = 900.0
_LANDSCAPE, _BLANK = 1.8, 4  # the best width over height; the weight of empty cells


def sheet(result: Result, draw: Draw | None = None) -> Scene:
    """Return the drawing of a whole result."""
    view = view_of(result.brief, result.plans)
    drawings = [
        (draw or plan_drawing)(result.brief, plan, view) for plan in result.plans
    ]
    return sheet_of(result, drawings, view)


def sheet_of(
    result: Result, drawings: Sequence[Scene], view: View, first: int = 1
) -> Scene:
    """Return the sheet of some plans that are drawn already, from plan `first` on."""
    brief, count = result.brief, len(result.plans)
    among = f" of {count}" if len(drawings) < count else ""
    blocks = [
        _block(brief, result.plans[number - 1], f"Plan {number}{among}", drawing)
        for number, drawing in enumerate(drawings, first)
    ]
    if not blocks and brief.envelope_on(0):
        blocks = [floor_plan(brief, bare_storey(brief), view)]
    if not blocks:
        return framed(_heading(result, _NARROWEST), MARGIN)
    body = grid(blocks, _columns(blocks), MARGIN)
    width = max(body.width, _NARROWEST)
    rule = Scene(width, 1, [Line([(0, 0), (width, 0)], Pen(PALE, 0.6))])
    heading = _heading(result, min(width, _LONGEST_LINE))
    parts = [heading, rule, body, rule, scale_and_north(brief, view)]
    if result.plans:
        parts.append(paragraph(CAVEAT, width, 9.5, GREY))
    return framed(grid(parts, 1, 12), MARGIN)


def plan_drawing(brief: Brief, plan: Plan, view: View, stacked: bool = False) -> Scene:
    """Return the levels of one plan, with no heading and no legend."""
    overlays: dict[int, tuple[Sequence[Mark], str]] = {}
    if walk := drawn_walk(brief, plan):
        way = view.points(walk.points)
        ends = (Arc(end, 2.6, fill=WALK.colour) for end in (way[0], way[-1]))
        note = "Dashed green: the longest walk to a way out"
        overlays[walk.level] = [Line(way, WALK), *ends], note
    return levels_drawing(brief, plan, view, overlays, stacked)


def levels_drawing(
    brief: Brief,
    plan: Plan,
    view: View,
    overlays: Mapping[int, tuple[Sequence[Mark], str]],
    stacked: bool = False,
) -> Scene:
    """Return the levels, some of them with further marks and a note on those."""
    faults, levels, built = numbered(plan), [], storeys(brief, plan)
    frame = drawn_box(built, view)
    for storey in built:
        here = [fault for fault in faults if fault[1].level == storey.level]
        marks, note = overlays.get(storey.level, ((), ""))
        drawing = floor_plan(brief, storey, view, here, marks, frame)
        if note:
            below = paragraph(note, drawing.width, 9.5, WALK.colour)
            drawing = grid([drawing, below], 1, 4)
        if plan.levels != [0]:
            caption = paragraph(f"Level {storey.level}", drawing.width, 11, GREY, True)
            drawing = grid([caption, drawing], 1)
        levels.append(drawing)
    return grid(levels, 1 if stacked else _columns(levels), 12)


def _block(brief: Brief, plan: Plan, title: str, drawing: Scene) -> Scene:
    width = min(max(drawing.width, 260), _LONGEST_LINE)
    name = paragraph(title, width, 14, bold=True)
    facts = paragraph(words.plan_facts(plan, brief.units), width, 11, GREY)
    figures = paragraph(efficiency_words(brief, plan), width, 11, GREY)
    lines = *words.people_words(brief, plan), *mix_words(brief, plan)
    mix = [paragraph(line, width, 11, GREY) for line in lines]
    legend = [fault_legend(plan, width)] if plan.unmet else []
    stack = [stacking_diagram(plan, brief.units, width)] if plan.levels[1:] else []
    return grid([grid([name, facts, figures, *mix], 1), *stack, drawing, *legend], 1, 6)


def _heading(result: Result, width: float) -> Scene:
    solved = result.status == "solved"
    lines = [
        paragraph(words.title(result), width, 19, bold=True),
        paragraph(
            words.verdict(result), width, 12, GREY if solved else RED, not solved
        ),
    ]
    if result.conflict.message:
        lines.append(paragraph(result.conflict.message, width, 12, INK))
    lines += [paragraph(note, width, 11, GREY) for note in result.notes]
    return grid(lines, 1, 2)


def _columns(scenes: Sequence[Scene]) -> int:
    """Return the number of columns that gives a landscape sheet with few blanks."""
    count = len(scenes)
    shape = max(s.width for s in scenes) / max(s.height for s in scenes)

    def awkwardness(columns: int) -> float:
        rows = math.ceil(count / columns)
        blank = 1 - count / rows / columns
        return abs(math.log(shape * columns / rows / _LANDSCAPE)) + _BLANK * blank

    return min(range(1, count + 1), key=awkwardness)
