"""Make one brief from the files that a designer gives, in any order."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..model import Brief, BriefError
from ..model.envelope import floor_within
from ..model.errors import located, unknown
from ..model.units import metres_per
from . import json_files
from .draft import Draft
from .drawn_rooms import PICTURES, add_drawn
from .envelope.drawing import Site, Sketch
from .envelope.sites import add_envelope, add_rooms, add_storeys, read_site
from .files import check_file
from .limits import DRAWING_MB
from .programme.cells import Sheet
from .programme.csv_files import read_csv
from .programme.sheets import Sheets
from .reading_options import Options
from .sense import doubts, is_doubt, noted

_TEXT_SHEETS = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xlsm")
_DRAWINGS = (".3dm", ".dxf", ".ifc")
SUFFIXES = (".json", *_TEXT_SHEETS, *_WORKBOOKS, *_DRAWINGS, *PICTURES)
_SAVE_AS = {
    **dict.fromkeys((".xls", ".xlsb", ".ods", ".numbers"), ".xlsx"),
    **dict.fromkeys((".dwg", ".skp"), ".dxf"),
    **dict.fromkeys((".rvt", ".pln"), ".ifc"),
}


@dataclass
class _Files:
    """The open files by their kind, before their units are settled."""

    stated: dict[str, dict[str, Any]] = field(default_factory=dict)
    tables: dict[str, list[Sheet]] = field(default_factory=dict)
    sites: dict[str, Site] = field(default_factory=dict)
    sketches: dict[Path, Sketch] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read_brief(paths: list[Path], options: Options) -> tuple[Brief, list[str]]:
    """Return the brief that the files describe together, and how they were read."""
    return finish(gather(paths, options), paths)


def gather(paths: list[Path], options: Options) -> Draft:
    """Return all that the files say, which may not yet be a whole brief."""
    paths = _in_order(paths)
    files = _Files()
    listed = functools.cache(lambda: _without_drawings(files, options))
    for path in sorted(paths, key=lambda path: path.suffix.lower() in _DRAWINGS):
        with located(path):
            files.notes += noted(path, _open(path, files, options, listed))
    if options.points and not any(x.suffix.lower() in PICTURES for x in paths):
        raise BriefError(
            "points are for a picture of a plan. Give one, or leave them out."
        )
    draft = _draft(files, options)
    with located(", ".join(map(str, paths))):
        draft.note(paths[0], options.check_met())
    return draft


def finish(draft: Draft, paths: list[Path]) -> tuple[Brief, list[str]]:
    """Return the brief, and the notes with the warnings last."""
    with located(", ".join(map(str, _in_order(paths)))):
        brief = draft.brief()
    return brief, sorted(draft.notes, key=is_doubt) + doubts(brief)


def _in_order(paths: list[Path]) -> list[Path]:
    return sorted(set(paths), key=lambda path: (path.name, path))


def _without_drawings(files: _Files, options: Options) -> Draft:
    """Return what the sheets and JSON files say, if they can stand alone."""
    try:
        return _draft(_Files(files.stated, files.tables), options)
    except BriefError:
        return Draft("m")  # they may refer to drawn rooms; else the error comes again


def _draft(files: _Files, options: Options) -> Draft:
    sheets = Sheets(files.tables, options)
    bare = options.units or sheets.set_units()
    drawings: list[Site | Sketch] = [*files.sites.values(), *files.sketches.values()]
    drawn = "ft" if any(drawing.imperial for drawing in drawings) else "m"
    stated = _json_units(files.stated, options) or bare or sheets.stated_units()
    guessed = sheets.guess_units(stated or drawn, _floor(files, stated or drawn))
    draft = Draft(stated or guessed)
    draft.notes += files.notes
    for place, keys in files.stated.items():
        draft.add(place, keys)
    for place, site in files.sites.items():
        add_envelope(draft, place, site)
    sheets.add_rooms(draft, bare or draft.units)
    slight = []
    for path in files.sketches:
        with located(path):
            slight += add_drawn(draft, path, options.points)
    sheets.add_relations(draft)
    draft.relate_unless_stated(slight)
    for place, site in files.sites.items():
        add_rooms(draft, place, site)
        add_storeys(draft, place, site)
    return draft


def _floor(files: _Files, units: str) -> float | None:
    """Return the m² within the outline, if a file gives one."""
    for keys in files.stated.values():
        if keys.get("envelope"):
            return floor_within(keys["envelope"]) * metres_per(units) ** 2
    return next((floor_within(x.envelope) for x in files.sites.values()), None)


def _open(
    path: Path, files: _Files, options: Options, listed: Callable[[], Draft]
) -> list[str]:
    """Add a file to those of its kind, and return notes on opening it."""
    suffix, place = _suffix(path), str(path)
    notes: list[str] = []
    if suffix == ".json":
        files.stated[place], notes = _json_keys(path)
    elif suffix in _TEXT_SHEETS:
        files.tables[place], notes = read_csv(path, options)
    elif suffix in _WORKBOOKS:
        from .programme.workbooks import read_workbook

        files.tables[place], notes = read_workbook(path, options)
    elif suffix in PICTURES:
        files.sketches[path] = Sketch()
    elif isinstance(site := read_site(path, options, listed), Sketch):
        files.sketches[path] = site
    else:
        files.sites[place] = site
    return notes


def _suffix(path: Path) -> str:
    suffix = path.suffix.lower()
    check_file(path, DRAWING_MB)
    if suffix in _SAVE_AS:
        raise BriefError(f"{suffix} files are not read. Save it as {_SAVE_AS[suffix]}.")
    if suffix not in SUFFIXES:
        raise unknown("file type", path.suffix, SUFFIXES)
    return suffix


def _json_keys(path: Path) -> tuple[dict[str, Any], list[str]]:
    data = json_files.load(path)
    if str(data.get("format")).startswith("roomwright.result") or "plans" in data:
        brief = json_files.result_from_json(data).brief
        keys = json_files.brief_fields(json_files.brief_to_json(brief))
        return keys, ["a saved result; the brief that it carries is used"]
    return json_files.brief_fields(data), []


def _json_units(stated: dict[str, dict[str, Any]], options: Options) -> str | None:
    """Return the units of the JSON files, which are never converted."""
    for place, keys in stated.items():
        if "units" in keys:
            with located(place):
                metres_per(keys["units"])
            return keys["units"]
    return (options.units or "m") if stated else None
