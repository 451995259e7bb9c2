"""Long lists in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .words import and_listed

_MOST_LISTED = 8


def listed(words: Sequence[str], most: int = _MOST_LISTED) -> str:
    """Write "a, b and c", and cut a long list short."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return and_listed(words)


def a_few(items: Iterable[object], most: int = _MOST_LISTED) -> str:
    """Write the first few of some things, or of none, with commas between them."""
    texts = [str(item) for item in items]
    more = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more
