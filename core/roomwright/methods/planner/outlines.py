"""Cut a given outline into wings.

Piers and jogs are smoothed away by a morphological opening and closing. What remains
is cut from each sharp inner corner, in line with one of its walls.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import shapely
from shapely import LineString, Polygon

from ...geometry.shapes import grown, largest, parts
from ...model.axes import main_angle
from ...model.envelope import Envelope
from ...model.geometry import Point, Ring, edges
from .frames import Frame
from .genes import Genes
from .massing import Massing, Wing

_MOST_WINGS = 16
_JOGS = {0.7: 3.0, 1.3: 2.0, 2.2: 1.0}  # half the size of what is smoothed; how often
_SHARP = {math.radians(55): 3.0, math.radians(25): 1.0}
_END = math.radians(50)  # a wall that turns by more has ended
_SQUARE = math.radians(4)  # a wall this nearly square to the building counts as square
_FEW_STRAIGHT = 0.2  # share of the walls; with fewer, the outline is a curve
_ROUGH = 0.12  # metres by which a traced wall may wander
_THINNEST = 2.6
_SMALLEST_COURT = 3.0
_BENT = 1.0  # metres by which a wing's wall must bow to have a bent frame


class Outline:
    """An envelope's ways of falling into wings."""

    def __init__(self, envelope: Envelope) -> None:
        holes = [Polygon(hole) for hole in envelope.holes]
        courts = [h for h in holes if not h.buffer(-_SMALLEST_COURT / 2).is_empty]
        shape = Polygon(envelope.outline).difference(shapely.union_all(courts))
        self._shape = largest(shape)
        self._origin = envelope.outline[0]
        self._angle = _directions(envelope.outline)[0]
        self._frames = {self._angle: Frame.straight(self._origin, self._angle)}
        self._smoothed: dict[float, Polygon] = {}
        self._rays: dict[object, list[LineString | None]] = {}
        self._known: dict[object, Massing] = {}

    def massing(self, genes: Genes) -> Massing | None:
        """Return the wings that the genes choose."""
        jog = genes.choice("jog", _JOGS)
        if jog not in self._smoothed:
            self._smoothed[jog] = self._smooth(jog)
        smooth = self._smoothed[jog]
        cuts = self._cuts(smooth, genes)
        second = genes.chance("other wall", 0.3)
        key = (round(smooth.area, 2), second, frozenset(cut.wkt for cut in cuts))
        if key not in self._known:
            shapes = self._shapes(smooth, cuts)
            self._known[key] = Massing(
                [Wing(real, self._frame(s, second)) for s, real in shapes]
            )
        massing = self._known[key]
        return massing if len(massing.wings) <= _MOST_WINGS else None

    def _smooth(self, jog: float) -> Polygon:
        shape = self._shape.simplify(_ROUGH)
        for way in (jog, -jog):
            changed = parts(grown(grown(shape, way), -way))
            if len(changed) == 1 and abs(changed[0].area / shape.area - 1) < 0.15:
                shape = changed[0]
        shape = shape.simplify(_ROUGH)
        outer = tuple(shape.exterior.coords[:-1])
        if any(abs(turn) > _END for *_, turn in _corners(outer)):
            # A round court among straight walls is passed by as a square one.
            for hole in shape.interiors:
                if all(abs(t) < _END for *_, t in _corners(tuple(hole.coords[:-1]))):
                    frame = self._frames[self._angle]
                    square = frame.polygon(Wing(Polygon(hole), frame).box)
                    shape = largest(shape.difference(square))
        return shapely.geometry.polygon.orient(shape)

    def _cuts(self, smooth: Polygon, genes: Genes) -> list[LineString]:
        sharp = genes.choice("sharp", _SHARP)
        cuts: list[LineString] = []
        rings = (
            tuple(ring.coords[:-1]) for ring in (smooth.exterior, *smooth.interiors)
        )
        inner = [c for ring in rings for c in _corners(ring) if c[3] < -sharp]
        for number, (before, corner, after, _) in enumerate(inner):
            if any(cut.distance(shapely.Point(corner)) < _THINNEST / 2 for cut in cuts):
                continue
            key = (smooth, corner, *cuts)
            if key not in self._rays:
                walls = shapely.union_all([smooth.boundary, *cuts]).buffer(1e-3, 1)
                self._rays[key] = [self._ray(p, corner, walls) for p in (before, after)]
            rays = self._rays[key]
            weights = {n: 1 / ray.length**2 for n, ray in enumerate(rays) if ray}
            if weights:
                cuts.append(rays[genes.choice(("cut", number), weights)])
        return cuts

    def _ray(
        self, start: Point, corner: Point, walls: shapely.Geometry
    ) -> LineString | None:
        """Return a wall's line from a corner on, to the next wall."""
        angle = self._squared(math.atan2(corner[1] - start[1], corner[0] - start[0]))

        def at(length: float) -> Point:
            return corner[0] + length * math.cos(angle), corner[1] + length * math.sin(
                angle
            )

        ray = LineString([at(0.05), at(self._shape.length)])
        # A wall that the ray runs along stops it as well.
        met = shapely.get_coordinates(ray.intersection(walls))
        if not len(met):
            return None
        length = min(math.dist(corner, point) for point in met)
        return LineString([at(-0.02), at(length + 0.02)])

    def _squared(self, angle: float) -> float:
        off = (angle - self._angle + math.pi / 4) % (math.pi / 2) - math.pi / 4
        return angle - off if abs(off) < _SQUARE else angle

    def _shapes(
        self, smooth: Polygon, cuts: list[LineString]
    ) -> list[tuple[Polygon, Polygon]]:
        """Return each wing as smoothed, and as it is."""
        lines = shapely.union_all([smooth.boundary, *cuts], grid_size=1e-7)
        faces = parts(shapely.polygonize(shapely.get_parts(lines)))
        pieces = [f for f in faces if smooth.contains(f.representative_point())]
        for piece in sorted(pieces, key=lambda piece: piece.area):
            if (
                len(pieces) > 1
                and piece in pieces
                and piece.buffer(-_THINNEST / 2).is_empty
            ):
                pieces.remove(piece)
                absorb(pieces, piece)
        if len(pieces) == 1:
            return [(pieces[0], self._shape)]
        real = [largest(p.intersection(self._shape)) for p in pieces]
        for rest in parts(self._shape.difference(shapely.union_all(real))):
            if rest.area > 1e-4:
                absorb(real, rest)
        return list(zip(pieces, real))

    def _frame(self, piece: Polygon, second: bool) -> Frame:
        """Return a frame that follows a bent wall, or else the longest or next wall."""
        piece = shapely.geometry.polygon.orient(piece.simplify(_ROUGH / 2))
        ring = tuple(piece.exterior.coords[:-1])
        wall = max(_smooth_walls(ring), key=lambda points: LineString(points).length)
        hull = piece.convex_hull.difference(piece)
        if len(wall) > 2 and not hull.buffer(-_BENT / 2).is_empty:
            line = LineString(wall)
            inner = shapely.get_coordinates(piece)
            depth = float(shapely.distance(line, shapely.points(inner)).max())
            frame = Frame.beside(wall, depth)
            if frame and frame.polygon(Wing(piece, frame).box).buffer(0.05).contains(
                piece
            ):
                return frame
        angle = self._squared(_directions(ring)[-second])
        if abs(math.sin(2 * (angle - self._angle))) < 1e-9:
            angle = self._angle
        return self._frames.setdefault(angle, Frame.straight(self._origin, angle))


