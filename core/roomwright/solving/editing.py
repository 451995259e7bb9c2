"""Go on from a plan that was changed by hand: the designer's rooms hold."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ..geometry import mending
from ..geometry.doors import with_doors
from ..geometry.drawn import placed
from ..geometry.floor import as_stacked, floors_of, grown, parts
from ..geometry.mending import REACH, solid_parts, tidy
from ..geometry.site import check_site, ground
from ..geometry.walls import directions
from ..model import Brief, Conflict, Envelope, Plan, Result, Room
from ..model.axes import SAME_WALL
from ..model.constants import SMALLEST_COURT
from ..model.copies import one_by_one
from ..model.flat_rooms import stands_out, with_flats
from ..model.outlines import Outline
from ..model.plan import musts_missed, scaled_plan
from ..model.programme import Programme, Space
from ..model.room_types import VOID
from ..model.spelling import spell_out
from ..model.units import metres_per
from ..model.words import and_listed
from ..requirements import SIZES, table
from ..requirements.base import outside
from .completion import completed
from .curves import Curve, curves_of
from .following import follow
from .run import run

_SLIP = 0.05  # a changed wall this near to one that was left alone is meant to be on it
_ADRIFT = 0.5  # share of a room's walls that meet no other, if it has been moved
_ENOUGH = 0.7  # of the area of rooms without a curve: so much free floor is for them
_WIDEST_GAP = 1.0  # between the rooms of a building that has no envelope
_GIVE_WAY = (*sorted(SIZES), "at")  # the keys that a room's curve overrules


def go_on(
    brief: Brief,
    outlines: Sequence[Outline],
    *,
    lock: Collection[str],
    fresh: bool | None,
    **options: Any,
) -> Result:
    """Solve a brief from curves; `roomwright.solve` describes the arguments."""
    check_site(spell_out(brief))
    brief, programme, notes = completed(brief, spell_out(brief))
    curves = curves_of(brief, programme, outlines)
    if out := [c for c in curves if stands_out(programme, placed(_space(c), c.shape))]:
        curves = [curve for curve in curves if curve not in out]
        notes.append("The flats' balconies were set anew, at their living rooms.")
    mended: list[Curve] = []
    changed: dict[str, Curve] = {}
    floors = []
    moved_cores = {c.room.id: c.shape for c in curves if c.room.core and _resized(c)}
    for level in sorted({curve.level for curve in curves}):
        own = [
            curve._replace(shape=moved_cores.get(curve.room.id, curve.shape))
            for curve in curves
            if curve.level == level
        ]
        floors.append(_floor(programme, own))
        notes += (
            f"{programme.called(curve.room.id)} is drawn beyond the floor, and was cut."
            for curve in own
            if parts(grown(curve.shape.difference(floors[-1]), -REACH / 2))
        )
        own, held = _mended(programme, own, floors[-1], {c.room.id for c in curves})
        mended += own
        if not programme.envelope:
            floors[-1] = _floor(programme, own)
        changed = {**{c.room.id: c for c in own if c.room.id in held}, **changed}
    if not brief.envelope:
        brief = _in_its_shape(brief, programme, floors)
    # Rooms that have no curve are found on the floor that is left, round all that have.
    free = sum(floor.area for floor in floors) - sum(c.shape.area for c in mended)
    lacking = programme.by_id.keys() - {curve.room.id for curve in mended}
    search = bool(lacking and (free > REACH**2 or programme.levels[len(floors) :]))
    if search := search and bool(programme.envelope):
        mended = _listable(mended)
        changed = {curve.room.id: curve for curve in mended}
    plan = Plan(tuple(placed(_space(curve), curve.shape) for curve in mended))
    brief, said = _holding(brief, programme, plan, mended, changed, search)
    if search:
        result = run(brief, **options)
    else:
        result = _followed(brief, plan, lock, [*changed], fresh, options)
    return replace(result, notes=tuple(dict.fromkeys((*notes, *said, *result.notes))))


def _followed(
    brief: Brief,
    plan: Plan,
    lock: Collection[str],
    held: Collection[str],
    fresh: bool | None,
    options: dict[str, Any],
) -> Result:
    """Return the plan with doors; its other walls slide only if that meets more."""
    programme = as_stacked(spell_out(brief), plan)
    programme = with_flats(programme, plan) if brief.flats else programme
    plan = with_doors(programme.with_entrance(), plan)
    start = Result(brief, "solved", (scaled_plan(plan, 1 / metres_per(brief.units)),))
    if fresh or (lock and fresh is None):
        return follow(brief, start, lock=lock, fresh=fresh, **options)
    result = follow(brief, start, lock=[*lock, *held], fresh=False, **options)
    names = {room.id for room in plan.rooms}
    if result.status == "solved" or not names >= programme.by_id.keys():
        return result
    unmoved = follow(brief, start, lock=names, fresh=False, **options)
    if result.plans and unmoved.plans:
        result = min(unmoved, result, key=lambda r: musts_missed(r.plans[0].unmet))
    if result.plans and result.status == "partial":
        miss = result.plans[0].unmet[0]
        message = f"As drawn, {miss} Change the curves, or the brief."
        return replace(result, conflict=Conflict(message=message))
    return result


def _listable(curves: list[Curve]) -> list[Curve]:
    """Leave out the voids, and give each storey's added corridors ids of their own."""
    found: dict[tuple[str, int | None], Curve] = {}
    for curve in (curve for curve in curves if curve.room.type != VOID):
        room = curve.room
        if not room.core and (room.id, None) in found:
            room = replace(room, id=f"{room.id} on level {curve.level}")
        found[room.id, curve.level if room.core else None] = curve._replace(room=room)
    return [*found.values()]


