"""The smallest corridors for rooms that stand on a coarse grid, found exactly.

Each flat has a corridor of its own, and a common one joins them to the outside. A
flat's corridor never needs a cell that its rooms do not: a stretch that only leads to
the common corridor can as well be part of that one. So it is enough to try every
combination of such least corridors, in the order of their total size.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Optional

from ...geometry.boxes import hull
from .cells import Bitboard
from .covers import Covers
from .grid import Rect
from .kit import Kit, Layout, Placed

_Cells = dict[Optional[str], int]  # of the corridor of each flat


class Undecided(Exception):
    """The search used up its effort or its time."""


class Corridors:
    """The corridors that one configuration of rooms can have."""

    def __init__(
        self,
        kit: Kit,
        rooms: Layout,
        effort: int,
        over: Callable[[], bool] = lambda: False,
    ) -> None:
        self._kit, self._rooms, self._effort, self._over = kit, rooms, effort, over
        cell = kit.grid.module
        west, south, east, north = hull(rooms.values())
        slack = (kit.lot[0] - east + west, kit.lot[1] - north + south)
        # No more corridors than there are can pass a room side by side.
        dx, dy = (max(0, min(s // cell, len(kit.groups))) * cell for s in slack)
        board = self._board = Bitboard(
            (west - dx, south - dy, east + dx, north + dy), cell
        )
        width, depth = (side // cell * cell for side in kit.lot)
        self._lots = [
            board.of((x, y, min(x + width, east + dx), min(y + depth, north + dy)))
            for x in range(west - dx, west + 1, cell)
            for y in range(south - dy, south + 1, cell)
        ]
        self._cells = {n: board.of(rect) for n, rect in rooms.items()}
        self._built = sum(self._cells.values())
        self._free = board.inside & ~self._built
        self._beyond = {n: set(kit.beyond(n, rooms)) for n in rooms}
        self._lit = [
            board.beside(self._cells[n]) for n in rooms if kit.spaces[n].daylight
        ]
        self._halls = {
            group: Covers(board, self._free, self._targets(group), self._tick)
            for group in kit.groups[1:]
        }

    def smallest(self, most: int, front: Rect | None = None) -> Iterator[Placed]:
        """Yield the rooms with corridors of up to so many cells, the smallest first.

        `front` is a cell that the common corridor must reach for its front door.
        """
        if not self._lit_in(self._built) or not all(
            h.possible for h in self._halls.values()
        ):
            return
        least = {}
        for group, halls in self._halls.items():
            least[group] = next(
                (n for n in range(most + 1) if halls.of_size(n)), most + 1
            )
        targets = self._targets(None) + ([self._board.of(front)] if front else [])
        commons: list[tuple[int, _Cells, Covers]] = []
        for total in range(sum(least.values()), most + 1):
            for chosen in self._combinations(least, total, self._built):
                if common := self._common(chosen, targets):
                    commons.append((total, chosen, common))
            for used, chosen, common in commons:
                for cells in common.of_size(total - used):
                    if self._works({**chosen, None: cells}):
                        yield self._placed({**chosen, None: cells})

    def _tick(self) -> None:
        self._effort -= 1
        if self._effort < 0 or (not self._effort % 512 and self._over()):
            raise Undecided

    def _beside(self, pieces: list[int]) -> int:
        return self._board.beside(sum(self._cells[n] for n in pieces))

    def _entered(self, group: str | None) -> set[int]:
        """Return the rooms behind a flat's own entrance room, if it has one."""
        return self._beyond.get(self._kit.gates[group], set())

    def _targets(self, group: str | None) -> list[int]:
        """Return for each room without a way in the cells that would give it one."""
        kit, leg = self._kit, self._kit.legs[group][0]
        served = [n for n in self._rooms if leg in kit.hosts[n]]
        entered = self._entered(group)
        targets = [
            self._beside([n for n in served if room in self._beyond[n]])
            for room in served
            if room not in entered
        ]
        if targets and entered:
            targets.append(self._beside([n for n in entered if n in kit.hosts[leg]]))
        return targets

    def _combinations(
        self, least: dict[str | None, int], total: int, built: int
    ) -> Iterator[_Cells]:
        """Yield corridors for the flats that do not cross and have so many cells."""
        if not least:
            if not total:
                yield {}
            return
        (group, start), *others = least.items()
        end = total - sum(size for _, size in others)
        for size in range(start if others else end, end + 1):
            for hall in self._halls[group].of_size(size):
                self._tick()
                if not hall & built and self._fits(built | hall):
                    for rest in self._combinations(
                        dict(others), total - size, built | hall
                    ):
                        yield {group: hall, **rest}

    def _common(self, halls: _Cells, targets: list[int]) -> Covers | None:
        kit, board = self._kit, self._board
        built = self._built | sum(halls.values())
        entered = self._entered(None)
        leg = kit.legs[None][0]
        lobbies = [n for n in entered if n in kit.hosts[leg]]
        doors = [
            board.beside(hall)
            for group, hall in halls.items()
            if hall
            and kit.gates[group] not in kit.rooms
            and not hall & self._beside(lobbies)
        ]
        if doors and entered:
            doors.append(self._beside(lobbies))
        if not self._lit_in(built):
            return None
        free = self._free & (~built if entered else board.outside(built))
        common = Covers(board, free, targets + doors, self._tick)
        return common if common.possible else None

    def _fits(self, built: int) -> bool:
        return any(not built & ~lot for lot in self._lots)

    def _lit_in(self, built: int) -> bool:
        outside = self._board.outside(built)
        return all(window & outside for window in self._lit)

    def _works(self, corridors: _Cells) -> bool:
        built = self._built | sum(corridors.values())
        if not self._fits(built) or not self._lit_in(built):
            return False
        root = self._cells.get(self._kit.root, corridors[None])
        return bool(self._board.beside(root) & self._board.outside(built))

    def _placed(self, corridors: _Cells) -> Placed:
        return [*self._rooms.items()] + [
            (self._kit.legs[group][0], rect)
            for group, cells in corridors.items()
            for rect in self._board.rects(cells)
        ]
