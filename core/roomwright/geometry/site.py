"""The envelope as geometry, in a frame of its own, and whether it makes sense."""

from __future__ import annotations

import functools
import math
from contextlib import nullcontext
from dataclasses import replace

import shapely
from shapely import LineString, Point, Polygon

from ..model import BriefError, Envelope
from ..model.axes import turning
from ..model.envelope import moved_envelope
from ..model.errors import located
from ..model.geometry import Point as Place
from ..model.geometry import Ring, Segment
from ..model.programme import Programme
from ..model.units import metres_per, trimmed
from .daylight import lit_walls
from .outline import crossing_in
from .shapes import grown, largest, parts, shape_walls
from .walls import along, directions, walls_of

_ON_A_WALL = 0.05
OUTER_WALL = 0.6  # at its thickest; a core may be drawn to its far face
_CRACK = 0.012  # half its width
_LARGE_OUTDOOR = 6.0  # m²; a smaller balcony may belong to any room
DOOR_TO_OUTDOOR = 0.6  # a balcony is drawn beyond the thickness of the facade


def rings(envelope: Envelope) -> list[Ring]:
    """Return the outline, then whatever stands in it and is no floor."""
    return [envelope.outline, *envelope.holes, *envelope.ducts, *envelope.columns]


@functools.lru_cache(maxsize=8)
def ground(envelope: Envelope) -> Polygon:
    """Return the floor that the rooms must fill."""
    outline, *taken = map(Polygon, rings(envelope))
    return outline.difference(shapely.union_all(taken))


@functools.lru_cache(maxsize=8)
def given_cores(envelope: Envelope) -> tuple[Polygon, ...]:
    """Return the floor of each drawn core, which may reach into an outer wall."""
    found = (Polygon(ring).intersection(ground(envelope)) for ring in envelope.cores)
    return tuple(largest(f) for f in found)


class Site:
    """An envelope in its own frame, which lies at `angle` in the brief's."""

    def __init__(self, programme: Programme, angle: float | None = None) -> None:
        assert programme.envelope is not None
        outline = programme.envelope.outline
        self.programme = programme
        self.angle = directions(walls_of(outline))[0][0] if angle is None else angle
        self._origin = outline[0]
        self.envelope = envelope = moved_envelope(programme.envelope, self.from_brief)
        # Ducts are often drawn a hair off their wall; the crack is nobody's floor.
        self.floor = grown(grown(ground(envelope), -_CRACK), _CRACK).simplify(1e-5)
        self.walls = [wall for part in parts(self.floor) for wall in shape_walls(part)]
        self.outer_walls = walls_of(envelope.outline, envelope.holes)
        self.lit = along(self.walls, lit_walls(envelope))
        self.facades = along(self.walls, lit_walls(replace(envelope, windows=())))
        self.at_ducts = along(
            self.walls, [wall for duct in envelope.ducts for wall in walls_of(duct)]
        )
        # Where the front door may stand.
        anywhere = walls_of(envelope.outline) if programme.needs_access else []
        front = [envelope.entrance] if envelope.entrance else anywhere
        self.front = along(self.walls, front)

    @property
    def to_outdoor(self) -> list[Segment]:
        """The windows that give on a terrace or a large balcony."""
        spaces = (Polygon(ring) for ring in self.envelope.outdoor)
        large = [space for space in spaces if space.area >= _LARGE_OUTDOOR]
        return [
            window
            for window in self.lit
            if any(
                space.distance(LineString(window).centroid) < DOOR_TO_OUTDOOR
                for space in large
            )
        ]

    @property
    def unbroken(self) -> list[Segment]:
        """The openings in which no wall may end."""
        front = self.envelope.entrance
        # A long entrance is a stretch of wall that the door may stand in.
        one_door = front and math.dist(*front) < 2 * self.programme.door_width
        return [*self.envelope.windows, *([front] if front and one_door else [])]

    def from_brief(self, point: Place) -> Place:
        """Return a point of the brief in this frame."""
        x, y = point[0] - self._origin[0], point[1] - self._origin[1]
        x, y = turning(-self.angle)((x, y))
        return round(x, 7), round(y, 7)

    def to_brief(self, point: Place) -> Place:
        """Return a point of this frame in the brief's."""
        x, y = turning(self.angle)(point)
        return x + self._origin[0], y + self._origin[1]


