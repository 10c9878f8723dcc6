from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import detect, load, metrics, scores
from tests.support import as_set, graphs, logged


def centres(net, rule):
    frame = detect(net, "lsi", centres=rule, restarts=1).to_frame()
    return frame.node[frame.centre].tolist()


def fitness(graph, members, alpha):
    volume = nx.volume(graph, members)
    return 2 * graph.subgraph(members).number_of_edges() / volume**alpha if volume else 0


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


@settings(max_examples=60)
@given(graphs(weighted=False, directed=False), st.sampled_from([1.0, 0.8, 1.3]))
def test_every_step_is_the_best_one(graph, alpha):
    result, log = logged(graph, "lsi", restarts=2, alpha=alpha)
    index, kept, growing = scores.lsi(graph), {}, set()

    def offers():
        free = nx.node_boundary(graph, growing) - set().union(*kept.values())
        return {v: fitness(graph, growing | {v}, alpha) for v in free}

    for kind, *step in log[1:]:
        if kind == "grow":
            if growing:
                assert offers()[step[1]] == pytest.approx(max(offers().values()))
                assert offers()[step[1]] > fitness(graph, growing, alpha)
            growing.add(step[1])
        elif kind in ("keep", "disband"):
            assert max(offers().values(), default=0) <= fitness(graph, growing, alpha) + 1e-9
            assert (kind == "keep") == (fitness(graph, growing, 1) > 0.5)
            kept |= {step[0]: growing} if kind == "keep" else {}
            growing = set()

    home = {v: centre for centre, members in kept.items() for v in members}
    for group in nx.connected_components(graph.subgraph(set(graph) - set(home))):
        near = sorted(nx.node_boundary(graph, group))
        kept.setdefault(home[max(near, key=index.get)] if near else min(group), set()).update(group)
    assert set(result.communities) == as_set(kept.values())
    assert log[0][-1] == pytest.approx(sum(fitness(graph, c, alpha) for c in kept.values()))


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
