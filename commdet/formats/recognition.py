"""Telling a file's format from its content, and handing it to the right reader."""

import re
from functools import cached_property

from commdet.core.errors import InputError, quoted
from commdet.formats import (
    columns,
    dl,
    edge_list,
    gdf,
    gexf,
    gml,
    graphml,
    json_graphs,
    matrix,
    matrix_market,
    matrix_table,
    neighbour_lists,
    node_table,
    pajek,
    workspace,
)
from commdet.formats.archives import is_workbook, unpacked
from commdet.formats.draft import Draft
from commdet.formats.files import File, decode
from commdet.formats.options import Options
from commdet.formats.table import SPACE, Table, split
from commdet.formats.values import plain
from commdet.formats.workbook import Workbook

_SIGNS = {
    "graphml": r"\A\s*<(?s:.*?)(?<=[<:])graphml\b",
    "gexf": r"\A\s*<(?s:.*?)(?<=[<:])gexf\b",
    "json": r'\A\s*(?:\{\s*["}]|\[\s*(?:[\[{\]]|\Z)|\{\s*\Z)',
    "matrix-market": r"\A" + matrix_market.BANNER.pattern,
    "pajek": r"^[ \t]*\*(?:vertices\s+\d|(?:arcs|edges)[ \t]*$)",
    "gdf": r"^[ \t]*(?:node|edge)def *>",
    "dl": r"\A\s*dl[\s,]+(?:n[rcm]?\b *[= ] *\d|format *[= ])",
    "gml": r"(?:^|\"[ \t])[ \t]*graph\s*\[",
}
_READERS = {
    "graphml": graphml.read,
    "gexf": gexf.read,
    "gml": gml.read,
    "pajek": pajek.read,
    "gdf": gdf.read,
    "dl": dl.read,
}
_FOREIGN = {
    r"\A\s*<(?:\?xml|!doctype|html)": "a web page, or XML that is neither GraphML nor GEXF",
    r"\Aversion https://git-lfs": "a Git LFS pointer to the file, not the file",
    r"\A\s*(?:strict +)?(?:di)?graph\b[^\n{]*\{": "in Graphviz's DOT language, which is not read",
}
_WRAPPING = re.compile(r"^(?:```\w*|// .*)$", re.MULTILINE)
"""Lines that come along when a file is copied from a web page."""
_NODE_SHEETS = ("nodes", "vertices", "elements", "nodelist", "attributes", "groups")


class Source:
    """One file, unpacked and decoded once, however often it is looked at."""

    def __init__(self, file: File, options: Options) -> None:
        self.file, self.options, self.notes = unpacked(file), options, list[str]()
        self.name = file.name
        self.workbook = Workbook(self.file.data) if is_workbook(self.file) else None

    @cached_property
    def text(self) -> str:
        """The content, unless it is a workbook."""
        text = "" if self.workbook else decode(self.file.data, self.options.encoding, self.notes)
        return _WRAPPING.sub("", text) if "```" in text or "// " in text[:1000] else text

    @cached_property
    def syntax(self) -> str | None:
        """The format, if the text announces one. Tables do not."""
        head, flags = self.text[:50_000], re.IGNORECASE | re.MULTILINE
        for format, sign in _SIGNS.items():
            if re.search(sign, head, flags):
                return format
        for sign, what in _FOREIGN.items():
            if re.search(sign, head, flags) and self.options.format is None:
                raise InputError(f"The file is {what}. Save the network as CSV or GraphML.")
        return None

    @cached_property
    def sheet(self) -> str:
        """The sheet with the edges: the one chosen, one with their header, or the first filled."""
        assert self.workbook is not None
        names, table = self.workbook.sheets, self.workbook.table
        if self.options.sheet is not None:
            return names[columns.chosen(self.options.sheet, names, len(names), "sheet")]
        filled = [name for name in names if len(table(name))]
        if not filled:
            raise InputError("The workbook has no sheet with anything on it.")
        return max(filled, key=lambda x: (plain(x) not in _NODE_SHEETS, edge_likeness(table(x))))

    @cached_property
    def table(self) -> Table:
        """The content as rows and cells."""
        if self.workbook:
            table = self.workbook.table(self.sheet)
        else:
            spaced = self.syntax == "matrix-market" and "," not in self.text[-200:]
            table = split(self.text, self.options.delimiter or (SPACE if spaced else None))
        if not len(table):
            raise InputError("The file is empty, or holds only comments.")
        return table

    def likeness(self) -> tuple[int, ...]:
        """How surely this is the network, among files that were given together."""
        if self.syntax is None:
            return edge_likeness(self.table)
        return (-1,) if self.partition() is not None else (9,)

    def partition(self) -> list[str] | None:
        """The classes in a Pajek .clu file, or None if this is something else."""
        if self.syntax != "pajek" or re.search(
            r"\*(?:arcs|edges|matrix)", self.text, re.IGNORECASE
        ):
            return None
        return [row[0] for _, _, rows in pajek.sections(self.text) for _, row in rows]

    def network(self) -> Draft | workspace.Workspace:
        """What the file holds."""
        format = self.options.format or self.syntax
        if format == "json":
            document = json_graphs.parse(self.text)
            if workspace.is_workspace(document):
                return workspace.read(document)
            return json_graphs.read(document, self.options)
        if format in _READERS:
            return _READERS[format](self.text, self.options)
        draft = self._from_table(format)
        if self.workbook:
            self._add_sheets(draft, self.workbook)
        return draft

    def _from_table(self, format: str | None) -> Draft:
        table, options = self.table, self.options
        if format is None and (options.source is not None or options.target is not None):
            format = "edge-list"
        if format == "matrix-market" or (format is None and matrix_market.begins_with_size(table)):
            banner = matrix_market.BANNER.match(self.text)
            return matrix_market.read(table, banner[1] if banner else "", options)
        if format in (None, "matrix") and (
            frame := matrix_table.frame_of(table, format == "matrix")
        ):
            return matrix_table.read(table, frame, options)
        if format in ("sif", "adjacency-list") or (
            format is None and neighbour_lists.is_sif(table)
        ):
            return neighbour_lists.read(table, options, format or "sif")
        draft = edge_list.read(table, options)
        is_konect_two_mode = bool(table.comments) and table.comments[0].startswith("bip ")
        if options.two_mode or (options.two_mode is None and is_konect_two_mode):
            matrix.set_apart(draft, (), ())
        return draft

    def _add_sheets(self, draft: Draft, workbook: Workbook) -> None:
        draft.sheets = workbook.sheets
        others = " It has others." * (len(workbook.sheets) > 1)
        draft.notes.insert(
            0, f"The edges are from the workbook's sheet {quoted(self.sheet)}.{others}"
        )
        for name in workbook.sheets:
            if name != self.sheet and plain(name) in _NODE_SHEETS and len(workbook.table(name)) > 1:
                try:
                    node_table.attach(draft, workbook.table(name), f"The sheet {quoted(name)}")
                except InputError as error:
                    draft.notes.append(f"{error} It was not used.")


def edge_likeness(table: Table) -> tuple[int, ...]:
    """Higher for a table of edges than for one of nodes or groups."""
    rows = table.head()
    if any(columns.ends(row) for row in rows[:20]) or matrix_table.frame_of(table, insist=False):
        return (3, len(table))
    if columns.describes_nodes(rows[0]):
        return (0, len(table))
    even = len(set(map(len, rows[1:]))) == 1 and 1 < len(rows[-1]) <= 4
    partners = len({row[1] for row in rows if row[1:]}) / len({row[0] for row in rows})
    return (2 if even and partners > 0.5 else 1, len(table))
