"""The units of a Rhino document, and the curves on its layers."""

from __future__ import annotations

from typing import NamedTuple

from Rhino import RhinoDoc, UnitSystem
from Rhino.DocObjects import ObjectType
from Rhino.Geometry import Curve

from ..model import BriefError
from .layers import FACTS

_UNITS = (
    (UnitSystem.Millimeters, "mm"),
    (UnitSystem.Centimeters, "cm"),
    (UnitSystem.Meters, "m"),
    (UnitSystem.Inches, "in"),
    (UnitSystem.Feet, "ft"),
)


class Drawn(NamedTuple):
    """A curve of the document. `facts` are the user text that Bake gave it."""

    curve: Curve
    name: str
    layer: str
    facts: dict[str, str]


def active_document() -> RhinoDoc:
    """Return the document in front. On a Mac there may be none."""
    document: RhinoDoc | None = RhinoDoc.ActiveDoc
    if document is None:
        raise BriefError("no Rhino document is open. Open or start one.")
    return document


def units_of(document: RhinoDoc) -> str:
    """Return a document's units as a brief names them."""
    for system, units in _UNITS:
        if document.ModelUnitSystem == system:
            return units
    raise BriefError(
        f"the document's units are {document.ModelUnitSystem}. Choose millimetres, "
        "centimetres, metres, inches or feet in Document Properties, Units."
    )


def curves_on(document: RhinoDoc, layer: str) -> list[Drawn]:
    """Return the curves on a layer, by its name or its path, and on its sublayers."""
    wanted, found = f"::{layer.casefold()}::", []
    for item in document.Objects.GetObjectList(ObjectType.Curve):
        about, curve = item.Attributes, item.Geometry
        path = document.Layers.FindIndex(about.LayerIndex).FullPath
        if wanted in f"::{path.casefold()}::" and isinstance(curve, Curve):
            facts = {key: x for key in FACTS if (x := about.GetUserString(key))}
            found.append(Drawn(curve, about.Name or "", path, facts))
    if not found:
        raise BriefError(
            f'there are no curves on a layer "{layer}". Check that it is so '
            "named, and switched on."
        )
    return found
