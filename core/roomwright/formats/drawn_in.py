"""Put drawn corridors, walls and rooms into a brief. Standard library only."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..geometry.walls import length_of, middle
from ..model import Brief, BriefError, Level, Room
from ..model.axes import SAME_WALL
from ..model.brief import counted, levels_of
from ..model.copies import one_by_one
from ..model.geometry import Point, Ring, edges, signed_area
from ..model.room_names import type_called, words_of
from ..model.units import metres_per
from ..model.words import and_listed
from .arrangement.drawn import distinct
from .programme.names import Names
from .sense import CHECK

_STAYS = r"keep|kept|stays?|remain\w*|retain\w*|fixed|locked|drawn|bestand|fest\w*"
_LAYERS = {
    "walls": rf"(?=.*\b(?:{_STAYS}|bearing|tragend\w*)\b)"
    r".*(?:walls?|wae?nde?|murs?)\b.*",
    "rooms": rf"(?=.*\b(?:{_STAYS})\b).*\b(?:rooms?|spaces?|rae?ume?|pieces?)\b.*",
    "corridors": r"(?:\w+ )?(?:corridors?|circulation|flure?|couloirs?|pasillos?)"
    r"(?: cent(?:re|er) ?lines?| lines?| axes| axis)?",
}
# A narrower loop is the outline of a corridor or a wall, and not its centre line.
_WIDEST_CORRIDOR, _THICKEST_WALL = 2.5, 0.6
_AJAR = 0.3  # metres between the ends of a room's curve
_SIZES = ("area", "size", "width", "depth", "aspect", "min_side", "max_ratio", "at")

Line = tuple[Point, ...]


def part_called(layer: str) -> str | None:
    """Return what a layer is named for: "corridors", "walls" that stay, or "rooms"."""
    for name in reversed(layer.split("::")):
        for part, pattern in _LAYERS.items():
            if re.fullmatch(pattern, words_of(name[:100])):
                return part
    return None


@dataclass
class DrawnIn:
    """Curves in metres, each with its name or ""."""

    corridors: list[tuple[Line, str]] = field(default_factory=list)
    walls: list[tuple[Line, str]] = field(default_factory=list)
    rooms: list[tuple[Line, str]] = field(default_factory=list)

    def add(self, part: str, points: Sequence[Point], name: str, unit: float) -> None:
        """Add a curve that is in some unit."""
        line = tuple((x * unit, y * unit) for x, y in points)
        if part == "corridors" and _mean_width(line) < _WIDEST_CORRIDOR:
            part, name = "rooms", name or "corridor"
        elif part == "walls" and len(line) == 5 and _mean_width(line) < _THICKEST_WALL:
            ends = sorted(edges(line[:-1]), key=lambda side: math.dist(*side))[:2]
            line = tuple(map(middle, ends))
        getattr(self, part).append((line, name))

    def into(self, brief: Brief, level: int | None = None) -> tuple[Brief, list[str]]:
        """Return the brief with the curves, on one storey or all, and notes on that."""
        unit = metres_per(brief.units)

        def scaled(line: Line) -> Line:
            return tuple((round(x / unit, 6), round(y / unit, 6)) for x, y in line)

        for line, name in self.rooms:
            if len(line) < 4 or math.dist(line[0], line[-1]) > _AJAR:
                raise BriefError(
                    f'room "{name}" is open at {scaled(line)[-1]}. Close its curve.'
                )
        rooms = [(scaled(line[:-1]), name) for line, name in self.rooms]
        brief, notes = _with_rooms(brief, rooms, level)
        lines: dict[str, list[Any]] = {
            "corridors": [scaled(line) for line, _ in self.corridors],
            "walls": [w for line, _ in self.walls for w in edges(scaled(line))[:-1]],
        }
        if any(lines.values()):
            brief = _with_lines(brief, lines, level)
        counts = (len(lines["corridors"]), len(lines["walls"]), len(rooms))
        said = [counted(*x) for x in zip(counts, ("corridor", "wall", "room")) if x[0]]
        return brief, [f"Kept as drawn: {and_listed(said)}.", *notes] if said else []


def _mean_width(line: Line) -> float:
    """Return twice the area of a loop over its length; an open line has no width."""
    if len(line) < 4 or math.dist(line[0], line[-1]) > SAME_WALL:
        return math.inf
    return 2 * abs(signed_area(line)) / length_of(edges(line))


def _with_lines(brief: Brief, lines: dict[str, Any], level: int | None) -> Brief:
    if level is not None and level not in levels_of(brief.rooms, brief.storeys):
        raise BriefError(f"the brief has no level {level}. List a room on it.")
    envelope = brief.envelope if level is None else brief.envelope_on(level)
    if envelope is None:
        raise BriefError(
            "corridors and walls are drawn, but the brief has no outline. Give it one."
        )
    keys: dict[str, Any] = {k: (*getattr(envelope, k), *x) for k, x in lines.items()}
    if level is None:
        return replace(brief, envelope=replace(envelope, **keys))
    own = {each.level: each for each in brief.levels}
    own[level] = replace(own.get(level, Level(level)), **keys)
    return replace(brief, levels=tuple(own.values()))


def _with_rooms(
    brief: Brief, curves: Sequence[tuple[Ring, str]], level: int | None
) -> tuple[Brief, list[str]]:
    """Give each curve to the room of its name, or to the next of its copies."""
    names = Names(brief.rooms)
    listed = {name: room for room in brief.rooms for name in room.copy_ids}
    drawn: dict[str, Ring] = {}
    new = []
    for ring, name in curves:
        free = [
            copy
            for copy in names.copies(names.get(name))
            if copy not in drawn and not listed[copy].polygon
            if level is None
            or listed[copy].core
            or level in (listed[copy].levels or [level])
        ]
        if free:
            drawn[free[0]] = ring
        else:
            new.append((ring, name))
    single, storey = one_by_one(brief, drawn), {} if level is None else {"level": level}
    keys: dict[str, Any] = {**dict.fromkeys(_SIZES), **storey}
    rooms = [
        replace(room, polygon=drawn[room.id], **keys) if room.id in drawn else room
        for room in single.rooms
    ]
    taken = [*dict.fromkeys((*listed, *(room.id for room in brief.rooms)))]
    ids = distinct([*taken, *(name for _, name in new)])[len(taken) :]
    rooms += (
        Room(id, type=type_called(name), polygon=ring, **keys)
        for id, (ring, name) in zip(ids, new)
    )
    resized = [n for n in drawn if any(getattr(listed[n], key) for key in _SIZES)]
    notes = []
    if resized:
        notes.append(f"The curves replace the sizes of {and_listed(resized)}.")
    if ids:
        notes.append(f"{CHECK}drawn but not listed, and so added: {and_listed(ids)}.")
    return replace(single, rooms=tuple(rooms)), notes
