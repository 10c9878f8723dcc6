"""Where the pages' work is done: always in a worker process, which can be stopped.

A library can hang on a small network, holding the interpreter lock, so no estimate is trusted.
Work that should be quick has a lane of its own, and one that overstays there starts again in the
slow lane. A user's code has a second set of lanes, so however many runs of it spin, they hold up
none of ours.
"""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from importlib import import_module
from typing import Any, NamedTuple

from commdet.algorithms.declaration import MOST_SECONDS, Algorithm
from commdet.experiments.runs import Entrant
from commdet.runtime.workers import OutOfTime, Task, WorkerPool

Call = tuple[Any, ...]
"""A function and its arguments. Users who make the same call share a run."""
MEMORY = 4 * 2**30
LIGHT = 0.25
"""Work expected to take fewer seconds than this starts in the quick lane."""
OVERSTAY = 4
GRACE = 3
"""A run that nobody waits for is stopped after this many seconds."""


class Lanes(NamedTuple):
    """Each yields the processor to the one before it. No worker starts until it is needed."""

    quick: WorkerPool
    slow: WorkerPool
    batches: WorkerPool


OURS, USERS = (
    Lanes(
        WorkerPool(2, MEMORY, nice),
        WorkerPool(4, MEMORY, nice + 2),
        WorkerPool(None, MEMORY, nice + 5),
    )
    for nice in (0, 6)
)
_tasks: dict[Call, Task] = {}
_watchers: Counter[Call] = Counter()
_lock = threading.RLock()


@cache
def start_early() -> Task:
    """Have a quick worker get ready for the first picture, once."""
    return OURS.quick.submit(_import_what_draws)


def _import_what_draws() -> None:
    import_module("commdet.views.explore")
    import_module("commdet.views.layout")


def for_call(call: object) -> Lanes:
    """The lanes for a call, or a `partial`, by whose code it runs."""
    return USERS if _has_own_code(call) else OURS


def _has_own_code(value: object) -> bool:
    if isinstance(value, partial):
        return _has_own_code(value.args)
    if isinstance(value, Entrant):
        return _has_own_code(value.algorithm)
    if isinstance(value, tuple):
        return any(map(_has_own_code, value))
    return isinstance(value, Algorithm) and value.own


def progress(call: Call, seconds: float) -> tuple[Task, bool]:
    """The task for a call that should take about so long, and whether its outcome is final."""
    with _lock:
        if call not in _tasks:
            quick, slow, _ = for_call(call)
            pool, limit = (quick, OVERSTAY) if seconds < LIGHT else (slow, MOST_SECONDS)
            _tasks[call] = pool.submit_within(limit, *call)
        task = _tasks[call]
        done = task.done()
        if done and task.seconds == OVERSTAY and isinstance(task.exception(), OutOfTime):
            task, done = for_call(call).slow.submit_within(MOST_SECONDS, *call), False
            _tasks[call] = task
        return task, done


@contextmanager
def watching(call: Call) -> Iterator[None]:
    """Keep a call's run going."""
    with _lock:
        _watchers[call] += 1
    try:
        yield
    finally:
        with _lock:
            _watchers[call] -= 1
            if call in _tasks and not _tasks[call].done():
                # Any click interrupts the page, which may be back for the same run in a moment.
                timer = threading.Timer(GRACE, drop, [call])
                timer.daemon = True
                timer.start()
            else:
                drop(call)


def drop(call: Call) -> None:
    """Stop and forget a run, unless somebody is waiting for it."""
    with _lock:
        if _watchers[call] <= 0:
            del _watchers[call]
            if task := _tasks.pop(call, None):
                task.stop()
