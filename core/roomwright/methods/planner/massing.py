"""A building as wings that are joined to each other."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely

from ...geometry.shapes import parts
from ...geometry.walls import along, walls_of
from ...model.geometry import Box, Segment
from .frames import Frame

_LEAST_JOINT = 1.5


@dataclass(eq=False)
class Wing:
    """A part of the outline that is about a box in its frame."""

    shape: shapely.Polygon
    frame: Frame

    @cached_property
    def box(self) -> Box:
        """The box round it, in its frame."""
        box = self.frame.bounds(self.shape)
        assert box
        return box


class Joint(NamedTuple):
    """The cut between two wings."""

    wings: tuple[int, int]
    line: Segment


@dataclass(eq=False)
class Massing:
    """The wings of a building."""

    wings: list[Wing]

    @cached_property
    def joints(self) -> list[Joint]:
        """Where two wings meet."""
        found = []
        walls = [walls_of(parts(w.shape)[0].exterior.coords[:-1]) for w in self.wings]
        for a, b in itertools.combinations(range(len(walls)), 2):
            cut = max(
                along(walls[a], walls[b]), key=lambda s: math.dist(*s), default=None
            )
            if cut and math.dist(*cut) > _LEAST_JOINT:
                found.append(Joint((a, b), cut))
        return found
