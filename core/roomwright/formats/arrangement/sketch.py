"""An arrangement from rectangles sketched in a .3dm or DXF file."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import shapely

from ...model import Brief, BriefError
from ...model.brief import counted
from ...model.geometry import Ring, signed_area
from ...model.units import METRES_PER_UNIT, metres_per
from ..envelope.drawing import Drawing, Stroke, read_drawing
from ..envelope.sketches import loops_of
from ..limits import ROOMS
from .drawn import Drawn
from .snapping import snap

_WOBBLE = 0.04  # of its length: what a freehand room strays from its corners
_BOXY = 0.85  # of the box round it, that a freehand rectangle fills

_Room = tuple[list[Ring], str]  # its outline and holes, and its name


def read(
    path: Path,
    units: str | None = None,
    on_note: Callable[[str], object] | None = None,
) -> Brief:
    """Return the sketched rooms with their arrangement and their drawn areas.

    The brief is in `units`, or else the file's. The caller names the file in errors.
    """
    drawn, units = trace(path, units)
    if on_note:
        for note in drawn.notes:
            on_note(note)
    return drawn.brief(units, areas=drawn.to_scale(units), name=path.stem)


def trace(
    path: Path, units: str | None = None, tolerance: float | None = None
) -> tuple[Drawn, str]:
    """Return the snapped sketch and its units; `tolerance` is in the file's own."""
    drawing = read_drawing(path)
    own = next((k for k, x in METRES_PER_UNIT.items() if x == drawing.unit), None)
    curves, notes = _first_plan(drawing), []
    if not curves:
        if path.suffix.lower() != ".dxf":
            drawing.strokes = list(map(_shut, drawing.strokes))
        loops, pieces = loops_of(drawing)
        curves = [([loop.points[:-1]], name) for loop, name in loops]
        if pieces:
            notes.append(
                f"left out as furniture: {counted(len(pieces), 'loop')} within rooms. "
                "To keep one as a room, give it a name."
            )
    if not curves:
        raise BriefError(
            "it has no closed curves on visible layers. Draw each room as a rectangle "
            "in the Top view."
        )
    ROOMS.check(len(curves))
    outlines, holes = [rings[0] for rings, _ in curves], [r[1:] for r, _ in curves]
    drawn = snap(outlines, [name for _, name in curves], tolerance, holes=holes)
    units = units or own or "m"
    factor = metres_per(own or units) / metres_per(units)
    drawn = drawn.scaled(drawn.width * factor)
    said = f"{len(drawn.cells)} sketched rooms, each with its drawn area as a target"
    if not drawn.to_scale(units):
        said = (
            f"{len(drawn.cells)} sketched rooms; they are not to scale in "
            f"{own or units}, so only their proportions are kept"
        )
    return replace(drawn, notes=(said, *notes, *drawn.notes)), units


def _first_plan(drawing: Drawing) -> list[_Room]:
    """Return the first plan shown, if it is a model that Roomwright wrote."""
    written: dict[tuple[str, str], dict[str, list[Ring]]] = {}
    for stroke in drawing.strokes:
        if "plan" in (facts := dict(stroke.facts)) and stroke.is_closed:
            plan, level, name = (facts.get(key, "") for key in ("plan", "level", "id"))
            rooms = written.setdefault((plan, level), {})
            rooms.setdefault(name, []).append(stroke.points[:-1])
    if not written:
        return []
    first = min((plan for plan, _ in written), key=lambda plan: (len(plan), plan))
    storey, *others = (rooms for (plan, _), rooms in written.items() if plan == first)
    if others:
        raise BriefError(
            "it shows several storeys, and an arrangement has one. Hide the other "
            "levels' layers and save it again."
        )
    return [
        (sorted(rings, key=lambda ring: -abs(signed_area(ring))), name)
        for name, rings in storey.items()
    ]


def _shut(stroke: Stroke) -> Stroke:
    """Return a freehand curve that nearly closes as a loop, with corners if it can."""
    if len(stroke.points) < 5 or (stroke.is_closed and not stroke.curved):
        return stroke
    shape = shapely.Polygon(stroke.points)
    gap = math.dist(stroke.points[0], stroke.points[-1])
    if gap > _WOBBLE * (shape.length - gap) or not shape.area:
        return stroke
    if shape.area > _BOXY * (box := shape.minimum_rotated_rectangle).area:
        shape = box
    return stroke._replace(points=tuple(shape.exterior.coords))
