"""Corridor and deck access: a way along each wing, with stairs and lifts beside it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from ...geometry.shapes import closed_up, grown, parts, welded, without_slivers
from ...model.flat_rooms import LEAST_STAIR
from ...model.programme import Space
from ...search.arrays import Floats
from ..planner.genes import Genes
from ..planner.massing import Massing
from .cores import (
    AS_BELOW,
    DARK_STAIR,
    LIFT,
    STAIR_LENGTH,
    STAIR_WIDTH,
    Axes,
    as_below,
    shafts_in,
    within,
)
from .lines import added_to_drawn, along_wings, free_ends, merged, spurs
from .plate import Common, Plate
from .rims import ROOM_AND_HALL, ROOM_WIDTH, SQUARE_TURN, Rim, near, opened

_ONE_STAIR = 22.0  # metres of corridor that a single stair may serve
_USUAL_WALK = 26.0  # along a corridor to a stair, unless the brief says
_SHORTEST_WALK = 3.0
_ACROSS_A_FLAT = 13.0  # the walk from its farthest point to its door
_HEEDED = 0.75  # of the schemes set out from a limit; the others may meet it with less
_NUDGE = 3.0  # metres by which a stair may leave its place
_SNAP = 2.5  # a core so near to a wall's end goes there
_UNDRAWN = 0.1  # the cost of each metre that is added to drawn corridors
_LEAST_SHELL = 0.8  # of the smallest flat; a smaller piece is a scrap
_ROOMY_STAIR, _DEEPEST_STAIR = STAIR_LENGTH + 0.3, 9.5
_BEHIND_A_STAIR = 2.0  # metres; less floor is of no use to a flat
_SMALLEST_STORE, _STORE_SHARE = 3.5, (0.6, 1.0)  # a side; of the dark floor's sides
_LIT_STAIRS, _FOR_THE_CROWD = 0.6, 0.5  # odds
_STORES, _STORES_A_FAILURE = 0.35, 0.25  # odds, and more for each refused shell
_PLACES_TRIED, _OFF_AREA = 12, 0.04  # for a shared room; the share that it may miss
_NARROWEST, _LEAST_BEHIND = 0.55, 2.5  # of a square's side; metres, or it runs through
_INTO_A_CURVE = 0.6  # metres by which a core reaches back to a curved corridor
_WHOLE_LIFT = 0.93  # of its area, at least
_FARTHEST_WALL = 40.0
_SEAM, _SLIVER = 1e-5, 2e-3  # metres that rounding leaves between shapes, and of them


def corridor_in(
    plate: Plate, massing: Massing | None, deck: bool, genes: Genes
) -> tuple[list[Common], float] | None:
    """Return a corridor to all wings, its stairs and lifts, and their flaws."""
    if plate.shafts and not plate.lines and genes.chance("as below", AS_BELOW):
        return as_below(plate, plate.shape, genes)
    added = along_wings(plate, massing, deck, genes) if massing else []
    if plate.lines:
        added = added_to_drawn(plate, added, genes)
    elif not added:
        return None
    added += [*spurs(plate, [*plate.lines, *added], genes)]
    corridor = _corridor(plate, added)
    if corridor is None:
        return None
    commons = [Common("corridor", corridor)]
    flaw = _UNDRAWN * sum(line.length for line in added) if plate.lines else 0.0
    if plate.cores:
        shafts, lost_lifts = shafts_in(plate, plate.cores, corridor)
        return [*commons, *shafts], flaw + lost_lifts
    lines = merged([*plate.lines, *added])
    if plate.for_cores is not plate.shape:
        lines = merged(shapely.intersection(lines, plate.for_cores))
    if not lines:
        return None
    places = _stair_places(plate, lines, genes)
    for number, place in enumerate(places):
        lit = genes.chance("lit stairs", _LIT_STAIRS)
        core = _core_beside(
            plate, commons, place, lit, genes.chance(("side", number), 0.5)
        )
        if core is None:
            return None
        commons += core
        if core[0].shape.distance(plate.lit) > 0.01:
            flaw += DARK_STAIR / len(places)
    if genes.chance("stores", _STORES + _STORES_A_FAILURE * len(plate.refused)):
        commons += [*_stores(plate, commons, genes.between("store", *_STORE_SHARE))]
    return commons, flaw


def _corridor(plate: Plate, added: list[LineString]) -> Polygon | None:
    """Return the floor of the drawn corridors, and more lines, if it is one piece."""
    half = plate.width / 2
    strips = shapely.buffer(added, half, cap_style="square", join_style="mitre")
    free = plate.shape.difference(shapely.union_all(plate.cores))
    ways = shapely.union_all([*strips, *plate.drawn, *plate.cores, *plate.landings])
    if plate.cores or plate.drawn:  # a narrow gap, as before a core, becomes a lobby
        ways = closed_up(ways, plate.width).union(ways)
    corridor = within(free, ways)
    cut_off = shapely.union_all(plate.drawn).intersection(free).difference(corridor)
    return None if corridor.is_empty or cut_off.area > 0.01 else corridor.simplify(1e-6)


def _stores(plate: Plate, commons: list[Common], share: float) -> Iterator[Common]:
    """Yield common stores in the dark floor behind the building's inner corners."""
    free = plate.shape.difference(shapely.union_all([c.shape for c in commons]))
    for piece in parts(free):
        rim = Rim(opened(piece))
        corners, inside = rim.corners[:-1], near(rim.corners[:-1], commons[0].shape)
        dark = corners[(rim.turns < -SQUARE_TURN) & near(corners, plate.shape.boundary)]
        for n in np.nonzero(inside & (abs(rim.turns - math.pi / 2) < 0.1))[0]:
            axes = Axes(corners[n], rim.directions[n])
            for x, y in axes.local(dark):
                if min(x, y) > _SMALLEST_STORE and max(x, y) < _DEEPEST_STAIR:
                    store = axes.box(0, 0, share * x, share * y)
                    if grown(free, 1e-4).contains(store):
                        free = free.difference(store)
                        yield Common("storage", store)


