"""Greedy expansion from LSI centres, to read beside section 2 of the paper.

A centre is a node with at least as many neighbours as its neighbours have on average.
A community grows from each centre, one best neighbour at a time, while its fitness
rises. The graph is undirected, without self-loops, and its weights are ignored.

>>> figure_1 = nx.complete_graph([1, 3, 4, 5])
>>> figure_1.add_edges_from([(1, 2), (2, 6), (2, 7), (6, 7)])
>>> find_centres(figure_1, "lsi"), sorted(lsi(figure_1), key=min)
([1, 2], [{1, 3, 4, 5}, {2, 6, 7}])
"""

from math import isclose
from random import Random
from typing import Any

import networkx as nx


def lsi(
    graph: nx.Graph,
    centres: str = "lsi",
    restarts: int = 100,
    alpha: float = 1.0,
    seed: int = 0,
) -> list[set]:
    """The order of the centres matters, so try many and keep the fittest outcome."""
    random, seeds = Random(seed), find_centres(graph, centres)
    outcomes = [expand(graph, seeds, alpha, random) for _ in range(restarts)]
    return max(outcomes, key=lambda outcome: total_fitness(graph, outcome, alpha))


def superiority(graph: nx.Graph, node: Any) -> float:
    """Equation 1, times k / k. It runs from -1 to 1, and is 0 for an isolated node."""
    k, around = graph.degree[node], sum(graph.degree[v] for v in graph[node])
    return float((k * k - around) / (k * k + around)) if k else 0.0


def find_centres(graph: nx.Graph, rule: str) -> list:
    """By "lsi", or by its rivals: local ("lmd") or global ("gmd") maximal degree."""
    nodes, k = sorted(graph), graph.degree
    if rule == "lmd":  # the paper's words say >, but its Table 2 needs ≥
        return [v for v in nodes if all(k[v] >= k[u] for u in graph[v])]
    by_lsi = [v for v in nodes if superiority(graph, v) >= 0]
    if rule == "gmd":
        return sorted(nodes, key=lambda v: -k[v])[: len(by_lsi)]
    return by_lsi


def fitness(graph: nx.Graph, community: set, alpha: float) -> float:
    """Equation 2: the share of edge ends that stay inside. α is from section 4."""
    d_in = sum(u in community for v in community for u in graph[v])
    d_out = sum(u not in community for v in community for u in graph[v])
    return float(d_in / (d_in + d_out) ** alpha) if d_in else 0.0


def total_fitness(graph: nx.Graph, communities: list[set], alpha: float) -> float:
    """Equation 3."""
    return sum(fitness(graph, community, alpha) for community in communities)


def expand(graph: nx.Graph, centres: list, alpha: float, random: Random) -> list[set]:
    """One restart: grow from each centre in random order, then place what is left."""
    communities, free = [], set(graph)
    for centre in random.sample(centres, len(centres)):
        if centre in free:
            community = grow(graph, centre, free, alpha, random)
            if fitness(graph, community, 1) > 0.5:  # d_in > d_out, or it is disbanded
                communities.append(community)
                free -= community

    # Each connected group of leftovers follows its neighbour of highest LSI.
    for group in nx.connected_components(graph.subgraph(free)):
        if around := sorted(nx.node_boundary(graph, group)):
            leader = max(around, key=lambda v: superiority(graph, v))
            next(c for c in communities if leader in c).update(group)
        else:
            communities.append(group)
    return communities


def grow(graph: nx.Graph, centre: Any, free: set, alpha: float, random: Random) -> set:
    """Add the free neighbour that raises the fitness most, until none raises it."""
    community = {centre}
    while frontier := sorted(nx.node_boundary(graph, community) & free):
        offers = {v: fitness(graph, community | {v}, alpha) for v in frontier}
        best, now = max(offers.values()), fitness(graph, community, alpha)
        if best < now or isclose(best, now):
            break
        community.add(random.choice([v for v in frontier if isclose(offers[v], best)]))
    return community
