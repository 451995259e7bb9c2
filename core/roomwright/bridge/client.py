"""Hand jobs to warm workers."""

from __future__ import annotations

import atexit
import os
import threading
from collections import deque
from collections.abc import Callable

from ..model import BriefError
from .attendant import Attendant
from .host import Interpreter, interpreter
from .job import Job, WorkerError
from .kinds import KINDS, QUICK, SEARCH

# One quick worker keeps writes to a file in the order in which they were asked for.
_MOST_WORKERS = {QUICK: 1, SEARCH: min(4, max(2, (os.cpu_count() or 2) // 2))}


class Lane:
    """A queue of jobs, and as many workers as it needs and is allowed."""

    def __init__(self, name: str, runs_on: Interpreter) -> None:
        self._name, self._interpreter = name, runs_on
        self._waiting: deque[Job] = deque()
        self._at_work: dict[Attendant, Job | None] = {}
        self._threads: list[threading.Thread] = []
        self._changed = threading.Condition()
        self._closed = False
        self._add_worker()

    def add(self, job: Job) -> None:
        """Queue a job."""
        with self._changed:
            self._waiting.append(job)
            # A worker whose job is stopping is free sooner than a new one is warm.
            jobs = [*self._waiting, *self._at_work.values()]
            wanted = sum(1 for job in jobs if job and not job.stopping)
            if len(self._at_work) < min(wanted, _MOST_WORKERS[self._name]):
                self._add_worker()
            self._changed.notify()

    def close(self) -> None:
        """Stop all jobs and wait for the workers to end."""
        with self._changed:
            self._closed = True
            for job in filter(None, [*self._waiting, *self._at_work.values()]):
                job.stop()
            self._changed.notify_all()
        for thread in self._threads:
            thread.join(timeout=5)

    def _add_worker(self) -> None:
        attendant = Attendant(self._interpreter, self._name)
        self._at_work[attendant] = None
        thread = threading.Thread(target=self._attend, args=(attendant,), daemon=True)
        self._threads.append(thread)
        thread.start()

    def _attend(self, attendant: Attendant) -> None:
        attendant.warm()
        while job := self._next(attendant):
            value, error = _outcome(attendant, job)
            self._at_work[attendant] = None  # before anyone can react with a new job
            job.finish(value, error)
            if not self._closed:
                attendant.warm()
        attendant.end()

    def _next(self, attendant: Attendant) -> Job | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            self._at_work[attendant] = (
                self._waiting.popleft() if self._waiting else None
            )
            return self._at_work[attendant]


def _outcome(
    attendant: Attendant, job: Job
) -> tuple[object, BriefError | WorkerError | None]:
    try:
        return None if job.stopping else attendant.outcome(job), None
    except (BriefError, WorkerError) as error:
        return None, error
    except Exception as error:  # a full disk, say; the job must end all the same
        attendant.end()
        return None, WorkerError(
            f"The solver's files could not be exchanged ({error}). "
            "Check that the disk has room, and try again."
        )


_lanes: dict[str, Lane] = {}
_lock = threading.Lock()


def lane(name: str) -> Lane:
    """Return a lane. Its first worker starts to warm up when it is first asked for."""
    with _lock:
        if name not in _lanes:
            _lanes[name] = Lane(name, interpreter())
        return _lanes[name]


def submit(kind: str, text: str, on_done: Callable[[], object] | None = None) -> Job:
    """Start the job that `job_text` wrote. `on_done` is called on another thread."""
    job = Job(text, on_done)
    lane(KINDS[kind].lane).add(job)
    return job


@atexit.register
def shut_down() -> None:
    """End all workers. Later jobs start new ones."""
    with _lock:
        while _lanes:
            _lanes.popitem()[1].close()
