"""A scene as SVG."""

from __future__ import annotations

import html
import math
from collections.abc import Sequence

from ..model.geometry import Point
from ..model.room_types import Colour
from ..model.units import trimmed
from .fonts import one_line
from .scene import Arc, Inset, Item, Line, Pen, Polygon, Scene, Text

_FONTS = "Arial, 'Liberation Sans', Helvetica, sans-serif"


def to_svg(scene: Scene) -> str:
    """Return an SVG element that stands alone, in a file or in a page."""
    width, height = math.ceil(scene.width), math.ceil(scene.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" '
        'stroke-linejoin="round">\n'
        f'<rect width="{width}" height="{height}" fill="#fff"/>\n'
        f"{_elements(scene)}</svg>\n"
    )


def hex_colour(colour: Colour) -> str:
    """Write a colour as #rrggbb."""
    return "#" + bytes(colour).hex()


def _elements(scene: Scene) -> str:
    return "".join(_element(item) + "\n" for item in scene.items)


def _element(item: Item) -> str:
    if isinstance(item, Inset):
        return f'<g transform="translate({_xy(item.at)})">\n{_elements(item.scene)}</g>'
    if isinstance(item, Polygon):
        rings = "".join(_path(ring) + "Z" for ring in (item.points, *item.holes))
        rule = ' fill-rule="evenodd"' if item.holes else ""
        return f'<path d="{rings}"{rule}{_paint(item.fill, item.pen)}/>'
    if isinstance(item, Line):
        return f'<path d="{_path(item.points)}"{_paint(None, item.pen)}/>'
    return _arc(item) if isinstance(item, Arc) else _text(item)


def _arc(arc: Arc) -> str:
    (x, y), radius = arc.centre, trimmed(arc.radius)
    paint = _paint(arc.fill, arc.pen)
    if abs(arc.sweep) >= 360:
        return f'<circle cx="{trimmed(x)}" cy="{trimmed(y)}" r="{radius}"{paint}/>'
    start, end = map(_xy, arc.chords(1))
    flags = f"{abs(arc.sweep) > 180:d} {arc.sweep > 0:d}"
    return f'<path d="M{start}A{radius} {radius} 0 {flags} {end}"{paint}/>'


def _text(text: Text) -> str:
    x, y = text.baseline
    turn = f' transform="rotate(-90 {_xy((x, y))})"' if text.turned else ""
    weight = ' font-weight="bold"' if text.bold else ""
    return (
        f'<text x="{trimmed(x)}" y="{trimmed(y)}" font-size="{trimmed(text.size)}" '
        f'fill="{hex_colour(text.colour)}" text-anchor="{text.anchor}"{weight}{turn}>'
        f"{html.escape(one_line(text.text), quote=False)}</text>"
    )


def _paint(fill: Colour | None, pen: Pen | None) -> str:
    paint = f' fill="{hex_colour(fill) if fill else "none"}"'
    if pen:
        paint += (
            f' stroke="{hex_colour(pen.colour)}" stroke-width="{trimmed(pen.width)}"'
        )
        if pen.dash:
            paint += f' stroke-dasharray="{_xy(pen.dash)}"'
    return paint


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(map(_xy, points))


def _xy(point: Point) -> str:
    return f"{trimmed(point[0])} {trimmed(point[1])}"
