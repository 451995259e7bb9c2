"""`roomwright arrangement`."""

from __future__ import annotations

import itertools
from pathlib import Path
from typing import Any

import click

from ...api.arrangement import read_arrangement
from ...formats import json_files
from ...formats.sense import doubts, is_doubt, noted
from ...model import Brief, BriefError
from ...model.errors import located
from ...model.units import METRES_PER_UNIT
from ...routing import read_brief, write
from ..brief_input import POINTS, warn


@click.command(
    "arrangement", short_help="Make a brief from a picture, a sketch or a result."
)
@click.argument("source", type=Path)
@click.option(
    "--out", type=Path, metavar="BRIEF.json", help="Else the brief is printed."
)
@click.option("--overlay", type=Path, metavar="FILE.png", help="Show what was read.")
@click.option(
    "--names", metavar="A,B,...", help="In the order of the overlay's numbers."
)
@click.option("--points", **POINTS)
@click.option("--width", type=float, help="Of the whole building, to give it a scale.")
@click.option("--units", type=click.Choice(list(METRES_PER_UNIT)), help="Of the brief.")
@click.option("--tolerance", type=float, help="The widest gap to snap in a sketch.")
@click.option("--plan", default=1, help="Which plan of a result; 1 is the best.")
@click.option(
    "--steps",
    type=Path,
    metavar="FILE",
    help="Draw the steps of the method dimension-flows as .png or .svg. "
    "SOURCE may then be a brief with an arrangement.",
)
def command(
    source: Path,
    out: Path | None,
    steps: Path | None,
    names: str | None,
    **options: Any,
) -> None:
    """Turn a picture, a .3dm sketch or a saved result into a brief with its layout.

    Edit the sizes in that brief and solve it: the rooms stay where they are.
    """
    source = source.expanduser()
    for path in filter(None, (out, steps)):
        if path.exists() and source.exists() and path.samefile(source):
            raise BriefError(f"{path}: the plan is read from it. Choose another file.")
    if steps and _is_brief(source):
        brief = read_brief(source, units=options["units"])
    else:
        notes: list[str] = []
        brief = read_arrangement(
            source,
            names=names.split(",") if names else (),
            on_note=notes.append,
            **options,
        )
        notes = noted(source, notes) + doubts(brief)
        for note in itertools.filterfalse(is_doubt, notes):
            click.echo(note, err=True)
        warn(notes)
    if steps:
        _draw_steps(brief, steps)
    if out:
        write(brief, out)
    elif not steps:
        click.echo(json_files.dumps(json_files.brief_to_json(brief)))
    for path in filter(None, (out, options["overlay"], steps)):
        click.echo(f"Wrote {path}", err=True)


def _is_brief(source: Path) -> bool:
    if source.suffix.lower() != ".json":
        return source.suffix.lower() in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
    with located(source):
        return "plans" not in json_files.load(source)


def _draw_steps(brief: Brief, path: Path) -> None:
    from ...drawing.render import render
    from ...formats.files import replacing
    from ...model.spelling import spell_out
    from ...papers.upasani.iteration import iterate
    from ...papers.upasani.steps_sheet import flow_steps
    from ...solving.catalogue import choose

    programme = spell_out(brief)
    choose(programme, "dimension-flows")
    scene = flow_steps(programme, iterate(programme))
    with replacing(path) as draft, located(path):
        render(scene, draft)
