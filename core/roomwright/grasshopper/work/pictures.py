"""What the viewport shows: the very scenes of the PNG, laid into the model.

A picture is plain data in the document's units: coloured `triangles`, `lines` by pen,
`texts`, and the corners of the `box` that holds them.
"""

from __future__ import annotations

import functools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import shapely

from ...cad.triangles import triangles
from ...drawing.faults import fault_legend
from ...drawing.paragraphs import paragraph
from ...drawing.scene import (
    CAPITALS,
    GREY,
    WHITE,
    Arc,
    Inset,
    Line,
    Polygon,
    Scene,
    Text,
    framed,
    grid,
)
from ...drawing.sheet import MARGIN, plan_drawing
from ...drawing.view import View, view_of
from ...model import Brief, Plan, words
from ...model.geometry import Point, Ring, bounds, corners, edges
from ...model.units import metres_per
from .bubbles import bubble_scene

Data = dict[str, Any]

_GAP = 4.0  # metres between a sheet and the plan that it stands beside

_DEGREES_A_CHORD = 9.0
_LEAST_WIDTH = 260.0  # pixels, of a caption
_SHORTEST_STROKE = 1e-6  # pixels; a line of no length is not valid in Rhino
_FAR = 1e4  # pixels between two points that show how a view is turned and scaled
_BUBBLE_RATIO = 150


def plan_picture(brief: Brief, plan: Plan, units: str) -> Data:
    """Return a plan with its lowest storey in place, and the others beside it."""
    view = view_of(brief, [plan])
    scene = _with_legend(brief, plan, view)
    # The first floor that is drawn shows where the view's own origin has gone.
    x, y = next(at for mark, at in scene.marks() if isinstance(mark, Polygon))
    return _laid(scene, replace(view, origin=view.source((-x, -y))), units)


def alternatives_picture(brief: Brief, plans: Sequence[Plan], units: str) -> Data:
    """Return a sheet of plans with their scores, to the north of where they stand."""
    # Rhino draws each text by itself at every frame; Preview has the figures.
    view, blocks = replace(view_of(brief, plans), figures=False), []
    for index, plan in enumerate(plans):
        drawing = _with_legend(brief, plan, view)
        width = max(drawing.width, _LEAST_WIDTH)
        name = paragraph(f"Plan {index + 1} (index {index})", width, 20, bold=True)
        facts = paragraph(words.plan_facts(plan, brief.units), width, 16, GREY)
        blocks.append(grid([name, facts, drawing], 1, 4))
    columns = max(3, math.ceil(math.sqrt(len(blocks))))
    sheet = _on_paper(grid(blocks, columns, MARGIN))
    west, _, _, north = bounds(p for x in plans for r in x.rooms for p in r.polygon)
    top = north + _GAP / metres_per(brief.units) + sheet.height / view.scale
    return _laid(sheet, View(brief.units, view.ratio, origin=(west, top)), units)


def bubble_picture(brief: Brief, units: str) -> Data:
    """Return a brief's bubble diagram, to scale, west of where its plans will stand."""
    view = View(brief.units, _BUBBLE_RATIO)
    sheet = _on_paper(bubble_scene(brief, view.scale / metres_per(brief.units)))
    west, south, _, _ = bounds(brief.envelope.outline if brief.envelope else [(0, 0)])
    left = west - _GAP / metres_per(brief.units) - sheet.width / view.scale
    corner = left, south + sheet.height / view.scale
    return _laid(sheet, replace(view, origin=corner), units)


def _with_legend(brief: Brief, plan: Plan, view: View) -> Scene:
    drawing = plan_drawing(brief, plan, view)
    if not plan.unmet:
        return drawing
    return grid([drawing, fault_legend(plan, max(drawing.width, _LEAST_WIDTH))], 1, 6)


def _on_paper(scene: Scene) -> Scene:
    scene = framed(scene, MARGIN)
    width, height = scene.width, scene.height
    paper = Polygon(corners((0, 0, width, height)), WHITE)
    return Scene(width, height, [paper, Inset((0, 0), scene)])


def _laid(scene: Scene, view: View, units: str) -> Data:
    """Return a scene whose top left corner lies at the view's origin."""
    factor = metres_per(view.units) / metres_per(units)

    (east, north), (far_x, far_y) = view.source((0, 0)), view.source((_FAR, 0))
    cos, sin = (far_x - east) / _FAR * factor, (far_y - north) / _FAR * factor
    east, north = east * factor, north * factor

    def placed(point: Point, corner: Point = (0, 0)) -> Point:
        x, y = point[0] + corner[0], point[1] + corner[1]  # y runs down the page
        return east + x * cos + y * sin, north + x * sin - y * cos

    fills, texts = [], []
    lines: dict[tuple[object, int], list[tuple[float, ...]]] = defaultdict(list)
    for mark, corner in scene.marks():
        if isinstance(mark, Text):
            angle = math.radians(view.turn + 90 * mark.turned)
            texts.append(
                {
                    "text": words.printable(mark.text),
                    "at": placed(mark.at, corner),
                    "along": (math.cos(angle), math.sin(angle)),
                    "height": mark.size * CAPITALS / view.scale * factor,
                    **{key: getattr(mark, key) for key in ("colour", "anchor", "bold")},
                }
            )
            continue
        paths = _paths(mark)
        if fill := getattr(mark, "fill", None):
            covered = (p for t in _triangles(*(x[:-1] for x in paths)) for p in t)
            fills.append((fill, [placed(point, corner) for point in covered]))
        if pen := mark.pen:
            lines[pen.colour, max(1, round(pen.width))] += (
                (*placed(a, corner), *placed(b, corner))
                for path in paths
                for stroke in pen.strokes(path)
                for a, b in zip(stroke, stroke[1:])
                if math.dist(a, b) > _SHORTEST_STROKE
            )
    return {
        "triangles": fills,
        "lines": [(*pen, segments) for pen, segments in lines.items()],
        "texts": texts,
        "box": [placed((x, y)) for x in (0, scene.width) for y in (0, scene.height)],
    }


def _paths(mark: Polygon | Line | Arc) -> list[Ring]:
    """Return the lines of a mark. A closed one ends where it begins."""
    if isinstance(mark, Polygon):
        return [(*ring, ring[0]) for ring in (mark.points, *mark.holes)]
    if isinstance(mark, Line):
        return [tuple(mark.points)]
    return [tuple(mark.chords(math.ceil(abs(mark.sweep) / _DEGREES_A_CHORD)))]


@functools.lru_cache(maxsize=1024)  # under a slider, most of a plan stays as it is
def _triangles(outline: Ring, *holes: Ring) -> list[Ring]:
    shape = shapely.polygons(outline)
    if not holes and math.isclose(shape.area, shape.convex_hull.area):  # as most are
        return [(outline[0], *side) for side in edges(outline)[1:-1]]
    return triangles(outline, holes)
