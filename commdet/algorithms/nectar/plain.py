"""NECTAR (Cohen, Hendler and Rubin), to read beside the paper.

Each node in turn leaves its communities, then joins the one that suits it best and
any other that suits it nearly as well. Line numbers are those of Figure 1. The start,
WOCC and the values of β are from the authors' technical report and manual.
The graph is undirected, without self-loops, and its weights are ignored.

>>> bow_tie = nx.compose(nx.complete_graph([0, 1, 2]), nx.complete_graph([2, 3, 4]))
>>> nectar(bow_tie)
[{0, 1, 2}, {2, 3, 4}]
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import isclose
from typing import Any

import networkx as nx
import numpy as np


def nectar(
    graph: nx.Graph,
    beta: float | None = None,
    objective: str = "auto",
    merge_threshold: float = 0.8,  # line 2
    max_iterations: int = 20,  # line 1
    attach_lone: bool = False,
    seed: int = 0,
) -> list[set]:
    """The communities. A node may be in several."""
    if objective == "auto":  # lines 5-9
        triangles = sum(nx.triangles(graph).values()) / 3
        objective = "wocc" if triangles / len(graph) >= 5 else "modularity"
    if objective == "wocc":  # line 10
        gain, cover, beta = wocc_gain, first_circles(graph), beta or 3.0
    else:
        gain, cover, beta = modularity_gain, [{v} for v in graph], beta or 1.2

    nodes, random = sorted(graph), np.random.RandomState(seed)
    for _ in range(max_iterations):  # lines 12 and 27-28
        stable = 0  # line 13
        for v in [nodes[i] for i in random.permutation(len(nodes))]:  # line 14
            before = [c - {v} for c in cover if v in c]  # line 15
            cover = [c - {v} for c in cover if c != {v}]  # line 16
            near = [c for c in cover if not c.isdisjoint(graph[v])]  # line 17
            gains = [gain(graph, cover, v, c) for c in near]  # line 18
            best = max(gains, default=0)
            if best > 0:  # line 19
                offers = zip(near, gains, strict=True)
                chosen = [c for c, g in offers if at_least(g * beta, best)]
            else:  # footnote 1: v stays alone
                chosen = [set()]
                cover += chosen
            if sorted(map(sorted, chosen)) == sorted(map(sorted, before)):
                stable += 1  # lines 21-22
            for community in chosen:  # line 20
                community.add(v)
        merged = merge(cover, merge_threshold)  # line 24
        if stable == len(nodes) and not merged:  # lines 25-26 and 28
            break
    return attach(graph, cover) if attach_lone else cover


def modularity_gain(graph: nx.Graph, cover: list, v: Any, community: set) -> Fraction:
    """Σ (A_iv − k_i k_v / 2m) / O_i over members i, each in O_i communities."""
    gain, two_m = Fraction(0), 2 * graph.number_of_edges()
    for i in community:
        expected = Fraction(graph.degree[i] * graph.degree[v], two_m)
        gain += (graph.has_edge(i, v) - expected) / sum(i in c for c in cover)
    return gain


def wocc_gain(graph: nx.Graph, cover: list, v: Any, community: set) -> Fraction:
    """The share of v's triangles inside, scaled down for members that close none."""
    corners = [{a, b} for a, b in combinations(graph[v], 2) if graph.has_edge(a, b)]
    if not corners:
        return Fraction(0)
    partners = set().union(*corners)
    inside = Fraction(sum(pair <= community for pair in corners), len(corners))
    return inside * len(partners) / len(community | partners)


def first_circles(graph: nx.Graph) -> list[set]:
    """WOCC's start: the most clustered nodes each take their unplaced neighbours."""
    clustering, unplaced, cover = nx.clustering(graph), set(graph), []
    for v in sorted(graph, key=lambda v: (-clustering[v], -graph.degree[v], v)):
        if v in unplaced:
            cover.append({v, *graph[v]} & unplaced)
            unplaced -= cover[-1]
    return cover


def merge(cover: list[set], threshold: float) -> bool:
    """Unite communities that overlap enough, the most first. Says whether any did.

    The paper leaves open which of two equal pairs goes first. commdet's fast version
    may take the other, which once in a while changes the outcome.
    """
    cover.sort(key=sorted)
    before = len(cover)
    while len(cover) > 1:
        a, b = max(combinations(cover, 2), key=lambda pair: overlap(*pair))
        if not at_least(overlap(a, b), threshold):
            break
        smaller, larger = sorted((b, a), key=len)
        larger |= smaller
        cover[:] = [c for c in cover if c is not smaller]
    return len(cover) < before


def overlap(a: set, b: set) -> float:
    """The share of the smaller community that lies in the other."""
    return len(a & b) / min(len(a), len(b))


def attach(graph: nx.Graph, cover: list[set]) -> list[set]:
    """Not in the paper: lone nodes join the commonest community around them."""
    lone = {v for c in cover if len(c) == 1 for v in c}
    cover = sorted((c for c in cover if len(c) > 1), key=lambda c: (-len(c), sorted(c)))
    while wave := nx.node_boundary(graph, set(graph) - lone):
        votes: dict[Any, Counter] = {v: Counter() for v in wave}
        for v in wave:
            for u in sorted(graph[v]):
                votes[v].update(i for i, c in enumerate(cover) if u in c)
        for v in wave:
            commonest, _ = votes[v].most_common(1)[0]
            cover[commonest].add(v)
        lone -= wave
    return cover + [{v} for v in sorted(lone)]


def at_least(a: float | Fraction, b: float | Fraction) -> bool:
    """a ≥ b, forgiving rounding."""
    return a > b or isclose(a, b)
