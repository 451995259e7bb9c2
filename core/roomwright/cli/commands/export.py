"""`roomwright export`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import click

from ...formats.writing import WRITERS
from ...model import BriefError
from ...model.brief import counted
from ...routing import read_result
from ..outputs import check_targets, takes_outs, write_each


@click.command("export")
@click.argument("saved", type=Path, metavar="RESULT")
@takes_outs(f"A file to write: {', '.join(WRITERS)}.", required=True)
@click.option(
    "--plan",
    "numbers",
    multiple=True,
    type=int,
    metavar="N",
    help="Only this plan; 1 is the best. May be repeated.",
)
def command(saved: Path, outs: tuple[Path, ...], numbers: tuple[int, ...]) -> None:
    """Write a result that was saved as .json in other formats."""
    result = read_result(saved)
    check_targets(outs, [saved], "result")
    for number in numbers:
        if not 1 <= number <= len(result.plans):
            raise BriefError(
                f"{saved}: it holds {counted(len(result.plans), 'plan')} and no plan "
                f"{number}. Choose another --plan, or leave it out."
            )
    if numbers:
        result = replace(result, plans=tuple(result.plans[n - 1] for n in numbers))
    written, failures = write_each(result, outs)
    for path in written:
        click.echo(f"Wrote {path}")
    if failures:
        raise BriefError(failures)
