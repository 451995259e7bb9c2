"""Proofs from what is drawn: it is the same in every plan, and can be judged now."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapely import Point, Polygon

from ..geometry.drawn import drawn_on, lost_on, placed
from ..geometry.floor import Floor
from ..geometry.shapes import grown
from ..model import Plan
from ..model.axes import SAME_WALL
from ..model.programme import Link, Programme
from ..requirements import shapes_of, table
from .demands import Clash, demands_of, rooms_of

_REDRAW = "Move or redraw it."


def drawn_clash(storey: Programme) -> Clash | None:
    """Return a must that the drawn rooms miss, or else what cannot be kept of them."""
    rooms = drawn_on(storey).rooms
    if rooms and (clash := _missed_must(storey, rooms)):
        return clash
    lost = next(lost_on(storey), None)
    return lost and Clash((), lost.reason, remedy=_REDRAW)


def _missed_must(storey: Programme, rooms: Mapping[str, Polygon]) -> Clash | None:
    level = storey.levels[0]
    for demand in demands_of(storey):
        names = rooms_of(demand)
        key = demand.kind if isinstance(demand, Link) else demand[1]
        space = storey.by_id[names[0]]
        if key == "at" and not space.polygon:
            for name, shape in rooms.items():
                if grown(shape, -2 * SAME_WALL).contains(Point(space.at)):
                    return Clash((demand,), f"{storey.called(name)} is drawn there.")
        # Walks, and outer walls without an envelope, depend on the other rooms.
        settled = isinstance(demand, Link) or storey.envelope or key in shapes_of(space)
        if key != "near" and settled and rooms.keys() >= set(names):
            links = (demand,) if isinstance(demand, Link) else ()
            spaces = tuple(storey.by_id[name] for name in names)
            asking = replace(storey, spaces=spaces, links=links)
            own = Plan(tuple(placed(storey.by_id[n], rooms[n]) for n in names))
            for unmet in table()[key].faults([Floor(asking, own, level)]):
                if unmet.must:
                    return Clash((demand,), f"As drawn, {unmet.reason}")
    return None
