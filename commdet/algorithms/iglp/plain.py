"""Influence-guided label propagation (Wang and Street), to read beside the paper.

Neighbours are similar when they influence each other and the same other nodes. Labels
spread between similar neighbours, and the groups that result merge into a hierarchy.
The graph may have weights and direction, but no self-loops.

>>> for level in iglp(nx.ring_of_cliques(3, 3), variant="dp"):
...     print([sorted(cluster) for cluster in level])
[[0, 1, 2], [3, 4, 5], [6, 7, 8]]
[[0, 1, 2, 3, 4, 5], [6, 7, 8]]
[[0, 1, 2, 3, 4, 5, 6, 7, 8]]
"""

from collections import defaultdict
from math import hypot, isclose
from typing import Any

import networkx as nx


def iglp(graph: nx.Graph, variant: str = "we", depth: int = 3) -> list[list[set]]:
    """Every level of the hierarchy, finest first. The variant is "we" or "dp"."""
    arcs = graph.to_directed()  # an undirected edge is a link each way
    vector = {root: influence(arcs, root, depth) for root in arcs}

    pull = {}  # for each node, how much say each of its neighbours has
    for i in sorted(arcs):
        around = sorted(set(nx.all_neighbors(arcs, i)))
        pull[i] = {j: similarity(vector, i, j) for j in around}
        if not any(pull[i].values()):  # not in the paper: i influences nobody,
            pull[i] = {j: vector[j].get(i, 0) for j in around}  # so it listens

    groups = weighted_ensemble(pull) if variant == "we" else direct_passing(pull)
    levels = [sorted(groups, key=min)]
    while close := proximities(arcs, vector, levels[-1]):  # section III-C, step 1
        a, b = first_best(close)  # step 2
        clusters = list(levels[-1])
        clusters[a] = clusters[a] | clusters.pop(b)  # step 3
        levels.append(clusters)
    return levels


def influence(arcs: nx.DiGraph, root: Any, depth: int) -> dict:
    """Section II-B: the root's influence on each other node, scaled to length 1."""
    vector: dict[Any, float] = defaultdict(float)

    def spread(path: list, product: float) -> None:
        d = len(path)
        for v in arcs.successors(path[-1]):
            if v not in path:  # rule 1: no cycles
                carried = product * susceptibility(arcs, path[-1], v)
                vector[v] += carried / d**2  # rules 2 and 3: routes add up, and fade
                if d < depth:
                    spread([*path, v], carried)

    spread([root], 1.0)
    length = hypot(*vector.values())
    return {v: value / length for v, value in vector.items()}


def susceptibility(arcs: nx.DiGraph, i: Any, j: Any) -> float:
    """Section II-B, ŵ_ij: the weight of i → j beside the strongest link into j."""
    weights = {k: link.get("weight", 1) for k, link in arcs.pred[j].items()}
    return float(weights[i] / max(weights.values()))


def similarity(vector: dict, i: Any, j: Any) -> float:
    """Section II-B, S_ij: influence on each other, plus influence on the same nodes."""
    mutual = vector[i].get(j, 0) * vector[j].get(i, 0)
    shared = sum(vector[i][k] * vector[j][k] for k in vector[i] if k in vector[j])
    return float(mutual + shared)


def weighted_ensemble(pull: dict) -> list[set]:
    """Section III-A: each node takes the label that wins its neighbours' vote."""
    label = {v: v for v in pull}  # step 3
    for _ in range(100):
        before = dict(label)
        for v in pull:  # step 4
            votes = defaultdict(float, {label[v]: 0.0})  # first, so it stays on a tie
            for u, say in pull[v].items():
                votes[label[u]] += say
            label[v] = first_best(votes)
        if label == before:  # step 5
            break
    return list(nx.utils.groups(label).values())


def direct_passing(pull: dict) -> list[set]:
    """Section III-B, Algorithm 1: each node sides with its most similar neighbour."""
    chains = nx.empty_graph(pull)
    chains.add_edges_from((v, first_best(pull[v])) for v in pull if pull[v])  # line 4
    # Lines 7-27 pass labels forward and back until chained nodes share one.
    return list(nx.connected_components(chains))


def proximities(arcs: nx.DiGraph, vector: dict, clusters: list[set]) -> dict:
    """Section III-C, P_ij, for each pair of linked clusters, by their positions."""
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    close: dict[tuple, float] = defaultdict(float)
    for i, cluster in enumerate(clusters):
        leaving = [(u, v) for u, v in arcs.out_edges(cluster) if v not in cluster]
        scale = len(cluster) * len({home[v] for _, v in leaving})  # N_i × C_i
        for u, v in leaving:
            close[min(i, home[v]), max(i, home[v])] += similarity(vector, u, v) / scale
    return dict(sorted(close.items()))


def first_best(values: dict) -> Any:
    """The first key with the highest value, forgiving rounding."""
    best = max(values.values())
    return next(key for key in values if isclose(values[key], best))
