"""A result in the terminal, room by room."""

from __future__ import annotations

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from ..drawing.efficiency import CAVEAT, efficiency_words
from ..formats.sense import is_doubt
from ..model import Brief, PlacedRoom, Plan, Result, Unmet
from ..model.axes import turning
from ..model.brief import counted
from ..model.flat_schedule import flat_lines, mix_words
from ..model.geometry import bounds
from ..model.programme import ANY, Space
from ..model.spelling import spell_out
from ..model.units import area_text, length_text, metres_per
from ..model.words import people_words, use_words

_MOST_UNMET = 20


def terminal() -> Console:
    """Return standard output, set so that a room's name is never read as markup."""
    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    if not console.is_terminal:
        console.width = 200
    return console


def printable(text: str) -> str:
    """Return text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)


def print_result(console: Console, result: Result) -> None:
    """Print the best plan's rooms, a line for each other plan, and the outcome."""
    for number, plan in enumerate(result.plans, 1):
        kind = "Plan" if result.status == "solved" else "Nearest plan"
        area = plan.area * metres_per(result.units) ** 2
        title = (
            f"{kind} {number}: score {plan.score:.2f}, {area_text(area, result.units)}"
        )
        console.print(title, style="bold")
        if number == 1:
            table = _flats if result.brief.flats else _rooms
            console.print(table(result.brief, plan), soft_wrap=False)
        for line in (*people_words(result.brief, plan), *mix_words(result.brief, plan)):
            console.print(printable(f"  {line}"))
        if result.status == "solved" and _is_a_building(result, plan):
            console.print(f"  {efficiency_words(result.brief, plan)}")
        print_unmet(console, plan.unmet)
    if result.status == "solved" and _is_a_building(result, result.plans[0]):
        console.print(CAVEAT)
    console.print(use_words(result))
    # Reading the brief has printed the doubts about it.
    for note in (note for note in result.notes if not is_doubt(note)):
        console.print(printable(f"Note: {note}"))
    plans = counted(len(result.plans), "plan")
    timing = f"in {result.seconds:.2f} s (method {result.method}, seed {result.seed})"
    if result.status == "solved":
        console.print(f"Solved: {plans} {timing}.", style="bold green")
    else:
        console.print(f"{result.status.capitalize()}, {timing}.", style="bold red")
        console.print(printable(result.conflict.message))


def _is_a_building(result: Result, plan: Plan) -> bool:
    """In one home, nobody asks how far the way out is; finding it would load scipy."""
    if not any(None in door.rooms for door in plan.doors):
        return False
    return result.use != "home" or bool(result.brief.max_travel)


def print_unmet(console: Console, unmet: Sequence[Unmet]) -> None:
    """Print what a plan misses."""
    for item in unmet[:_MOST_UNMET]:
        kind, style = ("must", "red") if item.must else ("wish", "yellow")
        console.print(printable(f"  unmet {kind}: {item.reason}"), style=style)
    if len(unmet) > _MOST_UNMET:
        console.print(f"  and {len(unmet) - _MOST_UNMET} more")


def _rooms(brief: Brief, plan: Plan) -> Table:
    programme, units, unit = spell_out(brief), brief.units, metres_per(brief.units)
    storeys = len(plan.levels) > 1
    table = Table("Room", box=box.SIMPLE_HEAD)
    if storeys:
        table.add_column("Level")
    for heading in ("Width", "Depth", "Area", "Net", "Asked"):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Doors to")
    doors: dict[tuple[str | None, int], dict[str, None]] = {}
    for door in plan.doors:
        for a, b in (door.rooms, door.rooms[::-1]):
            doors.setdefault((a, door.level), {})[b or "outside"] = None
    for room in plan.rooms:
        west, south, east, north = bounds(map(turning(-programme.angle), room.polygon))
        table.add_row(
            printable(_named(room)),
            *([str(room.level)] if storeys else []),
            length_text((east - west) * unit, units),
            length_text((north - south) * unit, units),
            area_text(room.area * unit**2, units),
            area_text(room.net_area * unit**2, units) if room.net_area else "",
            _asked(programme.by_id.get(room.id), units),
            printable(", ".join(doors.get((room.id, room.level), ()))),
        )
    return table


def _flats(brief: Brief, plan: Plan) -> Table:
    table, square = Table("Flat", box=box.SIMPLE_HEAD), metres_per(brief.units) ** 2
    for heading in ("Area", "Net"):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Windows to")
    table.add_column("Rooms")
    for flat in flat_lines(brief, plan):
        table.add_row(
            printable(flat.name),
            area_text(flat.area * square, brief.units),
            area_text(flat.net_area * square, brief.units) if flat.net_area else "",
            ", ".join(flat.aspects),
            printable(", ".join(flat.rooms)) or "none laid out",
        )
    return table


def _named(room: PlacedRoom) -> str:
    """Return the id, which the other commands take, with a name that adds to it."""
    said = room.id.casefold().startswith(room.label.casefold())
    return room.id if said else f"{room.label} ({room.id})"


def _asked(space: Space | None, units: str) -> str:
    if space is None:
        return "added"
    if space.target or space.area == ANY:
        return area_text(space.target, units) if space.target else ""
    low, high = space.area
    if high == ANY[1]:
        return f"from {area_text(low, units)}"
    return f"{area_text(low, units).split()[0]} to {area_text(high, units)}"
