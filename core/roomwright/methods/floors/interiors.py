"""The rooms of each flat. Equal shells are solved once, and turned or mirrored."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely import Polygon

from ...geometry.daylight import lit_length
from ...geometry.outline import clean_outline
from ...geometry.privacy import best_ways, dead_ends
from ...geometry.shapes import grown, parts, shape_walls, without_slivers
from ...geometry.walls import along, length_of, walls_of
from ...model import Envelope, Plan
from ...model.envelope import moved_envelope
from ...model.geometry import Point, Ring, Segment
from ...model.plan import moved_plan
from ...model.programme import ANY, FlatKind, Programme, Space
from ...model.room_types import WALK_THROUGH
from ...quality.customs import DEEPEST_ROOM
from ...quality.room_flaws import room_flaw
from ...requirements.walking import walks_as_gaps
from ...review import Reviewed, review
from ...search.job import Job
from ...search.shortlist import Shortlist
from .. import planner
from .dwellings import rooms_of
from .plate import Plate, Shell
from .shafts import gap_to

_WINDOW_WALL = 1.85  # that a living room or a bedroom has at least
_PLANS_TRIED = 3  # for each list of rooms
_WORTH_A_SHAFT = 0.88  # of its quality, that a flat keeps to back onto its neighbour
_AWKWARD = 0.8  # a flaw of one room, as of a bedroom too narrow for its bed
_SHAFT = 0.05  # its radius; it only draws rooms to it, and is not built
_INTRUDING = 1.5  # as a way to the bedrooms past the cooking
_UNHURRIED = 0.55  # of the time limit
_EASY_DOOR, _OFF_CENTRE, _LONGER = 1.35, 0.01, 0.005  # metres of wall; worth of a metre
_SMALL_ROOM, _LEAST_BOXED = 6.0, 0.6  # m²; the share of its box that a larger one fills
_NOOK, _LEAST_OPEN = 1.12, 0.82  # the width of a nook; the share that is in none
_SPECK = 1e-3  # m²
_SAME = 3  # decimals of a metre, to which two shells agree


class _Pose(NamedTuple):
    """A way to see a shell: from one end of the wall with its door."""

    origin: complex
    turn: complex
    mirrored: bool

    def inward(self, point: Point) -> Point:
        z = (complex(*point) - self.origin) / self.turn
        return round(z.real, 7), round(-z.imag if self.mirrored else z.imag, 7)

    def outward(self, point: Point) -> Point:
        z = complex(point[0], -point[1] if self.mirrored else point[1])
        z = z * self.turn + self.origin
        return z.real, z.imag


def ring_of(shape: Polygon) -> Ring:
    """Return the corners of a shape, anticlockwise, even if it is a sliver."""
    outline = clean_outline(shape)
    return outline.polygon if outline else tuple(shape.exterior.coords[:-1])


def front_wall(shape: Polygon, ways: list[Polygon]) -> Segment | None:
    """Return the stretch of landing that suits a door best: long, and central."""
    walls = [wall for way in ways for wall in shape_walls(way)]
    return max(
        along(walls_of(ring_of(shape)), walls),
        key=lambda wall: (
            min(math.dist(*wall), _EASY_DOOR)
            - _OFF_CENTRE * shapely.LineString(wall).distance(shape.centroid)
            + _LONGER * math.dist(*wall)
        ),
        default=None,
    )


def shell_of(plate: Plate, shape: Polygon) -> Envelope:
    """Return the envelope of part of a floor. Only the building's walls give light."""
    whole, ring = plate.envelope, ring_of(shape)
    holes = tuple(ring_of(Polygon(hole)) for hole in shape.interiors)
    lit = tuple(along(walls_of(ring, holes), plate.lit_walls))

    def inside(rings: tuple[Ring, ...]) -> tuple[Ring, ...]:
        shared = (Polygon(ring).intersection(shape) for ring in rings)
        return tuple(ring_of(p) for s in shared for p in parts(s) if p.area > _SPECK)

    return Envelope(
        ring,
        holes,
        windows=lit if whole.windows else (),
        facades=() if whole.windows else lit,
        ducts=inside(whole.ducts),
        columns=inside((*whole.columns, *whole.holes)),
    )


def planned(outer: Job, programme: Programme) -> Iterator[Reviewed]:
    """Yield the planner's first few plans for part of a floor."""
    given = walks_as_gaps(programme)
    job = Job(given, 1, outer.seed, math.inf, Shortlist(given, 1))
    job.also_over, job.nearest_only = lambda: outer.over, True
    for plan in itertools.islice(planner.search(job), _PLANS_TRIED):
        if isinstance(plan, Plan):
            yield review(programme, plan)


