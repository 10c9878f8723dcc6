"""Plotly charts. Plotly reads tags in text, so whatever a user wrote is escaped."""

from html import escape

import numpy as np
import plotly.graph_objects as go

from commdet.views.colours import GREY
from commdet.views.node_scores import Score
from commdet.views.picture import Json

MOST_DOTS = 3000
SELECTED = "#d6245f"


def score_against_degree(score: Score, rings: Json | None, selected: int | None) -> go.Figure:
    """A dot for each node, with its number as custom data. Ringed nodes are diamonds."""
    net = score.net
    nodes = np.arange(len(net))
    if len(net) > MOST_DOTS:  # one dot stands for all that would be drawn on the same spot
        spots = np.column_stack((np.log1p(net.degree) * 12, score.shares * 50)).astype(int)
        nodes = np.unique(spots, axis=0, return_index=True)[1]
    degree, values = net.degree[nodes], score.values[nodes]
    hover = [
        f"{escape(net.labels[v], quote=False)}<br>degree {k}, {score.title} {score.text(value)}"
        for v, k, value in zip(nodes.tolist(), degree.tolist(), values.tolist(), strict=True)
    ]
    size = 10 if len(net) < 400 else 6
    outline = np.isin(nodes, rings["nodes"] if rings else [])
    dots = go.Scatter(
        x=degree,
        y=values,
        customdata=nodes[:, None].tolist(),
        mode="markers",
        hovertext=hover,
        hoverinfo="text",
        marker={
            "size": size,
            "color": values,
            "colorscale": list(score.stops),
            "cmin": score.low,
            "cmax": score.high,
            "symbol": np.where(outline, "diamond", "circle"),
            "line": {"color": GREY, "width": 1},
        },
        unselected={"marker": {"opacity": 1}},
    )
    figure = go.Figure(dots)
    if selected is not None:
        figure.add_scatter(
            x=[int(net.degree[selected])],
            y=[float(score.values[selected])],
            mode="markers",
            name="selected",
            hoverinfo="skip",
            marker={"size": size + 11, "symbol": "circle-open", "color": SELECTED},
            marker_line_width=3,
            unselected={"marker": {"opacity": 1}},
        )
    if score.line is not None and rings:
        figure.add_hline(score.line, line={"color": GREY, "dash": "dash", "width": 1.5})
        line = "zero, from which LSI picks" if score.name == "lsi" else "the threshold"
        figure.add_annotation(
            text=f"◆ {rings['name']}     – – {line}",
            **{"x": 1, "y": 1, "xref": "paper", "yref": "paper"},
            yanchor="bottom",
            showarrow=False,
        )
    wide = degree.min() > 0 and degree.max() > 50 * degree.min()
    figure.update_xaxes(title="Degree", type="log" if wide else "linear", fixedrange=True)
    figure.update_xaxes(dtick=1 if wide or np.ptp(degree) < 7 else None)
    figure.update_yaxes(title=score.title, zeroline=False, fixedrange=True)
    figure.update_layout(
        showlegend=False,
        margin={"l": 0, "r": 8, "t": 22, "b": 0},
        clickmode="event+select",
        dragmode=False,
        font_size=13,
    )
    return figure
