"""Read Brief: a brief from spreadsheets, drawings or JSON."""

from __future__ import annotations

from collections.abc import Iterable

from ...model.conversion import converted
from ..canvas import Canvas
from ..panel_text import brief_text
from ..typed import word
from ..wires import lines_of, shown
from ._shared import answer, last_saved, meanings


def run(
    canvas: Canvas,
    files: Iterable[str] | None,
    units: str | None,
    read_as: Iterable[str] | None,
    only: Iterable[str] | None,
    triangle: str | None,
    decimal: str | None,
    encoding: str | None,
) -> tuple[object, ...]:
    """Return the brief in the document's units, and how the files were read."""
    paths = [canvas.file(name) for name in canvas.need("files", lines_of(files))]
    job = canvas.jobs.ask(
        "read_brief",
        *paths,
        stamp=tuple(map(last_saved, paths)),
        units=word(units),
        read_as=meanings(read_as),
        only=lines_of(only),
        triangle=word(triangle),
        decimal=word(decimal),
        encoding=word(encoding),
    )
    read = answer(job)
    brief = converted(read, read.units, canvas.units)
    canvas.pass_on(job.notes)
    return shown(brief, brief_text(brief)), list(job.notes)
