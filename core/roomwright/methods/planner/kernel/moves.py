"""The neighbourhood of a slicing tree: small random changes to it."""

from __future__ import annotations

import math

from ....search.linking import linked
from .boxes import ends, gap, read, size
from .chance import below, chance, random
from .records import HELD, LOOSE, NONE, SETTLING, SNAPPING, Problem, Tree, Work
from .slicing import guided, touch
from .surgery import attach, detach, graft, sibling, side_under, swap, within

(
    _SWAP_ROOMS,
    _SWAP_BRANCHES,
    _REGRAFT,
    _ROTATE,
    _TURN,
    _RESIZE,
    _ADD_PIECE,
    _DROP_PIECE,
    _LOOSEN,
    _TUCK,
    _SLIDE,
    _WIDEN,
    _OUTLINE,
) = range(13)
_MOST_RESIZED = 0.5  # of the smaller piece's share
_TO_A_PARTNER, _TO_A_NEIGHBOUR = 0.2, 0.35  # shares of the moves that take two pieces
_FEW = 3  # one room in so many
_ALONE, _TURNED = 0.7, 0.7  # how often a piece moves alone; a branch turns to its row
_TO_ITS_AIM, _BY_AREAS, _TO_THE_GAUGE = 0.3, 0.25, 0.2  # how often a size is not random
_GAUGED, _HELD = 0.7, 0.6  # how often a new corridor is of exact width; a cut is held
_WIDEST_YARD = 4.0  # metres
_IN_A_ROW = 0.6  # how often a room that joins a band takes a place along it
_RESETTLE = 0.3  # how often a held cut follows when a room crosses it
_LONGEST_SLIDE, _MOST_WIDENED = 2.0, 0.6  # metres
_MOST_TUCKED = 0.35  # of its host's share
_ARM = 1.3  # times a passage: the part of a host that leads past a tucked room


@linked
def change(problem: Problem, tree: Tree, work: Work) -> None:
    """Make one random move. It may come to nothing, and then touches no node."""
    move, draw = 0, random(work)
    while problem.weights.odds[move] < draw:
        move += 1
    piece = _any_piece(problem, tree, work)
    if work.troubled_count and chance(work, work.focus):
        troubled = work.troubled[below(work, work.troubled_count)]
        piece = troubled
        if not tree.nodes[piece].used:  # it is given, and others must make way
            piece = _piece_near(problem, tree, work, troubled)
    if move == _SWAP_ROOMS:
        _swap_rooms(problem, tree, work, piece)
    elif move == _SWAP_BRANCHES:
        _swap_branches(problem, tree, work, piece)
    elif move == _REGRAFT:
        _regraft(problem, tree, work, piece)
    elif move == _ROTATE:
        _rotate(problem, tree, work, _branch(problem, tree, work, piece))
    elif move == _TURN:
        _turn(problem, tree, work, piece)
    elif move == _RESIZE:
        _resize(problem, tree, work, piece)
    elif move == _ADD_PIECE:
        _add_piece(problem, tree, work, _branch(problem, tree, work, piece))
    elif move == _DROP_PIECE:
        _drop_piece(problem, tree, work, _any_spare(problem, tree, work, True))
    elif move == _LOOSEN:
        _loosen(problem, tree, work, _any_cut(problem, tree, work, piece))
    elif move == _TUCK:
        _tuck(problem, tree, work, piece)
    elif move == _SLIDE:
        _slide(problem, tree, work, _held_above(problem, tree, work, piece))
    elif move == _WIDEN:
        _widen(problem, tree, work, _any_spare(problem, tree, work, True))
    elif problem.free:
        _move_outline(problem, tree, work)


@linked
def _any_piece(problem: Problem, tree: Tree, work: Work) -> int:
    """Return a room, or a spare piece that is no corridor of exact width."""
    n = below(work, problem.pieces)
    if tree.nodes[n].used and not tree.nodes[n].gauge:
        return n
    return below(work, problem.bodies)


