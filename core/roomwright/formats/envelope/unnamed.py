"""Which layers hold the walls or the outline, where their names do not tell it all."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import shapely
from shapely import Polygon

from ...model import BriefError
from ...model.lists import a_few
from ...model.room_names import type_called
from ...model.units import area_text
from ..readings import CLOSE, Reading, likeliest
from ..sense import CHECK
from .drawing import Drawing, Stroke
from .enclosures import ALL_ASTRAY, astray, is_blind, unfilled
from .from_walls import SEE, Plans, sorted_strokes
from .layers import is_clutter
from .loops import runs_beside
from .openings import REACH
from .symbols import door_swings
from .wall_bodies import DOUBLE, faces_of, pieces_of

_MOSTLY = 0.5
_MOST_TRIED = 8
_FEW_LOOPS = 4
_SAME_FLOOR = 0.1  # by which the areas of two readings may differ
_MEETS = 0.15  # m between a partition and the outer wall
# Misfits.
_UNNAMED = 14.0  # of a layer that joins those named for walls
_BLIND = 8.0  # of an outer wall with no opening, such as that of a plot
_BARE = 12.0  # of a loop with neither rooms nor doors, such as a frame


def part_on(lines: Sequence[Stroke]) -> tuple[str, list[str]]:
    """Return "outline", "walls" or "" for what a lone layer shows, and notes."""
    if faces_of(pieces_of(lines)).share >= DOUBLE:
        return "outline" if _are_two_faces(lines) else "", []
    if door_swings(lines):
        note = "its walls are single lines among others on one layer"
        return "walls", [f"{CHECK}{note}. {SEE}"]
    return "outline", []


class Way(NamedTuple):
    """Layers taken for the walls, and what they enclose."""

    layers: list[str]
    plans: Plans
    area: float  # of the largest floor
    misfit: float
    holds: bool  # it is a building, with most of what is drawn inside

    def __str__(self) -> str:
        quoted = " with ".join(f'"{layer}"' for layer in self.layers)
        return (
            f"{quoted} encloses {area_text(self.area, 'm') if self.area else 'nothing'}"
        )


class WallLayers(NamedTuple):
    """The ways to take layers of a drawing in metres for its walls."""

    drawing: Drawing
    roles: dict[str, str]
    need: float | None

    def with_shell(self, named: list[str]) -> tuple[Way, list[str]]:
        """Return the best way, and notes; walls that are named may need one more."""
        lines = self._lines(named)
        ways = [self._way(named, lines, named)]
        if ways[0].misfit > _UNNAMED - CLOSE:
            free = {x.layer for x in self.drawing.strokes} - self.roles.keys()
            met = {
                x
                for x in free
                if not is_clutter(x) and self._lines([x]).dwithin(lines, _MEETS)
            }
            more = ([*named, layer] for layer in self._by_walls(met))
            ways += (
                y for x in more if (y := self._way(x, self._lines(x), named)).holds
            )
        return _likeliest(ways, named)

    def among(self, layers: set[str], doubt: str) -> tuple[Way, list[str]]:
        """Return the best way with layers of double lines, and notes."""
        tried = self._by_walls(layers)
        paired = [x for x in tried if faces_of(self._pieces([x])).share >= DOUBLE]
        lines = self._lines(paired)
        singles = [self._way([x], lines, []) for x in tried]
        ways = [x for x in singles if x.holds and x.layers[0] in paired]
        # Outer walls and partitions may each enclose something, or only together.
        if len(together := [x.layers[0] for x in ways] or paired) > 1:
            ways.insert(0, self._way(together, lines, []))
        if ways := [x for x in ways if x.holds]:
            return _likeliest(ways, [])
        singles.sort(key=lambda way: way.misfit)
        raise BriefError(
            f'{doubt}none of its layers is called "Outline" or "Walls": '
            f"{a_few(map(str, singles))}. Rename one, or say which holds the "
            f'outline: --read-as "{singles[0].layers[0]}=outline".'
        )

    def _pieces(self, layers: list[str]) -> Any:
        return pieces_of(x for x in self.drawing.strokes if x.layer in layers)

    def _lines(self, layers: list[str]) -> Any:
        return shapely.multilinestrings(shapely.linestrings(self._pieces(layers)))

    def _by_walls(self, layers: set[str]) -> list[str]:
        """Return the layers with most double lines."""
        pieces = {layer: self._pieces([layer]) for layer in layers}
        ranks = sorted((-faces_of(x).length, -len(x), k) for k, x in pieces.items())
        return [layer for *_, layer in ranks[:_MOST_TRIED]]

    def _way(self, layers: list[str], walls: Any, named: list[str]) -> Way:
        drawn = sorted_strokes(self.drawing.strokes, self.roles, set(layers))
        plans = Plans(drawn, mixed=not named)
        floors = [one.floor for one in plans.found]
        names = [x.at for x in self.drawing.texts if type_called(x.words)]
        hinges = [hinge for hinge, *_ in plans.leaves]
        marks = [walls, *map(shapely.MultiPoint, filter(None, (names, hinges)))]
        outside = sum(astray(floors, mark) for mark in marks)
        misfit = ALL_ASTRAY * outside + unfilled(floors, self.need)
        # A frame has neither rooms nor doors, and a grid or a hatch is mostly wall.
        built = any(
            (one.gaps or len(one.spaces) > 2)
            and sum(space.area for space in one.spaces) > _MOSTLY * one.floor.area
            for one in plans.found
        )
        if layers != named:
            blind = all(is_blind(one, drawn["windows"]) for one in plans.found)
            misfit += _UNNAMED + _BLIND * blind + _BARE * (not built)
        area = max((floor.area for floor in floors), default=0)
        return Way(
            layers, plans, area, misfit, built and outside < _MOSTLY * len(marks)
        )


def _likeliest(ways: list[Way], named: list[str]) -> tuple[Way, list[str]]:
    # Of the ways that give the same floor, the best stands for all.
    readings: list[Reading[Way]] = []
    for way in sorted(ways, key=lambda x: x.misfit):
        if not any(
            math.isclose(way.area, x.value.area, rel_tol=_SAME_FLOOR) for x in readings
        ):
            option = " ".join(f'--read-as "{layer}=walls"' for layer in way.layers)
            readings.append(Reading(way, way.misfit, str(way), option))
    way, notes = likeliest("its walls may be on several layers", readings)
    if guessed := [f'"{layer}"' for layer in way.layers if layer not in named]:
        notes.append(
            f"{CHECK}the lines on {a_few(guessed)} are taken for walls, though not "
            f'named so (--read-as "LAYER=walls"). {SEE}'
        )
    return way, notes


def _are_two_faces(strokes: Sequence[Stroke]) -> bool:
    """Tell an outline that is drawn twice, perhaps with courtyards, from a plan."""
    if not 1 < len(strokes) <= _FEW_LOOPS or not all(s.is_closed for s in strokes):
        return False
    outer, inner, *_ = sorted(
        (Polygon(s.points) for s in strokes), key=lambda x: -x.area
    )
    return runs_beside(inner, outer, REACH)
