"""`commdet reproduce`."""

import argparse
from typing import Any

from commdet.commands import inputs, outputs, pools
from commdet.core.errors import unknown
from commdet.experiments.published import FIGURES, check


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("reproduce", help="recompute the figures that the papers print")
    parser.add_argument("--paper", metavar="NAME", help="only local-influence, lsi, iglp or lincom")
    parser.add_argument("--full", action="store_true", help="with the large networks: some minutes")
    pools.add_options(parser, "a .csv file, or any other for Markdown")
    parser.set_defaults(run=reproduce)


def reproduce(options: argparse.Namespace) -> None:
    """The table of published figures beside ours."""
    from commdet.exports.tables import csv, markdown

    papers = {figure.paper.lower().replace(" ", "-"): figure.paper for figure in FIGURES}
    if options.paper is not None and options.paper not in papers:
        raise unknown("paper with figures to check", options.paper, papers)
    chosen = [
        number
        for number, figure in enumerate(FIGURES)
        if papers.get(options.paper, figure.paper) == figure.paper
        and (options.full or not figure.slow)
    ]
    pool = pools.start(options)
    rows = list(pools.with_progress(pool.map(check, chosen), len(chosen), pool))
    table = csv if (options.output or "").lower().endswith(".csv") else markdown
    outputs.write(table(list(rows[0]), [list(row.values()) for row in rows]), options.output)
    inputs.tell([f"{sum(row['Agrees'] == 'yes' for row in rows)} of {len(rows)} figures agree."])
