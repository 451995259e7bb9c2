"""Snap roughly drawn rooms into an arrangement. Standard library only."""

from __future__ import annotations

import bisect
import itertools
import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...geometry.boxes import extents
from ...model import BriefError
from ...model.axes import main_angle, turning
from ...model.geometry import Point, Ring, bounds, edges, signed_area
from .drawn import Drawn, compact, distinct

_REACH = 0.2  # of the short side of the median room
_OF_A_ROOM = 0.45  # of its short side: no wall of a room moves further
_IN_LINE = 0.6  # of the reach, between walls that continue each other
_ASKEW = 0.02  # radians: a sketch that is turned less is only rough
_SLANT = 0.3  # the rise of a side that is still meant to be straight


@dataclass(eq=False)
class _Side:
    room: int
    axis: int  # 0: it stands at an x
    at: float
    low: float
    high: float
    facing: int
    reach: float


def snap(
    outlines: Sequence[Sequence[Point]],
    names: Sequence[str | None] = (),
    tolerance: float | None = None,
    *,
    holes: Sequence[Sequence[Ring]] = (),
    angle: float | None = None,
) -> Drawn:
    """Return the arrangement of rooms with square corners, given by their outlines.

    Gaps and overlaps up to `tolerance` are closed; it is a fifth of the usual room's
    short side unless given. A room drawn inside another is cut out of it. `holes`
    has the rings to leave out of each room. Names may repeat or be missing.

    >>> hall = [(0, 0), (2, 0), (2, 4), (0, 4)]
    >>> office = [(2.1, 0.1), (6, 0.1), (6, 3.9), (2.1, 3.9)]
    >>> snap([hall, office], ["hall", "office"]).rows
    (('hall', 'office'),)
    """
    if not outlines:
        raise BriefError("there are no rooms. Draw each as a closed rectangle.")
    if len(names) > len(outlines):
        raise BriefError(
            f"there are more names ({len(names)}) than rooms ({len(outlines)}). "
            "Give one name for each room."
        )
    ids = distinct([*names, *[None] * (len(outlines) - len(names))])
    for name, ring in zip(ids, outlines):
        if len(ring) < 4 or not signed_area(ring):
            raise BriefError(f'"{name}" is no room. Draw it as a closed rectangle.')
    if angle is None:
        angle = _direction(outlines)
    turn = turning(-angle)
    rooms = [
        [tuple(map(turn, ring)) for ring in (outline, *(holes[n] if holes else ()))]
        for n, outline in enumerate(outlines)
    ]
    shorts = [min(extents(bounds(rings[0]))) for rings in rooms]
    if tolerance is None:
        tolerance = _REACH * statistics.median(shorts)
    loops = [
        [_sides(ring, n, ids[n], min(tolerance, _OF_A_ROOM * short)) for ring in rings]
        for n, (rings, short) in enumerate(zip(rooms, shorts))
    ]
    sides = [[side for loop in room for side in loop] for room in loops]
    for axis in (0, 1):
        _join([side for room in sides for side in room if side.axis == axis])
    drawn = _painted(ids, [[_corners(loop) for loop in room] for room in loops])
    _check_connected(drawn)
    return replace(drawn, angle=angle)


def _direction(outlines: Sequence[Sequence[Point]]) -> float:
    """Return the angle that most rooms are turned by, or 0 if they only wobble."""
    angles = [4 * main_angle(tuple(ring)) for ring in outlines]
    angle = math.atan2(sum(map(math.sin, angles)), sum(map(math.cos, angles))) / 4
    return angle if abs(angle) > _ASKEW else 0.0


def _sides(ring: Ring, room: int, name: str, reach: float) -> list[_Side]:
    """Return the straight sides of a ring, which stand at an x and a y by turns."""
    ring = ring if signed_area(ring) > 0 else ring[::-1]
    steps = []
    for a, b in edges(ring):
        dx, dy = abs(b[0] - a[0]), abs(b[1] - a[1])
        if min(dx, dy) <= _SLANT * max(dx, dy) > 0:
            steps.append((int(dx > dy), a, b))
        elif min(dx, dy) > reach:
            raise BriefError(
                f'"{name}" has a slanted or curved wall. An arrangement takes rooms '
                "with square corners: redraw it."
            )
    first = next((n for n, s in enumerate(steps) if s[0] != steps[n - 1][0]), 0)
    sides = []
    for axis, run in itertools.groupby(steps[first:] + steps[:first], lambda s: s[0]):
        points = [point for step in run for point in step[1:]]
        places = [point[axis] for point in points]
        start, end = points[0][1 - axis], points[-1][1 - axis]
        at, facing = (min(places) + max(places)) / 2, 1 if end > start else -1
        low, high = sorted((start, end))
        sides.append(_Side(room, axis, at, low, high, facing, reach))
    if len(sides) < 4:
        raise BriefError(f'"{name}" has no square corners. Redraw it as a rectangle.')
    return sides


