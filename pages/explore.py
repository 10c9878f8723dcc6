"""Explore: one algorithm's communities on one network, which can be edited or painted."""

from commdet.app.controls import export_menu, method, shell, sidebar
from commdet.app.screens import explore, particulars

with shell.page():
    subject = sidebar.choose_network(may_be_empty=True)
    method.choose(subject, consensus=True)
    explore.opening_line(subject)
    explore.headline(subject)
    explore.network(subject)
    export_menu.offer_result(subject)
    particulars.show(subject)
