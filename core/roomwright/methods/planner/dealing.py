"""A first, greedy fill of the zones: large rooms first, related ones together."""

from __future__ import annotations

import math
import random

import numpy as np

from ...geometry.boxes import centre
from ...model.geometry import Point
from ...quality.customs import WASHROOMS, wants_light
from .kernel.records import array
from .problem import Posed
from .trees import Fork, Leaf, Sketch, row
from .zoning import Held, Owned, Zone, Zoning

_SHUFFLE = 1.25  # by this factor, rooms may pass each other in the order of size
_EASY_RATIO = 1.6
# What speaks against a zone, for a room.
_OVERFULL, _FULL, _DARK, _UNSERVED, _CHANCE = 6.0, 0.6, 3.0, 2.0, 0.25
_WASTED_FACADE, _PER_METRE_AWAY, _AWAY_FROM_ITS_LIKE = 0.4, 0.25, 0.02
_STAIRS_APART = 0.15  # for each metre
_AWAY_FROM_ITS_GROUP, _OFF_ITS_PLACE = 0.06, 3.0  # for each metre
_WITH_ITS_PARTNER, _WITH_ITS_LIKE, _SHALLOW = 1.0, 0.3, 2.0
_SMALL_ROOM, _MOST_CARE = 8.0, 3.0  # m²; a larger room minds its shape so much more
_AT_AN_END = 0.8  # of a facade's light, for a room at the end of a row


