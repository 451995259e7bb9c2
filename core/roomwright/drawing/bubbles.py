"""The rooms of a brief as bubbles to scale, with their relations as lines."""

from __future__ import annotations

import math
import statistics
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from ..model import Brief, Relation, Room
from ..model.room_types import colour_of
from ..model.words import floor_area, measure
from .paragraphs import paragraph, wrapped
from .scene import BLUE, GREY, INK, RED, Arc, Inset, Item, Line, Pen, Scene, Text, grid

_GREEN = (60, 150, 90)
PENS = {
    "adjacent": Pen(INK, 1.6),
    "open": Pen(_GREEN, 4),
    "apart": Pen(RED, 1.6),
    "near": Pen(BLUE, 1.6),
    "distance": Pen(BLUE, 1.6),
}
WISH = (5.0, 4.0)
# In pixels.
_RADII = (6.0, 34.0, 110.0)  # the least, that of the median room, and the greatest
_LABEL = 42.0  # the radius that is kept free for a room's words
_GAP = 14.0
_SIZE, _LEADING = 10.5, 13.0
_MOST_RELAXED = 150  # rooms; the best layout is too slow for more
_PUSHES = 60


def bubbles(brief: Brief, areas: Mapping[str, float | None], width: float) -> Scene:
    """Return the related rooms as a diagram, and the others by storey and group."""
    usual = statistics.median([area for area in areas.values() if area] or [1.0])
    radii = {
        name: min(
            max(_RADII[1] * math.sqrt((area or usual) / usual), _RADII[0]), _RADII[2]
        )
        for name, area in areas.items()
    }
    owner = {x: room.id for room in brief.rooms for x in (room.id, *room.copy_ids)}
    links = [(owner[x.a], owner[x.b], x) for x in brief.relations]
    graph = nx.Graph()
    graph.add_edges_from((a, b) for a, b, _ in links if a != b)
    rooms = {room.id: room for room in brief.rooms}
    diagrams = [
        _diagram(brief, [r for r in brief.rooms if r.id in part], links, radii)
        for part in sorted(nx.connected_components(graph), key=len, reverse=True)
    ]
    rows = [flowed(diagrams, width)] if diagrams else []
    sections: dict[str, list[Scene]] = {}
    for name, room in rooms.items():
        if name not in graph:
            one = _diagram(brief, [room], [], radii)
            sections.setdefault(_place(brief, room), []).append(one)
    for title, some in sections.items():
        if diagrams:
            title = " · ".join(filter(None, ("No relations", title)))
        rows += [paragraph(title, width, 11, GREY, True), flowed(some, width)]
    return grid(rows, 1, 4)


def flowed(scenes: Sequence[Scene], width: float) -> Scene:
    """Return scenes side by side, in as many rows as a width needs."""
    rows: list[list[Scene]] = [[]]
    for scene in scenes:
        if rows[-1] and sum(x.width for x in rows[-1]) + scene.width > width:
            rows.append([])
        rows[-1].append(scene)
    lines = []
    for row in rows:
        height, x, insets = max(scene.height for scene in row), 0.0, []
        for scene in row:
            insets.append(Inset((x, (height - scene.height) / 2), scene))
            x += scene.width
        lines.append(Scene(x, height, insets))
    return grid(lines, 1)


def _diagram(
    brief: Brief,
    rooms: list[Room],
    links: list[tuple[str, str, Relation]],
    radii: Mapping[str, float],
) -> Scene:
    index = {room.id: n for n, room in enumerate(rooms)}
    own = [(index[a], index[b], x) for a, b, x in links if a in index and a != b]
    reach = np.array([max(radii[room.id], _LABEL) + _GAP / 2 for room in rooms])
    at = _laid_out(own, reach + _GAP)
    at -= (at - reach[:, None]).min(axis=0)
    points = [(float(x), float(y)) for x, y in at]
    items: list[Item] = []
    for a, b, relation in own:
        pen = PENS[relation.kind]
        dash = None if relation.weight is None else WISH
        items.append(Line([points[a], points[b]], Pen(pen.colour, pen.width, dash)))
    for room, (x, y) in zip(rooms, points):
        pen = Pen(GREY, 0.8, None if _size(brief, room) else WISH)
        items.append(Arc((x, y), radii[room.id], pen, colour_of(room.type)))
    for room, (x, y), half in zip(rooms, points, reach):
        name = room.name or room.id
        if room.count > 1:
            name += f" ×{room.count}"
        lines = wrapped(name, 2 * half - _GAP, _SIZE, True)[:3]
        facts = [_size(brief, room), _place(brief, room)[:20] if own else ""]
        for n, line in enumerate(texts := [*lines, *filter(None, facts)]):
            place, bold = (x, y + (n - (len(texts) - 1) / 2) * _LEADING), n < len(lines)
            items.append(Text(place, line, _SIZE if bold else _SIZE - 1, bold=bold))
    width, height = (at + reach[:, None]).max(axis=0)
    return Scene(float(width), float(height), items)


def _laid_out(links: list[tuple[int, int, Relation]], reach: Any) -> Any:
    """Return centres at which related rooms are close, and no two overlap."""
    if not links:
        return np.zeros((len(reach), 2))
    graph = nx.empty_graph(len(reach))
    for a, b, relation in links:
        far = 2.5 if relation.kind == "apart" else 1
        graph.add_edge(a, b, length=far * (reach[a] + reach[b]))
    if len(reach) <= _MOST_RELAXED:
        places = nx.kamada_kawai_layout(graph, weight="length")
    else:
        places = nx.spring_layout(graph, seed=0, iterations=20)
    at = np.array([places[n] for n in range(len(reach))])
    at -= at.mean(axis=0)
    at = at @ np.linalg.svd(at, full_matrices=False)[2].T  # the long way across
    at *= math.sqrt((reach**2).sum() / (at**2).sum(axis=1).mean())
    at += np.random.default_rng(0).uniform(-1, 1, at.shape)  # twins must part
    wanted = reach[:, None] + reach
    for _ in range(max(5, min(_PUSHES, _PUSHES * _MOST_RELAXED // len(reach)))):
        steps = at[:, None] - at
        apart = np.hypot(steps[..., 0], steps[..., 1]) + np.diag(2 * reach)
        overlap = np.maximum(wanted - apart, 0) / apart
        at += (steps * overlap[..., None]).sum(axis=1) / 2
    return at


def _size(brief: Brief, room: Room) -> str:
    if room.size:
        return " × ".join(measure(side, brief.units) for side in room.size)
    if isinstance(room.area, tuple):
        low, high = (floor_area(x, brief.units) if x else "" for x in room.area)
        if low and high:
            return f"{low.split()[0]}–{high}"
        return f"min {low}" if low else high and f"max {high}"
    return floor_area(room.area, brief.units) if room.area else ""


def _place(brief: Brief, room: Room) -> str:
    several = any(other.level != room.level for other in brief.rooms)
    level = f"Level {room.level}" if several else ""
    return " · ".join(filter(None, ("Core" if room.core else level, room.group)))
