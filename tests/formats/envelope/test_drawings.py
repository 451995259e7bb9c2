"""Envelopes from .3dm and DXF files, drawn as people draw them."""

import math
import sys

import pytest
import rhino3dm as r3
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, Polygon

from briefs_from_files import Reader
from roomwright.geometry.shapes import grown
from roomwright.model.geometry import edges

ROOMS = "Room,Area\nhall,20\nlab,60"
BOX = ((0, 0), (10, 0), (10, 8), (0, 8))


def loop(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


OUTLINE = loop(0, 0, 10, 8)


def rhino_file(folder, layers, scale=1, units="Meters", change=None):
    model = r3.File3dm()
    model.Settings.ModelUnitSystem = getattr(r3.UnitSystem, units)
    for name, curves in layers.items():
        attributes = r3.ObjectAttributes()
        attributes.LayerIndex = model.Layers.AddLayer(name, (0, 0, 0, 255))
        for curve in curves:
            if not isinstance(curve, list):
                model.Objects.Add(curve, attributes)
            elif (
                len(points := [r3.Point3d(x * scale, y * scale, 0) for x, y in curve])
                > 1
            ):
                model.Objects.AddCurve(r3.PolylineCurve(points), attributes)
            else:
                model.Objects.Add(r3.Point(points[0]), attributes)
    if change:
        change(model)
    model.Write(str(folder / "plan.3dm"), 7)
    return folder / "plan.3dm"


def dxf_file(folder, layers, scale=1, units="Meters", change=None):
    document = pytest.importorskip("ezdxf").new("R2000")
    document.units = {"Unset": 0, "Feet": 2, "Millimeters": 4, "Meters": 6}[units]
    for name, curves in layers.items():
        for curve in curves:
            points = [(x * scale, y * scale) for x, y in curve]
            space = document.modelspace()
            if len(points) > 1:
                space.add_lwpolyline(points, dxfattribs={"layer": name})
            else:
                space.add_point(points[0], dxfattribs={"layer": name})
    if change:
        change(document)
    document.saveas(folder / "plan.dxf")
    return folder / "plan.dxf"


@pytest.fixture(params=[rhino_file, dxf_file], ids=["3dm", "dxf"])
def draw(request, tmp_path):
    return lambda *layers, **options: request.param(tmp_path, *layers, **options)


def test_layers_give_every_part_in_the_files_units(read, draw):
    layers = {
        "A-Outline": [OUTLINE],
        "Courtyard": [loop(4, 3, 6, 5)],
        "A-GLAZ": [loop(1, -0.3, 3, 0), [(1, -0.15), (3, -0.15)]],
        "Front door": [[(10.2, 1), (10.2, 2)]],
        "Facade": [[(0, 8), (0, 0), (10, 0)]],
        "Shafts": [loop(9, 7, 10, 8)],
        "Columns": [loop(2, 2, 2.3, 2.3)],
        "Balcony": [loop(0, 8.3, 4, 10)],
        "Core": [loop(7, 5, 9, 7)],
        "Furniture": [loop(1, 1, 2, 2)],
    }
    brief = read(ROOMS, draw(layers, scale=1000, units="Millimeters"))
    envelope = brief.envelope
    assert (brief.units, envelope.outline) == ("m", BOX)
    assert envelope.holes == (((4, 3), (6, 3), (6, 5), (4, 5)),)
    assert envelope.windows == (((1, 0), (3, 0)),)
    assert envelope.entrance == ((10, 1), (10, 2))
    assert envelope.cores == (((7, 5), (9, 5), (9, 7), (7, 7)),)
    assert envelope.facades == (((0, 0), (10, 0)), ((0, 8), (0, 0)))
    assert [len(x) for x in (envelope.ducts, envelope.columns, envelope.outdoor)] == [
        1,
        1,
        1,
    ]
    assert 'layers not used: "Furniture"' in read.notes


MENDED = {
    "gap at a corner": (
        [[(0, 0), (10, 0), (10, 8), (0, 8), (0, 0.04)]],
        "gap is closed at (0, 0",
    ),
    "gap in a wall": (
        [[(5, 0), (10, 0), (10, 8), (0, 8), (0, 0), (4.9, 0)]],
        "gap is closed",
    ),
    "short of a wall": (
        [[(-0.1, 0), (10, 0), (10, 8), (0, 8), (0, 0.1)]],
        "gap is closed",
    ),
    "overshoot": ([[(-0.05, 0), (10, 0), (10, 8), (0, 8), (0, -0.05)]], "loose end"),
    "doubled": ([OUTLINE, OUTLINE[::-1]], "doubled curve"),
    "doubled lines": ([*map(list, edges(BOX)), [(2, 0), (7, 0)]], "4 corners"),
    "two faces": ([loop(-0.3, -0.3, 10.3, 8.3), OUTLINE], "inner one is used"),
    "spike": ([[(0, 0), (10, 0), (12, 0), *OUTLINE[1:]]], "ran back over itself"),
    "partition": ([*map(list, edges(BOX)), [(4, 0), (4, 8)]], "4 corners"),
}


@pytest.mark.parametrize("fault", MENDED)
def test_small_faults_are_mended_and_named(read, draw, fault):
    curves, note = MENDED[fault]
    envelope = read(ROOMS, draw({"Outline": curves})).envelope
    assert (envelope.outline, envelope.holes) == (BOX, ())
    assert note in read.notes


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ({"Outline": [list(BOX)]}, "open between (0, 0) and (0, 8)"),
        (
            {"Outline": [[(0, 0), (10, 8), (10, 0), (0, 8), (0, 0)]]},
            "crosses itself at (5, 4)",
        ),
        (
            {"Outline": [OUTLINE], "Entrance": [[(4, 4), (5, 4)]]},
            "curve at (4, 4) does not run",
        ),
        ({"A": [OUTLINE], "B": [[(0, 0), (1, 1)]]}, '--read-as "A=outline"'),
        ({}, "no outline"),
    ],
)
def test_a_wrong_drawing_is_pointed_at(read, draw, layers, message):
    assert message in read.refusal(ROOMS, draw(layers))


