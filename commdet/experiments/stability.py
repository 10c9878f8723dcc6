"""How much a result owes to chance: repeats of one run, and sweeps of one parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from commdet.algorithms import algorithm_called
from commdet.algorithms.declaration import AlgorithmLike
from commdet.core.arrays import Flags, Floats, Ints, owners, ratio, sums
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.parameters import SEED, Parameter
from commdet.experiments.runs import Entrant, Trial, measured


def what_varies(algorithm: AlgorithmLike, parameters: Mapping[str, Any] | None = None) -> str:
    """What differs from repeat to repeat: "seeds", "start nodes" or "node orders"."""
    declared = algorithm_called(algorithm)
    if any(parameter.kind == "node" for parameter in declared.parameters):
        return "start nodes"
    is_fixed = any((parameters or {}).get(name) == value for name, value in declared.fixed_by)
    return "seeds" if declared.random and not is_fixed else "node orders"


def repeat(net: Network, entrant: Entrant, known: Cover | None, number: int) -> Trial:
    """One of the repeats, with its measures."""
    cover = rerun(net, entrant, number)
    return Trial(cover, measured(net, cover, known))


def rerun(net: Network, entrant: Entrant, number: int) -> Cover:
    """The communities of one repeat. There are as many different start nodes as there are nodes."""
    varies = what_varies(entrant.algorithm, entrant.parameters)
    if varies == "seeds":
        seed = (entrant.seed + number) % (int(SEED.maximum) + 1)
        return replace(entrant, seed=seed).run(net).cover
    if varies == "start nodes" and len(net):
        start = net.nodes[np.random.RandomState(0).permutation(len(net))[number % len(net)]]
        return entrant.with_parameter("start", start).run(net).cover

    place = np.random.RandomState(number).permutation(len(net))
    found = entrant.run(_reordered(net, place)).cover
    return Cover.from_pairs(len(net), np.argsort(place)[found.member], found.community).tidied()


def _reordered(net: Network, place: Ints) -> Network:
    """The same ids, attributes and edges, with node v at place[v] and so out of natural order."""
    edges = (net.source, net.target, net.weight if net.weighted else None)
    numbered = Network.build(
        place.tolist(), *edges, directed=net.directed, attributes=net.attributes, name=net.name
    )
    return replace(numbered, nodes=tuple(net.nodes[v] for v in np.argsort(place)))


def together(cover: Cover, ends: Ints, others: Ints) -> Flags:
    """For each pair of nodes, whether they share a community."""
    held = cover.matrix.T.tocsr()
    shared: Flags = held[ends].multiply(held[others]).sum(axis=1) > 0
    return shared


def share_together(covers: Sequence[Cover], ends: Ints, others: Ints) -> Floats:
    """For each pair of nodes, the share of the runs in which they share a community."""
    times = np.zeros(len(ends))
    for cover in covers:
        times += together(cover, ends, others)
    return times / len(covers)


def firmness(net: Network, covers: Sequence[Cover]) -> Floats:
    """How consistently each node is with, or apart from, each of its neighbours.

    An edge whose ends are together in a share p of the runs scores |2p − 1|, and a node has the
    mean of its edges: 1 if every run agrees, 0 if it is a toss-up.
    """
    row = owners(net.links.start)
    share = share_together(covers, row, net.links.neighbour)
    return ratio(sums(row, np.abs(2 * share - 1), len(net)), net.degree, 1.0)


def steps(parameter: Parameter, low: float, high: float, most: int = 15) -> list[float]:
    """Evenly spaced values from low to high that the parameter can take."""
    values = np.rint(np.linspace(low, high, most) / parameter.step) * parameter.step
    kind = int if parameter.kind == "integer" else float
    return [kind(value) for value in np.unique(values.clip(low, high).round(6))]
