"""Section 3: cells that follow corners, windows, ducts and wall directions."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import split

from ...geometry.access import spread
from ...geometry.shapes import parts, shape_walls
from ...geometry.site import Site
from ...geometry.walls import (
    SAME_DIRECTION,
    along,
    direction,
    directions,
    inner_corners,
    off_square,
    walls_of,
)
from ...model.axes import turning
from ...model.geometry import Point, Segment, bounds, edges
from ...search.arrays import Floats
from .lines import beside_openings, lines_between

_WING = 2.5  # metres of wall that give a wing its own direction
_BESIDE_DUCT = 1.8  # the depth of a bathroom
_SAME_LINE = 0.15
_LINE_KEY = 0.0703  # lines are told apart at this step, which no round length straddles
_SPECK = 0.04  # m²
_MOST_CELLS = 500


class Border(NamedTuple):
    """A straight piece of the line between two cells."""

    cell: int
    other: int
    ends: Segment  # `cell` is on its left
    line: tuple[int, int]  # the same for all that continue it and face the same way


class Grid:
    """Cells that fill the floor. Each window lies on one, so no wall can end in it."""

    def __init__(self, site: Site) -> None:
        self.site = site
        zones = _zones(site)
        lines = [site.floor.boundary]
        for zone, angle in zones:
            lines += [zone.boundary] if len(zones) > 1 else []
            lines += [
                line.intersection(zone.buffer(1e-3))
                for line in _lines(site, zone, angle)
            ]
        noded = shapely.union_all(lines, grid_size=1e-5)
        faces = parts(shapely.polygonize(shapely.get_parts(noded)))
        faces = [face for face in faces if site.floor.contains(face.point_on_surface())]
        self.cells = _merged(faces, site.unbroken)
        self.areas = shapely.area(self.cells)
        self.middles = shapely.get_coordinates(shapely.centroid(self.cells))
        self.angles = np.array(
            [min(zones, key=lambda z: z[0].distance(c.centroid))[1] for c in self.cells]
        )
        self.borders = list(_borders(self.cells))
        self.around: list[list[Border]] = [[] for _ in self.cells]
        for border in self.borders:
            self.around[border.cell].append(border)
        self.neighbours = [sorted({b.other for b in some}) for some in self.around]
        self.light, self.duct, self.front, self.outdoor = (
            _lengths_on(self.cells, walls)
            for walls in (site.lit, site.at_ducts, site.front, site.to_outdoor)
        )

    def connected(self, cells: Iterable[int]) -> bool:
        """Tell whether some cells are in one piece; none at all are not."""
        own = set(cells)
        start = itertools.islice(own, 1)
        found = spread(start, lambda cell: own.intersection(self.neighbours[cell]))
        return len(found) == len(own) > 0


def _zones(site: Site) -> list[tuple[Polygon, float]]:
    """Part the outline where wings of different directions meet, as in figure 7."""
    zones = [Polygon(site.envelope.outline)]
    walls = walls_of(site.envelope.outline)
    for point, turn in inner_corners(walls):
        before = next(wall for wall in walls if wall[1] == point)
        after = next(wall for wall in walls if wall[0] == point)
        long = min(math.dist(*before), math.dist(*after)) >= _WING
        if long and abs(off_square(turn)) > SAME_DIRECTION:
            inward = turning(direction(before) + (math.pi - turn) / 2)
            reach = (inward((-1e-3, 0)), inward((site.floor.length, 0)))
            cut = LineString(np.add(point, reach))
            zones = [
                part
                for zone in zones
                for part in (
                    parts(split(zone, cut))
                    if zone.intersects(shapely.Point(point))
                    else [zone]
                )
            ]
    return [
        (zone, directions(along(shape_walls(zone), walls) or walls)[0][0])
        for zone in zones
    ]


def _lines(site: Site, zone: Polygon, angle: float) -> Iterator[LineString]:
    into, back = turning(-angle), turning(angle)
    box = bounds(map(into, zone.exterior.coords))
    near = zone.buffer(0.01)
    # Two cells make a corridor.
    step = max(
        (site.programme.door_width + 0.2) / 2, math.sqrt(site.floor.area / _MOST_CELLS)
    )

    def here(points: Iterable[Point]) -> list[Point]:
        return [into(point) for point in points if shapely.contains_xy(near, *point)]

    corners = here(point for point, _ in inner_corners(site.walls))
    openings = [ends for ends in map(here, site.unbroken) if len(ends) == 2]
    ducts = [bounds(ring) for ring in map(here, site.envelope.ducts) if ring]
    for axis in (0, 1):
        piers, jambs = beside_openings(openings, axis, step)
        baths = [d[axis] - _BESIDE_DUCT for d in ducts]
        baths += [d[axis + 2] + _BESIDE_DUCT for d in ducts]
        wanted = (
            ([*(point[axis] for point in corners), *piers], _SAME_LINE),
            ([*jambs, *baths], 0.6 * step),
        )
        for place in lines_between(box[axis], box[axis + 2], wanted, step)[1:-1]:
            ends = [(place, box[1 - axis] - 1), (place, box[3 - axis] + 1)]
            yield LineString([back((p[axis], p[1 - axis])) for p in ends])


def _merged(faces: list[Polygon], openings: Sequence[Segment]) -> list[Polygon]:
    """Join the faces behind each opening, and each speck to its best neighbour."""
    owner = np.arange(len(faces))
    for opening in openings:
        behind = owner[_lengths_on(faces, [opening]) > 0.03]
        owner[np.isin(owner, behind)] = behind.min(initial=len(faces))
    shared: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for border in _borders(faces):
        shared[border.cell][border.other] += math.dist(*border.ends)
    areas = shapely.area(faces)
    for face, lengths in shared.items():
        if areas[owner == owner[face]].sum() < _SPECK:
            owner[owner == owner[face]] = owner[max(lengths, key=lengths.__getitem__)]
    groups = ([faces[n] for n in np.flatnonzero(owner == o)] for o in np.unique(owner))
    return [cell for group in groups for cell in parts(shapely.union_all(group))]


def outline_edges(cell: Polygon) -> list[Segment]:
    """Return every edge of a cell, with the cell on its left."""
    cell = shapely.geometry.polygon.orient(cell)
    return [
        e for ring in (cell.exterior, *cell.interiors) for e in edges(ring.coords[:-1])
    ]


def _borders(cells: Sequence[Polygon]) -> Iterator[Border]:
    left_of = {edge: n for n, cell in enumerate(cells) for edge in outline_edges(cell)}
    for (start, end), cell in left_of.items():
        if (other := left_of.get((end, start))) is not None:
            angle = direction((start, end))
            offset = turning(-angle)(start)[1]
            line = round(math.degrees(angle)) % 360, round(offset / _LINE_KEY)
            yield Border(cell, other, (start, end), line)


def _lengths_on(cells: Sequence[Polygon], walls: Sequence[Segment]) -> Floats:
    """Return how much of some outer walls each cell lies on."""
    lengths = np.zeros(len(cells))
    for wall in walls:
        strip = LineString(wall).buffer(0.003, cap_style="flat")
        lengths += shapely.length(shapely.intersection(shapely.boundary(cells), strip))
    return lengths * (lengths > 0.01)
