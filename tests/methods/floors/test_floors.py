"""Floors of flats, from the brief to the files."""

from dataclasses import replace

import pytest
import shapely

import roomwright as rw
from roomwright.geometry.floor import floors_of
from roomwright.methods.floors.assembly import assembled
from roomwright.methods.floors.divisions import Divisions
from roomwright.methods.floors.interiors import Interiors
from roomwright.methods.floors.plate import Plate, Shell
from roomwright.methods.floors.shafts import Shafts, gap_to
from roomwright.model.conversion import converted
from roomwright.model.flat_rooms import flats_in
from roomwright.model.flat_schedule import flat_lines, mix_lines, share_in_flats
from roomwright.model.geometry import corners
from roomwright.model.spelling import spell_out
from roomwright.quality.floor_flaws import passage_flaw
from roomwright.search.job import Job
from roomwright.search.shortlist import Shortlist

PAIR = [rw.Flat("A", 2, 75, count=2)]
MIX = [rw.Flat("1-bed", 1, 52, share=1), rw.Flat("2-bed", 2, 74, share=1)]
BLOCK = corners((0, 0, 16, 10.5))
LONG_SIDES = [((0, 0), (16, 0)), ((16, 10.5), (0, 10.5))]
ELL = [(0, 0), (40, 0), (40, 15), (15, 15), (15, 34), (0, 34)]


def floor(outline=BLOCK, flats=PAIR, envelope=None, **keys):
    shell = rw.Envelope(outline, **(envelope or {}))
    return rw.Brief(envelope=shell, flats=flats, **keys)


def solved(brief, **options):
    result = rw.solve(brief, plans=1, time_limit=240, **options)
    assert result.status == "solved", result.conflict.message
    return result


def musts(brief, plan):
    return [unmet for unmet in rw.check(brief, plan) if unmet.must]


def divided(brief, work=400):
    plate = Plate(spell_out(brief))
    divisions = Divisions(plate, 0)
    while divisions.work < work or not divisions.best():
        assert divisions.work < 20 * work
        divisions.step()
    return plate, divisions.best()


@pytest.fixture(scope="module")
def pair():
    return solved(floor(envelope={"facades": LONG_SIDES}, storeys=2))


def test_auto_gives_a_stair_and_furnished_flats(pair):
    plan = pair.plans[0]
    assert pair.method == "floors"
    assert sorted(flats_in(plan.rooms)) == ["A-1", "A-2"]
    assert sum(room.type == "stair" for room in plan.rooms) == 1
    assert sum(piece.kind == "bed" for piece in plan.furniture) == 4
    assert share_in_flats(plan) > 0.88
    assert not musts(pair.brief, plan)


def test_party_walls_get_no_windows(pair):
    flats = flat_lines(pair.brief, pair.plans[0])
    assert {side for flat in flats for side in flat.aspects} == {"north", "south"}


def test_a_bathroom_goes_to_its_shaft_and_an_equal_shell_is_mirrored():
    programme = spell_out(floor(corners((0, 0, 40, 15)), MIX))
    job = Job(programme, 1, 0, 240, Shortlist(programme, 1))
    interiors, ways = (
        Interiors(job, Plate(programme), {}),
        [shapely.box(0, 6.8, 40, 8.3)],
    )
    areas = []
    for west, shaft in ((4, (4, 5.9)), (20, (31, 5.9))):
        shell = Shell(1, shapely.box(west, 0, west + 11, 6.8), (74.8, 11, 11))
        plan = interiors.laid_out(shell, ways, [shaft])
        assert gap_to([shaft], plan) < 0.1
        areas.append([room.area for room in plan.rooms])
    assert areas[0] == pytest.approx(areas[1])


def test_a_greatest_width_holds_in_a_flat_whose_door_wall_runs_north():
    rooms = [
        rw.Room("hall", type="entrance", area=8),
        rw.Room("living", type="living", area=26),
        rw.Room("bed", type="bedroom", area=14, width=(None, 3.2)),
    ]
    kind = rw.Flat("A", area=48, count=2, rooms=rooms)
    programme = spell_out(floor(corners((0, 0, 15, 40)), [kind]))
    job = Job(programme, 1, 0, 240, Shortlist(programme, 1))
    shell = Shell(0, shapely.box(0, 0, 6, 8), (48, 14, 8))
    ways = [shapely.box(6, 0, 7.5, 40)]
    plan = Interiors(job, Plate(programme), {}).laid_out(shell, ways, [])
    (bed,) = (room for room in plan.rooms if room.id == "bed")
    west, _, east, _ = shapely.Polygon(bed.polygon).bounds
    assert east - west < 3.21


