"""A brief spelled out for solvers and the review.

Everything is in metres, every copy of a room stands on its own, and every default
is filled in, so that no method has to know about units or counts.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from . import kinds
from .axes import own_angle
from .constants import LEAST_PUBLIC_CORRIDOR
from .envelope import Envelope
from .geometry import Point, Ring, signed_area
from .relation import TOUCHING
from .room import COMPASS
from .room_types import (
    ENTERED_FROM_ANY_ROOM,
    HALLWAYS,
    ROOM_TYPES,
    SHAFTS,
    UNTYPED,
    WALK_THROUGH,
    RoomType,
)
from .units import area_text, length_text
from .uses import homes

_VISITED = ("office", "school", "clinic", "shop")  # however small they are
Span = tuple[float, float]
ANY: Span = (0.0, math.inf)


@dataclass(frozen=True)
class Space:
    """One room to place. A key at its default asks for nothing."""

    id: str
    name: str | None = None
    type: str | None = None
    target: float | None = None  # the area to aim at, if the brief gave one number
    area: Span = ANY
    min_side: float = 0.0
    max_ratio: float = math.inf
    width: Span = ANY
    depth: Span = ANY
    aspect: Span = ANY
    size: tuple[float, float] | None = None
    daylight: bool = False
    likes_daylight: bool = False  # by its type; a wish
    duct: bool = False
    duct_distance: float = 0.0  # if given, it replaces touching
    faces: tuple[str, ...] = ()
    not_faces: tuple[str, ...] = ()
    at: Point | None = None
    group: str | None = None
    level: int = 0
    core: bool = False
    through: bool = False
    furniture: tuple[str, ...] | None = None  # None: that of its type
    implied: bool = False  # by a floor's flats, and not listed in its brief
    polygon: Ring | None = None
    levels: tuple[int, ...] = ()  # those allowed, if `level` is only one choice
    storeys: int = 1
    people: int | None = None  # None: by its type and area
    outside_door: bool | None = None  # None: by its type

    @property
    def allowed(self) -> tuple[int, ...]:
        """The levels that it may stand on."""
        return self.levels or (self.level,)

    @property
    def is_stair(self) -> bool:
        """Whether it is a way out of a storey: a stair, or a core of no type."""
        return self.type == "stair" or (self.core and self.type is None)

    @property
    def is_way(self) -> bool:
        """Whether the ways to other rooms may lead through it."""
        return self.type in WALK_THROUGH or self.through

    @property
    def is_shaft(self) -> bool:
        """Whether it is a stair or a lift."""
        return self.is_stair or self.type in SHAFTS

    @property
    def leads_up(self) -> bool:
        """Whether other storeys are reached by it, as they are not by a stacked WC."""
        return self.core and self.is_shaft

    @property
    def usual_area(self) -> float:
        """As drawn; or else its target, the middle of its range, or its type's."""
        if self.polygon:
            return abs(signed_area(self.polygon))
        if self.size:
            return math.prod(self.size)
        least, most = self.area
        usual = (least + most) / 2 if least and most < math.inf else self.custom.area
        return self.target or min(max(usual, least), most)

    @property
    def custom(self) -> RoomType:
        """What is customary for a room of its type."""
        return ROOM_TYPES.get(self.type or "", UNTYPED)


@dataclass(frozen=True)
class Link:
    """A relation between two single rooms; `relation` is its index in the brief."""

    a: str
    b: str
    kind: str
    relation: int | None = None
    weight: float | None = None
    contact: float = 0.0
    distance: Span = ANY

    @property
    def must(self) -> bool:
        """Whether a plan fails without it."""
        return self.weight is None

    @property
    def touching(self) -> bool:
        """Whether it asks for a shared wall."""
        return self.kind in TOUCHING


@dataclass(frozen=True)
class FlatKind:
    """A kind of flat. It has a `count` or a `share`, and perhaps rooms of its own."""

    id: str
    bedrooms: int
    target: float
    area: Span
    count: int = 0
    share: float = 0.0
    spaces: tuple[Space, ...] = ()
    links: tuple[Link, ...] = ()
    gross: float = 1.0  # its area to the walls' centre lines, over that as stated
    scales: bool = False  # its rooms' targets do not add up, and are shares of it
    balcony: Span | None = None  # its area


