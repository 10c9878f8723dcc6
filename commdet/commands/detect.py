"""`commdet detect`."""

import argparse
from typing import Any

from commdet.algorithms import algorithm_called
from commdet.algorithms.detection import detect
from commdet.commands import inputs, outputs
from commdet.core.errors import InputError
from commdet.core.parameters import parse_pairs
from commdet.core.phrases import count
from commdet.core.result import Result


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("detect", help="find communities, and print or save them")
    parser.add_argument(
        "-a", "--algorithm", required=True, metavar="NAME", help="see `commdet algorithms`"
    )
    parser.add_argument(
        "-p",
        "--parameter",
        action="extend",
        nargs="+",
        default=[],
        metavar="KEY=VALUE",
        help="the algorithm's parameters",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument(
        "--clusters",
        type=int,
        metavar="K",
        help="where to cut a hierarchy; default: best modularity",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="a .csv, .scores.csv, .gexf, .graphml, .html, .svg, .json, .nwk or .linkage file",
    )
    inputs.add_network(parser, required=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Read, detect, write."""
    from commdet.exports import Exhibit, export_for

    if options.file is None and options.parameter and "=" not in options.parameter[-1]:
        options.file = options.parameter.pop()  # in `-p depth=2 FILE`, -p has taken the file
    if options.file is None:
        raise InputError("Give a file or a sample: commdet detect FILE_OR_SAMPLE -a NAME")
    algorithm, export = algorithm_called(options.algorithm), export_for(options.output or ".csv")
    if algorithm.output != "hierarchy" and (options.clusters is not None or export.needs_hierarchy):
        wish = "--clusters cuts" if options.clusters is not None else "That file holds"
        raise InputError(f"{wish} a hierarchy, and {algorithm.name} gives none. Try iglp-dp.")
    outputs.check_writable(options.output)

    net = inputs.reading(options).network
    parameters = parse_pairs(algorithm.parameters, options.parameter, algorithm.name, net)
    result = detect(net, algorithm.name, seed=options.seed, **parameters)
    if result.hierarchy is not None and options.clusters is not None:
        result = result.hierarchy.cut(options.clusters)
    steering = {name: parameters[name] for name in ("threshold", "start") if name in parameters}
    outputs.write(export.write(Exhibit(result, link=_link(result), **steering)), options.output)
    found = count(len(result.cover), "community", "communities")
    inputs.tell([*net.notes, *result.notes, f"Found {found} in {net.summary}."])


def _link(result: Result) -> dict[str, str]:
    """The app's settings for this result."""
    link = {"algorithm": result.algorithm, "seed": str(result.seed)}
    changed = algorithm_called(result.algorithm).changed(result.parameters)
    link |= {parameter.name: parameter.spell(value) for parameter, value in changed}
    return link | ({"cut": str(len(result.cover))} if result.hierarchy else {})
