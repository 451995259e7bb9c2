"""What the readers of drawings hand on: lines in plan, by layer."""

from __future__ import annotations

import importlib
import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ...model import BriefError, Envelope, Room
from ...model.geometry import Point, bounds
from ...model.units import METRES_PER_UNIT, trimmed
from ..drawn_in import DrawnIn
from ..files import check_file
from ..limits import DRAWING_MB, NESTING, OBJECTS

Block = TypeVar("Block", bound=Hashable)

IMPERIAL = (METRES_PER_UNIT["ft"], METRES_PER_UNIT["in"])
SAG = 1 / 500  # of a curve's size, by which its straight pieces may stray from it


class Stroke(NamedTuple):
    """A curve as straight pieces. A single point is a stroke too."""

    layer: str
    points: tuple[Point, ...]
    curved: bool = False
    name: str = ""  # of the object, or of the block that it is in
    width: float = 0.0
    in_block: bool = False
    facts: tuple[tuple[str, str], ...] = ()  # of a room's curve that Roomwright wrote
    of_solid: bool = False

    @property
    def is_closed(self) -> bool:
        """Whether it ends where it starts."""
        return (
            len(self.points) > 3 and math.dist(self.points[0], self.points[-1]) < 1e-6
        )


class Label(NamedTuple):
    """A text and where it stands."""

    words: str
    at: Point
    layer: str = ""
    height: float = 0.0


@dataclass
class Drawing:
    """A file's strokes and texts. `unit` is its unit in metres, if it states one."""

    unit: float | None
    strokes: list[Stroke] = field(default_factory=list)
    texts: list[Label] = field(default_factory=list)
    unread: list[tuple[str, str]] = field(default_factory=list)  # layer, kind of object
    hidden: list[str] = field(default_factory=list)  # layers that are switched off
    solids: list[Any] = field(default_factory=list)  # Rhino's closed breps

    def scaled(self, factor: float) -> Drawing:
        """Return it in another unit."""

        def moved(point: Point) -> Point:
            return point[0] * factor, point[1] * factor

        strokes = [
            x._replace(points=tuple(map(moved, x.points)), width=x.width * factor)
            for x in self.strokes
        ]
        texts = [text._replace(at=moved(text.at)) for text in self.texts]
        return replace(self, strokes=strokes, texts=texts)


@dataclass
class Site:
    """An envelope in metres, with the rooms that a building model has in it."""

    envelope: Envelope
    imperial: bool
    notes: list[str]
    rooms: tuple[Room, ...] = ()
    lines: Sequence[Sequence[Point]] = ()  # all that the file shows
    storeys: Sequence[Envelope] = ()  # of a whole building, from the lowest up
    floors: Sequence[float] = ()  # their heights
    unit: float = 1.0  # of the file, in metres
    drawn: DrawnIn = field(default_factory=DrawnIn)


class Sketch(NamedTuple):
    """A drawing that shows rooms and no outline, or a picture of a plan."""

    imperial: bool = False


def read_drawing(path: Path) -> Drawing:
    """Return what a DXF or .3dm file shows, with its blocks exploded."""
    from . import dxf, rhino

    check_file(path, DRAWING_MB)
    return (dxf if path.suffix.lower() == ".dxf" else rhino).read_drawing(path)


def place(point: Iterable[float], unit: float) -> str:
    """Write a point, given in metres, in the drawing's own coordinates."""
    x, y = (trimmed(value / unit, 2 if unit > 0.02 else 0) for value in point)
    return f"({x}, {y})"


def span_of(points: Iterable[Point]) -> float:
    """Return the diagonal of the box around some points."""
    west, south, east, north = bounds(points)
    return math.hypot(east - west, north - south)


def check_blocks(
    top: Block, contents: Callable[[Block], tuple[int, list[Block]]]
) -> None:
    """Refuse blocks that multiply past the limits, before any is exploded.

    `contents` gives the number of objects in a block and the blocks placed in it.
    """
    sizes: dict[Block, int] = {}

    def size(block: Block, depth: int) -> int:
        NESTING.check(depth)
        if block not in sizes:
            own, placed = contents(block)
            sizes[block] = own + sum(size(inner, depth + 1) for inner in placed)
            OBJECTS.check(sizes[block])
        return sizes[block]

    size(top, 0)


def library(name: str, files: str) -> Any:
    """Import a library that is not installed with Roomwright."""
    try:
        return importlib.import_module(name)
    except ImportError:
        package = name.partition(".")[0]
        raise BriefError(
            f"reading {files} needs the library {package}. Install it beside "
            f"Roomwright: python -m pip install {package}"
        ) from None