def _space(curve: Curve) -> Space:
    room = curve.room
    return Space(room.id, room.name, room.type, level=curve.level, group=room.group)


def _resized(curve: Curve) -> bool:
    play = curve.shape.length * SAME_WALL / 10
    return bool(curve.area and abs(curve.shape.area - curve.area) > play)


def _floor(programme: Programme, curves: list[Curve]) -> Any:
    """Return a storey's floor; without an envelope, that within its outer walls."""
    if envelope := programme.envelope_on(curves[0].level):
        return ground(envelope)
    swollen = grown([curve.shape for curve in curves], _WIDEST_GAP / 2)
    whole = grown(shapely.union_all(swollen), -_WIDEST_GAP / 2)
    holes = (shapely.Polygon(ring) for part in parts(whole) for ring in part.interiors)
    small = (
        hole for hole in holes if hole.area < SMALLEST_COURT or not programme.public
    )
    return shapely.union_all([whole, *small]).simplify(SAME_WALL / 10)


def _changed(programme: Programme, curves: list[Curve], floor: Any) -> list[int]:
    """Return the rooms that the designer has moved or reshaped, the surest first."""
    shapes = [curve.shape for curve in curves]
    tree = shapely.STRtree(shapes)

    def adrift(n: int) -> float:
        near = [shapes[k] for k in tree.query(shapes[n], "dwithin", _SLIP) if k != n]
        walls = shapely.union_all(grown(shapely.boundary([floor, *near]), SAME_WALL))
        return float(shapes[n].boundary.difference(walls).length / shapes[n].length)

    def off_its_area(n: int) -> float:
        space = programme.by_id.get(curves[n].room.id)
        if curves[n].area or not space or not space.target or programme.net:
            return float(_resized(curves[n]))
        off = abs(shapes[n].area / space.target - 1)
        return 1.0 if outside(shapes[n].area, space.area) else off

    signs = [adrift(n) + off_its_area(n) + c.new for n, c in enumerate(curves)]
    found: list[int] = []
    for n in sorted(range(len(curves)), key=lambda n: (-signs[n], -shapes[n].area)):
        others = (shapes[k] for k in tree.query(shapes[n]) if k != n and k not in found)
        overlaps = (grown(shapes[n] & other, -SAME_WALL) for other in others)
        if signs[n] > _ADRIFT or any(map(parts, overlaps)):
            found.append(n)
    return found


