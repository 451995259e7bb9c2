"""What the compiled search reads and writes, as numpy records that it takes by address.

The classes only declare the fields; `blank` makes a record. Lengths are in metres,
and boxes are west, south, east and north.

Rooms are numbered: those to place, those that are given, then what may be added. The
first two have one piece each, the body, under the same number. The spare pieces that
follow are unused, or a wing of a room, or corridor, or yard. Cuts come after all
pieces, and last the handle, whose first child is the root.
"""

from __future__ import annotations

import functools
import mmap
from collections.abc import Sequence
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np

MOST_ROOMS = 2100
MOST_PIECES = 2700
MOST_NODES = 2 * MOST_PIECES + 1
MOST_CONTACTS = 6 * MOST_PIECES
MOST_LINKS = 20_000
MOST_LINES = 400  # of the lattice, along each axis
MOST_MARKS = 4096
MOST_BOXES = 256
MOST_EXITS = 14
BUCKETS = 2048
NONE = -1

# The walls and floor that the lattice counts. The four compass sides come last.
LIGHT, DUCT, FRONT, OUTDOOR, FACADE, GIVEN, STREET, PLAIN, OFF_CORE, SIDES = range(10)
IN_CORE, CHANNELS = SIDES + 4, 16
PARTS, CORNERS = range(2)  # what it counts at its crossings
# A cut stands where it gives each side its share, near there on a guide, or stays put.
# One that is SETTLING takes its share once, and is then held.
SNAPPING, LOOSE, HELD, SETTLING = range(4)
TOUCHING, APART, DISTANCE, NEAR = range(4)
BARRED = 255  # a step that the brief does not allow
STEP_UNIT, BOND_UNIT = 0.025, 0.01  # of the bytes in `Problem.steps` and `bonds`
MOVES = (
    *("swap rooms", "swap branches", "regraft", "rotate", "turn", "resize"),
    *("add piece", "drop piece", "loosen", "tuck", "slide", "widen", "outline"),
)

Record = TypeVar("Record")
Two = Annotated[list[float], 2]
Four = Annotated[list[float], 4]
Int = Annotated[int, np.int32]
Byte = Annotated[int, np.uint8]
Single = Annotated[float, np.float32]


class Weights:
    """What the search minds, and how much; `customs` gives them for each use."""

    stretched: float  # a room, for each time that it is too long
    hollow: float  # if it left all of its box empty
    cramped: float  # by the share of its furniture's floor that it lacks
    dim: float
    corner: float  # each beyond the fourth
    hallway_corner: float  # share of that in a hallway
    wing: float
    hallway_wing: float
    pillar: float  # that stands free
    tight_hallway: float  # a metre too narrow, for each metre of its length
    wide_hallway: float  # a metre off the width that suits the storey, likewise
    hallways: float  # if they took all of the floor
    most_hallways: float  # the share of it beyond which they are a fault
    wall: float  # for each metre
    nook: float  # for each metre of wall that leaves less than a door's width
    dead_end: float  # a piece of corridor that leads to no room
    far_from_bath: float  # for each metre from a bedroom
    off_pipes: float  # a wet room, for the first metre from a duct or one below
    washrooms_together: float
    scattered_group: float
    long_walk: float  # for each metre, and room, beyond the limits of escape
    one_way_out: float
    stair_off_a_room: float
    remote_stair: float  # for each metre from its landing to the middle of the storey
    lost_strip: float  # for each metre, between the stair and an outer wall
    unfit_body: float  # if the next storey left as much again of the main body
    odd_copy: float  # of another width than most of its like
    long_room: float  # at all
    unsupported: float  # for each metre of partition that stands over a room
    stairs_together: float
    outer_wall: float  # for each metre of a free outline
    yard: float
    long_outline: float
    settling: float  # how far a piece's share follows the area that it really got
    hope: float  # by how much a move may help rooms that it does not touch
    far_hope: float  # and by what share of all their cost
    odds: Annotated[list[float], len(MOVES)]  # added up


