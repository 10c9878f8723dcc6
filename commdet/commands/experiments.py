"""`commdet benchmark` and `commdet reproduce`."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from commdet.commands import inputs, outputs
from commdet.core.errors import InputError, unknown
from commdet.core.parameters import parse_pairs
from commdet.experiments import sweeps
from commdet.experiments.presets import DEFAULT, PRESETS, SIZES
from commdet.experiments.published import FIGURES, check
from commdet.generators import GENERATORS
from commdet.runtime.workers import WorkerPool

T = TypeVar("T")


def add(commands: Any) -> None:
    """Declare the two commands."""
    parser = commands.add_parser("benchmark", help="run algorithms on generated networks")
    add = parser.add_argument
    add("--preset", choices=PRESETS, default=DEFAULT, help="the experiment to start from")
    add("--size", choices=SIZES, default=SIZES[0], help="default: classroom")
    several = {"action": "extend", "nargs": "+"}
    add("-a", "--algorithms", metavar="NAME", help="such as leiden or 'lsi centres=lmd'", **several)
    add("--vary", metavar="NAME", help=", ".join([*sweeps.VARIABLE, *sweeps.SHORTHAND]))
    add("--values", metavar="X", help="the values that it takes", **several)
    add("--repeats", type=int, metavar="N", help="networks at each value")
    add(
        "-p", "--network", metavar="KEY=VALUE", default=[], help="other arguments of lfr", **several
    )
    add("--at-known", action=argparse.BooleanOptionalAction, help="cut trees at the planted number")
    add("--seed", type=int, default=0, metavar="N", help="of the first repeat")
    _add_shared(parser, "a CSV file")
    parser.set_defaults(run=benchmark)

    parser = commands.add_parser("reproduce", help="recompute the figures that the papers print")
    parser.add_argument("--paper", metavar="NAME", help="only local-influence, lsi, iglp or lincom")
    parser.add_argument("--full", action="store_true", help="with the large networks: some minutes")
    _add_shared(parser, "a .csv file, or any other for Markdown")
    parser.set_defaults(run=reproduce)


def _add_shared(parser: argparse.ArgumentParser, output: str) -> None:
    parser.add_argument("--workers", type=int, metavar="N", help="default: one a core")
    parser.add_argument("-o", "--output", metavar="OUT", help=f"{output}; default: print")


def _pool(options: argparse.Namespace) -> WorkerPool:
    outputs.check_writable(options.output)
    if options.workers is not None and not 0 < options.workers <= 256:
        raise InputError(f"--workers must be from 1 to 256, not {options.workers}.")
    return WorkerPool(options.workers)


def _with_progress(rows: Iterable[T], total: int, pool: WorkerPool) -> Iterator[T]:
    try:
        for done, row in enumerate(rows, 1):
            if sys.stderr.isatty():
                print(f"\r{done} of {total}", end="\n" * (done == total), file=sys.stderr)
            yield row
    finally:
        pool.shutdown(cancel_futures=True)


def benchmark(options: argparse.Namespace) -> None:
    """A preset, with whatever the options change, as CSV."""
    from commdet.exports.tables import csv

    sweep = getattr(PRESETS[options.preset], options.size)
    recipe = parse_pairs(GENERATORS[sweep.generator].parameters, options.network, sweep.generator)
    sweep = replace(sweep, recipe={**sweep.recipe, **recipe}, seed=options.seed)
    if options.algorithms:
        names = (name for given in options.algorithms for name in given.split(","))
        sweep = replace(sweep, algorithms=tuple(names))
    if options.vary:
        sweep = sweep.varying(sweeps.SHORTHAND.get(options.vary, options.vary))
    if options.values:
        sweep = sweep.with_values(" ".join(options.values))
    for name in ("repeats", "at_known"):
        if (value := getattr(options, name)) is not None:
            sweep = replace(sweep, **{name: value})

    pool, total = _pool(options), len(sweep.runs())
    rows = list(_with_progress(sweeps.carry_out(sweep, pool), total, pool))
    errors = list(dict.fromkeys(row["error"] for row in rows if row["error"]))
    if all(row["error"] for row in rows):
        raise InputError(errors[0])
    outputs.write(csv(list(rows[0]), (list(row.values()) for row in rows)), options.output)
    inputs.tell(f"Some runs gave nothing: {error}" for error in errors)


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
    pool = _pool(options)
    rows = list(_with_progress(pool.map(check, chosen), len(chosen), pool))
    table = csv if (options.output or "").lower().endswith(".csv") else markdown
    outputs.write(table(list(rows[0]), [list(row.values()) for row in rows]), options.output)
    inputs.tell([f"{sum(row['Agrees'] == 'yes' for row in rows)} of {len(rows)} figures agree."])
