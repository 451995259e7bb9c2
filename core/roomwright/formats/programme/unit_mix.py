"""A unit mix: a kind of flat to a row, with its area and a count or a share."""

from __future__ import annotations

import re
from statistics import fmean

from ...model import BriefError, Flat
from ...model import values as v
from ...model.errors import located
from ...model.room_names import words_of
from ...model.units import area_unit
from ..reading_options import Options
from .amounts import Amounts, decimal_mark
from .cells import Sheet
from .columns import Columns, tables_headed

_FLAT = r"(?:flat|unit|apartment|apt|dwelling|home|wohnung|logement|vivienda)(?:s|en)?"
_HEADINGS = {
    "bedrooms": r"(?:(?:no|number|nr)(?: of)? )?(?:bed ?rooms?|beds|brs?|schlafzimmer|"
    r"chambres|dormitorios)(?: baths)?",
    "share": rf"(?:(?:target|{_FLAT}) )?(?:share|mix|percent\w*|ratio|anteil|"
    r"repartition|porcentaje)(?: of .*)?",
    "count": rf"number|no|(?:number|no|n|nb|nombre|anzahl)(?: of| de)? {_FLAT}|"
    rf"{_FLAT} count",
    "balcony": r"bal[ck]on\w*(?: (?:area|size))?",
    "area": r"(?!total).*\b(?:area|size|gia|nia|nsa|\w*flache|surface)\b.*",
    "flat": rf"{_FLAT} ?(?:type|kind|name|typ)?|t[iy]polog\w+",
    "kind": "type|kind|name|id|typ|tipo",
    "room": r"(?:room|space)\b(?! (?:count|quantity|area|size)).*",
}
_BEDROOMS = re.compile(
    r"(\d|one|two|three|four|five) ?(?:bed\w*|br|bd|bhk|b(?:\dp)?|dorm\w*)\b"
)
# These count the living room too.
_ROOMS = re.compile(r"^[tf]([1-7])\b|(\d)(?: 5)? ?(?:zi\w*|pieces?)\b")
_MOST_BALCONIES = 2
_WORDS = ("one", "two", "three", "four", "five")
_TOTAL = re.compile(r"(?:grand |sub ?)?totals?|sum|summe")


def find_mix(sheet: Sheet) -> Columns | None:
    """Return the mix on a sheet. What could as well be a room list is none."""
    for mix in tables_headed(sheet, _HEADINGS, {"area"}, rows_tried=10):
        if "room" in mix.of or not mix.of.keys() & {"count", "share"}:
            continue
        names = mix.cells("flat") or mix.cells("kind")
        names = [name for name in names if not _TOTAL.match(words_of(name))]
        told = "bedrooms" in mix.of or (names and None not in map(_bedrooms_in, names))
        # Wards and hotel rooms have beds too.
        if "room" in words_of(mix.title("bedrooms")) or (
            told and mix.of.keys() & {"flat", "share"}
        ):
            return mix
    return None


def read_mix(mix: Columns, options: Options, units: str, bare: str) -> list[Flat]:
    """Return the kinds of flat. `bare` is the unit of unmarked numbers."""
    stated = mix.unit("area") or area_unit(bare)
    usual = mix.sheet.decimal or ("point" if stated == "ft" else None)
    decimal = options.decimal or decimal_mark(mix.cells(*mix.of)) or usual
    flats = [
        _flat(mix, r, Amounts(units, stated, 2, decimal))
        for r in mix.body
        if not any(_TOTAL.fullmatch(words_of(cell)) for cell in mix.sheet.rows[r])
    ]
    if not flats:
        raise BriefError("its unit mix lists no flats. Add a row for each kind.")
    return flats


def _flat(mix: Columns, r: int, areas: Amounts) -> Flat:
    plain = Amounts(decimal=areas.decimal)

    def middle(text: str, amounts: Amounts = plain) -> float:
        value = amounts.one_or_range(text.replace("%", "").strip())
        return value if isinstance(value, float) else fmean(filter(None, value))

    name = mix.raw(r, "flat" if "flat" in mix.of else "kind")
    beds = _bedrooms_in(mix.cell(r, "bedrooms") or name)
    number = mix.read(r, "bedrooms", middle) if beds is None else beds
    count, share = (mix.read(r, key, middle) for key in ("count", "share"))
    area = mix.read(r, "area", lambda text: middle(text, areas))
    # Such a column may as well tick or count them.
    sizes = mix.of["balcony"].numbers if "balcony" in mix.of else {}
    sized = r in sizes and max(sizes.values()) > _MOST_BALCONIES
    balcony = (
        mix.read(r, "balcony", lambda text: middle(text, areas)) if sized else None
    )
    with located(f"row {r + 1}"):
        beds = v.optional(v.whole)(number, "bedrooms")
        return Flat(
            name or (f"{beds}-bed" if beds else "studio"),
            beds,
            area or 0.0,
            v.optional(v.whole)(count, "count"),
            share if count is None else None,  # beside a count, it only follows from it
            balcony=balcony or None,
        )


def _bedrooms_in(name: str) -> int | None:
    words = words_of(name)
    if found := _BEDROOMS.search(words):
        return int(found[1]) if found[1].isdigit() else _WORDS.index(found[1]) + 1
    if found := _ROOMS.search(words):
        return int(found[1] or found[2]) - 1
    return 0 if re.search(r"\be?studios?\b", words) else None
