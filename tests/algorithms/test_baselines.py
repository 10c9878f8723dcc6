import networkx as nx
import pytest

from commdet import detect, load, metrics
from tests.support import as_set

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
