"""Random numbers, from a state that the search carries with it."""

from __future__ import annotations

import numpy as np

from ....search.linking import linked
from .records import Work


@linked
def random(work: Work) -> float:
    """Return a number from 0 to below 1: Marsaglia's xorshift, scrambled."""
    x = work.random
    x ^= x >> np.uint64(12)
    x ^= x << np.uint64(25)
    x ^= x >> np.uint64(27)
    work.random = x
    return ((x * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) / 2.0**53


@linked
def below(work: Work, count: int) -> int:
    """Return a whole number from 0 to below a count."""
    return int(random(work) * count)


@linked
def chance(work: Work, share: float) -> bool:
    """Say yes so often."""
    return random(work) < share
