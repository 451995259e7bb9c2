"""A picture of a brief as it was read: its envelope over the source, and its rooms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import shapely

from ..model import Brief, Envelope
from ..model.brief import counted
from ..model.envelope import floor_within
from ..model.geometry import Point, bounds, corners, edges
from ..model.room_types import Colour, colour_of
from ..model.units import IMPERIAL_UNITS
from ..model.words import floor_area, measure
from .bubbles import PENS, WISH, bubbles, flowed
from .fonts import text_width
from .paragraphs import paragraph, wrapped
from .scene import (
    BLUE,
    GREY,
    INK,
    RED,
    Item,
    Line,
    Pen,
    Polygon,
    Scene,
    Text,
    framed,
    grid,
)

_WIDTH, _HEIGHT = 960.0, 620.0
_AROUND = 0.15  # of the envelope's size, the least of the source that is shown round it
_SMALLEST = 0.4  # of the picture that the envelope takes, where the source is larger
_MOST_LINES = 60_000
_SOURCE = Pen((140, 143, 148), 0.6)
_FLOOR: Colour = (255, 244, 214)
_OUTLINE = Pen((226, 120, 20), 2.2)
_STRETCHES = {
    "facade": Pen((60, 150, 90), 7),
    "window": Pen(BLUE, 5),
    "entrance": Pen(RED, 7),
}
_FILLS: dict[str, Colour] = {
    "outdoor": colour_of("terrace"),
    "core": colour_of("lift"),
    "duct": (170, 140, 200),
    "column": INK,
}
_CELL = (96.0, 44.0)


def envelope_sheet(
    envelope: Envelope, units: str, source: Sequence[Sequence[Point]] = ()
) -> Scene:
    """Return an envelope over the lines of the drawing that it was read from."""
    west, south, east, north = _shown(envelope, source)
    scale = min(_WIDTH / (east - west), _HEIGHT / (north - south))

    def drawn(points: Sequence[Point]) -> list[Point]:
        return [((x - west) * scale, (north - y) * scale) for x, y in points]

    rings = dict(
        zip(
            _FILLS, (envelope.outdoor, envelope.cores, envelope.ducts, envelope.columns)
        )
    )
    doors = [envelope.entrance] if envelope.entrance else []
    stretches = dict(zip(_STRETCHES, (envelope.facades, envelope.windows, doors)))
    outline, holes = drawn(envelope.outline), [*map(drawn, envelope.holes)]
    items: list[Item] = [Polygon(outline, _FLOOR, None, holes)]
    items += (Polygon(drawn(x), _FILLS[k]) for k, some in rings.items() for x in some)
    curves = [shapely.LineString(x) for x in source[:_MOST_LINES] if len(x) > 1]
    parts = shapely.get_parts(shapely.clip_by_rect(curves, west, south, east, north))
    items += (Line(drawn(x.coords), _SOURCE) for x in parts if not x.is_empty)
    items += (Polygon(ring, None, _OUTLINE) for ring in (outline, *holes))
    items += (
        Line(drawn(x), _STRETCHES[k]) for k, some in stretches.items() for x in some
    )
    key = {"outline": _OUTLINE} | {k: _STRETCHES[k] for k in stretches if stretches[k]}
    key |= {kind: Pen(_FILLS[kind], 10) for kind in rings if rings[kind]}

    left, bottom, right, top = bounds(envelope.outline)
    size = f"{measure(right - left, units)} × {measure(top - bottom, units)}"
    if units not in IMPERIAL_UNITS:  # those are written with their signs
        size += f" {units}"
    title = f"Envelope: {floor_area(floor_within(envelope), units)}, {size} overall"
    plan = Scene((east - west) * scale, (north - south) * scale, items)
    return grid([_title(title), plan, _key(key)], 1, 8)


def brief_sheet(
    brief: Brief,
    areas: Mapping[str, float | None],
    source: Sequence[Sequence[Point]] = (),
    warnings: Sequence[str] = (),
) -> Scene:
    """Return warnings, envelope, arrangement and rooms, whose `areas` are by id."""
    parts = [paragraph(warning, _WIDTH, 12, RED) for warning in warnings]
    if brief.envelope:
        parts.append(envelope_sheet(brief.envelope, brief.units, source))
    if brief.arrangement:
        parts += [_title("Arrangement, not to scale"), _arrangement(brief)]
    total = sum((areas[room.id] or 0) * room.count for room in brief.rooms)
    facts = [
        counted(sum(room.count for room in brief.rooms), "room"),
        floor_area(total, brief.units) if total else "",
        counted(len(brief.relations), "relation"),
    ]
    parts += [_title(", ".join(filter(None, facts))), bubbles(brief, areas, _WIDTH)]
    key = {relation.kind: PENS[relation.kind] for relation in brief.relations}
    if any(relation.weight for relation in brief.relations):
        key["only a wish"] = Pen(GREY, 1.6, WISH)
    return framed(grid([*parts, _key(key)] if key else parts, 1, 14), 24)


def _shown(envelope: Envelope, source: Sequence[Sequence[Point]]) -> tuple[float, ...]:
    """Return the box to draw: all of the source, unless that dwarfs the envelope."""
    own = [p for ring in (envelope.outline, *envelope.outdoor) for p in ring]
    box, whole = bounds(own), bounds([*own, *(p for line in source for p in line)])
    size = max(box[2] - box[0], box[3] - box[1])
    least, most = _AROUND * size / 3, (1 / _SMALLEST - 1) * size / 2
    return tuple(
        edge + sign * min(abs(far - edge) + least, most)
        for edge, far, sign in zip(box, whole, (-1, -1, 1, 1))
    )


def _arrangement(brief: Brief) -> Scene:
    rooms = {name: room for room in brief.rooms for name in room.copy_ids}
    rows = brief.arrangement
    width, height = (
        min(x, 2 * _WIDTH / n) for x, n in zip(_CELL, (len(rows[0]), len(rows)))
    )
    cells = {(c, r): name for r, row in enumerate(rows) for c, name in enumerate(row)}
    fills: list[Item] = []
    walls: list[Item] = []
    names: dict[str, list[Item]] = {}
    for (c, r), name in cells.items():
        if name:
            ring = corners((c * width, r * height, (c + 1) * width, (r + 1) * height))
            fills.append(Polygon(ring, colour_of(rooms[name].type)))
            beside = ((c, r - 1), (c + 1, r), (c, r + 1), (c - 1, r))
            walls += (
                Line(x) for x, n in zip(edges(ring), beside) if cells.get(n) != name
            )
            label = wrapped(rooms[name].name or name, width - 6, 10)[:2]
            middle = (c + 0.5) * width, (r + 0.5) * height - 6 * (len(label) - 1)
            names.setdefault(
                name,
                [
                    Text((middle[0], middle[1] + 12 * n), x, 10)
                    for n, x in enumerate(label)
                ],
            )
    items = [*fills, *walls, *(text for some in names.values() for text in some)]
    return Scene(len(rows[0]) * width, len(rows) * height, items)


def _title(text: str) -> Scene:
    return paragraph(text, _WIDTH, 14, bold=True)


def _key(pens: Mapping[str, Pen]) -> Scene:
    entries = [
        Scene(
            52 + text_width(word, 11),
            18,
            [Line([(4, 9), (26, 9)], pen), Text((34, 9), word, 11, GREY, "start")],
        )
        for word, pen in pens.items()
    ]
    return flowed(entries, _WIDTH)
