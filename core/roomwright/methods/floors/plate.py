"""The floor to divide, and what is to stand on it."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, LineString, MultiLineString, Polygon

from ...geometry.daylight import facades_of, lit_walls
from ...geometry.drawn import drawn_on
from ...geometry.shapes import grown, largest
from ...geometry.site import ground
from ...model.constants import PUBLIC_CORRIDOR
from ...model.escape import FLOOR_A_RESIDENT, limits_of
from ...model.flat_rooms import LEAST_STAIR, wanted_counts
from ...model.programme import FlatKind, Programme
from ..planner.genes import Genes
from .dwellings import areas_of, frontage

_SMALLEST_COURT = 3.0
LANDING = 1.4  # its least depth
_BESIDE_A_DOOR, _BESIDE_A_WINDOW = 0.4, 1.0  # metres of wall
_OFF_AREA, _OFF_MIX = 30.0, 0.6  # costs of some counts; by a share's square, a share
USUAL_SHARE = 0.9  # of a floor that lies in flats
_AMPLE_COMMON = 0.12  # share of a floor; what is left beyond it is spare
_MORE_CAUTION, _MOST_CAUTION = 0.06, 1.25
_SPARE_ROOM, _SPARE_PLAY = 70.0, (0.3, 2.0)  # m², at most; times its area
_MOST_ROUNDED = 6  # kinds, whose counts are rounded both ways

Counts = tuple[int, ...]  # of each kind


class Common(NamedTuple):
    """A room that belongs to no flat. A shared room of the brief has its `id`."""

    type: str | None
    shape: Polygon
    id: str | None = None


class Shell(NamedTuple):
    """The shell of a flat. `marks` are its area, lit wall and wall on the landing."""

    kind: int
    shape: Polygon
    marks: tuple[float, float, float]


@dataclass
class Division:
    """Common rooms and flats that fill a floor, or a section of it."""

    commons: list[Common]
    shells: list[Shell]
    flaws: list[float]  # of each shell
    extra: float = 0.0  # flaws of the circulation
    valid: bool = True
    access: str = ""
    cost: float = math.inf
    sections: tuple[Polygon, ...] = ()  # if it has several landings

    @property
    def ways(self) -> list[Polygon]:
        """Its corridors and landings."""
        return [common.shape for common in self.commons if common.type == "corridor"]


class Plate:
    """A floor, and its kinds of flat as areas to the centre lines."""

    def __init__(self, programme: Programme) -> None:
        envelope = programme.envelope
        assert envelope
        self.programme, self.envelope = programme, envelope
        holes = (Polygon(hole) for hole in envelope.holes)
        courts = [h for h in holes if not grown(h, -_SMALLEST_COURT / 2).is_empty]
        whole = Polygon(envelope.outline).difference(shapely.union_all(courts))
        self.shape = largest(whole)
        self.ground = ground(envelope)
        self.solid = self.shape.area - self.ground.area > 1e-6  # columns or ducts
        self.lit_walls = lit_walls(envelope)
        self.facades = facades_of(envelope)
        self.lit = MultiLineString(self.lit_walls)
        self.windows = self.lit if envelope.windows else None
        if envelope.windows:  # a room needs a window, but is wider than that
            self.lit = grown(self.lit, _BESIDE_A_WINDOW).intersection(
                self.shape.boundary
            )
        shapely.prepare(self.lit)
        self.marks = shapely.get_coordinates(self.lit)
        self.cores = [largest(Polygon(ring) & self.shape) for ring in envelope.cores]
        self.stairs = [core for core in self.cores if core.area >= LEAST_STAIR]
        usual = 0.0 if programme.corridor_width else PUBLIC_CORRIDOR
        self.width = max(programme.least_corridor, usual)
        drawing = drawn_on(programme, self.width)
        self.drawn = drawing.corridors
        self.lines = [LineString(line) for line in drawing.lines if self.drawn]
        self.limits = limits_of(programme)
        self.limits_stated = bool(programme.escape) or programme.max_travel < math.inf
        self.door = programme.door_width + _BESIDE_A_DOOR  # the wall that it needs
        self.kinds = [kind for kind in programme.flats if kind.count or kind.share]
        self.by_share = any(kind.share for kind in self.kinds)
        self.shared = sum(space.usual_area for space in programme.spaces)
        self.spare = self._add_spare()
        gross = np.array([kind.gross for kind in self.kinds])
        self.targets = np.array([kind.target for kind in self.kinds]) * gross
        self.least, self.most = np.array([*map(areas_of, self.kinds)]).T * gross
        self.fronts = np.array([0 if k.id == "" else frontage(k) for k in self.kinds])
        self.refused: list[Shell] = []  # shells that took no rooms
        self.caution = np.ones(len(self.kinds))  # more facade, for kinds that failed
        self.detour = 1.0  # grows if walks turn out longer, once flats have rooms
        self.no_balcony = 0  # of the refused shells, those that took their rooms
        # In a block: what the full floor must heed, and what it gives to the others.
        self.for_cores: Geometry = self.shape  # the floor that every storey has
        self.kept_clear: Geometry = Polygon()
        self.shafts: list[Common] = []
        self.ways: list[Polygon] = []
        self.sections: tuple[Polygon, ...] = ()
        self.landings: list[Polygon] = []  # before the doors of the shafts

    @cached_property
    def likely_counts(self) -> Counts:
        """How many flats of each kind the floor holds, with a usual circulation."""
        return self.counts(USUAL_SHARE * self.shape.area - self.shared, Genes(0))

    @cached_property
    def people(self) -> float:
        """How many people those flats hold."""
        areas = self.targets * (self.fronts > 0)
        return float(areas @ self.likely_counts / FLOOR_A_RESIDENT)

    def _add_spare(self) -> float:
        """Make a kind without an id of the floor that counted flats cannot fill."""
        free = (1 - _AMPLE_COMMON) * self.ground.area - self.shared
        if self.by_share or free < sum(
            k.count * k.area[1] * k.gross for k in self.kinds
        ):
            return 0.0
        spare = free - sum(k.count * k.target * k.gross for k in self.kinds)
        count = math.ceil(spare / _SPARE_ROOM)
        each = spare / count
        span = _SPARE_PLAY[0] * each, _SPARE_PLAY[1] * each
        self.kinds.append(FlatKind("", 0, each, span, count))
        return float(spare)

    def refuse(self, shell: Shell, for_its_balcony: bool = False) -> None:
        """Avoid shells like one that took no rooms, and give its kind more facade."""
        self.refused.append(shell)
        self.no_balcony += for_its_balcony
        caution = self.caution[shell.kind] + _MORE_CAUTION
        self.caution[shell.kind] = min(caution, _MOST_CAUTION)

    def counts(self, area: float, genes: Genes) -> Counts:
        """Return how many flats of each kind are to fill an area."""
        fixed = np.array([kind.count for kind in self.kinds])
        if not self.by_share:
            return tuple(fixed.tolist())
        shares = np.array([kind.share for kind in self.kinds])
        usual = shares @ self.targets / shares.sum()
        about = int(fixed.sum() + max(0, area - fixed @ self.targets) / usual)
        options = {}
        for total in range(max(1, about - 1), about + 3):
            wanted, slack = np.array([*wanted_counts(self.kinds, total).values()]).T
            for counts in _roundings(wanted, total):
                if (abs(counts - wanted) <= slack).all():
                    off = abs(counts - wanted).sum() / total
                    misfit = area / (counts @ self.targets) - 1
                    cost = _OFF_AREA * misfit**2 + _OFF_MIX * off
                    options[tuple(counts.tolist())] = 1 / (1e-6 + cost**3)
        return genes.choice("counts", options) if options else tuple(fixed.tolist())


def _roundings(wanted: np.ndarray, total: int) -> list[np.ndarray]:
    """Return whole numbers beside the wanted ones that add up to the total."""
    low = np.floor(wanted + 1e-9).astype(int)
    order = [n for n in np.argsort(low - wanted) if wanted[n] - low[n] > 1e-9]
    ways = itertools.combinations(order, max(0, total - low.sum()))
    raised = itertools.islice(ways, 2**_MOST_ROUNDED)
    return [low + np.isin(np.arange(len(low)), some) for some in raised]
