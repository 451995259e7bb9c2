"""Make one list of the rows of several, which may name a room more than once."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import islice

from ...model import BriefError, Room
from ...model.cores import first_listings, implied_cores
from ...model.errors import located
from ...model.lists import a_few
from ...model.room import stated_area
from ...model.values import stated_keys
from ...model.words import folded
from ..limits import check_counts
from ..reading_options import Options
from ..sense import CHECK
from .columns import AREAS, Columns
from .names import Ids
from .room_list import Listed


def complete_each_other(one: Columns, other: Columns) -> bool:
    """Tell whether two lists name much the same rooms and say different things."""
    keys = [
        {"area" if key in AREAS else key for key in x.of} - {"id", "name"}
        for x in (one, other)
    ]
    names = [
        set(map(folded, x.cells(key))) for x in (one, other) for key in ("id", "name")
    ]
    numbers = [set(x.numbering().values()) for x in (one, other)]
    pairs = [(a, b) for a in names[:2] for b in (*names[2:], numbers[1])]
    pairs += [(numbers[0], b) for b in names[2:]]
    same = any(2 * len(a & b) > min(len(a), len(b)) for a, b in pairs)
    return same and any(keys) and not keys[0] & keys[1]


class Joined:
    """The rows that are rooms, and those that only say more of one."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._lists: list[list[Listed]] = []
        self.repeats: list[Listed] = []
        self.aliases: dict[str, Ids] = {}  # the rooms that other numbers stand for
        self.notes: list[str] = []

    def add(self, rows: list[Listed]) -> None:
        """Take a list that has further rooms, or more on those of an earlier one."""
        for earlier in self._lists:
            if complete_each_other(earlier[0].columns, rows[0].columns):
                self._complete(earlier, rows)
                return
        for earlier in self._lists:
            self._refuse_versions(earlier, rows)
        self._lists.append(rows)
        check_counts([row.room for rows in self._lists for row in rows])

    def rooms(self) -> list[Listed]:
        """Return a row for each room, with an id of its own."""
        rows = self._with_cores_once([row for rows in self._lists for row in rows])
        _refuse_shared_codes(rows)
        return self._with_ids(rows)

    def _complete(self, rows: list[Listed], more: list[Listed]) -> None:
        places: dict[str, list[int]] = {}
        for n, row in enumerate(rows):
            for label in _labels(row):
                places.setdefault(label, []).append(n)
        new, note = [], more[0].columns.note
        for row in more:
            found = next((places[x] for x in _labels(row) if x in places), [])
            for n in found:
                with located(f"row {row.row + 1}"):
                    rows[n] = replace(rows[n], room=_added(rows[n], row))
                self.repeats.append(replace(row, room=rows[n].room))
            if not found:
                new.append(row)
        rows += new
        note(f"its rows are matched to the rooms of {rows[0].columns.sheet.name}")
        if names := a_few(f'"{row.room.id}"' for row in new):
            note(f"{CHECK}these match no room there, and are added: {names}.")

    def _refuse_versions(self, one: list[Listed], other: list[Listed]) -> None:
        """Two lists of much the same rooms are more likely options than parts."""
        a, b = ({(folded(x.room.id), x.room.level) for x in y} for y in (one, other))
        first, second = one[0].columns.sheet, other[0].columns.sheet
        same = 2 * len(a & b) > min(len(a), len(b))
        if same and not all(self._options.chooses(x.name) for x in (first, second)):
            raise BriefError(
                f"it lists much the same rooms as {first.place}. Give one of them (for "
                f'a sheet: --only "{first.name}"), or add them up by naming each with '
                "--only."
            )

    def _with_cores_once(self, rows: list[Listed]) -> list[Listed]:
        """Make one room of a stair or a lift that is named again on each storey."""
        for n, core in enumerate(implied_cores([row.room for row in rows])):
            if core and not rows[n].columns.cell(rows[n].row, "core"):
                rows[n] = replace(rows[n], room=replace(rows[n].room, core=True))
        rooms: dict[int, Listed] = {}
        again = []
        for row, first in zip(rows, first_listings([row.room for row in rows])):
            if first in rooms:
                again.append(row)
            rooms[first] = _merged(rooms[first], row) if first in rooms else row
        self.repeats += again
        if names := a_few(dict.fromkeys(x.room.name or x.room.id for x in again)):
            self.notes.append(
                f"cores listed on several storeys count once: {names}. Each has its "
                "largest size, and runs through all storeys"
            )
        if len({x.room.level for x in rows}) > 1 and not any(x.room.core for x in rows):
            self.notes.append(
                "nothing is stacked between the storeys; give a stair or a lift one "
                'name on all of them, or write yes in a column headed "Core"'
            )
        return list(rooms.values())

    def _with_ids(self, rows: list[Listed]) -> list[Listed]:
        """Make copies of equal rows, and number the other namesakes."""
        spellings: dict[str, str] = {}
        alike: dict[tuple[Room, tuple[str, ...]], list[Listed]] = {}
        for row in rows:
            name = row.room.id
            name = name if row.coded else spellings.setdefault(folded(name), name)
            one = replace(row.room, id=name, count=1)
            alike.setdefault((one, row.neighbours()), []).append(row)
        shared = Counter(room.id for room, _ in alike)
        times = Counter(alias for row in rows for alias in row.aliases)
        seen: Counter[str] = Counter()
        rooms = []
        for (room, _), same in alike.items():
            seen[(name := room.id)] += 1
            if shared[name] > 1:
                room = replace(
                    room, id=f"{name} ({seen[name]})", name=room.name or name
                )
            with located(f"{same[0].columns.sheet.place}: row {same[0].row + 1}"):
                room = replace(room, count=sum(row.room.count for row in same))
            rooms.append(replace(same[0], room=room))
            ids = iter(room.copy_ids)
            for row in same:
                own = tuple(islice(ids, row.room.count)) if same[1:] else (room.id,)
                self.aliases.update({x: own for x in row.aliases if times[x] == 1})
        if names := a_few(room.id for (room, _), same in alike.items() if same[1:]):
            self.notes.append(f"equal rows are counted as copies of one room: {names}")
        if names := a_few(name for name, count in shared.items() if count > 1):
            self.notes.append(
                f"rooms that differ but share a name are numbered: {names}"
            )
        return rooms


