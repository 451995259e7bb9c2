"""An envelope from the spaces of a flat or a storey in an IFC model.

It takes the elements that Laignel et al. (2021, section 2.1) describe an apartment
by: outer limit, windows, front door, ducts, bearing walls, outdoor spaces, stairs.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import shapely
from shapely import Polygon

from ...geometry.shapes import closed_up, polygons_of, without_slivers
from ...model import BriefError, Envelope
from ...model.geometry import Point, Ring, Segment, edges
from ...model.lists import a_few
from ...model.room_names import type_called, words_of
from ...model.room_types import HALLWAYS
from ...model.units import area_text
from ..limits import ROOMS, VERTICES
from ..reading_options import IGNORE, Options
from ..readings import CLOSE, Reading, likeliest
from ..sense import CHECK
from .drawing import IMPERIAL, Site, Stroke, place
from .enclosures import ALL_ASTRAY, LEAST_FLOOR, astray, enclosures, unfilled
from .ifc_model import Model, Space
from .loops import ring_of
from .openings import REACH, Walls
from .outlines import choose, shared_out

_KINDS = {
    "duct": r"shaft|duct|riser|chase|schacht|gaine",
    "outdoor": r"balcony|terrace|loggia|garden|patio|balkon|balcon|terrasse|jardin",
    "stair": r"stair\w*|lift|elevator|treppe\w*|aufzug|escalier|ascenseur",
}
_GLAZED = re.compile(r"glass|glaz|french|sliding|balcon|patio|terra|fenster|fenetre")
_ENCLOSING = ("IfcWall", "IfcColumn", "IfcCurtainWall", "IfcPlate")
_OPENINGS = ("IfcWindow", "IfcDoor", "IfcPlate", "IfcCurtainWall")
_BUILT = (*_ENCLOSING, "IfcSlab")
_UNSPACED = 6.0  # the misfit of passing over one space
# In metres.
_INSET = 0.3  # of a door from the edge of its space
_THICKEST_WALL = 0.6
_NARROWEST_SHAFT = 0.2
_LARGEST_SHAFT = 4.0  # m²; a larger void is a courtyard
_SLIVER = 0.02

Shapes = dict[Space, Polygon]


def read_site(model: Model, options: Options, need: float | None) -> Site:
    """Return the envelope of the chosen spaces, unless the walls tell it better.

    `need` is the m² of the listed rooms, if known.
    """
    spaces, walled = model.spaces(), model.walled_storeys()
    bare = set(walled) - {space.storey for space in spaces}
    if not spaces or options.meaning_of("IfcSpace") == IGNORE or options.chooses(*bare):
        return _from_walls(model, model.chosen_storey(options, *_BUILT), options)
    spaces, notes = model.chosen_spaces(options)
    storey = spaces[0].storey
    if not walled or any(options.chooses(*x.flats, x.number) for x in spaces):
        return _from_spaces(model, spaces, notes)
    if storey not in walled and len(spaces) == 1 and not options.chooses(storey):
        storey = model.chosen_storey(options, *_BUILT)
    covered = shapely.union_all([model.footprint(space.entity) for space in spaces])
    walls = shapely.union_all(
        [model.footprint(x) for x in model.on_storey(storey, "IfcWall")]
    )

    def reading(site: Site | None, floor: Any, rarity: float, option: str) -> Any:
        misfit = ALL_ASTRAY * astray([floor], walls) + unfilled([floor], need)
        return Reading(site, rarity + misfit, area_text(floor.area, "m"), option)

    only = " ".join(f'--only "{space.number}"' for space in spaces)
    readings, rarity = [reading(None, covered, 0, only)], _UNSPACED * len(spaces)
    if readings[0].misfit > rarity - CLOSE:
        with suppress(BriefError):
            site = _from_walls(model, storey, options)
            site.notes += [f"{CHECK}its spaces cover too little; to use them: {only}"]
            if (floor := Polygon(site.envelope.outline)).area > 2 * covered.area:
                readings += [
                    reading(site, floor, rarity, '--read-as "IfcSpace=ignore"')
                ]
    whole, doubts = likeliest("its spaces cover only a part of the storey", readings)
    site = whole or _from_spaces(model, spaces, notes)
    site.notes += doubts
    return site


def _from_spaces(model: Model, spaces: list[Space], notes: list[str]) -> Site:
    ROOMS.check(len(spaces))
    storey = spaces[0].storey
    kinds = _sorted(model, spaces, notes)
    shell = _shell(kinds, model.unit)
    voids = [Polygon(ring) for ring in shell.interiors]
    yards = [void for void in voids if void.area > _LARGEST_SHAFT]
    floor = Polygon(shell.exterior, [yard.exterior for yard in yards])
    VERTICES.check(shapely.get_num_coordinates(floor))
    built = {
        x: model.footprint(x) for x in model.on_storey(storey, "IfcWall", "IfcColumn")
    }
    ducts = shapely.union_all(
        [*kinds["duct"].values(), *_shafts(floor, shell, kinds, built)]
    )
    bearing = [
        s
        for x, s in built.items()
        if x.is_a("IfcColumn") or model.says(x, "LoadBearing")
    ]
    solid = shapely.union_all([*bearing, *kinds["stair"].values()])
    columns = without_slivers(solid.intersection(floor).difference(ducts), _SLIVER)
    envelope = _envelope(model, storey, floor, kinds, notes)
    outdoor = shapely.union_all(list(kinds["outdoor"].values()))
    envelope = replace(
        envelope,
        ducts=solid_rings(ducts),
        columns=solid_rings(columns),
        outdoor=solid_rings(outdoor),
    )
    free = floor.difference(ducts).difference(columns).area
    rooms = shared_out(
        [(x.name, x.number, s.area) for x, s in kinds["room"].items()], free
    )
    lines = _edges([*built.values(), *kinds["room"].values()])
    return Site(envelope, model.unit in IMPERIAL, notes, rooms, lines)


def _from_walls(model: Model, storey: str, options: Options) -> Site:
    """Return the floor that a storey's walls enclose, or else that of its slabs."""
    built = {x: model.footprint(x) for x in model.on_storey(storey, *_ENCLOSING)}
    lines = _edges(built.values())
    found = enclosures([Stroke("", tuple(line)) for line in lines])
    floors, source = [one.floor for one in found], "the inner faces of its walls"
    if not floors or any(one.loose for one in found):
        slabs = [x for x in model.on_storey(storey, "IfcSlab") if model.is_floor(x)]
        decks = polygons_of(
            closed_up(shapely.union_all([*map(model.footprint, slabs)]), _SLIVER)
        )
        if decks := [deck for deck in decks if deck.area >= LEAST_FLOOR]:
            floors = [Polygon(deck.exterior) for deck in decks]
            source, lines = "the edge of its slabs", lines + _edges(decks)
    if not floors:
        raise BriefError(
            f'it has no rooms, and on "{storey}" no walls or slabs that enclose a '
            "floor. Export it with its rooms as IfcSpace."
        )
    floor = choose(floors, [], [], model.unit, options)
    notes = [f'on storey "{storey}" the outline follows {source}']
    if "walls" in source and (loose := found[floors.index(floor)].loose):
        notes.append(f"{CHECK}the walls at {place(loose, model.unit)} enclose nothing.")
    envelope = _envelope(model, storey, floor, {"room": {}, "outdoor": {}}, notes)
    posts = shapely.union_all([s for x, s in built.items() if x.is_a("IfcColumn")])
    columns = solid_rings(without_slivers(posts.intersection(floor), _SLIVER))
    envelope = replace(envelope, columns=columns)
    return Site(envelope, model.unit in IMPERIAL, notes, lines=lines)


