"""Timing, and the memory that a piece of work takes."""

import ctypes
import re
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from commdet.runtime.workers import WorkerPool

REPEATS = 5


class Timing(NamedTuple):
    """The median seconds, the most memory in MB above what was in use before, and the result."""

    seconds: float
    megabytes: float
    value: Any


def megabytes(field: str, process: int | str = "self") -> float:
    """A figure from Linux's account of a process, such as VmRSS; NaN on other systems."""
    try:
        found = re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    except OSError:
        return float("nan")
    return int(found[1]) / 1024 if found else 0.0


def timed(work: Callable[[], Any], repeats: int = REPEATS) -> Timing:
    """Run something several times. Whatever needs compiling must have been run already."""
    if (reset := Path("/proc/self/clear_refs")).exists():
        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)  # or freed memory is reused unseen
        reset.write_text("5")  # forgets the peak so far
    before, seconds = megabytes("VmRSS"), []
    for _ in range(repeats):
        value, began = None, time.perf_counter()
        value = work()
        seconds.append(time.perf_counter() - began)
    return Timing(statistics.median(seconds), megabytes("VmHWM") - before, value)


def in_turns(*works: Callable[[], Any]) -> list[float]:
    """The median seconds of each. The runs take turns, in case the machine's speed drifts."""
    laps = [[timed(work, 1).seconds for work in works] for _ in range(REPEATS)]
    return [statistics.median(times) for times in zip(*laps, strict=True)]


def alone(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function in a fresh process, where memory freed earlier cannot hide its use."""
    with WorkerPool(1) as pool:
        return pool.submit(function, *arguments).result()


def verdict(met: bool) -> str:
    """What the last column says."""
    return "met" if met else "**missed**"
