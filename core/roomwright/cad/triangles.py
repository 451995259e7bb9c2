"""Cut a polygon with holes into triangles, adding no points."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import shapely

from ..geometry.shapes import parts, rings
from ..model.geometry import Ring, edges
from .shapes import anticlockwise, is_convex

_WHOLLY_INSIDE = "1FF******"


def triangles(outline: Ring, holes: Sequence[Ring]) -> list[Ring]:
    """Return anticlockwise triangles that cover the polygon."""
    if not holes and is_convex(outline):
        ring = anticlockwise(outline)
        return [(ring[0], a, b) for a, b in zip(ring[1:], ring[2:])]
    x, y = outline[0]  # survey coordinates are too large for the triangulation
    local = [tuple((a - x, b - y) for a, b in ring) for ring in (outline, *holes)]
    world = dict(zip(itertools.chain(*local), itertools.chain(outline, *holes)))
    shape = shapely.Polygon(local[0], local[1:])
    delaunay = shapely.get_parts(shapely.delaunay_triangles(shape, only_edges=True))
    cuts = list(delaunay[shapely.relate_pattern(delaunay, shape, _WHOLLY_INSIDE)])
    # Delaunay edges may cross a side; other diagonals then complete the set.
    needed = len(world) + 3 * len(holes) - 3
    for line in map(shapely.LineString, itertools.combinations(world, 2)):
        if len(cuts) >= needed:
            break
        inside = shapely.relate_pattern(line, shape, _WHOLLY_INSIDE)
        if inside and shapely.relate_pattern(line, cuts, "F********").all():
            cuts.append(line)
    sides = [shapely.LineString(side) for ring in local for side in edges(ring)]
    return [
        tuple(world[point] for point in anticlockwise(rings(face)[0]))
        for face in parts(shapely.polygonize(sides + cuts))
        if shape.contains(face.representative_point())
    ]
