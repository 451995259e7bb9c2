"""A picture of what was read: walls, names and contacts, over the image if any."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import shapely
from PIL import ImageChops, ImageOps
from shapely.ops import polylabel

from ...drawing.fonts import text_width
from ...drawing.raster import to_image
from ...drawing.scene import BLUE, RED, WHITE, Line, Mark, Pen, Polygon, Scene, Text
from ...model import BriefError
from ...model.geometry import Point, corners
from ...model.room_types import colour_of
from ..files import replacing
from .drawn import Drawn
from .image_points import Named
from .scan import Scan

_SIZE = 900
_MARGIN = 30
_RULED = 5  # per cent between two lines
_RULER = Pen(BLUE, 0.3, (2, 4))


def check_target(path: Path, source: Path | None) -> None:
    """Refuse a name that is not a PNG's, or that of the picture being read."""
    if source and path.exists() and source.exists() and path.samefile(source):
        raise BriefError(f"{path}: the plan is read from it. Name another overlay.")
    if path.suffix.lower() != ".png":
        raise BriefError(f"{path}: the overlay is a picture. End its name in .png.")


def write(drawn: Drawn, path: Path) -> None:
    """Write the overlay of a sketch or a result."""
    width, depth = drawn.width, drawn.ys[0] - drawn.ys[-1]
    scale = max(_SIZE, 130 * len(drawn.cells) ** 0.5) / max(width, depth)

    def place(point: Point) -> Point:
        x, y = point[0] - drawn.xs[0], drawn.ys[0] - point[1]
        return _MARGIN + x * scale, _MARGIN + y * scale

    size = width * scale + 2 * _MARGIN, depth * scale + 2 * _MARGIN
    with replacing(path) as draft:
        to_image(Scene(*size, _rooms(drawn, place)), 1.0).save(draft)


def write_over(
    scan: Scan, drawn: Drawn | None, points: Sequence[Named], path: Path
) -> None:
    """Write the picture with rulers in per cent, the points, and what was read."""
    scale = max(1.0, _SIZE / max(scan.picture.size))
    width, height = (round(side * scale) for side in scan.picture.size)

    def place(percent: Point) -> Point:
        return _MARGIN + percent[0] * width / 100, _MARGIN + percent[1] * height / 100

    marks = _rooms(drawn, lambda p: place(scan.to_percent(p))) if drawn else []
    for step in range(0, 101, _RULED):
        x, y = place((step, step))
        marks += (
            Line([(x, _MARGIN - 5), (x, _MARGIN + height)], _RULER),
            Line([(_MARGIN - 5, y), (_MARGIN + width, y)], _RULER),
            Text((x, _MARGIN / 2), str(step)),
            Text((_MARGIN - 7, y), str(step), anchor="end"),
        )
    for x, y in (place(at) for _, at in points):
        marks.append(Polygon(corners((x - 4, y - 4, x + 4, y + 4)), RED))
    image = to_image(Scene(width + 2 * _MARGIN, height + 2 * _MARGIN, marks), 1.0)
    faded = scan.picture.convert("L").point(lambda grey: 120 + grey * 135 // 255)
    under = ImageOps.expand(faded.resize((width, height)), _MARGIN, 255)
    with replacing(path) as draft:
        ImageChops.multiply(image, under.convert("RGB")).save(draft)


def middle(drawn: Drawn, name: str) -> Point:
    """Return the middle of a room, or of its widest part."""
    floor = shapely.union_all([shapely.box(*cell) for cell in drawn.cells[name]])
    heart = polylabel(floor, floor.area / floor.length / 5)
    return heart.x, heart.y


def _rooms(drawn: Drawn, place: Callable[[Point], Point]) -> list[Mark]:
    marks: list[Mark] = []
    middles = {name: place(middle(drawn, name)) for name in drawn.cells}
    for number, cells in enumerate(drawn.cells.values()):
        colour = colour_of(str(number))
        marks += (Polygon([*map(place, corners(cell))], colour) for cell in cells)
    marks += (Line([*map(place, wall)], Pen(RED, 2.5)) for *_, wall in drawn.walls())
    marks += (Line([middles[a], middles[b]], Pen(BLUE, 1.2)) for a, b in drawn.shared)
    for name, (x, y) in middles.items():
        half = text_width(name, 13, True) / 2 + 4
        marks.append(
            Polygon(corners((x - half, y - 10, x + half, y + 10)), WHITE, Pen(BLUE))
        )
        marks.append(Text((x, y), name, 13, bold=True))
    return marks
