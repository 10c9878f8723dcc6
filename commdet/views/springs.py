"""Fruchterman and Reingold's springs, and how stiff each edge's is."""

import math

import igraph
import numpy as np

from commdet.core.arrays import Floats, ratio
from commdet.core.interop import to_igraph
from commdet.core.network import Network
from commdet.views.spacing import spread

MOST_FOR_FORCES = 1500
"""Forces act between all pairs, so they are too slow for more nodes than this."""


def sprung(net: Network) -> igraph.Graph:
    """The network undirected, each edge with a `pull` that grows with its weight."""
    net = net.without_direction()
    graph, _ = to_igraph(net.without_weights())
    share = ratio(net.weight, net.weight.max(initial=0), 1.0)
    graph.es["pull"] = ((share / share.mean()).clip(0.1, 10) ** 0.8).tolist() if len(share) else []
    return graph


def stiffness(graph: igraph.Graph) -> Floats:
    """Stiffer for a heavy edge, and between nodes with neighbours in common."""
    alike = np.array(graph.similarity_jaccard(pairs=graph.get_edgelist()))
    stiff: Floats = (0.12 + 3 * alike**1.5) * np.array(graph.es["pull"])
    return stiff


def settled(graph: igraph.Graph, stiff: Floats, start: Floats, heat: float) -> Floats:
    """Where the springs take the nodes. With little `heat` they stay near their start."""
    n = graph.vcount()
    found = graph.layout_fruchterman_reingold(
        weights=stiff.tolist(),
        seed=(start * math.sqrt(n) / spread(start)).tolist(),
        start_temp=heat * math.sqrt(n),
        niter=250 if n <= 300 else 120,
        grid=False,
    )
    xy = np.array(found.coords)
    return np.asarray(xy - xy.mean(axis=0))
