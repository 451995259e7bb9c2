"""Cut the floor round some circulation into flats: a beam search over party walls.

Each piece of floor is swept along the wall that it shares with the circulation. A flat
lies between two cuts, so it has a door by construction.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ...geometry.shapes import grown, parts, without_slivers
from ...search.arrays import Bools, Floats
from .plate import LANDING, Common, Counts, Division, Plate, Shell
from .rims import (
    ROOM_AND_HALL,
    ROOM_WIDTH,
    SQUARE_TURN,
    Cuts,
    Rim,
    left_of,
    near,
    opened,
)

_STEP, _KNEE_STEP, _LONGEST_LEG = 0.3, 0.6, 7.0
_BEAM = 120
_SPIKE = 2e-4  # metres wide
_BLUNT_TURN = 1.0  # radians; from here on, an inner corner has dark floor behind it
_TIGHT_DOOR = 0.3  # metres of wall that a door does without, at a landing's end
_ALIKE = (2.0, 0.5, 0.5)  # by which the marks of two shells may differ
_NEAR_A_LIMIT = 0.998  # of area; so near counts as beyond it
_INNER_CORNER = 0.3  # of `_CORNER_ROOM`, that is lost at one
_DEEPEST = 8.0  # metres beyond the easy depth; more is no worse
_FLAT_FRONT = 0.1  # of a flat's area; if its lit walls span less, it has one aspect
_LOOSE = 0.12  # beyond its tolerance, a flat still shows the search which way to go
_LEAST_FRONT = 0.7  # of the usual; with less, no rooms are tried
_CORNER_ROOM = 2.8  # of lit wall that a room in a corner has twice
_EASY_DEPTH, _EASY_RIM = 7.0, 1.08  # floor for a metre of facade; rim over a square's
_DAYLIGHT_REACH, _SERVICES = 7.5, 0.25  # metres; the share of a flat that may be dark

# Costs, for one flat.
INVALID = 3.0
_OFF_TARGET, _OFF_LIMITS = 30.0, 30.0  # by the square of a share; by a share
_SHORT_FRONT, _DEEP, _LONG_RIM, _KNEE = 0.9, 0.08, 2.5, 0.3
_TOO_DARK, _IN_PIECES = 8.0, 1.5
_THIN_TAIL = 0.3  # for each metre
_NARROW, _DARK, _DOOR_ASIDE, _ONE_ASPECT = 6.0, 1.0, 0.12, 0.12


class _Band(NamedTuple):
    """A piece, its cuts, and the flats that may lie between two of them."""

    rim: Rim
    cuts: Cuts
    areas: Floats  # before each cut
    first: np.ndarray
    second: np.ndarray
    kind: np.ndarray
    cost: Floats
    marks: Floats


def divided(
    plate: Plate,
    pieces: list[Polygon],
    commons: list[Common],
    counts: Counts,
    slit: float,
) -> Division | None:
    """Return the best way found to cut the pieces into so many flats of each kind."""
    whole = shapely.union_all([common.shape for common in commons])
    ways = shapely.union_all([c.shape for c in commons if c.type == "corridor"])
    marks = np.vstack([plate.marks, shapely.get_coordinates(ways)])
    bands = []
    for piece in pieces:
        band = _band(plate, Rim(opened(piece, slit), marks), whole, ways, counts)
        if band is None:
            return None
        bands.append(band)
    path = _best_path(plate, bands, np.array(counts))
    if path is None:
        return None
    division = Division(commons, [], [])
    for band, n in path:
        shape = _between(band, band.first[n], band.second[n])
        if shape is None:
            return None
        shell = Shell(int(band.kind[n]), shape, tuple(band.marks[n]))
        area = shape.intersection(plate.ground).area if plate.solid else shape.area
        division.valid &= bool(
            plate.least[shell.kind] <= area <= plate.most[shell.kind]
        )
        division.valid &= bool(
            shell.marks[1] >= _LEAST_FRONT * plate.fronts[shell.kind]
        )
        division.shells.append(shell)
        division.flaws.append(band.cost[n] + _flaws(plate, shell, ways))
    covered = shapely.union_all([shell.shape for shell in division.shells]).area
    crossing = abs(covered - sum(shell.shape.area for shell in division.shells)) > 1e-3
    return None if crossing else division


def alike(marks: Floats, shell: Shell) -> Bools:
    """Tell which shells are much the same as one."""
    return np.asarray((abs(marks - shell.marks) < _ALIKE).all(axis=-1))


def _band(
    plate: Plate,
    rim: Rim,
    whole: shapely.Geometry,
    ways: shapely.Geometry,
    counts: Counts,
) -> _Band | None:
    inner = near(rim.middles, whole)
    if inner.all() or not inner.any():
        return None
    # Start where the circulation does, after the longest stretch without it.
    starts = np.nonzero(inner)[0]
    gaps = (rim.places[starts] - np.roll(rim.places[starts + 1], 1)) % rim.length
    first = starts[np.where(gaps > rim.length - 1e-6, 0, gaps).argmax()]
    rim = Rim(np.roll(rim.corners[:-1], -first, axis=0))
    inner, landing, lit = (near(rim.middles, x) for x in (whole, ways, plate.lit))
    if not landing.any():
        return None
    cuts = _cuts(plate, rim, inner, landing)
    areas = rim.area_before(cuts)
    areas[0], areas[-1] = 0.0, rim.area
    kinds = np.flatnonzero(np.array(counts))
    least, most = plate.least * (1 - _LOOSE), plate.most * (1 + _LOOSE)
    between = areas - areas[:, None]
    a, b = np.nonzero(
        (between > least[kinds].min())
        & (between < most[kinds].max())
        & (cuts.start - cuts.start[:, None] >= plate.door)
        & (cuts.end <= cuts.end[:, None] + 1e-6)
    )
    door = _door_walls(plate, rim, landing, cuts.start[a], cuts.start[b])
    a, b, door = a[door > 0], b[door > 0], door[door > 0]
    area = areas[b] - areas[a]
    front = rim.sum_to(cuts.end, lit * rim.lengths)
    bends = _running_turns(rim, lit)[rim.edge(cuts.end)]
    turned = np.clip((bends[a] - bends[b]) / (math.pi / 2), -1, 3)
    lit_wall = front[a] - front[b]
    useful = lit_wall - _CORNER_ROOM * np.maximum(turned, -_INNER_CORNER * turned)
    walls = np.hypot(*np.diff(cuts.points, axis=1).T).sum(axis=0)
    around = cuts.start - cuts.end
    ratio = (around[b] - around[a] + walls[a] + walls[b]) / (4 * np.sqrt(area))
    shared = (cuts.cost[a] + cuts.cost[b]) / 2
    shared += _LONG_RIM * np.maximum(0, ratio - _EASY_RIM)
    shared += _DEEP * np.clip(area / np.maximum(lit_wall, 1) - _EASY_DEPTH, 0, _DEEPEST)
    fits = (area[:, None] > least[kinds]) & (area[:, None] < most[kinds])
    n, kind = np.nonzero(fits)
    kind, area = kinds[kind], area[n]
    beyond = (
        np.maximum(plate.least[kind] / area, area / plate.most[kind]) - _NEAR_A_LIMIT
    )
    short = np.maximum(0, plate.fronts[kind] * plate.caution[kind] - useful[n])
    cost = shared[n] + _SHORT_FRONT * short * (1 + short)
    cost += np.where(beyond > 0, INVALID + _OFF_LIMITS * beyond, 0)
    spare = plate.fronts[kind] == 0
    cost += np.where(spare, 0, _OFF_TARGET * (area / plate.targets[kind] - 1) ** 2)
    marks = np.column_stack([area, lit_wall[n], door[n]])
    for shell in plate.refused:
        cost += INVALID * ((kind == shell.kind) & alike(marks, shell))
    return _Band(rim, cuts, areas, a[n], b[n], kind, cost, marks) if len(n) else None


def _door_walls(
    plate: Plate, rim: Rim, landing: Bools, starts: Floats, ends: Floats
) -> Floats:
    """Return each flat's longest wall on the landing, or 0 if no door fits there."""
    longest, tight = np.zeros(len(starts)), plate.door - _TIGHT_DOOR
    for edge in np.flatnonzero(landing & (rim.lengths >= tight)):
        wall = rim.places[edge : edge + 2]
        longest = np.maximum(longest, np.clip(ends, *wall) - np.clip(starts, *wall))
    only_an_end = rim.lengths[landing].max() < LANDING
    return np.where(longest >= (tight if only_an_end else plate.door), longest, 0.0)


