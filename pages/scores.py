"""Scores: local influence, LSI and INS, node by node."""

import streamlit as st

from commdet.app.controls import export_menu, method, shell, sidebar
from commdet.app.screens import scores

with shell.page():
    subject = sidebar.choose_network()
    if subject.viewpoint.score == "participation":
        method.choose(subject, consensus=True)
    score = scores.choose_score(subject)
    left, right = st.container(key="scores").columns([3, 2])
    with left:
        scores.network(subject)
        scores.working(subject, score)
    with right:
        scores.plot(subject, score)
        scores.ranking(subject, score)
    export_menu.offer_result(subject)
