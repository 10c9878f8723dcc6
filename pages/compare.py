"""Compare: where algorithms disagree, and how much a result owes to chance."""

import streamlit as st

from commdet.app import binding
from commdet.app.controls import export_menu, method, shell, sidebar, view_host
from commdet.app.screens import all_algorithms, checks, side_by_side, stability
from commdet.workspace import catalogue, pictures
from commdet.workspace.document import COMPARISONS

OF_ONE_ALGORITHM = {
    "stability": stability.show_stability,
    "sensitivity": stability.show_sensitivity,
    "chance": checks.show_chance,
    "blocks": checks.show_blocks,
    "consensus": checks.show_consensus,
}

with shell.page():
    subject = sidebar.choose_network()
    view = subject.viewpoint.view
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        shell.tabs("view", COMPARISONS)
        if view == "panels":
            st.toggle(
                "Disagreement",
                help="Dim the nodes that have the same colour in every panel.",
                **binding.setting("differences"),
            )
    if view == "panels":
        side_by_side.choose(subject)
        view_host.show(subject, pictures.side_by_side(subject))
    elif view == "all":
        all_algorithms.show(subject)
    else:
        names = list(catalogue.algorithms())
        # The block model can judge any result. The other checks are made of single runs.
        consensus = view == "consensus" or (view == "blocks" and subject.entrant.consensus)
        subject = method.among(subject, names, "cannot be run again", consensus)
        method.choose(subject, names, consensus=view == "blocks")
        OF_ONE_ALGORITHM[view](subject)
        export_menu.offer_result(subject)
