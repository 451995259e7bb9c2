"""What the marks in a matrix mean, judged from the whole sheet."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...model import BriefError, Relation
from ...model.errors import located, unknown
from ...model.lists import a_few
from ...model.room_names import words_of
from ...model.units import trimmed
from ...model.words import folded
from ..reading_options import Options
from .amounts import Amounts, plain_number
from .cells import says_nothing


class Meaning(NamedTuple):
    """A relation without its rooms. With no kind, it asks for nothing."""

    kind: str | None = None
    weight: float | None = None
    min_contact: float | None = None
    min: float | None = None
    max: float | None = None

    def between(self, a: str, b: str) -> Relation:
        """Return the relation of two rooms."""
        return Relation(a, b, self.kind or "", *self[1:])

    def __str__(self) -> str:
        if self.kind is None:
            return "no requirement"
        ends = (("at least", self.min), ("at most", self.max))
        limits = "".join(f" {word} {trimmed(x)}" for word, x in ends if x is not None)
        force = "must" if self.weight is None else f"wish, weight {self.weight:g}"
        return f"{self.kind}{limits} ({force})"


NOTHING, ADJACENT, APART = Meaning(), Meaning("adjacent"), Meaning("apart")
_WISH, _AVOID = Meaning("adjacent", 1.0), Meaning("apart", 1.0)
_NEAR = Meaning("near", 1.0)
_SPELLINGS = {
    ADJACENT: "adjacent|adjacency|adj|must|yes|y|true|required|essential|mandatory|"
    "necessary|primary|direct|door|touch|wall|shared wall|next to|connected|ja|oui|si|"
    "muss|+|++|✓|✔|☑|✅|√|●|•|⬤|⚫|■|◆|*",
    _WISH: "wish|should|desirable|desired|preferred|prefer|secondary|indirect|optional|"
    "maybe|nice to have|ordinary|low|weak|soll|○|◯|◦|⚪|□|◇",
    Meaning("adjacent", 2.0): "important|medium|◐|◑",
    Meaning("adjacent", 4.0): "very important|especially important|high|strong",
    Meaning("open"): "open|open plan|open to|opening",
    APART: "apart|must not|not adjacent|never|separate|separated|forbidden|prohibited|"
    "away|--|⊘|⛔",
    _AVOID: "avoid|should not|undesirable|undesired|not desirable|far",
    _NEAR: "near|nearby|close|proximity",
    NOTHING: "ignore|no|n|false|neutral|unimportant|any|no requirement|no relation|"
    "no relationship|no connection|no preference|not required|nein|non|·|☐",
}
_WORDS = {w: meaning for meaning, ws in _SPELLINGS.items() for w in ws.split("|")}
_LETTERS = {
    "a": ADJACENT,
    "e": Meaning("adjacent", 4.0),
    "i": Meaning("adjacent", 2.0),
    "o": _WISH,
    "u": NOTHING,
    "x": APART,
    "xx": APART,
}
# What one mark on a sheet tells of others.
_BESIDE = {
    "++": {"+": "wish"},
    "--": {"-": "avoid"},
    "h": {"h": "high", "m": "medium", "l": "low"},
}
_LETTER = re.compile(r"(xx|[aeioux])(?: ?[/,:(-]? ?\d[\d, ]*\)?)?")  # A/2: with reason
_CROSSES = str.maketrans(dict.fromkeys("×✗✘✕✖❌☒", "x"))
_FILLER = re.compile(
    r"\b(?:be|is|are|to(?! have)|rooms?|keep|stay|absolutely|closeness|each other)\b"
)
_TOUCH = r"(?:adjacent|adjacency|touch|next|connected|connection|access|share a wall)"
_CHOICES = ("adjacent", "open", "apart", "wish", "avoid", "near", "ignore")


def is_mark(text: str) -> bool:
    """Tell whether a cell holds one of the usual marks."""
    known = folded(text) in _WORDS or _letter(text) or says_nothing(text)
    return bool(known) or plain_number(text) is not None


def meaning_of(word: str) -> Meaning:
    """Return what a word such as "apart" or "near" asks for."""
    return _WORDS[word]


def read_scale(
    places: Mapping[str, str], legend: Mapping[str, str], options: Options, units: str
) -> dict[str, Meaning]:
    """Return the meaning of each mark. `places` names the first cell that holds it."""
    scale: dict[str, Meaning] = {}
    for mark, place in places.items():
        with located(place):
            if (said := options.meaning_of(mark)) is not None:
                if (meaning := _spelled(said, units)) is None:
                    raise unknown(f'meaning of "{mark}":', said, _CHOICES)
            else:
                explained = legend.get(_letter(mark) or folded(mark), "")
                meaning = _explained(explained) or _spelled(mark, units)
        if meaning is not None:
            scale[mark] = meaning
    keyed = {m for m in places if folded(m) in legend or options.meaning_of(m)}
    unsaid = {folded(mark): mark for mark in places if mark not in keyed}
    for sign in _BESIDE.keys() & unsaid.keys():
        scale |= {unsaid[m]: _WORDS[x] for m, x in _BESIDE[sign].items() if m in unsaid}
    for dash in sorted(unsaid.keys() & {*"-–−"}):
        # Beside "+", a dash is a minus if the sheet has another mark for nothing.
        if "+" in places and "--" not in unsaid:
            if "0" not in places:
                raise BriefError(
                    f'{places[dash]}: "{dash}" may be a ban or no requirement. Say '
                    f'which: --read-as="{dash}=apart" or --read-as="{dash}=ignore".'
                )
            scale[dash] = APART
    numbers = {m: n for m in places if (n := plain_number(m)) is not None}
    signs_only = {abs(n) for m, n in numbers.items() if m not in scale} <= {0, 1}
    letters = {_letter(mark) for mark in places}
    ticked = any(m.kind in ("adjacent", "open") for m in scale.values())
    for mark in [mark for mark in places if mark not in scale]:
        letter = _letter(mark)
        if mark in numbers:
            scale[mark] = _weighted(numbers[mark], signs_only)
        elif letter == "x" and not (ticked or letters & set("aeiu")):
            raise BriefError(
                f'{places[mark]}: "{mark}" may be a tick or a ban. Say which: '
                f"--read-as {mark}=adjacent or --read-as {mark}=apart."
            )
        elif letter == "x" and "xx" in letters:
            scale[mark] = Meaning("apart", 4.0)
        elif letter:
            scale[mark] = _LETTERS[letter]
        else:
            guess = unknown("mark", mark, _CHOICES)
            raise BriefError(
                f"{places[mark]}: {guess} Or say what it means: "
                f'--read-as "{mark}=adjacent".'
            )
    return scale


def scale_in_words(scale: Mapping[str, Meaning]) -> list[str]:
    """Say how the marks were read, if there are any."""
    marks = a_few((f'"{m}" = {scale[m]}' for m in sorted(scale) if m), most=12)
    return [f"marks: {marks}"] if marks else []


def legend_in(rows: Iterable[Iterable[str]]) -> dict[str, str]:
    """Return the marks that cells explain, as "X = apart" or side by side."""
    legend = {}
    for row in rows:
        cells = [cell for cell in row if cell]
        pairs = [
            *zip(cells, cells[1:]),
            *re.findall(r"([^\s,;:=(]+) ?= ?([^,;=]+)", ";".join(cells)),
        ]
        legend.update({folded(mark): text for mark, text in pairs if len(mark) <= 3})
    return legend


def _letter(mark: str) -> str | None:
    found = _LETTER.fullmatch(folded(mark).translate(_CROSSES))
    return found[1] if found else None


def _weighted(number: float, must: bool) -> Meaning:
    if not number:
        return NOTHING
    return Meaning("adjacent" if number > 0 else "apart", None if must else abs(number))


def _spelled(text: str, units: str) -> Meaning | None:
    """Read a word, a word with a weight ("apart 3") or a distance ("max 5 m")."""
    word = folded(text).removesuffix(".")
    if word in _WORDS:
        return meaning_of(word)
    if says_nothing(word):
        return NOTHING
    first, _, last = word.rpartition(" ")
    if first in _WORDS and (weight := plain_number(last)):
        return meaning_of(first)._replace(weight=weight)
    if walk := re.fullmatch(r"(?:near|walk),? (?:max\.?|within|<=?|≤)? ?(\d.*)", word):
        return Meaning("near", max=Amounts(units, units, power=1).one(walk[1]))
    if re.match(r"[<>≤≥]|(?:min|max|within|at least|at most)\b", word):
        ends = Amounts(units, units, power=1).one_or_range(word)
        if isinstance(ends, tuple):
            return Meaning("distance", min=ends[0], max=ends[1])
    return _explained(word) if len(word.split()) > 1 else None


def _explained(text: str) -> Meaning | None:
    """Read a phrase such as "should not be adjacent", if all its words are known."""
    phrase = " ".join(_FILLER.sub(" ", words_of(text)).split())
    force = re.sub(rf" {_TOUCH}$|^{_TOUCH} ", "", phrase)
    meaning = _WORDS.get(phrase, _WORDS.get(force))
    apart = re.fullmatch(r"(.+) (?:apart|separated?)", phrase)
    if meaning is None and apart:
        return {ADJACENT: APART, _WISH: _AVOID}.get(_WORDS.get(apart[1], NOTHING))
    return meaning
