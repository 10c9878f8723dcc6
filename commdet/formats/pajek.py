"""Pajek's .net and .paj: sections that each begin with a star."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from commdet.core.errors import InputError, quoted
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import MAX_NODES, check_size
from commdet.formats.options import Options
from commdet.formats.records import Records
from commdet.formats.table import Table, words
from commdet.formats.values import is_number, size

_HEADING = re.compile(r"^[ \t]*\*([A-Za-z]+)([^\n]*)", re.MULTILINE)
Rows = Iterator[tuple[int, list[str]]]


def read(text: str, options: Options) -> Draft:
    """The first network in the file, with any partitions of it as attributes."""
    records = Records("pajek", options)
    nodes, labels = records.draft.nodes, dict[str, str]()
    first_mode, describing, finished = 0, None, False
    for name, rest, rows in sections(text):
        if name in ("partition", "vector", "permutation", "cluster"):
            describing = rest.strip().removesuffix(".clu") if name == "partition" else ""
            describing = describing or ("partition" if name == "partition" else "")
        elif name == "vertices" and describing is not None:
            values = [row[0] for _, row in rows]
            if describing and len(values) == len(nodes):
                for fields, value in zip(nodes.values(), values, strict=True):
                    fields[describing] = value
            describing = None
        elif name == "vertices" and nodes:
            records.draft.notes += ["The file holds several networks; the first was read."] * (
                not finished
            )
            finished = True
        elif name == "vertices":
            first_mode = _vertices(records, rest.split(), rows)
            labels = {fields["label"]: node for node, fields in nodes.items() if "label" in fields}
        elif name == "matrix" and not finished:
            _matrix(records, rows, first_mode)
        elif name in ("arcs", "edges", "arcslist", "edgeslist") and not finished:
            for line, row in rows:
                ends = [x if x in nodes else labels.get(x, x) for x in row]
                listed = name.endswith("list")
                weight = (
                    {}
                    if listed or len(row) < 3 or (row[2].isalpha() and len(row) > 3)
                    else {"weight": row[2]}
                )
                for target in ends[1:] if listed else ends[1:2] or [""]:
                    records.edge(ends[0], target, weight, line, name.startswith("arcs"))
        elif name not in ("network", "description") and not finished:
            raise InputError(f"The Pajek section {quoted('*' + name)} is not one that can be read.")
    return records.finish(None)


def sections(text: str) -> Iterator[tuple[str, str, Rows]]:
    """Each section's name in lower case, the rest of its heading, and its numbered rows."""
    check_size(edges=text.count("\n") - 2 * MAX_NODES)
    headings, line, at = list(_HEADING.finditer(text)), 1, 0
    for heading, following in zip_longest(headings, headings[1:]):
        line, at = line + text.count("\n", at, heading.start()), heading.start()
        body = text[heading.end() : following.start() if following else None].split("\n")
        rows = enumerate(map(words, body), line)
        yield heading[1].lower(), heading[2], (x for x in rows if x[1] and x[1][0][:1] != "%")


def _vertices(records: Records, counts: list[str], rows: Rows) -> int:
    """Declare the nodes. Returns how many are of the first mode, or 0 if there is only one."""
    n = size(counts[0], "vertices") if counts else 0
    check_size(nodes=n)
    listed = {row[0]: {"label": row[1]} if row[1:] else {} for _, row in rows}
    usual = list(map(str, range(1, n + 1)))
    # Vertices may go unlisted, but a file that lists them all may number them as it likes.
    for node in listed if len(listed) >= n else dict.fromkeys([*usual, *listed]):
        records.node(node, listed.get(node, {}))
    return size(counts[1], "vertices") if counts[1:] and is_number(counts[1]) else 0


def _matrix(records: Records, rows: Rows, first_mode: int) -> None:
    ids = list(records.draft.nodes)
    down, across = (ids[:first_mode], ids[first_mode:]) if first_mode else (ids, ids)
    table = Table.of(rows)
    entries = matrix.entries_of(*table.stream(), (len(down), len(across)))
    directed = not first_mode and not entries.symmetric
    for i, j, value, line in entries.kept(directed or bool(first_mode)):
        records.edge(
            down[i], across[j], {"weight": value} if entries.weighted else {}, line, directed
        )
