"""The bridge to the views that run in the browser, whose code is in browser/."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from commdet.figures import picture
from commdet.figures.picture import Json
from commdet.ui import state, what_if
from commdet.ui.subject import Subject


@cache
def _code() -> dict[str, Any]:
    """The style sheet, and a script that carries the modules and links them up on arrival."""
    folder = files("commdet.ui") / "browser"
    sources = {f.name: f.read_text("utf-8") for f in folder.iterdir() if f.name.endswith(".js")}
    loader = sources.pop("loader.js")
    return {
        "js": f"const SOURCES = {json.dumps(sources, sort_keys=True)};\n{loader}",
        "css": (folder / "views.css").read_text("utf-8"),
    }


def too_large(subject: Subject) -> str:
    """Why a network has no picture."""
    return (
        f"This network has {subject.net.summary}. The picture is limited to "
        f"{picture.MOST_NODES:,} nodes and {picture.MOST_EDGES:,} edges."
    )


def show(view: str, subject: Subject, **data: Any) -> None:
    """Mount a view of the subject, and act on what the user does in it."""
    key = subject.net.fingerprint + (
        subject.graph["place"] if picture.can_draw(subject.net) else ""
    )

    def hear(message: Json) -> None:
        if message.get("key") == key:
            state.change(**_changes(subject, message))
            _remember_dragged(subject, message.get("dragged"))
        if message.get("edits") and message.get("place") == subject.graph["place"]:
            what_if.hear(subject, message["edits"])

    name = f"{subject.whole.name or 'network'}-{subject.settings.algorithm}"
    mount(view, hear, key=key, selected=subject.selected, name=name, **data)


def mount(view: str, hear: Callable[[Json], None], slot: str = "", **data: Any) -> None:
    """Mount one of the views that mount.js lists. It starts afresh when `key` changes."""

    def on_message(value: Any) -> None:
        message: Json = value.get("said") or {}
        state.session().heard = message.get("number", 0)
        hear(message)

    component = st.components.v2.component("commdet_view", **_code())
    component(
        data={"view": view, "heard": state.session().heard, **data},
        **state.listening(f"view-{view}{slot}", on_message, "on_said_change"),
    )


def chart(figure: Any, name: str, **options: Any) -> Any:
    """A Plotly chart, with buttons that save it as PNG and SVG."""
    with st.container(key=f"chart-{name}"):
        event = st.plotly_chart(figure, config={"displayModeBar": False}, **options)
        mount("saver", lambda _: None, f"-{name}", key=name, name=name)
    return event


def _remember_dragged(subject: Subject, dragged: Any) -> None:
    if isinstance(dragged, list):
        places = {str(node): (float(x), float(y)) for node, (x, y) in dragged}
        state.session().dragged[subject.graph["place"]] = places


def _changes(subject: Subject, message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "selected" in message:
        v = message["selected"]
        changes["node"] = subject.net.nodes[v] if v in range(len(subject.net)) else None
    if isinstance(message.get("cut"), int):
        changes |= {"algorithm": subject.settings.algorithm, "cut": message["cut"]}
    changes |= {"step": max(1, int(message["step"]))} if "step" in message else {}
    return changes | ({"ask": bool(message["ask"])} if "ask" in message else {})
