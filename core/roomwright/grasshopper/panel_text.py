"""What a panel shows for each thing on a wire."""

from __future__ import annotations

import dataclasses
from typing import Any

from ..model import Brief, Envelope, Flat, Group, Relation, Result, Room, words
from ..model.brief import counted, envelopes_of, levels_of
from ..model.envelope import floor_within
from ..model.units import area_text, length_text, metres_per, trimmed
from ..model.values import is_stated
from ..ranking.criteria import criterion
from ..ranking.order import Ranking

_LENGTHS = (
    "min_side",
    "width",
    "depth",
    "size",
    "min_contact",
    "min",
    "max",
    "max_size",
    "duct_distance",
)
_BETWEEN = {
    "size": " x ",
    "max_size": " x ",
    "at": ", ",
    "level": " or ",
    "faces": " ",
    "not_faces": " ",
    "furniture": " ",
}


def room_text(room: Room, units: str) -> str:
    """Return "Room bed: count 2, area 12 m²"."""
    return ": ".join(filter(None, [f"Room {room.id}", _settings(room, units, skip=1)]))


def flat_text(flat: Flat, units: str) -> str:
    """Return "Flat 2-bed: bedrooms 2, area 76 m², share 0.4"."""
    bare = dataclasses.replace(
        flat, bedrooms=flat.bedrooms or 0, rooms=(), relations=()
    )
    if not flat.rooms:
        return f"Flat {flat.id}: {_settings(bare, units, skip=1)}"
    rooms = ", ".join(room.id for room in flat.rooms)
    return f"Flat {flat.id}: {_settings(bare, units, skip=2)}, rooms {rooms}"


def relation_text(relation: Relation, units: str) -> str:
    """Return "hall – bed: adjacent, must"."""
    parts = [relation.kind, "wish" if relation.weight else "must"]
    settings = _settings(relation, units, skip=3)
    return f"{relation.a} – {relation.b}: " + ", ".join(
        filter(None, [*parts, settings])
    )


def group_text(group: Group, units: str) -> str:
    """Return "Group A: max size 12 m x 9 m"."""
    settings = _settings(group, units, skip=1)
    return ": ".join(filter(None, [f"Group {group.id}", settings]))


def lot_text(size: tuple[float, float], module: float | None, units: str) -> str:
    """Return "Lot: 24 m x 18 m, module 1.2 m"."""
    width, depth, step = (
        length_text(length * metres_per(units), units)
        for length in (*size, module or 0)
    )
    return f"Lot: {width} x {depth}" + (f", module {step}" if module else "")


def envelope_text(envelope: Envelope, units: str) -> str:
    """Return "Envelope: 96 m², an entrance, 4 windows"."""
    parts = [words.floor_area(floor_within(envelope), units)]
    if envelope.entrance:
        parts.append("an entrance")
    for noun in ("window", "facade", "duct", "column", "hole", "core", "exit"):
        if count := len(getattr(envelope, f"{noun}s")):
            parts.append(counted(count, noun))
    return f"Envelope: {', '.join(parts)}"


def brief_text(brief: Brief) -> str:
    """Return a line on the whole, and one for each part."""
    envelope = [envelope_text(shell, brief.units) for shell in envelopes_of(brief)]
    if levels := levels_of(brief.rooms, brief.storeys)[1:]:
        envelope.append(f"Storeys: {len(levels) + 1}")
    lot = [lot_text(brief.lot, brief.module, brief.units)] if brief.lot else []
    return "\n".join(
        [
            Brief.__repr__(brief).strip("<>"),
            *(flat_text(flat, brief.units) for flat in brief.flats),
            *(room_text(room, brief.units) for room in brief.rooms),
            *(relation_text(relation, brief.units) for relation in brief.relations),
            *(group_text(group, brief.units) for group in brief.groups),
            *envelope,
            *lot,
        ]
    )


def plan_text(result: Result, index: int) -> str:
    """Return a line on a plan. Exports count from 1, and Grasshopper from 0."""
    facts = words.plan_facts(result.plans[index], result.units)
    return f"Plan {index + 1} (index {index}): {facts}"


def result_text(result: Result) -> str:
    """Return how the brief came out, and a line for each plan."""
    plans = [plan_text(result, index) for index in range(len(result.plans))]
    return "\n".join([*words.messages(result), *plans])


def ranking_text(ranking: Ranking) -> str:
    """Return a line for each plan, best first, with its index before ranking."""
    lines = [Ranking.__repr__(ranking).strip("<>")]
    for n in ranking.order:
        values = (
            _measure(name, ranking.values[name][n], ranking.source.units)
            for name in ranking.merits
        )
        facts = [f"{ranking.scores[n]:.2f}", f"front {ranking.fronts[n]}", *values]
        lines.append(f"Index {n}: {' · '.join(facts)}")
    return "\n".join(lines)


def _measure(name: str, value: float, units: str) -> str:
    title, unit, _ = criterion(name)
    if unit == "{}²":
        return f"{title} {words.floor_area(value, units)}"
    if unit == "{}":
        return f"{title} {length_text(value * metres_per(units), units)}"
    return f"{title} {trimmed(value)} {unit}".strip()


def _settings(value: Any, units: str, skip: int) -> str:
    return ", ".join(
        _setting(field.name, getattr(value, field.name), units)
        for field in dataclasses.fields(value)[skip:]
        if is_stated(value, field)
    )


def _setting(key: str, value: Any, units: str) -> str:
    name = key.replace("_", " ")
    if isinstance(value, bool):
        return name if value else f"no {name}"
    parts = value if isinstance(value, tuple) else (value,)
    between = _BETWEEN.get(key, " to ")
    return f"{name} " + between.join(_amount(key, part, units) for part in parts)


def _amount(key: str, value: Any, units: str) -> str:
    if not isinstance(value, float):
        return "any" if value is None else str(value)
    if key in ("area", "balcony"):
        return area_text(value * metres_per(units) ** 2, units)
    if key in _LENGTHS:
        return length_text(value * metres_per(units), units)
    return trimmed(value)
