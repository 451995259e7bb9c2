"""How much Roomwright reads. Past a limit it refuses at once and says so."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..model import BriefError, Room
from ..model.brief import MOST_ROOMS

MEGABYTE = 1_000_000


class Limit(NamedTuple):
    """The most of something, and what to do about having more."""

    most: int
    what: str
    remedy: str

    def check(self, amount: float) -> None:
        """Refuse an amount above the limit."""
        if amount > self.most:
            raise BriefError(
                f"it is over the limit of {self.most:,} {self.what}. {self.remedy}"
            )


_SMALLER_SHEET = "Copy the room list and the matrix into a file of their own."
_SMALLER_DRAWING = "Export only the floor that you need."

ROOMS = Limit(MOST_ROOMS, "rooms", "Check the counts, or split the brief.")
RELATIONS = Limit(250_000, "relations", "Leave the pairs that do not matter empty.")
FILE_MB = Limit(50, "MB for a file of this kind", "Check that it is the right file.")
DRAWING_MB = Limit(300, "MB for a drawing", _SMALLER_DRAWING)
UNPACKED_MB = Limit(200, "MB when unpacked", _SMALLER_SHEET)
ROWS = Limit(100_000, "rows on a sheet", _SMALLER_SHEET)
CELLS = Limit(5_000_000, "cells", _SMALLER_SHEET)
NESTING = Limit(32, "levels of nesting", "Flatten its brackets or explode its blocks.")
OBJECTS = Limit(500_000, "objects in a drawing", _SMALLER_DRAWING)
VERTICES = Limit(20_000, "vertices in an envelope", "Simplify its curves.")
WALL_VERTICES = Limit(100_000, "vertices in its walls", _SMALLER_DRAWING)
PIXELS = Limit(50_000_000, "pixels", "Scale the picture down.")


def check_counts(rooms: Sequence[Room]) -> None:
    """Refuse too many rooms, before a copy of any is made."""
    if (total := sum(room.count for room in rooms)) > ROOMS.most:
        most = max(rooms, key=lambda room: room.count)
        count = f'; "{most.id}" has a count of {most.count:,}' if most.count > 1 else ""
        raise BriefError(
            f"its {total:,} rooms are over the limit of {ROOMS.most:,} rooms{count}. "
            f"{ROOMS.remedy}"
        )
