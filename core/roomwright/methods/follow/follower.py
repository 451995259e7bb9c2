"""Try ever larger changes to a plan until the review passes it."""

from __future__ import annotations

import itertools
import math
import statistics
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace

from ...geometry.balconies import with_balconies, without_balconies
from ...geometry.doors import with_doors
from ...geometry.outline import with_clean_outlines
from ...geometry.shapes import grown
from ...model import PlacedRoom, Plan
from ...model.plan import musts_missed, wishes_missed
from ...model.programme import Programme
from ...model.room_types import ADDED
from ...review import Reviewed, review
from ...sizing.aims import usual_area
from ...sizing.graph import WallGraph
from ...sizing.rules import Rules, Wants
from ...sizing.shapes import Key, Shapes, outside_of, rings_of, shapes_of
from ...sizing.sliding import Fault, Slider
from .fittings import with_doors_anew, with_old_doors
from .floors import room_by_room
from .rearranging import Rearranger
from .redrawing import drawn_rooms, redrawn, retiled, same
from .refitting import carried_along, refitted, stamped

_SPECK = 1e-3  # m²
_WORTH_A_STEP = 0.03  # share of an area that straight walls cannot give
_TRIES = 12  # layouts that are slid and reviewed, for each kind of change
_GOOD = 0.9  # of the earlier plan's score; no other layout is then tried
_WORTH_MORE_CHANGE = 0.02  # of quality, since the layouts that change least come first
_MOST_MENDS = 3
_LEAST_KNOWN = 0.5  # share of the brief's rooms; a plan with fewer is another brief's
_STANDS_OUT = 0.01  # share of its target
_CHANGED = 1e-4  # share of a target
_ROUNDING = 1.001
_MOST_SCALED = 2.0  # a factor that all targets may have in common
_VARIATIONS = 48
_MOST_TROUBLED = 4  # rooms that are tried elsewhere
_DOOR_FAULTS = {"door", "access", "adjacent", "open", "near", "max_travel"}
_FOR_SLIDING = {"area", "min_side", "max_ratio", "width", "depth", "aspect", "size"}


