"""Two algorithms to copy from. Each takes a networkx graph and gives communities.

commdet app --algorithms examples/my_algorithms.py
commdet replay karate --algorithms examples/my_algorithms.py -a majority_vote -o vote.html
"""

import random
from collections import Counter

import networkx as nx


def strong_ties(graph, shared=2):
    """Keep the edges whose ends have at least `shared` neighbours in common.

    The communities are the pieces that remain.
    """
    graph = graph.to_undirected()
    kept = nx.empty_graph(graph.nodes)
    kept.add_edges_from((u, v) for u, v in graph.edges if len({*graph[u]} & {*graph[v]}) >= shared)
    return list(nx.connected_components(kept))


def majority_vote(graph, seed=0, rounds=10):
    """Each node starts with a label of its own, and then takes its neighbours' commonest.

    It yields the labels after each change, which gives it a replay.
    """
    graph, chance = graph.to_undirected(), random.Random(seed)
    labels = {node: number for number, node in enumerate(graph)}
    yield labels, "Every node starts with a label of its own."
    for _ in range(rounds):
        for node in chance.sample(list(graph), len(graph)):
            votes = Counter(labels[other] for other in graph[node])
            most = max(votes.values(), default=0)
            if votes[labels[node]] < most:
                labels[node] = chance.choice([label for label in votes if votes[label] == most])
                yield labels, f"{node} sides with {most} of its {len(graph[node])} neighbours."
