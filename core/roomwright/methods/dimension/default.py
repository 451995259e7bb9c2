"""The default method: keep what is drawn in line, part it if need be, or say why."""

from __future__ import annotations

from collections.abc import Iterator

from ...conflicts import quick_clash
from ...conflicts.demands import Clash
from ...conflicts.words import conflict_of
from ...model import Conflict, Plan
from ...model.axes import SAME_WALL
from ...model.lists import listed
from ...model.programme import ANY, Link
from ...model.units import area_text
from ...requirements import spacing_of
from ...search.job import Job
from .certain import usable_sides
from .fitting import Fitter, Sizing
from .grid import Node
from .lines import Tie, all_ties
from .nearest import nearest
from .proof import lost_clash, size_clash

_WORTH_IT = 0.8  # of the miss of the area targets is left, at most, if walls step aside
_MOST_TRIES = 24  # at turning, and again at mending, the points where four rooms meet
_WORTH_MENDING = 1.05  # times the miss of the targets, for a wall back in line
_OFF_TARGET = 0.002  # a share that is worth a note
_HANDING_IN = 0.15  # of the time left, so that a proof arrives, minimal or not


def dimension(job: Job, fitter: Fitter) -> Iterator[Plan | Conflict]:
    """Yield the plan of an arrangement, or the nearest plan and what clashes."""
    job.doing = "Sizing the rooms"
    ties = all_ties(fitter.grid, fitter.site)
    fit = fitter.fit(ties)
    if ties and not _good(fit):
        parted = _parted(fitter, ties, fit)
        fit = fit if fit.holds and parted.off > _WORTH_IT * fit.off else parted
    if not fit.holds:
        yield from _failure(job, fitter, fit)
        return
    fit = _with_wishes(fitter, fit)
    if not fit.lost:
        _tell(job, fitter, fit, ties)
    yield fitter.plan(fit)
    if not job.shortlist.solved:
        yield from _verdict(job, lost_clash(fitter, fit.lost))


def _good(fit: Sizing) -> bool:
    return fit.holds and not fit.off


def _rank(fit: Sizing) -> tuple[bool, float, float]:
    return not fit.at, sum(fit.missed.values()), round(fit.off, 3)


def _step(fit: Sizing, node: Node, axis: int) -> float:
    """Return how far a wall is out of line where four rooms were drawn to meet."""
    places = [fit.at[line] for line in fit.lines.meeting(node, axis)]
    return max(places) - min(places)


def _parted(fitter: Fitter, ties: frozenset[Tie], best: Sizing) -> Sizing:
    """Let one wall step aside at each crossing, then bring back in line what can be."""
    loose, nodes = fitter.fit(()), list(fitter.grid.crossings)
    if not loose.holds or (best.holds and loose.off > _WORTH_IT * best.off):
        return best
    straightest = frozenset(
        (node, min((1, 0), key=lambda axis: _step(loose, node, axis))) for node in nodes
    )
    rows, columns = (frozenset((node, axis) for node in nodes) for axis in (1, 0))
    starts = dict.fromkeys((straightest, rows, columns))
    fits = (fitter.fit(start) for start in starts if not fitter.give_up())
    fit = min(fits, key=_rank, default=best)
    nodes.sort(key=lambda node: -min(_step(loose, node, axis) for axis in (0, 1)))
    for node in nodes[:_MOST_TRIES]:
        if _good(fit) or fitter.give_up():
            break
        fit = min(
            fit, fitter.fit({*fit.lines.ties} ^ {(node, 0), (node, 1)}), key=_rank
        )
    if not fit.holds:
        return best
    steps = {
        t: _step(fit, t[0], t[1]) if t[0] else 0.0 for t in ties - {*fit.lines.ties}
    }
    for tie in sorted(steps, key=lambda tie: (steps[tie], str(tie)))[:_MOST_TRIES]:
        if fitter.give_up():
            break
        mended = fitter.fit({*fit.lines.ties, tie})
        if mended.holds and mended.off <= fit.off * _WORTH_MENDING:
            fit = mended
    return fit


