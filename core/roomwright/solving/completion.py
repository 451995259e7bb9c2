"""What a brief can only have meant. The result carries that brief, and a note."""

from __future__ import annotations

import math
import operator
from dataclasses import replace

from ..formats.sense import CHECK
from ..geometry.site import ground
from ..model import Brief, Plan, Room
from ..model.axes import slanted_wall
from ..model.cores import as_one, first_listings, implied_cores
from ..model.escape import limits_of, people_on
from ..model.flights import least_stair
from ..model.kinds import is_a_flat, is_a_shell
from ..model.programme import Programme, Space
from ..model.room_types import SHAFTS
from ..model.spelling import spell_out, with_types
from ..model.units import metres_per
from ..model.words import and_listed
from .given import to_centre_lines
from .stacking import levels_for

_STAIR_AREAS = (6.5, 16.0)  # m², in a home and in a public building
_STAIR_PLAY = 1.15  # over the least that its flights take
_MOST_WITHOUT_A_LIFT = 2  # storeys
_FULLEST = 0.92  # share of an outline that leaves room for a landing
_TO_FORBID = 'Set "scale_areas" to false to forbid that.'


def completed(
    brief: Brief, programme: Programme, plan: Plan | None = None
) -> tuple[Brief, Programme, list[str]]:
    """Return the brief to solve, its programme, and notes on what was changed.

    The programme has each room on one storey: that of a plan, if one is given. The
    brief keeps its choices.
    """
    notes, levels = [], {room.id: room.level for room in plan.rooms} if plan else {}
    given, brief = brief, replace(brief, rooms=tuple(with_types(brief)))
    for step in (
        _stacked,
        _with_cores,
        _with_stairs,
        _fitted,
        _flats_scaled,
        _climbable,
    ):
        if step is _with_stairs:  # the cores are known now
            if any(
                s.levels and levels.get(s.id) not in s.levels for s in programme.spaces
            ):
                levels = levels_for(programme)
            programme = programme.on_levels(levels)
        changed, said = step(brief, programme)
        if said:
            brief, programme = changed, spell_out(changed).on_levels(levels)
            notes += said
    return brief if notes else given, programme, notes


