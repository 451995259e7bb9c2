"""Windows: the envelope's own, or else placed in the walls that give daylight."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from ..geometry.daylight import lit_walls_of
from ..geometry.floor import Floor
from ..geometry.privacy import LIVING
from ..geometry.site import DOOR_TO_OUTDOOR
from ..geometry.walls import along, beside, middle
from ..model import Door, Window
from ..model.constants import LEAST_WINDOW
from ..model.flat_rooms import stands_out
from ..model.geometry import Segment
from ..model.programme import Space
from ..model.room_types import OUTDOOR
from .interior import Frame

_BLIND = OUTDOOR | {"storage", "dressing", "lift", "plant", "garage"}
_SERVING = {
    "bathroom",
    "toilet",
    "laundry",
    "changing",
    "corridor",
    "entrance",
    "stair",
}
# Metres of window, 1.2 m high, to a m² of floor: a seventh of it, or a twelfth.
_LIVED_IN, _SERVICE = 1 / 7 / 1.2, 1 / 12 / 1.2
_LEAST_LIVED_IN, _NARROWEST, _WIDEST = 1.0, 0.6, 3.0
_LEAF = 0.8  # of a French window
_SLIVER = LEAST_WINDOW / 2
_PIER = 0.3  # of wall beside a window


def windows_of(floor: Floor) -> Iterator[Window]:
    """Yield the windows of a storey."""
    envelope, lit = floor.programme.envelope, lit_walls_of(floor)
    outdoors = [name for name, room in floor.rooms.items() if room.type in OUTDOOR]
    doors: dict[str | None, list[Segment]] = defaultdict(list)
    for door in floor.doors:
        for side in door.rooms:
            doors[side].append(door.segment)
    for name, room in floor.rooms.items():
        space = floor.space(name)
        if envelope and envelope.windows:
            found = along(floor.walls[name], lit) * (
                not stands_out(floor.programme, room)
            )
        elif room.type in _BLIND and not space.daylight:
            continue
        else:
            walls = along(floor.walls[name], lit)
            walls += (
                s
                for other in outdoors
                for s in beside(floor.shared.get((name, other), []), lit)
                if floor.rooms[other].group == room.group
            )
            blank = [w for w in beside(walls, doors[name]) if math.dist(*w) > _SLIVER]
            found = list(_placed(space, room.area, blank))
        yield from (Window(name, segment, floor.level) for segment in found)


def _placed(space: Space, area: float, walls: list[Segment]) -> Iterator[Segment]:
    """Yield windows, evenly set out, in the longest walls until there are enough."""
    serving = space.type in _SERVING
    wanted = (
        max(area * _SERVICE, _NARROWEST)
        if serving
        else max(area * _LIVED_IN, _LEAST_LIVED_IN)
    )
    frames = sorted(map(Frame.on, walls), key=lambda wall: -round(wall.length, 3))
    for number, wall in enumerate(frames):
        glass = min(wanted, 0.8 * wall.length, wall.length - 2 * _PIER)
        if glass < _NARROWEST:
            if number or not (space.daylight or space.likes_daylight):
                return
            glass = min(_NARROWEST, 0.8 * wall.length)
        count = math.ceil(glass / _WIDEST)
        width = max(math.floor(glass / count * 10 + 1e-6), 1) / 10
        for centre in (wall.length * (n + 0.5) / count for n in range(count)):
            yield wall.world(centre - width / 2, 0), wall.world(centre + width / 2, 0)
        wanted -= glass


def ways_out(floor: Floor, name: str, windows: Sequence[Segment]) -> Iterator[Door]:
    """Yield the places in which a living room's window may open onto a balcony."""
    envelope = floor.programme.envelope
    if not (envelope and envelope.outdoor and floor.rooms[name].type in LIVING):
        return
    outdoors = shapely.MultiPolygon([shapely.Polygon(r) for r in envelope.outdoor])
    for window in map(Frame.on, windows):
        width = min(_LEAF, window.length)
        for start in (0.0, window.length - width) if width >= _NARROWEST else ():
            leaf = window.world(start, 0), window.world(start + width, 0)
            if outdoors.distance(shapely.Point(middle(leaf))) < DOOR_TO_OUTDOOR:
                yield Door((name, None), leaf, floor.level, opening=True)
