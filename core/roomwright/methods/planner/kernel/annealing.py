"""Simulated annealing of slicing trees, a population at a time.

Annealing slicing trees is the floorplanning method of Wong and Liu, "A new algorithm
for floorplan design" (23rd Design Automation Conference, 1986, pp. 101-107). Here the
worst layouts drop out, or give way to copies of the best, as the temperature falls.
Musts are penalties, and those that stay missed weigh ever more: Morris's breakout
method (1993).
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....search.arrays import Bools, Floats
from ....search.compiled import compiled
from ....search.linking import linked
from .boxes import read
from .chance import random
from .moves import change
from .pieces import measure
from .records import Cost, Problem, Tree, Work
from .rooms import piece_cost
from .slicing import add_up, lay_out, touch
from .storey import storey_cost, urgency_of

# The columns of a schedule, which has a row for each sweep over the population.
TEMPERATURE, PENALTY, MOVES, ALIVE, COPIED, IMPATIENCE, FOCUS = range(7)
_FEW_VALID, _RAISED, _LOWERED = 0.1, 1.1, 0.9  # how the penalty adapts
_MOST_URGENT, _FORGETTING = 8.0, 0.97
_LEAST_SHARE = 0.3  # of its aim, that a squeezed room goes on asking for
INVALID, _PER_PENALTY = 1e4, 10.0


@linked
def rank(cost: Cost) -> float:
    """Less is better; any layout that meets the musts is before all that do not."""
    return INVALID * (cost.missed > 0) + _PER_PENALTY * cost.missed + cost.flaws


@compiled
def anneal(
    problem: Problem,
    trees: Sequence[Tree],
    best: Sequence[Tree],
    work: Work,
    schedule: Floats,
    halt: Bools,
) -> None:
    """Anneal trees, and keep the best layout that each place among them has held."""
    _run(problem, trees, best, work, schedule, halt)


@linked
def _run(
    problem: Problem,
    trees: Sequence[Tree],
    best: Sequence[Tree],
    work: Work,
    schedule: Floats,
    halt: Bools,
) -> None:
    alive, pressure = len(trees) - 1, 1.0
    for n in range(alive):
        _start(problem, trees[n], work)
        _copy(problem, trees[n], best[n])
    for sweep in range(len(schedule)):
        row, valid = schedule[sweep], 0
        penalty, work.focus = row[PENALTY] * pressure, row[FOCUS]
        while alive > row[ALIVE]:
            alive -= 1
            worst = _ranked(trees, alive + 1, penalty, math.inf, -1.0)
            _copy(problem, trees[alive], trees[worst])
        for n in range(alive):
            tree = trees[n]
            _look_back(problem, tree, work, row[IMPATIENCE])
            for _ in range(int(row[MOVES])):
                accepted = _try(problem, tree, work, row[TEMPERATURE], penalty)
                if accepted and not tree.cost.missed:
                    _keep(problem, tree, best[n])
                if halt[0]:  # among many rooms, one sweep takes minutes
                    break
            _keep(problem, tree, best[n])
            valid += tree.cost.missed == 0
            if halt[0]:
                return
        _cull(problem, trees, alive, int(row[COPIED]), penalty)
        if sweep > len(schedule) / 4 and not row[IMPATIENCE]:
            pressure *= _RAISED if valid < _FEW_VALID * alive else _LOWERED
            pressure = max(1.0, pressure)


@linked
def _begin_move(work: Work) -> None:
    work.move += 1
    work.touched_count = 0


@linked
def _start(problem: Problem, tree: Tree, work: Work) -> None:
    """Lay out and price all of a tree."""
    _begin_move(work)
    for n in range(problem.handle):
        if tree.nodes[n].used:
            touch(tree, work, n)
    lay_out(problem, tree, work)
    measure(problem, tree, work)
    _price_pieces(problem, tree, work, 0.0)
    _accept(problem, tree, work, storey_cost(problem, tree, work, 1.0, math.inf), 1.0)


@linked
def _look_back(problem: Problem, tree: Tree, work: Work, impatience: float) -> None:
    """List the pieces that miss a must, and weigh their musts more."""
    work.troubled_count = 0
    for n in range(problem.pieces):
        if tree.nodes[n].troubled and (tree.nodes[n].used or n < problem.rooms):
            work.troubled[work.troubled_count] = n
            work.troubled_count += 1
    if not impatience:
        return
    for n in range(problem.pieces):
        piece = tree.nodes[n]
        piece.urgency = 1 + _FORGETTING * (piece.urgency - 1)
    for k in range(work.troubled_count):
        n = work.troubled[k]
        room = tree.nodes[n].room
        piece = tree.nodes[room if room < problem.rooms else n]
        rise = impatience / math.sqrt(work.troubled_count)
        piece.urgency = min(piece.urgency + rise, _MOST_URGENT)
    if tree.cost.missed:
        _begin_move(work)
        measure(problem, tree, work)
        tree.cost.urged = storey_cost(problem, tree, work, 1.0, math.inf)[1]


@linked
def _try(
    problem: Problem, tree: Tree, work: Work, temperature: float, penalty: float
) -> bool:
    """Make a move, and undo it unless Metropolis's rule accepts it."""
    _begin_move(work)
    change(problem, tree, work)
    if not work.touched_count:
        return False
    lay_out(problem, tree, work)
    if _same_pieces(problem, tree, work):
        return False  # another tree of the same layout, from which to go on
    measure(problem, tree, work)
    # Drawn first, the threshold lets most trials end before the storey is priced.
    allowed = -temperature * math.log(1 - random(work))
    if _price_pieces(problem, tree, work, penalty) < allowed:
        limit = penalty * tree.cost.urged + tree.cost.flaws + allowed
        cost = storey_cost(problem, tree, work, penalty, limit)
        if penalty * cost[1] + cost[2] < limit:
            _accept(problem, tree, work, cost, penalty)
            return True
    for k in range(work.touched_count):
        tree.nodes[work.touched[k]] = work.saved[k]
    return False


