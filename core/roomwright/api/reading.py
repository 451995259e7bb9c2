"""Read briefs and results."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from ..model import Brief, Result
from ..model.errors import located
from ..model.geometry import Point
from .paths import FilePath, as_path


def read_brief(
    path: FilePath,
    *more: FilePath,
    units: str | None = None,
    read_as: Mapping[str, str] | None = None,
    only: str | Sequence[str] = (),
    triangle: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    on_note: Callable[[str], object] | None = None,
    points: Mapping[str, Point] | Sequence[tuple[str, Point]] | str = (),
) -> Brief:
    """Read one brief from one or more files: a room list, a matrix and a drawing, say.

    The options settle what a file leaves in doubt; an error names the one it needs.

    - `units`: of numbers and drawings that state none: "m", "cm", "mm", "ft" or "in".
    - `read_as`: what marks, headings or layers mean: `{"X": "apart", "NUF": "area"}`.
    - `only`: which sheets, which of several outlines, or which IFC storey and flat.
    - `triangle`: "upper", "lower" or "both", where a matrix's halves disagree.
    - `decimal`: "point" or "comma", for numbers such as 1,250.
    - `encoding`: of CSV files that are not Unicode, such as "cp1250".
    - `points`: a named point in each room of a picture, as for `read_arrangement`.

    `on_note` is called with each remark on how the files were read; try `print`.
    Those that start with "Check:" warn of a likely mistake, and come last.
    """
    from ..formats.reading import read_brief
    from ..formats.reading_options import Options

    options = Options(units, read_as or {}, only, triangle, decimal, encoding, points)
    brief, notes = read_brief([as_path(p) for p in (path, *more)], options)
    if on_note:
        for note in notes:
            on_note(note)
    return brief


def read_result(path: FilePath) -> Result:
    """Read a result, with its brief, that was saved as JSON."""
    from ..formats import json_files

    file = as_path(path)
    with located(file):
        return json_files.result_from_json(json_files.load(file))
