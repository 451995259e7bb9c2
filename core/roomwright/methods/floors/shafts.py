"""Where neighbours share their pipes, so that their wet rooms lie back to back."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from ...geometry.shapes import shape_walls
from ...geometry.walls import along, middle, walls_of
from ...model import Plan
from ...model.geometry import Point, Segment
from ...quality.customs import WASHROOMS

PLUMBED = WASHROOMS | {"kitchen", "laundry"}  # a living room is too large to count
LEAST_BACK = 0.6  # metres of party wall that take a shaft
_FROM_THE_END = 0.9  # of a wall, to the middle of a bathroom in its corner
_DARK_ENOUGH = 7.0  # metres from the facade; no place further in is any better


class Shafts:
    """Pairs the flats of a floor, and gives each pair a place on its party wall."""

    def __init__(self, shells: Mapping[int, Polygon], lit: Geometry) -> None:
        import networkx as nx  # slow to load, and the division shows without it

        self._walls = {number: shape_walls(shape) for number, shape in shells.items()}
        self._wet: dict[int, list[Segment]] = {}  # walls, of the flats with rooms
        self._neighbours = graph = nx.Graph()
        graph.add_nodes_from(shells)
        for a, b in itertools.combinations(shells, 2):
            party = along(self._walls[a], self._walls[b])
            if places := [place for wall in party for place in _places(wall)]:
                dark = shapely.distance(shapely.points(places), lit)
                weight = round(10 * min(dark.max(), _DARK_ENOUGH))
                graph.add_edge(a, b, weight=weight, place=places[dark.argmax()])
        pairs = nx.max_weight_matching(graph, maxcardinality=True)
        self._partner = {a: b for pair in pairs for a, b in (pair, pair[::-1])}

    def of(self, flat: int) -> list[Point]:
        """Return where a flat's wet rooms should lie.

        That is at its shaft, until its partner has rooms; then behind any neighbour's.
        """
        waiting = [n for n in self._neighbours[flat] if n not in self._wet]
        wet = [wall for n in self._neighbours[flat] for wall in self._wet.get(n, ())]
        backs = (w for w in along(self._walls[flat], wet) if math.dist(*w) > LEAST_BACK)
        if self._partner.get(flat) in waiting:
            waiting = [self._partner[flat]]
        elif behind := list(map(middle, backs)):
            return behind
        return [self._neighbours[flat][other]["place"] for other in waiting]

    def add(self, flat: int, plan: Plan) -> None:
        """Take note of a flat's rooms."""
        rooms = (room for room in plan.rooms if room.type in PLUMBED)
        self._wet[flat] = [wall for room in rooms for wall in walls_of(room.polygon)]


def gap_to(shafts: list[Point], plan: Plan) -> float:
    """Return how far a flat's nearest wet room is from any of some places."""
    rooms = [Polygon(room.polygon) for room in plan.rooms if room.type in PLUMBED]
    gaps = (room.distance(shapely.Point(place)) for room in rooms for place in shafts)
    return round(min(gaps, default=0.0), 3)


def _places(wall: Segment) -> list[Point]:
    """Return the places on a party wall at which both sides have room for a bath."""
    length = math.dist(*wall) - 2 * _FROM_THE_END
    steps = np.linspace(0, length, max(0, 1 + math.floor(length)))
    return [LineString(wall).interpolate(_FROM_THE_END + s).coords[0] for s in steps]
