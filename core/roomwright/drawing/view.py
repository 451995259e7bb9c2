"""How plans lie on the sheet: turned square to it, and all at one scale."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..cad.shapes import offsets, step, turning_points
from ..model import Brief, Plan
from ..model.brief import envelopes_of
from ..model.geometry import Point, Ring, edges
from ..model.units import IMPERIAL_UNITS, metres_per
from .scene import PIXELS_PER_INCH

_METRIC = (500, 250, 200, 150, 100, 75, 50, 25, 20)
_IMPERIAL = (480, 240, 192, 128, 96, 64, 48, 32, 24)
_SMALL_ROOM = 76  # pixels: the side of a room that holds a label
_SMALL_FURNISHED_ROOM = 104  # holds one beside its furniture
_CLOSEST_FURNISHED = 50
_SMALL_PLAN = 340
_LARGEST_PLAN = 12000


@dataclass(frozen=True)
class View:
    """Maps the coordinates of a brief to pixels, at a scale of 1 : `ratio`."""

    units: str
    ratio: float
    turn: float = 0.0  # degrees: the direction in the plan that points right
    origin: Point = (0.0, 0.0)
    figures: bool = True  # dimensions, and the sizes under rooms' names

    @property
    def scale(self) -> float:
        """Pixels to one unit of the brief."""
        return metres_per(self.units) / metres_per("in") * PIXELS_PER_INCH / self.ratio

    def point(self, point: Point) -> Point:
        """Return where a point is drawn."""
        angle, scale = math.radians(self.turn), self.scale
        right, up = offsets(self.origin, (math.cos(angle), math.sin(angle)), point)
        return right * scale, -up * scale

    def points(self, points: Iterable[Point]) -> Ring:
        """Return where some points are drawn."""
        return tuple(map(self.point, points))

    def corners(self, ring: Ring) -> Ring:
        """Return where a ring is drawn, without the points on its straight sides."""
        return turning_points(self.points(ring), 0.05)

    def source(self, pixel: Point) -> Point:
        """Return the point of the brief that is drawn at a place."""
        angle, scale = math.radians(self.turn), self.scale
        along = math.cos(angle), math.sin(angle)
        return step(self.origin, along, pixel[0] / scale, -pixel[1] / scale)


def view_of(brief: Brief, plans: Sequence[Plan]) -> View:
    """Return the smallest customary scale at which most rooms hold their labels."""
    outlines = [room.polygon for plan in plans for room in plan.rooms]
    shell = [envelope.outline for envelope in envelopes_of(brief)]
    if not outlines and not shell:
        return View(brief.units, 100)
    origin = (shell or outlines)[0][0]
    turn = _main_direction(outlines or shell)
    full_size = View(brief.units, 1, turn, origin)
    xs, ys = zip(*(p for ring in outlines or shell for p in full_size.points(ring)))
    extent = max(max(xs) - min(xs), max(ys) - min(ys))
    areas = sorted(room.area for plan in plans for room in plan.rooms)
    most = extent / _SMALL_PLAN
    if areas:
        side = math.sqrt(max(areas[len(areas) // 5], 0)) * full_size.scale
        furnished = any(plan.furniture for plan in plans)
        most = min(most, side / (_SMALL_FURNISHED_ROOM if furnished else _SMALL_ROOM))
        if furnished:  # but a small WC is no reason to draw a house at 1:25
            most = max(most, min(_CLOSEST_FURNISHED, side / _SMALL_ROOM))
    ratios = _IMPERIAL if brief.units in IMPERIAL_UNITS else _METRIC
    ratio = next((r for r in ratios if r <= most), ratios[-1])
    while extent / ratio > _LARGEST_PLAN:
        ratio *= 2
    return View(brief.units, ratio, turn, origin)


def _main_direction(outlines: Sequence[Ring]) -> float:
    """Return the direction, within 45° of x, that most walls run along or across."""
    lengths: dict[int, float] = defaultdict(float)
    angles = defaultdict(list)
    for a, b in (side for ring in outlines for side in edges(ring)):
        angle = (math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) + 44.5) % 90 - 44.5
        lengths[round(angle)] += math.dist(a, b)
        angles[round(angle)].append(angle)
    main = max(lengths, key=lambda degree: lengths[degree] * (1 if degree else 1.1))
    return round(statistics.median_low(angles[main]), 4)
