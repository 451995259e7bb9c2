"""Outlines of rooms that every export can take: no crossing, spike or pinch."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ..model import PlacedRoom, Plan
from ..model.axes import SAME_WALL
from ..model.geometry import Point, Ring, edges
from .shapes import grown, parts, polygon, rings

_HAIR = SAME_WALL / 4  # two parts of an outline that are this close touch
_STRAIGHT = 1e-4  # metres off a side, within which a point is no corner
_ROUNDING = 1e-6  # what writing a plan in its units may move a point by
_MOST_PINCHES = 20


class Outline(NamedTuple):
    """An anticlockwise polygon and its clockwise holes, as `PlacedRoom` takes them."""

    polygon: Ring
    holes: tuple[Ring, ...]


def clean_outline(shape: Any) -> Outline | None:
    """Return the largest part of any shape, without hairlines; None if it has none."""
    body = _largest(shape if shape.is_valid else shapely.make_valid(shape))
    if not body.is_empty and flaw_in(body):
        body = _largest(grown(grown(grown(body, -_HAIR), 2 * _HAIR), -_HAIR))
    for _ in range(_MOST_PINCHES):
        if body.is_empty:
            break
        if (place := flaw_in(body)) is None:
            body = shapely.geometry.polygon.orient(body)
            ring, *holes = rings(body)
            return Outline(ring, tuple(holes))
        nick = shapely.Point(place).buffer(SAME_WALL, cap_style="square")
        body = _largest(shapely.make_valid(body).difference(nick))
    return None


def with_clean_outlines(plan: Plan) -> Plan:
    """Return the plan with each flawed outline cleaned; itself if it has none."""
    rooms = tuple(map(_cleaned, plan.rooms))
    return plan if rooms == plan.rooms else replace(plan, rooms=rooms)


def flaw_in(shape: Polygon) -> Point | None:
    """Return where an outline crosses or touches itself, or runs out and back."""
    if not shape.is_valid:
        return crossing_in(shape)
    clearance = shapely.minimum_clearance(shape)
    if clearance >= _HAIR and not shapely.get_num_interior_rings(shape):
        return None
    # A tiny step in a wall does no harm, unless rounding could turn it round.
    step = SAME_WALL if clearance >= _ROUNDING else 0.0
    sides = [edges(_without_steps(ring, step)) for ring in rings(shape)]
    for ring in sides:
        if len(ring) < 3:
            return ring[0][0]
    walls = [wall for ring in sides for wall in ring]
    corners = shapely.points([start for start, _ in walls])
    near = shapely.STRtree(shapely.linestrings(walls)).query(corners, "dwithin", _HAIR)
    # A corner lies on its own two walls, and must lie on no other.
    touching = np.flatnonzero(np.bincount(near[0]) > 2)
    return walls[touching[0]][0] if len(touching) else None


def crossing_in(shape: Polygon) -> Point:
    """Return the place at which a polygon is invalid."""
    x, y = shapely.is_valid_reason(shape).partition("[")[2][:-1].split()
    return float(x), float(y)


def _cleaned(room: PlacedRoom) -> PlacedRoom:
    shape = polygon(room.polygon, room.holes)
    if flaw_in(shape) and (outline := clean_outline(shape)):
        return replace(room, polygon=outline.polygon, holes=outline.holes)
    return room


def _largest(shape: Any) -> Polygon:
    if not isinstance(shape, Polygon) or not shape.area:
        found = parts(shapely.get_parts(shape))  # a collection may hold a multipolygon
        shape = max(found, key=lambda part: part.area, default=Polygon())
    return shape.simplify(_STRAIGHT)


def _without_steps(ring: Ring, step: float) -> Ring:
    kept = [ring[0]]
    for point in ring[1:]:
        if math.dist(point, kept[-1]) > step:
            kept.append(point)
    if len(kept) > 1 and math.dist(kept[0], kept[-1]) <= step:
        kept.pop()
    return tuple(kept)
