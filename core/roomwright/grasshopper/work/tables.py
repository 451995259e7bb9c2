"""A table that was pasted or typed into a panel, read as its spreadsheet would be."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from ...api.reading import read_brief
from ...formats.programme.headings import ASKING, key_called
from ...model import Brief, BriefError

_SEPARATOR = re.compile(r"[\t;|]|,(?!\d)|(?<!\d),")
_GAP = re.compile(r"\s{2,}")
_HEADING = re.compile(r"(rooms?|names?|spaces?)\b.*\barea\b", re.IGNORECASE)
_NUMBER, _UNIT = r"\d[\d.,]*", r"(?:\s*(?:(?:m|ft)[2²]|sq\.?\s?(?:m|ft)\.?|sf|qm))?"
_MARKED = rf"""{_NUMBER}\s?(?:[cm]?m|ft|'(?:[-\s]?\d+")?)"""
_BULLET = re.compile(r"^([-*•]|\d+[.)])\s+")
_LINE = re.compile(
    rf"""(?P<name>.+?) [\s:=–-]* [\s:=] \(?
    (?: (?P<size>(?:{_MARKED}|{_NUMBER}) (?:[x×]|\s+[x×]\s+) (?:{_MARKED}|{_NUMBER}))
      | (?P<area>{_NUMBER} (?:\s*(?:-|–|to)\s* {_NUMBER})? {_UNIT}) )
    \)? (?:\s+ \(? [x×] (?P<count>\d+) \)?)? (?:\s+ (?P<share>{_NUMBER} \s?%))?""",
    re.VERBOSE | re.IGNORECASE,
)
_PAIR = re.compile(rf"(.+?) (?:is )?(?:[-–↔→]|<?->|({ASKING})) (\D.*)", re.IGNORECASE)


def read_table(text: str, units: str | None, on_note: Callable[[str], object]) -> Brief:
    """Return the brief in a room list, with the matrix or pairs that stand below it."""
    with tempfile.TemporaryDirectory() as folder:
        files = []
        for name, cells in _tables(text).items():
            files.append(Path(folder, f"{name}.csv"))
            files[-1].write_bytes(cells.encode())

        def without_file(message: object) -> str:
            said = str(message)
            for file in files:
                said = said.replace(str(file), file.stem).replace(file.name, file.stem)
            return said

        try:
            return read_brief(
                *files,
                units=units,
                on_note=lambda note: on_note(without_file(note)),
            )
        except BriefError as error:
            raise BriefError(without_file(error)) from None


def _tables(text: str) -> dict[str, str]:
    """Return the cells by names that say what they are: a list, and what is below."""
    lines = [line.strip() for line in text.splitlines()]
    names = {row["name"].casefold() for row in map(_LINE.fullmatch, lines) if row}
    said = {
        x[0]: f"{x[1]}\t{x[3]}\t{(key_called(x[2] or '') or 'adjacent')}"
        for x in map(_PAIR.fullmatch, lines)
        if x
        and x[1].casefold() in names
        and not _SEPARATOR.search(x[0])
        and (x[3].casefold() in names or not _LINE.fullmatch(x[0]))
    }
    if said:  # "kitchen next to dining"
        rest = _tables("\n".join(x for x in text.splitlines() if x.strip() not in said))
        return {**rest, "relations": "\n".join(["From\tTo\tKind", *said.values()])}
    above, _, below = re.sub(r"\n\s*\n", "\n\n", text.strip()).partition("\n\n")
    related = _SEPARATOR.search(below) and _in_cells(below) == below
    if related and (rooms := _in_cells(above)) != above:
        pairs = all(len(_SEPARATOR.findall(line)) == 1 for line in below.splitlines())
        return {"table": rooms, "pairs" if pairs else "table below": below}
    return {"table": _in_cells(text)}


def _in_cells(text: str) -> str:
    """Split lines like "living room 28", since Tab types no tab in a panel."""
    lines = [
        _BULLET.sub("", line.strip()) for line in text.splitlines() if line.strip()
    ]
    found = [_LINE.fullmatch(line) for line in lines]
    parted = sum(bool(_SEPARATOR.search(line)) for line in lines)
    if "\t" in text or (parted and (2 * parted > len(lines) or not all(found))):
        return text
    if lines and not found[0] and _HEADING.match(lines[0]):
        if columns := _columns(lines):
            return "\n".join(map("\t".join, columns))
        del lines[0], found[0]
    if not any(found) or (not all(found) and _are_numbered(filter(None, found))):
        return text
    keys = [
        k for k in ("area", "size", "count", "share") if any(x and x[k] for x in found)
    ]
    rows = [
        [row["name"], *(row[key] or "" for key in keys)] if row else [line]
        for line, row in zip(lines, found)
    ]
    heading = ["Flat" if "share" in keys else "Room", *map(str.title, keys)]
    return "\n".join(map("\t".join, [heading, *rows]))


def _columns(lines: list[str]) -> list[list[str]]:
    """Return the cells under three or more headings that only spaces part."""
    rows = [_GAP.split(line) for line in lines]
    if len(rows[0]) > 2 and all(len(row) > 1 for row in rows):
        return rows
    count = len(lines[0].split())
    rows = [line.rsplit(None, count - 1) for line in lines]
    full = all(len(row) == count and row[1][0].isdigit() for row in rows[1:])
    return rows if count > 2 and full else []


def _are_numbered(rows: Iterable[re.Match[str]]) -> bool:
    """Tell "bed 1" and "bed 2", which among bare names are names too."""
    ends = {(row["name"], row["area"] or "") for row in rows}
    return all(
        end == "1"
        or (end.isdecimal() and {(name, str(int(end) + n)) for n in (-1, 1)} & ends)
        for name, end in ends
    )
