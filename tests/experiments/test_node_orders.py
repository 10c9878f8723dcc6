"""Repeats give a user's function the same nodes, in another order."""

import networkx as nx
import numpy as np
import pytest

import commdet
from commdet import Network, detect, load
from commdet.experiments import stability, verdict
from commdet.experiments.runs import Entrant

KARATE = load("karate")
FACTIONS = KARATE.known_groups("faction")


def with_the_officer(graph):
    side = graph.nodes[34]["faction"]
    assert graph.name == KARATE.name
    assert all(graph.nodes[v]["faction"] == KARATE.attributes["faction"][v - 1] for v in graph)
    return [graph.nodes[v]["faction"] == side for v in graph]


@pytest.mark.parametrize("name", ["karate", "lesmis", "celegans"])
def test_only_the_order_changes(name):
    net, given = load(name), []

    def keep(graph):
        given.append(graph)
        return [{net.nodes[0], net.nodes[5]}]

    assert [stability.rerun(net, Entrant(keep), i).lists() for i in range(3)] == [[[0, 5]]] * 3
    assert all(nx.utils.graphs_equal(graph, net.to_networkx()) for graph in given)
    assert len({net.nodes, *map(tuple, given)}) == 4


def test_code_that_names_a_node_works_in_every_check():
    assert commdet.consensus(KARATE, with_the_officer).communities == FACTIONS
    test = commdet.significance(KARATE, with_the_officer, samples=19)
    assert (round(test.observed, 3), test.p) == (0.371, 0.05)
    entrant = Entrant(with_the_officer)
    outcomes = [call() for call in verdict.calls(KARATE, entrant)]
    repeats = verdict.judge(KARATE, entrant, outcomes).findings[1]
    assert "10 runs with other node orders gave exactly these" in repeats.sentence


@pytest.mark.parametrize(
    "name", [name for name in commdet.ALGORITHMS if stability.what_varies(name) == "node orders"]
)
def test_ours_give_what_they_give_on_renumbered_nodes(name):
    new = dict(zip(KARATE.nodes, np.random.RandomState(3).permutation(34).tolist(), strict=True))
    renumbered = Network.from_networkx(nx.relabel_nodes(KARATE.to_networkx(), new))
    found = stability.rerun(KARATE, Entrant(name), 3).sets([new[v] for v in KARATE.nodes])
    assert set(found) == set(detect(renumbered, name).communities)


def test_louvain_in_listed_order_is_repeated_over_node_orders_since_it_uses_no_seed():
    karate, listed = commdet.load("karate"), Entrant("louvain", {"order": "listed"})
    assert len({str(stability.rerun(karate, listed, i).lists()) for i in range(10)}) > 1
    notes = commdet.consensus(karate, "louvain", order="listed").notes
    assert "20 runs with different node orders" in notes[0]
