"""Sums on shapely's polygons that hold up on outlines as people trace them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ..model import PlacedRoom
from ..model.deadline import check_deadline
from ..model.geometry import Ring, Segment
from .walls import REMEMBERED, walls_of

_SNAP = 1e-6  # metres


def grown(shape: Any, distance: float, mitre_limit: float = 5.0) -> Any:
    """Offset a shape, or a list of them, and keep the corners sharp."""
    check_deadline()
    sharp = {"join_style": "mitre", "mitre_limit": mitre_limit}
    # At a spike or a side of next to no length, GEOS may fail, give a shape that
    # crosses itself, or lose it whole.
    with suppress(shapely.errors.GEOSException), np.errstate(invalid="ignore"):
        found = shapely.buffer(shape, distance, **sharp)
        lost = shapely.area(shape) - shapely.area(found)
        whole = lost <= 2 * abs(distance) * shapely.length(shape) + _SNAP
        if np.all(whole & shapely.is_valid(found)):
            return found
    snapped = shapely.set_precision(shapely.make_valid(shape), _SNAP)
    return shapely.buffer(shapely.buffer(snapped, distance, **sharp), 0)


def polygon(outline: Sequence[Any], holes: Sequence[Any] = ()) -> Any:
    """Return a polygon; without holes, in a third of the class's time."""
    return shapely.Polygon(outline, holes) if holes else shapely.polygons(outline)


@lru_cache(REMEMBERED)
def inset(ring: Ring, holes: tuple[Ring, ...], distance: float) -> Any:
    """Return what lies at least so far within an outline."""
    return grown(polygon(ring, holes), -distance)


def parts(shape: Any) -> list[Polygon]:
    """Return the polygons that a shape is made of."""
    every = [shape] if isinstance(shape, Polygon) else shapely.get_parts(shape)
    return [part for part in every if isinstance(part, Polygon) and part.area]


def shape_walls(shape: Polygon) -> list[Segment]:
    """Return the straight walls of a shape, each with the inside on its left."""
    ring, *holes = rings(shape)
    return walls_of(ring, holes)


def rings(shape: Polygon) -> list[Ring]:
    """Return a polygon's outline, and then its holes."""
    holed = shapely.get_num_interior_rings(shape)  # most have none; rings are slow
    lines = map(shapely.get_coordinates, shapely.get_rings(shape) if holed else [shape])
    return [tuple(map(tuple, line[:-1].tolist())) for line in lines]


def room_shape(room: PlacedRoom) -> Polygon:
    """Return the floor of a room."""
    return polygon(room.polygon, room.holes)


def largest(shape: Any) -> Polygon:
    """Return the largest polygon in a shape; it is empty if there is none."""
    return max(polygons_of(shape), key=lambda part: part.area, default=Polygon())


def polygons_of(shape: Any) -> list[Polygon]:
    """Return the polygons in any shape, also those of a collection's multipolygons."""
    return parts(shapely.get_parts(shape))


def closed_up(shape: Any, width: float) -> Any:
    """Fill the gaps up to a width, and keep the corners sharp."""
    return grown(grown(shape, width / 2), -width / 2)


def without_slivers(shape: Any, width: float) -> Any:
    """Take away what is no wider than a width."""
    return closed_up(shape, -width)


def welded(shapes: Sequence[Any], reach: float) -> Any:
    """Return a union without the cracks that rounding leaves; each side may reach."""
    return grown(shapely.union_all(grown(shapes, reach)), -reach)
