"""Where the pages' work is done: always in a worker process, which can be stopped.

A library can hang on a small network, holding the interpreter lock, so no estimate is trusted.
Work that should be quick has a lane of its own, and one that overstays there starts again in the
slow lane. No Streamlit here.
"""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from commdet.algorithms.declaration import MOST_SECONDS
from commdet.runtime.workers import OutOfTime, Task, WorkerPool

Call = tuple[Any, ...]
"""A function and its arguments. Users who make the same call share a run."""
MEMORY = 4 * 2**30
QUICK, SLOW = WorkerPool(2, MEMORY), WorkerPool(4, MEMORY, niceness=2)
LIGHT = 0.25
"""Work expected to take fewer seconds than this starts in the quick lane."""
OVERSTAY = 4
GRACE = 3
"""A run that nobody waits for is stopped after this many seconds."""

_tasks: dict[Call, Task] = {}
_watchers: Counter[Call] = Counter()
_lock = threading.RLock()


def progress(call: Call, seconds: float) -> tuple[Task, bool]:
    """The task for a call that should take about so long, and whether its outcome is final."""
    with _lock:
        if call not in _tasks:
            pool, limit = (QUICK, OVERSTAY) if seconds < LIGHT else (SLOW, MOST_SECONDS)
            _tasks[call] = pool.submit_within(limit, *call)
        task = _tasks[call]
        done = task.done()
        if done and task.seconds == OVERSTAY and isinstance(task.exception(), OutOfTime):
            task, done = SLOW.submit_within(MOST_SECONDS, *call), False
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
