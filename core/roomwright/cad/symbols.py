"""Furniture as an architect draws it: an outline, and a few lines within."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..model import Piece
from ..model.flights import Turns
from ..model.furniture import SIZES, Size
from ..model.geometry import Point, corners
from .shapes import direction, step
from .stairs import treads, walking_line

Path = tuple[Point, ...]
_DOUBLE_BED = 1.2  # metres, as are all lengths in a symbol


def symbol(
    kind: str, width: float, depth: float, height: float, turns: Turns = ()
) -> list[Path]:
    """Return the closed outline of a piece, then the lines within it."""
    if kind == "stair":
        return _stair(width, depth, height, turns)
    if kind in _SYMBOLS:
        return _SYMBOLS[kind](width, depth)
    return [_box(0, 0, width, depth)]


def height_of(piece: Piece) -> float:
    """Return how high a piece stands, in metres."""
    kind = "double_bed" if piece.kind == "bed" else piece.kind
    return SIZES.get(kind, Size(0, 0)).height


# Each symbol is drawn in a box of width w and depth d, with its back along y = 0.


def _box(x0: float, y0: float, x1: float, y1: float, radius: float = 0.0) -> Path:
    ring = corners((x0, y0, x1, y1))
    if radius:
        r = min(radius, (x1 - x0) / 2, (y1 - y0) / 2)
        centres = corners((x0 + r, y0 + r, x1 - r, y1 - r))
        steps = 4 if r > 0.1 else 2
        ring = tuple(
            point
            for n, (x, y) in enumerate(centres)
            for point in _arc(x, y, r, r, 180 + 90 * n, 90, steps)
        )
    return (*ring, ring[0])


def _arc(
    x: float, y: float, rx: float, ry: float, start: float, sweep: float, steps: int
) -> Path:
    angles = (math.radians(start + sweep * n / steps) for n in range(steps + 1))
    return tuple((x + rx * math.cos(a), y + ry * math.sin(a)) for a in angles)


def _oval(x: float, y: float, rx: float, ry: float = 0.0) -> Path:
    ring = _arc(x, y, rx, ry or rx, 0, 360, 16 if rx > 0.05 else 8)[:-1]
    return (*ring, ring[0])


def _across(w: float, d: float, pitch: float) -> list[Path]:
    count = max(round(w / pitch), 1)
    return [((w * n / count, 0.0), (w * n / count, d)) for n in range(1, count)]


def _crossed(w: float, d: float) -> list[Path]:
    return [_box(0, 0, w, d), ((0, 0), (w, d)), ((w, 0), (0, d))]


def _bed(w: float, d: float) -> list[Path]:
    count = 2 if w > _DOUBLE_BED else 1
    pillows = (
        _box(w * n / count + 0.1, 0.08, w * (n + 1) / count - 0.1, 0.42, 0.07)
        for n in range(count)
    )
    sheet = [((0, y), (w, y)) for y in (0.28 * d, 0.38 * d)]
    return [_box(0, 0, w, d), *pillows, *sheet]


def _wardrobe(w: float, d: float) -> list[Path]:
    hangers = [
        ((x - 0.03, 0.18 * d), (x + 0.03, 0.82 * d))
        for (x, _), _ in _across(w, d, 0.18)
    ]
    return [_box(0, 0, w, d), ((0, d / 2), (w, d / 2)), *hangers]


def _sofa(w: float, d: float) -> list[Path]:
    arm, back = min(0.16, w / 5), d / 4
    seat = ((arm, d), (arm, back), (w - arm, back), (w - arm, d))
    cushions = [
        ((arm + x, back), (arm + x, d)) for (x, _), _ in _across(w - 2 * arm, d, 0.6)
    ]
    return [_box(0, 0, w, d, 0.06), seat, *cushions]


def _wc(w: float, d: float) -> list[Path]:
    tank, r = 0.27 * d, 0.45 * w
    bowl = _arc(w / 2, 0.6 * d, r, 0.4 * d, 0, 180, 8)
    outline = ((0, 0), (w, 0), (w, tank), (w / 2 + r, tank), *bowl)
    return [
        (*outline, (w / 2 - r, tank), (0, tank), (0, 0)),
        ((0, tank), (w, tank)),
        _oval(w / 2, 0.64 * d, 0.28 * w, 0.25 * d),
    ]


def _stair(w: float, d: float, rise: float, turns: Turns) -> list[Path]:
    *way, end = walking_line(w, d, turns)
    along = direction((way[-1], end))
    tip = step(end, along, -0.1)
    way.append(tip)
    arrow = step(tip, along, -0.2, 0.1), tip, step(tip, along, -0.2, -0.1)
    steps = [(*tread, tread[0]) for tread in treads(w, d, rise, turns)]
    return [_box(0, 0, w, d), *steps, tuple(way), arrow]


def _car(w: float, d: float) -> list[Path]:
    return [
        _box(0, 0, w, d, 0.35),
        _box(0.1 * w, 0.27 * d, 0.9 * w, 0.88 * d, 0.2),
        _box(0.16 * w, 0.42 * d, 0.84 * w, 0.76 * d, 0.08),
    ]


_SYMBOLS: dict[str, Callable[[float, float], list[Path]]] = {
    "bed": _bed,
    "wardrobe": _wardrobe,
    "sofa": _sofa,
    "armchair": _sofa,
    "wc": _wc,
    "car": _car,
    "lift": _crossed,
    "cubicle": lambda w, d: [_box(0, 0, w, d), ((0.1, d), (0.65, d - 0.3))],
    "fridge": lambda w, d: [*_crossed(w, 0.88 * d)[1:], _box(0, 0, w, d)][::-1],
    "chair": lambda w, d: [_box(0, 0, w, d, 0.08), ((0, d / 5), (w, d / 5))],
    "bedside_table": lambda w, d: [_box(0, 0, w, d), _oval(w / 2, d / 2, w / 4)],
    "coffee_table": lambda w, d: [_box(0, 0, w, d, 0.12)],
    "washer": lambda w, d: [_box(0, 0, w, d), _oval(w / 2, d / 2, 0.36 * min(w, d))],
    "shelves": lambda w, d: [_box(0, 0, w, d), *_across(w, d, 0.8)],
    "lockers": lambda w, d: [_box(0, 0, w, d), *_across(w, d, 0.3)],
    "couch": lambda w, d: [_box(0, 0, w, d, 0.08), ((w / 4, 0), (w / 4, d))],
    "shower": lambda w, d: [*_crossed(w, d), _oval(w / 2, d / 2, 0.05)],
    "basin": lambda w, d: [
        _box(0, 0, w, d, 0.05),
        _oval(w / 2, 0.56 * d, 0.36 * w, 0.32 * d),
    ],
    "sink": lambda w, d: [_box(0, 0, w, d, 0.07), _oval(w / 2, d / 2, 0.03)],
    "bath": lambda w, d: [
        _box(0, 0, w, d),
        _box(0.07, 0.07, w - 0.07, d - 0.07, 0.22),
        _oval(0.25, d / 2, 0.03),
    ],
    "hob": lambda w, d: [
        _box(0, 0, w, d),
        *(_oval(w * a, d * b, 0.16 * w) for a in (0.27, 0.73) for b in (0.27, 0.73)),
    ],
}
