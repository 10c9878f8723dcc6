"""Each warning holds where it should, and each way out that it offers works."""

import pickle

import pytest

from commdet import detect, load, metrics, read
from commdet.algorithms.detection import detect_detached
from tests.support import test_data


def test_lone_nodes_offer_two_ways_out():
    net = load("lesmis")
    result = detect(net, "nectar")
    assert result.notes[-1] == (
        "26 of the 32 communities are single nodes. Try attach_lone=True or objective='modularity'."
    )
    assert sum(len(members) == 1 for members in result.communities) == 26


@pytest.mark.parametrize(
    ("sample", "algorithm", "said"),
    [
        ("lesmis", "nectar", "single nodes"),
        ("football", "local-influence", "113 of the 115 nodes are in several communities"),
        ("football", "clique-percolation", "One community holds 98 of the 115 nodes"),
        ("celegans", "iglp-we", "One community holds all 297 nodes"),
        ("football", "spectral", "is far below Leiden's 0.605"),
    ],
)
def test_each_remedy_clears_the_doubt(sample, algorithm, said):
    net = load(sample)
    (doubt,) = detect(net, algorithm).doubts
    assert said in doubt.sentence and doubt.remedies
    for remedy in doubt.remedies:
        assert detect(net, remedy.algorithm, **remedy.parameters).doubts == ()


def test_marvels_weak_partition_is_set_beside_leidens():
    net = read(test_data("more-files", "marvel-unimodal-edges.csv"))
    best = metrics.modularity(net, detect(net, "leiden"))
    assert detect(net, "iglp-dp").warnings == (
        f"Its modularity, 0.226, is far below Leiden's {best:.3f}. Try leiden.",
    )


def test_what_the_user_chose_or_the_model_answered_is_not_doubted():
    karate, football = load("karate"), load("football")
    assert detect(karate, "block-model").warnings == ()
    assert detect(football, "iglp-dp").hierarchy.cut(2).warnings == ()
    assert detect(football, "louvain", resolution=0.2).warnings == ()
    assert [detect(karate, x).warnings for x in ("iglp-dp", "lsi", "louvain", "nectar")] == [()] * 4


def test_a_worker_settles_the_doubts_so_that_the_server_runs_nothing(monkeypatch):
    net = load("football")
    sent = pickle.dumps(detect_detached(net, "spectral", 0, ()))
    monkeypatch.setattr("commdet.algorithms.doubts.leidens_modularity", lambda _: 1 / 0)
    assert "far below Leiden's 0.605" in pickle.loads(sent).on(net).warnings[0]
