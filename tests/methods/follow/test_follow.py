"""Plans that are drawn here, made to follow changed briefs."""

import math
from dataclasses import replace

import pytest
import shapely
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import roomwright as rw
from roomwright import Brief, Envelope, PlacedRoom, Plan, Relation, Room
from roomwright.cli import roomwright
from roomwright.geometry.doors import with_doors
from roomwright.model.axes import turning
from roomwright.model.conversion import converted
from roomwright.model.envelope import moved_envelope
from roomwright.model.geometry import corners
from roomwright.model.plan import moved_plan, scaled_plan
from roomwright.model.spelling import spell_out
from roomwright.model.units import metres_per

TYPES = {
    "hall": "entrance",
    "living": "living",
    "bed": "bedroom",
    "bath": "bathroom",
    "study": "office",
    "stair": "stair",
}
FLAT = {
    "living": corners((0, 0, 5, 5)),
    "bed": [(5, 0), (9, 0), (9.5, 3.5), (5, 3.5)],
    "bath": [(7, 3.5), (9.5, 3.5), (10, 7), (7, 7)],
    "hall": [(5, 3.5), (7, 3.5), (7, 7), (3.5, 7), (3.5, 5), (5, 5)],
    "study": corners((0, 5, 3.5, 7)),
}
SHELL = Envelope(
    [(0, 0), (9, 0), (10, 7), (0, 7)],
    entrance=((5, 7), (6, 7)),
    windows=[((1, 0), (4, 0)), ((6, 0), (8, 0)), ((0, 5.5), (0, 6.5))],
)
BOXES = {
    "a": corners((0, 0, 4, 3)),
    "b": corners((4, 0, 8, 3)),
    "c": corners((0, 3, 3, 7)),
    "d": corners((3, 3, 5, 7)),
    "e": corners((5, 3, 8, 7)),
}


def drawn(rings, *relations, envelope=None, upstairs=(), **keys):
    """Return the result of a brief that is read off some rooms."""
    placed = [PlacedRoom(n, r, type=TYPES.get(n)) for n, r in rings.items()]
    placed += [PlacedRoom(n, r, level=1) for n, r in dict(upstairs).items()]
    rooms = {
        r.id: Room(r.id, area=r.area, type=r.type, level=r.level, core=r.id == "stair")
        for r in reversed(placed)
    }
    rooms = list(rooms.values())[::-1]
    brief = Brief(rooms, relations, envelope, scale_areas=False, **keys)
    plan = with_doors(spell_out(brief), Plan(placed))
    return followed(brief, plan)


def followed(brief, start, **options):
    result = rw.solve(brief, start=start, time_limit=120, **options)
    assert (result.status, result.method) == ("solved", "follow"), result.conflict
    for plan in result.plans:
        assert not [unmet for unmet in rw.check(result.brief, plan) if unmet.must]
    return result


def changed(brief, name, /, **keys):
    rooms = [replace(r, **keys) if r.id == name else r for r in brief.rooms]
    return replace(brief, rooms=rooms)


def shape(result, name, level=0, plan=0):
    rooms = result.plans[plan].rooms
    room = next(r for r in rooms if (r.id, r.level) == (name, level))
    return shapely.Polygon(room.polygon, room.holes)


def moved(before, after):
    return {
        r.id
        for r in before.plans[0].rooms
        if r.id in {other.id for other in after.plans[0].rooms}
        if (shape(before, r.id, r.level) ^ shape(after, r.id, r.level)).area > 1e-4
    }


@pytest.fixture(scope="module")
def flat():
    return drawn(FLAT, Relation("hall", "bed"), envelope=SHELL)


@pytest.fixture(scope="module")
def boxes():
    return drawn(BOXES, Relation("a", "c"), Relation("b", "e"))


def test_an_unchanged_brief_gives_the_same_plan(flat):
    assert followed(flat.brief, flat).plans == flat.plans
    assert followed(flat.brief, flat.plans[0]).plans == flat.plans


