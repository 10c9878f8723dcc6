import csv
from statistics import fmean

import numpy as np
import pytest

from commdet.cli import main
from commdet.experiments import papers
from commdet.experiments.papers import PAPERS, baselines, iglp, measuring, nectar
from commdet.experiments.papers.figures import Cause, Figure, Runs, judge, redone
from commdet.exports import papers_checked
from commdet.runtime.compiler import forced
from tests.support import ROOT, test_data


@pytest.fixture(autouse=True)
def compiled():
    with forced("compiled"):
        yield


def judged(printed, value, averaged=1):
    return judge(Figure("F", printed, lambda: value, averaged=averaged), value)


def check(what):
    (paper,) = (title for title, paper in PAPERS.items() if what in paper.figures)
    return papers.check(paper, what)


@pytest.mark.parametrize(("runs", "averaged"), [(3, 1), (50, 1), (5, 10)])
def test_the_rule_passes_nineteen_true_figures_in_twenty(runs, averaged):
    draws = np.random.RandomState(0).normal(size=(2000, runs + averaged))
    agree = [
        judged(f"{row[runs:].mean():.6f}", Runs(row[:runs], "seeds"), averaged).agrees
        for row in draws
    ]
    assert fmean(agree) == pytest.approx(0.95, abs=0.015)


def test_a_margin_worked_out_by_hand():
    # The standard deviation is 0.1 and t is 4.303, so 0.4303 × √(1 + 1/3) and 0.0055 of rounding.
    ours = judged("0.70", Runs([0.1, 0.2, 0.3], "seeds"))
    assert (str(ours), ours.runs, ours.agrees) == ("0.200 ± 0.502", "3 seeds", True)
    assert not judged("0.71", Runs([0.1, 0.2, 0.3], "seeds")).agrees


@pytest.mark.parametrize(
    ("printed", "value", "agrees"),
    [
        ("0.693", 0.69247, True),
        ("0.693", 0.6924, False),
        ("0.693", Runs([0.6924] * 50, "seeds"), False),
        ("123", 122, False),
        ("50, 1.00", Runs([(49, 1), (51, 1)], "networks"), True),
        ("50, 1.00", Runs([(49, 0.9), (51, 0.9)], "networks"), False),
        ("at least 0", -1e-15, True),
        ("below 0", -1e-15, False),
        ("above 0.95", Runs([0.90, 0.91, 0.90, 0.91], "networks"), False),
        ("1, 34", "1, 33", False),
    ],
)
def test_what_agrees(printed, value, agrees):
    assert judged(printed, value).agrees == agrees


@pytest.mark.parametrize(
    ("again", "verdict", "why"),
    [
        (1.0, "explained", "A story. Redone: 1.000."),
        (0.7, "partly explained", "A story. Redone: 0.700."),
        (0.6, "unexplained", "unexplained"),
        (1.6, "unexplained", "unexplained"),
    ],
)
def test_a_cause_is_given_only_as_far_as_it_holds(monkeypatch, again, verdict, why):
    cause = redone(Cause("name", "A story."), "Redone", lambda: again)
    monkeypatch.setitem(PAPERS["LSI"].figures, "F", Figure("F", "1.00", lambda: 0.5, [cause]))
    (row,) = csv.DictReader(papers_checked.csv([check("F")]).splitlines())
    assert (row["Agrees"], row["Verdict"], row["Why not"]) == ("no", verdict, why)


@pytest.mark.parametrize(
    ("what", "ours", "evidence"),
    [
        ("Table 2: LSI centres, polblogs", "121", "With the pair: 123"),
        ("Table 2: LMD centres, polblogs", "4", "With the pair: 6"),
        (
            "Table 2: groups with a centre by LMD, polbooks",
            "2",
            "All 13 neutral nodes are outranked",
        ),
        ("Table II: IGLP-DP modularity, karate", "0.400", "Without i = j: 0.450"),
        ("Table II: Walktrap NMI, dolphins", "0.537", "With SN89 moved: 0.582"),
        ("Table II: Fast greedy NMI, dolphins", "0.573", "With SN89 moved: 0.557"),
        ("Table II: Infomap NMI, polbooks", "0.537", "Counting jumps: 0.493"),
        ("Table 4: Fast greedy modularity, football", "0.550", "Over node orders: 0.559 ± 0.030"),
    ],
)
def test_causes_are_worked_out(what, ours, evidence):
    row = check(what)
    assert (row.verdict, str(row.ours), row.finding.evidence) == ("explained", ours, evidence)


def test_the_older_map_equation_is_that_of_the_older_igraph():
    bits = [baselines.older_infomap(x, baselines.bits_with_jumps) for x in ("polbooks", "dolphins")]
    assert bits == pytest.approx([5.9230, 5.2827], abs=5e-5)  # from igraph 0.11.8


