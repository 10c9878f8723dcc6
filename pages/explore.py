"""Explore: one algorithm's communities on one network, which can be edited."""

from commdet.ui import explore, shell, sidebar, taking_away

with shell.page():
    subject = sidebar.choose_network(may_be_empty=True)
    sidebar.choose_algorithm(subject)
    outcome = subject.outcome()
    explore.headline(subject, outcome.result)
    explore.network(subject, outcome)
    explore.particulars(subject, outcome.result)
    if len(subject.net):
        taking_away.menu(subject, outcome)
