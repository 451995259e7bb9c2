"""Envelope: the shell of a floor, from curves."""

from __future__ import annotations

from collections.abc import Iterable

from Rhino.Geometry import Curve, Point3d

from ..canvas import Canvas
from ..panel_text import envelope_text
from ..wires import shown
from ._shared import envelope_drawn


def run(canvas: Canvas, **ports: Iterable[Curve] | None) -> tuple[object, ...]:
    """Return the envelope and the point at the height of its outline."""
    curves = {port: canvas.whole_list(port, value) for port, value in ports.items()}
    height = canvas.need("outline", curves["outline"])[0].PointAtStart.Z
    for port in ports:
        if canvas.wired(port) and not curves[port]:
            canvas.warn(f'"{port}" is connected, but no curve arrives.')
    envelope = envelope_drawn(canvas, curves)
    if abs(height) > canvas.tolerance:
        canvas.remark('To draw plans at the outline\'s height, pass "origin" on.')
    text = envelope_text(envelope, canvas.units)
    return shown(envelope, text), Point3d(0.0, 0.0, height)