class Need:
    """What is asked of a room; `problem` explains each field where it fills it in."""

    aim: float
    area: Two
    give: float
    disc: float
    length: float
    least_side: float
    wing_side: float
    least: Two
    most: Two
    furniture: Two
    aspect: Two
    max_ratio: float
    at: Two
    duct_distance: float
    window: float
    outside: float
    street: float
    care: float
    easy_ratio: float
    size_weight: float
    front: float
    dark_cost: float
    light_waste: float
    entry: float
    lonely: float
    takes_pieces: float
    faces: Int
    not_faces: Int
    group: Int
    kind: Int
    partners: Annotated[list[Int], 2]  # the first of them, and past the last
    rare: bool
    turns: bool
    plain: bool
    crowded: bool
    hallway: bool
    hub: bool
    yard: bool
    stair: bool
    climbs: bool
    core: bool
    duct: bool
    wants_light: bool
    wet: bool
    outdoor: bool
    living: bool
    kitchen: bool
    bedroom: bool
    bathroom: bool
    toilet: bool


class Link:
    """A relation between two rooms."""

    a: Int
    b: Int
    kind: Int
    contact: float
    distance: Two
    weight: float  # 0 for a must


class Guide:
    """A line that cuts are drawn to, between two places along it."""

    at: float
    span: Two
    pull: float  # metres that a cut would move for it
    side: Int  # on which a cut nearby would leave a nook: -1, 1, or 0 for neither


class Mark:
    """A stretch of the wall of a given room."""

    ends: Four
    piece: Int


class Contact:
    """The wall between two pieces."""

    ends: Annotated[list[Int], 2]
    after: Annotated[list[Int], 2]  # the next contact of each of them
    length: float
    doorway: float  # the part of it with floor for a door at both sides
    middle: Two


class Station:
    """From this x on, a point of the lattice lies in the brief at `origin` plus x
    times `along`, plus y times the direction to its left."""

    x: float
    origin: Two
    along: Two
    sheet: Int


class Problem:
    """One storey of a brief. It does not change during a search."""

    weights: Weights
    bodies: Int  # rooms to place
    rooms: Int  # and those that are given
    need_count: Int  # and those that may be added
    pieces: Int
    handle: Int
    yard: Int  # the room that stands for unbuilt ground, if there may be any
    start: Int  # the stair by which an upper storey is entered
    main_stair: Int  # that of a house, on the storey that places it
    link_count: Int
    mark_count: Int
    given_contact_count: Int
    duct_count: Int
    pipe_count: Int
    window_count: Int
    kept_count: Int
    given_exit_count: Int
    street: Int  # the side of a free outline that has the front door
    station_count: Int
    group_count: Int
    channel_count: Int  # of those that hold anything
    channels: Annotated[list[Int], CHANNELS]
    exits_wanted: Int
    guide_count: Annotated[list[Int], 2]
    line_count: Annotated[list[Int], 2]
    free: bool  # it has no floor but the root's box, less the yards
    bent: bool  # a box's area is not that of its sides
    stacked: bool  # its guides hold the walls of another storey
    rectangular: bool
    needs_access: bool
    has_outdoor: bool
    at_ground: bool  # doors may lead out
    stairs_lead_out: bool
    short_of_exits: bool  # whatever the layout
    by_stairs_alone: bool  # it places them for storeys that have no other way out
    open_stairs: bool  # one that turns has no landing of its own
    door: float
    passage: float  # the least width of a hallway
    wide_passage: float  # the width that is liked
    gauge: float  # that of new corridors, or 0 if they go by their area
    front_door: float  # its width
    front_at: Two  # infinite if it may stand anywhere
    module: float
    origin: Two  # of the module
    floor: float
    next_floor: float  # the area of the next storey of a free house
    shared_floor: Four  # the box round the floor that all storeys have
    diagonal: float
    lot: Two
    straight_stair: Two  # the least width and length of one
    turning_stair: Two
    max_travel: float
    longest_walk: float
    longest_dead_end: float
    sides: Annotated[list[Int], 4]  # of the compass, that a box's sides face
    needs: Annotated[list[Need], MOST_ROOMS]
    links: Annotated[list[Link], MOST_LINKS]
    partners: Annotated[list[Int], 2 * MOST_LINKS]
    group_sizes: Annotated[list[Two], MOST_ROOMS]
    marks: Annotated[list[Mark], MOST_MARKS]
    given_contacts: Annotated[list[Contact], MOST_MARKS]
    guides: Annotated[list[Annotated[list[Guide], MOST_MARKS]], 2]
    ducts: Annotated[list[Four], MOST_BOXES]
    pipes: Annotated[list[Four], MOST_BOXES]  # where wet rooms like to be
    windows: Annotated[list[Four], MOST_BOXES]  # in which no wall may end
    kept: Annotated[list[Four], MOST_BOXES]  # walls that stay
    given_exits: Annotated[list[Four], MOST_BOXES]
    stations: Annotated[list[Station], MOST_BOXES]
    lines: Annotated[list[Annotated[list[float], MOST_LINES]], 2]
    buckets: Annotated[list[Annotated[list[Int], BUCKETS]], 2]  # a line before each
    # Flat tables: summed over the lattice, or by two rooms.
    areas: Annotated[list[float], MOST_LINES**2]
    contents: Annotated[list[Single], CHANNELS * MOST_LINES**2]
    crossings: Annotated[list[Single], 8 * MOST_LINES**2]  # lines even, cells odd
    steps: Annotated[list[Byte], MOST_ROOMS**2]  # the intrusion of a door
    bonds: Annotated[list[Byte], MOST_ROOMS**2]  # how much it ends being lonely


