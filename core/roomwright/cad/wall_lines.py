"""The centre lines of the walls of one level, from the outlines of its rooms."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely
from shapely import STRtree

from ..geometry.walls import middle
from ..model import Envelope, PlacedRoom
from ..model.geometry import Point, Ring, Segment, edges
from ..model.room_types import OUTDOOR
from .shapes import anticlockwise, direction, offsets

_STRAIGHT = 2e-3  # radians: a wall that bends less is one wall


@dataclass
class Stretch:
    """A line between two neighbouring corners, and what it bounds."""

    rooms: list[str] = field(default_factory=list)
    shell: bool = False  # part of the envelope's outline
    duct: bool = False
    column: bool = False
    open: bool = False
    outdoor: int = 0  # how many of its rooms are balconies or terraces
    first_on_left: bool = True  # of its rooms, seen from its lesser end
    forward: Point = (1.0, 0.0)  # the way along it that has indoors on the left

    @property
    def built(self) -> bool:
        """Whether a wall stands on it. A column is its own wall."""
        return not self.open and (self.shell or not self.column)

    @property
    def external(self) -> bool:
        """Whether the open air is on one side."""
        return self.shell or (len(self.rooms) - self.outdoor == 1 and not self.duct)

    @property
    def rail(self) -> bool:
        """Whether it is the edge of a balcony or terrace."""
        return 0 < self.outdoor == len(self.rooms) and not self.duct


def stretches(
    rooms: Sequence[PlacedRoom],
    envelope: Envelope | None,
    openings: Sequence[Segment],
    tolerance: float,
) -> dict[Segment, Stretch]:
    """Cut all outlines at every corner on them, so that each line appears once."""
    sides: list[tuple[Segment, str, str]] = []

    def add(rings: Sequence[Ring], role: str, room: str = "") -> None:
        for number, ring in enumerate(map(anticlockwise, rings)):
            wound = ring[::-1] if number else ring  # all but the first are holes
            sides.extend((side, role, room) for side in edges(wound))

    if envelope:
        add((envelope.outline, *envelope.holes), "shell")
        add(envelope.ducts, "duct")
        add(envelope.columns, "column")
    for room in rooms:
        add((room.polygon, *room.holes), "room", room.id)
    sides += [(segment, "open", "") for segment in openings]
    found: dict[Segment, Stretch] = defaultdict(Stretch)
    chains = _corners_on([side for side, _, _ in sides], tolerance)
    outdoor = {room.id for room in rooms if room.type in OUTDOOR}
    for (_, role, name), chain in zip(sides, chains):
        for a, b in zip(chain, chain[1:]):
            stretch = found[min(a, b), max(a, b)]
            if role in ("room", "shell") and name not in outdoor:
                stretch.forward = direction((a, b))
            if role == "room":
                if not stretch.rooms:
                    stretch.first_on_left = a < b
                stretch.rooms.append(name)
                stretch.outdoor += name in outdoor
            else:
                setattr(stretch, role, True)
    return dict(found)


def _corners_on(sides: list[Segment], tolerance: float) -> list[list[Point]]:
    """Return the corners along each side, in order. Close corners become one."""
    points = list(dict.fromkeys(point for side in sides for point in side))
    dots = shapely.points(points)
    tree = STRtree(dots)
    merged = list(range(len(points)))
    for number, other in zip(*tree.query(dots, "dwithin", tolerance).tolist()):
        merged[number] = min(merged[number], merged[other])
    on_side: list[set[Point]] = [set() for _ in sides]
    lines = shapely.linestrings(sides)
    for side, number in zip(*tree.query(lines, "dwithin", tolerance).tolist()):
        on_side[side].add(points[merged[number]])
    return [
        sorted(corners, key=lambda corner: (math.dist(side[0], corner), corner))
        for side, corners in zip(sides, on_side)
    ]


def neighbours(lines: Sequence[Segment]) -> dict[Point, list[Point]]:
    """Return the far ends of the lines that meet at each corner."""
    found = defaultdict(list)
    for a, b in lines:
        found[a].append(b)
        found[b].append(a)
    return dict(found)


def straight_runs(lines: Sequence[Segment]) -> list[Segment]:
    """Join the lines that continue one another."""
    ends = neighbours(lines)
    unused = set(lines)

    def extended(line: Segment) -> Point:
        along, end = direction(line), line[1]
        while True:
            for onward in ends[end]:
                ahead, left = offsets(end, along, onward)
                following = min(end, onward), max(end, onward)
                if following in unused and abs(left) < _STRAIGHT * ahead:
                    unused.remove(following)
                    end = onward
                    break
            else:
                return end

    runs = []
    for a, b in sorted(lines, key=lambda line: (-math.dist(*line), middle(line))):
        if (a, b) in unused:
            unused.remove((a, b))
            runs.append((extended((b, a)), extended((a, b))))
    return runs
