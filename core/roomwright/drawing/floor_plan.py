"""The drawing of one level of a plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import shapely

from ..cad.storeys import Storey
from ..cad.walls import wall_thickness
from ..geometry.net import PARTY_WALL
from ..geometry.shapes import parts, rings
from ..model import Brief, PlacedRoom, Unmet
from ..model.geometry import Box, Ring, bounds, corners
from ..model.room_types import VOID, colour_of
from ..model.uses import homes
from . import fabric
from .dimensions import FAR, NEAR, dimension_strings, drawn_box, string_marks
from .faults import fault_marks, inner_outline
from .labels import overlap
from .paragraphs import paragraph
from .room_labels import floors_of, room_labels
from .scene import GREY, Inset, Mark, Pen, Polygon, Scene, grid
from .view import View

_GROUP_COLOURS = (
    (134, 90, 176),
    (56, 142, 96),
    (206, 146, 30),
    (24, 150, 160),
    (140, 104, 72),
)


def floor_plan(
    brief: Brief,
    storey: Storey,
    view: View,
    faults: Sequence[tuple[int, Unmet]] = (),
    overlay: Sequence[Mark] = (),
    frame: Box | None = None,
) -> Scene:
    """Return a level with its labels, dimensions, numbered faults and other marks.

    Levels that are drawn in one `frame` line up with each other.
    """
    envelope, thickness = storey.envelope, wall_thickness(brief) * view.scale
    floors = floors_of(storey, view)
    labels, key = room_labels(storey, view, thickness)
    boxes = {name: label.box for name, label in labels.items()}
    lines, badges = fault_marks(faults, floors, boxes, view, thickness)
    marks: list[Mark] = list(fabric.outdoor(envelope, view)) if envelope else []
    for room in storey.rooms:
        outline, *holes = floors[room.id]
        marks.append(Polygon(outline, colour_of(room.type), holes=holes))
    marks += _groups(storey.rooms, floors, thickness)
    marks += fabric.voids(storey, view)
    marks += fabric.furniture(storey, view)
    marks += _backings(storey, boxes, view)
    if envelope:
        marks += fabric.fixtures(envelope, view, thickness)
    marks += fabric.walls(storey, view, thickness)
    if envelope and not storey.rooms:
        marks += fabric.entrance(envelope, view, thickness)
    marks += overlay
    marks += lines
    marks += (text for label in labels.values() for text in label.texts)
    marks += badges
    strings = dimension_strings(storey, view)
    marks += (mark for string in strings for mark in string_marks(string, view))
    drawing = _cropped(marks, frame or drawn_box([storey], view))
    if not key:
        return drawing
    return grid([drawing, paragraph(" · ".join(key), drawing.width, 9.5, GREY)], 1, 4)


def _backings(storey: Storey, labels: Mapping[str, Box], view: View) -> Iterator[Mark]:
    """Yield a patch of floor under each label that has to stand on lines."""
    covered = {
        piece.room
        for piece in storey.furniture
        if piece.room in labels
        and overlap(labels[piece.room], bounds(view.points(piece.polygon)))
    }
    for room in storey.rooms:
        if room.id in covered or room.type == VOID:
            yield Polygon(corners(labels[room.id]), colour_of(room.type))


def _cropped(marks: list[Mark], clear: Box) -> Scene:
    left, top, right, bottom = clear
    wide, narrow = FAR + 14, NEAR + 14  # two strings left and below, else one
    width, height = right - left + wide + narrow, bottom - top + wide + narrow
    return Scene(
        width, height, [Inset((wide - left, narrow - top), Scene(0, 0, marks))]
    )


def _groups(
    rooms: Sequence[PlacedRoom], floors: Mapping[str, Sequence[Ring]], thickness: float
) -> Iterator[Mark]:
    """Yield a coloured band inside the walls that enclose each flat or department."""
    members, flats = defaultdict(list), homes(rooms)
    for room in rooms:
        if room.group:
            outline, *holes = floors[room.id]
            shape = shapely.Polygon(outline, holes).buffer(0.2, join_style="mitre")
            members[room.group].append(shape)
    for number, group in enumerate(sorted(members)):
        pen = Pen(_GROUP_COLOURS[number % len(_GROUP_COLOURS)], 2.4)
        inset = thickness / 2 * (PARTY_WALL if group in flats else 1) + 1.3
        for part in parts(shapely.union_all(members[group])):
            yield from inner_outline(rings(part), inset, pen)
