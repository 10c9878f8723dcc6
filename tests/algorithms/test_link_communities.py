from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given

from commdet import detect, load
from commdet.algorithms.link_communities import similarity
from tests.support import as_set, graphs


def by_definition(graph):
    """The groups of at least two edges, in exact arithmetic and with every pair compared."""
    around = {v: {v, *graph[v]} for v in graph}
    alike = {
        (frozenset((i, k)), frozenset((j, k))): Fraction(
            len(around[i] & around[j]), len(around[i] | around[j])
        )
        for k in graph
        for i, j in combinations(graph[k], 2)
    }

    def density(groups):
        sizes = [(len(edges), len(frozenset().union(*edges))) for edges in groups]
        return sum(Fraction(m * (m - n + 1), (n - 1) * (n - 2)) for m, n in sizes)

    levels = [
        list(nx.connected_components(nx.Graph([pair for pair in alike if alike[pair] >= least])))
        for least in sorted(set(alike.values()), reverse=True)
    ]
    return max([[], *levels], key=density)


@pytest.mark.parametrize(
    ("sample", "density", "communities"),
    [
        ("karate", "0.2848", 11),
        ("dolphins", "0.3155", 20),
        ("football", "0.5500", 52),
        ("polbooks", "0.2867", 49),
        ("lesmis", "0.5765", 19),
    ],
)
def test_the_textbook_values(sample, density, communities):
    result = detect(load(sample).without_weights(), "link-communities")
    assert f"density is {density}" in result.notes[0]
    assert len(result.communities) == communities


@given(graphs(most=14))
def test_each_edge_is_in_the_community_that_the_definition_gives(graph):
    result, groups = detect(graph, "link-communities"), by_definition(graph.to_undirected())
    nodes = {edge: frozenset().union(*edges) for edges in groups for edge in edges}
    assert set(result.communities) == {*nodes.values(), *as_set([v] for v in nx.isolates(graph))}
    net = result.network
    for u, v, c in zip(net.source, net.target, result.edge_communities, strict=True):
        assert (None if c < 0 else result.communities[c]) == nodes.get(frozenset((u, v)))


def test_batches_do_not_matter(monkeypatch):
    net = load("polbooks")
    at_once = detect(net, "link-communities").edge_communities
    monkeypatch.setattr(similarity, "BATCH", 1)
    assert detect(net, "link-communities").edge_communities.tolist() == at_once.tolist()
