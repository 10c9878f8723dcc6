"""A million-edge CSV, read by commdet and by networkx: `python -m benchmarks.reading`."""

import statistics
import tempfile
import timeit
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import commdet


def main() -> None:
    """Print the median of five for each, with plain numbers and with names and weights."""
    ends = np.random.RandomState(0).randint(100_000, size=(1_000_000, 2)).tolist()
    kinds = {
        "numbers": ("".join(f"{u},{v}\n" for u, v in ends), False),
        "names and weights": (
            "".join(f"n{u},n{v},{u % 9}.5\n" for u, v in ends),
            [("weight", float)],
        ),
    }
    with tempfile.TemporaryDirectory() as folder:
        for kind, (text, data) in kinds.items():
            (path := Path(folder, "edges.csv")).write_text(text)
            readers = (
                partial(commdet.read, path),
                partial(nx.read_edgelist, path, delimiter=",", data=data),
            )
            ours, theirs = (
                statistics.median(timeit.repeat(read, "gc.enable()", number=1)) for read in readers
            )
            print(f"{kind}: commdet {ours:.2f} s, networkx {theirs:.2f} s")


if __name__ == "__main__":
    main()
