"""Community detection that shows its working. docs/python.md describes this interface."""

from commdet import metrics, scores
from commdet.algorithms import ALGORITHMS
from commdet.detection import detect
from commdet.errors import InputError
from commdet.experiments.sweeps import benchmark
from commdet.formats import read
from commdet.generators import lfr
from commdet.hierarchy import Hierarchy
from commdet.network import Network
from commdet.result import Result
from commdet.samples import load
from commdet.steps import replay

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
