"""Heavy work, done in a worker process while the page shows progress and a Cancel button.

igraph holds the interpreter lock, so in the server's own process one user's run would stall all
the others, and nothing could stop it.
"""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from commdet.algorithms.declaration import MOST_SECONDS
from commdet.app.jobs.batch import MEMORY
from commdet.core.errors import InputError
from commdet.core.phrases import duration
from commdet.runtime.workers import Stopped, Task, WorkerPool

T = TypeVar("T")
LIGHT = 0.25
"""Work expected to take fewer seconds than this is done in the server itself."""
LONG = 30
"""Work expected to take more seconds than this waits for the user's go-ahead."""
GRACE = 3
"""A run that nobody waits for is stopped after this many seconds."""
POOL = WorkerPool(4, memory=MEMORY, niceness=2)


class Held(InputError):
    """Work that will not go on unless the user asks for it."""

    def __init__(self, message: str, key: Hashable, button: str) -> None:
        super().__init__(message)
        self.key, self.button = key, button


class Desk(NamedTuple):
    """Where this run of a page shows progress, and what its user has said about which work."""

    slot: Any
    verdicts: dict[Hashable, str | None]
    """Why work was stopped, or None for work that has the go-ahead."""


_desk: ContextVar[Desk] = ContextVar("desk")
_tasks: dict[Hashable, Task] = {}
_watchers: Counter[Hashable] = Counter()
_lock = threading.RLock()


@contextmanager
def at(desk: Desk) -> Iterator[None]:
    """Show the progress of any heavy work here."""
    token = _desk.set(desk)
    try:
        yield
    finally:
        _desk.reset(token)


def work(doing: str, seconds: float, function: Callable[..., T], *arguments: Hashable) -> T:
    """Call a function that should take about so long. Users who ask the same share a run."""
    desk, key = _desk.get(None), (function, *arguments)
    if seconds < LIGHT or desk is None:
        return function(*arguments)
    if reason := desk.verdicts.get(key):
        raise Held(reason, key, "Run it again")
    if seconds > LONG and key not in desk.verdicts:
        raise Held(
            f"{doing} may take about {duration(seconds)}. You can cancel at any time, and it is "
            f"stopped at {duration(MOST_SECONDS)} or {MEMORY // 2**30} GB.",
            key,
            "Run it",
        )
    with _watching(key) as task:
        _show_progress(desk, key, task, doing, seconds)
        try:
            value: T = task.result()
        except Stopped as error:
            desk.verdicts[key] = str(error)
            raise Held(str(error), key, "Run it again") from None
    return value


@contextmanager
def _watching(key: tuple[Any, ...]) -> Iterator[Task]:
    with _lock:
        if key not in _tasks:
            _tasks[key] = POOL.submit_within(MOST_SECONDS, *key)
        task = _tasks[key]
        _watchers[key] += 1
    try:
        yield task
    finally:
        # Any click interrupts the page, which may be back for the same run in a moment.
        with _lock:
            _watchers[key] -= 1
        timer = threading.Timer(0 if task.done() else GRACE, _drop, [key])
        timer.daemon = True
        timer.start()


def _drop(key: Hashable) -> None:
    with _lock:
        if _watchers[key] <= 0:
            del _watchers[key]
            if task := _tasks.pop(key, None):
                task.stop()


def _show_progress(desk: Desk, key: Hashable, task: Task, doing: str, seconds: float) -> None:
    if wait([task], timeout=0.6).done:
        return

    def cancel() -> None:
        desk.verdicts[key] = f"{doing} was cancelled."
        _drop(key)

    with desk.slot.container(border=True, horizontal=True, vertical_alignment="center"):
        bar = st.empty()
        st.button("Cancel", key=f"cancel-{hash(key)}", on_click=cancel)
    while not task.done():
        spent = 0 if task.began is None else time.monotonic() - task.began
        text = (
            "Waiting for other people's runs" if task.began is None else f"{doing}: {spent:.0f} s"
        )
        bar.progress(1 - math.exp(-spent / (seconds + 3)), text)  # the estimate is only rough
        wait([task], timeout=0.25)
    desk.slot.empty()
