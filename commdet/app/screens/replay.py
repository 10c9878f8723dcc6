"""The parts of the Replay page."""

import streamlit as st

from commdet.app.controls import forms
from commdet.app.session import state
from commdet.app.session.links import NODE
from commdet.app.session.subject import Subject
from commdet.formats.samples import SAMPLES


def explain_order(chosen: Subject, replayed: Subject) -> None:
    """Say so, if the replay departs from what was chosen."""
    if replayed.settings != chosen.settings:
        st.sidebar.caption(
            "A replay always takes the nodes as listed. The other pages take them in random "
            "order, and may find other communities."
        )


def choose_node(subject: Subject) -> None:
    """For IGLP, whose rings of influence to show."""
    if subject.settings.algorithm.startswith("iglp"):
        with st.sidebar:
            forms.control(
                NODE, subject.settings.node, "rings", lambda x: state.change(node=x), subject.net
            )


def offer_smaller(reason: str) -> None:
    """Say that the network is too large, and offer samples that are not."""
    st.info(f"{reason} Follow the algorithm on a smaller one:")
    with st.container(horizontal=True):
        for name in ("karate", "dolphins", "football"):
            st.button(SAMPLES[name].title, on_click=state.change, kwargs={"network": name})
