"""Whether commdet.lfr's networks are as hard as the original generator's."""

from functools import cache
from statistics import fmean, stdev
from typing import Any

import commdet
from benchmarks.networks import large
from commdet.exports.tables import markdown
from commdet.runtime.workers import WorkerPool

_SPARSE: dict[str, Any] = {"n": 5000, "mean_degree": 10, "overlapping_nodes": 500}
_WEIGHTED = _SPARSE | {"max_size": 50, "overlapping_nodes": 50}
SETTINGS = {
    **{
        f"lfr-weighted-mu{i}": _WEIGHTED | {"mixing": i / 10, "weight_mixing": i / 10}
        for i in (1, 2, 3)
    },
    "lfr-sparse-overlap": _SPARSE,
    "lfr-dense-overlap": {"n": 2000, "mean_degree": 40, "overlapping_nodes": 1000},
    "lfr-25000": {"n": 25_000, "mixing": 0.5},
}
ALGORITHMS = ["leiden", *(name for name, x in commdet.ALGORITHMS.items() if not x.baseline)]
SEEDS = range(4)


@cache
def _networks(name: str) -> list[commdet.Network]:
    return [large(name), *(commdet.lfr(**SETTINGS[name], seed=seed) for seed in SEEDS)]


def cell(name: str, algorithm: str) -> str:
    """Overlapping NMI on the file, then on ours with its spread; bold if over 0.05 apart."""

    def score(net: commdet.Network, seed: int) -> float:
        few = {"restarts": 5} if algorithm == "lsi" else {}
        found = commdet.detect(net, algorithm, seed=seed, **few).communities
        return commdet.metrics.overlapping_nmi(found, net.known_groups())

    original, *generated = _networks(name)
    theirs = fmean(
        score(original, s) for s in (SEEDS if commdet.ALGORITHMS[algorithm].random else [0])
    )
    ours = list(map(score, generated, SEEDS))
    text = f"{theirs:.2f} / {fmean(ours):.2f} ± {stdev(ours):.2f}"
    return f"**{text}**" if abs(theirs - fmean(ours)) > 0.05 else text


def table() -> str:
    """A row for each algorithm and a column for each file."""
    with WorkerPool() as pool:
        columns = [
            [pool.submit(cell, name, algorithm) for algorithm in ALGORITHMS] for name in SETTINGS
        ]
        rows = [[name, *(x[i].result() for x in columns)] for i, name in enumerate(ALGORITHMS)]
    return markdown(["", *(name.removeprefix("lfr-") for name in SETTINGS)], rows)
