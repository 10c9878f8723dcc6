"""The established methods that the papers measure themselves against, from igraph and networkx."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from commdet.algorithms.declaration import Algorithm, Found, Job
from commdet.core.arrays import Ints
from commdet.core.cover import Cover
from commdet.core.merge_tree import MergeTree
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.runtime.kernel_tools import beats

MOST_CLIQUE_PAIRS = 5e7
"""Clique percolation keeps a graph of the cliques that meet. This many pairs take gigabytes."""


def _from_igraph(call: Callable[..., Any], job: Job, **parameters: Any) -> Any:
    from commdet.core.interop import seeded_igraph, to_igraph

    graph, weights = to_igraph(job.net)
    with seeded_igraph(job.seed):
        return call(graph, weights, **parameters)


def _flat(call: Callable[..., Any]) -> Callable[..., Found]:
    def run(job: Job, **parameters: Any) -> Found:
        membership = _from_igraph(call, job, **parameters).membership
        return Found(Cover.from_labels(np.array(membership)))

    return run


def _tree(call: Callable[..., Any]) -> Callable[..., Found]:
    def run(job: Job, **parameters: Any) -> Found:
        merges: Ints = np.array(_from_igraph(call, job, **parameters).merges, np.int64)
        return Found(MergeTree(np.arange(len(job.net)), merges.reshape(-1, 2)))

    return run


def _leiden(graph: Any, weights: list[float] | None, resolution: float) -> Any:
    """Iterations until quality stops rising. igraph's own loop can cycle among equals for ever."""
    iterate = partial(graph.community_leiden, "modularity", weights, resolution, n_iterations=1)
    found = iterate()
    while True:
        before, found = found.quality, iterate(initial_membership=found.membership)
        if not beats(found.quality, before):
            return found


def _percolate(job: Job, k: int) -> Found:
    from networkx.algorithms.community import k_clique_communities

    net = job.net
    found = [list(members) for members in k_clique_communities(_numbered(net), k)]
    isolated = np.flatnonzero(net.degree == 0)[:, None].tolist()
    return Found(Cover.from_lists(len(net), found + isolated).tidied())


def _numbered(net: Network) -> Any:
    import networkx as nx

    return nx.Graph(zip(net.source.tolist(), net.target.tolist(), strict=True))


def _percolation_seconds(net: Network, k: int) -> float:
    """From the pairs of maximal cliques that share a node, which it will compare."""
    from networkx import find_cliques

    cliques_at, pairs = [0] * len(net), 0
    for clique in find_cliques(_numbered(net)):
        for v in clique if len(clique) >= k else ():
            cliques_at[v] += 1
            pairs += cliques_at[v]
        pairs += 5 * len(clique)
        if pairs > MOST_CLIQUE_PAIRS:
            return math.inf
    return 1e-6 * pairs + 2e-5 * net.edge_count


_RESOLUTION = Parameter(
    name="resolution",
    label="Resolution",
    kind="number",
    default=1.0,
    minimum=0.05,
    maximum=10,
    sweep=(0.2, 3),
    step=0.05,
    help="At 1 this is ordinary modularity. Higher values give more, smaller communities.",
)
_baseline = partial(Algorithm, baseline=True, weights=True)
_modularity = partial(
    _baseline,
    formula=r"Q = \frac{1}{2m} \sum_{i, j \text{ together}} "
    r"\Big( A_{ij} - \frac{k_i k_j}{2m} \Big)",
    symbols="Modularity Q compares the edges A inside communities with what chance would give "
    "nodes of the same degrees k, among m edges.",
)