@pytest.mark.parametrize("units", ["mm", "ft"])
def test_a_plan_in_other_units_comes_back_from_metres_as_it_was(units):
    room = PlacedRoom("a", corners((0, 0, 10 / 3, 2**0.5)))
    plan = scaled_plan(Plan([room]), 1 / metres_per(units))
    in_metres = scaled_plan(plan, metres_per(units))
    assert scaled_plan(in_metres, 1 / metres_per(units)) == plan


def test_an_unchanged_brief_leaves_a_plan_that_fits_its_outline_roughly(flat):
    def short(point):
        return max(point[0], 0.004), point[1]

    rooms = moved_plan(flat.plans[0], short).rooms
    plan = scaled_plan(replace(flat.plans[0], rooms=rooms), 1000)
    start = replace(flat, brief=converted(flat.brief, "m", "mm"), plans=(plan,))
    again = followed(start.brief, start).plans[0]
    assert [r.polygon for r in again.rooms] == [r.polygon for r in plan.rooms]


@pytest.mark.parametrize("whole", [True, False])
def test_an_area_is_followed_and_far_rooms_keep_their_furniture(flat, whole):
    brief = changed(flat.brief, "study", area=7.35)
    after = followed(brief, flat if whole else flat.plans[0])
    assert shape(after, "study").area == pytest.approx(7.35, rel=0.003)
    assert moved(flat, after).isdisjoint({"bed", "bath"})
    was, now = (
        [p for p in r.plans[0].furniture if p.room == "bed"] for r in (flat, after)
    )
    assert was == now != []
    was, now = ({d.rooms for d in r.plans[0].doors} for r in (flat, after))
    assert was == now


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from("abcde"), st.floats(0.85, 1.2)), max_size=4))
def test_rectangles_follow_any_run_of_drags(drags):
    result = drawn(BOXES, Relation("a", "c"), Relation("b", "e"))
    for name, factor in drags:
        area = shape(result, name).area * factor
        if not 0.75 < area / shapely.Polygon(BOXES[name]).area < 1.5:
            continue  # its doors would hold it
        result = followed(changed(result.brief, name, area=area), result)
        # It may stop a little short, where the others are at the ends of their ranges.
        assert shape(result, name).area == pytest.approx(area, rel=0.03)


def test_a_moved_outline_point_moves_only_the_rooms_at_it(flat):
    shell = replace(SHELL, outline=[(0, 0), (9, 0), (10.3, 7), (0, 7)])
    after = followed(replace(flat.brief, envelope=shell), flat)
    assert moved(flat, after) == {"bed", "bath"}


def test_a_new_corner_and_a_new_duct_are_cut_out(flat):
    outline = [(0, 0), (9, 0), (10, 7), (0.4, 7), (0, 6.6)]
    shell = replace(SHELL, outline=outline, ducts=[corners((8, 6.5, 8.5, 7))])
    after = followed(replace(flat.brief, envelope=shell), flat)
    assert moved(flat, after) == {"study", "bath"}


def test_a_moved_window_pushes_the_wall(flat):
    windows = [((2.2, 0), (5.2, 0)), *SHELL.windows[1:]]
    after = followed(
        replace(flat.brief, envelope=replace(SHELL, windows=windows)), flat
    )
    assert shape(after, "living").bounds[2] == pytest.approx(5.2, abs=0.01)


def test_the_plan_goes_along_with_a_turned_and_shifted_shell(flat):
    def move(point):
        x, y = turning(0.3)(point)
        return x + 40, y

    after = followed(replace(flat.brief, envelope=moved_envelope(SHELL, move)), flat)
    centre = move(shape(flat, "bed").centroid.coords[0])
    assert math.dist(centre, shape(after, "bed").centroid.coords[0]) < 0.01


def test_a_wall_slides_round_the_bends_of_a_curved_wing():
    def arc(radius, degrees):
        return [turning(math.radians(d))((radius, 0)) for d in degrees]

    def sector(*degrees):
        return [*arc(26, degrees), *arc(20, degrees[::-1])]

    rooms = {"a": sector(0, 5, 10), "b": sector(10, 15, 20), "c": sector(20, 25, 30)}
    result = drawn(rooms, envelope=Envelope(sector(*range(0, 31, 5))))
    for factor in (1.08, 0.92):
        area = shape(result, "a").area * factor
        after = followed(changed(result.brief, "a", area=area), result)
        assert shape(after, "a").area == pytest.approx(area, rel=0.005)


