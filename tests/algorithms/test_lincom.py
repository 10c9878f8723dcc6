from statistics import mean

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import detect, load, metrics, scores
from commdet.algorithms.declaration import Job
from commdet.algorithms.lincom import plain, walk_from
from commdet.algorithms.lincom.polishing import louvain_from
from commdet.algorithms.lincom.traversal import lowers_conductance
from commdet.core.arrays import renumbered
from commdet.core.network import as_network
from tests.support import as_set, graphs, network

EXAMPLE = load("lincom-example")


def spelt(communities):
    return sorted("".join(sorted(members)) for members in communities)


def test_ins_on_the_example():
    assert scores.ins(EXAMPLE, threshold=0.66) == {
        **{"N": 0, "L": 1 / 4, "I": 1 / 4, "K": 1, "M": 2 / 3, "C": 1 / 3, "B": 1 / 4},
        **{"D": 1 / 3, "A": 1, "E": 1, "F": 1 / 2, "G": 1, "H": 1},
    }


def test_discovery_and_brokers_on_the_example():
    frame = detect(EXAMPLE, "lincom-ins", threshold=0.66).to_frame().sort_values("discovered")
    assert "".join(frame.node) == "NLIKMCBDAEFGH"
    assert "".join(frame.node[frame.broker]) == "NLICBDF"


@pytest.mark.parametrize("start", EXAMPLE.nodes)
def test_every_start_ends_the_same(start):
    found = detect(EXAMPLE, "lincom-ins", threshold=0.66, start=start).communities
    assert spelt(found) == ["ABCDE", "FGHI", "KLMN"]


def test_the_tied_broker_overlaps():
    found = detect(EXAMPLE, "lincom-ins", threshold=0.66, overlap=True).communities
    assert spelt(found) == ["ABCDE", "CKLMN", "FGHI"]


def test_the_worked_examples_of_conductance():
    # M (degree 3, one link in) against {L, N}; then I (degree 4, one link in) against {L, M, N}.
    assert lowers_conductance(cut=3, volume=5, k=3, inside=1, total=40)
    assert not lowers_conductance(cut=4, volume=8, k=4, inside=1, total=40)


@settings(max_examples=100)
@given(
    graphs(directed=False), st.sampled_from([None, 0.5, 0.66, 0.75, 1]), st.booleans(), st.data()
)
def test_equals_the_plain_version(graph, threshold, overlap, data):
    start = data.draw(st.none() | st.sampled_from(list(graph)))
    variant, options = ("ins", {"threshold": threshold}) if threshold else ("cond", {})
    options |= {"start": start, "overlap": overlap}
    found = detect(graph, f"lincom-{variant}", **options).communities
    assert set(found) == as_set(plain.lincom(graph, variant, **options))

    walk = walk_from(Job(as_network(graph)), start, threshold)
    assert dict(enumerate(walk.label)) == plain.traverse(graph, variant, threshold, start)


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "polbooks", "lesmis"])
@pytest.mark.parametrize("variant", ["ins", "cond"])
def test_equals_the_plain_version_on_the_samples(name, variant):
    found = detect(load(name), f"lincom-{variant}", overlap=True).communities
    assert set(found) == as_set(plain.lincom(load(name).to_networkx(), variant, overlap=True))


@pytest.mark.parametrize("seed", range(12))
def test_skipping_settled_nodes_changes_nothing(seed):
    graph = nx.powerlaw_cluster_graph(120, 2 + seed % 4, 0.4, seed=seed)
    start = np.random.default_rng(seed).integers(0, 10 * seed + 3, 120, np.int32)
    found = louvain_from(as_network(graph).links, start, None)
    nx.set_edge_attributes(graph, 1, "weight")
    expected = plain.louvain(graph, dict(enumerate(start)))
    assert found.tolist() == renumbered(np.array([expected[v] for v in range(120)])).tolist()


@given(graphs(weighted=False, directed=False))
def test_no_merge_of_two_communities_raises_modularity(graph):
    found = detect(graph, "lincom-ins").communities
    for i, a in enumerate(found if graph.edges else []):
        for b in found[:i]:
            merged = [c for c in found if c not in (a, b)] + [a | b]
            gain = nx.community.modularity(graph, merged) - nx.community.modularity(graph, found)
            assert gain < 1e-12


@pytest.mark.parametrize(
    ("threshold", "expected"),
    [
        (0.5, 0),
        (0.55, 0.372),
        (0.6, 0.372),
        (0.65, 0.372),
        (0.7, 0.372),
        (0.75, 0.372),
        (0.8, 0.42),
    ],
)
def test_karate_by_threshold(threshold, expected):
    found = detect(load("karate"), "lincom-ins", threshold=threshold).communities
    assert round(metrics.modularity(load("karate"), found), 3) == expected
    assert (len(found) == 1) == (threshold == 0.5)


@pytest.mark.parametrize(
    ("name", "by_ins", "by_cond"),
    [
        ("karate", 0.403, 0.385),
        ("dolphins", 0.523, 0.496),
        ("lesmis", 0.546, 0.5),
        ("football", 0.587, 0.567),
    ],
)
def test_mean_over_all_starts(name, by_ins, by_cond):
    net = load(name).without_weights()
    for algorithm, expected in (("lincom-ins", by_ins), ("lincom-cond", by_cond)):
        runs = [detect(net, algorithm, start=start).communities for start in net.nodes]
        assert round(mean(metrics.modularity(net, found) for found in runs), 3) == expected


@pytest.mark.parametrize(("algorithm", "expected"), [("lincom-ins", 0.600), ("lincom-cond", 0.598)])
def test_enron(algorithm, expected):
    found = detect(network("enron"), algorithm).communities
    assert round(metrics.modularity(network("enron"), found), 3) == expected