@linked
def _piece_near(problem: Problem, tree: Tree, work: Work, n: int) -> int:
    """Return the nearest to a box of a few pieces."""
    box, best, least = read(tree.nodes[n].box), 0, math.inf
    for _ in range(1 + problem.bodies // _FEW):
        piece = _any_piece(problem, tree, work)
        away = gap(box, read(tree.nodes[piece].box))
        if away < least:
            best, least = piece, away
    return best


@linked
def _any_spare(problem: Problem, tree: Tree, work: Work, used: bool) -> int:
    spares = problem.pieces - problem.rooms
    first = below(work, spares)
    for k in range(spares):
        n = problem.rooms + (first + k) % spares
        if tree.nodes[n].used == used:
            return n
    return NONE


@linked
def _second_piece(problem: Problem, tree: Tree, work: Work, piece: int) -> int:
    """Return any piece, or one that is related to this one, or near it in the tree."""
    draw, partners = random(work), problem.needs[tree.nodes[piece].room].partners
    if draw < _TO_A_PARTNER and partners[1] > partners[0]:
        other = problem.partners[partners[0] + below(work, partners[1] - partners[0])]
        if other < problem.bodies:
            return other
    if draw > 1 - _TO_A_NEIGHBOUR:
        n = _any_cut(problem, tree, work, piece)
        while problem.pieces <= n < problem.handle:
            n = tree.nodes[n].child[below(work, 2)]
        if n < problem.pieces and not tree.nodes[n].gauge:
            return n
    return _any_piece(problem, tree, work)


@linked
def _any_cut(problem: Problem, tree: Tree, work: Work, piece: int) -> int:
    """Return a cut above a piece, a near one most often; or else the handle."""
    n = tree.nodes[piece].parent
    while n != problem.handle and chance(work, 0.5):
        if tree.nodes[n].parent == problem.handle:
            break
        n = tree.nodes[n].parent
    return n


@linked
def _branch(problem: Problem, tree: Tree, work: Work, piece: int) -> int:
    """Return a piece, or a branch above it that holds no held cut on the way."""
    n = piece
    while chance(work, 0.5):
        above = tree.nodes[n].parent
        if above == problem.handle or tree.nodes[above].mode == HELD:
            break
        if tree.nodes[sibling(tree, n)].gauge:
            break
        n = above
    return n


@linked
def _held_above(problem: Problem, tree: Tree, work: Work, n: int) -> int:
    """Return one of the held cuts above a node, a near one most often."""
    found = NONE
    while tree.nodes[n].parent != problem.handle:
        n = tree.nodes[n].parent
        if tree.nodes[n].mode == HELD:
            found = n
            if chance(work, 0.5):
                break
    return found


@linked
def _resettle(problem: Problem, tree: Tree, work: Work, a: int, b: int) -> None:
    """Now and then, let a held cut above either of two nodes follow the areas."""
    if tree.nodes[problem.handle].mode == HELD and chance(work, _RESETTLE):
        cut = _held_above(problem, tree, work, a if chance(work, 0.5) else b)
        if cut != NONE:
            touch(tree, work, cut).mode = SETTLING


@linked
def _swap_rooms(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    other = _second_piece(problem, tree, work, piece)
    one, two = tree.nodes[piece], tree.nodes[other]
    alike = problem.needs[one.room].kind == problem.needs[two.room].kind
    if alike and max(piece, other) < problem.bodies and one.wing == two.wing:
        return
    swap(tree, work, piece, other)
    if problem.weights.settling and chance(work, 0.5):
        one.share, two.share = two.share, one.share  # so that the walls stay
    _resettle(problem, tree, work, piece, other)


@linked
def _swap_branches(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    a = _branch(problem, tree, work, piece)
    b = _branch(problem, tree, work, _second_piece(problem, tree, work, piece))
    if within(problem, tree, a, b) or within(problem, tree, b, a):
        return
    rows = tree.nodes[tree.nodes[a].parent].axis, tree.nodes[tree.nodes[b].parent].axis
    swap(tree, work, a, b)
    for branch in (a, b):
        _reorient(problem, tree, work, branch, rows[0] != rows[1])
    _resettle(problem, tree, work, a, b)


@linked
def _reorient(problem: Problem, tree: Tree, work: Work, n: int, turn: bool) -> None:
    """Perhaps mirror a branch that has moved, and turn it to suit another row."""
    turn, mirror = turn and chance(work, _TURNED), below(work, 4)
    order, count = work.order, 1
    order[0] = n
    while count:
        count -= 1
        n = order[count]
        node = touch(tree, work, n)
        node.axis ^= turn
        node.turned ^= turn and problem.needs[node.room].turns
        if n >= problem.pieces:
            node.mode = SNAPPING if node.mode == HELD else node.mode
            if mirror >> node.axis & 1:
                node.child[0], node.child[1] = node.child[1], node.child[0]
            order[count], order[count + 1] = node.child[0], node.child[1]
            count += 2


@linked
def _regraft(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    """Move a piece, or a branch, beside another."""
    n = piece if chance(work, _ALONE) else _branch(problem, tree, work, piece)
    host = _branch(problem, tree, work, _second_piece(problem, tree, work, piece))
    if tree.nodes[n].parent == problem.handle:
        return
    left = sibling(tree, n)
    if host == tree.nodes[n].parent or within(problem, tree, host, n):
        host = left
    axis, row = below(work, 2), tree.nodes[tree.nodes[host].parent]
    if problem.gauge and row.mode != HELD and chance(work, _IN_A_ROW):
        axis = row.axis
    turn = axis != tree.nodes[tree.nodes[n].parent].axis
    graft(tree, work, n, host, axis, below(work, 2))
    _reorient(problem, tree, work, n, turn)
    _resettle(problem, tree, work, n, left)


@linked
def _rotate(problem: Problem, tree: Tree, work: Work, n: int) -> None:
    """Let the cut above a node run on through its parent, or stop at it."""
    above = tree.nodes[n].parent
    if above == problem.handle or tree.nodes[above].parent == problem.handle:
        return
    if chance(work, 0.5):
        top, axis = tree.nodes[above].parent, tree.nodes[above].axis
        graft(tree, work, n, top, axis, side_under(tree, n))
    else:
        graft(
            tree, work, n, sibling(tree, above), below(work, 2), side_under(tree, above)
        )


@linked
def _turn(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    """Turn a room of fixed size; or turn a cut, or change its sides round."""
    if piece < problem.bodies and problem.needs[piece].turns and chance(work, 0.5):
        touch(tree, work, piece).turned ^= True
        return
    n = _any_cut(problem, tree, work, piece)
    if n != problem.handle:
        cut, how = touch(tree, work, n), 1 + below(work, 3)
        cut.axis ^= how & 1
        if how & 2:
            cut.child[0], cut.child[1] = cut.child[1], cut.child[0]
        if cut.mode == HELD:
            cut.mode = SETTLING


@linked
def _resize(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    """Move some share from one piece to another, or give a room back its aim."""
    other = _second_piece(problem, tree, work, piece)
    a = touch(tree, work, piece)
    if not problem.weights.settling and piece < problem.bodies:
        if a.wing != NONE:
            other = a.wing
        elif problem.needs[piece].plain or chance(work, _TO_ITS_AIM):
            a.share = problem.needs[piece].aim
            return
    b = touch(tree, work, other)
    moved = min(a.share, b.share) * _MOST_RESIZED * (random(work) - random(work))
    a.share += moved
    grows = problem.yard != NONE and chance(work, 0.5)  # with the outline
    if a.room == b.room or (problem.weights.settling and not grows):
        b.share -= moved


@linked
def _add_piece(problem: Problem, tree: Tree, work: Work, host: int) -> None:
    """Give a strip along one side of a branch to a corridor, a yard or a wing."""
    spare, axis = _any_spare(problem, tree, work, False), below(work, 2)
    room, draw = 0, random(work)
    while room < problem.need_count - 1 and problem.needs[room].takes_pieces < draw:
        room += 1
    if problem.gauge and room < problem.bodies:  # among many, only a neighbour will do
        room = tree.nodes[
            _second_piece(problem, tree, work, _leaf(problem, tree, host))
        ].room
    if spare == NONE or (problem.rectangular and room < problem.bodies):
        return
    near, far = ends(read(tree.nodes[host].box), 1 - axis)
    width = problem.passage * (1 + random(work) ** 3)
    if room == problem.yard:
        width = _WIDEST_YARD * random(work)
    gauged = problem.gauge and room >= problem.rooms and room != problem.yard
    gauged = gauged and chance(work, _GAUGED)
    if gauged:
        width = problem.gauge if chance(work, 0.5) else problem.wide_passage
    area = (far - near) * width + 0.1
    _bring_in(problem, tree, work, spare, room, area, host, axis, below(work, 2))
    tree.nodes[spare].gauge = width if gauged else 0.0
    # It is taken from its host, where that is one room, so that other walls stay.
    in_one_room = host < problem.pieces and problem.weights.settling > 0
    if room < problem.bodies or (in_one_room and problem.yard == NONE):
        giver = touch(tree, work, host if in_one_room else room)
        giver.share = max(giver.share - area, giver.share / 2)
    _resettle(problem, tree, work, spare, spare)


@linked
def _leaf(problem: Problem, tree: Tree, n: int) -> int:
    while n >= problem.pieces:
        n = tree.nodes[n].child[0]
    return n


@linked
def _bring_in(
    problem: Problem,
    tree: Tree,
    work: Work,
    spare: int,
    room: int,
    share: float,
    host: int,
    axis: int,
    side: int,
) -> None:
    piece = touch(tree, work, spare)
    piece.used, piece.room, piece.share, piece.axis = True, room, share, axis
    piece.gauge, piece.wing, piece.urgency, piece.turned = 0.0, NONE, 1.0, False
    piece.missed = piece.flaws = piece.borne = 0.0
    if room < problem.bodies:
        body = touch(tree, work, room)
        piece.wing, body.wing = body.wing, spare
    attach(tree, work, spare, host, axis, side)


@linked
def _drop_piece(problem: Problem, tree: Tree, work: Work, spare: int) -> None:
    if spare == NONE:
        return
    piece, heir = touch(tree, work, spare), sibling(tree, spare)
    detach(tree, work, spare)
    piece.used = False
    _resettle(problem, tree, work, heir, heir)
    if piece.room < problem.bodies:
        before = piece.room
        while tree.nodes[before].wing != spare:
            before = tree.nodes[before].wing
        touch(tree, work, before).wing = piece.wing
        touch(tree, work, piece.room)
    if not problem.weights.settling or problem.yard != NONE:
        heir = piece.room
    if heir < problem.bodies:
        touch(tree, work, heir).share += piece.share


@linked
def _tuck(problem: Problem, tree: Tree, work: Work, piece: int) -> None:
    """Put a small room into the corner of a larger one, which leads on past it."""
    host = _second_piece(problem, tree, work, piece)
    spare, guest = _any_spare(problem, tree, work, False), tree.nodes[piece]
    if spare == NONE or host >= problem.bodies or piece >= problem.bodies:
        return
    if guest.share > _MOST_TUCKED * tree.nodes[host].share or guest.wing != NONE:
        return
    axis = below(work, 2)
    near, far = ends(read(tree.nodes[host].box), 1 - axis)
    depth = math.sqrt(guest.share) * (0.8 + 0.6 * random(work))
    arm = max((far - near) * depth - guest.share, _ARM * problem.passage * depth)
    arm, left = min(arm, tree.nodes[host].share / 2), sibling(tree, piece)
    graft(tree, work, piece, host, axis, below(work, 2))
    room = problem.rooms if problem.rectangular else host  # then a porch leads past
    _bring_in(problem, tree, work, spare, room, arm, piece, 1 - axis, below(work, 2))
    if room == host:
        touch(tree, work, host).share -= arm
    _resettle(problem, tree, work, piece, left)


@linked
def _loosen(problem: Problem, tree: Tree, work: Work, n: int) -> None:
    """Let a cut snap to guides or not; among held ones, hold it or let it go."""
    if n != problem.handle:
        cut = touch(tree, work, n)
        if cut.mode != SNAPPING:
            cut.mode = SNAPPING
        elif tree.nodes[problem.handle].mode == HELD and chance(work, _HELD):
            cut.mode = HELD
        else:
            cut.mode = LOOSE


@linked
def _slide(problem: Problem, tree: Tree, work: Work, n: int) -> None:
    """Slide a held cut: to where the areas want it, or some way, onto any guide."""
    if n == NONE:
        return
    cut = touch(tree, work, n)
    if chance(work, _BY_AREAS):
        cut.mode = SETTLING
        return
    cut.line += _shift(problem, work, _LONGEST_SLIDE)
    if chance(work, 0.5):
        cut.line = guided(
            problem, read(cut.box), cut.axis, cut.line, -math.inf, math.inf
        )


@linked
def _shift(problem: Problem, work: Work, most: float) -> float:
    """Return a length either way, a short one most often; a whole module at least."""
    length = max(most * random(work) ** 2, problem.module)
    return length if chance(work, 0.5) else -length


@linked
def _widen(problem: Problem, tree: Tree, work: Work, n: int) -> None:
    """Change the width of a corridor, at either of its sides."""
    if n == NONE or not tree.nodes[n].gauge:
        return
    piece = touch(tree, work, n)
    gauge = max(piece.gauge + _shift(problem, work, _MOST_WIDENED), problem.passage)
    if chance(work, _TO_THE_GAUGE):
        gauge = problem.gauge
    side = below(work, 2)
    wall = piece.walls[piece.axis + 2 * side]
    if wall != NONE and tree.nodes[wall].mode == HELD:
        touch(tree, work, wall).line += (gauge - piece.gauge) * (2 * side - 1)
    piece.share *= gauge / piece.gauge
    piece.gauge = gauge


@linked
def _move_outline(problem: Problem, tree: Tree, work: Work) -> None:
    """Change a free outline's proportion, or slide one of its sides."""
    handle = touch(tree, work, problem.handle)
    if handle.mode != HELD:
        handle.line *= math.exp(0.5 * (random(work) - random(work)))
        return
    side, box = below(work, 4), read(handle.box)
    outwards = _shift(problem, work, _LONGEST_SLIDE)
    if chance(work, _BY_AREAS):
        near, far = ends(box, 1 - side % 2)
        outwards = (tree.nodes[handle.child[0]].share - size(box)) / (far - near)
    for each in range(4):
        handle.cell[each] = handle.box[each]
    handle.cell[side] += outwards if side >= 2 else -outwards
