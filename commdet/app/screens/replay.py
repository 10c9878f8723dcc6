"""The parts of the Replay page."""

from dataclasses import replace
from typing import Any

import streamlit as st

from commdet.app import state
from commdet.app.controls import forms
from commdet.formats.samples import SAMPLES
from commdet.workspace import links, pictures
from commdet.workspace.document import Document
from commdet.workspace.subject import Subject


def as_replayed(chosen: Subject) -> Subject:
    """The subject as its replay runs it, with a word in the sidebar on any difference."""
    subject = chosen.supposing(*pictures.as_listed(chosen.document))
    if state.tab().document.consensus:
        st.sidebar.caption("Once you take a step here, the other pages show this run instead.")
    elif subject.entrant != chosen.entrant:
        st.sidebar.caption(
            "A replay takes the nodes as listed. When you leave this page, the other pages take "
            "them that way too, so that they show the same communities."
        )
    if subject.entrant.cut is not None:
        st.sidebar.caption("A replay ends where modularity is highest, whatever your cut.")
    return subject


def choose_node(subject: Subject) -> None:
    """For IGLP, whose rings of influence to show."""

    def select(node: Any) -> None:
        state.tab().look(node=None if node is None else str(node))

    if subject.document.algorithm.startswith("iglp"):
        node = None if subject.selected is None else subject.net.nodes[subject.selected]
        parameter = replace(links.declared("node"), automatic="the highest degree")
        with st.sidebar:
            forms.control(parameter, node, "rings", select, subject.net)


def offer_smaller(reason: str) -> None:
    """Say that the network is too large, and offer samples that are not."""
    st.info(f"{reason} Follow the algorithm on a smaller one:")
    with st.container(horizontal=True):
        for name in ("karate", "dolphins", "football"):
            st.button(
                SAMPLES[name].title, on_click=state.tab().start_on, args=(Document(network=name),)
            )
