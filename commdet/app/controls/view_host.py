"""The bridge to the views that run in the browser, whose code is in views/browser/."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from commdet.app import internals
from commdet.app.session import gestures, state
from commdet.app.session.subject import Subject
from commdet.views.picture import Json


def show(subject: Subject, view: Json) -> None:
    """Mount a view of the subject, and act on what the user does in it."""
    subject.session.view = view
    mount(view, partial(gestures.hear, subject, view))


def ranking(subject: Subject, view: Json) -> None:
    """Mount the ranking, which lists nodes of the whole network and draws none."""
    mount(view, partial(gestures.hear, subject, view))


def mount(view: Json, hear: Callable[[Json], None] = lambda _: None, slot: str = "") -> None:
    """Mount the keeper, or a view that mount.js lists. `slot` tells apart several of one kind."""

    def on_message(value: Any) -> None:
        message: Json = value.get("said") or {}
        state.session().heard = message.get("number", state.session().heard)
        hear(message)

    # Anything but bytes, Streamlit would encode twice, and import pandas to search for tables.
    text = json.dumps(view | {"heard": state.session().heard}, separators=(",", ":"))
    if view["view"] == "keeper":
        component = st.components.v2.component("commdet_keeper", **internals.keeper_code())
    else:
        component = st.components.v2.component("commdet_view", **internals.component_code())
    component(
        data=text.encode(),
        **state.listening(f"view-{view['view']}{slot}", on_message, "on_said_change"),
    )


def chart(figure: Any, name: str, **options: Any) -> Any:
    """A Plotly chart, with buttons that save it as PNG and SVG."""
    with st.container(key=f"chart-{name}"):
        event = st.plotly_chart(figure, config={"displayModeBar": False}, **options)
        mount({"view": "saver", "key": name, "name": name}, slot=f"-{name}")
    return event
