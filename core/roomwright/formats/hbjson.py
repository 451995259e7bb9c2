"""The first plan of a result as a Honeybee model, for Ladybug Tools.

The JSON is written directly: Honeybee's own library is under the AGPL.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import shapely

from ..cad.faces import FINEST, Face, Ring3, room_faces
from ..cad.storeys import Storey, one_above_another, storeys
from ..cad.typical_floor import stacked
from ..geometry.shapes import parts, rings, room_shape, without_slivers
from ..model import PlacedRoom, Result, words
from ..model.room_types import OUTDOOR, VOID
from ..model.units import UNIT_NAMES, metres_per

Json = dict[str, Any]
_FACE_TYPES = {"wall": "Wall", "floor": "Floor", "ceiling": "RoofCeiling"}
_BOUNDARIES = {"air": "Outdoors", "ground": "Ground", "solid": "Adiabatic"}
_LONGEST_STEM = 50  # of an identifier's 100 letters


def write(result: Result, path: Path) -> None:
    """Write rooms with their faces, doors, windows and neighbours, and balconies."""
    brief, title = result.brief, words.title(result)
    levels = storeys(brief, stacked(brief, result.plans[0])) if result.plans else []
    if len(result.plans) > 1:  # side by side, they would shade each other
        title += f", plan 1 of {len(result.plans)}"
    enclosed = room_faces(levels, brief.units)
    names = _Names(enclosed)
    model = {
        "type": "Model",
        "identifier": _plain(words.title(result)),
        "display_name": title,
        "units": UNIT_NAMES[brief.units],
        "tolerance": FINEST / metres_per(brief.units),
        "angle_tolerance": 1.0,
        "properties": {"type": "ModelProperties"},
        "user_data": {
            "status": result.status,
            "messages": words.messages(result),
            "north": brief.north,
        },
        "rooms": [_room(room, faces, names) for room, faces in enclosed.items()],
        "orphaned_shades": list(_shades(levels)),
    }
    path.write_bytes(json.dumps(model, separators=(",", ":")).encode())


class _Names:
    """The identifiers of rooms and faces. A face has its own, then its parents'."""

    def __init__(self, enclosed: dict[PlacedRoom, list[Face]]) -> None:
        self.rooms = {r: f"{_plain(r.id)}_{n}" for n, r in enumerate(enclosed, 1)}
        self.faces: dict[Face, list[str]] = {}
        for room, faces in enclosed.items():
            self._add(faces, [self.rooms[room]])

    def _add(self, faces: list[Face], parents: list[str]) -> None:
        for number, face in enumerate(faces, 1):
            self.faces[face] = [f"{parents[0]}.{face.kind}{number}", *parents]
            self._add(face.cuts, self.faces[face])


def _room(room: PlacedRoom, faces: list[Face], names: _Names) -> Json:
    facts = {"id": room.id, "type": room.type, "group": room.group}
    return {
        **_object("Room", names.rooms[room]),
        "display_name": room.label,
        "story": f"Level_{room.level}",
        "exclude_floor_area": room.type == VOID,
        "user_data": {key: fact for key, fact in facts.items() if fact},
        "faces": [_face(face, names) for face in faces],
    }


def _face(face: Face, names: _Names) -> Json:
    made = _surface("Face", face, names)
    made["face_type"] = "AirBoundary" if face.open else _FACE_TYPES[face.kind]
    for cut in face.cuts:
        kind = "Door" if cut.kind == "door" else "Aperture"
        made.setdefault(f"{kind.lower()}s", []).append(_surface(kind, cut, names))
    return made


def _surface(kind: str, face: Face, names: _Names) -> Json:
    if face.twin:
        other = names.faces[face.twin]
        boundary = {"type": "Surface", "boundary_condition_objects": other}
    else:
        boundary = {"type": _BOUNDARIES[face.behind]}
    return {
        **_object(kind, names.faces[face][0]),
        "geometry": _geometry(face.rings),
        "boundary_condition": boundary,
    }


def _shades(levels: list[Storey]) -> Iterator[Json]:
    """Yield the floors of balconies, but for what lies on the ground or on a roof."""
    for level, below, storey in one_above_another(levels):
        if storey is None or level <= 0:
            continue
        decks = [room_shape(room) for room in storey.rooms if room.type in OUTDOOR]
        decks += map(
            shapely.Polygon, storey.envelope.outdoor if storey.envelope else ()
        )
        under = [r for r in below.rooms if r.type not in OUTDOOR] if below else []
        free = shapely.union_all(decks) - shapely.union_all([*map(room_shape, under)])
        free = without_slivers(free, 2 * FINEST / metres_per(storey.units))
        for number, (outline, *holes) in enumerate(map(rings, parts(free)), 1):
            height, name = storey.heights.floor, f"Level_{level}.balcony{number}"
            raised = [tuple((*p, height) for p in ring) for ring in (outline, *holes)]
            yield {**_object("Shade", name), "geometry": _geometry(raised)}


def _object(kind: str, identifier: str) -> Json:
    properties = {"type": f"{kind}PropertiesAbridged"}
    return {"type": kind, "identifier": identifier, "properties": properties}


def _geometry(outlines: Sequence[Ring3]) -> Json:
    outline, *holes = ([[round(c, 7) for c in p] for p in ring] for ring in outlines)
    return {
        "type": "Face3D",
        "boundary": outline,
        **({"holes": holes} if holes else {}),
    }


def _plain(text: str) -> str:
    """Return text in the few letters that an identifier may hold."""
    return re.sub(r"[^A-Za-z0-9-]+", "_", text)[:_LONGEST_STEM]
