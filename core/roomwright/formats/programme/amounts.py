"""Numbers, lengths and areas as people type them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...model import BriefError
from ...model.units import METRES_PER_UNIT
from ...model.values import Range
from ...model.words import folded
from .cells import UNCALCULATED, Number

_UNIT_WORDS = {
    "mm": "mm|millimet(?:er|re)s?",
    "cm": "cm|centimet(?:er|re)s?",
    "m": "met(?:er|re)s?|m",
    "ft": "ft|feet|foot",
    "in": "inch(?:es)?|in",
}
_SQUARE_WORDS = {"m": "qm|mq|sm|kvm|м ?2|кв м", "ft": "n?sft?|gsf|asf|nasf"}
_LENGTH_UNITS = {unit: re.compile(words) for unit, words in _UNIT_WORDS.items()}
_AREA_UNITS = {
    unit: re.compile(
        rf"(?:{words}) ?\^?2|(?:sq|square)\.? ?(?:{words})|(?:{words}) ?sq"
        + (f"|{_SQUARE_WORDS[unit]}" if unit in _SQUARE_WORDS else "")
    )
    for unit, words in _UNIT_WORDS.items()
}
_SIGNS = str.maketrans(
    dict(zip("−–—’\u2018\u2032\u2044”“\u2033×", "---'''/\"\"\"x"))
    | {"≥": ">=", "≤": "<=", "½": " 1/2", "¼": " 1/4", "¾": " 3/4"}
)
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)(.*)")
_FEET_AND_INCHES = re.compile(
    r"(?:(?P<feet>\d+(?:\.\d+)?) ?(?:'|ft\.?|feet) ?-? ?)?"
    r"(?:(?P<inches>\d+(?:\.\d+)?)??[ -]?(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?"
    r" ?(?P<sign>\"|in\.?|inches)?)"
)
_ABOUT = re.compile(
    r"^(?:~|≈|ca\.?|c\.|approx\.?|about|env\.?|aprox\.?|je|=) ?|"
    r" (?:each|ea\.?|per room)$"
)
_AT_LEAST = re.compile(r"(?:>=?|min(?:imum)?\.?|at least) ?(.+)|(.+?) ?(?:\+|min\.?)")
_AT_MOST = re.compile(
    r"(?:<=?|max(?:imum)?\.?|at most|up to|within) ?(.+)|(.+?) ?max\.?"
)
_BETWEEN = re.compile(r" ?(?:\.\.+|\bto\b|\bbis\b|(?<!['e])(?<!' )-) ?")
_MONTH = "jan|feb|ma[ry]|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(rf"\d+([-/])\d+\1\d+|\d\d?[-. ]+(?:{_MONTH})|(?:{_MONTH})[-. ]+\d")
_LONGEST = 80
_YES = "yes|y|true|1|x|✓|✔|●|•|required|must|essential|ja|j|wahr|oui|vrai|si|sí"
_NO = "no|n|false|0|not required|nein|falsch|non|faux"
_OPEN = "optional|preferred|desirable|maybe"  # the type's own preference holds
FLAGS = {
    word: value
    for words, value in ((_YES, True), (_NO, False), (_OPEN, None))
    for word in words.split("|")
}


def unit_named(text: str, power: int | None = None) -> str | None:
    """Return "ft" for "feet" (power 1), or for "sq ft" or "SF" (power 2), or either."""
    if power is None:
        return unit_named(text, 2) or unit_named(text, 1)
    word = folded(text).rstrip(".")
    patterns = _LENGTH_UNITS if power == 1 else _AREA_UNITS
    return next((u for u, pattern in patterns.items() if pattern.fullmatch(word)), None)


def flag_in(text: str) -> bool | None:
    """Read a yes or a no."""
    if (word := folded(text).removesuffix(".0")) not in FLAGS:
        raise BriefError(f'"{text}" is neither yes nor no. Write one of those.')
    return FLAGS[word]


def is_imperial(text: str) -> bool:
    """Tell whether a cell states a size in feet or inches."""
    return bool(
        re.search(
            r"\d ?(?:'(?!\d{3})|\"|(?:sq\w*\.? ?)?(?:ft|feet)|n?sf\b)", _bare(text)
        )
    )


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Return "point" or "comma" if the numbers in the cells show which they use."""
    found = set()
    for cell in cells:
        if isinstance(cell, Number):
            continue
        for number in re.findall(r"\d[\d.,]*\d", cell):
            marks = re.findall("[.,]", number)
            if marks and ".." not in number and not _DOUBTFUL.fullmatch(number):
                thousands = len(marks) > 1 and len(set(marks)) == 1
                found.add("comma" if (marks[-1] == ",") != thousands else "point")
    return found.pop() if len(found) == 1 else None


