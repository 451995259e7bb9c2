"""What is wrong with each room by itself: the musts that it misses, and its flaws.

A must has a step for missing at all, and a slope that leads back. The flaws stand in
for `quality.score`, which takes a thousand times as long, and add the functional rules
of Laignel et al. 2021, section 4.2. A flaw of 1 is about as bad as a bedroom that is
too narrow for its bed.
"""

from __future__ import annotations

import math

from ....model.constants import LEAST_DUCT, LEAST_WINDOW
from ....model.geometry import Box
from ....quality.customs import DUCT_REACH, FLOOR_PER_WINDOW, NOOK_SHARE, OPEN_SIDE
from ....search.linking import linked
from .boxes import (
    TINY,
    clipped,
    ends,
    floor_in,
    gap,
    hull,
    nearest,
    read,
    size,
    spanning,
)
from .pieces import LEAST_LIGHT_WELL
from .records import (
    DUCT,
    FACADE,
    IN_CORE,
    LIGHT,
    NONE,
    OFF_CORE,
    SIDES,
    STREET,
    Need,
    Node,
    Problem,
    Tree,
)

# Of musts.
_STEP = 0.3
_STEEP_UP_TO, _GENTLE = 2.0, 0.3  # a far miss rises more slowly
PER_METRE = 0.3  # from where a room should be
_ABSENT = 10.0  # even the nearest plan must hold every room
_OFF_AREA, _TOO_NARROW = 1.2, 1.5  # for each metre that a wall would have to move
_OBSTRUCTED, _IN_PARTS, _DARK, _DRY = 0.5, 1.0, 1.2, 0.8
_SPARE = 0.04  # metres; finishing may take a little of what is measured here
_HAIR = 0.003
_GARDEN_WALL = 2.0  # metres
_CHORD = 0.6  # of a disc: the width of the two bars that stand in for it
_SAMPLE = 0.8  # metres between the places where a ragged corridor is measured
# Of flaws.
_MOST_STRETCHED = 3.0
_BITE, _BITTEN = 0.15, 4.0  # with more of its box missing it is an L, and dearer
_WEDGE, _WEDGED = 0.33, 20.0  # with still more, it can only be a living room
_LEAST_CARE, _HALLWAY_CARE = 0.8, 0.4  # for a room's furniture
_UNFIT, _SLIDING = 0.4, 0.02  # at all, by more than sliding its walls may mend
_LONG, _NOOK = 2.15, 8.0  # times its width; m², below which nobody minds that
_MOST_OFF_SIZE = 1.5
_SHRUNK = 25.0  # to a nook
_SHORT_FRONT, _MOST_SHORT = 10.0, 0.4  # by the share of facade that a window lacks
_SHALLOW = 0.7  # of the cost of a garage off the street, for one too short for a car
_INDOORS = 8.0  # a balcony that is not on the facade
_THIN = 3.0  # for each metre below a piece's least width
_TIGHT = 0.5  # for each metre that a hallway is too narrow, however short it is
_PILLAR_IN_HALLWAY = 2.5  # times that in a room
_FAR_FROM_PIPES, _NO_PIPES = 0.6, 9.0  # for each metre; the most that count in full
_SLOT = 1.0  # for each metre that a yard between two wings is too narrow


@linked
def penalty(miss: float) -> float:
    """Return the penalty for missing a must by so much."""
    if miss <= TINY:
        return 0.0
    return _STEP + min(miss, _STEEP_UP_TO + _GENTLE * miss)


@linked
def width_of(piece: Node) -> float:
    """Return the mean width of a piece: less than its box's, if the floor is ragged."""
    return piece.area / (max(piece.extent[0], piece.extent[1]) + TINY)


@linked
def held(tree: Tree, room: int, channel: int) -> float:
    """Return what all the pieces of a room hold of a channel."""
    total, n = 0.0, room
    while n != NONE:
        total += tree.nodes[n].holds[channel]
        n = tree.nodes[n].wing
    return total


@linked
def around(tree: Tree, room: int) -> tuple[Box, float]:
    """Return the box round all the pieces of a room, and their area."""
    box, area, n = read(tree.nodes[room].box), 0.0, room
    while n != NONE:
        box, area = hull(box, read(tree.nodes[n].box)), area + tree.nodes[n].area
        n = tree.nodes[n].wing
    return box, area


