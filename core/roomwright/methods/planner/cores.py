"""Stand the stairs and lifts in the cores that are drawn, and find their landings."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import shapely
from shapely import Geometry, Polygon

from ...geometry.shapes import parts, room_shape
from ...geometry.site import given_cores, ground
from ...model import PlacedRoom
from ...model.axes import main_angle
from ...model.flights import least_stair
from ...model.programme import Programme, Space
from ...model.room_types import HALLWAYS
from ...sizing.aims import possible_area, usual_area
from .frames import Frame

_UNUSED = 1e3  # m² by which a core without a stair or lift goes first


def in_given_cores(programme: Programme) -> tuple[dict[str, Polygon], Geometry]:
    """Return the floor of each stair and lift, and what they leave of the cores."""
    envelope = programme.envelope
    if not (envelope and envelope.cores):
        return {}, Polygon()
    cores, alone = given_cores(envelope), len(programme.levels) == 1
    shafts = [s for s in programme.spaces if s.is_shaft and (s.core or alone)]
    dealt: list[list[Space]] = [[] for _ in cores]
    for space in sorted(shafts, key=lambda space: -usual_area(space)):
        left = [
            core.area - sum(map(usual_area, some)) + _UNUSED * (not some)
            for core, some in zip(cores, dealt)
        ]
        dealt[left.index(max(left))].append(space)
    shapes: dict[str, Polygon] = {}
    for core, some in zip(cores, dealt):
        shapes.update(_shared(core, some, ground(envelope).centroid))
    taken = shapely.union_all(list(shapes.values()))
    return shapes, shapely.union_all(cores).difference(taken.buffer(1e-6))


def _shared(core: Polygon, shafts: list[Space], middle: Geometry) -> dict[str, Polygon]:
    """Stand shafts in a row. What they cannot take is left on the inner side."""
    ring = tuple(core.exterior.coords[:-1])
    frame = Frame.straight(ring[0], main_angle(ring))
    box, inner = list(frame.bounds(core) or ()), frame.bounds(middle.buffer(0.01)) or ()
    axis = int(box[3] - box[1] > box[2] - box[0])
    # The area goes by how much each can give, so that all stay within their limits.
    usual = [usual_area(space) for space in shafts]
    over = core.area > sum(usual)
    limits = [min(possible_area(s)[over], core.area) for s in shafts]
    give = sum(limits) - sum(usual)
    share = min((core.area - sum(usual)) / give, 0.99 if over else 1e3) if give else 0.0
    areas = [a + share * (limit - a) for a, limit in zip(usual, limits)]
    left = (box[3 - axis] - box[1 - axis]) * max(1 - sum(areas) / core.area, 0.0)
    if left > 0.02 * (box[3 - axis] - box[1 - axis]):
        if inner[1 - axis] > (box[3 - axis] + box[1 - axis]) / 2:
            box[3 - axis] -= left
        else:
            box[1 - axis] += left
    length, shapes = box[axis + 2] - box[axis], {}
    for space, area in zip(shafts, areas):
        box[axis + 2] = box[axis] + length * area / sum(areas)
        strip = frame.polygon((box[0], box[1], box[2], box[3]))
        if found := parts(core.intersection(strip)):
            shapes[space.id] = max(found, key=lambda part: part.area)
        box[axis] = box[axis + 2]
    return shapes


def landings(
    programme: Programme, rooms: Sequence[PlacedRoom], stairs: Collection[str]
) -> dict[str, Geometry]:
    """Return where each stair is left on other storeys, given one storey's rooms."""
    found = {}
    for stair in (room for room in rooms if room.id in stairs):
        shape = Polygon(stair.polygon)
        frame = Frame.straight(stair.polygon[0], main_angle(stair.polygon))
        box = list(frame.bounds(shape) or ())
        axis = int(box[3] - box[1] > box[2] - box[0])
        width = box[3 - axis] - box[1 - axis]
        turns = width >= least_stair(programme, "half-turn")[0] - 1e-3
        depth = (
            0.02 if turns and programme.use == "home" else programme.door_width + 0.35
        )
        ends = []
        for low, high in (
            (box[axis] - 0.01, box[axis] + depth),
            (box[axis + 2] - depth, box[axis + 2] + 0.01),
        ):
            end = [side + way * 0.01 for side, way in zip(box, (-1, -1, 1, 1))]
            end[axis], end[axis + 2] = low, high
            ends.append(frame.polygon((end[0], end[1], end[2], end[3])))
        ways = [room_shape(r) for r in rooms if r.type in HALLWAYS]
        reached = shape.boundary & shapely.union_all(ways).buffer(0.005)
        foot, head = sorted(ends, key=lambda end: -(end & reached).length)
        if (foot & reached).length >= programme.door_width:
            found[stair.id] = foot if turns else head
    return found