def _labels(row: Listed) -> dict[str, None]:
    labels = row.room.id, row.room.name, *row.aliases
    return dict.fromkeys(folded(label) for label in labels if label)


def _added(row: Listed, other: Listed) -> Room:
    keys = stated_keys(other.room)
    del keys["id"]
    if "type" in row.columns.of:  # the other's is a guess from the name
        keys.pop("type", None)
    if "area" not in other.columns.of and isinstance(keys.get("area"), float):
        keys["area"] /= row.room.count  # it was a total
    return replace(row.room, **keys)


def _merged(kept: Listed, repeat: Listed) -> Listed:
    larger = max(kept.room, repeat.room, key=lambda room: stated_area(room) or 0)
    count = max(kept.room.count, repeat.room.count)
    room = replace(larger, id=kept.room.id, level=kept.room.level, count=count)
    code = (repeat.room.id,) if repeat.coded else ()
    return replace(kept, room=room, aliases=(*kept.aliases, *repeat.aliases, *code))


def _refuse_shared_codes(rows: list[Listed]) -> None:
    first: dict[str, Listed] = {}
    for row in rows:
        other = first.setdefault(row.room.id, row)
        if row.coded and other.room != row.room:
            raise BriefError(
                f"{row.columns.sheet.place}: rows {other.row + 1} and {row.row + 1} "
                f'have the same id "{row.room.id}". Change one, or go by the names: '
                f'--read-as "{row.columns.title("id")}=ignore".'
            )
