"""The shapes of a building whose outline is free: bar, L, T, U, H and comb."""

from __future__ import annotations

import math
import random

import numpy as np
import shapely

from ...geometry.shapes import closed_up, largest, rings, welded, without_slivers
from ...geometry.walls import direction, walls_of
from ...model.axes import turning
from ...model.geometry import Box, corners
from .genes import Genes
from .needs import Needs

_SHORTEST_WING = 0.55  # of its depth
_MOST_TEETH = 6
_SEAM, _LUCK = 1e-4, (1.0, 1.3)
_NARROWEST_COURT = 7.0


def free_outline(needs: Needs, genes: Genes) -> shapely.Polygon | None:
    """Return an outline that about holds a storey, if the shape will do."""
    area = needs.area * genes.between("gross", 1.08, 1.2)
    depths = [_depth(needs, genes, n, area) for n in range(2)]
    slender = area / depths[0] ** 2
    shape = genes.choice(
        "shape",
        {
            "bar": 2.0 if slender < 5 else 0.5 * (slender < 8),
            "head": 1.0 * (slender < 8),
            "L": 1.5 * (slender < 11),
            "T": 1.0 * (slender < 15),
            "U": 1.2 * (4.5 < slender < 22),
            "H": 0.6 * (slender > 7),
            "comb": 1.5 * (slender > 11),
        },
    )
    boxes = _boxes(shape, area, depths, genes)
    if boxes is None:
        return None
    if genes.chance("upside down", 0.5):
        boxes = [(west, -north, east, -south) for west, south, east, north in boxes]
    if genes.chance("mirrored", 0.5):
        boxes = [(-east, south, -west, north) for west, south, east, north in boxes]
    if genes.chance("turned", 0.35):
        boxes = [(south, west, north, east) for west, south, east, north in boxes]
    shapes = (shapely.box(*(round(side, 3) + 0.0 for side in box)) for box in boxes)
    return shapely.union_all(list(shapes)).simplify(0)


def with_a_wing(
    outline: shapely.Polygon, area: float, depth: float, rng: random.Random
) -> shapely.Polygon:
    """Return an outline that has grown by some area, in one compact wing."""
    choices = []
    for wall in walls_of(rings(outline)[0]):
        length, turn = math.dist(*wall), turning(direction(wall))
        for width in {min(length, depth), min(length, 2 * depth), length}:
            for start in (0.0, length - width):
                box = corners((start, -area / width, start + width, _SEAM))
                wing = shapely.Polygon(np.add([turn(p) for p in box], wall[0]))
                whole = largest(welded([outline, wing], _SEAM)).simplify(10 * _SEAM)
                # A slot between two wings, or a sliver of one, counts as lost floor.
                lost = closed_up(whole, _NARROWEST_COURT).area - whole.area
                lost += outline.area + area - without_slivers(whole, depth / 3).area
                choices.append(((whole.length + lost) * rng.uniform(*_LUCK), whole))
    return min(choices, key=lambda choice: choice[0])[1]


def _depth(needs: Needs, genes: Genes, wing: int, area: float) -> float:
    """A wing has rooms in one, two or three bands, or is as deep as a large room."""
    options = {
        2 * needs.band + needs.wide_passage: 4.0,
        needs.band + needs.wide_passage: 0.5,
        3.2 * needs.band + 2 * needs.wide_passage: 6.0 * needs.dark * (area > 400),
        needs.deepest: 2.0 * (needs.deepest > 1.5 * needs.band),
        math.sqrt(area / 1.5): 1.5 * (not wing and area < 600),
    }
    return genes.choice(("deep", wing), options) * genes.between(
        ("by", wing), 0.92, 1.15
    )


def _boxes(
    shape: str, area: float, depths: list[float], genes: Genes
) -> list[Box] | None:
    main, side = depths
    if shape == "bar":
        return [(0, 0, area / main, main)]
    if shape == "comb":
        return _comb(area, main, side, genes)
    arms = {"U": 2, "H": 2}.get(shape, 1)
    length = area * genes.between("long", 0.45, 0.72) / main / (1 + 0.2 * (arms - 1))
    if shape == "H":
        length = max(0.5 * length, _NARROWEST_COURT)
    arm = (area - length * main) / side / arms
    if arm < _SHORTEST_WING * side:
        return None
    bar: Box = (0, 0, length, main)
    if shape == "head":
        south = genes.choice("flush", {0.0: 1.0, (main - side) / 2: 1.0})
        return (
            [bar, (length, south, length + arm, south + side)]
            if abs(main - side) > 3
            else None
        )
    if shape == "H":
        south = (main - arm) / 2
        wings = [
            (-side, south, 0.0, south + arm),
            (length, south, length + side, south + arm),
        ]
        return [bar, *wings] if arm > main + side else None
    spare = length - arms * side
    if spare < {"L": 3.0, "T": 8.0, "U": _NARROWEST_COURT}[shape]:
        return None
    starts = {
        "L": [0.0],
        "T": [spare * genes.between("stem", 0.35, 0.65)],
        "U": [0.0, length - side],
    }
    return [
        bar,
        *((x, main, x + side, main + arm) for x in starts[shape]),
    ]


def _comb(area: float, main: float, side: float, genes: Genes) -> list[Box] | None:
    """Return a spine with wings on one side of it or on both, about square overall."""
    court = side * genes.between("court", 0.9, 1.4)
    pitch = side + court
    count = min(
        max(round(math.sqrt(area * pitch / side) / pitch + 0.5), 3), _MOST_TEETH
    )
    length = count * pitch - court
    ways = 1 + genes.chance("both sides", 0.5)
    arm = (area - length * main) / side / count / ways
    if arm < _SHORTEST_WING * side:
        return None
    boxes: list[Box] = [(0, 0, length, main)]
    for n in range(count):
        spans = [(main, main + arm), (-arm, 0.0)][:ways]
        boxes += [(n * pitch, south, n * pitch + side, north) for south, north in spans]
    return boxes
