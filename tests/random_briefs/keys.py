"""The keys that may be added to a brief, each by a function under `@key`.

Each draws its own random numbers, so a new one leaves the rest of a seed's brief as it
was.
"""

import math
from dataclasses import replace

import shapely

import roomwright as rw
from roomwright.model.brief import levels_of
from roomwright.model.geometry import corners, edges
from roomwright.model.uses import USES

from .kinds import point_on

KEYS = []
SIDES = ["north", "east", "south", "west"]


def key(chance, *needs):
    """Register a function that adds to a brief, if the brief has what it `needs`."""
    return lambda add: KEYS.append((add, chance, needs)) or add


def _stretch(rng, wall, length):
    share = min(0.9, length / math.dist(*wall))
    start = rng.uniform(0.05, 0.95 - share)
    return point_on(wall, start), point_on(wall, start + share)


def _walls(brief):
    walls = list(edges(brief.envelope.outline))
    return [wall for wall in walls if math.dist(*wall) > 2] or walls


def _spot(rng, brief, width, depth):
    """Return a box on the floor, if one is soon found."""
    shell = brief.envelope
    taken = (*shell.holes, *shell.cores, *shell.ducts, *shell.columns)
    floor = shapely.Polygon(shell.outline).buffer(0.01)
    floor -= shapely.union_all([shapely.Polygon(ring) for ring in taken])
    west, south, east, north = floor.bounds
    for _ in range(20):
        x, y = rng.uniform(west, east - width), rng.uniform(south, north - depth)
        y = rng.choice([y, y, 0])
        if floor.contains(shapely.box(x, y, x + width, y + depth)):
            return [corners((x, y, x + width, y + depth))]
    return []


def _with_room(rng, brief, **keys):
    rooms = list(brief.rooms)
    number = rng.randrange(len(rooms))
    rooms[number] = replace(rooms[number], **keys)
    return replace(brief, rooms=rooms)


def _with_shell(brief, **keys):
    return replace(brief, envelope=replace(brief.envelope, **keys))


def _with_relation(rng, brief, kind, **keys):
    level = rng.choice(brief.rooms).level
    ids = [rng.choice(room.copy_ids) for room in brief.rooms if room.level == level]
    if len(ids) < 2:
        return brief
    added = rw.Relation(*rng.sample(ids, 2), kind, rng.choice([None, 2]), **keys)
    return replace(brief, relations=[*brief.relations, added])


def _plain(change, chance, needs, name, values):
    """Register a key that only takes one of some values."""

    def add(rng, brief):
        return change(rng, brief, **{name: rng.choice(values)})

    add.__name__ = name
    key(chance, *needs)(add)


for name, (chance, values) in {
    "area": (0.15, [(4, 40), (10, None), None]),
    "min_side": (0.2, [1.2, 2.4]),
    "max_ratio": (0.15, [1.5, 2.5]),
    "width": (0.05, [(2, 6), 4]),
    "depth": (0.05, [(2, None)]),
    "aspect": (0.05, [(0.5, 2)]),
    "size": (0.04, [(3, 4.5)]),
    "daylight": (0.4, [True, True, False]),
    "faces": (0.1, SIDES),
    "not_faces": (0.05, SIDES),
    "through": (0.1, [True]),
    "people": (0.1, [0, 12, 80, 700]),
    "outside_door": (0.1, [True, True, False]),
    "furniture": (0.08, [(), ("desk", "bed"), ("piano",)]),
    "name": (0.2, ["Café <1> & =2", "会议室", "a very long name " * 4]),
}.items():
    _plain(_with_room, chance, ["rooms"], name, values)

