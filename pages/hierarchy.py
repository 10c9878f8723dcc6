"""Hierarchy: the dendrogram beside the network, with a cut to drag."""

from commdet.app.controls import export_menu, shell, sidebar
from commdet.app.screens import explore, hierarchy

with shell.page():
    subject = sidebar.among(sidebar.choose_network(), hierarchy.HIERARCHICAL, "has no hierarchy")
    sidebar.choose_algorithm(subject, hierarchy.HIERARCHICAL)
    outcome = subject.outcome()
    hierarchy.tree_and_network(subject, outcome)
    export_menu.menu(subject, outcome)
    explore.card(subject.settings.algorithm)
