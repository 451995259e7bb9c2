"""What the brief and custom ask of each room, as the compiled search reads it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import shapely

from ...geometry.outside import is_a_house
from ...geometry.privacy import NO_LOBBY
from ...model.constants import GOOD_FRONT, LEAST_WINDOW
from ...model.escape import limits_of, people_in
from ...model.programme import Space
from ...model.room import COMPASS
from ...model.room_types import HALLWAYS, OUTDOOR, SPARE
from ...quality import customs
from ...quality.likeness import room_kinds
from ...requirements.base import states
from ...search.arrays import Floats
from ...sizing.aims import possible_area
from .kernel import records as r
from .lattice import Lattice
from .needs import CROWDED, SPARE_LENGTH, Needs

_RARE = ("width", "depth", "aspect", "max_ratio", "size", "faces", "not_faces", "at")
_AREA_SPARE = 0.002  # share by which a range is drawn in, unless it is to have play
_SHRUNK = 0.5  # of its usual area, for a public room that states none
_MOST_GIVE, _LEAST_GIVE, _COPIES_GIVE = 0.4, 0.002, 0.4
USABLE, _WIDE_ENOUGH = 0.54, 3.7  # a room's least side: over the root of its area; m
_FRONT, _WIDEST_FRONT = 0.55, 3.0  # of a lobby on the front door, likewise
_WINDOW_WALL = 0.6  # of a room that must have daylight, likewise
_BATHROOM_WINDOW = 0.25  # of the waste of a room that needs none at all
_NO_HALL = 0.5  # the front door opens into a living room, and there is no entrance
_NO_WAY_IN = 30.0
_LOBBY_RATIO, _STAIR_RATIO, _LOOSE_CARE = 2.0, 3.5, 0.2
_USUAL_ROOM, _MOST_CARE = 25.0, 3.0
_GATE, _GARAGE_LENGTH = 2.9, 5.2
_DESK_AND_AISLE = 3.2
_FOR_THE_DESKS = 0.6  # the waste of each metre of facade, on an open floor
_OUTSIDE_DOOR = 1.6  # metres of facade that one needs


def write_rooms(problem: r.Problem, needs: Needs, lattice: Lattice | None) -> None:
    programme, count = needs.programme, len(needs.spaces)
    rooms = r.array(problem.needs)[: problem.need_count]
    rooms["aim"], rooms["kind"] = 1.0, -1 - np.arange(len(rooms))
    rooms["aim"][: needs.count] = needs.aim
    rooms["least_side"][:count] = needs.least_side
    rooms["wing_side"][:count] = np.minimum(needs.least_side, needs.passage)
    if needs.open_floor is not None:
        rooms["wing_side"][needs.open_floor] = _DESK_AND_AISLE
    rooms["furniture"][:count], rooms["hub"][:count] = needs.furniture, needs.hub
    lengths = needs.each(lambda space: needs.lengths.get(space.id, 0.0))
    parked = needs.typed({"garage"})[: needs.count] & (
        needs.aim > _GATE * _GARAGE_LENGTH
    )
    rooms["length"][:count] = lengths
    rooms["length"][: needs.count][parked] = _GARAGE_LENGTH
    rooms["yard"][count:], rooms["group"] = True, r.NONE
    kinds = room_kinds(programme)
    rooms["kind"][: needs.bodies] = [kinds[s.id] for s in needs.spaces[: needs.bodies]]
    _, kind, copies = np.unique(rooms["kind"], return_inverse=True, return_counts=True)
    rooms["plain"] = copies[kind] > 1  # copies keep one size
    groups = list(dict.fromkeys(s.group for s in programme.spaces if s.group))
    limits = (programme.group_sizes.get(g, (math.inf, math.inf)) for g in groups)
    problem.group_count = r.fill(problem.group_sizes, [sorted(size) for size in limits])
    rows = [
        {
            **_stated(space, aim, needs, lattice),
            **_customary(space, aim, needs),
            "group": groups.index(space.group) if space.group else r.NONE,
        }
        for space, aim in zip(needs.spaces, rooms["aim"].tolist())
    ]
    for key in rows[0]:
        rooms[key][:count] = [row[key] for row in rows]
    stairs = math.prod(problem.straight_stair), math.prod(problem.turning_stair)
    rooms["climbs"] = rooms["stair"] & (rooms["area"][:, 1] > min(stairs))
    rooms["climbs"][needs.bodies :] = False
    if not problem.at_ground:
        rooms["outside"] = rooms["street"] = 0.0
    elif lattice and not (lattice.site.envelope.entrance and is_a_house(programme)):
        rooms["street"] *= bool(lattice.site.front) and needs.customs.on_corridors
    if needs.customs.on_corridors:  # so that the other rooms take up the difference
        rooms["give"][rooms["plain"]] *= _COPIES_GIVE
    crowds = map(people_in, programme.spaces, CROWDED * needs.aim)
    rooms["crowded"][: needs.count] = (
        np.fromiter(crowds, float) > limits_of(programme).one_way_out
    )
    rooms["entry"][:count] = _entries(needs, problem.start != r.NONE)
    # Spare pieces mostly go to hallways, and then to the largest room.
    liking = np.zeros(len(rooms))
    liking[:count] = np.where(needs.hallway, needs.count / 3, 0.5)
    liking[needs.aim[: needs.bodies].argmax()] += needs.count / 4
    liking[needs.bodies : needs.count] = 0
    liking[needs.count : count] *= 3
    liking[count:] = needs.count / 3
    rooms["takes_pieces"] = np.cumsum(liking) / liking.sum()


def _entries(needs: Needs, upstairs: bool) -> Floats:
    """Return the cost of each room's being the first behind the way in."""
    common = needs.each(lambda space: not needs.programme.flat_of(space)) > 0
    lobby = needs.typed({"entrance"}) & common
    if upstairs:
        return np.where(needs.hallway, NO_LOBBY * ~common, NO_LOBBY)
    costs = _NO_HALL * ~needs.hallway
    if lobby.any():
        costs = ~lobby * (_NO_WAY_IN if needs.programme.entered else NO_LOBBY)
    return np.where(needs.typed(customs.LIVING | HALLWAYS), costs, _NO_WAY_IN)