def test_a_row_of_flats_is_paired_off_at_the_dark_ends_of_its_party_walls():
    row = {n: shapely.box(7 * n, 0, 7 * n + 7, 7) for n in range(4)}
    shafts = Shafts(row, shapely.LineString([(0, 0), (28, 0)]))
    places = [pytest.approx(place) for n in row for place in shafts.of(n)]
    assert places == [(7, 6.1), (7, 6.1), (21, 6.1), (21, 6.1)]
    bath = rw.PlacedRoom("bath", corners((5, 3, 7, 5)), type="bathroom")
    shafts.add(0, rw.Plan([bath]))
    assert shafts.of(1) == [pytest.approx((7, 4))]


def test_a_saved_result_opens_and_checks(pair, tmp_path):
    rw.write(pair, tmp_path / "floor.json")
    again = rw.read_result(tmp_path / "floor.json")
    assert again.brief == pair.brief
    assert not musts(again.brief, again.plans[0])


@pytest.mark.parametrize(
    ("flat", "said"),
    [
        (rw.Flat("A", 3, 75, count=2), "has 2 bedrooms, not 3"),
        (rw.Flat("A", 2, 95, count=2), "below the least"),
        (rw.Flat("A", 2, 75, count=3), "2 flats of the kind A, not 3"),
        (rw.Flat("B", 2, 75, count=2), "is of no kind"),
    ],
)
def test_the_review_holds_flats_to_their_kind(pair, flat, said):
    missed = musts(replace(pair.brief, flats=[flat]), pair.plans[0])
    assert any(said in unmet.reason for unmet in missed)


def test_the_review_minds_dark_rooms(pair):
    blind = replace(pair.brief.envelope, facades=LONG_SIDES[:1])
    missed = musts(replace(pair.brief, envelope=blind), pair.plans[0])
    assert {unmet.kind for unmet in missed} == {"daylight"}


def test_storeys_repeat_with_flats_as_groups_and_zones(pair, tmp_path):
    rhino3dm, ifc = map(pytest.importorskip, ("rhino3dm", "ifcopenshell"))
    for name in ("floor.3dm", "floor.ifc"):
        rw.write(pair, tmp_path / name)
    model = rhino3dm.File3dm.Read(str(tmp_path / "floor.3dm"))
    assert len(model.Groups) == 4
    grouped = [o.Attributes for o in model.Objects if o.Attributes.GroupCount]
    assert {a.GetUserString("level") for a in grouped} == {"0", "1"}
    building = ifc.open(str(tmp_path / "floor.ifc"))
    assert len(building.by_type("IfcBuildingStorey")) == 2
    assert len(building.by_type("IfcZone")) == 4


def test_the_workbook_lists_flats_and_mix(pair, tmp_path):
    from openpyxl import load_workbook

    rw.write(pair, tmp_path / "floor.xlsx")
    book = load_workbook(tmp_path / "floor.xlsx")
    assert [row[1] for row in book["Flats"].values] == ["Flat", "A-1", "A-2"]
    assert list(book["Mix"].values)[1][:4] == (1, "A", 2, 2)


@pytest.mark.parametrize("suffix", ["svg", "html", "csv", "dxf"])
def test_other_formats_take_a_floor(pair, tmp_path, suffix):
    rw.write(pair, tmp_path / f"floor.{suffix}")
    assert "A-1" in (tmp_path / f"floor.{suffix}").read_text("utf-8", "replace")


@pytest.mark.parametrize(
    "brief",
    [
        floor(ELL, MIX),
        floor(corners((0, 0, 40, 15)), MIX, corridor_width=1.8),
        floor(corners((0, 0, 24, 20)), MIX, {"cores": [corners((9, 8, 15, 12))]}),
        floor(corners((0, 0, 18, 11)), rooms=[rw.Room("bikes", area=8)]),
    ],
)
def test_a_division_lacks_only_rooms(brief):
    plate, found = divided(brief)
    plan = assembled(plate, found[0], {})
    assert {unmet.kind for unmet in musts(brief, plan)} == {"unfinished"}
    shafts = [r.polygon for r in plan.rooms if r.type in ("stair", "lift")]
    for core in map(shapely.Polygon, brief.envelope.cores):
        assert core.equals(shapely.union_all([*map(shapely.Polygon, shafts)]))


BAR = corners((0, 0, 44, 16))
RING = corners((9, 9, 19, 17))


def best_division(brief):
    plate, found = divided(brief, work=200)
    plan = assembled(plate, found[0], {})
    assert {unmet.kind for unmet in musts(brief, plan)} == {"unfinished"}
    return plan, found[0].commons[0].shape


