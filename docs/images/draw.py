"""Make the manual's pictures from the examples.

    python docs/images/draw.py [NAME...]

benchmarks/tree_search.py makes the picture of its own figures.
"""

from __future__ import annotations

import runpy
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from unittest import mock

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageOps

import roomwright as rw
from roomwright.cad.prism import Colour, Prism
from roomwright.cad.solids import plan_solids
from roomwright.cad.storeys import storeys
from roomwright.drawing import scene
from roomwright.drawing.floor_plan import floor_plan
from roomwright.drawing.raster import to_image
from roomwright.drawing.view import view_of
from roomwright.model.geometry import edges

IMAGES = Path(__file__).parent
EXAMPLES = IMAGES.parents[1] / "examples"
BRIEFS = {
    "flat": ["flat-corner.json"],
    "house": ["house.json"],
    "building": ["clinic.json"],
    "school": ["school.json"],
    "floor-of-flats": ["floor-of-flats.json"],
    "drawn": ["drawn.json"],
    "matrix": ["spreadsheets/house-rooms.csv", "spreadsheets/house-matrix.csv"],
}
LIFTS = {"house": 8.0, "school": 22.0}  # metres between the storeys of their solids
TIME_LIMIT = 30
DRAG = 0.8  # metres by which the drawn corridor's end goes north
WIDTH, HEIGHT = 1500, 1000  # pixels, at most
FINER = 2  # solids are drawn so much larger, to smooth their edges
TURN, TILT = np.radians(24), np.radians(42)
RIGHT = np.array([np.cos(TURN), np.sin(TURN), 0])
TO_EYE = np.array([RIGHT[1] * np.cos(TILT), -RIGHT[0] * np.cos(TILT), np.sin(TILT)])
VIEW = np.array([RIGHT, np.cross(RIGHT, TO_EYE), TO_EYE])  # across, down, nearer
SUN, SHADE = np.array([-0.2, -0.6, 0.78]), 0.72
PLASTER, CUT = (255, 253, 248), (70, 72, 78)
CUT_AT, CARPET = 1.6, 0.02  # metres above the floor
SEAM = 2  # pixels by which tops and long faces win, to hide the ends of walls

Face = tuple[list[NDArray[np.float64]], NDArray[np.float64]]  # rings, and the normal


def faces(prism: Prism) -> Iterator[Face]:
    """Yield the top of a prism, and the sides that the eye sees."""
    rings = (prism.outline, *prism.holes)
    yield [np.array([(*p, prism.top) for p in r]) for r in rings], np.array([0, 0, 1.0])
    for a, b in (edge for ring in rings for edge in edges(ring)):
        normal = np.array([b[1] - a[1], a[0] - b[0], 0])
        if normal @ TO_EYE > 1e-6:
            low, high = prism.bottom, prism.top
            side = np.array([(*a, low), (*b, low), (*b, high), (*a, high)])
            yield [side], normal / np.linalg.norm(normal)


def coloured_faces(result: rw.Result, lift: float) -> Iterator[tuple[Face, Colour]]:
    """Yield the faces of the best plan, with the storeys cut open and apart."""
    solids = plan_solids(result.brief, result.plans[0])
    floors = {room.level: room.prism.bottom for room in solids.rooms}
    for room in solids.rooms:
        if room.type not in ("void", "stair", "lift"):
            floor = replace(room.prism, top=room.prism.bottom + CARPET)
            yield next(faces(floor.raised(lift * room.level))), room.colour
    for part in solids.parts:
        prism, cut = part.prism, floors[part.level] + CUT_AT
        if part.kind != "stair":
            prism = replace(prism, top=min(prism.top, cut))
        if prism.bottom >= prism.top:
            continue
        top, *sides = faces(prism.raised(lift * part.level))
        colour = PLASTER if part.kind in ("wall", "sill") else part.colour
        yield top, CUT if part.kind == "wall" else colour
        yield from ((side, colour) for side in sides)


