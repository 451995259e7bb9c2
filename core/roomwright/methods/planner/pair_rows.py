"""Doors, company and relations between rooms, as the compiled search reads them."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...geometry.privacy import NO_LOBBY, intrusion
from ...model.programme import Space
from ...model.room_types import HALLWAYS
from ...quality import customs
from .kernel import records as r
from .needs import SPARE_LENGTH, SPARE_WALK, Needs

_HEAVIEST_WISH = 2.5  # times the lightest
_COPY, _OF_ITS_TYPE = 0.6, 0.3  # the bond of a neighbour; 1 ends being lonely


def write_pairs(problem: r.Problem, needs: Needs) -> None:
    """Price each door, and say which rooms keep each other company."""
    programme, count = needs.programme, len(needs.spaces)
    # Unrelated rooms are told apart by so little that a few stand for all.
    keys = [(s.type, s.through, s.core, programme.flat_of(s)) for s in needs.spaces]
    likes = {key: replace(space, id="") for key, space in zip(keys, needs.spaces)}
    table = np.array(
        [[_step(needs, a, b) for b in likes.values()] for a in likes.values()]
    )
    numbers = {key: n for n, key in enumerate(likes)}
    like = np.array([numbers[key] for key in keys])
    steps = np.full((problem.need_count,) * 2, r.BARRED, np.uint8)
    steps[:count, :count] = table[np.ix_(like, like)]
    for a, partners in enumerate(needs.partners):
        for b in partners:
            steps[a, b] = _step(needs, needs.spaces[a], needs.spaces[b])
    np.fill_diagonal(steps, 0)
    rooms, bonds = r.array(problem.needs)[:count], np.zeros(steps.shape)
    bond = bonds[:count, :count]
    if needs.customs.on_corridors:
        types = np.unique([s.type or s.id for s in needs.spaces], return_inverse=True)[
            1
        ]
        bond[types[:, None] == types] = _OF_ITS_TYPE
        bond[rooms["kind"][:, None] == rooms["kind"]] = _COPY
    together = [customs.WASHROOMS]
    if not needs.customs.on_corridors:
        together = [customs.DAY_ROOMS, customs.PRIVATE]
    for some in map(needs.typed, together):
        bond[np.outer(some, some)] = 1.0
    for link in programme.links:
        if not link.touching and link.kind != "near":
            a, b = needs.number[link.a], needs.number[link.b]
            bond[a, b] = bond[b, a] = 0.0
    np.fill_diagonal(bond, 0.0)
    rooms["lonely"] *= bond.any(axis=1)
    r.array(problem.steps)[: steps.size] = steps.ravel()
    r.array(problem.bonds)[: steps.size] = (bonds / r.BOND_UNIT).round().ravel()


def _step(needs: Needs, source: Space, target: Space) -> int:
    programme = needs.programme
    if not programme.may_pass(source, target):
        return r.BARRED
    cost = needs.customs.privacy * intrusion(programme, source, target)
    if programme.flat_of(source) != programme.flat_of(target):
        cost = NO_LOBBY * (target.type not in HALLWAYS)
    related = frozenset((source.id, target.id)) in programme.linked
    open_floor = source.through and needs.open_floor is not None
    if source.type not in HALLWAYS and not (related or open_floor):
        cost = max(cost, needs.customs.off_a_hub * (1 + 2 * target.is_shaft))
    return min(round(cost / r.STEP_UNIT), r.BARRED - 1)


def write_links(problem: r.Problem, needs: Needs) -> None:
    links = needs.programme.links
    lightest = min((link.weight for link in links if link.weight), default=1.0)
    kinds = {"apart": r.APART, "distance": r.DISTANCE, "near": r.NEAR}
    rows = []
    for link in links:
        least, most = link.distance
        if link.kind == "near":
            most = 0.0 if math.isinf(most) else SPARE_WALK * most
        # The search looks round the first room, so that is the one with less wall.
        pair = sorted((link.a, link.b), key=lambda n: needs.hallway[needs.number[n]])
        weight = math.sqrt((link.weight or 0) / lightest)
        if needs.customs.on_corridors:
            weight = min(weight, _HEAVIEST_WISH)
        rows.append(
            (
                *(needs.number[name] for name in pair),
                kinds.get(link.kind, r.TOUCHING),
                link.contact,
                (least, most),
                needs.customs.wish * weight,
            )
        )
    wall = needs.programme.door_width + SPARE_LENGTH
    rows += ((a, b, r.TOUCHING, wall, (0, math.inf), w) for a, b, w in needs.customary)
    problem.link_count = r.fill(problem.links, sorted(rows, key=lambda row: row[-1]))
    r.fill(problem.partners, [n for partners in needs.partners for n in partners])
    ends = np.cumsum([0, *map(len, needs.partners)]).clip(max=2 * r.MOST_LINKS)
    r.array(problem.needs)["partners"][: len(ends) - 1] = np.c_[ends[:-1], ends[1:]]
