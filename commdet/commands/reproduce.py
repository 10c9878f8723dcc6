"""`commdet reproduce`."""

import argparse
from typing import Any

from commdet.commands import inputs, outputs, pools
from commdet.core.errors import unknown
from commdet.experiments import papers

_PAPERS = {paper.lower().replace(" ", "-"): paper for paper in papers.PAPERS}


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("reproduce", help="recompute the figures that the papers print")
    parser.add_argument("--paper", metavar="NAME", help=f"only one of {', '.join(_PAPERS)}")
    parser.add_argument("--full", action="store_true", help="with the large networks: some minutes")
    pools.add_options(parser, "a .csv file, or any other for Markdown")
    parser.set_defaults(run=reproduce)


def reproduce(options: argparse.Namespace) -> None:
    """The published figures beside ours."""
    from commdet.exports import papers_checked

    if options.paper is not None and options.paper not in _PAPERS:
        raise unknown("paper with figures to check", options.paper, _PAPERS)
    paper = _PAPERS.get(options.paper)
    chosen, pool = papers.chosen(paper, options.full), pools.start(options)
    checked = pool.map(papers.check, *zip(*chosen, strict=True))
    rows = list(pools.with_progress(checked, len(chosen), pool))

    if (options.output or "").lower().endswith(".csv"):
        text = papers_checked.csv(rows)
    else:
        text = papers_checked.document(rows, _spelled(options), papers_checked.left_out(paper))
    outputs.write(text, options.output)
    inputs.tell([f"{sum(row.ours.agrees for row in rows)} of {len(rows)} figures agree."])


def _spelled(options: argparse.Namespace) -> str:
    paper = f" --paper {options.paper}" if options.paper else ""
    return f"commdet reproduce{paper}{' --full' if options.full else ''}"
