"""Slicing trees as they are sketched in Python, and written into the kernel's nodes."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Union

import numpy as np

from ...model.geometry import Box
from .kernel import records as r
from .problem import Posed

_OPEN_PIECES = 3
_GROSS = 1.05  # floor for each m² of the rooms


@dataclass
class Leaf:
    """A piece. The first of a room is its body."""

    room: int
    share: float
    gauge: float = 0.0
    axis: int = 0


@dataclass
class Fork:
    """A cut. One that has a line is held there, unless it is only to start from it."""

    axis: int
    low: Sketch
    high: Sketch
    line: float | None = None
    floats: bool = False


Sketch = Union[Leaf, Fork]


class Start(NamedTuple):
    """A tree to search from. One of held cuts on open ground has its own outline."""

    root: Sketch
    held: bool = False
    outline: Box | None = None
    ratio: float = 1.0  # of a free outline that floats


def row(sketches: Sequence[Sketch], axis: int) -> Sketch:
    """Return sketches side by side along an axis."""
    if len(sketches) == 1:
        return sketches[0]
    half = len(sketches) // 2
    return Fork(axis, row(sketches[:half], axis), row(sketches[half:], axis))


def leaves(sketch: Sketch) -> Iterator[Leaf]:
    """Yield the pieces of a sketch."""
    if isinstance(sketch, Leaf):
        yield sketch
    else:
        yield from leaves(sketch.low)
        yield from leaves(sketch.high)


def with_every_room(root: Sketch, storey: Posed, rng: random.Random) -> Sketch:
    """Return a sketch with the rooms that found no place put in somewhere."""
    needs = storey.needs
    for n in sorted({*range(needs.bodies)} - {leaf.room for leaf in leaves(root)}):
        root = _beside_any(root, Leaf(n, needs.aim[n]), rng)
    return root


def _beside_any(sketch: Sketch, leaf: Leaf, rng: random.Random) -> Sketch:
    if isinstance(sketch, Leaf):
        return Fork(rng.getrandbits(1), sketch, leaf)
    if rng.getrandbits(1):
        return replace(sketch, low=_beside_any(sketch.low, leaf, rng))
    return replace(sketch, high=_beside_any(sketch.high, leaf, rng))


def random_start(storey: Posed, rng: random.Random) -> Start:
    """Return a tree of random shape."""
    aims = storey.needs.aim[: storey.needs.bodies].tolist()
    waiting: list[Sketch] = [Leaf(n, aim) for n, aim in enumerate(aims)]
    if (n := storey.needs.open_floor) is not None and not storey.problem.rectangular:
        waiting[n : n + 1] = [Leaf(n, aims[n] / _OPEN_PIECES)] * _OPEN_PIECES
    if (
        storey.problem.needs_access
        and not storey.needs.hallway[: storey.needs.count].any()
    ):
        waiting.append(Leaf(storey.problem.rooms, (_GROSS - 1) * storey.needs.area + 2))
    unbuilt = storey.problem.floor - _GROSS * storey.needs.area
    if storey.problem.yard != r.NONE and unbuilt > 1:
        waiting.append(Leaf(storey.problem.yard, unbuilt))
    while len(waiting) > 1:
        low, high = (waiting.pop(rng.randrange(len(waiting))) for _ in range(2))
        waiting.append(Fork(rng.getrandbits(1), low, high))
    return Start(waiting[0], ratio=2 ** rng.uniform(-1, 1))


def fits(storey: Posed, start: Start) -> bool:
    """Tell whether a problem has enough spare pieces for a tree."""
    problem = storey.problem
    most = problem.pieces - problem.rooms + problem.bodies
    return sum(1 for _ in leaves(start.root)) <= most


def planted(storey: Posed, starts: Sequence[Start]) -> Sequence[r.Tree]:
    """Return trees for the kernel."""
    problem, lattice = storey.problem, storey.lattice
    bodies, rooms, handle = int(problem.bodies), int(problem.rooms), int(problem.handle)
    trees = r.blank_trees(len(starts), handle + 1)
    nodes = r.array(trees)["nodes"][: len(starts), : handle + 1]
    nodes["wing"], nodes["walls"], nodes["urgency"] = r.NONE, r.NONE, 1.0
    columns = [_columns(problem, start) for start in starts]
    for field in columns[0]:
        nodes[field] = [each[field] for each in columns]
    nodes["room"][:, bodies:rooms] = np.arange(bodies, rooms)
    if lattice:
        nodes["cell"][:, handle] = nodes["box"][:, handle] = lattice.floor.bounds
        for n, box in enumerate(lattice.boxes(lattice.given), bodies):
            nodes["box"][:, n], nodes["area"][:, n] = (
                box,
                lattice.given[n - bodies].area,
            )
            nodes["extent"][:, n] = box[2] - box[0], box[3] - box[1]
            nodes["holds"][:, n] = lattice.holds_of(lattice.given[n - bodies])
    else:
        nodes["cell"][:, handle] = [start.outline or (0, 0, 0, 0) for start in starts]
    return trees


def _columns(problem: r.Problem, start: Start) -> dict[str, list[object]]:
    bodies, pieces, handle = (
        int(problem.bodies),
        int(problem.pieces),
        int(problem.handle),
    )
    fields = ("parent", "axis", "mode", "room", "used", "line", "share", "gauge")
    columns: dict[str, list[object]] = {name: [0] * (handle + 1) for name in fields}
    children: list[object] = [(0, 0)] * (handle + 1)
    wings: list[object] = [r.NONE] * (handle + 1)
    spares, cuts = iter(range(problem.rooms, pieces)), iter(range(pieces, handle))
    used = columns["used"]

    def write(sketch: Sketch, parent: int) -> int:
        if isinstance(sketch, Leaf):
            n = sketch.room
            if n >= bodies or used[n]:
                n = next(spares)
                if sketch.room < bodies:
                    wings[n], wings[sketch.room] = wings[sketch.room], n
            columns["room"][n], columns["share"][n] = sketch.room, sketch.share
            columns["gauge"][n] = sketch.gauge
        else:
            n = next(cuts)
            if sketch.line is not None:
                columns["mode"][n] = r.SNAPPING if sketch.floats else r.HELD
                columns["line"][n] = sketch.line
            children[n] = write(sketch.low, n), write(sketch.high, n)
        columns["parent"][n], columns["axis"][n], used[n] = parent, sketch.axis, 1
        return n

    children[handle] = write(start.root, handle), 0
    columns["mode"][handle] = r.HELD if start.held else r.SNAPPING
    columns["line"][handle] = start.ratio
    for n in spares:
        columns["parent"][n] = next(cuts)
    return {**columns, "child": children, "wing": wings}
