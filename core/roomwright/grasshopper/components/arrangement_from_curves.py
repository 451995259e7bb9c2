"""Arrangement from Curves: roughly sketched rooms, snapped into a layout to keep."""

from __future__ import annotations

from collections.abc import Iterable

from Rhino.Geometry import Curve, Line, Point3d

from ...formats.arrangement.snapping import snap
from ...model import values as v
from ...model.axes import turning
from ...model.geometry import Point
from ..canvas import Canvas
from ..panel_text import brief_text
from ..wires import names_of, shown


def run(
    canvas: Canvas,
    curves: Iterable[Curve] | None,
    names: Iterable[str] | None,
    tolerance: object,
) -> tuple[object, ...]:
    """Return the brief, its rooms' ids, the snapped walls, and the sketch's corner."""
    units, sketch = canvas.units, canvas.need_list("curves", curves)
    height = sketch[0].PointAtStart.Z
    reach = canvas.sizes.length("tolerance", tolerance)
    reader = canvas.curve_reader()
    drawn = snap(
        reader.outlines(sketch),
        names_of(names),
        v.optional(v.not_negative)(reach, "tolerance"),
    )
    canvas.remark(*reader.notes, *drawn.notes)
    if not (to_scale := drawn.to_scale(units)):
        canvas.remark(
            "The sketch is not to scale, so each room keeps its proportions, "
            "not its area."
        )
    brief = drawn.brief(units, areas=to_scale)

    def placed(point: Point) -> Point3d:
        x, y = turning(drawn.angle)(point)
        return Point3d(x, y, height)

    return (
        shown(brief, brief_text(brief)),
        [room.id for room in brief.rooms],
        [Line(placed(start), placed(end)) for *_, (start, end) in drawn.walls()],
        placed((drawn.xs[0], drawn.ys[-1])),
    )
