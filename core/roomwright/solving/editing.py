"""Go on from a plan that was changed by hand: the designer's rooms hold."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ..geometry import mending
from ..geometry.doors import with_doors
from ..geometry.drawn import placed
from ..geometry.floor import as_stacked, floors_of
from ..geometry.mending import REACH, solid_parts, tidy
from ..geometry.shapes import grown, parts
from ..geometry.site import check_site, ground
from ..geometry.walls import directions
from ..model import Brief, Conflict, Envelope, Plan, Result, Room, Unmet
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
from .curves import Curve, curves_of, listed_rooms
from .following import follow
from .run import run

_SLIP = 0.05  # a changed wall this near to one that was left alone is meant to be on it
_ADRIFT = 0.5  # share of a room's walls that meet no other, if it has been moved
_ENOUGH = 0.7  # of an area: so much floor is taken for that room's
_WIDEST_GAP, _WIDEST_CORRIDOR = 1.0, 2.5  # between rooms that have no envelope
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
    notes += (
        f"{programme.called(curve.room.id)} is drawn beyond the floor, and was cut."
        for curve in curves
        if (envelope := programme.envelope_on(curve.level))
        if parts(grown(curve.shape.difference(ground(envelope)), -REACH / 2))
    )
    mended, held, pushed = _all_mended(brief, programme, curves)
    floors = [_floor(programme, own) for own in _storeys(mended)]
    lacking = programme.by_id.keys() - {curve.room.id for curve in mended}
    if lacking and (box := _box_for_all(programme, curves)):
        brief = replace(brief, envelope=_envelope(box, brief.units))
        result = go_on(brief, outlines, lock=lock, fresh=fresh, **options)
        notes.append("The box round the curves was taken as the outline.")
        return replace(result, notes=tuple(dict.fromkeys((*notes, *result.notes))))
    if not brief.envelope:
        brief = _in_its_shape(brief, programme, floors)
    # Rooms that have no curve are found on the floor that is left, round all that have.
    free = sum(floor.area for floor in floors) - sum(c.shape.area for c in mended)
    search = bool(lacking and (free > REACH**2 or programme.levels[len(floors) :]))
    if search := search and bool(programme.envelope):
        mended = _listable(mended)
    plan = Plan(tuple(placed(_space(curve), curve.shape) for curve in mended))

    def holding(names: set[str], locked: Collection[str]) -> Result:
        own, said = _holding(brief, programme, plan, mended, names, search)
        if search:
            result = run(own, **options)
        elif fresh or (lock and fresh is None):
            result = follow(own, _start(own, plan), lock=lock, fresh=fresh, **options)
        else:
            result = follow(own, _start(own, plan), lock=locked, fresh=False, **options)
        said = [*notes, *said, *result.notes]
        return replace(result, notes=tuple(dict.fromkeys(said)))

    result = holding(held, [*lock, *held])
    if result.status == "solved" or lacking or fresh or (lock and fresh is None):
        return result
    # No sliding makes up for the change. A wall has two rooms, so the other holds too.
    pushed &= {unmet.rooms[0] for unmet in _overruled(programme, plan)}
    unmoved = holding(held | pushed, {room.id for room in plan.rooms})
    if result.plans and unmoved.plans:
        result = min(unmoved, result, key=lambda r: musts_missed(r.plans[0].unmet))
    if result.plans and result.status == "partial":
        miss = result.plans[0].unmet[0]
        message = f"As drawn, {miss} Change the curves, or the brief."
        return replace(result, conflict=Conflict(message=message))
    return result


def _start(brief: Brief, plan: Plan) -> Result:
    """Return the plan with doors, as if it had been made for the brief."""
    programme = as_stacked(spell_out(brief), plan)
    programme = with_flats(programme, plan) if brief.flats else programme
    plan = with_doors(programme.with_entrance(), plan)
    return Result(brief, "solved", (scaled_plan(plan, 1 / metres_per(brief.units)),))


def _storeys(curves: list[Curve]) -> list[list[Curve]]:
    levels = sorted({curve.level for curve in curves})
    return [[curve for curve in curves if curve.level == level] for level in levels]


def _all_mended(
    brief: Brief, programme: Programme, curves: list[Curve]
) -> tuple[list[Curve], set[str], set[str]]:
    """Return the rooms, those that the designer changed, and those that gave way."""
    drawn = {(curve.room.id, curve.level): curve.shape for curve in curves}

    def attempt(cores: dict[str, Any], firm: bool) -> tuple[list[Curve], set[str]]:
        own = [c._replace(shape=cores.get(c.room.id, c.shape)) for c in curves]
        lacking = listed_rooms(brief)
        for name, _ in drawn:
            lacking.pop(name, None)
        storeys = [_mended(programme, each, lacking, firm) for each in _storeys(own)]
        found = [curve for each, _ in storeys for curve in each]
        return found, {name for _, each in storeys for name in each}

    def altered(curve: Curve) -> bool:
        was = drawn.get((curve.room.id, curve.level), curve.shape)
        return bool((curve.shape ^ was).area >= _SLIP**2)

    cores = {c.room.id: c.shape for c in curves if c.room.core and _resized(c)}
    found, held = attempt(cores, False)
    if cores := {c.room.id: c.shape for c in found if c.room.core and altered(c)}:
        found, _ = attempt(cores, True)  # a core is the same on every storey
    pushed = [curve for curve in found if altered(curve)]
    # A room that the brief has as drawn, and that has given way, is drawn anew.
    held |= {curve.room.id for curve in pushed if curve.room.polygon}
    whole = (
        c for c in pushed if c.shape.area > _ENOUGH * drawn[c.room.id, c.level].area
    )
    return found, held & {c.room.id for c in found}, {c.room.id for c in whole}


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
    whole = _closed([curve.shape for curve in curves], _WIDEST_GAP)
    holes = (shapely.Polygon(ring) for part in parts(whole) for ring in part.interiors)
    small = (
        hole for hole in holes if hole.area < SMALLEST_COURT or not programme.public
    )
    return shapely.union_all([whole, *small]).simplify(SAME_WALL / 10)


def _closed(shapes: Any, gap: float) -> Any:
    return grown(shapely.union_all(grown(shapes, gap / 2)), -gap / 2)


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
    programme: Programme, curves: list[Curve], lacking: dict[str, Room], firm: bool
) -> tuple[list[Curve], set[str]]:
    """Return the rooms of a storey without overlaps or gaps, and those that held.

    Rooms that find a place are taken out of `lacking`. If `firm`, the cores hold first.
    """
    floor = _floor(programme, curves)
    cores = {n: c.shape for n, c in enumerate(curves) if firm and c.room.core}
    changed = [n for n in _changed(programme, curves, floor) if n not in cores]
    angle = directions(mending.walls_round(floor))[0][0]
    left = [curve.shape for n, curve in enumerate(curves) if n not in changed]
    walls = mending.both_ways([w for shape in left for w in mending.walls_round(shape)])
    trued = {n: mending.on_walls(curves[n].shape, walls, angle, _SLIP) for n in changed}
    if not programme.envelope:
        now = [c._replace(shape=trued.get(n, c.shape)) for n, c in enumerate(curves)]
        floor = _floor(programme, now)
    held = mending.mended({**cores, **trued}, floor, angle, fill=False)
    free = floor.difference(shapely.union_all([*held.values()]))
    shapes = [
        held[n] if n in held else tidy(curve.shape.intersection(free))
        for n, curve in enumerate(curves)
    ]
    lacking |= {
        curve.room.id: curve.room
        for curve, shape in zip(curves, shapes)
        if shape.is_empty and curve.room.id in programme.by_id and not curve.room.core
    }
    gaps = solid_parts(floor.difference(shapely.union_all(shapes)))
    more, gaps = _in_gaps(programme, curves, floor, gaps, [*trued.values()], lacking)
    shapes = mending.shared_out(shapes, shapely.MultiPolygon(gaps), held)
    found = [c._replace(shape=s) for c, s in zip(curves, shapes) if not s.is_empty]
    return found + more, {curves[n].room.id for n in changed}


def _in_gaps(
    programme: Programme,
    curves: list[Curve],
    floor: Any,
    gaps: list[Any],
    changed: list[Any],
    lacking: dict[str, Room],
) -> tuple[list[Curve], list[Any]]:
    """Return the rooms and corridors that gaps are for, and the gaps to be closed."""
    level, found = curves[0].level, []

    def is_wide(gap: Any) -> bool:
        return bool(parts(grown(gap, -programme.door_width / 2)))

    def waiting() -> list[Space]:
        spaces = (programme.by_id[name] for name in lacking)
        return [space for space in spaces if level in space.allowed and not space.core]

    wide = [gap for gap in gaps if is_wide(gap)]
    narrow = [gap for gap in gaps if gap not in wide]
    bays = [] if programme.envelope else solid_parts(floor.envelope - floor)
    for gap in (*wide, *filter(is_wide, bays)):
        spaces = [
            space
            for space in waiting()
            if _is_about(gap.area, space.usual_area)
            and not outside(gap.area, space.area)
        ]
        if spaces:  # a gap for several rooms is left to a search
            space = min(spaces, key=lambda space: abs(space.usual_area - gap.area))
            found.append(Curve(lacking.pop(space.id), level, tidy(gap), 0, found=True))
            wide = [each for each in wide if each is not gap]
    if wanted := _ENOUGH * sum(space.usual_area for space in waiting()):
        kept = programme.envelope and wanted <= sum(gap.area for gap in wide)
        return found, narrow if kept else narrow + wide
    if programme.flats or not programme.adds_corridors:
        return found, narrow + wide
    # Floor that no curve has had is corridor; that which a curve has left is not.
    had = sum(c.area or c.shape.area for c in curves if not c.new)
    ways = [gap for gap in wide if _ENOUGH * gap.area < floor.area - had]
    if not (programme.envelope or programme.lot):
        built = shapely.union_all([floor, *(curve.shape for curve in found)])
        slots = solid_parts(_closed(built, _WIDEST_CORRIDOR) - built)
        ways += (
            slot
            for slot in filter(is_wide, slots)
            if not shapely.dwithin(slot, changed, _SLIP).any()
        )
    taken = {*programme.by_id, *(curve.room.id for curve in curves)}
    ids = (name for n in itertools.count(1) if (name := f"corridor-{n}") not in taken)
    for way, name in zip(ways, ids):
        found.append(
            Curve(Room(name, "Corridor", type="corridor"), level, tidy(way), 0)
        )
    return found, narrow + [gap for gap in wide if gap not in ways]


def _is_about(area: float, wanted: float) -> bool:
    return _ENOUGH * wanted < area < wanted / _ENOUGH


def _box_for_all(programme: Programme, curves: list[Curve]) -> Any:
    """Return the box round a free building, if the rooms without a curve fill it."""
    if programme.envelope or programme.lot:
        return None
    box = shapely.union_all([curve.shape for curve in curves]).envelope
    free = box.area * len(programme.levels) - sum(c.shape.area for c in curves)
    drawn = {curve.room.id for curve in curves}
    wanted = sum(s.usual_area for s in programme.spaces if s.id not in drawn)
    return box if _is_about(free, wanted) else None


def _in_its_shape(brief: Brief, programme: Programme, floors: list[Any]) -> Brief:
    """Rooms that had to fill a rectangle, and no longer do, get their outline."""
    floor = tidy(floors[0])
    boxed = floor.envelope.area - floor.area < SAME_WALL * floor.length
    if programme.free_outline or programme.lot or programme.envelopes or boxed:
        return brief
    return replace(brief, envelope=_envelope(floor, brief.units))


def _envelope(floor: Any, units: str) -> Envelope:
    metre = 1 / metres_per(units)
    outline, *holes = (
        tuple((x * metre, y * metre) for x, y in ring.coords)
        for ring in (floor.exterior, *floor.interiors)
    )
    return Envelope(outline, tuple(holes))


def _overruled(programme: Programme, plan: Plan) -> list[Unmet]:
    """Return the sizes and places that rooms miss, on the storeys that they are on."""
    levels = {room.id: room.level for room in plan.rooms}
    drawn = tuple(
        space if space.core else replace(space, level=levels[space.id])
        for space in programme.spaces
        if space.id in levels
    )
    floors = floors_of(replace(programme, spaces=drawn or programme.spaces), plan)
    floors = [floor for floor in floors if floor.asked.keys() <= floor.rooms.keys()]
    return [unmet for key in _GIVE_WAY for unmet in table()[key].faults(floors)]


def _holding(
    brief: Brief,
    programme: Programme,
    plan: Plan,
    curves: list[Curve],
    held: set[str],
    everything: bool,
) -> tuple[Brief, list[str]]:
    """Return the brief in which the held rooms, or all, are drawn; and notes."""
    metre = 1 / metres_per(brief.units)
    there = dict.fromkeys(room.id for room in plan.rooms)
    changed = {c.room.id: c for c in curves[::-1] if everything or c.room.id in held}
    overruled = [u for u in _overruled(programme, plan) if u.rooms[0] in changed]
    listed = listed_rooms(brief)
    altered: dict[str, Room] = {}
    for curve in curves:
        room, name = curve.room, curve.room.id
        if name in listed or curve.new or (everything and not brief.flats):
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
            if name not in listed or room != listed[name]:
                altered[name] = room
    kept = [programme.called(name) for name in there if name in held]
    notes = [f"Kept as drawn: {and_listed(kept)}."] if kept else []
    notes += dict.fromkeys(
        f"As drawn, {u.reason} The drawing holds." for u in overruled
    )
    if new := [curve.room.id for curve in curves if curve.new]:
        notes.append(f"Drawn, and so added to the brief: {and_listed(new)}.")
    stayed = {curve.room.id for curve in curves if not curve.found}
    if lacking := [programme.called(n) for n in programme.by_id if n not in stayed]:
        notes.append(
            f"Not drawn, or drawn over, so placed anew: {and_listed(lacking)}."
        )
    if altered or changed:
        brief = one_by_one(brief, altered)
        rooms = {**{room.id: room for room in brief.rooms}, **altered}.values()
        brief = replace(brief, rooms=tuple(rooms), arrangement=(), rectangular=False)
    return brief, notes
