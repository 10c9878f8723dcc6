"""Replay: one of the papers' algorithms, step by step."""

from commdet.algorithms.replay import is_small
from commdet.app.controls import shell, sidebar
from commdet.app.screens import replay

with shell.page():
    subject = sidebar.among(sidebar.choose_network(), replay.NARRATED, "has no replay")
    sidebar.choose_algorithm(subject, replay.NARRATED)
    if is_small(subject.net):
        replay.choose_node(subject)
        replay.player(subject)
    else:
        replay.offer_smaller(subject)