def _stated(
    space: Space, aim: float, needs: Needs, lattice: Lattice | None
) -> dict[str, Any]:
    """Return what a room asks for by its own keys."""
    public, (least, most) = needs.customs.on_corridors, possible_area(space)
    spare = min(_AREA_SPARE * aim, (most - least) / 2 - needs.customs.area_play * aim)
    give = min(max((most - least) / 2 / aim, _LEAST_GIVE), _MOST_GIVE)
    disc = max(space.min_side, needs.narrowest)
    exact = space.size or space.width[1] + space.depth[1] < math.inf
    fitted = needs.programme.envelope and needs.programme.envelope.windows
    free = needs.programme.whole.envelope is None  # so a hall need not be narrow
    hall = space.type == "entrance" and not public
    roomy = space.type not in HALLWAYS or (hall and free)
    if roomy and (public or not fitted) and not (exact or space.is_stair):
        disc = max(disc, min(USABLE * math.sqrt(aim), _WIDE_ENOUGH))
    if public and space.type == "entrance" and not exact:
        disc = max(disc, lobby_width(aim))
    at = space.at or (math.inf, math.inf)
    if space.at and lattice:
        at = lattice.boxes([shapely.Point(lattice.site.from_brief(space.at))])[0][:2]
    return {
        "area": (least + spare if least else _SHRUNK * aim * public, most - spare),
        "give": give if public or space.size else _MOST_GIVE,
        "disc": disc,  # must fit into its body
        "window": _window(space, aim, needs) * space.daylight,
        "outside": _GATE
        if space.type == "garage" and space.outside_door is not False
        else _OUTSIDE_DOOR * bool(space.outside_door),
        "duct": space.duct,
        "duct_distance": space.duct_distance,
        "rare": any(states(space, key) for key in _RARE),
        "least": space.size or (space.width[0], space.depth[0]),
        "most": space.size or (space.width[1], space.depth[1]),
        "turns": bool(space.size),
        "aspect": space.aspect,
        "max_ratio": space.max_ratio,
        "faces": sum(1 << COMPASS.index(side) for side in set(space.faces)),
        "not_faces": sum(1 << COMPASS.index(side) for side in set(space.not_faces)),
        "at": at,
        "core": space.core,
    }


