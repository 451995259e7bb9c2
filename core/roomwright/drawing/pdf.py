"""Scenes as the pages of a PDF, at their true size, so that they print to scale."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from reportlab.lib import pagesizes
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import FILL_EVEN_ODD, Canvas

from ..model.geometry import Point
from ..model.room_types import Colour
from .fonts import BUNDLED, one_line, runs
from .scene import PIXELS_PER_INCH, Arc, Line, Mark, Pen, Polygon, Scene, Text

_POINTS = 72 / PIXELS_PER_INCH  # to a pixel
_ISO = (pagesizes.A4, pagesizes.A3, pagesizes.A2, pagesizes.A1, pagesizes.A0)
_US = (pagesizes.LETTER, pagesizes.TABLOID, (1296, 1728), (1728, 2592), (2592, 3456))


def write_pdf(
    pages: Sequence[Scene], path: Path, about: Sequence[str], imperial: bool
) -> None:
    """Write each scene in the middle of the smallest standard paper that holds it.

    `about` is the title, and then what else the file says of itself.
    """
    canvas = Canvas(str(path), invariant=True, initialFontName=_font(BUNDLED[0]))
    canvas.setTitle(one_line(about[0]))
    canvas.setSubject(one_line(" ".join(about[1:])))
    canvas.setViewerPreference("PrintScaling", "None")
    for scene in pages:
        size = scene.width * _POINTS, scene.height * _POINTS
        width, height = _paper(size, _US if imperial else _ISO)
        canvas.setPageSize((width, height))
        canvas.translate((width - size[0]) / 2, (height + size[1]) / 2)
        canvas.scale(_POINTS, -_POINTS)
        canvas.setLineJoin(1)
        for mark, origin in scene.marks():
            canvas.saveState()
            canvas.translate(*origin)
            _draw(canvas, mark)
            canvas.restoreState()
        canvas.showPage()
    canvas.save()


def _paper(size: Point, papers: Sequence[Point]) -> Point:
    for short, long in papers:
        for width, height in ((short, long), (long, short)):
            if size[0] <= width and size[1] <= height:
                return width, height
    return size


def _draw(canvas: Any, mark: Mark) -> None:
    if isinstance(mark, Text):
        _write(canvas, mark)
        return
    path, fill = canvas.beginPath(), None if isinstance(mark, Line) else mark.fill
    if isinstance(mark, Arc):
        (x, y), r = mark.centre, mark.radius
        path.arc(x - r, y - r, x + r, y + r, mark.start, mark.sweep)
    else:
        closed = isinstance(mark, Polygon)
        holes = mark.holes if isinstance(mark, Polygon) else ()
        for points in (mark.points, *holes):
            path.moveTo(*points[0])
            for point in points[1:]:
                path.lineTo(*point)
            if closed:
                path.close()
    _paint(canvas, fill, mark.pen)
    canvas.drawPath(path, bool(mark.pen), bool(fill), FILL_EVEN_ODD)


def _paint(canvas: Any, fill: Colour | None, pen: Pen | None) -> None:
    if fill:
        canvas.setFillColorRGB(*(part / 255 for part in fill))
    if pen:
        canvas.setStrokeColorRGB(*(part / 255 for part in pen.colour))
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dash or ()))


def _write(canvas: Any, text: Text) -> None:
    parts = [(_font(face), part) for face, part in runs(one_line(text.text), text.bold)]
    widths = [pdfmetrics.stringWidth(part, name, text.size) for name, part in parts]
    x = -sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    canvas.translate(*text.baseline)
    canvas.scale(1, -1)
    canvas.rotate(90 * text.turned)
    _paint(canvas, text.colour, None)
    for (name, part), width in zip(parts, widths):
        canvas.setFont(name, text.size)
        canvas.drawString(x, 0, part)
        x += width


@cache
def _font(face: str) -> str:
    """Return the name under which a font is embedded."""
    name = Path(face).stem
    try:
        pdfmetrics.registerFont(TTFont(name, face))
    except (TTFError, struct.error):  # PostScript outlines, or it forbids embedding
        return _font(BUNDLED[0])
    return name
