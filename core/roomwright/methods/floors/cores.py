"""Stair access: the floor is cut into sections, each with a stair and a landing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ...geometry.shapes import grown, largest, parts, shape_walls, without_slivers
from ...geometry.walls import along, middle
from ...model.flat_rooms import LEAST_STAIR
from ...model.geometry import Segment, corners
from ...search.arrays import Floats
from ..planner.genes import Genes
from .interiors import front_wall
from .plate import LANDING, Common, Counts, Plate
from .rims import ON, Rim, left_of, opened

STAIR_WIDTH, STAIR_LENGTH, LIFT = 2.5, 4.1, 1.8
CORE_AREA = 17.0  # usual, with its landing
NO_LIFT, DARK_STAIR = 0.22, 0.1  # costs
_LOST_LIFT, _ROOM_FOR_A_LIFT = 0.6, 20.0  # the cost, in a given core of so many m²
_OWN_DOOR = 1.3  # metres of landing that a stair or a lift needs
_LONG_CUT, _OFF_AREA, _LUCK = 0.15, 150.0, 0.3  # costs of a cut between sections
_MOST_OFF_AREA, _CUTS_TRIED = 0.08, 40
_ROUGH = 0.15  # by which a curved wall may leave a straight one
_BEYOND = 1.5  # by which a stair at the facade reaches into a bay
_INSIDE, _LEAST_BEHIND, _OFF_CENTRE = 0.6, 2.6, 1.5  # odds of a dark stair; metres
_LONGER_STAIR = {0.0: 3.0, 0.8: 1.0, 1.6: 1.0}  # metres, and their odds
_ARM, _ARM_A_FLAT, _ARM_WHEN_CROWDED = 0.4, 1.1, 0.25  # metres of landing, each way
_ARM_ODDS, _MOST_ARM_ODDS = 0.25, 0.75  # for each such metre
_LONG_ARM = 2.0  # from here on, it is only as wide as a corridor
_ANYWHERE, _ASIDE = 0.25, (0.3, 0.7)  # odds of a stair off balance; floor to its left
_LEAST_WALL, _OFF_BALANCE = 2.0, 3.0  # metres: for a stair; by which it may be moved
_ROUND_A_CORE = 0.25  # odds
_CUT_STEP, _LUCKY_LENGTH = 0.25, 9.0  # metres between cuts; over which luck changes
_ACROSS = 3.5  # metres; no corridor is wider
_HAIR = 1e-4
_CHIP = 0.001  # of a given core may lie in another section
AS_BELOW = 0.75  # of the schemes of a block's other storeys keep the full floor's ways
_WHOLE_END = 0.3  # the odds that such a way keeps all of one end


class Axes(NamedTuple):
    """A point with a direction along a wall; y runs to the left of it."""

    origin: Floats
    along: Floats

    def box(self, west: float, south: float, east: float, north: float) -> Polygon:
        """Return a rectangle, given in these axes."""
        ring = np.array(corners((west, south, east, north)))
        return Polygon(self.origin + ring @ [self.along, left_of(self.along)])

    def local(self, points: Floats) -> Floats:
        """Return points in these axes."""
        return (points - self.origin) @ np.array([self.along, left_of(self.along)]).T


def within(shape: shapely.Geometry, room: Polygon) -> Polygon:
    """Return the main part of a room that lies in a shape; it may be empty."""
    return largest(room.intersection(shape))


def sections(plate: Plate, groups: list[Counts], genes: Genes) -> list[Polygon] | None:
    """Cut a section for each group of flats off the floor, by the shortest walls."""
    rest, found = plate.shape, []
    rim = Rim(opened(rest, genes.between("slit", 0, 1)))
    areas = [float(plate.targets @ group) for group in groups]
    for number in range(len(groups) - 1):
        cores = CORE_AREA * (len(groups) - number)
        wanted = CORE_AREA + (rim.area - cores) * areas[number] / sum(areas[number:])
        cuts = rim.straight_cuts(np.nonzero(rim.lengths > _CUT_STEP)[0], _CUT_STEP)
        before = rim.area_before(cuts)
        # A cut has two sides: the one behind its start, and the one ahead.
        off = np.stack([before, rim.area - before]) / wanted - 1
        close = abs(off).min(axis=0) < _MOST_OFF_AREA
        cuts, off = rim.priced(cuts.only(close), plate.windows), off[:, close]
        length = np.hypot(*(cuts.points[:, 2] - cuts.points[:, 0]).T)
        cost = _LONG_CUT * length + cuts.cost + _OFF_AREA * off**2
        cost += _LUCK * np.sin(
            cuts.start / _LUCKY_LENGTH + genes.between(("end", number), 0, math.tau)
        )
        for flat in np.argsort(cost, axis=None)[:_CUTS_TRIED]:
            side, n = divmod(int(flat), len(length))
            start, end, (a, _, b) = cuts.start[n], cuts.end[n], cuts.points[n]
            halves = [
                np.vstack([b, rim.stretch(end, start), a]),
                np.vstack([a, rim.stretch(start, end), b]),
            ]
            section = Polygon(halves[side])
            if section.is_valid and _holds_one_core(plate, section):
                break
        else:
            return None
        found.append(section)
        rim, rest = Rim(halves[1 - side]), Polygon(halves[1 - side])
    return [*found, rest] if rest.is_valid else None


def _holds_one_core(plate: Plate, section: Polygon) -> bool:
    shares = [section.intersection(core).area / core.area for core in plate.stairs]
    return not shares or (max(shares) > 1 - _CHIP and sum(shares) < 1 + _CHIP)


def trimmed(plate: Plate, way: Polygon, fronts: Sequence[Segment]) -> Polygon:
    """Return as much of a corridor as joins some stretches of its wall."""
    walls = np.array([*shape_walls(way), *along(shape_walls(way), fronts)])
    steps = walls[:, 1] - walls[:, 0]
    inward = np.repeat(left_of(steps) / np.hypot(*steps.T)[:, None], 2, axis=0)
    ends = walls.reshape(-1, 2)
    far = Rim(opened(way)).hits(ends, inward)[0]
    cuts = [(a, a + d * n) for a, n, d in zip(ends, inward, far) if d < _ACROSS]
    lines = shapely.MultiLineString(cuts).buffer(_HAIR, cap_style="square")
    used = shapely.MultiLineString(list(fronts)).buffer(ON, cap_style="flat")
    spots = shapely.points([middle(front) for front in fronts])
    half = max(LANDING, plate.programme.least_corridor) / 2 - ON
    for cell in parts(way.difference(lines)):
        if (cell & used).area < ON**2 and (cell & way).area > ON:
            rest = way.difference(grown(cell, 2 * _HAIR))
            for body in parts(grown(rest, -half)):
                if shapely.dwithin(grown(body, half), spots, ON).all():
                    way = within(grown(body, half + _HAIR), rest)
    return way.simplify(_HAIR / 10)


def landings_of(
    plate: Plate, ways: list[Polygon], shafts: list[Common]
) -> list[Polygon]:
    """Return the piece of corridor before the doors of each stair and its lift."""
    stairs = [shaft.shape for shaft in shafts if shaft.type == "stair"]
    fronts: dict[tuple[Polygon, Polygon], list[Segment]] = {}
    for shape in (shaft.shape for shaft in shafts):
        if front := front_wall(shape, ways):
            way = min(ways, key=shapely.Point(middle(front)).distance)
            fronts.setdefault((way, min(stairs, key=shape.distance)), []).append(front)
    return [trimmed(plate, way, own) for (way, _), own in fronts.items()]


def as_below(
    plate: Plate, floor: Polygon, genes: Genes
) -> tuple[list[Common], float] | None:
    """Return the full floor's stairs, and its corridor with the ends drawn back."""
    shafts = [shaft for shaft in plate.shafts if floor.contains(shaft.shape.centroid)]
    fronts = [f for s in shafts if (f := front_wall(s.shape, plate.ways))]
    if not fronts:
        return None
    way = within(floor, min(plate.ways, key=shapely.Point(middle(fronts[0])).distance))
    if way.is_empty:
        return None
    needed = trimmed(plate, way, fronts)
    for number, end in enumerate(parts(without_slivers(way - needed, 2 * ON))):
        if not genes.chance(("whole end", number), _WHOLE_END):
            kept = grown(needed, genes.between(("end", number), 0, end.length / 2))
            way = way.difference(grown(end.difference(kept), 2 * _HAIR))
    return [Common("corridor", largest(way).simplify(_HAIR / 10)), *shafts], 0.0


