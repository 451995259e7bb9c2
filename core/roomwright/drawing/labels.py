"""Names, areas and sizes that fit their rooms and keep off doors and furniture."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from ..geometry.boxes import centre
from ..model.geometry import Box, Point, Ring, bounds, edges
from .fonts import text_width
from .paragraphs import wrapped
from .scene import INK, Text

_DETAIL = (74, 77, 82)
_LEADING = 1.22
_DETAIL_SIZE = 0.86  # of the name's
_SMALLEST_BOX = 9.0
_SLANT_STEP = 12.0
_ROOMY = 150 * 150  # pixels: in a smaller room, a label would hide the furniture
_MOST_BOXES = 40


@dataclass(frozen=True)
class Label:
    """Lines of text and the box that they take up."""

    texts: tuple[Text, ...]
    box: Box


@dataclass(frozen=True)
class _Block:
    names: Sequence[str]
    details: Sequence[str]
    size: float
    turned: bool

    @property
    def lines(self) -> list[tuple[str, float, bool]]:
        small = round(self.size * _DETAIL_SIZE * 2) / 2
        names = [(name, self.size, True) for name in self.names]
        return names + [(detail, small, False) for detail in self.details]

    @property
    def extent(self) -> Point:
        width = max(text_width(*line) for line in self.lines)
        height = sum(size for _, size, _ in self.lines) * _LEADING
        return (height, width) if self.turned else (width, height)

    def at(self, place: Point) -> Label:
        (x, y), (width, height) = place, self.extent
        texts, done = [], -(width if self.turned else height) / 2
        for line, size, bold in self.lines:
            middle = done + size * _LEADING / 2
            at = (x + middle, y) if self.turned else (x, y + middle)
            colour = INK if bold else _DETAIL
            texts.append(Text(at, line, size, colour, bold=bold, turned=self.turned))
            done += size * _LEADING
        box = x - width / 2, y - height / 2, x + width / 2, y + height / 2
        return Label(tuple(texts), box)


class Floor:
    """The places in a room, given in pixels, where text can stand."""

    def __init__(
        self,
        rings: Sequence[Ring],
        doors: Sequence[Box],
        furniture: Sequence[Box],
        margin: float,
    ) -> None:
        shape = shapely.Polygon(rings[0], rings[1:])
        walls = [_grown(box, margin) for ring in rings for box in _wall_boxes(ring)]
        self._whole = [
            box
            for box in _split([_grown(bounds(rings[0]), -margin)], walls)
            if shapely.contains_xy(shape, *centre(box))
        ]
        self._clear = _split(self._whole, doors)
        pieces = [_grown(box, 1) for box in furniture]
        self._bare = _split(self._clear, pieces)
        self._unfurnished = _split(self._whole, pieces)
        self._may_cover = not furniture or shape.area > _ROOMY
        self._middle = (
            centre(self._whole[0])
            if self._whole
            else shape.representative_point().coords[0]
        )

    def label(self, name: str, details: Sequence[str]) -> Label | None:
        """Return the fullest label that fits; the last details are the first to go."""
        for boxes, shown, sizes, turned in self._attempts(len(details)):
            lengths = [b[3] - b[1] if turned else b[2] - b[0] for b in boxes[:3]]
            for size, length in itertools.product(sizes, lengths):
                names = wrapped(name, length, size, bold=True, split_words=False)
                block = _Block(names, details[:shown], size, turned)
                if label := self._fitted(block, boxes):
                    return label
        return None

    def _attempts(
        self, every: int
    ) -> Iterator[tuple[list[Box], int, Sequence[int], bool]]:
        """Yield places, counts of details, type sizes and turns, the best first."""
        yield self._bare, every, (11, 10, 9), False
        yield self._bare, every - 1, (10, 9), False
        yield self._bare, every, (10, 9), True
        yield self._bare, every - 1, (8,), False
        yield self._bare, every - 1, (9, 8), True
        last = [(self._unfurnished, every - 1, (9, 8, 7))]
        if self._may_cover:
            last.append((self._whole, every - 1, (9, 8, 7)))
        for boxes, shown, sizes in [*last, (self._unfurnished, 1, (7,))]:
            yield from ((boxes, shown, sizes, turned) for turned in (False, True))

    def aside(self, line: str) -> Label | None:
        """Return one small, pale line along the room, if it fits."""
        for box in self._clear:
            block = _Block([], [line], 9, turned=box[3] - box[1] > box[2] - box[0])
            if label := self._fitted(block, [box]):
                return label
        return None

    def tag(self, name: str) -> Label:
        """Return a few characters on the free floor of the room, fitting or not."""
        at = centre(self._unfurnished[0]) if self._unfurnished else self._middle
        return _Block([name], [], 7, turned=False).at(at)

    def _fitted(self, block: _Block, boxes: Sequence[Box]) -> Label | None:
        """Return the text in the first box that holds it."""
        width, height = block.extent
        for box in boxes:
            if box[2] - box[0] >= width and box[3] - box[1] >= height:
                return block.at(self._place(box, width, height))
        return None

    def _place(self, box: Box, width: float, height: float) -> Point:
        """Return the place in the box that is nearest to the middle of the room."""

        def nearest(wanted: float, low: float, high: float, size: float) -> float:
            reach = size / 2 + min((high - low - size) / 2, 5)
            return min(max(wanted, low + reach), high - reach)

        (x, y), (left, top, right, bottom) = self._middle, box
        return nearest(x, left, right, width), nearest(y, top, bottom, height)


def overlap(a: Box, b: Box) -> bool:
    """Tell whether two boxes share more than an edge."""
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _wall_boxes(ring: Ring) -> Iterator[Box]:
    """Cover the sides of a ring with boxes; a slanted side takes a stair of them."""
    for (ax, ay), (bx, by) in edges(ring):
        steps = min(int(min(abs(bx - ax), abs(by - ay)) / _SLANT_STEP) + 1, 12)
        points = [
            (ax + (bx - ax) * n / steps, ay + (by - ay) * n / steps)
            for n in range(steps + 1)
        ]
        yield from map(bounds, zip(points, points[1:]))


def _grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def _split(boxes: list[Box], obstacles: Sequence[Box]) -> list[Box]:
    """Return the largest boxes within the given ones that miss every obstacle."""
    for obstacle in obstacles:
        found = []
        for box in boxes:
            left, top, right, bottom = box
            if overlap(box, obstacle):
                found += [
                    (left, top, obstacle[0], bottom),
                    (obstacle[2], top, right, bottom),
                    (left, top, right, obstacle[1]),
                    (left, obstacle[3], right, bottom),
                ]
            else:
                found.append(box)
        boxes = []
        for box in sorted(found, key=_roominess, reverse=True):
            large = min(box[2] - box[0], box[3] - box[1]) >= _SMALLEST_BOX
            if large and not any(_within(box, other) for other in boxes):
                boxes.append(box)
        del boxes[_MOST_BOXES:]
    return boxes


def _roominess(box: Box) -> float:
    width, height = max(box[2] - box[0], 0), max(box[3] - box[1], 0)
    return width * height * math.sqrt(min(width, height))


def _within(a: Box, b: Box) -> bool:
    return a[0] >= b[0] and a[1] >= b[1] and a[2] <= b[2] and a[3] <= b[3]
