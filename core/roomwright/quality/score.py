"""One number that orders plans: musts first, then wishes by weight, then quality.

Every method's plans are rated here, from their geometry alone.
"""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from ..geometry.floor import Floor
from ..model import Unmet
from ..model.plan import musts_missed, wishes_missed
from ..model.programme import Programme
from .floor_flaws import (
    commons_flaw,
    order_flaw,
    outline_flaw,
    passage_flaw,
    stacking_flaw,
    stairs_flaw,
)
from .house_flaws import house_flaw
from .room_flaws import comfortable_side, room_flaw

__all__ = ["comfortable_side", "quality", "room_flaw", "score"]

_WORST_ROOM = 0.25  # counts this much again, beside the mean of all
_CUSTOMS, _CUSTOM_MISSED = (
    ("daylight", "group", "module", "escape", "outside_door"),
    2.0,
)


def score(programme: Programme, unmet: Sequence[Unmet], quality: float) -> float:
    """Return a score from 0 to 1.

    All of quality weighs as much as the lightest wish, and a plan that misses fewer
    musts always scores higher.
    """
    weights = [link.weight for link in programme.links if link.weight]
    lightest = min(weights, default=1.0)
    missed = wishes_missed(unmet)
    value = 1 - (missed + (1 - quality) * lightest) / (sum(weights) + lightest)
    musts = musts_missed(unmet)
    return value / (musts + 1) + (1 - value) / (musts + 2) if musts else value


def quality(floors: Sequence[Floor], unmet: Sequence[Unmet]) -> float:
    """Rate from 0 to 1 what an architect sees at a glance, whatever the brief says."""
    if any(u.kind == "rooms" for u in unmet) or not any(f.floored for f in floors):
        return 0.0
    rooms = [room_flaw(f, name) for f in floors for name in f.floored]
    customs = sum(u.kind in _CUSTOMS and not u.must for u in unmet)
    flaw = (
        fmean(rooms) + _WORST_ROOM * max(rooms) + _CUSTOM_MISSED * customs / len(rooms)
    )
    flaw += fmean(outline_flaw(f) + passage_flaw(f) + stairs_flaw(f) for f in floors)
    flaw += fmean(commons_flaw(f) + order_flaw(f) for f in floors)
    flaw += house_flaw(floors) + stacking_flaw(floors)
    return 1 / (1 + flaw)
