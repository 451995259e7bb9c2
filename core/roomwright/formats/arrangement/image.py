"""An arrangement from a PNG or JPEG picture of a plan (Upasani et al., section 4)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import ndimage

from ...model import Brief, BriefError
from ...model.errors import unknown
from ...model.geometry import Point
from ...model.units import trimmed
from ..sense import CHECK
from .drawn import Drawn, distinct
from .image_grid import lay_grid
from .image_points import FURTHER, OUTDOORS, Named, offer
from .image_rooms import as_drawn, doubts, largest_plan
from .image_spaces import Spaces, grow
from .image_walls import Walls, find_walls
from .overlay import middle
from .scan import Array, Scan, opened, paper_of

_SKETCHED = 0.1  # of the plan's area; a smaller shape beside it is a legend or a symbol
_MOST_OF_IT = 0.85  # of what is drawn is the plan, unless there is a frame or the like
_MOST_INK = 0.5  # of the square around the plan
_MOST_SLANTED = 0.35  # of the walls
_MARGIN = 0.04  # of the plan's longer side
_EXAMPLE = (("hall", (20, 35)), ("bed", (60, 35)))


def read(
    path: Path,
    units: str | None = None,
    on_note: Callable[[str], object] | None = None,
    points: Sequence[Named] = (),
) -> Brief:
    """Return the rooms of the points, or else "room 1" and on, in their proportions."""
    drawn = trace(opened(path), points)
    if on_note:
        for note in drawn.notes:
            on_note(note)
    return drawn.brief(units or "m", areas=False, name=path.stem)


def trace(scan: Scan, points: Sequence[Named] = ()) -> Drawn:
    """Return the rooms in pixels: those of the points, or else those that are found."""
    indoors = [point for point in points if point[0].casefold() != OUTDOORS]
    outdoors = [at for name, at in points if (name, at) not in indoors]
    rooms = _with_ids(indoors)
    walls, spaces, names = _grown(scan, scan.pixels, rooms, outdoors)
    away = spaces.areas[[n for n in spaces.rooms if n not in names]].sum()
    other_plans = away > _SKETCHED * spaces.areas[[*names]].sum()
    if names:
        drawn = as_drawn(spaces, names)
        size = max(np.ptp(drawn.xs), np.ptp(drawn.ys))
        if size < _MOST_OF_IT * walls.extent:
            # What lies around the plan has set the scale of all tests.
            pixels = _alone(scan.pixels, drawn, _MARGIN * size + walls.thickness)
            walls, spaces, names = _grown(scan, pixels, rooms, outdoors)
    if not rooms and (fault := _unreadable(walls, len(names))):
        raise BriefError(f"{fault}. {offer(_EXAMPLE)}")
    drawn = as_drawn(spaces, names)
    notes = [f"{len(drawn.cells)} rooms with {len(drawn.shared)} contacts"]
    if abs(scan.skew) >= 0.1:
        notes.append(f"turned by {trimmed(scan.skew, 1)}° to set it straight")
    unsure = [*doubts(walls, spaces, names, not rooms)]
    if other_plans:
        unsure.append("spaces away from the plan were left out")
    if len(drawn.clusters()) > 1:
        unsure.append("the rooms do not all touch, so one may lack its point")
    if unsure:
        found = ((name, scan.to_percent(middle(drawn, name))) for name in drawn.cells)
        advice = "Look at the overlay." if rooms else offer(found)
        notes.append(f"{CHECK}{'; '.join(unsure)}. {advice}")
    return replace(drawn, notes=tuple(notes))


def _unreadable(walls: Walls, rooms: int) -> str | None:
    if walls.body.sum() > _MOST_INK * walls.extent**2:
        return "its walls cannot be told from its other lines"
    if walls.slanted.sum() > _MOST_SLANTED * walls.faces.sum():
        return "too many of its walls are slanted or curved"
    return {0: "no closed room was found", 1: "only one room was found"}.get(rooms)


def _with_ids(points: Sequence[Named]) -> list[Named]:
    """Number the names that repeat, and give further points the id of their room."""
    first = [point for point in points if not point[0].startswith(FURTHER)]
    ids = distinct([name for name, _ in first])
    further = [(x[1:].strip(), at) for x, at in points if x.startswith(FURTHER)]
    for name, _ in further:
        if name not in ids:
            raise unknown("room", name, ids)
    return [*zip(ids, (at for _, at in first)), *further]


def _grown(
    scan: Scan, pixels: Array, rooms: Sequence[Named], outdoors: Sequence[Point]
) -> tuple[Walls, Spaces, dict[int, str]]:
    """Return the walls, the spaces, and the names of those that are rooms."""
    walls = find_walls(pixels)
    places = [scan.to_pixel(at) for at in (*(at for _, at in rooms), *outdoors)]
    grid = lay_grid(walls, places)
    cells = [int(grid.cell_at(*place)) for place in places]
    for (name, (x, y)), cell in zip(rooms, cells):
        if cell in grid.rim or cells.count(cell) > 1:
            where = "outside the walls" if cell in grid.rim else "on another"
            raise BriefError(
                f'the point "{name}" at {x:.3g},{y:.3g} lies {where}. Move it to the '
                "middle of its room."
            )
    spaces = grow(grid, cells[: len(rooms)], cells[len(rooms) :])
    own: dict[str, int] = {}
    for (name, _), cell in zip(rooms, cells):
        number = int(spaces.numbers[cell])
        own[name] = spaces.join(own[name], number) if name in own else number
    for name, number in own.items():
        if ndimage.label(spaces.cells(number))[1] > 1:
            raise BriefError(f'"{name}" would be in two pieces. Add a point between.')
    own = own or {f"room {n}": x for n, x in enumerate(largest_plan(spaces), 1)}
    return walls, spaces, {number: name for name, number in own.items()}


def _alone(pixels: Array, plan: Drawn, margin: float) -> Array:
    """Return a picture that is blank but for the box around a plan."""
    ends = (-plan.ys[0], -plan.ys[-1]), (plan.xs[0], plan.xs[-1])
    box = tuple(slice(max(round(a - margin), 1), round(b + margin)) for a, b in ends)
    blank = np.full_like(pixels, paper_of(pixels[box]))
    blank[box] = pixels[box]
    return blank
