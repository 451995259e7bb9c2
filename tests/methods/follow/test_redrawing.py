"""A plan follows its drawn corridor, fixed room and wall when they are dragged."""

from dataclasses import replace

import pytest
import shapely

import roomwright as rw
from dragged import bar, laid_out


@pytest.fixture(scope="module")
def start():
    return laid_out(20)


def followed(start, brief):
    result = rw.solve(brief, start=start, fresh=False, time_limit=60)
    assert (result.status, result.method) == ("solved", "follow")
    return {room.id: shapely.Polygon(room.polygon) for room in result.plans[0].rooms}


@pytest.mark.parametrize("heights", [(6.4, 6, 6), (6, 5.6, 6), (6, 6, 5.3)])
def test_a_control_point_takes_the_corridor_and_its_rooms_along(start, heights):
    brief = bar(20, heights)
    rooms = followed(start, brief)
    line = shapely.LineString(brief.envelope.corridors[0])
    assert rooms["corridor"].buffer(1e-4).covers(line)
    for room in start.plans[0].rooms:
        assert rooms[room.id].centroid.distance(shapely.Polygon(room.polygon)) == 0


def test_a_wedge_beside_a_dragged_corridor_goes_to_the_room(start):
    wedge = shapely.Polygon([(21, 6.75), (23, 6.75), (21, 7.1)])

    def with_wedge(room):
        shape = shapely.Polygon(room.polygon)
        shape = shape | wedge if room.id == "corridor" else shape - wedge
        return replace(room, polygon=shape.exterior.coords)

    plan = replace(start.plans[0], rooms=[*map(with_wedge, start.plans[0].rooms)])
    brief = bar(20, (6, 6, 5.3))
    corridor = followed(replace(start, plans=[plan]), brief)["corridor"]
    line = shapely.LineString(brief.envelope.corridors[0])
    assert line.buffer(0.76).covers(corridor & shapely.box(19, 0, 30, 12))


@pytest.mark.parametrize("step", [0.6, 2.8, -3.2])
def test_a_fixed_room_pushes_its_row_or_changes_places(start, step):
    rooms = followed(start, bar(20, step=step))
    assert rooms["board"].bounds == pytest.approx((12 + step, 6.75, 18 + step, 12))


def test_a_wall_that_stays_moves_its_rooms_and_holds_against_an_area(start):
    rooms = followed(start, bar(20, wall=15.5))
    assert rooms["office 4"].bounds[2] == pytest.approx(15.5)
    brief = bar(20)
    grown = [replace(r, area=17.5) if r.id == "office 4" else r for r in brief.rooms]
    rooms = followed(start, replace(brief, rooms=grown))
    assert rooms["office 4"].bounds[2] == pytest.approx(15)
    assert rooms["office 4"].area > 17
