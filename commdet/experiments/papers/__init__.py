"""The figures that the papers print, each computed again and judged.

A paper's file lists its figures and the causes that may account for them. `figures.py` has the rule
for agreement, and `measuring.py` and `baselines.py` what the papers share.
"""

from typing import NamedTuple

from commdet.experiments.papers import iglp, lincom, local_influence, lsi, measuring, nectar
from commdet.experiments.papers.figures import Figure, Ours, Recomputed, judge
from commdet.runtime.compiler import forced


class Paper(NamedTuple):
    """What a reader should know of a paper's figures, and the figures by name."""

    scope: str
    figures: dict[str, Figure]


PAPERS = {
    title: Paper(paper.SCOPE, {figure.what: figure for figure in paper.figures()})
    for title, paper in {
        "Local influence": local_influence,
        "NECTAR": nectar,
        "LSI": lsi,
        "IGLP": iglp,
        "LINCOM": lincom,
    }.items()
}
AGREES, EXPLAINED, PARTLY, UNEXPLAINED = "agrees", "explained", "partly explained", "unexplained"


class Checked(NamedTuple):
    """A figure beside ours and, if they differ, the cause that passed its test."""

    paper: str
    what: str
    printed: str
    ours: Ours
    finding: Recomputed | None = None
    note: str = ""

    @property
    def verdict(self) -> str:
        """AGREES, EXPLAINED, PARTLY or UNEXPLAINED."""
        if self.ours.agrees:
            return AGREES
        if self.finding is None:
            return UNEXPLAINED
        return EXPLAINED if self.finding.whole else PARTLY


def chosen(paper: str | None = None, full: bool = False) -> list[tuple[str, str]]:
    """The arguments of `check` for one paper or all, without figures whose network is missing."""
    return [
        (title, figure.what)
        for title in PAPERS
        for figure in PAPERS[title].figures.values()
        if paper in (None, title)
        and (full or not figure.slow)
        and (figure.network is None or measuring.at_hand(figure.network))
    ]


def check(paper: str, what: str) -> Checked:
    """Compute one figure now. If it differs, test its possible causes until one holds."""
    figure = PAPERS[paper].figures[what]
    with forced("compiled"):  # each job is small, but there are thousands
        ours = judge(figure, value := figure.compute())
        findings = (test(figure, value) for test in figure.explanations if not ours.agrees)
        finding, note = next(filter(None, findings), None), figure.note() if figure.note else ""
    return Checked(paper, what, figure.printed, ours, finding, note)
