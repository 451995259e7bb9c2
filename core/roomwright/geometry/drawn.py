"""What the designer has drawn on a storey: rooms, corridors, and walls that stay."""

from __future__ import annotations

import functools
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import shapely
from shapely import LineString, Polygon

from ..model import BriefError, Envelope, PlacedRoom
from ..model.axes import SAME_WALL
from ..model.constants import DOOR_WIDTH
from ..model.geometry import Point, Ring, Segment
from ..model.programme import Programme, Space
from ..model.room_types import HALLWAYS
from . import mending
from .floor import Floor
from .mending import REACH, Line, both_ways, tidy, walls_round
from .outline import crossing_in
from .shapes import grown, parts
from .site import OUTER_WALL, given_cores, ground, place_text
from .walls import direction, directions, walls_of

_SHORT = 1.0  # a corridor that misses a wall or another by less is meant to meet it
_SPINE = DOOR_WIDTH / 2  # so much to either side of a drawn line is always corridor
_SAMPLES = [n / 14 for n in range(1, 14)]  # along a corridor, to measure its width


class Lost(NamedTuple):
    """Something drawn that no plan can keep; `key` is the brief's."""

    key: str
    reason: str
    rooms: tuple[str, ...]
    place: Point


@dataclass(frozen=True)
class Drawing:
    """In metres, in the brief's coordinates, and as it was meant."""

    rooms: Mapping[str, Polygon] = field(default_factory=dict)
    corridors: tuple[Polygon, ...] = ()  # a closed one has a hole
    walls: tuple[Segment, ...] = ()
    lines: tuple[Line, ...] = ()  # the middles of the corridors

    def __bool__(self) -> bool:
        return bool(self.rooms or self.corridors or self.walls)


def drawn_on(storey: Programme, width: float = 0.0) -> Drawing:
    """Return what is drawn on one storey, with the slips of the hand mended.

    Rooms and corridors lie on the floor and clear of each other. `width` is that of
    the corridors, between the centre lines of their walls, unless the brief states it.
    """
    rings = tuple((space.id, space.polygon) for space in storey.spaces if space.polygon)
    envelope = storey.envelope
    if not (rings or (envelope and (envelope.corridors or envelope.walls))):
        return Drawing()
    least = max(storey.least_corridor, storey.door_width + storey.wall_thickness)
    return _drawing(
        envelope, rings, least if storey.corridor_width else max(width, least)
    )


def width_made(storey: Programme, halls: Sequence[Polygon]) -> float:
    """Return how wide a plan with these hallways has made the drawn corridors."""
    lines = drawn_on(storey).lines
    if not (lines and halls and all(shapely.is_valid(halls))):
        return 0.0
    middle = shapely.MultiLineString(lines)
    along = [hall for hall in halls if hall.intersection(middle).length] or halls
    walls = shapely.union_all(grown(along, SAME_WALL)).boundary
    places = shapely.line_interpolate_point(middle, _SAMPLES, normalized=True)
    return round(
        2 * (statistics.median(shapely.distance(walls, places)) - SAME_WALL), 4
    )


def drawn_for(floor: Floor) -> Drawing:
    """Return what is drawn on a storey of a plan."""
    envelope = floor.programme.envelope_on(floor.level)
    lines = envelope and (envelope.corridors or envelope.walls)
    if lines or any(space.polygon for space in floor.asked.values()):
        return drawn_on(floor.programme.storey(floor.level))
    return Drawing()


@functools.lru_cache(maxsize=32)
def _drawing(
    envelope: Envelope | None, rings: tuple[tuple[str, Ring], ...], width: float
) -> Drawing:
    drawn = {name: Polygon(ring) for name, ring in rings}
    drawn = dict(sorted(drawn.items(), key=lambda item: -item[1].area))
    if envelope is None:
        everywhere = grown(shapely.union_all([*drawn.values()]).envelope, 3 * REACH)
        angle = directions(walls_of(rings[0][1]))[0][0]
        return Drawing(mending.mended(drawn, everywhere, angle))
    # Ducts and columns draw no wall towards them; they are cut out at the end.
    shell, floor = _shell(envelope), ground(envelope)
    angle = directions(walls_of(envelope.outline))[0][0]
    rooms = mending.mended(drawn, shell, angle) if drawn else {}
    free = shell.difference(shapely.union_all([*rooms.values()]))
    edges = walls_round(shell)
    edges += [(b, a) for room in rooms.values() for a, b in walls_round(room)]
    walls = _walls(envelope.walls, edges, free.intersection(floor), angle)
    lines = _lines(envelope.corridors, edges, walls, angle, width / 2)
    corridors = tuple(_corridors(lines, width / 2, free, floor, walls))
    return Drawing(
        {name: tidy(rooms[name].intersection(floor)) for name, _ in rings},
        corridors,
        tuple(_up_to(corridors, wall, width) for wall in walls),
        tuple(lines),
    )


