"""How well a layout's rooms are reached: shortest paths from the way in.

A step between two pieces costs what it intrudes. A piece that no door leads to is
charged for the gap to the nearest way, so that a near miss is the cheaper, and the
search then goes on from it.
"""

from __future__ import annotations

import math

from ....geometry.privacy import BEHIND, TOKEN_LOBBY
from ....search.linking import linked
from .boxes import TINY, centre, gap, overlaps, read
from .contacts import apart, other_end, stands
from .records import (
    BARRED,
    FRONT,
    MOST_NODES,
    NONE,
    STEP_UNIT,
    Contact,
    Problem,
    Tree,
    Work,
)

_DOORWAY = 0.01  # of two ways that are as good, the shorter is taken
_UNREACHED, _PER_METRE, _FARTHEST = 0.7, 0.28, 5.0  # the penalty for a blocked room
_FAR = 0.04  # for each metre beyond the farthest
_SHUT_OUT = 3.0  # its flaw: leaving a door out is no cheaper than an awkward one
_BEYOND_KITCHEN = 3.0  # a bedroom to which the way crosses one
_DEAD_WING = 0.25  # of a dead end's cost, for a piece of a listed hall
_CREDIT = 6.0  # what a blocked piece costs, about, with its penalty's weight
_NOWHERE = 1e3


@linked
def price_ways(problem: Problem, tree: Tree, work: Work) -> int:
    """Charge each piece for the way to it; return the piece behind the way in."""
    visits = work.visits
    for n in range(problem.pieces):
        visit = visits[n]
        visit.reached = visit.waiting = visit.past_kitchen = visit.past_room = False
        visit.source, visit.leads_to, visit.intrusion = NONE, 0, math.inf
        if n < problem.bodies and tree.nodes[n].wing != NONE:
            _price_loose_wings(problem, tree, work, n)
    first = _enter(problem, tree, work)
    if first != NONE:
        _spread(problem, tree, work, first)
    elif not problem.needs_access:
        return NONE
    _bridge_to_hubs(problem, tree, work)
    for n in range(problem.rooms):
        if not visits[n].reached and stands(problem, tree, n):
            source, lack = _nearest_way(problem, tree, work, n)
            _block(problem, tree, work, n, source, lack)
    for n in range(problem.rooms):
        source = visits[n].source
        while source != NONE and visits[source].leads_to < 2:
            visits[source].leads_to += 1
            source = visits[source].source
    for k in range(problem.given_exit_count):
        hub, lack = way_to_exit(problem, tree, work, k)
        visits[hub].leads_to += 1
        if lack > TINY:
            visits[hub].missed += _blocked(lack)
    for n in range(problem.pieces):
        if visits[n].reached:
            visits[n].flaws += _awkward(problem, tree, work, n, n == first)
    return first


@linked
def way_to_exit(problem: Problem, tree: Tree, work: Work, k: int) -> tuple[int, float]:
    """Return the hub that comes nearest to holding a drawn exit, and what it lacks."""
    door, best, least = read(problem.given_exits[k]), 0, math.inf
    wanted = min(problem.door, max(door[2] - door[0], door[3] - door[1]) - 0.01)
    for n in range(work.hub_count):
        x, y = overlaps(read(tree.nodes[work.hubs[n]].box), door)
        lack = max(-min(x, y) - 0.01, 0.0) + max(wanted - max(x, y), 0.0)
        if lack < least:
            best, least = work.hubs[n], lack
    return best, least


@linked
def _awkward(problem: Problem, tree: Tree, work: Work, n: int, first: bool) -> float:
    visit, room, total = work.visits[n], tree.nodes[n].room, 0.0
    need, added = problem.needs[room], room >= problem.rooms
    if n >= problem.rooms and need.hallway and not visit.leads_to and not first:
        total += problem.weights.dead_end * (1.0 if added else _DEAD_WING)
    if added and visit.leads_to == 1 and visit.source != NONE:
        total += TOKEN_LOBBY * problem.needs[tree.nodes[visit.source].room].living
    if n < problem.rooms or added:
        total += visit.borne + _BEYOND_KITCHEN * (visit.past_kitchen and need.bedroom)
    total += problem.weights.stair_off_a_room * (need.stair and visit.past_room)
    return total


