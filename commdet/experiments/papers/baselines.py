"""Why the papers' figures for the established methods differ from today's igraph."""

from functools import partial

import numpy as np
from scipy.special import entr

from commdet.core.arrays import as_matrix, sums
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.experiments.papers import measuring
from commdet.experiments.papers.figures import Cause, Explanation, redone
from commdet.experiments.papers.measuring import MANY, Score
from commdet.formats.samples import SAMPLES

TIES = Cause(
    "ties in fast greedy",
    "Fast greedy breaks ties by the order of the nodes, which the paper does not give.",
)
OLDER_INFOMAP = Cause(
    "an older Infomap",
    "Infomap used to count its walker's random jumps in the description, as igraph 0.11 does and "
    "igraph 1.0 does not.",
)
JUMP = 0.15
"""The chance that the older Infomap's walker goes to any node instead of a neighbour."""


def explanations(
    name: str, algorithm: str, score: Score, count: int | None = None
) -> list[Explanation]:
    """What may account for a baseline's figure in any paper."""
    if algorithm == "fast-greedy":
        reordered = partial(measuring.over_orders, name, algorithm, score, count)
        return [redone(TIES, "Over node orders", reordered)]
    if algorithm == "infomap" and name in SAMPLES:
        return [redone(OLDER_INFOMAP, "Counting jumps", partial(older_infomap, name, score))]
    return []


def older_infomap(name: str, score: Score) -> float:
    """The score of the partition that is shortest with jumps, of those that single searches find.

    Today's searches do not aim for it, so they come upon it only in a small network.
    """
    from commdet.core.interop import seeded_igraph, to_igraph

    net = measuring.network(name)
    graph, _ = to_igraph(net)
    with seeded_igraph(0):
        found = [graph.community_infomap(trials=1).membership for _ in range(4 * MANY)]
    covers = (Cover.from_labels(np.array(labels)) for labels in found)
    return score(net, min(covers, key=partial(bits_with_jumps, net)))


def bits_with_jumps(net: Network, partition: Cover) -> float:
    """The map equation as Rosvall and Bergstrom gave it in 2008, for a small connected network."""
    n, label = len(net), partition.labels
    step = JUMP / n + (1 - JUMP) * as_matrix(net.links).toarray() / net.degree[:, None]
    visits = np.linalg.matrix_power(step, 256)[0]
    leaving = visits * (step * (label[:, None] != label)).sum(axis=1)
    exits, stays = sums(label, leaving, len(partition)), sums(label, visits, len(partition))
    nats = 2 * entr(exits).sum() + entr(visits).sum() - entr(exits + stays).sum()
    return float((nats - entr(exits.sum())) / np.log(2))
