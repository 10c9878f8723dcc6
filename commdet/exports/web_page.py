"""One HTML file with a movable picture, through pyvis. It needs no internet."""

from importlib.resources import files
from typing import Any
from urllib.parse import quote

from commdet.algorithms import ALGORITHMS
from commdet.exports.drawing import UNIT, edge_widths, legend, pie, radii
from commdet.exports.exhibit import Exhibit
from commdet.views.colours import GREY

_SPREAD = 1.9
"""vis-network shows every label, so the nodes need more room than in the app."""


def page(exhibit: Exhibit) -> str:
    """The page. pyvis's own template fetches files even when told not to, so it gets ours."""
    from pyvis.network import Network  # slow: it imports IPython

    result, net = exhibit.result, exhibit.result.network
    picture = Network(directed=net.directed, cdn_resources="in_line")
    # add_node and add_edge search all the earlier ones, which would take quadratic time.
    picture.nodes = [_node(exhibit, v, radius) for v, radius in enumerate(radii(exhibit))]
    ends = zip(net.source.tolist(), net.target.tolist(), edge_widths(exhibit), strict=True)
    picture.edges = [{"from": u, "to": v, "width": width} for u, v, width in ends]
    picture.toggle_physics(False)

    scripts = (files("pyvis") / "lib").iterdir()
    newest = max((f for f in scripts if f.name.startswith("vis-")), key=lambda folder: folder.name)
    picture.set_template_dir(str(files(__package__)), "web_page.html")
    picture.templateEnv.globals.update(
        title=f"{net.name}: {ALGORITHMS[result.algorithm].title}".removeprefix(": "),
        legend=legend(exhibit),
        directed=net.directed,
        vis=(newest / "vis-network.min.js").read_text("utf-8").partition("//# sourceMappingURL")[0],
    )
    return str(picture.generate_html())


def _node(exhibit: Exhibit, v: int, radius: float) -> dict[str, Any]:
    label, (x, y) = (
        exhibit.result.network.labels[v],
        (exhibit.positions[v] * UNIT * _SPREAD).tolist(),
    )
    colours = [exhibit.colours[c] for c in exhibit.held[v]]
    where = (
        f"community {exhibit.communities(v).replace('|', ' and ')}" if colours else "no community"
    )
    node = {"id": v, "label": label, "title": f"{label}: {where}", "x": x, "y": y, "size": radius}
    if len(colours) < 2:
        fill = {"background": colours[0] if colours else "#fff", "border": GREY}
        return node | {"shape": "dot", "color": fill}
    slices = pie(48, 48, 48, colours)
    image = f'<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96">{slices}</svg>'
    return node | {"shape": "image", "image": f"data:image/svg+xml,{quote(image)}"}
