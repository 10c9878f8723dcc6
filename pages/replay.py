"""Replay: an algorithm, step by step."""

from commdet.algorithms.replay import too_large
from commdet.app.controls import export_menu, shell, sidebar, view_host
from commdet.app.screens import replay
from commdet.app.session import pictures

with shell.page():
    chosen = sidebar.among(sidebar.choose_network(), pictures.narrated(), "has no replay")
    subject = pictures.as_replayed(chosen)
    sidebar.choose_algorithm(subject, pictures.narrated())
    replay.explain_order(chosen, subject)
    if reason := too_large(subject.net, subject.settings.algorithm):
        replay.offer_smaller(reason)
    else:
        replay.choose_node(subject)
        view_host.show(subject, pictures.replay(subject))
        export_menu.menu(subject)
