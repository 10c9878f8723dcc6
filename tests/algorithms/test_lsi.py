from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import detect, load, metrics, scores
from commdet.algorithms.lsi import plain
from tests.support import as_set, graphs, logged


def centres(net, rule):
    frame = detect(net, "lsi", centres=rule, restarts=1).to_frame()
    return frame.node[frame.centre].tolist()


def test_figure_1():
    net = load("lsi-example")
    assert (centres(net, "lsi"), centres(net, "lmd"), centres(net, "gmd")) == ([1, 2], [1], [1, 2])


def test_karate():
    karate = load("karate")
    found = detect(karate, "lsi").communities
    assert centres(karate, "lsi") == [1, 2, 3, 33, 34]
    assert round(scores.lsi(karate)[34], 4) == 0.6328
    assert found == karate.known_groups("faction")
    assert round(metrics.per_community(karate, found).fitness.sum(), 3) == 1.743


@pytest.mark.parametrize("seed", range(5))
def test_football(seed):
    net = load("football")
    assert metrics.nmi(detect(net, "lsi", seed=seed).communities, net.known_groups()) >= 0.88


@pytest.mark.parametrize(
    ("name", "by_lsi", "by_lmd"),
    [
        ("karate", 5, 2),
        ("dolphins", 19, 5),
        ("football", 65, 32),
        ("polbooks", 24, 3),
        ("polblogs", 121, 4),
    ],
)
def test_numbers_of_centres(name, by_lsi, by_lmd):
    counts = [len(centres(load(name), rule)) for rule in ("lsi", "lmd", "gmd")]
    assert counts == [by_lsi, by_lmd, by_lsi]


def test_an_isolated_node_scores_0():
    graph = nx.path_graph(3)
    graph.add_node("alone")
    assert scores.lsi(graph) == pytest.approx({0: -1 / 3, 1: 1 / 3, 2: -1 / 3, "alone": 0})


class SameDraws:
    """In place of `random.Random`: what the kernel drew, which must be among the choices given."""

    def __init__(self, log):
        grown = [step[1:3] for step in log if step[0] == "grow"]
        self.order = [v for centre, v in grown if v == centre]
        self.joiners = [v for centre, v in grown if v != centre]

    def sample(self, centres, _):
        assert set(self.order) <= set(centres)
        return self.order + [v for v in centres if v not in self.order]

    def choice(self, tied):
        assert self.joiners[0] in tied
        return self.joiners.pop(0)


def check_against_the_plain_version(graph, rule, alpha):
    result, log = logged(graph, "lsi", centres=rule, restarts=2, alpha=alpha)
    seeds, draws = plain.find_centres(graph, rule), SameDraws(log)
    expected = plain.expand(graph, seeds, alpha, draws)
    assert sorted(seeds) == centres(graph, rule)
    assert set(result.communities) == as_set(expected) and not draws.joiners
    assert log[0][-1] == pytest.approx(plain.total_fitness(graph, expected, alpha))


@settings(max_examples=80)
@given(
    graphs(directed=False), st.sampled_from(["lsi", "lmd", "gmd"]), st.sampled_from([1.0, 0.8, 1.3])
)
def test_equals_the_plain_version_given_the_same_draws(graph, rule, alpha):
    check_against_the_plain_version(graph, rule, alpha)


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "polbooks", "lesmis"])
def test_equals_the_plain_version_on_the_samples(name):
    check_against_the_plain_version(
        nx.convert_node_labels_to_integers(load(name).to_networkx()), "lsi", 1.0
    )


def test_the_plain_version_finds_the_factions_with_its_own_draws():
    karate = load("karate")
    assert as_set(plain.lsi(karate.to_networkx())) == set(karate.known_groups("faction"))


def test_ties_are_drawn_evenly():
    star = nx.star_graph(4)
    first = Counter(logged(star, "lsi", seed, restarts=1)[1][2][2] for seed in range(400))
    assert sorted(first) == [1, 2, 3, 4]
    assert min(first.values()) > 70


def test_more_restarts_never_lower_the_fitness():
    net = load("dolphins")
    totals = [
        metrics.per_community(net, detect(net, "lsi", restarts=n).communities).fitness.sum()
        for n in (1, 3, 10, 100)
    ]
    assert (np.diff(totals) >= 0).all() and totals[0] < totals[-1]
