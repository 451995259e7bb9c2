"""The walls of one level: straight, joined without gaps or overlaps, with openings.

Drawings, solids, DXF and IFC all start from these, so they agree.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely import Polygon, STRtree

from ..geometry.net import OUTER_WALL, PARTY_WALL, is_party_wall
from ..geometry.shapes import parts, rings, without_slivers
from ..model import Brief, Door, Envelope, PlacedRoom
from ..model.constants import WALL_THICKNESS
from ..model.geometry import Point, Ring, Segment
from ..model.units import metres_per
from ..model.uses import homes
from .shapes import anticlockwise, direction, offsets, step, strip, turning_points
from .wall_lines import neighbours, straight_runs, stretches

TOLERANCE = 0.004  # metres: corners that are closer are one corner
_REMEMBERED = 2048  # walls; under a slider most stay as they are
_SLIVER = 2e-3  # of the wall's thickness
_LONGEST_MITRE = 3.0  # half thicknesses
_DOUBLING_BACK = 0.02  # radians
# How far the inner and the outer face lie from the rooms' outlines, in half partitions.
_FACES = {
    "outer": (1.0, 2 * OUTER_WALL - 1),
    "party": (PARTY_WALL, PARTY_WALL),
    "partition": (1.0, 1.0),
    "rail": (1 / 3, 1 / 3),
}


@dataclass(frozen=True)
class Gap:
    """Where a door or, without one, a window cuts a wall, and what it cuts out."""

    segment: Segment
    door: Door | None
    pieces: tuple[Ring, ...] = ()


@dataclass(frozen=True)
class Wall:
    """A straight wall. `pieces` are what is left of its outline between the gaps.

    `kind` is "outer", "party", "partition" or "rail". An outer wall has indoors on the
    left of its axis.
    """

    axis: Segment
    kind: str
    outline: Ring
    pieces: tuple[Ring, ...]
    gaps: tuple[Gap, ...]
    thickness: float

    @property
    def external(self) -> bool:
        """Whether it parts indoors from the open air."""
        return self.kind == "outer"

    @property
    def rail(self) -> bool:
        """Whether it runs round a balcony, no higher than a hand."""
        return self.kind == "rail"


def wall_thickness(brief: Brief) -> float:
    """Return the thickness of partitions in the brief's units."""
    return brief.wall_thickness or WALL_THICKNESS / metres_per(brief.units)


def level_walls(
    brief: Brief,
    envelope: Envelope | None,
    rooms: Sequence[PlacedRoom],
    doors: Sequence[Door],
    windows: Sequence[Segment] = (),
) -> list[Wall]:
    """Return the walls round the rooms of one level, outer walls first.

    The envelope's own windows, if it has any, stand in place of those given.
    """
    thickness = wall_thickness(brief)
    runs = list(_runs(brief, envelope, rooms, doors))
    if not runs:
        return []
    columns = (
        [shapely.make_valid(Polygon(c)) for c in envelope.columns] if envelope else []
    )
    bodies = _without_overlaps(columns, [run.body for run in runs], thickness * _SLIVER)
    holes = [Gap(door.segment, door) for door in doors if not door.opening]
    holes += [Gap(w, None) for w in (envelope and envelope.windows) or windows]
    tree = STRtree([shapely.LineString(hole.segment) for hole in holes])
    walls = []
    for run, pieces in zip(runs, bodies):
        for part in pieces:
            near = [holes[n] for n in sorted(tree.query(part, "dwithin", thickness))]
            if run.kind == "rail":
                near = [hole for hole in near if hole.door]
            walls.append(_wall(run, part, tuple(near)))
    return walls


class _Run(NamedTuple):
    """A wall before it is cut. The axis is its true middle."""

    kind: str
    axis: Segment
    shift: float  # how far to the left of the axis the rooms' outlines run
    thickness: float
    body: Polygon


def _runs(
    brief: Brief,
    envelope: Envelope | None,
    rooms: Sequence[PlacedRoom],
    doors: Sequence[Door],
) -> Iterator[_Run]:
    half, flats = wall_thickness(brief) / 2, homes(rooms)
    by_id = {room.id: room for room in rooms}
    openings = [door.segment for door in doors if door.opening]
    tolerance = TOLERANCE / metres_per(brief.units)
    found = stretches(rooms, envelope, openings, tolerance)
    lines: dict[str, list[Segment]] = {kind: [] for kind in _FACES}
    for line, stretch in found.items():
        if stretch.built:
            party = is_party_wall([by_id[name] for name in stretch.rooms], flats)
            inner = "party" if party else "partition"
            outer = "rail" if stretch.rail else "outer"
            lines[outer if stretch.rail or stretch.external else inner].append(line)
    met: list[Segment] = []
    for kind, faces in _FACES.items():
        met += lines[kind]  # a wall turns its corners with no thinner one
        ends, (left, right) = neighbours(met), (half * face for face in faces)
        own = neighbours(lines[kind])
        for run in straight_runs(lines[kind]):
            along = direction(run)
            onward = min(
                own[run[0]], key=lambda p: math.dist(along, direction((run[0], p)))
            )
            forward = found[min(run[0], onward), max(run[0], onward)].forward
            if offsets((0, 0), along, forward)[0] < 0:
                run, along = run[::-1], (-along[0], -along[1])
            start, end = (step(point, along, 0, (left - right) / 2) for point in run)
            body = Polygon(_body(run, ends, left, right))
            yield _Run(kind, (start, end), (right - left) / 2, left + right, body)


