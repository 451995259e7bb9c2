"""A result as a DXF drawing at full size: plans side by side, levels above them."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any

import ezdxf
import ezdxf.zoom
from ezdxf.enums import TextEntityAlignment

from ..cad.blocks import Block, Placed, placed_blocks
from ..cad.solids import fault_places
from ..cad.spread import extent, pitch
from ..cad.storeys import Storey, bare_storey, storeys
from ..cad.walls import wall_thickness
from ..drawing.dimensions import dimension_strings
from ..drawing.faults import MOST_LISTED, claim, numbered
from ..drawing.fonts import one_line
from ..drawing.paragraphs import wrapped
from ..drawing.room_labels import room_labels
from ..drawing.scene import CAPITALS
from ..drawing.view import view_of
from ..model import Envelope, Plan, Result, words
from ..model.geometry import Box, Point, Ring
from ..model.room_types import colour_of
from ..model.units import DECIMALS, DXF_UNITS

_LAYERS = {  # colour number, line weight in hundredths of a millimetre
    "A-AREA": (8, 9),
    "A-AREA-PATT": (9, 9),
    "A-AREA-IDEN": (250, 18),  # dark on the pale rooms, whatever the background
    "A-WALL": (7, 35),
    "A-WALL-PATT": (7, 9),
    "A-DOOR": (32, 18),
    "A-GLAZ": (150, 18),
    "A-COLS": (7, 35),
    "A-FLOR-SHFT": (8, 18),
    "A-FLOR-OTDR": (8, 18),
    "A-FLOR-HRAL": (8, 18),
    "A-FLOR-STRS": (250, 13),
    "A-FLOR-EVTR": (250, 13),
    "A-FLOR-FIXT": (250, 13),
    "A-FURN": (250, 13),
    "A-ANNO-DIMS": (8, 13),
    "A-ANNO-NOTE": (7, 18),
    "A-ANNO-UNMT": (1, 25),
}
_FITTED = ("wc", "basin", "bath", "shower", "counter", "sink", "hob", "fridge")
_PIECE_LAYERS = {
    "stair": "A-FLOR-STRS",
    "lift": "A-FLOR-EVTR",
    **dict.fromkeys(_FITTED, "A-FLOR-FIXT"),
}
_NAME = "ROOMWRIGHT"  # of the text style, the dimension style and the extended data

_NOTE, _LINE = 11.0, 16.0  # pixels of the printed sheet


def write(result: Result, path: Path) -> None:
    """Write walls, doors, rooms, furniture, labels and dimensions, layer by layer."""
    drawing, brief = _Drawing(result), result.brief
    across, up = pitch(result)
    up = max(up, drawing.north - drawing.south + drawing.pixels(220))
    for number, plan in enumerate(result.plans):
        notes = [f"Plan {number + 1}: {words.plan_facts(plan, brief.units)}"]
        levels, drawing.plan = storeys(brief, plan), number + 1
        for row, storey in enumerate(levels):
            drawing.shift = number * across, row * up
            notes += drawing.storey(storey, plan)
            if plan.levels != [0]:
                drawing.notes(
                    [f"Level {storey.level}"], drawing.north + drawing.pixels(70)
                )
        drawing.shift = number * across, 0
        notes += [f"{n}. {words.missed(unmet)}" for n, unmet in numbered(plan)]
        drawing.notes(notes, drawing.south - drawing.pixels(90))
    drawing.shift = 0, 0
    if brief.envelope_on(0) and not result.plans:
        drawing.storey(bare_storey(brief))
    rows = max([len(plan.levels) - 1 for plan in result.plans], default=0)
    top = drawing.north + rows * up + drawing.pixels(110)
    drawing.notes([words.title(result), *words.messages(result)], top, upward=True)
    width = max(len(result.plans) * across, drawing.pixels(600))
    corners = (
        (drawing.west, drawing.south - up / 4),
        (drawing.west + width, top + up / 4),
    )
    ezdxf.zoom.window(drawing.space, *corners)
    drawing.file.saveas(path)


class _Drawing:
    """A file being filled. Whatever is added moves by `shift`."""

    def __init__(self, result: Result) -> None:
        self.brief = result.brief
        self.view = view_of(result.brief, result.plans)
        self.west, self.south, self.east, self.north = extent(result)
        self.shift: Point = 0, 0
        self.plan = 0  # the number of the one being drawn
        self.file = ezdxf.new("R2013", units=DXF_UNITS[result.units])
        self.space = self.file.modelspace()
        for name, (colour, weight) in _LAYERS.items():
            self.file.layers.add(name, color=colour, lineweight=weight)
        self.file.styles.add(_NAME, font="arial.ttf")
        self.file.appids.add(_NAME)
        sizes = {"dimtxt": 6.5, "dimtsz": 2.6, "dimasz": 2.6, "dimexe": 4, "dimgap": 3}
        style: dict[str, Any] = {key: self.pixels(size) for key, size in sizes.items()}
        decimals = DECIMALS[result.units]
        style.update(
            dimtxsty=_NAME, dimdec=decimals, dimdsep=ord("."), dimzin=0, dimexo=0
        )
        self.file.dimstyles.new(_NAME, {**style, "dimtad": 1, "dimlfac": 1})

    def pixels(self, count: float) -> float:
        return count / self.view.scale

    def storey(self, storey: Storey, plan: Plan | None = None) -> list[str]:
        """Draw a level and return the key to its numbered rooms."""
        thickness = wall_thickness(self.brief)
        self._rooms(storey)
        if storey.envelope:
            self._envelope(storey.envelope)
        self._walls(storey)
        for placed in placed_blocks(storey):
            self._insert(placed)
        labels, key = room_labels(storey, self.view, thickness * self.view.scale)
        for text in (text for label in labels.values() for text in label.texts):
            angle = self.view.turn + 90 * text.turned
            self._text(
                text.text, self.view.source(text.at), text.size, "A-AREA-IDEN", angle
            )
        self._dimensions(storey)
        if plan:
            self._faults(plan, storey.level, [label.box for label in labels.values()])
        return key

    def _faults(self, plan: Plan, level: int, taken: list[Box]) -> None:
        places, layer = dict(fault_places(plan)), "A-ANNO-UNMT"
        for number, unmet in numbered(plan)[:MOST_LISTED]:
            if unmet.level == level:
                at = self.view.source(claim(self.view.point(places[unmet]), taken))
                self.space.add_circle(self._at(at), self.pixels(7), {"layer": layer})
                self._text(str(number), at, 9, layer, 0)

    def notes(self, notes: list[str], y: float, upward: bool = False) -> None:
        """Write paragraphs under a height, or above it."""
        width = max((self.east - self.west) * self.view.scale, 400)
        lines = [line for note in notes for line in wrapped(note, width, _NOTE)]
        for number, line in enumerate(lines, -len(lines) if upward else 0):
            at = self.west, y - self.pixels(number * _LINE)
            self._text(line, at, _NOTE, "A-ANNO-NOTE", 0, "MIDDLE_LEFT")

    def _rooms(self, storey: Storey) -> None:
        for room in storey.rooms:
            rings = [room.polygon, *room.holes]
            self._fill(rings, "A-AREA-PATT").rgb = colour_of(room.type)
            facts = [room.id, room.label, room.type or "", room.group or ""]
            tags = [(1000, _cut(one_line(fact))) for fact in facts]
            numbers = [(1040, room.area), (1071, room.level), (1071, self.plan)]
            for ring in rings:
                self._outline(ring, "A-AREA").set_xdata(_NAME, [*tags, *numbers])

    def _envelope(self, envelope: Envelope) -> None:
        for ring in envelope.outdoor:
            self._outline(ring, "A-FLOR-OTDR")
        for ring in envelope.ducts:
            self._outline(ring, "A-FLOR-SHFT")
        for ring in envelope.columns:
            self._fill([ring], "A-COLS")
            self._outline(ring, "A-COLS")

    def _walls(self, storey: Storey) -> None:
        for wall in storey.walls:
            for piece in wall.pieces:
                if not wall.rail:
                    self._fill([piece], "A-WALL-PATT")
                self._outline(piece, "A-FLOR-HRAL" if wall.rail else "A-WALL")

    def _insert(self, placed: Placed) -> None:
        block, (x, y) = placed.block, placed.along
        if block.name not in self.file.blocks:
            self._define(block)
        layer = _PIECE_LAYERS.get(block.what, "A-FURN")
        settings = {
            "layer": {"door": "A-DOOR", "window": "A-GLAZ"}.get(block.kind, layer),
            "rotation": math.degrees(math.atan2(y, x)),
        }
        self.space.add_blockref(block.name, self._at(placed.origin), settings)

    def _define(self, block: Block) -> None:
        """Add a block. Its lines are on layer 0, and so take the layer it is put on."""
        made = self.file.blocks.new(block.name)
        for path in block.lines:
            closed = path[0] == path[-1]
            made.add_lwpolyline(path[:-1] if closed else path, close=closed)
        for hinge, shut, opened in block.swings:
            start = 0 if shut[0] > hinge[0] else 90
            made.add_line(hinge, opened)
            made.add_arc(hinge, math.dist(hinge, shut), start, start + 90)

    def _dimensions(self, storey: Storey) -> None:
        for string in dimension_strings(storey, self.view):
            foot = -12 * string.outward
            for start, end in zip(string.ticks, string.ticks[1:]):
                pixels = (
                    string.point(start),
                    string.point(start, foot),
                    string.point(end, foot),
                )
                self.space.add_linear_dim(
                    *(self._at(self.view.source(pixel)) for pixel in pixels),
                    angle=self.view.turn + 90 * string.axis,
                    dimstyle=_NAME,
                    dxfattribs={"layer": "A-ANNO-DIMS"},
                ).render()

    def _at(self, point: Point) -> Point:
        return point[0] + self.shift[0], point[1] + self.shift[1]

    def _outline(self, ring: Ring, layer: str) -> Any:
        points = map(self._at, ring)
        return self.space.add_lwpolyline(
            points, close=True, dxfattribs={"layer": layer}
        )

    def _fill(self, rings: list[Ring], layer: str) -> Any:
        hatch = self.space.add_hatch(color=256, dxfattribs={"layer": layer})  # by layer
        for number, ring in enumerate(rings):
            hatch.paths.add_polyline_path(
                map(self._at, ring), flags=16 if number else 1
            )
        return hatch

    def _text(
        self,
        text: str,
        at: Point,
        size: float,
        layer: str,
        angle: float,
        align: str = "MIDDLE_CENTER",
    ) -> None:
        self.space.add_text(
            _literal(text),
            height=self.pixels(size * CAPITALS),
            rotation=angle,
            dxfattribs={"layer": layer, "style": _NAME},
        ).set_placement(self._at(at), align=TextEntityAlignment[align])


def _literal(text: str) -> str:
    """Keep CAD programs from reading codes into text: %%c, ^J and \\U+0041."""
    text = one_line(text).replace("^", "^ ")
    text = text.replace("%", "%%%") if "%%" in text else text
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


def _cut(text: str) -> str:
    return text.encode()[:255].decode(errors="ignore")  # the limit of extended data
