"""Lay a tree out: the floor is cut in two, again and again.

A cut that floats gives both sides their share of floor, so any tree fills the storey
with few, straight walls. One that is held stays put, and shields each side from
changes in the other. Only what a move has changed is laid out again.
"""

from __future__ import annotations

import math

from ....model.geometry import Box
from ....search.linking import linked
from .boxes import (
    TINY,
    cell_at,
    ends,
    floor_before,
    floor_up_to,
    read,
    side_of,
    size,
    spanning,
    write,
)
from .records import HELD, NONE, SETTLING, SNAPPING, Node, Problem, Tree, Work

_LEAST_PART = 0.15  # of its share, that a side keeps however short the floor is
_FARTHEST_GUIDE, _ON_A_GUIDE = 1.5, 0.1
_MOST_NOOK = 0.6  # metres of wall, of which each draws a cut as far to close a nook
_AT_THE_END = 0.1  # a guide or window this near the end of a cut still meets it
_WINDOW_EDGE = 0.02  # a wall this near the end of a window stands beside it
_INERTIA = 0.01  # metres by which a cut must want to move, before it does
_YARD_GIVE = 1e3


@linked
def touch(tree: Tree, work: Work, n: int) -> Node:
    """Return a node to change; it is first saved, so that the move can be undone."""
    if work.touched_in[n] != work.move:
        work.touched_in[n] = work.move
        work.touched[work.touched_count] = n
        work.saved[work.touched_count] = tree.nodes[n]
        work.touched_count += 1
    return tree.nodes[n]


@linked
def lay_out(problem: Problem, tree: Tree, work: Work) -> None:
    """Place the cuts from the root down, wherever a touched node makes a difference."""
    nodes, order = tree.nodes, work.order
    add_up(problem, tree, work)
    root = nodes[problem.handle].child[0]
    outline = _outline(problem, tree, work)
    for side in range(4):
        touch(tree, work, root).walls[side] = NONE
        _stand(problem, nodes[root], side, outline[side])
    _give(problem, nodes[root], outline, problem.free)
    order[0], count = root, 1
    while count:
        count -= 1
        n = order[count]
        cut = nodes[n]
        cut.dirty = False
        if n < problem.pieces:
            continue
        box, axis = read(cut.box), cut.axis
        start, end = ends(box, axis)
        line = cut.line = _line(problem, cut, nodes[cut.child[0]], nodes[cut.child[1]])
        cut.in_window = problem.window_count > 0 and in_window(problem, box, axis, line)
        if cut.mode == SETTLING:
            cut.mode = HELD
        for side in range(2):
            k = cut.child[side]
            cell = spanning(box, axis, line if side else start, end if side else line)
            if nodes[k].dirty or _differs(nodes[k], cell, cut, n, side):
                node = touch(tree, work, k)
                for wall in range(4):
                    node.walls[wall] = cut.walls[wall]
                    node.within[wall], node.into[wall] = side_of(cut, wall)
                node.walls[axis + 2 * (1 - side)] = n
                _stand(problem, node, axis + 2 * (1 - side), line)
                _give(problem, node, cell, cut.solid)
                order[count] = k
                count += 1


@linked
def _differs(node: Node, cell: Box, parent: Node, number: int, side: int) -> bool:
    """Tell whether a node now has another cell, or other cuts round it."""
    own = parent.axis + 2 * (1 - side)
    for wall in range(4):
        if node.walls[wall] != (number if wall == own else parent.walls[wall]):
            return True
    return read(node.cell) != cell


@linked
def add_up(problem: Problem, tree: Tree, work: Work) -> None:
    """Mark the touched nodes and all above them, and sum up what each asks for."""
    nodes, order = tree.nodes, work.order
    for k in range(work.touched_count):
        n = work.touched[k]
        while n != problem.handle and nodes[n].used and not nodes[n].dirty:
            touch(tree, work, n).dirty = True
            n = nodes[n].parent
    order[0], count, done = nodes[problem.handle].child[0], 1, 0
    while done < count:
        if order[done] >= problem.pieces:
            for side in range(2):
                order[count] = nodes[order[done]].child[side]
                count += nodes[order[count]].dirty
        done += 1
    for k in range(count - 1, -1, -1):
        node = touch(tree, work, order[k])
        if order[k] < problem.pieces:
            _ask(problem, node, order[k] < problem.bodies)
        else:
            _sum(node, nodes[node.child[0]], nodes[node.child[1]])


