"""Outlines that an export cannot take are refused, and can be cleaned."""

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import roomwright as rw
from roomwright.cad.solids import room_solid
from roomwright.geometry.outline import clean_outline, flaw_in
from roomwright.geometry.shapes import grown
from roomwright.model.axes import turning
from roomwright.model.geometry import corners
from roomwright.model.plan import scaled_plan

BOX = corners((0, 0, 4, 3))
BRIEF = rw.Brief([rw.Room("a")], rectangular=False)


def box_with(*points):
    return [*BOX[:3], *points, BOX[3]]


FLAWED = {
    "spike on a line": (box_with((2, 3), (2, 6), (2, 3)), ()),
    "spike that rounding shuts": (box_with((2, 3), (2, 6), (2 - 1e-8, 3)), ()),
    "hairline strip": (box_with((2, 3), (2, 6), (1.9998, 6), (1.9998, 3)), ()),
    "slit": (box_with((2, 3), (2, 1), (1.9999, 3)), ()),
    "spike along a wall": ([(0, 0), (9, 0), (4, 1e-7), (4, 3), (0, 3)], ()),
    "hole at a wall": (BOX, [[(2, 0), (3, 1), (1, 1)]]),
    "holes corner to corner": (BOX, [corners((1, 1, 2, 2)), corners((2, 2, 3, 2.5))]),
    "waist": (box_with((0.2, 3), (0.1, 1e-5), (0.05, 3)), ()),
    "loop": (box_with((1, 3), (1.1, 3.1), (1.1, 2.9), (0.9, 3)), ()),
}


@pytest.mark.parametrize("name", FLAWED)
def test_a_flawed_outline_is_refused_and_cleaned(name):
    room = rw.PlacedRoom("a", *FLAWED[name])
    (unmet,) = rw.check(BRIEF, rw.Plan([room]))
    assert unmet.must and "outline of a" in unmet.reason
    cleaned = rw.PlacedRoom("a", *clean_outline(shapely.Polygon(*FLAWED[name])))
    assert "rooms" not in [u.kind for u in rw.check(BRIEF, rw.Plan([cleaned]))]
    assert cleaned.area == pytest.approx(room.area, rel=0.03)


@pytest.mark.parametrize(
    "ring",
    [
        box_with((2, 3), (2, 3.0003), (0, 3.0003))[:-1],  # a step in a wall
        [(0, 0), (20, 0), (20, 0.1)],  # a wedge between nearly parallel walls
    ],
)
def test_rough_outlines_are_no_flaw(ring):
    assert flaw_in(shapely.Polygon(ring)) is None


def test_a_line_has_no_outline():
    assert clean_outline(shapely.box(0, 0, 5, 1e-5)) is None


NEARLY_WHOLE = st.builds(
    float.__add__,
    st.integers(0, 4).map(float),
    st.sampled_from([0.0, 0.0, 1e-9, 1e-6, -2e-4, 1e-3, 0.03]),
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(NEARLY_WHOLE, NEARLY_WHOLE), min_size=3, max_size=9),
    st.sampled_from([(0, 0), (0.4, 0), (0.4, 5e6)]),
)
def test_any_scribble_cleans_to_a_solid_that_survives_rounding(points, place):
    angle, far = place
    moved = [(x + far, y + far) for x, y in map(turning(angle), points)]
    if outline := clean_outline(shapely.Polygon([*moved, moved[0]])):
        plan = scaled_plan(rw.Plan([rw.PlacedRoom("a", *outline)]), 1)
        assert "rooms" not in [unmet.kind for unmet in rw.check(BRIEF, plan)]
        assert room_solid(BRIEF, plan.rooms[0]).area > 0


def test_a_side_of_next_to_no_length_does_not_lose_a_shape_that_is_shrunk():
    shape = shapely.Polygon(
        [
            (-0.0005000471991922765, -0.000500086386973269),
            (-0.0001062999977727362, 4.171539647193897),
            (23.486500068027556, 7.415504367320866),
            (23.486105967332865, 4.493382716429362),
            (23.48610589998131, 4.492883327734791),
            (23.48610583246473, 4.4923827154130125),
            (23.486105832459067, 4.492382715413021),
            (23.485931800011553, 3.202099951941),
        ]
    )
    assert grown(shape, -0.0005).area == pytest.approx(shape.area, rel=1e-3)
