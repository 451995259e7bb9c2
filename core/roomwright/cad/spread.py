"""Where alternatives stand when they share one model."""

from __future__ import annotations

import math

from ..model import Result
from ..model.brief import envelopes_of
from ..model.geometry import Box, bounds
from ..model.units import area_unit, metres_per

_LEAST_GAP = 6.0  # metres


def extent(result: Result) -> Box:
    """Return the box that holds any one plan and the envelope."""
    rings = [room.polygon for plan in result.plans for room in plan.rooms]
    for envelope in envelopes_of(result.brief):
        rings += [envelope.outline, *envelope.outdoor]
    return bounds([point for ring in rings for point in ring] or [(0.0, 0.0)])


def pitch(result: Result) -> tuple[float, float]:
    """Return a round step along x, and one along y, that keeps plans apart.

    The first plan stays in the brief's coordinates; each next one is a step east.
    """
    west, south, east, north = extent(result)
    unit = metres_per(result.units)
    whole = metres_per(area_unit(result.units)) / unit
    gap = max(_LEAST_GAP / unit, max(east - west, north - south) / 4)
    x, y = (math.ceil((size + gap) / whole) for size in (east - west, north - south))
    return x * round(whole), y * round(whole)