def _stacked(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """If no stair is a core, stairs and lifts are the cores: one for each name."""
    if any(space.leads_up and space.is_stair for space in programme.spaces):
        return brief, []
    known = _known_as(brief, programme)
    if known == list(brief.rooms):
        return brief, []
    listings: dict[int, list[Room]] = {}
    ids: dict[str, str] = {}
    for place, (room, first) in enumerate(zip(brief.rooms, first_listings(known))):
        kept = brief.rooms[first]
        if room.core or not known[place].core or room.count != kept.count:
            listings[place] = [room]
        else:
            listings.setdefault(first, []).append(replace(room, core=True))
            ids.update(zip((room.id, *room.copy_ids), (kept.id, *kept.copy_ids)))
    merged = [as_one(each) for each in listings.values()]
    rooms = [room for room, _ in merged]
    relations = [
        replace(k, a=ids.get(k.a, k.a), b=ids.get(k.b, k.b))
        for k in brief.relations
        if k.a == k.b or ids.get(k.a, k.a) != ids.get(k.b, k.b)
    ]
    named = and_listed(
        list(dict.fromkeys(c.name or c.id for c in rooms if c.id in ids))
    )
    notes = [f"These were taken as cores, in the same place on every storey: {named}."]
    notes += (
        f"The listings of {room.name or room.id} differ in {and_listed(keys)}. It is "
        "the same on every storey, so the larger size or else the first listing holds."
        for room, keys in merged
        if keys
    )
    return replace(brief, rooms=tuple(rooms), relations=tuple(relations)), notes


def _known_as(brief: Brief, programme: Programme) -> list[Room]:
    """Return the rooms with their cores marked, under the names that tell them apart.

    Stairs that must lead up and share no name are told by their order on a storey.
    """
    rooms = [
        replace(room, core=True) if implied else room
        for room, implied in zip(brief.rooms, implied_cores(brief.rooms))
    ]
    if len(programme.levels) < 2 or not programme.adds_corridors:
        return rooms
    unstacked = SHAFTS - {room.type for room in rooms if room.core}
    return [
        replace(room, core=True, name=room.type) if room.type in unstacked else room
        for room in rooms
    ]


def _with_cores(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """A given core for which no stair or lift is listed is a stair."""
    rings = len(programme.envelope.cores) if programme.envelope else 0
    lacking = rings - sum(space.is_shaft for space in programme.spaces)
    if lacking <= 0 or brief.flats:
        return brief, []
    core = Room(
        _unused("core", programme), "Core", lacking, "stair", core=True, furniture=()
    )
    note = "Cores of the envelope for which no stair or lift is listed count as stairs."
    return replace(brief, rooms=(*brief.rooms, core)), [note]


def _with_stairs(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """Storeys need a stair, and a crowd needs more, as far as there is room."""
    levels, cores = programme.levels, [s for s in programme.spaces if s.leads_up]
    drawn = programme.envelope and programme.envelope.cores  # they take no more
    if (
        brief.flats
        or (drawn and cores)
        or len(levels) < 2
        or not programme.adds_corridors
    ):
        return brief, []
    listed = sum(space.is_stair for space in cores)
    others = (level for level in levels if level != programme.entrance_level)
    people, level = max((round(people_on(programme, n)), n) for n in others)
    lacking = limits_of(programme).ways_out(people) - listed
    if lacking <= 0:
        return brief, []
    least = math.prod(least_stair(programme, "half-turn"))
    area = max(_STAIR_PLAY * least, _STAIR_AREAS[programme.use != "home"])
    count = int(min(lacking, *(_free_floor(programme, n) / area for n in levels)))
    if not listed and (_scales(brief, programme) or _may_yield(programme, area)):
        count = max(count, 1)
    why = "The storeys list no stair"
    if listed or count > 1:
        why = f"The {people} people on level {level} need {listed + lacking} stairs"
    if count <= 0:
        return brief, [
            f"{why}, and the outline has no room for one{' more' * bool(listed)}."
        ]
    sizes = [round(x / metres_per(brief.units) ** 2, 2) for x in (least, area)]
    # In a house, it is as large as the form of its flight needs.
    size = (sizes[0], sizes[1]) if programme.use == "home" else sizes[1]
    stair = Room(_unused("stair", programme), "Stair", count, "stair", size, core=True)
    note = f"{why}, so {'one was' if count == 1 else f'{count} were'} added."
    return replace(brief, rooms=(*brief.rooms, stair)), [note]


def _free_floor(programme: Programme, level: int) -> float:
    envelope = programme.envelope_on(level)
    rooms = (*programme.on_level(level), *programme.tall_below(level))
    floor = _FULLEST * ground(envelope).area if envelope else math.inf
    return floor - sum(room.usual_area for room in rooms)


def _may_yield(programme: Programme, area: float) -> bool:
    """Tell whether the rooms, at their smallest, leave some floor on every storey."""
    return all(
        _free_floor(programme, level) - area
        > sum(room.area[0] - room.usual_area for room in programme.on_level(level))
        for level in programme.levels
    )


def _climbable(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """Warn before the search of a stair that no flight fits into, and of no lift."""
    spaces, notes = programme.by_id, []
    sizes = [
        least_stair(programme, form)
        for form in ("half-turn", "quarter-turn", "straight")
    ]
    for room in brief.rooms:
        space = spaces[room.copy_ids[0]]
        if space.type == "stair" and not any(_holds(space, size) for size in sizes):
            notes.append(
                f"{CHECK}{room.name or room.id} is too small for a flight, "
                f"which takes {programme.size_text(sizes[0])}, or "
                f"{programme.size_text(sizes[-1])} if it is straight. Enlarge it."
            )
    tall = len(programme.levels) > _MOST_WITHOUT_A_LIFT and programme.use != "home"
    if tall and not (brief.flats or any(s.type == "lift" for s in programme.spaces)):
        notes.append('No lift is listed. To have one, add a core of the type "lift".')
    return brief, notes


def _holds(stair: Space, size: tuple[float, float]) -> bool:
    sides = sorted(stair.size or (stair.width[1], stair.depth[1]))
    most = stair.usual_area if stair.polygon else stair.area[1]
    return most >= math.prod(size) and all(map(operator.ge, sides, sorted(size)))


def _unused(name: str, programme: Programme) -> str:
    taken = any(space.id.startswith(name) for space in programme.spaces)
    return _unused(f"added-{name}", programme) if taken else name


def _scales(brief: Brief, programme: Programme) -> bool:
    """Unless the brief says, only a home's targets are shares of the floor it has."""
    if brief.scale_areas is not None:
        return brief.scale_areas
    shell = programme.envelope
    slanted = shell and slanted_wall([shell.outline, *shell.holes], programme.angle)
    sleeps = any(space.type == "bedroom" for space in programme.spaces)
    house = programme.use == "home" and sleeps and is_a_shell(programme)
    return (
        house or is_a_flat(programme) or bool(slanted and not programme.adds_corridors)
    )


def _fitted(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """Scale the area targets to the envelope."""
    if not _scales(brief, programme):
        return brief, []
    from ..methods.planner.fitting import fitted

    gross, factors, notes = to_centre_lines(programme), dict[str, float](), []
    building = programme.use != "home"
    for level in gross.levels:
        storey = gross.storey(level)
        scaled, notice = fitted(
            storey.with_entrance() if building else storey, building
        )
        for before, after in zip(storey.spaces, scaled.spaces):
            if before.target and after.target:
                factors[before.id] = after.target / before.target
        if notice:
            where = f"Level {level}: " if gross.levels[1:] else ""
            notes.append(f"{where}{notice} {_TO_FORBID}")
    rooms = (
        replace(room, area=round(room.area * factors.get(room.copy_ids[0], 1.0), 4))
        if isinstance(room.area, float)
        else room
        for room in brief.rooms
    )
    return (replace(brief, rooms=tuple(rooms)), notes) if notes else (brief, [])


def _flats_scaled(brief: Brief, programme: Programme) -> tuple[Brief, list[str]]:
    """The rooms of a kind are scaled flat by flat, so the brief stays as it is."""
    text = programme.area_text
    return brief, [
        f"The rooms of a {kind.id} flat add up to "
        f"{text(sum(space.usual_area for space in kind.spaces))}, but it has "
        f"{text(kind.target)}. They were scaled to fill it. {_TO_FORBID}"
        for kind in programme.flats
        if kind.scales
    ]
