"""Shortest walks between doors: Dijkstra on a visibility graph of each room."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..model.deadline import check_deadline
from ..model.flat_rooms import indoors
from ..model.geometry import Point
from ..model.room_types import HALLWAYS
from .floor import Floor
from .outside import is_an_exit
from .shapes import grown
from .walls import middle

_PLAY = 0.01  # so that a walk may start on a wall and graze a corner
_LINES_AT_ONCE = 5000


class Walk(NamedTuple):
    """A way from a room's door; endless, with no points, if there is none."""

    room: str
    length: float
    points: tuple[Point, ...]


class Walks:
    """The ways on one storey, through the rooms that may be passed."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self._points = [middle(door.segment) for door in floor.doors]
        self.doors: dict[str, list[int]] = {name: [] for name in floor.rooms}
        for number, door in enumerate(floor.doors):
            for name in door.rooms:
                if name in self.doors:
                    self.doors[name].append(number)
        self._steps = [np.empty((0, 2), int)]
        for name, doors in self.doors.items():
            if len(doors) > 1:
                self._cross(name, doors)
        self._to_room: dict[str, np.ndarray] = {}

    def between(self, a: str, b: str) -> float:
        """Return the length of the walk from a door of one room to one of another."""
        if b not in self._to_room:
            self._to_room[b] = self._from(self.doors[b])[0]
        return float(self._to_room[b][self.doors[a]].min(initial=math.inf))

    @property
    def size(self) -> int:
        """How many points the walks lead through; the doors are the first."""
        return len(self._points)

    def lengths_to(self, doors: Sequence[int]) -> np.ndarray:
        """Return how far each point is from the nearest of some doors."""
        return self._from(list(doors))[0]

    def out(self) -> list[Walk]:
        """Return each room's walk to an exit or a stair, the longest first."""
        floor = self._floor
        stairs = {name for name in floor.rooms if floor.space(name).is_stair}
        exits = [
            number
            for number, door in enumerate(floor.doors)
            if stairs.intersection(door.rooms) or is_an_exit(floor, door)
        ]
        inside = {room.id for room in indoors(floor.programme, floor.rooms.values())}
        rooms = [n for n in floor.asked if n in inside and n not in stairs]
        return sorted(self.towards(exits, rooms), key=lambda walk: -walk.length)

    def _cross(self, name: str, doors: list[int]) -> None:
        """Join the doors and inner corners of a room that see each other."""
        floor = self._floor
        shape, space = floor.shapes[name], floor.space(name)
        nodes = list(doors)
        hollow = shape.convex_hull.area - shape.area
        if hollow > _PLAY:
            rim = shapely.buffer(shape.convex_hull.boundary, _PLAY)
            corners = np.unique(shapely.get_coordinates(shape), axis=0)
            for x, y in corners[~shapely.contains_xy(rim, *corners.T)].tolist():
                nodes.append(len(self._points))
                self._points.append((x, y))
        steps = np.array(nodes)[np.array(np.triu_indices(len(nodes), 1))].T
        points, room = np.array(self._points), grown(shape, _PLAY)
        shapely.prepare(room)
        clear = shapely.intersects_xy(room, *points.T)[steps].all(axis=1)
        for start in range(0, len(steps) if hollow > _PLAY**2 else 0, _LINES_AT_ONCE):
            check_deadline()
            some = slice(start, start + _LINES_AT_ONCE)
            clear[some] = shapely.covers(room, shapely.linestrings(points[steps[some]]))
        if not space.is_way:
            clear &= self._leads_on(name, steps[:, 0]) | self._leads_on(
                name, steps[:, 1]
            )
        self._steps.append(steps[clear])

    def _leads_on(self, name: str, nodes: Iterable[int]) -> np.ndarray:
        """Tell which nodes are no doors between a private room and a public one."""
        floor = self._floor
        public = {
            number
            for number in self.doors[name]
            for other in floor.doors[number].rooms
            if other in floor.rooms
            and other != name
            and floor.space(other).is_way
            and not self._hangs_on(other, name)
        }
        return np.array([node not in public for node in nodes])

    def _hangs_on(self, way: str, private: str) -> bool:
        """Tell whether a room is entered through a private one, and from no way."""
        floor = self._floor
        beside = {n for k in self.doors[way] for n in floor.doors[k].rooms if n} - {way}
        return (
            floor.space(way).type not in HALLWAYS
            and floor.programme.may_pass(floor.space(private), floor.space(way))
            and not any(n in floor.rooms and floor.space(n).is_way for n in beside)
        )

    @cached_property
    def _graph(self) -> Any:
        from scipy.sparse import coo_matrix

        points, count = np.array(self._points), len(self._points)
        first, second = divmod(np.unique(np.vstack(self._steps) @ (count, 1)), count)
        # A sparse graph takes a length of nought for no edge.
        lengths = np.hypot(*(points[first] - points[second]).T) + 1e-9
        return coo_matrix((lengths, (first, second)), (count, count)).tocsr()

    def _from(self, goals: list[int]) -> tuple[np.ndarray, np.ndarray]:
        """Return how far each point is from the nearest goal, and the next point."""
        from scipy.sparse.csgraph import dijkstra

        check_deadline()
        if not goals:
            return np.full(len(self._points), math.inf), np.empty(0, int)
        far, onward, _ = dijkstra(
            self._graph, False, goals, return_predecessors=True, min_only=True
        )
        return far, onward

    def towards(self, goals: list[int], rooms: list[str]) -> list[Walk]:
        """Return the walks from some rooms to the nearest of some doors."""
        far, onward = self._from(goals)
        walks = []
        for name in rooms:
            node = min(self.doors[name], key=far.__getitem__, default=None)
            if node is None or math.isinf(far[node]):
                walks.append(Walk(name, math.inf, ()))
                continue
            length, way = float(far[node]), []
            while node >= 0:
                way.append(self._points[node])
                node = onward[node]
            walks.append(Walk(name, length, tuple(way)))
        return walks
