import math
from collections import Counter
from itertools import combinations
from statistics import mean

import igraph
import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from commdet import InputError, Network, load, metrics
from commdet.algorithms.nectar.plain import wocc_gain
from commdet.core.cover import Cover
from commdet.metrics import NotApplicable, report
from tests.support import covers, graphs

A = [{1, 2, 3, 4}, {4, 5, 6, 7}, {7, 8, 9, 10}]
B = [{1, 2, 3}, {3, 4, 5, 6}, {6, 7, 8, 9, 10}]
NODES = range(30)


def test_the_worked_example():
    assert round(metrics.overlapping_nmi(A, B), 6) == 0.495272
    assert round(metrics.overlapping_nmi(A, B, variant="max"), 6) == 0.488591
    assert round(metrics.omega(A, B), 6) == 0.587156
    assert round(metrics.average_f1(A, B), 6) == 0.832011


def test_karate():
    karate = load("karate")
    assert round(metrics.modularity(karate, karate.known_groups()), 4) == 0.3715
    assert round(metrics.nmi(karate.known_groups(), karate.known_groups("club")), 3) == 0.837


@given(graphs(), st.data())
def test_modularity_agrees_with_networkx(graph, data):
    assume(graph.edges)
    parts = data.draw(covers(graph, overlap=False))
    expected = pytest.approx(nx.community.modularity(graph, parts))
    assert metrics.modularity(graph, parts) == expected
    assert metrics.extended_modularity(graph, parts) == expected


@given(graphs(), st.data())
def test_the_modularities_of_covers_follow_their_formulas(graph, data):
    assume(graph.edges)
    cover = data.draw(covers(graph))
    a = nx.to_numpy_array(graph)
    m, out, into, n = a.sum(), a.sum(axis=1), a.sum(axis=0), len(graph)
    held = Counter(v for members in cover for v in members)
    shen = sum(
        (a[i, j] - out[i] * into[j] / m) / held[i] / held[j] for c in cover for i in c for j in c
    )
    assert metrics.extended_modularity(graph, cover) == pytest.approx(shen / m)

    nicosia = 0
    for members in cover:
        logistic = [1 / (1 + math.exp(30 - 60 * (v in members) / held[v])) for v in range(n)]
        both = [[x * y for y in logistic] for x in logistic]
        beta = [mean(row) for row in both]
        nicosia += sum(
            both[i][j] * a[i, j] - beta[i] * out[i] * beta[j] * into[j] / m
            for i in range(n)
            for j in range(n)
        )
    assert metrics.overlapping_modularity(graph, cover) == pytest.approx(nicosia / m, abs=1e-9)


@given(graphs(directed=False), st.data())
def test_wocc_follows_its_formula(graph, data):
    assume(any(nx.triangles(graph).values()))
    cover = data.draw(covers(graph))
    terms = [wocc_gain(graph, None, v, members - {v}) for members in cover for v in members]
    assert metrics.wocc(graph, cover) == pytest.approx(mean(terms))


def test_per_community():
    net = load("lincom-example")
    table = metrics.per_community(net, [set("ABCDE"), {"N"}])
    # The LINCOM paper's Figure 2: two edges leave, from a side with 16 edge ends.
    assert table.iloc[0].to_dict() == {
        "size": 5,
        "density": 0.7,
        "conductance": 0.125,
        "fitness": 0.875,
    }
    assert math.isnan(table.density[1]) and table.conductance[1] == 1


@given(covers(NODES, overlap=False), covers(NODES, overlap=False))
def test_partition_measures_agree_with_igraph(a, b):
    assume(len(a) > 1)
    labels = [[next(i for i, c in enumerate(side) if v in c) for v in NODES] for side in (a, b)]
    rand = pytest.approx(igraph.compare_communities(*labels, method="adjusted_rand"))
    assert metrics.nmi(a, b) == pytest.approx(igraph.compare_communities(*labels, method="nmi"))
    assert metrics.adjusted_rand(a, b) == rand
    assert metrics.omega(a, b) == rand


@given(covers(NODES), covers(NODES))
def test_omega_by_counting_all_pairs(a, b):
    times = [[sum({u, v} <= c for c in side) for u, v in combinations(NODES, 2)] for side in (a, b)]
    observed = mean(x == y for x, y in zip(*times, strict=True))
    expected = sum(times[0].count(t) * times[1].count(t) for t in range(7)) / len(times[0]) ** 2
    assume(expected < 1)
    assert metrics.omega(a, b) == pytest.approx((observed - expected) / (1 - expected))