def test_one_of_several_outlines_is_chosen(read, draw):
    layers = {"Outline": [loop(20, 0, 25, 5), OUTLINE], "Windows": [[(21, 0), (22, 0)]]}
    assert "1 of 80 m² at (5, 4), 2 of 25 m²" in read.refusal(ROOMS, draw(layers))
    envelope = read(ROOMS, draw(layers), only=1).envelope
    assert (envelope.outline, envelope.windows) == (BOX, ())


def test_layers_with_other_names(read, draw):
    path = draw({"L1": [OUTLINE], "L2": [[(5, 0.1)]]})
    envelope = read(ROOMS, path, read_as={"l1": "outline", "L2": "entrance"}).envelope
    assert envelope.entrance == ((4.5, 0), (5.5, 0))


def test_units_that_are_missing_or_absurd(read, draw):
    assert (
        read(ROOMS, draw({"x": [OUTLINE]}, scale=1000, units="Unset")).envelope.outline
        == BOX
    )
    assert "states no units" in read.notes
    tiny = draw({"x": [OUTLINE]}, units="Millimeters")
    assert "--units m gives 10 × 8 m" in read.refusal("Room\nlab", tiny)
    assert read(ROOMS, tiny).envelope.outline == BOX
    assert "drawn in m, as the rooms suggest" in read.warnings
    assert read(ROOMS, tiny, units="m").envelope.outline == BOX


def test_a_drawing_in_feet(read, draw):
    path = draw({"Outline": [OUTLINE]}, units="Feet")
    assert (read(ROOMS, path).units, read(ROOMS, path).envelope.outline) == ("ft", BOX)
    assert read("Room,Area (m²)\na,7", path).envelope.outline[1] == (3.048, 0)


