"""Space boundaries of the second level: what lies behind each face of each room."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import shapely
from shapely import Polygon, STRtree

from ...cad.faces import Face
from .model import Model
from .storey import Floor

Built = Sequence[tuple[Polygon, Any]]  # outlines, with their entities
_BEHIND = {
    "room": "INTERNAL",
    "solid": "INTERNAL",
    "air": "EXTERNAL",
    "ground": "EXTERNAL_EARTH",
}


class Boundaries:
    """Adds the boundaries of a building. `slabs` go by the level that they carry."""

    def __init__(
        self, model: Model, floors: Mapping[int, Floor], slabs: Mapping[int, Built]
    ) -> None:
        self._model, self._floors = model, floors
        self._made: dict[Face, Any] = {}
        self._walls = {level: _Nearest(x.uprights) for level, x in floors.items()}
        self._slabs = {level: _Nearest(built) for level, built in slabs.items()}

    def add(self, face: Face, parent: Any = None) -> None:
        """Add a face's boundary, and those of its doors and windows."""
        floor = self._floors[face.room.level]
        twin = face.twin and self._made.get(face.twin)
        element = twin.RelatedBuildingElement if twin else self._element(face, floor)
        virtual = element.is_a("IfcVirtualElement")
        made = self._made[face] = self._model.rooted(
            "IfcRelSpaceBoundary2ndLevel",
            Name="2ndLevel",
            Description="2b" if face.behind == "solid" else "2a",
            RelatingSpace=floor.spaces[face.room],
            RelatedBuildingElement=element,
            ConnectionGeometry=self._model.surface(
                face.rings, (*floor.place.origin, floor.heights.floor)
            ),
            PhysicalOrVirtualBoundary="VIRTUAL" if virtual else "PHYSICAL",
            InternalOrExternalBoundary=_BEHIND[face.behind],
            ParentBoundary=parent,
            CorrespondingBoundary=twin,
        )
        if twin:
            twin.CorrespondingBoundary = made
        for cut in face.cuts:
            self.add(cut, made)

    def _element(self, face: Face, floor: Floor) -> Any:
        level = face.room.level
        if face.open:
            found = None
        elif face.gap:
            found = floor.fillings.get(face.gap.door or face.gap)
        elif face.kind == "wall":
            found = self._walls[level].to(face)
        else:
            found = self._slabs[level + 1 if face.kind == "ceiling" else level].to(face)
        if found is None:
            found = self._model.rooted("IfcVirtualElement", Name="Open")
            floor.elements.append(found)
        return found


class _Nearest:
    def __init__(self, built: Built) -> None:
        self._tree = STRtree([shape for shape, _ in built])
        self._entities = [entity for _, entity in built]

    def to(self, face: Face) -> Any:
        index = self._tree.nearest(shapely.Point(face.inside))
        return None if index is None else self._entities[index]
