"""Why a brief has no plan: a proof from the floor, or a guess with figures."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from shapely import Polygon

from ...geometry.daylight import lit_walls
from ...geometry.shapes import grown, parts
from ...geometry.site import ground, place_text
from ...geometry.walls import length_of
from ...model import Conflict, Unmet
from ...model.axes import SAME_WALL
from ...model.brief import counted
from ...model.programme import Programme
from ...model.words import and_listed
from ...sizing.aims import possible_area
from .needs import Needs
from .room_rows import USABLE

_TIGHT_FACADE = 0.85  # share of it; corners and the entrance take the rest
_REMEDIES = {
    "adjacent": "Give that relation a weight, to make it a wish.",
    "open": "Give that relation a weight, to make it a wish.",
    "apart": "Give that relation a weight, to make it a wish.",
    "area": "Raise area_tolerance, or give the room a range.",
    "daylight": "Let a room or two do without daylight.",
    "rectangular": 'Set "rectangular" to false, to let rooms have other shapes.',
    "max_travel": "Add a stair, or allow a longer walk.",
    "access": "Leave more of the floor for corridors.",
}


def proof(programme: Programme) -> Conflict | None:
    """Return a conflict if part of the floor is walled off from the entrance.

    Windows, ducts and areas are counted for every method, in `clash`.
    """
    if programme.envelope is None:
        return None
    floor = grown(ground(programme.envelope), SAME_WALL)
    apart = [part for part in parts(floor) if grown(part, -0.05).area > 0.01]
    if len(apart) < 2 or not programme.needs_access:
        return None
    point = min(apart, key=lambda part: part.area).representative_point()
    return Conflict(
        message="Bearing walls or ducts close off the floor at "
        f"{place_text((point.x, point.y), programme.units)}, so that not all of it "
        "can be reached from the entrance. Leave a gap in them for a door."
    )


def suspicion(programme: Programme, misses: Sequence[Sequence[Unmet]]) -> str:
    """Return the likely reasons, given the musts that each near plan missed."""
    reasons = []
    for level in programme.levels if programme.envelope else ():
        storey = programme.storey(level)
        the = f"On level {level}, the" if len(programme.levels) > 1 else "The"
        reasons += [f"{the} {reason}" for reason in _shortages(storey)]
    missed = [unmet for some in misses for unmet in some]
    if missed and not reasons:
        keys = [(u.kind, u.rooms if u.relation is None else u.relation) for u in missed]
        worst = missed[keys.index(Counter(keys).most_common(1)[0][0])]
        remedy = _REMEDIES.get(worst.kind, f"Ease its {worst.kind}.")
        reasons.append(f"What the nearest plans missed most often: {worst} {remedy}")
        if worst.kind == "duct" and programme.envelope:
            wet = counted(sum(space.duct for space in programme.spaces), "room")
            ducts = counted(len(programme.envelope.ducts), "duct")
            reasons.append(f"{wet} must stand at {ducts}.")
    return " ".join(["No plan that meets every must was found.", *reasons])


def _shortages(programme: Programme) -> Iterator[str]:
    envelope, rooms, needs = (
        programme.envelope,
        programme.spaces,
        Needs(programme, None),
    )
    assert envelope
    area, length = programme.area_text, programme.length_text
    floor = ground(envelope).area
    least = sum(possible_area(room)[0] for room in rooms)
    listed = (
        any(room.type == "corridor" for room in rooms) or not programme.needs_access
    )
    # Rooms on both sides of a corridor, and none of it where they take the full depth.
    ways = 0.0 if listed else 0.8 * least / (2 * needs.band) * needs.passage
    if least + ways > floor:
        yield (
            f"rooms need at least {area(round(least))} and corridors about "
            f"{area(round(ways))}; the floor has {area(round(floor))}. Take out about "
            f"{area(math.ceil(least + ways - floor))}, enlarge the outline, or set "
            '"scale_areas" to true.'
        )
    lit = [room for room in rooms if room.daylight]
    if envelope.windows and len(lit) > len(envelope.windows):
        yield (
            f"{len(lit)} rooms that need daylight have {len(envelope.windows)} windows "
            "among them. Add windows, or let some do without."
        )
    front = sum(max(r.min_side, USABLE * math.sqrt(possible_area(r)[0])) for r in lit)
    facade = length_of(lit_walls(envelope))
    if not envelope.windows and front > _TIGHT_FACADE * facade:
        yield (
            f"rooms that need daylight need {length(round(front))} of facade; "
            f"there are {length(round(facade))}. Let some do without, narrow them, or "
            "add a courtyard and list its walls as facades."
        )
    outline = Polygon(envelope.outline, envelope.holes)
    wide = [
        r
        for r in rooms
        if outline.buffer(-0.499 * max(r.min_side, min(r.size or (0,)))).is_empty
    ]
    if wide:
        named = and_listed([programme.called(room.id) for room in wide[:3]])
        yield f"outline is nowhere wide enough for {named}. Lower the least side."