def shafts_in(
    plate: Plate, cores: list[Polygon], ways: shapely.Geometry
) -> tuple[list[Common], float]:
    """Return the stairs and lifts in given cores, and the flaw of lifts left out."""
    if plate.shafts:
        return [s for s, core in zip(plate.shafts, plate.cores) if core in cores], 0.0
    shafts = [shaft for core in cores for shaft in _given_core(core, ways)]
    roomy = [s for s in shafts if s.shape.area > _ROOM_FOR_A_LIFT]
    lifts = sum(shaft.type == "lift" for shaft in shafts)
    return shafts, _LOST_LIFT * max(0, len(roomy) - lifts) / len(cores)


def _given_core(core: Polygon, ways: shapely.Geometry) -> list[Common]:
    """Return a given core as a stair, and a lift if both can open onto the ways."""
    if core.area < LEAST_STAIR:
        return [Common("lift", core)]
    ring = np.array(core.minimum_rotated_rectangle.exterior.coords)
    reach = grown(ways, 0.01)
    for a, b in sorted(zip(ring, ring[1:]), key=lambda side: -math.dist(*side)):
        length = math.dist(a, b)
        depth = core.area / length
        if (
            length >= LIFT + STAIR_WIDTH
            and (length - LIFT) * depth >= LEAST_STAIR + 0.1
        ):
            reach_in = LIFT if depth > 2 * LIFT else 2 * depth  # a corner, or an end
            axes = Axes(a, (b - a) / length)
            lift = within(core, axes.box(-1, -reach_in, LIFT, reach_in))
            stair = within(core.difference(lift), core)
            served = all(
                s.boundary.intersection(reach).length > _OWN_DOOR for s in (lift, stair)
            )
            whole = core.area - lift.area - stair.area < 1e-3
            if served and whole and stair.area > LEAST_STAIR:
                return [Common("stair", stair), Common("lift", lift)]
    return [Common("stair", core)]