@linked
def passable(problem: Problem, tree: Tree, work: Work, contact: Contact) -> bool:
    """Tell whether a door, or between two corridors their width, fits a contact."""
    a, b = contact.ends[0], contact.ends[1]
    least = problem.door
    if problem.gauge and min(tree.nodes[a].room, tree.nodes[b].room) >= problem.rooms:
        least = problem.passage
    clear = min(work.visits[a].clear, work.visits[b].clear)
    return contact.doorway >= least - TINY and clear >= problem.door - TINY


@linked
def _lack(problem: Problem, tree: Tree, a: int, b: int) -> float:
    """Return how far two pieces are from having a door's width of wall in common."""
    away = apart(problem, tree, a, b)
    x, y = overlaps(read(tree.nodes[a].box), read(tree.nodes[b].box))
    return away + problem.door - min(max(x, y, 0.0), problem.door)


@linked
def _blocked(lack: float) -> float:
    return _UNREACHED + _PER_METRE * min(lack, _FARTHEST) + _FAR * lack


@linked
def _price_loose_wings(problem: Problem, tree: Tree, work: Work, body: int) -> None:
    """Charge the wings of a room that cannot be walked to from its body."""
    visits, n = work.visits, body
    while n != NONE:
        visits[n].joined, n = n == body, tree.nodes[n].wing
    work.order[0], count = body, 1
    while count:
        count -= 1
        a = work.order[count]
        k = visits[a].first
        while k != NONE:
            contact = work.contacts[k]
            b, k = other_end(contact, a)
            wing = tree.nodes[b].room == body and not visits[b].joined
            if wing and passable(problem, tree, work, contact):
                visits[b].joined, work.order[count] = True, b
                count += 1
    n = body
    while n != NONE:
        if not visits[n].joined and stands(problem, tree, n):
            visits[n].missed += _blocked(_lack(problem, tree, n, body)) / _UNREACHED
        n = tree.nodes[n].wing


@linked
def _enter(problem: Problem, tree: Tree, work: Work) -> int:
    """Choose the hub behind the front door, or beside the stair, and charge it."""
    best, least, shut = NONE, math.inf, 0.0
    for k in range(work.hub_count):
        n = work.hubs[k]
        lack = _short_of_the_door(problem, tree, work, n)
        cost = problem.needs[tree.nodes[n].room].entry
        if lack:
            cost += _SHUT_OUT + _CREDIT * _blocked(lack)
        if cost < least:
            best, least, shut = n, cost, lack
    if best != NONE:
        visit = work.visits[best]
        visit.reached = True
        visit.intrusion = visit.borne = problem.needs[tree.nodes[best].room].entry
        visit.door[0], visit.door[1] = centre(read(tree.nodes[best].box))
        if shut:
            visit.missed += 2 * _blocked(shut)
            visit.flaws += _SHUT_OUT
    return best


@linked
def _short_of_the_door(problem: Problem, tree: Tree, work: Work, n: int) -> float:
    """Return how far a piece is from being the way in; 0 if it is."""
    piece = tree.nodes[n]
    if not problem.needs_access:
        return 0.0
    if problem.start != NONE:
        k = work.visits[n].first
        while k != NONE:
            other, after = other_end(work.contacts[k], n)
            if other == problem.start and passable(
                problem, tree, work, work.contacts[k]
            ):
                return 0.0
            k = after
        return _lack(problem, tree, n, problem.start) + TINY
    lacking = problem.front_door - min(piece.holds[FRONT], work.visits[n].clear + 0.1)
    if lacking <= 0:
        return 0.0
    x, y = problem.front_at[0], problem.front_at[1]
    if problem.free:
        street = tree.nodes[problem.handle].box[problem.street]
        return lacking + abs(piece.box[problem.street] - street)
    return lacking + (gap(read(piece.box), (x, y, x, y)) if x < math.inf else 0.0)