def test_a_rhino_curve_is_followed(read):
    circle = r3.Circle(r3.Point3d(0, 0, 0), 5).ToNurbsCurve()
    outline = read(
        ROOMS, rhino_file(read.folder, {"Outline": [circle]})
    ).envelope.outline
    assert Polygon(outline).area == pytest.approx(25 * math.pi, rel=0.01)
    assert "a curve is followed" in read.notes


def test_a_rhino_solid_gives_its_footprint(read):
    solid = r3.Brep.CreateFromBoundingBox(r3.BoundingBox(0, 0, 0, 10, 8, 3))
    assert (
        read(ROOMS, rhino_file(read.folder, {"Outline": [solid]})).envelope.outline
        == BOX
    )


def test_rhino_blocks_are_exploded(read):
    def place_window(model):
        line = r3.LineCurve(r3.Point3d(0, 0, 0), r3.Point3d(2, 0, 0))
        index = model.InstanceDefinitions.Add(
            "w", "", "", "", r3.Point3d(0, 0, 0), (line,), (r3.ObjectAttributes(),)
        )
        attributes = r3.ObjectAttributes()
        attributes.LayerIndex = 2
        move = r3.Transform.Translation(3, 8, 0)
        model.Objects.AddInstanceObject(
            r3.InstanceReference(model.InstanceDefinitions[index].Id, move), attributes
        )

    path = rhino_file(
        read.folder,
        {"Default": [], "Outline": [OUTLINE], "Windows": []},
        change=place_window,
    )
    assert read(ROOMS, path).envelope.windows == (((5, 8), (3, 8)),)


def test_dxf_bulges_blocks_and_frozen_layers(read):
    def add(document):
        space = document.modelspace()
        points = [(0, 0, 0), (10, 0, 1), (10, 8, 0), (0, 8, 0)]
        space.add_lwpolyline(
            points, format="xyb", close=True, dxfattribs={"layer": "Outline"}
        )
        document.blocks.new("w").add_line((0, 0), (2, 0))
        space.add_blockref("w", (0, 1), dxfattribs={"layer": "Windows", "rotation": 90})
        document.layers.add("Old outline").freeze()

    envelope = read(
        ROOMS, dxf_file(read.folder, {"Old outline": [loop(30, 0, 40, 5)]}, change=add)
    ).envelope
    assert Polygon(envelope.outline).area == pytest.approx(80 + 8 * math.pi, rel=0.005)
    assert envelope.windows == (((0, 3), (0, 1)),)


def test_blocks_that_multiply_are_refused_unexploded(read):
    def nest(document):
        for n in range(12):
            block = document.blocks.new(f"b{n}")
            for _ in range(10):
                block.add_blockref(f"b{n + 1}", (0, 0))
        document.modelspace().add_blockref("b0", (0, 0))

    assert "over the limit of 500,000 objects" in read.refusal(
        dxf_file(read.folder, {}, change=nest)
    )


def test_rooms_without_an_outline_are_a_sketch(read):
    def name(model):
        for text, x in (("Lab", 2), ("Hall", 7)):
            model.Objects.AddTextDot(text, r3.Point3d(x, 2, 0))

    path = rhino_file(
        read.folder, {"Default": [loop(0, 0, 5, 4), loop(5.05, 0, 9, 4)]}, change=name
    )
    assert read(path).arrangement == (("Lab", "Hall"),)
    brief = read(path, "Room,Area\nhall,30\nlab,")
    assert brief.arrangement == (("lab", "hall"),)
    assert [room.area for room in brief.rooms] == pytest.approx([30, 20], abs=0.3)
    assert 'Did you mean "halls"' in read.refusal(path, "Room\nhalls\nlab")


