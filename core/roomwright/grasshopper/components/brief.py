"""Brief: rooms, relations and site, put together and checked."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from Rhino.Geometry import Brep

from ...bridge import client
from ...bridge.kinds import SEARCH
from ...cad.rhino_massing import fitted_out, storeys_drawn
from ...formats.programme.grid import labels_of, read_grid
from ...formats.programme.names import rooms_named
from ...formats.sense import doubts
from ...model import Brief, BriefError, Envelope, Flat
from ...model.brief import levels_of
from ...model.constants import STOREY_HEIGHT
from ...model.conversion import converted
from ...model.errors import located
from ...model.massing import stack_keys
from ...model.units import metres_per
from ..canvas import Canvas
from ..panel_text import brief_text
from ..typed import given
from ..wires import expect, lines_of, shown
from ._shared import envelope_on, relations_on, rooms_on
from .brief_options import BriefOptions


def run(
    canvas: Canvas,
    rooms: Iterable[object] | None,
    relations: Iterable[object] | None,
    envelope: object,
    base: object,
    options: object,
    levels: Iterable[object] | None = None,
) -> tuple[object, ...]:
    """Return the brief."""
    client.lane(SEARCH)  # it warms up while the designer goes on wiring
    keys: dict[str, Any] = dict.fromkeys(("rooms", "relations", "groups", "flats"), ())
    if canvas.wired("base"):
        start = expect(Brief, "base", canvas.need("base", base), "Room Table or Brief")
        start = converted(start, start.units, canvas.units)
        keys = {key: getattr(start, key) for key in start.__dataclass_fields__}
    massing = [envelope] if isinstance(envelope, Brep) else []
    shell = None if massing else envelope_on(canvas, envelope)
    keys.update(given(units=canvas.units, envelope=shell))
    listed = canvas.whole_list("rooms", rooms)
    keys["flats"] += tuple(item for item in listed if isinstance(item, Flat))
    keys["rooms"] += tuple(
        rooms_on(canvas, (x for x in listed if not isinstance(x, Flat)))
    )
    keys["relations"] += relations_on(canvas, relations)
    if options is not None or canvas.wired("options"):
        options = canvas.need("options", options)
        _add(expect(BriefOptions, "options", options, "Brief Options"), keys)
    if not keys["flats"]:
        canvas.need("rooms", list(keys["rooms"]))
    elif not (massing or keys.get("levels") or canvas.wired("levels")):
        canvas.need("envelope", keys.get("envelope"))
    if canvas.wired("levels"):
        massing += canvas.need_list("levels", levels)
    if massing:
        with located("levels"):
            stack = _storeys(canvas, massing, keys)
            if 1 < keys.get("storeys", 1) != stack["levels"][-1].level + 1:
                raise BriefError('their number is not that of "storeys". Mend either.')
        keys.update(stack)
    brief = Brief(**keys)
    typed = lines_of(x for x in listed if isinstance(x, str))
    ends = [line.rpartition(" ") for line in typed]
    if len({x[0] for x in ends if x[0] and x[2][0].isdigit()}) == len(typed) > 1:
        canvas.warn(
            f'"{typed[0]}" is taken as a name, with no area. If the numbers are areas, '
            'wire the panel to Room Table, and that to "base".'
        )
    canvas.pass_on(doubts(brief))
    return (shown(brief, brief_text(brief)),)


def _storeys(canvas: Canvas, drawn: list[Any], keys: dict[str, Any]) -> dict[str, Any]:
    """Return the keys for the storeys of a massing, of curves or of envelopes."""
    if all(isinstance(x, Envelope) for x in drawn):
        return stack_keys(drawn, (), keys["rooms"])
    usual = keys.get("storey_height") or STOREY_HEIGHT / metres_per(canvas.units)
    stated = levels_of(keys["rooms"], keys.get("storeys", 1))
    reader = canvas.curve_reader()
    shells, lines = storeys_drawn(
        reader, drawn, usual, len(stated) if stated[1:] else 0
    )
    canvas.remark(*reader.notes)
    if shell := keys.get("envelope"):
        ground = -min(stated[0], 0)
        shells = [fitted_out(x, shell, n == ground) for n, x in enumerate(shells)]
        if (shell.windows or shell.facades) and any(x != shell for x in shells):
            canvas.remark("A storey of another outline has daylight on all its sides.")
    return stack_keys(shells, lines, keys["rooms"])


def _add(options: BriefOptions, keys: dict[str, Any]) -> None:
    keys.update(options.keys)
    keys["groups"] += options.groups
    if (grid := options.grid) is not None:
        keys["rooms"] = keys["rooms"] or rooms_named(
            labels_of(grid), count_repeats=True
        )
        with located("arrangement"):
            keys["arrangement"] = read_grid(grid, keys["rooms"])
