"""Every key with every other: a usable plan, or a refusal before any search.

A seeded sample of the pairs is walked; ROOMWRIGHT_ALL_PAIRS=1 walks them all.
"""

import copy
import itertools
import os
import random

import pytest

import roomwright as rw
from building_briefs import first_plan, opens_off, shapes
from roomwright.formats.json_files import brief_from_json
from roomwright.model.geometry import corners
from roomwright.model.room_types import HALLWAYS, WALK_THROUGH

SAMPLE = 25  # pairs for each building
AWKWARD = [("polygon", "module"), ("corridors", "module"), ("duct", "lot")]


def building(use, size, **rooms):
    """The keys ask things of the first three rooms: a large, a lit and a wet one."""
    width, depth = size
    return {
        "use": use,
        "size": size,
        "rooms": [
            {"id": name, "area": area, "count": count, "level": level}
            for name, (area, count, level) in rooms.items()
        ],
        "envelope": {
            "outline": corners((0, 0, width, depth)),
            "entrance": ((width / 2 - 0.9, 0), (width / 2 + 0.9, 0)),
        },
    }


BUILDINGS = {
    "office": building(
        "office",
        (18, 12),
        meeting=(30, 1, 0),
        library=(18, 1, 0),
        wc=(6, 1, 0),
        lobby=(16, 1, 0),
        office=(17, 6, 0),
        store=(7, 1, 0),
    ),
    "house": building(
        "home",
        (9.6, 8.4),
        living=(29, 1, 0),
        kitchen=(16, 1, 0),
        wc=(4, 1, 0),
        hall=(9, 1, 0),
        laundry=(6, 1, 0),
        bedroom=(17, 3, 1),
        bathroom=(8, 1, 1),
    ),
    "flat": building(
        "home",
        (9.6, 7.2),
        living=(26, 1, 0),
        bedroom=(15, 1, 0),
        bathroom=(6, 1, 0),
        hall=(8, 1, 0),
        kitchen=(12, 1, 0),
    ),
}


def keys_for(base):
    """Return what each key adds to a brief, its envelope, or the room of a number."""
    (w, d), (large, lit, wet) = base["size"], (r["id"] for r in base["rooms"][:3])
    area, south, north = base["rooms"][1]["area"], ((0, 0), (w, 0)), ((0, d), (w, d))
    duct = {"ducts": [corners((w, 0.6, w + 0.6, 1.2))]}

    def related(a, b, kind, **more):
        return {"relations": [{"a": a, "b": b, "kind": kind, **more}]}

    return {
        "min_side": {0: {"min_side": 3.6}},
        "max_ratio": {1: {"max_ratio": 1.8}},
        "width": {0: {"width": (4, 7)}},
        "aspect": {1: {"aspect": (0.5, 2)}},
        "daylight": {0: {"daylight": True}, 1: {"daylight": True}},
        "faces": {0: {"faces": ["north"]}},
        "not_faces": {2: {"not_faces": ["west"]}},
        "at": {1: {"at": (1, d - 1)}},
        "polygon": {1: {"polygon": corners((0, d - area / 3.6, 3.6, d))}},
        "duct": {2: {"duct": True}, "envelope": duct},
        "group": {0: {"group": "g"}, 1: {"group": "g"}},
        "people": {0: {"people": 12}},
        "outside_door": {0: {"outside_door": True}},
        "adjacent": related(large, lit, "adjacent"),
        "apart": related(lit, wet, "apart"),
        "near": related(large, wet, "near", max=15),
        "facades": {"envelope": {"facades": [south, north]}},
        "columns": {"envelope": {"columns": [corners((6, 4.8, 6.3, 5.1))]}},
        "walls": {"envelope": {"walls": [((3.6, d - 2.4), (3.6, d))]}},
        "corridors": {"envelope": {"corridors": [((w / 2, 1.2), (w / 2, 3.6))]}},
        "exits": {"envelope": {"exits": [((w, d / 2 - 0.6), (w, d / 2 + 0.6))]}},
        "free outline": {"envelope": None},
        "lot": {"lot": (w + 6, d + 6), "envelope": None},
        "module": {"module": 0.3},
        "rectangular": {"rectangular": True},
        "areas": {"areas": "net", "area_tolerance": 0.2},
        "corridor_width": {"corridor_width": 1.3},
        "max_travel": {"max_travel": 30},
        "escape": {"escape": "adb"},
        "north": {"north": 20},
        "door_width": {"door_width": 1.0},
        "scale_areas": {"scale_areas": True},
    }


def brief_with(base, *parts):
    data = copy.deepcopy({key: base[key] for key in ("rooms", "envelope")})
    for key, value in (item for part in parts for item in part.items()):
        if isinstance(key, int):
            data["rooms"][key] |= value
        elif key == "envelope":
            data[key] = value and data[key] and data[key] | value
        else:
            data[key] = data.get(key, []) + value if key == "relations" else value
    return brief_from_json(data)


def pairs():
    for name, base in BUILDINGS.items():
        every = list(itertools.combinations(keys_for(base), 2))
        if not os.environ.get("ROOMWRIGHT_ALL_PAIRS"):
            every = [*random.Random(name).sample(every, SAMPLE), *AWKWARD]
        yield from ((name, *pair) for pair in dict.fromkeys(every))


def refusal(brief):
    """Return why a brief is turned down at once, or None if a search begins."""
    try:
        result = rw.solve(brief, plans=1, should_stop=lambda: True)
    except rw.BriefError as error:
        return str(error)
    return result.conflict.message if result.status == "infeasible" else None


@pytest.mark.parametrize(("name", "one", "other"), list(pairs()))
def test_two_keys_give_a_usable_plan_or_a_plain_refusal(name, one, other):
    base = BUILDINGS[name]
    keys = keys_for(base)
    brief = brief_with(base, keys[one], keys[other])
    if reason := refusal(brief):
        # Each brief has an answer, unless it takes away the outline that a key needs.
        assert not brief.envelope and "envelope" in reason, reason
        return
    result = first_plan(brief)
    plan = result.plans[0]
    assert result.use == base["use"]
    assert not [unmet for unmet in rw.check(brief, plan) if unmet.must]
    assert any(None in door.rooms for door in plan.doors)
    ways = HALLWAYS if name == "office" else WALK_THROUGH | {"stair"}
    related = {r.a for r in brief.relations} | {r.b for r in brief.relations}
    for room in plan.rooms:
        if room.type in ("office", "meeting", "bedroom", "living"):
            assert not shapes(plan, room.level)[room.id].buffer(-1).is_empty, room.id
            assert room.id in related or opens_off(plan, room.id) & ways, room.id
