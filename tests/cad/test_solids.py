import itertools
import subprocess
import sys
from dataclasses import replace

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import roomwright as rw
from drawn_results import SURVEY, building, house
from roomwright.cad.solids import plan_solids
from roomwright.cad.stairs import treads
from roomwright.model.geometry import signed_area
from roomwright.model.units import METRES_PER_UNIT


def solids_of(result):
    return plan_solids(result.brief, result.plans[0])


def wall_volume(solids):
    prisms = [part.prism for part in solids.walls]
    volume = sum(signed_area(p.outline) * (p.top - p.bottom) for p in prisms)
    return volume * METRES_PER_UNIT[solids.units] ** 3


@pytest.mark.parametrize("units", METRES_PER_UNIT)
def test_units_place_and_angle_change_nothing_that_is_built(units):
    plain, moved = solids_of(house()), solids_of(house(units, 31, SURVEY))
    assert wall_volume(moved) == pytest.approx(wall_volume(plain), rel=1e-5)
    assert (len(moved.of_kind("door")), len(moved.of_kind("window"))) == (6, 4)
    for room in moved.rooms:
        prism = room.prism
        assert prism.bottom * METRES_PER_UNIT[units] == pytest.approx(3 * room.level)
        floor = shapely.Polygon(prism.outline, prism.holes)
        assert shapely.contains_xy(floor, *room.label_point[:2])
        area = sum(map(signed_area, (prism.outline, *prism.holes)))
        assert area == pytest.approx(room.area)


@pytest.mark.parametrize("height", [3.0, 2.0])
def test_sill_window_and_lintel_stack_to_the_storey_height(height):
    result = house()
    solids = solids_of(
        replace(result, brief=replace(result.brief, storey_height=height))
    )
    stack = sorted(
        (part.prism.bottom, part.prism.top, part.kind)
        for part in solids.parts
        if part.level == 0
        and part.kind != "slab"
        and shapely.contains_xy(shapely.Polygon(part.prism.outline), 2, -0.075)
    )
    bottoms, tops, kinds = zip(*stack)
    assert kinds == ("sill", "window", "lintel")
    assert (*bottoms, height) == (0, *tops)


def kinds_at(solids, x, y):
    """Return the kind, bottom and top of what a plumb line meets, from below."""
    return [
        (part.kind, round(part.prism.bottom, 3), round(part.prism.top, 3))
        for part in sorted(solids.parts, key=lambda part: part.prism.bottom)
        if shapely.contains_xy(shape_of(part.prism), x, y)
    ]


def shape_of(prism):
    return shapely.Polygon(prism.outline, prism.holes)


def test_slabs_are_open_over_voids_lifts_and_flights_and_roofs_cover_the_rest():
    solids = solids_of(building())
    ground, first, second = (("slab", z - 0.25, z) for z in (0, 3, 6))
    low, middle, high = (("roof", z - 0.25, z) for z in (3, 6, 9))
    assert kinds_at(solids, 4, 4) == [ground, middle]  # the tall hall
    assert kinds_at(solids, 16, 4) == [ground, low]  # the garage
    assert kinds_at(solids, 12, 5) == [ground, high]  # the lift
    assert kinds_at(solids, 12, 2) == [ground, first, second, high]  # spare floor
    assert kinds_at(solids, 9, 5) == [ground, first, second, high]  # the landings
    assert kinds_at(solids, 10.5, 10.5) == [first, second, high]  # the balcony
    half_landings = [("stair", 1.167, 1.5), ("stair", 4.167, 4.5)]
    assert kinds_at(solids, 9, 0.5) == [ground, *half_landings, high]


@pytest.mark.parametrize("drawn", [house, building])
def test_walls_slabs_and_stairs_do_not_run_into_each_other(drawn):
    solids = solids_of(drawn("m", 31, SURVEY))
    parts = solids.walls + solids.of_kind("slab", "roof", "stair", "column")
    for a, b in itertools.combinations((part.prism for part in parts), 2):
        if min(a.top, b.top) - max(a.bottom, b.bottom) > 1e-6:
            assert (shape_of(a) & shape_of(b)).area < 0.003


def test_a_shaft_without_a_flight_is_left_open():
    result = building()
    solids = plan_solids(result.brief, replace(result.plans[0], furniture=()))
    assert [kind for kind, *_ in kinds_at(solids, 9, 5)] == ["slab", "roof"]


def test_each_storey_may_have_a_height_of_its_own(monkeypatch):
    def varied(brief, level):
        return {-1: (-3, 3), 0: (0, 4.5), 1: (4.5, 2.7), 2: (7.2, 3), 3: (10.2, 3)}[
            level
        ]

    monkeypatch.setattr("roomwright.cad.heights._floor_and_height", varied)
    solids = solids_of(building())
    assert [top for *_, top in kinds_at(solids, 12, 2)] == [0, 4.5, 7.2, 10.2]
    for level, (floor, ceiling) in enumerate([(0, 4.5), (4.5, 7.2)]):
        tops = [p.prism.top for p in solids.of_kind("stair") if p.level == level]
        risers = [b - a for a, b in zip([floor, *tops], [*tops, ceiling])]
        assert 0.15 < min(risers) == pytest.approx(max(risers)) and max(risers) <= 0.18


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.floats(0.8, 3.2), st.floats(2, 6), st.floats(2.3, 5))
def test_each_tread_leads_on_to_the_next_within_the_stairs_outline(w, d, rise):
    steps = [shapely.Polygon(tread) for tread in treads(w, d, rise)]
    assert rise / (len(steps) + 1) <= 0.2201 and steps[0].bounds[3] == d
    assert all(step.is_valid for step in steps)
    outline = shapely.box(0, 0, w, d).buffer(1e-9)
    assert all(outline.contains(step) for step in steps)
    for low, high in zip(steps, steps[1:]):
        assert (low & high).area < 1e-9 < (low.buffer(1e-6) & high).length - 1


def test_prisms_need_only_the_standard_library():
    code = "import sys, roomwright.cad.prism; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_bow_tie_is_refused_by_name():
    plan = rw.Plan([rw.PlacedRoom("knot", [(0, 0), (4, 4), (4, 0), (0, 4)])])
    with pytest.raises(rw.BriefError, match='room "knot" cannot be made a solid'):
        plan_solids(rw.Brief([rw.Room("knot")]), plan)
