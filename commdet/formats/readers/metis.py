"""METIS: the numbers of nodes and edges, and then a line of neighbours for each node in turn."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from commdet.core.errors import InputError
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.tables.table import SPACE, Table

_HEADER = re.compile(r"([0-9]{1,12}) ([0-9]{1,12})(?: ([01]{1,3})(?: ([0-9]{1,3}))?)?")


class MetisHeader(NamedTuple):
    """What the first line says."""

    nodes: int
    edges: int
    skipped: int
    """How many sizes and weights of the node itself begin each line."""
    step: int
    """2 if each neighbour is followed by a weight."""


def _header(table: Table) -> MetisHeader | None:
    if not (found := _HEADER.fullmatch(" ".join(table.row(0)))):
        return None
    sizes, node_weights, edge_weights = map(int, (found[3] or "").zfill(3))
    skipped = sizes + node_weights * (int(found[4] or 0) or 1)  # METIS takes 0 for 1
    return MetisHeader(int(found[1]), int(found[2]), skipped, 1 + edge_weights)


def fits(table: Table) -> bool:
    """Whether the counts in the first line are right, and each edge is there from both ends."""
    header = _header(table) if table.delimiter in (SPACE, "\t") else None
    if header is None or not 2 < len(table) <= header.nodes + 1:
        return False
    cells = int(np.count_nonzero(table.stream()[0] != "")) - len(table.row(0))
    if cells != header.nodes * header.skipped + 2 * header.edges * header.step:
        return False
    arcs = {(u, v) for u, v, _, _ in _arcs(table, header)}
    return all(u != v and (v, u) in arcs for u, v in arcs)


def _arcs(table: Table, header: MetisHeader) -> Iterator[tuple[str, str, str, int]]:
    """A blank line is a node without neighbours, while a comment is no node."""
    place = table.line - np.searchsorted(table.comment_lines, table.line)
    for i in range(1, len(table)):
        cells = table.row(i)[header.skipped :]
        weights = cells[1::2] if header.step == 2 else cells
        for other, weight in zip(cells[:: header.step], weights, strict=False):
            yield str(place[i] - place[0]), other, weight, int(table.line[i])


def read(table: Table) -> Draft:
    """The edges with their weights. The nodes' own weights are not used."""
    header = _header(table)
    if header is None:
        raise InputError(f"Line {table.line[0]} should give the numbers of nodes and edges.")
    check_size(header.nodes, header.edges)
    draft = Draft("metis", directed=False)
    draft.nodes = {str(i): {} for i in range(1, header.nodes + 1)}
    arcs = list(_arcs(table, header))
    for u, v, _, line in arcs:
        if u not in draft.nodes or v not in draft.nodes:
            raise InputError(f"Line {line} goes beyond the nodes from 1 to {header.nodes:,}.")
    if len(arcs) != 2 * header.edges:
        raise InputError(
            f"The file promises {header.edges:,} edges, each from both ends, but lists "
            f"{len(arcs):,} neighbours."
        )
    arcs = [arc for arc in arcs if int(arc[0]) < int(arc[1])]
    draft.source, draft.target = [arc[0] for arc in arcs], [arc[1] for arc in arcs]
    draft.weight = [arc[2] for arc in arcs] if header.step == 2 else None
    draft.where = lambda edge: f"on line {arcs[edge][3]}"
    return draft