@dataclass(frozen=True)
class Programme:
    """The rooms, links and site of a brief, in metres."""

    spaces: tuple[Space, ...]
    links: tuple[Link, ...]
    envelope: Envelope | None
    units: str  # of the brief, for messages
    door_width: float
    rectangular: bool
    arrangement: tuple[tuple[str | None, ...], ...]
    lot: tuple[float, float] | None
    module: float | None
    group_sizes: dict[str, tuple[float, float]]
    north: float
    storey_height: float
    wall_thickness: float
    entrance_level: int  # level 0, or the nearest to it
    corridor_width: float = 0.0  # clear, where the brief states it
    max_travel: float = math.inf
    net: bool = False  # areas and least sides lie between the walls' faces
    entered: bool = False  # a front door is a must, though no key places one
    flats: tuple[FlatKind, ...] = ()
    use: str = "other"
    repeats: int = 1  # the storeys of a floor of flats
    # Those of every storey, if they differ. `envelope` is the entrance's.
    envelopes: dict[int, Envelope] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)  # where they are stated
    escape: str | Mapping[str, Any] | None = None  # as stated, in the brief's units
    block: tuple[int, ...] = ()  # the levels of a whole block of flats
    # Of one storey: the whole, which settles whether it is public and has corridors.
    building: Programme | None = field(default=None, compare=False, repr=False)

    @cached_property
    def by_id(self) -> dict[str, Space]:
        """The rooms by their ids."""
        return {space.id: space for space in self.spaces}

    @cached_property
    def counts(self) -> Counter[tuple[str | None, str | None]]:
        """How many rooms there are, by group and type."""
        return Counter((space.group, space.type) for space in self.spaces)

    @cached_property
    def angle(self) -> float:
        """The direction of widths: the x axis, or that of a turned square outline."""
        return own_angle(self.envelope.outline) if self.envelope else 0.0

    @property
    def clear_corridor(self) -> float:
        """The least clear width of added corridors; 0 where a door's will do."""
        by_default = self.public and not self.lot
        return self.corridor_width or (LEAST_PUBLIC_CORRIDOR if by_default else 0.0)

    @property
    def least_corridor(self) -> float:
        """That width between the centre lines of their walls."""
        return self.clear_corridor and self.clear_corridor + self.wall_thickness

    def length_text(self, metres: float) -> str:
        """Write a length in the brief's units."""
        return length_text(metres, self.units)

    def area_text(self, square_metres: float) -> str:
        """Write an area in the brief's units."""
        return area_text(square_metres, self.units)

    def size_text(self, sides: Sequence[float]) -> str:
        """Write "3 m by 4 m"."""
        return " by ".join(map(self.length_text, sides))

    def called(self, room_id: str) -> str:
        """Return how messages name a room: its id, and its name if that differs."""
        name = self.by_id[room_id].name if room_id in self.by_id else None
        stem = room_id.rstrip("-0123456789").casefold()
        if not name or name == room_id or (stem and stem in name.casefold()):
            return room_id
        return f"{name} ({room_id})"

    def on_level(self, level: int) -> list[Space]:
        """Return the rooms of a storey, the cores among them."""
        return [s for s in self.spaces if s.core or s.level == level]

    def storey(self, level: int) -> Programme:
        """Return the programme of one storey, with its own envelope and height."""
        spaces = {
            s.id: s if s.allowed == (level,) else replace(s, level=level, levels=())
            for s in self.on_level(level)
        }
        links = (link for link in self.links if {link.a, link.b} <= spaces.keys())
        return replace(
            self,
            spaces=tuple(spaces.values()),
            links=tuple(links),
            envelope=self.envelope_on(level),
            storey_height=self.height_of(level),
            building=self if self.levels[1:] else self.building,
            envelopes={},
            heights={},
            block=self.block and (level,),
        )

    def seen_from(self, level: int) -> Programme:
        """Return the whole programme, with the envelope and height of one storey."""
        return self._views.get(level, self)

    @cached_property
    def _views(self) -> dict[int, Programme]:
        heights = {level: self.height_of(level) for level in self.levels}
        return {
            level: replace(
                self,
                envelope=self.envelope_on(level),
                storey_height=self.height_of(level),
                heights=heights,
                building=self,
            )
            for level in {*self.envelopes, *self.heights}
        }

    def on_levels(self, chosen: Mapping[str, int]) -> Programme:
        """Return it with rooms on other levels, as far as they are allowed there."""
        moved = {
            s.id: replace(s, level=chosen[s.id])
            for s in self.spaces
            if chosen.get(s.id) in s.levels and chosen[s.id] != s.level
        }
        spaces = (moved.get(space.id, space) for space in self.spaces)
        return replace(self, spaces=tuple(spaces)) if moved else self

    def share_of(self, level: int) -> float:
        """Return the area of a storey's rooms, if those with a choice spread evenly."""
        return sum(
            s.usual_area / len(s.allowed)
            for s in self.spaces
            if s.core or level in s.allowed
        )

    def tall_below(self, level: int) -> list[Space]:
        """Return the rooms of lower storeys that rise through this one."""
        tall = (space for space in self.spaces if space.storeys > 1 and not space.core)
        return [s for s in tall if s.level < level < s.level + s.storeys]

    @property
    def whole(self) -> Programme:
        """The programme of the building, of which this may be one storey."""
        return self.building.whole if self.building else self

    def envelope_on(self, level: int) -> Envelope | None:
        """Return the envelope of a storey."""
        return self.envelopes.get(level, self.envelope)

    def height_of(self, level: int) -> float:
        """Return the height of a storey, from its floor to the next."""
        return self.heights.get(level, self.storey_height)

    def spans_levels(self, link: Link) -> bool:
        """Tell whether the rooms of a link are never on one storey."""
        a, b = self.by_id[link.a], self.by_id[link.b]
        return a.level != b.level and not (a.core or b.core)

    def side_faced(self, direction: float) -> str:
        """Return the compass side nearest to a direction, in radians from x."""
        quarters = (math.degrees(direction) - 90 - self.north) / 90
        return COMPASS[math.floor(quarters + 0.5 + 1e-6) % 4]

    @cached_property
    def levels(self) -> list[int]:
        """The storeys, from the lowest up."""
        if self.block:
            return list(self.block)
        rooms = [space for space in self.spaces if not space.core]  # cores make none
        levels = {n for each in {s.allowed for s in rooms} for n in each}
        return sorted(levels or {self.spaces[0].level if self.spaces else 0})

    @property
    def needs_access(self) -> bool:
        """Whether every room must be reachable from a front door."""
        envelope = self.envelope
        given = self.lot or (envelope and (envelope.entrance or envelope.corridors))
        ways = self.corridor_width or self.max_travel < math.inf or self.escape
        above = self.building and self.building.needs_access
        return bool(given or ways or self.entered or self.flats or above)

    @cached_property
    def adds_corridors(self) -> bool:
        """Whether a plan may have corridors that the brief does not list.

        Unless the brief `needs_access`, a plan without them is valid too.
        """
        if self.needs_access or self.arrangement:
            return self.needs_access
        if self.building:
            return self.building.adds_corridors
        return (
            any(space.type == "entrance" for space in self.spaces)
            or bool(self.envelope and self.envelope.cores)
            or any(space.storeys > 1 for space in self.spaces)
            or kinds.is_a_room_list(self)
        )

    def with_entrance(self) -> Programme:
        """Return it with a way to every room as a must, if corridors may be added."""
        optional = self.adds_corridors and not self.needs_access
        return replace(self, entered=True) if optional else self

    @property
    def free_outline(self) -> bool:
        """Whether the building may take any shape, and need not fill a rectangle."""
        return not self.envelope and self.adds_corridors

    @cached_property
    def public(self) -> bool:
        """Whether its corridors are public ones."""
        if self.building:
            return self.building.public
        return kinds.is_large(self) or (self.use in _VISITED and not self.envelope)

    def flat_of(self, space: Space) -> str | None:
        """Return the room's group, if that lies behind a door of its own."""
        return None if space.group in self._departments else space.group

    @cached_property
    def _departments(self) -> set[str | None]:
        """The groups that are no homes, and have no hall of their own."""
        shared = self.public or self.use in _VISITED
        spaces = self.spaces if shared and not self.lot else ()
        with_halls = {space.group for space in spaces if space.type in HALLWAYS}
        return {space.group for space in spaces} - with_halls - homes(spaces)

    def may_pass(self, source: Space, target: Space) -> bool:
        """Tell whether the way to the target may lead through the source."""
        if self.flat_of(source) != self.flat_of(target):
            return self.flat_of(source) is None and target.type in WALK_THROUGH
        return (
            source.is_way
            or (source.leads_up and target.type in WALK_THROUGH)
            or target.type in ENTERED_FROM_ANY_ROOM
            or frozenset((source.id, target.id)) in self.linked
        )

    @cached_property
    def walks(self) -> list[Link]:
        """The links that ask for a short walk."""
        return [link for link in self.links if link.kind == "near"]

    @cached_property
    def linked(self) -> set[frozenset[str]]:
        """The pairs of rooms that are to share a wall."""
        return {frozenset((link.a, link.b)) for link in self.links if link.touching}
