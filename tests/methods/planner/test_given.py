"""What a brief draws, repeats or stacks, measured on the plan itself."""

import math
from dataclasses import replace

import pytest
import shapely
from shapely import LineString, Polygon, box

from building_briefs import FRONT, first_plan, offices, opens_off, shapes
from roomwright import Brief, Door, Envelope, Level, Relation, Room, check
from roomwright.geometry.floor import Floor
from roomwright.model.geometry import corners
from roomwright.model.spelling import spell_out

BAR = Envelope(corners((0, 0, 24, 12)), entrance=FRONT)
STAIR = Room("stair", type="stair", area=16, core=True)


def planned(brief):
    result = first_plan(brief)
    assert result.method == "buildings"
    return result.plans[0]


def of_type(plan, *types, level=0):
    own = shapes(plan, level)
    rooms = (r for r in plan.rooms if r.level == level and r.type in types)
    return shapely.union_all([own[room.id] for room in rooms])


def same(one, other):
    return one.symmetric_difference(other).area < 0.01


def upstairs(count):
    return Room("studio", type="office", area=22, count=count, level=1)


def test_a_drawn_room_is_exactly_as_drawn_and_has_a_way_to_it():
    ell = [(18, 12), (18, 8), (21, 8), (21, 6), (24, 6), (24, 12)]
    plan = planned(offices(BAR, Room("lab", type="laboratory", area=30, polygon=ell)))
    assert same(shapes(plan)["lab"], Polygon(ell))
    assert opens_off(plan, "lab") & {"corridor", "entrance"}


def test_a_corridor_runs_along_a_drawn_line():
    line = [(3, 7), (21, 7)]
    plan = planned(offices(replace(BAR, corridors=[line])))
    strip = LineString(line).buffer(0.6, cap_style="flat")
    assert strip.difference(of_type(plan, "corridor", "entrance")).area < 0.01


def test_kept_walls_lie_between_rooms():
    walls = [((7.3, 8), (7.3, 12)), ((17.1, 0), (17.1, 4))]
    plan = planned(offices(replace(BAR, walls=walls)))
    for shape in shapes(plan).values():
        assert not shape.buffer(-0.01).intersects(shapely.MultiLineString(walls))


def test_a_slanted_wall_stays_too():
    wall = LineString([(19, 12), (21, 7)])
    plan = planned(offices(replace(BAR, walls=[wall.coords[:]])))
    walls = shapely.union_all([shape.boundary for shape in shapes(plan).values()])
    assert wall.difference(walls.buffer(0.01)).length < 0.02


def test_a_storey_much_like_the_one_below_stands_on_its_walls():
    rooms = [Room("lobby", type="entrance", area=20), STAIR]
    for level in range(3):
        rooms.append(Room(f"r{level}", area=20 + level / 5, count=10, level=level))
    plan = planned(Brief(rooms, envelope=BAR))
    below, above = (shapes(plan, level) for level in (1, 2))
    support = shapely.union_all([s.boundary for s in below.values()]).buffer(0.15)
    walls = shapely.union_all([shape.boundary for shape in above.values()])
    assert walls.difference(support).length < 0.25 * walls.length


def test_no_door_opens_onto_a_void():
    hall = Room("hall", type="hall", area=70, storeys=2)
    brief = offices(BAR, hall, STAIR, upstairs(7))
    plan = planned(brief)
    (void,) = (room.id for room in plan.rooms if room.type == "void")
    assert not any(void in door.rooms for door in plan.doors)
    floor = Floor(spell_out(brief), plan, 1)
    (_, other), (wall, *_) = next(x for x in floor.shared.items() if x[0][0] == void)
    opened = replace(plan, doors=(*plan.doors, Door((other, void), wall, 1)))
    assert any("opens onto a void" in unmet.reason for unmet in check(brief, opened))


def test_walls_stand_on_the_module_and_there_are_corridors():
    plan = planned(offices(BAR, module=0.6))
    for room in plan.rooms:
        off = [math.remainder(x, 0.6) for point in room.polygon for x in point]
        assert off == pytest.approx([0] * len(off), abs=1e-3), room.id
        if room.type == "office":
            assert opens_off(plan, room.id) & {"corridor", "entrance"}


def test_floor_that_is_left_over_is_one_spare_room():
    plan = planned(offices(BAR, area=125))
    (spare,) = (room for room in plan.rooms if room.type == "spare")
    assert spare.area > 90
    assert all(room.area < 19.81 for room in plan.rooms if room.type == "office")


def test_a_tall_room_has_a_void_above_it():
    hall = Room("hall", type="hall", area=50, storeys=2)
    plan = planned(offices(BAR, STAIR, hall, upstairs(8)))
    assert same(of_type(plan, "void", level=1), shapes(plan)["hall"])


def test_a_storey_that_is_set_back_fills_its_own_outline_and_has_the_stair():
    top = Level(1, outline=corners((0, 0, 14, 12)))
    plan = planned(offices(BAR, STAIR, upstairs(5), levels=[top]))
    below, above = shapes(plan), shapes(plan, 1)
    assert same(shapely.union_all([*above.values()]), box(0, 0, 14, 12))
    assert same(below["stair"], above["stair"])


def test_repeated_suites_are_alike():
    rooms = [
        Room("lobby", type="entrance", area=20),
        Room("bed", type="bedroom", area=18, count=10, daylight=True),
        Room("bath", type="bathroom", area=4.5, count=10),
    ]
    plan = planned(Brief(rooms, [Relation("bed", "bath")], BAR))
    own, sizes = shapes(plan), []
    for n in range(1, 11):
        assert opens_off(plan, f"bath-{n}") == {"bedroom"}
        west, south, east, north = own[f"bath-{n}"].bounds
        sizes.append(sorted((east - west, north - south)))
    usual = sorted(sizes)[5]
    assert sum(size == pytest.approx(usual, abs=0.1) for size in sizes) >= 8


def test_a_drawn_core_that_is_larger_than_its_shafts_holds_them_at_their_sizes():
    core = (9, 7, 17, 12)
    lift = Room("lift", type="lift", area=5, core=True)
    plan = planned(offices(replace(BAR, cores=[corners(core)]), STAIR, lift, area=205))
    own = shapes(plan)
    for name, area in (("stair", 16), ("lift", 5)):
        assert box(*core).buffer(0.01).contains(own[name])
        assert own[name].area == pytest.approx(area, rel=0.101)
        assert opens_off(plan, name) & {"corridor", "entrance"}


def test_a_house_of_two_storeys_has_one_stair_and_its_bedrooms_off_a_landing():
    rooms = [
        Room("hall", area=7),
        Room("living", area=26),
        Room("kitchen", area=14),
        Room("wc", area=2.5),
        Room("bedroom", area=12.5, count=3, level=1),
        Room("bathroom", area=6, level=1),
    ]
    result = first_plan(Brief(rooms))
    plan = result.plans[0]
    below, above = shapes(plan), shapes(plan, 1)
    assert result.use == "home" and same(below["stair"], above["stair"])
    assert ("hall", None) in [door.rooms for door in plan.doors]
    assert (
        shapely.union_all([*below.values()])
        .buffer(0.61)
        .contains(shapely.union_all([*above.values()]))
    )
    for name in ("bedroom-1", "bedroom-2", "bedroom-3", "bathroom"):
        assert opens_off(plan, name) & {"corridor", "stair"}
    assert of_type(plan, "corridor", level=1).area < 12
