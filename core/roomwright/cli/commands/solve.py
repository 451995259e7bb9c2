"""`roomwright solve`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import click

from ...api.solving import seconds_for
from ...model import Brief, BriefError, Result
from ...model.brief import counted
from ...model.outlines import Edited, is_drawing
from ...routing import read_result, solve
from ...solving.catalogue import NAMES
from ..brief_input import takes_brief
from ..outputs import check_targets, takes_outs, write_and_show
from ..progress import progress_display


@click.command("solve")
@takes_outs("A file to write: .3dm, .png, .svg, .json and more.")
@click.option("--plans", default=3, show_default=True, help="How many different plans.")
@click.option(
    "--time-limit", type=float, help="In seconds: 10, or 30 for a floor of flats."
)
@click.option("--seed", default=0, show_default=True, help="Another gives other plans.")
@click.option("--method", default="auto", help=f"One of: {', '.join(NAMES)}.")
@click.option(
    "--start",
    type=Path,
    metavar="FILE",
    help="A saved result, whose plans keep their layouts if they can meet the brief; "
    "or a .3dm or .dxf of a plan that you have changed.",
)
@click.option(
    "--start-plan",
    type=int,
    metavar="N",
    help="Start from this plan alone; 0 is first.",
)
@click.option(
    "--lock",
    multiple=True,
    metavar="ROOM",
    help="Keep this room of the start, and search the rest again. May be repeated.",
)
@takes_brief
def command(
    brief: Brief,
    outs: tuple[Path, ...],
    plans: int,
    time_limit: float | None,
    seed: int,
    method: str,
    start: Path | None,
    start_plan: int | None,
    lock: tuple[str, ...],
) -> None:
    """Find plans for a brief, or say which requirements clash.

    Several files make one brief: a room list, a matrix and an envelope, say.
    Exit 0: solved. 1: not solved; the nearest plans are written. 2: bad input.
    """
    check_targets(outs, click.get_current_context().params["files"], "brief")
    if start and is_drawing(start):
        check_targets(outs, [start], "changed plan")
    if start is None and (lock or start_plan is not None):
        raise BriefError("--lock and --start-plan need a result. Name it with --start.")
    earlier = _start(start, start_plan, brief.units) if start else None
    time_limit = seconds_for(brief, time_limit)
    with progress_display(time_limit) as show:
        result = solve(
            brief,
            plans=plans,
            time_limit=time_limit,
            seed=seed,
            method=method,
            on_progress=show,
            start=earlier,
            lock=lock,
        )
    write_and_show(result, outs)


def _start(path: Path, index: int | None, units: str) -> Result | Edited:
    if is_drawing(path):
        from ...formats.edited import read_edited

        return read_edited(path, units, index)
    result = read_result(path)
    if not 0 <= (index or 0) < len(result.plans):
        raise BriefError(
            f"{path} has {counted(len(result.plans), 'plan')}, counted from 0, so "
            f"there is no plan {index or 0} to start from."
        )
    return result if index is None else replace(result, plans=(result.plans[index],))
