"""`roomwright resize`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ...api.arrangement import resize
from ...routing import read_result
from ..outputs import check_targets, takes_outs, write_and_show

_MOVE = "Move this wall outward by so much; inward if negative."


@click.command("resize")
@click.argument("saved", type=Path, metavar="RESULT")
@click.argument("room")
@click.option("--area", type=float, help="The room's new area.")
@click.option("--width", type=float, help="Its new width, from west to east.")
@click.option("--depth", type=float, help="Its new depth, from south to north.")
@click.option("--north", default=0.0, help=_MOVE)
@click.option("--east", default=0.0, help=_MOVE)
@click.option("--south", default=0.0, help=_MOVE)
@click.option("--west", default=0.0, help=_MOVE)
@click.option("--plan", default=1, help="Which plan of the result; 1 is the best.")
@takes_outs("A file to write: .3dm, .png, .svg, .json and more.", required=True)
def command(saved: Path, room: str, outs: tuple[Path, ...], **change: Any) -> None:
    """Change one room of a saved result, and keep the layout.

    Exit 0: done. 1: it does not fit; the nearest plan is written. 2: bad input.
    """
    earlier = read_result(saved)
    check_targets(outs, [saved], "result")
    write_and_show(resize(earlier, room, **change), outs)
