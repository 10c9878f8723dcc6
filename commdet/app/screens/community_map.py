"""Explore on a large network: the map of communities, and finding the way in and out of one."""

import numpy as np
import streamlit as st

from commdet.app.controls import view_host
from commdet.app.jobs import compute
from commdet.app.session import state
from commdet.app.session.subject import Outcome, Subject
from commdet.core.parameters import node_called
from commdet.core.phrases import count
from commdet.views import overview, picture
from commdet.views.colours import palette
from commdet.views.picture import Json


def opened(subject: Subject, outcome: Outcome) -> int | None:
    """The community that is open, by its place in the result. A search or a link can open one."""
    cover, settings = outcome.result.cover, subject.settings
    if settings.open is not None and settings.open <= len(cover):
        return settings.open - 1
    held = cover.community[cover.member == subject.selected]
    return int(held[0]) if len(held) else None


def controls(subject: Subject, community: int | None) -> None:
    """The way back to the map, and a search of the whole network."""

    def find(text: str) -> None:
        node = node_called(subject.net, text.strip())
        state.change(node=node if node in subject.net.index else None, open=None)
        if text.strip() and node not in subject.net.index:
            state.settle(f"There is no node with the id or label {text.strip()!r}.")

    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="map-controls"):
        st.button(
            "Back to the map",
            icon=":material/arrow_back:",
            disabled=community is None and subject.selected is None,
            on_click=lambda: state.change(open=None, node=None),
        )
        st.text_input(
            "Go to a node",
            placeholder="Go to a node, by its id or label",
            label_visibility="collapsed",
            width=260,
            **state.bound("go-to", "", find),
        )


def show_map(subject: Subject, outcome: Outcome) -> None:
    """One disc for each community. Clicking one opens it."""
    result, net = outcome.result, compute.community_map(outcome.result)
    xy, radii = overview.discs(compute.positions(net, None), result.cover.sizes[: len(net)])
    frame = np.vstack((xy - radii[:, None], xy + radii[:, None]))
    graph = picture.graph(net, xy, frame, f"map{net.fingerprint}")
    colours = [palette()[shade] for shade in outcome.shades[: len(net)]]
    shown = count(len(net), "community", "communities")
    if len(net) < len(result.cover):
        shown = f"The {len(net)} largest of {len(result.cover):,} communities"
    captions = [f"{shown}, with their strongest ties. Click a disc to open it.", *result.notes]

    def hear(message: Json) -> None:
        if isinstance(message.get("open"), int):
            state.change(open=message["open"], node=None)

    data = overview.map_data(graph, radii, result.cover, compute.titles(result), colours)
    name = f"{subject.whole.name}-map"
    view_host.mount(
        "map",
        hear,
        key=graph["place"],
        name=name,
        captions=captions,
        warnings=result.warnings,
        **data,
    )
