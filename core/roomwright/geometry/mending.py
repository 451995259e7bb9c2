"""Lines and rooms as they were meant: on the walls that they miss by a little."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import shapely
from shapely import Polygon

from ..model.axes import SAME_WALL, turning
from ..model.geometry import Point, Segment
from .outline import clean_outline
from .shapes import grown, parts, polygon, shape_walls, welded
from .walls import SAME_DIRECTION, direction, middle, off_square

Name = TypeVar("Name")
Line = tuple[Point, ...]  # a closed one ends where it began

REACH = 0.3  # a gap or an overlap up to this is a slip of the hand
_HAIR = 0.008  # a wall this far from being square, or in line with another, is so
_SHARPEST = 100.0  # the mitre that keeps a wedge from counting as a gap
_FILM = 1e-6  # between shapes that touch, by rounding
_SPECK = 1e-4  # m²
_END_ON = 0.2  # of the reach: ends that pass each other by less are meant to meet


def sides_of(line: Sequence[Point]) -> list[Segment]:
    """Return the straight pieces of a line."""
    return list(zip(line, line[1:]))


def both_ways(walls: Sequence[Segment]) -> list[Segment]:
    """Return walls that may be come upon from either side."""
    return [*walls, *((end, start) for start, end in walls)]


def aligned(
    line: Line, walls: Sequence[Segment], angle: float, reach: float = REACH
) -> Line:
    """Move each side of a line onto the nearest wall that runs its way beside it.

    A side with no such wall is made square to the angle, if it all but is.
    """
    guides = np.array(walls, float).reshape(-1, 2, 2)
    drawn = sides_of(line)
    sides = [_guided(side, guides, reach) or _squared(side, angle) for side in drawn]
    closed = line[0] == line[-1]
    points = [] if closed else [sides[0][0]]
    for n in range(not closed, len(sides)):
        points += _corner(sides[n - 1], sides[n])
    return (*points, points[0] if closed else sides[-1][1])


def on_walls(
    shape: Polygon, walls: Sequence[Segment], angle: float, reach: float = REACH
) -> Polygon:
    """Return a shape with its sides aligned; itself, if they would then cross."""
    upright = shapely.geometry.polygon.orient(shape)
    ring, *holes = (
        aligned(tuple(ring.coords), walls, angle, reach)
        for ring in (upright.exterior, *upright.interiors)
    )
    moved = Polygon(ring, holes)
    return moved if moved.is_valid else shape


def _guided(side: Segment, guides: Any, reach: float) -> Segment | None:
    starts, runs = guides[:, 0], guides[:, 1] - guides[:, 0]
    lengths = np.hypot(*runs.T)
    ways = runs / lengths[:, None]
    ends = np.array(side)[:, None] - starts
    at, off = (ends * ways).sum(2), _cross(ways, ends)
    gap, length = abs(off).max(0), math.dist(*side)
    beside = np.minimum(at[1], lengths) - np.maximum(at[0], 0) > min(REACH, length / 2)
    parallel = abs(off[0] - off[1]) < SAME_DIRECTION * length
    for fitting in (beside & (gap <= reach), gap <= _HAIR):
        if (found := np.flatnonzero(fitting & parallel)).size:
            n = found[gap[found].argmin()]
            start, end = (starts[n] + at[:, n, None] * ways[n]).tolist()
            return side if gap[n] < 1e-9 else (tuple(start), tuple(end))
    return None


def _squared(side: Segment, angle: float) -> Segment:
    askew = off_square(direction(side) - angle)
    if not 1e-9 < abs(askew) < min(2 * _HAIR / math.dist(*side), SAME_DIRECTION):
        return side
    (x, y), turn = middle(side), turning(-askew)
    (ax, ay), (bx, by) = (turn((px - x, py - y)) for px, py in side)
    return (ax + x, ay + y), (bx + x, by + y)


def _corner(before: Segment, after: Segment) -> list[Point]:
    """Return where two sides meet; a step between them, if that is far off."""
    if before[1] == after[0]:
        return [after[0]]
    (a, b), (p, q) = np.array(before), np.array(after)
    if turn := _cross(b - a, q - p):
        x, y = (a + (b - a) * _cross(p - a, q - p) / turn).tolist()
        if math.dist((x, y), after[0]) <= 2 * REACH:
            return [(x, y)]
    return [before[1], after[0]]


def _cross(a: Any, b: Any) -> Any:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def joined(
    lines: Sequence[Line], walls: Sequence[Segment], reach: float, half: float = 0.0
) -> list[Line]:
    """End each line on the wall or other line that it stops short of or runs past.

    A band that lies `half` to either side of the line meets the wall all across.
    """
    found = [list(line) for line in lines]
    for line in [line for line in found if line[0] != line[-1]] * 2:
        line.reverse()
        end, run = np.array(line[-1]), np.subtract(line[-1], line[-2])
        way = run / np.hypot(*run)
        others = [line[:-2], *(other for other in found if other is not line)]
        sides = (side for other in others for side in _targets(other, reach + half))
        stops = np.array([*walls, *sides])
        starts, runs = stops[:, 0] - end, stops[:, 1] - stops[:, 0]
        with np.errstate(all="ignore"):  # what runs parallel is never met
            turn = _cross(way, runs)
            ahead, share = _cross(starts, runs) / turn, _cross(starts, way) / turn
            slant = abs(runs @ way / turn)
        wall = np.arange(len(stops)) < len(walls)
        near = (-min(reach, np.hypot(*run) / 2) < ahead) & (
            ahead <= reach + half * ~wall
        )
        met = np.flatnonzero(near & (abs(share - 0.5) <= 0.5) & (slant < 1 / _END_ON))
        if met.size:
            n = met[abs(ahead[met]).argmin()]
            x, y = (end + way * (ahead[n] + wall[n] * half * slant[n])).tolist()
            ends = (other[k] for other in others if other for k in (0, -1))
            line[-1] = next((e for e in ends if math.dist(e, (x, y)) < 1e-6), (x, y))
    return [tuple(line) for line in found]


def _targets(line: Sequence[Point], reach: float) -> list[Segment]:
    """Return the sides of a line, and at each end a run on and a bar across."""
    found = sides_of(line)
    for (x, y), before in (
        zip((line[0], line[-1]), (line[1], line[-2])) if found else ()
    ):
        scale = reach / math.dist((x, y), before)
        dx, dy = (x - before[0]) * scale, (y - before[1]) * scale
        bar = [(x + s * dy, y - s * dx) for s in (_END_ON, -_END_ON)]
        found += [((x - dx * _END_ON, y - dy * _END_ON), (x + dx, y + dy))]
        found += [(bar[0], bar[1])]
    return found


def mended(
    rooms: Mapping[Name, Polygon], floor: Polygon, angle: float, fill: bool = True
) -> dict[Name, Polygon]:
    """Return rooms that lie on the floor, clear of each other, with no thin gaps.

    Earlier rooms hold and later ones give way, but a room that is drawn inside a
    larger one is cut out of it. A room may be left empty.
    """
    names, drawn = list(rooms), list(rooms.values())
    tree, outer = shapely.STRtree(drawn), walls_round(floor)
    shapes: list[Polygon] = []
    for n, shape in enumerate(drawn):
        near = sorted(tree.query(shape, "dwithin", 2 * REACH).tolist())
        earlier = [k for k in near if k < n]
        hosts = [k for k in earlier if stands_in(shape, drawn[k])]
        others = [shapes[k] for k in earlier if k not in hosts]
        walls = outer + [wall for k in hosts for wall in walls_round(shapes[k])]
        walls += [(b, a) for other in others for a, b in walls_round(other)]
        # A side that is drawn exactly on a later room is where it was meant to be.
        later = shapely.union_all([drawn[k].boundary for k in near if k > n])
        own = shape_walls(shape)
        on_later = shapely.dwithin(later, shapely.points([*map(middle, own)]), 1e-6)
        walls += [wall for wall, exact in zip(own, on_later) if exact]
        moved = on_walls(shape, walls, angle).intersection(floor)
        shapes.append(tidy(moved.difference(shapely.union_all(others))))
        for k in hosts:
            shapes[k] = tidy(shapes[k].difference(shapes[n]))
    return dict(zip(names, filled(shapes, floor, REACH) if fill else shapes))


def stands_in(shape: Polygon, host: Polygon) -> bool:
    """Tell whether a room is drawn inside a larger one."""
    if not shape.area < host.area or shape.intersection(host).area < shape.area / 2:
        return False
    return bool(grown(shape.difference(host), -REACH / 2).is_empty)


def filled(shapes: Sequence[Polygon], floor: Any, width: float) -> list[Polygon]:
    """Return the shapes with the strips of floor beside them that are too narrow."""
    free = floor.difference(shapely.union_all(shapes))
    wide = grown(grown(free, -width / 2, _SHARPEST), width / 2 + _FILM, _SHARPEST)
    return shared_out(shapes, free.difference(wide))


def shared_out(
    shapes: Sequence[Polygon],
    gaps: Any,
    held: Collection[int] = (),
    walls: Sequence[Segment] = (),
) -> list[Polygon]:
    """Return the shapes with the gaps between them, as if their walls ran on.

    None grows through one of the `walls`, and the `held` only where no other can.
    """
    found, gaps = list(shapes), shapely.MultiPolygon(solid_parts(gaps))
    if gaps.is_empty:
        return found
    near = np.flatnonzero(shapely.dwithin(found, gaps, SAME_WALL)).tolist()
    cuts = _run_on([wall for n in near for wall in walls_round(found[n])], gaps)
    kept = shapely.MultiLineString(list(walls))
    lines = shapely.union_all([gaps.boundary, *cuts, kept], grid_size=_FILM / 10)
    faces = shapely.get_parts(shapely.polygonize([lines]))
    faces = faces[shapely.contains(gaps, shapely.point_on_surface(faces))]
    barred = kept.buffer(SAME_WALL)
    for takers in ([n for n in near if n not in held], near):
        while takers and faces.size:
            rims = shapely.difference(shapely.boundary(faces), barred)
            halos = grown([found[n] for n in takers], SAME_WALL / 2)
            face, taker = shapely.STRtree(halos).query(rims, "intersects")
            shared = np.zeros((len(faces), len(takers)))
            shared[face, taker] = shapely.length(
                shapely.intersection(rims[face], halos[taker])
            )
            # A face that is touched only at a corner waits for its neighbours.
            taken = shared.max(1) > 2 * SAME_WALL
            if not taken.any():
                break
            for k in set(shared.argmax(1)[taken]):
                own = faces[taken & (shared.argmax(1) == k)]
                found[takers[k]] = united([found[takers[k]], *own])
            faces = faces[~taken]
    return found


def _run_on(walls: Sequence[Segment], gaps: Any) -> list[Any]:
    """Return the walls that end at a gap, continued to its other side."""
    ends = np.array(both_ways(walls)).reshape(-1, 2, 2)
    ways = ends[:, 1] - ends[:, 0]
    ways /= np.hypot(*ways.T)[:, None]
    entering = shapely.contains_xy(gaps, *(ends[:, 1] + ways * SAME_WALL / 2).T)
    starts, ways = ends[entering, 1], ways[entering]
    rays = shapely.linestrings(np.stack((starts, starts + ways * gaps.length), 1))
    found = []
    for start, way, inside in zip(starts, ways, shapely.intersection(rays, gaps)):
        first = min(shapely.get_parts(inside), key=shapely.points(start).distance)
        ahead = start + way * (first.length + SAME_WALL)
        found.append(shapely.linestrings([start - way * SAME_WALL, ahead]))
    return found


def united(shapes: Sequence[Any]) -> Polygon:
    """Return shapes that touch as one."""
    return tidy(welded(shapes, _FILM))


def solid_parts(shape: Any) -> list[Polygon]:
    """Return the polygons of a shape that are more than rounding."""
    opened = grown(grown(shape, -_FILM, _SHARPEST), _FILM, _SHARPEST)
    return [part for part in parts(opened) if part.area > _SPECK]


def tidy(shape: Any) -> Polygon:
    """Return the largest part of a shape without hairlines; it may be empty."""
    # GEOS 3.11 never ends its simplifying where a coordinate is all but nought.
    outline = clean_outline(shapely.transform(shape, lambda points: points.round(9)))
    return polygon(*outline) if outline else Polygon()


def walls_round(shape: Any) -> list[Segment]:
    """Return the walls of all parts of a shape, each with the inside on its left."""
    return [wall for part in parts(shape) for wall in shape_walls(part)]
