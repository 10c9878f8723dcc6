"""The textbook's measures of partitions and of nodes."""

import math
from collections import Counter
from itertools import permutations
from statistics import mean

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.stats import hypergeom

from commdet import InputError, load, metrics, scores
from commdet.metrics import NotApplicable, report
from tests.support import covers, graphs

KARATE = load("karate")
FACTIONS = KARATE.known_groups()


def test_karate():
    assert metrics.cut_size(KARATE, FACTIONS) == 10
    assert round(metrics.normalised_cut(KARATE, FACTIONS), 4) == 0.2566
    clubs = KARATE.known_groups("club")
    assert round(metrics.adjusted_mutual_information(FACTIONS, clubs), 4) == 0.8335
    assert round(scores.participation(KARATE, FACTIONS)[1], 4) == 0.2188


def test_the_list_of_all_measures_shows_each_in_its_own_way():
    readings = report.all_readings(
        KARATE, KARATE.grouping("faction")[1], KARATE.grouping("club")[1]
    )
    shown = {reading.measure.name: reading.text for reading in readings}
    assert shown["Cut size"] == "10"
    assert shown["Normalised cut"] == "0.257"
    assert shown["Description length (planted)"] == "231.9"
    assert shown["Adjusted mutual information"] == "0.833"


@given(graphs(), st.data(), st.sampled_from([0, 0.5, 3]))
def test_cuts_and_resolution_agree_with_networkx(graph, data, resolution):
    assume(graph.edges)
    parts = data.draw(covers(graph, overlap=False))
    expected = nx.community.modularity(graph, parts, resolution=resolution)
    assert metrics.modularity(graph, parts, resolution=resolution) == pytest.approx(expected)
    cuts = [nx.cut_size(graph, part, set(graph) - part, "weight") for part in parts]
    assert metrics.cut_size(graph, parts) == pytest.approx(sum(cuts) / 2)
    halves = [parts[0], set(graph) - parts[0]]
    if all(nx.volume(graph, half) for half in halves):
        expected = nx.normalized_cut_size(graph, *halves, weight="weight")
        assert metrics.normalised_cut(graph, halves) == pytest.approx(expected)


def test_normalised_cut_adds_up_over_communities_and_lone_nodes_add_nothing():
    graph = nx.disjoint_union(nx.path_graph(5), nx.empty_graph(1))
    found = metrics.normalised_cut(graph, [{0, 1}, {2, 3}, {4}, {5}])
    assert found == pytest.approx(1 / 3 + 2 / 4 + 1)


def test_what_does_not_apply_or_is_wrong_says_why():
    for measure in (metrics.cut_size, metrics.normalised_cut, metrics.description_length):
        with pytest.raises(NotApplicable, match="1 node is in several"):
            measure(nx.path_graph(3), [{0, 1}, {1, 2}])
    with pytest.raises(NotApplicable, match="only incoming"):
        metrics.normalised_cut(nx.DiGraph([(0, 1)]), [{0}, {1}])
    with pytest.raises(NotApplicable, match="has none"):
        metrics.normalised_cut(nx.empty_graph(2), [{0}, {1}])
    for resolution in (-1, math.nan, "1"):
        with pytest.raises(InputError, match="resolution must be a number from 0 up"):
            metrics.modularity(KARATE, FACTIONS, resolution)
    with pytest.raises(InputError, match="planted, general"):
        metrics.description_length(KARATE, FACTIONS, "nested")


def entropy(labels):
    return -sum(k / len(labels) * math.log(k / len(labels)) for k in Counter(labels).values())


def information(a, b):
    return entropy(a) + entropy(b) - entropy(list(zip(a, b, strict=True)))


def check_adjusted(a, b, chance):
    sides = [[{v for v, y in enumerate(side) if y == x} for x in set(side)] for side in (a, b)]
    expected = (information(a, b) - chance) / ((entropy(a) + entropy(b)) / 2 - chance)
    assert metrics.adjusted_mutual_information(*sides) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("b", ["aaabbb", "aaaaab", "abcdef", "aaaaaa", "ababcc"])
def test_adjusted_mutual_information_by_trying_every_deal(b):
    check_adjusted("xxxxyz", b, mean(information("xxxxyz", deal) for deal in permutations(b)))


def test_adjusted_mutual_information_loses_nothing_by_skipping_unlikely_overlaps():
    n, dice = 4000, np.random.RandomState(0)
    a = dice.geometric(0.6, n)
    b = np.where(dice.rand(n) < 0.5, a, dice.geometric(0.7, n))
    chance = 0
    for x in Counter(a).values():
        for y in Counter(b).values():
            both = np.arange(1, min(x, y) + 1)
            chance += np.exp(hypergeom.logpmf(both, n, x, y)) @ (
                both / n * np.log(n * both / x / y)
            )
    check_adjusted(a.tolist(), b.tolist(), chance)


@pytest.mark.parametrize("same", [[{1}], [{1, 2, 3}], [{1}, {2}, {3}], [{1, 2}, {3}]])
def test_equal_sides_share_all_their_information(same):
    assert metrics.adjusted_mutual_information(same, same[::-1]) == 1


@given(graphs(), st.data())
def test_node_scores_agree_with_networkx_and_the_formula(graph, data):
    expected = nx.betweenness_centrality(graph, normalized=False)
    assert scores.betweenness(graph) == pytest.approx(expected)
    simple = graph.to_undirected()
    assert scores.core_number(graph) == nx.core_number(simple)

    cover = data.draw(covers(graph))[1:]
    held = Counter(v for members in cover for v in members)
    for v, value in scores.participation(graph, cover).items():
        there = [sum(1 / held[u] for u in simple[v] if u in members) for members in cover]
        expected = 1 - sum((x / sum(there)) ** 2 for x in there) if any(there) else 0
        assert value == pytest.approx(expected)
