"""LINCOM (Basuchowdhuri and others), to read beside the paper.

News spreads from one node. A node that hears it on a border is a broker, and founds a
community; any other joins the community that the news came from. Brokers left alone
are then placed, and Louvain's method polishes the outcome. The graph is undirected,
without self-loops, and its weights are ignored.

>>> edges = "AB AD AE BC BE BF CD CM DE FG FH FI GH GI HI IL KL KM LM LN".split()
>>> found = lincom(nx.Graph(map(tuple, edges)), variant="ins", threshold=0.66)
>>> sorted("".join(sorted(community)) for community in found)
['ABCDE', 'FGHI', 'KLMN']
"""

from collections import Counter, deque
from typing import Any

import networkx as nx


def lincom(
    graph: nx.Graph,
    variant: str = "ins",
    threshold: float = 0.75,
    start: Any = None,
    overlap: bool = False,
) -> list[set]:
    """Algorithm 1. The variant is "ins", which uses the threshold, or "cond"."""
    label = traverse(graph, variant, threshold, start)  # lines 2-17
    best = best_communities(graph, label)  # line 18
    label |= {v: founders[0] for v, founders in best.items() if len(founders) == 1}
    graph = nx.Graph(graph)  # a copy, in which every edge weighs 1
    nx.set_edge_attributes(graph, 1, "weight")
    label = louvain(graph, label)  # lines 19-20

    communities = nx.utils.groups(label)
    for v, founders in best.items():
        if overlap and len(founders) > 1:  # Algorithm 6, line 12
            for founder in founders:
                communities[label[founder]].add(v)
    return list(communities.values())


def traverse(graph: nx.Graph, variant: str, threshold: float, start: Any) -> dict:
    """Label each node with the broker whose community it is in: a broker, itself."""
    label: dict = {}
    queue: deque = deque()  # community nodes, which go first
    starts = sorted(graph, key=lambda v: (v != start, graph.degree[v], v))  # line 2
    for first in starts:
        if first in label:  # otherwise it begins a new component
            continue
        label[first], stack = first, [first]  # lines 6-9; the stack holds brokers
        while queue or stack:  # line 10
            v = queue.popleft() if queue else stack.pop()  # lines 11-14
            covered = {*label, *graph[v]}  # Algorithm 3: v tells all its neighbours
            for u in sorted(set(graph[v]) - set(label)):  # Algorithms 2 and 9
                if variant == "ins":
                    joins = ins(graph, u, covered) >= threshold
                else:  # what equation 6 works out, case by case
                    members = {w for w in label if label[w] == label[v]}
                    joins = cond(graph, members | {u}) < cond(graph, members)
                if joins:  # a community node
                    label[u] = label[v]
                    queue.append(u)
                else:  # a broker
                    label[u] = u
                    stack.append(u)
    return label


def ins(graph: nx.Graph, v: Any, covered: set) -> float:
    """Equation 1 and Algorithm 4: the share of v's neighbours that have the news."""
    return sum(u in covered for u in graph[v]) / len(graph[v])


def cond(graph: nx.Graph, members: set) -> float:
    """Equation 2 and Algorithm 5: edges leaving, over the smaller side's degree sum."""
    smaller = min(nx.volume(graph, members), nx.volume(graph, set(graph) - members))
    return float(nx.cut_size(graph, members) / smaller) if smaller else 1.0


def best_communities(graph: nx.Graph, label: dict) -> dict:
    """Algorithm 6: for each broker left alone, where it knows the largest share."""
    size, best = Counter(label.values()), {}
    for v in graph:
        if size[label[v]] == 1:
            known = Counter(label[u] for u in graph[v] if size[label[u]] > 1)
            share = {c: known[c] / size[c] for c in known}
            best[v] = [c for c in share if share[c] == max(share.values())]
    return best


def louvain(graph: nx.Graph, label: dict) -> dict:
    """Move nodes, reduce each community to one node, and repeat until none moves.

    The paper reduces first. The authors' program, like this, moves nodes first.
    """
    label = move_nodes(graph, label)
    first = {c: min(members) for c, members in nx.utils.groups(label).items()}
    label = {v: first[label[v]] for v in graph}  # a community takes its first's place
    if len(first) == len(graph):
        return label
    above = louvain(reduced(graph, label), {c: c for c in first.values()})
    return {v: above[label[v]] for v in graph}


def move_nodes(graph: nx.Graph, label: dict) -> dict:
    """Algorithm 8: each node moves where modularity gains most, until none gains."""
    label, k = dict(label), dict(graph.degree(weight="weight"))
    two_m, moved = sum(k.values()), True
    while moved:  # lines 2 and 8
        moved = False
        for v in sorted(graph):  # line 3
            home = label.pop(v)
            links = Counter({home: 0})  # first, so that v stays on a tie
            for u in sorted(set(graph[v]) - {v}):  # line 4
                links[label[u]] += graph[v][u]["weight"]
            volume = {c: sum(k[u] for u in label if label[u] == c) for c in links}
            gain = {c: two_m * links[c] - k[v] * volume[c] for c in links}  # 2m² ΔQ
            label[v] = max(gain, key=lambda c: gain[c])  # lines 5-7
            moved |= label[v] != home
    return label


def reduced(graph: nx.Graph, label: dict) -> nx.Graph:
    """Algorithm 7: one node for each community, with its inner edges as a self-loop."""
    small = nx.empty_graph(set(label.values()))
    for u, v, weight in graph.edges(data="weight"):
        so_far = small.get_edge_data(label[u], label[v], {"weight": 0})["weight"]
        small.add_edge(label[u], label[v], weight=so_far + weight)
    return small
