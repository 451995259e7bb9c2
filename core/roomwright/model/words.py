"""The wording that messages, drawings and files share."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from . import Brief, PlacedRoom, Plan, Result, Unmet
from .brief import counted
from .escape import Limits, limits_of, people_in
from .flat_rooms import with_flats
from .programme import Space
from .spelling import spell_out
from .units import area_unit, metres_per, trimmed

_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


def printable(text: str) -> str:
    """Put spaces for the control characters that files cannot hold. Lines stay."""
    return _UNPRINTABLE.sub(" ", text)


def and_listed(words: Sequence[str]) -> str:
    """Write "a, b and c"."""
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def title(result: Result) -> str:
    """Return the heading of a result."""
    return result.brief.name.strip() or "Floor plans"


def verdict(result: Result) -> str:
    """Say in one sentence how the brief came out."""
    count = len(result.plans)
    if result.status == "solved":
        return f"Solved: {counted(count, 'plan')} meeting the brief."
    start = {
        "infeasible": "Infeasible: no plan can meet this brief.",
        "partial": "Partial: no plan was found that meets the whole brief.",
    }[result.status]
    nearest = " The nearest is shown." if count == 1 else " The nearest are shown."
    return start + (nearest if count else "")


def messages(result: Result) -> list[str]:
    """Return the verdict, the conflict and the notes."""
    lines = [verdict(result), result.conflict.message, *result.notes]
    return [line for line in lines if line]


def use_words(result: Result) -> str:
    """Say what the building was taken for, and how to change a guess."""
    told = "" if result.brief.use else ' (told from the rooms; set "use" to change it)'
    return f"Use: {result.use}{told}"


def plan_facts(plan: Plan, units: str) -> str:
    """Return the size and score of a plan."""
    area = floor_area(plan.area, units)
    return f"{counted(len(plan.rooms), 'room')} · {area} · score {plan.score:.2f}"


def missed(unmet: Unmet) -> str:
    """Return why a requirement is unmet, and whether it was only a wish."""
    return unmet.reason if unmet.must else f"Wish: {unmet.reason}"


def area_in_shown_units(area: float, units: str) -> tuple[float, str]:
    """Turn an area in the brief's units into m² or ft², and say which."""
    shown = area_unit(units)
    return area * (metres_per(units) / metres_per(shown)) ** 2, f"{shown}²"


def floor_area(area: float, units: str) -> str:
    """Write an area, given in the brief's units, as plans are labelled: 12.5 m²."""
    number, unit = area_in_shown_units(area, units)
    return f"{number:.{1 if unit == 'm²' else 0}f} {unit}"


def room_areas(room: PlacedRoom, units: str) -> list[str]:
    """Write a room's area, and its net area where that is known."""
    net = [] if room.net_area is None else [f"net {floor_area(room.net_area, units)}"]
    return [floor_area(room.area, units), *net]


def room_caption(room: PlacedRoom, units: str) -> str:
    """Write a room's name, and its areas on a second line."""
    return f"{room.label}\n{', '.join(room_areas(room, units))}"


def measure(length: float, units: str) -> str:
    """Write a length, given in the brief's units, as on a dimension line."""
    if units == "ft":
        feet, inches = divmod(round(length * 12), 12)
        return f"{feet}'-{inches}\""
    if units == "in":
        return f'{trimmed(length, 1)}"'
    return f"{length:.{2 if units == 'm' else 0}f}"


def folded(text: str) -> str:
    """Return text without the differences of case and spacing that people overlook."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def people_words(brief: Brief, plan: Plan) -> list[str]:
    """Write how many people each storey holds, where there are limits of escape."""
    programme, square = spell_out(brief), metres_per(brief.units) ** 2
    limits, storeys = limits_of(programme), dict.fromkeys(plan.levels, 0.0)
    programme = with_flats(programme, plan) if brief.flats else programme
    for room in plan.rooms:
        space = programme.by_id.get(room.id) or Space(room.id, type=room.type)
        storeys[room.level] += people_in(space, room.area * square)
    if limits == Limits() or not any(storeys.values()):
        return []
    crowds = []
    for level, people in storeys.items():
        where = f" on level {level}" if len(storeys) > 1 else ""
        ways = counted(limits.ways_out(people), "way")
        crowds.append(f"{people:.0f}{where}, for {ways} out")
    return [f"people: {' · '.join(crowds)}"]
