"""The components that state a brief, each run from its .ghuser file."""

import dataclasses
import sys

import pytest
import rhino3dm as r3

import roomwright as rw
from roomwright.grasshopper.catalogue import components
from standin import rhino
from standin.fixtures import box, drawn_result


def run(canvas, key, /, **inputs):
    component = canvas.place(key, **inputs)
    canvas.settle()
    return component


@pytest.mark.parametrize("key", components())
def test_a_component_just_placed_asks_for_its_first_input_and_no_more(canvas, key):
    component = run(canvas, key)
    asking = ("Warning", f'Connect something to "{components()[key].inputs[0].name}".')
    assert component.messages == ([] if key.endswith("_options") else [asking])


@pytest.mark.parametrize("key", ["room", "pick_plan"])
def test_showing_standard_output_shifts_no_output(canvas, key):
    inputs = {"room": {"name": "a"}, "pick_plan": {"result": drawn_result()}}[key]
    plain, printing = (canvas.place(key, **inputs) for _ in range(2))
    printing.show_out()
    canvas.settle()
    for port in plain.Params.Output:
        assert printing[port.name].items == port.items != []


@pytest.mark.parametrize("key", components())
def test_without_the_library_a_component_says_how_to_install(canvas, key, monkeypatch):
    component = canvas.place(key)
    monkeypatch.setitem(sys.modules, "roomwright", None)
    canvas.solve()
    assert "install.py" in component.said("Error")


def test_a_component_from_another_release_works_as_far_as_it_can(canvas):
    from roomwright import grasshopper

    room = canvas.place("room", name="hall", area=9)
    assert grasshopper.run("room", room, {"name": "hall"}) == [rw.Room("hall")]
    assert grasshopper.run("room", room, {"name": "hall", "height": 3}) is None
    assert grasshopper.run("staircase", room, {}) is None
    assert room.said("Error").count("newer than the installed") == 2


def test_every_key_of_a_room_has_a_port(canvas):
    same = {
        "through": True,
        "max_ratio": 2,
        "daylight": True,
    }
    same |= {
        "duct": False,
        "group": "A",
        "level": 2,
        "core": True,
        "min_side": 2,
        "duct_distance": 1.5,
        "people": 2,
        "outside_door": True,
        "storeys": 2,
    }
    typed = {
        "width": (rhino.Interval(3, 4.5), (3, 4.5)),
        "depth": ("min 2500 mm", (2.5, None)),
        "aspect": ("0.5 to 2", (0.5, 2)),
        "size": (r3.Vector3d(3, 4, 0), (3, 4)),
        "faces": ("S, west", ("south", "west")),
        "not_faces": ("north", ("north",)),
        "furniture": ("Bed, desk", ("bed", "desk")),
        "at": (r3.Point3d(1, 2, 3), (1, 2)),
    }
    own = {"id": "bed", "name": "Bed", "area": 12, "type": "bedroom", "count": 1}
    later = {"polygon"}
    assert {*own, *same, *typed, *later} == {
        x.name for x in dataclasses.fields(rw.Room)
    }
    ports = {**same, **{key: x for key, (x, _) in typed.items()}, "label": "Bed"}
    options = canvas.place("room_options", **ports)["options"]
    room = run(
        canvas, "room", name=" bed ", area=12, room_type="bedroom", options=options
    )
    assert room.one("room") == rw.Room(
        **own, **same, **{key: x for key, (_, x) in typed.items()}
    )


def test_ordinary_panels_match_line_by_line_with_each_other_and_with_lists(canvas):
    options = canvas.place("room_options", daylight="no\r\n\r\nyes", level="1")
    names = "hall\r\nwc\r\nbed\r\n"
    rooms = canvas.place(
        "room", name=names, area=[8, 2, 12], count="1\n2", options=options["options"]
    )
    pairs = run(canvas, "relation", a="hall", b="wc\nbed\n", weight="\n2")
    assert [
        (r.id, r.area, r.count, r.daylight, r.level) for r in rooms["room"].items
    ] == [
        ("hall", 8, 1, False, 1),
        ("wc", 2, 2, None, 1),
        ("bed", 12, 2, True, 1),
    ]
    assert rooms.messages == [("Remark", '"count" has 2 of 3; its last repeats.')]
    assert pairs["relation"].items == [
        rw.Relation("hall", "wc"),
        rw.Relation("hall", "bed", weight=2),
    ]


def test_near_takes_its_longest_walk_from_max_gap(canvas):
    near = run(canvas, "relation", a="a", b="b", kind="near", max_gap="1500 cm")
    assert near.one("relation") == rw.Relation("a", "b", "near", max=15)


