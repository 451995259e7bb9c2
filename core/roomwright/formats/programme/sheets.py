"""Put the sheets of all files together: first the rooms, then what refers to them."""

from __future__ import annotations

from copy import copy
from itertools import chain

from ...model import BriefError
from ...model.brief import counted
from ...model.errors import located
from ...model.lists import a_few
from ...model.room import stated_area
from ...model.room_names import typed, words_of
from ...model.units import area_unit
from ..draft import Draft
from ..reading_options import Options
from ..sense import CHECK
from .amounts import plain_number
from .area_units import area_units
from .cells import Sheet, filled_rows
from .columns import AREAS, Columns
from .contents import Contents, by_cells, by_headings, side_by_side
from .grid import labels_of, read_grid
from .headings import key_of
from .joining import Joined, complete_each_other
from .levels import level_numbers
from .matrix import left_out, read_matrix
from .names import Names, rooms_named
from .outline import SUMMARY
from .pairs import read_pairs
from .room_list import in_departments, list_notes, listed_relations, read_rooms
from .settings import read_settings, units_set
from .unit_mix import read_mix


def _is_surely_rooms(columns: Columns) -> bool:
    headings = (key_of(columns.title(key)) for key in ("name", "id"))
    named = any(found and found[0] in ("name", "id") for found in headings)
    summary = SUMMARY.search(words_of(columns.sheet.name))
    return columns.is_sized and named and not summary


def _unused(sheet: Sheet, draft: Draft) -> str:
    """Say that a sheet is left out; as a warning, if it may hold missing sizes."""
    numbers = sum(plain_number(x) is not None for row in sheet.rows for x in row)
    missed = numbers > 2 and not any(map(stated_area, draft.rooms))
    return f"{CHECK * missed}not used: it is not taken for a room list or a matrix"


