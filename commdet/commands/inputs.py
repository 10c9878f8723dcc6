"""The options that name a network and correct how it is read."""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path

from commdet.core.errors import InputError, quoted
from commdet.core.locations import DATA
from commdet.formats import Reading, understand
from commdet.formats.files import File, fetch
from commdet.formats.options import FORMATS, NODE_FORMATS, Options
from commdet.formats.samples import SAMPLES, load


def add_network(parser: argparse.ArgumentParser, required: bool = True) -> None:
    """Declare the file and its corrections."""
    parser.add_argument(
        "file",
        nargs=None if required else "?",
        metavar="FILE_OR_SAMPLE",
        help=f"a network file, - for standard input, or one of {', '.join(SAMPLES)}",
    )
    parser.add_argument(
        "--nodes", action="append", default=[], metavar="FILE", help="a node table or known groups"
    )
    add = parser.add_argument_group("corrections to how the file is read").add_argument
    either = argparse.BooleanOptionalAction
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--directed", action=either, help="whether edges have a direction")
    add("--weight", metavar="COLUMN", help="the column or attribute with the weights")
    add("--no-weights", dest="weight", action="store_const", const=False, help="ignore weights")
    add("--count-repeats", dest="weight", action="store_const", const=True, help="as weights")
    add("--source", metavar="COLUMN", help="by name, or by number from 1")
    add("--target", metavar="COLUMN", help="likewise")
    add("--header", action=either, help="whether the first row names the columns")
    add("--two-mode", action=either, help="whether sources and targets are different kinds")
    add(
        "--delimiter", type=lambda text: text.replace("\\t", "\t"), metavar="CHAR", help="such as ;"
    )
    add("--decimal", choices=".,", metavar="MARK", help="the decimal mark: . or ,")
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, or matrix of a DL file")
    add("--nodes-format", choices=NODE_FORMATS, metavar="NAME", help=", ".join(NODE_FORMATS))


def corrections(options: argparse.Namespace) -> Options:
    """The corrections that were given."""
    return Options(**{field.name: getattr(options, field.name) for field in fields(Options)})


def is_sample(options: argparse.Namespace) -> bool:
    """Whether a sample is meant. A file of the same name comes first."""
    return options.file in SAMPLES and not Path(options.file).is_file()


def files(options: argparse.Namespace) -> tuple[list[File], list[File]]:
    """The network's file, and those about its nodes."""
    nodes = list(map(fetch, options.nodes))
    if is_sample(options):
        edges, own_nodes = (
            fetch(DATA / options.file / name) for name in ("edges.csv", "nodes.csv")
        )
        return [File(options.file, edges.data)], [own_nodes, *nodes]
    if options.file != "-" and not Path(options.file).exists():
        raise InputError(
            f"There is no file or sample called {quoted(options.file, 200)}. The samples are "
            f"{', '.join(SAMPLES)}."
        )
    return [fetch(sys.stdin.buffer if options.file == "-" else options.file)], nodes


def reading(options: argparse.Namespace) -> Reading:
    """The network that the options name."""
    if is_sample(options) and not options.nodes and not corrections(options).given():
        return Reading(load(options.file), options.file)
    return understand(*files(options), corrections(options))


def tell(notes: Iterable[str]) -> None:
    """Print notes to standard error, which keeps them out of a pipe."""
    for note in notes:
        print(note, file=sys.stderr)
