"""The use of a building and the types that names tell: shown, settable, harmless."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

import roomwright as rw
from building_briefs import first_plan
from roomwright import Brief, Envelope, Relation, Room
from roomwright.cli import roomwright
from roomwright.model.geometry import corners
from roomwright.model.room_types import LISTED_TYPES

SHELL = Envelope(corners((0, 0, 10, 8)))
WITH_DOOR = replace(SHELL, entrance=((4, 0), (5, 0)))
ROW = [Relation("p", "q"), Relation("p", "r"), Relation("r", "s")]


def nameless(**keys):
    return [Room(name, **keys) for name in "pqrs"]


def named(brief, name, place=0):
    rooms = list(brief.rooms)
    rooms[place] = replace(rooms[place], name=name)
    return replace(brief, rooms=rooms)


def test_the_use_is_shown_and_saved_whether_told_or_stated(tmp_path):
    rooms, settings, out = (tmp_path / n for n in ("a.csv", "b.csv", "out.json"))
    rooms.write_text("Room,Area\nLiving,20\nBedroom,12\n")
    settings.write_text("Use,Hotel\n")
    for files, use, line in (
        ([rooms], "home", "Use: home (told from the rooms;"),
        ([rooms, settings], "hotel", "Use: hotel\n"),
    ):
        words = ["solve", *files, "--plans", 1, "--out", out]
        assert line in CliRunner().invoke(roomwright, list(map(str, words))).output
        assert json.loads(out.read_text("utf-8"))["use"] == use
        assert rw.read_result(out).use == use


@pytest.mark.parametrize(
    "brief",
    [
        Brief(nameless(), ROW),
        Brief(nameless(area=20, daylight=True), ROW, SHELL),
        Brief(nameless(area=20), arrangement=[["p", "q"], ["r", "s"]]),
        Brief(nameless(area=18), envelope=WITH_DOOR),
        Brief(nameless(size=(3, 4)), lot=(12, 12)),
    ],
    ids=["matrix", "outline", "arrangement", "front door", "lot"],
)
def test_a_plan_stays_valid_whatever_a_room_is_called(brief):
    plan = first_plan(brief).plans[0]
    for kind in LISTED_TYPES:
        assert not [u for u in rw.check(named(brief, kind), plan) if u.must], kind


@pytest.mark.parametrize("name", ["Corridor", "Entrance", "Living kitchen"])
def test_a_name_that_closes_a_department_off_leaves_it_a_plan(name):
    rooms = [*nameless(area=33, group="wing"), Room("t", area=45, count=3)]
    wide = Envelope(corners((0, 0, 26, 12)), entrance=((4, 0), (6, 0)))
    assert first_plan(named(Brief(rooms, envelope=wide), name)).status == "solved"


def test_a_core_whose_name_is_no_stairs_gets_one_beside_it():
    rooms = [Room("p", "WC", area=4, core=True), Room("q", area=27, count=2)]
    brief = Brief([*rooms, Room("r", area=27, count=2, level=1)], envelope=WITH_DOOR)
    assert "stair" in {room.type for room in first_plan(brief).plans[0].rooms}


def test_rooms_that_may_be_scaled_make_way_for_a_stair():
    rooms = [Room("living", area=80), Room("bedroom", area=40, count=2, level=1)]
    brief = Brief(rooms, envelope=WITH_DOOR)
    with pytest.raises(rw.BriefError, match="leave floor for one"):
        rw.solve(replace(brief, scale_areas=False))
    plan = first_plan(brief).plans[0]
    assert [room.level for room in plan.rooms if room.type == "stair"] == [0, 1]


def test_a_plan_without_corridors_says_why_it_has_none():
    rooms = [Room("p", area=20, count=3), Room("q", area=20, count=4, level=1)]
    result = first_plan(Brief([Room("hall", area=20), *rooms], envelope=SHELL))
    assert any("No corridors could be added: no stair" in n for n in result.notes)
