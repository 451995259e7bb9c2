"""Random briefs through solve, check, follow and every export. Exit 1 on any fault.

A fault is a crash, an overrun, a solved plan that fails its check, or a false proof.
The briefs come from tests/random_briefs/.

    python benchmarks/soak.py --seeds 0-1999 --keep faults
"""

from __future__ import annotations

import argparse
import faulthandler
import importlib
import random
import sys
import tempfile
import threading
import time
import traceback
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import shapely

import roomwright as rw
from roomwright.formats.writing import WRITERS
from roomwright.search.clock import COMPILING

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from random_briefs import random_brief

OVERRUN = 1.0  # seconds beyond the limit
HUNG = 300.0  # seconds for one brief, compiling included
TO_THE_LIMIT = 4  # one seed in so many; the others stop at their first valid plan
FOR_A_PROOF = 0.25  # of the time limit
ALWAYS, IN_TURNS = (".3dm", ".json"), 7  # each other format takes one seed in so many
# Refusals of a sound brief, which name the keys that no method takes together.
DECLINED = "no method can take this brief"


class Trial:
    """One seed's brief, and the faults that it brings out."""

    def __init__(self, seed: int, time_limit: float, overrun: float = OVERRUN) -> None:
        self.brief = random_brief(seed)
        self.faults: list[str] = []
        self.outcome = "crashed"
        self._seed, self._limit, self._overrun = seed, time_limit, overrun

    def run(self, every_format: bool = False) -> list[str]:
        """Return the faults."""
        others = [suffix for suffix in WRITERS if suffix not in ALWAYS]
        turn = others[self._seed % IN_TURNS :: IN_TURNS]
        suffixes = [*ALWAYS, *(others if every_format else turn)]
        try:
            result = self._solved("solve", self.brief, self._limit)
            if result:
                self.outcome = f"{result.status} by {result.method}"
                self._export("solve", result, suffixes)
                if result.status == "solved":
                    self._follow(result)
                    self._ask_for_what_it_has(result)
            else:
                self.outcome = "declined"
        except Exception:
            self.faults.append(f"crash: {_last_error()}")
        return self.faults

    def _solved(
        self, step: str, brief: rw.Brief, limit: float, **options: object
    ) -> rw.Result | None:
        """Solve a brief, and hold the result to what is promised of every solve."""
        seen, threads = set(), set(threading.enumerate())
        hurried = self._seed % TO_THE_LIMIT > 0
        started, worked = time.monotonic() - COMPILING.seconds(), time.process_time()
        try:
            result = rw.solve(
                brief,
                plans=1 if hurried else 2,
                time_limit=limit,
                seed=self._seed,
                on_progress=lambda progress: seen.add(progress.result.status),
                should_stop=lambda: hurried and "solved" in seen,
                **options,
            )
        except rw.BriefError as error:
            if DECLINED in str(error):
                return None
            raise
        spent = time.monotonic() - COMPILING.seconds() - started
        spent = min(spent, time.process_time() - worked)  # not the wait for a busy core
        if spent > limit + self._overrun:
            self.faults.append(f"overrun: {step} took {spent:.1f} s of {limit:g}")
        for thread in set(threading.enumerate()) - threads:
            self.faults.append(f"overrun: {step} left the thread {thread.name}")
        for plan in result.plans:
            missed = _musts(brief, plan)
            if missed and result.status == "solved":
                self.faults.append(f"failed check: {step}: {missed[0]}")
            if not missed and result.status == "infeasible":
                self.faults.append(f"false proof: {step}: {result.conflict}")
        return result

    def _export(self, step: str, result: rw.Result, suffixes: Sequence[str]) -> None:
        first = replace(result, plans=result.plans[:1])
        with tempfile.TemporaryDirectory() as folder:
            for suffix in suffixes if result.plans else (".json",):
                path = Path(folder, f"plan{suffix}")
                try:
                    rw.write(result if suffix in ALWAYS else first, path)
                    if suffix == ".json" and rw.read_result(path) != result:
                        self.faults.append(f"crash: {step} reopens as another result")
                except Exception:
                    self.faults.append(f"crash: {step} to {suffix}: {_last_error()}")

    def _follow(self, result: rw.Result) -> None:
        rng, brief = random.Random(self._seed), self.brief
        part = "flats" if brief.flats else "rooms"
        lines = list(getattr(brief, part))
        sized = [n for n, line in enumerate(lines) if isinstance(line.area, float)]
        if sized:
            n = rng.choice(sized)
            lines[n] = replace(lines[n], area=lines[n].area * rng.uniform(0.85, 1.15))
        changed, fresh = replace(brief, **{part: lines}), rng.choice([None, False])
        followed = self._solved(
            "follow", changed, self._limit, start=result, fresh=fresh
        )
        if followed:
            self._export("follow", followed, ALWAYS)

    def _ask_for_what_it_has(self, result: rw.Result) -> None:
        """A brief that is read off a plan must never be called infeasible."""
        plan = result.plans[0]
        tighter = _read_off(random.Random(self._seed), result.brief, plan)
        if not _musts(tighter, plan):
            again = self._solved("tighter", tighter, FOR_A_PROOF * self._limit)
            if again and again.status == "infeasible":
                self.faults.append(f"false proof: tighter: {again.conflict}")