def _edges(shapes: Iterable[Any]) -> list[list[Point]]:
    parts = [part for shape in shapes for part in polygons_of(shape)]
    return [list(ring.coords) for x in parts for ring in (x.exterior, *x.interiors)]


def stairs_on(model: Model, options: Options) -> Any:
    """Return the floor of the stairs and lifts among the chosen spaces."""
    kinds = _sorted(model, model.chosen_spaces(options)[0], [])
    return shapely.union_all([*kinds["stair"].values()])


def _sorted(model: Model, spaces: list[Space], notes: list[str]) -> dict[str, Shapes]:
    """Tell rooms from shafts, outdoor spaces and stairs."""
    kinds: dict[str, Shapes] = {kind: {} for kind in ("room", *_KINDS)}
    flights = model.on_storey(spaces[0].storey, "IfcStairFlight")
    steps = shapely.union_all([model.footprint(flight) for flight in flights])
    shapeless = []
    for space in spaces:
        shape = model.footprint(space.entity)
        words = words_of(space.name or space.number)
        kind = next(
            (k for k, w in _KINDS.items() if re.search(rf"\b(?:{w})s?\b", words)), None
        )
        if shape.is_empty:
            shapeless.append(space.number)
        elif model.says(space.entity, "IsExternal") and kind != "duct":
            kinds["outdoor"][space] = shape
        elif kind is None and shape.intersection(steps).area > shape.area / 2:
            kinds["stair"][space] = shape
        else:
            kinds[kind or "room"][space] = shape
    if shapeless:
        notes.append(f"spaces without a shape, so not used: {a_few(shapeless)}")
    if not kinds["room"]:
        raise BriefError(
            "none of the chosen spaces is a room with a shape. Choose others."
        )
    if kinds["stair"]:
        stairs = a_few(space.number for space in kinds["stair"])
        notes.append(f"stairs and lifts are kept free, as columns are: {stairs}")
    return kinds