class Sheets:
    """The sheets of a brief."""

    def __init__(self, files: dict[str, list[Sheet]], options: Options) -> None:
        self._options = options
        self._files: dict[str, list[Contents]] = {}
        for file, sheets in files.items():
            found = []
            for sheet in chain.from_iterable(map(side_by_side, sheets)):
                with located(sheet.place):
                    found.append(by_headings(sheet, options))
            self._files[file] = self._without_other_lists(found)
        self._floor: float | None = None
        self._guesses: dict[Columns, tuple[str, list[str]]] = {}

    def set_units(self) -> str | None:
        """Return the units that a sheet of settings names."""
        named = (units_set(x.sheet) for x in self._found() if x.settings)
        return next(filter(None, named), None)

    def stated_units(self) -> str | None:
        """Return "m" or "ft" if the sheets say which they are in."""
        stated = [columns.stated_units() for columns in self._lists()]
        stated += [x.mix.unit("area") for x in self._found() if x.mix]
        return next(map(area_unit, filter(None, stated)), None)

    def guess_units(self, usual: str, floor: float | None) -> str:
        """Settle the unit of areas that state none; `floor` is the outline's m²."""
        self._floor = floor
        return self._guessed(self._lists(), area_unit(usual))

    def add_rooms(self, draft: Draft, bare: str) -> None:
        """Add settings and room lists. `bare` is the unit of unmarked numbers."""
        given = self._options, draft.units, bare
        for found in self._found():
            with located(place := found.sheet.place):
                keys = read_settings(found.sheet, *given) if found.settings else {}
                flats = read_mix(found.mix, *given) if found.mix else []
            draft.add(place, {"flats": flats} if flats else keys)
            if keys:
                draft.note(place, [f"settings: {', '.join(keys)}"])
            if flats:
                draft.note(place, [f"a unit mix of {counted(len(flats), 'kind')}"])
        self._add_lists(draft, self._lists(), bare)
        for file, sheets in self._files.items():
            self._add_unheaded(draft, sheets, bare)
            if not any(sheets):
                raise BriefError(
                    f"{file}: no room list, matrix or arrangement was found in it. "
                    'Head the columns "Room" and "Area", or name the same rooms along '
                    "the top and down the side. `roomwright template` writes an "
                    "example."
                )

    def add_relations(self, draft: Draft) -> None:
        """Add grids, matrices and pairs. With no room list, the first names rooms."""
        for found in sorted(self._found(), key=lambda x: (not x.grid, not x.square)):
            with located(found.sheet.place):
                self._add_sheet(draft, found)

    def _found(self) -> list[Contents]:
        return [found for sheets in self._files.values() for found in sheets]

    def _lists(self) -> list[Columns]:
        return [found.columns for found in self._found() if found.columns]

    def _without_other_lists(self, sheets: list[Contents]) -> list[Contents]:
        """Leave out the lists of contacts and the summaries beside a room list."""
        sure = [x.columns for x in sheets if x.columns and _is_surely_rooms(x.columns)]
        levels = level_numbers(x.sheet.name for x in sure if not x.sheet.name.isdigit())
        if len(levels) == len(sure) > 1:
            for storey in sure:
                storey.level = str(levels[storey.sheet.name])
        for n, found in enumerate(sheets):
            columns = found.columns
            if sure and columns and columns not in sure and not found.square:
                joins = any(complete_each_other(columns, x) for x in sure)
                if not joins and not self._options.chooses(found.sheet.name):
                    sheets[n] = Contents(found.sheet)
        return sheets

    def _add_unheaded(self, draft: Draft, sheets: list[Contents], bare: str) -> None:
        """Read a file's sheets without headings, whose cells tell what they are."""
        headed = any(sheets)
        for n, sheet in [(n, x.sheet) for n, x in enumerate(sheets) if not x]:
            with located(sheet.place):
                found = by_cells(sheet, draft.rooms, self._options)
            doubtful = found.columns or (found.grid and not draft.rooms)
            if found and not (doubtful and headed):
                sheets[n] = found
                if found.columns:
                    self._guessed([found.columns], area_unit(bare))
                    self._add_lists(draft, [found.columns], bare)
            elif filled_rows(sheet.rows):
                draft.note(sheet.place, [_unused(sheet, draft)])

    def _guessed(self, lists: list[Columns], usual: str) -> str:
        """Read the lists that state no unit once for a trial, and weigh their rooms."""
        if self._options.units or self.set_units():
            return usual
        unstated = [x for x in lists if x.cells(*AREAS) and not x.stated_units()]
        rooms = []
        for columns in unstated:
            with located(columns.sheet.place):
                trial = copy(columns)
                trial.notes = {}
                rows = read_rooms(trial, self._options, usual, usual)
            rooms += [row.room for row in rows]
        units, warnings = area_units(rooms, usual, self._floor)
        for columns in unstated:
            self._guesses[columns], warnings = (units, warnings), []
        return units

    def _add_lists(self, draft: Draft, lists: list[Columns], bare: str) -> None:
        joined, options = Joined(self._options), self._options
        for columns in lists:
            stated = area_unit(columns.stated_units() or bare)
            own, warnings = self._guesses.get(columns, (stated, []))
            own = bare if options.units or own == area_unit(bare) else own
            with located(columns.sheet.place):
                rows = read_rooms(columns, options, draft.units, own)
                rooms = [row.room for row in rows]
                if rows:
                    joined.add(in_departments(rows, draft.units, draft.needs_access))
            draft.note(columns.sheet.place, list_notes(columns, rooms) + warnings)
        if not lists:
            return
        rows, place = joined.rooms(), lists[0].sheet.place
        draft.add(place, {"rooms": [row.room for row in rows]})
        draft.aliases.update(joined.aliases)
        draft.note(lists[-1].sheet.place, joined.notes)
        names = Names(draft.rooms, draft.aliases)
        unread: list[str] = []
        for row in rows + joined.repeats:
            draft.relate(listed_relations(row, names, unread))
        if unread:
            note = f"{CHECK}no listed room is meant, so not used: {a_few(unread)}"
            draft.note(place, [note])

    def _add_sheet(self, draft: Draft, found: Contents) -> None:
        rows, place = found.sheet.rows, found.sheet.place
        given = (Names(draft.rooms, draft.aliases), self._options, draft.units)
        if found.square:
            rooms, relations, notes = read_matrix(rows, found.square, *given)
            notes += () if found.columns else (*left_out(rows, found.square),)
        elif found.pairs:
            rooms, relations, notes = read_pairs(found.pairs, *given)
        elif found.grid:
            rooms = draft.rooms or rooms_named(
                labels_of(found.grid), count_repeats=True
            )
            cells = read_grid(found.grid, rooms)
            draft.add(place, {"arrangement": cells})
            size = counted(len(cells), "row"), counted(len(cells[0]), "column")
            relations, notes = (), (f"an arrangement of {' and '.join(size)}",)
        else:
            return
        draft.note(place, notes)
        if not draft.rooms:
            draft.add(place, {"rooms": typed(rooms, 1)})
            if any(room.type for room in draft.rooms):
                draft.note(place, ["room types are taken from the names"])
        draft.relate(relations)