def _mended(
    programme: Programme, curves: list[Curve], floor: Any, drawn: set[str]
) -> tuple[list[Curve], set[str]]:
    """Return the rooms of a storey without overlaps or gaps, and those that held."""
    changed = _changed(programme, curves, floor)
    angle = directions(mending.walls_round(floor))[0][0]
    left = [curve.shape for n, curve in enumerate(curves) if n not in changed]
    walls = mending.both_ways([w for shape in left for w in mending.walls_round(shape)])
    trued = {n: mending.on_walls(curves[n].shape, walls, angle, _SLIP) for n in changed}
    if not programme.envelope:
        now = [c._replace(shape=trued.get(n, c.shape)) for n, c in enumerate(curves)]
        floor = _floor(programme, now)
    held = mending.mended(trued, floor, angle, fill=False)
    free = floor.difference(shapely.union_all([*held.values()]))
    shapes = [
        held[n] if n in held else tidy(curve.shape.intersection(free))
        for n, curve in enumerate(curves)
    ]
    gaps = solid_parts(floor.difference(shapely.union_all(shapes)))
    lacking = [s for s in programme.on_level(curves[0].level) if s.id not in drawn]
    wide = [gap for gap in gaps if parts(grown(gap, -programme.door_width / 2))]
    wanted = _ENOUGH * sum(space.usual_area for space in lacking)
    if programme.envelope and 0 < wanted <= sum(gap.area for gap in wide):
        gaps = [gap for gap in gaps if gap not in wide]
    shapes = mending.shared_out(shapes, shapely.MultiPolygon(gaps), changed)
    found = [c._replace(shape=s) for c, s in zip(curves, shapes) if not s.is_empty]
    # A room that the brief has as drawn, and that has given way, is drawn anew.
    cut = (
        c
        for c, s in zip(curves, shapes)
        if c.room.polygon and (c.shape ^ s).area >= _SLIP**2
    )
    return found, {c.room.id for c in (*(curves[n] for n in changed), *cut)}


def _in_its_shape(brief: Brief, programme: Programme, floors: list[Any]) -> Brief:
    """Rooms that had to fill a rectangle, and no longer do, get their outline."""
    floor, metre = tidy(floors[0]), 1 / metres_per(brief.units)
    boxed = floor.envelope.area - floor.area < SAME_WALL * floor.length
    if programme.free_outline or programme.lot or programme.envelopes or boxed:
        return brief
    outline, *holes = (
        tuple((x * metre, y * metre) for x, y in ring.coords)
        for ring in (floor.exterior, *floor.interiors)
    )
    return replace(brief, envelope=Envelope(outline, tuple(holes)))


def _holding(
    brief: Brief,
    programme: Programme,
    plan: Plan,
    curves: list[Curve],
    changed: dict[str, Curve],
    corridors_too: bool,
) -> tuple[Brief, list[str]]:
    """Return the brief in which the changed rooms are drawn, and notes on that."""
    metre = 1 / metres_per(brief.units)
    there = {room.id for room in plan.rooms}
    drawn = tuple(space for space in programme.spaces if space.id in there)
    floors = floors_of(replace(programme, spaces=drawn or programme.spaces), plan)
    overruled = [
        unmet
        for key in _GIVE_WAY
        for unmet in table()[key].faults([f for f in floors if f.asked.keys() <= there])
        if unmet.rooms[0] in changed
    ]
    listed = {name: room for room in brief.rooms for name in room.copy_ids}
    altered: dict[str, Room] = {}
    for curve in curves:
        room, name = curve.room, curve.room.id
        if name in listed or curve.new or (corridors_too and not brief.flats):
            allowed = programme.by_id[name].allowed if name in listed else ()
            if name in changed:
                allowed = allowed if len(allowed) == 1 else ()  # it has no choice now
                ring = changed[name].shape.exterior.coords
                keys: dict[str, Any] = {
                    u.kind: None for u in overruled if name in u.rooms
                }
                keys["polygon"] = [(x * metre, y * metre) for x, y in ring]
                room = replace(room, **keys)
            if not room.core and curve.level not in allowed:
                room = replace(room, level=curve.level)
            if name not in listed or room != replace(listed[name], id=name, count=1):
                altered[name] = room
    held = [programme.called(name) for name in changed]
    notes = [f"Kept as drawn: {and_listed(held)}."] if held else []
    notes += dict.fromkeys(
        f"As drawn, {u.reason} The drawing holds." for u in overruled
    )
    if new := [curve.room.id for curve in curves if curve.new]:
        notes.append(f"Drawn, and so added to the brief: {and_listed(new)}.")
    if lacking := [programme.called(n) for n in programme.by_id if n not in there]:
        notes.append(
            f"Not drawn, or drawn over, so placed anew: {and_listed(lacking)}."
        )
    if altered or changed:
        brief = one_by_one(brief, altered)
        rooms = {**{room.id: room for room in brief.rooms}, **altered}.values()
        brief = replace(brief, rooms=tuple(rooms), arrangement=(), rectangular=False)
    return brief, notes
