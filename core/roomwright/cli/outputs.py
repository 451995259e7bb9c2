"""The files that a command writes: checked before the work, and written after it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from .. import routing
from ..formats.writing import check_target
from ..model import BriefError, Result
from .summary import print_result, printable, terminal


def takes_outs(help: str, required: bool = False) -> Callable[[Any], Any]:
    """Add `--out`, which may be repeated, and pass its files as `outs`."""
    return click.option(
        "--out",
        "outs",
        multiple=True,
        required=required,
        type=Path,
        metavar="FILE",
        help=f"{help} May be repeated.",
    )


def check_targets(outs: Iterable[Path], inputs: Sequence[Path], what: str) -> None:
    """Refuse a file that cannot be written, or that `what` is read from."""
    for path in outs:
        check_target(path.expanduser())
        for given in inputs:
            with suppress(OSError):  # a file that is not there is not overwritten
                if path.expanduser().samefile(given.expanduser()):
                    raise BriefError(
                        f"{path}: the {what} is read from it. Choose another --out."
                    )


def write_and_show(result: Result, outs: Sequence[Path]) -> None:
    """Write a result, print it, and exit with 0 only if it is solved."""
    # Files come first, so that a closed pipe loses nothing.
    written, failures = write_each(result, outs)
    console = terminal()
    print_result(console, result)
    if written:
        console.print(printable(f"Wrote {', '.join(map(str, written))}"))
    elif not outs:
        console.print("Nothing was saved; add --out plan.3dm or --out plan.png.")
    if failures:
        raise BriefError(failures)
    sys.exit(int(result.status != "solved"))


def write_each(
    result: Result,
    outs: Iterable[Path],
    write: Callable[[Result, Path], object] = routing.write,
) -> tuple[list[Path], str]:
    """Return the files written and why others were not; one locked file stops none."""
    written, failures = [], []
    for path in outs:
        try:
            write(result, path)
            written.append(path)
        except BriefError as error:
            failures.append(str(error))
    return written, " ".join(failures)
