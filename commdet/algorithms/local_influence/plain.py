"""Local influence (Cravino and Figueira), to read beside the paper.

From every node, walk uphill toward more influential neighbours. Where the walk
ends is a hub, and the nodes seen most often on the way there are its community.
Line numbers are those of Algorithm 1. The graph is undirected, without self-loops.

>>> local_influence(nx.barbell_graph(4, 1), title_size=1)
[{0, 1, 2, 3, 4}, {4, 5, 6, 7, 8}]
"""

import math
from collections import Counter, defaultdict
from typing import Any

import networkx as nx


def local_influence(
    graph: nx.Graph,
    max_hops: int | None = None,
    title_size: int = 3,
) -> list[set]:
    """The communities. A node may be in several of them, or in none."""
    score = {node: influence(graph, node) for node in graph}
    if max_hops is None:  # line 3, but at least 2: with 1, each node is its own hub
        max_hops = max(2, math.floor(math.log(math.log(max(len(graph), 3)))))

    counts: dict[Any, Counter] = defaultdict(Counter)  # line 2
    for start in sorted(graph):  # line 4
        hub, seen = walk_uphill(graph, score, start, max_hops)
        counts[hub].update(seen or {start})  # lines 16-17; an isolated node sees itself

    communities: dict[Any, set] = defaultdict(set)
    for count in counts.values():  # line 18
        mean = count.total() / len(count)
        members = {node for node in count if count[node] >= mean}  # equation 2
        # Section 3.1: the best members are the title, and equal titles are united.
        ranked = sorted(members, key=lambda node: (-score[node], node))
        title = ranked[:title_size] if title_size else ranked
        communities[tuple(title)] |= members
    return list(communities.values())


def influence(graph: nx.Graph, node: Any) -> float:
    """Equation 1: high for a node with many neighbours that have many themselves."""
    around = sum(graph.degree[v] * weight(graph, node, v) for v in graph[node])
    return float(graph.degree[node] * around)


def walk_uphill(graph: nx.Graph, score: dict, start: Any, max_hops: int) -> tuple:
    """The hub that a walk from `start` ends at, and every node seen on the way.

    Two things look like slips, and are kept as printed. Line 12 tests score × weight,
    but line 13 stores the bare score. And the hub is the last node looked around
    from, even if a better candidate is in sight when the hops run out.
    """
    candidate, hub, max_score, seen = start, None, -math.inf, set()  # lines 5-7
    hop = 0  # the paper never resets this; each walk needs its own count
    while candidate != hub and hop < max_hops:  # line 8
        hub, hop = candidate, hop + 1  # lines 9-10
        for v in sorted(graph[hub]):  # line 11
            offer = score[v] * weight(graph, hub, v)
            if offer > max_score and not math.isclose(offer, max_score):  # line 12
                max_score, candidate = score[v], v  # lines 13-14
            seen.add(v)  # line 15
    return hub, seen


def weight(graph: nx.Graph, u: Any, v: Any) -> float:
    """An edge without a weight has weight 1."""
    return float(graph[u][v].get("weight", 1))
