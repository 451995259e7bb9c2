"""Every example goes into every format."""

import importlib.util
from dataclasses import replace
from pathlib import Path

import pytest

import roomwright as rw
from roomwright.formats.writing import LIBRARIES, WRITERS

EXAMPLES = Path(__file__).parents[2] / "examples"
SOURCES = [[path.name] for path in sorted(EXAMPLES.glob("*.json"))] + [
    ["spreadsheets/house-rooms.csv", "spreadsheets/house-matrix.csv"],
    ["spreadsheets/house-grid.csv"],
    ["spreadsheets/surgery.csv"],
]


def first_plan(brief):
    found = []
    result = rw.solve(
        brief,
        plans=1,
        time_limit=120,
        on_progress=lambda progress: found.extend(progress.result.plans),
        should_stop=lambda: bool(found),
    )
    assert result.plans
    return result


@pytest.mark.parametrize("files", SOURCES, ids=" ".join)
def test_an_example_is_written_in_every_format(files, tmp_path):
    brief = rw.read_brief(*(EXAMPLES / file for file in files))
    # Further storeys of a floor of flats would only repeat the second.
    repeats = brief.flats and not brief.levels
    result = first_plan(replace(brief, storeys=2) if repeats else brief)
    for suffix in WRITERS:
        if importlib.util.find_spec(LIBRARIES.get(suffix, "roomwright")):
            rw.write(result, tmp_path / f"plan{suffix}")
            assert (tmp_path / f"plan{suffix}").stat().st_size > 300, suffix
