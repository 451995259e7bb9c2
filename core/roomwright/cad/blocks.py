"""Doors, windows, stairs and furniture as blocks: made once, and placed many times."""

from __future__ import annotations

import math
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from ..model import Piece
from ..model.flights import Turns
from ..model.geometry import Point, Ring, Segment, corners, signed_area
from ..model.room_types import Colour
from ..model.units import IMPERIAL_UNITS, metres_per
from .doorways import Doorway, Swing, swings_of
from .prism import Prism
from .shapes import direction, offsets, step, strip
from .stairs import form_of, treads
from .storeys import Storey
from .symbols import Path, height_of, symbol
from .walls import Gap

# For each kind of block, what its lines are called, and their colour.
LINES: dict[str, tuple[str, Colour]] = {
    "door": ("door swing", (104, 107, 112)),
    "window": ("window symbol", (52, 130, 190)),
    "furniture": ("furniture symbol", (92, 94, 100)),
    "stair": ("furniture symbol", (92, 94, 100)),
}
_ARC_STEPS = 12
_LEAF, _PANE = 0.05, 0.03  # metres thick
_SQUARE = 0.002  # metres: an outline that is this near a rectangle is one
_REMEMBERED = 1024


@dataclass(frozen=True, eq=False)
class Block:
    """A thing in coordinates of its own, in the brief's units, on the floor at 0.

    x runs along its back or its wall, and y into the room. `kind` is a key of LINES,
    and `what` a kind of furniture or a door's action. Blocks of one name are the same.
    """

    kind: str
    what: str
    name: str
    width: float
    prisms: tuple[Prism, ...]
    lines: tuple[Path, ...]
    swings: tuple[Swing, ...] = ()
    form: str = ""  # of a stair

    @property
    def polylines(self) -> list[Path]:
        """Its lines, with each swing as one too."""
        shares = [n / _ARC_STEPS for n in range(_ARC_STEPS + 1)]
        arcs = [(*map(swing.tip, shares), swing.hinge) for swing in self.swings]
        return [*self.lines, *arcs]


class Placed(NamedTuple):
    """A block on a storey: where its origin is, and where its x axis points."""

    block: Block
    origin: Point
    along: Point
    source: Doorway | Gap | Piece

    def points(self, points: Ring) -> Ring:
        """Return where some points of the block lie in the plan."""
        return tuple(step(self.origin, self.along, x, y) for x, y in points)


def placed_blocks(storey: Storey) -> Iterator[Placed]:
    """Yield the doors, windows and furniture of a level."""
    heights, units = storey.heights, storey.units

    def sizes(segment: Segment, *more: float) -> list[float]:
        return [_rounded(size, units) for size in (math.dist(*segment), *more)]

    for way in storey.doorways:
        height = heights.rail if way.wall and way.wall.rail else heights.head
        block = _door(way.action, units, *sizes(way.segment, height, way.thickness))
        yield Placed(block, way.segment[0], direction(way.segment), way)
    for wall in storey.walls:
        for gap in (gap for gap in wall.gaps if gap.door is None):
            width, thickness = sizes(gap.segment, wall.thickness)
            block = _window(units, width, thickness, heights.sill, heights.head)
            yield Placed(block, gap.segment[0], direction(gap.segment), gap)
    yield from placed_furniture(storey)


def linework(storey: Storey) -> Iterator[tuple[str, Colour, str, Path]]:
    """Yield the kind, colour, name and points of each line on a level's floor."""
    for placed in placed_blocks(storey):
        block = placed.block
        kind, colour = LINES[block.kind]
        for path in block.polylines:
            name = kind if block.kind == "door" else block.what
            yield kind, colour, name, placed.points(path)


def placed_furniture(storey: Storey) -> Iterator[Placed]:
    """Yield the furniture of a level, its stairs included."""
    heights, units = storey.heights, storey.units
    for piece in storey.furniture:
        ring, turns = piece.polygon, piece.turns
        if signed_area(ring) < 0:  # the same back, walked the other way
            ring = (ring[1], ring[0], *ring[:1:-1])
            turns = tuple(-side for side in turns)
        origin, along = ring[0], direction((ring[0], ring[1]))
        local = (offsets(origin, along, point) for point in ring)
        outline = tuple((_rounded(x, units), _rounded(y, units)) for x, y in local)
        height = min(height_of(piece) / metres_per(units), heights.clear)
        if piece.kind == "stair":
            height = heights.storey
        block = _piece(
            piece.kind, units, outline, height, piece in storey.stair_heads, turns
        )
        yield Placed(block, origin, along, piece)


