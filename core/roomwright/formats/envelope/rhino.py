"""The curves of a Rhino model, seen from above."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import rhino3dm

from ...model import BriefError
from ...model.geometry import Point
from ..limits import OBJECTS
from .drawing import SAG, Drawing, Label, Stroke, check_blocks

r3: Any = rhino3dm  # its type hints are incomplete
_UNSTATED = ("None", "CustomUnits", "Unset")
_MOST_HALVINGS = 6


def read_drawing(path: Path) -> Drawing:
    """Return what a .3dm file shows, with its blocks exploded."""
    model = r3.File3dm.Read(str(path))
    if model is None:
        raise BriefError("it is not a Rhino model, or it is damaged. Save it again.")
    OBJECTS.check(len(model.Objects))
    system = model.Settings.ModelUnitSystem
    stated = str(system).rpartition(".")[2] not in _UNSTATED
    drawing = Drawing(
        round(r3.UnitSystem.UnitScale(system, r3.UnitSystem.Meters), 12)
        if stated
        else None
    )
    layers = {layer.Index: layer for layer in model.Layers}
    off = tuple(f"{layer.FullPath}::" for layer in model.Layers if not layer.Visible)
    titles = {block.Id: block.Name for block in model.InstanceDefinitions}
    objects = {item.Attributes.Id: item for item in model.Objects}
    blocks: dict[object, list[Any]] = {
        block.Id: [objects[i] for i in block.GetObjectIds() if i in objects]
        for block in model.InstanceDefinitions
    }
    blocks[None] = [
        x for x in objects.values() if not x.Attributes.IsInstanceDefinitionObject
    ]

    def contents(block: object) -> tuple[int, list[object]]:
        items = [item.Geometry for item in blocks.get(block, [])]
        placed = [x.ParentIdefId for x in items if isinstance(x, r3.InstanceReference)]
        return len(items), placed

    def add(item: Any, moves: list[Any], outer: str, block: str) -> None:
        geometry, about = item.Geometry, item.Attributes
        own = layers[about.LayerIndex].FullPath if about.LayerIndex in layers else ""
        layer = "::".join(filter(None, (outer, own)))
        if f"{own}::".startswith(off):
            drawing.hidden.append(layer)
        elif isinstance(geometry, r3.InstanceReference) and about.Visible:
            for inner in blocks.get(placed := geometry.ParentIdefId, []):
                add(inner, [geometry.Xform, *moves], layer, titles[placed])
        elif geometry is not None and about.Visible:
            geometry = geometry.Duplicate() if moves else geometry
            for move in moves:
                geometry.Transform(move)
            stroke = Stroke(layer, (), name=about.Name or block, in_block=bool(moves))
            if isinstance(geometry, r3.Curve) and about.GetUserString("id"):
                facts = tuple(map(tuple, about.GetUserStrings()))
                stroke = stroke._replace(facts=facts if "area" in dict(facts) else ())
            _add_geometry(drawing, geometry, stroke)

    check_blocks(None, contents)
    for item in blocks[None]:
        add(item, [], "", "")
    return drawing


def _add_geometry(drawing: Drawing, geometry: Any, blank: Stroke) -> None:
    """Add an object, as strokes that are like `blank` but for their points."""
    layer = blank.layer
    if isinstance(geometry, r3.Extrusion):
        geometry = geometry.ToBrep(True)
    if isinstance(geometry, r3.Brep):
        blank = blank._replace(of_solid=True)
        if geometry.IsSolid:
            drawing.solids.append(geometry)
        drawing.strokes += [_stroke(edge, blank) for edge in geometry.Edges]
    elif isinstance(geometry, r3.Curve):
        drawing.strokes.append(_stroke(geometry, blank))
    elif isinstance(geometry, r3.Point):
        drawing.strokes.append(Stroke(layer, (_flat(geometry.Location),)))
    elif isinstance(geometry, r3.TextDot):
        drawing.texts.append(Label(geometry.Text, _flat(geometry.Point), layer))
    elif not isinstance(geometry, r3.AnnotationBase):
        drawing.unread.append((layer, type(geometry).__name__.lower()))
    elif hasattr(geometry, "Plane"):  # older rhino3dm does not tell where a text stands
        at = _flat(geometry.Plane.Origin)
        drawing.texts.append(Label(geometry.PlainText, at, layer))


def flattened(curve: Any) -> tuple[Point, ...]:
    """Return a curve in plan, as straight pieces."""
    return _stroke(curve, Stroke("", ())).points


def _flat(point: Any) -> Point:
    return point.X, point.Y


def _stroke(curve: Any, blank: Stroke) -> Stroke:
    if (polyline := curve.TryGetPolyline()) is not None:
        return blank._replace(points=tuple(map(_flat, polyline)))
    nurbs = curve.ToNurbsCurve()
    start, end = nurbs.Domain.T0, nurbs.Domain.T1
    knots = sorted({start, end, *(k for k in nurbs.Knots if start < k < end)})
    box = nurbs.GetBoundingBox()
    sag = SAG * math.dist(_flat(box.Min), _flat(box.Max))
    points = [_flat(nurbs.PointAt(start))]
    for low, high in zip(knots, knots[1:]):
        points += _pieces(nurbs, low, high, sag, _MOST_HALVINGS)
    return blank._replace(points=tuple(points), curved=not curve.IsLinear())


def _pieces(
    curve: Any, low: float, high: float, sag: float, left: int
) -> Iterator[Point]:
    """Yield the ends of straight pieces that follow a span of a curve."""
    (ax, ay), *inner, (bx, by) = (
        _flat(curve.PointAt(low + (high - low) * share))
        for share in (0, 0.3, 0.5, 0.7, 1)
    )
    chord = math.hypot(bx - ax, by - ay)
    strays = (
        abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / chord
        if chord
        else math.hypot(x - ax, y - ay)
        for x, y in inner
    )
    if left and max(strays) > sag:
        yield from _pieces(curve, low, (low + high) / 2, sag, left - 1)
        yield from _pieces(curve, (low + high) / 2, high, sag, left - 1)
    else:
        yield bx, by
