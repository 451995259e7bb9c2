"""The ways out of a storey: who uses them, and how long the walks to them are."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..model import Door
from ..model.escape import people_in
from ..model.flat_rooms import stands_out
from ..model.geometry import Point
from ..model.room_types import HALLWAYS, VOID
from .floor import Floor
from .outside import is_an_exit, leads_out, on_the_ground
from .walks import Walks
from .walls import middle, sides

_OPEN_SIDE = 2.5  # an opening so wide is as good as two doors


def loads(floor: Floor) -> dict[str, float]:
    """Return how many people each room holds."""
    return {n: people_in(floor.space(n), room.area) for n, room in floor.rooms.items()}


def diagonal_of(floor: Floor, name: str | None = None) -> float:
    """Return the diagonal of a room, or of the storey."""
    if name:
        return math.hypot(*sides(floor.rooms[name].polygon))
    return math.hypot(*sides(floor.whole.convex_hull.exterior.coords[:-1]))


def spread_of(points: Iterable[Point]) -> float:
    """Return how far the two farthest points are apart."""
    pairs = itertools.combinations(points, 2)
    return max(itertools.starmap(math.dist, pairs), default=0.0)


def is_open(doors: Iterable[Door]) -> bool:
    """Tell whether a room is so open to the next that its doors need no counting."""
    return any(d.opening and math.dist(*d.segment) > _OPEN_SIDE for d in doors)


def ways_from(floor: Floor, name: str, doors: Iterable[Door]) -> list[Door]:
    """Return those of a room's doors that one leaves by, or else all of them."""
    own = [door for door in doors if name in door.rooms]
    onward = [
        door
        for door in own
        if all(n in (None, name) or floor.space(n or "").is_way for n in door.rooms)
    ]
    return onward or own


class Exit(NamedTuple):
    """A door to the outside, or a stair with its doors: their numbers on the storey."""

    room: str
    doors: tuple[int, ...]
    place: Point
    width: float


def exits_of(floor: Floor) -> list[Exit]:
    """Return the ways out. Where they reach the ground, stairs need a door outside."""
    doors, found = floor.doors, []
    ends = on_the_ground(floor) and len(floor.programme.whole.levels) > 1
    stairs = {n for n in floor.rooms if floor.space(n).is_stair and not ends}
    groups = [(n, [k for k, d in enumerate(doors) if n in d.rooms]) for n in stairs]
    groups += (
        (name, [number])
        for number, door in enumerate(doors)
        if is_an_exit(floor, door)
        for name in filter(None, door.rooms)
        if name not in stairs
    )
    for name, own in sorted(groups, key=lambda group: group[1]):
        if own:
            width = max(math.dist(*doors[k].segment) for k in own)
            found.append(Exit(name, tuple(own), middle(doors[own[0]].segment), width))
    return found


class Lengths(NamedTuple):
    """The walks of each room, by the names of their limits."""

    longest_walk: np.ndarray
    common_path: np.ndarray
    dead_end: np.ndarray


class Routes:
    """The walks from each room that is no hallway to each exit."""

    def __init__(self, floor: Floor) -> None:
        self.exits, walks = floor.once(exits_of), floor.once(Walks)
        own = {n: [floor.doors[k] for k in ks] for n, ks in walks.doors.items() if ks}
        self.rooms = [name for name in own if _is_occupied(floor, name)]
        self.doors = [ways_from(floor, name, own[name]) for name in self.rooms]
        far = np.array([walks.lengths_to(each.doors) for each in self.exits])
        far = far.reshape(len(self.exits), walks.size)
        # By exit and room, and by exit and exit.
        self.far = _least(far, [walks.doors[name] for name in self.rooms])
        self.fronts = [_fronts(floor, walks, name) for name in self.rooms]
        self._from_fronts = _least(far, self.fronts)
        self._span = _least(far, [each.doors for each in self.exits])
        self.corners = [_farthest(floor, *x) for x in zip(self.rooms, self.doors)]
        self._reach = np.array([reach for reach, _ in self.corners])
        self._single = np.array([len(doors) == 1 for doors in self.doors], bool)
        self.direct = np.array(
            [
                any(None in door.rooms and leads_out(floor, door) for door in doors)
                for doors in self.doors
            ],
            bool,
        )

    def lengths(self, exits: Sequence[int]) -> Lengths:
        """Return the walks if just some exits are there; endless where none leads."""
        far = self.far[list(exits)]
        nearest = far.min(axis=0, initial=math.inf)
        # Two walks part where they no longer run together.
        span = self._span[np.ix_(list(exits), list(exits))]
        span = np.where(np.isfinite(span), span, 0.0)
        common, dead_end = (
            ((each[:, None] + each[None] - span[..., None]) / 2)
            .min(axis=(0, 1), initial=math.inf)
            .clip(min=0.0)
            for each in (far, self._from_fronts[list(exits)])
        )
        nearest[self.direct] = common[self.direct] = dead_end[self.direct] = 0.0
        within = np.where(self._single | (common > 0), self._reach, 0.0)
        return Lengths(nearest + self._reach, common + within, dead_end)


def _fronts(floor: Floor, walks: Walks, name: str) -> list[int]:
    """Return the doors at which a room's dead end begins: its flat's, or its own."""
    flat_of = floor.programme.flat_of
    if flat := flat_of(floor.space(name)):
        own = {n for n in floor.rooms if flat_of(floor.space(n)) == flat}
        doors = (k for n in sorted(own) for k in walks.doors[n])
        if found := [k for k in doors if not own.issuperset(floor.doors[k].rooms)]:
            return found
    return walks.doors[name]


def _is_occupied(floor: Floor, name: str) -> bool:
    space = floor.space(name)
    outdoors = stands_out(floor.programme, floor.rooms[name])
    return not (space.is_stair or outdoors) and space.type not in HALLWAYS | {VOID}


def _least(far: np.ndarray, groups: Sequence[Sequence[int]]) -> np.ndarray:
    """Return the least of each group of columns."""
    if not groups:
        return far[:, :0]
    starts = np.cumsum([0, *map(len, groups[:-1])])
    least: np.ndarray = np.minimum.reduceat(far[:, np.concatenate(groups)], starts, 1)
    return least


def _farthest(floor: Floor, name: str, doors: list[Door]) -> tuple[float, Point]:
    """Return the point of a room's walls that is farthest from its doors, as the crow
    flies, after its distance."""
    spots = [middle(door.segment) for door in doors]
    points = [p for wall in floor.walls[name] for p in (wall[0], middle(wall))]
    return max((min(math.dist(p, spot) for spot in spots), p) for p in points)
