"""How awkward a room is. At a flaw of 1 in every room, a plan's quality is halved."""

from __future__ import annotations

import math

import numpy as np
import shapely
from shapely import Polygon

from ..geometry.daylight import lit_length
from ..geometry.floor import Floor
from ..geometry.net import net_shape
from ..geometry.walls import along, length_of, outward, sides
from ..model import PlacedRoom
from ..model.axes import turning
from ..model.constants import GOOD_FRONT
from ..model.geometry import Segment
from ..model.programme import Space
from ..model.room_types import HALLWAYS, OUTDOOR
from . import customs

LEAST_CORNER = math.radians(35)  # a gentler bend is no corner

_NARROW, _VERY_NARROW = 2.0, 6.0  # by the share of width that it lacks, and its square
_CRAMPED = 1.5  # by the share of its furniture's floor that it lacks
_UNFIT, _SQUEEZE = 0.2, 0.05  # for lacking this share, or having no clear place for it
_CLEAR = 0.012  # metres, between that rectangle and a wall
_HOLLOW = 1.5  # by the share of its box that it leaves empty
_WEDGE, _WEDGED = 0.44, 2.0  # beyond that share, a closed room is of no use
_CORNER = 0.07  # each beyond the fourth
_MOST_CORNERS = 12  # that count; a corridor has some for each room that it serves
_STRETCHED = 1.2  # by the logarithm of how much too long it is
_WIDE_CORRIDOR, _AMPLE_WIDTH = 0.3, 2.0
_DIM = 0.6  # by the share of window that it lacks
_OFF_TARGET, _OFF_USUAL, _USUAL_PLAY = 2.0, 0.25, 0.4  # by the area's logarithm
_SHRUNK = 4.0  # to a nook
_OFF_DUCT, _FAR_FROM_DUCT = 0.15, 0.25  # for the first metre, and each beyond reach
_INDOORS = 3.0  # a balcony that is not on the facade


def room_flaw(floor: Floor, name: str) -> float:
    """Return how awkward a room is: 0 for one of the right size, shape and place."""
    space, room = floor.space(name), floor.rooms[name]
    area, walls = room.area, floor.walls[name]
    short, long = _sides(room, area)
    hollow = 1 - area / (short * long)
    # A bent hallway is as wide as its arms, and another room as its mean width.
    short = _arm_width(walls, area) if space.type in HALLWAYS else area / long
    lobby = space.type == "entrance" and area > customs.LARGEST_HALL and not space.size
    narrow = max(0.0, 1 - short / max(comfortable_side(space), lobby * _AMPLE_WIDTH))
    flaw = _NARROW * narrow + _VERY_NARROW * narrow**2
    extra = max(0, corner_count(walls) - 4) if len(walls) > 4 else 0
    extra = min(extra, _MOST_CORNERS)
    flaw += customs.care(space) * _HOLLOW * hollow + _CORNER * extra
    if hollow > _WEDGE and not (space.is_way or space.polygon):
        flaw += _WEDGED
    if space.type == "corridor":
        ample = max(space.min_side, _AMPLE_WIDTH)
        flaw += _WIDE_CORRIDOR * max(0.0, math.log(short / ample))
    elif not space.size:
        flaw += _STRETCHED * math.log(max(1, long / short / customs.easy_ratio(space)))
    if space.type and space.type not in HALLWAYS:
        lacks = zip((short, long), customs.furniture(space))
        cramped = sum(max(0.0, 1 - has / needs) for has, needs in lacks)
        flaw += _CRAMPED * cramped + _UNFIT * min(1.0, cramped / _SQUEEZE)
        if cramped < _SQUEEZE and hollow > 1e-3 and not _takes_furniture(floor, space):
            flaw += _UNFIT
    counted = net_shape(floor, name).area if floor.programme.net else area
    return (
        flaw
        + _size_flaw(space, max(counted, 0.01))
        + _place_flaw(floor, space, short, area)
    )


