"""Start a storey from the tree of a neighbouring one that has much the same rooms.

That takes a fraction of the search, and stands partitions on partitions.
"""

from __future__ import annotations

import math
import random
from collections import defaultdict

from .kernel.records import HELD, NONE
from .layout import Layout
from .needs import Needs
from .problem import Posed
from .trees import Fork, Leaf, Sketch, Start, fits, with_every_room

_ALIKE = 0.75  # share of a storey's area that must find rooms of its type and size
_SAME_SIZE = 0.15  # the logarithm of two areas' ratio


def inherited(storey: Posed, model: Layout, rng: random.Random) -> Start | None:
    """Return the model's tree with this storey's rooms, if the two are alike."""
    old, new = model.posed, storey
    if not (new.problem.gauge and old.problem.gauge and new.lattice):
        return None
    framed = new.lattice.framed or (old.lattice and old.lattice.framed)
    heirs, shared = _heirs(old.needs, new.needs)
    if framed or model.angle != new.lattice.site.angle or shared < _ALIKE:
        return None
    origin = old.lattice.site.to_brief((0.0, 0.0)) if old.lattice else (0.0, 0.0)
    shift = new.lattice.site.from_brief(origin)

    def sketch(n: int) -> Sketch | None:
        node = model.nodes[n]
        axis, gauge = int(node["axis"]), float(node["gauge"])
        if n >= old.problem.pieces:
            low, high = map(sketch, node["child"])
            line, floats = node["line"] + shift[axis], node["mode"] != HELD
            return Fork(axis, low, high, line, floats) if low and high else low or high
        if n in heirs:
            share = new.needs.aim[heirs[n]]
            if node["wing"] == NONE:
                share *= node["share"] / old.needs.aim[n]
            return Leaf(heirs[n], share, gauge, axis)
        if node["room"] == old.problem.yard:
            return None
        if gauge or node["room"] >= old.problem.rooms:
            return Leaf(new.problem.rooms, node["area"], gauge, axis)
        return None

    root = sketch(model.nodes["child"][old.problem.handle, 0])
    if root is None:
        return None
    start = Start(with_every_room(root, storey, rng), held=True)
    return start if fits(storey, start) else None


def _heirs(old: Needs, new: Needs) -> tuple[dict[int, int], float]:
    """Return who takes each old room's place, and the share that finds its like."""
    by_type: dict[str | None, list[int]] = defaultdict(list)
    given = {space.id for space in new.spaces[new.bodies : new.count]}
    for n, space in enumerate(old.spaces[: old.bodies]):
        if space.id not in given:
            by_type[space.type].append(n)
    heirs, left, shared = dict[int, int](), list[int](), 0.0

    def unlike(a: int, b: int) -> float:
        return abs(math.log(old.aim[a] / new.aim[b]))

    for n, space in enumerate(new.spaces[: new.bodies]):
        places = by_type[space.type]
        place = next((k for k in places if unlike(k, n) < _SAME_SIZE), None)
        if place is None:
            left.append(n)
        else:
            places.remove(place)
            heirs[place], shared = n, shared + new.aim[n]
    places = [k for some in by_type.values() for k in some]
    for n in sorted(left, key=lambda n: -new.aim[n])[: len(places)]:
        place = min((unlike(k, n), k) for k in places)[1]
        places.remove(place)
        heirs[place] = n
    return heirs, shared / new.area
