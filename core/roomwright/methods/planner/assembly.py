"""Make rooms from the floor that each room was given."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely
import shapely.affinity
from shapely import Geometry, Polygon

from ...geometry.outline import clean_outline
from ...geometry.shapes import grown, largest, parts
from ...geometry.site import Site
from ...model import PlacedRoom
from ...model.geometry import Ring
from ...model.programme import Programme, Space
from ...quality.customs import LARGEST_HALL
from .lattice import Lattice
from .needs import Needs

_GRID = 1e-6
_SEAM = 1e-4
_SLIVER = 0.06  # half the width of a strip too thin to be part of a room
_WIDEST_CORRIDOR = 5.0
_MOST_CORNERS = 8  # of an entrance that takes in the corridor beside it


def assembled(
    site: Site | None,
    needs: Needs,
    pieces: Iterable[tuple[int, Geometry]],
    kept: Sequence[Geometry] = (),
) -> list[PlacedRoom] | None:
    """Return the rooms that shapes make, each with its room's number, if they do.

    A wall that is `kept` parts the corridors that meet at it.
    """
    programme = needs.programme
    added = needs.spaces[needs.count :] or [Space("", "Corridor", "corridor")]
    shares: list[list[Geometry]] = [[] for _ in range(needs.count + len(added))]
    for room, shape in pieces:
        if room < needs.count and not needs.spaces[room].id:
            room = needs.count  # a given corridor is one with the added ones
        shares[room] += parts(shape)
    given = range(needs.bodies, needs.count)
    shapes = _without_slivers([united(some) for some in shares], needs, given)
    rooms = {}
    for space, shape in zip(programme.spaces, shapes):
        if space.id:
            if not shape.area:
                return None
            rooms[space.id] = space, largest(shape)
    names = (f"corridor-{n}" for n in itertools.count(1))
    for space, shape in zip(added, shapes[needs.count :]):
        for corridor in parts(_parted(shape, kept)):
            for name, (hall, own) in rooms.items():
                if not kept and _takes_in(programme, hall, space, own, corridor):
                    rooms[name] = hall, united([own, corridor])
                    break
            else:
                name = next(name for name in names if name not in rooms)
                rooms[name] = replace(space, id=name), corridor
    found = [placed(site, s, shape, programme.levels[0]) for s, shape in rooms.values()]
    return [room for room in found if room] if all(found) else None


def with_leftovers(
    pieces: list[tuple[int, Geometry]], lattice: Lattice, needs: Needs
) -> list[tuple[int, Geometry]]:
    """Give the floor that a bent sheet does not reach to the piece beside it."""
    own = [(n, shape) for n, shape in pieces if not needs.bodies <= n < needs.count]
    floor = shapely.union_all([sheet.floor for sheet in lattice.sheets])
    covered = shapely.union_all(grown([shape for _, shape in pieces], _SEAM))
    leftovers = []
    for part in grown(parts(floor.difference(covered)), 3 * _SEAM):
        met = shapely.area(shapely.intersection([shape for _, shape in own], part))
        leftovers.append((own[met.argmax()][0], part & floor))
    return [*pieces, *leftovers]


def _parted(shape: Geometry, walls: Sequence[Geometry]) -> Geometry:
    """Part corridors where walls cross them; one that ends in a corridor runs on."""
    for wall in walls:
        if shape.area and wall.intersects(grown(shape, -_SLIVER)):
            factor = 1 + 2 * _WIDEST_CORRIDOR / wall.length
            within = shapely.affinity.scale(wall, factor, factor) & grown(shape, _SEAM)
            for line in shapely.get_parts(within):
                if line.length and (line & wall.buffer(_SEAM)).length > _SLIVER:
                    shape = shape.difference(line.buffer(_SEAM / 2, cap_style="square"))
    return shape


def united(shapes: Sequence[Geometry]) -> Geometry:
    """Join shapes, without the hairs and cracks that rounding leaves along walls."""
    if not shapes:
        return Polygon()
    if len(shapes) == 1 and _is_plain(shapes[0]):
        return shapes[0]
    swollen = shapely.union_all(grown(grown(shapes, -_SEAM), 2 * _SEAM))
    return grown(swollen, -_SEAM).simplify(_SEAM)


def _is_plain(shape: Geometry) -> bool:
    """Tell whether a shape has four corners, and is far from being a sliver."""
    return shapely.get_num_coordinates(shape) == 5 and shape.area > shape.length / 5


def _without_slivers(
    shapes: list[Geometry], needs: Needs, given: Collection[int]
) -> list[Geometry]:
    """Hand thin strips and stray parts to the neighbour that they lie along.

    They are left where a wall runs beside an outer wall that is not quite square.
    """
    for number, shape in enumerate(shapes):
        if number in given or _is_plain(shape) or shape.is_empty:
            continue
        bodies = parts(grown(grown(shape, -_SLIVER), _SLIVER + _SEAM))
        if number < needs.count:
            bodies = sorted(bodies, key=lambda part: part.area)[-1:]
        else:
            bodies = [b for b in bodies if grown(b, 0.01 - needs.narrowest / 2).area]
        body = shapely.union_all(bodies)
        for strip in parts(shape.difference(body) if bodies else shape):
            near = grown(strip, 3 * _SEAM)
            touching = np.zeros(len(shapes))
            for n in np.flatnonzero(shapely.intersects(shapes, near)):
                other = body if n == number else shapes[n]
                touching[n] = 0 if n in given else other.intersection(near).area
            heir = touching.argmax()
            if heir != number and touching[heir] and strip.area > _GRID:
                shapes[heir] = united([shapes[heir], strip])
                rest = shapes[number].difference(grown(strip, _SEAM / 10))
                shapes[number] = united([rest])
    return shapes


def _takes_in(
    programme: Programme, hall: Space, corridor: Space, own: Polygon, more: Polygon
) -> bool:
    """Tell whether an entrance may simply run on into a corridor."""
    if hall.type != "entrance" or own.area + more.area > min(
        hall.area[1], LARGEST_HALL
    ):
        return False
    plain = Space(
        hall.id, hall.name, "entrance", area=hall.area, min_side=hall.min_side
    )
    both = united([own, more])
    return (
        hall == replace(plain, group=corridor.group, level=hall.level)
        and not programme.rectangular
        and all(k.touching or hall.id not in (k.a, k.b) for k in programme.links)
        and isinstance(both, Polygon)
        and len(both.simplify(0.02).exterior.coords) <= _MOST_CORNERS + 1
    )


def placed(
    site: Site | None, space: Space, shape: Polygon, level: int
) -> PlacedRoom | None:
    """Return a shape of the site as a room in the brief's coordinates."""

    def ring(points: Ring) -> Ring:
        moved = map(site.to_brief, points) if site else points
        return tuple((round(x, 6) + 0.0, round(y, 6) + 0.0) for x, y in moved)

    outline = clean_outline(shape.simplify(5 * _SEAM))
    if outline is None:
        return None
    holes = tuple(ring(h) for h in outline.holes if Polygon(h).area > 10 * _SEAM)
    return PlacedRoom(
        space.id,
        ring(outline.polygon),
        holes,
        space.name,
        space.type,
        level,
        space.group,
    )
