"""Algorithms that never end, as a user's file, and ways to watch their processes."""

import time
from pathlib import Path

SPINNERS = '''
import ctypes, itertools, os, pathlib

def _sign():
    pathlib.Path(__file__).with_name(f"{os.getpid()}.pid").touch()

def in_python(graph, seed):
    _sign()
    while True:
        pass

def in_c(graph, seed):
    """It holds the interpreter lock, and never looks for signals."""
    _sign()
    sum(itertools.repeat(0))

def asleep_in_c(graph, seed):
    """The same, but it spares the processor."""
    _sign()
    while True:
        ctypes.PyDLL(None).sleep(100)
'''


def until(condition):
    """Its first true value."""
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline, "it did not happen within a minute"
        time.sleep(0.02)
    return value


def is_alive(pid):
    """On Linux."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def spinning(folder):
    """The processes that are in one of the spinners of the file in this folder."""
    return [int(path.stem) for path in folder.glob("*.pid") if is_alive(path.stem)]