@pytest.mark.parametrize(
    ("suffix", "library"), [(".dxf", "ezdxf"), (".ifc", "ifcopenshell")]
)
def test_a_missing_library_is_named(read, monkeypatch, suffix, library):
    monkeypatch.setitem(sys.modules, library, None)
    assert f"pip install {library}" in read.refusal(read.file(f"a{suffix}", "x"))


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.floats(0, 6.28), st.randoms(use_true_random=False))
def test_loose_lines_with_gaps_close_at_any_angle(tmp_path_factory, angle, random):
    def turned(x, y):
        return 5e5 + x * math.cos(angle) - y * math.sin(angle), x * math.sin(
            angle
        ) + y * math.cos(angle)

    def drawn(start, end):
        shares = random.uniform(-0.01, 0.01), 1 + random.uniform(-0.01, 0.01)
        return [turned(*(a + (b - a) * t for a, b in zip(start, end))) for t in shares]

    read = Reader(tmp_path_factory.getbasetemp())
    lines = [
        drawn(*side) for side in edges([(0, 0), (9, 0), (9, 4), (5, 4), (5, 8), (0, 8)])
    ]
    random.shuffle(lines)
    outline = read(ROOMS, rhino_file(read.folder, {"Outline": lines})).envelope.outline
    assert (len(outline), Polygon(outline).area) == (6, pytest.approx(56, abs=0.01))


def test_each_likely_unit_is_offered_with_its_size(read, draw):
    path = draw({"Outline": [loop(0, 0, 600, 300)]}, units="Millimeters")
    refusal = read.refusal("Room\nlab", path)
    assert "--units cm gives 6 × 3 m" in refusal
    assert "--units in gives 50 × 25 ft (15.24 × 7.62 m)" in refusal


def test_the_body_of_a_wall_is_not_the_floor(read, draw):
    inner = [(3, 0), (0, 0), (0, 8), (10, 8), (10, 0), (4, 0)]
    outer = [(4, -0.4), (10.4, -0.4), (10.4, 8.4), (-0.4, 8.4), (-0.4, -0.4), (3, -0.4)]
    for layer in ("Outline", "x"):
        envelope = read(ROOMS, draw({layer: [[*inner, *outer, inner[0]]]})).envelope
        assert Polygon(envelope.outline).area == pytest.approx(80, abs=0.05)
        assert sorted(x for x, _ in envelope.entrance) == pytest.approx(
            [3, 4], abs=0.02
        )


def test_loops_that_are_not_the_listed_rooms_are_no_sketch(read):
    layers = {"Plan": [OUTLINE, loop(10, 0, 14, 4), loop(0, 8, 5, 11)]}
    assert '--read-as "Plan=outline"' in read.refusal(
        ROOMS, rhino_file(read.folder, layers)
    )


def test_labelled_loops_in_a_dxf_are_a_sketch_among_furniture_and_a_frame(read):
    def name(document):
        for text, x in (("Lab\\P20 m²", 1.5), ("Hall", 7), ("Sheet 1", 20)):
            document.modelspace().add_mtext(text, dxfattribs={"insert": (x, 1.5)})

    layers = {
        "Room outlines": [loop(0, 0, 5, 4), loop(5.1, 0, 9, 4)],
        "Furniture": [loop(1, 1, 2, 2)],
        "0": [loop(-9, -9, 25, 20), loop(7.5, 2, 8.5, 3)],
    }
    assert read(dxf_file(read.folder, layers, change=name)).arrangement == (
        ("Lab", "Hall"),
    )


def test_linework_whose_mitres_cross_gives_a_valid_floor(read):
    tangle = [(6.98, 7.35), (7.4, 5.42), (1.02, 5.88), (8.32, 3), (4.75, 3.3)]
    tangle += [(4.37, 7.9), (3.62, 5.38), (6.98, 7.35)]
    lines = LineString(tangle).buffer(0.005, cap_style="square")
    for space in map(Polygon, lines.interiors):
        assert grown(grown(space, 0.005), 0.5).is_valid
    path = rhino_file(read.folder, {"Walls": [tangle]})
    assert Polygon(read(ROOMS, path).envelope.outline).is_valid
