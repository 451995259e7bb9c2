"""What a requirement is, and the three kinds: of a room, of two, of the brief."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..geometry.floor import Floor
from ..geometry.walls import middle
from ..model import Unmet
from ..model.programme import Link, Programme, Space, Span
from .limits import Limit, widened

_BLANK = Space("")


@dataclass(frozen=True)
class Requirement:
    """Something that a brief can ask for, under the name that methods list it by."""

    key: str
    # How a programme asks for it, as in: room "bath" has the key "duct". Else None.
    asked: Callable[[Programme], str | None]
    # What the storeys of a plan miss of it.
    faults: Callable[[Sequence[Floor]], Iterable[Unmet]]
    # What a room or a link must do, as in: touch a duct.
    words: Callable[[Programme, Any], str] | None = None
    # What solvers hold a room, a link or the programme to, if it asks for this.
    limits: Callable[[Any], Iterable[Limit]] | None = None
    of_room: bool = False
    binds: Callable[[Programme], object] = lambda _: True  # a miss may be a must


def states(space: Space, key: str) -> bool:
    """Tell whether a room asks for something by a key."""
    return bool(getattr(space, key) != getattr(_BLANK, key))


def room_key(
    key: str,
    misses: Callable[[Floor, Space], Iterable[str]],
    words: Callable[[Programme, Space], str],
    limits: Callable[[Space], Iterable[Limit]] | None = None,
    *,
    kind: str | None = None,
    weight: float | None = None,
) -> Requirement:
    """Return a key of a room. What `misses` yields goes on from the room's name."""

    def asked(programme: Programme) -> str | None:
        asking = (space for space in programme.spaces if states(space, key))
        return next((f'room "{s.id}" has the key "{key}"' for s in asking), None)

    def faults(floors: Sequence[Floor]) -> Iterator[Unmet]:
        for floor in floors:
            for space in floor.asked.values():
                for what in misses(floor, space) if states(space, key) else ():
                    yield floor.fault(kind or key, space.id, what, weight)

    # A wish by custom is nothing that a method must take on.
    told = (lambda _: None) if weight else asked
    return Requirement(key, told, faults, words, limits, of_room=True)


def relation_kind(
    kind: str,
    missed: Callable[[Floor, Link, str], str | None],
    words: Callable[[Programme, Link], str],
    limits: Callable[[Link], Iterable[Limit]] | None = None,
) -> Requirement:
    """Return a kind of relation. `missed` is given the two rooms' names in words."""

    def asked(programme: Programme) -> str | None:
        links = (link for link in programme.links if link.kind == kind)
        said = (f'"{k.a}" and "{k.b}" have the relation "{kind}"' for k in links)
        return next(said, None)

    def faults(floors: Sequence[Floor]) -> Iterator[Unmet]:
        programme = floors[0].programme
        called = {name: programme.called(name) for name in programme.by_id}
        for link in (link for link in programme.links if link.kind == kind):
            rooms = f"{called[link.a]} and {called[link.b]}"
            for floor in floors:
                here = link.a in floor.asked and link.b in floor.asked
                if here and (reason := missed(floor, link, rooms)):
                    yield between(floor, link, reason)
            if kind != "apart" and programme.spans_levels(link):
                yield Unmet(
                    kind,
                    f"{rooms} are related but on different levels.",
                    (link.a, link.b),
                    level=programme.by_id[link.a].level,
                    relation=link.relation,
                    weight=link.weight,
                )

    return Requirement(kind, asked, faults, words, limits)


def brief_key(
    key: str,
    stated: Callable[[Programme], object],
    misses: Callable[[Floor], Iterable[Unmet]] = lambda floor: (),
    said: str | None = None,
    *,
    words: Callable[[Programme, Any], str] | None = None,
    limits: Callable[[Programme], Iterable[Limit]] | None = None,
) -> Requirement:
    """Return a key of the brief or its envelope, checked storey by storey."""

    def asked(programme: Programme) -> str | None:
        storeys = (programme, *map(programme.seen_from, programme.envelopes))
        return (
            (said or f'it has the key "{key}"') if any(map(stated, storeys)) else None
        )

    def faults(floors: Sequence[Floor]) -> Iterator[Unmet]:
        for floor in floors:
            yield from misses(floor) if stated(floor.programme) else ()

    return Requirement(key, asked, faults, words, limits)


def between(floor: Floor, link: Link, reason: str) -> Unmet:
    """Return a fault of two rooms, placed on their wall or else between them."""
    walls = floor.shared.get((link.a, link.b))
    place = middle(walls[0] if walls else (floor.inside(link.a), floor.inside(link.b)))
    rooms = (link.a, link.b)
    return Unmet(
        link.kind, reason, rooms, place, floor.level, link.relation, link.weight
    )


def outside(value: float, limits: Span) -> bool:
    """Tell whether a value breaks its limits."""
    least, most = widened(limits)
    return not least <= value <= most + 1e-9


def beyond(value: float, limits: Span, text: Callable[[float], str]) -> str:
    """Write a value beside the limit that it breaks."""
    if value < limits[0]:
        return f"{text(value)}, below the least of {text(limits[0])}"
    return f"{text(value)}, above the greatest of {text(limits[1])}"


def span_text(limits: Span, text: Callable[[float], str]) -> str:
    """Write limits, as in "at least 3 m" or "3 m to 4 m"."""
    low, high = limits
    if high == math.inf or low in (0, high):
        word = "at least " if high == math.inf else "at most " if low == 0 else ""
        return word + text(low or high)
    return f"{text(low)} to {text(high)}"
