"""Girvan–Newman one removal at a time, with betweenness by Brandes's method.

Equal betweennesses are common, and rounding decides between them. This adds them up in the same
order as igraph, so that the same edge wins and a replay ends in the tree of `detect`.
"""

from typing import Any, NamedTuple

import numpy as np

from commdet.core.arrays import Floats, Ints, starts
from commdet.core.merge_tree import MergeTree
from commdet.core.network import Network
from commdet.runtime.compiler import kernel


class Remaining(NamedTuple):
    """The edges not yet removed. Node v has them in the slots from start[v] up to end[v]."""

    start: Ints
    end: Ints
    neighbour: Ints
    edge: Ints


def remove_edges(net: Network, log: list[tuple[Any, ...]]) -> MergeTree:
    """Remove the edge of highest betweenness ÷ weight, count again, and so on until none is left.

    Each removal is logged with every edge's score, and the two sides if it splits a component.
    """
    left, n = net.weight > 0, len(net)
    graph = _remaining(net, np.flatnonzero(left))
    count = betweenness.for_steps(n * net.edge_count**2)
    splits = []
    while left.any():
        score = np.full(net.edge_count, -1.0)
        score[left] = count(graph, net.edge_count)[left] / net.weight[left]
        busiest = int(score.argmax())
        u, v = int(net.source[busiest]), int(net.target[busiest])
        left[busiest] = False
        _drop(graph, u, busiest)
        _drop(graph, v, busiest)
        side = _reached(graph, u)
        sides = None if v in side else (side, _reached(graph, v))
        log.append(("remove", busiest, score, sides))
        if sides is not None:
            splits.append(sides)

    branch, merges = {frozenset([v]): v for v in range(n)}, []
    for one, other in reversed(splits):
        merges.append((branch[one], branch[other]))
        branch[one | other] = len(branch)
    return MergeTree(np.arange(n), np.array(merges, np.int64).reshape(-1, 2))


@kernel
def betweenness(graph: Remaining, edges: int) -> Floats:
    """For each edge, how many pairs' shortest paths use it. A pair's paths share a count of 1."""
    n, total = len(graph.start), np.zeros(edges)
    queue = np.empty(n, np.int64)
    for source in range(n):
        # Outward, breadth first: how far each node is, and how many shortest paths lead to it.
        distance, paths = np.full(n, -1), np.zeros(n)
        distance[source], paths[source], queue[0] = 0, 1.0, source
        done, reached = 0, 1
        while done < reached:
            v = queue[done]
            done += 1
            for slot in range(graph.start[v], graph.end[v]):
                u = graph.neighbour[slot]
                if distance[u] < 0:
                    distance[u], queue[reached] = distance[v] + 1, u
                    reached += 1
                if distance[u] == distance[v] + 1:
                    paths[u] += paths[v]

        # Inward: each node hands back 1 for itself, and all that it was handed.
        handed = np.zeros(n)
        for place in range(reached - 1, 0, -1):
            v = queue[place]
            for slot in range(graph.start[v], graph.end[v]):
                u = graph.neighbour[slot]
                if distance[u] == distance[v] - 1:
                    share = (handed[v] + 1) * paths[u] / paths[v]
                    handed[u] += share
                    total[graph.edge[slot]] += share
    return total / 2  # each pair was counted from both its ends


def _remaining(net: Network, edges: Ints) -> Remaining:
    node = np.concatenate((net.target[edges], net.source[edges]))
    other = np.concatenate((net.source[edges], net.target[edges]))
    order, bounds = np.lexsort((other, node)), starts(node, len(net))
    return Remaining(bounds[:-1], bounds[1:].copy(), other[order], np.tile(edges, 2)[order])


def _drop(graph: Remaining, v: int, edge: int) -> None:
    """v's last edge takes the slot of the one that goes."""
    graph.end[v] -= 1
    last = graph.end[v]
    slot = next(s for s in range(graph.start[v], last + 1) if graph.edge[s] == edge)
    graph.edge[slot], graph.neighbour[slot] = graph.edge[last], graph.neighbour[last]


def _reached(graph: Remaining, v: int) -> frozenset[int]:
    seen, waiting = {v}, [v]
    while waiting:
        u = waiting.pop()
        new = set(graph.neighbour[graph.start[u] : graph.end[u]].tolist()) - seen
        seen |= new
        waiting += new
    return frozenset(seen)