class Interiors:
    """Lays out shells, and remembers them in `known`."""

    def __init__(
        self, job: Job, plate: Plate, known: dict[object, Plan | None]
    ) -> None:
        self._job, self._plate, self._known = job, plate, known

    def laid_out(
        self, shell: Shell, ways: list[Polygon], shafts: list[Point]
    ) -> Plan | None:
        """Return a flat's rooms, with the wet ones at a shaft if that can be."""
        kind, door = self._plate.kinds[shell.kind], front_wall(shell.shape, ways)
        envelope = replace(shell_of(self._plate, shell.shape), entrance=door)
        lit = length_of(envelope.windows or envelope.facades)
        if envelope.entrance is None or lit < _WINDOW_WALL / 2:
            return None
        a, b = (complex(*end) for end in envelope.entrance)
        turn = (b - a) / abs(b - a)
        poses = [_Pose(a, turn, False), _Pose(b, -turn, True)]
        if any(map(_is_oriented, kind.spaces)):
            poses = [_Pose(a, 1, False)]  # the compass and the axes must stay
        seen = [moved_envelope(envelope, pose.inward) for pose in poses]
        keys = [(kind.id, _key(each)) for each in seen]
        if not any(key in self._known for key in keys):
            places = [poses[0].inward(place) for place in shafts]
            plan = self._solved(kind, seen[0], shell.shape.area, places)
            if plan is None and self._job.over:
                return None
            self._known[keys[0]] = plan
        plans = [
            moved_plan(plan, pose.outward)
            for pose, key in zip(poses, keys)
            if (plan := self._known.get(key))
        ]
        return min(plans, key=lambda plan: gap_to(shafts, plan), default=None)

    @property
    def _hurried(self) -> bool:
        """Whether time is so short that any usable plan must do."""
        return self._job.seconds > _UNHURRIED * self._job.time_limit

    def _solved(
        self, kind: FlatKind, envelope: Envelope, area: float, shafts: list[Point]
    ) -> Plan | None:
        """Return the best plan that can be used; with fewer rooms, if need be."""
        rooms, served = rooms_of(kind, area), _with_shafts(envelope, shafts)
        if not any(space.type in WALK_THROUGH for space in rooms):
            return None
        best = self._best(kind, rooms, served)
        astray = best and served != envelope and gap_to(shafts, best.plan) > _SHAFT
        if best and astray and not self._hurried:
            other = self._best(kind, _at_a_shaft(rooms), served)
            fair = other and other.quality >= _WORTH_A_SHAFT * best.quality
            if other and fair and _blemishes(other) <= _blemishes(best):
                best = other
        if not (best or self._job.over):
            best = self._best(kind, rooms_of(kind, area, True), envelope)
        return best.plan if best else None

    def _best(
        self, kind: FlatKind, rooms: tuple[Space, ...], envelope: Envelope
    ) -> Reviewed | None:
        """Return the first of a few plans that has no blemish, or the best usable."""
        usable = []
        programme = replace(
            self._plate.programme,
            spaces=rooms,
            links=kind.links,
            envelope=envelope,
            flats=(),
            use="home",
            entrance_level=0,
            corridor_width=0.0,
            max_travel=math.inf,
        )
        for found in planned(self._job, programme):
            if found.valid and _usable(found):
                if self._hurried or not _blemishes(found):
                    return found
                usable.append(found)
        return max(usable, key=lambda found: found.quality, default=None)


def _is_oriented(space: Space) -> bool:
    """Tell whether a room asks for something that turning its flat would change."""
    sized = (space.width, space.depth, space.aspect) != (ANY, ANY, ANY)
    return bool(sized or space.faces or space.not_faces)


def _with_shafts(envelope: Envelope, shafts: list[Point]) -> Envelope:
    """Return a shell with ducts just beyond its walls, unless it has real ones."""
    floor = grown(Polygon(envelope.outline), _SHAFT / 10)
    discs = shapely.MultiPoint(shafts).buffer(_SHAFT, quad_segs=2)
    beyond = tuple(map(ring_of, parts(discs.difference(floor))))
    return replace(envelope, ducts=envelope.ducts or beyond)


def _at_a_shaft(rooms: tuple[Space, ...]) -> tuple[Space, ...]:
    """Return the rooms, of which the first bathroom must stand at a duct."""
    bath = next((space for space in rooms if space.type == "bathroom"), None)
    return tuple(replace(s, duct_distance=_SHAFT) if s is bath else s for s in rooms)


def _key(envelope: Envelope) -> object:
    def corners(*shapes: Ring) -> frozenset[Point]:
        return frozenset(
            (round(x + 1e-5, _SAME), round(y + 1e-5, _SAME))
            for s in shapes
            for x, y in s
        )

    lit = frozenset(map(corners, (*envelope.facades, *envelope.windows)))
    door = corners(envelope.entrance or ())
    return (
        corners(envelope.outline),
        lit,
        door,
        corners(*envelope.ducts),
        corners(*envelope.columns),
    )


def _usable(found: Reviewed) -> bool:
    """Tell whether rooms that meet their musts also have windows and a fair shape."""
    floor = found.floors[0]
    front = next(door for door in floor.doors if None in door.rooms)
    if math.dist(*front.segment) < floor.programme.door_width - 1e-3:
        return False
    windows = floor.programme.envelope and floor.programme.envelope.windows
    for name, shape in floor.shapes.items():
        space = floor.space(name)
        if space.daylight and not windows and lit_length(floor, name) < _WINDOW_WALL:
            return False
        if (
            space.type in ("entrance", "corridor")
            or shape.area < _SMALL_ROOM
            or space.size
        ):
            continue
        boxed = shape.area / shape.minimum_rotated_rectangle.area
        if boxed < _LEAST_BOXED and space.type not in WALK_THROUGH:
            return False
        if without_slivers(shape, _NOOK).area < _LEAST_OPEN * shape.area:
            return False
    return True


def _blemishes(found: Reviewed) -> int:
    """Count what is worth another try: dim or awkward rooms, dead ends, intrusions."""
    floor = found.floors[0]
    front = next(door for door in floor.doors if None in door.rooms)
    ways = best_ways(floor, filter(None, front.rooms))
    count = sum(way.borne > _INTRUDING for way in ways.values())
    count += len(dead_ends(floor))
    count += sum(room_flaw(floor, name) > _AWKWARD for name in floor.rooms)
    return count + sum(
        shape.area > DEEPEST_ROOM * lit_length(floor, name)
        for name, shape in floor.shapes.items()
        if floor.space(name).daylight
    )
