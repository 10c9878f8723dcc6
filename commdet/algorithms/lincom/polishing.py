"""LINCOM's last phase: Louvain's method, started from the traversal's communities.

Single nodes may move before the first reduction, as in the authors' program. The paper's text
reduces first, which falls up to 0.06 short of its own modularities.
"""

import numpy as np

from commdet.arrays import Adjacency, Ints, adjacency
from commdet.kernels import Log, kernel
from commdet.kernels.hints import fetch
from commdet.kernels.tools import (
    add,
    calm_down,
    clear,
    counted,
    disturb,
    is_calm,
    new_calm,
    new_tally,
)


def louvain_from(graph: Adjacency, labels: Ints, log: Log) -> Ints:
    """Move nodes, reduce each community to one node, and repeat until nothing moves."""
    group = np.arange(len(labels))  # the node of the reduced network that holds each original one
    while True:
        labels = move_nodes(graph, labels, log)
        *rows, community = reduce_network(graph, labels)
        group, graph = community[group], adjacency(*rows)
        if len(graph.start) - 1 == len(labels):
            return group
        if log is not None:
            log.append(("reduce", group))
        labels = np.arange(len(graph.start) - 1)


@kernel
def move_nodes(graph: Adjacency, labels: Ints, log: Log) -> Ints:
    """Algorithm 8: each node moves to the neighbouring community that raises modularity most.

    Weights are counts of edges and gains are scaled by 2m², so all the arithmetic is exact.
    """
    n, labels = len(labels), labels.copy()
    strength, volume, total = np.zeros(n), np.zeros(n), 0.0
    for v in range(n):
        for slot in range(graph.start[v], graph.start[v + 1]):
            strength[v] += graph.weight[slot]
        volume[labels[v]] += strength[v]
        total += strength[v]

    links, calm, moved = new_tally(n), new_calm(n), True
    while moved:
        moved = False
        for v in range(n):
            if is_calm(calm, v):
                continue
            for slot in range(graph.start[v], graph.start[v + 1]):
                if graph.neighbour[slot] != v:
                    add(links, labels[graph.neighbour[slot]], graph.weight[slot])
            home = best = labels[v]
            volume[home] -= strength[v]
            staying, highest = total * links.total[home] - strength[v] * volume[home], -np.inf
            for c in counted(links):
                gain = total * links.total[c] - strength[v] * volume[c]
                if c != home and gain > highest:
                    best, highest = c, gain

            if highest <= staying:
                best = home
                calm_down(calm, v, (staying - highest) / (2 * strength[v] + 1))
            else:
                moved = True
                disturb(calm, graph, v, strength[v])
                if log is not None:
                    rise = 2 * (highest - staying) / total**2
                    log.append(("move", v, best, links.total[home], links.total[best], rise))
            labels[v] = best
            volume[best] += strength[v]
            clear(links)
    return labels


@kernel
def reduce_network(graph: Adjacency, labels: Ints) -> tuple[Ints, Ints, np.ndarray, Ints]:
    """Algorithm 7: one node a community, its inner edges a self-loop.

    Returns the rows of the reduced network, then the new node that each old one went into.
    """
    n = len(labels)
    number, community, communities = np.full(n, -1), np.empty(n, np.int64), 0
    first, following, last = np.empty(n, np.int64), np.full(n, -1), np.empty(n, np.int64)
    for v in range(n):
        if number[labels[v]] < 0:
            number[labels[v]], first[communities] = communities, v
            communities += 1
        else:
            following[last[number[labels[v]]]] = v
        community[v] = number[labels[v]]
        last[community[v]] = v

    start, links = np.zeros(communities + 1, np.int64), new_tally(communities)
    neighbour, weight = np.empty(len(graph.neighbour), np.int32), np.empty(len(graph.neighbour))
    for c in range(communities):
        v, used = first[c], start[c]
        while v >= 0:
            fetch(graph.neighbour, graph.start[following[v]])
            fetch(graph.weight, graph.start[following[v]])
            for slot in range(graph.start[v], graph.start[v + 1]):
                add(links, community[graph.neighbour[slot]], graph.weight[slot])
            v = following[v]
        for other in np.sort(counted(links)):
            neighbour[used], weight[used] = other, links.total[other]
            used += 1
        start[c + 1] = used
        clear(links)
    return start, neighbour[: start[-1]], weight[: start[-1]], community