def _body(
    run: Segment, ends: dict[Point, list[Point]], left: float, right: float
) -> list[Point]:
    """Return the corners of a wall, lengthened to fill the corners that it turns."""
    points = []
    for start, end in (run, run[::-1]):
        along = direction((start, end))
        others = [offsets(end, along, p) for p in ends[end]]
        on_right, on_left = _overruns(others, left, right)
        points += [step(end, along, on_right, -right), step(end, along, on_left, left)]
        left, right = right, left
    return points


def _overruns(others: list[Point], left: float, right: float) -> tuple[float, float]:
    """Return how far the right and left face run on, given where other walls lead."""
    turns = [math.atan2(aside, ahead) for ahead, aside in others]
    turns = [
        t for t in turns if abs(t) < math.pi - _DOUBLING_BACK
    ]  # not the wall itself
    if not turns or min(turns) <= 0 <= max(turns):
        return 0.0, 0.0
    turn = min(turns, key=abs)
    mitre = math.tan(abs(turn) / 2)
    outer, inner = min(mitre, _LONGEST_MITRE), min(mitre, 1 / mitre)
    return (outer * right, inner * right) if turn > 0 else (inner * left, outer * left)


def _without_overlaps(
    columns: list[shapely.Geometry], bodies: list[Polygon], sliver: float
) -> list[list[Polygon]]:
    """Return what is left of each wall after the columns and the walls before it."""
    shapes = [*columns, *bodies]
    tree = STRtree(shapes)
    left = []
    for number, body in enumerate(bodies, len(columns)):
        earlier = [shapes[n] for n in tree.query(body, "intersects") if n < number]
        left.append(_cut(body, earlier, sliver))
    return left


def _cut(body: Polygon, cutters: list[Polygon], sliver: float) -> list[Polygon]:
    if not cutters:
        return [body]
    return parts(without_slivers(body.difference(shapely.union_all(cutters)), sliver))


@lru_cache(_REMEMBERED)
def _wall(run: _Run, part: Polygon, holes: tuple[Gap, ...]) -> Wall:
    thickness = run.thickness
    sliver = thickness * _SLIVER

    def tidy(polygon: Polygon) -> Ring:
        points = [(round(x, 7), round(y, 7)) for x, y in rings(polygon)[0]]
        return anticlockwise(turning_points(list(dict.fromkeys(points)), sliver / 4))

    origin, along, outline = run.axis[0], direction(run.axis), tidy(part)
    reach = [offsets(origin, along, point)[0] for point in outline]
    axis = step(origin, along, min(reach)), step(origin, along, max(reach))
    gaps, cutters = [], []
    for gap in _on_axis(axis, holes, run):
        cutters.append(Polygon(strip(gap.segment, 2 * thickness)))
        cut_out = parts(without_slivers(part.intersection(cutters[-1]), sliver))
        gaps.append(Gap(gap.segment, gap.door, tuple(map(tidy, cut_out))))
    pieces = tuple(map(tidy, _cut(part, cutters, sliver)))
    return Wall(axis, run.kind, outline, pieces, tuple(gaps), thickness)


def _on_axis(axis: Segment, holes: Sequence[Gap], run: _Run) -> Iterator[Gap]:
    """Yield the parts of doors and windows that lie along a wall, none overlapping."""
    origin, along, spans = axis[0], direction(axis), []
    play = run.thickness / 2 - abs(run.shift)
    for hole in holes:
        (a, left), (b, other) = sorted(offsets(origin, along, p) for p in hole.segment)
        in_wall = max(abs(left - run.shift), abs(other - run.shift)) <= play
        if in_wall and abs(left - other) < (b - a) / 4:
            spans.append((a, min(b, math.dist(*axis)), hole.door))
    for start, end, _ in [span for span in spans if span[2]]:  # windows give way
        spans = [span for span in spans if span[2]] + [
            (low, high, None)
            for a, b, door in spans
            for low, high in ((a, min(b, start)), (max(a, end), b))
            if not door and low < high
        ]
    reached = 0.0
    for a, b, door in sorted(spans, key=lambda span: span[0]):
        start = max(a, reached)
        if b - start > play / 5:
            yield Gap((step(origin, along, start), step(origin, along, b)), door)
            reached = b
