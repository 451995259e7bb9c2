"""Desks and tables in rows: classrooms, open offices and canteens."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from ..geometry.shapes import grown
from ..model.geometry import bounds
from .blocks import Block, Catalogue
from .interior import APPROACH, BODY, SWING, ZONE, Frame, Interior, Placed
from .places import obstacles_for
from .wants import Want

_TEACHING = 2.0  # metres from the board to the first row
_MOST_PUPILS_DESKS = 16
_BENCH = 2  # desks side by side in an office, between two aisles
_OPEN_PLAN = 80.0  # m²; from here on, desks stand in clusters
_CLUSTER = 3  # desks along either side of one
_AISLE = 1.2  # between clusters, and along the walls that have doors
_OFF_THE_FACADE = 0.5
_DEEPEST = 12  # clusters behind each other


def in_rows(
    room: Interior, placed: list[Placed], want: Want, catalogue: Catalogue
) -> list[Placed]:
    """Return as many pieces as fit on a grid, each with a way to it."""
    if not room.walls:
        return []
    block, aisle = want.blocks[0], catalogue.sizes["way"].width + 0.1
    board = next((piece for piece in placed if piece.kind == "board"), None)
    frames = [board.frame] if board and want.rows == "facing" else room.axes
    layouts = (list(_grid(room, f, block, want.rows, aisle)) for f in frames)
    rows = max((_fitting(room, placed, each) for each in layouts), key=len)
    if want.rows == "paired" and room.shape.area > _OPEN_PLAN:
        clusters = _clusters(room, placed, block, want.number)
        rows = clusters if len(clusters) >= (want.number or len(rows) / 2) else rows
    most = want.number or (_MOST_PUPILS_DESKS if want.rows == "facing" else len(rows))
    if board and want.rows == "facing" and not want.number:
        rows = _fitting(room, placed, [_teacher(room, board, catalogue)]) + rows
    rows = rows[:most]
    missed = room.unreached([*placed, *rows])
    if missed is not None and not set(missed) & set(placed):
        return [piece for piece in rows if piece not in missed]
    kept: list[Placed] = []
    for piece in rows:
        if room.walkable([*placed, *kept, piece]):
            kept.append(piece)
    return kept


def _clusters(
    room: Interior, placed: list[Placed], block: Block, number: int
) -> list[Placed]:
    """Return benches that stand square to the facades, those at the windows first."""
    doors = [door.segment for door in room.shell.doors]
    facades = [wall for wall in room.walls if room.glazed[wall]] or [room.axes[0]]
    facades.sort(key=lambda wall: -round(wall.length, 2))
    within = 4 * room.shell.half_wall + 0.01
    ways = [
        wall.ring((-_AISLE, 0, wall.length + _AISLE, _AISLE))
        for wall in room.walls
        if wall not in facades
        and any(a < wall.length and b > 0 for a, b in wall.covered(doors, within))
    ]
    taken = shapely.union_all([shapely.Polygon(), *map(shapely.Polygon, ways)])
    found: list[Placed] = []
    for depth in range(_DEEPEST):
        near, row = _OFF_THE_FACADE + depth * (_CLUSTER * block.width + _AISLE), []
        for wall in facades:
            benches = _benches(
                room, placed, block, wall.moved(0, near), wall.length, taken
            )
            tops = [
                shapely.union_all([d.shape for d in b]).convex_hull for b in benches
            ]
            taken = shapely.union_all([taken, *grown(tops, _AISLE - 0.01)])
            row += benches
        if 0 < number <= len(found) + sum(map(len, row)):
            return found + _evenly(row, number - len(found))
        found += itertools.chain(*row)
    return found


def _benches(
    room: Interior,
    placed: list[Placed],
    block: Block,
    frame: Frame,
    length: float,
    taken: Any,
) -> list[list[Placed]]:
    """Return a row of clusters along a line, each as long as there is room for."""
    w, d, clear = block.width, block.depth, block.zones[0][3] - block.depth
    benches = [
        [
            (
                Placed(block, frame.moved(u + d, v, 1)),
                Placed(block, frame.moved(u + d, v + w, 3)),
            )
            for v in (n * w for n in range(_CLUSTER))
        ]
        for u in _spread(0, length, 2 * d, 2 * clear, clear + 0.02)
    ]
    desks = [desk for bench in benches for pair in bench for desk in pair]
    free = {
        desk
        for desk in _fitting(room, placed, desks)
        if taken.disjoint(
            shapely.multipoints([*desk.ring, *desk.zones[0].points]).convex_hull
        )
    }
    found = []
    for bench in benches:
        runs = (
            [*run] for fits, run in itertools.groupby(bench, free.issuperset) if fits
        )
        if len(pairs := max(runs, key=len, default=[])) > 1:
            found.append([*itertools.chain(*pairs)])
    return found


def _evenly(benches: list[list[Placed]], number: int) -> list[Placed]:
    """Return some desks, in as few clusters as hold them, spread along the row."""
    for count in range(1, len(benches) + 1):
        chosen = [benches[int((n + 0.5) * len(benches) / count)] for n in range(count)]
        if sum(map(len, chosen)) >= number:
            break
    pairs = ((n // 2, desk) for bench in chosen for n, desk in enumerate(bench))
    return [desk for _, desk in sorted(pairs, key=lambda pair: pair[0])][:number]


def _teacher(room: Interior, board: Placed, catalogue: Catalogue) -> Placed:
    """Return a desk that faces the class, at the end of the board far from the door."""
    desk = catalogue.desks()[0]
    doors = [board.frame.local(door.segment[0])[0] for door in room.shell.doors]
    left = not doors or doors[0] > board.width / 2
    u = 0.0 if left else board.width + desk.width
    return Placed(desk, board.frame.moved(u, desk.zones[0][3] + 0.12, 2))


def _grid(
    room: Interior, frame: Frame, block: Block, rows: str, aisle: float
) -> Iterator[Placed]:
    left, near, right, far = bounds(map(frame.local, room.shell.rings[0]))
    w, d = block.width, block.depth
    clear = block.zones[0][3] - d
    if rows == "facing":
        start = (near if frame in room.axes else 0) + _TEACHING + aisle / 2
        count = int((far - start) / (d + clear))
        for v in (start + n * (d + clear) for n in range(count)):
            for u in _spread(left, right, w, aisle, aisle / 2):
                yield Placed(block, frame.moved(u, v))
    elif rows == "paired":
        for v in _spread(near, far, 2 * d, 2 * clear, clear + 0.02):
            for start in _spread(left, right, _BENCH * w, aisle + 0.2, aisle):
                for u in (start + n * w for n in range(_BENCH)):
                    yield Placed(block, frame.moved(u, v + d))
                    yield Placed(block, frame.moved(u + w, v + d, 2))
    else:
        for v in _spread(near, far, d, 2 * clear + 0.1, clear + 0.02):
            for u in _spread(left, right, w, aisle + 0.3, aisle):
                yield Placed(block, frame.moved(u, v))


def _spread(
    low: float, high: float, size: float, gap: float, edge: float
) -> list[float]:
    """Return the starts of as many things as fit, sharing out the length to spare."""
    count = int((high - low - 2 * edge + gap) / (size + gap))
    spare = (high - low - 2 * edge + gap - count * (size + gap)) / (count + 1)
    return [low + edge + spare + n * (size + gap + spare) for n in range(count)]


def _fitting(
    room: Interior, placed: Sequence[Placed], grid: list[Placed]
) -> list[Placed]:
    """Return the pieces of a grid that nothing is in the way of."""
    if not grid:
        return []
    obstacles = room.fixed + obstacles_for(grid[0].kind, placed)

    def hits(shapes: list[shapely.Polygon], mask: int) -> list[bool]:
        rings = [shapely.polygons(o.points) for o in obstacles if o.role & mask]
        taken = shapely.union_all(rings)
        shapely.prepare(taken)
        outside = ~shapely.covers(room.shape, shapes)
        return (outside | shapely.intersects(taken, shapes)).tolist()

    bodies = hits([p.shape for p in grid], BODY | SWING | APPROACH | ZONE)
    zones = hits(shapely.polygons([p.zones[0].points for p in grid]), BODY | SWING)
    return [piece for piece, *hit in zip(grid, bodies, zones) if not any(hit)]
