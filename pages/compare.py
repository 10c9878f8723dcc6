"""Compare: where algorithms disagree, and how much a result owes to chance."""

import streamlit as st

from commdet.app.controls import export_menu, shell, sidebar, view_host
from commdet.app.screens import all_algorithms, checks, side_by_side, stability
from commdet.app.session import pictures, state
from commdet.app.session.settings import COMPARISONS
from commdet.workspace import catalogue

OF_ONE_ALGORITHM = {
    "stability": stability.show_stability,
    "sensitivity": stability.show_sensitivity,
    "chance": checks.show_chance,
    "blocks": checks.show_blocks,
    "consensus": checks.show_consensus,
}

with shell.page():
    subject = sidebar.choose_network()
    view = subject.settings.view
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        shell.tabs("view", COMPARISONS)
        if view == "panels":
            st.toggle(
                "Disagreement",
                help="Dim the nodes that have the same colour in every panel.",
                **state.setting("differences"),
            )
    if view == "panels":
        side_by_side.choose(subject)
        view_host.show(subject, pictures.side_by_side(subject))
    elif view == "all":
        all_algorithms.show(subject)
    else:
        subject = sidebar.among(subject, list(catalogue.algorithms()), "cannot be run again")
        sidebar.choose_algorithm(subject, list(catalogue.algorithms()))
        subject = checks.agreed(subject) if view == "consensus" else subject
        OF_ONE_ALGORITHM[view](subject)
    export_menu.menu(subject, has_result=view in OF_ONE_ALGORITHM)
