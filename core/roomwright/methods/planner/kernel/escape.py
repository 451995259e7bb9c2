"""The ways out of a storey: enough exits, far apart, with short walks and dead ends."""

from __future__ import annotations

import math

from ....model.constants import LEAST_STAIRS_APART, STAIRS_APART
from ....model.geometry import Point
from ....search.linking import linked
from .boxes import TINY, centre, ends, placed, read, spanning, walked
from .contacts import other_end, stands
from .pieces import facade_in
from .records import FACADE, MOST_EXITS, NONE, Problem, Tree, Work
from .rooms import penalty
from .ways import passable, way_to_exit

_END = 0.6  # metres of a hallway, at the end of which an exit is looked for
_PER_METRE = 0.1  # of a walk beyond `max_travel`
_AT_ALL = 4.0  # metres that a limit counts as missed by, as soon as it is


@linked
def price_escape(problem: Problem, tree: Tree, work: Work, first: int) -> float:
    """Charge rooms for their walks out; return the flaw of where the exits are."""
    _list_exits(problem, tree, work, first)
    weights, diagonal = problem.weights, _diagonal(problem, tree)
    exits = stairs = 0.0  # the farthest that two of them are apart
    count, closest = 0, math.inf
    for i in range(work.exit_count):
        for k in range(i):
            exits = max(exits, _apart(problem, _exit_at(work, i), _exit_at(work, k)))
    for a in range(problem.rooms):
        if problem.needs[a].stair:
            count += 1
            for b in range(a):
                if problem.needs[b].stair:
                    p, q = read(tree.nodes[a].box), read(tree.nodes[b].box)
                    away = _apart(problem, centre(p), centre(q))
                    stairs, closest = max(stairs, away), min(closest, away)
    total = 0.0
    if count > 1:
        total += weights.stairs_together * _too_close(stairs / diagonal)
    if count > 2:  # a third beside another adds no way out
        share = closest * (count - 1) / diagonal
        total += weights.stairs_together * max(STAIRS_APART - share, 0.0)
    if problem.exits_wanted > 1:
        total += weights.one_way_out * _too_close(exits / diagonal)
    work.between_count = 0
    for k in range(work.contact_count):
        contact = work.contacts[k]
        one, other = tree.nodes[contact.ends[0]].room, tree.nodes[contact.ends[1]].room
        if problem.needs[one].hub and problem.needs[other].hub:
            work.between_hubs[work.between_count] = k
            work.between_count += passable(problem, tree, work, contact)
    for number in range(work.exit_count):
        _walk_from(problem, work, number)
    for n in range(problem.rooms):
        if work.exit_count and stands(problem, tree, n) and not problem.needs[n].stair:
            _price_walk(problem, tree, work, n)
        if problem.needs[n].crowded and not _has_two_doors(problem, tree, work, n):
            work.visits[n].flaws += weights.one_way_out / 2
    return total


@linked
def _has_two_doors(problem: Problem, tree: Tree, work: Work, n: int) -> bool:
    """Tell whether a room can have two doors far apart: to ways, or to the outside."""
    room, door = tree.nodes[n], work.visits[n].door
    if problem.at_ground and room.holds[FACADE] > 2 * problem.door:
        return True
    wanted = LEAST_STAIRS_APART * math.sqrt(room.extent[0] ** 2 + room.extent[1] ** 2)
    k = work.visits[n].first
    while k != NONE:
        contact = work.contacts[k]
        other, k = other_end(contact, n)
        if problem.needs[tree.nodes[other].room].hub and contact.doorway > problem.door:
            middle = contact.middle[0], contact.middle[1]
            away = _apart(problem, (door[0], door[1]), middle)
            if max(away, contact.doorway - 3 * problem.door) > wanted:
                return True
    return False


@linked
def _too_close(share: float) -> float:
    """Return the flaw of two ways out that are this share of the diagonal apart."""
    lacking = max(1 - share / LEAST_STAIRS_APART, 0.0)
    return (lacking > 0) / 2 + lacking + max(STAIRS_APART - share, 0.0)


@linked
def _diagonal(problem: Problem, tree: Tree) -> float:
    if not problem.free:
        return problem.diagonal
    west, south, east, north = read(tree.nodes[problem.handle].box)
    return math.sqrt((east - west) ** 2 + (north - south) ** 2)


@linked
def _apart(problem: Problem, a: Point, b: Point) -> float:
    p, q = placed(problem, a), placed(problem, b)
    return math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2)


@linked
def _exit_at(work: Work, n: int) -> Point:
    return work.exits_at[n][0], work.exits_at[n][1]


