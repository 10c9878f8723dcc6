"""Louvain with the nodes taken as listed, as a student does it on paper.

A node v leaves its community, and then gains from joining community C

    gain = (v's edges to C) − resolution × (v's degree) × (C's total degree) / 2m

which is m times the rise in modularity. With weights, edges and degrees are sums of weights.

>>> triangles = [{1: 1, 2: 1}, {0: 1, 2: 1}, {0: 1, 1: 1, 3: 1},
...              {2: 1, 4: 1, 5: 1}, {3: 1, 5: 1}, {3: 1, 4: 1}]
>>> louvain(triangles)
[0, 0, 0, 1, 1, 1]
"""

from collections import defaultdict
from typing import NamedTuple

from commdet.algorithms.classic import Ties
from commdet.core.ordering import TIE
from commdet.runtime.compiler import Log


class Offer(NamedTuple):
    """What one community is worth to a node, and the two numbers of its own that say so."""

    gain: float
    edges: float
    total_degree: float


def louvain(ties: Ties, resolution: float = 1.0, log: Log = None) -> list[int]:
    """Each node's community. Move nodes, shrink each community to a node, and start again."""
    holder = list(range(len(ties)))  # the node of the reduced network that each node is in
    while True:
        community = move_nodes(ties, resolution, log)
        if len(set(community)) == len(ties):
            return holder
        # A reduced node takes its first member's place.
        number = {c: place for place, c in enumerate(dict.fromkeys(community))}
        holder = [number[community[v]] for v in holder]
        ties = reduced(ties, [number[c] for c in community])
        if log is not None:
            log.append(("reduce", holder, ties))


def move_nodes(ties: Ties, resolution: float, log: Log) -> list[int]:
    """From every node alone, pass over the nodes until none moves."""
    degree = [sum(around.values()) for around in ties]
    two_m = sum(degree)
    community, total = list(range(len(ties))), list(degree)
    while True:
        moves = 0
        for v in (v for v, around in enumerate(ties) if around):
            home = community[v]
            total[home] -= degree[v]
            edges = defaultdict(float, {home: 0.0})
            for u, weight in ties[v].items():
                if u != v:
                    edges[community[u]] += weight
            offers = {
                c: Offer(w - resolution * degree[v] / two_m * total[c], w, total[c])
                for c, w in edges.items()
            }
            # Only a strictly higher gain wins: ties go to home, and then to the first neighbour.
            best = home
            for c, offer in offers.items():
                if offer.gain > offers[best].gain + TIE * degree[v]:
                    best = c
            community[v] = best
            total[best] += degree[v]
            moves += best != home
            if log is not None:
                log.append(("visit", v, degree[v], offers, home, best))
        if log is not None:
            log.append(("pass", moves))
        if not moves:
            return community


def reduced(ties: Ties, community: list[int]) -> Ties:
    """The network of the communities. Edges inside one become a loop, counted from both ends."""
    between: Ties = [defaultdict(float) for _ in set(community)]
    for v, around in enumerate(ties):
        for u, weight in around.items():
            between[community[v]][community[u]] += weight
    return [dict(sorted(around.items())) for around in between]
