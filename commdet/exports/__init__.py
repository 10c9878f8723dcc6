"""Results as files to take away. The app's menu and `commdet detect -o` both read EXPORTS."""

from collections.abc import Callable
from typing import NamedTuple

from commdet.core.errors import InputError
from commdet.core.hierarchy import Hierarchy
from commdet.exports import graph_files, tables, web_page
from commdet.exports.drawing import svg
from commdet.exports.exhibit import Exhibit
from commdet.formats import workspace

__all__ = ["EXPORTS", "Exhibit", "Export", "export_for"]


class Export(NamedTuple):
    """One kind of file."""

    title: str
    help: str
    extensions: tuple[str, ...]
    mime: str
    write: Callable[[Exhibit], str]
    needs_hierarchy: bool = False


def _hierarchy(exhibit: Exhibit) -> Hierarchy:
    if exhibit.result.hierarchy is None:
        raise InputError(f"{exhibit.result.algorithm} gives no hierarchy to write.")
    return exhibit.result.hierarchy


def _linkage(exhibit: Exhibit) -> str:
    rows = _hierarchy(exhibit).to_linkage().astype(int).tolist()
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


EXPORTS = {
    "memberships": Export(
        "Memberships (CSV)",
        "A row for each node in each of its communities.",
        (".csv",),
        "text/csv",
        lambda exhibit: tables.memberships(exhibit.result),
    ),
    "scores": Export(
        "Scores (CSV)",
        "Each node's label, communities, degree, local influence, LSI and INS.",
        (".scores.csv",),
        "text/csv",
        tables.scores,
    ),
    "gexf": Export(
        "For Gephi (GEXF)",
        "The network with its communities, colours and positions.",
        (".gexf",),
        "application/xml",
        graph_files.gexf,
    ),
    "graphml": Export(
        "GraphML",
        "The same for igraph, networkx, Cytoscape and yEd.",
        (".graphml",),
        "application/xml",
        graph_files.graphml,
    ),
    "html": Export(
        "Web page (HTML)",
        "One file with a movable picture, which works with no internet.",
        (".html", ".htm"),
        "text/html",
        web_page.page,
    ),
    "svg": Export("Picture (SVG)", "The whole network, drawn.", (".svg",), "image/svg+xml", svg),
    "workspace": Export(
        "Workspace",
        "The network, settings, cut and positions. Upload it to carry on, or hand it to a class.",
        (".commdet.json", ".json"),
        "application/json",
        lambda exhibit: workspace.write(exhibit.workspace()),
    ),
    "newick": Export(
        "Tree (Newick)",
        "The hierarchy, for tree viewers.",
        (".nwk", ".newick"),
        "text/plain",
        lambda exhibit: _hierarchy(exhibit).to_newick(),
        needs_hierarchy=True,
    ),
    "linkage": Export(
        "Tree (SciPy linkage)",
        "The hierarchy, for numpy.loadtxt and scipy.cluster.hierarchy.",
        (".linkage",),
        "text/plain",
        _linkage,
        needs_hierarchy=True,
    ),
}


def export_for(filename: str) -> Export:
    """The kind of file that a name's extension asks for."""
    known = {extension: export for export in EXPORTS.values() for extension in export.extensions}
    endings = [extension for extension in known if filename.lower().endswith(extension)]
    if not endings:
        raise InputError(
            f"Cannot tell what to write to {filename!r}. End the name in one of {', '.join(known)}."
            + " For a PNG, use the app." * filename.lower().endswith(".png")
        )
    return known[max(endings, key=len)]