@linked
def piece_cost(problem: Problem, tree: Tree, n: int) -> tuple[float, float]:
    """Return the penalty and the flaws of a piece; a body bears those of its room."""
    piece, weights = tree.nodes[n], problem.weights
    need, spare = problem.needs[piece.room], n >= problem.rooms
    if need.yard:
        return _yard_cost(problem, tree, piece)
    if piece.area < TINY:
        return _STEP if spare else _ABSENT, 0.0
    missed = _IN_PARTS * (piece.parts > 1.5)
    west, south, east, north = read(piece.box)
    inside = west + _HAIR, south + _HAIR, east - _HAIR, north - _HAIR
    kept = kept_within(problem, inside)
    across = min(piece.extent[0], piece.extent[1]) + _SPARE
    if piece.room < problem.rooms or kept > across:  # a corridor is parted by a door
        missed += penalty(PER_METRE * kept)
    if piece.room < problem.rooms:
        missed += penalty(
            _TOO_NARROW * piece.holds[IN_CORE] / math.sqrt(need.aim) - 10 * TINY
        )
    width, length = width_of(piece), max(piece.extent[0], piece.extent[1])
    flaws = need.light_waste * piece.holds[LIGHT]
    pillar = weights.pillar * (piece.parts < 0.5)
    if need.hallway:
        flaws += _PILLAR_IN_HALLWAY * pillar + weights.hallway_wing * spare
        flaws += weights.hallways * piece.area / problem.floor
        if piece.gauge:
            off = abs(piece.gauge - problem.gauge)
            flaws += weights.wide_hallway * off * length
        if problem.gauge and not piece.solid:
            missed += penalty(_pinched(problem, piece))
        elif spare and not piece.solid and width >= problem.door:
            missed += _OBSTRUCTED * _obstructed(problem, piece, problem.door)
    else:
        least = need.wing_side if spare else need.least_side
        flaws += _THIN * max(least - width, 0.0) + pillar + weights.wing * spare
    if not spare:
        box, area = around(tree, n)
        missed += _room_musts(problem, tree, n, box, area)
        flaws += _shape_flaws(problem, need, piece, box, area)
        flaws += _place_flaws(problem, tree, n, area)
    return missed, flaws


@linked
def kept_within(problem: Problem, box: Box) -> float:
    """Return the length of the walls in a box that are to stay."""
    total = 0.0
    for n in range(problem.kept_count):
        wall = read(problem.kept[n])
        enter, leave = clipped(wall, box)
        total += max(leave - enter, 0.0) * (
            abs(wall[2] - wall[0]) + abs(wall[3] - wall[1])
        )
    return total


@linked
def narrow_hallway(problem: Problem, width: float, length: float) -> float:
    """Return the flaw of a piece of hallway for its width."""
    tight = max(problem.wide_passage - width, 0.0)
    thin = max(problem.passage - width, 0.0)
    return tight * (_TIGHT + problem.weights.tight_hallway * length) + _THIN * thin


@linked
def _pinched(problem: Problem, piece: Node) -> float:
    """Return the floor that a corridor lacks between two wide enough places."""
    box = read(piece.box)
    axis = int(piece.extent[1] > piece.extent[0])
    start, end = ends(box, axis)
    steps = int((end - start) / _SAMPLE) + 1
    step, stretch = (end - start) / steps, piece.stretch
    pinched, pending, begun = 0.0, 0.0, False
    for n in range(steps):
        at = start + n * step
        width = floor_in(problem, spanning(box, axis, at, at + step)) / step / stretch
        if width >= problem.passage - _SPARE:
            pinched, pending, begun = pinched + pending, 0.0, True
        elif begun:  # at its ends, a corridor may run out against a slanted wall
            pending += (problem.passage - width) * step
    return pinched


