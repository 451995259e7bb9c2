"""Open an Excel workbook as sheets of text."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from ...model import BriefError
from ...model.lists import a_few
from ..files import read_bytes
from ..limits import CELLS, MEGABYTE, ROWS, UNPACKED_MB
from ..reading_options import Options
from . import cobie
from .amounts import unit_named
from .cells import UNCALCULATED, Number, Sheet, tidy_rows

# openpyxl's streaming reader, the only one that is safe on large files, reports
# neither merged cells nor formulas without a value.
_CELL = rb"[A-Z]{1,3}[1-9]\d{0,6}"
_MERGED = re.compile(rb'mergeCell ref="(%b:%b)"' % (_CELL, _CELL))
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3}[1-9]\d{0,6})"(?![^<>]*t="str")[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)'
    rb"(?:<v ?/>|<v></v>)?</c>"
)


def read_workbook(path: Path, options: Options) -> tuple[list[Sheet], list[str]]:
    """Return the sheets to read, and a note of the others."""
    data = io.BytesIO(read_bytes(path))
    with _as_workbook():
        with zipfile.ZipFile(data) as archive:
            UNPACKED_MB.check(sum(x.file_size for x in archive.infolist()) / MEGABYTE)
        reader = ExcelReader(data, read_only=True, data_only=True)
        reader.read()
    with closing(reader.wb) as book:
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        pages = {page.title: page for page in book.worksheets}
        is_cobie = pages.keys() >= set(cobie.SHEETS)
        chosen = [t for t in pages if options.chooses(t)]
        shown = [t for t, page in pages.items() if page.sheet_state == "visible"]
        titles = list(cobie.SHEETS) if is_cobie else chosen or shown
        sheets = [_sheet(pages[t], reader.archive, parts[t], path) for t in titles]
    others = [title for title in pages if title not in titles]
    notes = [f"sheets not read: {a_few(others)}"] if others else []
    if is_cobie:
        return [cobie.spaces(*sheets)], ["a COBie workbook", *notes]
    return sheets, notes


@contextmanager
def _as_workbook() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions we never use
            yield
    except (BriefError, MemoryError):
        raise
    except Exception:  # a damaged archive can fail anywhere inside openpyxl
        raise BriefError(
            "it is not an .xlsx workbook, or it is damaged or has a password. Open it "
            "in Excel and save it as .xlsx."
        ) from None


def _sheet(page: Any, archive: zipfile.ZipFile, part: str, path: Path) -> Sheet:
    page.reset_dimensions()  # some programs state them wrongly
    rows: list[list[str]] = []
    cells = 0
    with _as_workbook():  # cells are parsed only as they are asked for
        source = archive.read(part)
        CELLS.check(source.count(b"<c "))
        for number, row in enumerate(page.iter_rows()):
            cells += len(row)
            CELLS.check(cells)
            if any(cell.value is not None for cell in row):
                ROWS.check(number + 1)
                rows += [[] for _ in range(number - len(rows))]
                rows.append([_text(cell) for cell in row])
    for found in _UNCALCULATED.findall(source):
        r, c = coordinate_to_tuple(found.decode())
        if r <= len(rows):
            rows[r - 1] += [""] * (c - len(rows[r - 1]))
            rows[r - 1][c - 1] = UNCALCULATED
    ranges = (range_boundaries(found.decode()) for found in _MERGED.findall(source))
    return Sheet(
        tidy_rows(rows),
        page.title,
        f'{path}, sheet "{page.title}"',
        merged=tuple((t - 1, x - 1, b - 1, r - 1) for x, t, r, b in ranges),
    )


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, (int, float)):
        return "" if value is None else str(value)
    shown = cell.number_format or ""
    if "%" in shown:
        return f"{value * 100:g}%"
    suffix = "".join(re.findall(r'(?<=")[^"#0]+(?=")|(?<=\\).', shown.split(";")[0]))
    if suffix and unit_named(suffix):
        return f"{value:.6f} {suffix}"
    return Number(f"{value:.12g}")
