"""Explore on a large network: finding the way in and out of a community."""

import streamlit as st

from commdet.app import binding, state
from commdet.core.parameters import node_called
from commdet.workspace.subject import Subject


def controls(subject: Subject) -> None:
    """The way back to the map, and a search of the whole network."""

    def find(text: str) -> None:
        node = node_called(subject.net, text.strip())
        state.tab().look(node=str(node) if node in subject.net.index else None, open=None)
        if text.strip() and node not in subject.net.index:
            state.tab().problems.append(f"There is no node with the id or label {text.strip()!r}.")

    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="map-controls"):
        st.button(
            "Back to the map",
            icon=":material/arrow_back:",
            disabled=subject.viewpoint.open is None and subject.selected is None,
            on_click=lambda: state.tab().look(open=None, node=None),
        )
        st.text_input(
            "Go to a node",
            placeholder="Go to a node, by its id or label",
            label_visibility="collapsed",
            width=260,
            **binding.bound("go-to", "", find),
        )