@linked
def _yard_cost(problem: Problem, tree: Tree, yard: Node) -> tuple[float, float]:
    """A yard opens to the outside, adds little wall, and is no slot between wings."""
    box, outline = read(yard.box), read(tree.nodes[problem.handle].box)
    wall, sides, flaws = 0.0, 0, problem.weights.yard
    for axis in range(2):
        open_sides = int(abs(box[axis] - outline[axis]) < TINY)
        open_sides += int(abs(box[axis + 2] - outline[axis + 2]) < TINY)
        wall += (2 - 2 * open_sides) * yard.extent[1 - axis]
        sides += open_sides
        if not open_sides:
            flaws += _SLOT * max(2 * LEAST_LIGHT_WELL - yard.extent[axis], 0.0)
    missed = penalty(0.0 if sides else 1.0) + penalty(TINY * 2 * (yard.area < TINY))
    return missed, flaws + problem.weights.outer_wall * max(wall, 0.0)


@linked
def _room_musts(problem: Problem, tree: Tree, n: int, box: Box, area: float) -> float:
    need, body = problem.needs[n], tree.nodes[n]
    off = max(need.area[0] - area, area - need.area[1])
    total = penalty(_OFF_AREA * off / math.sqrt(need.aim))
    narrow = penalty(_TOO_NARROW * (need.disc - min(body.extent[0], body.extent[1])))
    total += penalty(_TOO_NARROW * (need.length - max(body.extent[0], body.extent[1])))
    ragged = body.area < body.extent[0] * body.extent[1] * (1 - 10 * TINY)
    if ragged and not narrow:
        narrow = _OBSTRUCTED * _obstructed(problem, body, need.disc)
    if ragged and problem.rectangular:
        total += penalty(1 - body.area / size(read(body.box)))
    if need.window:
        lacking = 1 - held(tree, n, LIGHT) / need.window
        total += penalty(_DARK * lacking)
    if need.outside:
        total += penalty(_DARK * (1 - body.holds[FACADE] / need.outside))
    if need.climbs:
        total += penalty(
            min(
                _short_of(body, problem.straight_stair),
                _short_of(body, problem.turning_stair),
            )
        )
    if need.duct and held(tree, n, DUCT) < LEAST_DUCT + _SPARE:
        total += _DRY + PER_METRE * _to_duct(problem, body)
    if need.duct_distance:
        total += penalty(PER_METRE * (_to_duct(problem, body) - need.duct_distance))
    if need.core:
        total += penalty((body.holds[OFF_CORE] - _SPARE) / math.sqrt(need.aim))
    if need.rare:
        total += _rare_keys(tree, n, need, box)
    return total + narrow


@linked
def _short_of(body: Node, least: list[float]) -> float:
    short, long = (
        min(body.extent[0], body.extent[1]),
        max(body.extent[0], body.extent[1]),
    )
    return (
        max(least[0] - short, 0.0)
        + max(least[1] - long, 0.0)
        + max(1 - body.area / (short * long) - _BITE / 2, 0.0)
    )


@linked
def _to_duct(problem: Problem, body: Node) -> float:
    return min(nearest(problem.ducts, problem.duct_count, read(body.box)), _NO_PIPES)


