"""Furnish one storey: net shapes, windows, and each room in turn."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from shapely import LineString

from ..geometry.floor import Floor
from ..geometry.net import flats_on, net_shape
from ..geometry.shapes import grown, parts, polygon
from ..geometry.walls import sides
from ..model import Door, Piece, Unmet, Window
from ..model.brief import counted
from ..model.constants import CUSTOM_WEIGHT, WIDEST_LEAF
from ..model.geometry import Point, Segment
from ..model.words import and_listed
from .door_moves import rehung, usable
from .earlier import KIND, NO_TIME, Recalled, marks_of
from .rooms import How, Rooms
from .shells import Bearings, pipes_of
from .stairs import flight_in
from .wants import BUILT_IN, Use, is_furnished
from .windows import ways_out, windows_of

_ARM = 0.5  # metres of opening by which a store under the stair is reached
_MOST_MOVES = 10  # of doors, for one room
_RELIEVED_BY = {"living": ("dining", "living_kitchen"), "bathroom": ("toilet",)}


class Storey:
    """One storey while it is furnished."""

    def __init__(
        self,
        rooms: Rooms,
        kinds: dict[tuple[str, ...], tuple[str, ...]],
        floor: Floor,
        all_floors: Sequence[Floor],
        earlier: Recalled,
    ) -> None:
        self._rooms, self._kinds = rooms, kinds
        self.floor, self._all_floors = floor, all_floors
        self.doors = list(floor.doors)
        self.nets = {name: net_shape(floor, name) for name in floor.rooms}
        self.windows: list[Window] = list(windows_of(floor))
        self._gaps: dict[str | None, list[Door | Window]] = defaultdict(list)
        self._doors_of: dict[str | None, list[int]] = defaultdict(list)
        for number, door in enumerate(self.doors):
            for name in door.rooms:
                self._gaps[name].append(door)
                self._doors_of[name].append(number)
        for window in self.windows:
            self._gaps[window.room].append(window)
        self._earlier = {
            name: was
            for name, room in floor.rooms.items()
            if (was := earlier.get((name, floor.level))) and was.room.type == room.type
        }
        self._flats = floor.once(flats_on)
        self.pieces: list[Piece] = []
        self.unmet: list[Unmet] = []
        # Rooms whose doors stay as they are; a stair's suit all its storeys.
        self._settled = {None, *(n for n in floor.rooms if floor.space(n).is_stair)}

    def furnish(
        self,
        move_doors: bool,
        all_storeys: Sequence[Storey],
        too_late: Callable[[], bool],
    ) -> None:
        """Furnish each room. One that has at most been shifted keeps what it had."""
        steps = {
            name: step
            for name, step in self.steps.items()
            if not self._stacked(name)
            or all(name in s.steps for s in all_storeys if name in s.floor.rooms)
        }
        changed = [name for name in self.floor.rooms if name not in steps]
        bare = self._furnish_all(changed, move_doors, too_late)
        rehung = set(self.doors) - set(self.floor.doors)
        disturbed = [n for n in steps if any(n in door.rooms for door in rehung)]
        bare += self._furnish_all(disturbed, False, too_late)
        if bare:
            reason = f"{NO_TIME} {counted(len(bare), 'room')}."
            place, level = self.floor.inside(bare[0]), self.floor.level
            self.unmet.append(
                Unmet(KIND, reason, tuple(bare), place, level, weight=CUSTOM_WEIGHT)
            )
        for name in (name for name in steps if name not in disturbed):
            earlier = self._earlier[name]
            self.pieces += earlier.shifted(steps[name])
            self.unmet += (
                replace(unmet, place=self.floor.inside(name)) for unmet in earlier.unmet
            )

    @cached_property
    def steps(self) -> dict[str, Point]:
        """How far each room has been shifted, of those that are otherwise the same."""
        return {
            name: step
            for name, was in self._earlier.items()
            if (step := was.step_to(marks_of(self.floor.rooms[name], self._gaps[name])))
            and self._has_its_list(name)
        }

    def _has_its_list(self, name: str) -> bool:
        """Tell whether a room's earlier pieces are those that the brief now names."""
        if self.floor.space(name).furniture is None:
            return True
        use, earlier = self._use(name), self._earlier[name]
        wants = self._rooms.wants(use) if use else []
        had = {piece.kind for piece in earlier.pieces}
        kinds = [{block.named for block in want.blocks} for want in wants]
        extras = {e.kind for want in wants for b in want.blocks for e in b.extras}
        built_in = BUILT_IN if "counter" in had else ()
        return had <= extras.union(built_in, *kinds) and bool(
            earlier.unmet or all(had & each for each in kinds)
        )

    def _stacked(self, name: str) -> bool:
        return self.floor.space(name).core and len(self._all_floors) > 1

    def _furnish_all(
        self, names: list[str], move_doors: bool, too_late: Callable[[], bool]
    ) -> list[str]:
        """Return the rooms that there was no time for.

        Small rooms go first: they most need their doors moved.
        """
        uses = {name: use for name in names if (use := self._use(name))}
        wants = self._rooms.wants
        if too_late():
            return list(uses)
        order = sorted(
            uses,
            key=lambda n: (not any(w.needed for w in wants(uses[n])), uses[n].area),
        )
        for done, name in enumerate(order):
            if too_late():
                return order[done:]
            what = self._furnish(name, uses[name], move_doors)
            self._settled.add(name)
            if what:
                self.unmet.append(self.floor.fault(KIND, name, what, CUSTOM_WEIGHT))
        return []

    def _use(self, name: str) -> Use | None:
        floor, room = self.floor, self.floor.rooms[name]
        listed, room_type = floor.space(name).furniture, floor.space(name).type
        kinds = None if listed is None else self._kinds[listed]
        if not (is_furnished(room_type) if kinds is None else kinds):
            return None
        relief = _RELIEVED_BY.get(room_type or "", ())
        relieved = bool(relief) and any(
            other.type in relief and other.group == room.group
            for other in floor.rooms.values()
        )
        home = floor.programme.use == "home" or room.group in self._flats
        length = round(sides(room.polygon)[1], 2)
        rise = floor.programme.height_of(floor.level)
        people = floor.space(name).people
        return Use(
            room_type, kinds, round(room.area, 2), length, rise, relieved, home, people
        )

    def _furnish(self, name: str, use: Use, move_doors: bool) -> str | None:
        """Add a room's pieces, and say what is wrong with them, if anything is."""
        floor, wants = self.floor, self._rooms.wants(use)
        net: Any = max(parts(self.nets[name]), key=lambda part: part.area, default=None)
        if net is None or net.area < 0.1:
            return _lacks([want.name for want in wants if want.needed])
        if use.type == "stair" and use.kinds is None:
            return self._add_flight(name, net)
        windows = [gap.segment for gap in self._gaps[name] if isinstance(gap, Window)]
        pipes = pipes_of(floor, name, any(want.taste.from_pipes for want in wants))
        for doors, how, move in self._attempts(name, windows, move_doors):
            bearings = Bearings(floor, name, doors)
            shell = bearings.shell(net, windows, pipes)
            if how == "as before":
                shell = bearings.recalling(shell, self._earlier[name])
            if found := self._rooms.arranged(shell, use, how):
                if move:
                    self.doors[self.doors.index(move[0])] = move[1]
                self.pieces += (
                    Piece(name, kind, bearings.back(ring), floor.level)
                    for kind, ring in found.pieces
                )
                return _lacks(found.missing)
        raise AssertionError("the last attempt always gives something")

    def _add_flight(self, name: str, net: Any) -> str | None:
        floors = [floor for floor in self._all_floors if name in floor.rooms]
        flight = flight_in(name, net, floors, self._rooms.catalogue.sizes["stair"])
        if flight is None:
            return _lacks(["stair"])
        ring, beneath = (
            tuple((round(x, 7) + 0.0, round(y, 7) + 0.0) for x, y in each)
            for each in (flight.ring, flight.beneath)
        )
        level, programme = self.floor.level, self.floor.programme
        self.pieces.append(Piece(name, "stair", ring, level, flight.turns))
        lowest = floors[1:] and self.floor is floors[0]
        if lowest and flight.walkable and programme.use == "home":
            open_to = (d for d in self.doors if d.opening and name in d.rooms)
            reach = grown(polygon(beneath), programme.wall_thickness)
            if any((reach & LineString(d.segment)).length > _ARM for d in open_to):
                self.pieces.append(Piece(name, "shelves", beneath, level))
        return None if flight.walkable else "has no flight that meets its doors"

    def _attempts(
        self, name: str, windows: Sequence[Segment], move_doors: bool
    ) -> Iterator[tuple[list[Door], How, tuple[Door, Door] | None]]:
        """Yield a room's doors, how hard to try with them, and the move they take."""
        floor = self.floor
        doors = [self.doors[number] for number in self._doors_of[name]]
        tried = [doors]
        if self._stacked(name):
            # With the doors of all storeys, a lift comes out the same on each.
            every = [d for f in self._all_floors for d in f.doors if name in d.rooms]
            tried = [every, doors] if all(door in every for door in doors) else tried
        if name in self._earlier and not self._earlier[name].unmet:
            yield tried[0], "as before", None
        tried[:0] = ([*doors, way] for way in ways_out(floor, name, windows))
        yield from ((each, "fully", None) for each in tried)
        loose = [
            d
            for d in doors
            if move_doors and not d.opening and self._settled.isdisjoint(d.rooms)
            if math.dist(*d.segment) <= max(WIDEST_LEAF, floor.programme.door_width)
        ]
        each = [[(door, new) for new in rehung(floor, name, door)] for door in loose]
        in_turn = filter(None, itertools.chain(*itertools.zip_longest(*each)))
        for door, new in itertools.islice(in_turn, _MOST_MOVES):
            if usable(floor, new, [other for other in self.doors if other is not door]):
                yield [new if d is door else d for d in doors], "quickly", (door, new)
        yield doors, "nearly", None


def _lacks(missing: Sequence[str]) -> str | None:
    names = list(dict.fromkeys(missing))
    return f"has no room for its {and_listed(names)}" if names else None
