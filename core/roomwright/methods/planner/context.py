"""What a storey is given, by the designer and by the other storeys."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, LineString, Polygon

from ...geometry.shapes import grown
from ...model.geometry import Point


@dataclass(frozen=True)
class Context:
    """Shapes in the brief's coordinates, until they are moved to a site's."""

    rooms: Mapping[str, Polygon] = field(default_factory=dict)
    doors: Mapping[str, Geometry] = field(default_factory=dict)  # where a stair has any
    ways: Sequence[Polygon] = ()  # corridors that are drawn
    voids: Sequence[Polygon] = ()
    kept: Sequence[LineString] = ()  # walls that stay
    walls: Sequence[LineString] = ()  # of another storey, on which its own should stand
    pipes: Sequence[Polygon] = ()
    corridors: Sequence[Polygon] = ()  # the straight ones of another storey
    off_core: Geometry = field(default_factory=Polygon)  # floor that some storey lacks
    in_core: Geometry = field(default_factory=Polygon)  # of drawn cores: for corridors
    yards: bool = False  # it may leave some of its floor unbuilt
    next_floor: float = 0.0  # the area of the storey that a free outline must bear

    def moved(self, move: Callable[[Point], Point]) -> Context:
        """Return it with every point moved."""

        def each(value: Any) -> Any:
            if isinstance(value, Mapping):
                return {key: each(shape) for key, shape in value.items()}
            if isinstance(value, Sequence):
                return list(moved_shape(np.array(value, object), move))
            return moved_shape(value, move) if isinstance(value, Geometry) else value

        return Context(**{key: each(value) for key, value in vars(self).items()})


def moved_shape(shape: Any, move: Callable[[Point], Point]) -> Any:
    """Return a shape, or an array of them, with every point moved."""
    moved = shapely.transform(
        shape, lambda points: np.reshape([move(p) for p in points], (-1, 2))
    )
    # The sides of a hairline may cross when it is turned.
    return moved if np.all(shapely.is_valid(moved)) else grown(moved, 0)
