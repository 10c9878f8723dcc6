"""Hot loops written once, in plain Python over arrays, and compiled by numba when that pays.

Compiling a kernel takes seconds, far longer than running it uncompiled on a small network. So a
kernel runs as ordinary Python until a job is big, or until its small jobs have cost about as much
as compiling would. Compiled code is cached on disk and releases the interpreter lock.

A kernel that makes decisions takes a last argument `log`. Given a list, it runs uncompiled and
appends a tuple for each step. Given None, numba removes the `if log is not None` branches.
"""

import hashlib
import threading
import time
import types
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import update_wrapper
from importlib.resources import files
from typing import Any, Generic, Literal, ParamSpec, TypeAlias, TypeVar

import numpy as np

from commdet.runtime import prefetch

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])
Log: TypeAlias = list[tuple[Any, ...]] | None
Mode = Literal["compiled", "python"]

SMALL_JOB = 600_000
"""The most loop steps worth running uncompiled: about a second."""
PATIENCE = 3.0
"""Seconds that a kernel may spend uncompiled, over all its calls, before it is compiled."""

_mode: ContextVar[Mode | None] = ContextVar("mode", default=None)
_lock = threading.Lock()
_patient = threading.Event()
_new_helpers: list[Callable[..., Any]] = []


class Kernel(Generic[P, R]):
    """A function that decides at each call whether to run compiled."""

    def __init__(self, function: Callable[P, R]) -> None:
        update_wrapper(self, function)
        self._python = function
        self._dispatcher: Any = None
        self._spent = 0.0

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        """Run, assuming a few steps for each element of the longest array passed."""
        if args and isinstance(args[-1], list):  # a log
            return self._python(*args, **kwargs)
        return self.for_steps(5 * _longest(args))(*args, **kwargs)

    def for_steps(self, steps: float) -> Callable[P, R]:
        """The form to use for a job of about this many loop steps. Any thread may call it."""
        ready = self._dispatcher is not None and bool(self._dispatcher.signatures)
        overdue = self._spent > PATIENCE and not _patient.is_set()
        worthwhile = ready or overdue or steps > SMALL_JOB
        mode = _mode.get() or ("compiled" if worthwhile else "python")
        return self._compiled() if mode == "compiled" else self._timed

    def _timed(self, *args: P.args, **kwargs: P.kwargs) -> R:
        began = time.thread_time()
        result = self._python(*args, **kwargs)
        self._spent += time.thread_time() - began
        return result

    def _compiled(self) -> Callable[P, R]:
        with _lock:
            if self._dispatcher is None:
                self._dispatcher = _compile(self._python)
        compiled: Callable[P, R] = self._dispatcher
        return compiled


def kernel(function: Callable[P, R]) -> Kernel[P, R]:
    """Mark a function that drivers call, and that may be compiled."""
    return Kernel(function)


def helper(function: F) -> F:
    """Mark a function that kernels call. It is compiled with them, and otherwise left as it is.

    It must be in the kernel's own file or in `kernel_tools.py`, the two files whose changes
    renew the disk cache.
    """
    _new_helpers.append(function)
    return function


@contextmanager
def patient() -> Iterator[None]:
    """Leave small jobs uncompiled however many there are, as while another process compiles."""
    _patient.set()
    try:
        yield
    finally:
        _patient.clear()


@contextmanager
def forced(mode: Mode) -> Iterator[None]:
    """Run all kernels one way, whatever the size of the job."""
    token = _mode.set(mode)
    try:
        yield
    finally:
        _mode.reset(token)


def _compile(function: Any) -> Any:
    import numba  # a quarter of a second that small jobs never need
    from numba.extending import register_jitable

    prefetch.teach_numba()
    while _new_helpers:
        register_jitable(error_model="numpy", forceinline=True)(_new_helpers.pop())
    # numba names a cache file after the function and watches only that function's source file.
    tools = hashlib.sha256(files(__package__).joinpath("kernel_tools.py").read_bytes()).hexdigest()[
        :8
    ]
    twin = types.FunctionType(function.__code__, function.__globals__)
    twin.__qualname__ = f"{function.__qualname__}_{tools}"
    try:
        return numba.njit(twin, nogil=True, error_model="numpy", cache=True)
    except RuntimeError:  # no folder can be written, so compile for this process alone
        return numba.njit(twin, nogil=True, error_model="numpy")


def _longest(value: object) -> int:
    if isinstance(value, tuple):
        return max(map(_longest, value), default=0)
    return value.size if isinstance(value, np.ndarray) else 0
