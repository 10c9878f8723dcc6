"""Hot loops written once, in plain Python over arrays, and compiled by numba when that pays.

Compiling a kernel takes seconds, and loading the first one from the disk cache about half a
second: both far longer than an uncompiled run on a small network. So a kernel is

- loaded, if it is cached, once a job or all the jobs so far cost about as much as loading;
- compiled for a big job, or once jobs on sizeable networks have cost about as much as compiling;
- and otherwise run as ordinary Python. Small jobs on small networks never start the compiler.

A kernel that makes decisions takes a last argument `log`. Given a list, it runs uncompiled and
appends a tuple for each step. Given None, numba removes the `if log is not None` branches.
"""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, partial, update_wrapper
from typing import Any, Generic, Literal, ParamSpec, TypeAlias, TypeVar

import numpy as np

from commdet.runtime import disk_cache, machine_code

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])
Log: TypeAlias = list[tuple[Any, ...]] | None
Mode = Literal["compiled", "python"]

LOAD_STEPS, LOAD_SECONDS = 50_000, 0.5
"""Loading pays for a job of more loop steps, or after more seconds spent uncompiled."""
COMPILE_STEPS, COMPILE_SECONDS = 600_000, 3.0
"""The same for compiling, where seconds spent on small networks do not count."""
SMALL_NETWORK = 20_000
"""The longest array that a small network has."""
ADVICE_SECONDS = 15.0
"""After this long uncompiled, the user is told how to fill the cache."""
LOOK_AGAIN = 1.0
"""Seconds between looks for a kernel that is not cached. Another process may be compiling it."""


@dataclass
class _History:
    """This process's seconds in uncompiled kernels, and whether it has paid to start numba."""

    seconds: float = 0.0
    sizeable_seconds: float = 0.0
    started: bool = False


_history = _History()
_mode: ContextVar[Mode | None] = ContextVar("mode", default=None)


class Kernel(Generic[P, R]):
    """A function that decides at each call whether to run compiled."""

    def __init__(self, function: Callable[P, R]) -> None:
        update_wrapper(self, function)
        self._python = function
        self._dispatcher: Any = None
        self._next_look = 0.0

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        """Run, assuming a few steps for each element of the longest array passed."""
        if args and isinstance(args[-1], list):  # a log
            return self._python(*args, **kwargs)
        return self.for_steps(5 * _longest(args))(*args, **kwargs)

    def for_steps(self, steps: float) -> Callable[P, R]:
        """The form to use for a job of about this many loop steps. Any thread may call it."""
        if _mode.get() == "python":
            return self._python
        if _mode.get() == "compiled" or steps > COMPILE_STEPS:
            return self._compiled()
        return partial(self._small_job, steps)

    def _small_job(self, steps: float, /, *args: P.args, **kwargs: P.kwargs) -> R:
        sizeable = _longest(args) > SMALL_NETWORK
        if sizeable and _history.sizeable_seconds > COMPILE_SECONDS:
            return self._compiled()(*args, **kwargs)
        pays = _history.started or steps > LOAD_STEPS or _history.seconds > LOAD_SECONDS
        if pays and time.monotonic() >= self._next_look:
            if self._dispatcher is not None or disk_cache.may_hold(self._python, self._name):
                with machine_code.unless_it_needs_compiling():
                    return self._compiled()(*args, **kwargs)
            self._next_look = time.monotonic() + LOOK_AGAIN

        began = time.thread_time()
        result = self._python(*args, **kwargs)
        _count(time.thread_time() - began, sizeable)
        return result

    @cached_property
    def _name(self) -> str:
        return disk_cache.name_for(self._python)

    def _compiled(self) -> Callable[P, R]:
        if self._dispatcher is None:
            self._dispatcher = machine_code.dispatcher(self._python, self._name)
            _history.started = True
        compiled: Callable[P, R] = self._dispatcher
        return compiled


def kernel(function: Callable[P, R]) -> Kernel[P, R]:
    """Mark a function that drivers call, and that may be compiled."""
    return Kernel(function)


def helper(function: F) -> F:
    """Mark a function that kernels call. It is compiled with them, and otherwise left as it is."""
    machine_code.new_helpers.append(function)
    return function


@contextmanager
def forced(mode: Mode) -> Iterator[None]:
    """Run all kernels one way, whatever the size of the job."""
    token = _mode.set(mode)
    try:
        yield
    finally:
        _mode.reset(token)


def _count(seconds: float, sizeable: bool) -> None:
    if _history.seconds <= ADVICE_SECONDS < _history.seconds + seconds:
        logging.getLogger("commdet").warning(
            "commdet: so many runs would be far quicker compiled. To compile, once and for all: "
            "%s -m commdet.experiments.warmup",
            sys.executable,
        )
    _history.seconds += seconds
    if sizeable:
        _history.sizeable_seconds += seconds


def _longest(value: object) -> int:
    if isinstance(value, tuple):
        return max(map(_longest, value), default=0)
    return value.size if isinstance(value, np.ndarray) else 0
