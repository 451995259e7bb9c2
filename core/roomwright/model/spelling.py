"""Spell a brief out: metres for its units, single rooms for its counts."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

from .brief import Brief, levels_of
from .constants import DOOR_WIDTH, STOREY_HEIGHT, WALL_THICKNESS
from .envelope import moved_envelope
from .flat import Flat
from .flat_rooms import rooms_span
from .geometry import Point, bounds
from .kinds import is_large
from .programme import FlatKind, Link, Programme, Space, Span
from .relation import TOUCHING, Relation
from .room import Room
from .room_names import typed
from .room_types import ROOM_TYPES, UNTYPED
from .units import metres_per
from .uses import use_of
from .values import Range

_WALL_PER_AREA = 0.66  # metres of wall for each m² of a flat


def spell_out(brief: Brief) -> Programme:
    """Return the programme of a brief."""
    unit = metres_per(brief.units)

    def length(value: float | None, default: float) -> float:
        return default if value is None else value * unit

    def pair(value: tuple[float, float]) -> tuple[float, float]:
        return value[0] * unit, value[1] * unit

    door = length(brief.door_width, DOOR_WIDTH)
    copies = {room.id: room.copy_ids for room in brief.rooms}
    levels = levels_of(brief.rooms, brief.storeys)
    entrance = min(levels, key=lambda n: (abs(n), -n))
    envelopes = {
        level: moved_envelope(envelope, pair)
        for level in (levels if brief.levels else [entrance])
        if (envelope := brief.envelope_on(level))
    }
    programme = Programme(
        spaces=tuple(
            space for room in with_types(brief) for space in _spaces(room, brief)
        ),
        links=tuple(
            Link(
                a,
                b,
                relation.kind,
                relation=index,
                weight=relation.weight,
                contact=length(relation.min_contact, door),
                distance=_span((relation.min, relation.max), unit),
            )
            for index, relation in enumerate(brief.relations)
            for a, b in pairs_of(relation, copies)
        ),
        envelope=envelopes.get(entrance),
        units=brief.units,
        door_width=door,
        rectangular=_rectangular(brief),
        arrangement=brief.arrangement,
        lot=brief.lot and pair(brief.lot),
        module=brief.module and brief.module * unit,
        group_sizes={g.id: pair(g.max_size) for g in brief.groups if g.max_size},
        north=brief.north,
        storey_height=length(brief.storey_height, STOREY_HEIGHT),
        wall_thickness=length(brief.wall_thickness, WALL_THICKNESS),
        # A typical floor is entered by its stairs, from the storey below.
        entrance_level=-1 if brief.flats and not brief.levels else entrance,
        corridor_width=length(brief.corridor_width, 0.0),
        max_travel=length(brief.max_travel, math.inf),
        net=brief.areas == "net",
        flats=tuple(_kind(flat, brief) for flat in brief.flats),
        repeats=brief.storeys if brief.flats else 1,
        envelopes=envelopes if len({*envelopes.values()}) > 1 else {},
        heights={own.level: own.height * unit for own in brief.levels if own.height},
        escape=brief.escape,
        block=tuple(levels) if brief.flats and brief.levels else (),
    )
    if brief.use or brief.flats:
        return replace(programme, use=brief.use or "flats")
    return replace(programme, use=use_of(programme.spaces, not is_large(programme)))


def with_types(brief: Brief) -> list[Room]:
    """Return the rooms, each with its own type or the one that its name tells.

    A name makes no entrance in a matrix or a drawn arrangement, which would lose its
    rectangle to a front door and corridors.
    """
    rooms = typed(brief.rooms, metres_per(brief.units) ** 2)
    sized = sum(bool(room.area or room.size) for room in rooms)
    has_door = brief.lot or (brief.envelope and brief.envelope.entrance)
    listed = 2 * sized > len(rooms) or not brief.relations or brief.storeys > 1
    if has_door or (listed and not brief.arrangement):
        return rooms
    pairs = zip(brief.rooms, rooms)
    return [stated if told.type == "entrance" else told for stated, told in pairs]


def _kind(flat: Flat, brief: Brief) -> FlatKind:
    unit, tolerance = metres_per(brief.units), brief.area_tolerance
    target, bedrooms = flat.area * unit**2, flat.bedrooms or 0
    area = (target * (1 - tolerance), target * (1 + tolerance))
    kind = FlatKind(flat.id, bedrooms, target, area, flat.count or 0, flat.share or 0.0)
    if flat.balcony:
        size = flat.balcony * unit**2
        kind = replace(kind, balcony=(size * (1 - tolerance), size * (1 + tolerance)))
    if brief.areas == "net":
        wall = brief.wall_thickness * unit if brief.wall_thickness else WALL_THICKNESS
        kind = replace(kind, gross=1 + _WALL_PER_AREA * wall)
    if not flat.rooms:
        return kind
    own = spell_out(
        Brief(
            flat.rooms,
            flat.relations,
            units=brief.units,
            door_width=brief.door_width,
            area_tolerance=tolerance,
        )
    )
    bedrooms = sum(space.type == "bedroom" for space in own.spaces)
    kind = replace(kind, bedrooms=bedrooms, spaces=own.spaces, links=own.links)
    least, most = rooms_span(kind)
    may_scale = brief.scale_areas is not False and all(s.target for s in own.spaces)
    return replace(kind, scales=may_scale and not least <= target <= most)


def _rectangular(brief: Brief) -> bool:
    if brief.rectangular is not None:
        return brief.rectangular
    if any(room.polygon for room in brief.rooms):
        return False
    cells: dict[str | None, list[Point]] = {}
    for y, row in enumerate(brief.arrangement):
        for x, name in enumerate(row):
            cells.setdefault(name, []).append((x, y))
    cells.pop(None, None)
    for drawn in cells.values():
        west, south, east, north = bounds(drawn)
        if len(drawn) < (east - west + 1) * (north - south + 1):
            return False  # drawing a room as an L is permission enough
    return (
        brief.envelope_on(levels_of(brief.rooms, brief.storeys)[0]) is None
        and not brief.flats
    )


def _span(limits: Range | None, factor: float) -> Span:
    low, high = limits or (None, None)
    return (low or 0.0) * factor, math.inf if high is None else high * factor


def _spaces(room: Room, brief: Brief) -> list[Space]:
    unit, tolerance = metres_per(brief.units), brief.area_tolerance
    allowed = room.levels or tuple(range(1 if brief.flats else brief.storeys))
    if isinstance(room.area, (int, float)):
        target = room.area * unit**2
        area = (target * (1 - tolerance), target * (1 + tolerance))
    else:
        target, area = None, _span(room.area, unit**2)
    custom = ROOM_TYPES.get(room.type or "", UNTYPED)
    space = Space(
        id=room.id,
        name=room.name,
        type=room.type,
        target=target,
        area=area,
        min_side=(room.min_side or 0.0) * unit,
        max_ratio=room.max_ratio or math.inf,
        width=_span(room.width, unit),
        depth=_span(room.depth, unit),
        aspect=_span(room.aspect, 1.0),
        size=room.size and (room.size[0] * unit, room.size[1] * unit),
        daylight=bool(room.daylight),
        likes_daylight=room.daylight is None and custom.daylight,
        duct=bool(room.duct) and not room.duct_distance,
        duct_distance=(room.duct_distance or 0.0) * unit,
        faces=room.faces,
        not_faces=room.not_faces,
        at=room.at and (room.at[0] * unit, room.at[1] * unit),
        group=room.group,
        level=allowed[0],
        core=room.core,
        through=room.through,
        furniture=room.furniture,
        polygon=room.polygon and tuple((x * unit, y * unit) for x, y in room.polygon),
        levels=allowed if allowed[1:] and not room.core else (),
        storeys=room.storeys,
        people=room.people,
        outside_door=room.outside_door,
    )
    return [replace(space, id=name) for name in room.copy_ids]


def pairs_of(
    relation: Relation, copies: dict[str, tuple[str, ...]]
) -> list[tuple[str, str]]:
    """Return the single rooms that a relation joins.

    Copies that should touch are dealt out: three bedrooms and three bathrooms make
    three suites, and a room adjacent to itself makes a row. All other kinds hold
    between every two copies.
    """
    first = copies.get(relation.a) or (relation.a,)
    second = copies.get(relation.b) or (relation.b,)
    if relation.kind not in TOUCHING:
        if first == second:
            return list(itertools.combinations(first, 2))
        return [(a, b) for a in first for b in second if a != b]
    if first == second:
        return list(zip(first, first[1:]))
    most = max(len(first), len(second))
    dealt = [
        (first[n * len(first) // most], second[n * len(second) // most])
        for n in range(most)
    ]
    return [(a, b) for a, b in dealt if a != b]
