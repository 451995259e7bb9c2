"""Who touches whom, and what the walls and relations between them cost.

Two pieces of a tree touch only across a cut, so each cut pairs up its two frontiers.
"""

from __future__ import annotations

import math

from ....model.geometry import Box, Point
from ....search.linking import linked
from .boxes import (
    TINY,
    between,
    cell_at,
    centre,
    clipped,
    ends,
    floor_before,
    floor_in,
    gap,
    overlaps,
    placed,
    read,
    size,
    spanning,
    walked,
)
from .records import (
    APART,
    BOND_UNIT,
    DISTANCE,
    GIVEN,
    MOST_CONTACTS,
    NEAR,
    NONE,
    Contact,
    Link,
    Node,
    Problem,
    Tree,
    Work,
)
from .rooms import PER_METRE, around, kept_within, narrow_hallway, penalty, width_of
from .slicing import in_window, on_guides

_SKIN = 0.02  # metres of floor to each side, by which a wall is seen to be one
_THINNEST = 0.15  # metres, of what may stand along a wall
_OPEN_END, _LANDING = 0.9, 0.3  # share of a stair's width; metres beyond a door's
_PROBES = 6  # lines along a wall, on which the floor before it is measured
_IN_WINDOW = 1.0
_MANY_CORNERS = 0.08  # by the square of those beyond the fourth
_CARE_FOR_CORNERS = 0.4  # the share of their cost which depends on the room
_UNRELATED, _PER_METRE_SHARED, _OFF_DISTANCE = 0.6, 0.15, 0.5
_MISSED_WISH = 0.3  # share of the penalty that it would have as a must
_PER_METRE_WALKED = 0.06


@linked
def other_end(contact: Contact, n: int) -> tuple[int, int]:
    """Return the piece beyond one of a piece's contacts, and its next contact."""
    if contact.ends[0] == n:
        return contact.ends[1], contact.after[0]
    return contact.ends[0], contact.after[1]


@linked
def stands(problem: Problem, tree: Tree, n: int) -> bool:
    """Tell whether a piece is part of the building."""
    piece = tree.nodes[n]
    return (
        piece.area > TINY
        and piece.room != problem.yard
        and (piece.used or n < problem.rooms)
    )


