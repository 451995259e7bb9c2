"""The centre lines of a floor's corridors: the planner's, or as they are drawn."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.ops import nearest_points, substring

from ...geometry.shapes import grown, parts, shape_walls, welded
from ..planner.frames import Frame
from ..planner.genes import Genes
from ..planner.massing import Massing
from ..planner.networks import Network, Raster
from ..planner.sheets import Sheet
from .plate import Plate

_FLAT_DEPTH, _DEPTH_AT_A_DECK = (5.5, 10.0), (9.0, 13.0)
_END_FLAT = (4, 12)  # metres by which a corridor stops short of a wing's end
_LEAST_STUB = 1.5  # beyond a junction: long enough for a door
_SERVED = (5, 12)  # metres from a drawn corridor, within which no other is needed
_ENDS_ALIKE = 0.4  # odds
_MEETING = 0.05  # metres within which two lines meet
_HAIR = 1e-4


def along_wings(
    plate: Plate, massing: Massing, deck: bool, genes: Genes
) -> list[LineString]:
    """Return the planner's corridors, for rooms as deep as flats."""
    depth = genes.between("depth", *(_DEPTH_AT_A_DECK if deck else _FLAT_DEPTH))
    lines: list[LineString] = []
    for frame, raster in _rasters(massing).items():
        network = Network(raster, plate.width, depth, genes)
        network.cover(math.inf, open_ends=1.0, door=None)
        network.join()
        lines += _middles(network, frame, plate.width)
    whole = shapely.union_all([*lines, *_links(lines)], grid_size=1e-6)
    return _drawn_back(plate, merged([whole]), genes)


@functools.lru_cache(maxsize=16)
def _rasters(massing: Massing) -> dict[Frame, Raster]:
    """Return the wings that run each way, laid flat. Every wall counts as lit."""
    found = {}
    for frame in dict.fromkeys(wing.frame for wing in massing.wings):
        wings = [wing.shape for wing in massing.wings if wing.frame is frame]
        floor = welded(wings, _HAIR)
        flat = Sheet(floor, frame).flat(floor)
        walls = (wall for part in parts(flat) for wall in shape_walls(part))
        found[frame] = Raster(flat, walls)
    return found


