"""The description length, term by term, to read beside the papers.

To send someone a network, send a partition of its nodes, how many edges join each two groups, and
every node's degree. Then say which network it is, of all those that fit. Picking one of x equally
likely things takes ln x nats. Groups that fit well leave few networks to pick from, but groups
take nats to send too, so the shortest message has only those that pay for themselves.

The search in `moving.py` works out changes in this sum, and the tests hold it to this file.

>>> import commdet
>>> karate = commdet.load("karate")
>>> round(description_length(karate.to_networkx(), [set(karate.nodes)]), 3)
227.68
>>> round(description_length(karate.to_networkx(), karate.known_groups()), 3)
231.889
"""

from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from math import comb, lgamma, log
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import networkx as nx


def description_length(
    graph: "nx.Graph", groups: Sequence[Collection[Hashable]], model: str = "planted"
) -> float:
    """The nats that describe an undirected graph by way of a partition of its nodes."""
    group_of = {node: r for r, members in enumerate(groups) for node in members}
    ends = [sorted((group_of[u], group_of[v])) for u, v in graph.edges]
    inner = Counter(r for r, s in ends if r == s)
    between = Counter((r, s) for r, s in ends if r != s)
    sizes = [len(members) for members in groups]
    volumes = [sum(graph.degree[node] for node in members) for members in groups]
    degrees = [graph.degree[node] for node in graph]

    edge_counts = planted_edge_counts if model == "planted" else general_edge_counts
    return (
        the_partition(sizes)
        + edge_counts(len(groups), inner.total(), list(between.values()))
        + the_degrees(sizes, volumes)
        + the_network(volumes, degrees, list(inner.values()), list(between.values()))
    )


def the_partition(sizes: list[int]) -> float:
    """How many groups there are, then their sizes, then which nodes fill them."""
    nodes = sum(sizes)
    how_many = log(nodes)
    how_large = log(comb(nodes - 1, len(sizes) - 1))
    who = ln_factorial(nodes) - sum(map(ln_factorial, sizes))
    return how_many + how_large + who


def general_edge_counts(groups: int, inside: int, between: list[int]) -> float:
    """The edges are shared out among all pairs of groups, a group with itself included."""
    return ln_ways_to_share(inside + sum(between), among=comb(groups + 1, 2))


def planted_edge_counts(groups: int, inside: int, between: list[int]) -> float:
    """How many edges are inside, how the groups share those, and where the others fall.

    Each edge outside is as likely to join one pair of groups as another.
    """
    if groups == 1:
        return 0.0
    outside = sum(between)
    how_many_inside = log(inside + outside + 1)
    orders = ln_factorial(outside) - sum(map(ln_factorial, between))
    where_outside = outside * log(comb(groups, 2)) - orders
    return how_many_inside + ln_ways_to_share(inside, among=groups) + where_outside


def the_degrees(sizes: list[int], volumes: list[int]) -> float:
    """Each group's edge ends are shared out among its nodes."""
    return sum(map(ln_ways_to_share, volumes, sizes))


def the_network(
    volumes: list[int], degrees: list[int], inner: list[int], between: list[int]
) -> float:
    """The ways to pair up edge ends as the counts demand, over those that give this network."""
    pairings = sum(map(ln_factorial, volumes)) - sum(map(ln_factorial, between))
    pairings -= sum(ln_factorial(edges) + edges * log(2) for edges in inner)
    return pairings - sum(map(ln_factorial, degrees))


def ln_ways_to_share(things: int, among: int) -> float:
    """ln of the number of ways to put identical things into `among` boxes."""
    return log(comb(among + things - 1, things))


def ln_factorial(n: int) -> float:
    """ln n!"""
    return lgamma(n + 1)
