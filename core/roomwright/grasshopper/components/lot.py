"""Lot: the rectangle within which rooms are packed, with the outline left free."""

from __future__ import annotations

import math
from dataclasses import dataclass

from Rhino.Geometry import Curve, Point3d

from ...cad.rhino_geometry import polyline
from ...model import BriefError
from ...model import values as v
from ...model.errors import located
from ...model.geometry import Box, bounds, corners
from ..canvas import Canvas
from ..panel_text import lot_text
from ..wires import shown


@dataclass(frozen=True)
class Lot:
    """What the wire carries to Brief, in the document's units."""

    size: tuple[float, float]
    module: float | None

    def __post_init__(self) -> None:
        v.settle(self, size=v.size, module=v.optional(v.positive))


def run(
    canvas: Canvas, size: object, boundary: Curve | None, module: object
) -> tuple[object, ...]:
    """Return the lot, its south-west corner and its outline."""
    sizes = canvas.sizes
    if not canvas.wired("boundary"):
        width, depth = canvas.need("size", sizes.pair("size", size))
        box, height = (0.0, 0.0, width, depth), 0.0
    elif canvas.wired("size"):
        raise BriefError('"boundary" and "size" both set the size. Disconnect one.')
    else:
        curve = canvas.need("boundary", boundary)
        with located("boundary"):
            box, height = _rectangle(canvas, curve), curve.PointAtStart.Z
    west, south, east, north = box
    lot = Lot((east - west, north - south), sizes.length("module", module))
    ring = [[x, y, height] for x, y in corners(box)]
    return (
        shown(lot, lot_text(lot.size, lot.module, canvas.units)),
        Point3d(west, south, height),
        polyline([*ring, ring[0]]),
    )


def _rectangle(canvas: Canvas, curve: Curve) -> Box:
    (ring,) = canvas.curve_reader().rings([curve])
    box = bounds(ring)
    if len(ring) != 4 or any(
        min(math.dist(corner, point) for point in ring) > 2 * canvas.tolerance
        for corner in corners(box)
    ):
        raise BriefError(
            "it is not a rectangle along the x and y axes. Draw one within your site, "
            "or use Envelope to fill a shape."
        )
    return box
