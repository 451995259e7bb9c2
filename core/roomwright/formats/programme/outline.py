"""Tell the rooms of a list from its totals, department headings and footnotes."""

from __future__ import annotations

import itertools
import math
import re
from typing import NamedTuple

from ...model import BriefError
from ...model.lists import a_few
from ...model.room_names import type_called, words_of
from ...model.room_types import OUTDOOR
from ...model.words import folded
from ..reading_options import Options
from ..sense import CHECK
from .amounts import Amounts
from .columns import AREAS, Columns
from .levels import names_a_level

_SUM = (
    r"(?:sub ?|grand )?totals?|totale|sous total|sum|(?:zwischen|gesamt)?summe|"
    r"gesamt(?:flache)?|insgesamt|totaal|suma"
)
_ONLY_SUM = re.compile(
    rf"{_SUM}|(?:net|gross)(?: internal| floor| usable)?(?: area)?|nia|gia|gfa|"
    r"nuf|[bn]gf|nrf|sdp|overall|usable(?: floor)? area|"
    r"(?:internal |.+ (?:and|y) )?(?:walls|partitions|muros)|"
    r".*\b(?:net to gross|grossing|gross up|factor|efficiency|allowance)\b.*"
)
_WITH_SUM = re.compile(rf"(?:{_SUM})\b.*|.*\b(?:{_SUM})(?: area| net)?")
SUMMARY = re.compile(r"summary|totals?|overview|ubersicht|zusammenfassung|recap\w*")
_OUTSIDE = re.compile(
    r"(?:external|outdoor|outside)(?: areas?| spaces?| works)?|"
    r"aussen(?:anlagen?|bereiche?|flachen?)|(?:espaces )?exterieurs?"
)
_STOREY = re.compile(r"floor|level|storey|geschoss|planta|[eé]tage|niveau|rez", re.I)
_REMARK = re.compile(
    r"[*#]|//|(?:notes?|source|page) ?(?::|\d|$)|(?:printed|generated|exported)\b|"
    r"(?:\S+ ){7}",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r": |\d{4}|\.$|^\W*end\b|\d (?:rows|rooms)|adjacenc|relation|matri|beziehung", re.I
)
_COUNTED = re.compile(r"(?:(?P<title>.+?) ?: ?)?(?P<rooms>\d{1,4})")
_PLACES = ("group", "department", "level")
_ROUNDING = 0.8  # by which a sum of two areas in whole numbers may be out
_LONGEST_SECTION = 200
_LEAST_COUNT = 0.5  # a smaller one is an allowance
_HEADING, _SURE = 4, 6  # the weight of signs that makes a heading; one beyond doubt
_SECTION = re.compile(
    r"\b(?:areas|spaces|rooms|zone|wing|department|facilities|accommodation|services|"
    r"support|administration|of house)$|bereich$",
    re.IGNORECASE,
)


class Place(NamedTuple):
    """The headings that a room stands under."""

    section: str
    storey: str


class _Line:
    """A row, as far as it tells what kind of row it is."""

    def __init__(self, columns: Columns, r: int, decimal: str | None) -> None:
        rows = columns.sheet.rows
        cells = {key: text for key in columns.of if (text := columns.cell(r, key))}
        values = cells.keys() - {"id", "name", "people", *_PLACES}
        if "name" in cells and any(cells[k] == columns.title(k) for k in values):
            cells, values = {"name": f"{cells['name']}:"}, set()  # "First floor, Area"

        def amount(key: str) -> float:
            try:
                return Amounts(power=2, decimal=decimal).one(cells[key])
            except (KeyError, BriefError):
                return 0.0  # a room's own cells are checked when it is read

        self.row, self.code, self.has_values = r, cells.get("id", ""), bool(values)
        self.name = cells.get("name" if "name" in columns.of else "id", "")
        self.first = next(cell for cell in rows[r] if cell)
        self.label = self.name or self.first
        self.words = {words_of(self.name[:100]), words_of(self.first[:100])}
        self.area = amount("area") or amount("total_area")
        self.total = amount("total_area") or self.area * (amount("count") or 1)
        self.is_share = 0 < amount("count") < _LEAST_COUNT or any(
            cells.get(key, "").rstrip(")").endswith("%")
            for key in (*AREAS, "count", "name")
        )
        self.says_sum = any(map(_WITH_SUM.fullmatch, self.words))
        self.after_gap = r == columns.body[0] or not any(rows[r - 1])
        self.places = {folded(cells[k]) for k in (*_PLACES, "type") if k in cells}


