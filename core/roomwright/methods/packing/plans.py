"""Turn placed pieces into a plan with corridors and doors."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from ...geometry.boxes import hull
from ...geometry.doors import with_doors
from ...geometry.outline import clean_outline
from ...geometry.shapes import parts
from ...model import Door, Envelope, PlacedRoom, Plan
from ...model.geometry import Segment, corners
from ...model.plan import moved_plan
from .batch import Batch
from .cost import Cost
from .grid import TICK, Rect
from .kit import Kit, Placed, in_metres


def plan_of(cost: Cost, placed: Placed) -> Plan:
    """Return the plan, at the lot's south-west corner unless pins say otherwise."""
    kit = cost.kit
    rooms = [
        PlacedRoom(s.id, corners(in_metres(rect)), (), s.name, s.type, s.level, s.group)
        for n, rect in sorted(placed)
        if n in kit.rooms and (s := kit.spaces[n])
    ]
    batch, ways = cost.batch(placed), kit.ways
    if front := _front_door(kit, batch):
        # Given as an entrance, it is where the ways through the building start.
        outline = corners(in_metres(hull(rect for _, rect in placed)))
        ways = replace(ways, envelope=Envelope(outline, entrance=front))
    plan = with_doors(ways, Plan((*rooms, *_corridors(kit, placed))))
    plan = replace(plan, doors=tuple(_flat_doors(plan)))
    dx, dy = _onto_the_lot(cost, batch)
    return moved_plan(plan, lambda p: (round(p[0] + dx, 5), round(p[1] + dy, 5)))


def has_void(placed: Iterable[tuple[int, Rect]]) -> bool:
    """Tell whether the pieces close in ground that belongs to none of them."""
    return any(part.interiors for part in parts(_joined([rect for _, rect in placed])))


def front_of(kit: Kit, batch: Batch) -> tuple[int, int] | None:
    """Return the side and the row of the piece that the front door is best put in."""
    boxes, views = batch.boxes[..., 0], batch.views[..., 0]
    places = [
        (side, row)
        for row, piece in enumerate(batch.pieces)
        for side in (1, 0, 2, 3)
        if piece in kit.fronts and views[side, row] >= kit.grid.door
    ]
    edges = [*boxes[:2].min(1), *boxes[2:].max(1)]
    return min(places, key=lambda at: abs(boxes[at] - edges[at[0]]), default=None)


def _front_door(kit: Kit, batch: Batch) -> Segment | None:
    if (place := front_of(kit, batch)) is None:
        return None
    side, row = place
    box, along = batch.boxes[:, row, 0].tolist(), 1 - side % 2
    low, high = batch.shade[:, side, row, 0].tolist()
    middle, half = (box[along] + low + box[along + 2] - high) / 2, kit.grid.door / 2
    start, end = ((box[side] * TICK, (middle + d) * TICK) for d in (-half, half))
    return (start, end) if along else (start[::-1], end[::-1])


def _flat_doors(plan: Plan) -> Iterator[Door]:
    """Yield the doors, with none in a party wall, and each flat's opening inward."""
    groups = {room.id: room.group for room in plan.rooms}
    for door in plan.doors:
        source, target = (groups.get(name or "") for name in door.rooms)
        if source and not target and None not in door.rooms:
            yield replace(door, rooms=door.rooms[::-1])
        elif source == target or door.opening or not (source and target):
            yield door


def _onto_the_lot(cost: Cost, batch: Batch) -> tuple[float, float]:
    shift = -batch.boxes[:2].min(1)
    if pins := cost.shifts(batch):
        module = cost.kit.grid.module
        on_module = (
            shift + np.round(((pins[0] + pins[1]) / 2 - shift) / module) * module
        )
        shift = np.clip(on_module, *pins)
    return int(shift[0, 0]) * TICK, int(shift[1, 0]) * TICK


def _corridors(kit: Kit, placed: Placed) -> list[PlacedRoom]:
    taken, found = set(kit.number), []
    level = kit.ways.entrance_level
    for group, legs in kit.legs.items():
        title = "common corridor" if len(kit.groups) > 1 else "corridor"
        title = f"corridor {group}" if group else title
        for shape in parts(_joined([rect for n, rect in placed if n in legs])):
            names = (title, *(f"{title} {n}" for n in range(2, len(taken) + 3)))
            name = next(name for name in names if name not in taken)
            taken.add(name)
            if outline := clean_outline(shape):
                found.append(PlacedRoom(name, *outline, None, "corridor", level, group))
    return found


def _joined(rects: list[Rect]) -> shapely.Geometry:
    return shapely.union_all([shapely.box(*in_metres(rect)) for rect in rects])
