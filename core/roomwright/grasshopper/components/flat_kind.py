"""Flat Kind: one line of the unit mix of a floor."""

from __future__ import annotations

from collections.abc import Iterable

from ...model import BriefError, Flat
from ..canvas import Canvas
from ..panel_text import flat_text
from ..typed import number, whole, word
from ..wires import shown
from ._shared import relations_on, rooms_on


def run(
    canvas: Canvas,
    bedrooms: object,
    area: object,
    share: object,
    count: object,
    name: str | None,
    rooms: Iterable[object] | None,
    relations: Iterable[object] | None,
    balcony: object = None,
) -> tuple[object, ...]:
    """Return the kind of flat."""
    own, beds = rooms_on(canvas, rooms), whole("bedrooms", bedrooms)
    if not own:
        canvas.need("bedrooms", beds)
    size = canvas.need("area", _one_area(canvas, "area", area))
    how_many = whole("count", count)
    part = number("share", share.rstrip("% ") if isinstance(share, str) else share)
    if how_many is None:
        canvas.need("share", part)
    called = (
        beds if beds is not None else sum(r.count for r in own if r.type == "bedroom")
    )
    flat = Flat(
        word(name) or (f"{called}-bed" if called else "studio"),
        beds,
        size,
        how_many,
        part,
        tuple(own),
        relations_on(canvas, relations),
        _one_area(canvas, "balcony", balcony),
    )
    return (shown(flat, flat_text(flat, canvas.units)),)


def _one_area(canvas: Canvas, port: str, value: object) -> float | None:
    area = canvas.sizes.area(port, value)
    if isinstance(area, tuple):
        raise BriefError(
            f"{port}: give one number; area_tolerance says how far it may go."
        )
    return area
