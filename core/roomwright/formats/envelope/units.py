"""The unit that a drawing was made in, which is not always the one that it states."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np
import shapely

from ...model import BriefError
from ...model.geometry import bounds
from ...model.room_names import type_called
from ...model.units import IMPERIAL_UNITS, METRES_PER_UNIT
from ..readings import CLOSE, Reading, likeliest
from ..sense import CHECK, fill_misfit, misfit
from .drawing import Drawing, Stroke, span_of
from .symbols import LEAF, hung_swings, swings
from .wall_bodies import faces_of, pieces_of

_Witness = Callable[[float], float]  # the misfit of a unit, given in metres

# Misfits. No witness but the doors can overrule a stated unit on its own.
_RARITY = {"m": 0, "mm": 0, "cm": 1, "in": 1, "ft": 2}
_NOT_AS_STATED = 18.0
_ONE_WITNESS = 12.0
_ONE_DOOR = 8.0
_SURELY_DOUBLE = 0.6  # of the lines come in pairs
# In metres.
_POSSIBLE = (2.0, 1000.0)  # across a floor
_USUAL_SIDE = (5.0, 150.0)
_WALLS = (0.1, 0.7)
_BETWEEN_NAMES = (1.2, 9.0)
_USUAL_STRETCH = 5.0  # of straight wall
_LONGEST_WALLS = 6  # that a floor is across at most; a sheet of several plans is more


def settle_unit(
    drawing: Drawing,
    shell: Sequence[Stroke],
    doors: Sequence[Stroke],
    said: str | None,
    need: float | None,
) -> tuple[float, list[str]]:
    """Return the unit in metres, and notes.

    `said` is the designer's word, and `need` the m² of the rooms that are to fit.
    """
    west, south, east, north = bounds(p for stroke in shell for p in stroke.points)
    sides, stated = (east - west, north - south), drawing.unit
    across, longest = math.hypot(*sides), max(span_of(s.points) for s in shell)
    least = min(across, _LONGEST_WALLS * longest)
    # The floor is no larger than the sheet, and hardly smaller than its longest wall.
    floors = sorted((longest**2 / 4, math.prod(sides) or longest**2))
    witnesses = {
        "its doors": _doors(doors, drawing.strokes),
        "the rooms": _rooms(need, floors),
        "its walls": _walls(shell),
        "its names": _names(drawing),
    }
    units = {k: x for k, x in METRES_PER_UNIT.items() if x != stated}
    if stated:
        own = (
            k
            for k, x in METRES_PER_UNIT.items()
            if math.isclose(x, stated, rel_tol=0.01)
        )
        units[next(own, "its own units")] = stated

    def reading(name: str) -> Reading[str]:
        unit = units[name]
        rarity = 0 if unit == stated else _RARITY[name] + _NOT_AS_STATED * bool(stated)
        evidence = sum(witness(unit) for witness in witnesses.values())
        size = misfit(least * unit / math.sqrt(2), _USUAL_SIDE)
        words = _size(sides, unit, name)
        return Reading(name, rarity + size + evidence, words, f"--units {name}")

    possible = [
        name
        for name, unit in units.items()
        if across * unit >= _POSSIBLE[0] and least * unit <= _POSSIBLE[1]
    ]
    why = "the file's units are in doubt" if stated else "the file states no units"
    readings = [reading(name) for name in possible or units]
    best, doubts = likeliest(why, readings)
    if units[best] == stated and not doubts:
        return stated, []
    if said:
        size = _size(sides, METRES_PER_UNIT[said], said)
        return METRES_PER_UNIT[said], [
            f"{why}, so it is taken as drawn in {said}: {size}"
        ]
    # A witness that speaks clearly against the stated unit, or the next best.
    others = [x for x in readings if x.value != best] or readings
    rival = stated or units[min(others, key=lambda x: x.misfit).value]
    backers = (k for k, x in witnesses.items() if x(rival) - x(units[best]) >= CLOSE)
    backer = next(backers, "")
    if stated and units[best] != stated and not backer:
        offers = (
            f"--units {x} gives {_size(sides, units[x], x)}"
            for x in possible or _RARITY
        )
        raise BriefError(
            f"the file's units make no sense ({across * stated:.4g} m across). Say "
            f"what it was drawn in: {'; '.join(offers)}."
        )
    backed = f", as {backer} suggest" if backer else ""
    note = f"{why}, so it is taken as drawn in {best}{backed}"
    note = f"{CHECK if stated else ''}{note}: {_size(sides, units[best], best)}"
    return units[best], doubts or [note]


def _size(sides: tuple[float, float], unit: float, name: str) -> str:
    width, depth = (side * unit for side in sides)
    metric, foot = f"{width:.4g} × {depth:.4g} m", METRES_PER_UNIT["ft"]
    if name in IMPERIAL_UNITS:
        return f"{width / foot:.4g} × {depth / foot:.4g} ft ({metric})"
    return metric


def _doors(doors: Sequence[Stroke], strokes: Sequence[Stroke]) -> _Witness:
    """Hold against a unit the swings that are as wide as doors only in another."""
    leaves = [
        math.dist(*x[:2]) for x in (swings(doors) if doors else hung_swings(strokes))
    ]
    most = _ONE_WITNESS * (2 if doors else 1)

    def count(unit: float) -> int:
        return sum(LEAF[0] <= leaf * unit <= LEAF[1] for leaf in leaves)

    best = max(map(count, METRES_PER_UNIT.values()))
    return lambda unit: best and min(_ONE_DOOR * best, most) * (1 - count(unit) / best)


def _rooms(need: float | None, floors: Sequence[float]) -> _Witness:
    def witness(unit: float) -> float:
        if not need:
            return 0
        floor = min(max(need, floors[0] * unit**2), floors[1] * unit**2)
        return min(fill_misfit(need, floor), _ONE_WITNESS)

    return witness


def _walls(shell: Sequence[Stroke]) -> _Witness:
    """Judge the thickness of walls, which are found at a size that suits any unit."""
    pieces = pieces_of(stroke._replace(width=0) for stroke in shell)
    lengths = np.sort(np.hypot(*(pieces[:, 1] - pieces[:, 0]).T))
    if not len(lengths):
        return _measure(0, _WALLS)
    sums = np.cumsum(lengths)
    scale = _USUAL_STRETCH / lengths[np.searchsorted(sums, sums[-1] / 2)]
    faces = faces_of(pieces * scale)
    double = faces.thickness / scale if faces.share >= _SURELY_DOUBLE else 0
    return _measure(max(stroke.width for stroke in shell) or double, _WALLS)


def _names(drawing: Drawing) -> _Witness:
    """Judge how far apart the names of rooms stand."""
    places = {text.at for text in drawing.texts if type_called(text.words)}
    if len(places) < 3:
        return _measure(0, _BETWEEN_NAMES)
    tree = shapely.STRtree(shapely.points(list(places)))
    _, apart = tree.query_nearest(tree.geometries, return_distance=True, exclusive=True)
    return _measure(float(np.median(apart)), _BETWEEN_NAMES)


def _measure(length: float, likely: tuple[float, float]) -> _Witness:
    return lambda unit: length and min(misfit(length * unit, likely), _ONE_WITNESS)
