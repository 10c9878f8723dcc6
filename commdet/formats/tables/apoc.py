"""The export of Neo4j's APOC, which has rows of nodes and rows of edges in one table."""

from collections.abc import Sequence

import numpy as np

from commdet.core.errors import InputError
from commdet.formats.limits import check_columns
from commdet.formats.tables.table import Table
from commdet.formats.values import whole

_NAMES = ("_id", "_start", "_end")


def has_nodes(header: Sequence[str]) -> bool:
    """Whether the header has a column for the ids of nodes, beside those for the ends."""
    return all(name in header for name in _NAMES)


def parted(header: list[str], body: Table) -> tuple[dict[str, dict[str, str]], list[str], Table]:
    """Each node's attributes, and then the header and the rows of the edges alone."""
    check_columns(len(header), len(body))
    key, start, end = map(header.index, _NAMES)
    has_id, has_start, has_end = (
        np.fromiter(map(bool, body.column(j)), bool, len(body)) for j in (key, start, end)
    )
    is_node = has_id & ~has_start & ~has_end
    if not is_node.any():
        return {}, header, body
    if is_node.all():
        raise InputError("The file has nodes but no edges. Export the relationships too.")
    nodes = {}
    for row in map(body.row, np.flatnonzero(is_node).tolist()):
        cells = zip(header, row, strict=False)
        nodes[whole(row[key])] = {name: x for name, x in cells if x and name != "_id"}
    edges = body.take(~is_node)
    kept = [j for j in range(len(header)) if j in (start, end) or any(edges.column(j))]
    return nodes, [header[j] for j in kept], edges.with_columns([edges.column(j) for j in kept])