def room_rows(
    columns: Columns, decimal: str | None, options: Options
) -> dict[int, Place]:
    """Return the rows of a list that are rooms, and note what the others are."""
    lines = [_Line(columns, r, decimal) for r in columns.body]
    valued = [line.row for line in lines if line.has_values]
    mostly_valued, last = 2 * len(valued) >= len(lines), max(valued, default=-1)
    signs = _signs_of_headings(lines) if mostly_valued else {}
    rooms, above = {}, _Above()
    left_out: dict[str, list[str]] = {}
    section, storey, after_sum = "", "", False
    for line in lines:
        label, nameless = line.label, not line.name and not line.code
        closing = after_sum or (line.after_gap and _FOOTER.search(label))
        footnote = (nameless or (mostly_valued and closing)) and line.row > last
        summary = SUMMARY.match(words_of(section)) and folded(label) in above.titles
        weight = signs.get(line.row, -math.inf)
        weight += _SURE if after_sum and not line.has_values else 0
        said = options.meaning_of(label)
        weight = {"heading": math.inf, "room": -math.inf}.get(said or "", weight)
        if said != "room" and (summary or above.is_summed_by(line)):
            why, after_sum = "totals and allowances, not rooms", True
            above.close()
        elif any(
            cell.casefold() == "not placed" for cell in columns.sheet.rows[line.row]
        ):
            why = f"{CHECK}rooms that are not placed in the model are left out"
        elif not (said or line.has_values) and (footnote or _REMARK.match(label)):
            why = "remarks, not rooms"
        elif weight >= _HEADING:
            why, title, after_sum = "headings, not rooms", label.rstrip(":"), False
            if weight < _SURE:
                why = f'{CHECK}taken for headings (for a room: --read-as "NAME=room")'
            # Among departments, "B" is no basement and "Main" no ground floor.
            if names_a_level(title) and (storey or not section):
                section, storey = "", title
            else:
                section = title
            above.titles.add(folded(title))
            above.close()
        elif (
            _OUTSIDE.fullmatch(words_of(section)) and type_called(label) not in OUTDOOR
        ):
            why = f'{CHECK}what stands under "{section}" is outside, so not planned'
        elif nameless:
            raise BriefError(
                f"{columns.place(line.row, 'name' if 'name' in columns.of else 'id')} "
                'is empty. Name the room, or write "Total" if the row is a sum.'
            )
        else:
            rooms[line.row], after_sum = Place(section, storey), False
            above.add(line)
            continue
        left_out.setdefault(why, []).append(f'row {line.row + 1} "{label[:40]}"')
    for why, rows in left_out.items():
        columns.note(f"{why}: {a_few(rows, most=20)}")
    return rooms