@pytest.mark.parametrize(
    "corners", [box(100, 100, 900, 700), [(0, 0), (-168, 576), (600, 800), (768, 224)]]
)
def test_a_rectangle_drawn_in_rhino_is_a_size_in_the_documents_units(
    canvas, document, corners
):
    document.ModelUnitSystem, drawn = rhino.UNITS["cm"], rhino.closed(*corners)
    options = canvas.place("room_options", size=drawn, units="m")
    room = canvas.place("room", name="a", options=options["options"])
    group = canvas.place("group", name="A", rooms="a", max_size=drawn)
    lot = canvas.place("brief_options", lot=drawn)
    brief = run(canvas, "brief", rooms="a", options=lot["options"]).one("brief")
    sizes = room.one("room").size, group.one("group").max_size, brief.lot
    assert sizes == ((800, 600),) * 3


@pytest.mark.parametrize(
    "table",
    [
        "Room\tArea\r\nliving room\t28\r\nbed 1\t12,5\r\n",
        ["Room, Area (m2)", "living room, 28", "bed 1, 12.5"],
        "living room 28\nbed 1  12.5 m2",
        "room area\nliving room 28\n\nbed 1 12,5",
    ],
)
def test_a_table_is_read_however_it_got_into_the_panel(canvas, document, table):
    document.ModelUnitSystem = rhino.UNITS["cm"]
    outline = rhino.closed(*box(0, 0, 800, 500))
    read = run(canvas, "room_table", table=table, outline=outline)
    brief = read.one("brief")
    assert [(room.id, room.type, room.area) for room in brief.rooms] == [
        ("living room", "living", 28e4),
        ("bed 1", "bedroom", 12.5e4),
    ]
    assert brief.envelope.outline == tuple(box(0, 0, 800, 500))
    assert "table: " in read["notes"].items[0] and ".csv" not in str(
        read["notes"].items
    )


@pytest.mark.parametrize(
    ("units", "area", "expected"),
    [
        ("mm", 12.0, 12e6),
        ("mm", 12e6, 12e6),
        ("cm", "10 to 14", (1e5, 1.4e5)),
        ("in", 100, 14400),
        ("ft", "9.290304 m2", 100),
    ],
)
def test_areas_are_read_as_designers_mean_them(canvas, document, units, area, expected):
    document.ModelUnitSystem = rhino.UNITS[units]
    room = run(canvas, "room", name="bed", area=area).one("room")
    assert room.area == pytest.approx(expected)


def test_lists_make_rooms_that_a_panel_can_show(canvas):
    rooms = run(canvas, "room", name=["hall", "bed"], area=[8, "10-14"], count=[1, 2])
    assert list(map(str, rooms["room"].items)) == [
        "Room hall: area 8 m²",
        "Room bed: count 2, area 10 m² to 14 m²",
    ]
    assert "99" in str(dataclasses.replace(rooms["room"].items[0], area=99))


@pytest.mark.parametrize(
    ("key", "inputs", "words"),
    [
        ("room", {"name": "a", "area": "big"}, 'room "a": area: "big" is not an area'),
        ("room", {"name": "a\n\nb", "area": [1, 2, 3]}, "line 2 has an area, but no"),
        ("room", {"name": "a", "count": "2.5"}, 'room "a": count'),
        ("room", {"name": "a", "options": "lit"}, "takes what Room Options gives"),
        ("group", {"name": "A\nB", "rooms": "a"}, "turn Multiline Data off"),
        ("lot", {"size": rhino.closed((0, 0), (9, 0), (8, 6), (0, 6))}, "not a rect"),
        ("relation", {"a": "a\n\nb", "b": "c\nd\ne"}, '"d" stands beside a blank'),
        ("room_table", {"table": "Room,Area\nhall,8\nbed,big"}, "table: "),
        ("room", {"name": "a", "area": -3}, "above zero"),
        ("room", {"name": "a", "area": float("nan")}, "not an area"),
        (
            "relation",
            {"a": "a", "b": "b", "kind": "adjecent"},
            'Did you mean "adjacent"',
        ),
        (
            "matrix",
            {"matrix": "hall, bd", "rooms": ["hall", "bed"]},
            'Did you mean "bed"',
        ),
        ("matrix", {"matrix": "a, b", "read_as": "X apart"}, 'like "X = apart"'),
        ("brief", {"rooms": ["a", "a"]}, "two rooms have the id"),
        ("brief", {"rooms": "a", "relations": "a-b"}, "takes what Relation or"),
        ("envelope", {"outline": rhino.polyline(*box(0, 0, 4, 3))}, "open at (0, 3)"),
        ("sketch", {"points": "0,0 4;3"}, "two or more points"),
        ("read_brief", {"files": "rooms.csv"}, "save the definition"),
        ("solve", {"brief": "hall 8"}, "put Room Table between"),
        ("solve", {"brief": 3}, "Room Table or Brief gives"),
        ("solve", {"brief": rw.Brief([rw.Room("a")]), "method": "x"}, "unknown method"),
    ],
)
def test_bad_input_is_a_message_on_the_component(canvas, key, inputs, words):
    component = run(canvas, key, **inputs)
    assert words in component.said("Error")
    assert not any(item for port in component.Params.Output for item in port.items)


