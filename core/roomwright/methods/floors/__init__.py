"""Floors of flats: circulation first, the flats cut round it, then each flat's rooms.

`cores`, `lines` and `corridors` draw the circulation, `sweep` cuts what is left into
flats along the `rims` of its pieces, and `divisions` tries many such schemes.
`interiors` has the planner lay out the rooms. A `block` stands its other storeys on the
same stairs, with a lobby and `shared` rooms. docs/methods/floors.md tells more.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import fmean
from typing import TYPE_CHECKING

import shapely
from shapely import LineString, Polygon

from ...geometry.hanging import DOUBLE_DOOR
from ...geometry.privacy import LIVING
from ...geometry.site import given_cores, ground
from ...model import Conflict, Plan
from ...model.axes import SAME_WALL
from ...model.flat_rooms import BALCONY, LEAST_STAIR, full_floors, shell_on
from ...model.kinds import LARGEST_FLAT
from ...model.programme import Programme
from ...model.room_types import SHAFTS
from ...requirements import OUTLOOKS, SIZES, SPACINGS, unsupported

if TYPE_CHECKING:
    from ...search.job import Job

_OF_A_FLOOR = frozenset(
    {
        *("flats", "area", "min_side", "max_ratio", "daylight"),
        *("envelope", "windows", "facades", "holes", "ducts", "columns", "cores"),
        *("entrance", "corridor_width", "max_travel", "corridors"),
    }
)
# The rooms of a block are the planner's.
SUPPORTS = (
    _OF_A_FLOOR
    | SIZES
    | SPACINGS
    | OUTLOOKS
    | {"level", "levels", "near", "at", "polygon"}
)
_TO_A_BLOCK = 'add "levels" for a whole block, with a ground floor'
_LEAST_BALCONY, _LEAST_STAIR_HEAD = 2.0, 2 * LEAST_STAIR  # m²
_OFF_A_STOREY = 0.02  # m² of a core


def declines(programme: Programme) -> str | None:
    """Return why it cannot take a brief, or None."""
    if not programme.flats:
        return 'it has no "flats" to divide a floor into'
    if not programme.envelope:
        return "its flats have no envelope to fill; give the outline of the floor"
    for space in programme.spaces:
        if space.type in SHAFTS or space.core or space.type == "corridor":
            return (
                f'a floor of flats gets its own stairs, lifts and corridors; remove "'
                f'{space.id}", or draw it among the cores of the envelope'
            )
    reasons = (
        *(_of_a_block(programme) if programme.block else _of_a_floor(programme)),
        *_of_the_cores(programme),
        *_of_the_kinds(programme),
    )
    return next(iter(reasons), None)


def _of_a_floor(programme: Programme) -> Iterator[str]:
    for space in programme.spaces:
        if space.allowed != (0,) or space.outside_door:
            key = "an outside door" if space.outside_door else "a level"
            yield f'room "{space.id}" has {key}, but one floor repeats; {_TO_A_BLOCK}'
    if asked := unsupported(programme, _OF_A_FLOOR):
        yield f"{asked}, but one floor repeats; {_TO_A_BLOCK}"


def _of_a_block(programme: Programme) -> Iterator[str]:
    if not full_floors(programme):
        yield (
            "a block needs a storey of flats alone above its ground floor; raise "
            '"storeys"'
        )
    floors = [ground(shell_on(programme, level)) for level in programme.block]
    if (everywhere := shapely.intersection_all(floors).area) < _LEAST_STAIR_HEAD:
        yield (
            f"only {programme.area_text(everywhere)} of floor is on every storey, too "
            "little for a stair and its landing; enlarge the smallest storey"
        )
    street = programme.envelope_on(0)
    if street and street.entrance:
        door = LineString(street.entrance).centroid
        rings = (r for n in programme.block for r in shell_on(programme, n).cores)
        short = math.dist(*street.entrance) < 2 * DOUBLE_DOOR
        if short and any(Polygon(ring).distance(door) < SAME_WALL for ring in rings):
            yield "its entrance lies in a core; move it aside, where a lobby can be"


def _of_the_cores(programme: Programme) -> Iterator[str]:
    shells = {level: shell_on(programme, level) for level in programme.levels}
    drawn = [shell for shell in shells.values() if shell.cores]
    if not drawn:
        return
    cores = given_cores(drawn[0])
    if (largest := max(core.area for core in cores)) < LEAST_STAIR:
        yield (
            f"its largest core has {programme.area_text(largest)}, and a stair "
            f"needs {programme.area_text(LEAST_STAIR)}; enlarge it or leave it out"
        )
    whole = shapely.union_all(cores)
    for level, shell in shells.items():
        own = shapely.union_all(given_cores(shell)) if shell.cores else whole
        if (whole ^ (own & ground(shell))).area > _OFF_A_STOREY:
            yield (
                f"its cores are not the same on level {level}; draw them alike, where "
                "every storey has floor"
            )


def _of_the_kinds(programme: Programme) -> Iterator[str]:
    for kind in programme.flats:
        if len(kind.spaces) > LARGEST_FLAT:
            yield f'flat "{kind.id}" has more than {LARGEST_FLAT} rooms'
        if not kind.balcony:
            continue
        if fmean(kind.balcony) < _LEAST_BALCONY:
            least = programme.area_text(_LEAST_BALCONY)
            yield f'flat "{kind.id}" has too small a balcony; give it {least} or more'
        if any(BALCONY in (space.id, space.type) for space in kind.spaces):
            yield f'flat "{kind.id}" has a "balcony", and one among its rooms; keep one'
        if kind.spaces and not any(space.type in LIVING for space in kind.spaces):
            yield f'flat "{kind.id}" has no living room for its balcony; list one'


def search(job: Job) -> Iterator[Plan | Conflict]:
    """Yield a division at once, then floors as their rooms fill in."""
    from .course import search

    return search(job)
