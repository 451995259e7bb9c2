"""A stacking diagram: what stands on each storey, as bars of floor area."""

from __future__ import annotations

from collections import Counter, defaultdict

from ..model import PlacedRoom, Plan, words
from ..model.geometry import corners
from ..model.room_types import HALLWAYS, SHAFTS, VOID, colour_of
from .fonts import one_line, text_width
from .scene import GREY, INK, Mark, Pen, Polygon, Scene, Text

_ROW, _LEFT, _RIGHT, _SIZE = 20.0, 56.0, 76.0, 9.5
_WAYS = "circulation"


def stacking_diagram(plan: Plan, units: str, width: float) -> Scene:
    """Return a bar for each level, the highest on top, parted by department or type."""
    areas: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    levels: dict[str, set[int]] = defaultdict(set)
    types: dict[str, Counter[str | None]] = defaultdict(Counter)
    for room in (room for room in plan.rooms if room.type != VOID):
        part = _part(room)
        areas[room.level][part] += room.area
        levels[part].add(room.level)
        types[part][room.group or ("corridor" if part == _WAYS else room.type)] += 1
    totals = {level: sum(parts.values()) for level, parts in areas.items()}
    scale = (width - _LEFT - _RIGHT) / (max(totals.values(), default=0) or 1)
    marks: list[Mark] = []
    for row, level in enumerate(sorted(areas, reverse=True)):
        x, top, y = _LEFT, row * _ROW, (row + 0.5) * _ROW
        marks.append(Text((0, y), f"Level {level}", _SIZE, GREY, "start"))
        # What most storeys have comes first, so that it lines up.
        for part in sorted(
            areas[level], key=lambda p: (-len(levels[p]), p != _WAYS, p)
        ):
            end = x + areas[level][part] * scale
            box = corners((x, top, end, top + _ROW))
            colour = colour_of(types[part].most_common(1)[0][0])
            marks.append(Polygon(box, colour, Pen(INK, 0.5)))
            if text_width(part, _SIZE) + 4 < end - x:
                marks.append(Text(((x + end) / 2, y), part, _SIZE))
            x = end
        total = words.floor_area(totals[level], units)
        marks.append(Text((x + 6, y), total, _SIZE, GREY, "start"))
    return Scene(width, len(areas) * _ROW, marks)


def _part(room: PlacedRoom) -> str:
    if not room.group and room.type in HALLWAYS | SHAFTS:
        return _WAYS
    return one_line(room.group or (room.type or "other").replace("_", " "))
