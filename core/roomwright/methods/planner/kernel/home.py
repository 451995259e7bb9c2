"""What a home minds as a whole: its bathrooms, its balcony, and where its stair is.

A house is searched one storey at a time, so the first answers for the others. It has
a main body of their size, and a stair that suits the bedrooms round its head.
"""

from __future__ import annotations

import math

from ....model.geometry import Box
from ....search.linking import linked
from .boxes import TINY, centre, gap, read
from .records import NONE, OUTDOOR, Node, Problem, Tree, Work
from .rooms import held

_NEAR_BATH = 1.5  # metres from a bedroom
_BALCONY_ELSEWHERE = 0.7  # than at the living room
_PLAY = 0.06  # share by which a storey's rooms will fill a larger or smaller floor
_CENTRAL = 1.2  # metres from the middle of the main body
_ROOM_DEPTH = 2.1  # metres; a strip beside the stair that is narrower is lost
_EASY_BODY = 1.5  # length over depth


@linked
def home_flaws(problem: Problem, tree: Tree) -> float:
    """Bedrooms are near a bathroom, and the balcony is at the living room."""
    needs, total, to_outdoor, living = problem.needs, 0.0, 0.0, False
    for a in range(problem.bodies):
        if needs[a].living:
            living, to_outdoor = True, to_outdoor + held(tree, a, OUTDOOR)
        if needs[a].bedroom:
            walk = math.inf
            for b in range(problem.bodies):
                if needs[b].bathroom:
                    walk = min(
                        walk, gap(read(tree.nodes[a].box), read(tree.nodes[b].box))
                    )
            if _NEAR_BATH < walk < math.inf:
                total += problem.weights.far_from_bath * (walk - _NEAR_BATH)
    if problem.has_outdoor and living and to_outdoor < 0.5:
        total += _BALCONY_ELSEWHERE
    return total


@linked
def main_body(problem: Problem, nodes: list[Node]) -> int:
    """Return the smallest branch round the stair that the next storey fits onto."""
    n = problem.main_stair
    while nodes[n].parent != problem.handle:
        if nodes[n].built > (1 - _PLAY) * problem.next_floor:
            break
        n = nodes[n].parent
    return n


@linked
def stair_flaws(problem: Problem, tree: Tree, work: Work) -> float:
    """Return what the other storeys will have against the stair and the outline."""
    if problem.main_stair == NONE:
        return 0.0
    weights, body, total = problem.weights, read(problem.shared_floor), 0.0
    if problem.free:
        branch = tree.nodes[main_body(problem, tree.nodes)]
        body = read(branch.box)
        width, depth = body[2] - body[0] + TINY, body[3] - body[1] + TINY
        total += max(branch.built / problem.next_floor - 1 - _PLAY, 0.0)
        total += max(max(width / depth, depth / width) - _EASY_BODY, 0.0) / 4
        total *= weights.unfit_body
    stair, foot = tree.nodes[problem.main_stair], work.visits[problem.main_stair].door
    box, head = read(stair.box), (foot[0], foot[1])
    along = int(stair.extent[1] > stair.extent[0])
    turns = stair.extent[1 - along] >= problem.turning_stair[0] - TINY
    if not turns:
        x, y = centre(box)
        head = (foot[0], 2 * y - foot[1]) if along else (2 * x - foot[0], foot[1])
    x, y = centre(body)
    away = abs(head[0] - x) + abs(head[1] - y)
    total += weights.remote_stair * max(away - _CENTRAL, 0.0)
    for side in range(4):
        opposite = (side + 2) % 4
        at_a_wall = abs(box[opposite] - body[opposite]) < TINY
        landing = abs(head[side % 2] - box[side]) < TINY
        if not (landing and (side % 2 == along or at_a_wall)):
            total += weights.lost_strip * _lost(box, body, side)
    return total


@linked
def _lost(stair: Box, body: Box, side: int) -> float:
    """Return how far a stair is from the outer wall, or from leaving a room there."""
    strip = abs(stair[side] - body[side])
    return max(min(strip, _ROOM_DEPTH - strip), 0.0)
