"""Tables whose rows give a node and then any number of its neighbours: SIF and adjacency lists."""

from commdet.core.errors import InputError
from commdet.formats import columns
from commdet.formats.draft import Draft
from commdet.formats.options import Options
from commdet.formats.records import Records
from commdet.formats.table import Table
from commdet.formats.values import is_number, plain

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interactswith", "interacts"}


def is_sif(table: Table) -> bool:
    """Whether the middle column names kinds of relation, between nodes on either side of it."""
    rows = table.head()
    full = [row for row in rows if len(row) > 2]
    if not full or any(len(row) == 2 for row in rows) or columns.ends(rows[0]):
        return False
    sources, relations = {row[0] for row in rows}, {row[1] for row in full}
    targets = {cell for row in full for cell in row[2:]}
    if relations & (sources | targets) or any(map(is_number, relations)):
        return False
    if set(map(plain, relations)) <= _RELATIONS:
        return True
    if all(map(is_number, targets - set(full[0]))) and not all(map(is_number, sources)):
        return False  # weights
    few = len(relations) <= max(3, len(full) // 4)
    return few and (bool(sources & targets) or len(targets) >= 3 * len(relations) + 1)


def read(table: Table, options: Options, format: str) -> Draft:
    """In SIF, a kind of relation stands between a node and its neighbours, and is ignored."""
    records, first = Records(format, options), 2 if format == "sif" else 1
    lone = []
    for i, line in enumerate(table.line.tolist()):
        row = table.row(i)
        if len(row) == 1:
            lone.append(row[0])
        elif len(row) == first:
            raise InputError(f"Line {line} has a node and a relation, but no second node.")
        for target in filter(None, row[first:]):
            records.edge(row[0], target, {}, line)
    draft = records.finish(None)
    draft.nodes = {name: {} for name in (*draft.ids(), *lone)}
    if format == "sif":
        draft.notes.append("The middle column is the kind of relation, and was not used.")
    return draft