def _with_wishes(fitter: Fitter, fit: Sizing) -> Sizing:
    """Meet the wishes that sizes can meet, the weightiest first."""
    programme, between = fitter.programme, fitter.grid.between
    wishes = [
        link
        for link in sorted(programme.links, key=lambda link: -(link.weight or 0))
        if not link.must
        and (
            spacing_of(link).gap != ANY
            or (link.touching and fit.lines.steps(link))
            or (
                spacing_of(link).contact > programme.door_width
                and frozenset((link.a, link.b)) in between
            )
        )
    ]
    met: list[Link] = []
    for more in [wishes, *([wish] for wish in wishes)]:
        if len(met) == len(wishes) or fitter.give_up():
            break
        ties = {*fit.lines.ties}
        steps = (fit.lines.steps(link) for link in more if link.touching)
        nodes = [step[0] for step in steps if step]
        for axis in (0, 1) if nodes else (0,):
            stepped = ties - {(n, axis) for n in nodes} | {(n, 1 - axis) for n in nodes}
            if (tried := fitter.fit(stepped, met + more)).holds:
                fit, met = tried, met + more
                break
    return fit


def _verdict(job: Job, found: tuple[Clash, bool] | None) -> Iterator[Conflict]:
    """Yield a clash that is proved; of any other, leave a word for the designer."""
    unmet = [u.reason for plan in job.shortlist.plans[:1] for u in plan.unmet[:1]]
    reasons = [conflict_of(job.programme, found[0]).message] if found else unmet
    none = "No sizes were found that meet every must with the walls as they are drawn."
    job.suspicion = " ".join([none, *reasons])
    if found and found[1]:
        yield conflict_of(job.programme, found[0])


def _failure(job: Job, fitter: Fitter, fit: Sizing) -> Iterator[Plan | Conflict]:
    job.doing = "Finding the sizes that clash"
    near = nearest(fitter, fit.lines)
    if near.at:
        yield fitter.plan(near)
    reserve = _HANDING_IN * job.seconds_left
    found = size_clash(fitter, lambda: job.seconds_left <= reserve)
    found = found or lost_clash(fitter, near.lost)
    if not (found and found[1]) and (
        clash := quick_clash(job.programme, fitter.give_up)
    ):
        found = clash, True
    yield from _verdict(job, found)


def _tell(job: Job, fitter: Fitter, fit: Sizing, ties: frozenset[Tie]) -> None:
    programme, units = job.programme, job.programme.units
    parted = [
        f"{rooms[2]} with {rooms[1]}"
        for node, rooms in fitter.grid.crossings.items()
        if max(_step(fit, node, axis) for axis in (0, 1)) > SAME_WALL
    ]
    if parted:
        job.note(
            "To meet the brief, a wall steps aside where four rooms were drawn to "
            f"meet: at the corner of {listed(parted)}."
        )
    if fitter.smallest:
        area = area_text(sum(fit.lines.area(n, fit.at) for n in programme.by_id), units)
        if fit.least and ties <= {*fit.lines.ties}:
            held = (
                ", with four rooms at a point where they are drawn so" if ties else ""
            )
            job.note(f"{area} is the least overall area for this arrangement{held}.")
        else:
            job.note(f"{area} is the least overall area found; it is not proved least.")
        if bare := [space.id for space in programme.spaces if any(usable_sides(space))]:
            job.note(
                "Rooms with no least width or depth got the usual one for their type: "
                f"{listed(bare)}."
            )
    elif fit.off:
        aims = fitter.targets
        off = {n: abs(fit.lines.area(n, fit.at) / aims[n] - 1) for n in aims}
        if missed := [n for n in off if off[n] > _OFF_TARGET]:
            job.note(
                "The arrangement and the other sizes keep some areas off their "
                f"targets, by up to {max(off.values()):.1%}: {listed(missed)}."
            )