def _join(sides: list[_Side]) -> None:
    """Move sides that are meant as one wall to one place."""
    walls = {side: [side] for side in sides}
    for *_, a, b in sorted(_near(sides), key=lambda pair: pair[:2]):
        first, second = walls[a], walls[b]
        if first is not second and _one_wall(first, second):
            first += second
            walls.update(dict.fromkeys(second, first))
    for wall in {id(wall): wall for wall in walls.values()}.values():
        places = [side.at for side in wall]
        middle = (min(places) + max(places)) / 2
        for side in wall:
            side.at = middle


def _near(sides: list[_Side]) -> Iterator[tuple[bool, float, _Side, _Side]]:
    """Yield sides that face or continue each other; the first must be joined first."""
    ordered = sorted(sides, key=lambda side: side.at)
    for n, a in enumerate(ordered):
        for b in itertools.islice(ordered, n + 1, None):
            gap, reach = b.at - a.at, min(a.reach, b.reach)
            if gap > a.reach:
                break
            overlap = min(a.high, b.high) - max(a.low, b.low)
            facing = a.facing != b.facing and overlap > reach
            if gap <= reach * (1 if facing else _IN_LINE) and overlap >= -reach:
                yield not facing, gap, a, b


def _one_wall(first: list[_Side], second: list[_Side]) -> bool:
    """Tell whether two walls can be one without flattening a room or bending far."""
    both = first + second
    places = [side.at for side in both]
    if max(places) - min(places) > 2 * max(side.reach for side in both):
        return False
    return not any(
        a.room == b.room
        and a.facing != b.facing
        and min(a.high, b.high) > max(a.low, b.low)
        for a in first
        for b in second
    )


def _corners(loop: list[_Side]) -> Ring:
    pairs = zip(loop, loop[1:] + loop[:1])
    return tuple((b.at, a.at) if a.axis else (a.at, b.at) for a, b in pairs)


def _painted(ids: list[str], rooms: list[list[Ring]]) -> Drawn:
    xs, ys = (
        sorted({p[axis] for rings in rooms for ring in rings for p in ring})
        for axis in (0, 1)
    )
    covered = {name: _cells(rings, xs, ys) for name, rings in zip(ids, rooms)}
    owner: dict[tuple[int, int], str] = {}
    notes = []
    for name in sorted(ids, key=lambda name: -len(covered[name])):
        for other in sorted({owner[cell] for cell in covered[name] if cell in owner}):
            if not covered[name] < covered[other]:
                raise BriefError(
                    f'"{other}" and "{name}" overlap by too much to snap. Move one, or '
                    "give a larger tolerance."
                )
            notes.append(f'"{name}" is drawn inside "{other}" and is cut out of it')
        owner.update(dict.fromkeys(covered[name], name))
    left = set(owner.values())
    for name in ids:
        if name not in left:
            notes = [note for note in notes if f'inside "{name}"' not in note]
            notes.append(f'"{name}" only encloses other rooms and is left out')
    rows = [
        [owner.get((column, row)) for column in range(len(xs) - 1)]
        for row in reversed(range(len(ys) - 1))
    ]
    if not left:
        raise BriefError("no room has any floor. Draw each as a closed rectangle.")
    return replace(compact(rows, xs, ys[::-1]), notes=tuple(notes))


def _cells(rings: list[Ring], xs: list[float], ys: list[float]) -> set[tuple[int, int]]:
    """Return the cells within a room: those behind an odd number of its walls."""
    crossed: dict[int, list[int]] = {}
    for ring in rings:
        for (x, start), (_, end) in edges(ring):
            low, high = sorted(bisect.bisect_left(ys, y) for y in (start, end))
            for row in range(low, high):
                crossed.setdefault(row, []).append(bisect.bisect_left(xs, x))
    return {
        (column, row)
        for row, walls in crossed.items()
        for west, east in zip(sorted(walls)[::2], sorted(walls)[1::2])
        for column in range(west, east)
    }


def _check_connected(drawn: Drawn) -> None:
    main = max(drawn.clusters(), key=len)
    for name in drawn.cells:
        if name not in main:
            raise BriefError(
                f'"{name}" stands apart from "{main[0]}" and the rooms around it. '
                "Move it against them, remove it, or give a larger tolerance."
            )
