"""The scale bar and the north arrow."""

from __future__ import annotations

import math

from ..cad.shapes import step
from ..model import Brief
from ..model.brief import envelopes_of
from ..model.geometry import corners
from ..model.units import area_unit, metres_per, trimmed
from .fabric import FACADE
from .fonts import text_width
from .scene import GREY, INK, WHITE, Arc, Line, Mark, Pen, Polygon, Scene, Text, grid
from .view import View

WALK = Pen((20, 130, 90), 1.5, (6, 3))
_HEIGHT = 52.0
_MIDDLE = _HEIGHT / 2
_LONGEST_BAR = 200.0
_PEN = Pen(INK, 0.6)


def scale_and_north(brief: Brief, view: View) -> Scene:
    """Return the foot of a drawing."""
    parts = [
        _north_arrow(brief.north - view.turn),
        _scale_bar(view),
        _notes(brief, view),
    ]
    return grid(parts, len(parts), 16)


def _north_arrow(degrees: float) -> Scene:
    """Return an arrow that is turned anticlockwise from straight up."""
    centre, angle = (_MIDDLE, _MIDDLE), math.radians(degrees)
    north = -math.sin(angle), -math.cos(angle)
    tip, notch = step(centre, north, 14), step(centre, north, -6)
    marks: list[Mark] = [Arc(centre, 14, _PEN)]
    for side, fill in ((-6.5, INK), (6.5, WHITE)):
        marks.append(Polygon([tip, step(centre, north, -12, side), notch], fill, _PEN))
    marks.append(Text(step(centre, north, 21), "N", 10, bold=True))
    return Scene(_HEIGHT, _HEIGHT, marks)


def _scale_bar(view: View) -> Scene:
    unit = area_unit(view.units)
    pixels = view.scale * metres_per(unit) / metres_per(view.units)
    power = 10.0 ** math.floor(math.log10(_LONGEST_BAR / pixels))
    parts, size = next(
        (parts, size * power)
        for parts, size in ((5, 1), (4, 1), (3, 1), (4, 0.5), (5, 0.2), (1, 0.5))
        if parts * size * power * pixels <= _LONGEST_BAR
    )
    xs = [4 + n * size * pixels for n in range(parts + 1)]
    top, bottom = _MIDDLE + 1, _MIDDLE + 6
    marks: list[Mark] = [
        Polygon(corners((a, top, b, bottom)), (INK, WHITE)[n % 2], _PEN)
        for n, (a, b) in enumerate(zip(xs, xs[1:]))
    ]
    marks += [Text((x, top - 8), trimmed(n * size), 9) for n, x in enumerate(xs)]
    marks.append(Text((xs[-1] + 6, top + 2), unit, 9, anchor="start"))
    return Scene(xs[-1] + 20, _HEIGHT, marks)


def _notes(brief: Brief, view: View) -> Scene:
    lengths = "feet and inches" if view.units == "ft" else view.units
    lines = [
        f"1:{view.ratio:g} at full size",
        f"Lengths in {lengths}, to wall centre lines",
    ]
    marks: list[Mark] = [
        Text((0, _MIDDLE - 7 + 13 * n), line, 9.5, GREY, "start")
        for n, line in enumerate(lines)
    ]
    if any(envelope.facades for envelope in envelopes_of(brief)):
        x, y = text_width(lines[0], 9.5) + 14, _MIDDLE - 7
        marks.append(Line([(x, y), (x + 16, y)], FACADE))
        marks.append(Text((x + 21, y), "facade", 9.5, GREY, "start"))
    return Scene(max(text_width(line, 9.5) for line in lines), _HEIGHT, marks)
