"""Arrangement from Image: the layout in a picture of a plan."""

from __future__ import annotations

from collections.abc import Iterable

from Rhino.Geometry import Curve, Point3d, TextDot
from System import Guid

from ...cad.rhino_document import active_document
from ...formats.arrangement.image_points import COMMAND, Named, named_points
from ...formats.drawn_rooms import PICTURES
from ...formats.sense import is_doubt
from ...model.axes import main_angle, turning
from ...model.brief import counted
from ...model.errors import BriefError, located, unknown
from ...model.geometry import Point, bounds
from ..canvas import Canvas
from ..panel_text import brief_text
from ..typed import word
from ..wires import expect, lines_of, shown
from ._shared import answer, last_saved

_HERE = 'give "points" text dots, or a panel like'


def run(
    canvas: Canvas,
    file: str | None,
    names: Iterable[str] | None,
    width: object,
    overlay: str | None,
    points: Iterable[object] | None = None,
    frame: Curve | None = None,
) -> tuple[object, ...]:
    """Return the brief, its rooms' ids, and how the picture was read."""
    path, shown_in = canvas.file(canvas.need("file", word(file))), word(overlay)
    if path.suffix.lower() not in PICTURES:
        with located(path):
            raise unknown("type of picture", path.suffix, PICTURES)
    listed = lines_of(names)
    placed = _points(canvas, points, frame, listed)
    job = canvas.jobs.ask(
        "read_arrangement",
        path,
        stamp=last_saved(path),
        names=() if placed else listed,
        points=placed,
        width=canvas.sizes.length("width", width),
        units=canvas.units,
        overlay=shown_in and canvas.file(shown_in),
    )
    try:
        brief = answer(job)
    except BriefError as error:
        raise BriefError(str(error).replace(COMMAND, _HERE)) from None
    notes = [note.replace(COMMAND, _HERE) for note in job.notes]
    canvas.pass_on(filter(is_doubt, notes))
    return shown(brief, brief_text(brief)), [room.id for room in brief.rooms], notes


def _points(
    canvas: Canvas,
    values: Iterable[object] | None,
    frame: Curve | None,
    names: list[str],
) -> list[Named]:
    """Return the "points" input in per cent. Names, if any, replace the points' own."""
    if not canvas.wired("points"):
        return []
    found: list[Named] = []
    for item in canvas.need_list("points", values):
        if isinstance(item, Guid) and (known := active_document().Objects.FindId(item)):
            item = known.Geometry
        if isinstance(item, str):
            found += named_points(item, "points")
        elif isinstance(item, TextDot):
            found.append((item.Text.strip(), _within(canvas, frame, item.Point)))
        else:
            point = expect(Point3d, "points", item, "Text Dot, Point or Panel")
            found.append(("", _within(canvas, frame, point)))
    if not (names and found):
        return found
    if len(names) != len(found):
        raise BriefError(
            f"there are {counted(len(found), 'point')} but "
            f"{counted(len(names), 'name')}. Give a name for each point, or none."
        )
    return [(name, at) for name, (_, at) in zip(names, found)]


def _within(canvas: Canvas, frame: Curve | None, point: Point3d) -> Point:
    """Return how far across the picture a point lies, and how far down, in per cent."""
    reader = canvas.curve_reader()
    (ring,) = reader.outlines([canvas.need("frame", frame)])
    straight = turning(-main_angle(ring))
    west, south, east, north = bounds(map(straight, ring))
    x, y = straight((point.X, point.Y))
    return 100 * (x - west) / (east - west), 100 * (north - y) / (north - south)
