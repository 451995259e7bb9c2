"""Why a mix does not fit its floor, in figures."""

from __future__ import annotations

from collections import Counter

from ...geometry.walls import length_of
from ...model import Conflict
from ...model.brief import counted
from ...model.flat_rooms import LEAST_AREA, LEAST_STAIR, rooms_span
from .plate import USUAL_SHARE, Plate

_TOO_FULL, _TOO_DARK = 0.95, 0.75  # shares of the floor, and of its lit wall
_ROUNDING = 1.001  # times an area, which a proof must forgive
_REMEDY = "Ask for fewer or smaller flats, or enlarge the outline."


def proof(plate: Plate) -> Conflict | None:
    """Return a conflict if the areas alone rule every plan out."""
    programme, text = plate.programme, plate.programme.area_text
    kinds = [kind for kind in plate.kinds if kind.id]
    for kind in kinds:
        least = LEAST_AREA["bedroom"] * kind.bedrooms
        least += LEAST_AREA["living"] + LEAST_AREA["bathroom"]
        if kind.count and not kind.spaces and least > kind.area[1]:
            return Conflict(
                message=f"A flat of the kind {kind.id} has at most "
                f"{text(kind.area[1])}, but {counted(kind.bedrooms, 'bedroom')}, a "
                f"living room and a bathroom need at least {text(least)}. Enlarge it."
            )
        rooms = rooms_span(kind)[0]
        needed = kind.count or len(kinds) == 1
        if needed and not kind.scales and rooms > _ROUNDING * kind.area[1]:
            return Conflict(
                message=f"The rooms of a {kind.id} flat need at least {text(rooms)}, "
                f"and it has at most {text(kind.area[1])}. Enlarge it, or make its "
                "rooms smaller."
            )
    count = sum(kind.count for kind in kinds)
    least = sum(k.count * k.area[0] for k in kinds) or min(k.area[0] for k in kinds)
    others = LEAST_STAIR + sum(space.area[0] for space in programme.spaces)
    if least + others <= _ROUNDING * plate.ground.area:
        return None
    flats = f"{counted(count, 'flat')} take" if count > 1 else "One flat takes"
    return Conflict(
        message=f"{flats} at least {text(least)}, and a stair and the shared rooms "
        f"{text(others)}, but the floor has {text(plate.ground.area)}. {_REMEDY}"
    )


def suspicion(plate: Plate) -> str:
    """Return the likeliest reason why no floor was found."""
    programme, counts = plate.programme, plate.likely_counts
    text, length = programme.area_text, programme.length_text
    area, floor = float(plate.targets @ counts), plate.ground.area
    front, lit = float(plate.fronts @ counts), length_of(plate.lit_walls)
    figures = (
        f"No floor was found for {counted(sum(counts), 'flat')}. They take "
        f"{text(area)} of its {text(floor)} ({area / floor:.0%}, where "
        f"{USUAL_SHARE:.0%} is usual), and their rooms need about {length(front)} of "
        f"its {length(lit)} of lit wall."
    )
    if area > _TOO_FULL * floor:
        return f"{figures} {_REMEDY}"
    if front > _TOO_DARK * lit:
        return f"{figures} Ask for fewer bedrooms, or give the floor more facade."
    if programme.escape:
        return f"{figures} Ease the limits of escape, or allow more stairs."
    if plate.lines:
        return f"{figures} Move the drawn corridors, or try a wider area_tolerance."
    if programme.max_travel < float("inf"):
        return f"{figures} Allow a longer walk than {length(programme.max_travel)}."
    return f"{figures} Try a wider area_tolerance or a longer time limit."


def refusal(plate: Plate) -> str:
    """Say which kind of flat most often took no rooms, once shells have been tried."""
    text, length = plate.programme.area_text, plate.programme.length_text
    number = Counter(shell.kind for shell in plate.refused).most_common(1)[0][0]
    shells = [shell for shell in plate.refused if shell.kind == number]
    area, lit, _ = max((shell.marks for shell in shells), key=lambda marks: marks[1])
    if 2 * plate.no_balcony > len(plate.refused):
        return (
            f"The floor can be divided, but a {plate.kinds[number].id} flat had no "
            "free facade for its balcony at the living room. Make the balcony smaller."
        )
    return (
        f"The floor can be divided, but the rooms of a {plate.kinds[number].id} flat "
        f"did not fit the {counted(len(shells), 'shell')} tried. The best lit has "
        f"{text(round(area))} and {length(round(lit, 1))} of facade, where they need "
        f"about {length(plate.fronts[number])}. Enlarge that kind, ease its rooms, or "
        "allow more time."
    )
