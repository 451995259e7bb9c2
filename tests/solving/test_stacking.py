"""Rooms find their storey, and buildings get the stairs that they need."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import roomwright as rw
from roomwright import Brief, Envelope, Level, PlacedRoom, Plan, Relation, Room
from roomwright.cad.heights import heights_of
from roomwright.cad.storeys import storeys
from roomwright.conflicts import quick_clash
from roomwright.drawing.stacking import stacking_diagram
from roomwright.geometry.doors import with_doors
from roomwright.model.geometry import corners
from roomwright.model.spelling import spell_out
from roomwright.solving.completion import completed

LOBBY = Room("lobby", type="entrance", area=40)
STAIR = Room("stair", type="stair", area=18, core=True)


def shell(width, depth, **parts):
    return Envelope(corners((0, 0, width, depth)), **parts)


def levels(brief):
    return {s.id: s.level for s in completed(brief, spell_out(brief))[1].spaces}


def notes(brief):
    return " ".join(completed(brief, spell_out(brief))[2])


def test_a_house_sleeps_upstairs():
    day = {"entrance": 9, "living": 25, "kitchen": 14, "dining": 12, "toilet": 2}
    rooms = [Room(kind, type=kind, area=area) for kind, area in day.items()]
    rooms.append(Room("bed", type="bedroom", area=13, count=4))
    rooms.append(Room("bath", type="bathroom", area=6))
    upstairs = {name for name, n in levels(Brief(rooms, storeys=2)).items() if n}
    assert upstairs == {"bed-1", "bed-2", "bed-3", "bed-4", "bath"}


def test_departments_stay_together_and_each_storey_has_a_wc():
    rooms = [LOBBY, STAIR, Room("wc", type="toilet", area=10, count=3)]
    rooms += [Room(x, type="office", area=20, count=8, group=x) for x in "abcdef"]
    at = levels(Brief(rooms, envelope=shell(40, 13), storeys=3))
    assert all(len({at[f"{x}-{n}"] for n in range(1, 9)}) == 1 for x in "abcdef")
    assert [at[name] for name in ("lobby", "wc-1", "wc-2", "wc-3")] == [0, 0, 1, 2]


def test_a_hotel_has_its_public_rooms_below_and_equal_storeys_of_suites():
    rooms = [LOBBY, STAIR, Room("bar", type="dining", area=90)]
    rooms.append(Room("desk", type="office", area=70))
    rooms.append(Room("bed", type="bedroom", area=20, count=40))
    rooms.append(Room("bath", type="bathroom", area=5, count=40))
    at = levels(Brief(rooms, [Relation("bed", "bath")], shell(30, 14), storeys=4))
    assert all(at[f"bed-{n}"] == at[f"bath-{n}"] for n in range(1, 41))
    assert (at["bar"], at["desk"]) == (0, 0)
    beds = Counter(level for name, level in at.items() if name.startswith("bed"))
    assert beds == {0: 4, 1: 12, 2: 12, 3: 12}


def test_storeys_fill_by_their_own_floors_less_the_voids():
    rooms = [Room("hall", area=200, storeys=2), Room("room", area=20, count=30)]
    top = Level(2, outline=corners((0, 0, 25, 10)))
    at = levels(Brief(rooms, envelope=shell(25, 20), storeys=3, levels=[top]))
    assert Counter(at[f"room-{n}"] for n in range(1, 31)) == {0: 10, 1: 10, 2: 10}


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.data())
def test_rooms_of_a_known_stack_get_allowed_storeys_and_no_clash(data):
    known = data.draw(st.lists(st.integers(0, 2), min_size=2, max_size=7))
    others, areas = st.lists(st.integers(0, 2)), st.integers(5, 80)
    rooms = [
        Room(f"r{n}", area=data.draw(areas), level=[at, *data.draw(others)])
        for n, at in enumerate(known)
    ]
    pairs = [(f"r{n}", f"r{n + 1}") for n in range(len(known) - 1)]
    tied = [pair for pair, a, b in zip(pairs, known, known[1:]) if a == b]
    brief = Brief(rooms, [Relation(*pair) for pair in tied], storeys=3)
    at = levels(brief)
    assert all(at[room.id] in room.levels for room in rooms)
    assert all(at[a] == at[b] for a, b in tied)
    assert quick_clash(spell_out(brief)) is None


def stacked(*names):
    box = corners((0, 0, 4, 3))
    return Plan([PlacedRoom(name, box, level=n) for n, name in enumerate(names)])


def test_check_takes_any_storey_that_is_allowed():
    brief = Brief([Room("a"), Room("b"), Room("c", level=[1, 2])], storeys=3)
    assert rw.check(brief, stacked(*"abc")) == rw.check(brief, stacked(*"bca")) == []
    assert "c is missing" in str(rw.check(brief, stacked(*"cab")))
    spread = replace(brief, storeys=4)
    assert "Level 3 has no rooms" in str(rw.check(spread, stacked(*"abc")))


@pytest.mark.parametrize("count", [1, 2])
def test_rooms_that_do_not_fit_are_told_how_many_storeys_they_need(count):
    rooms = [LOBBY, STAIR, Room("office", area=20, count=40)]
    clash = quick_clash(spell_out(Brief(rooms, envelope=shell(30, 10), storeys=count)))
    assert "about 4 storeys" in clash.remedy


def test_a_crowd_upstairs_gets_a_second_stair_where_there_is_room():
    def school(people, width):
        rooms = [LOBBY, STAIR, Room("class", area=240, level=1, people=people)]
        return Brief(rooms, envelope=shell(width, 10))

    assert notes(school(60, 40)) == ""
    assert "61 people on level 1 need 2 stairs, so one was" in notes(school(61, 40))
    assert "no room for one more" in notes(school(61, 29))


def test_a_stair_is_too_small_for_a_high_storey():
    rooms = [LOBBY, replace(STAIR, area=8), Room("class", area=300, level=1)]
    assert "too small" not in notes(Brief(rooms))
    assert "stair is too small" in notes(Brief(rooms, levels=[Level(0, height=6)]))


def loft(upper_box=(0, 0, 4, 3), rest="void", **keys):
    rooms = [
        Room("hall", type="entrance", storeys=1 + (rest == "void")),
        Room("stair", type="stair", core=True),
        Room("gallery", type="corridor", level=1),
    ]
    drawn = [
        PlacedRoom("hall", corners((0, 6, 4, 16)), type="entrance"),
        PlacedRoom("way", corners((0, 0, 4, 3)), type="corridor"),
        *(
            PlacedRoom("stair", corners((0, 3, 4, 6)), type="stair", level=n)
            for n in (0, 1)
        ),
        PlacedRoom("gallery", corners(upper_box), type="corridor", level=1),
        PlacedRoom("rest", corners((0, 6, 4, 16)), type=rest, level=1),
    ]
    brief = Brief(rooms, **keys)
    return brief, with_doors(spell_out(brief), Plan(drawn))


def test_a_void_has_no_door_and_no_area():
    brief, plan = loft()
    assert not any("rest" in door.rooms for door in plan.doors)
    assert plan.area == 64 + 24
    entered = replace(brief, corridor_width=1.2)
    assert not [u for u in rw.check(entered, plan) if "rest" in u.rooms]
    low = replace(brief, rooms=[replace(room, storeys=1) for room in brief.rooms])
    assert "rest is not in the brief" in str(rw.check(low, plan))


def test_floor_is_spare_only_where_the_rooms_take_little_of_it():
    assert rw.check(*loft(rest="spare")) == []
    assert "rest is not in" in str(rw.check(*loft((0, -20, 4, 3), rest="spare")))


def test_an_upper_storey_should_rest_on_the_one_below():
    (wish,) = rw.check(*loft((0, -2, 4, 3)))
    assert (wish.rooms, wish.must) == (("gallery",), False)


def test_a_storey_is_built_with_its_own_envelope_and_height():
    own = [Level(-1, 4), Level(0, 5), Level(1, outline=corners((0, 0, 4, 3)))]
    rooms = [Room(f"r{n}", level=n) for n in range(-1, 3)]
    brief = Brief(rooms, envelope=shell(8, 3), levels=own)
    assert [heights_of(brief, n).floor for n in range(-1, 3)] == [-4, 0, 5, 8]
    ground, first = storeys(brief, stacked("r0", "r1"))
    assert (ground.envelope, first.envelope) == (shell(8, 3), shell(4, 3))
    with pytest.raises(rw.BriefError, match="storeys differ"):
        rw.solve(brief, method="exact")


@pytest.mark.parametrize(
    ("own", "said"),
    [
        (Level(1, outline=corners((20, 0, 24, 3))), "not side by side"),
        (Level(1, windows=[((2, 1), (3, 1))]), "level 1: envelope: window 1"),
    ],
)
def test_a_storey_that_is_drawn_wrongly_is_named(own, said):
    brief = Brief([Room("a"), Room("b", level=1)], envelope=shell(4, 3), levels=[own])
    with pytest.raises(rw.BriefError, match=said):
        rw.check(brief, stacked(*"ab"))


def test_a_plan_follows_a_set_back_that_moves_and_keeps_its_storeys():
    def brief(width):
        top = Level(1, outline=corners((0, 0, width, 4)))
        return Brief(
            [*map(Room, "abcd")], envelope=shell(10, 4), storeys=2, levels=[top]
        )

    spans = {"d": (0, 5, 0), "b": (5, 10, 0), "c": (0, 3, 1), "a": (3, 7, 1)}
    start = Plan(
        [
            PlacedRoom(n, corners((a, 0, b, 4)), level=k)
            for n, (a, b, k) in spans.items()
        ]
    )
    result = rw.solve(brief(8), start=start)
    assert result.status == "solved"
    upper = {room.id: room.area for room in result.plans[0].rooms if room.level}
    assert upper.keys() == {"a", "c"} and sum(upper.values()) == pytest.approx(32)


def test_the_stacking_diagram_shows_each_storey_by_its_floor():
    marks = [mark for mark, _ in stacking_diagram(loft()[1], "m", 600).marks()]
    texts = [mark.text for mark in marks if hasattr(mark, "text")]
    assert texts == [
        "Level 1",
        "circulation",
        "24.0 m²",
        "Level 0",
        "circulation",
        "64.0 m²",
    ]
    upper, lower = (
        m.points[1][0] - m.points[0][0] for m in marks if hasattr(m, "fill")
    )
    assert upper / lower == pytest.approx(24 / 64)


def test_a_void_follows_its_tall_room():
    def brief(area):
        rooms = [Room("hall", area=area, storeys=2), Room("side"), Room("top", level=1)]
        rooms.append(Room("stair", type="stair", core=True))
        return Brief(rooms, envelope=shell(14, 6))

    west, east = corners((0, 0, 6, 6)), corners((6, 0, 12, 6))
    rooms = [PlacedRoom("hall", west), PlacedRoom("air", west, type="void", level=1)]
    rooms += [PlacedRoom("side", east), PlacedRoom("top", east, level=1)]
    stair = corners((12, 0, 14, 6))
    rooms += [PlacedRoom("stair", stair, type="stair", level=n) for n in (0, 1)]
    result = rw.solve(brief(45), start=rw.Result(brief(36), "solved", [Plan(rooms)]))
    air = next(room for room in result.plans[0].rooms if room.id == "air")
    assert (air.area, air.net_area) == (pytest.approx(45, abs=0.1), None)
