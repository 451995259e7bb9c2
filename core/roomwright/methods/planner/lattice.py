"""A storey's floor as the search measures it: lines, and summed tables between them.

Lines pass through every corner, just inside every wall, and closely over slanted
walls. So the tables are exact on a square-cornered floor, and small.
"""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...geometry.shapes import parts, shape_walls
from ...geometry.site import Site
from ...geometry.walls import QUARTER, along, inner_corners, length_of, outward
from ...model.geometry import Box, Point, Segment
from ...model.room import COMPASS
from ...search.arrays import Floats, Ints
from .kernel import records as r
from .sheets import Sheet

_PITCH, _MOST_PITCHES = 0.1, 160  # over slanted walls; along the floor's longer side
_SAME_LINE = 1e-6
SKIN = 0.012  # metres behind a wall, within which it is counted
_SQUARE = 1e-3  # metres by which a wall's ends may differ and it still follows an axis
_CORNER = 0.5  # the turn, in radians, that attracts walls


class Lattice:
    """The floor of a site on some sheets, less the rooms that are given.

    `doors` has for each of those the walls in which it may have one.
    """

    def __init__(
        self,
        site: Site,
        sheets: Sequence[Sheet],
        given: Sequence[Polygon],
        doors: Sequence[Sequence[Segment]],
    ) -> None:
        self.site, self.sheets, self.given = site, sheets, given
        self.floor = shapely.union_all([sheet.flat(sheet.floor) for sheet in sheets])
        self.walls = [wall for part in parts(self.floor) for wall in shape_walls(part)]
        self.corners = inner_corners(self.walls)
        self._walls = [
            [wall for part in parts(sheet.floor) for wall in shape_walls(part)]
            for sheet in sheets
        ]
        self.framed = any(sheet.frame for sheet in sheets)
        self.bent = any(sheet.frame and sheet.frame.bent for sheet in sheets)
        self.lit = self.stretches(site.lit)
        self.beside = [self.stretches(walls) for walls in doors]
        self._channels = {
            r.LIGHT: self.lit,
            r.DUCT: self.stretches(site.at_ducts),
            r.FRONT: self.stretches(site.front),
            r.OUTDOOR: self.stretches(site.to_outdoor),
            r.FACADE: self.stretches(site.facades),
            r.STREET: self.stretches(_on_the_street(site)),
            r.GIVEN: [wall for walls in self.beside for wall in walls],
        }
        programme = site.programme
        if any(space.faces or space.not_faces for space in programme.spaces):
            for number, side in enumerate(COMPASS):
                self._channels[r.SIDES + number] = self.stretches(
                    [
                        wall
                        for wall in site.outer_walls
                        if programme.side_faced(outward(wall) + site.angle) == side
                    ]
                )
        self.lines = [self._lines(0), self._lines(1)]

    def stretches(self, walls: Sequence[Segment]) -> list[Segment]:
        """Return the floor's walls on the lattice, where these run along them."""
        return [
            stretch
            for sheet, own in zip(self.sheets, self._walls)
            for stretch in sheet.segments(along(own, walls))
        ]

    def segments(self, lines: Sequence[Geometry]) -> list[Segment]:
        """Return some straight lines, on the sheets that they lie on."""
        return [
            segment
            for sheet in self.sheets
            for line in lines
            if len(self.sheets) == 1 or sheet.floor.intersects(line)
            for segment in sheet.segments([(line.coords[0], line.coords[-1])])
        ]

    def boxes(self, shapes: Iterable[Geometry]) -> list[Box]:
        """Return the box round each shape, on the sheet that it is nearest to."""
        found = []
        for shape in shapes:
            sheet = min(self.sheets, key=lambda sheet: sheet.floor.distance(shape))
            pieces = [piece for piece, _ in sheet.pieces(shape)]
            pieces = pieces or [sheet.flat(sheet.floor)]
            found.append(tuple(shapely.total_bounds(pieces).tolist()))
        return found

    def holds_of(self, shape: Polygon) -> list[float]:
        """Return the channels of a given room: what it has of the ways in and out."""
        holds, walls = [0.0] * r.CHANNELS, shape_walls(shape)
        for channel, others in (
            (r.FRONT, self.site.front),
            (r.FACADE, self.site.facades),
        ):
            holds[channel] = length_of(along(walls, others))
        return holds

    def sheet_at(self, box: Box) -> Sheet:
        """Return the sheet that a box of the lattice lies on."""
        middle = (box[0] + box[2]) / 2
        return self.sheets[max(bisect.bisect(self.starts, middle) - 1, 0)]

    @cached_property
    def starts(self) -> list[float]:
        """The x at which each sheet begins."""
        return [
            sheet.shift + sheet.frame.bounds(sheet.floor)[0] - 1  # type: ignore[index]
            if sheet.frame
            else -math.inf
            for sheet in self.sheets
        ]

    def write(self, problem: r.Problem, areas: Mapping[int, Geometry]) -> None:
        """Fill in a problem's tables; `areas` are further channels, of floor."""
        for axis, lines in enumerate(self.lines):
            problem.line_count[axis] = len(lines)
            problem.lines[axis][: len(lines)] = lines.tolist()
            starts = np.linspace(lines[0], lines[-1], r.BUCKETS) - _SAME_LINE
            before = np.searchsorted(lines, starts, "right") - 1
            problem.buckets[axis][:] = np.clip(before, 0, len(lines) - 2).tolist()
        plain = true = self._covered(self.walls)
        if self.bent:
            true = np.zeros_like(plain)
            middles = (self.lines[1][1:] + self.lines[1][:-1]) / 2
            for sheet in self.sheets:
                for piece, bend in sheet.pieces(sheet.floor):
                    true += self._covered(_walls_of(piece)) * (1 + bend * middles)
            true[plain == 0] = 0
        held = {r.PLAIN: plain} if self.bent else {}
        for channel, walls in self._channels.items():
            for wall in walls:
                i, j, _, _, steps = self._traced(wall, SKIN / 2)
                cells = held.setdefault(channel, np.zeros_like(plain))
                np.add.at(cells, (i, j), np.hypot(*steps))
        for channel, shape in areas.items():
            flat = (
                sheet.flat(shape.intersection(sheet.floor)) for sheet in self.sheets
            )
            held[channel] = self._covered(w for each in flat for w in _walls_of(each))
        problem.channel_count, problem.channels[: len(held)] = len(held), list(held)
        cells = np.stack([*held.values()] or [plain], axis=-1)
        for table, sums in (
            (problem.areas, _summed(true)),
            (problem.contents, _summed(cells)),
            (problem.crossings, _summed(self._crossings(plain))),
        ):
            r.array(table)[: sums.size] = sums.ravel()

    def guides(
        self, axis: int, pull: float
    ) -> Iterator[tuple[float, Point, float, int]]:
        """Yield the fields of a `Guide` for each corner that juts into the floor."""
        jutting = {point for point, turn in self.corners if turn > _CORNER}
        met = set()
        for start, end in self.walls:
            upright = abs(start[axis] - end[axis]) < _SQUARE
            if upright and (start in jutting or end in jutting):
                low, high = sorted((start[1 - axis], end[1 - axis]))
                rising = end[1 - axis] > start[1 - axis]
                met |= {start, end}
                yield start[axis], (low, high), pull, 1 if rising == bool(axis) else -1
        for point in sorted(jutting - met):
            yield point[axis], (point[1 - axis],) * 2, pull, 0

    def _lines(self, axis: int) -> Floats:
        west, south, east, north = self.floor.bounds
        first, last = ((west, east), (south, north))[axis]
        pitch = max(_PITCH, max(east - west, north - south) / _MOST_PITCHES)
        grid = np.arange(first, last, pitch)
        walls, skins = list[float](), list[float]()
        close = np.full(len(grid), self.bent)
        for start, end in sorted(self.walls, key=lambda wall: -math.dist(*wall)):
            runs = abs(start[axis] - end[axis]), abs(start[1 - axis] - end[1 - axis])
            if runs[0] < _SQUARE:
                walls += (start[axis], end[axis])
                skins += (start[axis] - SKIN, start[axis] + SKIN)
            elif runs[1] >= _SQUARE:
                low, high = sorted((start[axis], end[axis]))
                close |= (grid > low - pitch) & (grid < high + pitch)
        ends = [p[axis] for each in self._channels.values() for w in each for p in w]
        lines = [first, last]
        for places, apart in (
            (walls, _SAME_LINE),
            (skins, SKIN / 4),
            ([point[axis] for point, turn in self.corners if turn > _CORNER], SKIN / 4),
            (grid[close].tolist(), SKIN),
            (ends, SKIN / 4),
        ):
            for place in places:
                n = bisect.bisect(lines, place)
                within = 0 < n < len(lines) < r.MOST_LINES
                if within and min(place - lines[n - 1], lines[n] - place) > apart:
                    lines.insert(n, place)
        return np.array(lines)

    def _traced(
        self, wall: Segment, inset: float = 0.0
    ) -> tuple[Ints, Ints, Floats, Floats, Floats]:
        """Cut a wall at the lines; return each part's cell, middle and run."""
        start, end = np.array(wall)
        run, shares = end - start, [np.array([0.0, 1.0])]
        start += run[::-1] * (-1, 1) * inset / np.hypot(*run)
        for axis, lines in enumerate(self.lines):
            if abs(run[axis]) > _SAME_LINE:
                at = (lines - start[axis]) / run[axis]
                shares.append(at[(at > 0) & (at < 1)])
        cuts = np.sort(np.concatenate(shares))
        x, y = start[:, None] + run[:, None] * (cuts[1:] + cuts[:-1]) / 2
        i, j = (
            np.searchsorted(lines[1:-1], at) for lines, at in zip(self.lines, (x, y))
        )
        return i, j, x, y, run[:, None] * np.diff(cuts)

    def _covered(self, walls: Iterable[Segment]) -> Floats:
        """Return the area that some walls enclose in each cell.

        By Green's theorem, each wall adds or takes the strip that lies below it.
        """
        ys = self.lines[1]
        own, below = np.zeros((2, len(self.lines[0]) - 1, len(ys) - 1))
        for wall in walls:
            if wall[0][0] != wall[1][0]:
                i, j, _, y, (dx, _) = self._traced(wall)
                np.add.at(own, (i, j), -dx * (y - ys[j]))
                np.add.at(below, (i, j), -dx)
        below = below[:, ::-1].cumsum(axis=1)[:, ::-1] - below
        areas = own + below * np.diff(ys)
        return np.where(areas > 1e-7, areas, 0.0)

    def _crossings(self, areas: Floats) -> Floats:
        """Return counts on a doubled grid, where lines are even and cells odd."""
        inside = areas > np.outer(*map(np.diff, self.lines)) / 2
        table = np.zeros((*(2 * len(lines) - 1 for lines in self.lines), 2))
        # Cells less edges plus points is Euler's characteristic: parts less holes.
        across = inside[1:] & inside[:-1]
        table[1::2, 1::2, r.PARTS] = inside
        table[2:-1:2, 1::2, r.PARTS] -= across
        table[1::2, 2:-1:2, r.PARTS] -= inside[:, 1:] & inside[:, :-1]
        table[2:-1:2, 2:-1:2, r.PARTS] = across[:, 1:] & across[:, :-1]
        for point, turn in self.corners:
            x, y = (np.abs(lines - at).argmin() for lines, at in zip(self.lines, point))
            table[2 * x, 2 * y, r.CORNERS] += 2 * min(1.0, turn / QUARTER)
        return table


def _on_the_street(site: Site) -> list[Segment]:
    """Return the facades that look the way that the entrance does."""
    if not (site.envelope.entrance and site.front):
        return []
    front = outward(site.front[0])
    return [wall for wall in site.facades if math.cos(outward(wall) - front) > 0.8]


def _walls_of(shape: Geometry) -> list[Segment]:
    return [w for part in parts(shape) for w in shape_walls(part.simplify(_SAME_LINE))]


def _summed(cells: Floats) -> Floats:
    sums = np.zeros((cells.shape[0] + 1, cells.shape[1] + 1, *cells.shape[2:]))
    np.cumsum(cells.cumsum(0), 1, out=sums[1:, 1:])
    return sums