def shared_room(
    plate: Plate, floor: Polygon, commons: list[Common], space: Space, genes: Genes
) -> Common | None:
    """Return a shared room of the brief beside the corridor, if there is a place."""
    ways = next(common.shape for common in commons if common.type == "corridor")
    free = floor.difference(shapely.union_all([common.shape for common in commons]))
    rim = Rim(np.array(shapely.geometry.polygon.orient(ways, -1).exterior.coords[:-1]))
    area = space.usual_area
    for attempt in range(_PLACES_TRIED):
        place = np.array([genes.between((space.id, attempt), 0, rim.length)])
        axes = Axes(rim.point(place)[0], rim.directions[rim.edge(place)[0]])
        depth, reach = math.sqrt(area), _reach(floor, axes)
        through = (
            space.daylight or space.likes_daylight or reach - depth < _LEAST_BEHIND
        )
        width = area / max(reach, 0.1) if through else depth
        room = within(free, axes.box(0, 0, width, reach + 1 if through else depth))
        door = room.boundary.intersection(grown(ways, 0.01)).length if room.area else 0
        wide = width >= max(space.min_side, _NARROWEST * depth)
        if wide and door > plate.door and abs(room.area / area - 1) < _OFF_AREA:
            return Common(space.type, room, space.id)
    return None


def _stair_places(plate: Plate, lines: list[LineString], genes: Genes) -> Floats:
    """Spread stairs along the corridors, as the limits of escape ask."""
    limits, length = plate.limits, sum(line.length for line in lines)
    walk = min(_USUAL_WALK, limits.longest_walk - _ACROSS_A_FLAT)
    walk = min(walk, plate.programme.max_travel - _ACROSS_A_FLAT / 2) / plate.detour
    count = math.ceil(
        length / (2 * max(walk, _SHORTEST_WALK)) + genes.between("more", 0, 0.5)
    )
    if length > _ONE_STAIR:
        count = max(count, 2)
    if limits.musts or genes.chance("for the crowd", _FOR_THE_CROWD):
        doors = limits.width_for(plate.people) / plate.programme.door_width
        count = max(count, limits.ways_out(plate.people), math.ceil(doors))
    places = _centres(
        shapely.get_coordinates(shapely.segmentize(lines, 1.0)), count, genes
    )
    if genes.chance("near the ends", _HEEDED):
        blind = min(limits.dead_end, limits.common_path - _ACROSS_A_FLAT) / plate.detour
        places = _near_the_ends(places, lines, max(blind - _NUDGE, 0.0))
    return places + [
        [genes.between(("nudge", n, axis), -_NUDGE, _NUDGE) for axis in range(2)]
        for n in range(len(places))
    ]


def _centres(points: Floats, count: int, genes: Genes) -> Floats:
    """Return some of the points, so that none is far from all of them: k-centres."""
    chosen = [points[int(genes.between("first", 0, len(points)))]]
    while len(chosen) < count:
        gaps = np.linalg.norm(points[:, None] - chosen, axis=2).min(axis=1)
        chosen.append(points[gaps.argmax()])
    places = np.array(chosen)
    for _ in range(int(genes.between("settled", 0, 4))):
        owner = np.linalg.norm(points[:, None] - places, axis=2).argmin(axis=1)
        for n in np.unique(owner):
            own = points[owner == n]
            places[n] = own[np.linalg.norm(own[:, None] - own, axis=2).max(1).argmin()]
    return places


