"""Several storeys: their cores, their tall rooms, and how they rest on each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from ..geometry.floor import Floor
from ..geometry.shapes import grown
from ..geometry.site import given_cores
from ..model import Unmet
from ..model.constants import CUSTOM_WEIGHT
from ..model.programme import Programme
from ..model.room_types import OUTDOOR, VOID
from .base import (
    Requirement,
    brief_key,
    room_key,
)

_MOVED = 0.005  # m² by which the copies of a core may differ
_IN_A_CORE = 0.98  # of a stair or lift, at least
_CANTILEVER = 0.6  # m by which a storey may stand out unremarked
_OVERLAP = 0.02  # m² of floor over a tall room, or of void beside it


def _asked(programme: Programme) -> str | None:
    return "it has several storeys" if len(programme.levels) > 1 else None


def _moved(floors: Sequence[Floor]) -> Iterator[Unmet]:
    first = floors[0]
    for name in (space.id for space in first.programme.spaces if space.core):
        for floor in floors[1:]:
            moved = floor.shapes[name].symmetric_difference(first.shapes[name])
            if moved.area > _MOVED:
                what = f"is not where it is on level {first.level}"
                yield floor.fault("core", name, what)


def _unsupported(floors: Sequence[Floor]) -> Iterator[Unmet]:
    """Where the outline is free, a storey should rest on the one below."""
    for below, floor in zip(floors, floors[1:]):
        if (
            floor.programme.free_outline
            and floor.level > floor.programme.entrance_level
        ):
            carried = grown(below.whole, _CANTILEVER)
            for name, shape in floor.shapes.items():
                indoors = floor.rooms[name].type not in OUTDOOR
                if indoors and shape.difference(carried).area > _OVERLAP:
                    what = f"stands out over level {below.level}"
                    yield floor.fault("overhang", name, what, CUSTOM_WEIGHT)


def _voids(floors: Sequence[Floor]) -> Iterator[Unmet]:
    """No floor cuts through a tall room, and a void lies over nothing else."""
    at = {floor.level: floor for floor in floors}
    for floor in floors:
        tall = {
            floor.programme.called(space.id): at[space.level].shapes[space.id]
            for space in floor.programme.tall_below(floor.level)
        }
        for name, shape in floor.shapes.items() if tall else ():
            if floor.rooms[name].type != VOID:
                for other in (n for n in tall if (tall[n] & shape).area > _OVERLAP):
                    yield floor.fault("storeys", name, f"cuts through {other}")
            elif (shape - shapely.union_all([*tall.values()])).area > _OVERLAP:
                yield floor.fault("storeys", name, "lies over no tall room")


def _misplaced(floor: Floor) -> Iterator[Unmet]:
    """The stairs and lifts stand in the given cores, and no other room does."""
    programme = floor.programme
    assert programme.envelope
    cores = shapely.union_all(given_cores(programme.envelope))
    for name, space in floor.asked.items():
        shape = floor.shapes[name]
        inside = shape.intersection(cores).area
        # A stair within one of several storeys may stand anywhere.
        belongs = space.is_shaft and (space.core or len(programme.levels) == 1)
        if belongs and inside < _IN_A_CORE * shape.area:
            yield floor.fault("cores", name, "stands outside the given cores")
        if inside > _MOVED and not (space.is_shaft or space.core):
            yield floor.fault("cores", name, "stands where the stairs and lifts are")


REQUIREMENTS = (
    Requirement(
        "level", _asked, lambda floors: (*_moved(floors), *_unsupported(floors))
    ),
    # Each storey is held to its own envelope by `tiling`.
    brief_key(
        "levels", lambda p: p.envelopes, said="its storeys differ in their envelopes"
    ),
    replace(
        room_key(
            "storeys",
            lambda floor, space: (),
            lambda p, s: f"rise through {s.storeys} storeys",
        ),
        faults=_voids,
    ),
    brief_key(
        "cores",
        lambda p: p.envelope and p.envelope.cores,
        _misplaced,
        "its envelope has cores",
    ),
)
