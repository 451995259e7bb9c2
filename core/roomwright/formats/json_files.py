"""Briefs and results as versioned JSON. Standard library only."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ..model import (
    Brief,
    BriefError,
    Conflict,
    Door,
    Envelope,
    Flat,
    Group,
    Level,
    Piece,
    PlacedRoom,
    Plan,
    Relation,
    Result,
    Room,
    Unmet,
    Window,
)
from ..model import values as v
from ..model.errors import located, unknown
from .files import read_text
from .limits import NESTING

T = TypeVar("T")
Json = dict[str, Any]

BRIEF_FORMAT = "roomwright.brief/1"
RESULT_FORMAT = "roomwright.result/1"
_LINE = 100
_RARE = ("outward", "turns")  # keys of a plan that are left out at their defaults
_LISTS = ("flats", "rooms", "relations")


def load(path: Path) -> Json:
    """Return the object in a JSON file."""
    text = read_text(path)
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise BriefError(
            f"line {error.lineno}, column {error.colno} is not valid JSON "
            f"({error.msg}). Check the commas, quotes and brackets there."
        ) from None
    except BriefError:
        raise
    except (RecursionError, ValueError):
        raise BriefError(
            "it holds brackets nested too deeply or an endless number. "
            "Check that it is a Roomwright file."
        ) from None
    NESTING.check(_depth(data))
    return _object(data, "the file")


def dumps(data: Any, indent: str = "") -> str:
    """Write JSON that a person can edit: one room, relation or door to a line."""
    flat = json.dumps(data, ensure_ascii=False)
    inner = indent + "  "
    if isinstance(data, dict) and (not indent or _holds_rows(data, flat)):
        rows = [f"{inner}{json.dumps(k)}: {dumps(x, inner)}" for k, x in data.items()]
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if _is_table(data) and len(flat) > _LINE:
        rows = [inner + dumps(item, inner) for item in data]
        return "[\n" + ",\n".join(rows) + f"\n{indent}]"
    return flat


def brief_to_json(brief: Brief) -> Json:
    """Return a brief as JSON data, without the keys that are at their defaults."""
    data = _plain(brief, keep_defaults=False)
    if brief.relations:
        rows = zip(brief.relations, data["relations"])
        data["relations"] = [{"a": r.a, "b": r.b, "kind": r.kind, **x} for r, x in rows]
    lists = {key: data.pop(key) for key in _LISTS if key in data}
    return {"format": BRIEF_FORMAT, "units": brief.units, **data, **lists}


def brief_from_json(data: Json) -> Brief:
    """Return the brief that JSON data describes."""
    fields = brief_fields(data)
    _require(Brief, fields)
    return Brief(**fields)


def brief_fields(data: Json) -> Json:
    """Return the arguments for a Brief that JSON data gives; it may lack rooms."""
    return _fields(
        Brief,
        without_format(data, BRIEF_FORMAT),
        rooms=_rows(_room, "room"),
        relations=_rows_of(Relation, "relation"),
        flats=_rows(_flat, "flat"),
        groups=_rows_of(Group, "group"),
        levels=_rows_of(Level, "levels, item"),
        envelope=lambda row, key: _part(Envelope, row, key),
    )


def plan_to_json(plan: Plan) -> Json:
    """Return a plan as JSON data."""
    return _plain(plan, keep_defaults=True)


def plan_from_json(data: Json) -> Plan:
    """Return the plan that JSON data describes."""
    return _build(
        Plan,
        data,
        rooms=_rows_of(PlacedRoom, "room"),
        doors=_rows_of(Door, "door"),
        unmet=_rows_of(Unmet, "unmet"),
        windows=_rows_of(Window, "window"),
        furniture=_rows_of(Piece, "furniture"),
    )


def result_to_json(result: Result) -> Json:
    """Return a result, with its brief, as JSON data."""
    return {
        "format": RESULT_FORMAT,
        "status": result.status,
        "method": result.method,
        "seed": result.seed,
        "seconds": result.seconds,
        "units": result.units,
        "use": result.use,
        "notes": list(result.notes),
        "conflict": _plain(result.conflict, keep_defaults=True),
        "plans": [plan_to_json(plan) for plan in result.plans],
        "brief": brief_to_json(result.brief),
    }


def result_from_json(data: Json) -> Result:
    """Return the result that JSON data describes."""
    data = without_format(data, RESULT_FORMAT)
    units = data.pop("units", None)
    data.pop("use", None)  # it follows from the brief
    result = _build(
        Result,
        data,
        brief=_carried_brief,
        plans=_rows(plan_from_json, "plan"),
        conflict=lambda row, key: _part(Conflict, row, key),
    )
    if units not in (None, result.units):
        raise BriefError(
            f"the plans are in {units} and their brief in {result.units}. "
            "Give both the same units."
        )
    return result


def plans_from_json(data: Json) -> tuple[tuple[Plan, ...], str | None]:
    """Return the plans of a result and their units; it need not carry a brief."""
    data = without_format(data, RESULT_FORMAT)
    if "plans" not in data:
        raise BriefError('it has no "plans". Name a result that Roomwright wrote.')
    return _rows(plan_from_json, "plan")(data["plans"], "plans"), data.get("units")


def without_format(data: Json, expected: str) -> Json:
    """Check the "format" key, which may be left out, and return the other keys."""
    rest = dict(data)
    stated = rest.pop("format", expected)
    if stated == expected:
        return rest
    kind = expected.partition("/")[0]
    if str(stated).partition("/")[0] == kind:
        raise BriefError(
            f'its format is "{stated}" and this Roomwright reads "{expected}". '
            "Update Roomwright."
        )
    raise BriefError(
        f'its format is "{stated}", not "{expected}". '
        f"Name a {kind.partition('.')[2]} file."
    )


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    data: Json = {}
    for key, value in pairs:
        if key in data:
            owner = f' of "{data["id"]}"' if "id" in data else ""
            raise BriefError(f'the key "{key}"{owner} stands twice. Keep one.')
        data[key] = value
    return data


def _is_table(data: Any) -> bool:
    """Tell a list of objects or of rows of names from a list of coordinates."""
    if not isinstance(data, list) or not data:
        return False
    first = data[0]
    names = isinstance(first, list) and any(isinstance(x, str) for x in first)
    return names or isinstance(first, dict)


def _holds_rows(data: Json, flat: str) -> bool:
    return len(flat) > _LINE and (
        "outline" in data or any(map(_is_table, data.values()))
    )


def _plain(value: Any, keep_defaults: bool) -> Any:
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, tuple):
        return [_plain(item, keep_defaults) for item in value]
    if dataclasses.is_dataclass(value):
        return {
            field.name: _plain(getattr(value, field.name), keep_defaults)
            for field in dataclasses.fields(value)
            if (keep_defaults and field.name not in _RARE) or v.is_stated(value, field)
        }
    return value


def _object(data: Any, key: str) -> Json:
    if not isinstance(data, dict):
        raise v.wrong(key, "an object in { }", data)
    return data


def _depth(data: Any) -> int:
    depth, level = 0, [data]
    while level := [x for x in level if isinstance(x, (dict, list))]:
        level = [y for x in level for y in (x.values() if isinstance(x, dict) else x)]
        depth += 1
    return depth


def _build(kind: type[T], data: Any, **parts: v.Check[object]) -> T:
    fields = _fields(kind, data, **parts)
    _require(kind, fields)
    return kind(**fields)


def _fields(kind: type, data: Any, **parts: v.Check[object]) -> Json:
    names = [field.name for field in dataclasses.fields(kind)]
    for key in _object(data, "it"):
        if key not in names:
            raise unknown("key", key, names)
    given = {key: value for key, value in data.items() if value is not None}
    given.update({k: read(given[k], k) for k, read in parts.items() if k in given})
    return given


def _require(kind: type, given: Json) -> None:
    for field in dataclasses.fields(kind):
        if field.default is dataclasses.MISSING and field.name not in given:
            raise BriefError(f'"{field.name}" is missing. Add it.')


def _part(kind: type[T], data: Any, key: str) -> T:
    return _within(key, key, lambda: _build(kind, data))


def _within(place: str, noun: str, build: Callable[[], T]) -> T:
    """Say where an error is, unless the model's own message does."""
    try:
        return build()
    except BriefError as error:
        if str(error).startswith(noun):
            raise
        raise BriefError(f"{place}: {error}") from None


def _rows(read: Callable[[Any], T], noun: str) -> v.Check[tuple[T, ...]]:
    def read_one(number: int, row: Any) -> T:
        name = row.get("id") if isinstance(row, dict) else None
        place = f'{noun} "{name}"' if name else f"{noun} {number}"
        return _within(place, noun, lambda: read(row))

    return lambda rows, key: tuple(
        read_one(number, row)
        for number, row in enumerate(v.items(rows, key, "a list in [ ]"), 1)
    )


def _rows_of(kind: type[T], noun: str) -> v.Check[tuple[T, ...]]:
    return _rows(lambda row: _build(kind, row), noun)


def _room(row: Any) -> Room:
    return Room(row) if isinstance(row, str) else _build(Room, row)


def _flat(row: Any) -> Flat:
    return _build(
        Flat,
        row,
        rooms=_rows(_room, "room"),
        relations=_rows_of(Relation, "relation"),
    )


def _carried_brief(data: Any, key: str) -> Brief:
    with located(key):
        return brief_from_json(_object(data, "it"))


def write(result: Result, path: Path) -> None:
    """Write a result as JSON."""
    path.write_bytes((dumps(result_to_json(result)) + "\n").encode())