class Follower:
    """One plan on its way to a brief, in metres.

    `before` is the programme that the plan was made for, if that is known. Locked
    rooms end up with exactly the shapes given.
    """

    def __init__(
        self,
        programme: Programme,
        plan: Plan,
        before: Programme | None,
        locked: Shapes,
        give_up: Callable[[], bool],
    ) -> None:
        # A flat's balcony does not slide; it is set anew at each try.
        whole, self._unchanged = plan, before is programme
        plan, self._balconies = without_balconies(before or programme, plan)
        out = {room.id for room in whole.rooms} - {room.id for room in plan.rooms}
        locked = {key: shape for key, shape in locked.items() if key[0] not in out}
        programme, before = (
            room_by_room(programme, plan),
            before and room_by_room(before, plan),
        )
        self._programme, self._before, self._give_up = programme, before, give_up
        self.plan = plan = plan if locked else carried_along(programme, plan)
        locked = {**locked, **drawn_rooms(programme)}
        self._rooms = {(room.id, room.level): room for room in plan.rooms}
        self._shapes = shapes_of(plan.rooms)
        self._asked = {
            (space.id, level): space
            for level in programme.levels
            for space in programme.on_level(level)
        }
        self._rearranger = Rearranger(programme, locked)
        self._relinked = bool(before and _pairs(before) != _pairs(programme))
        inner = (d for d in plan.doors if all(d.rooms))
        front = (name for d in plan.doors if None in d.rooms for name in d.rooms)
        self._wants = Wants(
            *self._aims(),
            doors=[(d.level, str(d.rooms[0]), str(d.rooms[1])) for d in inner],
            entered=next(filter(None, front), None),
            locked=locked,
        )

    def followed(self, rearrange: bool = True) -> Reviewed | None:
        """Return the nearest that the plan comes to the brief; None if it is no kin."""
        known = len(self._asked.keys() & self._shapes.keys())
        renamed = len(self._asked) - known == len(self._gone()) == 1
        sound = all(s.is_valid and rings_of(s) for s in self._shapes.values())
        if not sound or (known < _LEAST_KNOWN * len(self._asked) and not renamed):
            return None
        # A plan that passes is not trued to its own site, however roughly it fits.
        stands = self._unchanged and self._asked.keys() <= self._shapes.keys()
        if stands and (as_it_is := self._reviewed(self._shapes)).valid:
            return as_it_is
        shapes = refitted(self._programme, self._shapes, self._wants)
        shapes = redrawn(self._programme, self._before, shapes)
        if shapes is self._shapes and self._may_stand():
            best: Reviewed | None = self._reviewed(shapes)
            if best and not self._troubled(best) and best.valid:
                return best
        best = self._best(self._with_the_right_rooms(shapes))
        if not rearrange or self._programme.flats:
            return best
        for _ in range(_MOST_MENDS):
            if not best or not (troubled := self._troubled(best)):
                break
            found = self._best(self._mends(shapes_of(best.plan.rooms), troubled), best)
            if not found or _rank(found) >= _rank(best):
                break
            best = found
        return best

    def variations(self) -> Iterator[Reviewed]:
        """Yield valid plans in which one or two rooms have changed places."""
        for layout in itertools.islice(
            self._mends(self._shapes, self._shapes), _VARIATIONS
        ):
            if self._give_up():
                return
            if (found := self._best([layout])) and found.valid:
                yield found

    def _may_stand(self) -> bool:
        """Tell whether nothing but a missed requirement would move the plan."""
        held = all(
            key in self._shapes and same(self._shapes[key], shape)
            for key, shape in self._wants.locked.items()
        )
        all_there = self._asked.keys() <= self._shapes.keys() and not self._gone()
        return held and all_there and not self._wants.driven

    def _aims(self) -> tuple[dict[Key, float], set[str]]:
        """Return the area that each room is to have, and the rooms that ask for it."""
        programme, before = self._programme, self._before
        half = programme.wall_thickness / 2 if programme.net else 0.0
        areas = {
            key: (grown(shape, -half) if half else shape).area
            for key, shape in self._shapes.items()
            if key in self._asked
        }
        targets = {k: t for k in areas if (t := self._asked[k].target) and areas[k]}
        common, driven = 1.0, set()
        if before:
            was = {s.id: s.target for s in before.spaces if s.target}
            growth = {
                k: target / was.get(k[0], math.inf) for k, target in targets.items()
            }
            if len(growth) > 2 and programme.envelope and not programme.flats:
                # All may have been scaled to the shell.
                common = statistics.median(growth.values())
                common = common if 1 / _MOST_SCALED < common < _MOST_SCALED else 1.0
            driven = {k for k, g in growth.items() if abs(g / common - 1) > _CHANGED}
        elif targets:  # one target that the plan is much further from than all others
            off = {k: abs(areas[k] / target - 1) for k, target in targets.items()}
            worst = targets[max(off, key=off.__getitem__)]
            rest = max((off[k] for k in off if targets[k] != worst), default=0.0)
            least = max(2 * rest, _STANDS_OUT)
            driven = {k for k in off if targets[k] == worst and off[k] > least}
            spans = {k: self._asked[k].area for k in targets}
            driven |= {
                k
                for k, (a, b) in spans.items()
                if not a / _ROUNDING < areas[k] < b * _ROUNDING
            }
        aims = {key: usual_area(space) for key, space in self._asked.items()}
        for key, area in areas.items():
            least, most = self._asked[key].area
            kept = area * common if key in targets else area
            aims[key] = targets[key] if key in driven else min(max(kept, least), most)
        return aims, {name for name, _ in driven}

    def _gone(self) -> list[Key]:
        listed = self._before.by_id if self._before else {}
        return [
            key
            for key, room in self._rooms.items()
            if key not in self._asked
            and not (
                self._programme.adds_corridors
                and room.type in ADDED
                and room.id not in listed
                and room.level in self._programme.levels
            )
        ]

    def _with_the_right_rooms(self, shapes: Shapes) -> Iterator[Shapes]:
        gone = [key for key in self._gone() if key in shapes]
        new = [key for key in self._asked if key not in shapes]
        shapes = {k: s for k, s in shapes.items() if k[1] in self._programme.levels}
        gone = [key for key in gone if key in shapes]
        for key in list(new):  # a room that only has another id stays where it is
            if olds := [old for old in gone if old[1] == key[1]]:
                aim = self._wants.aims[key]
                old = min(olds, key=lambda k: abs(shapes[k].area - aim))
                shapes[key] = shapes.pop(old)
                gone.remove(old)
                new.remove(key)
        new.sort(key=lambda key: -self._wants.aims[key])
        return self._edited(shapes, [*gone, *new])

    def _edited(self, shapes: Shapes, keys: list[Key]) -> Iterator[Shapes]:
        """Yield layouts with these rooms taken out or put in, the likeliest first."""
        if not keys:
            yield shapes
            return
        key, rearranger = keys[0], self._rearranger
        if key not in shapes:
            layouts = iter(rearranger.with_room(shapes, key))
        elif self._programme.envelope:
            layouts = itertools.chain(
                rearranger.without(shapes, key), self._closed_up(shapes, key)
            )
        else:
            layouts = itertools.chain(
                self._closed_up(shapes, key), rearranger.without(shapes, key)
            )
        for layout in itertools.islice(layouts, _TRIES if len(keys) == 1 else 2):
            yield from self._edited(layout, keys[1:])
            if self._give_up():
                return

    def _closed_up(self, shapes: Shapes, key: Key) -> Iterator[Shapes]:
        """Yield layouts in which two opposite walls of a room have met."""
        doors = [door for door in self._wants.doors if key[0] not in door]
        if len(rings_of(shapes[key])[0]) != 4:
            return
        for side in (0, 1):
            wants = replace(self._wants, doors=doors, closing=(key, side))
            slid, missed = self._shifted(shapes, wants, False)
            if slid.pop(key).area < _SPECK and not missed.musts:
                yield slid

    def _troubled(self, reviewed: Reviewed) -> list[Key]:
        """Return the rooms that miss a must, or a wish that is new."""
        old = _pairs(self._before) if self._before else _pairs(self._programme)
        missed = [
            u
            for u in reviewed.plan.unmet
            if u.must
            or (u.relation is not None and (frozenset(u.rooms), u.kind) not in old)
        ]
        missed.sort(key=lambda u: u.kind in _FOR_SLIDING)
        return list(dict.fromkeys((n, u.level) for u in missed for n in u.rooms))[
            :_MOST_TROUBLED
        ]

    def _mends(self, shapes: Shapes, keys: Collection[Key]) -> Iterator[Shapes]:
        rearranger = self._rearranger
        each = [rearranger.moves(shapes, key) for key in keys]
        swaps = iter(rearranger.swaps(shapes, keys))
        rounds = itertools.zip_longest(swaps, swaps, *each)
        return filter(None, itertools.chain.from_iterable(rounds))

    def _best(
        self, layouts: Iterable[Shapes], to_beat: Reviewed | None = None
    ) -> Reviewed | None:
        """Return the first good, valid plan that beats another; or else the best."""
        best = None
        for layout in itertools.islice(layouts, _TRIES):
            for found in self._slid(layout):
                usable = all(u.kind != "rooms" for u in found.plan.unmet)
                if usable and (not best or _better(found, best)):
                    best = found
                if self._give_up():
                    return best
                if found.valid and not (to_beat and _rank(found) >= _rank(to_beat)):
                    if found.plan.score >= _GOOD * self.plan.score:
                        return best
                    break
        return best

    def _slid(self, shapes: Shapes) -> Iterator[Reviewed]:
        """Yield a layout with its walls shifted: as they are, then with steps."""
        programme, wants = self._programme, self._wants
        if any(not same(shapes[k], s) for k, s in wants.locked.items() if k in shapes):
            near = self._shifted(shapes, wants, False, hold=False)[0]
            near = near if all(s.is_valid for s in near.values()) else shapes
            shapes = stamped(near, outside_of(programme, near), wants.locked)
        slid, missed = self._shifted(shapes, wants, False)
        options = [(slid, missed)]
        may_step = programme.lot or programme.free_outline or not programme.rectangular
        if may_step and (missed.musts or missed.aims > _WORTH_A_STEP):
            stepped, left = self._shifted(shapes, wants, True)
            if not left.musts and (missed.musts or left.aims < missed.aims / 2):
                options.insert(0, (stepped, left))
        for slid, left in options:
            yield self._reviewed(slid)
            if not left.musts and all(shape.is_valid for shape in slid.values()):
                # Past a bend, or measured net, an area comes out a little off.
                yield self._reviewed(self._shifted(slid, wants, False)[0])
        if missed.musts and wants.doors:  # a room may be entered from another side
            slid, missed = self._shifted(shapes, replace(wants, doors=()), False)
            if not missed.musts:
                yield self._reviewed(slid)

    def _shifted(
        self, shapes: Shapes, wants: Wants, jogs: bool, hold: bool = True
    ) -> tuple[Shapes, Fault]:
        graph = WallGraph(self._programme, shapes, jogs)
        if hold:
            for key in wants.locked.keys() & shapes.keys():
                graph.fixed[[side.wall for side in graph.sides_of(key)]] = True
        shifts, missed = Slider(Rules(graph, wants)).shifts()
        return retiled(self._programme, shapes, graph.slid(shifts)), missed

    def _reviewed(self, shapes: Shapes) -> Reviewed:
        programme = self._programme
        order = [*self._asked] if shapes.keys() - self._rooms.keys() else []
        keys = dict.fromkeys(k for k in (*order, *shapes) if k in shapes)
        bare = Plan(tuple(self._room(key, shapes) for key in keys))
        if all(shape.is_valid for shape in shapes.values()):
            bare = with_clean_outlines(bare)
        plan = with_old_doors(programme, self.plan, bare)
        if not all(shape.is_valid for shape in shapes.values()):
            return review(programme, plan)

        def reviewed(plan: Plan) -> Reviewed:
            return review(programme, with_balconies(programme, plan, self._balconies))

        same = shapes.keys() == self._rooms.keys() and not self._relinked
        if same and len(plan.doors) >= len(self.plan.doors) > 0:
            found = reviewed(plan)
            if not any(u.must and u.kind in _DOOR_FAULTS for u in found.plan.unmet):
                return found
        found = reviewed(with_doors_anew(programme, plan))
        if any(u.kind == "door" for u in found.plan.unmet):
            return reviewed(with_doors(programme, bare))
        return found

    def _room(self, key: Key, shapes: Shapes) -> PlacedRoom:
        room, space = self._rooms.get(key), self._asked.get(key)
        if not room or shapes[key] is not self._shapes[key]:
            outline, *holes = rings_of(shapes[key]) or [shapes[key].exterior.coords]
            room = room or PlacedRoom(key[0], outline, level=key[1])
            room = replace(room, polygon=outline, holes=tuple(holes))
        if not space or space.implied:
            return room
        if (room.name, room.type, room.group) != (space.name, space.type, space.group):
            room = replace(room, name=space.name, type=space.type, group=space.group)
        return room


def _rank(reviewed: Reviewed) -> tuple[int, float]:
    return musts_missed(reviewed.plan.unmet), wishes_missed(reviewed.plan.unmet)


def _better(one: Reviewed, other: Reviewed) -> bool:
    if one.valid and _rank(one) == _rank(other):
        return one.quality > other.quality + _WORTH_MORE_CHANGE
    return _rank(one) < _rank(other)


def _pairs(programme: Programme) -> set[tuple[frozenset[str], str]]:
    return {(frozenset((link.a, link.b)), link.kind) for link in programme.links}
