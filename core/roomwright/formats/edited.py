"""The rooms of a plan that was changed by hand, from a .3dm or DXF file."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from functools import reduce
from pathlib import Path

import shapely

from ..model import BriefError
from ..model.brief import counted
from ..model.errors import located
from ..model.outlines import Edited, Outline, outline_of
from ..model.room_types import ADDED
from ..model.units import metres_per
from .envelope import labels
from .envelope.drawing import Drawing, Stroke, read_drawing
from .envelope.sketches import loops_of
from .limits import ROOMS

_SAME_AREA = 1e-5  # share
_AJAR = 0.02  # of its length: a curve whose ends are nearer is meant to be closed


def read_edited(path: Path, units: str, index: int | None = None) -> Edited:
    """Return the rooms of one plan in a file: the one that is changed, unless given."""
    with located(path):
        drawing = read_drawing(path)
        plans = _plans(drawing, drawing.unit or metres_per(units))
        if not plans:
            raise BriefError(
                "it has no closed curves on visible layers. Draw each room as one, and "
                "give it the room's name."
            )
        if not 0 <= (index or 0) < len(plans):
            raise BriefError(
                f"it has {counted(len(plans), 'plan')}, counted from 0, so there is no "
                f"plan {index} to start from."
            )
        chosen = max(plans, key=_worked_on) if index is None else plans[index]
        ROOMS.check(len(chosen))
        return Edited(chosen)


def _worked_on(outlines: Sequence[Outline]) -> tuple[bool, int]:
    """A deleted room shows only in that the other plans have more."""
    listed = {each.id for each in outlines if each.type not in ADDED}
    return is_changed(outlines), -len(listed)


def is_changed(outlines: Sequence[Outline]) -> bool:
    """Tell whether a plan differs from what was written, as far as it shows that."""
    storeys: dict[int, dict[str, list[shapely.Polygon]]] = {}
    for each in outlines:
        shape = shapely.make_valid(shapely.Polygon(each.points))
        storeys.setdefault(each.level or 0, {}).setdefault(each.id, []).append(shape)
    areas = {(each.level or 0, each.id): each.area for each in outlines}
    for level, rooms in storeys.items():
        shapes = [
            reduce(shapely.symmetric_difference, rings) for rings in rooms.values()
        ]
        written = [areas[level, name] for name in rooms]
        pairs = [*zip(shapely.area(shapes), written)]
        pairs.append((shapely.union_all(shapes).area, sum(written)))
        if any(abs(now - was) > _SAME_AREA * was for now, was in pairs):
            return True
    return any(each.renamed for each in outlines)


def _plans(drawing: Drawing, unit: float) -> list[list[Outline]]:
    written = [x for x in drawing.strokes if x.facts and len(x.points) > 2]
    if not written:  # drawn from nothing
        rooms = [
            outline_of(loop.points, name, {}, loop.layer, unit)
            for loop, name in loops_of(drawing)[0]
        ]
        return [rooms] if rooms else []
    layers = {stroke.layer for stroke in written}
    new = [
        x
        for x in drawing.strokes
        if not (x.facts or x.in_block or x.of_solid) and _is_loop(x)
        if x.layer in layers or (x.name.strip() and _plan_of(x.layer))
    ]
    texts = labels.names_in([shapely.Polygon(x.points) for x in new], drawing.texts)
    plans: dict[str, list[Outline]] = {}
    for stroke, text in [*((x, "") for x in written), *zip(new, texts)]:
        # A new curve belongs to the plan and the storey that it is drawn on.
        like = stroke if stroke.facts else _nearest(stroke, written)
        facts = dict(like.facts)
        plan = _plan_of(like.layer) or facts.get("plan", "")
        facts = facts if like is stroke else {"level": facts.get("level", "0")}
        outline = outline_of(
            stroke.points, stroke.name or text, facts, stroke.layer, unit
        )
        plans.setdefault(plan, []).append(outline)
    return [plans[name] for name in sorted(plans, key=lambda name: (len(name), name))]


def _is_loop(stroke: Stroke) -> bool:
    if len(stroke.points) < 4:
        return False
    gap = math.dist(stroke.points[0], stroke.points[-1])
    return bool(gap < _AJAR * shapely.LineString(stroke.points).length)


def _plan_of(layer: str) -> str:
    found = re.match(r"(.+)::Level -?\d+\b", layer)
    return found[1] if found else ""


def _nearest(stroke: Stroke, others: Iterable[Stroke]) -> Stroke:
    middle = shapely.MultiPoint(stroke.points).centroid

    def distance(other: Stroke) -> tuple[bool, float]:
        elsewhere = _plan_of(other.layer) != _plan_of(stroke.layer)
        return elsewhere, shapely.MultiPoint(other.points).convex_hull.distance(middle)

    return min(others, key=distance)
