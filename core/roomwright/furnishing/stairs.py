"""Find the flight that a stair room takes: one that is stepped on and off at a door."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from shapely import LineString, Polygon

from ..geometry.floor import Floor
from ..geometry.shapes import grown, parts, shape_walls
from ..model.flights import GRADES, Grade, Turns
from ..model.furniture import Size
from ..model.geometry import Box, Ring, Segment
from .interior import Frame

_PLAY = 0.005
_HIGH_PART = 0.6  # metres of a flight's run
_PERSON = 0.6  # metres across
_WIDEST_FLIGHT = 1.45  # a wider box would be taken for two
# Each form, with its number of quarter turns and the ways in which it may turn.
_FORMS = (
    ("half-turn", 0, ((-1, 1), (1, -1))),
    ("straight", 0, ((0, 0),)),
    ("quarter-turn", 1, ((0, -1), (0, 1), (-1, 0), (1, 0))),
    ("quarter-turn", 2, ((-1, -1), (1, 1), (-1, 1), (1, -1))),
)


class Flight(NamedTuple):
    """A stair's box, its back first, and where it is stepped on and off."""

    ring: Ring
    turns: Turns
    walkable: bool
    beneath: Ring  # the floor under its last treads, where there is headroom


class _Stop(NamedTuple):
    """A storey of a stair: its doors to other rooms, and the ends that it needs."""

    doors: tuple[Segment, ...]
    leaves: tuple[Segment, ...]  # those of them that open into the stair
    ends: tuple[bool, bool]  # the foot and the head


def flight_in(
    name: str, net: Polygon, floors: Sequence[Floor], least: Size
) -> Flight | None:
    """Return the easiest flight that suits all a stair's storeys, if any fits."""
    programme, stops, exits = floors[0].programme, set(), set()
    for floor in floors:
        own = [door for door in floor.doors if name in door.rooms]
        inner = [door for door in own if None not in door.rooms] or own
        exits |= {door.segment for door in own if door not in inner}
        doors = tuple(door.segment for door in inner)
        leaves = tuple(door.segment for door in own if door.swings_into == name)
        ends = floor is not floors[-1] or len(floors) == 1, floor is not floors[0]
        if doors:
            stops.add(_Stop(doors, leaves, ends))
    rise = max(programme.height_of(floor.level) for floor in floors[:-1] or floors)
    reach = programme.wall_thickness / 2 + 2 * _PLAY
    return _best(net, frozenset(stops), frozenset(exits), rise, least, reach)


@functools.lru_cache(maxsize=64)  # each storey asks, and so does each plan
def _best(
    net: Polygon,
    stops: frozenset[_Stop],
    exits: frozenset[Segment],
    rise: float,
    least: Size,
    reach: float,
) -> Flight | None:
    """An exit is left clear if that takes no steeper flight; else it lies beneath."""
    room, best, fewest = grown(net, _PLAY), None, (math.inf, True)
    for grade in GRADES:
        grade = grade._replace(width=max(grade.width, least.width))
        for frame, box, ways in _boxes(net, grade, rise, least):
            flight = Polygon(ring := frame.ring(box))
            if not room.covers(flight):
                continue
            floor = _Floor(room, flight, reach)
            for turns in ways:
                ends = [frame.ring(end) for end in _landings(box, turns, least.clear)]
                faults = sum(floor.faults(stop, ends) for stop in stops)
                if (rank := (faults, any(map(floor.blocks, exits)))) < fewest:
                    beneath = frame.ring(_beneath(box, turns))
                    best, fewest = Flight(ring, turns, not faults, beneath), rank
                if fewest == (0, False):
                    return best
        if best and best.walkable:
            break
    return best


def _boxes(
    net: Polygon, grade: Grade, rise: float, least: Size
) -> Iterator[tuple[Frame, Box, Sequence[Turns]]]:
    """Yield boxes along each wall, with the ways in which they may turn."""
    frames = [Frame.on(wall) for wall in shape_walls(net)]
    forms = (each for each in _FORMS if grade.winds or not each[1])
    for (form, quarters, ways), frame in itertools.product(forms, frames):
        flights = 2 if form == "half-turn" else 1
        depth = max(frame.local(point)[1] for point in net.exterior.coords)
        # A flight is as wide as its room, if it can be.
        for width in (frame.length / flights, grade.width):
            across, length = grade._replace(width=width).box(form, rise, quarters)
            length = max(length, least.depth)
            beside, before = frame.length - across, depth - length
            widest = max(_WIDEST_FLIGHT, grade.width * (flights - 1))
            if min(beside, before, width - grade.width, widest - width) < -_PLAY:
                continue
            spans = [(0.0, depth)] if before < least.clear else []
            spans.append((0.0, length))
            if flights == 1:
                spans += [(before, depth), (before / 2, depth - before / 2)]
            for x in dict.fromkeys((0.0, beside, beside / 2)):
                yield from ((frame, (x, a, x + across, b), ways) for a, b in spans)


def _landings(box: Box, turns: Turns, depth: float) -> Iterator[Box]:
    """Yield the floor before the first tread, and that beyond the last."""
    left, back, right, front = box
    width = right - left
    for at_foot, side in zip((True, False), turns):
        if width > _WIDEST_FLIGHT + _PLAY:
            start = left if side < 0 else left + width / 2
            yield start, front, start + width / 2, front + depth
        elif side:
            x = left - depth if side < 0 else right
            y = front - width if at_foot else back
            yield x, y, x + depth, y + width
        else:
            y = front if at_foot else back - depth
            yield left, y, right, y + depth


def _beneath(box: Box, turns: Turns) -> Box:
    left, back, right, front = box
    if right - left <= _WIDEST_FLIGHT + _PLAY:
        return left, back, right, back + _HIGH_PART
    start = left if turns[1] < 0 else (left + right) / 2
    return start, front - _HIGH_PART, start + (right - left) / 2, front


class _Floor:
    """What is left of a room beside a flight."""

    def __init__(self, room: Any, flight: Polygon, reach: float) -> None:
        self._room, self._flight, self._reach = room, flight, reach
        self._free = parts(grown(room.difference(flight), -_PERSON / 2))

    def faults(self, stop: _Stop, ends: Sequence[Ring]) -> int:
        """Count the ends that no door leads to, and the leaves that hit the flight."""
        landings = (Polygon(end) for end, needed in zip(ends, stop.ends) if needed)
        lost = sum(
            not any(self._leads(door, end) for door in stop.doors) for end in landings
        )
        return lost + sum(map(self.blocks, stop.leaves))

    def blocks(self, door: Segment) -> bool:
        """Tell whether the flight stands just behind a door."""
        return bool(
            self._flight.intersects(LineString(door).buffer(_PERSON, cap_style="flat"))
        )

    def _leads(self, door: Segment, landing: Polygon) -> bool:
        """Tell whether a landing is on the floor behind a door, or in the next room."""
        line = LineString(door)
        if self._room.covers(landing):
            step = _PERSON / 2 + self._reach
            return any(
                p.intersects(landing) and p.dwithin(line, step) for p in self._free
            )
        return bool(line.intersection(landing).length >= _PERSON)