def test_a_core_stays_stacked():
    stair = corners((0, 0, 3, 4))
    below = {"stair": stair, "a": corners((3, 0, 8, 4))}
    above = {"stair": stair, "b": corners((3, 0, 6, 4)), "c": corners((6, 0, 8, 4))}
    result = drawn(below, upstairs=above)
    after = followed(changed(result.brief, "stair", area=14), result)
    assert shape(after, "stair").area == pytest.approx(14, rel=0.005)
    assert shape(after, "stair").equals(shape(after, "stair", level=1))


def test_the_flats_of_a_floor_follow_the_area_of_their_kind():
    def studio(group, west):
        boxes = {
            "entrance": (0, 4, 3, 6),
            "bathroom": (3, 4, 6, 6),
            "living_kitchen": (0, 0, 6, 4),
        }
        for kind, (a, b, c, d) in boxes.items():
            ring = corners((west + a, b, west + c, d))
            yield PlacedRoom(f"{group}.{kind}", ring, (), "Named", kind, group=group)

    rooms = [
        *studio("s-1", 0),
        *studio("t-1", 6),
        PlacedRoom("corridor-1", corners((0, 6, 12, 7.5)), type="corridor"),
        PlacedRoom("stair-1", corners((0, 7.5, 12, 9)), type="stair"),
    ]

    def floor(area):
        kinds = [
            rw.Flat(n, bedrooms=0, area=a, count=1) for n, a in zip("st", (area, 36))
        ]
        return Brief((), envelope=Envelope(corners((0, 0, 12, 9))), flats=kinds)

    after = followed(floor(38), followed(floor(36), Plan(rooms))).plans[0]
    own = [room for room in after.rooms if room.group == "s-1"]
    assert sum(room.area for room in own) == pytest.approx(38, rel=0.01)
    assert {room.name for room in own} == {"Named"}


def test_walls_stay_on_the_module():
    result = drawn(BOXES, module=0.5)
    after = followed(changed(result.brief, "d", area=10), result)
    assert shape(after, "d").area == pytest.approx(10, rel=0.1)


def test_net_areas_are_followed(boxes):
    brief = replace(changed(boxes.brief, "a", area=13.5), areas="net")
    after = followed(brief, boxes)
    assert after.plans[0].rooms[0].net_area == pytest.approx(13.5, rel=0.01)


def test_a_room_is_added_beside_its_partner(boxes):
    brief = replace(
        boxes.brief,
        rooms=[*boxes.brief.rooms, Room("f", area=4)],
        relations=[*boxes.brief.relations, Relation("f", "e")],
    )
    after = followed(brief, boxes)
    assert shape(after, "f").area == pytest.approx(4, rel=0.1)
    assert shape(after, "a").intersection(shape(boxes, "a")).area > 9


def test_a_room_is_removed_or_renamed(boxes):
    rooms = [room for room in boxes.brief.rooms if room.id != "d"]
    after = followed(replace(boxes.brief, rooms=rooms), boxes)
    assert [room.id for room in after.plans[0].rooms] == list("abce")
    after = followed(changed(boxes.brief, "d", id="z"), boxes)
    assert shape(after, "z").equals(shape(boxes, "d"))


@pytest.mark.parametrize("weight", [None, 1])
def test_a_new_relation_is_mended(boxes, weight):
    relations = [*boxes.brief.relations, Relation("c", "e", weight=weight)]
    after = followed(replace(boxes.brief, relations=relations), boxes)
    assert not after.plans[0].unmet


def test_a_start_in_other_units(boxes):
    after = followed(converted(boxes.brief, "m", "mm"), boxes)
    assert shape(after, "b").bounds == pytest.approx((4000, 0, 8000, 3000))


def test_another_briefs_plan_is_searched_anew_and_the_result_says_so(boxes):
    result = rw.solve(Brief([Room("x", area=9), Room("y", area=12)]), start=boxes)
    assert result.status == "solved" and result.method != "follow"
    assert "searched anew" in result.notes[-1]


