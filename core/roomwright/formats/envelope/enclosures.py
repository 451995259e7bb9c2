"""The floors that the walls of a drawing enclose, to the walls' inner faces."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ...geometry.shapes import closed_up, grown, largest, polygons_of, without_slivers
from ...model.geometry import Point
from ..sense import fill_misfit
from .drawing import Stroke
from .symbols import WIDEST_DOOR, Swing
from .wall_bodies import (
    DOUBLE,
    HAIR,
    THICKEST,
    THINNEST,
    body_of,
    bridges_of,
    faces_of,
    hairlines,
    pieces_of,
)

ALL_ASTRAY = 20.0  # the misfit of walls, doors or names that lie outside every floor
_UNFILLED = 8.0  # at most, for a list may be that of a part or of several storeys
# In metres.
_USUAL_WALL = 0.65
_SINGLE_WALL = 0.15
_NARROWEST_ROOM = 0.55
_PASSAGE, _WIDEST_CORRIDOR = 2.4, 6.0
_REVEAL = 0.45
_STRAIGHT = 0.012
LEAST_FLOOR = 4.0  # m²
_FRAME = (0.05, 0.6)  # of its opening that a window frame fills
_SLACK = 1.25  # by which a wall may be thicker than most outer ones
_LOOSE = 0.1  # of a floor's perimeter in walls may stand outside it without a warning
_MOSTLY_LOOSE = 2.0
_LIKE_SIZE = 0.5  # of the largest floor; a smaller one on the same walls is no plan


@dataclass(eq=False)
class Enclosure:
    """One building, or one plan of several on a sheet."""

    shell: Polygon  # to the outer faces
    spaces: list[Polygon]
    gaps: list[Polygon]  # in any of its walls
    floor: Polygon
    loose: Point | None = None  # a place where many of its walls enclose nothing
    corridor: Point | None = None  # a wide one, which no wall closes


def enclosures(
    walls: Sequence[Stroke],
    panes: Sequence[Stroke] = (),
    leaves: Sequence[Swing] = (),
    *,
    mixed: bool = False,
) -> list[Enclosure]:
    """Return what walls enclose, given in metres; panes and doors close them too.

    If they are `mixed` with other lines, only pairs of lines count, if there are any.
    """
    pieces = pieces_of(walls)
    if not len(pieces):
        return []
    faces = faces_of(pieces)
    double = faces.share >= DOUBLE
    least = _USUAL_WALL if double and not mixed else _SINGLE_WALL
    thickness = max(least, _SLACK * faces.thickness) if double else least
    body = body_of(pieces, thickness)
    mixed = mixed and double
    if mixed:
        body = without_slivers(body, THINNEST)
    lines = shapely.STRtree(
        shapely.linestrings(np.concatenate((pieces, pieces_of(panes))))
    )
    gaps = bridges_of(body, thickness, lines)
    solid = shapely.union_all([body, *gaps])
    if double:
        gaps += (reveals := _reveals(solid, faces.thickness, lines))
        solid = shapely.union_all([solid, *reveals])
    solid = shapely.union_all([solid, *_closers(solid, panes, leaves)])

    def within(solid: Any) -> list[Enclosure]:
        parts, wall = polygons_of(solid), faces.thickness if mixed else 0
        return _buildings([x for y in parts for x in _enclosed(y, gaps, wall)], panes)

    found = within(solid)
    for width in (_PASSAGE, _WIDEST_CORRIDOR):
        if passages := _passages(found, width):
            solid = shapely.union_all([solid, *hairlines(shapely.boundary(passages))])
            found = within(solid)
            for one, passage in itertools.product(found, passages):
                if width > _PASSAGE and one.floor.intersects(passage):
                    one.corridor = passage.representative_point().coords[0]
    return found


def astray(floors: Sequence[Polygon], marks: Any) -> float:
    """Return the share of some points, or of some walls, that is away from floors."""
    away = marks.difference(shapely.union_all(floors).buffer(THICKEST))
    size = shapely.length if marks.length else shapely.get_num_coordinates
    return float(size(away) / (size(marks) or 1))


def unfilled(floors: Sequence[Polygon], need: float | None) -> float:
    """Return the evidence against the listed rooms, of so many m², filling a floor."""
    fills = [
        fill_misfit(need, x.area) if need else 0
        for x in floors
        if x.area >= LEAST_FLOOR
    ]
    return min(_UNFILLED, *fills) if fills else math.inf


def floor_of(spaces: Sequence[Polygon]) -> Polygon:
    """Join spaces across the walls between them; of separate ones, the largest."""
    return largest(closed_up(shapely.union_all(spaces), THICKEST))


def _closers(solid: Any, panes: Sequence[Stroke], leaves: Sequence[Swing]) -> list[Any]:
    """Return the glazing and the shut doors that stand where no wall does."""
    walled = grown(solid, _SINGLE_WALL)
    shapely.prepare(walled)
    pieces = pieces_of(panes)
    glazing = polygons_of(body_of(pieces, _REVEAL)) if len(pieces) else []
    closers = [grown(x, THINNEST / 2) for x in glazing if not walled.covers(x)]
    # A door need not quite meet its jambs.
    rays = np.array([(x[0], end) for x in leaves for end in x[1:]]).reshape(-1, 2, 2)
    longer = rays + (rays - rays[:, ::-1]) * 0.15
    lines = shapely.linestrings(longer)
    shut = shapely.intersects(shapely.points(rays[:, 1]), walled)
    if len(rays):
        tips = shapely.STRtree(shapely.points(rays[:, 1]))
        one, other = tips.query(tips.geometries, "dwithin", _SINGLE_WALL)
        shut[one[one != other]] = True  # the two leaves of a double door
    return [*closers, *hairlines(lines[shut & ~shapely.covered_by(lines, walled)])]


def _enclosed(
    solid: Polygon, gaps: list[Polygon], thickness: float
) -> Iterator[Enclosure]:
    """Yield the floor within walls; several, if a stray line joins several plans."""
    spaces = [
        grown(space, HAIR)
        for space in map(Polygon, solid.interiors)
        if not space.buffer(-_NARROWEST_ROOM / 2).is_empty
    ]
    parts = polygons_of(closed_up(shapely.union_all(spaces), THICKEST))
    least = max([LEAST_FLOOR, *(_LIKE_SIZE * part.area for part in parts)])
    floors = [Polygon(part.exterior) for part in parts if part.area >= least]
    for floor in floors:
        shell = Polygon(solid.exterior)
        if len(floors) > 1:
            shell = floor_of([shell.intersection(grown(floor, THICKEST))])
        own = [space for space in spaces if space.intersects(shell)]
        near = [gap for gap in gaps if gap.intersects(shell)]
        if one := _enclosure(Enclosure(shell, own, near, floor), thickness):
            yield one


def _enclosure(one: Enclosure, thickness: float) -> Enclosure | None:
    """Straighten the floor, and find the walls that stand outside it."""
    floor, shell = one.floor, one.shell
    if thickness:  # furniture along an outer wall has been taken for part of it
        inside = without_slivers(grown(shell, -thickness - HAIR), _NARROWEST_ROOM)
        floor = floor_of([floor, inside])
    plain = without_slivers(Polygon(floor.exterior), _REVEAL).simplify(_STRAIGHT)
    # Parts that hang together by a point are parted there.
    plain = largest(grown(plain, -HAIR))
    floor = grown(plain, HAIR) if plain else floor
    loose = shell.difference(grown(floor, THICKEST + _SINGLE_WALL))
    share = loose.length / 2 / floor.length
    if share > _MOSTLY_LOOSE:
        return None
    if share > _LOOSE:
        worst = max(polygons_of(loose), key=lambda x: x.length)
        one.loose = worst.representative_point().coords[0]
    one.floor = floor
    return one


def _passages(found: list[Enclosure], width: float) -> list[Polygon]:
    """Return the corridors, up to a width, whose ends are open to the outside.

    They are the slots in and between floors that several doorways lead into. A wide
    one must serve rooms with no other door, for it may as well be a yard.
    """
    spaces = [space for one in found for space in one.spaces]
    gaps, tree = [gap for one in found for gap in one.gaps], shapely.STRtree(spaces)
    sides = [set(tree.query(gap, "dwithin", THINNEST)) for gap in gaps]
    if width > _PASSAGE or len(found) > 1:
        linked = set().union(*(rooms for rooms in sides if len(rooms) > 1))
        gaps = [
            gap
            for gap, rooms in zip(gaps, sides)
            if not rooms & linked and gap.length / 2 < WIDEST_DOOR
        ]
    floors = closed_up(shapely.union_all(spaces), THICKEST)
    return [
        slot
        for slot in polygons_of(closed_up(floors, width).difference(floors))
        if sum(slot.contains(gap.centroid) for gap in gaps) > 1
        and slot.area > 2 * width
    ]


def _reveals(solid: Any, thickness: float, panes: shapely.STRtree) -> list[Polygon]:
    """Return the stretches of outer wall that only the frame of a window fills."""
    stout = without_slivers(solid, thickness / 2).simplify(HAIR)
    rims = shapely.MultiLineString([x.exterior.coords for x in polygons_of(solid)])
    return [
        bridge
        for bridge in bridges_of(stout, _SLACK * thickness, panes)
        if bridge.centroid.dwithin(rims, thickness * 0.6)
        and _FRAME[0] < bridge.intersection(solid).area / bridge.area < _FRAME[1]
    ]


def is_blind(one: Enclosure, panes: Sequence[Stroke]) -> bool:
    """Tell whether an outer wall has neither a gap nor a window."""
    glass = shapely.MultiPoint([stroke.points[0] for stroke in panes])
    return not any(one.shell.exterior.dwithin(x, _REVEAL) for x in (glass, *one.gaps))


def _buildings(found: list[Enclosure], panes: Sequence[Stroke]) -> list[Enclosure]:
    """Leave out frames and plots around buildings, and the cores within buildings."""

    def within(outer: Enclosure) -> list[Enclosure]:
        return [x for x in found if x is not outer and outer.shell.contains(x.shell)]

    def is_frame(one: Enclosure) -> bool:
        plans = (x for x in within(one) if len(x.spaces) > 1 or not is_blind(x, panes))
        return is_blind(one, panes) and any(plans)

    found = [one for one in found if not is_frame(one)]
    kept = [x for x in found if not any(x in within(other) for other in found)]
    for one in kept:
        for inner in within(one):
            hollow = (space.difference(inner.shell) for space in one.spaces)
            one.spaces = [*(x for y in hollow for x in polygons_of(y)), *inner.spaces]
            one.gaps += inner.gaps
    return sorted(kept, key=lambda one: one.floor.bounds)
