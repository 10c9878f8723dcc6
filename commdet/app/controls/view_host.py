"""The bridge to the views that run in the browser, whose code is in views/browser/."""

import json
from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st

from commdet.app import internals
from commdet.app.session import edits, state
from commdet.app.session.catalogue import MINE
from commdet.app.session.subject import Subject
from commdet.core.parameters import node_called
from commdet.views.colours import SHADES
from commdet.views.painting import letters_for, shades_from
from commdet.views.picture import Json


def show(subject: Subject, view: Json) -> None:
    """Mount a view of the subject, and act on what the user does in it."""
    session, graph = subject.session, view["graph"]

    def hear(message: Json) -> None:
        if message.get("key") == view["key"]:
            session.change(**_changes(subject, graph["ids"], message))
            if isinstance(dragged := message.get("dragged"), list):
                places = {str(node): (float(x), float(y)) for node, (x, y) in dragged}
                session.dragged[graph["place"]] = places
        if message.get("edits") and message.get("place") == graph["place"]:
            edits.hear(subject, message["edits"])

    session.view = view
    mount(view, hear)


def ranking(subject: Subject, view: Json) -> None:
    """Mount the ranking, which lists nodes of the whole network and draws none."""

    def hear(message: Json) -> None:
        if message.get("key") == view["key"]:
            subject.session.change(**_changes(subject, list(map(str, subject.net.nodes)), message))

    mount(view, hear)


def mount(view: Json, hear: Callable[[Json], None] = lambda _: None, slot: str = "") -> None:
    """Mount one of the views that mount.js lists. `slot` tells apart several of one kind."""

    def on_message(value: Any) -> None:
        message: Json = value.get("said") or {}
        state.session().heard = message.get("number", 0)
        hear(message)

    # Anything but bytes, Streamlit would encode twice, and import pandas to search for tables.
    text = json.dumps(view | {"heard": state.session().heard}, separators=(",", ":"))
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


def _changes(subject: Subject, drawn: list[str], message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "selected" in message:
        v = message["selected"]
        changes["node"] = node_called(subject.net, drawn[v]) if v in range(len(drawn)) else None
    if "paint" in message:
        changes["paint"] = bool(message["paint"])
    if isinstance(strokes := message.get("mine"), list):
        shades: dict[Hashable, int | None] = {**shades_from(subject.settings.mine, subject.whole)}
        shades |= {
            x: s if s in range(SHADES) else None
            for x, s in zip(subject.net.nodes, strokes, strict=False)
        }
        changes |= {"mine": letters_for(shades, subject.whole), "algorithm": MINE}
    if isinstance(message.get("open"), int):
        changes |= {"open": message["open"], "node": None}
    if isinstance(message.get("cut"), int):
        changes |= {"algorithm": subject.settings.algorithm, "cut": message["cut"]}
    changes |= {"step": max(1, int(message["step"]))} if "step" in message else {}
    return changes | ({"ask": bool(message["ask"])} if "ask" in message else {})