@pytest.mark.parametrize(
    ("outline", "line"),
    [(BAR, [(6, 6.5), (38, 9.5)]), (corners((0, 0, 28, 26)), [*RING, RING[0]])],
)
def test_nothing_is_added_to_a_drawn_corridor_that_serves_the_floor(outline, line):
    brief = floor(outline, MIX, {"corridors": [line]}, corridor_width=1.8)
    width = spell_out(brief).least_corridor
    drawn = shapely.LineString(line).buffer(
        width / 2, cap_style="flat", join_style="mitre"
    )
    assert best_division(brief)[1].symmetric_difference(drawn).area < 0.1


def test_a_drawn_corridor_is_led_on_to_a_wing_that_it_leaves_out():
    corridor = best_division(floor(ELL, MIX, {"corridors": [[(14, 7), (34, 7)]]}))[1]
    assert corridor.bounds[3] > 20


def test_a_drawn_corridor_may_end_in_a_core():
    drawn = {"corridors": [[(3, 8), (37, 8)]], "cores": [corners((0, 5, 5, 11))]}
    assert best_division(floor(BAR, MIX, drawn))[1].bounds[0] == pytest.approx(5)


def test_stairs_go_where_a_stated_dead_end_wants_them():
    line = {"corridors": [[(5, 8), (55, 8)]]}
    brief = floor(corners((0, 0, 60, 16)), MIX, line, escape={"dead_end": 4})
    plan, _ = best_division(brief)
    xs = [x for room in plan.rooms if room.type == "stair" for x, _ in room.polygon]
    assert min(xs) < 11 < 49 < max(xs)


def test_a_dead_end_begins_at_the_door_of_a_flat(pair):
    def missed(metres):
        limits = {"one_way_out": 1, "dead_end": metres}
        found = musts(replace(pair.brief, escape=limits), pair.plans[0])
        return [u.reason for u in found if "choice of ways" in u.reason]

    plan = pair.plans[0]
    doors = [
        shapely.LineString(d.segment) for d in plan.doors if "corridor-1" in d.rooms
    ]
    assert not missed(
        shapely.hausdorff_distance(doors, [[d] for d in doors]).max() + 0.5
    )
    assert missed(0.1)[0].startswith("Flat A-")


def test_deep_given_cores_each_get_a_lift_in_a_corner():
    cores = [corners((x, 8, x + 5, 14)) for x in (10, 35)]
    _, found = divided(floor(corners((0, 0, 50, 14)), MIX, {"cores": cores}))
    lifts = [c.shape.area for c in found[0].commons if c.type == "lift"]
    assert lifts == pytest.approx([1.8**2] * 2)


def test_a_slab_is_offered_several_kinds_of_access():
    plate, found = divided(floor(corners((0, 0, 44, 11)), MIX), work=900)
    assert {"several cores", "a corridor"} <= {division.access for division in found}
    several = next(d for d in found if d.access == "several cores")
    (storey,) = floors_of(plate.programme, assembled(plate, several, {}))
    assert passage_flaw(storey) < 0.3  # each landing counts as a way in


def test_a_flat_that_takes_no_rooms_changes_the_division(monkeypatch):
    lay_out, refused = Interiors.laid_out, []

    def choosy(self, shell, ways, wet):
        refused[:] = refused or [shell.shape]
        return (
            None if shell.shape.equals(refused[0]) else lay_out(self, shell, ways, wet)
        )

    monkeypatch.setattr(Interiors, "laid_out", choosy)
    for rooms in flats_in(solved(floor()).plans[0].rooms).values():
        flat = shapely.union_all([shapely.Polygon(r.polygon) for r in rooms])
        assert flat.symmetric_difference(refused[0]).area > 0.1


def test_unfinished_flats_are_never_called_solved(monkeypatch):
    monkeypatch.setattr(Interiors, "laid_out", lambda *_: None)
    seen = []
    result = rw.solve(
        floor(),
        time_limit=240,
        on_progress=lambda progress: seen.extend(progress.result.plans),
        should_stop=lambda: bool(seen),
    )
    assert result.status == "partial"
    assert "Flat A-1 has no rooms laid out." in map(str, result.plans[0].unmet)


