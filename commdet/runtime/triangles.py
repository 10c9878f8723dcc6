"""Triangles, found without storing them. NECTAR and the WOCC measure share this."""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Ints, adjacency, owners, starts
from commdet.core.network import Network
from commdet.runtime.compiler import kernel
from commdet.runtime.kernel_tools import neighbours
from commdet.runtime.prefetch import fetch


class Triangles(NamedTuple):
    """The part of a network that lies on triangles."""

    at_node: Ints
    """How many triangles each node is a corner of: t(v, V)."""
    partners: Adjacency
    """Each node's neighbours that share a triangle with it: T_v."""
    upward: Adjacency
    """The same edges, each held once, by the end with the lower degree.

    Scanning these rows for every partner of v meets each triangle of v once, and never reads the
    long row of a hub.
    """


def triangles(net: Network) -> Triangles:
    """Count the triangles, direction ignored, and keep the edges that lie on one."""
    graph, n = net.links, len(net)
    rank = net.degree * n + np.arange(n)
    row = owners(graph.start)
    rises = rank[row] < rank[graph.neighbour]
    upward = _only(graph, rises)
    count, closed = _count(upward)
    low, high = row[rises][closed], upward.neighbour[closed]
    ends, others = np.concatenate((low, high)), np.concatenate((high, low))
    others = np.sort(ends * n + others) % max(n, 1)
    return Triangles(
        count, adjacency(starts(ends, n), others, np.ones(len(ends))), _only(upward, closed)
    )


def _only(graph: Adjacency, keep: np.ndarray) -> Adjacency:
    start = np.concatenate(([0], np.cumsum(keep)))[graph.start]
    return adjacency(start, graph.neighbour[keep], graph.weight[keep])


@kernel
def _count(upward: Adjacency) -> tuple[Ints, np.ndarray]:
    """Triangles at each node, and for each slot whether its edge is on any."""
    n = len(upward.start) - 1
    count, closed = np.zeros(n, np.int64), np.zeros(len(upward.neighbour), np.bool_)
    slot_to, last = np.full(n, -1, np.int32), len(upward.neighbour) - 1
    for v in range(n):
        for slot in range(upward.start[v], upward.start[v + 1]):
            slot_to[upward.neighbour[slot]] = slot
            soon = upward.neighbour[min(slot + 8, last)]
            fetch(upward.start, upward.neighbour[min(slot + 24, last)])
            fetch(upward.neighbour, upward.start[soon])
            fetch(upward.neighbour, upward.start[soon + 1] - 1)
        for u in neighbours(upward, v):
            for slot in range(upward.start[u], upward.start[u + 1]):
                w = upward.neighbour[slot]
                if slot_to[w] >= upward.start[v]:
                    count[v] += 1
                    count[u] += 1
                    count[w] += 1
                    closed[slot] = closed[slot_to[u]] = closed[slot_to[w]] = True
    return count, closed
