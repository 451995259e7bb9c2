"""`roomwright brief`: show how the files were understood."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ...formats import json_files
from ...formats.draft import Draft
from ...formats.files import replacing
from ...formats.reading import finish, gather
from ...formats.reading_options import Options
from ...formats.sense import is_doubt
from ...formats.writing import write_brief
from ...model import Brief, BriefError
from ...model.errors import located
from ...model.room import stated_area
from ..brief_input import FILES, takes_reading_options, tell
from ..outputs import check_targets, takes_outs

_PICTURES = (".png", ".svg")


@click.command("brief")
@FILES
@takes_outs("Draw what was understood as .png or .svg, or save it as .json.")
@takes_reading_options
def command(
    files: tuple[Path, ...], outs: tuple[Path, ...], reading: dict[str, Any]
) -> None:
    """Print the brief as it was understood, as JSON, or draw it.

    How each file was read goes to standard error, so the output can be saved.
    """
    paths, targets = ([x.expanduser() for x in some] for some in (files, outs))
    for path in targets:
        if path.suffix.lower() not in (*_PICTURES, ".json"):
            raise BriefError(f"{path}: end the name in .png, .svg or .json.")
    check_targets(targets, paths, "brief")
    draft = gather(paths, Options(**reading))
    if (
        draft.envelope
        and not draft.rooms
        and targets
        and not any(map(_is_json, targets))
    ):
        brief, notes = None, draft.notes  # a drawing can be looked at on its own
    else:
        brief, notes = finish(draft, paths)
    tell(notes, files)
    for path in targets:
        if brief and _is_json(path):
            write_brief(brief, path)
        else:
            _draw(draft, brief, list(filter(is_doubt, notes)), path)
        click.echo(f"Wrote {path}", err=True)
    if brief and not any(map(_is_json, targets)):
        click.echo(json_files.dumps(json_files.brief_to_json(brief)))


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def _draw(draft: Draft, brief: Brief | None, warnings: list[str], path: Path) -> None:
    from ...drawing.brief_sheet import brief_sheet, envelope_sheet
    from ...drawing.render import render
    from ...drawing.scene import framed

    if brief:
        areas = {room.id: stated_area(room) for room in brief.rooms}
        scene = brief_sheet(brief, areas, draft.lines, warnings)
    elif draft.envelope:
        scene = framed(envelope_sheet(draft.envelope, draft.units, draft.lines), 24)
    with replacing(path) as picture, located(path):
        render(scene, picture)