@linked
def _spread(problem: Problem, tree: Tree, work: Work, start: int) -> None:
    """Find the best way on from a piece: Bellman and Ford's algorithm, with a queue."""
    visits, queue, head, tail = work.visits, work.order, 0, 1
    queue[0] = start
    while head != tail:
        a, head = queue[head], (head + 1) % MOST_NODES
        source, one, k = visits[a], tree.nodes[a].room, visits[a].first
        source.waiting = False
        while k != NONE:
            contact = work.contacts[k]
            b, k = other_end(contact, a)
            target, other = visits[b], tree.nodes[b].room
            step = problem.steps[one * problem.need_count + other]
            cost = STEP_UNIT * step + _DOORWAY
            if step == BARRED or source.intrusion + cost >= target.intrusion - TINY:
                continue
            if target.reached and target.source == NONE:
                continue
            if not passable(problem, tree, work, contact):
                continue
            target.reached, target.source = True, a
            target.intrusion = source.intrusion + cost
            behind = source.borne if one == other else BEHIND * source.intrusion
            target.borne = cost + behind
            target.door[0], target.door[1] = contact.middle[0], contact.middle[1]
            target.past_room = source.past_room or not problem.needs[one].hallway
            leaves_kitchen = problem.needs[one].kitchen and one != other
            target.past_kitchen = source.past_kitchen or (
                leaves_kitchen and not problem.needs[other].bedroom
            )
            if not target.waiting:
                target.waiting, queue[tail] = True, b
                tail = (tail + 1) % MOST_NODES


@linked
def _nearest_way(problem: Problem, tree: Tree, work: Work, n: int) -> tuple[int, float]:
    """Return the reached hub that a piece comes nearest to opening off, and the gap."""
    best, least, room = NONE, _NOWHERE, tree.nodes[n].room
    for k in range(work.hub_count):
        hub = work.hubs[k]
        step = problem.steps[tree.nodes[hub].room * problem.need_count + room]
        if work.visits[hub].reached and step != BARRED:
            lack = _lack(problem, tree, hub, n)
            if lack < least:
                best, least = hub, lack
    return best, least if best != NONE else 2 * _FARTHEST


@linked
def _bridge_to_hubs(problem: Problem, tree: Tree, work: Work) -> None:
    """Go on from the blocked hub nearest to a way, while any is left: Prim's order."""
    visits, blocked = work.visits, False
    for k in range(work.hub_count):
        visit = visits[work.hubs[k]]
        visit.nearest, visit.lack, visit.offered = NONE, _NOWHERE, False
        blocked |= not visit.reached
    while blocked:
        for k in range(work.hub_count):
            if visits[work.hubs[k]].reached and not visits[work.hubs[k]].offered:
                _offer(problem, tree, work, work.hubs[k])
        best, least = NONE, math.inf
        for k in range(work.hub_count):
            visit = visits[work.hubs[k]]
            lack = visit.lack if visit.nearest != NONE else 2 * _FARTHEST
            if not visit.reached and lack < least:
                best, least = work.hubs[k], lack
        blocked = best != NONE
        if blocked:
            _block(problem, tree, work, best, visits[best].nearest, least)
            visits[best].missed *= 2  # so that the way to it is mended first


@linked
def _offer(problem: Problem, tree: Tree, work: Work, way: int) -> None:
    """Tell the blocked hubs how near they come to one that is reached."""
    work.visits[way].offered = True
    row = tree.nodes[way].room * problem.need_count
    for k in range(work.hub_count):
        n = work.hubs[k]
        visit = work.visits[n]
        if not visit.reached and problem.steps[row + tree.nodes[n].room] != BARRED:
            lack = _lack(problem, tree, way, n)
            if lack < visit.lack:
                visit.nearest, visit.lack = way, lack


@linked
def _block(
    problem: Problem, tree: Tree, work: Work, n: int, source: int, lack: float
) -> None:
    """Charge a piece that no door leads to, and go on as if one did."""
    visit = work.visits[n]
    visit.reached, visit.intrusion, visit.borne = True, 0.0, _SHUT_OUT
    visit.door[0], visit.door[1] = centre(read(tree.nodes[n].box))
    if problem.needs_access:
        visit.missed += _blocked(lack)
    else:
        visit.flaws += _blocked(lack)
    if source != NONE:
        visit.intrusion = work.visits[source].intrusion + _SHUT_OUT
        work.visits[source].credit += _CREDIT
        work.visits[source].leads_to += 1
    _spread(problem, tree, work, n)
