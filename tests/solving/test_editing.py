"""A plan that was changed by hand is read back, mended and furnished again."""

from dataclasses import replace

import ezdxf
import pytest
import rhino3dm
import shapely
from click.testing import CliRunner

import roomwright as rw
from roomwright.cli.commands.solve import command
from roomwright.geometry.doors import with_doors
from roomwright.model.conversion import converted
from roomwright.model.geometry import corners
from roomwright.model.outlines import Edited, Outline
from roomwright.model.plan import scaled_plan
from roomwright.model.spelling import spell_out

# Two storeys with a slanted gable; five rooms on either side of a corridor.
OUTLINE = ((0, 0), (20, 0), (22, 12), (0, 12))
BRIEF = rw.Brief(
    [
        rw.Room("stair", type="stair", core=True),
        rw.Room("lobby", type="entrance"),
        rw.Room("office", "Office", 8, "office", (17, 30)),
        rw.Room("studio", "Studio", 9, "office", (17, 30), level=1),
    ],
    envelope=rw.Envelope(OUTLINE, entrance=((5, 0), (7, 0))),
)


def cell(west, south, north):
    band = shapely.box(west, south, west + 4 if 0 <= west < 16 else 30, north)
    return band.intersection(shapely.Polygon(OUTLINE)).exterior.coords


def storey(level, names):
    cells = [cell(x, *row) for row in ((0, 5), (7, 12)) for x in range(0, 20, 4)]
    types = {"stair": "stair", "lobby": "entrance", "corridor": "corridor"}
    return [
        rw.PlacedRoom(name, ring, type=types.get(name, "office"), level=level)
        for name, ring in zip([*names, "corridor"], [*cells, cell(-1, 5, 7)])
    ]


@pytest.fixture(scope="module")
def result():
    rooms = storey(0, ["stair", "lobby", *BRIEF.rooms[2].copy_ids])
    rooms += storey(1, ["stair", *BRIEF.rooms[3].copy_ids])
    plan = with_doors(spell_out(BRIEF), rw.Plan(rooms))
    result = rw.solve(BRIEF, start=plan, fresh=False, time_limit=60)
    assert result.status == "solved"
    return replace(result, plans=result.plans * 2)


def shapes(plan):
    return {(r.id, r.level): shapely.Polygon(r.polygon, r.holes) for r in plan.rooms}


def moved(before, after):
    old, new = shapes(before), shapes(after)
    return {
        k[0] for k in old if k not in new or old[k].hausdorff_distance(new[k]) > 1e-4
    }


def change_3dm(path, name, move):
    model = rhino3dm.File3dm.Read(str(path))
    for item in list(model.Objects):
        about, curve = item.Attributes, item.Geometry
        facts = about.GetUserString("id"), about.GetUserString("plan")
        if facts == (name, "2") and isinstance(curve, rhino3dm.Curve):
            points = list(curve.TryGetPolyline())
            ring = move([(p.X, p.Y) for p in points])
            new = [rhino3dm.Point3d(x, y, points[0].Z) for x, y in ring]
            model.Objects.AddCurve(rhino3dm.PolylineCurve(new), about)
            model.Objects.Delete(about.Id)
            break
    model.Write(str(path), 7)


def change_dxf(path, name, move):
    drawing = ezdxf.readfile(path)
    for line in drawing.modelspace().query('LWPOLYLINE[layer=="A-AREA"]'):
        tags = line.get_xdata("ROOMWRIGHT")
        if (tags[0].value, tags[-1].value) == (name, 2):
            line.set_points(move(line.get_points("xy")), "xy")
    drawing.saveas(path)


def widened(by):
    def move(ring):
        east = max(x for x, _ in ring)
        return [(x + by * (x == east), y) for x, y in ring]

    return move