@linked
def _ask(problem: Problem, piece: Node, body: bool) -> None:
    need = problem.needs[piece.room]
    piece.built = 0.0 if need.yard else piece.share
    piece.give = piece.share * (_YARD_GIVE if need.yard else need.give)
    for axis in range(2):
        least, most = need.least_side, math.inf
        if not body:
            least = need.wing_side
        elif piece.wing == NONE:
            stated = 1 - axis if piece.turned else axis
            least, most = max(least, need.least[stated]), need.most[stated]
        if problem.module:
            least = problem.module * math.ceil(least / problem.module - TINY)
        piece.least[axis], piece.most[axis] = min(least, most), most
    if piece.gauge:
        piece.least[piece.axis] = piece.most[piece.axis] = piece.gauge
        piece.give = TINY


@linked
def _sum(cut: Node, first: Node, second: Node) -> None:
    axis, across = cut.axis, 1 - cut.axis
    cut.share, cut.give = first.share + second.share, first.give + second.give
    cut.built = first.built + second.built
    cut.least[axis] = first.least[axis] + second.least[axis]
    cut.most[axis] = first.most[axis] + second.most[axis]
    cut.least[across] = max(first.least[across], second.least[across])
    cut.most[across] = min(first.most[across], second.most[across])
    if cut.most[across] < cut.least[across]:  # only a ragged floor can suit both
        cut.most[across] = math.inf


@linked
def _outline(problem: Problem, tree: Tree, work: Work) -> Box:
    """Return the root's cell. A free one that floats has just the area asked for."""
    handle = tree.nodes[problem.handle]
    if not problem.free:
        return read(handle.cell)
    root, box = tree.nodes[handle.child[0]], read(handle.cell)
    if handle.mode != HELD:
        width = math.sqrt(root.share * handle.line)
        width = min(max(width, root.least[0]), root.most[0])
        box = 0.0, 0.0, width, root.share / width
    for axis in range(2):
        low, high = ends(box, axis)
        length = min(max(high - low, root.least[axis]), root.most[axis])
        low = _on_module(problem, axis, low)
        box = spanning(box, axis, low, _on_module(problem, axis, low + length))
    write(touch(tree, work, problem.handle).box, box)
    return box


@linked
def _stand(problem: Problem, node: Node, side: int, line: float) -> None:
    if not problem.free:
        node.within[side], node.into[side] = cell_at(problem, side % 2, line)


@linked
def _give(problem: Problem, node: Node, cell: Box, solid: bool) -> None:
    """Give a node its cell, and draw its box in to the floor that this holds."""
    write(node.cell, cell)
    write(node.box, cell)
    node.area = size(cell)
    if not solid:
        node.area = _tighten(problem, node, 0)
        if TINY < node.area < size(read(node.box)) - TINY or problem.bent:
            _tighten(problem, node, 1)
        solid = node.area > size(read(node.box)) - TINY and not problem.bent
    node.solid = solid


@linked
def _tighten(problem: Problem, node: Node, axis: int) -> float:
    """Draw a box in along one axis; return its floor."""
    lines = problem.lines[axis]
    near, far = side_of(node, 1 - axis), side_of(node, 3 - axis)
    start, end = side_of(node, axis), side_of(node, axis + 2)
    empty = floor_up_to(problem, axis, start, near, far)
    full = floor_up_to(problem, axis, end, near, far)
    if full - empty < TINY:
        node.box[axis + 2] = node.box[axis]
        node.within[axis + 2], node.into[axis + 2] = start
        return 0.0
    n = start[0] + 1
    while floor_before(problem, axis, n, near, far) < empty + 1e-7:
        node.box[axis], node.within[axis], node.into[axis] = lines[n], n, 0.0
        n += 1
    n = end[0]
    while floor_before(problem, axis, n, near, far) > full - 1e-7:
        node.box[axis + 2], node.within[axis + 2] = lines[n], n - 1
        node.into[axis + 2], n = 1.0, n - 1
    return full - empty


@linked
def _line(problem: Problem, cut: Node, first: Node, second: Node) -> float:
    """Return where a cut stands."""
    box, axis = read(cut.box), cut.axis
    start, end = ends(box, axis)
    low = max(start + first.least[axis], end - second.most[axis])
    high = min(end - second.least[axis], start + first.most[axis])
    if low > high + TINY:  # not all can have their sides, so exact ones go first
        if first.least[axis] == first.most[axis]:
            low = high = start + first.most[axis]
        elif second.least[axis] == second.most[axis]:
            low = high = end - second.most[axis]
        else:
            low, high = start, end
    line = cut.line
    if low >= high:
        line = low
    elif cut.mode != HELD:
        wanted = first.share + (cut.area - cut.share) * first.give / cut.give
        least = _LEAST_PART * cut.area / cut.share
        wanted = min(max(wanted, least * first.share), cut.area - least * second.share)
        line = min(max(_dividing(problem, cut, wanted), low), high)
        if abs(line - cut.line) < _INERTIA:  # so that all below it stays as it is
            line = cut.line
        if cut.mode == SNAPPING or cut.mode == SETTLING:
            line = guided(problem, box, axis, line, low, high)
    line = _on_module(problem, axis, min(max(line, low), high))
    if problem.window_count:
        line = _beside_windows(problem, box, axis, line)
    return min(max(line, start), end)


