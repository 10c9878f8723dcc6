"""A million-edge CSV, read by commdet and by networkx, and how the time grows with the rows."""

import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import commdet
from benchmarks.timing import Timing, alone, taking_turns, timed, verdict
from commdet.exports.tables import markdown

EDGES = 1_000_000
PLAIN, TIMED = "{u},{v}\n", "{t},{u},{v}\n"
AGAINST = {"Two columns": PLAIN, "And a column of text": "{u},{v},{kind}\n"}
KINDS = ("friend", "kin", "work", "neighbour")
GROWING = {
    "Two columns, 10,000 nodes in both": (PLAIN, 10_000),
    "Two columns, ten times the nodes too": (PLAIN, None),
    "A time first, ten times the nodes too": (TIMED, None),
}


def measure(path: Path, ours: bool) -> Timing:
    """Time one of the two readers."""
    theirs = partial(nx.read_edgelist, delimiter=",", data=[("kind", str)])
    read = commdet.read if ours else theirs
    return timed(partial(read, path))._replace(value=None)


def written(folder: str, row: str, edges: int, nodes: int | None = None) -> Path:
    """Random edges among numbered nodes: a tenth as many, unless their number is given."""
    ends = np.random.RandomState(0).randint(nodes or edges // 10, size=(edges, 2)).tolist()
    rows = (
        row.format(t=10**9 + i // 5, u=u, v=v, kind=KINDS[i % 4]) for i, (u, v) in enumerate(ends)
    )
    (path := Path(folder, f"{edges}.csv")).write_text("".join(rows))
    return path


def _row(title: str, ours: Timing, theirs: Timing) -> tuple[str, ...]:
    return (
        title,
        f"{ours.seconds:.1f} / {theirs.seconds:.1f}",
        f"{theirs.seconds / ours.seconds:.1f}× (1×)",
        f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}",
        verdict(ours.seconds < theirs.seconds),
    )


def table() -> str:
    """Both readers use one thread."""
    compared, growth = [], []
    with tempfile.TemporaryDirectory() as folder:
        for title, layout in AGAINST.items():
            path = written(folder, layout, EDGES)
            compared.append(_row(title, alone(measure, path, True), alone(measure, path, False)))
        for title, (layout, nodes) in GROWING.items():
            paths = [written(folder, layout, edges, nodes) for edges in (EDGES // 10, EDGES)]
            timings = taking_turns(*(partial(commdet.read, path) for path in paths))
            small, large = (timing.processor for timing in timings)
            growth.append((title, f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}×"))
    title = "A million edges: commdet.read / networkx.read_edgelist"
    against = markdown((title, "Seconds", "As fast (target)", "Peak MB", ""), compared)
    header = ("Processor seconds", "100,000 rows", "1,000,000 rows", "Growth")
    return f"{against}\n{markdown(header, growth)}"
