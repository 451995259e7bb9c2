"""The worker process: it answers the jobs whose folders are named on its input."""

from __future__ import annotations

import gc
import importlib
import json
import os
import queue
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from ..model import Brief, PlacedRoom, Plan, Relation, Room
from ..model.geometry import corners
from . import job_files as files
from .answering import answer
from .kinds import KINDS, SEARCH
from .processes import end_own_family

SMALL_BRIEF = Brief(
    (Room("hall", area=8), Room("office", area=16)), (Relation("hall", "office"),)
)
_SMALL_PLAN = Plan(
    (
        PlacedRoom("hall", corners((0, 0, 2.5, 4))),
        PlacedRoom("office", corners((2.5, 0, 6.5, 4))),
    )
)


def serve(lane: str) -> None:
    """Answer jobs until the input closes, as it does however the client ends."""
    folders: queue.SimpleQueue[Path] = queue.SimpleQueue()
    orders, bell = _take_pipes()
    threading.Thread(target=_listen, args=(orders, folders), daemon=True).start()
    warming = _warm_up(lane)
    while True:
        # Whatever fails here fails again in the first job, which can say so.
        with suppress(Exception):
            while folders.empty():
                next(warming)
        folder = folders.get()
        (folder / files.STARTED).touch()
        reply = answer(files.get(folder / files.JOB) or {}, folder)
        files.put(folder / files.ANSWER, json.dumps(reply))
        bell.write(b".")


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes off standard input and output; what is printed goes to the log.

    On Windows, loading a library or starting a child can hang while another thread
    waits to read standard input.
    """
    orders, bell = os.fdopen(os.dup(0), "rb", 0), os.fdopen(os.dup(1), "wb", 0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return orders, bell


def _listen(pipe: BinaryIO, folders: queue.SimpleQueue[Path]) -> None:
    try:
        for line in pipe:
            folders.put(Path(json.loads(line)))
    finally:
        end_own_family()


def _warm_up(lane: str) -> Iterator[None]:
    """Load the lane's libraries while the designer is still wiring, step by step."""
    from ..api.solving import solve

    if lane != SEARCH:
        for kind in ("read_table", "plan_picture", "geometry"):
            importlib.import_module(KINDS[kind].module)
            yield
    if lane == SEARCH:
        solve(SMALL_BRIEF, plans=1, time_limit=1)
        yield
    solve(SMALL_BRIEF, start=_SMALL_PLAN, fresh=False)
    gc.freeze()  # or a collection that looks at all the libraries stalls a slider
