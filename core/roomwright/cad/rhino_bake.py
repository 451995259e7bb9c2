"""Put a plan into the Rhino document, on layers of its own."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from Rhino import RhinoDoc
from Rhino.DocObjects import Layer, ObjectAttributes
from Rhino.Geometry import GeometryBase, Point3d, TextDot
from System import Guid

from ..model.room_types import Colour
from ..model.words import printable
from .layers import BLOCKS, HIDDEN, layer_name, part_layer, user_text
from .prism import PART_COLOURS
from .rhino_geometry import Builder, Record, colour

_ROOT = "Roomwright"
_INK, _GREY, _RED = (40, 40, 44), (110, 112, 118), (200, 40, 40)

_NOT_FOUND = -1


def bake(
    document: RhinoDoc, data: dict[str, Any], builder: Builder, name: str | None
) -> tuple[str, list[Guid]]:
    """Add a plan as one undo step; return its new layer and its objects."""
    oven = _Oven(document, name)
    undo = document.BeginUndoRecord("Roomwright bake")
    try:
        for room in data["rooms"]:
            layer: tuple[str, ...] = ("Rooms", room["type"] or "untyped")
            oven.add(builder.solid(room), room, layer, room["colour"])
            for curve in builder.curves(room):
                oven.add(curve, room, ("Outlines",), _INK)
        in_blocks = {record["kind"] for record in data["placed"]}
        for part in data["parts"]:
            if part["kind"] not in in_blocks:
                layer = (part_layer(part["kind"]),)
                oven.add(builder.solid(part), part, layer, part["colour"])
        blocks = {
            key: oven.define(key, x, builder) for key, x in data["blocks"].items()
        }
        for record in data["placed"]:
            oven.place(blocks[record["name"]], record, builder)
        for key, name, ink in (("rooms", "Labels", _GREY), ("faults", "Unmet", _RED)):
            for record in data[key]:
                dot = TextDot(printable(record["label"]), builder.label_point(record))
                oven.add(dot, record, (name,), ink)
    finally:
        if undo:  # zero within a command, which has an undo step already
            document.EndUndoRecord(undo)
    document.Views.Redraw()
    return "::".join(oven.path), oven.added


class _Oven:
    def __init__(self, document: RhinoDoc, name: str | None) -> None:
        self._document = document
        self.added: list[Guid] = []
        stem = layer_name(name or "Plan")
        numbered = (f"{stem} {n}" for n in itertools.count(2 if name else 1))
        names = itertools.chain([stem] if name else [], numbered)
        # An earlier bake may have been worked on, so it is never added to or replaced.
        self.path = next((_ROOT, n) for n in names if self._find((_ROOT, n)) < 0)

    def add(
        self, geometry: GeometryBase, record: Record, layer: Sequence[str], ink: Colour
    ) -> None:
        attributes = self._attributes(record, layer, ink)
        self.added.append(self._document.Objects.Add(geometry, attributes))

    def define(self, name: str, block: Record, builder: Builder) -> int:
        """Return the index of a block. One of that name stays: it may be the firm's."""
        table = self._document.InstanceDefinitions
        if found := table.Find(name):
            return found.Index
        builder = replace(builder, offset=(0, 0, 0))
        geometry: list[GeometryBase] = [builder.solid(part) for part in block["parts"]]
        geometry += [builder.line(line) for line in block["lines"]]
        attributes = []
        for record in block["parts"] + block["lines"]:
            path = (_ROOT, BLOCKS, part_layer(record["kind"]))
            attributes.append(ObjectAttributes())
            attributes[-1].LayerIndex = self._layer(path, record["colour"])
        return table.Add(name, "", Point3d(0.0, 0.0, 0.0), geometry, attributes)

    def place(self, block: int, record: Record, builder: Builder) -> None:
        kind, objects = record["kind"], self._document.Objects
        attributes = self._attributes(record, (part_layer(kind),), PART_COLOURS[kind])
        self.added.append(
            objects.AddInstanceObject(block, builder.placement(record), attributes)
        )

    def _attributes(
        self, record: Record, layer: Sequence[str], ink: Colour
    ) -> ObjectAttributes:
        path = (*self.path, f"Level {record['level']}", *map(layer_name, layer))
        attributes = ObjectAttributes()
        attributes.LayerIndex = self._layer(path, ink)
        attributes.Name = printable(record.get("name") or record.get("kind") or "")
        if "id" in record:  # it is a room
            for key, text in user_text(record).items():
                attributes.SetUserString(key, text)
        return attributes

    def _find(self, path: Sequence[str]) -> int:
        return self._document.Layers.FindByFullPath("::".join(path), _NOT_FOUND)

    def _layer(self, path: Sequence[str], ink: Colour) -> int:
        if (index := self._find(path)) >= 0:
            return index
        layer = Layer()
        layer.Name, layer.Color = path[-1], colour(*ink)
        layer.IsVisible = path[-1] != HIDDEN
        if len(path) > 1:
            parent = self._layer(path[:-1], _INK)
            layer.ParentLayerId = self._document.Layers.FindIndex(parent).Id
        return self._document.Layers.Add(layer)
