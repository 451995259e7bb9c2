"""Give up as little of a programme as it takes to be rid of its clashes."""

from __future__ import annotations

import random
from collections.abc import Callable
from dataclasses import replace

from ..geometry.site import ground
from ..model.programme import Link, Programme, Space
from ..sizing.aims import aims
from . import quick_clash
from .contacts import drawable
from .demands import Clash, Demand, without

_ORDERS = 6  # in which relations that were in clashes are put back
_MOST_LINKS = 400
_PLAY = 0.1  # round an area that was scaled to the floor


def eased(programme: Programme, clash: Clash, give_up: Callable[[], bool]) -> Programme:
    """Return a programme near this one that has neither the clash nor a quick one."""
    links, suspects = programme.links, set[Link]()
    next_clash: Clash | None = clash
    kept_out: set[Demand] = set()
    while next_clash and next_clash.demands and not give_up():
        if _is_tangle(programme, next_clash):
            suspects.update(d for d in next_clash.demands if isinstance(d, Link))
        else:
            kept_out.add(next_clash.demands[0])
        programme = _fitted(programme, next_clash) or without(
            programme, next_clash.demands[:1]
        )
        next_clash = quick_clash(programme, give_up)
    if not suspects or len(links) > _MOST_LINKS:
        return programme
    rng, best = random.Random(0), programme
    others = [link for link in links if link not in suspects and link not in kept_out]
    to_put_back = [link for link in links if link in suspects and link not in kept_out]
    for _ in range(_ORDERS):
        if len(best.links) + 1 >= len(links) or give_up():
            break
        kept = list(others)
        for link in rng.sample(to_put_back, len(suspects - kept_out)):
            if not give_up() and drawable(programme, [*kept, link]):
                kept.append(link)
        if len(kept) > len(best.links) and drawable(programme, kept):
            best = replace(programme, links=tuple(x for x in links if x in kept))
    return best


def _is_tangle(programme: Programme, clash: Clash) -> bool:
    """Tell whether the graph of contacts alone is to blame."""
    links = [demand for demand in clash.demands if isinstance(demand, Link)]
    return len(programme.levels) == 1 and not drawable(programme, links)


def _fitted(programme: Programme, clash: Clash) -> Programme | None:
    """Where areas do not add up, let all rooms give a little rather than one a lot."""
    keys = [demand for demand in clash.demands if not isinstance(demand, Link)]
    rooms = [programme.by_id[name] for name, key in keys if key == "area"]
    if not programme.envelope or not clash.of_total_area or not rooms:
        return None
    level = next((room.level for room in rooms if not room.core), programme.levels[0])
    free = any(space.levels for space in programme.spaces)  # all storeys are too full
    areas: dict[str, float] = {}
    for storey in map(programme.storey, programme.levels if free else [level]):
        areas.update(aims(storey, ground(storey.envelope or programme.envelope).area))

    def scaled(space: Space) -> Space:
        area = areas.get(space.id)
        if area is None or space.area[0] <= area <= space.area[1]:
            return space
        return replace(
            space, target=area, area=(area * (1 - _PLAY), area * (1 + _PLAY))
        )

    spaces = tuple(map(scaled, programme.spaces))
    return replace(programme, spaces=spaces) if spaces != programme.spaces else None
