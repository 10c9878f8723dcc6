"""Hierarchy: the dendrogram beside the network, with a cut to drag."""

from commdet.app.controls import algorithm_card, export_menu, shell, sidebar, view_host
from commdet.app.session import pictures

with shell.page():
    subject = sidebar.among(sidebar.choose_network(), pictures.HIERARCHICAL, "has no hierarchy")
    sidebar.choose_algorithm(subject, pictures.HIERARCHICAL)
    view_host.show(subject, pictures.hierarchy(subject))
    export_menu.menu(subject)
    algorithm_card.show(subject.settings.algorithm)
