"""A workbook to fill in, holding a small flat as an example."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from ...model import BriefError
from ...model.room_types import LISTED_TYPES
from ...model.units import area_unit, metres_per
from ..files import replacing
from .cells import column_name

# Name, count, type, area in m², least side in metres, daylight.
_ROOMS = (
    ("Hall", 1, "entrance", 9, 1.5, None),
    ("Living room", 1, "living", 26, 3.6, "yes"),
    ("Kitchen", 1, "kitchen", 10, 2.4, "yes"),
    ("Bedroom", 2, "bedroom", 13, 2.7, "yes"),
    ("Bathroom", 1, "bathroom", 6, 1.8, None),
)
_MARKS = {
    ("Hall", "Living room"): "must",
    ("Hall", "Bedroom"): "must",
    ("Hall", "Bathroom"): "must",
    ("Living room", "Kitchen"): "open",
    ("Kitchen", "Bedroom"): "avoid",
    ("Bedroom", "Bathroom"): "wish",
}
_WORDS = "must,open,wish,near,avoid,apart"
_HELP = (
    "Replace the example with your own rooms, save, and give this file to Roomwright.",
    "Rooms: only the name is needed. An area may be a range, such as 10 to 14.",
    "Faces: compass sides, such as south, west. Core: yes for a stair or a lift.",
    "Through: yes if other rooms may be reached through it, as an open office.",
    "Furniture: kinds, such as bed, desk, in place of the usual ones; or none.",
    "Matrix: the same names along the top and down the side; fill in either half.",
    "Write must for a wall with a door, open for no wall, apart for no shared wall.",
    "Write wish, near or avoid for what is only preferred. Leave the rest empty.",
    "Pairs: instead of the matrix or beside it. A weight makes a pair a wish.",
    "Near with a max distance limits the walk between the two rooms' doors.",
    "Areas: centre measures to the middle of the walls, net to their faces.",
    "Settings: leave a value empty to keep the usual one.",
)
_LAST_ROW = 200


def write_template(path: Path, units: str) -> None:
    """Write the workbook in metres or in feet. It never replaces a file."""
    if path.suffix.lower() != ".xlsx":
        raise BriefError(f"{path}: the template is a workbook. End the name in .xlsx.")
    if path.exists():
        raise BriefError(f"{path}: it exists already. Choose another name.")
    book = openpyxl.Workbook()
    book.remove(book.active)
    _add_rooms(book, area_unit(units))
    _add_matrix(book)
    limits = [
        f"{title} ({units})"
        for title in ("Min contact", "Min distance", "Max distance")
    ]
    pairs = _add_sheet(
        book, "Pairs", [["Room A", "Room B", "Relation", "Weight", *limits]]
    )
    _offer(pairs, f"C2:C{_LAST_ROW}", f"{_WORDS},distance")
    lengths = [
        f"{title} ({units})"
        for title in (
            *("Door width", "Storey height", "Wall thickness"),
            *("Corridor width", "Max travel"),
        )
    ]
    titles = ["Name", *lengths, "Area tolerance", "Areas"]
    rows = [["Setting", "Value"], *([title] for title in titles)]
    _offer(_add_sheet(book, "Settings", rows), f"B{len(rows)}", "centre,net")
    _add_sheet(book, "Help", [["How to fill this in"], *([line] for line in _HELP)])
    with replacing(path) as draft:
        book.save(draft)


def _add_rooms(book: Any, units: str) -> None:
    unit = metres_per(units)
    heading = [
        *(
            "Room",
            "Count",
            "Type",
            f"Area ({units}²)",
            f"Min side ({units})",
            "Daylight",
        ),
        *("Max ratio", "Duct", "Faces", "Group", "Level", "Core"),
        *("Through", "Furniture"),
    ]
    rows = (
        [name, count, kind, round(area / unit**2), round(side / unit, 1), daylight]
        for name, count, kind, area, side, daylight in _ROOMS
    )
    sheet = _add_sheet(book, "Rooms", [heading, *rows])
    _offer(sheet, f"C2:C{_LAST_ROW}", ",".join(LISTED_TYPES))
    for column in "FHLM":
        _offer(sheet, f"{column}2:{column}{_LAST_ROW}", "yes,no")
    for row in range(2, _LAST_ROW + 1):
        sheet.cell(row, 4).number_format = "@"  # or Excel makes a date of 10-12


def _add_matrix(book: Any) -> None:
    names = [room[0] for room in _ROOMS]
    rows = ([a, *(_MARKS.get((a, b)) for b in names)] for a in names)
    sheet = _add_sheet(book, "Matrix", [[None, *names], *rows])
    _offer(sheet, f"B2:{column_name(_LAST_ROW)}{_LAST_ROW}", _WORDS)
    for n in range(2, len(names) + 2):
        sheet.cell(n, 1).font = Font(bold=True)
        sheet.cell(n, n).fill = PatternFill("solid", fgColor="BFBFBF")


def _add_sheet(book: Any, title: str, rows: Sequence[Iterable[object]]) -> Any:
    sheet = book.create_sheet(title)
    for row in rows:
        sheet.append(row)
    for cell in sheet[1]:
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E8E4DB")
        cell.alignment = Alignment(horizontal="left")
    for n, column in enumerate(sheet.iter_cols(values_only=True)):
        widest = max(len(str(value or "")) for value in column)
        sheet.column_dimensions[column_name(n)].width = max(widest + 3, 12)
    sheet.freeze_panes = "B2"
    return sheet


def _offer(sheet: Any, cells: str, choices: str) -> None:
    """Add a drop-down list; other words may still be typed."""
    offer = DataValidation(type="list", formula1=f'"{choices}"', allow_blank=True)
    offer.add(cells)
    sheet.add_data_validation(offer)
