"""The rooms of a floor of flats, which its brief implies and does not list."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from .envelope import Envelope, floor_within
from .plan import PlacedRoom, Plan
from .programme import FlatKind, Programme, Space, Span
from .room_types import HALLWAYS, SHAFTS, SPARE

UNFINISHED = "flat"  # the type of the one room that stands for a flat without rooms
BALCONY = "balcony"
COMMON = SHAFTS | HALLWAYS | {"storage", SPARE}
LEAST_STAIR = 10.0  # m², with its half landing
LEAST_AREA = {"bedroom": 7.5, "living": 14.0, "living_kitchen": 18.0, "bathroom": 3.0}
LIT = ("living", "living_kitchen", "bedroom")
_FILLED = 0.9  # of a flat, at least, by its listed rooms; corridors may take the rest
_NET_STAIR = 0.75  # of its area lies between its walls
_SHARE_SLACK = 0.1
_WALK_UP = 3  # storeys


def room_id(flat: str, room: str) -> str:
    """Return the id in a plan of one of a flat's rooms."""
    return f"{flat}.{room}"


def flats_in(rooms: Iterable[PlacedRoom]) -> dict[str, list[PlacedRoom]]:
    """Return the rooms of each group."""
    found: dict[str, list[PlacedRoom]] = {}
    for room in rooms:
        if room.group:
            found.setdefault(room.group, []).append(room)
    return found


def kind_of(programme: Programme, flat: str) -> FlatKind | None:
    """Return the kind of a flat, by its name: "2-bed-3" is a "2-bed"."""
    name = flat.rpartition("-")[0]
    return next((kind for kind in programme.flats if kind.id == name), None)


def stands_out(programme: Programme, room: PlacedRoom) -> bool:
    """Tell whether a room is the balcony that its kind of flat asks for."""
    kind = room.type == BALCONY and kind_of(programme, room.group or "")
    return bool(kind and kind.balcony)


def indoors(programme: Programme, rooms: Iterable[PlacedRoom]) -> list[PlacedRoom]:
    """Return the rooms that lie within the envelope."""
    return [room for room in rooms if not stands_out(programme, room)]


def shell_on(programme: Programme, level: int) -> Envelope:
    """Return as much of a storey's envelope as its division into flats hangs on."""
    envelope = programme.envelope_on(level)
    assert envelope
    return replace(envelope, entrance=None, exits=(), outdoor=())


def full_floors(programme: Programme) -> list[int]:
    """Return the storeys that hold the mix: in a block, the largest of only flats."""
    if not programme.block:
        return programme.levels
    taken = {space.level for space in programme.spaces if not space.implied}
    shells = {n: shell_on(programme, n) for n in programme.block if n > 0}
    shells = {level: shell for level, shell in shells.items() if level not in taken}

    largest = max(
        shells.values(), key=lambda x: round(floor_within(x), 3), default=None
    )
    return [level for level, shell in shells.items() if shell == largest]


def wanted_counts(
    kinds: Iterable[FlatKind], total: int
) -> Mapping[str, tuple[float, float]]:
    """Return how many of so many flats each kind should have, and by how many it may
    miss that. Shares divide what the counts leave, in proportion."""
    kinds = list(kinds)
    rest = max(0, total - sum(kind.count for kind in kinds))
    shares = sum(kind.share for kind in kinds) or 1.0
    slack = max(1.0, _SHARE_SLACK * total)
    return {
        k.id: (rest * k.share / shares, slack) if k.share else (k.count, 0.0)
        for k in kinds
    }


def is_a_walk_up(programme: Programme) -> bool:
    """Tell whether a block may do without lifts: a low one, of counted flats."""
    by_share = any(kind.share for kind in programme.flats)
    return not by_share and programme.repeats <= _WALK_UP


def rooms_span(kind: FlatKind) -> Span:
    """Return the areas of the flats that a kind's own rooms can fill as they are."""
    least, most = (sum(space.area[end] for space in kind.spaces) for end in (0, 1))
    return least, (most or math.inf) / _FILLED


def listed_rooms(kind: FlatKind, area: float) -> tuple[Space, ...]:
    """Return a kind's own rooms in a flat of some area."""
    if not kind.scales:
        return kind.spaces
    total = sum(space.target or 0.0 for space in kind.spaces)
    factor = min(max(total, _FILLED * area), area) / total
    return tuple(
        replace(
            s,
            target=s.target and s.target * factor,
            area=(s.area[0] * factor, s.area[1] * factor),
        )
        for s in kind.spaces
    )


def with_flats(programme: Programme, plan: Plan) -> Programme:
    """Return the programme with the rooms that this plan's flats and cores imply."""
    shared = [s for s in programme.spaces if not s.implied]
    named = {space.id for space in shared}
    links = [k for k in programme.links if {k.a, k.b} <= named]
    spaces: list[Space] = []
    for flat, rooms in flats_in(plan.rooms).items():
        kind, own = kind_of(programme, flat), {}
        if kind and rooms[0].type != UNFINISHED:
            area = sum(room.area for room in indoors(programme, rooms)) / kind.gross
            own = {room_id(flat, s.id): s for s in listed_rooms(kind, area)}
            links += (
                replace(k, a=room_id(flat, k.a), b=room_id(flat, k.b), relation=None)
                for k in kind.links
            )
        level = rooms[0].level if programme.block else 0
        spaces += (replace(s, id=n, group=flat, level=level) for n, s in own.items())
        spaces += (_implied(programme, room) for room in rooms if room.id not in own)
    spaces += (
        _implied(programme, room)
        for room in plan.rooms
        if not room.group and room.type in COMMON - {"corridor"}
    )
    implied = {s.id: replace(s, implied=True) for s in spaces if s.id not in named}
    return replace(programme, spaces=(*shared, *implied.values()), links=tuple(links))


def _implied(programme: Programme, room: PlacedRoom) -> Space:
    stair = room.type == "stair" and not room.group
    least = LEAST_AREA.get(room.type or "", 0.0)
    if stair:
        least = LEAST_STAIR * (_NET_STAIR if programme.net else 1)
    kind = kind_of(programme, room.group or "") if room.type == BALCONY else None
    return Space(
        room.id,
        type=room.type,
        area=(kind and kind.balcony) or (least, math.inf),
        level=room.level if programme.block else 0,
        daylight=room.type in LIT,
        group=None if room.type == UNFINISHED else room.group,  # so, entered anywhere
        core=stair
        or (bool(programme.block) and room.type in SHAFTS and not room.group),
    )
