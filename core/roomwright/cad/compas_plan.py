"""A plan as COMPAS geometry, for scripts. It needs no Rhino; see docs/exports.md."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cached_property

from compas.datastructures import Graph, Mesh
from compas.geometry import Box, Frame, Polygon, Polyline

from ..geometry.walls import middle
from ..model import Brief, Plan
from ..model import values as v
from ..model.geometry import Ring, edges
from ..model.units import metres_per
from .blocks import linework
from .prism import PlanSolids, Prism
from .shapes import direction, is_convex, offsets
from .solids import storey_solids
from .storeys import storeys
from .triangles import triangles
from .wall_lines import stretches
from .walls import TOLERANCE

__all__ = ["CompasPlan"]


class CompasPlan:
    """The rooms, walls and adjacencies of a plan, in the brief's units and place.

    Rooms are keyed by id. A room that stands on several levels, such as a stair, is
    keyed "stair@0", "stair@1" and so on.

    >>> import roomwright as rw
    >>> hall = rw.PlacedRoom("hall", [(0, 0), (4, 0), (4, 2), (0, 2)])
    >>> CompasPlan(rw.Brief([rw.Room("hall")]), rw.Plan([hall])).boxes["hall"].volume
    24.0
    """

    def __init__(self, brief: Brief, plan: Plan) -> None:
        self._brief = v.instance(Brief)(brief, "brief")
        self._plan = v.instance(Plan)(plan, "plan")
        self._storeys = storeys(brief, plan)
        self._solids: PlanSolids = storey_solids(brief, plan.rooms, self._storeys)
        self._levels: dict[str, list[int]] = defaultdict(list)
        for room in plan.rooms:
            self._levels[room.id].append(room.level)
        self._rooms = {self._key(r.id, r.level): r for r in self._solids.rooms}

    @cached_property
    def polygons(self) -> dict[str, Polygon]:
        """The outline of each room on its floor, anticlockwise."""
        return {
            key: _polygon(room.prism.outline, room.prism.bottom)
            for key, room in self._rooms.items()
        }

    @cached_property
    def holes(self) -> dict[str, list[Polygon]]:
        """The inner outlines of the rooms that have any, clockwise."""
        return {
            key: [_polygon(hole, room.prism.bottom) for hole in room.prism.holes]
            for key, room in self._rooms.items()
            if room.prism.holes
        }

    @cached_property
    def boxes(self) -> dict[str, Box]:
        """A box for each room that is a rectangle, at whatever angle it stands."""
        boxes = {key: _box(room.prism) for key, room in self._rooms.items()}
        return {key: box for key, box in boxes.items() if box is not None}

    @cached_property
    def meshes(self) -> dict[str, Mesh]:
        """A closed mesh for each room, with its faces turned outward."""
        return {key: _mesh(room.prism, room.name) for key, room in self._rooms.items()}

    @cached_property
    def parts(self) -> dict[str, list[Mesh]]:
        """Closed meshes of what is built, by kind: "wall", "lintel", "door"..."""
        found = defaultdict(list)
        for part in self._solids.parts:
            found[part.kind].append(_mesh(part.prism, part.name or part.kind))
        return dict(found)

    @cached_property
    def lines(self) -> dict[str, list[Polyline]]:
        """Lines on the floor, by kind: "door swing", "furniture symbol"..."""
        found = defaultdict(list)
        for storey in self._storeys:
            floor = storey.heights.floor
            for kind, _, name, points in linework(storey):
                found[kind].append(Polyline([[*p, floor] for p in points], name=name))
        return dict(found)

    @cached_property
    def graph(self) -> Graph:
        """A node for each room and an edge for each two rooms that share a wall.

        Nodes have x, y, z, id, label, type, group, level, area, net_area and
        front_door. Edges have contact (the length shared) and link: "wall", "door",
        "opening", or "core" between two levels of one room.
        """
        graph, links = Graph(), {}
        fronts = set()
        for door in self._plan.doors:
            keys = [self._key(name, door.level) for name in door.rooms if name]
            if len(keys) == 1:
                fronts.add(keys[0])
            else:
                links[min(keys), max(keys)] = "opening" if door.opening else "door"
        for key, room in self._rooms.items():
            facts = {
                n: getattr(room, n)
                for n in ("id", "type", "group", "level", "area", "net_area")
            }
            place = dict(zip("xyz", room.label_point))
            graph.add_node(
                key, label=room.name, front_door=key in fronts, **facts, **place
            )
        for pair, contact in self._contacts().items():
            graph.add_edge(*pair, contact=contact, link=links.get(pair, "wall"))
        for name, levels in self._levels.items():
            keys = [self._key(name, level) for level in sorted(levels)]
            for below, above in zip(keys, keys[1:]):
                graph.add_edge(below, above, contact=0.0, link="core")
        return graph

    def _key(self, name: str, level: int) -> str:
        return f"{name}@{level}" if len(self._levels.get(name, ())) > 1 else name

    def _contacts(self) -> dict[tuple[str, str], float]:
        found: dict[tuple[str, str], float] = defaultdict(float)
        tolerance = TOLERANCE / metres_per(self._brief.units)
        for level in self._plan.levels:
            rooms = [room for room in self._plan.rooms if room.level == level]
            for line, stretch in stretches(rooms, None, (), tolerance).items():
                keys = {self._key(name, level) for name in stretch.rooms}
                if len(keys) == 2:
                    found[min(keys), max(keys)] += math.dist(*line)
        return found


def _polygon(ring: Ring, height: float) -> Polygon:
    return Polygon([[x, y, height] for x, y in ring])


def _box(prism: Prism) -> Box | None:
    if len(prism.outline) != 4 or prism.holes:
        return None
    a, b, c, d = prism.outline
    centre, diagonal = middle((a, c)), math.dist(a, c)
    skew = abs(diagonal - math.dist(b, d)) + math.dist(centre, middle((b, d)))
    if skew > 1e-5 * diagonal:
        return None
    east = max(map(direction, edges(prism.outline)))
    width, depth = (abs(size) for size in offsets(a, east, c))
    heart = [*centre, (prism.bottom + prism.top) / 2]
    frame = Frame(heart, [*east, 0], [-east[1], east[0], 0])
    return Box(width, depth, prism.top - prism.bottom, frame)


def _mesh(prism: Prism, name: str) -> Mesh:
    rings = (prism.outline, *prism.holes)
    points = list(dict.fromkeys(point for ring in rings for point in ring))
    low = {point: number for number, point in enumerate(points)}
    high = {point: number + len(points) for point, number in low.items()}
    whole = not prism.holes and is_convex(prism.outline)
    caps = [prism.outline] if whole else triangles(prism.outline, prism.holes)
    faces = [[low[point] for point in reversed(cap)] for cap in caps]
    faces += [[high[point] for point in cap] for cap in caps]
    faces += [[low[a], low[b], high[b], high[a]] for r in rings for a, b in edges(r)]
    vertices = [[x, y, z] for z in (prism.bottom, prism.top) for x, y in points]
    mesh = Mesh.from_vertices_and_faces(vertices, faces)
    mesh.name = name
    return mesh
