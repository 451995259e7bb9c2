"""The faces of each indoor room, cut so that each has one thing behind it.

Energy models are made of these. Rooms run to the centre lines of their walls and to
the floor above, so the faces of neighbours coincide.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import shapely
from shapely import Polygon, STRtree
from shapely.geometry.polygon import orient

from ..geometry.shapes import grown, parts, rings, room_shape, without_slivers
from ..geometry.walls import middle
from ..model import PlacedRoom
from ..model.geometry import Point, Segment
from ..model.room_types import OUTDOOR
from ..model.units import metres_per
from .prism import Point3
from .shapes import direction, offsets, step, turning_points
from .slabs import floorless
from .storeys import Storey, one_above_another
from .wall_lines import straight_runs, stretches
from .walls import Gap

FINEST = 0.01  # metres: energy models take points that are closer for one
_LEAST_FACE = 150  # in squares of FINEST; Honeybee refuses a face of 100
_ROUND_SCRAPS = 15  # in lengths of FINEST
_MOST_ROUNDS = 6
Shapes = dict[PlacedRoom, Polygon]
Ring3 = tuple[Point3, ...]


@dataclass(eq=False)
class Face:
    """A "wall", "floor" or "ceiling", or a "door" or "window" among a wall's `cuts`.

    Its first ring runs anticlockwise as seen from outside the room; others are holes.
    `behind` is "room", whose own face is the `twin`, or "air", "ground" or "solid".
    """

    room: PlacedRoom
    kind: str
    rings: tuple[Ring3, ...]
    inside: Point  # a point on it, seen from above
    behind: str
    open: bool = False  # nothing is built there
    twin: Face | None = None
    cuts: list[Face] = field(default_factory=list)
    gap: Gap | None = None


def room_faces(levels: Sequence[Storey], units: str) -> dict[PlacedRoom, list[Face]]:
    """Return the faces that enclose each indoor room of a building."""
    finest = FINEST / metres_per(units)
    faces = [face for storey in levels for face in _upright(storey, finest)]
    for _, below, above in one_above_another(levels):
        faces += _level(below, above, finest)
    found: dict[PlacedRoom, list[Face]] = {r: [] for s in levels for r in _indoors(s)}
    for face in faces:
        found[face.room].append(face)
    return found


def _indoors(storey: Storey | None) -> list[PlacedRoom]:
    return [r for r in storey.rooms if r.type not in OUTDOOR] if storey else []


def _twin(face: Face, room: PlacedRoom) -> Face:
    """Return a face as the room behind it sees it, and tie the two together."""
    kind = {"floor": "ceiling", "ceiling": "floor"}.get(face.kind, face.kind)
    turned = tuple(ring[::-1] for ring in face.rings)
    cuts = [_twin(cut, room) for cut in face.cuts]
    face.twin = Face(room, kind, turned, face.inside, "room", face.open, face, cuts)
    face.twin.gap = face.gap
    return face.twin


def _upright(storey: Storey, finest: float) -> Iterator[Face]:
    rooms = {room.id: room for room in _indoors(storey)}
    openings = [door.segment for door in storey.openings]
    sides: dict[tuple[str, str | None, str, bool], list[Segment]] = defaultdict(list)
    leading: dict[tuple[str, Point], set[Point]] = defaultdict(set)
    found = stretches([*rooms.values()], storey.envelope, openings, finest)
    for line, stretch in found.items():
        if stretch.rooms:
            name, other = stretch.rooms[0], next(iter(stretch.rooms[1:]), None)
            solid = "solid" if stretch.duct or stretch.column else "air"
            sides[name, other, "room" if other else solid, stretch.open].append(line)
            start, end = line if stretch.first_on_left else line[::-1]
            leading[name, start].add(direction((start, end)))
    gaps = [(gap, wall.thickness) for wall in storey.walls for gap in wall.gaps]
    tree = STRtree([shapely.LineString(g.segment).buffer(t / 2) for g, t in gaps])
    for (name, other, behind, is_open), lines in sides.items():
        for run in straight_runs(lines):
            along = direction(run)
            if all(math.dist(along, way) > 0.1 for way in leading[name, run[0]]):
                run = run[::-1]  # so that the room is on its left
            ring = _standing(run, storey, 0, storey.heights.storey)
            face = Face(rooms[name], "wall", (ring,), middle(run), behind, is_open)
            near = sorted(tree.query(shapely.LineString(run), "intersects"))
            face.cuts += _cuts(face, run, [gaps[n][0] for n in near], storey, finest)
            if storey.level < 0 and behind == "air" and not face.cuts:
                face.behind = "ground"
            yield face
            if other:
                yield _twin(face, rooms[other])


def _cuts(
    wall: Face, run: Segment, gaps: list[Gap], storey: Storey, finest: float
) -> Iterator[Face]:
    """Yield a wall's doors and windows. Energy models want them clear of its edges."""
    along, margin = direction(run), 2 * finest
    if wall.open and wall.behind == "air":  # the open air gets in through a window
        gaps, wall.open = [Gap(run, None)], False
    if wall.open or wall.behind == "solid":
        return
    for gap in gaps:
        (a, left), (b, other) = sorted(offsets(run[0], along, p) for p in gap.segment)
        start, end = max(a, margin), min(b, math.dist(*run) - margin)
        if end - start > margin and abs(left - other) < (b - a) / 4:
            span = step(run[0], along, start), step(run[0], along, end)
            low, high = storey.heights.of_gap(gap)
            ring = _standing(span, storey, max(low, margin), high)
            kind = "door" if gap.door else "window"
            yield Face(wall.room, kind, (ring,), middle(span), wall.behind, gap=gap)


