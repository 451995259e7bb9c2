"""A scene as an image.

Pillow does not smooth edges, so the scene is drawn larger and reduced, one band at a
time to keep memory low.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from PIL import Image, ImageDraw

from ..model.geometry import Point, bounds
from ..model.room_types import Colour
from .fonts import text_width
from .lettering import lettering
from .scene import WHITE, Arc, Line, Mark, Pen, Polygon, Scene, Text

DENSITY = 2.0  # image pixels to a pixel of the scene
MOST_PIXELS = 48e6
_FINE_PIXELS = 4e6  # larger images are enlarged less
_BAND = 384


def to_image(scene: Scene, density: float = DENSITY) -> Image.Image:
    """Return the picture, at a lower density if it would be above MOST_PIXELS."""
    area = max(scene.width * scene.height, 1)
    density = min(density, math.sqrt(MOST_PIXELS / area))
    width = max(math.ceil(scene.width * density), 1)
    height = max(math.ceil(scene.height * density), 1)
    enlarged = 3 if width * height <= _FINE_PIXELS else 2
    bands: list[list[tuple[Mark, Point]]] = [[] for _ in range(0, height, _BAND)]
    for mark, origin in scene.marks():
        first, last = (int((y + origin[1]) * density // _BAND) for y in _reach(mark))
        for band in bands[max(first, 0) : max(last + 1, 0)]:
            band.append((mark, origin))
    image = Image.new("RGB", (width, height))
    for number, band in enumerate(bands):
        rows = min(_BAND, height - number * _BAND)
        canvas = _Canvas(width * enlarged, rows * enlarged, density * enlarged)
        for mark, (x, y) in band:
            canvas.origin = x, y - number * _BAND / density
            canvas.draw(mark)
        image.paste(canvas.image.reduce(enlarged), (0, number * _BAND))
    return image


def _reach(mark: Mark) -> tuple[float, float]:
    """Return a top and a bottom that the mark stays within."""
    if isinstance(mark, Text):
        length = text_width(mark.text, mark.size, mark.bold) if mark.turned else 0
        return mark.at[1] - length - mark.size, mark.at[1] + length + mark.size
    slack = 1 + (mark.pen.width if mark.pen else 0)
    if isinstance(mark, Arc):
        y = mark.centre[1]
        return y - mark.radius - slack, y + mark.radius + slack
    _, top, _, bottom = bounds(mark.points)
    return top - slack, bottom + slack


class _Canvas:
    def __init__(self, width: int, height: int, scale: float) -> None:
        self.image = Image.new("RGB", (width, height), WHITE)
        self.pencil = ImageDraw.Draw(self.image)
        self.scale = scale
        self.origin = 0.0, 0.0

    def draw(self, mark: Mark) -> None:
        if isinstance(mark, Text):
            self._write(mark)
        elif isinstance(mark, Line):
            self._stroke(mark.points, mark.pen)
        elif isinstance(mark, Polygon):
            if mark.fill:
                self._fill(mark.points, mark.holes, mark.fill)
            for ring in (mark.points, *mark.holes):
                self._stroke([*ring, ring[0]], mark.pen)
        else:
            round_about = 10 * math.sqrt(mark.radius + 4)  # chords, to look smooth
            points = mark.chords(max(math.ceil(abs(mark.sweep) / 360 * round_about), 2))
            if mark.fill:
                self._fill(points, (), mark.fill)
            self._stroke(points, mark.pen)

    def _pixels(self, points: Sequence[Point]) -> list[Point]:
        (left, top), scale = self.origin, self.scale
        return [
            (math.floor((x + left) * scale), math.floor((y + top) * scale))
            for x, y in points
        ]

    def _fill(
        self, ring: Sequence[Point], holes: Sequence[Sequence[Point]], colour: Colour
    ) -> None:
        outline = self._pixels(ring)
        if not holes:
            self.pencil.polygon(outline, colour)
            return
        left, _, right, _ = map(int, bounds(outline))
        mask = Image.new("1", (right - left + 1, self.image.height))
        for number, points in enumerate([outline, *map(self._pixels, holes)]):
            moved = [(x - left, y) for x, y in points]
            ImageDraw.Draw(mask).polygon(moved, int(number == 0))
        self.image.paste(colour, (left, 0), mask)

    def _stroke(self, points: Sequence[Point], pen: Pen | None) -> None:
        if pen is None:
            return
        width = max(round(pen.width * self.scale), 1)
        for dash in pen.strokes(points):
            joint = "curve" if len(dash) > 2 and width > 6 else None
            self.pencil.line(self._pixels(dash), pen.colour, width, joint)

    def _write(self, text: Text) -> None:
        mask, left, rise = lettering(text.text, text.size * self.scale, text.bold)
        length = mask.width - 2 * left
        before = left + {"start": 0, "middle": length // 2, "end": length}[text.anchor]
        x, y = map(int, self._pixels([text.baseline])[0])
        if text.turned:
            corner = x - rise, y + before - mask.width
            mask = mask.transpose(Image.Transpose.ROTATE_90)
        else:
            corner = x - before, y - rise
        self.image.paste(text.colour, corner, mask)
