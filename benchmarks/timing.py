"""Timing, and the memory that a piece of work takes."""

import ctypes
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from commdet.runtime.workers import WorkerPool

REPEATS = 5
ENOUGH = 20
"""Seconds after which work that is timed in turns gets no further turn."""


class Timing(NamedTuple):
    """The median seconds, the most memory in MB above what was in use before, and the result."""

    seconds: float
    megabytes: float
    value: Any
    processor: float
    """The median seconds of processor time, over all threads."""


def megabytes(field: str, process: int | str = "self") -> float:
    """A figure from Linux's account of a process, such as VmRSS; NaN on other systems."""
    try:
        found = re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    except OSError:
        return float("nan")
    return int(found[1]) / 1024 if found else 0.0


def timed(work: Callable[[], Any], repeats: int = REPEATS) -> Timing:
    """Run something several times."""
    if (reset := Path("/proc/self/clear_refs")).exists():
        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)  # or freed memory is reused unseen
        reset.write_text("5")  # forgets the peak so far
    before, seconds, processor = megabytes("VmRSS"), [], []
    for _ in range(repeats):
        value, began, used = None, time.perf_counter(), time.process_time()
        value = work()
        seconds.append(time.perf_counter() - began)
        processor.append(time.process_time() - used)
    peak = megabytes("VmHWM") - before
    return Timing(statistics.median(seconds), peak, value, statistics.median(processor))


def taking_turns(*works: Callable[[], Any]) -> list[Timing]:
    """Each one's medians and last result. They take turns, in case the machine's speed drifts."""
    laps: list[list[Timing]] = []
    began = time.perf_counter()
    while len(laps) < REPEATS and time.perf_counter() - began < ENOUGH:
        laps.append([timed(work, 1) for work in works])
    return [
        runs[-1]._replace(
            seconds=statistics.median(run.seconds for run in runs),
            megabytes=statistics.median(run.megabytes for run in runs),
            processor=statistics.median(run.processor for run in runs),
        )
        for runs in zip(*laps, strict=True)
    ]


def use_cores(most: int) -> None:
    """Keep this process to so many cores, as `taskset` does, where the system allows."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-most:])


def warm_the_disk_cache() -> None:
    """As a user's earlier runs would have, and like those in another process."""
    subprocess.run([sys.executable, "-m", "commdet.experiments.warmup"], check=True)


def alone(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function in a fresh process, where memory freed earlier cannot hide its use."""
    with WorkerPool(1) as pool:
        return pool.submit(function, *arguments).result()


def verdict(met: bool) -> str:
    """What the last column says."""
    return "met" if met else "**missed**"
