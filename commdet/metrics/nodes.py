"""Who bridges: scores with a value for each node. All count edges, whatever their weights."""

import numpy as np
from scipy import sparse

from commdet.core.arrays import Floats, Ints, as_matrix, ratio
from commdet.core.cover import Cover
from commdet.core.network import Network


def betweenness(net: Network) -> Floats:
    """The shortest paths through each node, following any direction. Tied paths share a count."""
    from commdet.core.interop import to_igraph

    return np.array(to_igraph(net.without_weights())[0].betweenness(), np.float64)


def betweenness_seconds(net: Network) -> float:
    """Roughly how long `betweenness` takes on a slow laptop: a search from every node."""
    parts = net.components
    return 1.5e-8 * float(parts.sizes @ (parts.matrix @ (net.degree + 3)))


def core_number(net: Network) -> Ints:
    """The largest k for which a node is in a part where everyone has k neighbours or more."""
    from commdet.core.interop import to_igraph

    return np.array(to_igraph(net.without_weights().without_direction())[0].coreness(), np.int64)


def participation(net: Network, cover: Cover) -> Floats:
    """1 − Σ over communities of (the share of a node's neighbours there)².

    A neighbour in several communities is split evenly among them, and one in none is left out.
    """
    links = as_matrix(net.links, np.ones(len(net.links.neighbour)))
    split = 1 / cover.memberships[cover.member]
    parts = sparse.csr_array((split, cover.member, cover.start), shape=(len(cover), len(net)))
    there = parts @ links
    return 1 - ratio(there.power(2).sum(axis=0), there.sum(axis=0) ** 2, 1.0)