def _shell(envelope: Envelope) -> Any:
    holes = shapely.union_all([Polygon(hole) for hole in envelope.holes])
    return Polygon(envelope.outline).difference(holes)


def _walls(
    drawn: Sequence[Segment], edges: list[Segment], free: Any, angle: float
) -> list[Segment]:
    """Return the stretches of walls that stand on the free floor, end to end."""
    lines: list[Any] = []
    for wall in sorted(drawn, key=lambda wall: -math.dist(*wall)):
        on_edge = mending.aligned(wall, both_ways(edges), angle)
        lines.append(mending.aligned(on_edge, both_ways(lines), angle))
    found: list[Segment] = []
    for line in map(LineString, mending.joined(lines, edges, REACH)):
        if found:  # one that is drawn twice, or in overlapping pieces
            twice = shapely.buffer(
                shapely.linestrings(found), SAME_WALL, cap_style="flat"
            )
            lying = shapely.length(shapely.intersection(line, twice)) > REACH
            line = line.difference(shapely.union_all(twice[lying]))
        for piece in shapely.get_parts(line.intersection(free)):
            inside = piece.intersection(grown(free, -SAME_WALL))
            if inside.length > REACH / 10:
                found.append((piece.coords[0], piece.coords[-1]))
    return found


def _lines(
    drawn: Sequence[Line],
    edges: list[Segment],
    walls: list[Segment],
    angle: float,
    half: float,
) -> list[Line]:
    """Return centre lines that meet, and whose corridors lie along the walls near."""
    guides = [
        tuple(LineString(wall).offset_curve(half).coords)
        for wall in (*edges, *both_ways(walls))
    ]
    reach = min(REACH, half - _SPINE)
    lines: list[Line] = []
    for line in drawn:
        lines.append(mending.aligned(line, both_ways(guides), angle, reach))
        guides += mending.sides_of(lines[-1])
    return mending.joined(lines, [*edges, *walls], _SHORT, half)


def _corridors(
    lines: Sequence[Line], half: float, free: Any, floor: Any, walls: list[Segment]
) -> Iterator[Polygon]:
    if not lines:
        return
    middle = shapely.line_merge(shapely.MultiLineString(lines))
    bands = shapely.buffer(middle, half, cap_style="flat", join_style="mitre")
    found = [
        tidy(band)
        for band in parts(bands.intersection(free))
        if band.intersection(middle).length > _SPINE
    ]
    # Nothing fits between a corridor and a wall less than a door's width away.
    for band in mending.filled(found, free, DOOR_WIDTH):
        for piece in parts(band.intersection(floor)):
            cuts = [_prolonged(wall) for wall in walls]
            faces = shapely.polygonize([shapely.union_all([piece.boundary, *cuts])])
            for face in map(tidy, parts(faces)):
                on_it = face.intersection(middle).length > SAME_WALL
                if on_it and piece.contains(face.representative_point()):
                    yield face


def _up_to(corridors: Sequence[Polygon], wall: Segment, width: float) -> Segment:
    """Return a wall without an end that juts into a corridor."""
    line = LineString(wall)
    for corridor in corridors:
        if 0 < line.intersection(grown(corridor, -SAME_WALL)).length < width:
            rest = line.difference(corridor)
            line = rest if isinstance(rest, LineString) and rest.length else line
    return line.coords[0], line.coords[-1]


def _prolonged(wall: Segment) -> LineString:
    dx, dy = (f(direction(wall)) * SAME_WALL for f in (math.cos, math.sin))
    (ax, ay), (bx, by) = wall
    return LineString([(ax - dx, ay - dy), (bx + dx, by + dy)])


def placed(space: Space, shape: Polygon) -> PlacedRoom:
    """Return a drawn room as it stands in a plan."""
    ring, *holes = (tuple(r.coords[:-1]) for r in (shape.exterior, *shape.interiors))
    keys = {key: getattr(space, key) for key in ("name", "type", "level", "group")}
    return PlacedRoom(space.id, ring, holes=tuple(holes), **keys)


