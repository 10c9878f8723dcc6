"""How similar the edges that meet are.

Edges ik and jk are as similar as the Jaccard index of i's and j's neighbourhoods, each including
the node itself. A hub has millions of such pairs, but single linkage uses only those of a maximum
spanning forest, so the pairs are made in batches and the rest thrown away.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from commdet.core.arrays import Floats, Ints, owners, sums
from commdet.core.network import Network

BATCH = 1_000_000
"""About how many pairs are in memory at once."""


class Pairs(NamedTuple):
    """Pairs of edges, by their numbers."""

    first: Ints
    second: Ints
    similarity: Floats


def strongest_pairs(net: Network) -> Pairs:
    """Pairs that each join two groups of edges when taken in this order, most similar first."""
    m, links = net.edge_count, net.links
    node, beyond = owners(links.start), links.neighbour.astype(np.int64)
    keys = np.minimum(node, beyond) * len(net) + np.maximum(node, beyond)
    edge = np.searchsorted(net.source * len(net) + net.target, keys)

    work = np.cumsum(sums(node, net.degree[beyond], len(net))) // (2 * max(BATCH, m))
    kept = Pairs(edge[:0], edge[:0], np.zeros(0))
    for batch in np.unique(work[node]):
        new = _pairs_from(net, np.flatnonzero(work[node] == batch), node, edge)
        first, second, similarity = map(np.concatenate, zip(kept, new, strict=True))
        graph = sparse.csr_array(
            (-similarity, (first.astype(np.int32), second.astype(np.int32))), shape=(m, m)
        )
        forest = minimum_spanning_tree(graph, overwrite=True).tocoo()
        kept = Pairs(forest.row, forest.col, -forest.data)
    order = np.lexsort((kept.second, kept.first, -kept.similarity))
    return Pairs(kept.first[order], kept.second[order], kept.similarity[order])


def _pairs_from(net: Network, slots: Ints, node: Ints, edge: Ints) -> Pairs:
    """Every path i – k – j with i < j, where `slots` are all the links of some nodes i."""
    n, links = len(net), net.links
    k = links.neighbour[slots]
    ways = net.degree[k]
    onward = np.arange(ways.sum()) + np.repeat(links.start[k] - np.cumsum(ways) + ways, ways)
    slots = np.repeat(slots, ways)
    rising = node[slots] < links.neighbour[onward]
    slots, onward = slots[rising], onward[rising]
    i, j = node[slots], links.neighbour[onward]

    # i and j share a neighbour for each path between them, and each other too if they are joined.
    ends, which, paths = np.unique(i * n + j, return_inverse=True, return_counts=True)
    joined = np.isin(ends, net.source * n + net.target, assume_unique=True)
    shared = (paths + 2 * joined)[which]
    return Pairs(edge[slots], edge[onward], shared / (net.degree[i] + net.degree[j] + 2 - shared))
