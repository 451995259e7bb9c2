"""The search for one floor of flats: divide it, then lay out the flats."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ...geometry.balconies import balcony_of
from ...model import Plan
from ...model.flat_rooms import BALCONY
from ...model.geometry import Ring
from ...requirements.flats import NO_ROOMS
from ...review import review
from ...search.job import Job
from .assembly import assembled
from .divisions import Divisions
from .interiors import Interiors
from .plate import Division, Plate, Shell
from .shafts import Shafts
from .ways_out import verdict

Flats = dict[Shell, Plan]

# Work, as `Divisions` counts it.
_FIRST_WORK, _WORK_A_FLAT, _MOST_WORK, _MORE_WORK = 100, 120, 1200, 200
_WORK_A_SECOND = 55  # of the time limit; that takes about a quarter of it
_ON_GIVEN_SHAFTS = 0.3  # of the work, since there is less to choose
_NEW_ACCESS = 1.2  # the cost that another kind of access is worth
_DIVIDING = 0.4  # of the time left, at most; only a slow machine takes so long
_FAILURES = 5  # shells, after which a floor shows all the rooms that it can


class Storey:
    """A plate with its divisions. `known` holds the flats that are solved already."""

    def __init__(
        self, job: Job, plate: Plate, known: dict[object, Plan | None]
    ) -> None:
        self._job, self.plate = job, plate
        self.divisions = Divisions(plate, job.seed)
        self._interiors = Interiors(job, plate, known)
        self.used: Counter[str] = Counter()  # whole floors, by their kind of access
        self.below: list[Ring] = []  # balconies, above which its own should stand
        work = _FIRST_WORK + _WORK_A_FLAT * self.divisions.flats
        self._until: float = min(work, _MOST_WORK, _WORK_A_SECOND * job.time_limit)
        if plate.shafts:
            self._until *= _ON_GIVEN_SHAFTS

    def divide(self) -> Iterator[None]:
        """Search on for divisions, with a pause after each scheme."""
        job, divisions = self._job, self.divisions
        latest = job.seconds + _DIVIDING * job.seconds_left
        while divisions.work < self._until and not job.over:
            if job.seconds > latest and divisions.best():
                break  # on a slow machine, the rooms need the rest of the time
            divisions.step()
            yield
        self._until = divisions.work + _MORE_WORK

    def take(self) -> Division | None:
        """Return the best unused division that lacks nothing but its flats' rooms."""
        plate = self.plate
        for division in sorted(
            self.divisions.best(),
            key=lambda d: d.cost + _NEW_ACCESS * self.used[d.access],
        ):
            self.divisions.drop(division)
            unmet = review(plate.programme, assembled(plate, division, {})).plan.unmet
            if plate.shafts:  # only the full floor is held to the mix
                unmet = tuple(u for u in unmet if u.rooms or u.kind != "flats")
            sound = not any(u.must and u.kind != NO_ROOMS for u in unmet)
            if sound and verdict(plate, division).valid:
                return division
        return None

    def fill(self, division: Division, flats: Flats) -> Iterator[None]:
        """Add to the flats, the most awkward first, with a pause after each."""
        job, plate = self._job, self.plate
        shells = {n: s for n, s in enumerate(division.shells) if plate.kinds[s.kind].id}
        shafts = Shafts({n: shell.shape for n, shell in shells.items()}, plate.lit)
        go_on = False
        for number in sorted(shells, key=lambda n: -round(division.flaws[n], 2)):
            job.say(f"Laying out flat {len(flats) + 1} of {len(shells)}")
            shell = shells[number]
            if job.over:
                return
            rooms = self._interiors.laid_out(shell, division.ways, shafts.of(number))
            if rooms is None and job.over:
                return
            plan = rooms and self._with_balcony(shell, rooms, flats)
            if plan is None:
                plate.refuse(shell, for_its_balcony=rooms is not None)
                go_on |= len(plate.refused) == _FAILURES and not job.shortlist.solved
                if go_on:
                    continue
                return
            flats[shell] = plan
            shafts.add(number, plan)
            yield

    def _with_balcony(self, shell: Shell, plan: Plan, flats: Flats) -> Plan | None:
        plate, kind = self.plate, self.plate.kinds[shell.kind]
        if not kind.balcony:
            return plan
        taken = balconies_of(flats)
        if own := balcony_of(plate.programme, kind, plan.rooms, taken, self.below):
            return replace(
                plan, rooms=(*plan.rooms, own[0]), doors=(*plan.doors, own[1])
            )
        return None

    def lacking(self, division: Division, flats: Flats) -> int:
        """Return how many of a division's flats have no rooms."""
        kinds = self.plate.kinds
        return sum(s not in flats for s in division.shells if kinds[s.kind].id)


def balconies_of(flats: Flats) -> list[Ring]:
    """Return the balconies of some flats."""
    rooms = (room for plan in flats.values() for room in plan.rooms)
    return [room.polygon for room in rooms if room.type == BALCONY]
