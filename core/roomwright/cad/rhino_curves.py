"""Envelopes and rooms from the curves that a designer drew."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from Rhino.Geometry import Curve

from ..model import BriefError, Envelope
from ..model.errors import located
from ..model.geometry import Point, Ring, Segment, edges, signed_area
from ..model.units import metres_per

RINGS = ("holes", "ducts", "columns", "outdoor", "cores")
SEGMENTS = ("windows", "facades", "exits")
PARTS = ("outline", "entrance", *SEGMENTS, *RINGS)

_CHORD = 0.02  # metres by which straight walls may leave a curved one
_ANGLE = math.radians(20)


class CurveReader:
    """Reads curves as seen from above. `notes` say what it had to change."""

    def __init__(self, units: str, tolerance: float) -> None:
        self._chord = max(tolerance, _CHORD / metres_per(units))
        self._tolerance = tolerance
        self.notes: list[str] = []

    def envelope(self, curves: Mapping[str, Sequence[Curve]]) -> Envelope:
        """Return the envelope, given the curves for each of its keys."""
        with located("outline"):
            once = {frozenset(x): x for x in self.rings(curves["outline"])}.values()
            loops = sorted(once, key=lambda ring: -abs(signed_area(ring)))
            if not loops or not all(holds(loops[0], x) for x in loops[1:]):
                raise BriefError(
                    f"it is {len(loops)} closed curves. Give one, with any "
                    "courtyards inside it."
                )
        parts: dict[str, Any] = {}
        for key in (*RINGS, *SEGMENTS, "entrance"):
            read = self.rings if key in RINGS else self.segments
            with located(key):
                parts[key] = read(curves.get(key, ()))
        if loops[1:]:
            self._note("The curves inside the outline are courtyards.")
            parts["holes"] += tuple(loops[1:])
        entrances = parts.pop("entrance")
        if len(entrances) > 1:
            raise BriefError(
                f"entrance: it has {len(entrances)} segments. Draw one line along the "
                "outline, as wide as the front door."
            )
        entrance = entrances[0] if entrances else None
        return Envelope(loops[0], entrance=entrance, **parts)

    def rings(self, curves: Sequence[Curve]) -> tuple[Ring, ...]:
        """Return the closed shapes; loose pieces are joined end to end."""
        loose = [self.points(curve) for curve in curves]
        rings = []
        while loose:
            path = loose.pop(0)
            while not self._same(path[0], path[-1]):
                path += self._continuation(path[-1], loose)
            rings.append(self._corners(path[:-1]))
        return tuple(rings)

    def outlines(self, curves: Sequence[Curve]) -> list[Ring]:
        """Return the shape of each curve, in their order. Each must be closed."""
        rings: list[Ring] = []
        for index, curve in enumerate(curves):
            with located(f"the curve at index {index}"):
                rings += self.rings([curve])
        return rings

    def segments(self, curves: Sequence[Curve]) -> tuple[Segment, ...]:
        """Return the straight pieces of some curves."""
        paths = map(self.points, curves)
        return tuple(edge for path in paths for edge in edges(path)[:-1])

    def points(self, curve: Curve) -> list[Point]:
        """Return the corners of a curve; a closed one ends where it began."""
        straight = curve.TryGetPolyline()[0]
        if not straight:
            self._note("A curved side is followed by short straight ones.")
            curve = curve.ToPolyline(self._chord, _ANGLE, 0.0, 0.0)
        corners = list(curve.TryGetPolyline()[1])
        heights = [corner.Z for corner in corners]
        if max(heights) - min(heights) > self._tolerance:
            self._note("A curve is not level; it is read as seen from above.")
        points = [(corners[0].X, corners[0].Y)]
        for corner in corners:
            if not self._same(points[-1], (corner.X, corner.Y)):
                points.append((corner.X, corner.Y))
        if len(points) < 2:
            raise BriefError("a curve has no length in plan. Draw it in the Top view.")
        return points

    def _continuation(self, end: Point, loose: list[list[Point]]) -> list[Point]:
        for number, path in enumerate(loose):
            for way in (path, path[::-1]):
                if self._same(end, way[0]):
                    del loose[number]
                    return way[1:]
        raise BriefError(
            f"a curve is open at ({end[0]:g}, {end[1]:g}). Close it with CloseCrv."
        )

    def _corners(self, ring: list[Point]) -> Ring:
        """Drop the points that lie on a straight side, such as the ends of pieces."""
        kept = list(ring)
        for point in ring:
            at = kept.index(point)
            before, after = kept[at - 1], kept[(at + 1) % len(kept)]
            twice_area = 2 * signed_area((before, after, point))
            side = math.dist(before, after)
            between = max(math.dist(before, point), math.dist(point, after)) < side
            if len(kept) > 3 and between and abs(twice_area) <= self._tolerance * side:
                del kept[at]
        return tuple(kept)

    def _same(self, a: Point, b: Point) -> bool:
        return math.dist(a, b) <= self._tolerance

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


def holds(outer: Ring, inner: Ring) -> bool:
    """Tell whether a ray from each inner corner crosses the outer ring oddly often."""
    return all(
        sum(
            (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
            for (ax, ay), (bx, by) in edges(outer)
        )
        % 2
        for x, y in inner
    )