def _indoors(kinds: dict[str, Shapes]) -> Any:
    return shapely.union_all(
        [x for k in ("room", "duct", "stair") for x in kinds[k].values()]
    )


def _shell(kinds: dict[str, Shapes], unit: float) -> Polygon:
    """Join the spaces across the walls between them."""
    parts = polygons_of(closed_up(_indoors(kinds), _THICKEST_WALL))
    if len(parts) > 1:
        at = a_few(place(part.centroid.coords[0], unit) for part in parts)
        raise BriefError(
            f"the chosen spaces lie in {len(parts)} separate places: {at}. Choose one "
            "flat, or the spaces by their numbers, with --only."
        )
    return parts[0]


def _shafts(
    floor: Polygon, shell: Polygon, kinds: dict[str, Shapes], built: dict[Any, Polygon]
) -> list[Polygon]:
    """Return the voids that are neither a space nor a wall."""
    filled = shapely.union_all([_indoors(kinds), *built.values()]) if built else shell
    return polygons_of(without_slivers(floor.difference(filled), _NARROWEST_SHAFT))


def solid_rings(shape: Any) -> tuple[Ring, ...]:
    """Return solid rings; walls that enclose a room are cut so that it stays free."""
    rings: list[Ring] = []
    for part in polygons_of(shape):
        if part.interiors:
            west, south, east, north = part.bounds
            x = Polygon(part.interiors[0]).representative_point().x
            for half in ((west, south, x, north), (x, south, east, north)):
                rings += solid_rings(part.intersection(shapely.box(*half)))
        else:
            rings.append(ring_of(part.exterior))
    return tuple(sorted(rings))


def _envelope(
    model: Model,
    storey: str,
    floor: Polygon,
    kinds: dict[str, Shapes],
    notes: list[str],
) -> Envelope:
    """Return a floor with its front door, its windows and its glazed doors."""
    outline, *holes = map(ring_of, (floor.exterior, *floor.interiors))
    walls = Walls((outline, *holes))
    kind = {
        x: type_called(space.name or space.number) for space, x in kinds["room"].items()
    }
    halls = shapely.union_all([x for x in kind if kind[x] in HALLWAYS])
    outdoor = shapely.union_all(list(kinds["outdoor"].values()))
    within = floor.buffer(-_INSET)
    panes, doors = [], []
    for element in model.on_storey(storey, *_OPENINGS):
        shape, is_door = model.opening(element), element.is_a("IfcDoor")
        if shape.is_empty or (is_door and within.contains(shape.centroid)):
            continue
        glazed = not is_door or _GLAZED.search(words_of(element.Name or ""))
        for segment in walls.along([_axis(shape)]):
            line = shapely.LineString(segment)
            in_hall = is_door and line.centroid.dwithin(halls, _SLIVER)
            if (glazed or line.dwithin(outdoor, REACH)) and not in_hall:
                panes.append(segment)
            else:
                doors.append((in_hall, not glazed, round(line.length, 3), segment))
    entrance = max(doors)[-1] if doors else None
    if entrance is None:
        notes.append("no door leads into it, so it has no entrance")
    elif len(doors) > 1:
        at = place(entrance[0], model.unit)
        notes.append(
            f"of {len(doors)} doors in its outline, the one at {at} is the entrance"
        )
    return Envelope(outline, tuple(holes), entrance, tuple(walls.along(panes)))


def _axis(shape: Polygon) -> Segment:
    """Return the middle line of an opening, along its longer side."""
    sides = edges(shape.minimum_rotated_rectangle.exterior.coords[:4])
    (ax, ay), (bx, by) = max(sides, key=lambda side: math.dist(*side))
    (x, y), dx, dy = shape.centroid.coords[0], (bx - ax) / 2, (by - ay) / 2
    return (x - dx, y - dy), (x + dx, y + dy)
