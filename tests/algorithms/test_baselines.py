import signal
from itertools import combinations
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from commdet import ALGORITHMS, Network, detect, load, metrics, read
from commdet.core import interop
from commdet.runtime.workers import WorkerPool
from tests.support import as_set, graphs, logged

KARATE = load("karate")


def test_leiden_finds_the_known_optimum_of_karate():
    assert round(metrics.modularity(KARATE, detect(KARATE, "leiden").communities), 4) == 0.4198


def test_fast_greedy_agrees_with_networkx():
    theirs = nx.community.greedy_modularity_communities(KARATE.to_networkx())
    assert set(detect(KARATE, "fast-greedy").communities) == as_set(theirs)


def test_girvan_newman_agrees_with_networkx():
    hierarchy = detect(KARATE, "girvan-newman").hierarchy
    for k, theirs in zip(
        range(2, 6), nx.community.girvan_newman(KARATE.to_networkx()), strict=False
    ):
        assert set(hierarchy.cut(k).communities) == as_set(theirs)


def test_clique_percolation_leaves_out_nodes_on_no_triangle():
    result = detect(KARATE, "clique-percolation")
    assert (list(map(len, result.communities)), result.unassigned) == ([25, 6, 3], {10, 12})


@pytest.mark.parametrize("name", ["louvain", "leiden", "infomap", "label-propagation", "walktrap"])
def test_football_is_roughly_recovered(name):
    net = load("football")
    assert metrics.nmi(detect(net, name).communities, net.known_groups()) > 0.84


@pytest.mark.parametrize("name", ["louvain", "leiden"])
def test_resolution(name):
    counts = [len(detect(KARATE, name, resolution=r).communities) for r in (0.05, 1, 3)]
    assert counts[0] == 1 and counts[1] == 4 and counts[2] > 6


def test_leiden_ends_where_igraphs_own_loop_does_not():
    net = read(Path(__file__).with_name("leiden-never-ends.csv"))
    with WorkerPool(1) as pool:
        runs = [pool.submit_within(60, detect, net, "leiden", seed=seed) for seed in range(5)]
        reached = [metrics.modularity(net, run.result().communities) for run in runs]
    assert round(max(reached), 4) == 0.2016  # the optimum, by igraph's exact search


