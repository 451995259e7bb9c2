"""The corridors, walls and rooms that a drawing has on layers named for them."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from ...model.lists import a_few
from ..drawn_in import DrawnIn, part_called
from ..reading_options import Options
from .drawing import Drawing, Label, Site, Stroke, place
from .labels import names_in
from .layers import name_said, roles_of

Marked = list[tuple[str, Stroke]]


def set_aside(drawing: Drawing, options: Options) -> Marked:
    """Take such curves out of a drawing, if another layer gives its outline."""
    layers = dict.fromkeys(stroke.layer for stroke in drawing.strokes)
    meant = {x: options.meaning_of(name_said(x, options)) or x for x in layers}
    parts = {x: part for x in layers if (part := part_called(meant[x]))}
    others = (
        {*roles_of(layers.keys() - parts.keys(), options).values()} if parts else ()
    )
    if "outline" not in others:  # the walls then enclose the floor
        parts = {x: p for x, p in parts.items() if "walls" in others and p != "walls"}
    own = [
        x for x in drawing.strokes if x.layer in parts and not (x.facts or x.of_solid)
    ]
    drawing.strokes = [
        x for x in drawing.strokes if x.layer not in parts or x not in own
    ]
    return [(parts[stroke.layer], stroke) for stroke in own if stroke.points[1:]]


def add_to(site: Site, marked: Marked, texts: Sequence[Label]) -> None:
    """Give a site those of the curves that lie on its floor."""
    floor, drawn = shapely.Polygon(site.envelope.outline), DrawnIn()
    rooms = [
        n for n, (part, x) in enumerate(marked) if part == "rooms" and x.points[3:]
    ]
    shapes = [shapely.make_valid(shapely.Polygon(marked[n][1].points)) for n in rooms]
    called = dict(zip(rooms, names_in(shapes, texts)))
    strays = []
    for n, (part, stroke) in enumerate(marked):
        line = shapely.LineString(
            [(x * site.unit, y * site.unit) for x, y in stroke.points]
        )
        if line.intersects(floor):
            drawn.add(part, stroke.points, stroke.name or called.get(n, ""), site.unit)
        else:
            strays.append(place(line.coords[0], site.unit))
    read = dict.fromkeys(f'"{stroke.layer}" = {part}' for part, stroke in marked)
    if marked:
        site.notes.append(f"drawn already: {a_few(read)}")
    if strays:
        site.notes.append(f"not used, as off the outline: {a_few(strays)}")
    site.drawn = drawn
