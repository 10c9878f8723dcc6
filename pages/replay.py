"""Replay: an algorithm, step by step."""

from commdet.algorithms.replay import too_large
from commdet.app.controls import shell, sidebar
from commdet.app.screens import replay

with shell.page():
    chosen = sidebar.among(sidebar.choose_network(), replay.NARRATED, "has no replay")
    subject = replay.as_replayed(chosen)
    sidebar.choose_algorithm(subject, replay.NARRATED)
    replay.explain_order(chosen, subject)
    if reason := too_large(subject.net, subject.settings.algorithm):
        replay.offer_smaller(reason)
    else:
        replay.choose_node(subject)
        replay.player(subject)
