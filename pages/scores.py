"""Scores: local influence, LSI and INS, node by node."""

import streamlit as st

from commdet.ui import scores, shell, sidebar, taking_away

with shell.page():
    subject = sidebar.choose_network()
    score = scores.choose_score(subject)
    left, right = st.container(key="scores").columns([3, 2])
    with left:
        scores.network(subject, score)
        scores.working(subject, score)
    with right:
        scores.plot(subject, score)
        scores.ranking(subject, score)
    taking_away.menu(subject)