def test_ctrl_c_waits_for_the_end_of_a_leiden_iteration(monkeypatch):
    real, finished = igraph.Graph.community_leiden, []

    def interrupted(*arguments, **options):
        signal.raise_signal(signal.SIGINT)
        finished.append(real(*arguments, **options))

    monkeypatch.setattr(igraph.Graph, "community_leiden", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            detect(KARATE, "leiden")
    finally:
        assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert len(finished) == 1


def test_girvan_newmans_first_removals():
    log = logged(KARATE, "girvan-newman")[1]
    assert [
        (KARATE.source[e] + 1, KARATE.target[e] + 1, round(score[e], 2))
        for _, e, score, _ in log[:4]
    ] == [(1, 32, 71.39), (1, 3, 66.90), (1, 9, 77.32), (14, 34, 82.00)]
    assert [sides is None for *_, sides in log[:11]] == [True] * 10 + [False]
    halves = [{v + 1 for v in side} for side in log[10][3]]
    assert round(metrics.modularity(KARATE, halves), 3) == 0.360


@given(graphs(directed=False, most=14))
def test_girvan_newmans_replay_counts_as_networkx_and_breaks_ties_as_igraph(graph):
    result, log = logged(graph, "girvan-newman")
    theirs = detect(graph, "girvan-newman").hierarchy.tree.merges
    assert np.sort(result.hierarchy.tree.merges).tolist() == np.sort(theirs).tolist()
    net, left = result.network, graph.copy()
    ends = list(zip(net.source.tolist(), net.target.tolist(), strict=True))
    for _, removed, score, _ in log[:5]:
        expected = nx.edge_betweenness_centrality(left, normalized=False)
        counted = {ends[e]: x * net.weight[e] for e, x in enumerate(score) if x >= 0}
        assert counted == pytest.approx(expected)
        left.remove_edge(*ends[removed])


def test_girvan_newman_says_when_weights_steer():
    assert "weights steered" in detect(nx.karate_club_graph(), "girvan-newman").notes[0]
    even = nx.barbell_graph(3, 0)
    nx.set_edge_attributes(even, 2, "weight")
    assert detect(even, "girvan-newman").notes == detect(KARATE, "girvan-newman").notes == ()


@pytest.mark.parametrize(
    ("sample", "levels"),
    {
        "karate": [(6, 0.3614), (4, 0.4188)],
        "dolphins": [(10, 0.4952), (5, 0.5188)],
        "football": [(12, 0.6010), (10, 0.6046)],
        "polbooks": [(8, 0.4833), (4, 0.5205)],
        "lesmis": [(12, 0.5307), (6, 0.5556)],
    }.items(),
)
def test_louvain_as_listed(sample, levels):
    net = load(sample).without_weights()
    result, log = logged(net, "louvain", order="listed")
    found = [
        list(nx.utils.groups(dict(zip(net.nodes, event[1], strict=True))).values())
        for event in log
        if event[0] == "reduce"
    ]
    assert [(len(x), round(metrics.modularity(net, x), 4)) for x in found] == levels
    assert as_set(found[-1]) == as_set(result.communities)


@given(graphs(directed=False), st.sampled_from([0.5, 1, 2]))
def test_louvain_as_listed_leaves_no_merge_that_would_help(graph, resolution):
    found = set(detect(graph, "louvain", order="listed", resolution=resolution).communities)

    def quality(communities):
        return nx.community.modularity(graph, communities, resolution=resolution)

    for a, b in combinations(found, 2):
        if nx.cut_size(graph, a, b):
            assert quality(found - {a, b} | {a | b}) <= quality(found) + 1e-9


@given(graphs(directed=False), st.integers(0, 99))
def test_label_propagation_as_listed_leaves_each_node_with_a_majority(graph, seed):
    found = detect(graph, "label-propagation", order="listed", seed=seed).communities
    for home in found:
        for v in home:
            votes = [nx.cut_size(graph, {v}, members - {v}, "weight") for members in found]
            assert votes[found.index(home)] == max(votes)


def test_in_label_propagation_as_listed_a_node_keeps_its_label_on_a_tie():
    runs = [logged(KARATE, "label-propagation", seed, order="listed") for seed in range(4)]
    assert len({tuple(result.communities) for result, _ in runs}) > 1
    label, kept = list(range(34)), 0
    for _, v, _, leading, chosen in (event for event in runs[0][1] if event[0] == "vote"):
        assert chosen == label[v] or label[v] not in leading
        kept += chosen == label[v] and len(leading) > 1
        label[v] = chosen
    assert kept


@given(graphs(directed=False))
def test_fast_greedys_gains_are_the_rises_in_modularity_and_the_best_on_offer(graph):
    result, log = logged(graph, "fast-greedy")
    if log:
        rises = np.diff(result.hierarchy.modularities[::-1]) * graph.size("weight")
        assert [pair.gain for _, pair, *_ in log] == pytest.approx(rises, abs=1e-9)
    assert all(pair.gain >= rival.gain - 1e-9 for _, pair, rivals, _ in log for rival in rivals)


@pytest.mark.parametrize("name", ["louvain", "girvan-newman", "clique-percolation", "spectral"])
def test_a_run_converts_nothing_once_prepared(name, monkeypatch):
    net = Network.from_networkx(nx.DiGraph(nx.karate_club_graph()))
    ALGORITHMS[name].prepare(net)
    monkeypatch.delattr(interop, "to_igraph")
    monkeypatch.delattr(nx.convert, "from_edgelist")
    monkeypatch.delattr("commdet.core.ties.Ties.edges")
    assert detect(net, name).communities
