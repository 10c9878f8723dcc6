"""A second file that describes the nodes: their labels, attributes and known groups."""

from collections.abc import Collection
from typing import Any

from commdet.errors import InputError, quoted
from commdet.formats import columns
from commdet.formats.draft import Draft
from commdet.formats.table import Table
from commdet.phrases import count, listing


def attach(draft: Draft, table: Table) -> None:
    """Add what a table with a header says about each node to the draft."""
    header, body = table.row(0), table.take(slice(1, None))
    ids = draft.ids()
    key = _key_column(header, body, ids)
    cells = {name: body.column(j) for j, name in enumerate(header) if j != key and name}
    rows: dict[str, dict[str, Any]] = {}
    for i, node in enumerate(body.column(key)):
        if node:
            rows[node] = {name: column[i] or None for name, column in cells.items()}
    if alone := [node for node in rows if node not in ids]:
        draft.notes.append(
            f"The node table adds {count(len(alone), 'node')} without edges: "
            f"{listing(map(quoted, alone))}."
        )
    for node, attributes in rows.items():
        draft.nodes.setdefault(node, {}).update(attributes)


def _key_column(header: list[str], body: Table, ids: Collection[str]) -> int:
    """The column that holds most of the network's ids; of equals, the one named like an id."""
    named = columns.find(header, columns.IDS)
    found = [sum(cell in ids for cell in set(body.column(j))) for j in range(len(header))]
    if not any(found):
        raise InputError(
            f"No column of the node table holds the network's ids ({listing(map(quoted, ids), 3)})."
        )
    return max(range(len(header)), key=lambda j: (found[j], j == named))