def test_a_document_in_other_units_is_told_what_to_do(canvas, document):
    document.ModelUnitSystem = "Kilometers"
    assert "Document Properties" in run(canvas, "room", name="a").said("Error")


def test_a_failed_room_or_envelope_holds_the_brief_back(canvas):
    rooms = canvas.place("room", name=["a", "b"], area=[9, "?"])
    without_room = canvas.place("brief", rooms=rooms["room"])
    envelope = canvas.place("envelope")
    without_envelope = run(canvas, "brief", rooms="a", envelope=envelope["envelope"])
    options = canvas.place("brief_options", lot="big")
    without_options = run(canvas, "brief", rooms="a", options=options["options"])
    assert without_room.one("brief") is without_envelope.one("brief") is None
    assert without_options.one("brief") is None
    assert "empty item" in without_room.said("Warning")


@pytest.mark.parametrize(
    "matrix",
    [
        "\thall\tbed\twc\r\nhall\t\t1\t1\r\nbed\t\t\t-1\r\nwc",
        ["0 1 1", "1 0 -1", "1 -1 0"],
        {(0,): [0, 1, 1], (1,): [1, 0, -1], (2,): [1, -1, 0]},
        ["hall, bed", "hall, wc", "bed, wc, apart"],
    ],
)
def test_a_matrix_and_a_relation_meet_in_one_brief(canvas, matrix):
    rooms = canvas.place("room", name=["hall", "bed", "wc"])["room"]
    read = canvas.place("matrix", matrix=matrix, rooms=rooms)
    gap = canvas.place("relation", a="bed", b=rw.Room("wc"), max_gap="300 cm", weight=2)
    brief = run(
        canvas, "brief", rooms=rooms, relations=[read["relations"], gap["relation"]]
    )
    assert list(map(str, brief.one("brief").relations)) == [
        "hall – bed: adjacent, must",
        "hall – wc: adjacent, must",
        "bed – wc: apart, must",
        "bed – wc: distance, wish, weight 2, max 3 m",
    ]


def test_every_key_of_a_brief_has_a_port(canvas):
    same = {
        "name": "Flats",
        "door_width": 0.8,
        "area_tolerance": 0.2,
        "rectangular": False,
    }
    same |= {"storey_height": 2.8, "wall_thickness": 0.2, "north": 30, "module": 1.2}
    rooms = [rw.Room("a", group="A"), rw.Room("b")]
    typed = {"lot": "20 x 15", "groups": "A: 12 x 9", "arrangement": "a a\nb -"}
    same |= {"corridor_width": 1.8, "max_travel": 30, "areas": "net"}
    same |= {"scale_areas": False, "use": "clinic"}
    typed["furniture"] = "wheelchair\nsofa: 240 cm x 1"
    typed["escape"] = "Dead end: 600 cm\none_way_out: 49"
    options = canvas.place("brief_options", **same, **typed)["options"]
    assert run(canvas, "brief", rooms=rooms, options=options).one("brief") == rw.Brief(
        rooms,
        furniture=["wheelchair", {"sofa": [2.4, 1]}],
        lot=(20, 15),
        escape={"dead_end": 6, "one_way_out": 49},
        groups=[rw.Group("A", (12, 9))],
        arrangement=[["a", "a"], ["b", None]],
        **same,
    )
    keys = {field.name for field in dataclasses.fields(rw.Brief)}
    assert keys - {*same, *typed, "levels"} == {
        "rooms",
        "relations",
        "envelope",
        "source",
        "units",
        "flats",  # these two: below
        "storeys",
    }


def test_kinds_of_flat_go_in_with_the_rooms(canvas):
    kind = canvas.place("flat_kind", bedrooms=0, area="40 m2", share="30 %")["flat"]
    options = canvas.place("brief_options", storeys=5)["options"]
    shell = rw.Envelope([(0, 0), (20, 0), (20, 12), (0, 12)])
    brief = run(canvas, "brief", rooms=kind, envelope=shell, options=options)
    flats = [rw.Flat("studio", 0, 40, share=30)]
    assert brief.one("brief") == rw.Brief(flats=flats, envelope=shell, storeys=5)


