import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import detect, load, metrics, scores
from commdet.algorithms.local_influence import plain
from tests.support import as_set, graphs, network, planted


@settings(max_examples=100)
@given(graphs(directed=False), st.integers(1, 5), st.integers(0, 3))
def test_equals_the_algorithm_as_printed(graph, max_hops, title_size):
    result = detect(graph, "local-influence", max_hops=max_hops, title_size=title_size)
    assert set(result.communities) == as_set(plain.local_influence(graph, max_hops, title_size))


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "polbooks", "lesmis"])
def test_equals_the_plain_version_on_the_samples(name):
    expected = plain.local_influence(load(name).to_networkx())
    assert set(detect(load(name), "local-influence").communities) == as_set(expected)


def test_karate_scores():
    ranked = sorted(scores.local_influence(load("karate")).items(), key=lambda item: -item[1])
    assert ranked[:5] == [(34, 1105), (1, 1104), (33, 732), (3, 660), (2, 468)]


def test_karate_communities_and_titles():
    karate, score = load("karate"), scores.local_influence(load("karate"))
    result = detect(karate, "local-influence")
    assert len(result.communities) == 6
    for members, title in zip(result.communities, result.titles, strict=True):
        assert [score[v] for v in title] == sorted(map(score.get, members), reverse=True)[:3]
    assert list(map(len, detect(karate, "local-influence", title_size=1).communities)) == [22, 22]
    assert detect(karate, "local-influence", title_size=0).titles is None


@pytest.mark.parametrize(("mixing", "expected"), [(1, 0.732), (2, 0.631), (3, 0.461)])
def test_weighted_lfr(mixing, expected):
    name = f"lfr-weighted-mu{mixing}"
    found = detect(network(name), "local-influence").communities
    assert round(metrics.overlapping_nmi(found, planted(name)), 3) == expected
