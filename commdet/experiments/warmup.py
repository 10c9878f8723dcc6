"""Compiling every kernel ahead of need, so that nobody using the app waits for the compiler."""

import gc
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from commdet import metrics
from commdet.algorithms import ALGORITHMS
from commdet.experiments.runs import warm
from commdet.formats.samples import load
from commdet.runtime import compiler
from commdet.runtime.compiler import forced

DELAY = 5
"""Seconds for which the first page has the processor to itself."""
_done = threading.Event()


def is_done() -> bool:
    """Whether every kernel is in the disk cache, and loaded."""
    return _done.is_set()


def compile_all() -> None:
    """Run each kernel once, compiled. What is in the disk cache is merely loaded."""
    for name, algorithm in reversed(list(ALGORITHMS.items())):
        if not algorithm.baseline:
            warm(name)
    net = load("lincom-example")
    with forced("compiled"):
        metrics.wocc(net, net.known_groups())


@contextmanager
def in_background() -> Iterator[None]:
    """Fill the disk cache from another process, which leaves this one responsive, then load it."""
    child = subprocess.Popen(
        [
            sys.executable,
            "-c",
            f"import time; time.sleep({DELAY}); import {__name__} as w; w.main()",
        ],
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )

    def load_when_done() -> None:
        if child.wait() == 0:
            compile_all()
            _done.set()
            gc.freeze()  # or every full collection would pause the server to scan the compiler

    threading.Thread(target=load_when_done, daemon=True).start()
    try:
        with compiler.patient():
            yield
    finally:
        child.terminate()


def main() -> None:
    """The background process."""
    if hasattr(os, "nice"):
        os.nice(15)
    compile_all()
