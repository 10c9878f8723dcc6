"""Which sheet of a workbook holds the edges, and what the others say about the nodes."""

from itertools import compress

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats.containers.workbook import Workbook
from commdet.formats.draft import Draft
from commdet.formats.options import Options
from commdet.formats.tables import columns, deciding, node_table
from commdet.formats.tables.table import Table
from commdet.formats.values import plain

_ABOUT_NODES = (
    "nodes",
    "vertices",
    "elements",
    "nodelist",
    "attributes",
    "groups",
    "groupvertices",
)


def with_edges(workbook: Workbook, options: Options) -> str:
    """The sheet that was chosen, or else the one most like a table of edges."""
    names, table = workbook.sheets, workbook.table
    if options.sheet is not None:
        return names[columns.chosen(options.sheet, names, len(names), "sheet")]
    filled = [name for name in names if len(table(name))]
    if not filled:
        cause = "The workbook has no sheet with anything on it."
        raise InputError(" ".join([cause, *workbook.notes]))
    return max(filled, key=lambda x: (plain(x) not in _ABOUT_NODES, deciding.likeness(table(x))))


def add_others(draft: Draft, workbook: Workbook, sheet: str) -> None:
    """Say which sheet was read, and add those that are named for the nodes."""
    draft.sheets = workbook.sheets
    others = [name for name in workbook.sheets if name != sheet]
    also = f" It also has {listing(map(quoted, others))}." if others else ""
    draft.notes[:0] = [f"The edges are from the workbook's sheet {quoted(sheet)}.{also}"]
    draft.notes += workbook.notes
    for name in others:
        if plain(name) in _ABOUT_NODES and len(table := workbook.table(name)) > 1:
            try:
                node_table.attach(
                    draft, _as_nodexl_shows(draft, table), f"The sheet {quoted(name)}"
                )
            except InputError as error:
                draft.notes.append(f"{error} It was not used.")


def _as_nodexl_shows(draft: Draft, table: Table) -> Table:
    """NodeXL leaves out a vertex marked Skip with its edges, and one in no edge unless marked."""
    headers = [i for i, row in enumerate(table.head()[:3]) if row[0] == "Vertex"]
    if not headers or "Visibility" not in (header := table.row(headers[0])):
        return table
    nodes, marks = table.column(0), list(map(str.lower, table.column(header.index("Visibility"))))
    if skipped := {node for node, mark in zip(nodes, marks, strict=True) if mark == "skip"}:
        kept = [skipped.isdisjoint(ends) for ends in zip(draft.source, draft.target, strict=True)]
        places, where = np.flatnonzero(kept), draft.where
        draft.source = list(compress(draft.source, kept))
        draft.target = list(compress(draft.target, kept))
        draft.weight = draft.weight and list(compress(draft.weight, kept))
        draft.where = lambda edge: where(places[edge])
        if isinstance(draft.directed, np.ndarray):
            draft.directed = draft.directed[places]
        draft.notes.append(f"Left out {count(len(skipped), 'vertex', 'vertices')} marked Skip.")
    ids = draft.ids()
    shown = [i for i, node in enumerate(nodes) if node in ids or marks[i] in ("show", "hide")]
    return table.take([headers[0], *shown])
