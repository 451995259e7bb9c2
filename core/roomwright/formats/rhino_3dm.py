"""A result as a Rhino model, with the alternatives side by side."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import rhino3dm

from ..cad.blocks import LINES, Block, Placed, placed_blocks
from ..cad.heights import heights_of
from ..cad.layers import BLOCKS, HIDDEN, layer_name, part_layer, user_text
from ..cad.prism import PART_COLOURS, Prism, RoomSolid
from ..cad.solids import block_prisms, built_parts, fault_places, room_solid
from ..cad.spread import extent, pitch
from ..cad.storeys import Storey, bare_storey, storeys
from ..cad.typical_floor import stacked
from ..drawing.scene import GREY, INK, RED
from ..model import Brief, Plan, Result, words
from ..model.geometry import Point, Ring
from ..model.room_types import Colour
from ..model.units import UNIT_NAMES, metres_per
from .render_meshes import mesh_brep, mesh_extrusion

r3: Any = rhino3dm  # its type hints lack most setters
_VERSION = 7  # opens in Rhino 7 and later
_TOLERANCE = 1e-5  # metres


def write(result: Result, path: Path) -> None:
    """Write rooms as closed breps and parts as extrusions or blocks, with meshes."""
    model, brief = _Model(result), result.brief
    west, south, _, _ = extent(result)
    metre, apart = 1 / metres_per(result.units), pitch(result)[0]
    if result.status != "solved" or result.notes:
        text = "\n".join(words.messages(result))
        colour = INK if result.status == "solved" else RED
        model.dot(("Notes",), colour, text, (west, south - 4 * metre), 0)
    for number, plan in enumerate(result.plans, 1):
        model.shift, name = (number - 1) * apart, f"Plan {number}"
        caption = f"{name}: {words.plan_facts(plan, result.units)}"
        model.dot((name, "Title"), INK, caption, (west, south - 2 * metre), 0)
        _add_plan(model, brief, stacked(brief, plan), number)
    if brief.envelope_on(0) and not result.plans:
        _add_built(model, "Envelope", brief, [bare_storey(brief)])
    if not model.file.Write(str(path), _VERSION):
        raise OSError("the model could not be saved")


def _add_plan(model: _Model, brief: Brief, plan: Plan, number: int) -> None:
    name = f"Plan {number}"
    for room in plan.rooms:
        label = words.room_caption(room, brief.units)
        _add_room(model, room_solid(brief, room), number, label)
    _add_built(model, name, brief, storeys(brief, plan))
    for unmet, place in fault_places(plan):
        layer = (name, f"Level {unmet.level}", "Unmet")
        ceiling = heights_of(brief, unmet.level + 1).floor
        model.dot(layer, RED, words.missed(unmet), place, ceiling)


def _add_room(model: _Model, room: RoomSolid, plan: int, label: str) -> None:
    level, prism = (f"Plan {plan}", f"Level {room.level}"), room.prism
    facts = {**user_text(vars(room)), "plan": str(plan)}

    def attributes(colour: Colour, *layer: str) -> Any:
        made = model.attributes((*level, *layer), colour, room.name)
        if room.group:
            made.AddToGroup(model.group(f"Plan {plan} {room.group}"))
        for key, text in facts.items():
            made.SetUserString(key, text)
        return made

    brep = _extrusion(prism, model.shift).ToBrep(True)
    mesh_brep(brep, prism, model.shift)
    model.file.Objects.AddBrep(
        brep, attributes(room.colour, "Rooms", room.type or "untyped")
    )
    for ring in (prism.outline, *prism.holes):
        curve = _curve(ring, (model.shift, 0), prism.bottom)
        model.file.Objects.AddCurve(curve, attributes(INK, "Outlines"))
    model.dot((*level, "Labels"), GREY, label, room.label_point[:2], prism.bottom)


def _add_built(model: _Model, name: str, brief: Brief, levels: list[Storey]) -> None:
    for part in built_parts(brief, levels):
        layer = (name, f"Level {part.level}", part_layer(part.kind))
        attributes = model.attributes(layer, part.colour, part.kind)
        solid = _extrusion(part.prism, model.shift)
        mesh_extrusion(solid, part.prism, model.shift)
        model.file.Objects.AddExtrusion(solid, attributes)
    for storey in levels:
        for placed in placed_blocks(storey):
            block = placed.block
            layer = (name, f"Level {storey.level}", part_layer(block.kind))
            attributes = model.attributes(layer, PART_COLOURS[block.kind], block.name)
            instance = model.instance(placed, storey.heights.floor)
            model.file.Objects.AddInstanceObject(instance, attributes)


def _block_lines(block: Block) -> list[Any]:
    def points(*points: Point) -> list[Any]:
        return [r3.Point3d(x, y, 0) for x, y in points]

    lines = [r3.PolylineCurve(points(*path)) for path in block.lines]
    for swing in block.swings:
        arc = r3.Arc(*points(swing.shut, swing.tip(0.5), swing.opened))
        lines += [arc.ToNurbsCurve(), r3.LineCurve(*points(swing.hinge, swing.opened))]
    return lines


def _extrusion(prism: Prism, east: float) -> Any:
    # Extrusion.Create picks its own plane and direction, and misplaces holes.
    x, y = prism.outline[0]
    solid = r3.Extrusion()
    path = (r3.Point3d(x + east, y, z) for z in (prism.bottom, prism.top))
    solid.SetPathAndUp(*path, r3.Vector3d(0, 1, 0))
    solid.SetOuterProfile(_curve(prism.outline, (-x, -y), 0), True)
    for hole in prism.holes:
        solid.AddInnerProfile(_curve(hole, (-x, -y), 0))
    return solid


def _curve(ring: Ring, move: Point, height: float) -> Any:
    closed = (*ring, ring[0])
    return r3.PolylineCurve(
        [r3.Point3d(x + move[0], y + move[1], height) for x, y in closed]
    )


class _Model:
    """A file being filled. Whatever is added moves east by `shift`."""

    def __init__(self, result: Result) -> None:
        self.file = r3.File3dm()
        self.shift, self._units = 0.0, result.units
        self._blocks: dict[str, Any] = {}
        self._layers: dict[tuple[str, ...], int] = {}
        self._materials: dict[Colour, int] = {}
        self._groups: dict[str, int] = {}
        settings = self.file.Settings
        settings.ModelUnitSystem = getattr(r3.UnitSystem, UNIT_NAMES[result.units])
        settings.ModelAbsoluteTolerance = _TOLERANCE / metres_per(result.units)
        self.file.ApplicationName = "Roomwright"
        message = words.printable("\n".join(words.messages(result)))
        self.file.Strings["roomwright.status"] = result.status
        self.file.Strings["roomwright.message"] = message

    def point(self, point: Point, height: float) -> Any:
        return r3.Point3d(point[0] + self.shift, point[1], height)

    def attributes(self, layer: Sequence[str], colour: Colour, name: str) -> Any:
        attributes = r3.ObjectAttributes()
        attributes.LayerIndex = self._layer(layer, colour)
        attributes.Name = words.printable(name)
        return attributes

    def group(self, name: str) -> int:
        if name not in self._groups:
            group = r3.Group()
            group.Name = words.printable(name)
            self._groups[name] = len(self._groups)
            self.file.Groups.Add(group)
        return self._groups[name]

    def dot(
        self, layer: Sequence[str], colour: Colour, text: str, at: Point, height: float
    ) -> None:
        attributes = self.attributes(layer, colour, "")
        self.file.Objects.AddTextDot(
            words.printable(text), self.point(at, height), attributes
        )

    def instance(self, placed: Placed, floor: float) -> Any:
        if placed.block.name not in self._blocks:
            self._blocks[placed.block.name] = self._define(placed.block)
        move = r3.Transform.Identity()
        (move.M00, move.M10), (x, y) = placed.along, placed.origin
        move.M01, move.M11 = -move.M10, move.M00
        move.M03, move.M13, move.M23 = x + self.shift, y, floor
        return r3.InstanceReference(self._blocks[placed.block.name], move)

    def _define(self, block: Block) -> Any:
        """Add a block, and return its id."""
        geometry, attributes = [], []
        for prism in block_prisms(block, self._units):
            geometry.append(_extrusion(prism, 0))
            mesh_extrusion(geometry[-1], prism, 0)
            layer = (BLOCKS, part_layer(block.kind))
            attributes.append(self.attributes(layer, PART_COLOURS[block.kind], ""))
        kind, ink = LINES[block.kind]
        for line in _block_lines(block):
            geometry.append(line)
            attributes.append(self.attributes((BLOCKS, part_layer(kind)), ink, ""))
        table, origin = self.file.InstanceDefinitions, r3.Point3d(0, 0, 0)
        index = table.Add(block.name, "", "", "", origin, (*geometry,), (*attributes,))
        return table.FindIndex(index).Id

    def _layer(self, path: Sequence[str], colour: Colour) -> int:
        key = tuple(layer_name(name).casefold() for name in path)  # as Rhino compares
        if key not in self._layers:
            layer = r3.Layer()
            layer.Name = layer_name(path[-1])
            layer.Color, layer.Visible = (*colour, 255), path[-1] != HIDDEN
            layer.RenderMaterialIndex = self._material(colour)
            if len(path) > 1:
                parent = self._layer(path[:-1], INK)
                layer.ParentLayerId = self.file.Layers.FindIndex(parent).Id
            self._layers[key] = self.file.Layers.Add(layer)
        return self._layers[key]

    def _material(self, colour: Colour) -> int:
        if colour not in self._materials:
            material = r3.Material()
            material.DiffuseColor = (*colour, 255)
            self._materials[colour] = len(self._materials)
            self.file.Materials.Add(material)
        return self._materials[colour]