def test_a_held_plan_stays_and_says_what_it_misses(flat):
    brief = changed(flat.brief, "bed", min_side=5.5, area=(10, 60))
    result = rw.solve(brief, start=flat, fresh=False)
    assert result.status != "solved" and result.method == "follow"
    assert shape(result, "bed").contains(shape(flat, "bed").centroid)
    assert result.conflict.message


def test_only_the_plan_that_cannot_follow_is_replaced():
    west, east = corners((0, 0, 3, 4)), corners((3, 0, 6, 4))
    one, other = drawn({"a": west, "b": east}), drawn({"a": east, "b": west})
    alien = Plan([PlacedRoom(name, ring) for name, ring in BOXES.items()][2:])
    start = replace(one, plans=(other.plans[0], alien, one.plans[0]))
    result = followed(one.brief, start)
    assert result.plans[::2] == start.plans[::2]
    assert "Plan 1 could not follow" in result.notes[-1]


def test_locked_rooms_stay_while_the_rest_is_searched(boxes):
    result = rw.solve(boxes.brief, start=boxes, lock="a", plans=2, time_limit=60)
    assert result.status == "solved" and len(result.plans) == 2
    for index in range(2):
        assert shape(result, "a", plan=index).equals(shape(boxes, "a"))
    held = followed(changed(boxes.brief, "e", area=13), boxes, lock=["a"], fresh=False)
    assert "e" in moved(boxes, held) and "a" not in moved(boxes, held)


def test_a_room_is_locked_by_its_label_in_any_case(boxes):
    named = followed(changed(boxes.brief, "a", name="Big Hall"), boxes)
    brief = changed(named.brief, "e", area=13)
    for lock in ("big hall", "A"):
        assert "a" not in moved(named, followed(brief, named, lock=lock, fresh=False))


def test_listed_furniture_stays_until_the_list_changes(flat):
    brief = changed(flat.brief, "living", furniture=("counter", "table"))
    first = followed(brief, flat)
    assert followed(brief, first.plans[0]).plans == first.plans
    fewer = followed(changed(brief, "living", furniture=("sofa",)), first.plans[0])
    kinds = {p.kind for p in fewer.plans[0].furniture if p.room == "living"}
    assert "sofa" in kinds and not kinds & {"counter", "table"}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"lock": ["z"]}, 'lock.*"z"'),
        ({"lock": "a", "start": None}, "Give a start"),
        ({"start": "plan.json"}, "a plan or a result"),
        ({"method": "magic"}, "magic"),
    ],
)
def test_bad_arguments(boxes, options, said):
    with pytest.raises(rw.BriefError, match=said):
        rw.solve(boxes.brief, **{"start": boxes, **options})


def test_the_command_starts_from_a_saved_result(boxes, tmp_path):
    start, brief, out = (str(tmp_path / f"{n}.json") for n in ("start", "brief", "out"))
    rw.write(boxes, start)
    rw.write(changed(boxes.brief, "a", area=13), brief)
    words = ["solve", brief, "--start", start, "--out", out]
    assert CliRunner().invoke(roomwright, words).exit_code == 0
    result = rw.read_result(out)
    assert result.method == "follow"
    assert shape(result, "a").area == pytest.approx(13, rel=0.005)
    refused = CliRunner().invoke(roomwright, [*words, "--start-plan", "4"])
    assert refused.exit_code == 2 and "no plan 4" in refused.output


@pytest.mark.parametrize("area", [13, 11])
def test_the_walls_of_a_given_core_do_not_slide(area):
    row = {"a": (0, 0, 4, 3), "b": (4, 0, 8, 3), "stair": (8, 0, 12, 3)}
    rings = {name: corners(box) for name, box in row.items()}
    shell = Envelope(corners((0, 0, 12, 3)), cores=[rings["stair"]])
    before = drawn(rings, envelope=shell)
    rooms = [Room("a", area=12), Room("b", area=area), Room("stair", type="stair")]
    brief = replace(before.brief, rooms=rooms)
    result = rw.solve(brief, start=before, fresh=False)
    _, b, stair = result.plans[0].rooms
    assert result.status == "solved" and b.area == pytest.approx(area, abs=0.01)
    assert set(stair.polygon) == set(rings["stair"])
