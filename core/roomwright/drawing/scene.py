"""A picture as a few primitives, so that every renderer shows the same thing.

Lengths are pixels of 1/96 inch. The origin is the top left corner and y runs down.
Later items cover earlier ones.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Union

from ..geometry.walls import point_at
from ..model.geometry import Point
from ..model.room_types import Colour

PIXELS_PER_INCH = 96
CAPITALS = 0.72  # of a font's size; CAD programs measure text by its capitals

INK: Colour = (38, 40, 44)
GREY: Colour = (104, 107, 112)
PALE: Colour = (170, 172, 176)
WHITE: Colour = (255, 255, 255)
RED: Colour = (208, 36, 36)
BLUE: Colour = (52, 130, 190)


@dataclass(frozen=True)
class Pen:
    """How a line is drawn. `dash` is the length of a dash and of a gap."""

    colour: Colour = INK
    width: float = 1.0
    dash: tuple[float, float] | None = None

    def strokes(self, points: Sequence[Point]) -> Iterator[Sequence[Point]]:
        """Yield the lines that it leaves along a path: the path, or its dashes."""
        if not self.dash:
            yield points
            return
        on, off = self.dash
        dash, drawing, left = [points[0]], True, on
        for (x, y), end in zip(points, points[1:]):
            while (length := math.dist((x, y), end)) > left:
                x, y = point_at(((x, y), end), left)
                if drawing:
                    yield [*dash, (x, y)]
                dash, drawing, left = [(x, y)], not drawing, off if drawing else on
            left -= length
            dash.append(end)
        if drawing:
            yield dash


@dataclass(frozen=True)
class Polygon:
    """A closed shape: filled, outlined or both."""

    points: Sequence[Point]
    fill: Colour | None = None
    pen: Pen | None = None
    holes: Sequence[Sequence[Point]] = ()


@dataclass(frozen=True)
class Line:
    """A line through two or more points."""

    points: Sequence[Point]
    pen: Pen = Pen()


@dataclass(frozen=True)
class Arc:
    """A circle, or `sweep` degrees of it from `start`, clockwise from the right."""

    centre: Point
    radius: float
    pen: Pen | None = None
    fill: Colour | None = None
    start: float = 0.0
    sweep: float = 360.0

    def chords(self, count: int) -> list[Point]:
        """Return the ends of so many chords along it."""
        (x, y), radius = self.centre, self.radius
        degrees = (self.start + self.sweep * n / count for n in range(count + 1))
        angles = map(math.radians, degrees)
        return [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]


@dataclass(frozen=True)
class Text:
    """One line of text. `at` is level with the middle of its capitals.

    `turned` text reads upward.
    """

    at: Point
    text: str
    size: float = 11.0
    colour: Colour = INK
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False
    turned: bool = False

    @property
    def baseline(self) -> Point:
        """The anchor point on the line that the letters stand on."""
        (x, y), drop = self.at, CAPITALS / 2 * self.size
        return (x + drop, y) if self.turned else (x, y + drop)


@dataclass(frozen=True)
class Inset:
    """Another scene, with its top left corner at a point."""

    at: Point
    scene: Scene


Mark = Union[Polygon, Line, Arc, Text]
Item = Union[Mark, Inset]


@dataclass(frozen=True)
class Scene:
    """Items on a white ground."""

    width: float
    height: float
    items: Sequence[Item] = ()

    def marks(self, x: float = 0.0, y: float = 0.0) -> Iterator[tuple[Mark, Point]]:
        """Yield everything to draw, in order, each with the origin it is drawn from."""
        for item in self.items:
            if isinstance(item, Inset):
                yield from item.scene.marks(x + item.at[0], y + item.at[1])
            else:
                yield item, (x, y)


def grid(scenes: Sequence[Scene], columns: int, gap: float = 0.0) -> Scene:
    """Return scenes set out in rows of so many, each at the top left of its cell."""
    widths = [
        max(s.width for s in scenes[n::columns]) for n in range(columns)[: len(scenes)]
    ]
    insets, y = [], 0.0
    for first in range(0, len(scenes), columns):
        row, x = scenes[first : first + columns], 0.0
        for scene, width in zip(row, widths):
            insets.append(Inset((x, y), scene))
            x += width + gap
        y += max(scene.height for scene in row) + gap
    return Scene(sum(widths) + gap * max(len(widths) - 1, 0), max(y - gap, 0), insets)


def framed(scene: Scene, margin: float) -> Scene:
    """Return the scene with a margin all round."""
    size = scene.width + 2 * margin, scene.height + 2 * margin
    return Scene(*size, [Inset((margin, margin), scene)])