def _standing(span: Segment, storey: Storey, low: float, high: float) -> Ring3:
    (a, b), floor = span, storey.heights.floor
    bottom, top = floor + low, floor + high
    return (*a, bottom), (*b, bottom), (*b, top), (*a, top)


class _Patch(NamedTuple):
    """A piece of the plane between two storeys, and the rooms that it bounds."""

    under: PlacedRoom | None
    over: PlacedRoom | None
    shape: Polygon
    solid: bool = False


def _level(below: Storey | None, above: Storey | None, finest: float) -> Iterator[Face]:
    """Yield the ceilings of one storey and the floors of the next."""
    lower, upper = ({r: room_shape(r) for r in _indoors(s)} for s in (below, above))
    wells = floorless(below, above) if below and above else []
    # Walls that nearly stand on each other leave scraps that no energy model takes. The
    # slab round them counts as solid, where faces need no twins and so can be larger.
    solid = Polygon()
    for _ in range(_MOST_ROUNDS):
        patches = list(_patches(lower, upper, solid, finest))
        if not (scraps := [p.shape for p in patches if _is_scrap(p.shape, finest)]):
            break
        solid = shapely.union_all([solid, *grown(scraps, _ROUND_SCRAPS * finest, 2)])
    for under, over, shape, is_solid in patches:
        behind = "solid" if is_solid else "room" if under and over else "air"
        if above and over:
            behind = "ground" if behind == "air" and above.level <= 0 else behind
            face = _flat(over, "floor", shape, above.heights.floor, behind, finest)
            yield face
            if under:
                face.open = over in wells
                yield _twin(face, under)
        elif below and under:
            height = below.heights.floor + below.heights.storey
            yield _flat(under, "ceiling", shape, height, behind, finest)


def _patches(
    lower: Shapes, upper: Shapes, solid: Any, finest: float
) -> Iterator[_Patch]:
    def pieces(shape: Any) -> list[Polygon]:
        hair = finest / 5
        return [x for part in parts(shape) for x in parts(without_slivers(part, hair))]

    for own, others in ((lower, upper), (upper, lower)):
        tree, rooms = STRtree([*others.values()]), list(others)
        for room, whole in own.items():
            under, over = (room, None) if own is lower else (None, room)
            near, shape = [rooms[n] for n in sorted(tree.query(whole))], whole - solid
            bare = shape - shapely.union_all([others[other] for other in near])
            yield from (_Patch(under, over, x) for x in pieces(bare))
            yield from (_Patch(under, over, x, True) for x in pieces(whole & solid))
            if own is upper:
                continue  # the lower rooms have yielded what the two share
            for other in near:
                both = shape & upper[other]
                yield from (_Patch(room, other, x) for x in pieces(both))


def _is_scrap(shape: Polygon, finest: float) -> bool:
    return shape.area < _LEAST_FACE * finest**2 or grown(shape, -finest).is_empty


def _flat(
    room: PlacedRoom, kind: str, shape: Polygon, z: float, behind: str, finest: float
) -> Face:
    outline, *holes = rings(orient(shape, 1 if kind == "ceiling" else -1))
    corners = (turning_points(ring, finest / 10) for ring in (outline, *holes))
    raised = tuple(tuple((*point, z) for point in ring) for ring in corners)
    inside = shape.representative_point()
    return Face(room, kind, raised, (inside.x, inside.y), behind)
