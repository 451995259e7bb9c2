"""Proofs by adding up: areas, lengths of wall, windows."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from ..geometry.boxes import extents
from ..geometry.drawn import drawn_on, spines
from ..geometry.shapes import grown
from ..geometry.site import ground
from ..model.axes import SAME_WALL, turning
from ..model.brief import counted
from ..model.constants import ROOMS_SHARE
from ..model.geometry import bounds
from ..model.programme import Link, Programme, Space, Span
from ..model.room_types import HALLWAYS
from ..requirements import bounds_of, shape_of, shapes_of, spacing_of
from ..requirements.limits import SLACK, Shape, common, widened
from .demands import Clash, Demand
from .minimal import minimal_part

_CLEAR = 1 + 2 * SLACK  # a sum is a proof only beyond what is put down to rounding
_PLAY = 4 * SAME_WALL
_MOST_TO_THIN = 200
_MOST_MODULES = 150  # along a side; on a finer module, no size is ruled out
_ENVELOPE = "the envelope"
_SHRINK = "Make rooms smaller or leave some out, or enlarge {}{}."


class _Container(NamedTuple):
    """Something that rooms must fit into."""

    name: str
    spaces: Sequence[Space]
    size: tuple[float, float]
    area: float
    turns: bool = False


def sum_clash(programme: Programme, give_up: Callable[[], bool]) -> Clash | None:
    """Return musts whose numbers do not add up."""
    for check in (_own_sizes, _opposites, _services, _areas, _wall_lengths):
        if clash := not give_up() and next(check(programme), None):
            return clash
    return None


def stack_clash(programme: Programme) -> Clash | None:
    """Return musts that do not add up on whichever storeys the rooms are put."""
    anywhere = replace(programme, envelope=None) if programme.envelopes else programme
    loose = replace(anywhere, group_sizes={}, module=None)
    if clash := next(_own_sizes(loose), None) or next(_opposites(loose), None):
        return clash
    levels, text = programme.levels, programme.area_text
    floors = {n: ground(e).area for n in levels if (e := programme.envelope_on(n))}
    choices = {space.allowed for space in programme.spaces}
    for some in sorted({*choices, tuple(levels)}) if floors else ():
        within = {choice for choice in choices if set(choice) <= set(some)}
        rooms = [s for s in programme.spaces if s.core or s.allowed in within]
        least = sum(s.area[0] * (len(some) if s.core else 1) for s in rooms)
        floor = sum(floors.get(level, math.inf) for level in some)
        if least > floor * _CLEAR:
            where = (
                f"levels {some[0]} to {some[-1]}" if some[1:] else f"level {some[0]}"
            )
            why = f"The rooms on {where} need at least {text(least)}, "
            why += f"and the floor there is {text(floor)}."
            sizes = tuple((space.id, "area") for space in rooms if space.area[0])
            more = _more_storeys(programme) if len(some) == len(levels) else ""
            return Clash(sizes, why, False, True, _SHRINK.format(_ENVELOPE, more))
    return None


def _more_storeys(programme: Programme) -> str:
    """Say how many storeys like the highest would hold rooms and corridors."""
    levels = programme.levels
    cores = sum(space.usual_area for space in programme.spaces if space.core)
    need = sum(s.usual_area * s.storeys for s in programme.spaces if not s.core)
    shells = filter(None, map(programme.envelope_on, levels))
    holds = [ROOMS_SHARE * ground(shell).area - cores for shell in shells]
    if not 0 < holds[-1] >= max(space.area[0] for space in programme.spaces):
        return ""
    count = len(levels) + max(1, math.ceil((need - sum(holds)) / holds[-1]))
    return f'; or state "storeys": with corridors they take about {count} storeys'


def _containers(programme: Programme) -> Iterator[_Container]:
    if envelope := programme.envelope:
        size = extents(bounds(map(turning(-programme.angle), envelope.outline)))
        yield _Container(_ENVELOPE, programme.spaces, size, ground(envelope).area)
    for size, group in bounds_of(programme):
        spaces = [space for space in programme.spaces if group in (None, space.group)]
        name = f"group {group}" if group else "the lot"
        yield _Container(name, spaces, size, math.prod(size), turns=bool(group))


def _own_sizes(programme: Programme) -> Iterator[Clash]:
    exists = _rectangle if programme.rectangular else _any_form
    none = (
        f"No {'rectangle' if programme.rectangular else 'room'} has the sizes asked for"
    )
    yield from _misfits(programme.spaces, exists, f"{none}.")
    for name, spaces, size, _, turns in _containers(programme):
        a, b = ((0.0, side * _CLEAR + SAME_WALL) for side in size)
        boxes = [Shape(width=a, depth=b), Shape(width=b, depth=a)][: 1 + turns]

        def fits(shape: Shape, boxes: list[Shape] = boxes) -> bool:
            return any(exists(shape & box) for box in boxes)

        why = f"{none} within {name} of {programme.size_text(size)}."
        yield from _misfits(spaces, fits, why)
    step = programme.module
    if step and programme.rectangular and not (programme.envelope or programme.lot):
        why = f"{none} on the module of {programme.length_text(step)}."
        yield from _misfits(programme.spaces, lambda s: _modular(s, step), why)


def _misfits(
    spaces: Sequence[Space], exists: Callable[[Shape], bool], why: str
) -> Iterator[Clash]:
    tried = set()
    for space in spaces:
        if (asked := tuple(shapes_of(space).items())) in tried:
            continue  # a copy
        tried.add(asked)

        def clashes(keys: list[str], space: Space = space) -> bool:
            return not exists(shape_of(space, keys).loosened())

        if clashes(keys := list(shapes_of(space))):
            yield Clash(tuple((space.id, k) for k in minimal_part(keys, clashes)), why)


def _rectangle(shape: Shape) -> bool:
    return bool(shape.cases)


def _modular(shape: Shape, step: float) -> bool:
    """Tell whether a rectangle of whole modules might have these sizes."""
    play = 2 * SAME_WALL
    for case in shape.cases:
        longest = min(case.width[1], case.area[1] / step)
        if longest > _MOST_MODULES * step:
            return True
        for width in (n * step for n in range(1, int(longest / step) + 2)):
            for fitting in (case & Shape(width=(width - play, width + play))).cases:
                modules = max(1, math.ceil((fitting.depth[0] - play) / step))
                if modules * step <= fitting.depth[1] + play:
                    return True
    return False


def _any_form(shape: Shape) -> bool:
    """Tell whether a room of any form might have these sizes."""
    return _disc(shape) <= shape.area[1] * _CLEAR and bool(shape.of_any_form().cases)


def _disc(shape: Shape) -> float:
    """Return the area of the least room that is somewhere `min_side` wide."""
    return math.pi / 4 * shape.min_side**2


def _opposites(programme: Programme) -> Iterator[Clash]:
    earlier: dict[frozenset[str], list[Link]] = {}
    for link in (link for link in programme.links if link.must):
        others = earlier.setdefault(frozenset((link.a, link.b)), [])
        for other in others:
            both = spacing_of(link), spacing_of(other)
            least, most = widened(common(*(spacing.gap for spacing in both)))
            touching = any(spacing.contact for spacing in both)
            parted = least > SAME_WALL or any(spacing.apart for spacing in both)
            if least > most or (touching and parted):
                yield Clash(
                    (link, other),
                    "Two relations exclude each other.",
                )
        others.append(link)


def _services(programme: Programme) -> Iterator[Clash]:
    envelope = programme.envelope
    for space in programme.spaces:
        if space.duct and not (envelope and envelope.ducts):
            yield Clash(((space.id, "duct"),), "The brief has no envelope with a duct.")
    lit = [(space.id, "daylight") for space in programme.spaces if space.daylight]
    if envelope and 0 < len(envelope.windows) < len(lit):
        windows = len(envelope.windows)
        why = (
            f"{len(lit)} rooms need daylight, the envelope has "
            f"{counted(windows, 'window')}, and no wall may end in a window."
        )
        remedy = "Ask daylight for fewer rooms, or add windows."
        yield Clash(tuple(lit[::-1][: windows + 1]), why, remedy=remedy)


def _areas(programme: Programme) -> Iterator[Clash]:
    return filter(None, (_area_clash(programme, c) for c in _containers(programme)))


def _area_clash(programme: Programme, container: _Container) -> Clash | None:
    name, spaces, _, floor, _ = container
    filled = name == _ENVELOPE and not programme.adds_corridors
    drawn = _drawn_areas(programme) if name == _ENVELOPE else {}
    spaces = [space for space in spaces if space.id not in drawn]

    def totals(some: list[tuple[str, str]]) -> Span:
        keys: dict[str, tuple[str, ...]] = {space.id: () for space in spaces}
        for room, key in some:
            keys[room] += (key,)
        ranges = [_area_range(programme.rectangular, s, keys[s.id]) for s in spaces]
        ranges += drawn.values()
        return sum(low for low, _ in ranges), sum(high for _, high in ranges)

    def clashes(some: list[tuple[str, str]]) -> bool:
        least, most = totals(some)
        return least > floor * _CLEAR or (filled and most * _CLEAR < floor)

    largest_first = sorted(spaces, key=lambda space: -space.area[0])
    sizes = [(space.id, key) for space in largest_first for key in shapes_of(space)]
    if not clashes(sizes):
        return None
    (least, most), text = totals(sizes), programme.area_text
    rooms = "rooms and the drawn corridors" if None in drawn else "rooms"
    storey = name == _ENVELOPE and programme.building
    rooms += f" on level {programme.levels[0]}" if storey else ""
    why = f"The {rooms} need at least {text(least)}, and {name} has {text(floor)}."
    whole = name == _ENVELOPE and not (storey or programme.arrangement)
    remedy = _SHRINK.format(name, _more_storeys(programme) if whole else "")
    if least < floor:
        why = f"The rooms cover at most {text(most)}, and {name} has {text(floor)}."
        remedy = f"Make rooms larger or add some, or reduce {name}."
    thin = len(sizes) <= _MOST_TO_THIN
    part = minimal_part(sizes, clashes) if thin else sizes
    return Clash(tuple(part), why, thin, name == _ENVELOPE, remedy)


def _drawn_areas(storey: Programme) -> dict[str | None, Span]:
    """Return the floor that each drawn room takes; under None, the drawn corridors."""
    found: dict[str | None, Span] = {
        name: (grown(shape, -SAME_WALL).area, grown(shape, SAME_WALL).area)
        for name, shape in drawn_on(storey).rooms.items()
    }
    # Listed halls may be those corridors.
    halls = [s for s in storey.spaces if s.type in HALLWAYS and not s.polygon]
    least = grown(shapely.union_all(spines(storey) or [shapely.Polygon()]), -_PLAY).area
    least -= sum(shape_of(hall).possible_area[0] for hall in halls)
    return {**found, None: (least, math.inf)} if least > 0 else found


@functools.lru_cache(4 * _MOST_TO_THIN)
def _area_range(rectangular: bool, space: Space, keys: tuple[str, ...]) -> Span:
    shape = shape_of(space, keys)
    least, most = shape.possible_area
    return least if rectangular else max(shape.area[0], _disc(shape)), most


def _wall_lengths(programme: Programme) -> Iterator[Clash]:
    if not programme.rectangular:
        return
    doors: dict[str, dict[str, Link]] = {space.id: {} for space in programme.spaces}
    for link in programme.links:
        if link.must and link.touching:
            doors[link.a][link.b] = doors[link.b][link.a] = link
    for space in programme.spaces:

        def clashes(some: list[Demand], space: Space = space) -> bool:
            keys = [demand[1] for demand in some if not isinstance(demand, Link)]
            lengths = [_least_wall(d) for d in some if isinstance(d, Link)]
            return not any(
                _holds(case, lengths) for case in shape_of(space, keys).loosened().cases
            )

        asked: list[Demand] = [(space.id, key) for key in shapes_of(space)]
        asked += sorted(doors[space.id].values(), key=lambda link: -link.contact)
        if clashes(asked):
            why = f"The walls of {space.id} are too short for all its neighbours."
            yield Clash(tuple(minimal_part(asked, clashes)[::-1]), why)


def _least_wall(link: Link) -> float:
    return max(spacing_of(link).contact - SAME_WALL, SAME_WALL)


def _holds(case: Shape, lengths: list[float]) -> bool:
    """Tell whether the walls of a rectangle might hold contacts of these lengths."""
    width, depth = case.width[1] * _CLEAR, case.depth[1] * _CLEAR
    longest = max(width, depth)
    if not lengths or longest == math.inf:
        return True
    around = 2 * min(width + depth, max(_half_round(case, 0), _half_round(case, 1)))
    most = 2 * (width // min(lengths) + depth // min(lengths))
    return max(lengths) <= longest and sum(lengths) <= around and len(lengths) <= most


def _half_round(case: Shape, axis: int) -> float:
    """Return width plus depth, at most, where the side along the axis is the longer."""
    side = (case.width, case.depth)[axis][1]
    other = min(side, case.area[1] / side)
    return max(side + other, 2 * min(side, math.sqrt(case.area[1]))) * _CLEAR
