"""Draw the circulation first: places for the large rooms, and corridors to the rest.

On a raster of the floor, the straight corridor that serves most floor is added, again
and again: a greedy cover. Shortest ways with few turns then join them all.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...geometry.shapes import grown, parts
from ...model.geometry import Box, Point, Segment
from ...search.arrays import Bools, Floats, Ints
from .genes import Genes
from .kernel import raster as k
from .kernel.raster import DARK, FLOOR, LIT, WAY

_PITCH, _MOST_CELLS = 0.45, 30_000
_RIM = 3  # cells
_COLUMN = 2.0  # m²; a corridor is led as if smaller obstacles were not there
_LARGE = 1.35  # bands: the side of a room that gets its place before the corridors do
_MOST_BLOCKS, _MOST_CORRIDORS = 6, 40
_LEAST_GAIN = 0.8  # rooms of the usual depth that a corridor must serve
_ALONG_A_KEPT_WALL = 1.3  # times its gain
_LUCK_OF_A_ROW, _LUCK_OF_AN_AXIS = 0.06, (0.8, 1.2)
_PAST_A_SLIVER = 1.5  # added to the price of a cell of a link, which is 1
_CLOSE = 0.7  # bands between two walls
_FOR_FACADES = (0.0, 0.7)  # what floor at one is worth besides
_PRICE = (0.5, 1.1)  # of a cell of corridor, in cells served
_STILL_WANTED = 0.3  # of the floor beside a corridor
_SHORT = (0.6, 1.0)  # bands by which one may stop short of a wall
_LUCK_OF_A_LINK = 0.2
# Of the blocks for large rooms.
_BLOCKS_KEPT, _SHAPES, _LONGEST_BLOCK = 0.8, 5, 0.6  # share; tried; a ratio's logarithm
_BITTEN, _STRETCHED, _LUCK_OF_A_CORNER = 6.0, 0.2, 0.12  # against a wall all round
_LEAST_FILLED = 0.8  # with floor
_AT_THE_DOOR = 4  # cells that stay free
THIN = 2.0  # metres of floor that are too few for a room
Cells = tuple[int, int, int, int]  # a box on the raster


class Strip(NamedTuple):
    """A corridor, and the axis of its width; or a block that is kept for one room."""

    cells: Cells
    axis: int = -1  # none, for a block or a mere joint
    room: int | None = None


class Raster:
    """A floor as cells, with what lies at its rim."""

    def __init__(self, floor: Geometry, lit: Iterable[Segment]) -> None:
        west, south, east, north = floor.bounds
        pitch = max(_PITCH, math.sqrt((east - west) * (north - south) / _MOST_CELLS))
        self.pitch, self.origin = pitch, (west - _RIM * pitch, south - _RIM * pitch)
        xs = np.arange(self.origin[0], east + _RIM * pitch, pitch) + pitch / 2
        ys = np.arange(self.origin[1], north + _RIM * pitch, pitch) + pitch / 2
        whole = shapely.union_all([_without_columns(part) for part in parts(floor)])
        inside = shapely.contains_xy(whole, *np.meshgrid(xs, ys, indexing="ij"))
        self.grid = np.where(inside, FLOOR, DARK)
        self.grid[self.behind(lit)] = LIT
        self.ways: list[Bools] = []  # that are given; each hangs together
        self.doors: list[Bools] = []  # rims that a corridor must reach
        self.kept: list[Cells] = []  # walls that stay

    def behind(self, walls: Iterable[Segment]) -> Bools:
        """Return the cells just outside some walls of the floor."""
        found = np.zeros(self.grid.shape, bool)
        for wall in walls:
            start, end = np.array(wall)
            length = math.dist(*wall)
            out = (end - start)[::-1] * (1, -1) / length * self.pitch
            count = math.ceil(2 * length / self.pitch)
            points = start + (np.arange(count)[:, None] + 0.5) / count * (end - start)
            for depth in (0.1, 0.55, 1.0):
                cells = (points + depth * out - self.origin) // self.pitch
                found[tuple(cells.astype(int).T)] = True
        return found & (self.grid != FLOOR)

    def cells(self, box: Box) -> Cells:
        """Return a box on the raster."""
        west, south, east, north = (
            round((at - self.origin[n % 2]) / self.pitch) for n, at in enumerate(box)
        )
        return max(west, 0), max(south, 0), max(east, 0), max(north, 0)

    def around(self, box: Box) -> Bools:
        """Return the cells at a box that are no floor."""
        west, south, east, north = self.cells(box)
        near = np.zeros(self.grid.shape, bool)
        near[max(west - 1, 0) : east + 1, max(south - 1, 0) : north + 1] = True
        return near & (self.grid != FLOOR)

    def metres(self, axis: int, line: float) -> float:
        """Return where a line of the raster lies."""
        return self.origin[axis] + line * self.pitch


def _without_columns(shape: Polygon) -> Polygon:
    holes = [hole for hole in shape.interiors if Polygon(hole).area > _COLUMN]
    return grown(Polygon(shape.exterior, holes), 1e-3)


class Network:
    """One way to lead corridors over a raster. `owners` holds the strips, from 1."""

    def __init__(self, raster: Raster, width: float, band: float, genes: Genes) -> None:
        self.raster, self._genes = raster, genes
        self._rng = np.random.default_rng(genes.rng.getrandbits(32))
        self.grid = raster.grid.copy()
        self.owners = np.where(self.grid == FLOOR, 0, -1)
        self.strips: list[Strip] = []
        self.width = max(round(width / raster.pitch), 2)
        self._band = band / raster.pitch
        self._ways, self._doors = list(raster.ways), list(raster.doors)
        for way in raster.ways:
            self.grid[way] = WAY
        self._wanting = np.ones((2, *self.grid.shape))
        self._wanting[1] = genes.between("facades", *_FOR_FACADES)

    @property
    def length(self) -> float:
        """The length of its corridors."""
        cells = ((self.grid == WAY) & (self.owners > 0)).sum()
        return float(cells) / self.width * self.raster.pitch

    def sight(self) -> tuple[Ints, Ints]:
        """Return how far each cell sees in each direction, and what it sees."""
        runs, stops = np.zeros((2, 4, *self.grid.shape), np.int64)
        k.sight(self.grid, runs, stops)
        return runs, stops

    def keep_blocks(
        self, rooms: Sequence[tuple[int, float, bool]], door: Point | None
    ) -> None:
        """Keep a snug place for each large room, given its area and if it is lit."""
        pitch = self.raster.pitch
        large = [r for r in rooms if r[1] > (_LARGE * self._band * pitch) ** 2]
        for room, area, lit in sorted(large, key=lambda r: -r[1])[:_MOST_BLOCKS]:
            if not self._genes.chance(("block", room), _BLOCKS_KEPT):
                continue
            free = self.grid == FLOOR
            if door:
                i, j, _, _ = self.raster.cells((*door, *door))
                west, south = max(i - _AT_THE_DOOR, 0), max(j - _AT_THE_DOOR, 0)
                free[west : i + _AT_THE_DOOR, south : j + _AT_THE_DOOR] = False
            if cells := self._snug(free, area / pitch**2, lit):
                self._doors.append(self._paint(Strip(cells, room=room), DARK))

    def _snug(self, free: Bools, area: float, lit: bool) -> Cells | None:
        """Return a box of free floor with much wall round it, and no sliver beside."""
        floor, walls, light = map(_summed, (free, self.grid != FLOOR, self.grid == LIT))
        best, most = None, -math.inf
        for ratio in np.exp(
            self._rng.uniform(-_LONGEST_BLOCK, _LONGEST_BLOCK, _SHAPES)
        ):
            width = round(math.sqrt(area * ratio))
            depth = round(area / width)
            if width + 2 >= free.shape[0] or depth + 2 >= free.shape[1]:
                continue
            filled = _windows(floor, width, depth)[1:-1, 1:-1] / (width * depth)
            rim = _windows(walls, width + 2, depth + 2) - (1 - filled) * width * depth
            merit = (
                rim / (2 * (width + depth))
                - _BITTEN * (1 - filled)
                - _STRETCHED * math.log(ratio) ** 2
            )
            if lit:
                merit -= _windows(light, width + 2, depth + 2) < self.width
            # Luck that changes slowly over the floor picks a corner, and not a cell.
            x, y = np.ogrid[: merit.shape[0], : merit.shape[1]]
            tilt = self._rng.normal(0, _LUCK_OF_A_CORNER, 2) / max(free.shape)
            merit = (
                merit
                + tilt[0] * (x - free.shape[0] / 2)
                + tilt[1] * (y - free.shape[1] / 2)
            )
            i, j = np.unravel_index(merit.argmax(), merit.shape)
            if merit[i, j] > most and filled[i, j] > _LEAST_FILLED:
                best, most = (i + 1, j + 1, i + 1 + width, j + 1 + depth), merit[i, j]
        return best and (int(best[0]), int(best[1]), int(best[2]), int(best[3]))

    def follow(self, boxes: Iterable[Box]) -> None:
        """Lay corridors where another storey has them, as far as there is floor."""
        for box in boxes:
            cells, axis = self.raster.cells(box), int(box[2] - box[0] > box[3] - box[1])
            if (self.grid[cells[0] : cells[2], cells[1] : cells[3]] == FLOOR).any():
                self._add(Strip(cells, axis))

    def between_kept_walls(self) -> None:
        """Lay a corridor wherever two walls that stay are too close for a room."""
        for one, other in itertools.permutations(self.raster.kept, 2):
            axis = int(one[1] == one[3])
            parallel = one[axis] == one[axis + 2] and other[axis] == other[axis + 2]
            start, end = (
                max(one[1 - axis], other[1 - axis]),
                min(one[3 - axis], other[3 - axis]),
            )
            apart = other[axis] - one[axis]
            if parallel and 2 <= apart < _CLOSE * self._band < end - start:
                low, high = one[axis], other[axis]
                self._add(
                    Strip((start, low, end, high) if axis else (low, start, high, end))
                )

    def cover(self, longest: float, open_ends: float, door: Point | None) -> None:
        """Add corridors while they serve enough, up to a length in all."""
        genes, band = self._genes, self._band
        price = genes.between("price", *_PRICE)
        for number in range(_MOST_CORRIDORS):
            runs, stops = self.sight()
            k.unserved(runs, stops, band, self._wanting)
            gain, row, start, end, axis = max(
                (*self._best_run(axis, runs, stops, price, number), axis)
                for axis in (0, 1)
            )
            length = (end - start) * self.raster.pitch
            if gain < _LEAST_GAIN * band**2 * bool(self._ways) or not gain:
                return
            if self._ways and self.length + length / 2 > longest:
                return
            self._add_run(axis, row, (start, end), open_ends, door)

    def _best_run(
        self, axis: int, runs: Ints, stops: Ints, price: float, number: int
    ) -> tuple[float, int, int, int]:
        """Return the corridor along an axis that gains most, with some luck."""
        turn = (0, 2, 1) if axis else (0, 1, 2)
        grid = np.ascontiguousarray(self.grid.T if axis else self.grid)
        sums = np.zeros((2, grid.shape[0], grid.shape[1] + 1))
        np.cumsum(self._wanting.transpose(turn), axis=2, out=sums[..., 1:])
        luck = np.ones(grid.shape[1]) * self._rng.normal(
            1, _LUCK_OF_A_ROW, grid.shape[1]
        )
        luck *= self._genes.between(("luck", number, axis), *_LUCK_OF_AN_AXIS)
        for wall in self.raster.kept:
            line = wall[1 - axis]
            if line == wall[3 - axis] and wall[axis + 2] - wall[axis] > self._band:
                luck[max(line - self.width, 0) : line + 1] *= _ALONG_A_KEPT_WALL
                luck[max(line - self.width + 1, 0) : line] = 0
        runs, stops = (
            np.ascontiguousarray(table[1 - axis :: 2].transpose(turn))
            for table in (runs, stops)
        )
        return k.best_run(grid, runs, stops, sums, luck, self.width, self._band, price)

    def _add_run(
        self,
        axis: int,
        row: int,
        ends: tuple[int, int],
        open_ends: float,
        door: Point | None,
    ) -> None:
        """Add a corridor; it may stop short of a wall, and leave that to a room."""
        grid = self.grid.T if axis else self.grid
        wanting = self._wanting.transpose((0, 2, 1)) if axis else self._wanting
        reach = round(self._band)
        wanting[
            :, ends[0] : ends[1], max(row - reach, 0) : row + self.width + reach
        ] *= _STILL_WANTED
        at = door and self.raster.cells((*door, *door))[:2][:: -1 if axis else 1]
        kept = list(ends)
        for end, way in ((0, 1), (1, -1)):
            beyond = grid[ends[end] - (not end), row : row + self.width]
            question = len(self.strips), end
            near = at and max(abs(at[0] - ends[end]), abs(at[1] - row)) < reach
            wall = not np.isin(beyond, (FLOOR, WAY)).all()
            if wall and (
                near or not (LIT in beyond and self._genes.chance(question, open_ends))
            ):
                depth = round(
                    self._band * self._genes.between(("short", question), *_SHORT)
                )
                kept[end] += way * min(depth, (ends[1] - ends[0]) // 3)
        start, end = kept
        if axis:
            self._add(Strip((row, start, row + self.width, end), 0))
        else:
            self._add(Strip((start, row, end, row + self.width), 1))

    def reach(self, cells: Cells) -> None:
        """Have a corridor lead to a place."""
        door = np.zeros(self.grid.shape, bool)
        door[cells[0] : cells[2], cells[1] : cells[3]] = True
        self._doors.append(door)

    def join(self) -> None:
        """Link the corridors to each other, and then to all that they must reach."""
        left, joined = self._ways, []
        while len(left) > 1:
            left.sort(key=np.count_nonzero)
            way, *left = left
            link = self._link(way, np.any(left, axis=0), self.width)
            if link is None:
                joined.append(way)
                continue
            self._ways = left
            self._merge(way | link)
            if not link.any() and len(self._ways) > len(left):
                joined.append(self._ways.pop(0))  # another try would lay nothing again
            left = self._ways
        self._ways = left + joined
        for door in self._doors:
            if self._ways and (_beside(door) & (self.grid == WAY)).sum() < 2:
                self._link(door, self.grid == WAY, 2)

    def _link(self, source: Bools, target: Bools, contact: int) -> Bools | None:
        """Lay the shortest corridor between two sets of cells, if there is a way."""
        width, (runs, _) = self.width, self.sight()
        clear = _summed((self.grid == FLOOR) | ((self.grid == WAY) & (self.owners > 0)))
        fits = _windows(clear, width, width) == width**2
        prices, thin = np.ones((2, *fits.shape)), THIN / self.raster.pitch
        for axis in (0, 1):
            for side in (1 - axis, 3 - axis):
                i, j = (width - 1) * (side == 2), (width - 1) * (side == 3)
                beside = runs[side, i : i + fits.shape[0], j : j + fits.shape[1]]
                prices[axis] += _PAST_A_SLIVER * ((beside > 0) & (beside < thin))
        prices += (
            _LUCK_OF_A_LINK
            * self._rng.random((2, fits.shape[0], 1))
            * self._rng.random(fits.shape[1])
        )
        prices[:, ~fits] = np.inf
        starts, goals = (
            _blocks_at(source, width, contact),
            _blocks_at(target, width, width),
        )
        origins, costs = k.link_tables(fits.shape)
        run, i, j = k.shortest_link(
            prices, starts & fits, goals & fits, width, origins, costs
        )
        laid = np.zeros(self.grid.shape, bool)
        if run < 0:
            return None
        while True:
            began, axis = int(origins[run, i, j]), run % 2
            a, b = (i, began) if axis else (began, j)
            cells = min(a, i), min(b, j), max(a, i) + width, max(b, j) + width
            laid |= self._paint(Strip(cells, -1 if (a, b) == (i, j) else 1 - axis), WAY)
            if run == 0 or (run == 1 and starts[a, b]):
                return laid
            run, i, j = run - 1, a, b

    def _add(self, strip: Strip) -> None:
        self._merge(self._paint(strip, WAY))

    def _merge(self, way: Bools) -> None:
        """Note a way, as one with those that it meets over a corridor's width."""
        near = _beside(way) | way
        met = [(other & near).sum() >= self.width for other in self._ways]
        whole = np.any([way, *(w for w, m in zip(self._ways, met) if m)], axis=0)
        self._ways = [whole, *(w for w, m in zip(self._ways, met) if not m)]

    def _paint(self, strip: Strip, code: int) -> Bools:
        """Give the free floor in a strip to it, or to one that it continues."""
        west, south, east, north = strip.cells
        painted = np.zeros(self.grid.shape, bool)
        painted[west:east, south:north] = self.grid[west:east, south:north] == FLOOR
        number = len(self.strips) + 1
        for n, other in enumerate(self.strips, 1):
            axis = other.axis
            alike = axis >= 0 and strip.axis in (axis, -1) and code == WAY
            if alike and other.cells[axis::2] == strip.cells[axis::2]:
                number = n
        if number > len(self.strips):
            self.strips.append(strip)
        self.grid[painted], self.owners[painted] = code, number
        return painted


def _beside(cells: Bools) -> Bools:
    near = np.zeros_like(cells)
    near[1:] |= cells[:-1]
    near[:-1] |= cells[1:]
    near[:, 1:] |= cells[:, :-1]
    near[:, :-1] |= cells[:, 1:]
    return near & ~cells


def _summed(cells: Bools) -> Ints:
    sums = np.zeros((cells.shape[0] + 1, cells.shape[1] + 1), np.int64)
    np.cumsum(cells.cumsum(0), 1, out=sums[1:, 1:])
    return sums


def _windows(sums: Ints, width: int, depth: int) -> Floats:
    """Return the count in a box of this size, for each place of its first cell."""
    wide = sums[width:] - sums[:-width]
    return wide[:, depth:] - wide[:, :-depth]


def _blocks_at(cells: Bools, width: int, contact: int) -> Bools:
    """Tell where a square of corridor has so many of some cells along one side."""
    sums = _summed(np.pad(cells, 1))
    tall, flat = _windows(sums, 1, width)[:, 1:-1], _windows(sums, width, 1)[1:-1]
    sides = tall[: -width - 1], tall[width + 1 :]
    ends = flat[:, : -width - 1], flat[:, width + 1 :]
    return np.max([*sides, *ends], axis=0) >= contact