@linked
def _dividing(problem: Problem, cut: Node, wanted: float) -> float:
    """Return the line that leaves so much of a cut's floor on its low side."""
    box, axis = read(cut.box), cut.axis
    start, end = ends(box, axis)
    guess = start + (end - start) * wanted / max(cut.area, TINY)
    if cut.solid or cut.area < TINY:
        return guess
    near, far = side_of(cut, 1 - axis), side_of(cut, 3 - axis)
    wanted += floor_up_to(problem, axis, side_of(cut, axis), near, far)
    n, lines = cell_at(problem, axis, guess)[0], problem.lines[axis]
    before = floor_before(problem, axis, n, near, far)
    while n and before > wanted:
        n -= 1
        before = floor_before(problem, axis, n, near, far)
    after = floor_before(problem, axis, n + 1, near, far)
    while after < wanted and n < problem.line_count[axis] - 2:
        n += 1
        before, after = after, floor_before(problem, axis, n + 1, near, far)
    share = (wanted - before) / max(after - before, 1e-9)
    return lines[n] + share * (lines[n + 1] - lines[n])


@linked
def guided(
    problem: Problem, box: Box, axis: int, line: float, low: float, high: float
) -> float:
    """Return the guide between two limits that pulls a cut most, or else the cut."""
    guides, (near, far) = problem.guides[axis], ends(box, 1 - axis)
    first = _first_guide(problem, axis, max(line - _FARTHEST_GUIDE, low - TINY))
    best, gain = line, 0.0
    for n in range(first, problem.guide_count[axis]):
        guide = guides[n]
        if guide.at > min(line + _FARTHEST_GUIDE, high + TINY):
            break
        along = min(far, guide.span[1]) - max(near, guide.span[0])
        pull = guide.pull - abs(guide.at - line)
        if 0 < guide.side * (line - guide.at) < problem.door:
            pull += min(max(along, 0.0), _MOST_NOOK)
        if along > -_AT_THE_END and pull > gain:
            best, gain = guide.at, pull
    return best


@linked
def _first_guide(problem: Problem, axis: int, at: float) -> int:
    first, last = 0, int(problem.guide_count[axis])
    while first < last:
        middle = (first + last) // 2
        if problem.guides[axis][middle].at < at:
            first = middle + 1
        else:
            last = middle
    return first


@linked
def on_guides(problem: Problem, wall: Box, axis: int) -> float:
    """Return how much of a wall runs along guides."""
    line, (near, far), total = ends(wall, axis)[0], ends(wall, 1 - axis), 0.0
    for n in range(
        _first_guide(problem, axis, line - _ON_A_GUIDE), problem.guide_count[axis]
    ):
        guide = problem.guides[axis][n]
        if guide.at > line + _ON_A_GUIDE:
            break
        total += max(min(far, guide.span[1]) - max(near, guide.span[0]), 0.0)
    return total


@linked
def _on_module(problem: Problem, axis: int, line: float) -> float:
    if not problem.module:
        return line
    steps = math.floor((line - problem.origin[axis]) / problem.module + 0.5)
    return problem.origin[axis] + steps * problem.module


@linked
def _window_at(problem: Problem, box: Box, axis: int, line: float) -> int:
    """Return the window that a wall across a box would end in."""
    near, far = ends(box, 1 - axis)
    for n in range(problem.window_count):
        window = read(problem.windows[n])
        low, high = ends(window, axis)
        if low + _WINDOW_EDGE < line < high - _WINDOW_EDGE:
            first, last = ends(window, 1 - axis)
            if first < far + _AT_THE_END and last > near - _AT_THE_END:
                return n
    return NONE


@linked
def in_window(problem: Problem, box: Box, axis: int, line: float) -> bool:
    """Tell whether a wall across a box would end in a window."""
    return _window_at(problem, box, axis, line) != NONE


@linked
def _beside_windows(problem: Problem, box: Box, axis: int, line: float) -> float:
    """Return the nearest place in a box where a cut ends in no window."""
    (start, end), best = ends(box, axis), math.inf
    for side in range(2):
        at, n = line, _window_at(problem, box, axis, line)
        if n == NONE:
            return line
        while n != NONE:
            at = problem.windows[n][axis + 2 * side]
            n = _window_at(problem, box, axis, at)
        if start < at < end and abs(at - line) < abs(best - line):
            best = at
    return best if best < math.inf else line
