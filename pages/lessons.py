"""Lessons: short guided tours, whose links open the app in the right state."""

import streamlit as st

from commdet.app.controls import shell
from commdet.app.session import state, uploads
from commdet.core.errors import quoted
from commdet.formats.lessons import lessons_in

with shell.page():
    lessons = lessons_in(uploads.start().lessons)
    name = state.session().settings.lesson or next(iter(lessons))
    if name not in lessons:
        state.settle(f"There is no lesson called {quoted(name)}. Showing the first.", lesson="")
        name = next(iter(lessons))
    st.sidebar.radio(
        "Lessons", lessons, format_func=lambda x: lessons[x].title, **state.setting("lesson", name)
    )
    st.sidebar.caption("Links open in a new tab, so the lesson stays where you left it.")

    with st.container(width=760, key="lesson-text"):
        st.header(lessons[name].title, anchor=False)
        for part in lessons[name].parts:
            if part.image is not None:
                st.image(part.image, part.text)
            else:
                (st.expander(part.summary) if part.summary else st).markdown(
                    part.text.replace("](/", f"]({shell.base_path()}/"), anchors=False
                )
