"""`commdet significance` and `commdet consensus`."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from operator import call
from typing import Any, TypeVar

from commdet.algorithms import algorithm_called
from commdet.commands import inputs, outputs, pools
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.parameters import Parameter, parse_pairs
from commdet.core.phrases import count
from commdet.core.result import Result
from commdet.experiments import chance
from commdet.experiments.consensus import RUNS, consensus_of
from commdet.experiments.runs import Entrant

T = TypeVar("T")


def add(commands: Any) -> None:
    """Declare the two commands."""
    parser = commands.add_parser("significance", help="compare a result with shuffled networks")
    _add_options(parser, chance.SAMPLES, "a CSV file of every score")
    parser.set_defaults(run=significance)
    parser = commands.add_parser("consensus", help="find the communities that many runs agree on")
    _add_options(parser, RUNS, "a .csv, .scores.csv, .gexf, .graphml, .html or .svg file")
    parser.set_defaults(run=consensus)


def _add_options(parser: argparse.ArgumentParser, how_many: Parameter, output: str) -> None:
    add = parser.add_argument
    add("-a", "--algorithm", required=True, metavar="NAME", help="see `commdet algorithms`")
    several: dict[str, Any] = {"action": "extend", "nargs": "+", "default": []}
    add("-p", "--parameter", metavar="KEY=VALUE", help="the algorithm's parameters", **several)
    default = how_many.default
    add(f"--{how_many.name}", type=int, default=default, metavar="N", help=f"default: {default}")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    pools.add_options(parser, output)
    inputs.add_network(parser, required=False)


def significance(options: argparse.Namespace) -> None:
    """The outcome in a sentence, and with -o the scores behind it."""
    from commdet.exports.tables import csv

    numbers = range(chance.SAMPLES.check(options.samples))
    if options.output is not None and not options.output.lower().endswith(".csv"):
        raise InputError("The scores are written as CSV. End the name in .csv.")
    net, entrant = _request(options)
    calls = [partial(chance.shuffle_score, net, entrant, number) for number in numbers]
    observed, *null = _in_workers(options, [partial(chance.score, net, entrant), *calls])
    if options.output is not None:
        rows = [("observed", observed), *((f"shuffle {i}", x) for i, x in enumerate(null, 1))]
        outputs.write(csv(("network", "modularity"), rows), options.output)
    print(chance.Significance(observed, tuple(null)).sentence)
    inputs.tell(net.notes)


def consensus(options: argparse.Namespace) -> None:
    """Like `commdet detect`, with each node's firmness in the CSV of memberships."""
    from commdet.exports import EXPORTS, Exhibit, export_for

    export = export_for(options.output or ".csv")
    if export.needs_hierarchy or export is EXPORTS["workspace"]:
        raise InputError("That kind of file holds one run, not a consensus. Try .csv or .gexf.")
    net, entrant = _request(options)
    result = consensus_of(net, entrant, options.runs, partial(_in_workers, options))
    plain = export is EXPORTS["memberships"]
    outputs.write(_memberships(result) if plain else export.write(Exhibit(result)), options.output)
    found = count(len(result.cover), "community", "communities")
    inputs.tell([*net.notes, *result.notes, f"Found {found} in {net.summary}."])


def _request(options: argparse.Namespace) -> tuple[Network, Entrant]:
    if options.file is None and options.parameter and "=" not in options.parameter[-1]:
        options.file = options.parameter.pop()  # in `-p depth=2 FILE`, -p has taken the file
    if options.file is None:
        raise InputError("Give a file or a sample, such as karate.")
    algorithm, net = algorithm_called(options.algorithm), inputs.reading(options).network
    parameters = parse_pairs(algorithm.parameters, options.parameter, algorithm.name, net)
    return net, Entrant(algorithm.name, parameters, options.seed)


def _in_workers(options: argparse.Namespace, calls: list[Callable[[], T]]) -> Iterator[T]:
    """What the calls return. Workers can be stopped at once, even inside compiled code."""
    pool = pools.start(options)
    return pools.with_progress(pool.map(call, calls), len(calls), pool)


def _memberships(result: Result) -> str:
    from commdet.exports.tables import csv

    firmness, held = result.node_scores["firmness"].tolist(), result.cover.by_node()
    rows = (
        (node, number, firmness[v])
        for v, node in enumerate(result.network.nodes)
        for number in [str(c + 1) for c in held[v]] or [""]
    )
    return csv(("node", "community", "firmness"), rows)
