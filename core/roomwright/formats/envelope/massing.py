"""The storeys of a building that a Rhino model shows as plain solids."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from ...geometry.shapes import closed_up, polygons_of, without_slivers
from ...model import BriefError, Envelope
from ...model.constants import STOREY_HEIGHT
from ...model.errors import located
from ...model.geometry import Segment
from ...model.massing import floor_lines
from ...model.units import metres_per
from ..draft import Draft
from ..sense import fullest_storey
from .drawing import IMPERIAL, Site
from .loops import ring_of
from .rhino import flattened

_THICKEST_WALL = 1.0  # solids that are thinner all over are walls, and no massing
_CRACK = 0.02  # metres
_UPRIGHT = 1e-3


def read_massing(solids: Sequence[Any], unit: float, others: Draft) -> Site | None:
    """Return the storeys of some breps, if the listed rooms call for several."""
    usual = others.storey_height * metres_per(others.units) or STOREY_HEIGHT
    corners = [x.Location.Z * unit for solid in solids for x in solid.Vertices]
    count = len(others.levels) if others.levels[1:] else 0
    lines = floor_lines(corners, usual, count)
    ground = _section(solids, (lines[0] + lines[1]) / 2, unit)
    fits = others.rooms and fullest_storey(others.rooms, others.units) <= ground.area
    walls = without_slivers(ground, _THICKEST_WALL).area <= ground.area / 2
    if len(lines) < 3 or walls or (not count and (fits or not others.rooms)):
        return None
    shells = []
    for number, (floor, top) in enumerate(zip(lines, lines[1:]), 1):
        with located(f"storey {number} from the bottom"):
            shells.append(_envelope(_section(solids, (floor + top) / 2, unit)))
    notes = ["its solids are a massing model, cut half way up each storey"]
    return Site(shells[0], unit in IMPERIAL, notes, storeys=shells, floors=lines)


def _envelope(section: Any) -> Envelope:
    parts = polygons_of(section)
    if len(parts) != 1:
        raise BriefError(
            f"it has {len(parts)} separate floors. Join the solids into one building, "
            "or hide the others."
        )
    return Envelope(ring_of(parts[0].exterior), tuple(map(ring_of, parts[0].interiors)))


def _section(solids: Sequence[Any], height: float, unit: float) -> Any:
    """Return what the solids cover at a height, all in metres."""
    covered = []
    for solid in solids:
        cuts = [line for face in solid.Faces for line in _cut(face, height / unit)]
        lines = [shapely.LineString(np.array(line) * unit) for line in cuts]
        covered.append(shapely.build_area(shapely.union_all(lines, grid_size=1e-4)))
    return closed_up(shapely.union_all(covered), _CRACK).simplify(_CRACK / 20)


def _cut(face: Any, z: float) -> Iterator[Sequence[tuple[float, float]] | Segment]:
    """Yield the lines along which a level plane cuts a flat or an upright face."""
    edges = list((alone := face.DuplicateFace(False)).Edges)
    ends = [(edge.PointAtStart, edge.PointAtEnd) for edge in edges]
    crossings = [
        (a.X + (b.X - a.X) * t, a.Y + (b.Y - a.Y) * t)
        for a, b in ends
        if (z > a.Z) != (z > b.Z)
        for t in [(z - a.Z) / (b.Z - a.Z)]
    ]
    if crossings and alone.Faces[0].IsPlanar():
        axis = np.ptp(crossings, axis=0).argmax()
        crossings.sort(key=lambda point: point[axis])
        yield from zip(crossings[::2], crossings[1::2])
    elif crossings:
        spans = (face.Domain(0), face.Domain(1))
        places = ([d.T0 + (d.T1 - d.T0) * t for t in (0.2, 0.7)] for d in spans)
        if any(
            abs(face.NormalAt(*uv).Z) > _UPRIGHT for uv in itertools.product(*places)
        ):
            raise BriefError(
                "a curved face of its solids leans. Wire the solid to Brief in "
                "Grasshopper, which cuts any shape."
            )
        below = (edge for edge, (a, b) in zip(edges, ends) if max(a.Z, b.Z) < z)
        yield from map(flattened, below)
