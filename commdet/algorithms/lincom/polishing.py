"""LINCOM's last phase: Louvain's method, started from the traversal's communities.

Single nodes may move before the first reduction, as in the authors' program. The paper's text
reduces first, which falls up to 0.06 short of its own modularities.
"""

import numpy as np

from commdet.arrays import Adjacency, Ints, adjacency
from commdet.kernels import Log, helper, kernel
from commdet.kernels.hints import fetch
from commdet.kernels.tools import (
    add,
    calm_down,
    clear,
    counted,
    disturb,
    fetch_row,
    is_calm,
    new_calm,
    new_tally,
)

AHEAD = 6
"""How many nodes early a row is fetched."""


def louvain_from(graph: Adjacency, labels: Ints, log: Log) -> Ints:
    """Move nodes, reduce each community to one node, and repeat until nothing moves."""
    group = np.arange(len(labels))  # the node of the reduced network that holds each original one
    while True:
        labels = move_nodes(graph, labels, log)
        *rows, community = reduce_network(graph, labels)
        group, graph = community[group], adjacency(*rows)
        if len(graph.start) - 1 == len(labels):
            return group.astype(np.int64)
        if log is not None:
            log.append(("reduce", group))
        labels = np.arange(len(graph.start) - 1, dtype=np.int32)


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
            if v + AHEAD < n and not is_calm(calm, v + AHEAD):
                fetch_row(graph, v + AHEAD)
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
    community, members, first = _by_community(labels)
    communities = len(first) - 1
    start, links = np.zeros(communities + 1, np.int64), new_tally(communities)
    neighbour, weight = np.empty(len(graph.neighbour), np.int32), np.empty(len(graph.neighbour))
    for c in range(communities):
        used = start[c]
        for at in range(first[c], first[c + 1]):
            if at + 2 * AHEAD < len(members):
                fetch(graph.start, members[at + 2 * AHEAD])
                fetch_row(graph, members[at + AHEAD])
            for slot in range(graph.start[members[at]], graph.start[members[at] + 1]):
                add(links, community[graph.neighbour[slot]], graph.weight[slot])
        for other in np.sort(counted(links)):
            neighbour[used], weight[used] = other, links.total[other]
            used += 1
        start[c + 1] = used
        clear(links)
    return start, neighbour[: start[-1]], weight[: start[-1]], community


@helper
def _by_community(labels: Ints) -> tuple[Ints, Ints, Ints]:
    """Each node's community, numbered as first met; the nodes in that order; where each begins."""
    n = len(labels)
    number, community, communities = np.full(n, -1), np.empty(n, np.int32), 0
    first = np.zeros(n + 1, np.int64)
    for v in range(n):
        if number[labels[v]] < 0:
            number[labels[v]] = communities
            communities += 1
        community[v] = number[labels[v]]
        first[community[v]] += 1
    for c in range(communities):
        first[c + 1] += first[c]
    members = np.empty(n, np.int32)
    for v in range(n - 1, -1, -1):
        first[community[v]] -= 1
        members[first[community[v]]] = v
    return community, members, first[: communities + 1]
