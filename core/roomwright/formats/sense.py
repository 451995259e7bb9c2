"""Point at what a brief most likely does not mean. Standard library only."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ..model import Brief, Room
from ..model.brief import envelopes_of
from ..model.envelope import floor_within
from ..model.geometry import signed_area
from ..model.lists import a_few
from ..model.room import stated_area
from ..model.room_names import type_called, words_of
from ..model.room_types import OUTDOOR, ROOM_TYPES, UNTYPED
from ..model.units import area_text, length_text, metres_per, trimmed

# A note that starts so is a warning: something may have been misread.
CHECK = "Check: "

# The m² that rooms of a type have in any kind of building, from a cottage to a school.
_LIKELY = {
    "entrance": (1, 500),
    "corridor": (0.8, 1000),
    "living": (7, 250),
    "living_kitchen": (10, 200),
    "dining": (4, 800),
    "kitchen": (1.5, 300),
    "bedroom": (4, 70),
    "office": (3, 400),
    "bathroom": (1.2, 60),
    "toilet": (0.7, 45),
    "laundry": (0.6, 150),
    "dressing": (0.8, 60),
    "storage": (0.2, 2000),
    "stair": (1.5, 100),
    "lift": (0.8, 40),
    "classroom": (12, 250),
    "meeting": (3, 400),
    "consulting": (5, 60),
    "treatment": (5, 120),
    "changing": (0.8, 200),
    "garage": (8, 10_000),
    "balcony": (0.8, 150),
    "hall": (50, 2500),
    "shop": (12, 3000),
    "library": (8, 2000),
    "gym": (15, 1500),
    "waiting": (4, 250),
    "shower": (0.9, 50),
}
_ANY_ROOM = (0.4, 10_000)
_USUAL_ROOM = (2, 600)
_NOOK = re.compile(r"\b(?:alcove|niche|closet|booth|cubicle|workstation|desk|carrel)\b")
_WHOLE_PART = re.compile(
    r"\b(?:flats|apartments|housing|wing|block|cent(?:re|er)|department|supermarket|"
    r"parking|(?:senior|assisted|student) living)\b"
)
_NOOKS, _WHOLE_PARTS = (0.4, 25), (60, 10_000)
_IN_WHOLE_PARTS = 0.25  # of a list's rows; then the others are whole parts too
_FOR_ONE = re.compile(
    r"\b(?:private|single|cellular|enclosed|individual|home|study|director|manager|"
    r"head|principal|executive|einzel)"
)
_OWN_OFFICE = (4, 70)
_FOR_MANY = re.compile(r"\b(?:open|shared|dorm|ward|area|space|floor|gross)|[^s ]s$")
_MANY = 12  # times the largest single room
_SIDES = (0.4, 150.0)  # m across a room
_DOORS = (0.5, 3.0)
_STOREYS = (2.0, 15.0)
_WALLS = (0.02, 1.0)
_CORRIDORS = (0.6, 8.0)
_FILL = (0.35, 1.5)  # of the outline that the rooms of a storey take
_OUTLIER = 16.0  # no single room counts for more
_UNNAMED = 5.0  # nor one whose name tells nothing
_MOST_NAMED = 4


def doubts(brief: Brief) -> list[str]:
    """Return a warning for each figure that is allowed but hard to believe.

    >>> doubts(Brief([Room("hall", area=0.05), Room("bedroom", area=12)]))[0][:48]
    'Check: "hall" has 0.05 m², which is very small f'
    """
    found = (*_of_areas(brief), *_of_lengths(brief), *_of_outline(brief))
    return [CHECK + doubt for doubt in found]


def is_doubt(note: str) -> bool:
    """Tell a warning from a routine note."""
    return note.startswith(CHECK)


def noted(place: object, notes: Iterable[str]) -> list[str]:
    """Put a file's name on notes; a warning stays one."""
    return [
        f"{CHECK}{place}: {note.removeprefix(CHECK)}"
        if is_doubt(note)
        else f"{place}: {note}"
        for note in notes
    ]


def fullest_storey(rooms: Iterable[Room], units: str, count: int = 1) -> float:
    """Return the m² of indoor rooms on the fullest of so many storeys."""
    storeys: dict[int | None, float] = {None: 0.0}  # None: the cores
    for room in rooms:
        if room.type not in OUTDOOR:
            area = (stated_area(room) or 0) * metres_per(units) ** 2
            usual = ROOM_TYPES.get(room.type or "", UNTYPED).area
            levels = [None] if room.core else [*(room.levels or range(count))]
            for level in levels:
                share = (area or usual) * room.count / len(levels)
                storeys[level] = storeys.get(level, 0) + share
    return storeys.pop(None) + max(storeys.values(), default=0)


def misfit(figure: float, likely: tuple[float, float]) -> float:
    """Return the evidence against a figure, in squared deviations of its logarithm.

    Nineteen in twenty lie in the `likely` range, whose ends so count 4.
    """
    low, high = likely
    middle, spread = math.log(low * high) / 2, math.log(high / low) / 4
    return ((math.log(figure) - middle) / spread) ** 2 if figure > 0 else math.inf


def room_misfit(name: str, square_metres: float) -> float:
    """Return the evidence against a room of this name having this area."""
    return min(misfit(square_metres, _usual(name)), _OUTLIER)


def fill_misfit(rooms: float, floor: float) -> float:
    """Return the evidence against rooms of these m² lying on a floor of those."""
    return misfit(rooms / floor, _FILL) if floor > 0 else math.inf


