"""What the communities are, and what they are made of."""

import math
import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import commdet
from commdet import InputError, Network, detect, load
from commdet.core.cover import Cover
from commdet.metrics import NotApplicable
from commdet.metrics.makeup import makeup
from commdet.metrics.summary import describe, summarise
from tests.support import covers, graphs


@given(graphs(directed=False), st.data())
def test_summaries_by_counting_edges(graph, data):
    net, sets = Network.from_networkx(graph), data.draw(covers(graph))

    def weight(some, others):
        return sum(graph[u][v].get("weight", 1) for u in some for v in graph[u] if v in others)

    for members, summary in zip(sets, summarise(net, Cover.from_ids(net.index, sets)), strict=True):
        assert summary.members == sorted(members, key=lambda v: (-weight([v], members), v))
        volume = weight(members, graph)
        tightness = weight(members, members) / volume if volume else math.nan
        assert summary.tightness == pytest.approx(tightness, nan_ok=True)
        ties = [(c, weight(members, other - members)) for c, other in enumerate(sets)]
        assert summary.ties == sorted((tie for tie in ties if tie[1]), key=lambda t: -t[1])[:3]


def test_describe_names_leaders_and_lists_ids():
    graph = nx.barbell_graph(4, 0)
    graph.add_edge(2, 8)
    nx.set_node_attributes(graph, dict(enumerate("abcdefghi")), "label")
    table = describe(detect(graph, "louvain"))
    assert table.loc[0].to_dict() == {
        "size": 5,
        "leaders": ["c", "a", "b"],
        "tightness": 14 / 15,
        "density": 0.7,
        "tied_to": {1: 1},
        "members": [2, 0, 1, 3, 8],
    }
    nothing = describe(detect(nx.path_graph(4), "clique-percolation"))
    assert nothing.empty and list(nothing) == list(table)
    with pytest.raises(InputError, match="Expected a Result, not Graph"):
        describe(graph)


def labelled(values):
    return Network.build(range(len(values)), [], [], attributes={"gender": values})


def test_a_lopsided_makeup_has_the_p_that_counting_gives():
    cover = Cover.from_lists(9, [[0, 1, 2, 3], [4, 5, 6, 7], [8]])
    found = makeup(labelled([*"ffffmmmm", None]), cover, "gender")
    assert [mix.counts for mix in found.communities] == [{"f": 4}, {"m": 4}, {}]
    assert found.p == pytest.approx(2 / math.comb(8, 4), abs=0.015)
    assert found.sentence.startswith("By gender, the communities are more lopsided than shuffled")
    first, _, last = found.communities
    assert first.sentence.startswith("Its gender is f for 4 of 4 (100%, against 50% in the whole")
    assert (first.p, last.p) == (found.p, 1)
    assert last.sentence == "None of its members has a value for gender."


def test_an_even_makeup_is_not_lopsided_and_overlap_counts_twice():
    cover = Cover.from_lists(6, [[0, 1, 2, 3], [2, 3, 4, 5]])
    found = makeup(labelled([*"fmfmfm"]), cover, "gender")
    assert [mix.counts for mix in found.communities] == [{"f": 2, "m": 2}] * 2
    assert found.p == 1 and "not clearly more lopsided" in found.sentence


def test_among_many_random_communities_none_is_singled_out():
    net = labelled(np.random.RandomState(0).choice(["f", "m"], 3000).tolist())
    cover = Cover.from_labels(np.arange(3000) // 30)
    found = makeup(net, cover, "gender", seed=1)
    assert min(mix.p for mix in found.communities) > 0.05
    assert found == makeup(net, cover, "gender", seed=1)


def test_an_attribute_that_sorts_nothing_is_refused():
    for values in ("ffff", "abcd"):
        with pytest.raises(NotApplicable, match="at least two values"):
            makeup(labelled([*values]), Cover.from_labels(np.arange(4) // 2), "gender")
    with pytest.raises(InputError, match="Did you mean 'club'"):
        makeup(load("karate"), load("karate").components, "clubs")


def test_a_result_out_of_a_pickle_is_described_alike():
    result = commdet.detect(commdet.load("celegans"), "leiden")
    assert commdet.describe(pickle.loads(pickle.dumps(result))).equals(commdet.describe(result))
