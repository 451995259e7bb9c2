"""The given shell of a floor, and storeys that have their own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from . import values as v
from .errors import BriefError, located
from .geometry import Point, Ring, Segment, area_within

_KEYS: dict[str, v.Check[object]] = {
    "outline": v.ring,
    "entrance": v.optional(v.segment),
    "corridors": v.each(v.line),
    **dict.fromkeys(("holes", "ducts", "columns", "outdoor", "cores"), v.each(v.ring)),
    **dict.fromkeys(("windows", "facades", "walls", "exits"), v.each(v.segment)),
}


@dataclass(frozen=True)
class Envelope:
    """Rooms fill the outline, less its holes (courtyards), ducts and columns."""

    outline: Ring
    holes: tuple[Ring, ...] = ()
    entrance: Segment | None = None
    windows: tuple[Segment, ...] = ()
    facades: tuple[Segment, ...] = ()
    ducts: tuple[Ring, ...] = ()
    columns: tuple[Ring, ...] = ()
    outdoor: tuple[Ring, ...] = ()
    cores: tuple[Ring, ...] = ()
    corridors: tuple[tuple[Point, ...], ...] = ()
    walls: tuple[Segment, ...] = ()
    exits: tuple[Segment, ...] = ()

    def __post_init__(self) -> None:
        with located("envelope"):
            v.settle(self, **_KEYS)


@dataclass(frozen=True)
class Level:
    """A storey with a height or an envelope of its own.

    With an `outline`, the keys are its whole envelope. Without one, they replace
    those of the brief's envelope.

    >>> Level(0, height=4.5).height
    4.5
    """

    level: int
    height: float | None = None
    outline: Ring | None = None
    holes: tuple[Ring, ...] | None = None
    entrance: Segment | None = None
    windows: tuple[Segment, ...] | None = None
    facades: tuple[Segment, ...] | None = None
    ducts: tuple[Ring, ...] | None = None
    columns: tuple[Ring, ...] | None = None
    outdoor: tuple[Ring, ...] | None = None
    cores: tuple[Ring, ...] | None = None
    corridors: tuple[tuple[Point, ...], ...] | None = None
    walls: tuple[Segment, ...] | None = None
    exits: tuple[Segment, ...] | None = None

    def __post_init__(self) -> None:
        with located("levels"):
            v.settle(self, level=v.whole)
        with located(f"level {self.level}"):
            checks = {key: v.optional(check) for key, check in _KEYS.items()}
            v.settle(self, height=v.optional(v.positive), **checks)

    def envelope(self, shared: Envelope | None) -> Envelope | None:
        """Return the storey's envelope, given that of the brief."""
        own = {key: x for key in _KEYS if (x := getattr(self, key)) is not None}
        if self.outline:
            return Envelope(**own)
        if own and not shared:
            raise BriefError(
                f'level {self.level} has "{next(iter(own))}", but no outline. Give it '
                "one, or give the brief an envelope."
            )
        return shared and replace(shared, **own)


def floor_within(envelope: Envelope) -> float:
    """Return the area of an outline less its holes, in its own units."""
    return area_within(envelope.outline, envelope.holes)


def moved_envelope(envelope: Envelope, move: Callable[[Point], Point]) -> Envelope:
    """Return the envelope with every point moved."""

    def ring(points: Ring) -> Ring:
        return tuple(map(move, points))

    def segment(ends: Segment) -> Segment:
        return move(ends[0]), move(ends[1])

    return Envelope(
        outline=ring(envelope.outline),
        holes=tuple(map(ring, envelope.holes)),
        entrance=envelope.entrance and segment(envelope.entrance),
        windows=tuple(map(segment, envelope.windows)),
        facades=tuple(map(segment, envelope.facades)),
        ducts=tuple(map(ring, envelope.ducts)),
        columns=tuple(map(ring, envelope.columns)),
        outdoor=tuple(map(ring, envelope.outdoor)),
        cores=tuple(map(ring, envelope.cores)),
        corridors=tuple(map(ring, envelope.corridors)),
        walls=tuple(map(segment, envelope.walls)),
        exits=tuple(map(segment, envelope.exits)),
    )