def _read_off(rng: random.Random, brief: rw.Brief, plan: rw.Plan) -> rw.Brief:
    """Return a brief with the areas, daylight and doors of a plan as musts."""
    placed = {room.id: room for room in plan.rooms}
    lit = {window.room for window in plan.windows}

    def tight(room: rw.Room) -> rw.Room:
        if room.id not in placed:
            return room
        own = placed[room.id]
        area = own.net_area if brief.areas == "net" else own.area
        pin = shapely.Polygon(own.polygon, own.holes).representative_point()
        keys = {"area": (area, area), "daylight": room.id in lit or room.daylight}
        keys |= {"at": (pin.x, pin.y)} if brief.envelope else {}
        return replace(room, **{k: v for k, v in keys.items() if rng.random() < 0.5})

    listed = {name for room in brief.rooms for name in room.copy_ids}
    pairs = dict.fromkeys(d.rooms for d in plan.doors if listed >= set(d.rooms))
    related = {frozenset((relation.a, relation.b)) for relation in brief.relations}
    added = [rw.Relation(*pair) for pair in pairs if frozenset(pair) not in related]
    rooms = list(map(tight, brief.rooms))
    return replace(brief, rooms=rooms, relations=[*brief.relations, *added])


def _musts(brief: rw.Brief, plan: rw.Plan) -> list[rw.Unmet]:
    return [unmet for unmet in rw.check(brief, plan) if unmet.must]


def _last_error() -> str:
    _, error, trace = sys.exc_info()
    frames = [f for f in traceback.extract_tb(trace) if "site-packages" not in f[0]]
    places = (f"{'/'.join(Path(f[0]).parts[-2:])}:{f[1]}" for f in frames[-3:])
    return f"{error!r} at {', '.join(places)}"


def _seeds(text: str) -> Iterator[int]:
    for part in text.split(","):
        first, _, last = part.partition("-")
        yield from range(int(first), int(last or first) + 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", default="0-49", help="such as 0-1999 or 7,12")
    parser.add_argument("--time-limit", type=float, default=0.6, help="of each solve")
    parser.add_argument("--every-format", action="store_true", help="for each brief")
    parser.add_argument("--keep", type=Path, help="a folder for the briefs with faults")
    parser.add_argument("--hung", type=float, default=HUNG, help="seconds to give up")
    parser.add_argument("--verbose", action="store_true", help="a line for each brief")
    options = parser.parse_args()
    for library in ("scipy.optimize", "scipy.sparse.csgraph", "networkx"):
        importlib.import_module(library)
    faulthandler.enable()
    outcomes: Counter[str] = Counter()
    started, faulty = time.monotonic(), 0
    for seed in _seeds(options.seeds):
        faulthandler.dump_traceback_later(options.hung, exit=True)
        worked = time.process_time()
        for _ in range(2):  # an overrun counts if it comes again
            trial = Trial(seed, options.time_limit)
            faults = trial.run(options.every_format)
            if not faults or not all(" took " in fault for fault in faults):
                break
        if options.verbose:
            spent = time.process_time() - worked
            print(f"{trial.brief.name}, {trial.outcome}, {spent:.1f} s", flush=True)
        for fault in faults:
            print(f"{trial.brief.name}, {trial.outcome}: {fault}", flush=True)
        if trial.faults and options.keep:
            rw.write(trial.brief, options.keep / f"{seed}.json")
        outcomes[trial.outcome] += 1
        faulty += bool(trial.faults)
    count = sum(outcomes.values())
    for outcome, times in sorted(outcomes.items()):
        print(f"{times:5} {outcome}")
    each = (time.monotonic() - started) / count
    print(f"{faulty} of {count} briefs had faults; {each:.1f} s a brief.")
    sys.exit(bool(faulty))


if __name__ == "__main__":
    main()