def _window(space: Space, aim: float, needs: Needs) -> float:
    """Return the length of lit wall without which a room has no daylight."""
    envelope = needs.programme.envelope
    if not needs.customs.on_corridors or (envelope and envelope.windows):
        return LEAST_WINDOW + SPARE_LENGTH
    return min(GOOD_FRONT, _WINDOW_WALL * math.sqrt(aim))


def _customary(space: Space, aim: float, needs: Needs) -> dict[str, Any]:
    kind, hallway, usual = space.type, space.type in HALLWAYS, needs.customs
    envelope = needs.programme.envelope
    windows = bool(envelope and envelope.windows)
    waste = (kind in customs.WINDOWLESS) + _BATHROOM_WINDOW * (kind == "bathroom")
    dark = {"kitchen": usual.dark_kitchen, "stair": usual.dark_stair}.get(kind or "", 0)
    size_weight = usual.off_target if space.target or space.size else usual.off_usual
    front = GOOD_FRONT if usual.on_corridors else aim / customs.DEEPEST_ROOM
    front = max(GOOD_FRONT, front) * (space.daylight or not usual.on_corridors)
    if (
        kind in OUTDOOR and not windows
    ):  # it lies along the facade, not deep into the floor
        front = math.sqrt(aim)
    elif windows or not customs.wants_light(space):
        front = 0.0
    lonely = (
        usual.lone_day_room * (kind in customs.DAY_ROOMS)
        + usual.lone_private_room * (kind in customs.PRIVATE)
        + usual.lone_washroom * (kind in customs.WASHROOMS)
    )
    open_floor = needs.open_floor == needs.number.get(space.id, -1)
    if needs.open_floor is not None and not (open_floor or space.daylight):
        waste += _FOR_THE_DESKS / usual.wasted_facade
    street = usual.street * (kind == "garage" and space.outside_door is not False)
    street -= usual.garden * (kind in customs.LIVING)
    lobby = usual.on_corridors and kind == "entrance"  # is shaped as a room is
    care, ratio = customs.care(space), min(customs.easy_ratio(space), 1e3)
    if usual.on_corridors and not hallway:  # a large room's shape matters more
        care *= min(max(math.sqrt(aim / _USUAL_ROOM), 1.0), _MOST_CARE)
    if lobby:
        care, ratio = 1.0, _LOBBY_RATIO
    elif space.is_stair and not customs.is_private_stair(space):
        ratio = _STAIR_RATIO
    elif open_floor or kind == SPARE:
        care, ratio = _LOOSE_CARE, _STAIR_RATIO
    return {
        "care": care,
        "easy_ratio": ratio,
        "street": street,
        "size_weight": 0 if hallway and not space.target else size_weight,
        "dark_cost": usual.dark if space.likes_daylight or kind == "garage" else dark,
        "light_waste": usual.wasted_facade
        * waste
        / (2 - windows)
        * (not space.daylight),
        "front": front,  # the length of facade that it should have
        "lonely": lonely or usual.lone_copy * (not hallway),
        "hallway": hallway,
        "stair": space.is_stair,
        "wants_light": customs.wants_light(space),
        "wet": customs.likes_duct(space),
        "outdoor": kind in OUTDOOR,
        "living": kind in customs.LIVING,
        "kitchen": kind == "kitchen" and not space.through,
        "bedroom": kind == "bedroom",
        "bathroom": kind == "bathroom",
        "toilet": kind == "toilet",
    }


def lobby_width(area: float) -> float:
    """Return the least width of a public entrance."""
    return min(_FRONT * math.sqrt(area), _WIDEST_FRONT)
