"""Room Table: a brief from cells that were pasted into a panel."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from Rhino.Geometry import Curve

from ...bridge import client
from ...bridge.kinds import SEARCH
from ...formats.sense import doubts
from ..canvas import Canvas
from ..panel_text import brief_text
from ..wires import shown
from ._shared import envelope_drawn, table_read


def run(
    canvas: Canvas, table: Iterable[str] | None, outline: Iterable[Curve] | None
) -> tuple[object, ...]:
    """Return the brief, and how the table was read."""
    client.lane(SEARCH)  # it warms up while the designer goes on wiring
    text = "\n".join(line or "" for line in table or ())
    brief, notes = table_read(
        canvas, canvas.need("table", text if text.strip() else None)
    )
    if canvas.wired("outline"):
        curves = canvas.need_list("outline", outline)
        brief = replace(brief, envelope=envelope_drawn(canvas, {"outline": curves}))
        canvas.pass_on(x for x in doubts(brief) if x not in notes)
    return shown(brief, brief_text(brief)), notes
