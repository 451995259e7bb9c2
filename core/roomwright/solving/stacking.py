"""Give each room that has a choice a storey.

Rooms that must be together form a unit. Units are dealt out, the largest first, and
then moved and swapped, alone or by departments, for as long as that lowers the cost.
"""

from __future__ import annotations

import itertools
import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from shapely import Point, Polygon

from ..geometry.access import spread
from ..geometry.site import ground
from ..model.constants import ROOMS_SHARE
from ..model.programme import Programme, Space

# By the square of the share by which a storey is fuller or emptier than the mean.
_UNEVEN, _UNEVEN_AT_HOME = 100.0, 15.0
_OVERFULL = 2000.0  # by that of the share of its floor that it lacks for corridors
_DARK = 5.0  # by that of a storey's excess of rooms that need a piece of facade
_EMPTY = 1000.0
_LACKING, _NO_WC = 1.5, 4.0  # a storey without rooms of a type; half of it with one
_SPLIT, _FAR_SPLIT = 8.0, 3.0  # a department; and each storey between its parts
# For each room that the like storey above lacks, and for a storey's worth of such.
_UNLIKE, _UNLIKE_AREA = 0.05, 5.0
_WISH = 3.0  # the heaviest wish, for each storey between its rooms
# For each storey from the entrance, if a storey's worth of such rooms stood there.
_GROUNDED = {
    **dict.fromkeys(("entrance", "hall", "shop", "waiting", "dining", "gym"), 20.0),
    **dict.fromkeys(("kitchen", "workshop", "laundry", "treatment"), 8.0),
    **dict.fromkeys(("plant", "consulting", "library", "changing"), 3.0),
}
_CROWD = 60  # people, who count as a hall does
_UPSTAIRS = {"bedroom": 6.0}  # likewise, if they stood at the entrance
# The same in a home, for each room.
_BY_DAY = {
    **dict.fromkeys(("living", "living_kitchen", "kitchen", "dining"), 20.0),
    **dict.fromkeys(("entrance", "workshop", "toilet", "laundry", "plant"), 1.0),
    "office": 0.2,
}
_BY_NIGHT = {"bedroom": 2.0, "bathroom": 1.5, "dressing": 1.5}
_TRIES_PER_UNIT, _MOST_TRIES = 200, 8000
_SWAPS, _WHOLE = 0.6, 0.15  # shares of the tries
_HEAT = 0.5  # the rise in cost that is often taken at the start


@dataclass(eq=False)
class _Unit:
    """Rooms that go on one storey, and what that costs on each that they may."""

    spaces: list[Space]
    costs: dict[int, float]
    kind: int  # units of a kind can stand in for each other
    level: int | None = None

    def __post_init__(self) -> None:
        self.area = sum(space.usual_area for space in self.spaces)
        self.voids = [
            (n, s.usual_area) for s in self.spaces for n in range(1, s.storeys)
        ]
        lit = (s for s in self.spaces if s.daylight or s.likes_daylight)
        self.front = sum(math.sqrt(space.usual_area) for space in lit)
        kind = max(self.spaces, key=lambda space: space.usual_area).type
        self.type = "toilet" if kind == "bathroom" else kind
        self.group = next((s.group for s in self.spaces if s.group), None)
        self.wishes: list[tuple[_Unit, float]] = []


def levels_for(programme: Programme) -> dict[str, int]:
    """Return a level for each room that has a choice. It is the same every time."""
    units = _units(programme)
    stack = _Stack(programme, units)
    stack.deal()
    stack.improve()
    return {  # copies count from the ground up
        space.id: level
        for alike in stack.kinds.values()
        for unit, level in zip(alike, sorted(unit.level or 0 for unit in alike))
        for space in unit.spaces
        if level in space.levels
    }


def _units(programme: Programme) -> list[_Unit]:
    rooms = {space.id: space for space in programme.spaces if not space.core}
    links = [k for k in programme.links if {k.a, k.b} <= rooms.keys()]
    pairs = [(k.a, k.b) for k in links if k.must and k.kind != "apart"]
    share = sum(room.usual_area for room in rooms.values()) / len(programme.levels)
    flats: dict[str | None, list[Space]] = defaultdict(list)
    for room in rooms.values():
        flats[programme.flat_of(room)].append(room)
    for name, flat in flats.items():  # what lies behind a door of its own
        if name and sum(room.usual_area for room in flat) * ROOMS_SHARE <= share:
            pairs += ((flat[0].id, room.id) for room in flat)
    tied = defaultdict(list)
    for a, b in pairs:
        tied[a].append(b)
        tied[b].append(a)
    wishes = [k for k in links if k.weight and k.kind in ("adjacent", "open", "near")]
    wishing = {name for link in wishes for name in (link.a, link.b)}
    unit_of: dict[str, _Unit] = {}
    kinds: dict[object, tuple[int, dict[int, float]]] = {}
    for name in rooms:
        if name not in unit_of:
            spaces = [rooms[each] for each in spread([name], tied.__getitem__)]
            key = tuple(
                replace(s, id=s.id * (s.id in wishing), name=None) for s in spaces
            )
            if key not in kinds:
                kinds[key] = len(kinds), _costs(programme, spaces, share)
            unit = _Unit(spaces, kinds[key][1], kinds[key][0])
            unit_of.update((space.id, unit) for space in spaces)
    heaviest = max((link.weight or 0 for link in wishes), default=1.0)
    for link in wishes:
        first, second = unit_of[link.a], unit_of[link.b]
        for unit, other in ((first, second), (second, first)) * (first is not second):
            unit.wishes.append((other, _WISH * (link.weight or 0) / heaviest))
    return list(dict.fromkeys(unit_of.values()))