DECLARED = [
    _modularity(
        name="louvain",
        title="Louvain",
        run=_flat(lambda g, w, resolution: g.community_multilevel(w, resolution=resolution)),
        parameters=(_RESOLUTION,),
        output="disjoint",
        random=True,
        idea="Move each node to the neighbouring community that raises modularity most. Then treat "
        "each community as one node and repeat.",
        blind_spot="In a large network modularity overlooks small communities.",
        citation="V. Blondel, J.-L. Guillaume, R. Lambiotte and E. Lefebvre, Fast unfolding of "
        "communities in large networks, 2008. Computed by igraph.",
    ),
    _modularity(
        name="leiden",
        title="Leiden",
        run=_flat(_leiden),
        seconds=lambda net, **_: 2e-5 * net.edge_count,
        parameters=(_RESOLUTION,),
        output="disjoint",
        random=True,
        idea="Louvain's method with a refining step, which keeps every community connected. It "
        "repeats until nothing improves.",
        blind_spot="In a large network modularity overlooks small communities.",
        citation="V. Traag, L. Waltman and N. J. van Eck, From Louvain to Leiden, 2019. Computed "
        "by igraph.",
    ),
    _baseline(
        name="infomap",
        title="Infomap",
        run=_flat(lambda g, w: g.community_infomap(w)),
        seconds=lambda net: 2e-4 * net.edge_count,
        instead="Leiden is far quicker.",
        output="disjoint",
        direction=True,
        random=True,
        idea="Find the communities that allow the shortest description of a random walk, with "
        "short names reused inside each community.",
        formula=r"L = q \, H(\text{between}) + \sum_c p_c \, H(\text{within } c)",
        symbols="q is how often the walk changes community, p how often it uses community c's "
        "names, and H an entropy.",
        blind_spot="It follows flow, not density, so it can break up long sparse groups.",
        citation="M. Rosvall and C. Bergstrom, Maps of random walks on complex networks reveal "
        "community structure, 2008. Computed by igraph.",
    ),
    _baseline(
        name="label-propagation",
        title="Label propagation",
        run=_flat(lambda g, w: g.community_label_propagation(w)),
        output="disjoint",
        random=True,
        idea="Every node starts with its own label, then keeps taking the commonest label among "
        "its neighbours until all agree.",
        formula=r"c_i = \arg\max_{\ell} \sum_{j \sim i,\; c_j = \ell} w_{ij}",
        symbols="c is a node's label and w the weight of an edge.",
        blind_spot="Ties are broken at random, so runs differ, and one label can sweep everything.",
        citation="U. Raghavan, R. Albert and S. Kumara, Near linear time algorithm to detect "
        "community structures in large-scale networks, 2007. Computed by igraph.",
    ),
    _modularity(
        name="fast-greedy",
        title="Fast greedy",
        run=_tree(lambda g, w: g.community_fastgreedy(w)),
        seconds=lambda net: (5e-6 + 5e-9 * len(net)) * net.edge_count,
        instead="IGLP gives a hierarchy far sooner.",
        output="hierarchy",
        idea="Start with every node alone, and keep merging the two communities whose union "
        "raises modularity most.",
        blind_spot="An early mistake is never undone, and large communities tend to snowball.",
        citation="A. Clauset, M. Newman and C. Moore, Finding community structure in very large "
        "networks, 2004. Computed by igraph.",
    ),
    _baseline(
        name="walktrap",
        title="Walktrap",
        run=_tree(lambda g, w, steps: g.community_walktrap(w, steps)),
        seconds=lambda net, steps: (1e-5 + 5e-9 * steps * len(net)) * net.edge_count,
        instead="IGLP gives a hierarchy far sooner.",
        parameters=(
            Parameter(
                name="steps",
                label="Length of the walks",
                kind="integer",
                default=4,
                minimum=1,
                maximum=20,
                help="Nodes are compared by where random walks of this many steps end.",
            ),
        ),
        output="hierarchy",
        idea="Short random walks stay trapped inside communities. Keep merging the groups from "
        "which such walks end in the most similar places.",
        formula=r"r_{ij}^2 = \sum_x \frac{(P^t_{ix} - P^t_{jx})^2}{k_x}",
        symbols="P is the chance that a walk of t steps from i or j ends at x, whose degree is k.",
        blind_spot="The length of the walks sets the scale that it sees.",
        citation="P. Pons and M. Latapy, Computing communities in large networks using random "
        "walks, 2005. Computed by igraph.",
    ),
    _baseline(
        name="girvan-newman",
        title="Girvan–Newman",
        run=_tree(lambda g, w: g.community_edge_betweenness(directed=False, weights=w)),
        seconds=lambda net: 1.5e-8 * len(net) * net.edge_count**2,
        instead="It finds all shortest paths again after removing each edge. Fast greedy, Walktrap "
        "and IGLP give a hierarchy at this size.",
        output="hierarchy",
        idea="Edges between communities carry many shortest paths. Keep removing the edge that "
        "carries most, and watch the network fall apart.",
        formula=r"B(e) = \frac{1}{w_e} \sum_{s < t} \frac{\sigma_{st}(e)}{\sigma_{st}}",
        symbols="σ counts the shortest paths from s to t, σ(e) those through edge e, and w is the "
        "edge's weight.",
        blind_spot="It sees only shortest paths, and is too slow beyond a few thousand edges.",
        citation="M. Girvan and M. Newman, Community structure in social and biological networks, "
        "2002. Computed by igraph.",
    ),
    _baseline(
        name="clique-percolation",
        title="Clique percolation",
        run=_percolate,
        seconds=_percolation_seconds,
        instead="It has too many overlapping cliques. Raise the clique size, or use NECTAR.",
        parameters=(
            Parameter(
                name="k",
                label="Clique size",
                kind="integer",
                default=3,
                minimum=2,
                maximum=30,
                sweep=(2, 8),
                help="Communities are built from groups of this many nodes that all know each "
                "other. Larger cliques give smaller, denser communities and leave more nodes out.",
            ),
        ),
        output="overlapping",
        weights=False,
        idea="Roll a clique of k nodes across the network, changing one node at a time. "
        "Everything that it can reach is one community.",
        formula=r"A \text{ touches } B \iff |A \cap B| = k - 1",
        symbols="A and B are cliques of k nodes.",
        blind_spot="A node in no clique of that size is left out, however well connected.",
        citation="G. Palla, I. Derényi, I. Farkas and T. Vicsek, Uncovering the overlapping "
        "community structure of complex networks in nature and society, 2005. Computed by "
        "networkx.",
    ),
]