class Dealer:
    """Deals a storey's rooms out to zones, and sketches the tree of them all."""

    def __init__(self, storey: Posed, zones: list[Zone], rng: random.Random) -> None:
        self._storey, self._needs, self._rng = storey, storey.needs, rng
        self._zones, self._aims = zones, storey.needs.aim.tolist()
        self._rows = array(storey.problem.needs)[: storey.needs.count]
        self._discs = self._rows["disc"].tolist()
        self._wanted: dict[int, Point] = {}  # where in its row a room should stand

    def deal(self, rooms: list[int], door: Point | None) -> None:
        """Put each room into the zone that suits it best, and still has floor."""
        needs, zones, aims, rng = self._needs, self._zones, self._aims, self._rng
        boxes = np.array([zone.box for zone in zones])
        depths = np.array([zone.depth for zone in zones])
        areas = np.array([zone.area for zone in zones])
        areas *= sum(aims[n] for n in rooms) / areas.sum()
        facades = np.array([zone.facade for zone in zones])
        ends = np.array([float(sum(zone.end_facades)) for zone in zones])
        unserved = _UNSERVED * np.array([not zone.served for zone in zones])
        left, zone_of = areas.copy(), dict[int, int]()
        last_like: dict[object, int] = {}
        stairs: list[Point] = []
        problem = self._storey.problem
        pipes = array(problem.pipes)[problem.duct_count : problem.pipe_count]
        between = np.array([_gaps(boxes, box) for box in boxes])
        luck = np.random.default_rng(rng.getrandbits(32))
        for n, partner in self._in_order(rooms).items():
            space, aim = needs.spaces[n], aims[n]
            widths = aim / depths
            costs = np.maximum(
                np.abs(np.log(widths / depths)) - math.log(_EASY_RATIO), 0
            )
            costs = costs * min(aim / _SMALL_ROOM, _MOST_CARE) + _SHALLOW * (
                depths < self._discs[n]
            )
            costs += _OVERFULL * np.maximum(1 - left / aim, 0) + _FULL * (
                1 - left / areas
            )
            costs += unserved + _CHANCE * luck.random(len(zones))
            if wants_light(space):
                costs += _DARK * (1 - np.maximum(facades, _AT_AN_END * (ends > 0)))
            else:
                costs += _WASTED_FACADE * facades
            like = space.group or (
                "wet" if space.type in WASHROOMS else self._rows["kind"][n]
            )
            place = door if n == needs.entrance else None
            if space.at:
                place = self._rows["at"][n]
            elif len(pipes) and space.type in WASHROOMS and partner < 0:
                pipes = np.roll(pipes, -1, axis=0)  # each above another
                place = centre(tuple(pipes[-1]))
            if place is not None:
                self._wanted[n] = place
                costs += _OFF_ITS_PLACE * _gaps(boxes, (*place, *place))
            elif partner in zone_of:
                costs += _PER_METRE_AWAY * between[zone_of[partner]]
                costs[zone_of[partner]] -= _WITH_ITS_PARTNER
            elif space.is_stair:
                self._far_from(n, stairs, boxes, costs)
            elif like in last_like:
                per_metre = _AWAY_FROM_ITS_GROUP if space.group else _AWAY_FROM_ITS_LIKE
                costs += per_metre * between[last_like[like]]
                costs[last_like[like]] -= _WITH_ITS_LIKE
            chosen = zone_of[n] = last_like[like] = int(costs.argmin())
            zones[chosen].rooms.append(n)
            left[chosen] -= aim
            if wants_light(space) and facades[chosen] < 0.5:
                ends[chosen] -= 1

    def _far_from(
        self, n: int, stairs: list[Point], boxes: np.ndarray, costs: np.ndarray
    ) -> None:
        """Send a stair to the corner of a zone that is farthest from the others."""
        corners = boxes[:, [[0, 1], [0, 3], [2, 1], [2, 3]]]
        others = np.array(
            stairs or [centre(tuple(boxes[self._rng.randrange(len(boxes))]))]
        )
        away = np.linalg.norm(corners[:, :, None] - others, axis=3).min(axis=2)
        costs -= _STAIRS_APART * away.max(axis=1)
        chosen = costs.argmin()
        self._wanted[n] = tuple(corners[chosen, away[chosen].argmax()])
        stairs.append(self._wanted[n])

    def _in_order(self, rooms: list[int]) -> dict[int, int]:
        """Return the rooms, depth first by relations, each with the one before."""
        needs, found, listed = self._needs, dict[int, int](), set(rooms)
        sizes = {
            n: self._aims[n] * (2 if wants_light(needs.spaces[n]) else 1) for n in rooms
        }
        shuffle = {
            kind: self._rng.uniform(1 / _SHUFFLE, _SHUFFLE)
            for kind in self._rows["kind"].tolist()
        }
        waiting = sorted(
            ((n, -1) for n in rooms),
            key=lambda pair: (
                pair[0] == needs.entrance,
                needs.spaces[pair[0]].is_stair,
                sizes[pair[0]] * shuffle[self._rows["kind"][pair[0]]],
            ),
        )
        while waiting:
            n, partner = waiting.pop()
            if n in listed and n not in found:
                found[n] = partner
                others = sorted(needs.partners[n], key=self._aims.__getitem__)
                waiting += ((other, n) for other in others)
        return found

    def sketch(
        self, zoning: Zoning, corridors: list[int], gauge: float
    ) -> Sketch | None:
        """Return the tree of a zoning, without its empty zones.

        The listed `corridors` take the first strips that they fit into.
        """
        if isinstance(zoning, Zone):
            return self._row(zoning) if zoning.rooms else None
        if isinstance(zoning, Owned):
            return self._strip(zoning, corridors, gauge)
        assert isinstance(zoning, Held)
        low = self.sketch(zoning.low, corridors, gauge)
        high = self.sketch(zoning.high, corridors, gauge)
        return (
            Fork(zoning.axis, low, high, zoning.line) if low and high else low or high
        )

    def _strip(self, owned: Owned, corridors: list[int], gauge: float) -> Sketch:
        problem, strip = self._storey.problem, owned.strip
        if strip is None:
            return Leaf(problem.yard, owned.area)
        if strip.room is not None:
            return Leaf(strip.room, min(owned.area, self._aims[strip.room]))
        if strip.axis < 0:
            return Leaf(problem.rooms, owned.area)
        length = owned.box[3 - strip.axis] - owned.box[1 - strip.axis]
        pieces, left = [], length * gauge
        while corridors and left > self._aims[corridors[-1]] / 2:
            n = corridors.pop()
            pieces.append(Leaf(n, self._aims[n], gauge, strip.axis))
            left -= self._aims[n]
        if left > gauge**2 or not pieces:
            pieces.append(Leaf(problem.rooms, left, gauge, strip.axis))
        return row(pieces, 1 - strip.axis)

    def _row(self, zone: Zone) -> Sketch:
        """Return a zone's rooms side by side; those too narrow for it share a place."""
        aims, axis = self._aims, zone.axis
        slots: list[list[int]] = []
        stack: list[int] = []
        for n in zone.rooms:
            if aims[n] / zone.depth >= self._discs[n] or n in self._wanted:
                slots.append([n])
                continue
            if (
                not stack
                or sum(math.sqrt(aims[k]) for k in [*stack, n]) > 1.2 * zone.depth
            ):
                stack = []
                slots.append(stack)
            stack.append(n)
        if self._rng.random() < 0.5:
            slots.reverse()
        length = zone.box[axis + 2] - zone.box[axis]
        total = sum(aims[n] for n in zone.rooms)
        for n in (n for n in zone.rooms if n in self._wanted):
            slots.remove([n])
            ahead = (
                total * (self._wanted[n][axis] - zone.box[axis]) / length - aims[n] / 2
            )
            starts = np.cumsum([0, *(sum(aims[k] for k in slot) for slot in slots)])
            slots.insert(int(np.abs(starts - ahead).argmin()), [n])
        return row([self._slot(slot, zone) for slot in slots], axis)

    def _slot(self, rooms: list[int], zone: Zone) -> Sketch:
        """Return rooms behind each other, with a passage if they cannot be passed."""
        needs, problem = self._needs, self._storey.problem
        pieces: list[Sketch] = [Leaf(n, self._aims[n]) for n in rooms]
        related = len(rooms) == 2 and rooms[1] in needs.partners[rooms[0]]
        if len(rooms) > 2 and not related and problem.needs_access:
            depth = zone.depth * (1 - 1 / len(rooms))
            stub = Leaf(problem.rooms, needs.passage * depth, needs.passage, zone.axis)
            pair = [row(pieces[:-1], 1 - zone.axis), stub]
            pieces = [row(self._rng.sample(pair, 2), zone.axis), pieces[-1]]
        return row(pieces[::-1] if zone.front else pieces, 1 - zone.axis)


def _gaps(boxes: np.ndarray, box: tuple[float, ...]) -> np.ndarray:
    """Return the gap from each of some boxes to another, along the axes."""
    before, after = boxes[:, :2] - box[2:], np.array(box[:2]) - boxes[:, 2:]
    return np.maximum(np.maximum(before, after), 0).sum(axis=1)
