"""Whole blocks of flats: storeys on one stair, a ground floor, and balconies."""

from dataclasses import replace

import pytest
import shapely

import roomwright as rw
from roomwright.geometry.floor import floors_of
from roomwright.geometry.routes import loads
from roomwright.methods.floors.block import Block, full_plate
from roomwright.methods.floors.storey import Storey
from roomwright.model.conversion import converted
from roomwright.model.flat_rooms import flats_in
from roomwright.model.flat_schedule import flat_lines
from roomwright.model.geometry import corners
from roomwright.model.spelling import spell_out
from roomwright.search.job import Job
from roomwright.search.shortlist import Shortlist

KIND = rw.Flat("A", 2, 73, count=3, balcony=6)
SHELL = rw.Envelope(corners((0, 0, 22, 11)), entrance=((3, 0), (5, 0)))
BIKES = rw.Room("bikes", type="storage", area=25, outside_door=True)
BRIEF = rw.Brief(
    [BIKES],
    envelope=SHELL,
    flats=[KIND],
    levels=[rw.Level(0, height=3.6), rw.Level(3, outline=corners((0, 0, 15, 11)))],
)


@pytest.fixture(scope="module")
def block():
    result = rw.solve(BRIEF, plans=1, time_limit=240)
    assert result.status == "solved", result.conflict.message
    return result


def musts(brief, plan):
    return [unmet for unmet in rw.check(brief, plan) if unmet.must]


def shapes(plan, kind, level):
    rooms = (r for r in plan.rooms if r.type == kind and r.level == level)
    return shapely.union_all([shapely.Polygon(room.polygon) for room in rooms])


def test_a_count_holds_on_full_floors_and_the_others_take_what_fits(block):
    flats = flats_in(block.plans[0].rooms)
    levels = [rooms[0].level for rooms in flats.values()]
    assert [levels.count(level) for level in (1, 2, 3)] == [3, 3, 2]
    assert 0 < levels.count(0) < 3
    assert {"A-101", "A-203", "A-302"} <= flats.keys()
    more = replace(BRIEF, flats=[replace(KIND, count=4)])
    assert [unmet.level for unmet in musts(more, block.plans[0])] == [1, 2]


def test_every_storey_has_its_own_outline_round_the_same_stair(block):
    plan = block.plans[0]
    assert not musts(BRIEF, plan)
    assert all(
        shapes(plan, "stair", n).equals(shapes(plan, "stair", 0)) for n in (1, 3)
    )
    top = (r for r in plan.rooms if r.level == 3 and r.type != "balcony")
    assert sum(room.area for room in top) == pytest.approx(15 * 11)


def test_the_street_door_leads_into_a_lobby(block):
    plan = block.plans[0]
    outside = {d.rooms[0]: d for d in plan.doors if None in d.rooms}
    assert {door.level for door in outside.values()} == {0}
    assert "bikes" in outside
    door = shapely.LineString(outside["lobby-001"].segment)
    assert shapely.LineString(SHELL.entrance).buffer(0.01).covers(door)
    shut = replace(plan, doors=[d for d in plan.doors if d != outside["lobby-001"]])
    assert "access" in {unmet.kind for unmet in musts(BRIEF, shut)}


def test_balconies_stand_out_above_each_other_and_are_no_part_of_the_area(block):
    plan = block.plans[0]
    balconies = shapes(plan, "balcony", 1)
    assert balconies.area == pytest.approx(3 * 6)
    assert balconies.intersection(shapely.Polygon(SHELL.outline)).area < 1e-3
    assert balconies.equals(shapes(plan, "balcony", 2))
    indoors = [r for r in plan.rooms if r.group == "A-101" and r.type != "balcony"]
    (line,) = (line for line in flat_lines(BRIEF, plan) if line.name == "A-101")
    assert line.area == pytest.approx(sum(room.area for room in indoors))


def test_the_review_holds_a_flat_to_its_balcony(block):
    plan, name = block.plans[0], "A-101.balcony"
    shut = replace(plan, doors=[d for d in plan.doors if name not in d.rooms])
    bare = replace(shut, rooms=[r for r in plan.rooms if r.id != name])
    assert [*map(str, musts(BRIEF, bare))] == ["Flat A-101 has no balcony."]
    assert "no door from the living room" in " ".join(map(str, musts(BRIEF, shut)))
    larger = replace(BRIEF, flats=[replace(KIND, balcony=9)])
    assert {unmet.kind for unmet in musts(larger, plan)} == {"area"}
    blind = replace(BRIEF, envelope=replace(SHELL, facades=[((0, 0), (1, 0))]))
    assert "is no facade" in " ".join(map(str, musts(blind, plan)))


