"""Threads take turns at Python, the most urgent first, and leave it to compute.

Left to the interpreter's lock they would all advance at once, so that the first
plan came no sooner than the fourth.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_OWN = threading.local()


class Turns:
    """A lock that goes to the waiting thread of the lowest rank."""

    def __init__(self) -> None:
        self._changed, self._busy = threading.Condition(), False
        self._waiting: list[int] = []

    @contextmanager
    def taken(self, rank: int) -> Iterator[None]:
        """Wait for a turn, and keep it but for any `meanwhile`."""
        self.take(rank)
        _OWN.turn = self, rank
        try:
            yield
        finally:
            _OWN.turn = None
            self.give()

    def take(self, rank: int) -> None:
        """Wait until it is free, and nobody more urgent waits."""
        with self._changed:
            self._waiting.append(rank)
            self._changed.wait_for(
                lambda: not self._busy and rank == min(self._waiting)
            )
            self._waiting.remove(rank)
            self._busy = True

    def give(self) -> None:
        """Let the next thread have it."""
        with self._changed:
            self._busy = False
            self._changed.notify_all()


@contextmanager
def meanwhile() -> Iterator[None]:
    """Let other threads have their turn, while this one runs compiled code."""
    turns, rank = getattr(_OWN, "turn", None) or (Turns(), 0)
    turns.give()
    try:
        yield
    finally:
        turns.take(rank)
