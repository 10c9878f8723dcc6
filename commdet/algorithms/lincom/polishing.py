"""LINCOM's last phase: Louvain's method, started from the traversal's communities.

Single nodes may move before the first reduction, as in the authors' program. The paper's text
reduces first, which falls up to 0.06 short of its own modularities.
"""

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints, adjacency
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import fetch_row
from commdet.runtime.prefetch import fetch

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
    strength, volume, total = np.empty(n), np.zeros(n), 0.0
    for v in range(n):
        strength[v] = np.sum(graph.weight[graph.start[v] : graph.start[v + 1]])
        volume[labels[v]] += strength[v]
        total += strength[v]

    # Each node has at least this many more edges into its own community than into any other.
    lead = -strength
    links, near, moved = np.zeros(n), np.empty(n + 1, np.uint32), True
    while moved:
        moved = False
        for v in range(n):
            home = best = labels[v]
            k = strength[v]
            crowding = k * (volume[home] - k)
            if total * lead[v] >= crowding:  # it would stay even if the others had no volume
                continue
            met = _add_row(graph, v, labels, links, near, 0, v)
            inside, links[home] = links[home], 0.0
            staying = highest = total * inside - crowding
            rival, chosen = 0.0, inside
            for c in near[:met]:
                gain = total * links[c] - k * volume[c]
                if gain > highest and c != home:
                    best, highest, chosen = c, gain, links[c]
                rival, links[c] = max(rival, links[c]), 0.0
            lead[v] = inside - rival
            if best == home:
                continue

            moved, labels[v], lead[v] = True, best, chosen - max(rival, inside)
            volume[home] -= k
            volume[best] += k
            _tell_neighbours(graph, v, home, labels, lead)
            if log is not None:
                log.append(("move", v, best, inside, chosen, 2 * (highest - staying) / total**2))
    return labels


@helper
def _tell_neighbours(graph: Adjacency, v: int, left: int, labels: Ints, lead: Floats) -> None:
    """Their leads grow where v has arrived, and shrink elsewhere: doubly in the one it left."""
    for slot in range(graph.start[v], graph.start[v + 1]):
        u = np.uint32(graph.neighbour[slot])
        change = 2 * (labels[u] == labels[v]) - (labels[u] == left) - 1
        lead[u] += change * (u != v) * graph.weight[slot]


@kernel
def reduce_network(graph: Adjacency, labels: Ints) -> tuple[Ints, Ints, np.ndarray, Ints]:
    """Algorithm 7: one node a community, its inner edges a self-loop.

    Returns the rows of the reduced network, then the new node that each old one went into.
    """
    community, members, first = _by_community(labels)
    communities = len(first) - 1
    start = np.zeros(communities + 1, np.int64)
    links, near = np.zeros(communities), np.empty(communities + 1, np.uint32)
    neighbour, weight = np.empty(len(graph.neighbour), np.int32), np.empty(len(graph.neighbour))
    for c in range(communities):
        met = 0
        for at in range(first[c], first[c + 1]):
            if at + 2 * AHEAD < len(members):
                fetch(graph.start, members[at + 2 * AHEAD])
                fetch_row(graph, members[at + AHEAD])
            met = _add_row(graph, members[at], community, links, near, met, -1)
        for i, other in enumerate(near[:met]):
            neighbour[start[c] + i], weight[start[c] + i] = other, links[other]
            links[other] = 0.0
        start[c + 1] = start[c] + met
    neighbour, weight = _in_order(start, neighbour, weight)
    return start, neighbour, weight, community


@helper
def _add_row(
    graph: Adjacency, v: int, labels: Ints, links: Floats, near: np.ndarray, met: int, skipped: int
) -> int:
    """Add v's edges to `links`, by label. Labels new to the first `met` of `near` go after them.

    This is a Tally for positive amounts, which can keep its count in a register. Unsigned indices
    spare numba a test for negative ones.
    """
    for slot in range(np.uint64(graph.start[v]), np.uint64(graph.start[v + 1])):
        if graph.neighbour[slot] != skipped:
            c = np.uint32(labels[np.uint32(graph.neighbour[slot])])
            near[np.uint32(met)] = c
            met += links[c] == 0
            links[c] += graph.weight[slot]
    return met


@helper
def _in_order(start: Ints, neighbour: Ints, weight: Floats) -> tuple[Ints, Floats]:
    """Sort the rows of a symmetric matrix, by transposing it."""
    free, in_order, weights = start.copy(), np.empty(start[-1], np.int32), np.empty(start[-1])
    for c in range(len(start) - 1):
        for slot in range(start[c], start[c + 1]):
            at = free[neighbour[slot]]
            in_order[at], weights[at] = c, weight[slot]
            free[neighbour[slot]] = at + 1
    return in_order, weights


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
