"""The verdict: its flags, and that its sentences say what the numbers show."""

import pickle
from functools import cache

import networkx as nx
import numpy as np
import pytest

import commdet
from commdet import InputError, Network, detect, load, metrics
from commdet.core.cover import Cover
from commdet.experiments import findings
from commdet.experiments.chance import significance
from commdet.experiments.methods_paragraph import methods_paragraph
from commdet.experiments.runs import Entrant
from commdet.experiments.verdict import CheckRun, calls, judge

GRAPHS = {
    "random": nx.gnm_random_graph(100, 300, 1),
    "cliques": nx.disjoint_union(nx.complete_graph(8), nx.complete_graph(8)),
}


@cache
def checked(name, algorithm):
    net = Network.from_networkx(GRAPHS[name]) if name in GRAPHS else load(name)
    entrant = Entrant(algorithm)
    return net, entrant, [call() for call in pickle.loads(pickle.dumps(calls(net, entrant)))]


def flags(verdict):
    return " ".join(finding.flag for finding in verdict.findings)


@pytest.mark.parametrize(
    ("name", "algorithm", "each", "flag", "words"),
    [
        ("football", "louvain", "good good good good good", "good", "Every check supports"),
        ("cliques", "louvain", "good good good good good", "good", "Every check supports"),
        ("karate", "leiden", "good good good bad good", "doubtful", "The checks disagree"),
        ("random", "leiden", "bad bad bad bad bad", "bad", "more than noise"),
        ("random", "label-propagation", "bad", "doubtful", "no groups to check"),
        ("football", "clique-percolation", "good good bad doubtful good", "doubtful", "methods"),
    ],
)
def test_verdicts(name, algorithm, each, flag, words):
    verdict = judge(*checked(name, algorithm))
    assert (flags(verdict), verdict.flag) == (each, flag) and words in verdict.overall


def test_the_numbers_are_those_of_the_checks_behind_them():
    net, entrant, outcomes = checked("football", "louvain")
    by_kind = {finding.kind: finding for finding in judge(net, entrant, outcomes).findings}
    assert by_kind["chance"].sentence == significance(net, "louvain", samples=99).sentence

    def agreement(algorithm, seed=0):
        ours, theirs = detect(net, "louvain"), detect(net, algorithm, seed=seed)
        return metrics.adjusted_mutual_information(ours.communities, theirs.communities)

    repeats = np.mean([agreement("louvain", seed) for seed in range(1, 11)])
    assert by_kind["repeats"].value == pytest.approx(repeats)
    assert f"{agreement('infomap'):.2f} with Infomap" in by_kind["methods"].sentence
    assert "Leiden" not in by_kind["methods"].sentence
    assert "12 groups, much like these" in by_kind["block-model"].sentence
    assert f"{agreement('block-model'):.2f})" in by_kind["block-model"].sentence


def test_a_far_higher_modularity_elsewhere_is_mentioned():
    net = load("football")
    halves, leiden = Cover.from_labels(np.arange(115) % 2), detect(net, "leiden").cover
    sentence = findings.of_methods(net, halves, {"Leiden": leiden, "X": net.components}).sentence
    assert "Leiden reaches modularity 0.605" in sentence and "X (which finds no groups)" in sentence


def test_firm_communities_and_loose_nodes_are_named():
    net = Network.from_networkx(nx.path_graph(8))
    cover, other = (Cover.from_labels(np.array(list(x))) for x in ("aaaabbcc", "aaaabccc"))
    finding = findings.of_firmness(net, cover, [other], ["Left", "Middle", "Right"])
    assert (finding.communities, finding.nodes, finding.value) == ((0,), (5, 4, 6), 0.5)
    assert finding.sentence == (
        "1 of the 3 communities holds together from run to run (Left), and 3 nodes often change "
        "sides (5, 4 and 6)."
    )


def test_missing_and_failed_runs_never_earn_trust():
    net, entrant, outcomes = checked("football", "louvain")
    for done in range(30):
        assert judge(net, entrant, [*outcomes[:done], InputError("stopped")]).flag == "doubtful"
    without = [x for x in outcomes if x.part != "block-model"]
    assert "but not all were" in judge(net, entrant, without).overall


def test_groups_that_the_result_missed_are_pointed_out():
    net, entrant, outcomes = checked("football", "louvain")
    collapsed = [CheckRun("result", entrant, net.components), *outcomes[1:]]
    assert judge(net, entrant, collapsed)[:2] == (
        "bad",
        "This result has no groups to check, yet the block model sees some.",
    )
    poor = [CheckRun("result", entrant, Cover.from_labels(np.arange(115) % 2)), *outcomes[1:]]
    assert "block model sees groups, but this result" in judge(net, entrant, poor).overall


def test_a_network_without_edges_is_refused():
    with pytest.raises(InputError, match="no edges"):
        calls(Network.from_networkx(nx.empty_graph(3)), Entrant("leiden"))


def test_the_block_model_sees_nothing_where_there_are_no_edges():
    net = Network.from_networkx(nx.empty_graph(5))
    blocks = detect(net, "block-model").cover
    finding = findings.of_block_model(net, blocks, blocks, True)
    assert finding.flag == "bad" and "one group" in finding.sentence


def test_the_paragraph_has_versions_parameters_findings_and_sources():
    net, entrant, outcomes = checked("karate", "leiden")
    text, references = methods_paragraph(net, entrant, outcomes).split("\n\n")
    assert f"Leiden (resolution 1.0, seed 0) [1] in commdet {commdet.__version__}" in text
    assert f"networkx {nx.__version__}" in text and "99 networks shuffled" in text
    verdict = judge(net, entrant, outcomes)
    assert all(x.sentence in text for x in verdict.findings) and text.endswith(verdict.overall)
    used = ("leiden", "infomap", "walktrap", "label-propagation", "block-model")
    assert references.splitlines() == [
        f"[{number}] {commdet.ALGORITHMS[name].citation}" for number, name in enumerate(used, 1)
    ]
