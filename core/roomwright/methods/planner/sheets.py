"""Lay a floor out flat, so that its walls run along x and y wherever they can.

Each part that runs its own way, straight or bent, is a sheet with a frame of its own.
The sheets lie side by side, and a strip of corridor joins them in the building.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from ...geometry.shapes import grown, parts, welded
from ...model.geometry import Box, Segment
from .frames import Frame
from .massing import Massing

_GAP = 8.0  # metres between two sheets
_HAIR = 1e-6
_ASKEW = 0.01  # metres by which the ends of a wall differ
_THIN = 0.6  # half the width of floor that a strip takes in, rather than cut it off


@dataclass
class Sheet:
    """A part of the floor. Its frame's x is moved by `shift` on the lattice."""

    floor: Geometry
    frame: Frame | None = None  # None: as it lies
    shift: float = 0.0

    def pieces(self, shape: Geometry) -> Iterator[tuple[Geometry, float]]:
        """Yield a shape on the lattice, cut where the frame bends, with each bend."""
        if self.frame is None:
            yield shape, 0.0
            return
        for piece, bend in self.frame.pieces(shape):
            yield shapely.transform(piece, lambda p: np.add(p, (self.shift, 0))), bend

    def flat(self, shape: Geometry) -> Geometry:
        """Return a polygon on the lattice."""
        if self.frame is None:
            return shape
        pieces = [piece for piece, _ in self.pieces(shape)]
        return welded(pieces, 1e-5).simplify(1e-4)

    def segments(self, walls: Iterable[Segment]) -> list[Segment]:
        """Return walls on the lattice, in the same direction."""
        if self.frame is None:
            return list(walls)
        found = []
        for wall in walls:
            for piece, _ in self.pieces(LineString(wall)):
                for part in shapely.get_parts(piece):
                    if part.length > 1e-3:
                        found.append((part.coords[0], part.coords[-1]))
        return found

    def shape(self, box: Box) -> Geometry:
        """Return a box of the lattice as it lies in the building."""
        if self.frame is None:
            return shapely.box(*box)
        return self.frame.polygon(
            (box[0] - self.shift, box[1], box[2] - self.shift, box[3])
        )


def strips_between(massing: Massing, floor: Geometry, width: float) -> list[Polygon]:
    """Return the corridors along the joints between wings that run different ways."""
    strips = []
    for (a, b), line in massing.joints:
        if massing.wings[a].frame is not massing.wings[b].frame:
            start, end = np.array(line)
            beyond = (end - start) / np.hypot(*(end - start)) * width / 2
            strip = LineString([start - beyond, end + beyond])
            strips.append(strip.buffer(width / 2, cap_style="flat"))
    joined = shapely.union_all(strips).intersection(floor)
    rest = floor.difference(joined)
    slivers = parts(rest.difference(grown(grown(rest, -_THIN), _THIN + _HAIR)))
    taken = [
        joined,
        *(grown(s, 2 * _HAIR) for s in slivers if s.distance(joined) < 1e-3),
    ]
    return parts(shapely.union_all(taken).intersection(floor)) if strips else []


def strips_along(
    walls: Sequence[LineString], massing: Massing | None, width: float, sides: int
) -> list[Polygon]:
    """Return a corridor beside each wall that no cut can follow, since it is askew.

    The bits of `sides` say on which side of each.
    """
    strips: list[Polygon] = []
    for wall in walls:
        flat = wall
        if massing:
            wing = min(massing.wings, key=lambda w: w.shape.distance(wall.centroid))
            flat = shapely.union_all([piece for piece, _ in wing.frame.pieces(wall)])
        if flat.length and np.ptp(shapely.get_coordinates(flat), axis=0).min() > _ASKEW:
            side = width if sides >> len(strips) & 1 else -width
            strips.append(wall.buffer(side, single_sided=True))
    return strips


def sheets_of(massing: Massing | None, floor: Geometry) -> list[Sheet]:
    """Return the sheets of a floor from which the strips have been taken.

    Parts that no straight cut can separate, as on two sides of a slanted corridor,
    lie on sheets of their own.
    """
    upright = Frame.straight((0.0, 0.0), 0.0)
    groups: list[tuple[Frame, list[Polygon]]] = []
    for part in parts(floor):
        frame = upright
        if massing:
            frame = max(massing.wings, key=lambda w: (w.shape & part).area).frame
        for own, some in groups:
            if own is frame and not any(_interlock(frame, part, x) for x in some):
                some.append(part)
                break
        else:
            groups.append((frame, [part]))
    if not massing and len(groups) == 1:
        return [Sheet(floor)]
    sheets, east = [], 0.0
    for frame, some in groups:
        shape = shapely.union_all(some)
        if box := frame.bounds(shape):
            sheets.append(Sheet(shape, frame, east - box[0]))
            east += box[2] - box[0] + _GAP
    return sheets


def _interlock(frame: Frame, one: Polygon, other: Polygon) -> bool:
    """Tell whether the boxes round two parts overlap, and neither holds the other."""
    boxes = [shapely.box(*box) for box in map(frame.bounds, (one, other)) if box]
    return len(boxes) == 2 and bool(boxes[0].overlaps(boxes[1]))