def test_a_stack_of_outlines_makes_kinds_of_flat_a_block(canvas):
    kind = canvas.place("flat_kind", bedrooms=1, area=50, count=3, balcony="6 m2")
    stack = [
        rhino.closed(*box(0, 0, x, 11), z=3 * n) for n, x in enumerate((18, 18, 12))
    ]
    brief = run(canvas, "brief", rooms=kind["flat"], levels=stack).one("brief")
    assert (brief.flats[0].balcony, brief.storeys, len(brief.levels)) == (6, 3, 3)


def test_an_envelope_joins_pieces_within_the_tolerance(canvas, document):
    document.ModelAbsoluteTolerance = 0.01
    pieces = [
        rhino.polyline((0, 0), (4, 0), (9, 0), (9, 6), z=3),
        rhino.polyline((0, 0.005), (0, 6), (9, 6.005), z=3),
    ]
    envelope = run(
        canvas,
        "envelope",
        outline=pieces,
        entrance=rhino.polyline((1, 0), (2, 0)),
        windows=rhino.polyline((8, 6), (9, 6), (9, 5)),
        columns=rhino.Curve(r3.Circle(r3.Point3d(4, 3, 0), 0.2).ToNurbsCurve()),
        ducts=[],
        cores=rhino.closed(*box(5, 1, 8, 4)),
    )
    assert envelope.one("envelope").outline == tuple(box(0, 0, 9, 6))
    assert (
        str(envelope.one("envelope"))
        == "Envelope: 54.0 m², an entrance, 2 windows, 1 column, 1 core"
    )
    assert envelope.one("origin").Z == 3
    ports = {port.name for port in components()["envelope"].inputs}
    ports |= {"corridors", "walls", "exits"}
    assert ports == {field.name for field in dataclasses.fields(rw.Envelope)}
    assert "curved side" in envelope.said("Remark") and "ducts" in envelope.said(
        "Warning"
    )


def test_a_file_is_converted_added_to_and_read_again_once_saved(
    canvas, document, tmp_path
):
    document.ModelUnitSystem = rhino.UNITS["mm"]
    canvas.FilePath, file = str(tmp_path / "house.gh"), tmp_path / "pièces 1.csv"
    file.write_text("Room,Area,Min side\nhall,8,2\n")
    read = canvas.place("read_brief", files=file.name)
    brief = run(canvas, "brief", base=read["brief"], rooms="wc")
    hall = rw.Room("hall", area=8e6, min_side=2000)
    assert [(r.id, r.area, r.min_side) for r in brief.one("brief").rooms] == [
        (hall.id, hall.area, hall.min_side),
        ("wc", None, None),
    ]
    assert brief.one("brief").units == "mm" and read["notes"].items
    file.write_text("Room,Area,Min side\nhall,10,2\n")
    read.ExpireSolution(False)
    canvas.settle()
    assert brief.one("brief").rooms[0].area == 10e6


def test_internalised_inputs_count_as_wired_ones_do(canvas):
    lot = canvas.place("lot", boundary=rhino.closed((0, 0), (9, 0), (9, 6), (0, 6)))
    options = canvas.place("brief_options", arrangement="a b", lot=lot["lot"])
    brief = canvas.place("brief", rooms=["a", "b"], options=options["options"])
    lot.internalise("boundary")
    options.internalise("arrangement")
    canvas.settle()
    assert brief.one("brief").lot == (9, 6) and brief.one("brief").arrangement


def test_curves_inside_the_outline_are_courtyards(canvas):
    shell, yard, shed = box(0, 0, 9, 9), box(3, 3, 6, 6), box(20, 0, 22, 2)
    curves = [rhino.closed(*ring) for ring in (yard, shell, shell, shed)]
    envelope = run(canvas, "envelope", outline=curves[:3]).one("envelope")
    assert [set(x) for x in (envelope.outline, *envelope.holes)] == [{*shell}, {*yard}]
    assert "3 closed curves" in run(canvas, "envelope", outline=curves).said("Error")


def test_first_mistakes_are_pointed_at(canvas):
    rooms, tiny = "hall 8\nbed 12", rhino.closed(*box(0, 0, 0.5, 0.4))
    table = run(canvas, "room_table", table=rooms, outline=tiny)
    assert "right units" in table.said("Warning")
    assert "Read Brief" in run(canvas, "room_table", table="C:/a.xlsx").said("Error")
    assert "Room Table" in run(canvas, "brief", rooms=rooms).said("Warning")
    assert not run(canvas, "brief", rooms="bed 1\nbed 2").messages
    assert '"outline"' in run(canvas, "solve", brief=tiny).said("Error")
