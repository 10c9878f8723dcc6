"""`commdet significance` and `commdet consensus`."""

import argparse
import io

import pandas as pd
import pytest

import commdet
from commdet import InputError, load
from commdet.commands import checks
from commdet.experiments.chance import significance
from commdet.experiments.consensus import consensus


def run(line, *more):
    parser = argparse.ArgumentParser()
    checks.add(parser.add_subparsers())
    options = parser.parse_args([*line.split(), "--workers", "1", *map(str, more)])
    options.run(options)


def test_significance_is_the_librarys(capsys, tmp_path):
    run(
        "significance -a leiden --samples 19 --seed 2 -p resolution=2 karate",
        "-o",
        tmp_path / "s.csv",
    )
    expected = significance(load("karate"), "leiden", samples=19, seed=2, resolution=2)
    assert capsys.readouterr().out == expected.sentence + "\n"
    scores = pd.read_csv(tmp_path / "s.csv").modularity.tolist()
    assert scores == pytest.approx([expected.observed, *expected.null])


def test_consensus_is_the_librarys(capsys):
    run("consensus karate -a louvain --runs 5")
    printed, expected = capsys.readouterr(), consensus(load("karate"), "louvain", runs=5)
    table, frame = pd.read_csv(io.StringIO(printed.out)), expected.to_frame()
    assert table.community.tolist() == (frame.community + 1).tolist()
    assert table.firmness.tolist() == pytest.approx(frame.firmness.tolist())
    assert expected.notes[0] in printed.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("significance -a leiden", "Give a file or a sample"),
        ("significance karate -a leiden --samples 0", "samples must be"),
        ("significance karate -a leiden --seed -1", "seed must be"),
        ("significance karate -a leiden -o scores.gexf", "End the name in .csv"),
        ("consensus karate -a walktrap -o tree.nwk", "holds one run"),
        ("consensus karate -a louvain -o nowhere/at/all.csv", "folder does not exist"),
    ],
)
def test_refusals(line, words):
    with pytest.raises(InputError, match=words):
        run(line)


def test_a_consensus_workspace_holds_the_very_communities(tmp_path):
    run(f"consensus dolphins -a louvain --runs 3 -o {(saved := tmp_path / 'all.json')}")
    expected = commdet.consensus(commdet.load("dolphins"), "louvain", runs=3).communities
    assert commdet.read(saved).known_groups("louvain communities") == expected
