"""The lobby and the listed rooms of a block's storey, in the place of some flats.

The flats that stay are those of the storey above, so walls and pipes run through. The
others make way in zones, each of which the planner lays out beside the corridor.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import shapely
from shapely import Geometry, LineString, Polygon
from shapely.ops import substring

from ...geometry.access import spread
from ...geometry.outside import street_side
from ...geometry.shapes import grown, parts, shape_walls, welded, without_slivers
from ...geometry.walls import along, beside, length_of, outward, point_at, walls_of
from ...model import Plan
from ...model.escape import people_in
from ...model.geometry import Segment
from ...model.programme import Link, Programme, Space
from ...model.room_types import SHAFTS, SPARE
from ...model.words import and_listed
from ...search.job import Job
from .assembly import LOBBY, WAY
from .cores import landings_of, trimmed, within
from .interiors import planned, ring_of, shell_of
from .plate import Common, Division, Plate
from .rims import ON

_LOBBY_WIDTH, _LEAST_LOBBY = 2.6, 12.0  # metres, and m², of a usual one
_NARROWEST_LOBBY = 2.0
_A_DOORWAY, _STREET_DOOR = 3.5, 1.75  # a shorter entrance has this door in its middle
_LOBBY_PLAY, _STORE_PLAY = (0.5, 1.8), (0.25, 1.8)  # times their usual areas
_PASSAGES = 0.08  # of the rooms' area, for ways among them
_LEAST_STORE, _LEAST_SPARE = 5.0, 45.0  # m² left over
_CROWDED = 0.5  # of a storey; rooms that take so much may put out all its flats
_NEIGHBOURS = 2.0  # metres of wall between two flats that join into a zone
_AROUND = 4.0  # metres of corridor beyond a zone, which the planner is shown
_WIDENINGS = 2  # of a zone in which the rooms find no place
_HAIR = 1e-3
# Costs, as of a m² of flat that is given up.
_FROM_THE_LOBBY, _FROM_A_STAIR = 1.0, 6.0  # for each metre
_OFF_THE_STREET, _WRONG_SIDE = 120.0, 1000.0


class Shared(NamedTuple):
    """What stays of a division, and the rooms of each zone that made way."""

    division: Division
    zones: Sequence[Plan] = ()


@dataclass
class _Zone:
    """Some shells, by their numbers; their rooms; the wall for a lobby's door."""

    shells: list[int]
    spaces: list[Space] = field(default_factory=list)
    door: Segment | None = None


def shared_on(
    job: Job, storey: Programme, plate: Plate, division: Division
) -> Shared | None:
    """Return a storey with its lobby and its rooms; None if they find no place."""
    (level,) = storey.levels
    if level and not storey.spaces and division.shells:
        return Shared(division)
    job.say(f"Placing the shared rooms of level {level}")
    zoning = _Zoning(job, storey, plate, division)
    zones = zoning.zones()
    for _ in range(1 + _WIDENINGS):
        if not zones or len(_taken(zones)) == len(division.shells):
            zones = []
            break
        outcome = zoning.laid_out(zones)
        if isinstance(outcome, Shared):
            return outcome
        if not zoning.widen(outcome, zones):
            break
    # Rather another division than a storey that lies empty.
    crowded = sum(s.usual_area for s in storey.spaces) > _CROWDED * plate.shape.area
    found = zoning.without_flats() if crowded or not zones else None
    if found is None and not job.over:
        names = and_listed([storey.called(s.id) for s in storey.spaces] or ["a lobby"])
        job.suspicion = (
            f"On level {level}, no place was found round the stairs for {names}. Make "
            "rooms smaller, ease them, or draw the cores."
        )
    return found


