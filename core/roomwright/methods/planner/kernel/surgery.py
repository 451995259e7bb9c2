"""Take a slicing tree apart and join it again, so that each step can be undone."""

from __future__ import annotations

from ....search.linking import linked
from .records import SNAPPING, Problem, Tree, Work
from .slicing import touch


@linked
def graft(tree: Tree, work: Work, n: int, host: int, axis: int, side: int) -> None:
    """Take a node out with the cut above it, and put both back in beside a host."""
    detach(tree, work, n)
    attach(tree, work, n, host, axis, side)


@linked
def detach(tree: Tree, work: Work, n: int) -> None:
    """Take a node out with the cut above it; its sibling takes their place."""
    cut = tree.nodes[n].parent
    _hang(tree, work, sibling(tree, n), tree.nodes[cut].parent, side_under(tree, cut))
    touch(tree, work, cut).used = False


@linked
def attach(tree: Tree, work: Work, n: int, host: int, axis: int, side: int) -> None:
    """Put a node in beside a host, under the cut that it has kept."""
    cut = tree.nodes[n].parent
    _hang(tree, work, cut, tree.nodes[host].parent, side_under(tree, host))
    _hang(tree, work, n, cut, side)
    _hang(tree, work, host, cut, 1 - side)
    node = tree.nodes[cut]
    node.used, node.axis, node.mode = True, axis, SNAPPING


@linked
def swap(tree: Tree, work: Work, a: int, b: int) -> None:
    """Let two nodes change places."""
    parent, side = tree.nodes[a].parent, side_under(tree, a)
    _hang(tree, work, a, tree.nodes[b].parent, side_under(tree, b))
    _hang(tree, work, b, parent, side)


@linked
def _hang(tree: Tree, work: Work, n: int, cut: int, side: int) -> None:
    touch(tree, work, cut).child[side] = n
    touch(tree, work, n).parent = cut


@linked
def side_under(tree: Tree, n: int) -> int:
    """Return 0 for the low child of a cut, and 1 for the high one."""
    return int(tree.nodes[tree.nodes[n].parent].child[0] != n)


@linked
def sibling(tree: Tree, n: int) -> int:
    """Return the other child of the cut above a node."""
    return tree.nodes[tree.nodes[n].parent].child[1 - side_under(tree, n)]


@linked
def within(problem: Problem, tree: Tree, n: int, branch: int) -> bool:
    """Tell whether a node is part of a branch."""
    while n != branch and n != problem.handle:
        n = tree.nodes[n].parent
    return n == branch
