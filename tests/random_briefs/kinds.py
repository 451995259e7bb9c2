"""The plain briefs that keys are added to, and their traced outlines."""

import math
from dataclasses import replace

import shapely

import roomwright as rw
from roomwright.model.geometry import corners, edges
from roomwright.model.room_types import ROOM_TYPES

KINDS = []
HOMELY = ["living", "bedroom", "bathroom", "kitchen", "bedroom", "toilet", "storage"]
PUBLIC = ["office", "office", "meeting", "classroom", "toilet", "storage", "lab", None]


def kind(weight):
    """Register a function that makes a plain brief from a `random.Random`."""
    return lambda make: KINDS.append((make, weight)) or make


def traced(rng, area, depth):
    """Return a bar, an L, a T or a U of some area; most with a tracing's errors."""
    depth = min(depth, math.sqrt(area))
    wings = rng.choice([[], [], [0], [0.5], [0, 1]]) if area > 4 * depth**2 else []
    length = area / depth / (1 + 0.3 * len(wings))
    shape = shapely.box(0, 0, length, depth)
    for share in wings:
        west = share * (length - depth)
        shape |= shapely.box(west, 0, west + depth, depth + 0.3 * length)
    ring = shape.simplify(0).exterior.coords[:-1]
    jogs, shake = rng.choice([0, 0.3, 0.7]), rng.choice([0, 0, 0.001, 0.02, 0.2])
    points = []
    for a, b in edges(ring):
        points.append(a)
        if rng.random() < jogs:  # a step, and a wall that is nearly parallel after it
            x, y = point_on((a, b), rng.uniform(0.2, 0.8))
            step = rng.choice([-1, 1]) * rng.uniform(0.01, 0.12) / math.dist(a, b)
            points += (x, y), (x - step * (b[1] - a[1]), y + step * (b[0] - a[0]))
    shaken = [
        tuple(round(c + rng.uniform(-shake, shake), 3) for c in p) for p in points
    ]
    return shaken if shapely.Polygon(shaken).is_valid else ring


def point_on(wall, share):
    return tuple(a + share * (b - a) for a, b in zip(*wall))


def _rooms(rng, types, lines, most_copies, level=0):
    def room(number, kind):
        area = ROOM_TYPES[kind].area if kind in ROOM_TYPES else 20
        return rw.Room(
            f"{kind or 'room'} {level}.{number}",
            type=kind,
            area=round(area * rng.uniform(0.9, 1.5), 1),
            count=rng.randint(1, most_copies),
            level=level,
        )

    return [
        room(n, types[n] if types is HOMELY else rng.choice(types))
        for n in range(lines)
    ]


def _area(rooms):
    return sum(room.area * room.count for room in rooms)


def _building(rng, storeys):
    rooms = [rw.Room("lobby", type="entrance", area=20), *_rooms(rng, PUBLIC, 4, 4)]
    area = _area(rooms)
    for level in range(1, storeys):
        upper = _rooms(rng, PUBLIC, 3, 4, level)
        factor = (area - 20) / _area(upper)
        rooms += [replace(room, area=round(room.area * factor, 1)) for room in upper]
    floor = (area + 16 * (storeys > 1)) / rng.choice([0.7, 0.78, 0.78, 0.85, 1.4])
    shell = rw.Envelope(traced(rng, floor, rng.uniform(8, 14)))
    return rw.Brief(rooms, envelope=shell if rng.random() < 0.8 else None)


@kind(5)
def building(rng):
    return _building(rng, 1)


@kind(3)
def storeys(rng):
    return _building(rng, rng.randint(2, 3))


@kind(4)
def flat(rng):
    rooms = [rw.Room("hall", type="entrance", area=7)]
    rooms += _rooms(rng, HOMELY, rng.randint(2, 7), 1)
    floor = _area(rooms) * rng.choice([1, 1.05, 1.1, 1.3, 0.8])
    return rw.Brief(rooms, envelope=rw.Envelope(traced(rng, floor, rng.uniform(5, 9))))


@kind(2)
def floor_of_flats(rng):
    own = [rw.Room("hall", type="entrance", area=7), *_rooms(rng, HOMELY, 4, 1)]
    flats = [rw.Flat("A", 1, 52, count=1), rw.Flat("B", 2, 74, share=1)]
    if rng.random() < 0.4:
        flats[0] = rw.Flat("A", area=rng.choice([_area(own), 60]), count=1, rooms=own)
    shell = rw.Envelope(traced(rng, rng.choice([145, 225]), rng.uniform(10, 13)))
    brief = rw.Brief(envelope=shell, flats=flats, storeys=rng.choice([1, 5]))
    if rng.random() < 0.4:
        flats[1] = replace(flats[1], balcony=rng.choice([None, 6]))
        bikes = [rw.Room("bikes", area=15, outside_door=True)] * rng.randint(0, 1)
        levels = [rw.Level(0, height=3.6)]
        return replace(brief, rooms=bikes, flats=flats, storeys=3, levels=levels)
    return brief


@kind(3)
def matrix(rng):
    rooms = _rooms(rng, [None], rng.randint(3, 9), 1)
    tree = [
        rw.Relation(rng.choice(rooms[:n]).id, r.id) for n, r in enumerate(rooms) if n
    ]
    side = math.sqrt(_area(rooms))
    shell = rw.Envelope(corners((0, 0, 1.25 * side, 0.8 * side)))
    return rw.Brief(rooms, tree, rng.choice([None, shell]))


@kind(1)
def lot(rng):
    sizes = [(rng.choice([3, 4.5]), rng.choice([3, 4.5])) for _ in range(5)]
    rooms = [rw.Room(f"r{n}", size=size) for n, size in enumerate(sizes)]
    return rw.Brief(rooms, lot=(rng.choice([9, 15]), 15))


@kind(1)
def arrangement(rng):
    rooms = _rooms(rng, HOMELY, 5, 1)
    a, b, c, d, e = (room.id for room in rng.sample(rooms, 5))
    rows = [[a, a, b], [c, rng.choice([a, c, d]), d], [e, e, rng.choice([d, e, None])]]
    return rw.Brief(rooms, arrangement=rows)


@kind(1)
def next_to_nothing(rng):
    """One room or two, on a floor that is tiny, thin, pointed or far too large."""
    rooms = _rooms(rng, [*PUBLIC, *HOMELY, "entrance", "corridor", "stair"], 2, 1)
    rooms = rooms[: rng.randint(1, 2)]
    area = _area(rooms) * rng.choice([1, 1, 1, 0.3, 20])
    side = math.sqrt(area)
    outlines = [
        traced(rng, area, rng.choice([0.8, side])),
        [(0, 0), (4 * side, 0), (0, side / 2)],
        shapely.Point(0, 0).buffer(side / 1.77, 3).exterior.coords[:-1],
    ]
    return rw.Brief(rooms, envelope=rw.Envelope(rng.choice(outlines)))


@kind(1)
def drawn(rng):
    """Rooms side by side, of which all or nearly all are drawn."""
    types = rng.choice([HOMELY, PUBLIC])[: rng.randint(1, 4)]
    rooms = [
        rw.Room(f"r{n}", type=kind, polygon=corners((4 * n, 0, 4 * n + 4, 5)))
        for n, kind in enumerate(["entrance", *types])
    ]
    if rng.random() < 0.3:
        rooms[-1] = replace(rooms[-1], polygon=None, area=20)
    depth = 5 + rng.choice([0, 0, 0.03, 1.5])
    return rw.Brief(rooms, envelope=rw.Envelope(corners((0, 0, 4 * len(rooms), depth))))
