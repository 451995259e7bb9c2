"""How different two plans of one brief really are."""

from __future__ import annotations

import itertools
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..geometry.boxes import hull
from ..geometry.floor import Floor
from ..model.deadline import check_deadline
from ..model.flat_rooms import flats_in
from ..model.geometry import Box
from ..model.programme import Programme

Floats = NDArray[np.float64]

_FEW = 4  # identical rooms; for so few, loading scipy would take longer than the solve


@dataclass(frozen=True)
class Likeness:
    """A plan as far as it matters when it is compared with another."""

    boxes: dict[int, Floats]  # per kind of room, its boxes within the unit square
    contacts: Counter[tuple[int, int]]


def room_kinds(programme: Programme) -> dict[str, int]:
    """Number the rooms so that those which could swap places share a number."""
    kinds = _numbered({s.id: replace(s, id="", name=None) for s in programme.spaces})
    asks: dict[object, int] = {}
    around: dict[str, list[tuple[str, int]]] = {name: [] for name in kinds}
    for k in programme.links:
        ask = asks.setdefault((k.kind, k.weight, k.contact, k.distance), len(asks))
        around[k.a].append((k.b, ask))
        around[k.b].append((k.a, ask))
    count = 0
    # Colour refinement: rooms stay alike while their relations lead to like rooms.
    while count < (count := max(kinds.values(), default=0) + 1) < len(kinds):
        kinds = _numbered(
            {
                name: (
                    kind,
                    *sorted([kinds[n] * len(asks) + a for n, a in around[name]]),
                )
                for name, kind in kinds.items()
            }
        )
    return kinds


def likeness(floors: list[Floor], kinds: dict[str, int]) -> Likeness:
    """Return what `difference` needs of a plan. Added corridors are left out."""
    if floors[0].programme.flats:
        placed, kinds = _flats_and_stairs(max(floors, key=lambda f: len(f.rooms))), {}
    else:
        placed = [(kinds[n], f.boxes[n]) for f in floors for n in f.asked]
    corners = np.array([box for _, box in placed]).reshape(-1, 2, 2)
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    corners = (corners - low) / (high - low)
    numbers = np.array([kind for kind, _ in placed])
    return Likeness(
        {int(kind): corners[numbers == kind] for kind in np.unique(numbers)},
        Counter(
            (kinds[a], kinds[b])
            for floor in floors
            for a, b in floor.shared
            if a in kinds and b in kinds
        ),
    )


def _flats_and_stairs(floor: Floor) -> list[tuple[int, Box]]:
    """Floors of flats differ by their division, whatever the rooms within."""
    flats = flats_in(floor.rooms.values()).values()
    return [
        *((0, hull(floor.boxes[room.id] for room in rooms)) for rooms in flats),
        *((1, floor.boxes[n]) for n, r in floor.rooms.items() if r.type == "stair"),
    ] or [(0, hull(floor.boxes.values()))]


def difference(one: Likeness, other: Likeness) -> float:
    """Return the share of rooms that have moved, from 0 to 1.

    Mirroring, turning and swapping identical rooms move nothing. If all rooms keep
    their neighbours, their moves count half.
    """
    counts = [{k: len(b) for k, b in plan.boxes.items()} for plan in (one, other)]
    if counts[0] != counts[1]:
        return 1.0
    singles = [kind for kind, boxes in one.boxes.items() if len(boxes) == 1]
    several = [kind for kind, boxes in one.boxes.items() if len(boxes) > 1]
    mine, theirs = (
        np.array([plan.boxes[kind][0] for kind in singles]).reshape(-1, 2, 2)
        for plan in (one, other)
    )
    totals = []
    for symmetry in itertools.product((False, True), repeat=3):
        total = _moved(mine, _reflected(theirs, *symmetry)).sum()
        for kind in several:
            check_deadline()
            image = _reflected(other.boxes[kind], *symmetry)
            costs = _moved(one.boxes[kind][:, None], image[None, :])
            total += _cheapest_pairing(costs)
        totals.append(total)
    share = min(totals) / sum(len(boxes) for boxes in one.boxes.values())
    return float(
        share / 2 if one.contacts and one.contacts == other.contacts else share
    )


def _cheapest_pairing(costs: Floats) -> float:
    count = len(costs)
    if count <= _FEW:
        orders = np.array(list(itertools.permutations(range(count))))
        return float(costs[np.arange(count), orders].sum(axis=1).min())
    from scipy.optimize import linear_sum_assignment

    return float(costs[linear_sum_assignment(costs)].sum())


def _numbered(keys: dict[str, object]) -> dict[str, int]:
    numbers: dict[object, int] = {}
    return {name: numbers.setdefault(key, len(numbers)) for name, key in keys.items()}


def _reflected(
    boxes: Floats, east_west: bool, north_south: bool, diagonal: bool
) -> Floats:
    image = np.sort(np.where([east_west, north_south], 1 - boxes, boxes), axis=-2)
    return image[..., ::-1] if diagonal else image


def _moved(a: Floats, b: Floats) -> Floats:
    """Return 0 for boxes that mostly coincide, up to 1 for ones that barely overlap."""
    low, high = (
        np.maximum(a[..., 0, :], b[..., 0, :]),
        np.minimum(a[..., 1, :], b[..., 1, :]),
    )
    both = np.clip(high - low, 0, None).prod(axis=-1)
    areas = sum((box[..., 1, :] - box[..., 0, :]).prod(axis=-1) for box in (a, b))
    return np.clip((0.75 - both / (areas - both)) / 0.5, 0, 1)
