"""Lessons: a short course, with live views and questions that check themselves."""

import json
from urllib.parse import quote

import streamlit as st

from commdet.app import binding, state
from commdet.app.controls import shell
from commdet.app.controls.escaping import literal
from commdet.app.internals import lesson as components
from commdet.core.errors import quoted
from commdet.course.article import article
from commdet.course.lessons import lesson_called, lessons_in
from commdet.course.live import scenes
from commdet.course.markup import Host
from commdet.workspace import uploads

with shell.page():
    lessons = lessons_in(uploads.start().lessons)
    names, asked = list(lessons), state.tab().viewpoint.lesson
    name = lesson_called(asked, names) or names[0]
    if asked and not lesson_called(asked, names):
        state.tab().look(lesson="")
        state.tab().problems.append(
            f"There is no lesson called {quoted(asked)}. Showing the first."
        )
    st.sidebar.radio(
        "Lessons",
        names,
        format_func=lambda x: literal(f"{names.index(x) + 1}. {lessons[x].title}"),
        **binding.setting("lesson", name),
    )
    st.sidebar.caption("Links open in a new tab, so the lesson stays where you left it.")

    base = shell.base_path()
    html, figures, _ = article(
        name, lessons, Host(names, lambda x: f"{base}/lessons?lesson={quote(x)}", base)
    )
    st.html(components.HIDING)
    st.components.v2.component("commdet_lesson", **components.words_code())(
        data=html.encode(errors="replace"),
        **binding.listening(
            "lesson-text",
            lambda said: state.tab().look(lesson=str(said.get("lesson") or name)),
            "on_lesson_change",
        ),
    )
    deliver = st.components.v2.component("commdet_scenes", js=components.scenes_code())
    unseen = st.container(key=components.UNSEEN)
    for figure in figures:
        data = json.dumps({figure.id: scenes(figure)}, separators=(",", ":")).encode()
        with unseen:
            deliver(data=data, key=f"scenes-{figure.id}")
