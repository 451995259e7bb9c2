"""The worker's half of Dimension and Read Back: a layout, changed and solved."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ...api.arrangement import read_arrangement
from ...api.solving import solve
from ...model import Brief, BriefError, Envelope, Result, Room
from ...model.brief import counted
from ...model.conversion import converted
from ...model.errors import located, unknown
from ...model.outlines import Edited, Outline
from ...model.values import stated_keys
from ...model.words import folded

_SIZES = ("area", "size", "width", "depth", "aspect")


def dimension(
    source: Brief | Result,
    rooms: Sequence[Room],
    envelope: Envelope | None,
    units: str,
    method: str = "dimension",
    on_note: Callable[[str], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """Keep the layout of a brief or a plan. `rooms` and `envelope` are in `units`."""
    if isinstance(source, Result):
        source = read_arrangement(source, on_note=on_note)
    brief = converted(source, source.units, units)
    with located("rooms"):
        restated = _restated(brief.rooms, rooms)
    brief = replace(brief, rooms=restated, envelope=envelope or brief.envelope)
    return solve(brief, plans=1, method=method, should_stop=should_stop)


def _restated(drawn: Sequence[Room], given: Sequence[Room]) -> tuple[Room, ...]:
    """Lay what each given room states over the drawn rooms that it names."""
    rooms = {room.id: room for room in drawn}
    for room in given:
        stated = {
            k: x for k, x in stated_keys(room).items() if k not in ("id", "count")
        }
        if stated.keys() & _SIZES:  # or the drawn area would fight a new width
            stated = {**dict.fromkeys(_SIZES), **stated}
        for id in _called(room, drawn):
            rooms[id] = replace(rooms[id], **stated)
    return tuple(rooms.values())


def _called(room: Room, drawn: Sequence[Room]) -> list[str]:
    """Return the room of that id; or else "bed 1" and "bed 2" for "bed"."""
    found = [r for r in drawn if r.id == room.id] or [
        r
        for r in drawn
        if folded(room.id) in (folded(r.id), folded(re.sub(r"[ -]\d+$", "", r.id)))
    ]
    if not found:
        raise unknown("room", room.id, (r.id for r in drawn))
    if room.count not in (1, count := sum(r.count for r in found)):
        raise BriefError(
            f'"{room.id}" has a count of {room.count}, but the arrangement has '
            f"{counted(count, 'such room')}. Leave the count out."
        )
    return [r.id for r in found]


def read_back(
    brief: Brief,
    outlines: Sequence[Sequence[Any]],
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """Go on from the curves of a plan that was changed by hand."""
    start = Edited([Outline(*outline) for outline in outlines])
    return solve(brief, plans=1, start=start, should_stop=should_stop)