class Node:
    """A piece or a cut of a slicing tree (Otten 1982)."""

    parent: Int  # an unused piece keeps the cut that will bring it back in
    child: Annotated[list[Int], 2]
    axis: Int  # 0: a cut stands at an x, and a corridor's gauge is along x
    mode: Int
    room: Int
    wing: Int  # the next piece of the same room
    used: bool
    turned: bool  # a room of fixed size, by a quarter
    dirty: bool
    solid: bool  # its box is all floor
    in_window: bool
    line: float  # of the handle: the root's width over its depth
    share: float  # the floor that it asks for
    built: float  # the same, less the yards
    give: float  # its part of any floor that is over or short
    gauge: float  # a corridor's exact width, or 0
    urgency: float  # the weight of a room's musts
    least: Two
    most: Two
    cell: Four  # what the cuts above it leave
    box: Four  # that, drawn in to the floor
    walls: Annotated[list[Int], 4]  # the cut at each side of the cell
    within: Annotated[list[Int], 4]  # the lattice's cell at each side of the box
    into: Four  # and how far into that cell the side stands
    area: float
    # Of a piece, once it is measured and priced.
    extent: Two
    stretch: Single  # its floor over that on the lattice, which differ in a bend
    parts: Single
    corners: Single
    holds: Annotated[list[Single], CHANNELS]
    missed: float
    flaws: float
    borne: float  # the storey's cost that a move of this piece might lift
    troubled: bool


class Cost:
    """Penalties for missed musts, plain and weighted by urgency; and the flaws."""

    missed: float
    urged: float
    flaws: float


class Tree:
    """A layout of one storey."""

    cost: Cost
    borne: float  # by all its pieces
    nodes: Annotated[list[Node], MOST_NODES]


class Visit:
    """A piece as the pricing of a storey sees it."""

    first: Int  # of its contacts
    source: Int  # the piece that it is best entered from
    leads_to: Int  # rooms behind it, counted up to two
    beside: Annotated[list[Int], 4]  # the next piece at each of its cuts
    nearest: Int  # of the reached hubs, to one that is blocked
    lack: float  # and how far it is
    offered: bool  # to the blocked hubs, as their nearest
    reached: bool
    waiting: bool
    joined: bool  # to the body of its room
    past_kitchen: bool
    past_room: bool  # the way to it is not all hallway
    clear: float  # its width, with that of a corridor that it widens
    corners: float
    bond: float
    intrusion: float  # of the whole way to it
    borne: float  # the part of that which counts against it
    door: Two
    missed: float
    flaws: float
    credit: float  # the cost of others, that a move of this piece might lift


