"""The bridge to the views that run in the browser, whose code is in browser/."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from commdet.figures import picture
from commdet.figures.picture import Json
from commdet.ui import state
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
    """Mount one of the views that mount.js lists, and act on what the user does in it."""

    def hear(value: Any) -> None:
        message: Json = value.get("said") or {}
        state.session().heard = message.get("number", 0)
        if message.get("key") == subject.net.fingerprint:
            state.change(**_changes(subject, message))

    component = st.components.v2.component("commdet_view", **_code())
    shared = {"key": subject.net.fingerprint, "heard": state.session().heard}
    component(
        data={"view": view, "selected": subject.selected, **shared, **data},
        **state.listening(f"view-{view}", hear, "on_said_change"),
    )


def _changes(subject: Subject, message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "selected" in message:
        v = message["selected"]
        changes["node"] = subject.net.nodes[v] if v in range(len(subject.net)) else None
    if isinstance(message.get("cut"), int):
        changes |= {"algorithm": subject.settings.algorithm, "cut": message["cut"]}
    return changes
