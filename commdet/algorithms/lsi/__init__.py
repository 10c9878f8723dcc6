"""Greedy expansion from the centres that the local superiority index (LSI) picks.

A node is a centre when it has at least as many neighbours as its neighbours have on average. So a
small group gets a centre even in the shadow of a large one. Communities grow from the centres, in
random order, for as long as their fitness F rises. The fittest of many restarts is kept.

`plain.py` has the method to read, and `growing.py` the kernel for one restart.

>>> import commdet
>>> result = commdet.detect(commdet.load("lsi-example"), "lsi")
>>> [sorted(members) for members in result.communities]
[[1, 3, 4, 5], [2, 6, 7]]
"""

import numpy as np

from commdet.algorithms.declaration import Algorithm, Found, Job
from commdet.algorithms.lsi.growing import grow_communities
from commdet.core.arrays import Flags, Floats, Ints, owners, ratio, sums
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.ordering import best_first
from commdet.core.parameters import Parameter
from commdet.runtime.kernel_tools import beats

RULES = ("lsi", "lmd", "gmd")


def run(job: Job, centres: str, restarts: int, alpha: float) -> Found:
    """Grow communities `restarts` times over, and keep the outcome with the highest total F."""
    net, index = job.net, superiority(job.net)
    is_centre = central(net, centres)
    kinds = np.unique(net.degree, return_inverse=True)[1].astype(np.int64)
    grow = grow_communities.for_steps(restarts * 4 * len(net.links.neighbour))

    shuffler = np.random.RandomState(job.seed)
    best = -1.0
    for restart in range(restarts):
        order = shuffler.permutation(np.flatnonzero(is_centre)).astype(np.int64)
        attempt = (net.links, index, kinds, order, alpha, int(shuffler.randint(1, 2**31 - 1)))
        outcome, fitness = grow(*attempt, None)
        if beats(fitness, best):
            labels, best, winner, winning_attempt = outcome, fitness, restart, attempt

    if job.log is not None:
        job.log.append(("centres", is_centre, winner, best))
        grow_communities(*winning_attempt, job.log)
    return Found(Cover.from_labels(labels), {"lsi": index, "centre": is_centre})


def neighbour_degrees(net: Network) -> Ints:
    """s_i: the sum of the degrees of each node's neighbours."""
    graph = net.links
    return sums(owners(graph.start), net.degree[graph.neighbour], len(net)).astype(np.int64)


def superiority(net: Network) -> Floats:
    """LSI(i) = (k_i² − s_i) / (k_i² + s_i), from −1 to 1; 0 for an isolated node."""
    squared, around = net.degree**2, neighbour_degrees(net)
    return ratio(squared - around, squared + around)


def central(net: Network, rule: str) -> Flags:
    """Which nodes are centres by LSI, by local maximal degree, or by global maximal degree."""
    if rule == "lmd":
        row = owners(net.links.start)
        outdone = row[net.degree[net.links.neighbour] > net.degree[row]]
        return ~np.isin(np.arange(len(net)), outdone)
    by_lsi: Flags = superiority(net) >= 0
    return by_lsi if rule == "lsi" else np.argsort(best_first(net.degree)) < by_lsi.sum()


DECLARED = [
    Algorithm(
        name="lsi",
        phrase="grow from local leaders",
        title="LSI greedy expansion",
        short="LSI",
        position=3,
        run=run,
        seconds=lambda net, restarts, **_: 5e-7 * restarts * net.edge_count,
        instead="Lower the number of restarts.",
        output="disjoint",
        random=True,
        parameters=(
            Parameter(
                name="centres",
                label="Centres",
                kind="choice",
                default="lsi",
                choices=RULES,
                help="Where communities start. LSI: nodes with at least their neighbours' mean "
                "degree. LMD: nodes that no neighbour exceeds in degree. GMD: the nodes of highest "
                "degree overall, as many as LSI picks.",
            ),
            Parameter(
                name="restarts",
                label="Restarts",
                kind="integer",
                default=100,
                minimum=1,
                maximum=10_000,
                sweep=(1, 150),
                step=10,
                help="How many random orders of the centres to try. The one with the highest "
                "total fitness is kept.",
            ),
            Parameter(
                name="alpha",
                label="Resolution, α",
                kind="number",
                default=1.0,
                minimum=0.1,
                maximum=3,
                sweep=(0.5, 1.9),
                step=0.05,
                help="The exponent in the fitness. Above 1 communities stop growing sooner; below "
                "1 they grow larger.",
            ),
        ),
        idea="Pick as centres the nodes that outrank their own neighbours in degree. Grow a "
        "community from each, one best neighbour at a time, while it becomes more self-contained.",
        formula=r"\text{LSI}_i = \frac{k_i^2 - s_i}{k_i^2 + s_i} \qquad "
        r"F = \frac{d_\text{in}}{(d_\text{in} + d_\text{out})^\alpha}",
        symbols="k is a node's degree and s the sum of its neighbours' degrees. A community's "
        "fitness F compares its edge ends that stay inside with those that lead out.",
        blind_spot="It disbands any group with at least as many edge ends leading out as staying "
        "in, even a real one.",
        citation="The paper that introduced the local superiority index.",
    )
]