@pytest.mark.parametrize(
    ("suffix", "change"), [("3dm", change_3dm), ("dxf", change_dxf)]
)
def test_the_changed_plan_of_a_file_comes_back_whole(result, tmp_path, suffix, change):
    path, out = tmp_path / f"plans.{suffix}", tmp_path / "again.json"
    rw.write(result, path)
    rw.write(BRIEF, tmp_path / "brief.json")
    change(path, "studio-2", widened(0.25))
    line = [str(tmp_path / "brief.json"), "--start", str(path), "--out", str(out)]
    assert CliRunner().invoke(command, [*line, "--time-limit", "60"]).exit_code == 0
    again = rw.read_result(out)
    (plan,) = again.plans
    assert moved(result.plans[0], plan) == {"studio-2", "studio-3"}
    assert shapes(plan)["studio-2", 1].bounds == pytest.approx((8, 0, 12.25, 5))
    assert again.notes[0] == "Kept as drawn: studio-2."
    for fittings in (plan.windows, plan.furniture):
        assert {"studio-2", "studio-3", "office-1"} <= {x.room for x in fittings}
    assert rw.check(BRIEF, plan) == rw.check(BRIEF, result.plans[0])


def test_the_plan_of_a_file_that_has_lost_a_curve_is_the_one_taken(result, tmp_path):
    rw.write(result, path := tmp_path / "plans.dxf")
    drawing = ezdxf.readfile(path)
    for line in drawing.modelspace().query('LWPOLYLINE[layer=="A-AREA"]'):
        tags = line.get_xdata("ROOMWRIGHT")
        if (tags[0].value, tags[-1].value) == ("office-2", 2):
            drawing.modelspace().delete_entity(line)
    drawing.saveas(path)
    again = rw.solve(BRIEF, start=path, time_limit=60)
    assert again.notes[0] == "Not drawn, or drawn over, so placed anew: office-2."


def test_a_file_in_other_units_that_is_unchanged_gives_the_same_plan(result, tmp_path):
    plans = (scaled_plan(result.plans[0], 1000),)
    small = replace(result, brief=converted(BRIEF, "m", "mm"), plans=plans)
    rw.write(small, tmp_path / "plan.3dm")
    again = rw.solve(BRIEF, start=tmp_path / "plan.3dm", time_limit=60)
    assert (again.status, again.brief) == ("solved", BRIEF)
    assert not moved(result.plans[0], again.plans[0])


def edited(result, *more, known=True, **rings):
    """Go on from the plan's curves, of which those of level 0 may be replaced."""
    outlines = [
        Outline(ring, room.id, room.level)._replace(
            **({"id": room.id, "area": room.area, "type": room.type} if known else {})
        )
        for room in result.plans[0].rooms
        if (ring := rings.get(room.id.replace("-", "_"), room.polygon))
    ]
    return rw.solve(BRIEF, start=Edited([*outlines, *more]), time_limit=60)


@pytest.mark.parametrize("known", [True, False])
def test_a_moved_room_holds_and_its_neighbours_close_up(result, known):
    again = edited(result, known=known, office_5=corners((4.5, 7.02, 8.5, 12.02)))
    assert again.status == "solved"
    found = shapes(again.plans[0])
    assert found["office-5", 0].bounds == pytest.approx((4.5, 7, 8.5, 12))
    assert found["office-4", 0].bounds == pytest.approx((0, 7, 4.5, 12))
    assert moved(result.plans[0], again.plans[0]) == {
        "office-4",
        "office-5",
        "office-6",
    }


def test_a_room_holds_against_its_area_and_the_row_shares_the_loss(result):
    again = edited(result, office_4=corners((0, 7, 6.5, 12)))
    assert again.status == "solved"
    assert shapes(again.plans[0])["office-4", 0].area == pytest.approx(32.5)
    assert "32.5 m², above the greatest of 30 m². The drawing holds." in again.notes[1]


def test_a_new_curve_is_a_new_room(result):
    again = edited(result, Outline(corners((16, 7, 18, 9)), "Store", 0))
    (store,) = (room for room in again.plans[0].rooms if room.id == "Store")
    assert (again.status, store.type, store.area) == ("solved", "storage", 4)
    assert any("Store" in door.rooms for door in again.plans[0].doors)


def test_a_stair_that_is_changed_on_one_storey_is_changed_on_all(result):
    outlines = curves(result.plans[0])
    outlines[0] = outlines[0]._replace(points=corners((0, 0, 3.5, 5)))
    found = shapes(rw.solve(BRIEF, start=Edited(outlines), time_limit=60).plans[0])
    assert found["stair", 0].area == found["stair", 1].area == pytest.approx(17.5)