def comfortable_side(space: Space) -> float:
    """Return the width below which a room feels narrow; the brief's own figure wins."""
    if space.size or space.min_side:
        return min(space.size) if space.size else space.min_side
    if customs.is_private_stair(space):
        return customs.furniture(space)[0]
    largest = space.target or space.area[1]
    limits = (0.75 * math.sqrt(largest), space.width[1], space.depth[1])
    return min(space.custom.min_side, *limits)


def corner_count(walls: list[Segment]) -> int:
    """Return how often a ring of walls turns by more than a gentle bend."""
    angles = [outward(wall) for wall in walls]
    turns = (a - b for a, b in zip(angles, angles[1:] + angles[:1]))
    return sum(abs(math.remainder(turn, math.tau)) > LEAST_CORNER for turn in turns)


def _sides(room: PlacedRoom, area: float) -> tuple[float, float]:
    if len(room.polygon) == 4:  # most are rectangles, which need no search
        a, b, c, d = room.polygon
        short, long = sorted((math.dist(a, b), math.dist(b, c)))
        if math.isclose(short * long, area) and math.isclose(
            math.dist(a, c), math.dist(b, d)
        ):
            return short, long
    return sides(room.polygon)


def _takes_furniture(floor: Floor, space: Space) -> bool:
    """Tell whether its clear rectangle fits, square to a long wall and at a corner."""
    wall = max(floor.walls[space.id], key=lambda wall: math.dist(*wall))
    turn = turning(-outward(wall))
    shape = shapely.transform(
        floor.shapes[space.id], lambda points: np.transpose(turn(tuple(points.T)))
    )
    shapely.prepare(shape)
    xs, ys = map(np.unique, shapely.get_coordinates(shape).round(2).T)
    sides = [(1 - _SQUEEZE / 2) * side for side in customs.furniture(space)]
    for width, depth in (sides, sides[::-1]):
        x, y = np.meshgrid(
            np.append(xs + _CLEAR, xs - _CLEAR - width),
            np.append(ys + _CLEAR, ys - _CLEAR - depth),
        )
        if shapely.covers(shape, shapely.box(x, y, x + width, y + depth)).any():
            return True
    return False


def _arm_width(walls: list[Segment], area: float) -> float:
    """Return the width of the rectangle that has the same area and perimeter."""
    mean_side = length_of(walls) / 4
    return mean_side - math.sqrt(max(0.0, mean_side**2 - area))


def _size_flaw(space: Space, area: float) -> float:
    if space.target:
        return _OFF_TARGET * abs(math.log(area / space.target))
    if space.area[1] < math.inf or space.type == "corridor" or space.size:
        return 0.0
    share = area / max(space.custom.area, space.area[0])
    flaw = _OFF_USUAL * max(0.0, abs(math.log(share)) - _USUAL_PLAY)
    typed = space.type and space.type not in HALLWAYS and not space.area[0]
    return flaw + (_SHRUNK * max(0.0, customs.NOOK_SHARE - share) if typed else 0.0)


def _place_flaw(floor: Floor, space: Space, short: float, area: float) -> float:
    """Count too little light, a long way to a duct, and a balcony indoors."""
    envelope, flaw = floor.programme.envelope, 0.0
    if customs.wants_light(space):
        lit = lit_length(floor, space.id)
        if envelope and envelope.windows:
            flaw += _DIM * max(0.0, 1 - lit * customs.FLOOR_PER_WINDOW / area)
        else:
            flaw += max(0.0, 1 - lit / min(GOOD_FRONT, short))
    if envelope and envelope.ducts and customs.likes_duct(space):
        gap = min(floor.shapes[space.id].distance(Polygon(d)) for d in envelope.ducts)
        flaw += _OFF_DUCT * min(gap, 1.0)
        flaw += _FAR_FROM_DUCT * max(0.0, gap - customs.DUCT_REACH)
    if space.type in OUTDOOR:
        facades = (envelope and envelope.facades) or floor.outer_walls
        open_side = length_of(along(floor.walls[space.id], facades))
        flaw += _INDOORS * max(0.0, 1 - open_side / min(customs.OPEN_SIDE, short))
    return flaw
