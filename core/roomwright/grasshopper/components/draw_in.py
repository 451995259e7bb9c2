"""Draw In: the corridors, walls and rooms that are drawn already."""

from __future__ import annotations

from collections.abc import Iterable

from Rhino.Geometry import Curve

from ...cad.rhino_document import active_document, curves_on
from ...formats.drawn_in import DrawnIn, part_called
from ...model import BriefError
from ...model.errors import located
from ...model.units import metres_per
from ..canvas import Canvas
from ..panel_text import brief_text
from ..wires import lines_of, names_of, shown
from ._shared import brief_on, check_names


def run(
    canvas: Canvas,
    brief: object,
    corridors: Iterable[Curve] | None,
    walls: Iterable[Curve] | None,
    rooms: Iterable[Curve] | None,
    names: Iterable[str] | None,
    layers: Iterable[str] | None,
    level: int | None,
) -> tuple[object, ...]:
    """Return the brief with the curves in it."""
    stated, called = brief_on(canvas, brief), names_of(names)
    wired = {"corridors": corridors, "walls": walls, "rooms": rooms}
    curves = {port: canvas.whole_list(port, value) for port, value in wired.items()}
    if curves["rooms"]:
        check_names(called, curves["rooms"], "room")
    found = [(part, x, "") for part in ("corridors", "walls") for x in curves[part]]
    found += (("rooms", curve, name) for curve, name in zip(curves["rooms"], called))
    for layer in lines_of(layers):
        if (part := part_called(layer)) is None:
            raise BriefError(
                f'what is on the layer "{layer}" cannot be told. Name it Corridors, '
                "Kept walls or Fixed rooms, or wire its curves in."
            )
        found += ((part, x.curve, x.name) for x in curves_on(active_document(), layer))
    reader, drawn = canvas.curve_reader(), DrawnIn()
    for part, curve, name in found:
        with located(part):
            drawn.add(part, reader.points(curve), name, metres_per(canvas.units))
    whole, notes = drawn.into(stated, level)
    canvas.pass_on((*reader.notes, *notes))
    return (shown(whole, brief_text(whole)),)
