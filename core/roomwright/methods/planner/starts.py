"""Trees to search from that begin with their corridors."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from ...geometry.shapes import grown, parts, shape_walls
from ...model.geometry import Box, Point, bounds
from ...quality.customs import wants_light
from .dealing import Dealer
from .genes import Genes
from .kernel.raster import FLOOR, WAY
from .kernel.records import array
from .networks import Network, Raster
from .problem import Posed
from .shapes import free_outline
from .trees import Fork, Leaf, Sketch, Start, fits, leaves, with_every_room
from .zoning import Zoner

_OPEN_ENDS = (
    0.25,
    0.7,
)  # how often a corridor runs to the facade; where exits are wanted
_AS_BELOW = 0.85  # how often corridors start where another storey has them
_SHALLOWEST, _DEEPEST, _DEEPER = 2.5, 1.8, (0.85, 1.2)  # metres; times the usual band
_SQUEEZE = 0.04  # share of their area that rooms can give to corridors
_OF_THE_LONGEST, _FOR_CORRIDORS = (0.7, 1.1), 0.88  # shares of the floor that is left
_NARROW_LOBBY = 2.2  # metres
_LONG_LOBBY, _INTO_THE_LOBBY = 2.2, 0.8  # over the root of its area
_WIDEST = 2.2  # times the width that is liked


class Schemes:
    """The ways to lead corridors through one storey."""

    def __init__(self, storey: Posed, below: Sequence[Box] = ()) -> None:
        self.storey, self._below = storey, below
        needs, problem = storey.needs, storey.problem
        self._listed = [
            n
            for n in np.argsort(needs.aim[: needs.bodies]).tolist()
            if needs.spaces[n].type == "corridor"
            and not needs.programme.flat_of(needs.spaces[n])
        ]
        x, y = problem.front_at
        self._door: Point | None = (
            (x, y) if x < math.inf and problem.at_ground else None
        )

    @cached_property
    def _raster(self) -> Raster:
        lattice, needs = self.storey.lattice, self.storey.needs
        assert lattice
        raster = Raster(lattice.floor, lattice.lit)
        hubs = needs.hallway[needs.bodies : needs.count]
        ways = shapely.union_all(
            grown([s for s, h in zip(lattice.given, hubs) if h], 0.01)
        )
        for way in parts(ways):
            within = zip(lattice.given, lattice.beside)
            walls = [w for s, some in within if way.covers(s) for w in some]
            raster.ways.append(raster.behind(walls))
        problem = self.storey.problem
        raster.kept = [
            raster.cells(bounds([wall[:2], wall[2:]]))
            for wall in array(problem.kept)[: problem.kept_count]
        ]
        for box in array(problem.given_exits)[: problem.given_exit_count]:
            raster.doors.append(raster.around(box))
        for shape, walls, hub in zip(lattice.given, lattice.beside, hubs):
            if walls and not hub and shape.boundary.intersection(ways).length < 1:
                raster.doors.append(raster.behind(walls))
        return raster

    def start(self, genes: Genes) -> Start | None:
        """Return the tree that the genes choose, unless it cannot be made."""
        storey, needs, problem = self.storey, self.storey.needs, self.storey.problem
        if storey.lattice:
            raster, door = self._raster, self._door
            guides = [
                array(problem.guides[axis])["at"][: problem.guide_count[axis]]
                for axis in (0, 1)
            ]
        elif outline := free_outline(needs, genes):
            raster, guides = Raster(outline, shape_walls(outline)), [np.zeros(0)] * 2
            door = (
                _on_the_street(outline, problem.street, genes)
                if problem.at_ground
                else None
            )
        else:
            return None
        network, gauge = self._network(raster, door, genes)
        zoner = Zoner(network, guides, problem.free)
        kept = {strip.room for strip in network.strips}
        corridors = list(self._listed) if network.length else []
        rooms = [n for n in range(needs.bodies) if n not in kept and n not in corridors]
        dealer = Dealer(storey, zoner.zones, genes.rng)
        if rooms and zoner.zones:
            dealer.deal(rooms, door)
        root = dealer.sketch(zoner.root, corridors, gauge)
        if root is None:
            return None
        root = with_every_room(root, storey, genes.rng)
        start = Start(root, held=True)
        if problem.free:
            built = sum(
                leaf.share for leaf in leaves(root) if leaf.room != problem.yard
            )
            floor = (raster.grid == FLOOR).sum() * raster.pitch**2
            start = _scaled(start, zoner.outline, math.sqrt(built / floor))
        return start if fits(storey, start) else None

    def _network(
        self, raster: Raster, door: Point | None, genes: Genes
    ) -> tuple[Network, float]:
        """Return corridors, and the width at which they take what the rooms leave."""
        needs, problem = self.storey.needs, self.storey.problem
        network = Network(raster, problem.gauge, self._band(genes), genes)
        if self._below and genes.chance("as below", _AS_BELOW):
            network.follow(self._below)
        network.between_kept_walls()
        network.keep_blocks(
            [
                (n, needs.aim[n], wants_light(needs.spaces[n]))
                for n in range(needs.bodies)
                if n != needs.entrance and not needs.hallway[n]
            ],
            door,
        )
        left = problem.floor - needs.area + needs.aim[self._listed].sum()
        loose = problem.yard >= 0
        longest = (left + _SQUEEZE * needs.area) / needs.wide_passage
        longest *= genes.between("longest", *_OF_THE_LONGEST)
        exits = problem.at_ground and problem.exits_wanted > 1
        network.cover(math.inf if loose else longest, _OPEN_ENDS[int(exits)], door)
        if door:
            self._lead_to(door, network)
        network.join()
        programme = needs.programme
        if loose or programme.corridor_width or programme.module or not network.length:
            return network, problem.gauge
        width = max(_FOR_CORRIDORS * left / network.length, needs.passage)
        return network, min(width, _WIDEST * needs.wide_passage)

    def _band(self, genes: Genes) -> float:
        """Return a depth for rooms: between what suits all, and what suits one."""
        needs = self.storey.needs
        depths, weights = needs.depths
        one = genes.choice("band", dict(zip(depths.tolist(), weights.tolist())))
        mixed = genes.between("mixed", 0, 1)
        band = max(needs.band**mixed * one ** (1 - mixed), _SHALLOWEST)
        return min(band * genes.between("deeper", *_DEEPER), _DEEPEST * needs.band)

    def _lead_to(self, door: Point, network: Network) -> None:
        """Have a corridor come to the lobby, unless that can reach one by itself."""
        needs, raster = self.storey.needs, network.raster
        i, j, _, _ = raster.cells((*door, *door))
        lobby = 0 if needs.entrance is None else needs.aim[needs.entrance]
        reach = (
            min(lobby / _NARROW_LOBBY, _LONG_LOBBY * math.sqrt(lobby)) / raster.pitch
        )
        ways = np.argwhere(network.grid == WAY)
        if len(ways) and np.abs(ways - (i, j)).sum(axis=1).min() > reach + 2:
            side = max(round(_INTO_THE_LOBBY * math.sqrt(lobby) / raster.pitch), 2)
            network.reach((max(i - side, 0), max(j - side, 0), i + side, j + side))


def _on_the_street(outline: shapely.Polygon, side: int, genes: Genes) -> Point:
    """Return a place for the front door, on a wall at one side of an outline."""
    axis, line = side % 2, outline.bounds[side]
    walls = [w for w in shape_walls(outline) if w[0][axis] == w[1][axis] == line]
    start, end = np.array(max(walls, key=lambda wall: math.dist(*wall)))
    x, y = start + genes.between("door", 0.1, 0.9) * (end - start)
    return x, y


def _scaled(start: Start, outline: tuple[float, ...], factor: float) -> Start:
    """Return a start on open ground, grown by a factor from the origin."""

    def scaled(sketch: Sketch) -> Sketch:
        if isinstance(sketch, Leaf):
            return sketch
        line = sketch.line
        if line is not None:
            line = (line - outline[sketch.axis]) * factor
        return Fork(sketch.axis, scaled(sketch.low), scaled(sketch.high), line)

    width, depth = (factor * (outline[n + 2] - outline[n]) for n in (0, 1))
    return Start(scaled(start.root), True, (0.0, 0.0, width, depth))