class _Zoning:
    """A storey whose flats may make way."""

    def __init__(
        self, job: Job, storey: Programme, plate: Plate, division: Division
    ) -> None:
        envelope = storey.envelope
        assert envelope
        self._job, self._storey, self._envelope = job, storey, envelope
        self._plate, self._division = plate, division
        self._shapes = [shell.shape for shell in division.shells]
        self._walls = [shape_walls(shape) for shape in self._shapes]
        self._ways = division.ways or plate.ways
        self._shafts = [c for c in division.commons if c.type in SHAFTS]
        self._stairs = [c.shape for c in self._shafts if c.type == "stair"]
        self._entered, outer = storey.levels == [0], walls_of(envelope.outline)
        self._open = list(beside(along(outer, plate.facades), envelope.windows))
        self._street = [w for w in outer if self._faces(w, street_side(storey))]
        if envelope.entrance:
            self._street = [w for w in outer if along([w], [envelope.entrance])]
        self._solved: dict[object, Plan | None] = {}

    def _faces(self, wall: Segment, side: str) -> bool:
        return self._storey.side_faced(outward(wall)) == side

    def zones(self) -> list[_Zone]:
        """Return the shells that make way; none if the rooms need the whole floor."""
        zones: list[_Zone] = []
        if self._entered:
            self._add_lobbies(zones)
        for spaces in _bundles(self._storey):
            taken, options = _taken(zones), []
            free = [_Zone([n]) for n in range(len(self._shapes)) if n not in taken]
            for zone in zones[:1] if _lobby_in(spaces) and zones else zones + free:
                if shells := self._grown(zone, spaces, taken):
                    cost = self._area({*shells} - taken) + self._flaw(shells, spaces)
                    if zones:
                        gap = self._whole(shells).distance(self._whole(zones[0].shells))
                        cost += _FROM_THE_LOBBY * gap
                    options.append((cost, zone, shells))
            if not options:
                return []
            _, zone, shells = min(options, key=lambda option: option[0])
            zone.shells, zone.spaces = shells, zone.spaces + spaces
            if zone not in zones:
                zones.append(zone)
        return zones

    def _add_lobbies(self, zones: list[_Zone]) -> None:
        """Add the lobby, one for each exit, and for stairs that are far from both."""
        entrance, plate = self._envelope.entrance, self._plate
        self._add_lobby(zones, [entrance] if entrance else self._open, self._stairs)
        for line in self._envelope.exits:
            self._add_lobby(zones, [line], self._stairs)
        strict = plate.limits_stated or plate.limits.ways_out(plate.people) > 1
        near = (plate.limits.dead_end if strict else plate.limits.longest_walk) / 2
        for stair in self._stairs:
            way = min(self._ways, key=stair.distance)
            lobbies = (self._whole(zone.shells) for zone in zones)
            served = any(
                each.distance(way) < _HAIR and each.distance(stair) < near
                for each in lobbies
            )
            if not (served or self._has_a_door(stair)):
                self._add_lobby(zones, self._open, [stair])

    def _has_a_door(self, stair: Polygon) -> bool:
        """Tell whether a stair will get a street door of its own."""
        walls = along(shape_walls(stair), self._open)
        wide = any(math.dist(*wall) >= self._plate.door for wall in walls)
        return self._entered and wide and self._plate.limits.one_way_out < math.inf

    def _add_lobby(
        self, zones: list[_Zone], walls: list[Segment], stairs: list[Polygon]
    ) -> None:
        """Add a zone from some of the outer walls to one of some stairs."""
        ways = shapely.union_all([min(self._ways, key=s.distance) for s in stairs])
        places = [
            (n, door)
            for n, own in enumerate(self._walls)
            for door in along(own, walls)
            if n not in _taken(zones) and self._shapes[n].distance(ways) < _HAIR
        ]

        def cost(place: tuple[int, Segment]) -> float:
            shape, door = self._shapes[place[0]], LineString(place[1])
            walk = min(shape.centroid.distance(s) + door.distance(s) for s in stairs)
            aside = not along([place[1]], self._street)
            return float(shape.area + _FROM_A_STAIR * walk + _OFF_THE_STREET * aside)

        least = min(length_of(walls) - _HAIR, _NARROWEST_LOBBY)
        if wide := [place for place in places if math.dist(*place[1]) >= least]:
            number, door = min(wide, key=cost)
            zones.append(_Zone([number], door=door))
        elif places and not walls[1:]:  # the door lies at a party wall
            zones.append(_Zone(sorted({n for n, _ in places}), door=walls[0]))

    def _area(self, shells: Iterable[int]) -> float:
        return float(sum(self._shapes[n].area for n in shells))

    def _whole(self, shells: Iterable[int]) -> Geometry:
        return _joined([self._shapes[n] for n in shells])

    def _need(self, spaces: Sequence[Space], door: Segment | None) -> float:
        """Return the floor that some rooms take, with a lobby if there is a door."""
        area = sum(space.usual_area for space in spaces)
        if spaces[1:]:
            area *= 1 + _PASSAGES
        if door and not _lobby_in(spaces):
            depth = min(map(LineString(door).distance, self._ways))
            area += max(_LOBBY_WIDTH * depth, _LEAST_LOBBY)
        return area

    def _beside(self, shells: Sequence[int], taken: set[int]) -> list[int]:
        """Return the free neighbours of some shells, the smallest first."""
        walls = [wall for n in shells for wall in self._walls[n]]
        free = (n for n in range(len(self._shapes)) if n not in {*taken, *shells})
        near = (
            n for n in free if length_of(along(self._walls[n], walls)) > _NEIGHBOURS
        )
        return sorted(near, key=lambda n: self._shapes[n].area)

    def _grown(self, zone: _Zone, spaces: list[Space], taken: set[int]) -> list[int]:
        """Return a zone's shells with the neighbours that more rooms need, or none."""
        need = self._need([*zone.spaces, *spaces], zone.door)
        pins = [pin for space in spaces if (pin := _pin(space))]
        under = {n for n, s in enumerate(self._shapes) if any(map(s.intersects, pins))}
        more = under - {*zone.shells}
        if more & taken or (under and more == under):
            return []
        shells = [*zone.shells, *sorted(more)]
        while (lacking := need - self._area(shells)) > 0:
            if not (free := self._beside(shells, taken)):
                return []
            compact = min(
                free, key=lambda n: self._whole([*shells, n]).convex_hull.length
            )
            shells.append(
                next((n for n in free if self._area([n]) >= lacking), compact)
            )
        return shells

    def _flaw(self, shells: list[int], spaces: list[Space]) -> float:
        """Price rooms that would not face as they should, and shops off the street."""
        walls = along([w for n in shells for w in self._walls[n]], self._plate.facades)
        front, flaw = length_of(along(walls, self._street)), 0.0
        for space in spaces:
            faced = (any(self._faces(w, side) for w in walls) for side in space.faces)
            if not all(faced):
                flaw += _WRONG_SIDE
            if space.type == "shop":
                flaw += _OFF_THE_STREET * max(0, 1 - front / space.usual_area**0.5)
        return flaw

    def widen(self, zone: _Zone, zones: list[_Zone]) -> bool:
        """Give a zone its smallest neighbour; tell whether it has one."""
        free = self._beside(zone.shells, _taken(zones))
        zone.shells += free[:1]
        return bool(free)

    def laid_out(self, zones: list[_Zone]) -> Shared | _Zone:
        """Return the storey with its zones planned, or the first that cannot be."""
        division, ways = self._division, self._ways
        kept = [n for n in range(len(self._shapes)) if n not in _taken(zones)]
        floors = [self._whole(zone.shells) for zone in zones]
        others = [c for c in division.commons if c.type != "corridor"]
        if not self._plate.drawn:
            served = [*(self._shapes[n] for n in kept), *(c.shape for c in others)]
            ways = [self._shortened(way, served, zones) for way in ways]
        for piece in _rest(shapely.union_all(self._ways), ways):
            n = int(
                shapely.area(shapely.intersection(grown(piece, ON), floors)).argmax()
            )
            floors[n] = _joined([floors[n], piece])
        plans = []
        for zone, floor in zip(zones, floors):
            if (plan := self._planned(floor, zone, ways)) is None:
                return zone
            plans.append(plan)
        commons = [*(Common("corridor", way) for way in ways), *others]
        shells = [division.shells[n] for n in kept]
        return Shared(
            Division(commons, shells, [division.flaws[n] for n in kept]), plans
        )

    def _shortened(
        self, way: Polygon, served: list[Polygon], zones: list[_Zone]
    ) -> Polygon:
        """Return a corridor without the ends that only lead further into a zone."""
        walls, door = shape_walls(way), self._plate.door
        fronts = along(walls, [wall for shape in served for wall in shape_walls(shape)])
        for zone in zones:
            own = along(walls, [wall for n in zone.shells for wall in self._walls[n]])
            goal = (
                LineString(zone.door)
                if zone.door
                else min(self._stairs, key=way.distance)
            )
            if wide := [LineString(wall) for wall in own if math.dist(*wall) > door]:
                line = min(wide, key=goal.distance)
                at = line.project(goal.centroid)
                first, last = substring(line, max(at - door, 0), at + door).coords
                fronts.append((first, last))
        return trimmed(self._plate, way, fronts)

    def without_flats(self) -> Shared | None:
        """Return the storey as one zone, round the stairs and their landings."""
        plate, shafts = self._plate, [shaft.shape for shaft in self._shafts]
        landings = plate.landings or landings_of(plate, self._ways, self._shafts)
        ways = _rest(_joined([*landings, *plate.drawn]) & plate.shape, shafts)
        floor = _joined(_rest(plate.shape, [*shafts, *ways]))
        zone, linked = _Zone([], list(self._storey.spaces)), ways
        if self._entered:
            walls = along([w for p in parts(floor) for w in shape_walls(p)], self._open)
            walls = along(walls, self._street) or walls
            zone.door = self._envelope.entrance or max(walls, key=_length, default=None)
        if zone.door:
            main = min(self._stairs, key=LineString(zone.door).distance)
            inner = (s for s in self._stairs if s is main or not self._has_a_door(s))
            linked = list({min(ways, key=stair.distance): None for stair in inner})
        plan = self._planned(floor, zone, linked)
        commons = [*(Common("corridor", way) for way in ways), *self._shafts]
        return Shared(Division(commons, [], []), [plan]) if plan else None

    def _planned(
        self, floor: Geometry, zone: _Zone, ways: list[Polygon]
    ) -> Plan | None:
        """Return a zone's rooms. The stretches of corridor beside it are among them."""
        near, rim = grown(floor.convex_hull, _AROUND), grown(floor, ON)
        given = [
            within(near, w) for w in ways if (w & rim).area > ON * self._plate.door
        ]
        whole, key = _joined([floor, *given]), (floor, *given, *zone.spaces)
        if not (given and isinstance(whole, Polygon)):
            return None
        if key not in self._solved:
            self._solved[key] = self._best(self._programme(whole, floor, zone, given))
        if (plan := self._solved[key]) is None:
            return None
        # Other doors to the outside are made later, with the whole storey in view.
        outside = [door for door in plan.doors if None in door.rooms]
        crowded = {s.id for s in zone.spaces if self._entered and self._crowded(s)}
        kept = [door for door in outside if door.rooms[0] in crowded]
        inside = (door for door in plan.doors if None not in door.rooms)
        front = outside[:1] if zone.door else []
        return replace(plan, doors=(*front, *kept, *inside))

    def _crowded(self, space: Space) -> bool:
        return people_in(space, space.usual_area) > self._plate.limits.one_way_out

    def _best(self, programme: Programme) -> Plan | None:
        """A home's customs waste the least floor, but know nothing of crowds."""
        crowd = any(self._crowded(s) for s in programme.spaces if s.type != SPARE)
        for use in ("flats",) if crowd else ("home", "flats"):
            found = planned(self._job, replace(programme, use=use))
            if plans := [each.plan for each in found if each.valid]:
                return max(plans, key=lambda plan: plan.score)
        return None

    def _programme(
        self, whole: Polygon, floor: Geometry, zone: _Zone, given: list[Polygon]
    ) -> Programme:
        storey, names = self._storey, {space.id for space in zone.spaces}
        left = (floor & self._plate.ground).area - self._need(zone.spaces, zone.door)
        spaces = [*(replace(s, level=0) for s in zone.spaces), *self._added(zone, left)]
        links = [link for link in storey.links if {link.a, link.b} <= names]
        if door := zone.door:
            way = given.index(min(given, key=LineString(door).distance))
            lobby = _lobby_in(spaces) or ""
            links.append(
                Link(lobby, f"{WAY}{way}", "adjacent", None, 1, storey.door_width)
            )
            if _STREET_DOOR < (length := _length(door)) < _A_DOORWAY:
                jamb = (length - _STREET_DOOR) / 2
                door = point_at(door, jamb), point_at(door, length - jamb)
        else:
            outer = along(shape_walls(given[0]), walls_of(ring_of(whole)))
            door = max(outer, key=_length, default=None)
        spaces += (
            Space(f"{WAY}{n}", type="corridor", polygon=ring_of(way))
            for n, way in enumerate(given)
        )
        return replace(
            self._plate.programme,
            spaces=tuple(spaces),
            links=tuple(links),
            envelope=replace(shell_of(self._plate, whole), entrance=door),
            corridor_width=storey.clear_corridor,
            entered=True,
            entrance_level=0,
            flats=(),
            escape=None,
            max_travel=math.inf,
        )

    def _added(self, zone: _Zone, left: float) -> Iterator[Space]:
        """Yield a lobby where none is listed, and a room for the floor that is left."""
        if zone.door and not _lobby_in(zone.spaces):
            usual = self._need((), zone.door)
            if 0 < left < _LEAST_STORE:
                usual += left
            area = _LOBBY_PLAY[0] * usual, _LOBBY_PLAY[1] * usual
            yield Space(LOBBY, "Lobby", "entrance", usual, area, _NARROWEST_LOBBY)
        if left >= _LEAST_STORE:
            name, kind = (
                ("Spare", SPARE) if left > _LEAST_SPARE else ("Store", "storage")
            )
            area = _STORE_PLAY[0] * left, _STORE_PLAY[1] * left
            yield Space(f"({name})", name, kind, area=area)


