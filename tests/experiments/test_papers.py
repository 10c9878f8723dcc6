from commdet.experiments import published
from tests.support import ROOT


def test_the_documented_table_of_the_papers_is_current():
    documented = (ROOT / "docs" / "papers.md").read_text("utf-8")
    on_samples = [
        i for i, x in enumerate(published.FIGURES) if "karate" in x.what or "Figure 1:" in x.what
    ]
    rows = list(map(published.check, on_samples))
    assert all(f"| {' | '.join(row.values())} |" in documented for row in rows)
    assert all(f"| {figure.paper} | {figure.what} |" in documented for figure in published.FIGURES)
    by_name = {row["Figure"]: row for row in rows}
    assert by_name["Table II: IGLP-DP NMI, karate"]["Agrees"] == "yes"
    differing = by_name["Table II: IGLP-DP modularity, karate"]
    assert (differing["Printed"], differing["Ours"], differing["Agrees"]) == (
        "0.450",
        "0.400",
        "no",
    )
    assert "i = j" in differing["Why not"]


def test_a_reason_that_does_not_hold_is_not_given(monkeypatch):
    figure = published.Figure("P", "F", 1.0, lambda: 0.5, 0.1, "Rounding.", explains=lambda: 0.6)
    monkeypatch.setattr(published, "FIGURES", [figure])
    assert published.check(0)["Why not"] == "unexplained"
