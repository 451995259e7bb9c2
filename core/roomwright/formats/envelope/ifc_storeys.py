"""Several storeys of an IFC model, with its stairs and lifts as cores."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import Any

import shapely
from shapely import Polygon

from ...geometry.shapes import largest, without_slivers
from ...model import Envelope
from ...model.errors import located
from ...model.geometry import Ring
from ...model.words import folded
from ..reading_options import Options
from .drawing import Site
from .ifc import read_site, solid_rings, stairs_on
from .ifc_model import Model
from .loops import ring_of

_WALL = 0.3  # metres; what is thinner and left of a stair well was its wall


def read_storeys(
    model: Model, options: Options, need: float | None, count: int
) -> Site | None:
    """Return the chosen storeys, or else the lowest `count`, if they are several."""
    heights, spaces = model.elevations(), model.spaces()
    spaced = {space.storey for space in spaces}
    built = spaced or model.walled_storeys()
    names = [name for name in heights if options.chooses(name)]
    names = names or [name for name in heights if name in built][:count]
    if len(names) < 2:
        return None
    # Each is read with a choice of its own, so this one has yet to meet the flats.
    options.chooses(*(name for x in spaces for name in (*x.flats, x.number)))
    flats = [x for x in options.only if folded(x) not in map(folded, heights)]
    sites, stairs = [], []
    for name in names:
        own = replace(options, only=(name, *flats))
        with located(f'storey "{name}"'):
            sites.append(read_site(model, own, need))
            stairs.append(stairs_on(model, own) if name in spaced else Polygon())
    cores = next((shape for shape in stairs if not shape.is_empty), Polygon())
    shells = [
        _round_cores(site.envelope, cores, own) for site, own in zip(sites, stairs)
    ]
    shells[1:] = (replace(shell, entrance=None) for shell in shells[1:])
    ids = Counter(room.id for site in sites for room in site.rooms)
    rooms = tuple(
        replace(x, id=f"{x.id} ({level})" if ids[x.id] > 1 else x.id, level=level)
        for level, site in enumerate(sites)
        for x in site.rooms
    )
    notes = [note for site in sites for note in site.notes if "kept free" not in note]
    floors = [heights[name] for name in names]
    return Site(
        shells[0], sites[0].imperial, notes, rooms, sites[0].lines, shells, floors
    )


def _round_cores(shell: Envelope, cores: Any, own: Any) -> Envelope:
    """Return a storey with floor where the cores are, and where its own stairs were."""
    if cores.is_empty:
        return shell
    freed = cores.union(own)

    def without(rings: tuple[Ring, ...]) -> tuple[Ring, ...]:
        return tuple(
            left
            for ring, shape in zip(rings, map(Polygon, rings))
            for left in (
                solid_rings(without_slivers(shape.difference(freed), _WALL))
                if shape.intersection(freed).area > _WALL**2
                else [ring]
            )
        )

    whole = largest(shapely.union(Polygon(shell.outline), cores))
    return replace(
        shell,
        outline=ring_of(whole.exterior),
        holes=without(shell.holes),
        ducts=without(shell.ducts),
        columns=without(shell.columns),
        cores=solid_rings(cores),
    )