@linked
def _add_exit(work: Work, piece: int, at: Point) -> None:
    if work.exit_count < MOST_EXITS:
        work.exits[work.exit_count] = piece
        work.exits_at[work.exit_count][0], work.exits_at[work.exit_count][1] = at
        work.exit_count += 1


@linked
def _list_exits(problem: Problem, tree: Tree, work: Work, first: int) -> None:
    """List the front door, the stairs, and where hallways reach an open facade."""
    work.exit_count = 0
    if problem.start == NONE and not problem.by_stairs_alone:
        door = problem.front_at[0], problem.front_at[1]
        _add_exit(
            work,
            first,
            door if door[0] < math.inf else centre(read(tree.nodes[first].box)),
        )
    for k in range(problem.given_exit_count):
        hub = way_to_exit(problem, tree, work, k)[0]
        _add_exit(work, hub, centre(read(problem.given_exits[k])))
    for n in range(problem.rooms):
        visit, outside = work.visits[n], tree.nodes[n].holds[FACADE] >= problem.door
        if problem.needs[n].stair and (problem.stairs_lead_out or outside):
            way = first if visit.source == NONE else visit.source
            _add_exit(work, way, (visit.door[0], visit.door[1]))
    if problem.by_stairs_alone or not (problem.at_ground and problem.exits_wanted > 1):
        return
    for k in range(work.hub_count):
        n = work.hubs[k]
        piece = tree.nodes[n]
        hallway = problem.needs[piece.room].hallway
        if n == first or not hallway or piece.holds[FACADE] < problem.door:
            continue
        box, axis = read(piece.box), int(piece.extent[1] > piece.extent[0])
        (start, end), before = ends(box, axis), work.exit_count
        for low in (start, end - _END):
            tip = spanning(box, axis, low, low + _END)
            if facade_in(problem, tree, work, tip) > _END - 0.1:
                _add_exit(work, n, centre(tip))
        if work.exit_count == before:
            _add_exit(work, n, centre(box))


@linked
def _walk_from(problem: Problem, work: Work, number: int) -> None:
    """Measure the walk from an exit into each hub: Bellman and Ford's algorithm."""
    walks, shorter = work.walks, True
    for k in range(work.hub_count):
        walks[work.hubs[k]][number].length = math.inf
    walk = walks[work.exits[number]][number]
    walk.length, (walk.at[0], walk.at[1]) = 0.0, _exit_at(work, number)
    while shorter:
        shorter = False
        for k in range(work.between_count):
            contact = work.contacts[work.between_hubs[k]]
            a, b = contact.ends[0], contact.ends[1]
            if walks[b][number].length < walks[a][number].length:
                a, b = b, a
            door, onward = (contact.middle[0], contact.middle[1]), walks[b][number]
            if walks[a][number].length < math.inf:
                length = _walk_to(problem, work, number, a, door)
                if length < onward.length - TINY:
                    onward.length, (onward.at[0], onward.at[1]) = length, door
                    shorter = True


@linked
def _walk_to(problem: Problem, work: Work, number: int, hub: int, at: Point) -> float:
    walk = work.walks[hub][number]
    return walk.length + walked(problem, (walk.at[0], walk.at[1]), at)


@linked
def _price_walk(problem: Problem, tree: Tree, work: Work, n: int) -> None:
    """Charge a room for a long walk out, and for a long way without a choice."""
    visit, door = work.visits[n], n
    hub = visit.source
    while hub != NONE and not problem.needs[tree.nodes[hub].room].hub:
        door, hub = hub, work.visits[hub].source
    if hub == NONE:
        return
    at = work.visits[door].door[0], work.visits[door].door[1]
    nearest, length = 0, math.inf
    for number in range(work.exit_count):
        walk = _walk_to(problem, work, number, hub, at)
        if walk < length:
            nearest, length = number, walk
    if length == math.inf:
        return
    length += walked(problem, at, (visit.door[0], visit.door[1]))
    # A door stands near a corner, up to half a room from where it is reckoned.
    slack = math.sqrt(problem.needs[n].aim) / 2
    visit.missed += penalty(_PER_METRE * (length + slack - problem.max_travel))
    excess = length - problem.longest_walk
    if problem.exits_wanted > 1 and length > problem.longest_dead_end:
        common = length  # two walks part where they no longer run together
        for number in range(work.exit_count):
            span = _walk_to(
                problem, work, number, work.exits[nearest], _exit_at(work, nearest)
            )
            if number != nearest and span < math.inf:
                other = _walk_to(problem, work, number, hub, at)
                common = min(common, (length + other - span) / 2)
        excess = max(excess, common - problem.longest_dead_end)
    if excess > 0:
        visit.flaws += problem.weights.long_walk * (excess + _AT_ALL)