def test_a_balcony_may_end_before_a_drawn_window(block):
    plan = block.plans[0]
    (door,) = (d for d in plan.doors if "A-101.balcony" in d.rooms)
    glazed = replace(BRIEF, envelope=replace(SHELL, windows=[door.segment]))
    assert not [u for u in musts(glazed, plan) if (u.kind, u.level) == ("windows", 1)]


def test_balconies_follow_their_area(block):
    larger = replace(BRIEF, flats=[replace(KIND, balcony=8)])
    result = rw.solve(larger, start=block, plans=1, time_limit=240)
    assert (result.status, result.method) == ("solved", "follow")
    assert shapes(result.plans[0], "balcony", 1).area == pytest.approx(3 * 8)


def test_a_flat_of_two_bedrooms_holds_about_four_people(block):
    floor = floors_of(spell_out(BRIEF), block.plans[0])[1]
    assert sum(loads(floor).values()) == pytest.approx(3 * 4, abs=1)


def test_a_block_comes_through_its_files(block, tmp_path):
    rw.write(block, tmp_path / "block.json")
    assert rw.read_result(tmp_path / "block.json").brief == BRIEF
    assert converted(BRIEF, "m", "cm").flats[0].balcony == 60000
    ifc = pytest.importorskip("ifcopenshell")
    rw.write(block, tmp_path / "block.ifc")
    model, flats = ifc.open(str(tmp_path / "block.ifc")), flats_in(block.plans[0].rooms)
    assert len(model.by_type("IfcBuildingStorey")) == 4
    outdoors = [s for s in model.by_type("IfcSpace") if s.PredefinedType == "EXTERNAL"]
    assert len(outdoors) == len(model.by_type("IfcZone")) == len(flats)


def bare_block(brief):
    """Return a block whose flats have no rooms, which is quick."""
    programme = spell_out(brief)
    job, plate = (
        Job(programme, 1, 0, 240, Shortlist(programme, 1)),
        full_plate(programme),
    )
    storey, block = Storey(job, plate, {}), Block(job, plate, {})
    for _ in range(5):
        list(storey.divide())
        if block.stands_on(storey.take()) and (plan := block.plan({})):
            assert {unmet.kind for unmet in musts(brief, plan)} == {"unfinished"}
            return plan
    raise AssertionError(job.suspicion)


def test_with_no_rooms_and_no_entrance_there_is_still_a_lobby():
    brief = replace(BRIEF, rooms=(), envelope=replace(SHELL, entrance=None))
    assert ("lobby-001", None) in [door.rooms for door in bare_block(brief).doors]


def test_a_shop_may_take_the_ground_floor_and_a_cellar_lie_below():
    shop = rw.Room("shop", type="shop", area=170, outside_door=True)
    cellar = rw.Room("cellar", type="storage", area=90, level=-1)
    plan = bare_block(replace(BRIEF, rooms=[shop, cellar]))
    assert plan.levels == [-1, 0, 1, 2, 3]
    assert min(room.level for room in plan.rooms if room.group) == 1


CORE = [corners((16, 0, 21, 5))]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"levels": (), "storeys": 3}, "has an outside door, but one floor repeats"),
        ({"levels": [rw.Level(0, height=4)], "storeys": 1}, "above its ground floor"),
        ({"envelope": replace(SHELL, cores=CORE)}, "not the same on level 3"),
        ({"envelope": replace(SHELL, cores=[corners((2, 0, 6, 5))])}, "lies in a core"),
        ({"flats": [replace(KIND, balcony=1)]}, "too small a balcony"),
        ({"rooms": [replace(BIKES, storeys=2)]}, 'has the key "storeys"'),
    ],
)
def test_what_cannot_be_done_is_refused(keys, said):
    with pytest.raises(rw.BriefError, match=said):
        rw.solve(replace(BRIEF, **keys))


@pytest.mark.parametrize(
    ("cells", "areas"), [("5,7.5", [5, 7.5]), ("yes,1", [None] * 2)]
)
def test_a_sheet_gives_the_areas_of_balconies(tmp_path, cells, areas):
    rows = "Flat,Area,Share,Balcony\n1 bed,50,1,{}\n2 bed,75,1,{}".format(
        *cells.split(",")
    )
    (tmp_path / "mix.csv").write_text(rows, "utf-8")
    assert [f.balcony for f in rw.read_brief(tmp_path / "mix.csv").flats] == areas
