"""Waiting for a worker, for a user who may be asked first and may cancel."""

import math
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from commdet.algorithms.declaration import MOST_SECONDS
from commdet.core.errors import InputError
from commdet.core.phrases import duration
from commdet.runtime.workers import LIMITS_MEMORY, Stopped, Task
from commdet.workspace.jobs import lanes

T = TypeVar("T")
LONG = 30
"""Work expected to take more seconds than this waits for the user's go-ahead."""
QUIET = 0.6
"""Seconds before the progress bar appears."""


class Held(InputError):
    """Work that will not go on unless the user asks for it."""

    def __init__(self, message: str, key: Hashable, button: str) -> None:
        super().__init__(message)
        self.key, self.button = key, button


class Waiter:
    """Who waits for work, and what they have said about it. This one shows and asks nothing."""

    can_ask = False

    def __init__(self, verdicts: dict[Hashable, str | None] | None = None) -> None:
        self.verdicts = {} if verdicts is None else verdicts
        """Why work was stopped, or None for work that has the go-ahead."""

    def show(self, call: lanes.Call, doing: str, share: float, text: str) -> None:
        """Called while work goes on."""

    def hide(self) -> None:
        """Called when it has ended."""


_waiter: ContextVar[Waiter] = ContextVar("waiter")


@contextmanager
def by(waiter: Waiter) -> Iterator[None]:
    """Have any work in this block waited for by someone."""
    token = _waiter.set(waiter)
    try:
        yield
    finally:
        _waiter.reset(token)


def work(doing: str, seconds: float, function: Callable[..., T], *arguments: Hashable) -> T:
    """Call, in a worker, a function that should take about so long."""
    call, waiter = (function, *arguments), _waiter.get(Waiter())
    if reason := waiter.verdicts.get(call):
        raise Held(reason, call, "Run it again")
    if seconds > LONG and waiter.can_ask and call not in waiter.verdicts:
        memory = f" or {lanes.MEMORY // 2**30} GB" if LIMITS_MEMORY else ""
        raise Held(
            f"{doing} may take about {duration(seconds)}. You can cancel at any time, and it is "
            f"stopped at {duration(MOST_SECONDS)}{memory}.",
            call,
            "Run it",
        )
    try:
        with lanes.watching(call):
            value: T = _finished(waiter, call, doing, seconds).result()
    except Stopped as error:
        waiter.verdicts[call] = str(error)
        raise Held(str(error), call, "Run it again") from None
    return value


def _finished(waiter: Waiter, call: lanes.Call, doing: str, seconds: float) -> Task:
    began = time.monotonic()
    while True:
        task, done = lanes.progress(call, seconds)
        if done:
            break
        if (spent := time.monotonic() - began) > QUIET:
            queued = not task.running() and not task.done()
            text = "Waiting for other people's runs" if queued else f"{doing}: {spent:.0f} s"
            share = 1 - math.exp(-spent / (seconds + 3))  # the estimate is only rough
            waiter.show(call, doing, share, text)
        wait([task], timeout=0.25)
    waiter.hide()
    return task
