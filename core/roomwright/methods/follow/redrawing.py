"""Take a layout along with what is drawn: its corridors, fixed rooms and walls.

What has moved is cut into the layout, and the walls of the rooms run on over the floor
that it has left. Sliding then gives the rooms their areas back.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import shapely

from ...geometry.drawn import Drawing, drawn_on
from ...geometry.mending import shared_out, tidy, united
from ...geometry.shapes import grown, parts
from ...model.axes import SAME_WALL
from ...model.geometry import Segment
from ...model.programme import Programme
from ...sizing.shapes import (
    OUTSIDE,
    Key,
    Shapes,
    corridor_width,
    is_hall,
    outside_of,
    pieces,
)

_SPECK = 1e-3  # m²
_DISPLACED = 0.5  # share of a room under a fixed one, at which the two change places


def drawn_rooms(programme: Programme) -> Shapes:
    """Return the shapes of the rooms that have a polygon."""
    if not any(space.polygon for space in programme.spaces):
        return {}
    return {
        (name, level): shape
        for level in programme.levels
        for name, shape in drawn_on(programme.storey(level)).rooms.items()
    }


def same(shape: Any, other: Any) -> bool:
    """Tell whether two shapes differ by no more than rounding."""
    return bool(shape.hausdorff_distance(other) < SAME_WALL / 2)


def retiled(programme: Programme, shapes: Shapes, slid: Shapes) -> Shapes:
    """Mend the rooms whose walls have slid past a slight bend in a drawn corridor."""
    was, now = (sum(shape.area for shape in each.values()) for each in (shapes, slid))
    if abs(was - now) < _SPECK or not all(shape.is_valid for shape in slid.values()):
        return slid
    return redrawn(programme, None, slid, anyway=True) if programme.envelope else slid


def redrawn(
    programme: Programme, before: Programme | None, shapes: Shapes, anyway: bool = False
) -> Shapes:
    """Return the layout round the new drawing; itself, if that has not changed."""
    for level in sorted({level for _, level in shapes} & {*programme.levels}):
        storey = programme.storey(level)
        if not drawn_on(storey):
            continue
        earlier = before.storey(level) if before else storey
        width = corridor_width(earlier, shapes, level)
        old, new = drawn_on(earlier, width), drawn_on(storey, width)
        own = {key: shape for key, shape in shapes.items() if key[1] == level}
        held = {(name, level): shape for name, shape in new.rooms.items()}
        stay = all(key in own and same(own[key], shape) for key, shape in held.items())
        if anyway or not (stay and (old.lines, old.walls) == (new.lines, new.walls)):
            floor = outside_of(programme, own)[OUTSIDE, level]
            moved = {**_moved(storey, own, held, floor, old, new), **held}
            shapes = {k: s for k, s in shapes.items() if k in moved or k not in own}
            shapes.update(moved)
    return shapes


def _moved(
    storey: Programme,
    rooms: Shapes,
    held: Shapes,
    floor: Any,
    old: Drawing,
    new: Drawing,
) -> Shapes:
    """Return the rooms that are not held, on the floor that the drawing leaves."""
    was, now = (
        shapely.union_all([*d.corridors, shapely.Polygon()]) for d in (old, new)
    )
    free = floor.difference(shapely.union_all([now, *held.values()]))
    rest = {key: shape for key, shape in rooms.items() if key not in held}
    halls = [k for k, s in rest.items() if is_hall(storey, k) and pieces(s & was)]
    for key in held.keys() & rooms.keys():
        under = (k for k in rest if k not in halls and rest[k].intersects(held[key]))
        for other in under:
            if (rest[other] & held[key]).area > _DISPLACED * rest[other].area:
                rest[other] = tidy(rooms[key] - held[key])
                break
    open_to = free.difference(_swept(old.walls, new.walls))
    owned = [(k, p) for k in halls for p in pieces((rest[k] - was) & open_to)]
    if old.lines != new.lines:  # what nobody walks in would slide open, into a bay
        owned = [(k, p) for k, p in owned if parts(grown(p, -storey.door_width / 3))]
    for key in rest.keys() - halls:
        whole = rest[key].difference(open_to).area < SAME_WALL**2
        owned.append((key, rest[key] if whole else tidy(rest[key] & open_to)))
    owned = _filling(sorted(owned, key=lambda piece: piece[0]), free, new.walls)
    for way in new.corridors:
        if not halls:
            break
        inside = [(k, p) for k in halls for p in pieces(rest[k] & was & way)]
        nearest = min(halls, key=lambda k: rest[k].hausdorff_distance(way))
        owned += _filling(inside, way, ()) if inside else [(nearest, way)]
    found: dict[Key, list[Any]] = {}
    for key, piece in owned:
        found.setdefault(key, []).append(piece)
    return {key: united(own) if own[1:] else own[0] for key, own in found.items()}


def _filling(
    owned: list[tuple[Key, Any]], floor: Any, walls: Sequence[Segment]
) -> list[tuple[Key, Any]]:
    owned = [(key, piece) for key, piece in owned if not piece.is_empty]
    shapes = [piece for _, piece in owned]
    gaps = floor.difference(shapely.union_all(shapes))
    return [*zip((key for key, _ in owned), shared_out(shapes, gaps, walls=walls))]


def _swept(old: Sequence[Segment], new: Sequence[Segment]) -> Any:
    """Return the floor that walls have passed over, each from the nearest old one."""

    def apart(a: Segment, b: Segment) -> float:
        return min(sum(map(math.dist, a, ends)) for ends in (b, b[::-1]))

    gone = [wall for wall in old if wall not in new]
    pairs = (
        (*wall, *min(gone, key=lambda other: apart(wall, other)))
        for wall in new
        if gone and wall not in old
    )
    hulls = (shapely.MultiPoint(corners).convex_hull for corners in pairs)
    return shapely.union_all([shapely.Polygon(), *(h for h in hulls if h.area)])
