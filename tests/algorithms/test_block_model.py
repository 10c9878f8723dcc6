"""The block model: its formula, the kernel's changes in it, and what the search finds."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from commdet import Network, detect, lfr, load, metrics
from commdet.algorithms.block_model import plain
from commdet.algorithms.block_model.search import Search
from commdet.core.cover import Cover
from tests.support import as_set, covers, graphs

MODELS = ("planted", "general")
CLIQUES = [set(range(i, i + 5)) for i in range(0, 150, 5)]
RING = Network.from_networkx(nx.ring_of_cliques(30, 5))


def network(name):
    return RING if name == "ring" else load(name)


@pytest.mark.parametrize(
    ("name", "one_group", "known"),
    [
        ("karate", 227.680, [231.889, 231.344]),
        ("dolphins", 565.746, [540.553, 539.904]),
        ("football", 2215.863, [1915.094, 1937.671]),
        ("polblogs", 59751.863, [54250.245, 54249.651]),
        ("ring", 1627.637, [1254.466, 1580.952]),
    ],
)
def test_lengths_equal_graph_tools(name, one_group, known):
    net = network(name)
    for groups, lengths in (([net.nodes], [one_group] * 2), (net.known_groups() or CLIQUES, known)):
        assert [round(metrics.description_length(net, groups, x), 3) for x in MODELS] == lengths


@given(graphs(), st.data(), st.sampled_from(MODELS))
def test_the_measure_follows_the_plain_formula(graph, data, model):
    groups = data.draw(covers(graph, overlap=False))
    expected = plain.description_length(graph.to_undirected(), groups, model)
    assert metrics.description_length(graph, groups, model) == pytest.approx(expected, abs=1e-9)


@given(graphs(weighted=False, directed=False), st.sampled_from(MODELS), st.integers(0, 99))
def test_the_search_keeps_count_by_the_plain_formula(graph, model, seed):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    assume(graph.edges)
    net, dice = Network.from_networkx(graph), np.random.RandomState(seed)
    search = Search(net, model == "general", 0, dice)

    def length():
        groups = Cover.from_labels(search.labels).sets(net.nodes)
        return plain.description_length(graph, groups, model)

    one_group = length()
    search.start_from(dice.randint(8, size=len(net)))
    settled = search.length
    assert settled == pytest.approx(length() - one_group, abs=1e-8)
    search.improve()
    assert search.length == pytest.approx(length() - one_group, abs=1e-8)
    assert search.length < settled + 1e-4


@pytest.mark.parametrize(
    ("name", "shortest"),
    [
        ("karate", (227.68, 227.68)),
        ("dolphins", (540.31, 539.66)),
        ("football", (1850.21, 1872.98)),
        ("lesmis", (734.28, 720.12)),
        ("polblogs", (53201.55, 51288.03)),
        ("ring", (1254.47, 1390.40)),
    ],
)
def test_the_default_run_matches_or_beats_graph_tool(name, shortest):
    net = network(name)
    for model, theirs in zip(MODELS, shortest, strict=True):
        found = detect(net, "block-model", model=model).communities
        assert metrics.description_length(net, found, model) < theirs + 1


def test_it_finds_every_clique_of_the_ring_and_says_what_they_save():
    result = detect(RING, "block-model")
    assert as_set(result.communities) == as_set(CLIQUES)
    assert f"{1627.637 - 1254.466:.1f} nats shorter" in result.notes[0]


@pytest.mark.parametrize("model", MODELS)
def test_a_random_graph_is_one_group(model):
    for seed in range(3):
        result = detect(nx.gnm_random_graph(100, 500, seed), "block-model", model=model)
        assert len(result.communities) == 1 and "No division" in result.notes[0]


def test_it_recovers_fuzzy_planted_groups():
    net = lfr(n=1000, mixing=0.5)
    assert metrics.nmi(detect(net, "block-model").communities, net.known_groups()) >= 0.95


def test_the_general_model_finds_groups_with_no_edges_inside():
    graph = nx.bipartite.random_graph(30, 40, 0.25, seed=1)
    found = detect(graph, "block-model", model="general").communities
    assert found == [set(range(30, 70)), set(range(30))]


def test_separate_pieces_stay_apart_and_the_result_says_why():
    graph = nx.disjoint_union_all([nx.path_graph(3), nx.path_graph(2), nx.empty_graph(1)])
    result = detect(graph, "block-model")
    assert result.communities == [{0, 1, 2}, {3, 4}, {5}]
    assert "1 group became 3 communities" in result.notes[1]
