"""Open a CSV file in whichever encoding it was saved."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from ...model import BriefError
from ..files import read_bytes, unicode_encoding
from ..limits import CELLS, ROWS
from ..reading_options import Options
from ..sense import CHECK
from .cells import Sheet
from .separators import SEPARATORS, split_text

# A room list is too short for statistics to tell the Latin code pages apart, so
# they are tried in order of use, until one spells a single language.
_LATIN = ("cp1252", "mac_roman", "cp850", "cp1250", "cp1254")
_OTHERS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5"]
_ALPHABETS = (
    "äöüßé",
    "àâçéèêëîïôùûüœ",
    "áéíóúñü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "åäöæøé",
    "ąćęłńóśźż",
    "áäčďéěíľňóôřšťúůýž",
    "áéíóöőúüű",
    "çğ\u0131öşü\u0307",
)
_SIGNS = re.compile(r"[\x00-\x7f\xa0°ºª×½¼¾±€•·–—…’\u2018“”]|(?<=[mtM])[²³]|£(?![a-z])")


def read_csv(path: Path, options: Options) -> tuple[list[Sheet], list[str]]:
    """Return the one sheet of a file, and how it was read."""
    text, notes = _decoded(read_bytes(path), options.encoding)
    if not text.strip():
        raise BriefError("it is empty. List the rooms in it.")
    ROWS.check(max(text.count("\n"), text.count("\r")))
    CELLS.check(max(map(text.count, SEPARATORS)))
    rows, separator = split_text(text)
    if separator != ",":
        notes.append(f"cells separated by {SEPARATORS.get(separator, separator)}")
    quoted_commas = re.search(r'"[^",\n]*\d,\d', text)
    decimal = "point" if separator == "," and not quoted_commas else None
    return [Sheet(rows, path.name, str(path), decimal)], notes


def _decoded(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    unicode = unicode_encoding(data)
    marked = unicode != "utf-8-sig" or data.startswith(codecs.BOM_UTF8)
    chosen = unicode if marked or not encoding else encoding
    notes = []
    try:
        text = data.decode(chosen)
    except LookupError:
        raise BriefError(
            f'unknown encoding "{encoding}". Name one such as utf-8 or cp1252.'
        ) from None
    except UnicodeError as error:
        if chosen == "utf-8-sig" and _is_mostly_utf8(data):
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
            raise BriefError(
                f"line {line} is not UTF-8, as the rest is. Type its accents again."
            ) from None
        guess = None if encoding or marked or b"\0" in data else _code_page(data)
        if guess is None:
            raise BriefError(
                f"it is not {chosen.removesuffix('-sig')} text. Save it as CSV UTF-8, "
                "or name its encoding with --encoding."
            ) from None
        text = data.decode(guess, errors="replace")
        # Statistics on a few words are often wrong.
        sure = guess in _LATIN and _spells_a_language(text[:100_000])
        note = f"not UTF-8, so read as {guess}; if names look wrong, use --encoding"
        notes.append(note if sure else CHECK + note)
    if "\0" in text.rstrip("\0"):
        raise BriefError("it is not text. Save the sheet as CSV UTF-8 or as .xlsx.")
    return text.rstrip("\0").lstrip("\ufeff"), notes


def _is_mostly_utf8(data: bytes) -> bool:
    text = data[:100_000].decode(errors="replace")
    return len(re.findall("[\xa0-\u017f]", text)) > text.count("\ufffd")


def _code_page(data: bytes) -> str | None:
    sample = b"\n".join([x for x in data.splitlines() if not x.isascii()][:200])
    for encoding in _LATIN:
        if _spells_a_language(sample.decode(encoding, errors="replace")):
            return encoding
    from charset_normalizer import from_bytes

    other_script = re.search(rb"[\x80-\xff]{4}", sample)
    western = _SIGNS.sub("", sample.decode(_LATIN[0], errors="replace"))
    if not other_script and western.isalpha() and western.islower():
        return _LATIN[0]  # names from several languages
    best = from_bytes(
        sample, cp_isolation=_OTHERS if other_script else [*_LATIN]
    ).best()
    return best.encoding if best else None


def _spells_a_language(text: str) -> bool:
    letters = set(_SIGNS.sub("", text).lower()) - {"i"}
    odd_case = any(
        a.isalpha() and b.isupper() and not b.isascii() and (a.islower() or c.islower())
        for a, b, c in zip(text, text[1:], text[2:] + " ")
    )
    foreign_word = re.search(r"[^\x00-\xbf]{4}", text)
    return not (odd_case or foreign_word) and any(letters <= set(a) for a in _ALPHABETS)
