"""Compare: where algorithms disagree, and how much a result owes to chance."""

import streamlit as st

from commdet.ui import league, panels, robustness, shell, sidebar, state, taking_away
from commdet.ui.settings import COMPARISONS

with shell.page():
    subject = sidebar.choose_network()
    view = subject.settings.view
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        shell.tabs("view", COMPARISONS)
        if view == "panels":
            st.toggle(
                "Highlight disagreement",
                help="Dim the nodes that have the same colour in every panel.",
                **state.setting("differences"),
            )
    if view == "panels":
        panels.show(subject, panels.choose(subject))
    elif view == "all":
        league.show(subject)
    else:
        sidebar.choose_algorithm(subject)
        (robustness.show_stability if view == "stability" else robustness.show_sensitivity)(subject)
        taking_away.menu(subject)
