"""Replay: one of the papers' algorithms, step by step."""

from commdet import steps
from commdet.ui import replaying, shell, sidebar

with shell.page():
    subject = sidebar.among(sidebar.choose_network(), replaying.NARRATED, "has no replay")
    sidebar.choose_algorithm(subject, replaying.NARRATED)
    if steps.is_small(subject.net):
        replaying.choose_node(subject)
        replaying.player(subject)
    else:
        replaying.offer_smaller(subject)
