"""Waiting for a worker, while the page shows progress and a Cancel button."""

import math
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar

import streamlit as st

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


class Desk(NamedTuple):
    """Where this run of a page shows progress, and what its user has said about which work."""

    slot: Any
    verdicts: dict[Hashable, str | None]
    """Why work was stopped, or None for work that has the go-ahead."""


_desk: ContextVar[Desk] = ContextVar("desk")


@contextmanager
def at(desk: Desk) -> Iterator[None]:
    """Show the progress of any heavy work here."""
    token = _desk.set(desk)
    try:
        yield
    finally:
        _desk.reset(token)


def work(doing: str, seconds: float, function: Callable[..., T], *arguments: Hashable) -> T:
    """Call, in a worker, a function that should take about so long."""
    call, desk = (function, *arguments), _desk.get(Desk(None, {}))
    if reason := desk.verdicts.get(call):
        raise Held(reason, call, "Run it again")
    if seconds > LONG and desk.slot is not None and call not in desk.verdicts:
        memory = f" or {lanes.MEMORY // 2**30} GB" if LIMITS_MEMORY else ""
        raise Held(
            f"{doing} may take about {duration(seconds)}. You can cancel at any time, and it is "
            f"stopped at {duration(MOST_SECONDS)}{memory}.",
            call,
            "Run it",
        )
    try:
        with lanes.watching(call):
            value: T = _finished(desk, call, doing, seconds).result()
    except Stopped as error:
        desk.verdicts[call] = str(error)
        raise Held(str(error), call, "Run it again") from None
    return value


def _finished(desk: Desk, call: lanes.Call, doing: str, seconds: float) -> Task:
    began, bar = time.monotonic(), None
    while True:
        task, done = lanes.progress(call, seconds)
        if done:
            break
        spent = time.monotonic() - began
        if desk.slot is not None and spent > QUIET:
            bar = bar or _bar_with_cancel(desk, call, doing)
            queued = not task.running() and not task.done()
            text = "Waiting for other people's runs" if queued else f"{doing}: {spent:.0f} s"
            bar.progress(1 - math.exp(-spent / (seconds + 3)), text)  # the estimate is only rough
        wait([task], timeout=0.25)
    if bar is not None:
        desk.slot.empty()
    return task


def _bar_with_cancel(desk: Desk, call: lanes.Call, doing: str) -> Any:
    def cancel() -> None:
        desk.verdicts[call] = f"{doing} was cancelled."
        lanes.drop(call)

    with desk.slot.container(border=True, horizontal=True, vertical_alignment="center"):
        bar = st.empty()
        st.button("Cancel", key=f"cancel-{hash(call)}", on_click=cancel)
    return bar
