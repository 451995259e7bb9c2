"""What each use of a building wants: the weights of the search, and its habits.

`kernel.records.Weights` explains the weights. They are read as the search runs, so a
change here compiles nothing again.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...geometry.outside import is_a_house
from ...model.constants import MOST_CORRIDORS
from ...model.programme import Programme
from ...quality.customs import TOGETHER_AT_HOME


class Customs(NamedTuple):
    """Costs are on the scale of the kernel's flaws."""

    weights: Mapping[str, float]
    odds: Mapping[str, float]  # of each move
    on_corridors: bool  # rooms stand in bands along corridors of one width
    main_body: bool  # its storeys stand on one compact part, round one stair
    patience: int  # rounds that bring nothing better, before the search ends
    privacy: float  # times the intrusion of a door
    wish: float  # the lightest of the brief
    off_target: float  # by the square of the share that an area is off
    off_usual: float
    dark: float  # a room that likes daylight, and has none
    dark_kitchen: float
    dark_stair: float
    wasted_facade: float  # for each metre that a room without windows takes
    off_a_hub: float  # at least, for a door from a room that is no hallway
    lone_day_room: float
    lone_private_room: float
    lone_copy: float  # with none of its kind or type beside it
    lone_washroom: float
    street: float  # a garage that does not face it
    garden: float  # a living room that does not
    together: Sequence[tuple[str, str, float]]  # types that should touch, and how much
    built_hallway: float  # for each m², where the building has to grow by it
    area_play: float  # share by which sliding the walls will mend an area
    guide: float  # metres that a wall moves to meet a corner


HOME = Customs(
    weights={
        "stretched": 1.2,
        "hollow": 3.0,
        "cramped": 6.0,
        "dim": 1.5,
        "corner": 0.22,
        "hallway_corner": 1.0,
        "wing": 0.1,
        "hallway_wing": 0.2,
        "pillar": 0.8,
        "tight_hallway": 0.25,
        "hallways": 12.0,
        "most_hallways": 1.0,
        "wall": 0.03,
        "nook": 1.8,
        "dead_end": 2.5,
        "far_from_bath": 0.12,
        "off_pipes": 0.4,
        "washrooms_together": 0.25,
        "scattered_group": 0.3,
        "outer_wall": 0.25,
        "yard": 1.5,
        "long_outline": 4.0,
        "stair_off_a_room": 6.0,
        "remote_stair": 1.0,
        "lost_strip": 3.0,
        "unfit_body": 12.0,
        "unsupported": 0.05,
        "settling": 0.5,
        "hope": 0.3,
        "far_hope": 1.0,
    },
    odds={
        "swap rooms": 3,
        "swap branches": 1.5,
        "regraft": 3,
        "rotate": 1.5,
        "turn": 1,
        "resize": 4,
        "add piece": 3,
        "drop piece": 0.7,
        "loosen": 0.4,
        "tuck": 0.3,
        "outline": 1,
    },
    on_corridors=False,
    main_body=True,
    patience=3,
    privacy=1.0,
    wish=4.0,
    off_target=60.0,
    off_usual=4.0,
    dark=3.0,
    dark_kitchen=0.4,
    dark_stair=0.0,
    wasted_facade=0.2,
    off_a_hub=0.0,
    lone_day_room=0.4,
    lone_private_room=0.125,
    lone_copy=0.0,
    lone_washroom=0.0,
    street=6.0,
    garden=1.2,
    together=TOGETHER_AT_HOME,
    built_hallway=0.3,
    area_play=0.03,
    guide=0.3,
)
HOUSE = HOME._replace(
    weights={**HOME.weights, "yard": 2.0},
    patience=5,
    privacy=1.7,
    built_hallway=0.5,
    lone_private_room=0.5,
)
PUBLIC = Customs(
    weights={
        "stretched": 0.9,
        "hollow": 2.5,
        "cramped": 4.0,
        "dim": 0.3,
        "corner": 0.2,
        "wing": 0.25,
        "hallway_wing": 0.3,
        "pillar": 0.35,
        "tight_hallway": 0.25,
        "wide_hallway": 0.03,
        "hallways": 0.4,
        "most_hallways": MOST_CORRIDORS,
        "wall": 0.0,
        "nook": 0.5,
        "dead_end": 0.6,
        "scattered_group": 1.0,
        "off_pipes": 2.0,
        "odd_copy": 0.3,
        "long_room": 0.4,
        "unsupported": 0.05,
        "stair_off_a_room": 1.0,
        "long_walk": 0.1,
        "one_way_out": 6.0,
        "stairs_together": 8.0,
        "outer_wall": 0.055,
        "yard": 0.2,
        "long_outline": 1.0,
        "hope": 0.4,
    },
    odds={
        "swap rooms": 4,
        "swap branches": 2,
        "regraft": 5,
        "rotate": 0.7,
        "turn": 0.7,
        "resize": 1,
        "add piece": 1,
        "drop piece": 0.5,
        "loosen": 0.3,
        "tuck": 0.5,
        "slide": 1.5,
        "widen": 0.4,
        "outline": 0.4,
    },
    on_corridors=True,
    main_body=False,
    patience=2,
    privacy=1.0,
    wish=2.5,
    off_target=25.0,
    off_usual=2.0,
    dark=1.5,
    dark_kitchen=0.2,
    dark_stair=1.5,
    wasted_facade=0.02,
    off_a_hub=0.4,
    lone_day_room=0.0,
    lone_private_room=0.0,
    lone_copy=0.3,
    lone_washroom=0.6,
    street=1.0,
    garden=0.0,
    together=(("entrance", "waiting", 2.0), ("entrance", "lift", 1.0)),
    built_hallway=0.055,
    area_play=0.002,
    guide=0.45,
)


def customs_of(programme: Programme) -> Customs:
    """Return the customs of a brief's use."""
    if programme.use != "home":
        return PUBLIC
    return HOUSE if is_a_house(programme) else HOME
