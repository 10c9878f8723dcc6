from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import ALGORITHMS, InputError, detect, load, metrics
from commdet.algorithms.detection import expected_seconds
from commdet.algorithms.iglp import plain
from commdet.core.network import as_network
from tests.support import as_set, graphs, network, planted


def check_against_formulas(graph, depth, name):
    hierarchy = detect(graph, name, depth=depth).hierarchy
    levels = plain.iglp(graph, name.removeprefix("iglp-"), depth)
    cuts = [set(hierarchy.cut(k).communities) for k in hierarchy.levels[::-1]]
    assert cuts == [as_set(level) for level in levels]

    arcs = graph.to_directed()
    vector = {root: plain.influence(arcs, root, depth) for root in arcs}
    closest = [max(plain.proximities(arcs, vector, level).values()) for level in levels[:-1]]
    assert hierarchy.tree.proximity.tolist() == pytest.approx(closest)


@pytest.mark.parametrize("sample", ["karate", "dolphins", "lesmis"])
@pytest.mark.parametrize("name", ["iglp-we", "iglp-dp"])
def test_equals_the_formulas_on_the_samples(sample, name):
    check_against_formulas(load(sample).to_networkx(), 3, name)


@settings(max_examples=80)
@given(graphs(most=26), st.integers(1, 3), st.sampled_from(["iglp-we", "iglp-dp"]))
def test_equals_the_formulas(graph, depth, name):
    check_against_formulas(graph, depth, name)


@given(graphs(), st.sampled_from(["iglp-we", "iglp-dp"]))
def test_renumbering_changes_nothing(graph, name):
    with mock.patch("commdet.algorithms.iglp.similarity.WORTH_RENUMBERING", 0):
        check_against_formulas(graph, 2, name)


def test_many_small_batches_add_up_to_the_formulas(monkeypatch):
    monkeypatch.setattr("commdet.algorithms.iglp.similarity.LEAST_BATCH", 1)
    monkeypatch.setattr("commdet.algorithms.iglp.similarity.RUN", 4)
    check_against_formulas(nx.gnm_random_graph(90, 170, seed=1, directed=True), 3, "iglp-dp")


@pytest.mark.parametrize(
    "graph",
    [nx.ring_of_cliques(12, 3), nx.grid_2d_graph(7, 8), nx.balanced_tree(3, 3), nx.cycle_graph(30)],
    ids=["ring", "grid", "tree", "cycle"],
)
@pytest.mark.parametrize("depth", [1, 4])
def test_ties_go_to_the_first_pair(graph, depth):
    check_against_formulas(nx.convert_node_labels_to_integers(graph), depth, "iglp-dp")


@pytest.mark.parametrize(
    ("name", "groups", "nmi", "modularity"),
    [
        ("karate", (6, 8), (1.0, 1.0), (0.3998, 0.3998)),
        ("dolphins", (6, 10), (0.889, 0.889), (0.5242, 0.5063)),
        ("polbooks", (4, 26), (0.482, 0.576), (0.4490, 0.5079)),
        ("football", (13, 30), (0.927, 0.918), (0.6044, 0.6034)),
        ("email", (3, 136), None, (0.0007, 0.5458)),
        ("lesmis", (12, 19), None, (0.5133, 0.5239)),
        ("celegans", (15, 71), None, (0.0, 0.3114)),
    ],
)
def test_the_table(name, groups, nmi, modularity):
    net, known = network(name), network(name).known_groups()
    both = [detect(net, "iglp-we"), detect(net, "iglp-dp")]
    assert tuple(result.hierarchy.levels[-1] for result in both) == groups
    assert tuple(round(metrics.modularity(net, r.communities), 4) for r in both) == modularity
    if nmi:
        cuts = [result.hierarchy.cut(len(known)).communities for result in both]
        assert tuple(round(metrics.nmi(cut, known), 3) for cut in cuts) == nmi


@pytest.mark.parametrize(("name", "expected"), [("iglp-we", 0.866), ("iglp-dp", 0.863)])
def test_pgp(name, expected):
    found = detect(network("pgp"), name).communities
    assert metrics.modularity(network("pgp"), found) == pytest.approx(expected, abs=0.003)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("karate", (0.450, 0.450)),
        ("dolphins", (0.546, 0.528)),
        ("polbooks", (0.463, 0.521)),
        ("football", (0.613, 0.612)),
        ("email", (0.002, 0.547)),
    ],
)
def test_the_papers_modularity_leaves_out_the_diagonal(name, printed):
    net = network(name)
    diagonal = (net.degree**2).sum() / net.degree.sum() ** 2
    ours = [metrics.modularity(net, detect(net, a).communities) for a in ("iglp-we", "iglp-dp")]
    assert tuple(round(value + diagonal, 3) for value in ours) == printed


def test_proximity_is_not_monotone():
    proximity = detect(load("football"), "iglp-dp").hierarchy.tree.proximity
    assert (len(proximity), (proximity[1:] > proximity[:-1]).sum()) == (29, 14)


def test_a_collapse_is_reported():
    assert "One community holds all 297 nodes" in detect(load("celegans"), "iglp-we").notes[-1]
    assert detect(load("celegans"), "iglp-dp").notes == (
        "Its modularity, 0.311, is far below Leiden's 0.507. Try leiden.",
    )


def test_a_hopeless_depth_is_refused():
    with pytest.raises(InputError, match="Lower the depth"):
        detect(load("polblogs"), "iglp-dp", depth=6)


def test_weighted_lfr_is_recovered():
    groups = planted("lfr-weighted-mu1")
    cut = detect(network("lfr-weighted-mu1"), "iglp-dp").hierarchy.cut(len(groups))
    assert metrics.overlapping_nmi(cut.communities, groups) > 0.95


def test_a_deep_run_is_refused_but_a_huge_hub_is_not():
    with pytest.raises(InputError, match=r"minutes to hours.*Lower the depth"):
        detect(load("polblogs"), "iglp-dp", depth=5)
    hubbed = nx.random_regular_graph(20, 24_000, seed=0)
    nx.add_star(hubbed, range(24_001)[::-1])
    assert 30 < expected_seconds(as_network(hubbed), ALGORITHMS["iglp-dp"], {}) < 600
