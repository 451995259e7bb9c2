"""The schedule of a floor of flats: each flat, and the mix as made and asked for."""

from __future__ import annotations

import math
from typing import NamedTuple

from .brief import Brief, counted
from .flat_rooms import (
    UNFINISHED,
    flats_in,
    full_floors,
    indoors,
    kind_of,
    wanted_counts,
)
from .geometry import Segment, edges, signed_area
from .plan import PlacedRoom, Plan
from .room import COMPASS
from .room_types import HALLWAYS, OUTDOOR
from .spelling import spell_out
from .words import floor_area


class FlatLine(NamedTuple):
    """One flat. Areas are in the brief's units; `aspects` are its windows' sides."""

    name: str
    kind: str
    area: float
    net_area: float
    rooms: tuple[str, ...]  # none while it is unfinished
    aspects: tuple[str, ...]


class MixLine(NamedTuple):
    """One kind of flat. `wanted` is its count, or its share of the flats made."""

    kind: str
    made: int
    wanted: float
    share: float
    wanted_share: float
    mean_area: float
    wanted_area: float


def flat_lines(brief: Brief, plan: Plan) -> list[FlatLine]:
    """Return the flats of a plan, in the order of the brief's kinds."""
    if not brief.flats:
        return []
    programme, lines = spell_out(brief), []
    for name, rooms in flats_in(plan.rooms).items():
        kind, by_id = kind_of(programme, name), {room.id: room for room in rooms}
        faced = {
            programme.side_faced(_outward(by_id[window.room], window.segment))
            for window in plan.windows
            if window.room in by_id
        }
        lines.append(
            FlatLine(
                name,
                kind.id if kind else "",
                sum(room.area for room in indoors(programme, rooms)),
                sum(room.net_area or 0 for room in indoors(programme, rooms)),
                tuple(r.label for r in rooms if r.type not in {UNFINISHED, *HALLWAYS}),
                tuple(side for side in COMPASS if side in faced),
            )
        )
    order = {flat.id: number for number, flat in enumerate(brief.flats)}
    return sorted(lines, key=lambda line: order.get(line.kind, len(order)))


def mix_lines(brief: Brief, plan: Plan) -> list[MixLine]:
    """Return each kind as it was made and as it was asked for."""
    flats, lines = flat_lines(brief, plan), []
    programme = spell_out(brief)
    full = full_floors(programme)[:1]
    each = len(flats_in(room for room in plan.rooms if room.level in full))
    wanted = wanted_counts(programme.flats, each)
    all_wanted = sum(count for count, _ in wanted.values()) or 1
    floors = len(flats) / max(each, 1) if programme.block else 1
    for kind in brief.flats:
        own = [flat for flat in flats if flat.kind == kind.id]
        areas = [f.net_area or f.area if brief.areas == "net" else f.area for f in own]
        count = wanted[kind.id][0]
        lines.append(
            MixLine(
                kind.id,
                len(own),
                count * floors,
                len(own) / max(len(flats), 1),
                count / all_wanted,
                sum(areas) / max(len(own), 1),
                kind.area,
            )
        )
    return lines


def share_in_flats(plan: Plan) -> float:
    """Return the share of the floor that lies in flats."""
    rooms = [room for room in plan.rooms if room.type not in OUTDOOR]
    return sum(r.area for r in rooms if r.group) / (sum(r.area for r in rooms) or 1)


def mix_words(brief: Brief, plan: Plan) -> list[str]:
    """Write a line on the floor and one for each kind; none if it has no flats."""
    if not brief.flats:
        return []
    flats = flat_lines(brief, plan)
    facts = [
        counted(len(flats), "flat"),
        f"{share_in_flats(plan):.0%} of the floor in flats",
        counted(len({room.id for room in plan.rooms if room.type == "stair"}), "stair"),
    ]
    if plan.windows:
        several = sum(len(flat.aspects) > 1 for flat in flats)
        facts.append(f"{several} with windows on two sides or more")
    if brief.storeys > 1 and not brief.levels:
        facts.append(f"{brief.storeys * len(flats)} flats on {brief.storeys} storeys")
    lines = [" · ".join(facts)]
    for kind, line in zip(brief.flats, mix_lines(brief, plan)):
        count = f"{kind.count} on a full floor" if brief.levels else kind.count
        asked = f"{line.wanted_share:.0%}" if kind.count is None else count
        made = f"{line.kind}: {line.made} ({line.share:.0%}; asked {asked})"
        mean, aim = (floor_area(a, brief.units) for a in line[-2:])
        lines.append(f"{made}, mean {mean} (asked {aim})" if line.made else made)
    return lines


def _outward(room: PlacedRoom, window: Segment) -> float:
    """Return the direction in which a window looks, in radians from x."""
    middle = (window[0][0] + window[1][0]) / 2, (window[0][1] + window[1][1]) / 2
    (ax, ay), (bx, by) = min(
        edges(room.polygon),
        key=lambda e: math.dist(e[0], middle) + math.dist(middle, e[1]) - math.dist(*e),
    )
    turn = math.copysign(math.pi / 2, signed_area(room.polygon))
    return math.atan2(by - ay, bx - ax) - turn
