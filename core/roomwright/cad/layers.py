"""Rhino layers and user text, for files and for baking. Standard library only."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ..model.words import printable

FACTS = ("id", "name", "area", "net_area", "type", "group", "level")  # as user text
BLOCKS = "Blocks"  # holds what blocks are made of, since all levels share them
HIDDEN = "Roofs"  # is off at first, so that the plan shows


def layer_name(text: str) -> str:
    """Rhino parts layers by colons, and refuses brackets and control characters."""
    return " ".join(re.sub(r"[:;(){}\[\]]", " ", printable(text)).split()) or "unnamed"


def user_text(room: Mapping[str, Any]) -> dict[str, str]:
    """Return what is written on a room's objects, given its values by name."""
    return {
        key: f"{room[key]:.10g}" if "area" in key else printable(str(room[key]))
        for key in FACTS
        if room[key] is not None
    }


def part_layer(kind: str) -> str:
    """Return the layer for a kind of built part: "Walls" for a lintel, say."""
    kind = "wall" if kind in ("lintel", "sill") else kind
    return kind.capitalize() + ("" if kind in ("outdoor", "furniture") else "s")
