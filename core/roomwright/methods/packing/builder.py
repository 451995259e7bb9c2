"""Ruin and recreate, accepted as in simulated annealing; the beam search recreates.

Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, "Record breaking optimization results
using the ruin and recreate principle", 2000.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator

import numpy as np

from ...geometry.boxes import overlaps
from .beam import Beam, Priced
from .grid import Rect
from .kit import Kit, Layout

_BUILDING_WIDTH = 32
_RECREATING_WIDTH = 12
_VARIED = 0.3  # the share of pieces that must have moved
_TEMPERATURE = 3.0  # at the start, in units of cost; it falls linearly to 0
_LEAST_GAIN = 1e-3
_REBUILT = 0.4  # the share of rooms that a variant takes down
_RUINED = (2, 6)  # rooms
_JITTER = 1.5  # corridors' widths, in the choice of those
_SERVED_PER_LENGTH = 1.6  # a leg has rooms along most of both its sides

# Chances: of the legs that a flat gets, and of what a ruin takes.
_EXTRA_LEG, _NO_LEG = 0.2, 0.5
_AT_A_FAULT, _WHOLE_FLAT, _MOVED_LEG = 0.6, 0.15, 0.5
_ENTRANCE_TOO, _PARTNER_TOO = 0.1, 0.6

# What brings a piece forward in the order, beside the logarithm of its area.
_COMMON_HALL, _BY_FLAT, _OWN_HALL, _RELATED, _PINNED = 1e6, 100, 10, 4, 2
_DISORDER = (0.4, 1.2)


class Builder:
    """Makes and improves the layouts of one kit."""

    def __init__(self, kit: Kit, rng: random.Random, over: Callable[[], bool]) -> None:
        self.kit, self.rng = kit, rng
        self.beam = Beam(kit, np.random.default_rng(rng.getrandbits(64)), over)

    def build(self) -> Priced | None:
        """Return a new layout, or None if its corridors had no room for all doors."""
        pieces = [n for group in self.kit.groups for n in self._pieces_of(group)]
        built = self.beam.fill({}, self._order({}, pieces), _BUILDING_WIDTH)
        if built and not built.valid:  # it may only face the wrong way
            images = map(self.beam.priced, _images(built.layout))
            built = min(images, key=lambda priced: priced.cost)
        return built and self.trimmed(built)

    def improve(self, start: Priced, work: float) -> Priced:
        """Return the cheapest layout that so much work leads to."""
        best = current = start
        end = self.beam.work + work
        while self.beam.work < end and not self.beam.over():
            self.beam.work += 1
            kept, pieces = self._ruin(current)
            order = self._order(kept, pieces)
            found = self.beam.fill(kept, order, _RECREATING_WIDTH)
            temperature = _TEMPERATURE * (end - self.beam.work) / work
            if (
                found
                and found.cost <= current.cost + temperature * self.rng.expovariate(1)
            ):
                current = found
                best = min(best, found, key=lambda priced: priced.cost)
        return self.trimmed(best)

    def varied(self, parent: Priced, work: float) -> Priced | None:
        """Return a layout in which one end of another is built anew."""
        kit, layout, tries = self.kit, parent.layout, []
        until = self.beam.work + work / 2
        while self.beam.work < until and not self.beam.over():
            self.beam.work += 1
            spot = layout[self.rng.choice(kit.rooms)]
            near = sorted(kit.rooms, key=lambda n: -min(overlaps(spot, layout[n])))
            gone = set(near[: math.ceil(_REBUILT * len(near))])
            if group := kit.spaces[near[0]].group:
                gone |= set(kit.members(group))
            kept = kit.reached({n: r for n, r in layout.items() if n not in gone})
            order = self._order(kept, [n for n in layout if n not in kept])
            found = self.beam.fill(kept, order, _BUILDING_WIDTH)
            if found and _moved(layout, found.layout) >= _VARIED * len(layout):
                tries.append(found)
        best = min(tries, key=lambda priced: priced.cost, default=None)
        return best and self.improve(best, work / 2)

    def trimmed(self, best: Priced) -> Priced:
        """Drop legs of corridor, and move their ends, for as long as that pays."""
        for leg in [n for n in best.layout if n not in self.kit.rooms][::-1]:
            for layout in self._trims(best.layout, leg):
                if self.beam.over():
                    break
                if len(self.kit.reached(layout)) == len(layout):
                    found = self.beam.priced(layout)
                    best = found if found.cost < best.cost - _LEAST_GAIN else best
        return best

    def _trims(self, layout: Layout, leg: int) -> Iterator[Layout]:
        others = {n: rect for n, rect in layout.items() if n != leg}
        if leg not in self.kit.gates.values():
            yield others
        for _, rect in self._stretches(layout, leg):
            if all(min(overlaps(rect, other)) <= 0 for other in others.values()):
                yield {**layout, leg: rect}

    def _stretches(self, layout: Layout, leg: int) -> Iterator[tuple[int, Rect]]:
        """Yield a leg with one end moved to a wall nearby, or by its own width."""
        rect, width = layout[leg], self.kit.grid.corridor
        near = [r for r in layout.values() if min(overlaps(rect, r)) >= 0]
        for side in range(4):
            axis = side % 2
            if rect[3 - axis] - rect[1 - axis] != width:
                continue
            ends = {r[n] for r in near for n in (axis, axis + 2)}
            ends |= {r[(side + 2) % 4] + (width if side > 1 else -width) for r in near}
            ends |= {rect[side] - width, rect[side] + width}
            for end in sorted(ends - {rect[side]}):
                moved = [*rect[:side], end, *rect[side + 1 :]]
                if moved[axis + 2] - moved[axis] >= width:
                    yield side, (moved[0], moved[1], moved[2], moved[3])

    def _pieces_of(self, group: str | None) -> list[int]:
        """Return a flat's rooms, and as many legs as it is to have this time."""
        kit = self.kit
        legs = kit.legs[group]
        rooms = [n for n in kit.members(group) if n in kit.rooms]
        count = 1 + int(
            sum(map(kit.short_side, rooms)) / (_SERVED_PER_LENGTH * max(kit.lot))
        )
        if self.rng.random() < _EXTRA_LEG:
            count += 1
        if kit.gates[group] in kit.rooms and self.rng.random() < _NO_LEG:
            count -= 1
        return rooms + legs[:count]

    def _ruin(self, current: Priced) -> tuple[Layout, list[int]]:
        """Return what is left standing of a layout, and the pieces to put back."""
        kit, rng, layout = self.kit, self.rng, dict(current.layout)
        pieces, luck = list(layout), rng.random()
        legs = [n for n in pieces if n not in kit.rooms]
        focus = rng.choice(
            current.blamed if current.blamed and rng.random() < _AT_A_FAULT else pieces
        )
        spot, count = layout[focus], rng.randint(*_RUINED)
        if luck < _WHOLE_FLAT and (group := kit.spaces[focus].group):
            gone = set(kit.members(group))
            pieces = [n for n in pieces if n not in gone] + self._pieces_of(group)
        else:
            gone = {focus} if focus in kit.rooms else set()
            if luck < _MOVED_LEG and legs:
                leg = rng.choice(legs)
                side, rect = rng.choice(list(self._stretches(layout, leg)))
                layout[leg] = rect
                end = [*rect]
                end[(side + 2) % 4] = rect[side]
                spot, count = (end[0], end[1], end[2], end[3]), count - 2
                gone = {
                    n for n in pieces if n != leg and min(overlaps(rect, layout[n])) > 0
                }
            near = sorted(
                kit.rooms,
                key=lambda n: (
                    rng.gauss(0, _JITTER * kit.grid.corridor)
                    - min(overlaps(spot, layout[n]))
                ),
            )
            gone |= {
                n for n in near[:count] if n != kit.root or luck > 1 - _ENTRANCE_TOO
            }
            gone |= {
                p for n in gone for p in kit.partners[n] if rng.random() < _PARTNER_TOO
            }
        kept = kit.reached({n: r for n, r in layout.items() if n not in gone})
        return kept, [n for n in pieces if n not in kept]

    def _order(self, layout: Layout, pieces: list[int]) -> list[int]:
        """Order pieces so that each follows its way in, and related rooms follow on."""
        kit, rng = self.kit, self.rng
        turns = rng.sample(kit.groups, len(kit.groups))
        spread = rng.uniform(*_DISORDER)
        rank = {}
        for n in pieces:
            space, size = kit.spaces[n], kit.sizes[n][0]
            rank[n] = _BY_FLAT * turns.index(space.group) + rng.gauss(0, spread)
            rank[n] -= math.log(size.width * size.depth)
            if space.group is None and n in kit.hallways:
                rank[n] -= _COMMON_HALL
            if n not in kit.rooms or n in kit.gates.values():
                rank[n] -= _OWN_HALL
            if space.at:
                rank[n] -= _PINNED
        placed, order = set(layout), []
        while rank:
            piece = min(
                rank,
                key=lambda n: (
                    not (kit.hosts[n] & placed) if placed else n != kit.root,
                    rank[n] - _RELATED if kit.partners[n] & placed else rank[n],
                ),
            )
            del rank[piece]
            placed.add(piece)
            order.append(piece)
        return order


def _moved(before: Layout, after: Layout) -> int:
    """Count the pieces that stand where no piece stood."""
    return len(set(after.values()) - set(before.values()))


def _images(layout: Layout) -> Iterator[Layout]:
    """Yield a layout in each of its eight turns and mirror images."""
    for _ in range(4):
        yield layout
        yield {n: (r[1], r[0], r[3], r[2]) for n, r in layout.items()}
        layout = {n: (-r[3], r[0], -r[1], r[2]) for n, r in layout.items()}
