"""A result as an IFC4 model: one building for each plan, side by side."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import Any

from shapely import Polygon

from ...cad.faces import room_faces
from ...cad.solids import slab_parts
from ...cad.spread import extent, pitch
from ...cad.storeys import storeys
from ...cad.typical_floor import stacked
from ...model import Brief, Plan, Result, words
from .boundaries import Boundaries
from .model import Model, Place
from .storey import Floor
from .types import Types


def write(result: Result, path: Path) -> None:
    """Write storeys, spaces and zones, all that is built, and the types of it."""
    model = Model(result.brief, words.title(result), "\n".join(words.messages(result)))
    types = Types(model, result.units)
    west, south, _, _ = extent(result)
    # The site takes the survey coordinates, so that all shapes have small ones.
    ground = model.place(None, (west, south))
    site = model.product("IfcSite", "Site", ground)
    model.aggregate(model.project, [site])
    apart, buildings = pitch(result)[0], []
    for number, plan in enumerate(result.plans):
        place = model.shifted(ground, number * apart)
        buildings.append(model.product("IfcBuilding", f"Plan {number + 1}", place))
        facts = {
            "Status": result.status,
            "Score": plan.score,
            "Unmet": "\n".join(map(words.missed, plan.unmet)),
        }
        model.describe(buildings[-1:], "Roomwright", facts)
        floors = _floors(model, types, result.brief, plan, place)
        model.aggregate(buildings[-1], [floor.storey for floor in floors])
        _add_zones(model, floors)
    model.aggregate(site, buildings)
    types.relate()
    path.write_bytes(model.file.to_string().encode())


def _floors(
    model: Model, types: Types, brief: Brief, plan: Plan, place: Place
) -> list[Floor]:
    levels = storeys(brief, stacked(brief, plan))
    floors = {x.level: Floor(model, types, brief, x, place) for x in levels}
    slabs: dict[int, list[tuple[Polygon, Any]]] = {
        level + above: [] for level in floors for above in (0, 1)
    }
    for part in slab_parts(brief, levels):
        shape = Polygon(part.prism.outline, part.prism.holes)
        made = floors[part.level].add_slab(part)
        carried = part.level + 1 if part.kind == "roof" else part.level
        slabs[carried].append((shape, made))
    boundaries = Boundaries(model, floors, slabs)
    for faces in room_faces(levels, brief.units).values():
        for face in faces:
            boundaries.add(face)
    for floor in floors.values():
        model.contain(floor.storey, floor.elements)
    return list(floors.values())


def _add_zones(model: Model, floors: list[Floor]) -> None:
    groups = defaultdict(list)
    for floor in floors:
        for room, space in floor.spaces.items():
            if room.group:
                groups[room.group].append(space)
    for name, spaces in groups.items():
        zone = model.rooted("IfcZone", Name=model.label(name))
        model.rooted("IfcRelAssignsToGroup", RelatedObjects=spaces, RelatingGroup=zone)
