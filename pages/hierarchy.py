"""Hierarchy: the dendrogram beside the network, with a cut to drag."""

from commdet.ui import explore, hierarchy, shell, sidebar, taking_away

with shell.page():
    subject = sidebar.among(sidebar.choose_network(), hierarchy.HIERARCHICAL, "has no hierarchy")
    sidebar.choose_algorithm(subject, hierarchy.HIERARCHICAL)
    outcome = subject.outcome()
    hierarchy.tree_and_network(subject, outcome)
    taking_away.menu(subject, outcome)
    explore.card(subject.settings.algorithm)
