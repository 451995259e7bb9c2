"""Stochastic beam search: add pieces one by one, and keep the cheapest layouts."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .batch import Batch, Rows, Ticks, overlap
from .cost import Cost
from .kit import Kit, Layout

_TRIED_PER_KEPT = 30
_LEGS_TRIED = 1000  # however narrow the beam: a leg decides where many rooms stand
_WORK_PER_ITEM = 2e-4
_FULL_WIDTH = 30  # rooms; with more, the beam is narrowed
_NOISE = 0.5  # on each cost, so that ties and near ties fall differently each time
_NARROWING = 1.5  # as this power of their number
_FRONTAGE = (0.7, 1.1)  # of its short side, that a room may take of a corridor
_DEAR, _LUCK = 0.6, 0.6  # the weights of a place's parent and of chance, beside its fit
# A place is one integer: its layout and size, then x and y, counted from a bias.
_BITS = 24
_BIAS, _MASK = 1 << _BITS - 1, (1 << _BITS) - 1


class Priced(NamedTuple):
    """A whole layout, its cost, and the pieces that miss a must."""

    layout: Layout
    cost: float
    valid: bool
    blamed: list[int]


class Beam:
    """A beam search in which every piece is set against one that it is entered from."""

    def __init__(
        self, kit: Kit, rng: np.random.Generator, over: Callable[[], bool]
    ) -> None:
        self.kit, self.rng, self.cost, self.over = kit, rng, Cost(kit), over
        self.work = 0.0  # done so far; counted, but about a millisecond each
        self._sizes = [np.array(sizes, np.float32).T for sizes in kit.sizes]
        grid = kit.grid
        self._doorway = -(-grid.door // grid.module) * grid.module

    def priced(self, layout: Layout) -> Priced:
        """Return a whole layout with its price."""
        return self._best(self.cost.batch(list(layout.items())))

    def fill(self, layout: Layout, order: list[int], width: int) -> Priced | None:
        """Return the layout with the pieces added, or None if one finds no place."""
        batch = self.cost.batch(list(layout.items()))
        narrowed = int(width * (_FULL_WIDTH / len(self.kit.rooms)) ** _NARROWING)
        width = max(2, min(width, narrowed))
        frontage = self.rng.uniform(*_FRONTAGE)
        waiting, extended = list(order), set()
        history: list[tuple[Batch, list[int]]] = []
        while waiting and not self.over():
            piece, *coming = waiting
            history.append((batch, waiting))
            found = self._step(batch, piece, coming, frontage, width)
            stuck = found is None or self._shut(found, piece, coming)
            if (
                stuck
                and piece not in extended
                and (way := self._way_out(history, piece))
            ):
                batch, waiting = way
                extended.update(waiting[:2])
            elif found is not None:
                batch, waiting = found, coming
            elif piece in order:
                return None
            else:
                waiting = coming
        return None if waiting else self._best(batch)

    def _step(
        self, batch: Batch, piece: int, coming: list[int], frontage: float, width: int
    ) -> Batch | None:
        """Return the best layouts with one more piece, the cheapest first."""
        self.work += 1
        parents, boxes, flaw = self._places(batch, piece)
        if not len(parents):
            return None
        tried = self._promising(batch, piece, parents, boxes, width * _TRIED_PER_KEPT)
        self.work += len(tried) * len(batch.pieces) * _WORK_PER_ITEM
        batch = batch.only(parents[tried]).with_piece(
            piece, boxes[:, tried], flaw[tried]
        )
        if not coming:
            return batch
        total = self.cost(batch, coming, frontage).total
        total += _NOISE * self.rng.gumbel(size=len(total))
        return batch.only(np.argsort(total, kind="stable")[:width])

    def _way_out(
        self, history: list[tuple[Batch, list[int]]], piece: int
    ) -> tuple[Batch, list[int]] | None:
        """Go back to when a piece's corridor was open, and give it another leg."""
        kit = self.kit
        halls = kit.hosts[piece] & kit.hallways
        group = None if piece in kit.gates.values() else kit.spaces[piece].group
        legs = kit.legs[group]
        for back, (batch, waiting) in reversed(list(enumerate(history))):
            spare = [n for n in legs if n not in batch.pieces and n not in waiting]
            if spare and piece in waiting and self._open(batch, halls):
                del history[back:]
                return batch, [spare[0], piece, *(n for n in waiting if n != piece)]
        return None

    def _shut(self, batch: Batch, piece: int, coming: list[int]) -> bool:
        """Tell whether a piece has closed a corridor that others, or the door, need."""
        kit = self.kit
        halls = kit.hosts[piece] & kit.hallways
        needing = sum(kit.hosts[n] <= halls for n in coming)
        needed = needing > 1 or (kit.root in halls and kit.root not in kit.rooms)
        return needed and bool(coming) and not self._open(batch, halls)

    def _open(self, batch: Batch, halls: set[int]) -> bool:
        rows = [row for row, n in enumerate(batch.pieces) if n in halls]
        return bool(batch.views[:, rows, 0].max(initial=0) >= self.kit.grid.corridor)

    def _best(self, batch: Batch) -> Priced:
        price = self.cost(batch, [])
        best = int(price.total.argmin())
        blamed = [batch.pieces[row] for row in np.flatnonzero(price.blame[:, best])]
        cost, valid = float(price.total[best]), not price.missed[best]
        return Priced(batch.layout(best), cost, valid, blamed)

    def _promising(
        self, batch: Batch, piece: int, parents: Rows, boxes: Ticks, most: int
    ) -> Rows:
        """Thin out the places, sparing the snug ones and those of cheap layouts."""
        if len(parents) <= most:
            return np.arange(len(parents))
        along = overlap(batch.boxes.take(parents, -1), boxes[:, None])
        shared = (np.maximum(0, along.max(0)) * (along.min(0) == 0)).sum(0)
        snug = shared / (boxes[2:] - boxes[:2]).sum(0)
        # A leg that stands free has more wall for doors.
        if piece not in self.kit.rooms:
            snug = np.maximum(snug, self.rng.random(len(snug)))
            most = max(most, _LEGS_TRIED)
        luck = self.rng.random(len(parents))
        rank = _DEAR * parents / len(batch.flaw) - snug - _LUCK * luck
        return np.argsort(rank)[:most]

    def _places(self, batch: Batch, piece: int) -> tuple[Rows, Ticks, Ticks]:
        """Return each free place for a piece: in which layout, its box, its flaw."""
        sizes = self._sizes[piece]
        if not batch.pieces:
            boxes = np.concatenate([np.zeros_like(sizes[:2]), sizes[:2]])
            return np.zeros(sizes.shape[1], int), boxes, sizes[2]
        rows = [r for r, n in enumerate(batch.pieces) if n in self.kit.hosts[piece]]
        keys = [self._beside(batch.boxes, rows, sizes, axis) for axis in (0, 1)]
        key = np.sort(np.concatenate(keys))
        self.work += len(key) * _WORK_PER_ITEM
        key = key[np.diff(key, prepend=-1) != 0]
        parents, size = np.divmod(key >> 2 * _BITS, sizes.shape[1])
        corner = np.array([key >> _BITS, key]) & _MASK
        corner = (corner - _BIAS).astype(np.float32)
        boxes = np.concatenate([corner, corner + sizes[:2, size]])
        old = np.take(batch.boxes, parents, -1)
        hit = np.less(old[:2], boxes[2:, None]) & np.less(boxes[:2, None], old[2:])
        free = ~(hit[0] & hit[1]).any(0)
        return parents[free], boxes[:, free], sizes[2, size[free]]

    def _beside(self, boxes: Ticks, rows: list[int], sizes: Ticks, axis: int) -> Rows:
        """Return, as keys, the places along the hosts' walls that run with an axis.

        A piece lines up with a wall of any other, or only just reaches its host.
        """
        other, door = 1 - axis, self.kit.grid.door
        hosts = boxes[:, rows]
        start, end = hosts[axis], hosts[axis + 2]
        lines = np.concatenate(
            [boxes[axis], boxes[axis + 2], start + self._doorway, end - self._doorway]
        )
        lines.sort(0)
        fresh = np.ones(lines.shape, bool)
        fresh[1:] = lines[1:] != lines[:-1]
        parents = np.nonzero(fresh)[1]
        length = sizes[axis][:, None]
        at = lines[fresh] - np.array([np.zeros_like(length), length])[:, None]
        shared = np.minimum(at + length, end[:, None, parents])
        shared -= np.maximum(at, start[:, None, parents])
        flush, host, size, line = np.nonzero(shared >= door)
        parent, along = parents[line], at[flush, 0, size, line]
        across = np.array(
            [
                hosts[other + 2, host, parent],
                hosts[other, host, parent] - sizes[other, size],
            ]
        )
        x, y = (along, across) if axis == 0 else (across, along)
        x, y = (np.clip(v.astype(np.int64) + _BIAS, 0, _MASK) for v in (x, y))
        choice = parent * sizes.shape[1] + size
        return ((choice << 2 * _BITS) + (x << _BITS) + y).ravel()
