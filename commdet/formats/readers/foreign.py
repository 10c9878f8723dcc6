"""Formats that are recognised but not read, and what to export in their place."""

import re
from collections.abc import Sequence

from commdet.core.errors import InputError

_FROM_CYTOSCAPE = "In Cytoscape, use File > Export > Network to File, and choose GraphML."
_FROM_GEPHI = "In Gephi, use File > Export > Graph file, and choose GEXF."
_GEPHI = f"a Gephi project. {_FROM_GEPHI}"
_TEXTS = {
    r"\A\s*<(?s:.*?)(?:xmlns=[\"'][^\"']*|doctype graph[^>]*)xgmml": f"XGMML. {_FROM_CYTOSCAPE}",
    r"\A\s*<(?s:.*?)(?<=<)gephiFile\b": _GEPHI,
    r'\A\s*\[\s*\{\s*"(?:numberVerification|CXVersion|metaData)"': f"CX. {_FROM_CYTOSCAPE}",
    r"\A(?:#.*\n)*+\S+ [0-9]+\n\S+ \{": (
        "a multiline adjacency list. Load it with networkx's read_multiline_adjlist, and save it "
        "with write_graphml."
    ),
    r"\A(?:c\b.*\n|\n)*+p (?:edge|col|sp|max|min) +[0-9]+ +[0-9]+": (
        "DIMACS. Keep only the lines of edges, without the letter that begins each."
    ),
    r"\Aversion https://git-lfs": "a Git LFS pointer. Download the file that it points to.",
}


def check_text(text: str) -> None:
    """Refuse text that has the marks of a format that is not read."""
    head = text[:50_000]
    for sign, what in _TEXTS.items():
        if re.search(sign, head, re.IGNORECASE):
            raise InputError(f"The file is {what}")


def check_unmarked(text: str) -> None:
    """Refuse text that would otherwise be misread as a table."""
    head = text[:50_000].strip()
    if re.match(r"<(?:\?xml|!doctype|html|graph\b)", head, re.IGNORECASE):
        raise InputError(
            "The file is a web page, or XML that is neither GraphML nor GEXF. Save the network as "
            "CSV or GraphML."
        )
    if _is_graph6(head.partition("\n")[0].strip()) and not re.search("[ ,;\t]", head):
        raise InputError(
            "The file is graph6 or sparse6. Load it with networkx's read_graph6 or read_sparse6, "
            "and save it with write_graphml."
        )
    if _is_lgl(head):
        raise InputError(
            "The file is LGL, where each '# name' heads that node's neighbours. Load it with "
            "igraph's Read_Lgl, and save it with write_graphml."
        )


def _is_graph6(line: str) -> bool:
    if line.startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return True
    if not re.fullmatch("[:&]?[?-~]{2,}", line):
        return False
    n = ord(line[0]) - 63
    return line[0] in ":&~" or len(line) == 1 + (n * (n - 1) // 2 + 5) // 6


def _is_lgl(head: str) -> bool:
    if not head.startswith("#"):
        return False
    rows = [line.split() for line in head.split("\n")[:-1] if line.strip()] or [["#"]]
    heads = [row[1] for row in rows if row[0] == "#" and len(row) == 2]
    others = [row for row in rows if row[0] != "#"]
    return (
        len(heads) + len(others) == len(rows)
        and len(heads) > 1
        and all(len(row) <= 2 for row in others)
        and not set(heads).isdisjoint(row[0] for row in others)
    )


def check_archive(names: Sequence[str]) -> None:
    """Refuse a program's own project file, which is a zip."""
    if any(re.fullmatch(r"Project_xml|Workspace_\d+_.*", name) for name in names):
        raise InputError(f"The file is {_GEPHI}")
    if any(name.startswith("CytoscapeSession") for name in names):
        raise InputError(f"The file is a Cytoscape session. {_FROM_CYTOSCAPE}")
    if "xl/workbook.bin" in names or "Index/Document.iwa" in names:
        raise InputError("This kind of spreadsheet is not read. Save it as .xlsx or CSV.")
    if "word/document.xml" in names:
        raise InputError("This is a Word document. Paste its table, or save it as CSV.")
