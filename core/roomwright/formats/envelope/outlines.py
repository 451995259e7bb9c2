"""Choose the outline among the loops of a drawing, and find its courtyards."""

from __future__ import annotations

import re
from collections.abc import Sequence

import shapely
from shapely import Polygon

from ...geometry.shapes import without_slivers
from ...model import BriefError, Room
from ...model.lists import a_few
from ...model.room_names import type_called, words_of
from ...model.units import area_text
from ..programme.cells import tidy
from ..reading_options import Options
from .drawing import IMPERIAL, Label, place
from .labels import likely_names
from .loops import runs_beside
from .openings import REACH

_CAPTION = 6.0  # metres from an outline within which a text may name it
_TITLE = re.compile(r"plan|floor|level|storey|geschoss|grundriss|etage|niveau|piano")
_NARROWEST = 0.9  # metres; a loop that is narrower nearly everywhere is a wall
_ROOMY = 0.25  # of a floor, at least, is wider than that


def outermost(loops: Sequence[Polygon]) -> list[Polygon]:
    """Return the loops that lie in no other, from left to right."""
    tree = shapely.STRtree(loops)
    found = [
        loop
        for n, loop in enumerate(loops)
        if not any(m < n and _holds(loops[m], loop) for m in tree.query(loop))
    ]
    return sorted(found, key=lambda loop: loop.bounds)


def choose(
    outlines: list[Polygon],
    named: list[Label],
    texts: list[Label],
    unit: float,
    options: Options,
) -> Polygon:
    """Return the only outline, or the one that the designer names or numbers."""
    tree = shapely.STRtree(outlines)
    names: list[list[str]] = [[] for _ in outlines]
    whole = shapely.union_all(outlines)
    # The title of a plan stands beside it, and the names of rooms inside.
    worded = {name.at for name in likely_names(texts)}
    titles = sorted(
        texts,
        key=lambda x: (
            not _TITLE.search(words_of(x.words)),
            x.at not in worded,
            shapely.intersects_xy(whole, *x.at),
        ),
    )
    for text, point, *_ in (*named, *titles):
        for n in tree.query_nearest(shapely.Point(point), max_distance=_CAPTION):
            names[n].append(tidy(text)[:40])
    called = [x for x, own in zip(outlines, names) if options.chooses(*own)]
    numbered = [x for n, x in enumerate(outlines, 1) if options.chooses(str(n))]
    for chosen in (outlines, numbered, called):
        if len(chosen) == 1:
            return chosen[0]
    units = "ft" if unit in IMPERIAL else "m"
    found = (
        " ".join([str(n), *(f'"{name}"' for name in own[:1])])
        + f" of {area_text(outline.area, units)}"
        + f" at {place(outline.centroid.coords[0], unit)}"
        for n, (outline, own) in enumerate(zip(outlines, names), 1)
    )
    raise BriefError(
        f"it has {len(outlines)} outlines: {a_few(found, most=12)}. Choose one by its "
        "number or name: --only 1."
    )


def floor_within(
    outline: Polygon, loops: Sequence[Polygon], unit: float, notes: list[str]
) -> Polygon:
    """Return an outline with the loops inside it as courtyards."""
    inside = [x for x in loops if x is not outline and _holds(outline, x)]
    if face := next((x for x in inside if runs_beside(x, outline, REACH)), None):
        notes.append(
            "the outline is drawn as two faces of a wall; the inner one is used"
        )
        outline, inside = face, [x for x in inside if x is not face and _holds(face, x)]
    holes = [x for x in outermost(inside) if outline.contains_properly(x)]
    yards = shapely.union_all(holes)
    others = [x for x in inside if not yards.covers(x)]
    if others:
        at = a_few(place(x.centroid.coords[0], unit) for x in others)
        notes.append(f"closed curves that touch the outline are not used: at {at}")
    return outline.difference(yards) if holes else outline


def is_wall(loops: Sequence[Polygon]) -> bool:
    """Tell whether loops bound the body of a wall, and not a floor."""
    floors = [floor_within(x, loops, 1.0, []) for x in outermost(loops)]
    wide = sum(without_slivers(floor, _NARROWEST).area for floor in floors)
    return wide < _ROOMY * sum(floor.area for floor in floors)


def shared_out(
    spaces: Sequence[tuple[str, str, float]], floor: float
) -> tuple[Room, ...]:
    """Return rooms for names, numbers and areas, each with its share of the walls."""
    share = floor / sum(area for *_, area in spaces)
    rooms: dict[str, Room] = {}
    for n, (name, number, area) in enumerate(spaces, 1):
        label = number or name or "space"
        key, name = label if label not in rooms else f"{label} ({n})", name or label
        rooms[key] = Room(
            key,
            None if name == key else name,
            type=type_called(name),
            area=area * share,
        )
    return tuple(rooms[key] for key in sorted(rooms))


def _holds(outer: Polygon, inner: Polygon) -> bool:
    return outer.intersection(inner).area > 0.95 * inner.area