def test_own_rooms_and_a_longest_walk_hold_in_millimetres():
    rooms = [
        rw.Room("hall", type="entrance", area=8),
        rw.Room("living", type="living", area=28),
        rw.Room("kitchen", type="kitchen", area=12),
        rw.Room("bed", type="bedroom", area=18),
        rw.Room("bath", type="bathroom", area=6),
    ]
    open_plan = [rw.Relation("kitchen", "living", "open")]
    kind = rw.Flat("A", area=75, count=2, rooms=rooms, relations=open_plan)
    brief = converted(floor(flats=[kind], max_travel=12), "m", "mm")
    plan = solved(brief).plans[0]
    assert {"A-2.kitchen", "A-2.living"} in [set(d.rooms) for d in plan.doors]
    assert mix_lines(brief, plan)[0].mean_area == pytest.approx(75e6, rel=0.1)
    assert musts(replace(brief, max_travel=2000), plan)


OWN = [
    rw.Room("hall", type="entrance", area=8),
    rw.Room("living", type="living_kitchen", area=40),
    rw.Room("bed", type="bedroom", area=20),
    rw.Room("bath", type="bathroom", area=7),
]


def test_rooms_may_be_both_near_and_apart_in_a_flat():
    asked = (
        rw.Relation("bed", "bath", "apart"),
        rw.Relation("bed", "bath", "near", max=20),
    )
    flats = [rw.Flat("A", area=75, count=2, rooms=OWN, relations=asked)]
    result = solved(floor(flats=flats))
    assert not any("scaled" in note for note in result.notes)
    living = [r.area for r in result.plans[0].rooms if r.id.endswith("living")]
    assert living == pytest.approx([40, 40], abs=4.05)


def test_the_rooms_of_a_flat_are_scaled_only_with_leave_and_a_note():
    large = [replace(room, area=1.4 * room.area) for room in OWN]
    brief = floor(flats=[rw.Flat("A", area=75, count=2, rooms=large)])
    result = solved(brief)
    assert "add up to 105 m², but it has 75 m²" in " ".join(result.notes)
    forbidden = replace(brief, scale_areas=False)
    assert "area" in {unmet.kind for unmet in musts(forbidden, result.plans[0])}
    assert "need at least 94.5 m²" in rw.solve(forbidden).conflict.message


def test_only_a_low_block_of_counted_flats_may_lack_lifts(pair):
    high = replace(pair.brief, storeys=4)
    for division in divided(high)[1]:
        assert "lift" in {common.type for common in division.commons}
    plan = solved(high).plans[0]
    rooms = [replace(r, type="storage") if r.type == "lift" else r for r in plan.rooms]
    walk_up = replace(plan, rooms=rooms)
    assert [str(unmet) for unmet in musts(high, walk_up)] == ["A stair has no lift."]
    assert not musts(pair.brief, walk_up)


def test_too_many_flats_are_explained_with_figures():
    result = rw.solve(floor(flats=[rw.Flat("A", 2, 75, count=4)]))
    assert result.status == "infeasible"
    assert "270 m²" in result.conflict.message
    assert "168 m²" in result.conflict.message


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: rw.Flat("A", 2, 75), "count"),
        (lambda: rw.Flat("A", 2, count=1), "area"),
        (lambda: rw.Flat("A", area=70, count=1), "bedrooms"),
        (lambda: floor(flats=PAIR * 2), "two kinds"),
        (lambda: floor(flats=[rw.Flat("A", 2, 75, share=0)]), "is 0"),
        (
            lambda: rw.solve(
                rw.Brief([rw.Room("a")], rectangular=False), method="floors"
            ),
            "no .flats",
        ),
        (lambda: rw.solve(rw.Brief(flats=PAIR)), "outline"),
        (lambda: rw.solve(floor(), method="exact"), "cannot take"),
    ],
)
def test_a_wrong_brief_says_what_is_wrong(make, said):
    with pytest.raises(rw.BriefError, match=said):
        make()


@pytest.mark.parametrize(
    "text",
    [
        "Flat,Bedrooms,Area,Share\nStudio,0,40,25%\n2 bed,2,76,75%\nTotal,,,100%",
        "Unit type;Size (m2);Mix %\nStudio;40;25\n2 bed;76,0;75",
    ],
)
def test_a_mix_is_read_from_a_sheet(tmp_path, text):
    (tmp_path / "mix.csv").write_text(text, "utf-8")
    assert rw.read_brief(tmp_path / "mix.csv").flats == (
        rw.Flat("Studio", 0, 40, share=25),
        rw.Flat("2 bed", 2, 76, share=75),
    )


def test_a_ward_with_beds_is_no_mix(tmp_path):
    (tmp_path / "rooms.csv").write_text("Name,Beds,Area,Count\nWard,4,40,2", "utf-8")
    assert rw.read_brief(tmp_path / "rooms.csv").rooms[0].count == 2
