"""Proofs from the graph of rooms that must touch: the dual of a plan is planar.

Planarity is decided by networkx's left-right test. Rooms that need daylight are joined
to one node for the outside. Between rectangles, every triangle is a face too
(Koźmiński and Kinnen, "Rectangular duals of planar graphs", 1985).
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ..geometry.daylight import lit_walls
from ..geometry.site import rings
from ..geometry.walls import along, walls_of
from ..model.programme import Link, Programme
from ..sizing.wall_lines import UnionFind
from .demands import Clash, Demand, rooms_of
from .minimal import minimal_part

if TYPE_CHECKING:
    import networkx as nx  # slow to load, and a plan that only follows needs no proof

_MANY = 150  # contacts
_OUTSIDE = ""  # no room has this id

_FOUR = "Four rectangular rooms cannot each share a wall with all three others."
_THREE_AT_A_WALL = (
    "The wall between two rectangular rooms has two ends, so at most two other "
    "rooms can touch both."
)
_FEWEST_LOOPS = 3  # of any graph that clashes
_CROSSING = "However the rooms lie, two contacts would cross each other."
_NO_LAYOUT = "However the rooms lie, some contacts would cross or shut a room in."
_SHUT_IN = "Three rectangular rooms that touch each other cannot enclose another room."
_NO_WAY_OUT = (
    "However the rooms lie, their contacts shut one of them off from daylight."
)


def contact_clash(programme: Programme, give_up: Callable[[], bool]) -> Clash | None:
    """Return relations that no plan meets, whatever the sizes."""
    touching: list[Demand] = [k for k in programme.links if k.touching and k.must]
    lit = _lit(programme)
    if _loops(touching + lit) < _FEWEST_LOOPS:
        return None
    rectangles, graph = programme.rectangular, _graph(touching)

    def clash(pairs: Iterable[Sequence[str]], why: str) -> Clash:
        return _clash(graph, [graph.edges[pair]["demand"] for pair in pairs], why)

    if rectangles and (four := _four(graph)):
        return clash(itertools.combinations(four, 2), _FOUR)
    if _fits(touching + lit, rectangles):
        return None
    if rectangles:
        for a, b in graph.edges:
            if len(both := _shared(graph, a, b)) > 2:
                at_the_wall = itertools.product((a, b), both[:3])
                return clash([(a, b), *at_the_wall], _THREE_AT_A_WALL)
    if found := _three_by_three(graph, give_up):
        return clash(itertools.product(*found), _CROSSING)
    # Contacts in tight knots come first: a clash among them is a short one.
    touching.sort(key=lambda demand: -_short_loops(graph, *rooms_of(demand)))
    suspects = touching + lit

    def clashes(some: list[Demand]) -> bool:
        return not _fits(some, rectangles)

    culprit = None
    if len(suspects) > _MANY:
        suspects = _round_the_culprit(suspects, clashes, give_up)
        culprit = suspects[0]
    part = minimal_part(suspects, clashes, give_up)
    if give_up():
        return Clash(tuple(part), _NO_LAYOUT, minimal=False)
    why = _SHUT_IN if _fits(part, rectangles=False) else _CROSSING
    tangle = _clash(graph, part, _NO_WAY_OUT if set(part) & set(lit) else why)
    demands = sorted(tangle.demands, key=lambda demand: demand is not culprit)
    return Clash(tuple(demands), tangle.why)


def _loops(demands: list[Demand]) -> int:
    """Return the graph's number of independent cycles."""
    number: dict[str, int] = {}
    pieces = UnionFind(2 * len(demands))
    edges = ([number.setdefault(end, len(number)) for end in _ends(d)] for d in demands)
    return sum(not pieces.unite(a, b) for a, b in edges)