def core_in(
    plate: Plate, section: Polygon, group: Counts, genes: Genes, lifted: bool
) -> tuple[list[Common], float] | None:
    """Return a stair, a landing and perhaps a lift for a section, and their flaws."""
    if plate.shafts and genes.chance("as below", AS_BELOW):
        return as_below(plate, section, genes)
    flats = np.repeat(plate.targets, group)
    depth = max(LANDING, plate.programme.least_corridor)
    # Every flat beyond the third needs more landing, one way or another.
    reach = _ARM + _ARM_A_FLAT * max(0, len(flats) - 2)
    reach += _ARM_WHEN_CROWDED * max(0, len(flats) - 4) ** 2
    west, east, deeper = (
        _arm(side, reach, genes) for side in ("west", "east", "deeper")
    )
    given = [core for core in plate.cores if section.contains(core.centroid)]
    if given:
        return _at_given(plate, section, given, (west, east, depth, deeper), genes)
    if plate.for_cores is not plate.shape:
        section = within(plate.for_cores, section)
    axes = _at_facade(section, flats, genes) if section.area > CORE_AREA else None
    if axes is None:
        return None
    centre = axes.local(np.array(section.centroid.coords))[0, 1]
    back = centre - STAIR_LENGTH - depth / 2
    back += genes.between("back", -_OFF_CENTRE, _OFF_CENTRE)
    inside = back > _LEAST_BEHIND and genes.chance("inside", _INSIDE)
    foot = back if inside else -_BEYOND
    head = STAIR_LENGTH + (back if inside else genes.choice("long", _LONGER_STAIR))
    half, top = STAIR_WIDTH / 2, head + depth
    lift = genes.choice("lift", {"beside": 1, "opposite": 1}) if lifted else "none"
    if genes.chance("mirrored", 0.5):
        shaft = (-half - LIFT, head - LIFT, -half, head)
        west = max(west, LIFT) if lift == "beside" else west
    else:
        shaft = (half, head - LIFT, half + LIFT, head)
        east = max(east, LIFT) if lift == "beside" else east
    if lift == "opposite":
        shaft = (-half, top + deeper, half, top + deeper + LIFT - 0.2)
    arm = half if deeper < _LONG_ARM or lift == "opposite" else depth / 2
    landing = shapely.union_all(
        [
            axes.box(-half - west, head, half + east, top),
            axes.box(-arm, head + 0.1, arm, top + deeper),
        ]
    )
    commons = [
        Common("stair", within(section, axes.box(-half, foot, half, head))),
        Common("corridor", landing),
    ]
    if lifted:
        commons.append(Common("lift", axes.box(*shaft)))
    if not all(grown(section, _HAIR).contains(common.shape) for common in commons):
        return None
    if commons[0].shape.area < LEAST_STAIR + 0.01:
        return None
    flaw = 0.0 if lifted else NO_LIFT
    if commons[0].shape.distance(plate.lit) > ON:
        flaw += DARK_STAIR
    return commons, flaw