def _running_turns(rim: Rim, lit: Bools) -> Floats:
    return np.cumsum(rim.turns * (lit & np.roll(lit, 1)))


def _cuts(plate: Plate, rim: Rim, inner: Bools, landing: Bools) -> Cuts:
    """Return the cuts from the circulation outwards, between the band's two ends."""
    edges = np.nonzero(inner)[0]
    last = rim.places[edges[-1] + 1]
    found = [rim.straight_cuts(edges, _STEP), *_kneed(rim, inner, landing)]
    found += _round_inner_corners(rim, inner, landing)
    cuts = Cuts(*map(np.concatenate, zip(*found)))
    cuts = rim.priced(cuts.only(cuts.end > last + 0.01), plate.windows)
    ends = rim.point(np.array([[0.0] * 3, [last] * 3]))
    return Cuts(
        np.concatenate([[0], cuts.start, [last]]),
        np.concatenate([[rim.length], cuts.end, [last]]),
        np.concatenate([ends[:1], cuts.points, ends[1:]]),
        np.concatenate([[0], cuts.cost, [0]]),
    )


def _kneed(rim: Rim, inner: Bools, landing: Bools) -> Iterator[Cuts]:
    """Yield cuts that go on from a landing's corner and then turn to the facade.

    They let a flat be wider than its stretch of the landing.
    """
    corners = (rim.turns < -SQUARE_TURN) & inner & np.roll(inner, 1)
    for n in np.nonzero(corners & (landing | np.roll(landing, 1)))[0]:
        point = rim.corners[n]
        for way, edge in ((rim.directions[n - 1], n - 1), (-rim.directions[n], n)):
            room = rim.hits(point[None], way[None])[0][0] - ROOM_WIDTH
            legs = np.arange(_KNEE_STEP, min(room, _LONGEST_LEG), _KNEE_STEP)
            if len(legs) and landing[edge]:
                ones = np.ones((len(legs), 1))
                cuts = rim.cuts(
                    np.full(len(legs), rim.places[n]),
                    ones * point,
                    point + legs[:, None] * way,
                    ones * left_of(rim.directions[edge]),
                )
                leg, beyond = np.hypot(*np.diff(cuts.points, axis=1).T)
                behind = rim.hits(
                    cuts.points[:, 1], -ones[: len(leg)] * left_of(rim.directions[edge])
                )[0]
                thin = np.minimum(beyond, behind) < ROOM_AND_HALL
                yield cuts._replace(cost=cuts.cost + _KNEE + _THIN_TAIL * leg * thin)


