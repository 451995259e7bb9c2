"""Room Group: rooms that belong together, as a flat or a department."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ...model import BriefError, Group
from ..canvas import Canvas
from ..panel_text import group_text, room_text
from ..typed import word
from ..wires import shown
from ._shared import rooms_on


def run(
    canvas: Canvas,
    name: str | None,
    rooms: Iterable[object] | None,
    max_size: object,
    prefix: bool | None,
) -> tuple[object, ...]:
    """Return the rooms as members of the group, and the group."""
    units = canvas.units
    size = canvas.sizes.pair("max_size", max_size)
    group, members = Group(canvas.need("name", word(name)), size), []
    for room in canvas.need("rooms", rooms_on(canvas, rooms)):
        if room.group not in (None, group.id):
            raise BriefError(
                f'room "{room.id}" belongs to "{room.group}" already, and a room has '
                "one group. Take it out of one."
            )
        if prefix:
            room = replace(room, id=f"{group.id}-{room.id}", name=room.name or room.id)
        members.append(replace(room, group=group.id))
    return (
        [shown(room, room_text(room, units)) for room in members],
        shown(group, group_text(group, units)),
    )