def _near_the_ends(places: Floats, lines: list[LineString], most: float) -> Floats:
    """Move a stair towards each dead end that is too long, or else add one."""
    free = [Point(place) for place in places]
    taken: list[Point] = []
    for branch in free_ends(lines):
        end = Point(branch.coords[0])
        if branch.length <= most or any(end.distance(p) <= most for p in taken):
            continue
        free.sort(key=end.distance)
        nearest = free.pop(0) if free else None
        near_enough = nearest and end.distance(nearest) <= most
        taken.append(nearest if near_enough else branch.interpolate(most))
    return np.asarray(shapely.get_coordinates([*taken, *free]))


def _reach(floor: Polygon, axes: Axes) -> float:
    """Return the depth of the floor in front of a wall."""
    ahead = within(floor, axes.box(0.01, 0, 0.02, _FARTHEST_WALL))
    if ahead.is_empty or ahead.distance(Point(axes.origin)) > 0.5:
        return 0.0
    return float(axes.local(shapely.get_coordinates(ahead))[:, 1].max())


def _core_beside(
    plate: Plate, commons: list[Common], place: Floats, lit: bool, other_side: bool
) -> list[Common] | None:
    """Return a stair and a lift at the corridor's wall nearest to a place."""
    corridor, floor = commons[0].shape, plate.for_cores
    if floor is not plate.shape:
        corridor = within(floor, corridor)
    corridor = shapely.geometry.polygon.orient(corridor, -1)
    free = floor.difference(shapely.union_all([c.shape for c in commons]))
    options = []
    for ring in (corridor.exterior, *corridor.interiors):
        corners = np.array(ring.coords)
        for a, b in zip(corners, corners[1:]):
            length = math.dist(a, b)
            along, last = (b - a) / length, length - STAIR_WIDTH - LIFT
            if last >= 0:
                at = np.clip((place - a) @ along, 0, last)
                at = 0 if at < _SNAP else last if last - at < _SNAP else at
                options.append((Axes(a + at * along, along), at > last / 2, 0.0))
            elif length > plate.width + 0.1:  # of a curve, whose wall falls away
                options.append(
                    (Axes(a + last / 2 * along, along), False, -_INTO_A_CURVE)
                )
    options.sort(key=lambda option: math.dist(option[0].origin, place))
    tried = [*options[1 if other_side else 0 : 3], *options[:1]]
    # Where the floor is too shallow for it, a stair lies along the corridor.
    sizes = (STAIR_WIDTH, _ROOMY_STAIR), (_ROOMY_STAIR, STAIR_WIDTH)
    for (width, depth), (axes, lift_first, foot) in itertools.product(sizes, tried):
        reach = _reach(floor, axes)
        through = reach < depth + _BEHIND_A_STAIR or (lit and reach < _DEEPEST_STAIR)
        x, shaft = (LIFT, 0) if lift_first else (STAIR_WIDTH - width, STAIR_WIDTH)
        stair = within(
            free, axes.box(x, foot, x + width, reach + 1 if through else depth)
        )
        lift = within(free, axes.box(shaft, foot, shaft + LIFT, LIFT))
        if stair.area > LEAST_STAIR + 0.01 and lift.area > _WHOLE_LIFT * LIFT**2:
            return [Common("stair", stair), Common("lift", lift)]
    return None


def _holds_a_flat(plate: Plate, piece: Polygon) -> bool:
    lit = plate.lit.intersection(grown(piece, 0.01)).length > ROOM_WIDTH
    deep = not grown(piece, -ROOM_AND_HALL / 2).is_empty
    return bool(lit and deep and piece.area > plate.least.min())


def pieces_round(
    plate: Plate, floor: Polygon, commons: list[Common]
) -> tuple[list[Polygon], list[Common]] | None:
    """Return the floor left for flats. Scraps join the common room beside them.

    What drawn corridors leave too dark, thin or small for a flat becomes a store.
    """
    taken = welded([common.shape for common in commons], _SEAM)
    rest = without_slivers(floor.difference(taken), _SLIVER)
    pieces, commons = [], list(commons)
    for piece in parts(rest):
        if plate.drawn and piece.area > LEAST_STAIR and not _holds_a_flat(plate, piece):
            commons.append(Common("storage", piece))
            continue
        if piece.area > _LEAST_SHELL * plate.least.min():
            pieces.append(piece)
            continue
        rim = grown(piece, 0.01)
        shared = [
            0 if c.id or c in plate.shafts else rim.intersection(c.shape).area
            for c in commons
        ]
        n = int(np.argmax(shared))
        joined = grown(grown(piece, 1e-4).union(grown(commons[n].shape, 1e-4)), -1e-4)
        if piece.area > LEAST_STAIR or not (shared[n] and isinstance(joined, Polygon)):
            return None
        commons[n] = commons[n]._replace(shape=joined)
    return (pieces, commons) if pieces else None