def _middles(network: Network, frame: Frame, width: float) -> Iterator[LineString]:
    """Yield the middle of each strip, up to that of any strip which it ends at."""
    metres, runs = network.raster.metres, []
    for number, (box, across, _) in enumerate(network.strips, 1):
        cells = np.argwhere(network.owners == number)
        if across >= 0 and len(cells):
            along = 1 - across
            first, last = int(cells[:, along].min()), int(cells[:, along].max())
            middle = metres(across, (box[across] + box[across + 2]) / 2)
            runs.append(
                (along, middle, [metres(along, first), metres(along, last + 1)])
            )
    for (along, middle, ends), (other, at, span) in itertools.permutations(runs, 2):
        if along != other and span[0] - 2 * width < middle < span[1] + 2 * width:
            ends[:] = (at if abs(end - at) < 1.5 * width else end for end in ends)
    for along, middle, (start, end) in runs:
        if end - start < _MEETING:
            continue
        if along == 1:
            yield LineString(frame.world(np.array([(middle, start), (middle, end)])))
        else:  # it bends with the frame, as the side of a thin box does
            ring = shapely.get_coordinates(
                frame.polygon((start, middle, end, middle + 0.01))
            )
            yield LineString(ring[: len(ring) // 2]).simplify(_HAIR)


def _drawn_back(
    plate: Plate, lines: list[LineString], genes: Genes
) -> list[LineString]:
    """Shorten the free ends, so that flats take the ends of the wings."""
    alike, cuts = genes.chance("ends alike", _ENDS_ALIKE), []
    for number, branch in enumerate(free_ends(lines)):
        back = round(genes.between("ends" if alike else ("end", number), *_END_FLAT), 1)
        back -= Point(branch.coords[0]).distance(plate.shape.boundary)
        if branch.length - back < _LEAST_STUB:
            back = branch.length
        if back > _MEETING:
            cuts.append(
                substring(branch, 0, back).buffer(10 * _HAIR, cap_style="square")
            )
    if cuts:
        lines = merged(line.difference(shapely.union_all(cuts)) for line in lines)
    return [line for line in lines if line.length > 2 * _MEETING]


def added_to_drawn(
    plate: Plate, usual: list[LineString], genes: Genes
) -> list[LineString]:
    """Return ways to the floor that drawn corridors leave unserved, and between them.

    They are stretches of the `usual` lines. The genes may leave out any of them.
    """
    drawn = plate.lines
    added: list[LineString] = []
    served = shapely.MultiLineString(drawn).buffer(genes.between("served", *_SERVED))
    beyond = merged(line.difference(served) for line in usual)
    for number, line in enumerate(beyond):
        if genes.chance(("further", number), 0.5):
            added += _led_to(line, [*drawn, *added], plate.width)
    return [*added, *_links([*drawn, *added])]


def _led_to(
    line: LineString, others: list[LineString], width: float
) -> list[LineString]:
    """Return a line and its link to others; in line with them, if it nearly is."""
    link = _link([line], others)
    if len(link) == 2 and link[1].length < 2 * width:
        jog = np.subtract(link[1].coords[1], link[1].coords[0])
        return list(shapely.transform([line, link[0]], lambda points: points + jog))
    return [line, *link]


def _link(lines: list[LineString], others: list[LineString]) -> list[LineString]:
    """Return the way from some lines to others: straight on, and then square."""
    line = min(lines, key=shapely.MultiLineString(others).distance)
    here, there = nearest_points(line, shapely.MultiLineString(others))
    at = line.project(here)
    ends = shapely.get_coordinates(substring(line, max(at - 0.01, 0), at + 0.01))
    way = (ends[-1] - ends[0]) / np.hypot(*(ends[-1] - ends[0]))
    start, end = shapely.get_coordinates([here, there])
    knee = start + way * ((end - start) @ way)
    legs = LineString([start, knee]), LineString([knee, end])
    return [leg for leg in legs if leg.length > 1e-6]


def spurs(plate: Plate, lines: list[LineString], genes: Genes) -> Iterator[LineString]:
    """Yield a way to each given core, or round one that stands in the corridor."""
    network, half = shapely.MultiLineString(lines), plate.width / 2
    for number, core in enumerate(plate.cores):
        if core.distance(network) > half + 0.01:
            yield shapely.shortest_line(network, core.centroid)
            continue
        in_the_way = core.distance(network) < half - 0.01
        # A drawn corridor may just end at it.
        if in_the_way and (not plate.lines or genes.chance(("round", number), 0.5)):
            yield LineString(grown(core, half).exterior)


def merged(lines: Iterable[shapely.Geometry]) -> list[LineString]:
    """Return lines with those that meet end to end as one."""
    pieces = [piece for piece in shapely.get_parts([*lines]) if piece.length > 1e-6]
    whole = shapely.set_precision(shapely.MultiLineString(pieces), 1e-6)
    return [
        shapely.set_precision(line, 0).simplify(1e-4)
        for line in shapely.get_parts(shapely.line_merge(whole))
    ]


def _links(lines: list[LineString]) -> list[LineString]:
    """Return the ways that make lines hang together."""
    links: list[LineString] = []
    while True:
        apart = parts(shapely.union_all(shapely.buffer(lines + links, _MEETING)))
        if len(apart) < 2:
            return links
        own = [line for line in lines + links if apart[0].intersects(line)]
        links += _link([line for line in lines + links if line not in own], own)


def free_ends(lines: list[LineString]) -> Iterator[LineString]:
    """Yield, from each end that meets nothing, the line up to its first junction."""
    for line in lines:
        others = shapely.MultiLineString([each for each in lines if each is not line])
        met = shapely.points(shapely.get_coordinates(line & others.buffer(_MEETING)))
        for way in line, line.reverse():
            length = way.project(met).min(initial=way.length)
            if length > 2 * _MEETING and not line.is_closed:
                yield substring(way, 0, length)
