"""Read the site in a drawing or a model, and add it to a brief."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from ...model import BriefError, Envelope, Room
from ...model.brief import counted
from ...model.envelope import floor_within, moved_envelope
from ...model.errors import located
from ...model.lists import a_few
from ...model.massing import stack_keys
from ...model.room import stated_area
from ...model.units import area_text, metres_per
from ..draft import Draft
from ..programme.names import Names
from ..reading_options import Options
from ..sense import fullest_storey
from .drawing import IMPERIAL, Site, Sketch, read_drawing
from .layers import roles_of


def read_site(
    path: Path, options: Options, listed: Callable[[], Draft]
) -> Site | Sketch:
    """Return the site in a file, unless it is a drawing that sketches rooms.

    `listed` gives what the other files say, which settles what a drawing leaves open.
    """
    from shapely.errors import GEOSException

    from .enclosures import LEAST_FLOOR

    try:
        site = _site(path, options, listed())
    except GEOSException:
        raise BriefError(
            "its lines are too tangled to follow. Draw the outline of the floor as one "
            'curve on a layer "Outline".'
        ) from None
    if isinstance(site, Site) and (area := floor_within(site.envelope)) < LEAST_FLOOR:
        raise BriefError(
            f"its outline encloses {area_text(area, 'm')}, which is no floor. Check "
            "its units, or choose another part with --only or --read-as."
        )
    return site


def _site(path: Path, options: Options, others: Draft) -> Site | Sketch:
    from . import from_layers, ifc, ifc_storeys, marked, massing, sketches
    from .ifc_model import Model

    sized = others.rooms and all(map(stated_area, others.rooms))
    need = (
        fullest_storey(others.rooms, others.units, len(others.levels))
        if sized
        else None
    )
    if path.suffix.lower() == ".ifc":
        model = Model(path)
        whole = ifc_storeys.read_storeys(model, options, need, len(others.levels))
        return whole or ifc.read_site(model, options, need)
    is_dxf = path.suffix.lower() == ".dxf"
    drawing = read_drawing(path)
    edges = sum(len(solid.Edges) for solid in drawing.solids)
    if 0 < edges == len(drawing.strokes):  # it has nothing but solids
        unit = drawing.unit or metres_per(options.units or "m")
        if site := massing.read_massing(drawing.solids, unit, others):
            return site
    already = marked.set_aside(drawing, options)
    sketches.set_frames_aside(drawing, options)
    doubt = ""
    if names := sketches.rooms_drawn(drawing, options, named=is_dxf):
        # A finished plan with outlines of its rooms is a shell for a longer list.
        roles = roles_of((stroke.layer for stroke in drawing.strokes), options)
        shell = "walls" in roles.values() and len(others.rooms) > len(names)
        if not others.rooms or (_are_drawn(others.rooms, names) and not shell):
            return Sketch(drawing.unit in IMPERIAL)
        if not options.only:
            doubt = f"its {len(names)} loops do not bear the listed rooms' names, and "
    site = from_layers.Layers(drawing, options, need, doubt).site()
    marked.add_to(site, already, drawing.texts)
    return site


def _are_drawn(rooms: Sequence[Room], labels: Sequence[str]) -> bool:
    names = Names(rooms)
    known = any(names.get(re.sub(r" \d+$", "", x)) or names.get(x) for x in labels)
    return known or (not any(labels) and len(labels) == sum(x.count for x in rooms))


def add_envelope(draft: Draft, place: str, site: Site) -> None:
    """Give a brief the site's envelope, in the brief's units."""
    unit, envelope = metres_per(draft.units), site.envelope
    if not site.storeys:  # those wait for the rooms
        draft.add(place, {"envelope": _in_units(envelope, unit)})
    draft.drawn[place] = site.drawn
    draft.lines += [[(x / unit, y / unit) for x, y in line] for line in site.lines]
    parts = {
        "corner": envelope.outline,
        "courtyard": envelope.holes,
        "entrance": [envelope.entrance] if envelope.entrance else [],
        "window": envelope.windows,
        "facade": envelope.facades,
        "duct": envelope.ducts,
        "column": envelope.columns,
        "outdoor space": envelope.outdoor,
        "core": envelope.cores,
    }
    found = ", ".join(counted(len(some), noun) for noun, some in parts.items() if some)
    summary = (
        f"an envelope of {area_text(floor_within(envelope), draft.units)} with {found}"
    )
    draft.note(place, [summary, *site.notes])


def _in_units(envelope: Envelope, unit: float) -> Envelope:
    return moved_envelope(
        envelope, lambda p: (round(p[0] / unit, 6) + 0.0, round(p[1] / unit, 6) + 0.0)
    )


def add_storeys(draft: Draft, place: str, site: Site) -> None:
    """Give a brief, whose rooms are known, the storeys of a whole building."""
    if site.storeys:
        unit = metres_per(draft.units)
        shells = [_in_units(shell, unit) for shell in site.storeys]
        with located(place):
            keys = stack_keys(shells, [z / unit for z in site.floors], draft.rooms)
        draft.add(place, keys)
        areas = (area_text(floor_within(shell), draft.units) for shell in site.storeys)
        draft.note(place, [f"{len(shells)} storeys, of {a_few(areas)}"])


def add_rooms(draft: Draft, place: str, site: Site) -> None:
    """Give a brief that has no rooms those that a model or a plan shows."""
    if site.rooms and not draft.rooms:
        square = metres_per(draft.units) ** 2
        rooms = [
            replace(room, area=round(room.area / square, 2) or None)
            for room in site.rooms
            if isinstance(room.area, float)
        ]
        draft.add(place, {"rooms": rooms})
        draft.note(
            place, ["its spaces are the rooms, each with its share of the partitions"]
        )