def sizes_misfit(areas: Iterable[tuple[str, float]]) -> float:
    """Return the evidence against rooms of these names having these m².

    Rooms of one kind are large or small together, so each further one counts less.
    """
    kinds: dict[tuple[float, float], list[float]] = {}
    for name, area in areas:
        kinds.setdefault(_usual(name), []).append(area)
    wholes = len(kinds.get(_WHOLE_PARTS, ()))
    in_parts = wholes >= _IN_WHOLE_PARTS * sum(map(len, kinds.values()))
    total = 0.0
    for likely, own in kinds.items():
        ranges = (likely, _WHOLE_PARTS) if in_parts else (likely,)
        most = _UNNAMED if likely == _USUAL_ROOM else _OUTLIER
        each = (min(most, *(misfit(area, x) for x in ranges)) for area in own)
        total += sum(each) / math.sqrt(len(own))
    return total


@lru_cache(maxsize=4096)
def _usual(name: str) -> tuple[float, float]:
    """Return the m² that a name suggests, by other words too than those of a type."""
    if _NOOK.search(words := words_of(name)):
        return _NOOKS
    if _WHOLE_PART.search(words):
        return _WHOLE_PARTS
    return _likely(Room(name)) or _USUAL_ROOM


def _likely(room: Room) -> tuple[float, float] | None:
    words = words_of(room.name or room.id)
    kind = room.type if room.type in ROOM_TYPES else type_called(room.name or room.id)
    likely = _LIKELY.get(kind or "")
    if kind == "office" and _FOR_ONE.search(words):
        return _OWN_OFFICE
    if likely and (room.through or _FOR_MANY.search(words)):
        return likely[0], min(_MANY * likely[1], _ANY_ROOM[1])
    return likely


def _of_areas(brief: Brief) -> Iterator[str]:
    odd: dict[str, list[tuple[float, str]]] = {"small": [], "large": []}
    for room in brief.rooms:
        ends = room.area if isinstance(room.area, tuple) else (stated_area(room),) * 2
        least, most = ((end or 0) * metres_per(brief.units) ** 2 for end in ends)
        low, high = _likely(room) or _ANY_ROOM
        has = f'"{room.name or room.id}" has '
        if 0 < most < low:
            odd["small"].append((most / low, has + area_text(most, brief.units)))
        elif least > high and not _WHOLE_PART.search(words_of(room.name or room.id)):
            odd["large"].append((high / least, has + area_text(least, brief.units)))
    for word, rooms in odd.items():
        if rooms:
            named = a_few((text for _, text in sorted(rooms)), _MOST_NAMED)
            yield (
                f"{named}, which is very {word} for such a room. Is the number right, "
                "is it the area of one room, and are the units right?"
            )


def _of_lengths(brief: Brief) -> Iterator[str]:
    unit = metres_per(brief.units)
    lengths = [
        ("the door width", brief.door_width, _DOORS),
        ("the storey height", brief.storey_height, _STOREYS),
        ("the wall thickness", brief.wall_thickness, _WALLS),
        ("the corridor width", brief.corridor_width, _CORRIDORS),
    ]
    for room in brief.rooms:
        side = f'a side of "{room.name or room.id}"'
        lengths += [(side, x, _SIDES) for x in room.size or ()]
        lengths.append((side, room.min_side, (0, _SIDES[1])))
        for least, most in filter(None, (room.width, room.depth)):
            lengths += [
                (side, least, (0, _SIDES[1])),
                (side, most, (_SIDES[0], math.inf)),
            ]
    odd = dict.fromkeys(
        f"{what} is {length_text(length * unit, brief.units)}"
        for what, length, (low, high) in lengths
        if length and not low <= length * unit <= high
    )
    if odd:
        yield f"{a_few(odd, _MOST_NAMED)}. Is that in the right units?"
    unequal = [
        f'"{room.name or room.id}"'
        for room in brief.rooms
        if room.size
        and isinstance(room.area, float)
        and not 0.5 < room.size[0] * room.size[1] / room.area < 2
    ]
    if unequal:
        yield (
            "width times depth is far from the area of "
            f"{a_few(unequal, _MOST_NAMED)}. Is one in other units, or a total?"
        )


def _of_outline(brief: Brief) -> Iterator[str]:
    shells, square = envelopes_of(brief), metres_per(brief.units) ** 2
    envelope = max(shells, key=lambda x: abs(signed_area(x.outline)), default=None)
    if brief.flats:
        return  # their method explains a misfit with figures
    if envelope:
        what, floor = "outline", floor_within(envelope) * square
    elif brief.lot:
        what, floor = "lot", brief.lot[0] * brief.lot[1] * square
    else:
        return
    need = fullest_storey(brief.rooms, brief.units, brief.storeys)
    sized = all(map(stated_area, brief.rooms))
    # Rooms without a size can shrink or swell, so only a gross misfit tells.
    low, high = _FILL if sized else (_FILL[0] ** 3, _FILL[1] ** 3)
    if floor > 0 and (need > high * floor or (envelope and need < low * floor)):
        times = trimmed(max(need / floor, floor / need), 1)
        yield (
            f"the {what} has {area_text(floor, brief.units)} and the rooms of a storey "
            f"come to {'' if sized else 'about '}{area_text(need, brief.units)}, "
            f"{times} times {'more' if need > floor else 'less'}. Is it the right "
            f"{what}, are both in the right units, and has each room its storey?"
        )
