"""A brief as a bubble diagram: a circle of each room's area, and a line a relation.

Related rooms start from Kamada and Kawai's layout. Springs then draw them together,
and circles that overlap push each other away.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ...drawing.paragraphs import paragraph, wrapped
from ...drawing.scene import BLUE, GREY, INK, Arc, Line, Mark, Pen, Scene, Text, grid
from ...model import Brief, words
from ...model.geometry import Point
from ...model.programme import Link, Space
from ...model.room_types import colour_of
from ...model.spelling import spell_out
from ...model.units import metres_per

Floats = NDArray[np.float64]

_PENS = {
    "adjacent": Pen(INK, 2),
    "open": Pen(INK, 5),
    "near": Pen((56, 142, 96), 2),
    "distance": Pen(GREY, 1),
    "apart": Pen(BLUE, 1),  # not red, which is for what a plan misses
}
_WISH = (6, 4)  # its dashes
_CLEAR = 1.4  # metres between circles, so that their line shows
_SPRING, _TO_OWN_KIND, _TO_CENTRE = 0.12, 0.03, 0.015  # shares of the way in a round
_ROUNDS, _MOST_PAIRS = 300, 2e7  # a very long list gets fewer rounds
_MOST_STRESSED = 200  # rooms, beyond which Kamada and Kawai's method is too slow
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_SIZES = (13, 11, 9, 7, 5)  # pixels, of a name


def bubble_scene(brief: Brief, scale: float) -> Scene:
    """Return the diagram at so many pixels to the metre, with a key to its lines."""
    programme = spell_out(brief)
    kinds = tuple(Space(kind.id, target=kind.target) for kind in programme.flats)
    spaces, links = programme.spaces + kinds, programme.links
    radii = np.sqrt([_area(space) / math.pi for space in spaces])
    centres = _centres(spaces, links, radii) * scale
    radii = radii * scale
    centres -= (centres - radii[:, None]).min(axis=0)
    width, height = (centres + radii[:, None]).max(axis=0)
    circles = {s.id: ((x, y), r) for s, (x, y), r in zip(spaces, centres, radii)}
    marks: list[Mark] = [
        _line(*circles[link.a], *circles[link.b], _pen(link)) for link in links
    ]
    for space in spaces:
        marks += _bubble(space, *circles[space.id], brief.units)
    return grid([Scene(width, height, marks), _key(links)], 1, 16)


def _area(space: Space) -> float:
    if space.size:
        return math.prod(space.size)
    least, most = space.area
    return space.target or min(max(space.custom.area, least), most)


def _centres(spaces: Sequence[Space], links: Sequence[Link], radii: Floats) -> Floats:
    number = {space.id: n for n, space in enumerate(spaces)}
    pairs = [
        (number[x.a], number[x.b]) for x in links if x.touching or x.kind == "near"
    ]
    room = radii[:, None] + radii + _CLEAR  # the least distance of each two centres
    at = _start(pairs, room)
    a, b = np.array(pairs, dtype=int).reshape(-1, 2).T
    ties = np.maximum(np.bincount([*a, *b], minlength=len(at)), 1)[:, None]
    kinds = np.unique([f"{s.level} {s.group}" for s in spaces], return_inverse=True)[1]
    rounds = max(20, min(_ROUNDS, int(_MOST_PAIRS / room.size)))
    for pull in np.linspace(1.5, -0.5, rounds).clip(0, 1):  # the last only part them
        span = at[b] - at[a]
        slack = (1 - room[a, b] / _lengths(span))[:, None] * span
        moves = np.zeros_like(at)
        np.add.at(moves, a, slack)
        np.add.at(moves, b, -slack)
        middles = np.array([at[kinds == k].mean(axis=0) for k in np.unique(kinds)])
        at += pull * _SPRING * moves / np.sqrt(ties)
        if len(middles) > 1:
            at += pull * _TO_OWN_KIND * (middles[kinds] - at)
        at += pull * _TO_CENTRE * (at.mean(axis=0) - at)
        apart = at[:, None] - at
        overlap = (room / _lengths(apart) - 1).clip(0)
        at += (overlap[..., None] * apart).sum(axis=1) / 2
    return at


def _start(pairs: list[tuple[int, int]], room: Floats) -> Floats:
    """Return the rooms on a sunflower's spiral, and the related ones laid out anew."""
    order = np.arange(len(room))
    reach, turn = np.sqrt(order + 0.5) * room.mean() * 0.6, order * _GOLDEN_ANGLE
    at = np.column_stack([reach * np.cos(turn), reach * np.sin(turn)])
    graph = nx.Graph([(a, b, {"weight": room[a, b]}) for a, b in pairs if a != b])
    for part in map(graph.subgraph, nx.connected_components(graph)):
        if 2 < len(part) <= _MOST_STRESSED:
            layout, members = nx.kamada_kawai_layout(part), sorted(part)
            drawn = sum(math.dist(layout[a], layout[b]) for a, b in part.edges)
            places = (
                np.array([layout[n] for n in members]) * part.size("weight") / drawn
            )
            # A trace of the spiral keeps any two centres from coinciding.
            at[members] = places + at[members].mean(axis=0) + at[members] / 100
    return at


def _lengths(vectors: Floats) -> Floats:
    return np.maximum(np.linalg.norm(vectors, axis=-1), 1e-9)


def _pen(link: Link) -> Pen:
    return replace(_PENS[link.kind], dash=None if link.must else _WISH)


def _line(a: Point, a_radius: float, b: Point, b_radius: float, pen: Pen) -> Line:
    """Return the line from one circle's edge to the other's."""
    length = math.dist(a, b) or 1
    shares = a_radius / length, 1 - b_radius / length
    return Line(
        [(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t) for t in shares], pen
    )


def _bubble(space: Space, centre: Point, radius: float, units: str) -> Iterator[Mark]:
    yield Arc(centre, radius, Pen(GREY), colour_of(space.type))
    name = space.name or space.id
    letters = max(len(word) for word in name.split())
    size = next((s for s in _SIZES if s * letters <= 3.4 * radius), _SIZES[-1])
    lines = wrapped(name, max(1.8 * radius, size * letters * 0.7), size, False)
    if space.target:
        lines.append(words.floor_area(space.target / metres_per(units) ** 2, units))
    for number, line in enumerate(lines):
        y = centre[1] + (number - (len(lines) - 1) / 2) * size * 1.2
        yield Text((centre[0], y), line, size)


def _key(links: Sequence[Link]) -> Scene:
    used = {x.kind if x.must else f"{x.kind}, a wish": _pen(x) for x in links}
    rows = [
        grid(
            [Scene(30, 15, [Line([(0, 8), (30, 8)], pen)]), paragraph(text, 200)], 2, 8
        )
        for text, pen in sorted(used.items())
    ]
    return grid(rows or [paragraph("No relations are given.", 300, 11, GREY)], 1, 2)