def _arm(side: str, reach: float, genes: Genes) -> float:
    """Return how far a landing goes on to one side; often not at all."""
    length = round(genes.between(side, 0.5, 1.5 * reach), 1)
    odds = min(_MOST_ARM_ODDS, _ARM_ODDS * reach)
    return length if genes.chance((side, "at all"), odds) else 0.0


def _at_facade(section: Polygon, flats: Floats, genes: Genes) -> Axes | None:
    """Return a place on a wall with the right share of the floor to either side."""
    smooth = shapely.geometry.polygon.orient(section.simplify(_ROUGH))
    rim = Rim(np.array(smooth.exterior.coords[:-1]))
    west, south, east, north = section.bounds
    x, y = np.mgrid[west:east:40j, south:north:40j].reshape(2, -1)
    floor = np.column_stack([x, y])[shapely.contains_xy(section, x, y)]
    one, other = (int(genes.between(("flat", n), 0, len(flats))) for n in range(2))
    share = 0.5 + (flats[one] - flats[other]) / flats.sum() / 2
    if genes.chance("anywhere", _ANYWHERE):
        share = genes.between("share", *_ASIDE)
    places = {}
    for n in np.nonzero(rim.lengths > _LEAST_WALL)[0]:
        axes = Axes(rim.corners[n], rim.directions[n])
        at = np.quantile(axes.local(floor)[:, 0], share)
        low, high = STAIR_WIDTH / 2, rim.lengths[n] - STAIR_WIDTH / 2
        on = np.clip(at, low, high) if low < high else rim.lengths[n] / 2
        point = axes.origin + on * axes.along
        far = math.dist(point, section.centroid.coords[0])
        if abs(on - at) < _OFF_BALANCE:
            places[(*point, *axes.along)] = 1 / (1 + far) ** 3 / (1 + abs(on - at))
    if not places:
        return None
    return Axes(*np.reshape(genes.choice("wall", places), (2, 2)))


def _at_given(
    plate: Plate,
    section: Polygon,
    cores: list[Polygon],
    sizes: tuple[float, ...],
    genes: Genes,
) -> tuple[list[Common], float] | None:
    """Lay a landing along one side of a given core, or round it."""
    west, east, depth, deeper = sizes
    core = shapely.union_all(cores)
    ring = shapely.geometry.polygon.orient(core.minimum_rotated_rectangle, -1)
    a, b = np.array(ring.exterior.coords)[int(genes.between("side", 0, 4)) :][:2]
    length = math.dist(a, b)
    axes = Axes(a, (b - a) / length)
    far = axes.local(shapely.get_coordinates(core))[:, 1].min()
    # From the middle of the core on, so that it fills any recess between its parts.
    boxes = [
        axes.box(-west, 0, length + east, depth),
        axes.box(0, far / 2, length, 0.1),
    ]
    if genes.chance("round", _ROUND_A_CORE):
        boxes = [
            axes.box(
                -depth, far * genes.choice("far", {0.5: 1, 1: 1}), length + depth, depth
            )
        ]
    elif deeper:
        boxes.append(
            axes.box((length - depth) / 2, 0.1, (length + depth) / 2, depth + deeper)
        )
    landing = within(
        section.difference(core), shapely.union_all(boxes + plate.landings)
    )
    if landing.is_empty:
        return None
    shafts, flaw = shafts_in(plate, cores, landing)
    return [*shafts, Common("corridor", landing)], flaw
