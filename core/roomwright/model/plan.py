"""A plan: placed rooms, doors, windows, furniture, and what it misses."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from . import values as v
from .brief import counted
from .errors import located
from .geometry import Point, Ring, Segment, area_within
from .room_types import VOID

_Part = TypeVar("_Part")


@dataclass(frozen=True)
class PlacedRoom:
    """A room in a plan. Its polygon runs along the centre lines of its walls.

    `net_area` lies between the walls' faces; a solved plan has it for every room.
    """

    id: str
    polygon: Ring
    holes: tuple[Ring, ...] = ()
    name: str | None = None
    type: str | None = None
    level: int = 0
    group: str | None = None
    net_area: float | None = None

    def __post_init__(self) -> None:
        with located(f'room "{self.id}"'):
            v.settle(
                self,
                id=v.word,
                polygon=v.ring,
                holes=v.each(v.ring),
                name=v.optional(v.word),
                type=v.optional(v.word),
                level=v.whole,
                group=v.optional(v.word),
                net_area=v.optional(v.not_negative),
            )

    @property
    def label(self) -> str:
        """What a drawing calls the room."""
        return self.name or self.id

    @property
    def area(self) -> float:
        """The area within the centre lines of its walls."""
        return area_within(self.polygon, self.holes)


@dataclass(frozen=True)
class Door:
    """A door from the first room into the second; None is outside.

    An `opening` has neither leaf nor wall. A door to the outside opens into its room,
    unless it is `outward`.
    """

    rooms: tuple[str | None, ...]
    segment: Segment
    level: int = 0
    opening: bool = False
    outward: bool = False

    def __post_init__(self) -> None:
        with located("door"):
            v.settle(
                self,
                rooms=v.each(v.optional(v.word)),
                segment=v.segment,
                level=v.whole,
                opening=v.flag,
                outward=v.flag,
            )
            if len(self.rooms) != 2 or self.rooms[0] == self.rooms[1]:
                raise v.wrong("rooms", "two rooms, or a room and null", self.rooms)

    @property
    def swings_into(self) -> str | None:
        """The room that its leaf opens into, if there is one."""
        if self.opening or (self.outward and None in self.rooms):
            return None
        return self.rooms[1] or self.rooms[0]


@dataclass(frozen=True)
class Window:
    """A window of a room, on the room's outline."""

    room: str
    segment: Segment
    level: int = 0

    def __post_init__(self) -> None:
        with located("window"):
            v.settle(self, room=v.word, segment=v.segment, level=v.whole)


@dataclass(frozen=True)
class Piece:
    """A piece of furniture or a fitting. The first side of its polygon is its back.

    A stair climbs from its front. Its `turns` say where it is stepped on, and then off:
    -1 on the side where its back starts, 1 on the other, and 0 straight ahead.
    """

    room: str
    kind: str
    polygon: Ring
    level: int = 0
    turns: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        with located("furniture"):
            v.settle(self, room=v.word, kind=v.word, polygon=v.ring, level=v.whole)
            v.settle(self, turns=v.each(v.whole))
            if len(self.turns) not in (0, 2) or not {*self.turns} <= {-1, 0, 1}:
                raise v.wrong("turns", "two of -1, 0 and 1", self.turns)


@dataclass(frozen=True)
class Unmet:
    """A requirement that a plan misses: why, and where.

    `kind` is the brief's key or relation kind. `relation` is an index into the
    brief's relations. A wish has a `weight`; a must has none.
    """

    kind: str
    reason: str
    rooms: tuple[str, ...] = ()
    place: Point | None = None
    level: int = 0
    relation: int | None = None
    weight: float | None = None

    def __post_init__(self) -> None:
        with located("unmet"):
            v.settle(
                self,
                kind=v.word,
                reason=v.text,
                rooms=v.each(v.word),
                place=v.optional(v.point),
                level=v.whole,
                relation=v.optional(v.whole),
                weight=v.optional(v.positive),
            )

    @property
    def must(self) -> bool:
        """Whether the plan fails for it, as it does not for a wish."""
        return self.weight is None

    def __str__(self) -> str:
        return self.reason


@dataclass(frozen=True, repr=False)
class Plan:
    """Rooms, doors, windows and furniture on all levels, with a score from 0 to 1."""

    rooms: tuple[PlacedRoom, ...]
    doors: tuple[Door, ...] = ()
    score: float = 0.0
    unmet: tuple[Unmet, ...] = ()
    windows: tuple[Window, ...] = ()
    furniture: tuple[Piece, ...] = ()

    def __post_init__(self) -> None:
        v.settle(
            self,
            rooms=v.each(v.instance(PlacedRoom)),
            doors=v.each(v.instance(Door)),
            score=v.number,
            unmet=v.each(v.instance(Unmet)),
            windows=v.each(v.instance(Window)),
            furniture=v.each(v.instance(Piece)),
        )
        if not self.rooms:
            raise v.wrong("rooms", "a list of at least one room", [])

    @property
    def levels(self) -> list[int]:
        """The storeys that hold rooms, from the lowest up."""
        return sorted({room.level for room in self.rooms})

    @property
    def area(self) -> float:
        """The area of its rooms. A void has no floor, and does not count."""
        return sum(room.area for room in self.rooms if room.type != VOID)

    def __repr__(self) -> str:
        missed = f", {len(self.unmet)} unmet" if self.unmet else ""
        rooms = counted(len(self.rooms), "room")
        return f"<Plan: {rooms}, score {self.score:.2f}{missed}>"


def musts_missed(unmet: Iterable[Unmet]) -> int:
    """Return how many of the misses are musts."""
    return sum(item.must for item in unmet)


def wishes_missed(unmet: Iterable[Unmet]) -> float:
    """Return the weight of the brief's own wishes among the misses."""
    return sum(u.weight for u in unmet if u.weight and u.relation is not None)


def moved_plan(plan: Plan, move: Callable[[Point], Point], factor: float = 1.0) -> Plan:
    """Return the plan with every point moved; `factor` is how lengths grow by it."""

    def ring(points: Ring) -> Ring:
        return tuple(map(move, points))

    def segment(ends: Segment) -> Segment:
        return move(ends[0]), move(ends[1])

    return _altered(
        plan,
        rooms=tuple(
            _altered(
                r,
                polygon=ring(r.polygon),
                holes=tuple(map(ring, r.holes)),
                net_area=r.net_area and round(r.net_area * factor**2, 7),
            )
            for r in plan.rooms
        ),
        doors=tuple(_altered(d, segment=segment(d.segment)) for d in plan.doors),
        windows=tuple(_altered(w, segment=segment(w.segment)) for w in plan.windows),
        furniture=tuple(_altered(p, polygon=ring(p.polygon)) for p in plan.furniture),
        unmet=tuple(_altered(u, place=u.place and move(u.place)) for u in plan.unmet),
    )


def _altered(part: _Part, **changes: object) -> _Part:
    """Return a copy without checking it again, which would take most of the time."""
    altered = object.__new__(type(part))
    vars(altered).update(vars(part), **changes)
    return altered


def scaled_plan(plan: Plan, factor: float) -> Plan:
    """Return the plan in other units, without the noise that scaling leaves."""

    def scaled(x: float) -> float:  # rounded in both units, so the way back is exact
        return round((round(x, 7) if factor > 1 else x) * factor, 7) + 0.0

    return moved_plan(plan, lambda p: (scaled(p[0]), scaled(p[1])), factor)
