"""What networkx writes or prints when names have spaces, or when edges are parallel."""

import random

import networkx as nx
import pytest

from commdet import InputError, ties
from tests.support import edges, read_text


def written(graph, delimiter=" "):
    return "\n".join(nx.generate_edgelist(graph, delimiter))


def assert_same(net, graph):
    assert {frozenset(pair): w for pair, w in edges(net).items()} == {
        frozenset((u, v)): w for u, v, w in graph.edges(data="weight", default=1)
    }


def test_a_name_that_begins_one_row_and_ends_another_is_whole():
    graph = nx.relabel_nodes(nx.les_miserables_graph(), {"Valjean": "Jean Valjean"})
    assert_same(net := read_text(written(graph)), graph)
    assert "Found 1 name with spaces: 'Jean Valjean'." in net.notes


@pytest.mark.parametrize(
    "graph",
    [
        nx.davis_southern_women_graph(),
        nx.Graph([("Leeds", "York"), ("Paris", "New York")]),
        nx.Graph([("New York", "Boston", {"weight": 2}), ("Boston", "Denver", {"weight": 3})]),
    ],
)
def test_names_that_could_end_anywhere_are_refused_with_a_way_out(graph):
    with pytest.raises(InputError, match=r'Line [12] has more than two words.*delimiter=","'):
        read_text(written(graph))
    assert_same(read_text(written(graph, ","), header=False), graph)


def test_names_with_spaces_are_read_rightly_or_refused():
    names = ["York", "New York", "New Delhi", "Rio de Janeiro", "Rome", "Oslo", "Lima", "San Jose"]
    read = 0
    for seed in range(150):
        chosen = random.Random(seed).sample(names, 6)
        graph = nx.relabel_nodes(nx.gnm_random_graph(6, 4 + seed % 9, seed), chosen.__getitem__)
        try:
            net = read_text(written(graph), header=False)
        except InputError as error:
            assert "more than two words" in str(error)
            continue
        assert_same(net, graph)
        read += 1
    assert read > 10


def test_a_header_may_name_more_columns_before_the_dict():
    net = read_text("source target day data\na b 1 {'weight': 2}\nb c 2 {'weight': 3}")
    assert edges(net) == {("a", "b"): 2, ("b", "c"): 3}


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "shown",
    [nx.to_dict_of_dicts, lambda graph: graph.adj, lambda x: x.edges(keys=True, data=True)],
    ids=["dicts", "view", "edges"],
)
def test_the_weights_of_a_printed_multigraph_add_up(kind, shown):
    graph = kind()
    graph.add_weighted_edges_from([("a", "b", 2), ("a", "b", 5), ("b", "c", 3)])
    assert edges(read_text(str(shown(graph)))) == {("a", "b"): 7, ("b", "c"): 3}


def test_the_keys_of_parallel_edges_are_no_weights():
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c")])
    assert edges(read_text(repr(graph.edges), weight=True)) == {("a", "b"): 2, ("b", "c"): 1}
    net = read_text("{'a': {'b': {'kin': {}, 'work': {}}}, 'b': {}}")
    assert list(ties(net)["key"]) == ["kin", "work"]
