"""Random briefs with all keys mixed, in outlines as people trace them.

A brief is one of the `KINDS`, with each of the `KEYS` added by its chance.
"""

import math
import random
from dataclasses import replace

import roomwright as rw
from roomwright.geometry.drawn import check_drawing
from roomwright.geometry.site import check_site
from roomwright.model.axes import turning
from roomwright.model.conversion import converted
from roomwright.model.envelope import moved_envelope
from roomwright.model.spelling import spell_out

from .keys import KEYS
from .kinds import KINDS

__all__ = ["KINDS", "random_brief"]


def random_brief(seed):
    """Return the brief of a seed."""
    rng = random.Random(seed)
    (make,) = rng.choices(*zip(*KINDS))
    brief = replace(make(rng), name=f"{make.__name__} {seed}")
    for add, chance, needs in KEYS:
        rng = random.Random(f"{seed} {add.__name__}")
        if rng.random() < chance and all(getattr(brief, part) for part in needs):
            try:
                more = add(rng, brief)
                if more.envelope:
                    programme = spell_out(more)
                    check_site(programme)
                    check_drawing(programme)
            except rw.BriefError:  # it contradicts a key that is there
                continue
            brief = more
    return _elsewhere(random.Random(f"{seed} place"), brief)


def _elsewhere(rng, brief):
    """Turn a brief, move it far from the origin, and give it in other units."""
    turn = turning(rng.choice([0, 0, 0.003, rng.uniform(0, math.tau)]))
    far = rng.choice([0, 0, 250, 5e6])

    def moved(point):
        x, y = turn(point)
        return round(x + far / 10, 4), round(y + far, 4)

    def ring(points):
        return points and list(map(moved, points))

    if brief.envelope:
        rooms = [
            replace(room, at=room.at and moved(room.at), polygon=ring(room.polygon))
            for room in brief.rooms
        ]
        own = [
            replace(x, outline=ring(x.outline), holes=x.holes and [*map(ring, x.holes)])
            for x in brief.levels
        ]
        shell = moved_envelope(brief.envelope, moved)
        brief = replace(brief, rooms=rooms, envelope=shell, levels=own)
    return converted(brief, "m", rng.choice(["m", "m", "m", "mm", "ft"]))