def _round_inner_corners(rim: Rim, inner: Bools, landing: Bools) -> Iterator[Cuts]:
    """Yield cuts that let two flats share the dark floor behind an inner corner."""
    legs = np.arange(2 * _KNEE_STEP, _LONGEST_LEG, _KNEE_STEP)
    for n in np.nonzero((rim.turns < -_BLUNT_TURN) & ~inner & ~np.roll(inner, 1))[0]:
        corner = rim.corners[n]
        for edge in np.nonzero(landing & (rim.lengths > 2 * ROOM_WIDTH))[0]:
            along, normal = rim.directions[edge], left_of(rim.directions[edge])
            at, depth = np.array([along, normal]) @ (corner - rim.corners[edge])
            starts = np.concatenate([at - legs, at + legs])
            starts = starts[(starts >= 0) & (starts <= rim.lengths[edge])]
            if not (len(starts) and ROOM_WIDTH < depth < 2 * _LONGEST_LEG):
                continue
            points = rim.corners[edge] + starts[:, None] * along
            knees, ones = points + depth * normal, np.ones(len(starts))
            clear = rim.hits(points, ones[:, None] * normal)[0] > depth + ROOM_WIDTH
            paths = np.stack([points, knees, ones[:, None] * corner], axis=1)
            places = rim.places[edge] + starts, ones * rim.places[n]
            yield Cuts(*places, paths, ones * _KNEE).only(clear)


