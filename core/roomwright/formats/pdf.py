"""A result as a PDF to scale, with a page for each plan."""

from __future__ import annotations

from pathlib import Path

from ..drawing.pdf import write_pdf
from ..drawing.sheet import Draw, plan_drawing, sheet, sheet_of
from ..drawing.view import view_of
from ..model import Result, words
from ..model.units import IMPERIAL_UNITS


def write(result: Result, path: Path, draw: Draw = plan_drawing) -> None:
    """Write the pages, all at one scale."""
    view = view_of(result.brief, result.plans)
    pages = [
        sheet_of(result, [draw(result.brief, plan, view)], view, number)
        for number, plan in enumerate(result.plans, 1)
    ]
    about = [words.title(result), *words.messages(result)]
    write_pdf(
        pages or [sheet(result)],
        path,
        about,
        result.units in IMPERIAL_UNITS,
    )