def test_lsi_leads_on_football_on_average_but_not_with_the_first_seed():
    lsi, lmd, gmd = (
        measuring.scored("football", f"lsi centres={rule}", measuring.nmi, 10).values
        for rule in ("lsi", "lmd", "gmd")
    )
    assert list(map(fmean, (lsi, lmd, gmd))) == pytest.approx([0.904, 0.893, 0.901], abs=5e-4)
    assert lsi[0] < max(lmd[0], gmd[0])


def test_notes_are_worked_out():
    first = "Table 1: overlapping NMI, 1% of 5,000 nodes in 2 groups, mixing 0.1"
    assert PAPERS["Local influence"].figures[first].note().endswith("0.57, 0.72 and 0.61.")
    row = check("Table 6: LINCOM-INS modularity, four groups, mixing 0.1")
    assert (row.printed, row.ours.means) == ("0.648", ("0.622",))
    assert "best, LINCOM-INS scores 0.649, 0.552 and 0.450;" in row.note


def test_nectar_meets_its_report_on_one_network():
    recipe = {"n": 5000, "mixing": 0.3, "mean_degree": 10, "overlapping_nodes": 500}
    (net,) = measuring.networks(recipe, 1)
    assert nectar._at_best_beta(net) == pytest.approx(0.92, abs=0.015)


def test_the_generator_is_at_most_part_of_an_answer(monkeypatch):
    figure = PAPERS["IGLP"].figures["Table III: IGLP-DP initial groups and NMI, 2,500 nodes"]
    (test,) = figure.explanations
    monkeypatch.setattr(iglp, "_original_to_ours", lambda: 1.15)
    monkeypatch.setattr(measuring, "at_hand", lambda _: True)
    finding = test(figure, Runs([(139, 1), (141, 1)], "networks"))
    assert finding.evidence.endswith("1.15 times as many: 161") and not finding.whole
    assert test(figure, Runs([(160, 0.5), (162, 0.5)], "networks")) is None


def test_figures_on_the_test_data():
    test_data()
    email = check("Table II: IGLP-DP modularity, email")
    assert (str(email.ours), email.finding.evidence) == ("0.546", "Without i = j: 0.547")
    assert check("Table 4: LINCOM-INS modularity, grqc").verdict == "agrees"
    assert papers_checked.left_out(None) == ""


@pytest.mark.parametrize("folder", ["", "nowhere"])
def test_without_the_test_data_its_figures_are_left_out_and_named(monkeypatch, folder):
    monkeypatch.setenv(measuring.TEST_DATA, folder)
    assert len(PAPERS["IGLP"].figures) - len(papers.chosen("IGLP", full=True)) == 12
    assert "12 figures on email and pgp" in papers_checked.left_out("IGLP")
    assert papers_checked.left_out("LSI") == ""


def test_the_documented_page_is_current():
    documented = (ROOT / "docs" / "papers.md").read_text("utf-8")
    names = [what for paper in PAPERS.values() for what in paper.figures]
    assert [what for what in names if f"| {what} |" not in documented] == []
    assert f" of {len(names)} agree" in documented and papers_checked.RULE in documented
    for rows in papers_checked.by_paper([check(x) for x in names if "karate" in x]).values():
        lines = (papers_checked.account(rows) + papers_checked.agreeing(rows)).splitlines()
        assert [line for line in lines if line not in documented] == []


def test_the_command(monkeypatch, tmp_path, capsys):
    few = [("LSI", f"Table 2: LSI centres, {name}") for name in ("karate", "polblogs")]
    monkeypatch.setattr(papers, "chosen", lambda *_, **__: few)
    monkeypatch.setattr(papers_checked, "left_out", lambda _: "")
    assert main(["reproduce", "--paper", "lsi", "--workers", "1"]) == 0
    page, told = capsys.readouterr()
    assert page.index("| **LSI** | 1 of 2 | 1 | 0 | 0 | two more blogs (1) |") < page.index(
        "## LSI"
    )
    assert "| Table 2: LSI centres, polblogs | 123 | 121 |  | With the pair: 123 |" in page
    assert "1 of 2 figures agree." in told

    assert main(["reproduce", "--full", "--workers", "1", "-o", str(tmp_path / "out.CSV")]) == 0
    assert (tmp_path / "out.CSV").read_text().splitlines()[:2] == [
        "Paper,Figure,Printed,Ours,Within,Agrees,Why not,Verdict,Runs,Note",
        'LSI,"Table 2: LSI centres, karate",5,5,,yes,,agrees,,',
    ]
    assert main(["reproduce", "--paper", "louvain"]) == 2
    assert "nectar" in capsys.readouterr().err
