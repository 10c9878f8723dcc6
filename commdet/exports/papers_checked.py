"""The papers' figures beside ours, as CSV and as Markdown that leads with a summary."""

from collections import Counter
from collections.abc import Sequence

from commdet.core.phrases import count, listing
from commdet.experiments import papers
from commdet.experiments.papers import AGREES, EXPLAINED, PAPERS, PARTLY, UNEXPLAINED, Checked
from commdet.experiments.papers.measuring import TEST_DATA
from commdet.exports import tables
from commdet.formats.samples import SAMPLES

RULE = (
    "**One rule judges every figure.** Whatever is left to chance (a seed, a start node, a "
    "generated network) is drawn many times. *Ours* is the mean of those runs ± their 95% "
    "prediction interval and the paper's rounding, and it agrees if the printed figure lies "
    "within. So about one such figure in twenty differs by chance alone. Where nothing is left "
    "to chance, only rounding is allowed.\n\n"
    "**A cause is given only if it passes a test.** Computed again as the cause says, ours must "
    "agree, or close a third of the gap to be *partly* explained."
)
_CSV = ("Paper", "Figure", "Printed", "Ours", "Within", "Agrees", "Why not")


def csv(rows: Sequence[Checked]) -> str:
    """A row for each figure, paper by paper."""
    in_order = (row for own in by_paper(rows).values() for row in own)
    return tables.csv((*_CSV, "Verdict", "Runs", "Note"), map(_csv_row, in_order))


def _csv_row(row: Checked) -> list[str]:
    ours = [", ".join(row.ours.means), ", ".join(row.ours.margins)]
    why = "" if row.ours.agrees else UNEXPLAINED
    if row.finding:
        why = f"{row.finding.cause.story} {row.finding.evidence}."
    verdict = ["yes" if row.ours.agrees else "no", why, row.verdict]
    return [row.paper, row.what, row.printed, *ours, *verdict, row.ours.runs, row.note]


def by_paper(rows: Sequence[Checked]) -> dict[str, list[Checked]]:
    """The rows of each paper that has any."""
    grouped = {paper: [row for row in rows if row.paper == paper] for paper in PAPERS}
    return {paper: own for paper, own in grouped.items() if own}


def summary(rows: Sequence[Checked]) -> str:
    """A table with a line for each paper: how its figures fared, and the causes that held."""
    lines = []
    for paper, own in by_paper(rows).items():
        verdicts = Counter(row.verdict for row in own)
        causes = Counter(row.finding.cause.name for row in own if row.finding)
        found = ", ".join(f"{name} ({n})" for name, n in causes.most_common())
        if not found and verdicts[UNEXPLAINED]:
            found = "none found"
        counts = [str(verdicts[verdict]) for verdict in (EXPLAINED, PARTLY, UNEXPLAINED)]
        lines.append([f"**{paper}**", f"{verdicts[AGREES]} of {len(own)}", *counts, found])
    return tables.markdown(
        ("Paper", "Agree", "Explained", "Partly explained", "Unexplained", "Causes"), lines
    )


def account(rows: Sequence[Checked]) -> str:
    """Of one paper: what was checked, each cause that held, and the figures that differ."""
    causes = dict.fromkeys(row.finding.cause for row in rows if row.finding)
    stories = "".join(f"- **{_capitalised(name)}.** {story}\n" for name, story in causes)
    opening = " ".join([PAPERS[rows[0].paper].scope, *(row.note for row in rows if row.note)])
    lines = [[*_cells(row), _why(row)] for row in rows if not row.ours.agrees]
    table = tables.markdown(("Figure", "Printed", "Ours", "Runs", "Why"), lines) if lines else ""
    return "\n".join(filter(None, (f"{opening}\n", stories, table)))


def agreeing(rows: Sequence[Checked]) -> str:
    """A table of the figures that agree."""
    lines = [_cells(row) for row in rows if row.ours.agrees]
    return tables.markdown(("Figure", "Printed", "Ours", "Runs"), lines)


def _cells(row: Checked) -> list[str]:
    return [row.what, row.printed, str(row.ours), row.ours.runs]


def _why(row: Checked) -> str:
    if row.finding is None:
        return "Unexplained"
    return row.finding.evidence if row.finding.whole else f"Partly. {row.finding.evidence}"


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def left_out(paper: str | None) -> str:
    """A sentence on the figures whose networks are missing, if there are any."""
    at_hand = set(papers.chosen(paper, full=True))
    missing = [
        figure.network
        for title in ([paper] if paper else PAPERS)
        for figure in PAPERS[title].figures.values()
        if (title, figure.what) not in at_hand
    ]
    if not missing:
        return ""
    return (
        f"Left out: {count(len(missing), 'figure')} on {listing(dict.fromkeys(missing))}, which "
        f"commdet does not ship. Set `{TEST_DATA}` to a folder with `networks/NAME.edges.gz`."
    )


def _borrowed(rows: Sequence[Checked]) -> str:
    needed = dict.fromkeys(PAPERS[row.paper].figures[row.what].network for row in rows)
    names = [name for name in needed if name and name not in SAMPLES]
    if not names:
        return ""
    return f"commdet does not ship {listing(names)}. They were read from `{TEST_DATA}`."


def document(rows: Sequence[Checked], command: str, remark: str = "") -> str:
    """The whole page, with the figures that agree folded away."""
    agree = sum(row.ours.agrees for row in rows)
    parts = [
        "# The papers, checked",
        f"The figures that the papers print, computed again: {agree} of {len(rows)} agree. "
        f"`{command}` writes this page, and the app's Benchmark page shows the same.",
        summary(rows),
        remark or _borrowed(rows),
        RULE,
    ]
    for paper, own in by_paper(rows).items():
        parts += [f"## {paper}", account(own)]
        parts += ["<details><summary>The figures that agree</summary>", agreeing(own), "</details>"]
    return "\n\n".join(part.strip() for part in parts if part) + "\n"
