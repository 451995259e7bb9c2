"""One planner for flats, houses and buildings: annealed slicing trees.

`building` takes a `stack` one storey at a time, round its cores. `problem` poses a
storey's `needs` on a `lattice`, with the weights of its `customs`. `starts` gives trees
to begin from: random ones, or corridors (`networks`) with rooms dealt into the zones
between (`zoning`, `dealing`). The compiled `kernel` anneals them. `rounds` hands the
best to `finishing`. docs/methods/planner.md tells more.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...model import Conflict, Plan
from ...model.programme import Programme

if TYPE_CHECKING:
    from ...search.job import Job

SUPPORTS = frozenset(
    {
        *("area", "min_side", "max_ratio", "width", "depth", "aspect", "size"),
        *("adjacent", "open", "apart", "distance", "near"),
        *("daylight", "faces", "not_faces", "duct", "duct_distance", "at"),
        *("envelope", "windows", "facades", "holes", "ducts", "columns", "cores"),
        *("rectangular", "entrance", "group", "max_size", "level", "lot"),
        *("corridor_width", "max_travel", "module", "levels", "storeys"),
        *("polygon", "corridors", "walls"),
    }
)


def declines(programme: Programme) -> str | None:
    """Return why it cannot take a brief, or None."""
    if not (programme.envelope or programme.needs_access):
        return "it needs an envelope to fill, or a room of the type entrance"
    if not programme.envelope and any(space.polygon for space in programme.spaces):
        return "a drawn room needs an outline round it; give the brief an envelope"
    if programme.lot and any(s.duct or s.duct_distance for s in programme.spaces):
        return (
            "a room needs a duct, which only an envelope can have; give the brief one"
        )
    climbs = len(programme.levels) > 1 and programme.needs_access
    if climbs and not any(space.leads_up for space in programme.spaces):
        return "no stair leads to the other storeys; list one, or leave floor for one"
    return None


def search(job: Job) -> Iterator[Plan | Conflict]:
    """Yield plans round by round, until further rounds no longer pay."""
    from .rounds import search

    return search(job)
