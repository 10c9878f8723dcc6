"""Single linkage of the edges, and where to cut it.

A group of m edges on n nodes has density (m − (n − 1)) / (n (n − 1) / 2 − (n − 1)): 0 for a tree
and 1 for a clique. The partition density is the mean, over all edges, of their group's density.
"""

from itertools import groupby

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from commdet.algorithms.link_communities.similarity import Pairs
from commdet.core.arrays import Ints
from commdet.core.network import Network
from commdet.core.ordering import TIE
from commdet.runtime.compiler import Log


def densest_level(net: Network, pairs: Pairs, log: Log) -> tuple[int, float]:
    """How many of the pairs to join for the first highest partition density, and that density."""
    group = list(range(net.edge_count))
    edges = {e: [e] for e in group}
    nodes = dict(enumerate(map(set, zip(net.source.tolist(), net.target.tolist(), strict=True))))

    def weighted_density(g: int) -> float:
        m, n = len(edges[g]), len(nodes[g])
        return 2 * m * (m - n + 1) / ((n - 1) * (n - 2)) if n > 2 else 0.0

    total, joins, best = 0.0, 0, (0, 0.0)
    listed = zip(*(column.tolist() for column in pairs), strict=True)
    for similarity, equals in groupby(listed, key=lambda pair: pair[2]):
        for first, second, _ in equals:
            kept, gone = group[first], group[second]
            if len(edges[kept]) < len(edges[gone]):
                kept, gone = gone, kept
            total -= weighted_density(kept) + weighted_density(gone)
            for e in edges[gone]:
                group[e] = kept
            edges[kept] += edges.pop(gone)
            nodes[kept] |= nodes.pop(gone)
            total += weighted_density(kept)
            joins += 1
            if log is not None:
                log.append(("join", first, second))
        density = total / net.edge_count
        if density > best[1] + TIE:
            best = (joins, density)
        if log is not None:
            log.append(("level", similarity, density, np.array(group), best[0] == joins))
    return best


def groups_after(edges: int, pairs: Pairs, joins: int) -> Ints:
    """Each edge's group once the first so many pairs are joined."""
    joined = (np.ones(joins), (pairs.first[:joins], pairs.second[:joins]))
    group: Ints = connected_components(sparse.csr_array(joined, shape=(edges, edges)), False)[1]
    return group