def _costs(programme: Programme, unit: list[Space], share: float) -> dict[int, float]:
    """Return the levels that some rooms may stand on, with what each costs."""
    allowed = set.intersection(*({*s.allowed} for s in unit))
    levels = sorted(allowed) or [unit[0].level]
    for space in unit:
        levels = [n for n in levels if _suits(programme, space, n)] or levels
    down, up, home = 0.0, 0.0, programme.use == "home"
    for space in unit:
        large = (space.people or 0) > _CROWD or space.storeys > 1
        kind = "hall" if large else space.type or ""
        if not home:
            down += _GROUNDED.get(kind, 0) * space.usual_area / share
            up += _UPSTAIRS.get(kind, 0) * space.usual_area / share
        else:
            down, up = down + _BY_DAY.get(kind, 0), up + _BY_NIGHT.get(kind, 0)
    entrance = programme.entrance_level
    return {n: down * abs(n - entrance) + up * (n <= entrance) for n in levels}


def _suits(programme: Programme, space: Space, level: int) -> bool:
    """Tell whether a storey has what a room needs: the street, height, a place."""
    halls = (s for s in programme.spaces if s.type == "entrance" and not s.group)
    lobby = space.type == "entrance" and space is next(halls, None)
    at_the_street = lobby or space.outside_door or space.type == "garage"
    if at_the_street and level != programme.entrance_level:
        return False
    if space.storeys > 1 and level + space.storeys - 1 > programme.levels[-1]:
        return False
    envelope = programme.envelope_on(level)
    place = Polygon(space.polygon).centroid if space.polygon else space.at
    return not envelope or (
        (not place or Polygon(envelope.outline).intersects(Point(place)))
        and (bool(envelope.ducts) or not (space.duct or space.duct_distance))
    )


Move = list[tuple[_Unit, "int | None"]]