def absorb(shapes: list[Polygon], rest: Polygon) -> None:
    """Join a leftover to the shape that it shares most wall with, if any."""
    rim = rest.boundary.buffer(1e-4, 1)
    shared = shapely.length(shapely.intersection(shapely.boundary(shapes), rim))
    if shared.max() > 0.01:
        n = int(shared.argmax())
        joined = grown(shapely.union_all(grown([shapes[n], rest], 1e-5)), -1e-5)
        shapes[n] = largest(joined)


def _directions(ring: Ring) -> list[float]:
    """Return the direction that most walls are square to, and any that rivals it."""
    walls = [
        (math.atan2(by - ay, bx - ax), math.dist((ax, ay), (bx, by)))
        for (ax, ay), (bx, by) in edges(ring)
    ]

    def off(a: float, b: float) -> float:
        return math.remainder(a - b, math.pi / 2)

    def support(angle: float) -> float:
        return sum(
            length for other, length in walls if abs(off(other, angle)) < _SQUARE / 4
        )

    ranked = [
        off(a, 0)
        for a, _ in sorted(walls, key=lambda w: (-round(support(w[0]), 3), -w[1]))
    ]
    if support(ranked[0]) < _FEW_STRAIGHT * sum(length for _, length in walls):
        return [main_angle(ring)]
    rivals = (a for a in ranked if abs(off(a, ranked[0])) > _SQUARE)
    return [ranked[0], *[a for a in rivals if support(a) > support(ranked[0]) / 2][:1]]


def _corners(ring: Ring) -> Iterator[tuple[Point, Point, Point, float]]:
    """Yield each corner between its neighbours, and its turn to the left."""
    for a, b, c in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1]):
        turn = math.atan2(c[1] - b[1], c[0] - b[0]) - math.atan2(
            b[1] - a[1], b[0] - a[0]
        )
        yield a, b, c, (turn + math.pi) % math.tau - math.pi


def _smooth_walls(ring: Ring) -> list[list[Point]]:
    """Return the stretches of a ring between its sharp corners."""
    ends = [n for n, (*_, turn) in enumerate(_corners(ring)) if abs(turn) > _END] or [0]
    spans = zip(ends, [*ends[1:], ends[0] + len(ring)])
    return [[ring[k % len(ring)] for k in range(a, b + 1)] for a, b in spans]
