"""Community detection that shows its working. docs/python.md describes this interface."""

from commdet import metrics, scores
from commdet.algorithms import ALGORITHMS
from commdet.algorithms.detection import detect
from commdet.algorithms.replay import replay
from commdet.core.errors import InputError
from commdet.core.hierarchy import Hierarchy
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.sweeps import benchmark
from commdet.formats import read
from commdet.formats.samples import load
from commdet.generators import lfr

__version__ = "0.1.0"
__all__ = [
    "ALGORITHMS",
    "Hierarchy",
    "InputError",
    "Network",
    "Result",
    "benchmark",
    "detect",
    "lfr",
    "load",
    "metrics",
    "read",
    "replay",
    "scores",
]
