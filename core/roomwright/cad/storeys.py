"""A plan level by level, with its heights, walls and doorways."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from ..geometry.shapes import room_shape
from ..model import Brief, Door, Envelope, Piece, PlacedRoom, Plan
from ..model.units import metres_per
from .doorways import Doorway, doorways
from .heights import Heights, heights_of
from .walls import Wall, level_walls, wall_thickness


@dataclass(frozen=True)
class Storey:
    """One level of a plan. `openings` are the doors that have no leaf and no wall.

    `stair_heads` are the stairs among the furniture that end here, and climb no more.
    """

    level: int
    units: str
    heights: Heights
    envelope: Envelope | None
    walls: tuple[Wall, ...]
    rooms: tuple[PlacedRoom, ...] = ()
    doorways: tuple[Doorway, ...] = ()
    openings: tuple[Door, ...] = ()
    furniture: tuple[Piece, ...] = ()
    stair_heads: tuple[Piece, ...] = ()

    @property
    def flights(self) -> list[Piece]:
        """The stairs that climb from this level."""
        stairs = (piece for piece in self.furniture if piece.kind == "stair")
        return [piece for piece in stairs if piece not in self.stair_heads]


def storeys(brief: Brief, plan: Plan) -> list[Storey]:
    """Return the levels of a plan, from the lowest up."""
    found, heads = [], _stair_heads(plan)
    partition, unit = wall_thickness(brief), metres_per(brief.units)
    for level in plan.levels:
        envelope = brief.envelope_on(level)
        rooms = tuple(room for room in plan.rooms if room.level == level)
        doors = [door for door in plan.doors if door.level == level]
        windows = [window.segment for window in plan.windows if window.level == level]
        walls = tuple(level_walls(brief, envelope, rooms, doors, windows))
        storey = Storey(
            level,
            brief.units,
            heights_of(brief, level),
            envelope,
            walls,
            rooms,
            tuple(doorways(doors, rooms, walls, partition, unit)),
            tuple(door for door in doors if door.opening),
            tuple(piece for piece in plan.furniture if piece.level == level),
            tuple(piece for piece in heads if piece.level == level),
        )
        found.append(storey)
    return found


def bare_storey(brief: Brief) -> Storey:
    """Return the envelope of a brief alone, for a result that has no plan."""
    envelope = brief.envelope_on(0)
    walls = tuple(level_walls(brief, envelope, (), ()))
    return Storey(0, brief.units, heights_of(brief, 0), envelope, walls)


def one_above_another(
    levels: Sequence[Storey],
) -> Iterator[tuple[int, Storey | None, Storey | None]]:
    """Yield the level of each floor or roof, with the storeys below and above it."""
    at = {storey.level: storey for storey in levels}
    for level in sorted({*at, *(level + 1 for level in at)}):
        yield level, at.get(level - 1), at.get(level)


def _stair_heads(plan: Plan) -> list[Piece]:
    stairs = [piece for piece in plan.furniture if piece.kind == "stair"]
    held = {(piece.room, piece.level) for piece in stairs}
    wells = [r for r in plan.rooms if r.type == "stair" or (r.id, r.level) in held]

    def goes_on(piece: Piece, level: int) -> bool:
        middle = shapely.Polygon(piece.polygon).centroid
        return any(room_shape(r).contains(middle) for r in wells if r.level == level)

    return [
        p for p in stairs if goes_on(p, p.level - 1) and not goes_on(p, p.level + 1)
    ]
