"""Try schemes of each kind of access, and go on from the best of each."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from statistics import fmean

import numpy as np
import shapely
from shapely import Polygon

from ...geometry.shapes import grown
from ...model.flat_rooms import is_a_walk_up, wanted_counts
from ...model.room_types import SHAFTS
from ...quality.floor_flaws import stairs_shortfall
from ..planner.genes import Genes
from ..planner.outlines import Outline
from .cores import AS_BELOW, CORE_AREA, core_in, sections, within
from .corridors import corridor_in, pieces_round, shared_room
from .plate import Common, Counts, Division, Plate
from .rims import ON
from .sweep import alike, divided
from .ways_out import verdict

ONE_CORE, CORES, CORRIDOR, DECK = "one core", "several cores", "a corridor", "a deck"
_MOST_AT_A_CORE = 9  # flats
_LEAST_SPREAD, _LEAST_AT_A_DECK = 3, 4  # flats: along a corridor or at several cores
_FLATS_A_CORE = {2.0: 2.0, 2.5: 2.0, 3.0: 2.0, 4.0: 1.0, 5.0: 0.3}  # and their odds
_LANDING_A_FLAT = 2.0  # m²
_WALK_UP = 0.5  # of the schemes, where a lift may be left out
_TRIES_A_SECTION, _MUTATED_IN_A_SECTION = 9, 0.3
_UNTRIED = 9.0  # the cost taken for a kind of access that has given nothing
_CLEAR = 0.9  # of a common room is free of columns and ducts, at least
_HEAD_START = 80.0  # work
_FROM_A_PARENT, _MUTATED = 0.55, (0.1, 0.25)  # share of the schemes; of their genes
_FAVOUR, _FAR_BEHIND = 4.0, 3.0  # less work for each unit of cost behind; at most
_SPECK = 0.004  # m²
_KEPT = 12  # of each kind of access

# Costs, on the scale of one flat's flaws.
_WORST_FLAT, _COMMON_SHARE = 0.4, 10.0
_STAIRS_TOGETHER = 110.0  # by the cube of the shortfall: a little is hardly minded
_DOUBT, _OFF_MIX, _USED, _UNFIT = 0.4, 1.5, 0.5, 1.0
_DEAD_END, _EASY_DEAD_END = 0.1, 7.5  # for each metre beyond this


class Divisions:
    """The search for divisions. Its `work` counts the flats that it has cut."""

    def __init__(self, plate: Plate, seed: int) -> None:
        self.plate, self.work = plate, 0.0
        self._rng = random.Random(seed)
        self._outline = Outline(plate.envelope)
        self.flats = sum(plate.likely_counts)
        self._found: dict[str, list[tuple[Division, Genes]]] = {
            access: [] for access in self._suited()
        }
        self._failures = 0
        self._again: list[tuple[str, Genes]] = []  # to cut anew
        self._lifted = True  # whether the cores of the present scheme have lifts
        # On a large floor a corridor gives the first division soonest, so it starts.
        wait = _HEAD_START if self.flats > _MOST_AT_A_CORE else 0.0
        self._spent = {a: 0.0 if a == CORRIDOR else wait for a in self._found}

    def _suited(self) -> Iterator[str]:
        if self.plate.lines:
            yield CORRIDOR
            return
        given = len(self.plate.stairs)
        if self.plate.shafts:
            yield CORES if given > 1 else ONE_CORE
            if not self.plate.sections:
                yield CORRIDOR
            return
        if self.flats <= _MOST_AT_A_CORE and given <= 1:
            yield ONE_CORE
        if self.flats >= _LEAST_SPREAD or given > 1:
            yield CORRIDOR
        if self.flats >= max(_LEAST_SPREAD, given) and given != 1:
            yield CORES
        if self.flats >= _LEAST_AT_A_DECK:
            yield DECK

    def best(self) -> list[Division]:
        """Return the valid divisions that hold no refused shell, the best first."""
        found = (d for some in self._found.values() for d, _ in some if d.valid)
        return sorted(found, key=lambda division: division.cost)

    def nearest(self) -> Division | None:
        """Return the best division, valid or not."""
        found = (some[0][0] for some in self._found.values() if some)
        return min(found, key=lambda division: division.cost, default=None)

    def doubt(self, access: str) -> None:
        """Take note that a division has failed, as its kin are likely to."""
        for other, _ in self._found[access]:
            other.cost += _DOUBT

    def drop(self, division: Division) -> None:
        """Use a division no more, nor any with a shell that has been refused.

        Their genes stay, so that the same circulation is tried with other cuts.
        """
        if len(self.plate.refused) > self._failures:
            self.doubt(division.access)
        self._failures = len(self.plate.refused)
        for other, genes in itertools.chain(*self._found.values()):
            refused = any(
                shell.kind == bad.kind and alike(np.array(shell.marks), bad)
                for shell in other.shells
                for bad in self.plate.refused
            )
            if other is division and refused:
                self._again.append((other.access, genes))
            if other.valid and (other is division or refused):
                other.valid, other.cost = False, other.cost + _USED
        for found in self._found.values():
            found.sort(key=lambda pair: pair[0].cost)

    def step(self) -> None:
        """Try one more scheme. Kinds of access that do well get more of the work."""
        costs = {
            a: some[0][0].cost if some else _UNTRIED for a, some in self._found.items()
        }
        lowest = min(costs.values())
        behind = {a: min(cost - lowest, _FAR_BEHIND) for a, cost in costs.items()}
        access = min(costs, key=lambda a: self._spent[a] * (1 + _FAVOUR * behind[a]))
        found, seed, before = self._found[access], self._seed(), self.work
        genes = Genes(seed)
        if self._again:
            access, genes = self._again.pop()
            found = self._found[access]
        elif found and self._rng.random() < _FROM_A_PARENT:
            parent = found[int(len(found) * self._rng.random() ** 3)][1]
            genes = parent.mutated(seed, self._rng.choice(_MUTATED))
        self.work += 1
        try:
            with np.errstate(all="ignore"):  # GEOS trips NumPy's flags on spikes
                division = self._scheme(access, genes)
        except shapely.errors.GEOSException:  # a scheme of slivers is no loss
            division = None
        self._spent[access] += self.work - before
        if division:
            division.extra += _OFF_MIX * self._off_mix(division)
            self._price(division, self.plate.shape)
            division.access = access
            if division.valid and (
                len(found) < _KEPT or division.cost < found[-1][0].cost
            ):
                cost, division.valid = verdict(self.plate, division)
                division.cost += cost
            if all(abs(division.cost - other.cost) > 1e-6 for other, _ in found):
                found.append((division, genes))
                found.sort(key=lambda pair: pair[0].cost)
                del found[_KEPT:]

    def _off_mix(self, division: Division) -> float:
        kinds, total = self.plate.kinds, len(division.shells)
        made = np.bincount(
            [shell.kind for shell in division.shells], minlength=len(kinds)
        )
        wanted = [count for count, _ in wanted_counts(kinds, total).values()]
        return float(abs(made - wanted).sum() / total)

    def _seed(self) -> int:
        return self._rng.getrandbits(32)

    def _scheme(self, access: str, genes: Genes) -> Division | None:
        plate = self.plate
        walk_up = is_a_walk_up(plate.programme)
        self._lifted = not (walk_up and genes.chance("no lift", _WALK_UP))
        if access == ONE_CORE:
            free = (
                plate.shape.area
                - plate.shared
                - CORE_AREA
                - _LANDING_A_FLAT * self.flats
            )
            return self._section(plate.shape, plate.counts(free, genes), genes, True)
        if access == CORES:
            return self._sections(genes)
        massing = self._outline.massing(genes)
        drawn = corridor_in(plate, massing, access == DECK, genes)
        return self._cut(plate.shape, drawn, None, genes, True) if drawn else None

    def _dealt(self, genes: Genes) -> tuple[list[Polygon], list[Counts]]:
        """Return the sections of the floor, and the flats of each."""
        plate = self.plate
        if plate.sections and plate.by_share and genes.chance("as below", AS_BELOW):
            shapes = [within(plate.shape, section) for section in plate.sections]
            if plate.shape.area - sum(shape.area for shape in shapes) < _SPECK:
                areas = (shape.area - CORE_AREA for shape in shapes)
                return shapes, [plate.counts(a, Genes(self._seed())) for a in areas]
        each = genes.choice("flats a core", _FLATS_A_CORE)
        count = len(plate.stairs) or max(2, round(self.flats / each))
        counts = plate.counts(
            plate.shape.area - plate.shared - CORE_AREA * count, genes
        )
        flats = np.repeat(np.arange(len(counts)), counts)
        order = np.argsort(
            [genes.between(("order", n), 0, 1) for n in range(len(flats))]
        )
        dealt = np.array_split(flats[order], min(count, len(flats)))
        dealt.sort(key=lambda some: genes.between(("group", *some), 0, 1))
        groups = [tuple(np.bincount(g, minlength=len(counts)).tolist()) for g in dealt]
        return sections(plate, groups, genes) or [], groups

    def _sections(self, genes: Genes) -> Division | None:
        shapes, groups = self._dealt(genes)
        whole = Division([], [], [], sections=tuple(shapes))
        for number, (shape, group) in enumerate(zip(shapes, groups)):
            best, kept = None, Genes(0)
            for attempt in range(2 * _TRIES_A_SECTION):
                if attempt >= _TRIES_A_SECTION and best and best.valid:
                    break
                seed = self._seed()
                own = (
                    kept.mutated(seed, _MUTATED_IN_A_SECTION)
                    if best and attempt % 2
                    else Genes(seed)
                )
                if found := self._section(shape, group, own, not number):
                    self._price(found, shape)
                    if best is None or found.cost < best.cost:
                        best, kept = found, own
            if best is None:
                return None
            whole.commons += best.commons
            whole.shells += best.shells
            whole.flaws += best.flaws
            whole.extra += best.extra / len(groups)
            whole.valid &= best.valid
        return whole if shapes else None

    def _section(
        self, shape: Polygon, group: Counts, genes: Genes, shared: bool
    ) -> Division | None:
        self.work += 0.5
        drawn = (
            core_in(self.plate, shape, group, genes, self._lifted)
            if sum(group)
            else None
        )
        # Round given stairs, a section takes whichever flats fill it.
        counts = None if self.plate.shafts and self.plate.by_share else group
        return self._cut(shape, drawn, counts, genes, shared) if drawn else None

    def _cut(
        self,
        shape: Polygon,
        drawn: tuple[list[Common], float],
        counts: Counts | None,
        genes: Genes,
        shared: bool,
    ) -> Division | None:
        """Add the shared rooms to some circulation, and cut the rest into flats."""
        plate, (commons, flaw) = self.plate, drawn
        if shared:
            for space in plate.programme.spaces:
                room = shared_room(plate, shape, commons, space, genes)
                if room is None:
                    return None
                commons = [*commons, room]
        ways = grown([c.shape for c in commons if c.type == "corridor"], ON)
        fronts = shapely.intersection(
            shapely.union_all(ways), [c.shape.boundary for c in commons]
        )
        if shapely.length(fronts).min() < plate.programme.door_width:
            return None
        if plate.solid and any(
            c.shape.intersection(plate.ground).area < _CLEAR * c.shape.area
            for c in commons
        ):
            return None
        left = pieces_round(plate, shape, commons)
        if left is None or not _stacks(plate, shape, left[1]):
            return None
        counts = counts or plate.counts(sum(piece.area for piece in left[0]), genes)
        if not sum(counts):
            return None
        self.work += 1 + sum(counts) / 2
        division = divided(plate, *left, counts, genes.between("slit", 0, 1))
        if division:
            division.extra = flaw
        return division

    def _price(self, division: Division, shape: Polygon) -> None:
        plate, flaws = self.plate, division.flaws
        common = sum(c.shape.area for c in division.commons if not c.id) / shape.area
        cost = fmean(flaws) + _WORST_FLAT * max(flaws) + _COMMON_SHARE * common
        stairs = [c.shape for c in division.commons if c.type == "stair"]
        if len(stairs) > 1 and not plate.cores:
            middles = [stair.centroid.coords[0] for stair in stairs]
            cost += _STAIRS_TOGETHER * stairs_shortfall(middles, shape) ** 3
        ways = division.ways
        corners = shapely.points(shapely.get_coordinates(ways))
        farthest = shapely.distance([[c] for c in corners], stairs).min(axis=1).max()
        if len(stairs) <= len(ways):  # there is no second way out
            cost += _DEAD_END * max(0.0, farthest - _EASY_DEAD_END)
        else:
            cost += _DEAD_END / 3 * max(0.0, farthest - 2 * _EASY_DEAD_END)
        division.cost = cost + division.extra + (0.0 if division.valid else _UNFIT)


def _stacks(plate: Plate, floor: Polygon, commons: list[Common]) -> bool:
    """Tell whether some circulation suits the other storeys of a block."""
    if plate.for_cores is plate.shape and not (plate.kept_clear or plate.landings):
        return True
    ways = shapely.union_all([c.shape for c in commons if c.type == "corridor"])
    shafts = shapely.union_all([c.shape for c in commons if c.type in SHAFTS])
    fixed = shafts if plate.drawn else shafts.union(ways)
    lost = [
        shafts.difference(plate.for_cores),
        Polygon() if plate.cores else fixed.intersection(plate.kept_clear),
        *(landing.intersection(floor).difference(ways) for landing in plate.landings),
    ]
    return bool(shapely.area(lost).max() < _SPECK)
