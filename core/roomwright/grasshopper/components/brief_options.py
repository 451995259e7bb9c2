"""Brief Options: all that a brief may state besides rooms, relations and envelope."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ...formats.programme.cells import says_nothing
from ...formats.programme.grid import Grid
from ...formats.programme.separators import split_text
from ...model import Group
from ...model.escape import LENGTHS
from ..canvas import Canvas
from ..typed import Sizes, given, number, word
from ..wires import lines_of, rows_of, shown
from .lot import Lot

_LENGTHS = (
    "corridor_width",
    "max_travel",
    "door_width",
    "storey_height",
    "wall_thickness",
    "module",
)
_AS_THEY_COME = ("area_tolerance", "rectangular", "north", "scale_areas", "storeys")


@dataclass(frozen=True)
class BriefOptions:
    """Keys of a brief in the document's units, groups to add, and an arrangement."""

    keys: dict[str, Any]
    groups: tuple[Group, ...]
    grid: Grid | None


def run(canvas: Canvas, **ports: Any) -> tuple[object, ...]:
    """Return the options."""
    sizes, port = canvas.sizes, ports.get
    lot = canvas.need("lot", port("lot")) if canvas.wired("lot") else None
    if isinstance(lot, Lot):
        keys = given(lot=lot.size, module=lot.module)
    else:
        keys = given(lot=sizes.pair("lot", lot))
    keys |= given(
        **{key: word(port(key)) for key in ("name", "areas", "use")},
        **{key: sizes.length(key, port(key)) for key in _LENGTHS},
        **{key: port(key) for key in _AS_THEY_COME},
    )
    if lines := lines_of(port("furniture")):
        keys["furniture"] = [_furniture(line, sizes) for line in lines]
    if lines := lines_of(port("escape")):
        keys["escape"] = _escape(lines, sizes)
    grid = None
    if canvas.wired("arrangement"):
        grid = _grid(canvas.need("arrangement", rows_of(port("arrangement"))))
    options = BriefOptions(keys, tuple(_groups(canvas, port("groups"), sizes)), grid)
    stated = [name.replace("_", " ") for name in ports if canvas.wired(name)]
    return (shown(options, f"Options: {', '.join(stated) or 'none'}"),)


def _furniture(line: str, sizes: Sizes) -> object:
    """Return the name of a set, or the size in a line like "sofa: 2 x 1"."""
    kind, sized, size = line.partition(":")
    lengths = re.split("[xX×]", size)
    port = f'furniture "{kind.strip()}"'
    return {kind.strip(): [sizes.length(port, x) for x in lengths]} if sized else line


def _escape(lines: Sequence[str], sizes: Sizes) -> object:
    """Return the name of a set, or the limits in lines like "dead end: 6 m"."""
    if len(lines) == 1 and ":" not in lines[0]:
        return lines[0]
    table = {}
    for name, _, limit in (line.partition(":") for line in lines):
        key = "_".join(name.casefold().split())
        read = sizes.length if key in LENGTHS else number
        table[key] = read(f'escape "{name.strip()}"', limit)
    return table


def _grid(rows: Sequence[str] | Sequence[Sequence[str]]) -> Grid:
    if isinstance(rows[0], str):
        rows = split_text("\n".join(map(str, rows)), spaces=True)[0]
    return {
        (r, c): text.strip()
        for r, row in enumerate(rows)
        for c, text in enumerate(row)
        if not says_nothing(text.strip())
    }


def _groups(
    canvas: Canvas, values: Iterable[object] | None, sizes: Sizes
) -> list[Group]:
    groups = []
    for value in canvas.whole_list("groups", values):
        if isinstance(value, Group):
            groups.append(value)
            continue
        for line in lines_of([str(value)]):
            id, _, size = line.partition(":")
            groups.append(Group(id.strip(), sizes.pair(f'group "{id.strip()}"', size)))
    return list(dict.fromkeys(groups))  # Group repeats itself for each branch of rooms
