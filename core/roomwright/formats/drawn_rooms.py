"""Join the rooms of a sketch or a picture with those of a room list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..model import Brief, Relation, Room
from ..model.errors import unknown
from ..model.lists import a_few
from .arrangement.image_points import Named
from .draft import Draft
from .programme.grid import single_ids
from .programme.names import Names

PICTURES = (".png", ".jpg", ".jpeg")


def add_drawn(draft: Draft, path: Path, points: Sequence[Named]) -> list[Relation]:
    """Add an arrangement; return the relations that excuse its short shared walls."""
    from .arrangement import image, sketch

    notes: list[str] = []
    if path.suffix.lower() in PICTURES:
        drawn = image.read(path, draft.units, notes.append, points)
    else:
        drawn = sketch.read(path, draft.units, notes.append)
    ids = _ids(drawn, draft.rooms, notes)
    as_drawn = {ids[room.id]: room for room in drawn.rooms}
    known = {copy for room in draft.rooms for copy in room.copy_ids}
    others = [room for name, room in as_drawn.items() if name not in known]
    if known and others:
        notes.append(
            f"drawn but not listed, so kept as drawn: {a_few(r.id for r in others)}"
        )
    draft.rooms = (
        *(_sized(room, as_drawn.get(room.id)) for room in draft.rooms),
        *others,
    )
    rows = tuple(tuple(name and ids[name] for name in row) for row in drawn.arrangement)
    draft.add(str(path), {"arrangement": rows})
    draft.note(path, notes)
    return [replace(r, a=ids[r.a], b=ids[r.b]) for r in drawn.relations]


def _ids(drawn: Brief, rooms: tuple[Room, ...], notes: list[str]) -> dict[str, str]:
    """Return the id in the brief of each drawn room."""
    names, labels = Names(rooms), [room.id for room in drawn.rooms]
    copies = [copy for room in rooms for copy in room.copy_ids]
    # The readers number rooms that have no name, or the same one.
    stems = {x: x if names.get(x) else re.sub(r" \d+$", "", x) for x in labels}
    if set(stems.values()) == {"room"} and len(copies) == len(labels):
        ids = dict(zip(sorted(labels, key=lambda x: (len(x), x)), copies))
        pairs = (f"{label} = {name}" for label, name in ids.items())
        notes.append(
            f"its rooms take the list's names in order: {a_few(pairs, most=30)}"
        )
        return ids
    known = [label for label in labels if names.get(stems[label])]
    found = single_ids([stems[x] for x in known], (f'room "{x}"' for x in known), rooms)
    ids = {label: label for label in labels} | dict(zip(known, found))
    missing = [copy for copy in copies if copy not in ids.values()]
    if missing and len(known) < len(labels):
        raise unknown("room", next(x for x in labels if x not in known), missing)
    return ids


def _sized(room: Room, drawn: Room | None) -> Room:
    """Give a room that the list leaves without a size the one that it is drawn at."""
    if drawn is None or any(
        (room.area, room.size, room.width, room.depth, room.aspect)
    ):
        return room
    return replace(
        room, area=drawn.area, aspect=None if room.max_ratio else drawn.aspect
    )
