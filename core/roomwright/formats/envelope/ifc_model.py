"""The spaces and elements of an IFC model, as shapes in plan, in metres."""

from __future__ import annotations

import functools
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ...model import BriefError
from ...model.lists import a_few
from ..programme.cells import tidy
from ..reading_options import Options
from .drawing import library

_GRID = 1e-5


@dataclass(frozen=True)
class Space:
    """An IfcSpace, with the names that a designer might choose it by."""

    entity: Any
    number: str
    name: str
    storey: str
    flats: tuple[str, ...]


class Model:
    """An open IFC file."""

    def __init__(self, path: Path) -> None:
        self._ifc = library("ifcopenshell", "IFC files")
        self._geometry = library("ifcopenshell.geom", "IFC files")
        self._elements = library("ifcopenshell.util.element", "IFC files")
        try:
            self._file = self._ifc.open(str(path))
            unit = library("ifcopenshell.util.unit", "IFC files").calculate_unit_scale(
                self._file
            )
        except Exception:  # its errors have no common class
            raise BriefError(
                "it is not an IFC model, or it is damaged. Export it again."
            ) from None
        self.unit = float(unit)
        self._settings = self._geometry.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("disable-opening-subtractions", True)
        self.footprint = functools.cache(self._footprint)

    def spaces(self) -> list[Space]:
        """Return all its spaces."""
        return [self._space(entity) for entity in self._file.by_type("IfcSpace")]

    def elevations(self) -> dict[str, float]:
        """Return the height of each storey's floor, from the lowest up."""
        placed = library("ifcopenshell.util.placement", "IFC files")
        storeys = self._file.by_type("IfcBuildingStorey")
        heights = (
            (placed.get_storey_elevation(x) or 0, self._storey(x)) for x in storeys
        )
        return {name: float(height) * self.unit for height, name in sorted(heights)}

    def walled_storeys(self) -> list[str]:
        """Return the storeys that have walls, or else slabs; the fullest first."""
        elements = self._file.by_type("IfcWall") or self._file.by_type("IfcSlab")
        return [name for name, _ in Counter(map(self._storey, elements)).most_common()]

    def chosen_storey(self, options: Options, *kinds: str) -> str:
        """Return the only storey with elements of some classes, or the chosen one."""
        storeys = list(dict.fromkeys(map(self._storey, self._all(kinds))))
        chosen = [name for name in storeys if options.chooses(name)]
        chosen = chosen or self.walled_storeys() or storeys
        if len(chosen) > 1:
            quoted = a_few((f'"{name}"' for name in chosen), most=30)
            raise BriefError(
                f"it has no rooms, but walls or slabs on {quoted}. Choose a storey: "
                f'--only "{chosen[0]}".'
            )
        return chosen[0] if chosen else ""

    def is_floor(self, slab: Any) -> bool:
        """Tell a floor slab from a roof or the landing of a stair."""
        return self._elements.get_predefined_type(slab) not in ("ROOF", "LANDING")

    def chosen_spaces(self, options: Options) -> tuple[list[Space], list[str]]:
        """Return the spaces of one storey, or of one flat on it, and say which."""
        spaces = self.spaces()
        flats = sorted({flat for space in spaces for flat in space.flats})
        on_storey = [
            space for space in spaces if options.chooses(space.storey)
        ] or spaces
        in_flat = [s for s in spaces if options.chooses(*s.flats, s.number)]
        chosen = [space for space in on_storey if not in_flat or space in in_flat]
        storeys = sorted({space.storey for space in chosen or in_flat})
        if len(storeys) > 1 or not chosen:
            quoted = a_few((f'"{name}"' for name in storeys), most=30)
            flat = (
                f' For one flat ({a_few(flats)}) add: --only "{flats[0]}".'
                if len(flats) > 1 and not in_flat
                else ""
            )
            raise BriefError(
                f"{'the flat' if in_flat else 'it'} has spaces on {quoted}. "
                f'Choose a storey: --only "{storeys[0]}".{flat}'
            )
        numbers = a_few((space.number or space.name for space in chosen), most=12)
        notes = [f'storey "{storeys[0]}", spaces {numbers}']
        here = sorted({flat for space in chosen for flat in space.flats})
        if len(here) > 1 and not in_flat:
            notes.append(
                "the whole storey is used; "
                f'for one of {a_few(here)} add --only "{here[0]}"'
            )
        return chosen, notes

    def on_storey(self, storey: str, *kinds: str) -> list[Any]:
        """Return the elements of some classes that stand on a storey."""
        return [x for x in self._all(kinds) if self._storey(x) == storey]

    def _all(self, kinds: Iterable[str]) -> list[Any]:
        return [element for kind in kinds for element in self._file.by_type(kind)]

    def _footprint(self, element: Any) -> Polygon:
        """Return what an element covers in plan: nothing, if it has no shape."""
        if not element.Representation:
            return Polygon()
        try:
            shape = self._geometry.create_shape(self._settings, element)
        except RuntimeError:
            return Polygon()
        points = np.reshape(shape.geometry.verts, (-1, 3))[:, :2]
        faces = np.reshape(np.array(shape.geometry.faces, dtype=int), (-1, 3))
        triangles = shapely.polygons(points[faces])
        return shapely.union_all(
            triangles[shapely.area(triangles) > 1e-8], grid_size=_GRID
        )

    def opening(self, element: Any) -> Polygon:
        """Return the hole that a door or a window fills, else the element itself."""
        holes = (self.footprint(x.RelatingOpeningElement) for x in element.FillsVoids)
        hole = next((x for x in holes if not x.is_empty), None)
        return hole or self.footprint(element)

    def says(self, element: Any, name: str) -> bool:
        """Tell whether any of an element's property sets has a flag set."""
        sets: Iterable[dict[str, Any]] = self._elements.get_psets(element).values()
        return any(found.get(name) for found in sets)

    def _space(self, entity: Any) -> Space:
        number, name = tidy(entity.Name), tidy(entity.LongName)
        groups = (
            x.RelatingGroup
            for x in entity.HasAssignments
            if x.is_a("IfcRelAssignsToGroup")
        )
        flats = [
            tidy(group.Name) for group in groups if group.is_a("IfcZone") and group.Name
        ]
        # Without zones, room numbers such as A102 or 12.3 tell the flat.
        prefix = re.fullmatch(r"([A-Z]{1,2})[-. ]?\d+|(\w+(?:[-.]\w+)*)[-.]\d+", number)
        if not flats and prefix and name:
            flats = [prefix[1] or prefix[2]]
        return Space(entity, number, name, self._storey(entity), tuple(flats))

    def _storey(self, element: Any) -> str:
        seen = set()
        while element is not None and element.id() not in seen:
            if element.is_a("IfcBuildingStorey"):
                return tidy(element.Name) or f"storey {element.id()}"
            seen.add(element.id())
            whole = self._elements.get_aggregate(element)
            element = whole or self._elements.get_container(
                element, should_get_direct=True
            )
        return ""
