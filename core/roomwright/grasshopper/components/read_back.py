"""Read Back: a plan from curves that were changed by hand."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from Rhino.Geometry import Curve

from ...cad.rhino_curves import CurveReader
from ...cad.rhino_document import active_document, curves_on
from ...model import Brief, Result
from ...model.brief import levels_of
from ...model.outlines import Outline, outline_of
from ...model.units import metres_per
from ..canvas import Canvas
from ..panel_text import brief_text
from ..typed import word
from ..wires import names_of, shown
from ._shared import brief_on, check_names, sized_plan

_ONE_STOREY = 1.0  # metres: curves that are nearer in height are on the same


def run(
    canvas: Canvas,
    brief: object,
    layer: str | None,
    curves: Iterable[Curve] | None,
    names: Iterable[str] | None,
    read: bool | None,
) -> tuple[object, ...]:
    """Return the mended plan, its status, a summary, and the brief that it meets."""
    stated, unit = brief_on(canvas, brief), metres_per(canvas.units)
    reader = canvas.curve_reader()
    if canvas.wired("curves"):
        drawn = canvas.need_list("curves", curves)
        outlines = _wired(stated, drawn, names_of(names), reader, unit)
    else:
        baked = curves_on(active_document(), canvas.need("layer", word(layer)))
        outlines = [
            outline_of(reader.points(x.curve), x.name, x.facts, x.layer, unit)
            for x in baked
            if x.facts or x.name or x.layer.endswith("::Outlines")
        ]
    canvas.remark(*reader.notes)
    plan, *rest = sized_plan(canvas, canvas.jobs.ask("read_back", stated, outlines))
    if not isinstance(plan, Result):
        return plan, *rest, None
    return plan, *rest, shown(plan.brief, brief_text(plan.brief))


def _wired(
    brief: Brief,
    curves: Sequence[Curve],
    names: Sequence[str],
    reader: CurveReader,
    unit: float,
) -> list[Outline]:
    """Curves at several heights are the brief's storeys, from the lowest up."""
    check_names(names, curves, "curve")
    heights = [curve.PointAtStart.Z * unit for curve in curves]
    rising = sorted(heights)
    floors = [z for below, z in zip(rising, rising[1:]) if z - below > _ONE_STOREY]
    outlines = [
        outline_of(reader.points(curve), name, {}, "", unit)
        for curve, name in zip(curves, names)
    ]
    if not floors:
        return outlines
    lowest = levels_of(brief.rooms, brief.storeys)[0]
    return [
        outline._replace(level=lowest + sum(z >= floor for floor in floors))
        for outline, z in zip(outlines, heights)
    ]