def plain_number(text: str) -> float | None:
    """Return the value of a small number with either decimal mark, if it is one."""
    bare = re.sub(r"^([+-]) ", r"\1", _bare(text)).replace(",", ".")
    return float(bare) if len(bare) < _LONGEST and _PLAIN.fullmatch(bare) else None


@dataclass(frozen=True)
class Amounts:
    """Reads cells into `units`. A number with no unit of its own is in `stated`.

    `power` is 0 for bare numbers, 1 for lengths and 2 for areas.
    """

    units: str = "m"
    stated: str = "m"
    power: int = 0
    decimal: str | None = None

    def one(self, text: str) -> float:
        """Return the amount in a cell."""
        if isinstance(text, Number):
            value, unit = float(text), None
        else:
            value, unit = self._with_unit(_ABOUT.sub("", _bare(text)), text)
        scale = METRES_PER_UNIT[unit or self.stated] / METRES_PER_UNIT[self.units]
        return float(f"{value * scale**self.power:.10g}")

    def one_or_range(self, text: str) -> float | Range:
        """Return an amount, or the ends of "10-12", ">= 10" or "max 12"."""
        bare = _bare(text)
        if least := _AT_LEAST.fullmatch(bare):
            return self.one(least[1] or least[2]), None
        if most := _AT_MOST.fullmatch(bare):
            return None, self.one(most[1] or most[2])
        ends = _BETWEEN.split(bare)
        if len(ends) == 2 and all(ends) and not _DATE.match(bare):
            return self._both(ends, text)
        return self.one(text)

    def two(self, text: str) -> tuple[float, float]:
        """Return both amounts of "3 x 4 m" or "3; 4"."""
        bare = _bare(text).strip("()[]")
        for between in (r" ?(?:x|\*|by|;) ?", ", ", ",", " "):
            if len(parts := re.split(between, bare)) == 2:
                return self._both(parts, text)
        raise BriefError(f'"{text}" is not two numbers. Write them like 3 x 4.5.')

    def _both(self, parts: list[str], text: str) -> tuple[float, float]:
        _, unit = self._with_unit(parts[1], text)
        shared = replace(self, stated=unit or self.stated)
        return shared.one(parts[0]), shared.one(parts[1])

    def _with_unit(self, bare: str, text: str) -> tuple[float, str | None]:
        if len(bare) < _LONGEST:
            if self.power == 1 and (feet := _feet(bare)) is not None:
                return feet, "ft"
            if amount := _AMOUNT.fullmatch(bare):
                unit = unit_named(amount[2], self.power) if self.power else None
                value = self._number(amount[1].strip(), unit or self.stated)
                if value is not None and (unit or not amount[2]):
                    return value, unit
        if text == UNCALCULATED:
            raise BriefError(
                "its formula was saved without a value. Open the file in Excel and "
                "save it again."
            )
        if _DATE.match(bare):
            raise BriefError(
                f'"{text}" is a date; the spreadsheet may have made one of a range. '
                'Write it like "10 to 12".'
            )
        wanted = ("a number", "a length", "an area")[self.power]
        example = ("2", "3.6, 3600 mm or 12'-6\"", "12.5, 10-14 or 130 sq ft")
        raise BriefError(
            f'"{text[:_LONGEST]}" is not {wanted}. Write it like {example[self.power]}.'
        )

    def _number(self, digits: str, unit: str) -> float | None:
        if _DOUBTFUL.fullmatch(digits):
            if self.decimal is None and unit == "mm" and self.power:
                return float(re.sub("[.,]", "", digits))
            if self.decimal is None:
                raise BriefError(
                    f'"{digits}" may have a decimal mark or a thousands mark. '
                    "Say which "
                    "the file uses for decimals: --decimal point or --decimal comma."
                )
            if ("," in digits) != (self.decimal == "comma"):
                return float(re.sub("[.,]", "", digits))
        elif grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        return plain_number(digits)


def _bare(text: str) -> str:
    return folded(text.translate(_SIGNS)).replace("''", '"')


def _feet(bare: str) -> float | None:
    found = _FEET_AND_INCHES.fullmatch(bare)
    if not found or not (found["feet"] or found["sign"]):
        return None
    inches = float(found["inches"] or 0)
    inches += int(found["over"] or 0) / int(found["under"] or 1)
    return float(found["feet"] or 0) + inches / 12
