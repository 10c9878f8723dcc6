"""A million-edge CSV, read by commdet and by networkx."""

import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import commdet
from benchmarks.timing import Timing, alone, timed, verdict
from commdet.exports.tables import markdown


def measure(path: Path, ours: bool) -> Timing:
    """Time one of the two readers."""
    read = commdet.read if ours else partial(nx.read_edgelist, delimiter=",")
    return timed(partial(read, path))._replace(value=None)


def table() -> str:
    """Random edges among 100,000 numbered nodes."""
    ends = np.random.RandomState(0).randint(100_000, size=(1_000_000, 2)).tolist()
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "edges.csv")).write_text("".join(f"{u},{v}\n" for u, v in ends))
        ours, theirs = alone(measure, path, True), alone(measure, path, False)
    row = (
        "commdet.read / networkx.read_edgelist",
        f"{ours.seconds:.1f} / {theirs.seconds:.1f}",
        f"{theirs.seconds / ours.seconds:.1f}× (1×)",
        f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}",
        verdict(ours.seconds < theirs.seconds),
    )
    return markdown(("A million edges", "Seconds", "As fast (target)", "Peak MB", ""), [row])
