"""Relations from a matrix or a list of pairs. Standard library only.

>>> found = read_relations(["hall, kitchen", "kitchen, bed, apart"])
>>> [(r.a, r.b, r.kind) for r in found.relations]
[('hall', 'kitchen', 'adjacent'), ('kitchen', 'bed', 'apart')]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ...model import BriefError, Room
from ...model.brief import counted
from ...model.errors import located
from ...model.lists import a_few
from ...model.words import folded
from ..limits import RELATIONS, ROOMS
from ..reading_options import Options
from ..sense import CHECK
from .amounts import plain_number
from .cells import Place, Rows, Sheet, at, cell_name, column_name, tidy_rows
from .marks import Meaning, legend_in, read_scale, scale_in_words
from .names import Ids, Names, Relations, rooms_named
from .pairs import find_pairs, read_pairs
from .separators import split_text
from .square import Square, bare_square, find_square

Pair = tuple[int, int]  # of rooms


def read_relations(
    rows: Iterable[str] | Iterable[Sequence[object]],
    rooms: Sequence[Room] = (),
    options: Options | None = None,
) -> Relations:
    """Read a matrix or a list of pairs from lines of text or from rows of cells.

    With `rooms`, every name must be one of theirs, and a matrix needs no names.
    """
    options = options or Options()
    units = options.units or "m"
    given = list(rows)
    if all(isinstance(row, str) for row in given):
        table, _ = split_text("\n".join(map(str, given)), spaces=True)
    else:
        table = tidy_rows(given)
    if square := find_square(table) or bare_square(table, [r.id for r in rooms]):
        read = read_matrix(table, square, Names(rooms), options, units)
        return read._replace(notes=(*read.notes, *left_out(table, square)))
    if pairs := find_pairs(Sheet(table), Names(rooms), sure=True):
        return read_pairs(pairs, Names(rooms), options, units)
    raise BriefError(
        "this is neither a matrix nor a list of pairs. Name the rooms along the top "
        'and down the side, or write one pair to a line: "hall, kitchen".'
    )


def read_matrix(
    rows: Rows, square: Square, names: Names, options: Options, units: str
) -> Relations:
    """Read the matrix that was found on a sheet."""
    ROOMS.check(len(square.labels))
    if not names.rooms:
        names = Names(rooms_named(square.labels, count_repeats=True))
    in_order = _in_order(square.labels, names)
    ids = in_order or _ids(square, names)
    places: dict[str, str] = {}
    for _, _, r, c in _cells(rows, square, options):
        if rows[r][c] not in places:
            places[rows[r][c]] = cell_name(r, c)
    legend = legend_in(cells.values() for cells in _outside(rows, square))
    scale = read_scale(places, legend, options, units)
    asking: dict[Pair, Place] = {}
    for i, j, r, c in _cells(rows, square, options):
        if scale[rows[r][c]].kind:
            asking[i, j] = r, c
            RELATIONS.check(len(asking) // 2)
    upper, lower = any(i < j for i, j in asking), any(i > j for i, j in asking)
    both = _reconciled(rows, square, asking, scale, options) if upper and lower else {}
    relations = []
    for i, j in sorted({(min(pair), max(pair)) for pair in asking}):
        r, c = asking.get((i, j)) or asking[j, i]
        relations += names.relate(ids[i], ids[j], both.get((i, j), scale[rows[r][c]]))
    which = ("no marks", "upper triangle", "lower triangle", "both triangles")
    notes = [
        f"a matrix of {counted(len(ids), 'room')} with "
        f"{counted(len(relations), 'relation')} ({which[upper + 2 * lower]})"
    ]
    notes += scale_in_words(scale)
    if in_order:
        pairs = (f"{label} = {own[0]}" for label, own in zip(square.labels, ids))
        notes.append(
            f"{CHECK}its numbers are not in the room list, so they are taken in "
            f"that list's order: {a_few(pairs, most=4)}."
        )
    if both:
        a, b = (square.labels[n] for n in min(both))
        check = "" if options.triangle else CHECK
        notes.append(
            f"{check}the two directions differ for "
            f'{counted(len(both), "pair")}, such as "{a}" and "{b}". Each gets the '
            "mean of its weights (--triangle)."
        )
    if not asking:
        notes.append("no cell asks for anything; cell colours are not read")
    diagonal = ((square.cell(i, i), label) for i, label in enumerate(square.labels))
    if any(at(rows[x[0]], x[1]) not in ("", "0", "-", own) for x, own in diagonal if x):
        notes.append("the marks on the diagonal are not used")
    return Relations(names.rooms, tuple(relations), tuple(notes))


def _in_order(labels: list[str], names: Names) -> list[Ids]:
    """Return the rooms of a matrix that only numbers them, from 0 or from 1."""
    numbers = [plain_number(label) for label in labels]
    own = tuple(room.id for room in names.rooms)
    for ids in (own, names.copies(own)):
        for first in (0, 1):
            numbered = numbers == list(range(first, first + len(ids)))
            if numbered and not all(map(names.get, labels)):
                return [(room,) for room in ids]
    return []


def _ids(square: Square, names: Names) -> list[Ids]:
    repeats = Counter(map(folded, square.labels))
    seen: Counter[str] = Counter()
    ids = []
    for label, place in zip(square.labels, square.places):
        with located(place):
            ids.append(names.copy(label, seen[folded(label)], repeats[folded(label)]))
        seen[folded(label)] += 1
    return ids


def _cells(
    rows: Rows, square: Square, options: Options
) -> Iterator[tuple[int, int, int, int]]:
    """Yield the two rooms, the row and the column of each filled cell that counts."""
    upper, lower = options.triangle != "lower", options.triangle != "upper"
    for r, i in square.rows.items():
        for c, mark in enumerate(rows[r]):
            if (
                mark
                and (j := square.columns.get(c, i)) != i
                and (upper if i < j else lower)
            ):
                yield i, j, r, c


def _reconciled(
    rows: Rows,
    square: Square,
    asking: dict[Pair, Place],
    scale: dict[str, Meaning],
    options: Options,
) -> dict[Pair, Meaning]:
    """Return one meaning where the two directions differ; an empty cell agrees."""
    means = {}
    for (i, j), (r, c) in list(asking.items()):
        mark, turned = rows[r][c], square.cell(j, i)
        other = at(rows[turned[0]], turned[1]) if turned else ""
        if not turned or not other or scale[other] == scale[mark]:
            continue
        one, two = scale[mark], scale[other]
        akin = two.kind is None or one._replace(weight=0) == two._replace(weight=0)
        if akin and one.weight and (two.weight or two.kind is None):
            mean = round((one.weight + (two.weight or 0)) / 2, 6) or one.weight
            means[min(i, j), max(i, j)] = one._replace(weight=mean)
        elif akin and options.triangle == "both":
            if one.weight is None:  # a must outweighs a wish
                asking[j, i] = asking[i, j]
        else:
            either = ", or --triangle both to count a mark in either" if akin else ""
            raise BriefError(
                f'the triangles disagree: {cell_name(r, c)} has "{mark}" and '
                f'{cell_name(*turned)} has "{other}". Make them the same, or choose '
                f"one with --triangle upper or --triangle lower{either}."
            )
    return means


def _outside(rows: Rows, square: Square) -> list[dict[int, str]]:
    """Return, row by row, the cells that are no part of the matrix."""
    own = {*square.columns, square.side}
    return [
        {c: row[c] for c in sorted(set(range(len(row))) - own) if row[c]}
        if r in square.rows or r == square.header
        else {c: text for c, text in enumerate(row) if text}
        for r, row in enumerate(rows)
    ]


def left_out(rows: Rows, square: Square) -> list[str]:
    """Say what else a sheet holds than its matrix."""
    outside = _outside(rows, square)
    inside = {*square.rows, square.header}
    lines = [r + 1 for r, cells in enumerate(outside) if cells and r not in inside]
    columns = sorted({c for r in square.rows for c in outside[r]})
    return [
        f"{what} outside the matrix, not read as rooms or marks: {a_few(found)}"
        for what, found in (("rows", lines), ("columns", [*map(column_name, columns)]))
        if found
    ]
