"""Render meshes for the solids of a .3dm file: viewers other than Rhino need them."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Sequence
from typing import Any

import rhino3dm

from ..cad.prism import Point3, Prism
from ..cad.triangles import triangles
from ..geometry.walls import middle
from ..model.geometry import Segment, edges

r3: Any = rhino3dm  # its type hints lack most setters
Face = Sequence[Point3]


def mesh_extrusion(solid: Any, prism: Prism, east: float) -> None:
    """Give an extrusion the mesh of its prism, which is moved east."""
    sides = [_side(edge, prism) for edge in _edges(prism)]
    bottom, top = _caps(prism)
    _hand_over(solid, _mesh(sides + bottom + top, east))


def mesh_brep(brep: Any, prism: Prism, east: float) -> None:
    """Give each face of a prism's brep its mesh."""
    caps = _caps(prism)
    sides = _edges(prism)
    for face in (brep.Faces[number] for number in range(len(brep.Faces))):
        u, v = ((span.T0 + span.T1) / 2 for span in map(face.Domain, (0, 1)))
        at = face.PointAt(u, v)
        if abs(face.NormalAt(u, v).Z) > 0.5:
            faces = caps[(prism.bottom + prism.top) / 2 < at.Z]
        else:
            edge = min(sides, key=lambda e: math.dist(middle(e), (at.X - east, at.Y)))
            faces = [_side(edge, prism)]
        _hand_over(face, _mesh(faces, east))


def _hand_over(owner: Any, mesh: Any) -> None:
    # The owner frees the mesh, and so would its wrapper: that crashes rhino3dm (8.9 to
    # 8.35 at least). So the empty wrapper is kept from ever being collected.
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))
    owner.SetMesh(mesh, r3.MeshType.Render)


def _edges(prism: Prism) -> list[Segment]:
    return [edge for ring in (prism.outline, *prism.holes) for edge in edges(ring)]


def _side(edge: Segment, prism: Prism) -> Face:
    a, b = edge
    return (*a, prism.bottom), (*b, prism.bottom), (*b, prism.top), (*a, prism.top)


def _caps(prism: Prism) -> tuple[list[Face], list[Face]]:
    flat = triangles(prism.outline, prism.holes)
    return (
        [[(*point, prism.bottom) for point in reversed(ring)] for ring in flat],
        [[(*point, prism.top) for point in ring] for ring in flat],
    )


def _mesh(faces: Sequence[Face], east: float) -> Any:
    """Return faces with corners of their own, so that edges are shaded sharp."""
    mesh, first = r3.Mesh(), 0
    vertices, rows = mesh.Vertices, mesh.Faces
    add = getattr(vertices, "AddPoint3d", vertices.Add)  # older releases lack it
    vertices.UseDoublePrecisionVertices = hasattr(vertices, "AddPoint3d")
    for face in faces:
        for x, y, z in face:
            add(x + east, y, z)
        rows.AddFace(*range(first, first + len(face)))
        first += len(face)
    mesh.Normals.ComputeNormals()
    return mesh