def lfk_by_all_pairs(a, b, n):
    def h(count):
        return -count / n * math.log(count / n) if count else 0

    def left(x, side):
        own = best = h(len(x)) + h(n - len(x))
        for y in side:
            alike, unlike = h(len(x & y)) + h(n - len(x | y)), h(len(x - y)) + h(len(y - x))
            if alike > unlike:
                best = min(best, alike + unlike - h(len(y)) - h(n - len(y)))
        return best / own if own else 1

    return 1 - (mean(left(x, b) for x in a) + mean(left(y, a) for y in b)) / 2


@settings(max_examples=50)
@given(covers(NODES), covers(NODES))
def test_overlapping_nmi_by_trying_all_pairs(a, b):
    assume(set(map(frozenset, a)) != set(map(frozenset, b)))
    assert metrics.overlapping_nmi(a, b) == pytest.approx(lfk_by_all_pairs(a, b, 30), abs=1e-12)


def test_a_tiny_community_can_be_explained_by_a_large_one_that_it_does_not_meet():
    a, b = [{0}, set(range(1, 200))], [set(range(1, 150)), {0, *range(150, 200)} - {0}, {0, 1, 2}]
    assert metrics.overlapping_nmi(a, b) == pytest.approx(lfk_by_all_pairs(a, b, 200))
    a, b = [{0}, set(range(200))], [set(range(1, 150))]
    assert metrics.overlapping_nmi(a, b) == pytest.approx(lfk_by_all_pairs(a, b, 200))
    assert metrics.overlapping_nmi(a, b) > 0


@pytest.mark.parametrize("name", ["nmi", "adjusted_rand", "overlapping_nmi", "omega", "average_f1"])
@pytest.mark.parametrize("same", [[{1}], [{1, 2, 3}], [{1}, {2}, {3}], [{1, 2}, {3}]])
def test_equal_sides_agree_fully(name, same):
    assert getattr(metrics, name)(same, same[::-1]) == pytest.approx(1)


def test_nodes_without_a_known_group_are_left_out():
    found, known = [{1, 2, 3}, {4, 5, 6}], [{1, 2}, {5, 6}]
    assert metrics.nmi(found, known) == metrics.adjusted_rand(found, known) == 1
    assert metrics.omega(found, known, nodes={1, 2, 5, 6}) == 1 > metrics.omega(found, known)
    net = Network.from_networkx(nx.path_graph(range(1, 7)))
    sides = [Cover.from_ids(net.index, side) for side in (found, known)]
    assert all(
        report.reading(key, net, *sides).value == pytest.approx(1) for key in report.AGREEMENT
    )


def test_what_does_not_apply_says_why():
    with pytest.raises(NotApplicable, match=r"2 nodes are in several\. Use overlapping NMI"):
        metrics.nmi(A, B)
    with pytest.raises(NotApplicable, match="1 node is in none"):
        metrics.modularity(nx.path_graph(3), [{0, 1}])
    with pytest.raises(NotApplicable, match="this network has none"):
        metrics.modularity(nx.empty_graph(2), [{0}, {1}])
    with pytest.raises(NotApplicable, match="counts triangles"):
        metrics.wocc(nx.path_graph(3), [{0, 1, 2}])
    net = load("lesmis")
    missing = report.reading("nmi", net, net.components, None)
    assert (missing.value, missing.text) == (None, "not applicable")
    assert "no known groups" in missing.reason


def test_two_lists_of_labels_are_compared_place_by_place():
    assert metrics.nmi([0, 0, 1], list("xyy")) == metrics.nmi([{0, 1}, {2}], [{0}, {1, 2}])


def test_wrong_input_is_named():
    with pytest.raises(InputError, match="'1', which is not a node"):
        metrics.modularity(load("karate"), [{"1"}])
    with pytest.raises(InputError, match="which node has which"):
        metrics.nmi([0, 0, 1], [{"a"}, {"b", "c"}])
    with pytest.raises(InputError, match="no node in common"):
        metrics.omega([{1}], [{"1"}])
    with pytest.raises(InputError, match="lfk, max"):
        metrics.overlapping_nmi(A, B, variant="sum")


def test_misplaced_nodes_are_in_the_minority_of_all_their_communities():
    found = Cover.from_lists(7, [[0, 1, 2, 3], [3, 4, 5]])
    known = Cover.from_lists(7, [[0, 1], [2, 3, 4, 6]])
    assert report.misplaced(found, Cover.from_lists(7, [[0, 1, 5], [3, 4, 6]])) == [5]
    assert report.misplaced(found, known) == [2]
