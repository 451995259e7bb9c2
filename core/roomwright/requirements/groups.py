"""Flats and departments: each hangs together, and may be limited in size."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapely import LineString

from ..geometry.access import spread
from ..geometry.boxes import extents, hull
from ..geometry.floor import Floor
from ..geometry.shapes import grown
from ..geometry.walls import middle, outward, point_at
from ..model import Unmet
from ..model.axes import SAME_WALL
from ..model.constants import CUSTOM_WEIGHT
from ..model.geometry import Segment
from ..model.room_types import HALLWAYS
from ..model.words import and_listed
from .base import (
    brief_key,
    room_key,
)
from .limits import Bound

_OPPOSITE = -0.7  # the cosine between walls that still look at each other


def _groups(floor: Floor) -> Iterator[Unmet]:
    for group, limit in floor.programme.group_sizes.items():
        members = [n for n, s in floor.asked.items() if s.group == group]
        if not members:
            continue
        size = extents(hull(floor.boxes[name] for name in members))
        if any(
            got > most + SAME_WALL for got, most in zip(sorted(size), sorted(limit))
        ):
            by = floor.programme.size_text
            reason = f"Group {group} is {by(size)}, above {by(limit)}."
            place = floor.inside(members[0])
            yield Unmet("max_size", reason, tuple(members), place, floor.level)


def _scattered(floors: Sequence[Floor]) -> Iterator[Unmet]:
    for floor in floors:
        groups = (space.group for space in floor.asked.values() if space.group)
        for group in dict.fromkeys(groups):
            main, *others = sorted(_pieces(floor, group), key=len, reverse=True)
            for piece in others:
                reason = (
                    f"Group {group} is in {len(others) + 1} pieces: "
                    f"{and_listed([*map(floor.programme.called, piece)])} "
                    f"{'lie' if piece[1:] else 'lies'} away from "
                    f"{floor.programme.called(main[0])}."
                )
                place, level = floor.inside(piece[0]), floor.level
                yield Unmet(
                    "group", reason, tuple(piece), place, level, None, CUSTOM_WEIGHT
                )


def _pieces(floor: Floor, group: str) -> Iterator[list[str]]:
    """Yield the sets of a group's rooms that touch, or face across a hall."""
    members = [name for name in floor.rooms if floor.space(name).group == group]
    next_to: dict[str, list[str]] = {name: [] for name in members}
    halls: dict[str, list[str]] = {}
    for a, b in floor.shared:
        if a in next_to and b in next_to:
            next_to[a].append(b)
        elif a in next_to and floor.space(b).type in HALLWAYS:
            halls.setdefault(b, []).append(a)

    seen: set[str] = set()

    def joined(a: str) -> Iterator[str]:
        seen.add(a)
        yield from next_to[a]
        for hall, rooms in halls.items():
            if a in rooms:
                yield from (
                    b for b in rooms if b not in seen and _facing(floor, a, hall, b)
                )

    while members:
        piece = spread(members[:1], joined)
        members = [name for name in members if name not in piece]
        if asked := [name for name in piece if name in floor.asked]:
            yield asked


def _facing(floor: Floor, a: str, hall: str, b: str) -> bool:
    for own, other in itertools.product(floor.shared[a, hall], floor.shared[b, hall]):
        if math.cos(outward(own) - outward(other)) >= _OPPOSITE:
            continue
        here, there = _opposite(own, other), _opposite(other, own)
        if math.dist(*here) > SAME_WALL:
            across = LineString([middle(here), middle(there)])
            if grown(floor.shapes[hall], 2 * SAME_WALL).covers(across):
                return True
    return False


def _opposite(wall: Segment, other: Segment) -> Segment:
    """Return the stretch of a wall that has the other in front of it."""
    (ax, ay), (bx, by), length = *wall, math.dist(*wall)
    ahead = (((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length for x, y in other)
    start, end = (point_at(wall, min(max(at, 0.0), length)) for at in ahead)
    return start, end


REQUIREMENTS = (
    replace(
        room_key(
            "group", lambda floor, space: (), lambda p, s: f"be in group {s.group}"
        ),
        faults=_scattered,
        binds=lambda _: False,
    ),
    brief_key(
        "max_size",
        lambda p: p.group_sizes,
        _groups,
        "it limits the size of a group",
        limits=lambda p: [Bound(size, group) for group, size in p.group_sizes.items()],
    ),
)