for name, (chance, values) in {
    "door_width": (0.1, [0.8, 1.1]),
    "area_tolerance": (0.3, [0.03, 0.2, 0.3]),
    "areas": (0.12, ["net"]),
    "scale_areas": (0.12, [True, False]),
    "corridor_width": (0.12, [1.1, 1.8]),
    "max_travel": (0.1, [15, 40]),
    "rectangular": (0.06, [True, False]),
    "module": (0.08, [0.3, 0.6, 1.5]),
    "use": (0.15, USES),
    "escape": (0.12, ["ibc", "adb", {"dead_end": 6}, {"one_way_out": 10}]),
    "north": (0.2, [30, -100]),
    "storey_height": (0.1, [2.6, 4.2]),
    "wall_thickness": (0.15, [0.1, 0.3]),
}.items():
    _plain(lambda _, brief, **keys: replace(brief, **keys), chance, [], name, values)


@key(0.06)
def wheelchair(rng, brief):
    return replace(brief, furniture="wheelchair")


@key(0.5, "rooms")
def relations(rng, brief):
    for _ in range(rng.randint(1, 3)):
        kind = rng.choice(["adjacent", "open", "apart", "distance", "near"])
        keys = {"distance": {"min": 1, "max": 12}, "near": {"max": 20}}.get(kind, {})
        if kind == "adjacent" and rng.random() < 0.2:
            keys = {"min_contact": 2}
        brief = _with_relation(rng, brief, kind, **keys)
    return brief


@key(0.12, "rooms")
def groups(rng, brief):
    for _ in range(2):
        brief = _with_room(rng, brief, group="A")
    return replace(brief, groups=[rw.Group("A", rng.choice([None, None, (30, 14)]))])


@key(0.7, "rooms")
def stairs(rng, brief):
    levels = sorted({room.level for room in brief.rooms})
    listed = [
        rw.Room(f"s{n}", rng.choice(["Stair", f"Stair {n}"]), type="stair", level=n)
        for n in levels
    ]
    choices = [
        [replace(stair, area=rng.choice([12, 16])) for stair in listed],
        [rw.Room("stair", type="stair", area=14, core=True)],
        [rw.Room("lift", type="lift", area=4.5)],
        [rw.Room("wc", type="toilet", area=5, core=True)],
    ]
    added = [room for some in rng.sample(choices, rng.randint(1, 2)) for room in some]
    return replace(brief, rooms=[*brief.rooms, *added]) if levels[1:] else brief


@key(0.55, "envelope")
def entrance(rng, brief):
    wall = rng.choice(_walls(brief))
    return _with_shell(brief, entrance=_stretch(rng, wall, rng.choice([1, 3])))


@key(0.12, "envelope")
def windows(rng, brief):
    bays = [
        (point_on(wall, n / count), point_on(wall, (n + 1) / count))
        for wall in _walls(brief)
        for count in [math.ceil(math.dist(*wall) / 4)]
        for n in range(count)
    ]
    door = shapely.LineString(brief.envelope.entrance or None)
    found = (_stretch(rng, bay, 1.2) for bay in bays)
    clear = [w for w in found if not door.dwithin(shapely.LineString(w), 0.2)]
    return _with_shell(brief, windows=clear)


@key(0.15, "envelope")
def facades(rng, brief):
    walls = _walls(brief)
    return _with_shell(brief, facades=rng.sample(walls, len(walls) - 1))


@key(0.1, "envelope")
def cores(rng, brief):
    return _with_shell(brief, cores=_spot(rng, brief, 3, 5))


@key(0.06, "envelope")
def holes(rng, brief):
    return _with_shell(brief, holes=_spot(rng, brief, 2, 2.5))


@key(0.15, "envelope")
def columns(rng, brief):
    for _ in range(3):
        found = [*brief.envelope.columns, *_spot(rng, brief, 0.3, 0.4)]
        brief = _with_shell(brief, columns=found)
    return brief


@key(0.15, "envelope", "rooms")
def ducts(rng, brief):
    brief = _with_shell(brief, ducts=_spot(rng, brief, 0.6, 0.4))
    return _with_room(rng, brief, **rng.choice([{"duct": True}, {"duct_distance": 2}]))


@key(0.1, "envelope")
def outdoor(rng, brief):
    return _with_shell(brief, outdoor=[corners((1, -2.3, 5, -0.3))])


