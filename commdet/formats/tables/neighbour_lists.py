"""Tables whose rows give a node and then any number of its neighbours: SIF and adjacency lists."""

from commdet.core.errors import InputError
from commdet.formats.draft import Draft
from commdet.formats.options import Options
from commdet.formats.readers.records import Records
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing, whole_ids


def read(table: Table, options: Options, format: str) -> Draft:
    """In SIF, a kind of relation stands between a node and its neighbours, and is kept."""
    records, first = Records(format, options), 2 if format == "sif" else 1
    rows = whole_ids([table.row(i) for i in range(len(table))])
    nodes = dict.fromkeys(row[0] for row in rows)
    for line, row in zip(table.line.tolist(), rows, strict=True):
        if len(row) == first == 2:
            raise InputError(f"Line {line} has a node and a relation, but no second node.")
        for target in filter(None, row[first:]):
            if target in nodes or format == "sif" or not is_missing(target):
                records.edge(row[0], target, {"relation": row[1]} if first == 2 else {}, line)
    draft = records.finish(None)
    draft.nodes = {name: {} for name in (*draft.ids(), *nodes)}
    return draft
