"""The network with its communities, colours and positions, as GEXF and GraphML."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from commdet.core.network import Network
from commdet.exports.exhibit import Exhibit, xml
from commdet.formats.readers.drawing import drawn_attributes
from commdet.views.colours import rgb

_SCALE = 40
"""From layout units to the pixel-like ones that Gephi and yEd expect."""
_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>'
_DRAWN_BY_GEPHI = ("size", "z", "r", "g", "b", "xpos", "ypos", "d3")
"""Names that Gephi's GraphML import takes for the drawing. yEd's key d3 is its label."""
Column = tuple[str, str, Sequence[Any]]
"""A node attribute: name, XML type, and values."""


def _columns(
    exhibit: Exhibit, extra: dict[str, Sequence[Any]], reserved: Sequence[str] = ()
) -> list[Column]:
    """The network's own attributes, renamed where they would clash, then the result's.

    The positions that came from a file's drawing give way to those of this one.
    """
    net = exhibit.result.network
    communities: list[Any] = [exhibit.communities(v) or None for v in range(len(net))]
    if exhibit.result.cover.memberships.max() < 2:
        communities = [None if text is None else int(text) for text in communities]
    ours = {"community": communities, **extra}
    if exhibit.given_names:
        ours["community_name"] = list(map(exhibit.names_of, range(len(net))))
    columns: dict[str, Sequence[Any]] = {}
    for name, values in net.attributes.items():
        if name.lower() != "label" and name not in drawn_attributes(net):
            while name.lower() in (*ours, *reserved, "id", "viz") or name in columns:
                name = f"original_{name}"  # noqa: PLW2901
            columns[name] = values
    return [(name, *_typed(values)) for name, values in (columns | ours).items()]


def _typed(values: Sequence[Any]) -> tuple[str, Sequence[Any]]:
    kinds = {type(value) for value in values if value is not None}
    if kinds == {bool}:
        return "boolean", [None if value is None else str(value).lower() for value in values]
    if kinds and kinds <= {int, float} and all(abs(value or 0) < 2**53 for value in values):
        return "long" if kinds == {int} else "double", values
    return "string", [
        json.dumps(value, ensure_ascii=False) if isinstance(value, list) else value
        for value in values
    ]


def _edges(net: Network) -> Iterator[tuple[str, float]]:
    ids = list(map(xml, net.nodes))
    for u, v, weight in zip(
        net.source.tolist(), net.target.tolist(), net.weight.tolist(), strict=True
    ):
        yield f'source="{ids[u]}" target="{ids[v]}"', weight


def _direction(net: Network) -> str:
    return "directed" if net.directed else "undirected"


def gexf(exhibit: Exhibit) -> str:
    """GEXF 1.2, the version that every reader knows."""
    net, columns = exhibit.result.network, _columns(exhibit, {})
    space = "http://www.gexf.net/1.2draft"
    lines = [
        _PROLOGUE,
        f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">',
        f'<graph defaultedgetype="{_direction(net)}" mode="static">',
        '<attributes class="node" mode="static">',
        *(
            f'<attribute id="{i}" title="{xml(name)}" type="{kind}"/>'
            for i, (name, kind, _) in enumerate(columns)
        ),
        "</attributes>\n<nodes>",
    ]
    for v, (x, y) in enumerate((exhibit.positions * _SCALE).tolist()):
        values = "".join(
            f'<attvalue for="{i}" value="{xml(column[v])}"/>'
            for i, (_, _, column) in enumerate(columns)
            if column[v] is not None
        )
        red, green, blue = rgb(exhibit.colour(v))
        lines.append(
            f'<node id="{xml(net.nodes[v])}" label="{xml(net.labels[v])}">'
            f'<attvalues>{values}</attvalues><viz:color r="{red}" g="{green}" b="{blue}"/>'
            f'<viz:position x="{x:.2f}" y="{-y:.2f}" z="0"/><viz:size value="14"/></node>'
        )
    lines.append("</nodes>\n<edges>")
    for i, (ends, weight) in enumerate(_edges(net)):
        lines.append(f'<edge id="{i}" {ends}' + f' weight="{weight!r}"' * net.weighted + "/>")
    return "\n".join([*lines, "</edges>\n</graph>\n</gexf>\n"])


def graphml(exhibit: Exhibit) -> str:
    """GraphML, with colours and positions as the attributes `color`, `x` and `y`."""
    net = exhibit.result.network
    x, y = (exhibit.positions * (_SCALE, -_SCALE)).round(2).T.tolist()
    colours = list(map(exhibit.colour, range(len(net))))
    drawing = {"label": net.labels, "color": colours, "x": x, "y": y}
    columns = _columns(exhibit, drawing, _DRAWN_BY_GEPHI)
    keys = [name if name in ("x", "y") else f"a{i}" for i, (name, _, _) in enumerate(columns)]
    lines = [
        _PROLOGUE,
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(
            f'<key id="{keys[i]}" for="node" attr.name="{xml(name)}" attr.type="{kind}"/>'
            for i, (name, kind, _) in enumerate(columns)
        ),
        *['<key id="w" for="edge" attr.name="weight" attr.type="double"/>'] * net.weighted,
        f'<graph edgedefault="{_direction(net)}">',
    ]
    for v, node in enumerate(net.nodes):
        values = "".join(
            f'<data key="{keys[i]}">{xml(column[v])}</data>'
            for i, (_, _, column) in enumerate(columns)
            if column[v] is not None
        )
        lines.append(f'<node id="{xml(node)}">{values}</node>')
    for ends, weight in _edges(net):
        lines.append(
            f"<edge {ends}>" + f'<data key="w">{weight!r}</data>' * net.weighted + "</edge>"
        )
    return "\n".join([*lines, "</graph>\n</graphml>\n"])