def axonometric(result: rw.Result, lift: float) -> Image.Image:
    """Draw solids; at each pixel the nearest face wins."""
    found = list(coloured_faces(result, lift))
    points = np.vstack([rings[0] for (rings, _), _ in found]) @ VIEW.T
    scale = FINER * min((WIDTH, HEIGHT) / np.ptp(points, axis=0)[:2])
    width, height = (np.ptp(points, axis=0)[:2] * scale).astype(int) + 3
    pixels = np.full((height, width, 3), 255, np.uint8)
    nearest, origin = np.full((height, width), -np.inf), points.min(axis=0)
    for (rings, normal), colour in found:
        rings = [(ring @ VIEW.T - origin) * scale for ring in rings]
        corner = rings[0].min(axis=0)[:2].astype(int)
        size = rings[0].max(axis=0)[:2].astype(int) - corner + 1
        mask = Image.new("1", size.tolist())
        for number, ring in enumerate(rings):
            outline = (ring[:, :2] - corner).ravel().tolist()
            ImageDraw.Draw(mask).polygon(outline, fill=number == 0)
        y, x = np.nonzero(np.array(mask)) + corner[::-1, None]
        across, down, nearer = plane = VIEW @ normal
        depth = (plane @ rings[0][0] - across * x - down * y) / nearer
        depth = depth.clip(rings[0][:, 2].min(), rings[0][:, 2].max())
        long = np.linalg.norm(rings[0][1] - rings[0][0]) > scale / 3
        depth += SEAM * (2 if normal[2] else long)
        seen = depth > nearest[y, x]
        light = min(SHADE + max(normal @ SUN, 0) / 2.5, 1)
        nearest[y[seen], x[seen]] = depth[seen]
        pixels[y[seen], x[seen]] = np.multiply(colour, light)
    return ImageOps.expand(Image.fromarray(pixels), 20 * FINER, "white")


def sheet(result: rw.Result, folder: Path) -> Image.Image:
    """Return the best plan as Roomwright draws it."""
    rw.write(replace(result, plans=result.plans[:1], notes=()), folder / "sheet.png")
    return Image.open(folder / "sheet.png")


def drawn_in_red(result: rw.Result) -> Image.Image:
    """Return the best plan under the lines that were drawn for it."""
    brief, pen = result.brief, scene.Pen(scene.RED, 4)
    view = view_of(brief, result.plans[:1])
    lines = [view.points(x) for x in (*brief.envelope.corridors, *brief.envelope.walls)]
    rooms = [view.points(room.polygon) for room in brief.rooms if room.polygon]
    marks = [scene.Line(line, pen) for line in lines]
    marks += [scene.Polygon(room, pen=pen) for room in rooms]
    (storey,) = storeys(brief, result.plans[0])
    return to_image(floor_plan(brief, storey, view, overlay=marks))


def dragged(result: rw.Result) -> rw.Result:
    """Return a result that has followed the end of its corridor."""
    ((*line, (x, y)),) = result.brief.envelope.corridors
    envelope = replace(result.brief.envelope, corridors=[[*line, (x, y + DRAG)]])
    return rw.solve(replace(result.brief, envelope=envelope), start=result, fresh=False)


def villa(folder: Path) -> Image.Image:
    """Return the villa's picture, its reading and its new plan, side by side."""
    with mock.patch("sys.argv", ["", str(folder)]):
        made = runpy.run_path(str(EXAMPLES / "villa/regenerate.py"))
    steps = [Image.open(path) for path in (made["picture"], folder / "villa-read.png")]
    row = Image.new("RGB", (3 * HEIGHT, HEIGHT), "white")
    for place, step in enumerate([*steps, sheet(made["result"], folder)]):
        square = ImageOps.pad(step.convert("RGB"), (HEIGHT, HEIGHT), color="white")
        row.paste(square, (place * HEIGHT, 0))
    return row


def save(picture: Image.Image, name: str) -> None:
    """Write a picture, small enough to keep in the repository."""
    picture = picture.convert("RGB")
    picture.thumbnail((WIDTH, HEIGHT), Image.Resampling.LANCZOS)
    few = picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2)
    few.save(IMAGES / f"{name}.png", optimize=True)


def main(names: list[str], folder: Path) -> None:
    """Make the pictures of some examples."""
    for name in names:
        if name == "villa":
            save(villa(folder), name)
            continue
        brief = rw.read_brief(*(EXAMPLES / file for file in BRIEFS[name]))
        result = rw.solve(brief, time_limit=TIME_LIMIT)
        if result.status != "solved":
            sys.exit(f"{name} is {result.status}: {result.conflict.message}")
        if name == "drawn":
            save(drawn_in_red(result), name)
            save(drawn_in_red(dragged(result)), "dragged")
        else:
            save(sheet(result, folder), name)
        if name in LIFTS:
            save(axonometric(result, LIFTS[name]), f"{name}-solids")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:] or [*BRIEFS, "villa"], Path(scratch))
