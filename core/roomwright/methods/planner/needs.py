"""The rooms of one storey as arrays, with the corridors that may be added to them."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model.constants import PUBLIC_CORRIDOR
from ...model.programme import Programme, Space
from ...model.room_types import HALLWAYS, WALK_THROUGH
from ...quality.customs import furniture, left_to_custom, wants_light
from ...search.arrays import Bools, Floats
from ...sizing.aims import aims, possible_area
from .customs import customs_of
from .kernel.records import MOST_ROOMS

CORRIDOR_SHARE = 0.06  # of a home's floor, set aside before the rooms are sized
PUBLIC_CORRIDOR_SHARE = 0.15
_AMPLE_CORRIDORS = 0.25  # of a floor; beyond it, rooms grow instead
_MOST_OF_ITS_PLAY = 0.7
SPARE_LENGTH = 0.04  # metres; finishing may take a little of what the lattice measures
SPARE_WALK = 0.85  # share of a walk's limit, since doors are only estimated
CROWDED = 1.08  # rooms may come out larger than they aim at
_NARROWEST = 0.3  # metres; of a room that nobody has to reach
_ELBOW_ROOM = (0.15, 0.35)  # by which a hallway is wider than a door: least, and liked
_LOBBY = 0.025, 12.0, 70.0  # share of the rooms; least and most, where none is stated
_MOST_SWOLLEN = 1.5  # times its usual area, for a public room that states none
_OPEN_FLOOR = 0.35  # of the rooms of a storey
_FEW_ROOMS = 14
_FEW_LOOSE = 0.35  # share of the rooms that neither a relation nor a hall leads to
_DEEP = 1.25  # a room's depth from the facade, over the root of its area
_LIT_COUNTS = 3  # times as much as a dark room, for the depth of the bands


class Needs:
    """Rooms by number: those to place, those that are given, then added corridors.

    The last of the programme's rooms are the given ones; a given corridor has no id.
    """

    def __init__(
        self,
        programme: Programme,
        floor: float | None,
        corridors: int = 1,
        given: int = 0,
        lengths: Mapping[str, float] | None = None,
    ) -> None:
        self.programme, self.customs = programme, customs_of(programme)
        self.lengths = lengths or {}  # the least, of rooms that will lose a corner
        self.count = len(programme.spaces)
        self.bodies = self.count - given
        flats = dict.fromkeys([None, *map(programme.flat_of, programme.spaces)])
        added = [
            Space("", "Corridor", "corridor", group=flat) for flat in flats
        ] * corridors
        del added[MOST_ROOMS - self.count - 1 :]  # the table's last is for the yard
        self.spaces = [*programme.spaces, *(added if programme.needs_access else [])]
        self.number = {space.id: n for n, space in enumerate(programme.spaces)}
        self.aim = self._aims(floor)
        self.area = float(self.aim[: self.bodies].sum())
        self.hallway = self.typed(HALLWAYS)
        self.passage, self.wide_passage = self._corridor_widths()
        self.narrowest = programme.door_width if programme.needs_access else _NARROWEST
        self.least_side = self.each(self._least_side)
        self.furniture = self.each(furniture)

    def each(self, value: Callable[[Space], object]) -> Floats:
        """Return a number for each room."""
        return np.array([value(space) for space in self.spaces], float)

    def pairs(self, value: Callable[[Space, Space], object]) -> Floats:
        """Return a number for each room and each other room."""
        return np.array([self.each(lambda b: value(a, b)) for a in self.spaces])  # noqa: B023

    def typed(self, types: Collection[str]) -> Bools:
        """Tell for each room whether it has one of the types."""
        return np.array([space.type in types for space in self.spaces])

    @cached_property
    def hub(self) -> Bools:
        """Whether others may be reached through each room."""
        return self.typed(WALK_THROUGH) | (self.each(lambda space: space.through) > 0)

    @cached_property
    def partners(self) -> list[list[int]]:
        """The rooms that each room is to touch."""
        partners: list[list[int]] = [[] for _ in self.spaces]
        for link in self.programme.links:
            if link.touching:
                a, b = self.number[link.a], self.number[link.b]
                partners[a].append(b)
                partners[b].append(a)
        return partners

    @cached_property
    def customary(self) -> list[tuple[int, int, float]]:
        """The rooms that custom would have touch, and the weight of that."""
        firsts = {
            s.type: n for n, s in reversed(list(enumerate(self.programme.spaces)))
        }
        pairs = (
            (firsts[one], firsts[other], weight)
            for one, other, weight in self.customs.together
            if one in firsts and other in firsts
        )
        return [
            (a, b, weight)
            for a, b, weight in pairs
            if left_to_custom(self.programme, self.spaces[a], self.spaces[b])
        ]

    @cached_property
    def open_floor(self) -> int | None:
        """The room of a workplace that is so large that the others stand in it."""
        n = int(self.aim[: self.bodies].argmax())
        large = self.spaces[n].through and self.aim[n] > _OPEN_FLOOR * self.area
        return n if large and self.customs.on_corridors else None

    @cached_property
    def hubbed(self) -> bool:
        """Whether halls and relations might lead to every room without a corridor."""
        loose = (
            self.bodies
            - sum(map(len, self.partners)) / 2
            - 2 * int(self.hub[: self.count].sum())
        )
        few = self.bodies <= _FEW_ROOMS or self.open_floor is not None
        return few or (
            loose < _FEW_LOOSE * self.bodies and self.bodies <= 2 * _FEW_ROOMS
        )

    @cached_property
    def entrance(self) -> int | None:
        """The listed room behind the front door, if this storey has that."""
        programme = self.programme
        halls = (
            n
            for n, space in enumerate(self.spaces[: self.bodies])
            if space.type == "entrance" and not programme.flat_of(space)
        )
        entered = programme.levels[0] == programme.entrance_level
        return next(halls, None) if entered else None

    @cached_property
    def depths(self) -> tuple[Floats, Floats]:
        """The depth that suits each room along a facade, and how much it counts."""
        spaces, areas = self.spaces[: self.bodies], self.aim[: self.bodies]
        narrowest = np.maximum(self.least_side[: self.bodies], 1.0)
        lit = np.array([_LIT_COUNTS if wants_light(space) else 1 for space in spaces])
        weights = np.sqrt(areas) * np.where(self.hallway[: self.bodies], 0.1, lit)
        return np.minimum(_DEEP * np.sqrt(areas), areas / narrowest), weights

    @cached_property
    def band(self) -> float:
        """The depth that suits the rooms together: a weighted geometric mean."""
        depths, weights = self.depths
        return math.exp(np.average(np.log(depths), weights=weights))

    @cached_property
    def deepest(self) -> float:
        """The depth that the largest room needs."""
        return max(math.sqrt(self.aim[: self.bodies].max()), self.least_side.max())

    @cached_property
    def dark(self) -> float:
        """The share of the rooms' area that can do without a facade."""
        lit = self.each(wants_light)[: self.bodies]
        return float(self.aim[: self.bodies] @ (1 - lit)) / self.area

    def _aims(self, floor: float | None) -> Floats:
        programme, spaces = self.programme, self.programme.spaces
        public = self.customs.on_corridors
        share = PUBLIC_CORRIDOR_SHARE if public else CORRIDOR_SHARE
        usual = aims(programme, None)
        if floor:  # the given rooms have floor of their own
            programme = replace(programme, spaces=spaces[: self.bodies])
        filling = floor and aims(
            programme, floor * (1 - share * programme.needs_access)
        )
        if not public:
            return np.array(
                [{**usual, **(filling or {})}[space.id] for space in spaces]
            )
        # Here it is the corridors that take up the difference, before the rooms.
        lobby = min(max(_LOBBY[0] * sum(usual.values()), _LOBBY[1]), _LOBBY[2])
        found, swelling = [], self._swelling(usual, floor) if floor else 1.0
        for space in spaces:
            aim, (least, most) = usual[space.id], possible_area(space)
            if space.target and space.type != "corridor":
                aim = min(aim * swelling, aim + _MOST_OF_ITS_PLAY * (most - aim))
            if space.type == "entrance" and math.isinf(most):
                aim = max(aim, lobby)
            elif filling and space.id in filling and not space.target:
                aim = min(
                    filling[space.id], _MOST_SWOLLEN * aim if most > 1e9 else most
                )
            found.append(min(max(aim, least), most))
        return np.array(found)

    def _swelling(self, usual: Mapping[str, float], floor: float) -> float:
        """Return by what factor rooms must grow, for corridors not to take too much."""
        own, given = self.spaces[: self.bodies], self.spaces[self.bodies : self.count]
        rooms = sum(usual[space.id] for space in own if space.type != "corridor")
        whole = floor + sum(space.usual_area for space in given)
        drawn = sum(s.usual_area for s in given if s.type == "corridor" and not s.id)
        left = floor - max(_AMPLE_CORRIDORS * whole - drawn, 0.0)
        return max(left / rooms, 1.0) if rooms else 1.0

    def _corridor_widths(self) -> tuple[float, float]:
        """Return the least and the liked width, between the walls' centre lines."""
        programme = self.programme
        least, liked = (programme.door_width + more for more in _ELBOW_ROOM)
        if programme.corridor_width:
            least = liked = max(programme.least_corridor, programme.door_width + 0.02)
        elif programme.least_corridor:
            least = max(least, programme.least_corridor)
            liked = max(liked, PUBLIC_CORRIDOR + 0.06 + programme.wall_thickness)
        if module := programme.module:
            least = module * math.ceil(least / module - 1e-6)
            liked = max(least, module * round(liked / module))
        return least, liked

    def _least_side(self, space: Space) -> float:
        stated = max(
            space.min_side,
            min(space.size or (0.0,)),
            min(space.width[0], space.depth[0]),
        )
        if space.type in HALLWAYS:
            usual = self.passage if not space.id else furniture(space)[0]
            return max(stated, min(self.passage, usual))
        return max(stated or 0.75 * furniture(space)[0], self.narrowest + 0.02)
