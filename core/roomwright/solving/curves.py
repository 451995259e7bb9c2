"""Which room of a brief each curve is, and where it stands."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import shapely
from shapely.affinity import translate

from ..formats.edited import is_changed
from ..formats.programme.names import Names
from ..geometry.mending import REACH, tidy
from ..geometry.site import ground, place_text
from ..model import Brief, BriefError, Room
from ..model.outlines import Outline
from ..model.programme import Programme
from ..model.room_names import type_called
from ..model.room_types import ADDED

_BETTER_FIT = 0.02  # share of the floor, for which a storey counts as drawn elsewhere


class Curve(NamedTuple):
    """A room as drawn. `area` is that which it was made with; 0 if that is unknown."""

    room: Room
    level: int
    shape: Any
    area: float
    new: bool = False  # it is not in the brief, and no plan adds such a room
    found: bool = False  # it had no curve, and was put into a gap


def listed_rooms(brief: Brief) -> dict[str, Room]:
    """Return the rooms by id, with one for each copy."""
    rooms = ((name, room) for room in brief.rooms for name in room.copy_ids)
    return {name: replace(room, id=name, count=1) for name, room in rooms}


def curves_of(
    brief: Brief, programme: Programme, outlines: Sequence[Outline]
) -> list[Curve]:
    """Return the rooms, each storey in the brief's coordinates."""
    if (
        brief.flats and not brief.levels
    ):  # one storey stands for all, and has them in its flats' names
        by_level = itertools.groupby(sorted(outlines, key=_level), _level)
        storey = max(([*own] for _, own in by_level), key=is_changed)
        outlines = [
            x._replace(level=0, group=x.group and x.group.removeprefix(f"{x.level}/"))
            for x in storey
        ]
    curves = list(_named(brief, programme, _with_holes(outlines, programme.units)))
    if not brief.flats and not any(c.room.id in programme.by_id for c in curves):
        raise BriefError(
            "none of the curves has the name of a room of the brief. Name each curve "
            "as its room, or put that name inside it as text."
        )
    found: list[Curve] = []
    for level in sorted({curve.level for curve in curves}):
        if level not in programme.levels:
            raise BriefError(
                f"rooms are drawn on level {level}, which the brief does not have. "
                "List a room on that level, or move the curves."
            )
        own = [curve for curve in curves if curve.level == level]
        step = _step(programme, own, found)
        found += (curve._replace(shape=translate(curve.shape, *step)) for curve in own)
    return found


def _level(outline: Outline) -> int:
    return outline.level or 0


def _with_holes(outlines: Sequence[Outline], units: str) -> list[tuple[Outline, Any]]:
    """Return the shapes, largest first. A room's curve within itself is a hole."""
    shapes = []
    for outline in outlines:
        drawn = shapely.Polygon(outline.points if outline.points[2:] else ())
        shape = tidy(drawn)
        if shape.is_empty or shapely.make_valid(drawn).area > shape.area + REACH**2:
            raise BriefError(
                f'the curve of "{outline.name or outline.id}", at '
                f"{place_text(outline.points[0], units)}, crosses itself or has no "
                "area. Redraw it as one loop."
            )
        shapes.append((outline, shape))
    found: list[tuple[Outline, Any]] = []
    for outline, shape in sorted(shapes, key=lambda each: -each[1].area):
        alike = (n for n, (x, _) in enumerate(found) if x[1:4] == outline[1:4])
        for n in alike:
            if shape.equals(found[n][1]):
                break  # a copy that was left where it was made
            if outline.id and found[n][1].contains(shape):
                found[n] = found[n][0], tidy(found[n][1] - shape)
                break
        else:
            found.append((outline, shape))
    return found


def _named(
    brief: Brief, programme: Programme, shapes: list[tuple[Outline, Any]]
) -> Iterator[Curve]:
    names = Names(brief.rooms)
    listed = listed_rooms(brief)
    taken: set[tuple[str, int | None]] = set()  # a core is taken on one storey only

    def is_free(name: str, outline: Outline) -> bool:
        return taken.isdisjoint([(name, None), (name, outline.level or 0)])

    def by_name(outline: Outline) -> list[str]:
        ids = names.copies(names.get(outline.name))
        return sorted(ids, key=lambda n: programme.by_id[n].level != outline.level)

    # Curves that are as they were made choose first, and of two copies the one nearer
    # to its size.
    def rank(each: tuple[Outline, Any]) -> tuple[bool, float]:
        return each[0].renamed or not each[0].id, abs(each[1].area - each[0].area)

    for outline, shape in sorted(shapes, key=rank):
        own = [outline.id] if outline.id else []
        options = by_name(outline) + own if outline.renamed else own + by_name(outline)
        name = next((n for n in options if is_free(n, outline)), None)
        level = outline.level
        if name in listed:
            room = listed[name]
            if outline.renamed and name not in by_name(outline):
                kind = type_called(outline.name) or room.type
                room = replace(room, name=outline.name, type=kind)
            level = room.lowest_level if level is None else level
        else:
            stem = outline.name or "room"
            numbered = (f"{stem} {n}" for n in itertools.count(2))
            unused = (n for n in itertools.chain([stem], numbered) if n not in listed)
            name = name or next(n for n in unused if is_free(n, outline))
            kind = outline.type if not outline.renamed else None
            label = (
                outline.name if name == outline.id and outline.name != name else None
            )
            kind = kind or type_called(stem)
            room = Room(name, label or None, type=kind, group=outline.group)
        level = programme.levels[0] if level is None else level
        added = room.type in ADDED or (bool(brief.flats) and name == outline.id)
        repeats = room.core or (name not in listed and added)
        taken.add((name, level if repeats else None))
        area = outline.area if name == outline.id else 0.0
        yield Curve(room, level, shape, area, name not in listed and not added)


def _step(
    programme: Programme, curves: list[Curve], lower: list[Curve]
) -> tuple[float, float]:
    """Return the move that takes a storey back, from wherever it was put."""
    whole = shapely.union_all([curve.shape for curve in curves])
    envelope = programme.envelope_on(curves[0].level)
    below = [curve.shape for curve in lower if curve.level == lower[-1].level]
    if not (envelope or below):
        return 0.0, 0.0
    floor = ground(envelope) if envelope else shapely.union_all(below)
    pairs = [(floor, whole)]
    cores = {curve.room.id: curve.shape for curve in lower if curve.room.core}
    pairs += ((cores[c.room.id], c.shape) for c in curves if c.room.id in cores)
    if pairs[1:] and not envelope:
        floor, whole = (shapely.union_all(each) for each in zip(*pairs[1:]))
    xs, ys = (
        dict.fromkeys(
            round(a.bounds[k] - b.bounds[k], 7) for a, b in pairs for k in (n, n + 2)
        )
        for n in (0, 1)
    )

    def fit(step: tuple[float, float]) -> float:
        covered = translate(whole, *step).intersection(floor).area / floor.area
        return float(covered + _BETTER_FIT * (step.count(0.0) / 2))

    return max(itertools.product((0.0, *xs), (0.0, *ys)), key=fit)
