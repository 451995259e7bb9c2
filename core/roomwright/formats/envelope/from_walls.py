"""An envelope from a plan as architects draw it: walls with doors and windows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import Polygon

from ...geometry.shapes import grown, without_slivers
from ...model.geometry import Segment
from ...model.lists import a_few
from ...model.room_names import type_called
from ...model.room_types import HALLWAYS, OUTDOOR
from ..sense import CHECK
from .drawing import Label, Stroke, place
from .enclosures import Enclosure, enclosures, floor_of
from .labels import names_in
from .layers import is_clutter, role_called
from .openings import Walls
from .symbols import door_swings, front_door, openings_of, piers_among
from .wall_bodies import THICKEST, THINNEST, pieces_of

SEE = "See it with: roomwright brief FILES --out read.png"

NO_FRONT_DOOR = 'no front door can be told; draw it on a layer "Entrance"'
_KINDS = ("walls", "doors", "windows", "columns", "facades", "others")
_FURNITURE = 6.0  # m²; a smaller loop that is too stout for a wall is no part of one
_HALF_IN = 0.75  # a gap in a single line lies half on the floor
_STOUT = 0.5
_WINDOW = (0.4, 5.0)  # m wide
LEAST_COURT, _LEAST_ROOM = 6.0, 1.2  # m²
_GLAZED = 0.15  # of the walls of a courtyard
_SHED = 0.1  # of the largest floor; a smaller one is not offered


@dataclass
class Plans:
    """The lines of a drawing in metres, by what they show, and what they enclose."""

    drawn: dict[str, list[Stroke]]  # by the `_KINDS`
    mixed: bool  # the walls share their layers with other things

    def __post_init__(self) -> None:
        walls = self.drawn["walls"]
        self.leaves = door_swings([*self.drawn["doors"], *walls, *self.drawn["others"]])
        built = [x for x in walls if not self._is_loose(x)]
        panes = [*self.drawn["windows"], *self.drawn["columns"], *self.drawn["facades"]]
        found = enclosures(built, panes, self.leaves, mixed=self.mixed)
        largest = max((one.floor.area for one in found), default=0)
        self.found = [one for one in found if one.floor.area > _SHED * largest]

    def _is_loose(self, stroke: Stroke) -> bool:
        if stroke.curved and door_swings([stroke]):
            return True
        if not self.mixed or not stroke.is_closed:
            return False
        shape = Polygon(stroke.points)
        stout = not without_slivers(shape, _STOUT).is_empty
        return shape.area < _FURNITURE and stout

    def openings(
        self,
        one: Enclosure,
        floor: Polygon,
        walls: Walls,
        texts: Sequence[Label],
        unit: float,
    ) -> tuple[Segment | None, list[Segment], list[str]]:
        """Return the front door, the windows that gaps show, and notes."""
        drawn = dict(self.drawn)
        if self.mixed:
            drawn["others"] = [*drawn["others"], *self.drawn["walls"]]
        piers, drawn["others"] = piers_among(drawn["others"], self.drawn["columns"])
        outer = [
            gap
            for gap in one.gaps
            if gap.intersection(floor).area < _HALF_IN * gap.area
        ]
        found = openings_of(floor, walls, outer, piers, drawn, self.leaves)
        names = names_in(one.spaces, texts)
        halls = [
            x for x, name in zip(one.spaces, names) if type_called(name) in HALLWAYS
        ]
        door, notes = front_door(found, shapely.union_all(halls)), []
        if door is None:
            notes.append(NO_FRONT_DOOR)
        elif len(found.doors) != 1:
            what = f"of {len(found.doors)} doors, the one" if found.doors else "the gap"
            notes.append(
                f"{what} at {place(door[0], unit)} is taken for the front door; for "
                'another, draw a line on a layer "Entrance"'
            )
        bare = [gap for gap in found.bare if gap != door]
        if bare:
            at = a_few(place(gap[0], unit) for gap in bare)
            notes.append(f"empty gaps in the outer wall are taken for windows: {at}")
        windows = found.windows + bare
        if not windows and not drawn["windows"]:
            windows = self._in_the_wall(one, walls, drawn["others"], found.doors)
            if windows:
                notes.append("short lines in the outer wall are taken for windows")
        return door, windows, notes

    def _in_the_wall(
        self, one: Enclosure, walls: Walls, strokes: list[Stroke], doors: list[Segment]
    ) -> list[Segment]:
        """Return the windows that are drawn over an unbroken wall."""
        wall = grown(one.shell.difference(one.floor), -THINNEST / 2)
        shapely.prepare(wall)
        pieces = pieces_of(strokes)
        inside = pieces[shapely.contains(wall, shapely.linestrings(pieces))]
        taken = shapely.MultiLineString(doors)
        return [
            ends
            for ends in walls.along([(tuple(a), tuple(b)) for a, b in inside])
            if _WINDOW[0] < math.dist(*ends) < _WINDOW[1]
            and not shapely.LineString(ends).centroid.dwithin(taken, THINNEST)
        ]

    def indoors(
        self, one: Enclosure, texts: Sequence[Label], unit: float
    ) -> tuple[Polygon, list[Polygon], list[tuple[str, Polygon]], list[str]]:
        """Return the floor, the balconies, the rooms with their names, and notes."""
        notes, outdoor, rooms, courts = [], [], [], []
        for name, space in zip(names_in(one.spaces, texts), one.spaces):
            inner = not space.dwithin(one.floor.exterior, THICKEST)
            open_air = type_called(name) in OUTDOOR or role_called(name) == "holes"
            if inner and (open_air or (not name and self._is_glazed(space))):
                courts.append(space)
            elif open_air and space.area < one.floor.area / 2:
                outdoor.append(space)
            elif one.floor.intersects(space.representative_point()):
                rooms.append((name, space))
        floor = one.floor
        if rooms and (courts or outdoor):
            joined = floor_of([space for _, space in rooms])
            yards = [
                r for r in joined.interiors if any(map(Polygon(r).intersects, courts))
            ]
            floor = Polygon(joined.exterior if outdoor else floor.exterior, yards)
        if courts:
            at = a_few(place(court.centroid.coords[0], unit) for court in courts)
            notes.append(f"{CHECK}the space at {at} is taken for a courtyard. {SEE}")
        if one.corridor:
            notes.append(
                f"{CHECK}the doors at {place(one.corridor, unit)} are taken to open on "
                f'a corridor. If it is a yard, draw the floor on "Outline". {SEE}'
            )
        if one.loose:
            notes.append(
                f"{CHECK}the walls at {place(one.loose, unit)} enclose nothing and are "
                f"left out. If rooms lie there, close their widest gap. {SEE}"
            )
        ways = shapely.union_all(
            [*one.gaps, *(shapely.Point(x[0]) for x in self.leaves)]
        )
        # A small space with neither a name nor a way in is a cupboard or a shaft.
        rooms = [
            (name, x)
            for name, x in rooms
            if name
            or x.area > _FURNITURE
            or (x.area > _LEAST_ROOM and x.dwithin(ways, THINNEST))
        ]
        return floor, outdoor, rooms, notes

    def _is_glazed(self, space: Polygon) -> bool:
        if space.area < LEAST_COURT:
            return False
        sides = Walls([tuple(space.exterior.coords[:-1])])
        panes = sides.along(stroke.points for stroke in self.drawn["windows"])
        spread = shapely.MultiLineString(panes)
        all_round = spread.convex_hull.area > space.area / 3
        return all_round and spread.length > _GLAZED * space.exterior.length


def sorted_strokes(
    strokes: Sequence[Stroke], roles: dict[str, str], walls: set[str]
) -> dict[str, list[Stroke]]:
    """Sort strokes for `Plans`, by their layers or the names of their blocks."""
    drawn: dict[str, list[Stroke]] = {kind: [] for kind in _KINDS}
    for stroke in strokes:
        role = roles.get(stroke.layer)
        if role != "ignore" and not (
            is_clutter(stroke.name) and "::" not in stroke.layer
        ):
            if role_called(stroke.name) in ("doors", "windows"):
                role = role_called(stroke.name)
            elif stroke.layer in walls:
                role = "walls"
            elif role in (None, "walls") and not is_clutter(stroke.layer):
                role = "others"
            drawn.get("doors" if role == "entrance" else role or "", []).append(stroke)
    return drawn
