"""The boundary of a piece of floor, measured so that any cut across it is priced fast.

Places on a rim are lengths along it. Running sums of area (Green's theorem) and of lit
wall give those of any part in two look-ups.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from ...search.arrays import Bools, Floats

ON = 0.004  # metres within which a point lies on a wall
_CORNER = math.radians(20)
SQUARE_TURN = 1.2  # radians, from which a corner counts as a right angle
_MOST_ASKEW = 0.6  # the sine of the angle at which a wall may meet the facade
_JOG = 1.0  # a wall that ends nearer than this to a corner leaves a useless nib
_NIB, _IN_A_WINDOW = 0.35, 20.0
_OBLIQUE = 5.0  # a wall that meets the facade askew leaves a wedge to one flat
ROOM_WIDTH, ROOM_AND_HALL = 2.3, 3.9  # widths of floor that can be used
_STRIP, _TAIL, _SHORT_TAIL = 0.35, 0.2, 6.0  # costs; of a tail, for each metre beyond
_PROBES = (0.3, 0.6, 0.9)  # shares of a cut, at which the floor beside it is measured


def cross(a: Floats, b: Floats) -> Floats:
    """Return the cross products of vectors in the plane."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def left_of(directions: Floats) -> Floats:
    """Return directions turned a quarter anticlockwise."""
    return directions[..., ::-1] * [-1, 1]


def near(points: Floats, shape: shapely.Geometry) -> Bools:
    """Tell which points lie on a shape."""
    return np.asarray(shapely.dwithin(shape, shapely.points(points), ON), bool)


def opened(piece: Polygon, place: float = 0.0) -> Floats:
    """Return a piece as one anticlockwise ring, slit open to each of its holes."""
    piece = shapely.geometry.polygon.orient(piece.simplify(1e-6))
    ring = np.array(piece.exterior.coords[:-1])
    for hole in piece.interiors:
        inner = np.array(hole.coords[:-1])
        rim, best = Rim(ring), None
        steps = np.roll(inner, -1, axis=0) - inner
        for n in np.roll(np.arange(len(inner)), -int(place * len(inner))):
            normal = left_of(steps[n]) / np.hypot(*steps[n])
            far, at = rim.hits(inner[n][None], normal[None])
            slit = LineString([inner[n], rim.point(at)[0]])
            if np.isfinite(far[0]) and piece.buffer(1e-4).covers(slit):
                best = n, at
                break
        if best:
            n, at = best
            k, end = int(np.searchsorted(rim.places, at[0])), rim.point(at)
            loop = np.roll(inner, -n, axis=0)
            ring = np.vstack([ring[:k], end, loop, loop[:1], end, ring[k:]])
    return ring


class Cuts(NamedTuple):
    """Walls across a piece, each with at most one knee."""

    start: Floats  # places on the rim
    end: Floats
    points: Floats  # start, knee and end of each
    cost: Floats

    def only(self, chosen: Bools | Floats) -> Cuts:
        """Return some of them."""
        return Cuts(*(column[chosen] for column in self))  # type: ignore[index]