def _best_path(
    plate: Plate, bands: list[_Band], counts: np.ndarray
) -> list[tuple[_Band, int]] | None:
    """Return a flat after the other through all bands, using up the counts exactly."""
    offsets = np.cumsum([0, *(len(band.areas) - 1 for band in bands)])
    before = np.cumsum([0, *(band.rim.area for band in bands)])
    first = np.concatenate([b.first + o for b, o in zip(bands, offsets)])
    second = np.concatenate([b.second + o for b, o in zip(bands, offsets)])
    kind = np.concatenate([band.kind for band in bands])
    cost = np.concatenate([band.cost for band in bands])
    left = before[-1] - np.concatenate(
        [*(band.areas[:-1] + s for band, s in zip(bands, before)), before[-1:]]
    )
    rows = np.searchsorted(first, np.arange(len(left) + 1))
    leaving = np.nonzero(np.diff(rows))[0]
    # The least cost from each cut on, in exactly so many flats of any kinds.
    to_go = [np.append(np.full(len(left) - 1, np.inf), 0.0)]
    for _ in range(counts.sum() - 1):
        least = np.full(len(left), np.inf)
        least[leaving] = np.minimum.reduceat(cost + to_go[-1][second], rows[leaving])
        to_go.append(least)
    digits = np.random.default_rng(0).integers(1, 2**40, len(counts)) * len(left)
    at, spent, stock = np.zeros(1, int), np.zeros(1), counts[None]
    steps = []
    for remaining, hope in reversed(list(enumerate(to_go))):
        many = rows[at + 1] - rows[at]
        state = np.repeat(np.arange(len(at)), many)
        flat = np.arange(len(state)) + np.repeat(rows[at] - many.cumsum() + many, many)
        able = (stock[state, kind[flat]] > 0) & np.isfinite(hope[second[flat]])
        state, flat = state[able], flat[able]
        if not len(flat):
            return None
        total = spent[state] + cost[flat]
        rank = total + hope[second[flat]]
        if remaining:
            wanted = (stock @ plate.targets)[state] - plate.targets[kind[flat]]
            rank += _OFF_TARGET * remaining * (left[second[flat]] / wanted - 1) ** 2
        order = np.argsort(rank, kind="stable")[: 8 * _BEAM]
        key = ((stock @ digits)[state] - digits[kind[flat]] + second[flat])[order]
        kept = order[np.sort(np.unique(key, return_index=True)[1])[:_BEAM]]
        state, flat = state[kept], flat[kept]
        at, spent, stock = second[flat], total[kept], stock[state]
        stock[np.arange(len(flat)), kind[flat]] -= 1
        steps.append((state, flat))
    owners = [(band, len(band.first)) for band in bands]
    path, best = [], 0
    for state, flat in reversed(steps):
        number, best = int(flat[best]), state[best]
        for band, size in owners:
            if number < size:
                path.append((band, number))
                break
            number -= size
    return path[::-1]


def _between(band: _Band, a: int, b: int) -> Polygon | None:
    rim, cuts = band.rim, band.cuts
    ring = [
        cuts.points[a, ::-1],
        rim.stretch(cuts.start[a], cuts.start[b]),
        cuts.points[b],
        rim.stretch(cuts.end[b], cuts.end[a]),
    ]
    found = [p for p in parts(Polygon(np.vstack(ring)).buffer(0)) if p.area > 1e-3]
    if len(found) != 1 or abs(found[0].area - band.areas[b] + band.areas[a]) > 0.01:
        return None
    # A cut that runs along a wall leaves a spike of no width.
    whole = parts(without_slivers(found[0], _SPIKE))
    return whole[0].simplify(1e-5) if len(whole) == 1 else None


def _flaws(plate: Plate, shell: Shell, ways: shapely.Geometry) -> float:
    """Price what the sweep cannot see: nooks, dark floor, and a long way in."""
    shape = shell.shape
    roomy = without_slivers(shape, ROOM_WIDTH)
    flaw = _NARROW * max(0.0, 1 - roomy.area / shape.area)
    if len(parts(roomy)) != 1:
        flaw += _IN_PIECES
    if not plate.fronts[shell.kind]:
        return float(flaw)
    lit = plate.lit.intersection(grown(shape, 0.01))
    light = shape.intersection(
        lit.buffer(_DAYLIGHT_REACH, cap_style="flat", join_style="bevel")
    )
    dark = 1 - light.area / shape.area
    flaw += _DARK * dark + _TOO_DARK * max(0.0, dark - _SERVICES)
    # A tail too thin for a room beside a hall holds one room, whatever its facade.
    body = grown(grown(shape, -ROOM_AND_HALL / 2), ROOM_AND_HALL / 2 + 0.01)
    tail = lit.difference(body).length
    short = plate.fronts[shell.kind] - (lit.length - max(0.0, tail - ROOM_AND_HALL))
    flaw += _SHORT_FRONT * min(max(0.0, short), max(0.0, tail - ROOM_AND_HALL))
    if lit.convex_hull.area < _FLAT_FRONT * shape.area:
        flaw += _ONE_ASPECT
    aside = shape.centroid.distance(ways) - 0.5 * math.sqrt(shape.area)
    return float(flaw + _DOOR_ASIDE * max(0.0, aside))