def test_a_neighbour_that_no_sliding_saves_holds_too(result):
    again = edited(result, office_5=corners((3, 7, 8, 12)))
    assert again.status == "solved"
    assert shapes(again.plans[0])["office-4", 0].area == pytest.approx(15)
    assert "15 m², below the least of 17 m². The drawing holds." in again.notes[1]


def test_a_neighbour_that_is_crushed_is_marked(result):
    again = edited(result, office_5=corners((2, 7, 8, 12)))
    assert again.status == "partial"
    assert again.plans[0].unmet[0].rooms == ("office-4",)


def test_a_stair_that_gives_way_does_so_on_every_storey(result):
    again = edited(result, lobby=corners((3.6, 0, 8, 5)))
    found = shapes(again.plans[0])
    assert again.status == "solved"
    assert found["stair", 0].bounds == found["stair", 1].bounds == (0, 0, 3.6, 5)


def curves(plan, *without):
    return [
        Outline(r.polygon, r.id, r.level, r.id, False, r.type, None, r.area)
        for r in plan.rooms
        if r.id not in without
    ]


@pytest.mark.parametrize("shell", [BRIEF.envelope, None])
@pytest.mark.parametrize("name", ["corridor", "office-2"])
def test_a_deleted_curve_comes_back_in_its_place(result, shell, name):
    brief = replace(BRIEF, envelope=shell, rectangular=False)
    again = rw.solve(brief, start=Edited(curves(result.plans[0], name)), time_limit=60)
    assert (again.status, again.brief.envelope) == ("solved", shell)
    was, now = (sorted(r.area for r in x.plans[0].rooms) for x in (result, again))
    assert now == pytest.approx(was, abs=0.5)


def test_names_are_swapped_between_storeys(result):
    swap = {"office-1": "studio-5", "studio-5": "office-1"}
    outlines = [
        x._replace(name=swap.get(x.id, x.id), renamed=x.id in swap)
        for x in curves(result.plans[0])
    ]
    again = rw.solve(BRIEF, start=Edited(outlines), time_limit=60)
    assert again.status == "solved"
    assert {("office-1", 1), ("studio-5", 0)} <= shapes(again.plans[0]).keys()


def test_rooms_without_an_envelope_may_leave_their_rectangle():
    brief = rw.Brief([rw.Room("a", area=12), rw.Room("b", area=12)])
    drawn = {"a": (0, 0, 4, 3), "b": (4.1, 0, 8, 5)}
    outlines = [Outline(corners(box), name) for name, box in drawn.items()]
    again = rw.solve(brief, start=Edited(outlines))
    assert again.status == "solved"
    assert shapes(again.plans[0])["b", 0].area == pytest.approx(19.5, abs=0.6)


@pytest.mark.parametrize(
    ("outline", "said"),
    [
        (Outline(corners((0, 0, 4, 4)), "cellar"), "none of the curves has the name"),
        (Outline(((0, 0), (4, 4), (4, 0), (0, 4)), "lobby"), '"lobby".* crosses'),
        (Outline(corners((0, 0, 4, 4)), "lobby", 7), "on level 7"),
    ],
)
def test_curves_that_are_no_plan_of_the_brief_are_refused(outline, said):
    with pytest.raises(rw.BriefError, match=said):
        rw.solve(BRIEF, start=Edited([outline]))


def test_rooms_whose_curves_are_deleted_are_found_round_the_others(result):
    outlines = curves(result.plans[0], "studio-2", "studio-3")
    seen = []
    again = rw.solve(
        BRIEF,
        start=Edited(outlines),
        plans=1,
        time_limit=60,
        on_progress=lambda progress: seen.append(progress.result.status),
        should_stop=lambda: "solved" in seen,
    )
    assert again.status == "solved"
    found, before = shapes(again.plans[0]), shapes(result.plans[0])
    found["corridor", 1] = found.pop(("corridor on level 1", 1))
    assert found.keys() == before.keys()
    for key in before.keys() - {("studio-2", 1), ("studio-3", 1)}:
        assert found[key].hausdorff_distance(before[key]) < 1e-3