def _signs_of_headings(lines: list[_Line]) -> dict[int, float]:
    """Weigh, for each row that could be a heading, the signs that it is one."""
    valued = [x for x in lines if x.has_values]
    last = valued[-1].row if valued else -1
    bare = [x for x in lines if not x.has_values and x.row < last]
    # A way of setting rows off tells only if the rooms do not share it.
    capitals = 2 * sum(x.name.isupper() for x in valued) <= len(valued)
    capitals &= any(x.name.isupper() and len(x.name) > 3 for x in lines)
    gaps = [x for x in lines if x.after_gap and x.row < last]
    spaced = len(gaps) > 1 and not any(x.has_values for x in gaps)
    coded = len(valued) > 2 and all(x.code for x in valued[:-1] if x.name)
    in_turn = zip(lines, lines[1:])
    in_sections = (
        len(valued) >= 1.5 * len(bare) > 1.5
        and bare[0] is lines[0]
        and all(a.has_values or b.has_values or a.row > last for a, b in in_turn)
        and 2 * sum(_names_one_room(x.name) for x in bare) < len(bare)
    )
    summing = _summing([x for x in valued if not x.says_sum])
    signs = {}
    for n, line in enumerate(lines[:-1]):
        name, below = line.name, lines[n + 1 : n + _LONGEST_SECTION]
        stem = line.code.removesuffix(".0") + "."
        parent = bool(name and line.code) and below[0].code.startswith(stem)
        weighed: list[tuple[float, object]] = [
            (8, parent or not name or name.endswith(":") or line.row in summing),
            (8, _STOREY.search(name) and names_a_level(name)),
            (5, capitals and name.isupper() and len(name) > 2),  # not WC
            (1, below[0].has_values),
        ]
        if not line.has_values:
            weighed += [
                (8, any(name in x.label and x.says_sum for x in below)),
                (8, any(x.first.startswith(f"{name}:") for x in below)),
                (5, spaced and line.after_gap),
                (5, coded and not line.code and line.row < last),
                (3, in_sections and line.row < last),
                (2, _SECTION.search(name)),
                (1, n == 0),
            ]
        elif line.row not in summing and not _sums_up(line, below, parent):
            continue
        signs[line.row] = sum(weight for weight, seen in weighed if seen)
    return signs


def _sums_up(line: _Line, below: list[_Line], parent: bool) -> bool:
    """Tell whether a labelled area is the sum of the rows that follow it."""
    sums = list(itertools.accumulate(x.total for x in below))[0 if parent else 1 :]
    labelled = line.name or not line.first[0].isdigit()
    return bool(labelled and line.area) and any(_same(line.area, x) for x in sums)


def _summing(lines: list[_Line]) -> set[int]:
    """Return the rows that sum up the rooms below them, if the whole list runs so."""
    rows, left = set(), 0.0
    for line in lines:
        if left > _ROUNDING:
            left -= line.total
        elif left < -_ROUNDING or _names_one_room(line.name):
            return set()
        else:
            rows.add(line.row)
            left = line.total
    return rows if abs(left) <= _ROUNDING and 1 < len(rows) < len(lines) / 2 else set()


def _names_one_room(name: str) -> bool:
    return type_called(name) is not None and not name.casefold().endswith("s")


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=0.005)


class _Above:
    """The rooms so far, added up from each place where a sum may start."""

    def __init__(self) -> None:
        self.titles: set[str] = set()  # of their sections, storeys and departments
        self._now = (0.0, 0.0, 0)  # their areas, those times the counts, their number
        self._starts = [self._now]
        self._numbered = False  # the last room has a number for a name

    def add(self, line: _Line) -> None:
        area, total, rows = self._now
        self._now = area + line.area, total + line.total, rows + 1
        self._numbered = line.name.isdecimal()
        self.titles |= line.places

    def close(self) -> None:
        self._starts.append(self._now)

    def is_summed_by(self, line: _Line) -> bool:
        if line.is_share or any(map(_ONLY_SUM.fullmatch, line.words)):
            return True
        footer = _COUNTED.fullmatch(line.label)
        titled = folded(line.label) in self.titles
        if (line.name or line.code) and not (line.says_sum or footer or titled):
            return False
        runs = [[a - b for a, b in zip(self._now, start)] for start in self._starts]
        if line.says_sum:  # but "Total body scan" is a room
            of = re.sub(_SUM, "", folded(line.name)).strip(" :-–")
            whole = not line.area or line.area >= 0.99 * runs[-1][0]
            return not line.name or whole or of in self.titles
        adds_up = bool(line.area) and any(
            _same(line.area, x) or abs(line.area - x) < (rows - 1) ** 0.5 * _ROUNDING
            for *sums, rows in runs
            for x in sums
            if rows
        )
        # Revit closes a group with its title, its number of rooms, both or neither.
        if footer and any(run[2] == int(footer["rooms"]) > 0 for run in runs):
            known = folded(footer["title"] or "") in self.titles
            if adds_up if line.area else known:
                return bool(footer["title"]) or not self._numbered
        return adds_up and (titled or not (line.name or line.code))
