"""Relation: what is asked of two rooms."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...model import BriefError, Relation
from ..canvas import Canvas
from ..panel_text import relation_text
from ..typed import number, word
from ..wires import cells_of, shown
from ._shared import room_id


def run(canvas: Canvas, **ports: Any) -> tuple[object, ...]:
    """Return a relation for each pair of rooms."""
    for end in "ab":
        ports[end] = canvas.need_list(end, cells_of(ports[end]))
    rows = [row for row in canvas.rows(**ports) if word(row["a"]) or word(row["b"])]
    return ([relation_of(canvas, row) for row in rows],)


def relation_of(canvas: Canvas, ports: Mapping[str, Any]) -> Relation:
    """Return the relation that one item of each port describes."""
    if "" in (ports["a"], ports["b"]):
        named = word(ports["a"]) or word(ports["b"])
        raise BriefError(f'"{named}" stands beside a blank line. Name the other room.')
    a, b = (room_id(canvas, end, ports.get(end)) for end in "ab")
    sizes = canvas.sizes
    contact, low, high = (
        sizes.length(port, ports.get(port))
        for port in ("min_contact", "min_gap", "max_gap")
    )
    relation = Relation(
        a,
        b,
        word(ports.get("kind")) or ("adjacent" if low is high is None else "distance"),
        number("weight", ports.get("weight")),
        contact,
        low,
        high,
    )
    return shown(relation, relation_text(relation, canvas.units))
