"""The outlines of floor slabs and flat roofs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import shapely
from shapely import Polygon

from ..geometry.shapes import parts, room_shape, welded, without_slivers
from ..model import PlacedRoom
from ..model.geometry import Ring
from ..model.room_types import OUTDOOR, SHAFTS, VOID
from ..model.units import metres_per
from .storeys import Storey
from .walls import TOLERANCE


def slab_outlines(
    below: Storey | None, above: Storey | None, units: str
) -> Iterator[tuple[str, Polygon]]:
    """Yield each "slab" of the upper storey, and each "roof" of the lower one.

    They lie between the lower storey's outer walls, and are open over its flights and
    ducts, and wherever a room has no floor.
    """
    tolerance = TOLERANCE / metres_per(units)
    floor, roof = _cover(above, True, tolerance), _cover(below, False, tolerance)
    cut = []
    if below:
        cut += _shapes(wall.outline for wall in below.walls if wall.external)
        cut += _shapes(piece.polygon for piece in below.flights)
        cut += _shapes(below.envelope.ducts if below.envelope else ())
    if below and above and (wells := [*map(room_shape, floorless(below, above))]):
        walls = _shapes(wall.outline for wall in (*below.walls, *above.walls))
        cut.append(welded(wells, tolerance).difference(shapely.union_all(walls)))
    open_ = welded(cut, tolerance)
    for kind, shape in (("slab", floor), ("roof", roof.difference(floor))):
        for part in parts(without_slivers(shape.difference(open_), 4 * tolerance)):
            yield kind, part.simplify(tolerance / 4)


def floorless(below: Storey, above: Storey) -> list[PlacedRoom]:
    """Return the upper rooms that are open to below: voids, and shafts that go on.

    A stair with a flight has a floor, which is open over that flight alone.
    """
    climbed = {piece.room for piece in below.flights}
    shafts = [r for r in below.rooms if r.type in SHAFTS and r.id not in climbed]

    def goes_on(room: PlacedRoom) -> bool:
        inside = room_shape(room).representative_point()
        return any(
            room_shape(r).contains(inside) for r in shafts if r.type == room.type
        )

    return [
        r for r in above.rooms if r.type == VOID or (r.type in SHAFTS and goes_on(r))
    ]


def _cover(storey: Storey | None, outdoors: bool, tolerance: float) -> Any:
    """Return the ground that a storey covers, to the outer faces of its walls."""
    if storey is None:
        return Polygon()
    rooms = [room_shape(r) for r in storey.rooms if outdoors or r.type not in OUTDOOR]
    rings = [wall.outline for wall in storey.walls if outdoors or not wall.rail]
    if storey.envelope:
        rings += [*storey.envelope.ducts, *storey.envelope.columns]
    return welded([*rooms, *_shapes(rings)], tolerance)


def _shapes(rings: Iterable[Ring]) -> list[Any]:
    return [Polygon(ring) for ring in rings]
