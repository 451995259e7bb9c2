"""The cost of a storey as a whole: all pieces, their contacts, ways and groups."""

from __future__ import annotations

import math

from ....model.constants import SAME_WIDTH
from ....search.linking import linked
from .boxes import centre, hull, placed, read, write
from .contacts import find_contacts, price_links, price_walls, stands
from .escape import price_escape
from .home import home_flaws, stair_flaws
from .records import NONE, Problem, Tree, Work
from .rooms import PER_METRE, penalty
from .ways import price_ways

_ALL_HALLWAY = 100.0  # by the share of the floor that they take beyond the most
_EASY_OUTLINE = 2.0  # length over depth
_COUNT, _X, _Y, _AREA = range(4, 8)  # what is kept of a group, after the box round it


@linked
def urgency_of(problem: Problem, tree: Tree, n: int) -> float:
    """Return the weight of a piece's musts: that of its room, or else its own."""
    room = tree.nodes[n].room
    return tree.nodes[room if room < problem.rooms else n].urgency


@linked
def storey_cost(
    problem: Problem, tree: Tree, work: Work, weight: float, limit: float
) -> tuple[float, float, float]:
    """Return the fields of `Cost` for a tree whose pieces are priced.

    It ends early once the cost, at this weight of the musts, is seen to pass a limit.
    """
    find_contacts(problem, tree, work)
    price_walls(problem, tree, work)
    first = price_ways(problem, tree, work)
    price_links(problem, tree, work)
    if problem.weights.odd_copy:
        _price_copies(problem, tree, work)
    if problem.group_count:
        _price_groups(problem, tree, work)
    missed, flaws = _outline_cost(problem, tree) if problem.free else (0.0, 0.0)
    if problem.weights.far_from_bath:
        flaws += home_flaws(problem, tree) + stair_flaws(problem, tree, work)
    cost = _summed(problem, tree, work, (missed, flaws))
    if first == NONE or not problem.exits_wanted or weight * cost[1] + cost[2] > limit:
        return cost
    flaws += price_escape(problem, tree, work, first)
    return _summed(problem, tree, work, (missed, flaws))


@linked
def _summed(
    problem: Problem, tree: Tree, work: Work, whole: tuple[float, float]
) -> tuple[float, float, float]:
    """Add the pieces' penalties and flaws to those of the whole."""
    missed, urged, flaws = whole[0], whole[0], whole[1]
    floor = corridors = 0.0
    for n in range(problem.pieces):
        piece, visit = tree.nodes[n], work.visits[n]
        if piece.used or n < problem.rooms:
            flaws += piece.flaws + visit.flaws
            own = piece.missed + visit.missed
            if own > 0:
                missed += own
                urged += own * urgency_of(problem, tree, n)
            if piece.room != problem.yard:
                floor += piece.area
                corridors += piece.area * (piece.room >= problem.rooms)
    beyond = corridors / (floor + 1) - problem.weights.most_hallways
    return missed, urged, flaws + _ALL_HALLWAY * max(beyond, 0.0)


@linked
def _outline_cost(problem: Problem, tree: Tree) -> tuple[float, float]:
    """A free outline is compact, and within the lot."""
    west, south, east, north = read(tree.nodes[problem.handle].box)
    width, depth, weights = east - west, north - south, problem.weights
    stretched = max(max(width / depth, depth / width) - _EASY_OUTLINE, 0.0)
    flaws = 2 * weights.outer_wall * (width + depth)
    excess = max(width - problem.lot[0], 0.0) + max(depth - problem.lot[1], 0.0)
    return penalty(excess), flaws + weights.long_outline * stretched**2


@linked
def _price_copies(problem: Problem, tree: Tree, work: Work) -> None:
    """Copies have the width that most of them have: Boyer and Moore's majority vote."""
    needs, visits = problem.needs, work.visits
    for n in range(problem.bodies):
        work.votes[needs[n].kind][1] = 0.0
    for n in range(problem.bodies):
        if needs[n].plain:
            vote = work.votes[needs[n].kind]
            if not vote[1]:
                vote[0] = visits[n].clear
            vote[1] += (
                1 if abs(visits[n].clear - vote[0]) <= SAME_WIDTH * vote[0] else -1
            )
    for n in range(problem.bodies):
        width = work.votes[needs[n].kind][0]
        if needs[n].plain and abs(visits[n].clear - width) > SAME_WIDTH * width:
            visits[n].flaws += problem.weights.odd_copy


@linked
def _price_groups(problem: Problem, tree: Tree, work: Work) -> None:
    """A group's rooms lie close to their middle, and within its greatest size."""
    for group in range(problem.group_count):
        sums = work.groups[group]
        sums[_COUNT] = sums[_X] = sums[_Y] = sums[_AREA] = 0.0
    for n in range(problem.pieces):
        piece = tree.nodes[n]
        group = problem.needs[piece.room].group
        if group != NONE and piece.room < problem.rooms and stands(problem, tree, n):
            sums, box = work.groups[group], read(piece.box)
            x, y, _ = placed(problem, centre(box))
            write(sums, hull(read(sums), box) if sums[_COUNT] else box)
            sums[_COUNT] += 1
            sums[_X] += x
            sums[_Y] += y
            sums[_AREA] += piece.area
    for n in range(problem.rooms):
        group = problem.needs[n].group
        if group == NONE or not work.groups[group][_COUNT]:
            continue
        sums, limit = work.groups[group], problem.group_sizes[group]
        x, y, _ = placed(problem, centre(read(tree.nodes[n].box)))
        away = abs(x - sums[_X] / sums[_COUNT]) + abs(y - sums[_Y] / sums[_COUNT])
        visit = work.visits[n]
        visit.flaws += problem.weights.scattered_group * away / math.sqrt(sums[_AREA])
        width, depth = sums[2] - sums[0], sums[3] - sums[1]
        excess = max(min(width, depth) - limit[0], 0.0)
        excess += max(max(width, depth) - limit[1], 0.0)
        visit.missed += penalty(3 * PER_METRE * excess) / sums[_COUNT]
