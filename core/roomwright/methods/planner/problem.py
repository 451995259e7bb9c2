"""Write a storey and its customs into the tables that the compiled search reads."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from ...geometry.outside import street_side
from ...geometry.shapes import shape_walls
from ...geometry.walls import QUARTER, along, length_of, middle, sides, walls_of
from ...model.escape import limits_of, people_on
from ...model.flights import least_stair
from ...model.geometry import Segment, bounds
from ...model.room import COMPASS
from .context import Context
from .kernel import records as r
from .lattice import SKIN, Lattice
from .needs import CROWDED, SPARE_LENGTH, SPARE_WALK, Needs
from .pair_rows import write_links, write_pairs
from .room_rows import lobby_width, write_rooms

_SET_BACK = 0.4  # of the cost of a yard, for one that is a roof
_KEPT = 1.0  # metres that a cut moves for a wall that stays
_NEEDLESS = 3.0  # times the cost of a corridor, on an open floor
_BELOW = 1.0  # of a corner's pull, for a wall of the storey below


@dataclass(frozen=True, eq=False)
class Posed:
    """A storey that is ready to be searched. A free outline has no lattice."""

    needs: Needs
    lattice: Lattice | None
    problem: r.Problem


def posed(needs: Needs, lattice: Lattice | None, around: Context) -> Posed:
    """Return the problem of some rooms on a lattice, or on open ground."""
    programme, problem = needs.programme, r.blank(r.Problem)
    yards = lattice is None or around.yards
    problem.bodies, problem.rooms = needs.bodies, needs.count
    problem.need_count = len(needs.spaces) + yards
    problem.yard = len(needs.spaces) if yards else r.NONE
    spares = 3 + needs.bodies // 5 + yards
    if needs.customs.on_corridors:
        spares += 12 + needs.bodies // 10 + 6 * yards
    problem.pieces = min(needs.count + spares, r.MOST_PIECES)
    problem.handle = 2 * problem.pieces
    problem.free, problem.rectangular = lattice is None, programme.rectangular
    problem.module = programme.module or 0.0
    problem.door = programme.door_width + SPARE_LENGTH / 2 * (not problem.module)
    problem.passage, problem.wide_passage = needs.passage, needs.wide_passage
    problem.floor = needs.area
    problem.lot[:] = programme.lot or (math.inf, math.inf)
    angle = lattice.site.angle if lattice else 0.0
    facing = (programme.side_faced(angle + QUARTER * (n + 2)) for n in range(4))
    problem.sides[:] = [COMPASS.index(side) for side in facing]
    if lattice:
        _write_site(problem, needs, lattice, around)
    if needs.customs.on_corridors and programme.needs_access:
        problem.gauge = _gauge(needs, problem.floor if not yards else None)
    _write_weights(problem, needs)
    _write_ways(problem, needs, lattice)
    _write_storeys(problem, needs, lattice, around)
    write_rooms(problem, needs, lattice)
    write_pairs(problem, needs)
    write_links(problem, needs)
    return Posed(needs, lattice, problem)


def _gauge(needs: Needs, floor: float | None) -> float:
    """Return the width of corridor that takes up the floor which the rooms leave."""
    if floor is None or needs.programme.corridor_width or needs.programme.module:
        return needs.wide_passage
    listed = needs.aim[: needs.bodies] @ needs.typed({"corridor"})[: needs.bodies]
    length = floor / (2 * needs.band + needs.wide_passage)
    width = float(floor - needs.area + listed) / length
    return float(min(max(width, needs.wide_passage), 2 * needs.wide_passage))


def _write_weights(problem: r.Problem, needs: Needs) -> None:
    for name, weight in needs.customs.weights.items():
        setattr(problem.weights, name, weight)
    if needs.customs.on_corridors:  # they weigh as much against each room
        problem.weights.hallways *= needs.bodies
    if problem.yard != r.NONE or needs.open_floor is not None:
        problem.weights.hallways = needs.customs.built_hallway * problem.floor
    if needs.open_floor is not None:
        problem.weights.hallways *= _NEEDLESS
    if problem.yard != r.NONE and not problem.free:
        problem.weights.yard *= _SET_BACK
        problem.weights.outer_wall *= _SET_BACK
    odds = {**needs.customs.odds, **({} if problem.free else {"outline": 0})}
    sums = np.cumsum([odds.get(move, 0.0) for move in r.MOVES])
    problem.weights.odds[:] = (sums / sums[-1]).tolist()


def _write_site(
    problem: r.Problem, needs: Needs, lattice: Lattice, around: Context
) -> None:
    site = lattice.site
    areas = {r.OFF_CORE: around.off_core, r.IN_CORE: around.in_core}
    lattice.write(problem, {channel: area for channel, area in areas.items() if area})
    problem.floor = sum(sheet.floor.area for sheet in lattice.sheets)
    problem.bent, problem.has_outdoor = lattice.bent, bool(site.to_outdoor)
    problem.origin[:] = bounds(site.envelope.outline)[:2]
    hull = Polygon(site.envelope.outline).convex_hull
    problem.diagonal = math.hypot(*sides(tuple(hull.exterior.coords[:-1])))
    below, kept = map(lattice.segments, (around.walls, around.kept))
    problem.stacked = bool(below)
    problem.kept_count = r.fill(problem.kept, [(*start, *end) for start, end in kept])
    for axis in (0, 1):
        guides = list(lattice.guides(axis, needs.customs.guide))
        guides += _lines_along(below, axis, _BELOW * needs.customs.guide)
        guides += _lines_along(kept, axis, _KEPT)
        problem.guide_count[axis] = r.fill(problem.guides[axis], sorted(guides))
    ducts = lattice.boxes(map(Polygon, site.envelope.ducts))
    problem.duct_count = r.fill(problem.ducts, ducts)
    problem.pipe_count = r.fill(problem.pipes, ducts + lattice.boxes(around.pipes))
    windows = lattice.boxes(map(LineString, site.unbroken))
    problem.window_count = r.fill(problem.windows, windows)
    problem.station_count = r.fill(problem.stations, list(_stations(lattice)))
    marks = [
        (_inset(wall), needs.bodies + n)
        for n, walls in enumerate(lattice.beside)
        for wall in walls
    ]
    problem.mark_count = r.fill(problem.marks, marks)
    contacts, walls = [], [shape_walls(shape) for shape in lattice.given]
    for a in range(len(walls)):
        for b in range(a):
            for wall in along(walls[a], walls[b]):
                ends, length = (needs.bodies + a, needs.bodies + b), math.dist(*wall)
                (box,) = lattice.boxes([shapely.Point(middle(wall))])
                contacts.append((ends, (0, 0), length, length, box[:2]))
    problem.given_contact_count = r.fill(problem.given_contacts, contacts)


def _write_storeys(
    problem: r.Problem, needs: Needs, lattice: Lattice | None, around: Context
) -> None:
    """Say what the other storeys need of this one."""
    cores = (n for n, s in enumerate(needs.spaces[: needs.bodies]) if s.core)
    stairs = [n for n in cores if needs.spaces[n].is_stair]
    problem.by_stairs_alone = around.next_floor > 0 and len(stairs) > 1
    others = around.next_floor and needs.customs.main_body
    problem.main_stair = stairs[0] if stairs and others else r.NONE
    problem.next_floor = around.next_floor
    if lattice and others:
        shared = lattice.site.floor.difference(around.off_core)
        problem.shared_floor[:] = lattice.boxes([shared or lattice.site.floor])[0]


def _lines_along(walls: Iterable[Segment], axis: int, pull: float) -> list[Any]:
    return [
        (start[axis], tuple(sorted((start[1 - axis], end[1 - axis]))), pull, 0)
        for start, end in walls
        if abs(start[axis] - end[axis]) < SKIN
    ]


def _inset(wall: Segment) -> tuple[float, ...]:
    """Return a wall moved a little to its left, so that one piece holds it."""
    (ax, ay), (bx, by) = wall
    dx, dy = ((b - a) * SKIN / 2 / math.dist(*wall) for a, b in ((ax, bx), (ay, by)))
    return ax - dy, ay + dx, bx - dy, by + dx


def _stations(lattice: Lattice) -> Iterable[Any]:
    for number, (sheet, start) in enumerate(zip(lattice.sheets, lattice.starts)):
        if sheet.frame:
            end = sheet.flat(sheet.floor).bounds[2]
            for x in np.linspace(start, end, 16 if sheet.frame.bent else 1, False):
                local = np.array([[x, 0.0], [x + 1, 0.0]]) - (sheet.shift, 0)
                origin, ahead = sheet.frame.world(local)
                yield x, origin, ahead - origin, number


def _write_ways(problem: r.Problem, needs: Needs, lattice: Lattice | None) -> None:
    programme = needs.programme
    problem.needs_access, problem.max_travel = (
        programme.needs_access,
        programme.max_travel,
    )
    problem.at_ground = programme.levels[0] == programme.entrance_level
    stairs = [n for n, space in enumerate(needs.spaces) if space.leads_up]
    stairs.sort(key=lambda n: not needs.spaces[n].is_stair)
    problem.start = stairs[0] if stairs and not problem.at_ground else r.NONE
    problem.stairs_lead_out = not (problem.at_ground and stairs)
    door = programme.door_width
    problem.front_door, problem.front_at[:] = (
        door + SPARE_LENGTH / 2,
        (math.inf, math.inf),
    )
    if needs.customs.on_corridors and needs.entrance is not None:
        wide = lobby_width(needs.aim[needs.entrance])
        problem.front_door = max(wide, 1.5 * door)
    if lattice and (entrance := lattice.site.envelope.entrance):
        most = length_of(lattice.site.front)
        problem.front_door = min(
            problem.front_door, 0.9 * most if most < 2 * door else most - SPARE_LENGTH
        )
        problem.front_at[:] = lattice.boxes([shapely.Point(middle(entrance))])[0][:2]
    if lattice and problem.at_ground:
        shell = lattice.site.envelope
        exits = lattice.boxes(map(LineString, shell.exits))
        problem.given_exit_count = r.fill(problem.given_exits, exits)
        if shell.entrance and not along([shell.entrance], walls_of(shell.outline)):
            problem.at_ground = False  # a tenant's floor, which is entered from a core
    limits = limits_of(programme)
    if problem.gauge or programme.max_travel < math.inf:
        people = people_on(programme, programme.levels[0]) * CROWDED
        problem.exits_wanted = limits.ways_out(people)
        if not problem.at_ground:  # no more can be had
            ways = sum(s.is_stair for s in needs.spaces) + problem.given_exit_count
            ways += problem.start == r.NONE
            problem.short_of_exits = ways < problem.exits_wanted
            problem.exits_wanted = min(problem.exits_wanted, max(ways, 1))
        problem.longest_walk = SPARE_WALK * limits.longest_walk
        problem.longest_dead_end = limits.dead_end
    problem.open_stairs = programme.use == "home"
    # Between two others, a storey would need a landing at each end of a straight one.
    straight = len(programme.whole.levels) <= 2 or not problem.open_stairs
    form = "quarter-turn" if straight else "half-turn"
    problem.straight_stair[:] = least_stair(programme, form)
    problem.turning_stair[:] = least_stair(programme, "half-turn")
    problem.street = list(problem.sides).index(COMPASS.index(street_side(programme)))