@lru_cache(_REMEMBERED)
def _door(action: str, units: str, width: float, height: float, wall: float) -> Block:
    axis = (0.0, 0.0), (width, 0.0)
    leaf = strip(axis, min(_LEAF / metres_per(units), wall))
    swings = tuple(swings_of(axis, wall, action))
    called = "Gate" if action == "gate" else f"Door {action}"
    name = f"{called} {size_text(units, width, height)} in {size_text(units, wall)}"
    lines = () if swings else ((*leaf, leaf[0]),)
    prisms = (Prism(leaf, (), 0, height),)
    return Block("door", action, name, width, prisms, lines, swings)


@lru_cache(_REMEMBERED)
def _window(units: str, width: float, wall: float, sill: float, head: float) -> Block:
    axis = (0.0, 0.0), (width, 0.0)
    frame, pane = strip(axis, wall), strip(axis, min(_PANE / metres_per(units), wall))
    name = f"Window {size_text(units, width, head - sill)} in {size_text(units, wall)}"
    prisms, lines = (Prism(pane, (), sill, head),), ((*frame, frame[0]), axis)
    return Block("window", "window", name, width, prisms, lines)


@lru_cache(_REMEMBERED)
def _piece(
    kind: str, units: str, outline: Ring, height: float, head: bool, turns: Turns
) -> Block:
    """Return a piece of furniture. One that is no rectangle has no symbol."""
    unit = metres_per(units)
    width, depth = (max(sizes) for sizes in zip(*outline))
    box = corners((0, 0, width, depth))
    off = max(map(math.dist, box, outline)) * unit
    plain = len(outline) == 4 and off <= _SQUARE < min(width, depth) * unit

    def scaled(points: Ring) -> Ring:
        return tuple((x / unit, y / unit) for x, y in points)

    called = " ".join(re.findall(r"[^\W_]+", kind))[:60].capitalize() or "Piece"
    name = f"{called} head" if head else called
    name += f" {size_text(units, width, depth, height)}"
    if any(turns):
        name += " " + "-".join(("ahead", "right", "left")[side] for side in turns)
    if not plain or called.lower().replace(" ", "_") != kind:
        name += f" {zlib.crc32(repr((kind, outline)).encode()):08x}"
    prism = Prism(box if plain else outline, (), 0, height)
    lines = ((*outline, outline[0]),)
    block = Block("furniture", kind, name, width, (prism,), lines)
    metres = width * unit, depth * unit, height * unit
    if plain:
        block = replace(block, lines=tuple(map(scaled, symbol(kind, *metres, turns))))
    if kind != "stair":
        return block
    rings = [*map(scaled, treads(*metres, turns))] if plain and not head else []
    riser = height / (len(rings) + 1)
    # Each step is two risers thick, and so bears on the one before.
    steps = (
        Prism(ring, (), max(n - 2, 0) * riser, n * riser)
        for n, ring in enumerate(rings, 1)
    )
    return replace(
        block, kind="stair", form=form_of(metres[0], turns), prisms=tuple(steps)
    )


def size_text(units: str, *lengths: float) -> str:
    """Write "900x2100": in millimetres, or in inches for a brief in feet or inches."""
    per_unit, decimals = _grain(units)
    return "x".join(f"{round(x * per_unit, decimals):.10g}" for x in lengths)


def _rounded(length: float, units: str) -> float:
    per_unit, decimals = _grain(units)
    return round(length * per_unit, decimals) / per_unit + 0.0


def _grain(units: str) -> tuple[float, int]:
    """Return the millimetres or inches to a unit, and the decimals that sizes keep."""
    named, decimals = ("in", 2) if units in IMPERIAL_UNITS else ("mm", 0)
    return round(metres_per(units) / metres_per(named)), decimals