def _round_the_culprit(
    demands: list[Demand],
    clashes: Callable[[list[Demand]], bool],
    give_up: Callable[[], bool],
) -> list[Demand]:
    """Return the first demand that brings the clash, then those before it.

    These go by how near they lie to a shortest way between its rooms, as a crossing
    does. That spares most tests of the whole graph.
    """
    import networkx as nx

    fit, clash, size = 0, len(demands), len(demands) - 1  # mostly it is the last one
    while clash - fit > 1 and not give_up():
        fit, clash = (fit, size) if clashes(demands[:size]) else (size, clash)
        size = (fit + clash) // 2
    *others, culprit = demands[:clash]
    graph = _graph(others)
    ends = [room for room in _ends(culprit) if room in graph]
    hops = [nx.single_source_shortest_path_length(graph, room) for room in ends]

    def detour(demand: Demand) -> int:
        return sum(way.get(n, len(graph)) for way in hops for n in _ends(demand))

    return [culprit, *sorted(others, key=detour)]


def _ends(demand: Demand) -> tuple[str, ...]:
    return (*rooms_of(demand), _OUTSIDE)[:2]


def drawable(programme: Programme, links: Iterable[Link]) -> bool:
    """Tell whether the graph of the musts among these links shows no clash."""
    touching: list[Demand] = [link for link in links if link.touching and link.must]
    if programme.rectangular and _four(_graph(touching)):
        return False
    return _fits(touching + _lit(programme), programme.rectangular)


def _four(graph: nx.Graph) -> tuple[str, ...] | None:
    for a, b, c in _triangles(graph):
        for d in _shared(graph, a, b):
            if d in graph[c]:
                return a, b, c, d
    return None


def _clash(graph: nx.Graph, demands: list[Demand], why: str) -> Clash:
    def tangle(demand: Demand) -> int:
        return (
            _short_loops(graph, demand.a, demand.b) if isinstance(demand, Link) else 0
        )

    return Clash(tuple(sorted(demands, key=lambda demand: -tangle(demand))), why)


def _graph(demands: Iterable[Demand]) -> nx.Graph:
    import networkx as nx

    graph = nx.Graph()
    for demand in demands:
        graph.add_edge(*_ends(demand), demand=demand)
    return graph


def _fits(demands: list[Demand], rectangles: bool) -> bool:
    import networkx as nx

    graph = _graph(demands)
    if rectangles:
        # Three that touch each other meet at a point, which nothing may cross.
        for triangle in list(_triangles(graph)):
            if _OUTSIDE not in triangle:
                graph.add_edges_from((triangle, room) for room in triangle)
    return bool(nx.is_planar(graph))


def _lit(programme: Programme) -> list[Demand]:
    """Return the demands for daylight, if it comes from beyond the outline only."""
    if envelope := programme.envelope:
        inner = [wall for ring in rings(envelope)[1:] for wall in walls_of(ring)]
        if along(inner, lit_walls(envelope)):
            return []
    return [(space.id, "daylight") for space in programme.spaces if space.daylight]


def _shared(graph: nx.Graph, a: str, b: str) -> list[str]:
    fewer, more = sorted((graph[a], graph[b]), key=len)
    return [room for room in fewer if room in more]


def _triangles(graph: nx.Graph) -> Iterator[tuple[str, str, str]]:
    order = {room: n for n, room in enumerate(graph)}
    for a, b in graph.edges:
        for c in _shared(graph, a, b):
            if order[c] > max(order[a], order[b]):
                yield a, b, c


def _short_loops(graph: nx.Graph, a: str, b: str) -> int:
    """Count the rings of three and four rooms through a contact; three count more."""
    fours = sum(len(_shared(graph, c, b)) - 1 for c in graph[a] if c != b)
    return 3 * len(_shared(graph, a, b)) + fours


def _three_by_three(
    graph: nx.Graph, give_up: Callable[[], bool]
) -> tuple[Sequence[str], Sequence[str]] | None:
    import networkx as nx

    core = nx.k_core(graph, 3)
    for a in itertools.takewhile(lambda _: not give_up(), core):
        for b in dict.fromkeys(b for near in core[a] for b in core[near] if b != a):
            both = _shared(core, a, b)
            for c in dict.fromkeys(c for near in both[:-2] for c in core[near]):
                trio = [room for room in both if room in core[c]]
                if c not in (a, b) and len(trio) > 2:
                    return (a, b, c), trio[:3]
    return None