@linked
def _obstructed(problem: Problem, body: Node, disc: float) -> bool:
    """Tell whether a disc finds no clear place in a body: middle, side or corner."""
    box, stretch = read(body.box), body.stretch
    reach, bar = disc / 2 - 10 * TINY, _CHORD * disc / 2
    wanted = 4 * reach * bar * stretch * (0.97 if problem.bent else 0.998)
    for place in range(9):
        x = box[0] + reach + (box[2] - box[0] - 2 * reach) * ((place + 1) % 3) / 2
        y = box[1] + reach + (box[3] - box[1] - 2 * reach) * ((place // 3 + 1) % 3) / 2
        if (
            floor_in(problem, (x - reach, y - bar, x + reach, y + bar)) > wanted
            and floor_in(problem, (x - bar, y - reach, x + bar, y + reach)) > wanted
        ):
            return False
    return True


@linked
def _rare_keys(tree: Tree, n: int, need: Need, box: Box) -> float:
    body, total = tree.nodes[n], 0.0
    width, depth = box[2] - box[0] + TINY / 9, box[3] - box[1] + TINY / 9
    for axis in range(2):
        stated, length = 1 - axis if body.turned else axis, depth if axis else width
        total += penalty(max(need.least[stated] - length, length - need.most[stated]))
    aspect = depth / width
    total += penalty(2 * max(need.aspect[0] - aspect, aspect - need.aspect[1]))
    total += penalty(max(aspect, 1 / aspect) - need.max_ratio)
    for side in range(4):
        if need.faces >> side & 1:
            total += penalty(1 - held(tree, n, SIDES + side) / (LEAST_WINDOW + _SPARE))
        if need.not_faces >> side & 1 and held(tree, n, SIDES + side) > 10 * TINY:
            total += penalty(1.0)
    if need.at[0] < math.inf:
        x, y, away = need.at[0], need.at[1], math.inf
        while n != NONE:
            away = min(away, gap(read(tree.nodes[n].box), (x, y, x, y)))
            n = tree.nodes[n].wing
        total += penalty(PER_METRE * away + (away > 0))
    return total


@linked
def _shape_flaws(
    problem: Problem, need: Need, body: Node, box: Box, area: float
) -> float:
    weights, long = problem.weights, max(body.extent[0], body.extent[1]) + TINY
    short = body.area / long + TINY
    x, y = box[2] - box[0] + TINY, box[3] - box[1] + TINY
    x *= body.stretch
    stretched = max(max(long / short, x / y, y / x) - need.easy_ratio, 0.0)
    stretched = min(stretched, _MOST_STRETCHED + _GENTLE * math.sqrt(stretched))
    total = need.care * weights.stretched * stretched
    # Furniture loses about twice the floor that is bitten off.
    clear = max(2 * short - min(body.extent[0], body.extent[1]), short / 2)
    cramped = max(1 - clear / need.furniture[0], 0.0)
    cramped += max(1 - long / need.furniture[1], 0.0)
    if need.hallway:
        total += weights.cramped * _HALLWAY_CARE * cramped
    else:
        hollow = max(1 - area / (x * y), 0.0)
        total += need.care * weights.hollow * hollow
        total += _BITTEN * max(hollow - _BITE, 0.0)
        if not need.hub:
            total += _WEDGED * max(hollow - _WEDGE, 0.0)
        total += weights.cramped * max(need.care, _LEAST_CARE) * cramped
        total += _UNFIT * (cramped > _SLIDING)
        if need.easy_ratio < _LONG < max(x / y, y / x) and area > _NOOK:
            total += weights.long_room
        total += _SHRUNK * max(NOOK_SHARE - area / need.aim, 0.0)
    return total + min(need.size_weight * (area / need.aim - 1) ** 2, _MOST_OFF_SIZE)


@linked
def _place_flaws(problem: Problem, tree: Tree, n: int, area: float) -> float:
    need, body, light = problem.needs[n], tree.nodes[n], held(tree, n, LIGHT)
    total = need.dark_cost * (light < LEAST_WINDOW + _SPARE)
    if need.wants_light:  # a window round the corner, in a wing, lights it less
        lit = (light + body.holds[LIGHT]) / 2 * FLOOR_PER_WINDOW
        total += problem.weights.dim * max(1 - lit / area, 0.0)
    if need.front and light < need.front:
        total += _SHORT_FRONT * min(1 - light / need.front, _MOST_SHORT)
    if need.street > 0:
        gate = body.holds[STREET]
        deep = body.area >= gate * (need.length - _SPARE)
        total += need.street * max(1 - gate / need.outside, 0.0 if deep else _SHALLOW)
        flank = body.holds[FACADE] - gate  # or else it parts the house in two
        total += need.street * _GENTLE * max(1 - flank / _GARDEN_WALL, 0.0)
    elif need.street < 0:  # it would rather look onto the garden
        garden = body.holds[FACADE] - body.holds[STREET]
        total -= need.street * max(1 - garden / _GARDEN_WALL, 0.0)
        total -= need.street * _GENTLE * min(body.holds[STREET] / _GARDEN_WALL, 1.0)
    if need.outdoor:
        total += _INDOORS * max(1 - held(tree, n, FACADE) / OPEN_SIDE, 0.0)
    if need.wet and problem.pipe_count:
        away = nearest(problem.pipes, problem.pipe_count, read(body.box))
        away = min(away, _NO_PIPES + _GENTLE * math.sqrt(away))
        total += problem.weights.off_pipes * min(away, 1.0)
        total += _FAR_FROM_PIPES * max(away - DUCT_REACH, 0.0)
    return total
