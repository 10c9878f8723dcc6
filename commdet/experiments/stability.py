"""How much a result owes to chance: repeats of one run, and sweeps of one parameter."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from commdet.algorithms import algorithm_called
from commdet.core.arrays import Floats, owners, ratio, sums
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.parameters import SEED, Parameter
from commdet.experiments.runs import Entrant, Trial, measured, trial


def what_varies(algorithm: str) -> str:
    """What differs from repeat to repeat: "seeds", "start nodes" or "node orders"."""
    declared = algorithm_called(algorithm)
    if any(parameter.kind == "node" for parameter in declared.parameters):
        return "start nodes"
    return "seeds" if declared.random else "node orders"


def repeat(net: Network, entrant: Entrant, known: Cover | None, number: int) -> Trial:
    """One of the repeats. There are as many different start nodes as there are nodes."""
    varies = what_varies(entrant.algorithm)
    if varies == "seeds":
        seed = (entrant.seed + number) % (int(SEED.maximum) + 1)
        return trial(net, replace(entrant, seed=seed), known, timed=False)
    if varies == "start nodes":
        start = net.nodes[np.random.RandomState(0).permutation(len(net))[number % len(net)]]
        return trial(net, entrant.with_parameter("start", start), known, timed=False)

    place = np.random.RandomState(number).permutation(len(net))
    weight = net.weight if net.weighted else None
    shuffled = Network.build(place.tolist(), net.source, net.target, weight, directed=net.directed)
    found = entrant.run(shuffled).cover
    cover = Cover.from_pairs(len(net), np.argsort(place)[found.member], found.community).tidied()
    return Trial(cover, measured(net, cover, known))


def firmness(net: Network, covers: Sequence[Cover]) -> Floats:
    """How consistently each node is with, or apart from, each of its neighbours.

    An edge whose ends are together in a share p of the runs scores |2p − 1|, and a node has the
    mean of its edges: 1 if every run agrees, 0 if it is a toss-up.
    """
    row, other = owners(net.links.start), net.links.neighbour
    together = np.zeros(len(row))
    for cover in covers:
        held = cover.matrix.T.tocsr()
        together += held[row].multiply(held[other]).sum(axis=1) > 0
    return ratio(sums(row, np.abs(2 * together / len(covers) - 1), len(net)), net.degree, 1.0)


def steps(parameter: Parameter, low: float, high: float, most: int = 15) -> list[float]:
    """Evenly spaced values from low to high that the parameter can take."""
    values = np.rint(np.linspace(low, high, most) / parameter.step) * parameter.step
    kind = int if parameter.kind == "integer" else float
    return [kind(value) for value in np.unique(values.clip(low, high).round(6))]