@linked
def _same_pieces(problem: Problem, tree: Tree, work: Work) -> bool:
    for k in range(work.touched_count):
        if work.touched[k] < problem.pieces:
            now, before = tree.nodes[work.touched[k]], work.saved[k]
            if now.used != before.used or read(now.box) != read(before.box):
                return False
            if now.turned != before.turned or now.gauge != before.gauge:
                return False
    return True


@linked
def _price_pieces(problem: Problem, tree: Tree, work: Work, penalty: float) -> float:
    """Price the touched pieces; return the least by which the cost may have risen."""
    weights = problem.weights
    rise = -weights.hope - weights.far_hope * tree.borne
    for k in range(work.touched_count):
        n, before = work.touched[k], work.saved[k]
        if n >= problem.pieces:
            continue
        piece, weight = tree.nodes[n], penalty * urgency_of(problem, tree, n)
        if piece.used:
            piece.missed, piece.flaws = piece_cost(problem, tree, n)
            rise += weight * piece.missed + piece.flaws
        if before.used:
            rise -= weight * before.missed + before.flaws
            rise -= (1 - weights.far_hope) * before.borne
    return rise


@linked
def _accept(
    problem: Problem,
    tree: Tree,
    work: Work,
    cost: tuple[float, float, float],
    penalty: float,
) -> None:
    """Keep the layout just priced, and let shares follow the areas that pieces got."""
    tree.cost.missed, tree.cost.urged, tree.cost.flaws = cost
    tree.borne = 0.0
    for n in range(problem.pieces):
        piece, visit = tree.nodes[n], work.visits[n]
        piece.troubled = piece.missed + visit.missed > 0
        piece.borne = max(visit.flaws, 0.0) + visit.credit
        if visit.missed:
            piece.borne += penalty * urgency_of(problem, tree, n) * visit.missed
        tree.borne += piece.borne - visit.credit
    for k in range(work.touched_count):
        n = work.touched[k]
        piece = tree.nodes[n]
        if n >= problem.pieces or not piece.used:
            continue
        need, area = problem.needs[piece.room], max(piece.area, 0.01)
        if (piece.gauge or need.yard) and n >= problem.rooms:
            piece.share = area
        elif problem.weights.settling:
            area = max(area, _LEAST_SHARE * need.aim * (n < problem.bodies))
            piece.share += problem.weights.settling * (area - piece.share)
    add_up(problem, tree, work)
    for k in range(work.touched_count):
        tree.nodes[work.touched[k]].dirty = False


@linked
def _ranked(
    trees: Sequence[Tree], count: int, penalty: float, after: float, sign: float
) -> int:
    """Return the cheapest tree that is dearer than a cost; with -1, the reverse."""
    found, least = -1, math.inf
    for n in range(count):
        cost = sign * _price(trees[n], penalty)
        if sign * after < cost < least:
            found, least = n, cost
    return found


@linked
def _price(tree: Tree, penalty: float) -> float:
    return penalty * tree.cost.missed + tree.cost.flaws


@linked
def _cull(
    problem: Problem, trees: Sequence[Tree], alive: int, count: int, penalty: float
) -> None:
    """Put copies of the best trees in the places of the worst."""
    given = -math.inf
    for _ in range(count):
        good = _ranked(trees, alive, penalty, given, 1.0)
        bad = _ranked(trees, alive, penalty, math.inf, -1.0)
        if good < 0 or _price(trees[good], penalty) >= _price(trees[bad], penalty):
            return
        given = _price(trees[good], penalty)
        _copy(problem, trees[good], trees[bad])


@linked
def _keep(problem: Problem, tree: Tree, best: Tree) -> None:
    if rank(tree.cost) < rank(best.cost):
        _copy(problem, tree, best)


@linked
def _copy(problem: Problem, source: Tree, target: Tree) -> None:
    target.cost.missed, target.cost.urged = source.cost.missed, source.cost.urged
    target.cost.flaws, target.borne = source.cost.flaws, source.borne
    for n in range(problem.handle + 1):
        target.nodes[n] = source.nodes[n]
