"""Explore: one algorithm's communities on one network."""

from commdet.ui import explore, shell, sidebar, taking_away

with shell.page():
    subject = sidebar.choose_network()
    sidebar.choose_algorithm(subject)
    with shell.working("Finding communities"):
        outcome = subject.outcome()
    explore.headline(subject, outcome.result)
    explore.network(subject, outcome)
    taking_away.menu(subject, outcome)
    explore.card(subject.settings.algorithm)
    explore.communities(subject, outcome.result)
    explore.measures(subject, outcome.result)
