"""Further files that describe the nodes: their labels, attributes and known groups."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats import columns
from commdet.formats.draft import Draft
from commdet.formats.limits import check_columns, check_size
from commdet.formats.options import NODE_FORMATS
from commdet.formats.table import Table
from commdet.formats.values import is_number, plain

Facts = Iterator[tuple[str, str, str]]
"""A node as the file calls it, an attribute, and one value of it."""


def attach(draft: Draft, table: Table, name: str, format: str | None = None) -> None:
    """Add what a file says about each node, matched by id or else by label, to the draft."""
    ids = draft.ids()
    known = {
        str(label): node
        for node, fields in draft.nodes.items()
        for key, label in fields.items()
        if key.lower() in ("label", "name")
    } | {node: node for node in ids}
    table = _below_title(table, known)
    format = format or _format_of(table, known)
    attribute = _unused("group", draft)
    if format == "table":
        facts = _from_table(table, known)
    else:
        facts = _from_lines(table, attribute, by_node=format == "memberships")

    described: dict[str, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for called, key, value in facts:
        fields = described[known.get(called, called)]
        if value:
            fields[key][value] = None
    check_size(nodes=len(described))
    new = [node for node in described if node not in ids]
    if len(new) == len(described):
        raise InputError(
            f"{name} has none of the network's ids or labels ({listing(map(quoted, ids), 3)})."
        )
    _merge(draft, described)
    note = f"{name} was read as {NODE_FORMATS[format]}, on {count(len(described), 'node')}."
    if new:
        note += f" It adds {count(len(new), 'node')} without edges: {listing(map(quoted, new))}."
    draft.notes.append(note)


def _merge(draft: Draft, described: Mapping[str, Mapping[str, Mapping[str, None]]]) -> None:
    """A node with several values of one attribute gets a list of them."""
    for node, fields in described.items():
        target = draft.nodes.setdefault(node, {})
        for key, values in fields.items():
            single = len(values) == 1 or key.lower() in ("label", "name")
            target[key] = next(iter(values)) if single else list(values)
    # What a user brings in a file of its own is what they want to compare with, so it goes first.
    added = dict.fromkeys(key for fields in described.values() for key in fields)
    draft.leading = [
        *sorted(added, key=lambda key: plain(key) not in columns.GROUPS),
        *draft.leading,
    ]


def _unused(name: str, draft: Draft) -> str:
    taken = {key for fields in draft.nodes.values() for key in fields}
    return next(
        x for x in (name, *(f"{name} {i}" for i in range(2, len(taken) + 3))) if x not in taken
    )


def _below_title(table: Table, known: Mapping[str, str]) -> Table:
    """Of the rows before the first that has a node, keep only the last, which may be a header."""
    first = next((i for i, row in enumerate(table.head()[:6]) if any(x in known for x in row)), 0)
    headers = [i for i in range(first) if len(table.row(i)) > 1]
    named = [i for i in headers if columns.find(table.row(i), columns.IDS) is not None]
    return table.take(slice((named or headers or [first])[0], None))


def _format_of(table: Table, known: Mapping[str, str]) -> str:
    first = table.row(0)
    if not any(cell in known or is_number(cell) for cell in first) and len(table) > 1:
        named = columns.find(first, (*columns.IDS, *columns.GROUPS)) is not None
        if named or int(table.width[1:].max()) <= table.width[0]:
            return "table"
    leading = set(table.column(0))
    others = {cell for i in range(len(table)) for cell in table.row(i)[1:]}
    mostly_nodes = 2 * sum(cell in known for cell in others) > len(others)
    return "communities" if mostly_nodes and len(others) >= len(leading) else "memberships"


def _from_table(table: Table, known: Mapping[str, str]) -> Facts:
    header, body = table.row(0), table.take(slice(1, None))
    check_columns(len(header), len(body))
    named = columns.find(header, columns.IDS)
    found = [sum(cell in known for cell in set(body.column(j))) for j in range(len(header))]
    # The column that is named like an id is the key, unless another holds far more of the nodes.
    key = max(range(len(header)), key=lambda j: found[j] * (2 if j == named else 1))
    nodes = body.column(key)
    for j, name in enumerate(header):
        for node, value in zip(nodes, body.column(j), strict=True):
            if node:
                yield node, name, value if j != key and name else ""


def _from_lines(table: Table, attribute: str, by_node: bool) -> Facts:
    for i in range(len(table)):
        row = [cell for cell in table.row(i) if cell]
        if by_node:
            yield from ((row[0], attribute, group) for group in row[1:] or [""])
        elif row[0].endswith(":") and row[1:]:
            yield from ((node, attribute, row[0][:-1]) for node in row[1:])
        else:
            yield from ((node, attribute, str(i + 1)) for node in row)


def attach_partition(draft: Draft, values: list[Any], name: str) -> None:
    """Add a Pajek partition, which gives a class for each vertex in turn."""
    if len(values) != len(draft.ids()):
        raise InputError(f"{name} has {len(values):,} values for {len(draft.ids()):,} nodes.")
    key = _unused("group", draft)
    _merge(draft, {str(i): {key: {value: None}} for i, value in enumerate(values, 1)})
    draft.notes.append(f"{name} was read as a Pajek partition.")
