"""Explore: one algorithm's communities on one network, which can be edited."""

from commdet.app.controls import export_menu, shell, sidebar
from commdet.app.screens import explore

with shell.page():
    subject = sidebar.choose_network(may_be_empty=True)
    sidebar.choose_algorithm(subject)
    explore.headline(subject, subject.outcome.result)
    explore.network(subject)
    explore.particulars(subject, subject.outcome.result)
    if len(subject.net):
        export_menu.menu(subject)
