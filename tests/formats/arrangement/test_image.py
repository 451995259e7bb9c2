import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from PIL import Image, ImageDraw, ImageOps

import roomwright as rw
from arranged_plans import boxes, extents, neighbours, picture, rows_of
from roomwright.cli import roomwright
from roomwright.formats.arrangement import image

REPO = Path(__file__).parents[3]
SAMPLES = REPO.parent / "shared" / "files" / "images"
ROOMS = boxes(7, 2)


@pytest.mark.parametrize(
    ("wall", "extras", "skew", "suffix"),
    [
        (0.03, "", 0, ".png"),
        (0.5, "doors text", 2.5, ".jpg"),
        (0.05, "doors swings text", 0, ".png"),
        (0.2, "doors swings furniture", -1, ".png"),
        (0.15, "doors fills text furniture", 0, ".jpg"),
        (0.25, "hollow doors", 0, ".png"),
    ],
)
def test_rooms_contacts_and_aspects(tmp_path, wall, extras, skew, suffix):
    path = tmp_path / f"plan{suffix}"
    picture(ROOMS, wall, skew=skew, size=560, extras=extras).save(path)
    brief = image.read(path)
    assert neighbours(brief.arrangement) == neighbours(rows_of(ROOMS))
    for room in brief.rooms:
        west, south, east, north = ROOMS[room.id]
        middle = (room.aspect[0] * room.aspect[1]) ** 0.5
        assert middle == pytest.approx((north - south) / (east - west), rel=0.05)


@pytest.mark.parametrize("kind", ["dark", "clear", "deep", "cropped"])
def test_other_kinds_of_picture(tmp_path, kind):
    grey = picture(ROOMS, size=300).convert("L")
    ink = ImageOps.invert(grey)
    {
        "dark": ink,
        "clear": Image.merge("LA", (Image.new("L", ink.size), ink)),
        "deep": Image.fromarray(np.asarray(grey).astype(np.uint16) * 257),
        "cropped": grey.crop(ink.point(lambda value: value > 200).getbbox()),
    }[kind].save(tmp_path / "plan.png")
    assert image.read(tmp_path / "plan.png").arrangement == rows_of(ROOMS)


def drawing(*strokes):
    canvas = Image.new("L", (300, 300), "white")
    for points in strokes:
        ImageDraw.Draw(canvas).line(points, 0, 5)
    return canvas


SQUARE = [(30, 30), (270, 30), (270, 270), (30, 270), (30, 30)]
NOISE = np.random.default_rng(0).integers(0, 255, (200, 200, 3), np.uint8)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (drawing(), "blank"),
        (drawing().resize((20, 20)), "only 20 by 20 pixels"),
        (drawing(SQUARE[:3]), "no closed room"),
        (drawing(SQUARE), "only one room"),
        (
            drawing(SQUARE, SQUARE[0:3:2], SQUARE[1:4:2]),
            "slanted or curved",
        ),
        (Image.fromarray(NOISE), "room|walls"),
    ],
)
def test_a_picture_that_cannot_be_read_says_why(tmp_path, content, words):
    content.save(tmp_path / "plan.png")
    with pytest.raises(rw.BriefError, match=words):
        image.read(tmp_path / "plan.png")


def test_a_broken_file_says_so(tmp_path):
    path = tmp_path / "plan.png"
    picture(ROOMS, size=200).save(path)
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(rw.BriefError, match="not a whole PNG or JPEG"):
        image.read(path)


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="the sample pictures are absent")
@pytest.mark.parametrize(
    ("name", "rooms"), [("hypergraph_sample.jpg", 5), ("resplan_sample.png", 9)]
)
def test_published_plans(name, rooms):
    brief = image.read(SAMPLES / name)
    assert (len(brief.rooms), rw.solve(brief, time_limit=60).status) == (
        rooms,
        "solved",
    )


def test_the_villa_is_regenerated(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["regenerate.py", str(tmp_path)])
    result = runpy.run_path(str(REPO / "examples/villa/regenerate.py"))["result"]
    sizes = extents(result.plans[0])
    assert result.status == "solved" and len(sizes) == 10 and sizes["sala"][0] >= 6
    assert sizes["camera 1"] == pytest.approx(sizes["camera 2"], rel=0.02)
    assert len(list(tmp_path.iterdir())) == 3


def test_solve_takes_points_that_name_the_listed_rooms(tmp_path):
    plan, rooms, out = (tmp_path / x for x in ("plan.png", "rooms.csv", "out.json"))
    scan = Image.new("L", (340, 240), 255)
    for wall in (120, 320):
        ImageDraw.Draw(scan).rectangle((20, 20, wall, 220), outline=0, width=5)
    scan.save(plan)
    rooms.write_text("Room,Area\nbed,16\nhall,8\n")
    points = ["--points", "hall 20,50", "--points", "bed 65,50"]
    command = ["solve", str(rooms), *points, "--out", str(out)]
    assert "for a picture" in CliRunner().invoke(roomwright, command).output
    assert CliRunner().invoke(roomwright, [*command, str(plan)]).exit_code == 0
    assert rw.read_result(out).brief.arrangement == (("hall", "bed"),)