class _Stack:
    """The storeys, and what stands on each."""

    def __init__(self, programme: Programme, units: list[_Unit]) -> None:
        self._units, self._levels = units, programme.levels
        shells = {n: programme.envelope_on(n) for n in self._levels}
        cores = sum(space.usual_area for space in programme.spaces if space.core)
        need = sum(u.area + sum(area for _, area in u.voids) for u in units)
        need += cores * len(shells)
        self._floor = {n: ground(s).area if s else need for n, s in shells.items()}
        self._facade = {n: ground(s).length if s else 1.0 for n, s in shells.items()}
        self._share = need / len(shells)
        self._fill = need / sum(self._floor.values())
        self._lit = sum(u.front for u in units) / sum(self._facade.values()) or 1.0
        home = programme.use == "home"
        self._uneven = _UNEVEN_AT_HOME if home else _UNEVEN
        self._full = 1.0 if home else ROOMS_SHARE  # a home's rooms yield to its stair
        upper = [n for n in self._levels if n > programme.entrance_level]
        self._twins = {
            n: [m for m in (n - 1, n + 1) if m in upper and shells[m] == shells[n]]
            for n in upper
        }
        self._load = dict.fromkeys(self._levels, cores + 0.0)
        self._front = dict.fromkeys(self._levels, 0.0)
        self._count: Counter[int] = Counter()
        self._types: Counter[tuple[str | None, int]] = Counter()
        self._alike: Counter[tuple[int, int]] = Counter()
        self._parts: dict[str, Counter[int]] = defaultdict(Counter)
        self._departments: dict[str, list[_Unit]] = defaultdict(list)
        self.kinds: dict[int, list[_Unit]] = defaultdict(list)
        for unit in units:
            self.kinds[unit.kind].append(unit)
            if unit.group and len(unit.costs) > 1:
                self._departments[unit.group].append(unit)

    def deal(self) -> None:
        """Put each department, and each other unit, where it then costs least."""
        free = {unit for units in self._departments.values() for unit in units}
        blocks = [[unit] for unit in self._units if unit not in free]
        blocks += self._departments.values()
        blocks.sort(key=lambda b: (len(b[0].costs) > 1, -sum(u.area for u in b)))
        for block in blocks:
            levels = [*block[0].costs]
            if block[0].voids:  # once others stand round it, it would hardly move down
                levels = [min(levels, key=block[0].costs.__getitem__)]
            moves: list[Move] = [
                [(u, n if n in u.costs else min(u.costs)) for u in block]
                for n in levels
            ]
            self._make(min(moves, key=self._cost_of) if moves[1:] else moves[0])

    def improve(self) -> None:
        """Anneal, and end on the best that was seen."""
        free = [unit for unit in self._units if len(unit.costs) > 1]
        rng, tries = random.Random(0), min(_TRIES_PER_UNIT * len(free), _MOST_TRIES)
        since_best: Move = []
        above_best, done = 0.0, 0
        while done < tries:
            move = list(self._some_move(free, rng))
            done += max(1, len(move) // 2)
            back: Move = [(unit, unit.level) for unit, _ in move]
            rise = self._make(move)
            if rise > _HEAT * (1 - done / tries) ** 3 * rng.expovariate(1):
                self._make(back)
                continue
            above_best += rise
            since_best += back
            if above_best < 0:
                above_best, since_best = 0.0, []
        self._make(since_best[::-1])

    def _some_move(
        self, free: Sequence[_Unit], rng: random.Random
    ) -> Iterator[tuple[_Unit, int | None]]:
        """Move a unit, or its department's part of its storey; or swap two such.

        A large unit may also be swapped for several small ones of a kind.
        """
        first, second = rng.choice(free), rng.choice(free)
        swap = first.level != second.level and rng.random() < _SWAPS
        level = second.level if swap else rng.choice([*first.costs])
        whole = rng.random() < _WHOLE
        for unit, to in [(first, level), (second, first.level)][: 1 + swap]:
            along, most = self.kinds[unit.kind], max(round(first.area / unit.area), 1)
            if whole and unit.group:
                along, most = self._departments[unit.group], len(free)
            able = (u for u in along if u.level == unit.level and to in u.costs)
            yield from ((each, to) for each in itertools.islice(able, most))

    def _cost_of(self, move: Move) -> float:
        back: Move = [(unit, unit.level) for unit, _ in move]
        rise = self._make(move)
        self._make(back)
        return rise

    def _make(self, move: Move) -> float:
        """Move some units, and return the rise in cost."""
        rise = 0.0
        for unit, level in move:
            if unit.level is not None:
                rise += self._add(unit, unit.level, -1)
            unit.level = level
            if level is not None:
                rise += self._add(unit, level, 1)
        return rise

    def _add(self, unit: _Unit, level: int, sign: int) -> float:
        before = self._cost_at(unit, level)
        self._load[level] += sign * unit.area
        self._front[level] += sign * unit.front
        self._count[level] += sign
        self._types[unit.type, level] += sign
        self._alike[unit.kind, level] += sign
        if unit.group:
            self._parts[unit.group][level] += sign * math.ceil(unit.area)
        own = unit.costs[level]
        for other, weight in unit.wishes:
            own += 0 if other.level is None else weight * abs(other.level - level)
        rise = self._cost_at(unit, level) - before + sign * own
        for up, area in unit.voids:
            if level + up in self._load:
                rise -= self._fullness(level + up)
                self._load[level + up] += sign * area
                rise += self._fullness(level + up)
        return rise

    def _cost_at(self, unit: _Unit, level: int) -> float:
        """Return the costs that change when a unit comes to a storey, or leaves it."""
        cost = self._fullness(level) + _EMPTY * (not self._count[level])
        lacking = _NO_WC if unit.type == "toilet" else _LACKING * bool(unit.type)
        cost += lacking / (1 + self._types[unit.type, level])
        crowded = self._front[level] / self._facade[level] / self._lit
        cost += _DARK * max(0.0, crowded - 1) ** 2
        here = self._alike[unit.kind, level]
        for twin in () if unit.group else self._twins.get(level, ()):
            unlike = abs(here - self._alike[unit.kind, twin])
            cost += unlike * (_UNLIKE + _UNLIKE_AREA * unit.area / self._share)
        areas = self._parts[unit.group].items() if unit.group else ()
        if parts := {n: area for n, area in areas if area}:
            together = sum(a * a for a in parts.values()) / sum(parts.values()) ** 2
            between = max(0, max(parts) - min(parts) - 1)
            cost += _SPLIT * (1 - together + len(parts) / 4) + _FAR_SPLIT * between
        return cost

    def _fullness(self, level: int) -> float:
        fill = self._load[level] / self._floor[level]
        over = max(0.0, fill - max(self._fill, self._full))
        return self._uneven * (fill / self._fill - 1) ** 2 + _OVERFULL * over**2
