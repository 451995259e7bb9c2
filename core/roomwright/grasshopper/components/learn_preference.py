"""Learn Preference: rate all plans from a few that are kept or rejected."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...model import BriefError, Result
from ...model.brief import counted
from ..canvas import Canvas, Waiting
from ..panel_text import result_text
from ..wires import shown
from ._shared import answer, plan_on

_UNDECIDED = 0.5


def run(
    canvas: Canvas,
    result: object,
    keep: Iterable[object] | None,
    reject: Iterable[object] | None,
) -> tuple[object, ...]:
    """Return a number for each plan, the plans in that order, and their indices."""
    try:
        return _rated(canvas, result, keep, reject)
    except Waiting:
        return [], None, []  # a null would reach a list of numbers as 0


def _rated(
    canvas: Canvas,
    result: object,
    keep: Iterable[object] | None,
    reject: Iterable[object] | None,
) -> tuple[object, ...]:
    source = plan_on(canvas, result, "result")
    kept = _marks(canvas, "keep", keep, source)
    rejected = _marks(canvas, "reject", reject, source)
    if not kept and not rejected:
        canvas.remark("No plan is marked yet, so all are rated alike.")
        count = len(source.plans)
        return [_UNDECIDED] * count, source, list(range(count))
    ranking = answer(canvas.jobs.ask("rank", source, keep=kept, reject=rejected))
    canvas.say(f"{len(kept)} kept, {len(rejected)} rejected")
    ranked = shown(ranking.result, result_text(ranking.result))
    return list(ranking.values["preference"]), ranked, list(ranking.order)


def _marks(
    canvas: Canvas, port: str, values: Iterable[object] | None, result: Result
) -> list[int]:
    """Return the indices of the plans on an input, given as numbers or as plans."""
    indices = set()
    for value in canvas.whole_list(port, values):
        if isinstance(value, Result):
            plan = plan_on(canvas, value, port).plans[0]
            if plan not in result.plans:
                raise BriefError(
                    f'"{port}" has a plan of another result. Pick it from this one.'
                )
            indices.add(result.plans.index(plan))
            continue
        for text in re.findall(r"[^\s,;]+", str(value)):
            if not re.fullmatch(r"\d{1,9}(\.0)?", text):
                raise BriefError(
                    f'{port}: "{text[:40]}" is no index. Give whole numbers from 0, or '
                    "plans from Pick Plan."
                )
            indices.add(int(float(text)))
    if indices and max(indices) >= len(result.plans):
        # No error: a running search may yet find that many.
        canvas.warn(
            f'"{port}" names index {max(indices)}, but the result has '
            f"{counted(len(result.plans), 'plan')}, counted from 0."
        )
        raise Waiting
    return sorted(indices)
