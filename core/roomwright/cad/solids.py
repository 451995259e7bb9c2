"""A plan as prisms: rooms, walls with their openings, slabs, roofs and blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

import shapely
from shapely.ops import polylabel

from ..geometry.shapes import rings, room_shape
from ..model import Brief, BriefError, PlacedRoom, Plan, Unmet
from ..model.geometry import Point, Ring
from ..model.room_types import colour_of
from ..model.units import metres_per
from .blocks import Block, placed_blocks
from .heights import heights_of
from .prism import Part, PlanSolids, Prism, RoomSolid
from .shapes import anticlockwise, turning_points
from .slabs import slab_outlines
from .storeys import Storey, one_above_another, storeys
from .walls import wall_thickness

_STRAIGHT = 1e-6  # metres: a corner that is this near a side adds no face
_NEARLY_CONVEX = 0.95  # of its hull, that a room fills


def plan_solids(brief: Brief, plan: Plan) -> PlanSolids:
    """Return the solids of a plan, in the brief's units and coordinates."""
    return storey_solids(brief, plan.rooms, storeys(brief, plan))


def storey_solids(
    brief: Brief, rooms: Sequence[PlacedRoom], levels: Sequence[Storey]
) -> PlanSolids:
    """Return the solids of a plan whose storeys are worked out already."""
    solids = tuple(room_solid(brief, room) for room in rooms)
    parts = list(built_parts(brief, levels))
    for storey in levels:
        floor = storey.heights.floor
        for placed in placed_blocks(storey):
            block = placed.block
            name = block.what if block.kind in ("furniture", "stair") else ""
            for own in block_prisms(block, brief.units):
                outline = placed.points(own.outline)
                prism = Prism(outline, (), floor + own.bottom, floor + own.top)
                parts.append(Part(block.kind, storey.level, prism, name))
    return PlanSolids(brief.units, solids, tuple(parts))


def built_parts(brief: Brief, levels: Sequence[Storey]) -> Iterator[Part]:
    """Yield all that is built and is no block."""
    for storey in levels:
        floor = storey.heights.floor
        for kind, ring, low, high in _wall_parts(storey):
            prism = _prism(brief.units, kind, [ring], floor + low, floor + high)
            yield Part(kind, storey.level, prism)
        yield from fixed_parts(brief, storey)
    yield from slab_parts(brief, levels)


def fixed_parts(brief: Brief, storey: Storey) -> Iterator[Part]:
    """Yield the columns, ducts and balconies of a level's envelope."""
    envelope, heights = storey.envelope, storey.heights
    if envelope is None:
        return
    for kind, outlines, low, high in (
        ("column", envelope.columns, 0.0, heights.clear),
        ("duct", envelope.ducts, 0.0, heights.storey),
        ("outdoor", envelope.outdoor, -wall_thickness(brief), 0.0),
    ):
        bottom, top = heights.floor + low, heights.floor + high
        for ring in outlines:
            yield Part(
                kind, storey.level, _prism(brief.units, kind, [ring], bottom, top)
            )


def slab_parts(brief: Brief, levels: Sequence[Storey]) -> Iterator[Part]:
    """Yield the slab under each level, and its roofs, whose tops are level with it."""
    for level, below, above in one_above_another([s for s in levels if s.rooms]):
        under, top = heights_of(brief, level - 1), heights_of(brief, level).floor
        for kind, shape in slab_outlines(below, above, brief.units):
            outline, *holes = rings(shape)
            bottom = under.floor + under.clear
            prism = _prism(brief.units, kind, [outline, *holes], bottom, top)
            yield Part(kind, level - 1 if kind == "roof" else level, prism)


def room_solid(brief: Brief, room: PlacedRoom) -> RoomSolid:
    """Return the solid of one room."""
    heights, outlines = heights_of(brief, room.level), [room.polygon, *room.holes]
    floor, ceiling = heights.floor, heights.floor + heights.storey
    return RoomSolid(
        id=room.id,
        name=room.label,
        type=room.type,
        group=room.group,
        level=room.level,
        area=room.area,
        colour=colour_of(room.type),
        label_point=(*label_point(room), floor),
        prism=_prism(brief.units, f'room "{room.id}"', outlines, floor, ceiling),
        net_area=room.net_area,
    )


@lru_cache(1024)
def block_prisms(block: Block, units: str) -> list[Prism]:
    """Return the solids of a block, in its own coordinates."""
    what = f"the {block.what}"
    return [_prism(units, what, [p.outline], p.bottom, p.top) for p in block.prisms]


def label_point(room: PlacedRoom) -> Point:
    """Return a point well inside a room."""
    shape = room_shape(room)
    if not shape.is_valid:
        return room.polygon[0]
    convex = shape.area >= _NEARLY_CONVEX * shape.convex_hull.area and not room.holes
    point = shape.centroid if convex else polylabel(shape, shape.length / 400)
    return point.x, point.y


def fault_places(plan: Plan) -> Iterator[tuple[Unmet, Point]]:
    """Yield what a plan misses, each with its own place or else that of a room."""
    rooms = {room.id: room for room in plan.rooms}
    for unmet in plan.unmet:
        room = next((rooms[name] for name in unmet.rooms if name in rooms), None)
        fallback = label_point(room) if room else plan.rooms[0].polygon[0]
        yield unmet, unmet.place or fallback


def _wall_parts(storey: Storey) -> Iterator[tuple[str, Ring, float, float]]:
    for wall in storey.walls:
        kind, top = "rail" if wall.rail else "wall", storey.heights.of_wall(wall)
        yield from ((kind, piece, 0, top) for piece in wall.pieces)
        if wall.rail:
            continue
        for gap in wall.gaps:
            low, high = storey.heights.of_gap(gap)
            for outline in gap.pieces:
                yield "lintel", outline, high, top
                if low:
                    yield "sill", outline, 0, low


def _prism(
    units: str, what: str, outlines: Sequence[Ring], bottom: float, top: float
) -> Prism:
    # CAD kernels take a bow tie for a valid solid, so it has to be caught here.
    shape = shapely.Polygon(outlines[0], outlines[1:])
    if not shape.is_valid:
        raise BriefError(
            f"{what} cannot be made a solid ({shapely.is_valid_reason(shape)}). "
            "Mend its outline there."
        )
    tolerance = _STRAIGHT / metres_per(units)
    outline, *holes = (turning_points(anticlockwise(r), tolerance) for r in outlines)
    return Prism(outline, tuple(hole[::-1] for hole in holes), bottom, top)
