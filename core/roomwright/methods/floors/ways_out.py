"""Hold a division to the limits of escape, before its flats have rooms."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...geometry.floor import floors_of
from ...geometry.walks import Walks
from ...requirements.escape import Miss, misses
from .assembly import assembled
from .plate import Division, Plate

# A flat's door may yet move along its wall, and its rooms make the walk longer.
_LEEWAY = 1.1  # so walks are aimed this much shorter than their limits
_BY_THE_HALL = 2.0  # metres that a walk out of a flat is longer than the crow flies
_IN_A_FLAT = 0.4  # the walk from a room's door, over the root of the flat's area
_WALKS = ("longest_walk", "common_path", "dead_end", "max_travel")
_MISSED, _BY_A_SHARE = 0.1, 3.0  # costs of a miss
_WORST = 1.3  # the ratio that is priced, at most
_MUST = 3.0  # times the cost of a wish


class Verdict(NamedTuple):
    """What the missed limits cost, and whether the musts can be met."""

    cost: float
    valid: bool


def verdict(plate: Plate, division: Division) -> Verdict:
    """Price a division's ways out."""
    cost, valid = 0.0, True
    for miss in _misses(plate, division, _LEEWAY * plate.detour):
        must = miss.limit in plate.limits.musts or miss.limit == "max_travel"
        if must and miss.ratio > (_LEEWAY if miss.limit in _WALKS else 1):
            valid = False
        ratio = (
            miss.ratio if must and miss.ratio < math.inf else min(miss.ratio, _WORST)
        )
        cost += (_MISSED + _BY_A_SHARE * (ratio - 1)) * (_MUST if must else 1)
    return Verdict(cost, valid)


def _misses(plate: Plate, division: Division, shorter: float) -> Iterator[Miss]:
    (floor,) = floors_of(plate.programme, assembled(plate, division, {}))
    limits = plate.limits
    aims = limits._replace(
        longest_walk=max(limits.longest_walk / shorter - _BY_THE_HALL, _BY_THE_HALL),
        common_path=max(limits.common_path / shorter - _BY_THE_HALL, _BY_THE_HALL),
        dead_end=limits.dead_end / shorter,
    )
    yield from misses(floor, aims)
    if (most := plate.programme.max_travel / shorter) < math.inf:
        longest = max(
            walk.length + _IN_A_FLAT * math.sqrt(floor.rooms[walk.room].area)
            for walk in floor.once(Walks).out()
        )
        if most < longest < math.inf:
            yield Miss("max_travel", "", (), longest / most)
