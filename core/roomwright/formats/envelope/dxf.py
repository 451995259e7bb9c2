"""The curves in the model space of a DXF drawing."""

from __future__ import annotations

import logging
from pathlib import Path
from typing import Any

from ...model import BriefError
from ...model.units import DXF_UNITS, METRES_PER_UNIT
from ..limits import OBJECTS
from .drawing import SAG, Drawing, Label, Stroke, check_blocks, library, span_of

# $INSUNITS, in metres
_UNITS = {code: METRES_PER_UNIT[units] for units, code in DXF_UNITS.items()}
_UNITS |= {7: 1000.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}  # km, yd, dm, survey ft
_CURVES = (
    "LINE",
    "LWPOLYLINE",
    "ARC",
    "CIRCLE",
    "ELLIPSE",
    "SPLINE",
    "SOLID",
    "TRACE",
    "3DFACE",
)
_NOTATION = ("DIMENSION", "LEADER", "MULTILEADER", "ATTDEF", "VIEWPORT", "XLINE", "RAY")


def read_drawing(path: Path) -> Drawing:
    """Return what a DXF file shows, with its blocks exploded."""
    ezdxf = library("ezdxf", "DXF files")
    # Its remarks are for programmers.
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        try:
            document = ezdxf.readfile(path)
        except ezdxf.DXFError:
            document, _ = library("ezdxf.recover", "DXF files").readfile(path)
        return _drawing(document)
    except BriefError:
        raise
    except Exception:  # a damaged file can fail anywhere inside ezdxf
        raise BriefError(
            "it is not a DXF drawing, or it is damaged. Export it again as DXF."
        ) from None


def _drawing(document: Any) -> Drawing:
    # ezdxf gives a file with no header, or an R12 file, a default that is not theirs.
    stated = document.dxfversion > "AC1009" and document.header.get("$INSUNITS", 0)
    drawing = Drawing(_UNITS.get(stated))
    off = {x.dxf.name.lower() for x in document.layers if x.is_off() or x.is_frozen()}
    paths = library("ezdxf.path", "DXF files")

    def contents(name: str) -> tuple[int, list[str]]:
        entities = list(document.blocks.get(name) or [])
        inserts = [entity for entity in entities if entity.dxftype() == "INSERT"]
        OBJECTS.check(sum(insert.mcount for insert in inserts))
        return len(entities), [x.dxf.name for x in inserts for _ in range(x.mcount)]

    def add(entity: Any, outer: str, block: str) -> None:
        own = entity.dxf.get("layer", "0")
        layer = own if not outer else outer if own == "0" else f"{outer}::{own}"
        if own.lower() in off:
            drawing.hidden.append(layer)
        elif entity.dxftype() == "INSERT":
            if entity.block() is not None:
                for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    name = "" if copy.dxf.name.startswith("*") else copy.dxf.name
                    for inner in (*copy.virtual_entities(), *copy.attribs):
                        add(inner, layer, name or block)
        elif entity.dxftype() == "MLINE":
            for line in entity.virtual_entities():
                _add_entity(drawing, line, layer, block, paths)
        elif not (entity.dxf.is_supported("invisible") and entity.dxf.invisible):
            _add_entity(drawing, entity, layer, block, paths)

    check_blocks(document.modelspace().block_record.dxf.name, contents)
    for entity in document.modelspace():
        add(entity, "", "")
    return drawing


def _add_entity(
    drawing: Drawing, entity: Any, layer: str, block: str, paths: Any
) -> None:
    kind = entity.dxftype()
    polyline = kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)
    if kind in _CURVES or polyline:
        stroke = _stroke(paths.make_path(entity), layer, block)
        drawing.strokes.append(
            stroke._replace(width=_width(entity), facts=_facts(entity))
        )
    elif kind == "HATCH":
        drawing.strokes += [_stroke(x, layer, block) for x in paths.from_hatch(entity)]
    elif kind == "POINT":
        drawing.strokes.append(Stroke(layer, (tuple(entity.dxf.location.vec2),)))
    elif kind in ("TEXT", "MTEXT", "ATTRIB"):
        drawing.texts.append(_label(entity, layer))
    elif kind not in _NOTATION:
        drawing.unread.append((layer, kind.lower()))


def _facts(entity: Any) -> tuple[tuple[str, str], ...]:
    tags = entity.get_xdata("ROOMWRIGHT") if entity.has_xdata("ROOMWRIGHT") else ()
    keys = ("id", "name", "type", "group", "area", "level", "plan")
    return tuple((key, str(tag.value)) for key, tag in zip(keys, tags))


def _label(text: Any, layer: str) -> Label:
    if text.dxftype() == "MTEXT":
        at, height = text.dxf.insert, text.dxf.char_height
    else:  # it may be centred on a second point, or lie in a mirrored plane
        at, height = text.ocs().to_wcs(text.get_placement()[1]), text.dxf.height
    return Label(text.plain_text(), (at.x, at.y), layer, height)


def _width(entity: Any) -> float:
    """Return the width of a polyline, by which some draw their walls."""
    if entity.dxftype() == "LWPOLYLINE":
        widths = [start for (start,) in entity.get_points("s")]
        return float(entity.dxf.const_width or min(widths[:-1], default=0))
    return entity.dxf.default_start_width if entity.dxftype() == "POLYLINE" else 0.0


def _stroke(path: Any, layer: str, block: str) -> Stroke:
    points = [(p.x, p.y) for p in path.control_vertices() or [path.start]]
    if path.has_curves:
        sag = SAG * span_of(points) or 1.0
        points = [(p.x, p.y) for p in path.flattening(sag, segments=2)]
    return Stroke(layer, tuple(points), path.has_curves, block, in_block=bool(block))
