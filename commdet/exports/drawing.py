"""An SVG of the whole network, for when there is no screen to copy it from."""

import math
from collections.abc import Sequence

import numpy as np

from commdet.exports.exhibit import Exhibit, xml
from commdet.views.colours import GREY
from commdet.views.picture import community_titles, sizes

UNIT = 44
"""Pixels for one unit of the layout."""
MOST_IN_LEGEND = 40


def radii(exhibit: Exhibit) -> list[float]:
    """Each node's radius in pixels."""
    return [UNIT * (0.24 + 0.2 * size) for size in sizes(exhibit.result.network.degree)]


def edge_widths(exhibit: Exhibit) -> list[float]:
    """Each edge's width in pixels."""
    net = exhibit.result.network
    return (
        [1 + 5 * size for size in sizes(net.weight)]
        if net.weighted and net.edge_count
        else [1.2] * net.edge_count
    )


def legend(exhibit: Exhibit) -> list[tuple[str, str]]:
    """A colour and a line of text for each of the largest communities."""
    result = exhibit.result
    rows = zip(exhibit.colours, community_titles(result), result.cover.sizes, strict=True)
    return [
        (colour, f"#{i}  {title} ({size:,})") for i, (colour, title, size) in enumerate(rows, 1)
    ][:MOST_IN_LEGEND]


def pie(x: float, y: float, radius: float, colours: Sequence[str]) -> str:
    """A node: a disc in slices, or a hollow one if it has no colour."""
    if len(colours) < 2:
        paint = f'fill="{colours[0]}"' if colours else f'fill="#fff" stroke="{GREY}"'
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {paint}/>'
    turns = (2 * math.pi * i / len(colours) for i in range(len(colours) + 1))
    rim = [f"{x + radius * math.sin(turn):.1f} {y - radius * math.cos(turn):.1f}" for turn in turns]
    return "".join(
        f'<path d="M{x:.1f} {y:.1f}L{rim[i]}A{radius:.1f} {radius:.1f} 0 0 1 {rim[i + 1]}Z" '
        f'fill="{colour}"/>'
        for i, colour in enumerate(colours)
    )


def svg(exhibit: Exhibit) -> str:
    """Every node and edge with its label, and a legend on the right."""
    net, radius, entries = exhibit.result.network, radii(exhibit), legend(exhibit)
    xy = (exhibit.positions - exhibit.positions.min(axis=0)) * UNIT + (80, 40)
    right, bottom = xy.max(axis=0) + np.array((80, 50))
    width = right + 40 + 8 * max((len(text) for _, text in entries), default=0)
    height = max(bottom, 40 + 22 * len(entries))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'width="{width:.0f}" height="{height:.0f}" font-family="sans-serif">',
        '<marker id="head" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="10" markerHeight="8" '
        f'markerUnits="userSpaceOnUse" orient="auto">'
        f'<path d="M0 0 10 4 0 8" fill="{GREY}"/></marker>',
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<g stroke="{GREY}" stroke-opacity="0.5"'
        + ' marker-end="url(#head)"' * net.directed
        + ">",
    ]
    for u, v, thickness in zip(net.source, net.target, edge_widths(exhibit), strict=True):
        tip = xy[v] - (xy[v] - xy[u]) * radius[v] / max(math.dist(xy[u], xy[v]), 1)
        path = f"M{xy[u, 0]:.1f} {xy[u, 1]:.1f}L{tip[0]:.1f} {tip[1]:.1f}"
        lines.append(f'<path d="{path}" stroke-width="{thickness:.1f}"/>')
    lines.append("</g>")
    for v, (x, y) in enumerate(xy):
        lines.append(pie(x, y, radius[v], [exhibit.colours[c] for c in exhibit.held[v]]))
    lines.append('<g font-size="10" text-anchor="middle">')
    for v, (x, y) in enumerate(xy):
        lines.append(f'<text x="{x:.1f}" y="{y + radius[v] + 10:.1f}">{xml(net.labels[v])}</text>')
    lines.append('</g><g font-size="14">')
    for i, (colour, text) in enumerate(entries):
        lines.append(pie(right, 30 + 22 * i, 7, [colour]))
        lines.append(f'<text x="{right + 14:.0f}" y="{35 + 22 * i}">{xml(text)}</text>')
    return "\n".join([*lines, "</g></svg>\n"])
