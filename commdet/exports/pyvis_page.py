"""A result as a pyvis network, and as a page with live physics that needs no internet."""

from importlib.resources import files
from typing import Any

from commdet.algorithms import title_of
from commdet.core.errors import InputError
from commdet.exports.exhibit import Exhibit
from commdet.views import picture

UNIT = 70
"""Pixels for one unit of the layout. vis-network shows every label, so it needs room."""
MOST_IN_LEGEND = 40


def network(exhibit: Exhibit, **options: Any) -> Any:
    """The pyvis Network. Its pages fetch nothing, which with pyvis's own template they would."""
    from pyvis.network import Network  # slow: it imports IPython

    result, net = exhibit.result, exhibit.result.network
    if not picture.can_draw(net):
        raise InputError(
            f"pyvis takes up to {picture.MOST_NODES:,} nodes and {picture.MOST_EDGES:,} edges, and "
            f"this network has {net.summary}. The plain web page shows a map of its communities."
        )
    drawn = Network(**{"directed": net.directed, "cdn_resources": "in_line"} | options)
    plain = all(
        type(node) is str or (type(node) is int and abs(node) < 2**53) for node in net.nodes
    )
    ids = net.nodes if plain and len(set(map(str, net.nodes))) == len(net) else range(len(net))
    places = zip((exhibit.positions * UNIT).tolist(), picture.sizes(net.degree), strict=True)
    for v, ((x, y), size) in enumerate(places):
        where = ", ".join(exhibit.names[c] for c in exhibit.held[v]) or "in no community"
        label = net.labels[v]
        drawn.add_node(
            ids[v],
            label,
            color=exhibit.colour(v),
            title=f"{label}: {where}",
            size=8 + 18 * size,
            x=x,
            y=y,
        )
    widths = picture.sizes(net.weight) if net.weighted else [0.0] * net.edge_count
    drawn.directed = True  # or add_edge would search all the earlier edges for a repeat
    for u, v, width in zip(net.source.tolist(), net.target.tolist(), widths, strict=True):
        drawn.add_edge(ids[u], ids[v], width=1 + 5 * width, arrows={"to": net.directed})
    drawn.directed = net.directed
    drawn.force_atlas_2based()
    drawn.set_edge_smooth("continuous")

    scripts = (files("pyvis") / "lib").iterdir()
    newest = max((f for f in scripts if f.name.startswith("vis-")), key=lambda folder: folder.name)
    drawn.set_template_dir(str(files(__package__)), "pyvis_page.html")
    entries = zip(exhibit.colours, exhibit.names, result.cover.sizes.tolist(), strict=True)
    drawn.templateEnv.globals.update(
        title=f"{net.name}: {title_of(result.algorithm)}".removeprefix(": "),
        legend=list(entries)[:MOST_IN_LEGEND],
        vis=(newest / "vis-network.min.js").read_text("utf-8").partition("//# sourceMappingURL")[0],
    )
    return drawn


def page(exhibit: Exhibit) -> str:
    """The whole page."""
    return str(network(exhibit).generate_html())
