"""Say which columns of a room list were used, and warn of those that may matter."""

from __future__ import annotations

import difflib
import re

from ...model.lists import a_few
from ...model.room_names import words_of
from ..sense import CHECK
from .columns import AREAS, NUMBERING, Column, Columns
from .headings import ASKING, KEYS, is_existing, key_called, split_heading

_NOT_IN_PLAN = re.compile(r"height|hohe|hauteur|altura|volum|perimet|umfang|elevation")


def column_notes(columns: Columns) -> list[str]:
    """Return the notes on a list's columns."""
    used = sorted(columns.of.items(), key=lambda item: item[1].index)
    read = (f"{x.label} = {key}" for key, x in used if x.cells and key != "ratio")
    notes = [f"columns: {a_few(read, most=len(KEYS))}"]
    if columns.cells("ratio"):
        title = columns.title("ratio")
        notes.append(
            f'"{title}" is not enforced, as it does not say that it is a limit; to '
            f'make it one: --read-as "{title}=max_ratio"'
        )
    if labels := [x.label + _slip(x, columns) for x in columns.unused]:
        notes.append(
            f"columns not used: {a_few(labels, most=40)}. To use one: "
            '--read-as "HEADING=area"'
        )
    unsaid = [x for x in columns.unused if not x.said and not columns.sheet.headings]
    if unread := [x for x in unsaid if _may_size_rooms(x, columns)]:
        labels = [column.label for column in unread]
        notes.append(
            f"{CHECK}the numbers under {a_few(labels)} are not used. If "
            f'they are counts or sizes, say so: --read-as "{unread[0].name}=count", or '
            "=area, or =ignore."
        )
    return notes + [
        f"{CHECK}{x.label} names other rooms but is not used. Say what it asks for: "
        f'--read-as "{x.name}=adjacent", or =near, =apart or =ignore.'
        for x in unsaid
        if _names_others(x, columns)
    ]


def _slip(column: Column, columns: Columns) -> str:
    words = split_heading(column.title)[0].replace(" ", "_")
    free = [key for key in KEYS if key not in columns.of]
    close = difflib.get_close_matches(words, free, n=1, cutoff=0.75)
    return f' (did you mean "{close[0]}"?)' if close and close != [words] else ""


def _may_size_rooms(column: Column, columns: Columns) -> bool:
    words, key = words_of(column.title), key_called(column.title)
    if "area" in columns.of and key == "area":  # it may size rooms that the other omits
        both = column.numbers.keys() & columns.of["area"].numbers.keys()
        return 2 * len(both) < len(column.numbers)
    spare = "area" in columns.of and (key in AREAS or is_existing(column.title))
    if (spare or key in columns.of) and key != "count":
        return False
    numbers = list(column.numbers.values())
    in_order = numbers == sorted(numbers) and len(set(numbers)) > 1
    numbering = NUMBERING.search(words) and (in_order or not column.repeats)
    return any(numbers) and not (numbering or _NOT_IN_PLAN.search(words))


def _names_others(column: Column, columns: Columns) -> bool:
    own = (
        columns.cell(r, k) == x for r, x in column.cells.items() for k in ("name", "id")
    )
    if column.numbers or any(own):
        return False
    names = set(map(words_of, columns.cells("name", "id")))
    naming = column.share(lambda cell: words_of(re.split("[,;/]", cell)[0]) in names)
    return naming > 0.5 or bool(column.share(re.compile(f"(?:{ASKING}) ", re.I).match))