def _bundles(storey: Programme) -> list[list[Space]]:
    """Return the rooms that are to touch or be near; the pinned first, then by size."""
    pairs = [{link.a, link.b} for link in storey.links if link.kind != "apart"]

    def related(name: str) -> list[str]:
        return [other for pair in pairs if name in pair for other in pair]

    names = dict.fromkeys(frozenset(spread([name], related)) for name in storey.by_id)
    return sorted(
        ([space for space in storey.spaces if space.id in some] for some in names),
        key=lambda some: (not any(map(_pin, some)), -sum(s.usual_area for s in some)),
    )


def _taken(zones: Iterable[_Zone]) -> set[int]:
    return {number for zone in zones for number in zone.shells}


def _lobby_in(spaces: Iterable[Space]) -> str | None:
    return next((space.id for space in spaces if space.type == "entrance"), None)


def _length(wall: Segment) -> float:
    return math.dist(*wall)


def _pin(space: Space) -> Geometry | None:
    """Return the floor that a room is drawn on, or pinned to."""
    if space.polygon:
        return grown(Polygon(space.polygon), -ON)
    return space.at and shapely.Point(space.at)


def _joined(shapes: Sequence[Geometry]) -> Geometry:
    return welded(shapes, _HAIR).simplify(_HAIR / 10)


def _rest(floor: Geometry, taken: Sequence[Polygon]) -> list[Polygon]:
    """Return the pieces of a floor that some shapes leave, without hairlines."""
    rest = floor.difference(shapely.union_all(taken))
    return parts(without_slivers(rest, 2 * _HAIR))
