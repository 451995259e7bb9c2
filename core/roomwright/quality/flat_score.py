"""The six-part score of a flat, after section 8.1 of Laignel et al. 2021.

It reads only the rooms' outlines, so a plan that was drawn by hand needs no doors.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from statistics import fmean

import numpy as np
import shapely

from ..geometry.daylight import lit_walls_of
from ..geometry.floor import Floor
from ..geometry.privacy import intrusion
from ..geometry.shapes import grown
from ..geometry.walls import along, outward, sides
from ..model import BriefError, Plan
from ..model.axes import turning
from ..model.geometry import Point, Segment, edges
from ..model.programme import Programme
from ..model.room_types import HALLWAYS, WALK_THROUGH
from . import customs
from .room_flaws import corner_count

_LIGHT_REACH = 6.0  # metres from a window
_NEAR, _FAR = 2.0, 8.0  # metres between rooms: full marks, and none
_SAMPLE = 0.35
_FIT_STEP = 0.05


def flat_marks(programme: Programme, plan: Plan) -> list[float]:
    """Return the six marks of `rw.Score` for a plan in metres; storeys count alike."""
    floors = [Floor(programme, plan, level) for level in plan.levels]
    for name, shape in (pair for floor in floors for pair in floor.shapes.items()):
        if not shape.is_valid:
            raise BriefError(f'room "{name}" crosses itself. Redraw it as one loop.')
    marks = (_areas, _corners, _convexity, _dimensions, _position, _light)
    return [_mean(m for floor in floors for m in mark(floor)) for mark in marks]


def _mean(marks: Iterable[float]) -> float:
    kept = [min(1.0, max(0.0, mark)) for mark in marks]
    return fmean(kept) if kept else 1.0


def _areas(floor: Floor) -> Iterator[float]:
    for name, space in floor.asked.items():
        area = floor.rooms[name].area if name in floor.rooms else 0.0
        wanted = space.target or min(max(area, space.area[0]), space.area[1])
        yield 1 - 2 * abs(area / wanted - 1) if area else 0.0


def _rooms(floor: Floor) -> list[str]:
    """Return the rooms that are lived in; a hall may have any shape."""
    return [name for name in floor.rooms if floor.space(name).type not in HALLWAYS]


def _corners(floor: Floor) -> Iterator[float]:
    for name in _rooms(floor):
        ring = tuple(floor.shapes[name].simplify(0.02).exterior.coords[:-1])
        yield 1 - abs(corner_count(edges(ring)) - 4) / 8


def _convexity(floor: Floor) -> Iterator[float]:
    for name in _rooms(floor):
        room = floor.rooms[name]
        yield 2 - math.prod(sides(room.polygon)) / room.area


def _dimensions(floor: Floor) -> Iterator[float]:
    for name in _rooms(floor):
        short, long = customs.furniture(floor.space(name))
        walls = sorted(floor.walls[name], key=lambda wall: -math.dist(*wall))[:3]
        yield any(
            _holds(floor.shapes[name], outward(wall), size)
            for wall in walls
            for size in ((short, long), (long, short))
        )


def _holds(shape: shapely.Polygon, angle: float, size: tuple[float, float]) -> bool:
    """Tell whether a rectangle at an angle fits somewhere in a shape."""
    turn = turning(-angle)
    turned = shapely.transform(shape, lambda p: np.transpose(turn(tuple(p.T))))
    west, south, east, north = turned.bounds
    width, depth = (side - _FIT_STEP for side in size)
    step = max(_FIT_STEP, math.sqrt(shape.area) / 100)
    x, y = np.meshgrid(
        np.arange(west + _FIT_STEP / 2, east - width, step),
        np.arange(south + _FIT_STEP / 2, north - depth, step),
    )
    shapely.prepare(turned)
    return bool(shapely.covers(turned, shapely.box(x, y, x + width, y + depth)).any())


def _position(floor: Floor) -> Iterator[float]:
    types = {name: floor.space(name).type for name in floor.rooms}
    envelope = floor.programme.envelope
    front = envelope and envelope.entrance and shapely.LineString(envelope.entrance)

    def of(*kinds: str) -> list[shapely.Polygon]:
        return [floor.shapes[name] for name, kind in types.items() if kind in kinds]

    def near(shapes: list[shapely.Polygon], others: list[object]) -> Iterator[float]:
        if shapes and others:
            gap = min(shape.distance(other) for shape in shapes for other in others)
            yield (_FAR - gap) / (_FAR - _NEAR)

    door = [front] if front else [*of("entrance")]
    for name in _rooms(floor):
        kind, shape = types[name], floor.shapes[name]
        marks = list(_way_in(floor, name))
        if kind == "bedroom":
            marks += near([shape], [*of("bathroom")])
        elif kind == "toilet":
            marks += near(of("toilet"), door)
        elif kind in customs.LIVING:
            marks += near([shape], door)
        elif kind == "kitchen" and of(*customs.LIVING):
            beside = (n for n in types if floor.contact(name, n))
            marks.append(any(types[n] in customs.LIVING for n in beside))
        yield _mean(marks)


def _way_in(floor: Floor, name: str) -> Iterator[float]:
    """Mark the best wall that a door into a room could stand in."""
    if not any(floor.space(n).type in WALK_THROUGH for n in floor.rooms if n != name):
        return
    space, least = floor.space(name), 0.95 * floor.programme.door_width
    beside = [floor.space(n) for n in floor.rooms if floor.contact(name, n) >= least]
    ways = [source for source in beside if floor.programme.may_pass(source, space)]
    yield (1 - min((intrusion(floor.programme, w, space) for w in ways), default=2) / 2)


def _light(floor: Floor) -> Iterator[float]:
    """Yield the share of the floor that sees a window from not too far away."""
    lit = lit_walls_of(floor)
    opened = [(k.a, k.b) for k in floor.programme.links if k.kind == "open"]
    bright = 0.0
    for name, shape in floor.shapes.items():
        joined = {name, *(n for pair in opened if name in pair for n in pair)}
        rooms = sorted(joined & floor.rooms.keys())
        space = shapely.union_all(grown([floor.shapes[n] for n in rooms], 0.01))
        windows = [w for n in rooms for w in along(floor.walls[n], lit)]
        bright += shape.area * _share_lit(shape, space, windows)
    yield bright / sum(shape.area for shape in floor.shapes.values())


def _share_lit(shape: shapely.Polygon, space: object, windows: list[Segment]) -> float:
    west, south, east, north = shape.bounds
    step = max(_SAMPLE, math.sqrt(shape.area) / 20)
    x, y = np.meshgrid(
        np.arange(west + step / 2, east, step), np.arange(south + step / 2, north, step)
    )
    inside = shapely.contains_xy(shape, x, y)
    dark = np.column_stack([x[inside], y[inside]])
    shapely.prepare(space)
    for source in (point for window in windows for point in _points_of(window)):
        if len(dark):
            rays = shapely.linestrings(np.stack([dark, dark * 0 + source], axis=1))
            seen = (shapely.length(rays) <= _LIGHT_REACH) & shapely.covers(space, rays)
            dark = dark[~seen]
    return 1 - len(dark) / inside.sum() if inside.any() else 0.0


def _points_of(window: Segment) -> list[Point]:
    return list(np.linspace(*window, 3 + int(math.dist(*window)))[1:-1])
