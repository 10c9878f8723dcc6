"""Files that come after a network is loaded: more about its nodes, or another network."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from commdet.core.network import Network
from commdet.formats import node_table
from commdet.formats.archives import unpacked
from commdet.formats.deciding.belonging import Verdict, verdict
from commdet.formats.draft import Draft, attributes_of
from commdet.formats.files import File
from commdet.formats.options import Options
from commdet.formats.preview import ATTRIBUTE, END, Preview
from commdet.formats.questions import Choice, Unclear
from commdet.formats.reading import Reading, attach, naming, trying, understand
from commdet.formats.recognition import Source
from commdet.formats.values import typed_ids

_ABOUT_EDGES = {"format", "source", "target", "weight", "directed", "two_mode", "member"}


def receive(net: Network, files: Sequence[File], options: Options) -> Reading:
    """`net` with the files' columns, and a blank `file`; or else the network that they hold.

    Where they could be either, Unclear asks, and each choice's options settle it.
    """
    with trying(files, options, lambda other: receive(net, files, other)):
        about_nodes = _are_about(net, files, options)
    return add(net, files, options) if about_nodes else understand(files, (), options)


def _are_about(net: Network, files: Sequence[File], options: Options) -> bool:
    if not len(net) or not files or _ABOUT_EDGES & options.given().keys():
        return False
    known, doubts = node_table.names_of(_nodes_of(net)), []
    for file in files:
        with naming(file, len(files) > 1):
            for source in _sources(file, options):
                found = _verdict(source, known, len(net))
                if found.format is None:
                    return False
                if found.could_be_edges:
                    doubts.append((source, found))
    if not doubts or options.nodes_format is not None:
        return True
    raise _question(*doubts[0], known)


def _verdict(source: Source, known: dict[str, str], nodes: int) -> Verdict:
    if source.syntax is None:
        return verdict(source.table, known)
    is_partition = len(source.partition() or ()) == nodes
    return Verdict("memberships", could_be_edges=False) if is_partition else Verdict()


def _question(source: Source, found: Verdict, known: dict[str, str]) -> Unclear:
    header, body = node_table.header_and_body(source.table, known)
    as_edges = "edge-list" if header or body.width.max() < 3 else "adjacency-list"
    question = Unclear(
        f"{source.name} could give groups for the nodes of the current network, or be a network "
        "of its own.",
        [
            Choice("Groups for the current network", {"nodes_format": found.format}),
            Choice("A new network", {"format": as_edges}),
        ],
    )
    shown = Preview.of(header, body)
    question.preview = shown._replace(roles=(END, *[ATTRIBUTE] * (len(shown.names) - 1)))
    return question


def _sources(file: File, options: Options) -> list[Source]:
    about_text = Options(
        encoding=options.encoding, delimiter=options.delimiter, sheet=options.sheet
    )
    return [Source(inner, about_text) for inner in unpacked(file)]


def _nodes_of(net: Network) -> Draft:
    pairs = zip(net.nodes, net.labels, strict=True)
    return Draft("edge-list", nodes={str(node): {"label": label} for node, label in pairs})


def add(net: Network, files: Sequence[File], options: Options) -> Reading:
    """The network with the columns of some node files, and with any further nodes that they list.

    No attribute is overwritten: a column whose name is taken gets its file's name as well.
    """
    partitions: list[str] = []
    for file in files:
        with naming(file, len(files) > 1):
            for source in _sources(file, options):
                net, added = _with_columns(net, source, options)
                partitions += [x for x in added if _is_partition(net, x, alone=len(added) == 1)]
    return Reading(net, "", partitions=tuple(dict.fromkeys(partitions)))


def _with_columns(net: Network, source: Source, options: Options) -> tuple[Network, list[str]]:
    draft = _nodes_of(net)
    attach(draft, source, options)
    ids = list(draft.nodes)
    more = len(ids) - len(net)
    old = {name: [*values, *[None] * more] for name, values in net.attributes.items()}
    columns = attributes_of(draft, ids)
    added: dict[str, Sequence[Any]] = {}
    for name in dict.fromkeys(draft.leading):
        if name.lower() != "label" or columns[name][: len(net)] != list(net.labels):
            added[_free_name(name, columns[name], old, source.name)] = columns[name]
    attributes = {name: tuple(values) for name, values in (added | old).items()}
    notes = (*net.notes, *draft.notes)
    if not more:
        return replace(net, attributes=attributes, notes=notes), list(added)

    new: Sequence[Hashable] = ids[len(net) :]
    if all(isinstance(node, int) for node in net.nodes):
        new = typed_ids(ids[len(net) :])
    grown = Network.build(
        [*net.nodes, *new],
        net.source,
        net.target,
        net.weight if net.weighted else None,
        directed=net.directed,
        attributes=attributes,
        notes=notes,
        name=net.name,
    )
    return grown, list(added)


def _free_name(name: str, values: list[Any], taken: dict[str, list[Any]], file: str) -> str:
    """A name that no other attribute has, unless that one has the very same values."""
    stem = PurePath(file).stem
    names = (name, f"{name} ({stem})", *(f"{name} ({stem} {i})" for i in range(2, len(taken) + 2)))
    return next(x for x in names if taken.get(x, values) == values)


def _is_partition(net: Network, name: str, alone: bool) -> bool:
    """A file's only column is meant as groups if any nodes share one, whatever it is called."""
    if name in net.groupings:
        return True
    values = [value for value in net.attributes[name] if value is not None]
    is_measure = any(isinstance(value, float) and not value.is_integer() for value in values)
    return alone and not is_measure and len(set(map(str, values))) < len(values)
