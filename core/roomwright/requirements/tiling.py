"""The rooms fill their site, each part of it once, and keep clear of its windows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from shapely import Polygon

from ..geometry.floor import Floor
from ..geometry.shapes import grown, largest, parts
from ..geometry.site import ground
from ..geometry.walls import along, length_of, middle
from ..model import Unmet
from ..model.axes import SAME_WALL
from ..model.constants import SMALLEST_COURT
from ..model.flat_rooms import stands_out
from ..model.programme import Programme
from .base import (
    Requirement,
    brief_key,
)

_HAIRLINE = 0.015  # half the width of a gap that is only a drawing's roughness
_SPECK = 0.002  # m²
_IN_A_WINDOW = 0.04


def faults(floor: Floor) -> Iterator[Unmet]:
    """Yield overlaps, gaps, and whatever stands outside the envelope."""
    yield from _overlaps(floor)
    programme = floor.programme
    if programme.lot:
        return
    if not programme.envelope and any(None in row for row in programme.arrangement):
        return  # the arrangement gives the outline
    if programme.free_outline:
        yield from _holes(floor)
        return
    site = ground(programme.envelope) if programme.envelope else floor.whole.envelope
    empty = grown(site.difference(floor.whole), -_HAIRLINE)
    yield from _spot(floor, "gap", empty, "Part of the floor belongs to no room.")
    beyond = grown(floor.whole.difference(site), -SAME_WALL)
    yield from _spot(floor, "outline", beyond, "A room leaves the envelope.")


def _holes(floor: Floor) -> Iterator[Unmet]:
    """A building of any shape is still of one piece, and its voids are courtyards."""
    whole, *apart = sorted(parts(floor.whole), key=lambda part: -part.area)
    for part in apart:
        yield from _spot(floor, "outline", part, "The building falls into pieces.")
    for void in map(Polygon, whole.interiors):
        if void.area < SMALLEST_COURT:
            empty = grown(void, -_HAIRLINE)
            yield from _spot(
                floor, "gap", empty, "Part of the floor belongs to no room."
            )


def _split_windows(floor: Floor) -> Iterator[Unmet]:
    envelope = floor.programme.envelope
    for window in envelope.windows if envelope else ():
        behind = tuple(
            name
            for name, walls in floor.walls.items()
            if length_of(along([window], walls)) > _IN_A_WINDOW
            and not stands_out(floor.programme, floor.rooms[name])
        )
        if len(behind) > 1:
            reason = f"The wall between {behind[0]} and {behind[1]} ends in a window."
            yield Unmet("windows", reason, behind, middle(window), floor.level)


def _spot(
    floor: Floor, kind: str, shape: Any, reason: str, rooms: tuple[str, ...] = ()
) -> Iterator[Unmet]:
    if shape.area > _SPECK:
        point = largest(shape).representative_point()
        yield Unmet(kind, reason, rooms, (point.x, point.y), floor.level)


def _overlaps(floor: Floor) -> Iterator[Unmet]:
    if sum(shape.area for shape in floor.shapes.values()) - floor.whole.area <= _SPECK:
        return
    for a, b in floor.near:
        both = floor.shapes[a].intersection(floor.shapes[b])
        if not grown(both, -SAME_WALL / 2).is_empty:
            yield from _spot(floor, "overlap", both, f"{a} and {b} overlap.", (a, b))


def _part(
    key: str, misses: Callable[[Floor], Iterable[Unmet]] = lambda floor: ()
) -> Requirement:
    def stated(programme: Programme) -> object:
        return programme.envelope and getattr(programme.envelope, key)

    return brief_key(key, stated, misses, f"its envelope has {key}")


# What is not floor is checked by `faults`, which every plan goes through.
REQUIREMENTS = (
    brief_key("envelope", lambda p: p.envelope, said="it has an envelope"),
    *map(_part, ("holes", "ducts", "columns", "facades")),
    _part("windows", _split_windows),
)
