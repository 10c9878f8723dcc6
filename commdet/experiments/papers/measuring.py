"""The runs behind the figures that several papers print: scores on real and generated networks."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from commdet.algorithms import algorithm_called
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.experiments.papers.figures import Runs
from commdet.experiments.stability import repeat, what_varies
from commdet.experiments.sweeps import entrant_called
from commdet.formats import read
from commdet.formats.samples import SAMPLES, load
from commdet.generators import generate
from commdet.metrics import agreement, quality

TEST_DATA = "COMMDET_TEST_DATA"
"""Names a folder whose networks/ holds the networks that commdet may not ship."""
MANY, SOME, FEW, FEWEST = 50, 10, 5, 3
"""Numbers of runs. The longer that one takes, the fewer are made."""
SMALL = 200
"""A real network of up to this many nodes gets MANY runs, or one from every start node."""

Score = Callable[[Network, Cover], float]


def _file(name: str) -> Path | None:
    folder = os.environ.get(TEST_DATA)
    path = Path(folder or "", "networks", f"{name}.edges.gz")
    return path if folder and path.is_file() else None


def at_hand(name: str) -> bool:
    """Whether a real network is a sample or in the test data."""
    return name in SAMPLES or _file(name) is not None


@cache
def network(name: str) -> Network:
    """A real network as the papers use it, without weights."""
    path = None if name in SAMPLES else _file(name)
    return (read(path) if path else load(name)).without_weights()


def networks(recipe: Mapping[str, Any], count: int) -> Iterator[Network]:
    """LFR networks from one recipe."""
    return (generate("lfr", {**recipe, "seed": seed}) for seed in range(count))


def title(algorithm: str) -> str:
    """What a figure calls an algorithm."""
    return algorithm_called(algorithm).short_title


def known(net: Network) -> Cover:
    """A network's usual known groups."""
    return net.grouping(net.groupings[0])[1]


def nmi(net: Network, found: Cover) -> float:
    """NMI against those groups."""
    return agreement.nmi(found, known(net))


def overlapping_nmi(net: Network, found: Cover) -> float:
    """The same for communities that overlap, in the variant that the papers use."""
    return agreement.overlapping_nmi(found, known(net), "lfk")


def scored(
    name: str, spelling: str, score: Score = quality.modularity, count: int | None = None
) -> Runs:
    """A score on a real network: over seeds or start nodes if the algorithm has them, else once."""
    net, entrant = network(name), entrant_called(spelling)
    varies = what_varies(entrant.algorithm, entrant.parameters)
    if varies == "start nodes":
        starts = np.random.RandomState(0).permutation(len(net))
        chosen = starts if len(net) <= SMALL else starts[:MANY]
        entrants = [entrant.with_parameter("start", net.nodes[v]) for v in chosen]
    elif varies == "seeds":
        entrants = [replace(entrant, seed=seed) for seed in range(count or _count(net))]
    else:
        entrants = [entrant]
    return Runs([score(net, each.run(net).cover) for each in entrants], varies)


def over_orders(
    name: str, algorithm: str, score: Score = quality.modularity, count: int | None = None
) -> Runs:
    """The score of an algorithm without a seed, with the nodes numbered in random orders."""
    net, entrant = network(name), entrant_called(algorithm)
    found = (repeat(net, entrant, None, i).cover for i in range(count or _count(net)))
    return Runs([score(net, cover) for cover in found], "node orders")


def _count(net: Network) -> int:
    return MANY if len(net) <= SMALL else SOME
