"""Briefs and their parts in other units."""

from __future__ import annotations

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from .brief import Brief
from .envelope import Envelope
from .escape import LENGTHS
from .units import metres_per

Part = TypeVar("Part", Brief, Envelope)

_LENGTHS = frozenset(
    {
        *("min_side", "duct_distance", "width", "depth", "size", "at"),
        *("min_contact", "min", "max", "max_size"),
        *("door_width", "lot", "module", "storey_height", "wall_thickness"),
        *("corridor_width", "max_travel", "polygon", "height"),
        *(field.name for field in fields(Envelope)),
    }
)


def converted(part: Part, units: str, to: str) -> Part:
    """Return a brief or an envelope, given in `units`, in other units."""
    if units == to:
        return part
    scaled = _scaled(part, metres_per(units) / metres_per(to), 0)
    return replace(scaled, units=to) if isinstance(part, Brief) else scaled


def _scaled(value: Any, factor: float, power: int) -> Any:
    if is_dataclass(value) and not isinstance(value, type):
        powers = {
            f.name: 2 if f.name in ("area", "balcony") else int(f.name in _LENGTHS)
            for f in fields(value)
        }
        return replace(
            value,
            **{k: _scaled(getattr(value, k), factor, p) for k, p in powers.items()},
        )
    if isinstance(value, dict):  # the limits of escape
        return {k: _scaled(x, factor, k in LENGTHS) for k, x in value.items()}
    if isinstance(value, tuple):
        return tuple(_scaled(item, factor, power) for item in value)
    if isinstance(value, float) and power:
        return float(f"{value * factor**power:.14g}")
    return value
