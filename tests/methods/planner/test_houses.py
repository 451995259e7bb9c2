"""Houses as their owners list them: names, areas, and little else."""

from functools import cache

import pytest
import shapely

import roomwright as rw
from building_briefs import first_plan, opens_off, shapes
from roomwright import Brief, Envelope, Room
from roomwright.model.geometry import corners

HALLS = {"entrance", "corridor"}
BELOW = {"Hall": 8, "Living room": 22, "Kitchen": 11, "Dining room": 11, "WC": 2}
ABOVE = {"Bedroom 1": 15, "Bedroom 2": 13, "Bedroom 3": 9, "Bathroom": 6}


def listed(*tables):
    return [Room(name, area=area) for table in tables for name, area in table.items()]


def footprint(plan, level):
    return shapely.union_all([s.buffer(1e-4) for s in shapes(plan, level).values()])


@cache
def with_a_garage():
    rooms = listed(BELOW, {"Garage": 20, "Utility": 6}, ABOVE)
    return rw.solve(Brief(rooms, storeys=2), plans=1, time_limit=120).plans[0]


def test_a_smaller_upper_storey_is_compact_and_stands_on_the_lower():
    below, above = (footprint(with_a_garage(), level) for level in (0, 1))
    assert above.difference(below).area < 0.05
    assert 0.8 * above.envelope.area < above.area < 0.8 * below.area


def test_every_bedroom_opens_off_the_landing():
    plan = with_a_garage()
    bedrooms = [room for room in plan.rooms if room.type == "bedroom"]
    assert [room.level for room in bedrooms] == [1, 1, 1]
    assert all(opens_off(plan, room.id) & HALLS for room in bedrooms)


def test_a_full_outline_still_gets_a_stair_and_keeps_the_day_rooms_below():
    shell = Envelope(corners((0, 0, 6.4, 8.8)), entrance=((0, 0), (6.4, 0)))
    plan = first_plan(Brief(listed(BELOW, ABOVE), envelope=shell, storeys=2)).plans[0]
    assert shapes(plan, 0).keys() >= {*BELOW, "stair"}
    assert shapes(plan, 1).keys() >= {*ABOVE, "stair"}


@pytest.mark.parametrize(
    "brief",
    [
        Brief([Room(name) for name in (*BELOW, *ABOVE)], storeys=2),
        Brief(listed(BELOW, ABOVE)[1:], storeys=2),
        Brief(listed(BELOW, ABOVE), lot=(14, 11)),
    ],
    ids=["no areas", "no hall", "on a lot"],
)
def test_a_house_is_planned_as_one_whatever_it_leaves_out(brief):
    result = first_plan(brief)
    assert result.method == "buildings"
    assert any(None in door.rooms for door in result.plans[0].doors)


def test_the_floor_under_a_flight_that_is_open_to_the_hall_is_a_store():
    rooms = [
        Room("hall", type="entrance", polygon=corners((0, 0, 2, 3))),
        Room("stair", type="stair", core=True, polygon=corners((0, 3, 2, 5.4))),
        Room("living", area=21),
        Room("bedroom", area=21, level=1),
    ]
    shell = Envelope(corners((0, 0, 6, 5.4)), entrance=((0, 0), (2, 0)))
    plan = first_plan(Brief(rooms, envelope=shell)).plans[0]
    own = {(p.kind, p.level): p.polygon for p in plan.furniture if p.room == "stair"}
    assert own.keys() == {("stair", 0), ("stair", 1), ("shelves", 0)}
    flight, store = (shapely.Polygon(own[kind, 0]) for kind in ("stair", "shelves"))
    assert flight.buffer(1e-6).contains(store)
