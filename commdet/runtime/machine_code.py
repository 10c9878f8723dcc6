"""Handing kernels to numba, which loads them from its disk cache or else compiles them.

numba is imported only here and in `prefetch`, and only when called for.
"""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from types import FunctionType
from typing import Any

from commdet.runtime import prefetch

NOTICE = "commdet: compiling for speed. This takes some seconds, and is kept for later runs."
NOTICE_LASTS = 30
"""Seconds for which one notice covers further kernels."""

new_helpers: list[Callable[..., Any]] = []
_dispatchers: dict[Callable[..., Any], Any] = {}
_lock = threading.Lock()
_may_compile = ContextVar("may_compile", default=True)


class _NotCachedError(Exception):
    """Stops numba as it turns from the cache to the compiler."""


def dispatcher(function: Any, name: str) -> Any:
    """The function as machine code, cached under this name, that releases the interpreter lock."""
    import numba
    from numba.extending import register_jitable

    with _lock:
        prefetch.teach_numba()
        _watch_the_compiler()
        while new_helpers:
            register_jitable(error_model="numpy", forceinline=True)(new_helpers.pop())
        twin = FunctionType(function.__code__, function.__globals__)
        twin.__qualname__ = name
        try:
            made = numba.njit(twin, nogil=True, error_model="numpy", cache=True)
        except RuntimeError:  # no folder can be written, so compile for this process alone
            made = numba.njit(twin, nogil=True, error_model="numpy")
        return _dispatchers.setdefault(function, made)


@contextmanager
def unless_it_needs_compiling() -> Iterator[None]:
    """Leave the block, before a kernel has run, if that kernel is neither loaded nor cached."""
    token = _may_compile.set(False)
    try:
        with suppress(_NotCachedError):
            yield
    finally:
        _may_compile.reset(token)


@cache
def _watch_the_compiler() -> None:
    """numba announces each compilation, after it has looked in the cache in vain."""
    from numba.core import event

    class Watcher(event.Listener):  # type: ignore[misc]
        told = -math.inf

        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"] not in list(_dispatchers.values()):
                return
            if not _may_compile.get():
                raise _NotCachedError
            if time.monotonic() > self.told + NOTICE_LASTS:
                self.told = time.monotonic()
                logging.getLogger("commdet").warning(NOTICE)

        def on_end(self, ended: Any) -> None:
            pass

    event.register("numba:compile", Watcher())
