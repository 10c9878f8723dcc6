"""GDF, from GUESS: a table of nodes and a table of edges, each under its own heading."""

import re

from commdet.core.errors import InputError
from commdet.formats.draft import Draft
from commdet.formats.limits import MAX_NODES, check_columns, check_size
from commdet.formats.options import Options
from commdet.formats.readers.census import check_values, words
from commdet.formats.readers.records import Records
from commdet.formats.tables import columns

_HEADING = re.compile(r"\s*(node|edge)def *>", re.IGNORECASE)
_CELL = re.compile(
    r""" *(?:'((?:[^']|'(?! *(?:,|$))){0,500}+)'|"((?:[^"]|"")*+)"|([^,]*)) *(?:,|$)"""
)
_TYPE = re.compile(
    r" +(varchar|boolean|double|float|(?:tiny|big)?int(?:eger)?|long)\b.*", re.IGNORECASE
)


def read(text: str, options: Options) -> Draft:
    """Cells may be in single or double quotes, and columns may declare a type."""
    of_edges = text.find("edgedef>")
    check_size(
        edges=text.count("\n", of_edges) - 1 if of_edges >= 0 else text.count("\n") - MAX_NODES
    )
    check_values(max(text.count(","), words(text)))
    records, kind, header = Records("gdf", options), None, list[str]()
    for line, row in enumerate(text.split("\n"), 1):
        if heading := _HEADING.match(row):
            kind = heading[1].lower()
            check_columns(row.count(","))
            header = [_TYPE.sub("", cell).strip("'\"") for cell in _cells(row[heading.end() :])]
            source, target = columns.ends(header) or (0, 1)
            records.expect(header if kind == "edge" else ())
        elif row.strip() and not (kind is None and row.lstrip().startswith("#")):
            if kind is None:
                raise InputError(f"Line {line} comes before the GDF's 'nodedef>' line.")
            check_columns(row.count(","))
            cells = _cells(row)
            fields = {name: cell for name, cell in zip(header, cells, strict=False) if cell}
            if kind == "node":
                fields.pop(header[0], None)
                records.node(cells[0], fields, line)
            else:
                ends = [cells[j] if j < len(cells) else None for j in (source, target)]
                directed = {"true": True, "false": False}.get(fields.get("directed", "").lower())
                used = {*header[source : source + 1], *header[target : target + 1], "directed"}
                kept = {name: cell for name, cell in fields.items() if name not in used}
                records.edge(ends[0], ends[1], kept, line, directed)
    return records.finish(False if "directed" in header else None)


def _cells(row: str) -> list[str]:
    row = " ".join(row.split())
    return [
        a.replace("''", "'") or b.replace('""', '"') or c.strip() for a, b, c in _CELL.findall(row)
    ]