def spines(storey: Programme) -> list[Any]:
    """Return, for each drawn line, the floor that is corridor in every plan."""
    lines = storey.envelope.corridors if storey.envelope else ()
    corridors = shapely.union_all(drawn_on(storey).corridors)
    cores = given_cores(storey.envelope) if storey.envelope else ()
    found = []
    for line in lines:
        ends = shapely.MultiPoint([line[0], line[-1]])  # one in a core just leads to it
        led_to = shapely.union_all([core for core in cores if core.intersects(ends)])
        found.append(_spine(line).intersection(corridors).difference(led_to))
    return found


def _spine(line: Line) -> Any:
    return LineString(line).buffer(_SPINE, cap_style="flat")


def lost_on(storey: Programme) -> Iterator[Lost]:
    """Yield what is drawn over something else, or off the floor, by too much."""
    envelope, called = storey.envelope, storey.called
    rooms = drawn_on(storey).rooms
    drawn = {name: Polygon(storey.by_id[name].polygon) for name in rooms}
    names, shapes = list(drawn), list(drawn.values())

    def lost(key: str, what: str, shape: Any, *names: str) -> Lost:
        point = shape.representative_point()
        at = place_text((point.x, point.y), storey.units)
        return Lost(key, f"{what}, at {at}.", names, (point.x, point.y))

    within = envelope and grown(_shell(envelope), OUTER_WALL)
    for name, shape in drawn.items():
        if within and parts(beyond := shape.difference(within)):
            what = f"{called(name)} is drawn beyond the floor"
            yield lost("polygon", what, beyond, name)
    for a, b in shapely.STRtree(shapes).query(shapes).T.tolist() if shapes else ():
        pair = shapes[a], shapes[b]
        if a >= b or mending.stands_in(*pair) or mending.stands_in(*pair[::-1]):
            continue
        if parts(both := grown(shapely.intersection(*pair), -REACH / 2)):
            what = f"{called(names[a])} and {called(names[b])} are drawn to overlap"
            yield lost("polygon", what, both, names[a], names[b])
    for name, shape in rooms.items() if envelope else ():
        assert envelope
        for number, wall in enumerate(envelope.walls, 1):
            inside = grown(shape, -REACH).intersection(LineString(wall))
            if inside.length > _SHORT:  # less is an end that juts in
                what = f"Wall {number} is drawn through {called(name)}"
                yield lost("walls", what, inside, name)
        for number, line in enumerate(envelope.corridors, 1):
            inside = _spine(line).intersection(shape)
            closed = storey.by_id[name].type not in HALLWAYS
            if closed and inside.area > 2 * _SPINE * _SHORT:
                what = f"Corridor {number} is drawn through {called(name)}"
                yield lost("corridors", what, inside, name)


def check_drawing(programme: Programme) -> None:
    """Refuse what is drawn so wrongly that it has no place on the floor."""
    for level in programme.levels:
        _check(programme.storey(level))


def _check(storey: Programme) -> None:
    envelope, units = storey.envelope, storey.units
    drawn = {s.id: Polygon(s.polygon) for s in storey.spaces if s.polygon}
    for name, shape in drawn.items():
        if not shape.is_valid:
            raise BriefError(
                f'room "{name}": its polygon crosses or touches itself at '
                f"{place_text(crossing_in(shape), units)}. Redraw it as one loop."
            )
    things = {f'room "{name}": its polygon': shape for name, shape in drawn.items()}
    if envelope:
        for kind, lines in ("corridor", envelope.corridors), ("wall", envelope.walls):
            for number, line in enumerate(lines, 1):
                things[f"envelope: {kind} {number}"] = LineString(line)
        floor = grown(_shell(envelope), REACH)
        for name, thing in things.items():
            if not floor.intersects(thing):
                at = place_text(shapely.get_coordinates(thing)[0], units)
                raise BriefError(
                    f"{name}, at {at}, is not on the floor. Move it inside the "
                    "outline, and check that both are in the same units."
                )
    for name, shape in drawn_on(storey).rooms.items():
        if shape.is_empty:
            at = place_text(drawn[name].exterior.coords[0], units)
            raise BriefError(
                f'room "{name}": its polygon, at {at}, has no floor of its own. Move '
                "it onto the floor and off the other rooms."
            )