@key(0.08, "envelope", "rooms")
def at(rng, brief):
    boxes = _spot(rng, brief, 1, 1)
    return _with_room(rng, brief, at=point_on(boxes[0][::2], 0.5)) if boxes else brief


@key(0.08, "envelope", "rooms")
def polygon(rng, brief):
    for _ in range(rng.randint(1, 2)):
        rooms = list(brief.rooms)
        number = rng.randrange(len(rooms))
        area = rooms[number].area if isinstance(rooms[number].area, float) else 12
        for box in _spot(rng, brief, 1.2 * math.sqrt(area), math.sqrt(area) / 1.2):
            rooms[number] = replace(rooms[number], polygon=box, count=1, area=None)
        brief = replace(brief, rooms=rooms)
    return brief


def _across(rng, brief, share):
    """Return the ends of a line across the floor, along it or across it."""
    floor = shapely.Polygon(brief.envelope.outline)
    west, south, east, north = floor.bounds
    x, y = point_on([(west, south), (east, north)], share)
    line = rng.choice([[(west, y), (east, y)], [(x, south), (x, north)]])
    pieces = shapely.get_parts(floor & shapely.LineString(line))
    return max(pieces, key=lambda piece: piece.length).coords[:]


@key(0.08, "envelope")
def corridors(rng, brief):
    shares = rng.choice([[0.5], [0.3], [0.08], [0.4, 0.6]])
    return _with_shell(brief, corridors=[_across(rng, brief, x) for x in shares])


@key(0.08, "envelope")
def walls(rng, brief):
    lines = [_across(rng, brief, rng.uniform(0.1, 0.9)) for _ in range(2)]
    kept = [
        (line[0], point_on((line[0], line[-1]), rng.choice([0.4, 1]))) for line in lines
    ]
    return _with_shell(brief, walls=kept[: rng.randint(1, 2)])


@key(0.1, "envelope")
def exits(rng, brief):
    walls = rng.choices(_walls(brief), k=rng.randint(1, 2))
    return _with_shell(brief, exits=[_stretch(rng, wall, 1.5) for wall in walls])


def _levels(brief):
    return levels_of(brief.rooms, brief.storeys)


@key(0.15, "rooms")
def free_levels(rng, brief):
    count = len(_levels(brief)) + (rng.random() < 0.2)
    rooms = [rng.choice([room, replace(room, level=None)]) for room in brief.rooms]
    return replace(brief, rooms=rooms, storeys=count) if count > 1 else brief


@key(0.2, "rooms")
def allowed_levels(rng, brief):
    levels = _levels(brief)
    return _with_room(rng, brief, level=rng.sample(levels, 2)) if levels[1:] else brief


@key(0.25, "rooms")
def tall(rng, brief):
    if _levels(brief)[1:] or rng.random() < 0.1:
        return _with_room(rng, brief, storeys=rng.choice([2, 2, 3]))
    return brief


@key(0.35, "envelope", "rooms")
def levels(rng, brief):
    floor = shapely.Polygon(brief.envelope.outline)
    west, south, east, north = floor.bounds
    set_back = floor & shapely.box(west, south, rng.uniform(0.6, 0.99) * east, north)
    outline = max(shapely.get_parts(set_back), key=lambda part: part.area).exterior
    choices = [
        {"height": 4.5},
        {"outline": outline.coords[:-1]},
        {"outline": [(x + 2, y) for x, y in outline.coords[:-1]]},
        {"holes": _spot(rng, brief, 2, 2.5), "columns": ()},
    ]
    own = [rw.Level(n, **rng.choice(choices)) for n in _levels(brief)]
    if own[1:] or rng.random() < 0.1:
        return replace(brief, levels=rng.sample(own, rng.randint(1, len(own))))
    return brief


@key(0.12, "rooms")
def names_for_types(rng, brief):
    rooms = [replace(room, type=None, name=room.type) for room in brief.rooms]
    return replace(brief, rooms=rooms)
