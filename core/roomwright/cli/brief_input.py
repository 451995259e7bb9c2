"""The arguments that name a brief, shared by the commands that read one."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..formats.reading_options import DECIMALS, TRIANGLES
from ..formats.sense import is_doubt
from ..model.units import METRES_PER_UNIT
from ..routing import read_brief

Command = Callable[..., None]

FILES = click.argument(
    "files", nargs=-1, required=True, type=Path, metavar="BRIEF [MORE...]"
)


def _meanings(
    _: click.Context, __: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    meanings = {}
    for pair in pairs:
        word, _sign, meaning = (part.strip() for part in pair.rpartition("="))
        if not word or not meaning:
            raise click.BadParameter(
                f'write "{pair}" as WORD=MEANING, such as X=apart.'
            )
        meanings[word] = meaning
    return meanings


POINTS: dict[str, Any] = {
    "multiple": True,
    "metavar": '"NAME X,Y; ..."',
    "callback": lambda _context, _option, given: ";".join(given),
    "help": "A point in each room of a picture, as on the overlay's rulers.",
}
_OPTIONS: dict[str, dict[str, Any]] = {
    "units": {
        "type": click.Choice(list(METRES_PER_UNIT)),
        "help": "Units of numbers and drawings that state none.",
    },
    "read_as": {
        "multiple": True,
        "metavar": "WORD=MEANING",
        "callback": _meanings,
        "help": "What a mark, heading or layer means: X=apart, NUF=area.",
    },
    "only": {
        "multiple": True,
        "metavar": "NAME",
        "help": "The sheet, outline, storey or flat to read. May be repeated.",
    },
    "triangle": {
        "type": click.Choice(TRIANGLES),
        "help": "The half of a matrix that counts where its halves disagree.",
    },
    "decimal": {
        "type": click.Choice(DECIMALS),
        "help": "The decimal mark, for numbers such as 1,250.",
    },
    "encoding": {
        "metavar": "NAME",
        "help": "The encoding of CSV files that are not Unicode, such as cp1250.",
    },
    "points": POINTS,
}


def takes_reading_options(command: Command) -> Command:
    """Add the reading options and pass them as `reading`, for `read_brief`."""

    @functools.wraps(command)
    def with_options(**others: Any) -> None:
        reading = {key: others.pop(key) for key in _OPTIONS}
        command(reading=reading, **others)

    decorated: Command = with_options
    for key, settings in reversed(_OPTIONS.items()):
        decorated = click.option(f"--{key.replace('_', '-')}", **settings)(decorated)
    return decorated


def takes_brief(command: Command) -> Command:
    """Add `BRIEF [MORE...]` to a command and pass it what they hold as `brief`.

    How the files were read goes to standard error.
    """

    @FILES
    @takes_reading_options
    @functools.wraps(command)
    def with_brief(
        files: tuple[Path, ...], reading: dict[str, Any], **others: Any
    ) -> None:
        notes: list[str] = []
        brief = read_brief(*files, **reading, on_note=notes.append)
        tell(notes, files)
        command(brief=brief, **others)

    return with_brief


def tell(notes: list[str], files: tuple[Path, ...]) -> None:
    """Print the notes under the name of their file, which each of them starts with."""
    for file in dict.fromkeys(str(file.expanduser()) for file in files):
        own = [
            n[len(file) + 2 :]
            for n in notes
            if n.startswith((f"{file}: ", f"{file}, "))
        ]
        if own:
            click.echo("\n  ".join([file, *own]), err=True)
    warn(notes)


def warn(notes: list[str]) -> None:
    """Print the warnings among some notes, set off from what went before."""
    if warnings := list(filter(is_doubt, notes)):
        click.secho("\n".join(["", *warnings, ""]), err=True, fg="yellow", bold=True)
