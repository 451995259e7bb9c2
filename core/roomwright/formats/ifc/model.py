"""The plumbing of an IFC4 file: units, placements, shapes and properties."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from ...cad.prism import Point3, Prism
from ...cad.shapes import offsets
from ...model import Brief
from ...model.geometry import Point, Ring
from ...model.room_types import Colour
from ...model.units import metres_per
from ...model.words import area_in_shown_units, printable
from ...version import __version__

_PREFIXES = {"m": None, "cm": "CENTI", "mm": "MILLI"}
_IMPERIAL = {"ft": "foot", "in": "inch"}
_VALUES = {bool: "IfcBoolean", float: "IfcReal", str: "IfcText"}
_VIEWS = {"Body": "MODEL_VIEW", "Axis": "GRAPH_VIEW", "FootPrint": "PLAN_VIEW"}
_LONGEST_LABEL = 255


@dataclass(frozen=True)
class Place:
    """A placement, with its origin and x axis in the brief's coordinates."""

    entity: Any
    origin: Point
    along: Point


class Model:
    """A file with a project, ready for products."""

    def __init__(self, brief: Brief, name: str, description: str) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self.file.header.file_description.description = (
            "ViewDefinition [DesignTransferView]",
        )
        self.file.header.file_name.originating_system = f"Roomwright {__version__}"
        self._new, self._units = self.file.create_entity, brief.units
        self._up = self._new("IfcDirection", (0.0, 0.0, 1.0))
        self._styles: dict[Colour, Any] = {}
        self._shared: dict[tuple[object, ...], Any] = {}
        angle = math.radians(brief.north)
        context = self._new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-5 / metres_per(brief.units),
            WorldCoordinateSystem=self._axes((0, 0), 0),
            TrueNorth=self._new("IfcDirection", (-math.sin(angle), math.cos(angle))),
        )
        self._contexts = {
            identifier: self._new(
                "IfcGeometricRepresentationSubContext",
                ContextIdentifier=identifier,
                ContextType="Model",
                ParentContext=context,
                TargetView=view,
            )
            for identifier, view in _VIEWS.items()
        }
        self.project = self.rooted(
            "IfcProject",
            Name=self.label(name),
            Description=printable(description),
            RepresentationContexts=[context],
            UnitsInContext=self._new("IfcUnitAssignment", self._unit_list()),
        )

    @staticmethod
    def label(text: str) -> str:
        """Return text that fits an IfcLabel."""
        return printable(text)[:_LONGEST_LABEL]

    def rooted(self, entity: str, **attributes: Any) -> Any:
        """Add an entity that has an identity."""
        return self._new(entity, GlobalId=ifcopenshell.guid.new(), **attributes)

    def place(
        self, on: Place | None, origin: Point, rise: float = 0, along: Point = (1, 0)
    ) -> Place:
        """Add a placement at a point of the brief, so high above another."""
        base = on or Place(None, (0, 0), (1, 0))
        at = offsets(base.origin, base.along, origin)
        turned = offsets((0, 0), base.along, along)
        entity = self._new(
            "IfcLocalPlacement", base.entity, self._axes(at, rise, turned)
        )
        return Place(entity, origin, along)

    def shifted(self, on: Place, east: float) -> Place:
        """Add a placement that moves everything on it to the east."""
        moved = self.place(on, (on.origin[0] + east, on.origin[1]))
        return replace(moved, origin=on.origin)

    def product(
        self,
        entity: str,
        name: str,
        place: Place,
        prism: Prism | None = None,
        colour: Colour | None = None,
        **attributes: Any,
    ) -> Any:
        """Add a product. The prism's heights count from its placement."""
        if prism:
            body = self._shape("Body", "SweptSolid", self._solid(prism, place, colour))
            shape = self._new("IfcProductDefinitionShape", Representations=[body])
            attributes["Representation"] = shape
        return self.rooted(
            entity, Name=self.label(name), ObjectPlacement=place.entity, **attributes
        )

    def add_axis(self, wall: Any, length: float) -> None:
        """Give a wall its centre line, by which BIM programs rebuild it."""
        line = self._polyline([(0, 0), (length, 0)])
        wall.Representation.Representations += (self._shape("Axis", "Curve2D", line),)

    def shared_shapes(
        self, prisms: Sequence[Prism], colour: Colour, lines: Sequence[Ring]
    ) -> list[Any]:
        """Return the body and the plan symbol of a type, its lowest point at 0."""
        own, low = Place(None, (0, 0), (1, 0)), min(prism.bottom for prism in prisms)
        solids = [self._solid(prism.raised(-low), own, colour) for prism in prisms]
        shapes = (
            self._shape("Body", "SweptSolid", *solids),
            self._shape("FootPrint", "Curve2D", *map(self._polyline, lines)),
        )
        origin = self._axes((0, 0), 0)
        return [self._new("IfcRepresentationMap", origin, shape) for shape in shapes]

    def mapped(self, maps: Sequence[Any]) -> Any:
        """Return the shape of a product that looks like its type."""
        origin = self._point(0, 0, 0)
        same = self._once("IfcCartesianTransformationOperator3D", None, None, origin)
        shapes = [
            self._shape(
                each.MappedRepresentation.RepresentationIdentifier,
                "MappedRepresentation",
                self._new("IfcMappedItem", each, same),
            )
            for each in maps
        ]
        return self._new("IfcProductDefinitionShape", Representations=shapes)

    def surface(self, rings: Sequence[Sequence[Point3]], origin: Point3) -> Any:
        """Return a flat face, with its holes, as the geometry of a connection."""
        outline = np.subtract(rings[0], rings[0][0])
        normal = np.cross(outline, np.roll(outline, -1, axis=0)).sum(axis=0)
        z, x = (vector / np.linalg.norm(vector) for vector in (normal, outline[1]))
        axes = self._new(
            "IfcAxis2Placement3D",
            self._point(*np.subtract(rings[0][0], origin).tolist()),
            *(self._direction(*vector.tolist()) for vector in (z, x)),
        )
        across = np.transpose([x, np.cross(z, x)])
        flat = [(np.subtract(ring, rings[0][0]) @ across).tolist() for ring in rings]
        outer, *holes = (self._polyline([*ring, ring[0]]) for ring in flat)
        face = self._new(
            "IfcCurveBoundedPlane", self._new("IfcPlane", axes), outer, holes
        )
        return self._new("IfcConnectionSurfaceGeometry", face)

    def aggregate(self, whole: Any, parts: Sequence[Any]) -> None:
        """Say that a whole consists of some parts."""
        if parts:
            self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def contain(self, structure: Any, elements: Sequence[Any]) -> None:
        """Say that some elements stand in a storey or a space."""
        if elements:
            self.rooted(
                "IfcRelContainedInSpatialStructure",
                RelatedElements=elements,
                RelatingStructure=structure,
            )

    def describe(
        self, products: Sequence[Any], name: str, facts: Mapping[str, Any]
    ) -> None:
        """Give products a property set."""
        properties = [
            self._new(
                "IfcPropertySingleValue",
                Name=key,
                NominalValue=self._new(_VALUES[type(fact)], fact),
            )
            for key, fact in facts.items()
        ]
        self._define(
            products, self.rooted("IfcPropertySet", Name=name, HasProperties=properties)
        )

    def quantify(
        self, space: Any, area: float | None, net: float | None, height: float
    ) -> None:
        """Give a space its areas and height, all given in the brief's units."""
        shown = area_in_shown_units(1, self._units)[0]
        quantities = [
            *(
                self._new("IfcQuantityArea", Name=name, AreaValue=value * shown)
                for name, value in (("GrossFloorArea", area), ("NetFloorArea", net))
                if value is not None
            ),
            self._new("IfcQuantityLength", Name="Height", LengthValue=height),
        ]
        name = "Qto_SpaceBaseQuantities"
        self._define(
            [space], self.rooted("IfcElementQuantity", Name=name, Quantities=quantities)
        )

    def _define(self, products: Sequence[Any], definition: Any) -> None:
        self.rooted(
            "IfcRelDefinesByProperties",
            RelatedObjects=products,
            RelatingPropertyDefinition=definition,
        )

    def _unit_list(self) -> list[Any]:
        def metric(kind: str, name: str, prefix: str | None = None) -> Any:
            return self._new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

        def converted(name: str, power: int, factor: float, base: Any) -> Any:
            measure = self._new(
                ("IfcLengthMeasure", "IfcAreaMeasure")[power - 1], factor**power
            )
            return self._new(
                "IfcConversionBasedUnit",
                self._new("IfcDimensionalExponents", power, 0, 0, 0, 0, 0, 0),
                base.UnitType,
                name,
                self._new("IfcMeasureWithUnit", measure, base),
            )

        length = metric("LENGTHUNIT", "METRE", _PREFIXES.get(self._units))
        area = metric("AREAUNIT", "SQUARE_METRE")
        if self._units in _IMPERIAL:
            length = converted(
                _IMPERIAL[self._units], 1, metres_per(self._units), length
            )
            area = converted("square foot", 2, metres_per("ft"), area)
        return [length, area, metric("PLANEANGLEUNIT", "RADIAN")]

    def _point(self, *coordinates: float) -> Any:
        rounded = tuple(round(c, 7) + 0.0 for c in coordinates)
        return self._once("IfcCartesianPoint", rounded)

    def _direction(self, *parts: float) -> Any:
        return self._once("IfcDirection", tuple(round(c, 12) + 0.0 for c in parts))

    def _once(self, *entity: Any) -> Any:
        """Return an entity that has no identity, and so may be shared."""
        if entity not in self._shared:
            self._shared[entity] = self._new(*entity)
        return self._shared[entity]

    def _polyline(self, points: Sequence[Sequence[float]]) -> Any:
        return self._new("IfcPolyline", [self._point(*point) for point in points])

    def _axes(self, at: Point, rise: float, along: Point = (1, 0)) -> Any:
        origin = self._point(*at, rise)
        if along == (1, 0):
            return self._new("IfcAxis2Placement3D", origin)
        x_axis = self._direction(*along, 0)
        return self._new("IfcAxis2Placement3D", origin, self._up, x_axis)

    def _shape(self, identifier: str, kind: str, *items: Any) -> Any:
        context = self._contexts[identifier]
        return self._new("IfcShapeRepresentation", context, identifier, kind, items)

    def _solid(self, prism: Prism, place: Place, colour: Colour | None) -> Any:
        def curve(ring: Ring) -> Any:
            closed = (*ring, ring[0])
            return self._polyline(
                [offsets(place.origin, place.along, p) for p in closed]
            )

        outline, holes = curve(prism.outline), [curve(hole) for hole in prism.holes]
        if holes:
            profile = self._new(
                "IfcArbitraryProfileDefWithVoids", "AREA", None, outline, holes
            )
        else:
            profile = self._new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        base, depth = self._axes((0, 0), prism.bottom), prism.top - prism.bottom
        solid = self._new("IfcExtrudedAreaSolid", profile, base, self._up, depth)
        if colour:
            self._new("IfcStyledItem", solid, [self._style(colour)])
        return solid

    def _style(self, colour: Colour) -> Any:
        if colour not in self._styles:
            rgb = self._new("IfcColourRgb", None, *(part / 255 for part in colour))
            shading = self._new("IfcSurfaceStyleShading", rgb)
            self._styles[colour] = self._new("IfcSurfaceStyle", None, "BOTH", [shading])
        return self._styles[colour]