class Walk:
    """The way from an exit to a piece, and the point at which it enters."""

    length: float
    at: Two


class Work:
    """Working space, since compiled code allocates nothing."""

    random: Annotated[Any, np.uint64]
    move: int
    focus: float  # share of the moves that go to pieces which miss a must
    touched_count: Int
    contact_count: Int
    hub_count: Int
    yard_count: Int
    troubled_count: Int
    exit_count: Int
    between_count: Int
    touched: Annotated[list[Int], MOST_NODES]
    touched_in: Annotated[list[int], MOST_NODES]  # the last move that did
    saved: Annotated[list[Node], MOST_NODES]  # as they were before this move
    order: Annotated[list[Int], MOST_NODES]
    frontier: Annotated[list[Annotated[list[Int], 2]], MOST_NODES]  # by cut and side
    contacts: Annotated[list[Contact], MOST_CONTACTS]
    visits: Annotated[list[Visit], MOST_PIECES]
    hubs: Annotated[list[Int], MOST_PIECES]
    yards: Annotated[list[Int], MOST_PIECES]
    troubled: Annotated[list[Int], MOST_PIECES]
    exits: Annotated[list[Int], MOST_EXITS]
    between_hubs: Annotated[list[Int], MOST_CONTACTS]
    exits_at: Annotated[list[Two], MOST_EXITS]
    walks: Annotated[list[Annotated[list[Walk], MOST_EXITS]], MOST_PIECES]
    groups: Annotated[list[Annotated[list[float], 8]], MOST_ROOMS]
    votes: Annotated[list[Two], MOST_ROOMS]  # by kind: a width, and its lead
    probe: Node


def blank(kind: type[Record]) -> Record:
    """Return a record of noughts. Memory is only taken for what is written."""
    fields = _dtype(cast(Any, kind))
    memory = mmap.mmap(-1, fields.itemsize)  # numpy would ask for huge pages
    return cast(Record, np.frombuffer(memory, fields).view(np.recarray)[0])


def blank_trees(count: int, nodes: int) -> Sequence[Tree]:
    """Return an array of trees; each begins where the one before is not used."""
    kind = np.dtype((np.record, _dtype(Tree)))
    stride = kind.itemsize - (MOST_NODES - nodes) * _dtype(Node).itemsize
    memory = np.zeros((count * stride + kind.itemsize) // 8, np.int64)
    # One more than is needed, since numba would compile again for a lone tree.
    return cast(Sequence[Tree], np.ndarray(count + 1, kind, memory, strides=stride))


def fill(table: object, rows: Sequence[Any]) -> int:
    """Write rows to a table, as many as it holds; return their number."""
    rows = rows[: len(array(table))]
    if len(rows):
        array(table)[: len(rows)] = rows
    return len(rows)


def array(table: object) -> Any:
    """Return a field that is declared as a list as the array that it is."""
    return np.asarray(table)


@functools.cache
def _dtype(kind: Any) -> np.dtype[Any]:
    shape: list[int] = []
    while get_origin(kind) is Annotated:
        declared, detail = get_args(kind)
        if get_origin(declared) is not list:
            return np.dtype((detail, tuple(shape)))
        shape.append(detail)
        (kind,) = get_args(declared)
    if kind.__module__ != __name__:
        return np.dtype(({int: np.int64}.get(kind, kind), tuple(shape)))
    hints = get_type_hints(kind, include_extras=True)
    fields = np.dtype([(n, _dtype(hint)) for n, hint in hints.items()], align=True)
    return np.dtype((fields, tuple(shape)))
