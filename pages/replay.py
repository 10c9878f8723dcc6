"""Replay: an algorithm, step by step."""

from commdet.algorithms.classic import ORDER
from commdet.algorithms.replay import too_large
from commdet.app.controls import export_menu, method, shell, sidebar, view_host
from commdet.app.screens import replay
from commdet.workspace import pictures

with shell.page():
    chosen = method.among(sidebar.choose_network(), pictures.narrated(), "has no replay")
    subject = replay.as_replayed(chosen)
    method.choose(subject, pictures.narrated(), but=[ORDER])
    if reason := too_large(subject.net, subject.document.algorithm):
        replay.offer_smaller(reason)
    else:
        replay.choose_node(subject)
        view_host.show(subject, pictures.replay(subject))
        export_menu.offer_result(subject)
