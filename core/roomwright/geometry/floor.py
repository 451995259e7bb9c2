"""One storey of a plan, ready to be measured."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import shapely
from shapely import Polygon

from ..model import Door, Plan, Unmet
from ..model.axes import SAME_WALL, turning
from ..model.constants import SPARE_BELOW
from ..model.deadline import check_deadline
from ..model.flat_rooms import indoors, with_flats
from ..model.geometry import Box, Point, Segment, bounds
from ..model.programme import Programme, Space
from ..model.room_types import SPARE, VOID
from .shapes import grown, parts, polygon
from .walls import along, length_of, outward, walls_of

T = TypeVar("T")


def floors_of(programme: Programme, plan: Plan) -> list[Floor]:
    """Return every storey that the brief or the plan has."""
    if programme.flats:
        programme = with_flats(programme, plan)
    programme = as_stacked(programme, plan)
    levels = sorted({*programme.levels, *plan.levels})
    return [Floor(programme, plan, level) for level in levels]


def as_stacked(programme: Programme, plan: Plan) -> Programme:
    """Return the programme with the rooms that have a choice where a plan has them."""
    return programme.on_levels({room.id: room.level for room in plan.rooms})


class Floor:
    """The rooms of one level, in metres, with what they were asked to be."""

    def __init__(self, programme: Programme, plan: Plan, level: int) -> None:
        check_deadline()
        self.programme = programme.seen_from(level)
        self.level = level
        self.asked = {space.id: space for space in programme.on_level(level)}
        self.rooms = {room.id: room for room in plan.rooms if room.level == level}
        self.doors = [door for door in plan.doors if door.level == level]
        self.walls = {n: walls_of(r.polygon, r.holes) for n, r in self.rooms.items()}
        self._derived: dict[object, Any] = {}

    def with_doors(self, doors: list[Door]) -> Floor:
        """Return the same rooms with other doors."""
        other = copy.copy(self)
        vars(other).pop("doors_between", None)
        other.doors, other._derived = doors, {}
        return other

    def once(self, derive: Callable[[Floor], T]) -> T:
        """Return what is derived from the storey, and keep it for the next to ask."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return self._derived[derive]

    @cached_property
    def shapes(self) -> dict[str, Polygon]:
        """Each room's polygon."""
        return {n: polygon(r.polygon, r.holes) for n, r in self.rooms.items()}

    @cached_property
    def boxes(self) -> dict[str, Box]:
        """The box around each room, along the axes of the outline."""
        turn = turning(-self.programme.angle)
        return {n: bounds(map(turn, r.polygon)) for n, r in self.rooms.items()}

    @cached_property
    def whole(self) -> Any:
        """All rooms as one shape, with hairline gaps closed; not a flat's balcony."""
        rooms = indoors(self.programme, self.rooms.values())
        swollen = grown([self.shapes[room.id] for room in rooms], SAME_WALL)
        return grown(shapely.union_all(swollen), -SAME_WALL)

    @cached_property
    def near(self) -> list[tuple[str, str]]:
        """Each pair of rooms that touch or overlap, if only at a corner."""
        names, shapes = list(self.shapes), list(self.shapes.values())
        found = shapely.STRtree(shapes).query(shapes, "dwithin", SAME_WALL)
        return [(names[a], names[b]) for a, b in sorted(found.T.tolist()) if a < b]

    @cached_property
    def shared(self) -> dict[tuple[str, str], list[Segment]]:
        """The wall between two neighbours, as the first of them sees it."""
        found = {}
        for a, b in self.near:
            if stretches := along(self.walls[a], self.walls[b]):
                found[a, b] = stretches
                found[b, a] = [(end, start) for start, end in stretches]
        return found

    @cached_property
    def doors_between(self) -> dict[frozenset[str | None], list[Door]]:
        """The doors by the rooms that they join; None is the outside."""
        found: dict[frozenset[str | None], list[Door]] = {}
        for door in self.doors:
            found.setdefault(frozenset(door.rooms), []).append(door)
        return found

    @cached_property
    def outer_walls(self) -> list[Segment]:
        """The outline, without courtyards."""
        if self.programme.envelope:
            return walls_of(self.programme.envelope.outline)
        rings = (tuple(part.exterior.coords[:-1]) for part in parts(self.whole))
        return [wall for ring in rings for wall in walls_of(ring)]

    @cached_property
    def floored(self) -> list[str]:
        """The rooms that can be walked in: all but the voids."""
        return [name for name, room in self.rooms.items() if room.type != VOID]

    @cached_property
    def added_corridors(self) -> list[str]:
        """The corridors that the brief does not list."""
        added = (name for name in self.rooms if name not in self.asked)
        return [name for name in added if self.rooms[name].type not in (VOID, SPARE)]

    def may_add(self, kind: str | None) -> bool:
        """Tell whether the storey may have a room of a type that is not listed."""
        programme = self.programme
        if kind == VOID:
            return bool(programme.tall_below(self.level))
        if kind == SPARE and programme.adds_corridors:
            listed = sum(r.area for n, r in self.rooms.items() if n in self.asked)
            return listed < SPARE_BELOW * sum(r.area for r in self.rooms.values())
        return kind == "corridor" and programme.adds_corridors

    def contact(self, a: str, b: str) -> float:
        """Return the length of wall that two rooms share."""
        stretches = self.shared.get((a, b))
        return length_of(stretches) if stretches else 0.0

    def sides_met(self, a: str, b: str) -> set[int]:
        """Return the sides of a that b lies on, in quarter turns from the x axis."""
        turns = (outward(w) - self.programme.angle for w in self.shared.get((a, b), []))
        return {round(turn / (math.pi / 2)) % 4 for turn in turns}

    def space(self, name: str) -> Space:
        """Return what a room was asked to be; an added corridor is only itself."""
        return self._spaces[name]

    @cached_property
    def _spaces(self) -> dict[str, Space]:
        return {
            name: self.asked.get(name) or Space(name, type=room.type, group=room.group)
            for name, room in self.rooms.items()
        }

    def inside(self, name: str) -> Point:
        """Return a point well inside a room."""
        return self._insides[name]

    @cached_property
    def _insides(self) -> dict[str, Point]:
        shapes = list(self.shapes.values())
        centres = shapely.centroid(shapes)
        hollow = ~shapely.contains(shapes, centres)
        centres[hollow] = shapely.point_on_surface(np.array(shapes)[hollow])
        places = zip(shapely.get_x(centres).tolist(), shapely.get_y(centres).tolist())
        return dict(zip(self.shapes, places))

    def length(self, metres: float) -> str:
        """Write a length in the brief's units."""
        return self.programme.length_text(metres)

    def area(self, square_metres: float) -> str:
        """Write an area in the brief's units."""
        return self.programme.area_text(square_metres)

    def fault(
        self, kind: str, name: str, what: str, weight: float | None = None
    ) -> Unmet:
        """Return a fault of one room; `what` goes on from the room's id."""
        reason = f"{self.programme.called(name)} {what}."
        return Unmet(
            kind, reason, (name,), self.inside(name), self.level, weight=weight
        )