class Rim:
    """An anticlockwise ring. It has a corner wherever one of the `marks` lies on it."""

    def __init__(self, ring: Floats, marks: Floats | None = None) -> None:
        steps = np.roll(ring, -1, axis=0) - ring
        keep = np.hypot(*steps.T) > 1e-6
        ring, steps = ring[keep], steps[keep]
        if marks is not None and len(marks):
            lengths = np.hypot(*steps.T)
            offsets = marks[None] - ring[:, None]
            along = (offsets * steps[:, None]).sum(axis=2) / lengths[:, None]
            off = abs(cross(offsets, steps[:, None])) / lengths[:, None]
            edge, mark = np.nonzero(
                (off < ON) & (along > ON) & (along < lengths[:, None] - ON)
            )
            share = (along[edge, mark] / lengths[edge]).round(7)
            places = np.unique(np.concatenate([np.arange(len(ring)), edge + share]))
            whole = places.astype(int)
            ring = ring[whole] + steps[whole] * (places - whole)[:, None]
        self.corners = np.vstack([ring, ring[:1]])
        steps = np.diff(self.corners, axis=0)
        self.lengths = np.hypot(*steps.T)
        self.directions = steps / self.lengths[:, None]
        self.middles = ring + steps / 2
        self.places = _running(self.lengths)
        self.length = float(self.places[-1])
        self._swept = _running(cross(ring, steps) / 2)
        self.area = float(self._swept[-1])
        before = np.roll(self.directions, 1, axis=0)
        self.turns = np.arctan2(  # to the left, at the start of each edge
            cross(before, self.directions), (before * self.directions).sum(axis=1)
        )

    def point(self, places: Floats) -> Floats:
        """Return the points at some places."""
        return np.stack([np.interp(places, self.places, c) for c in self.corners.T], -1)

    def edge(self, places: Floats) -> np.ndarray:
        """Return the numbers of the edges that some places lie on."""
        found = np.searchsorted(self.places, places, "right") - 1
        return np.clip(found, 0, len(self.lengths) - 1)

    def sum_to(self, places: Floats, of_edges: Floats) -> Floats:
        """Return the sum, from the rim's start on, of what each edge has."""
        return np.interp(places, self.places, _running(of_edges))

    def hits(self, starts: Floats, directions: Floats) -> tuple[Floats, Floats]:
        """Return how far each ray runs before it leaves the piece, and where."""
        offsets = self.corners[None, :-1] - starts[:, None]
        facing = cross(directions[:, None], self.directions[None])
        safe = np.where(facing > 1e-6, facing, np.nan)
        far = cross(offsets, self.directions[None]) / safe
        along = cross(offsets, directions[:, None]) / safe
        met = (far > 0.01) & (along > -1e-6) & (along < self.lengths + 1e-6)
        far = np.where(met, far, np.inf)
        edge, rays = far.argmin(axis=1), np.arange(len(starts))
        along = np.clip(np.nan_to_num(along[rays, edge]), 0, self.lengths[edge])
        return far[rays, edge], self.places[edge] + along

    def straight_cuts(self, edges: np.ndarray, step: float) -> Cuts:
        """Return cuts square to some edges: at even steps, and through corners."""
        places, numbers = [], []
        inner = self.corners[:-1][self.turns < -_CORNER]
        for n in edges:
            length = self.lengths[n]
            aligned = (inner - self.corners[n]) @ self.directions[n]
            aligned = aligned[(aligned > 0.01) & (aligned < length - 0.01)]
            along = np.concatenate(
                [np.arange(0, length - 0.01, step), [length], aligned]
            )
            places.append(self.places[n] + along)
            numbers.append(np.full(len(along), n))
        start, edge = np.concatenate(places), np.concatenate(numbers)
        # From a corner that is a right angle or sharper, a cut would run in the wall.
        sharp = self.places[np.append(self.turns, self.turns[0]) > _CORNER]
        free = abs(start[:, None] - sharp).min(axis=1, initial=9) > 0.05
        start, edge = start[free], edge[free]
        points = self.point(start)
        return self.cuts(start, points, points, left_of(self.directions[edge]))

    def cuts(self, start: Floats, points: Floats, knees: Floats, ways: Floats) -> Cuts:
        """Return the cuts that go on from some knees; those that arrive squarely."""
        far, end = self.hits(knees, ways)
        square = np.maximum(
            *(cross(ways, self.directions[self.edge(end + e)]) for e in (-1e-4, 1e-4))
        )
        paths = np.stack([points, knees, self.point(end)], axis=1)
        cuts = Cuts(start, end, paths, _OBLIQUE * (1 - square))
        return cuts.only(np.isfinite(far) & (square > _MOST_ASKEW))

    def priced(self, cuts: Cuts, windows: shapely.Geometry | None) -> Cuts:
        """Add the cost of nibs, of strips too narrow for a room, and of cut windows."""
        corners = self.places[:-1][abs(self.turns) > _CORNER]
        cost = cuts.cost.copy()
        for places, weight in ((cuts.end, _NIB), (cuts.start, _NIB / 3)):
            gap = abs(places[:, None] - corners).min(axis=1, initial=9)
            cost += weight * ((gap > 0.01) & (gap < _JOG))
        knee, end = cuts.points[:, 1], cuts.points[:, 2]
        aside = left_of(end - knee) / np.hypot(*(end - knee).T)[:, None]
        long = np.maximum(0, np.hypot(*(end - knee).T) - _SHORT_TAIL)
        for share in _PROBES:
            probes = knee + (end - knee) * share
            for side in (aside, -aside):
                clear = self.hits(probes, side)[0]
                cost += _STRIP * np.clip(ROOM_WIDTH - clear, 0, 1)
                cost += _TAIL * long * np.clip(ROOM_AND_HALL - clear, 0, 1)
        if windows is not None:
            cost += _IN_A_WINDOW * near(end, windows)
        return cuts._replace(cost=cost)

    def area_before(self, cuts: Cuts) -> Floats:
        """Return the area on that side of each cut where the rim starts."""
        start, end = (np.interp(p, self.places, self._swept) for p in cuts[:2])
        a, knee, b = cuts.points.transpose(1, 0, 2)
        area = start - end + (cross(a, knee) + cross(knee, b)) / 2
        return area + self.area * (cuts.end >= cuts.start)

    def stretch(self, start: float, end: float) -> Floats:
        """Return the corners between two places, going round if need be."""
        after, before = self.places > start + 1e-6, self.places < end - 1e-6
        if start <= end + 1e-6:
            return self.corners[after & before]
        return np.vstack([self.corners[after], self.corners[before][1:]])


def _running(values: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(values)])
