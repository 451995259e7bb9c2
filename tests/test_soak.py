"""A handful of the random briefs of benchmarks/soak.py, and that it can fail."""

import math
import runpy
from dataclasses import replace
from pathlib import Path

import pytest

import roomwright as rw
from random_briefs import KINDS, random_brief

Trial = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks/soak.py"))["Trial"]


def first_seed(kind):
    return next(n for n in range(1, 500) if random_brief(n).name.split()[0] == kind)


@pytest.mark.parametrize("kind", [make.__name__ for make, _ in KINDS])
def test_a_random_brief_of_each_kind_brings_out_no_fault(kind):
    assert Trial(first_seed(kind), 0.6, overrun=math.inf).run() == []


@pytest.mark.parametrize(
    ("status", "fault"), [("solved", "failed check"), ("infeasible", "false proof")]
)
def test_a_wrong_status_is_a_fault(monkeypatch, status, fault):
    trial = Trial(1, 0.6, overrun=math.inf)
    trial.brief = rw.Brief([rw.Room("a", area=12), rw.Room("b", area=12)])
    other = [rw.Room("a", area=12), rw.Room("b", area=30 if status == "solved" else 12)]
    result = replace(rw.solve(rw.Brief(other)), status=status)
    monkeypatch.setattr(rw, "solve", lambda *given, **options: result)
    assert trial.run()[0].startswith(fault)


def test_a_storey_that_no_room_goes_to_brings_out_no_fault():
    assert Trial(1846, 3, overrun=math.inf).run() == []


def test_two_marks_at_one_place_on_a_floors_rim_bring_out_no_fault():
    assert Trial(1874, 0.6, overrun=math.inf).run() == []