@linked
def find_contacts(problem: Problem, tree: Tree, work: Work) -> None:
    """List the walls between all pieces, and start each piece's visit."""
    nodes, visits, frontier = tree.nodes, work.visits, work.frontier
    work.contact_count = work.hub_count = 0
    for n in range(problem.pieces, problem.handle):
        frontier[n][0] = frontier[n][1] = NONE
    for n in range(problem.pieces):
        visit, piece = visits[n], nodes[n]
        visit.first = NONE
        visit.missed = visit.flaws = visit.credit = visit.bond = visit.corners = 0.0
        if not stands(problem, tree, n):
            continue
        visit.clear = min(piece.extent[0], piece.extent[1])
        if problem.needs[piece.room].hub:
            work.hubs[work.hub_count] = n
            work.hub_count += 1
        for side in range(4):
            cut = piece.walls[side]
            if cut != NONE and piece.box[side] == nodes[cut].line:
                visit.beside[side] = frontier[cut][1 - side // 2]
                frontier[cut][1 - side // 2] = n
    for cut in range(problem.pieces, problem.handle):
        a, axis = frontier[cut][0], nodes[cut].axis
        while a != NONE:
            b = frontier[cut][1]
            while b != NONE:
                near = max(nodes[a].box[1 - axis], nodes[b].box[1 - axis])
                far = min(nodes[a].box[3 - axis], nodes[b].box[3 - axis])
                if far - near > TINY:
                    _across_cut(problem, tree, work, a, b, cut, near, far)
                b = visits[b].beside[axis]
            a = visits[a].beside[axis + 2]
    if problem.mark_count:
        _with_given_rooms(problem, tree, work)


@linked
def _across_cut(
    problem: Problem,
    tree: Tree,
    work: Work,
    a: int,
    b: int,
    number: int,
    near: float,
    far: float,
) -> None:
    p, q, cut = tree.nodes[a], tree.nodes[b], tree.nodes[number]
    axis, line = cut.axis, cut.line
    wall = (near, line, far, line) if axis else (line, near, line, far)
    length = doorway = far - near
    if not (p.solid and q.solid):
        if _may_obstruct(problem, p, far - near):
            length, doorway = _clear_beside(problem, wall, axis, -1)
        if _may_obstruct(problem, q, far - near):
            behind = _clear_beside(problem, wall, axis, 1)
            length, doorway = min(length, behind[0]), min(doorway, behind[1])
        if length < 10 * TINY:
            return
    if problem.needs[p.room].climbs:
        doorway = min(doorway, _at_a_landing(problem, p, axis, near, far))
    if problem.needs[q.room].climbs:
        doorway = min(doorway, _at_a_landing(problem, q, axis, near, far))
    crossing = p.room >= problem.rooms and far - near <= 2 * problem.wide_passage
    if p.room == q.room and problem.kept_count and not crossing:
        strip = spanning(wall, axis, line - _SKIN, line + _SKIN)
        strip = spanning(strip, 1 - axis, near + _SKIN, far - _SKIN)
        work.visits[a].missed += penalty(PER_METRE * kept_within(problem, strip))
    if p.room == q.room:  # they lose two corners where they are flush
        flush = int(abs(p.box[1 - axis] - q.box[1 - axis]) < TINY)
        flush += int(abs(p.box[3 - axis] - q.box[3 - axis]) < TINY)
        work.visits[a].corners -= 2 * flush
    elif cut.in_window and in_window(problem, wall, axis, line):
        work.visits[a].missed += _IN_WINDOW
    hallway = problem.needs[p.room].hallway or problem.needs[q.room].hallway
    if problem.stacked and p.room != q.room and not hallway:
        bare = max(length - on_guides(problem, wall, axis), 0.0)
        work.visits[a].flaws += problem.weights.unsupported * bare
    _add(work, a, b, length, doorway, centre(wall))


@linked
def _at_a_landing(
    problem: Problem, stair: Node, axis: int, near: float, far: float
) -> float:
    """Return how much of a stair's wall is where one steps on or off; see `flights`."""
    width = min(stair.extent[0], stair.extent[1])
    opens_at_its_end = problem.open_stairs and width >= problem.turning_stair[0] - TINY
    if stair.extent[axis] > stair.extent[1 - axis]:
        return (
            far - near - opens_at_its_end * max(_OPEN_END * width - problem.door, 0.0)
        )
    low, high = ends(read(stair.box), 1 - axis)
    landing = 0.0 if opens_at_its_end else problem.door + _LANDING
    return max(min(far, low + landing) - near, far - max(near, high - landing), 0.0)


@linked
def _may_obstruct(problem: Problem, piece: Node, length: float) -> bool:
    """Tell whether a piece lacks enough of its box to spoil a wall of this length."""
    lacking = piece.extent[0] * piece.extent[1] - piece.area
    return lacking > _THINNEST * max(min(length - problem.door, problem.door), TINY)


@linked
def _clear_beside(problem: Problem, wall: Box, axis: int, way: int) -> Point:
    """Estimate how much of a wall has floor at one side, and how much a door's."""
    line, (near, far) = ends(wall, axis)[0], ends(wall, 1 - axis)
    edge = line + way * problem.door
    strip = spanning(wall, axis, min(line, edge), max(line, edge))
    if floor_in(problem, strip) > size(strip) - 10 * TINY:
        return far - near, far - near
    first, last = cell_at(problem, 1 - axis, near), cell_at(problem, 1 - axis, far)
    length = doorway = far - near
    for n in range(_PROBES):
        at = line + way * (_SKIN + (problem.door - 2 * _SKIN) * n / (_PROBES - 1))
        cell, lines = cell_at(problem, axis, at)[0], problem.lines[axis]
        floor = floor_before(problem, axis, cell + 1, first, last)
        floor -= floor_before(problem, axis, cell, first, last)
        inside = lines[0] < at < lines[problem.line_count[axis] - 1]
        doorway = min(doorway, inside * floor / (lines[cell + 1] - lines[cell]))
        length = doorway if n == 0 else length
    return length, doorway


@linked
def _with_given_rooms(problem: Problem, tree: Tree, work: Work) -> None:
    for n in range(problem.given_contact_count):
        given = problem.given_contacts[n]
        middle = given.middle[0], given.middle[1]
        _add(work, given.ends[0], given.ends[1], given.length, given.doorway, middle)
    for n in range(problem.pieces):
        piece = tree.nodes[n]
        if not (piece.used and piece.holds[GIVEN] > 0.01 and stands(problem, tree, n)):
            continue
        for k in range(problem.mark_count):
            mark = read(problem.marks[k].ends)
            enter, leave = clipped(mark, read(piece.box))
            if leave > enter:
                x, y, half = mark[2] - mark[0], mark[3] - mark[1], (enter + leave) / 2
                length = (leave - enter) * math.sqrt(x * x + y * y)
                middle = mark[0] + half * x, mark[1] + half * y
                _add(work, n, problem.marks[k].piece, length, length, middle)


@linked
def _add(
    work: Work, a: int, b: int, length: float, doorway: float, middle: Point
) -> None:
    if work.contact_count < MOST_CONTACTS:
        contact = work.contacts[work.contact_count]
        contact.ends[0], contact.ends[1] = a, b
        contact.after[0], contact.after[1] = work.visits[a].first, work.visits[b].first
        contact.length, contact.doorway = length, doorway
        contact.middle[0], contact.middle[1] = middle
        work.visits[a].first = work.visits[b].first = work.contact_count
        work.contact_count += 1


@linked
def price_walls(problem: Problem, tree: Tree, work: Work) -> None:
    """Charge pieces for their walls, corners and widths, and rooms for being alone."""
    nodes, visits, needs, weights = (
        tree.nodes,
        work.visits,
        problem.needs,
        problem.weights,
    )
    for k in range(work.contact_count):
        contact = work.contacts[k]
        a, b = contact.ends[0], contact.ends[1]
        one, other = nodes[a].room, nodes[b].room
        hallways = needs[one].hallway and needs[other].hallway
        if hallways and (one == other or not problem.gauge):
            _widen(tree, work, a, b, contact.length)
            _widen(tree, work, b, a, contact.length)
        if one == other:
            continue
        cost = 0.0
        if not (needs[one].climbs or needs[other].climbs):
            cost = weights.nook * (contact.length - contact.doorway)
        if not hallways:
            cost += weights.wall * contact.length
        if contact.length >= problem.door:
            if needs[one].toilet and needs[other].toilet:
                cost += weights.washrooms_together
            if one < problem.rooms and other < problem.rooms:
                bond = BOND_UNIT * problem.bonds[one * problem.need_count + other]
                visits[one].bond += bond
                visits[other].bond += bond
        visits[a].flaws += cost / 2
        visits[b].flaws += cost / 2
    added = 0.0  # the corners of all added corridors
    for n in range(problem.pieces):
        if not (nodes[n].used and stands(problem, tree, n)):
            continue
        piece, visit = nodes[n], visits[n]
        if needs[piece.room].hallway:
            long = max(piece.extent[0], piece.extent[1])
            width = (
                width_of(piece) + visit.clear - min(piece.extent[0], piece.extent[1])
            )
            visit.flaws += narrow_hallway(problem, width, long)
            if problem.gauge:
                visit.missed += penalty(
                    problem.passage - max(width, visit.clear * piece.solid) - 0.05
                )
        if piece.room >= problem.rooms:
            added += 4 + piece.corners + visit.corners
        elif n < problem.bodies:
            corners, wing = 0.0, n
            while wing != NONE:
                corners += 4 + nodes[wing].corners + visits[wing].corners
                wing = nodes[wing].wing
            visit.flaws += _corners_flaw(problem, n, corners)
            visit.flaws += needs[n].lonely * max(1 - visit.bond, 0.0)
    visits[0].flaws += _corners_flaw(problem, problem.rooms, added)


@linked
def _widen(tree: Tree, work: Work, strip: int, other: int, length: float) -> None:
    """A strip of hallway that lies all along another is as wide as both."""
    p, q = tree.nodes[strip], tree.nodes[other]
    if length >= max(p.extent[0], p.extent[1]) - 10 * TINY:
        both = min(p.extent[0], p.extent[1]) + min(q.extent[0], q.extent[1])
        work.visits[strip].clear = min(both, length)


@linked
def _corners_flaw(problem: Problem, room: int, corners: float) -> float:
    need, extra = problem.needs[room], max(corners - 4, 0.0)
    care = (1 - _CARE_FOR_CORNERS) + _CARE_FOR_CORNERS * need.care
    if need.hallway:
        care *= problem.weights.hallway_corner
    return problem.weights.corner * care * extra * (1 + _MANY_CORNERS * extra)


@linked
def apart(problem: Problem, tree: Tree, a: int, b: int) -> float:
    """Return the gap between two pieces, along the axes."""
    p, q = read(tree.nodes[a].box), read(tree.nodes[b].box)
    if problem.bodies <= a < problem.rooms:
        a, b, p, q = b, a, q, p
    if problem.bodies <= b < problem.rooms:
        least = 1e3
        for k in range(problem.mark_count):
            if problem.marks[k].piece == b:
                x0, y0, x1, y1 = read(problem.marks[k].ends)
                mark = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
                least = min(least, gap(p, mark))
        return least
    if placed(problem, centre(p))[2] != placed(problem, centre(q))[2]:
        x, y = between(problem, centre(p), centre(q))
        return max(x + y - (math.sqrt(size(p)) + math.sqrt(size(q))) / 2, 1.0)
    return gap(p, q)


@linked
def _shared(tree: Tree, work: Work, a: int, b: int) -> float:
    """Return the length of wall between two rooms."""
    total = 0.0
    while a != NONE:
        k = work.visits[a].first
        while k != NONE:
            other, after = other_end(work.contacts[k], a)
            if tree.nodes[other].room == b:
                total += work.contacts[k].length
            k = after
        a = tree.nodes[a].wing
    return total


@linked
def price_links(problem: Problem, tree: Tree, work: Work) -> None:
    """Charge both rooms of each relation that is missed."""
    for n in range(problem.link_count):
        link = problem.links[n]
        cost = _link_cost(problem, tree, work, link)
        if not cost:
            continue
        if link.weight and link.distance[1] > 0:
            cost = link.weight * (_UNRELATED + _MISSED_WISH * cost)
        elif link.weight:  # as near as may be
            cost *= link.weight
        for room in (link.a, link.b):
            visit = work.visits[room]
            if link.weight:
                visit.flaws += cost / 2
                visit.credit += cost / 2
            else:
                visit.missed += cost / 2
                visit.credit += 2 * cost


@linked
def _link_cost(problem: Problem, tree: Tree, work: Work, link: Link) -> float:
    if link.kind == NEAR:
        p, q = work.visits[link.a].door, work.visits[link.b].door
        beyond = walked(problem, (p[0], p[1]), (q[0], q[1])) - link.distance[1]
        if link.distance[1] > 0:
            return penalty(_PER_METRE_WALKED * beyond)
        return _PER_METRE_WALKED * beyond
    if link.kind == DISTANCE:
        x, y = overlaps(around(tree, link.a)[0], around(tree, link.b)[0])
        away = max(-x, -y, 0.0)
        off = max(link.distance[0] - away, away - link.distance[1])
        return penalty(_OFF_DISTANCE * off)
    shared = _shared(tree, work, link.a, link.b)
    if link.kind == APART:
        return (shared > 0) * (_UNRELATED + _PER_METRE_SHARED * shared)
    if shared >= link.contact - TINY:
        return 0.0
    away, n = math.inf, link.b
    while n != NONE:
        away, n = min(away, apart(problem, tree, link.a, n)), tree.nodes[n].wing
    return penalty((1 - shared / link.contact) * (_UNRELATED + PER_METRE * away))