def place_text(place: Place, units: str) -> str:
    """Write a point, given in metres, in the brief's own coordinates."""
    x, y = (trimmed(value / metres_per(units), 3) for value in place)
    return f"({x}, {y})"


def check_site(programme: Programme) -> None:
    """Refuse an envelope that is drawn wrongly, and point at the place."""
    units, checked = programme.units, set()
    for level in programme.levels if programme.envelope else ():
        envelope = programme.envelope_on(level)
        if envelope and envelope not in checked:
            with located(f"level {level}") if programme.envelopes else nullcontext():
                _check_envelope(envelope, units)
            checked.add(envelope)
    for space in programme.spaces:
        shells = map(programme.envelope_on, space.allowed)
        floors = (ground(shell) for shell in shells if shell)
        if (
            space.at
            and min((f.distance(Point(space.at)) for f in floors), default=0) > 1e-6
        ):
            raise BriefError(
                f'room "{space.id}" is pinned at {place_text(space.at, units)}, which '
                "is not on the floor of the envelope. Move the point inside."
            )
    if programme.envelopes:
        each = [ground(envelope) for envelope in programme.envelopes.values()]
        if not shapely.intersection_all(each).area:
            raise BriefError(
                "levels: no part of the floor is on every storey, so no stair can join "
                "them. Draw the outlines above each other, not side by side."
            )


def _check_envelope(envelope: Envelope, units: str) -> None:
    inner = {
        "hole": envelope.holes,
        "duct": envelope.ducts,
        "column": envelope.columns,
        "core": envelope.cores,
        "outdoor space": envelope.outdoor,
    }
    named = [
        (f"{k} {n}", r) for k, some in inner.items() for n, r in enumerate(some, 1)
    ]
    for name, ring in [("the outline", envelope.outline), *named]:
        if not Polygon(ring).is_valid:
            place = place_text(crossing_in(Polygon(ring)), units)
            raise BriefError(
                f"envelope: {name} crosses or touches itself at {place}. "
                "Redraw it as one loop."
            )
    outline = Polygon(envelope.outline)
    for number, hole in enumerate(envelope.holes, 1):
        if not outline.buffer(_ON_A_WALL).contains(Polygon(hole)):
            raise BriefError(
                f"envelope: hole {number}, at {place_text(hole[0], units)}, is not "
                "inside the outline. Move it in or remove it."
            )
    if ground(envelope).is_empty:
        raise BriefError("envelope: its holes leave no floor. Check the outline.")
    _check_cores(envelope, units)
    _check_openings(envelope, units)


def _check_cores(envelope: Envelope, units: str) -> None:
    floor = Polygon(envelope.outline).difference(
        shapely.union_all([Polygon(hole) for hole in envelope.holes])
    )
    cores = [Polygon(ring) for ring in envelope.cores]
    for number, (core, inside) in enumerate(zip(cores, given_cores(envelope)), 1):
        name = f"core {number}, at {place_text(envelope.cores[number - 1][0], units)},"
        if inside.is_empty or not grown(floor, OUTER_WALL).covers(core):
            raise BriefError(
                f"envelope: {name} is not on the floor. Move it in, or draw the "
                "outline round it."
            )
        for earlier, other in enumerate(cores[: number - 1], 1):
            if not grown(core.intersection(other), -OUTER_WALL / 2).is_empty:
                raise BriefError(
                    f"envelope: {name} overlaps core {earlier}. Draw them as one, "
                    "or side by side."
                )


def _check_openings(envelope: Envelope, units: str) -> None:
    walls = shapely.union_all([Polygon(ring).boundary for ring in rings(envelope)])
    lines = {
        "window": envelope.windows,
        "facade": envelope.facades,
        "exit": envelope.exits,
    }
    named = [
        (f"{k} {n}", s) for k, some in lines.items() for n, s in enumerate(some, 1)
    ]
    if envelope.entrance:
        named.append(("the entrance", envelope.entrance))
    for name, segment in named:
        centre = LineString(segment).centroid
        if walls.distance(centre) > _ON_A_WALL:
            raise BriefError(
                f"envelope: {name}, at {place_text((centre.x, centre.y), units)}, "
                "does not lie on a wall. Move it onto the outline."
            )
