"""The bridge to the views that run in the browser, whose code is in views/browser/."""

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from commdet.app import internals
from commdet.app.jobs import compute
from commdet.app.session import edits, state
from commdet.app.session.subject import Subject
from commdet.core.network import Network
from commdet.views.overview import Excerpt
from commdet.views.picture import Json


def key_of(graph: Json) -> str:
    """What tells one drawing from another."""
    return f"{graph['key']}{graph['place']}"


def show(view: str, subject: Subject, part: Excerpt | None = None, **data: Any) -> None:
    """Mount a view of the subject, and act on what the user does in it.

    `data` is about the whole network. If that is too large to draw, only a part is sent.
    """
    if subject.is_large:
        part = part or subject.excerpt()
        graph, selected = (
            compute.graph(part.net, None, (), part.net),
            part.place_of(subject.selected),
        )
        data = part.cut_down(data)
        if len(part.net) < part.out_of:
            shown = f"Showing the {len(part.net):,} best-connected of {part.out_of:,} nodes."
            data["captions"] = [shown, *data.get("captions", ())]
    else:
        graph, selected = subject.graph, subject.selected
    key = key_of(graph)

    def hear(message: Json) -> None:
        if message.get("key") == key:
            state.change(**_changes(subject, part.net if part else subject.net, message))
            if isinstance(dragged := message.get("dragged"), list):
                places = {str(node): (float(x), float(y)) for node, (x, y) in dragged}
                state.session().dragged[graph["place"]] = places
        if message.get("edits") and message.get("place") == graph["place"]:
            edits.hear(subject, message["edits"])

    name = f"{subject.whole.name or 'network'}-{subject.settings.algorithm}"
    mount(view, hear, key=key, graph=graph, selected=selected, name=name, **data)


def ranking(subject: Subject, **data: Any) -> None:
    """Mount the ranking, which lists nodes of the whole network and draws none."""
    key = subject.net.fingerprint + ("" if subject.is_large else subject.graph["place"])

    def hear(message: Json) -> None:
        if message.get("key") == key:
            state.change(**_changes(subject, subject.net, message))

    mount("ranking", hear, key=key, selected=subject.selected, **data)


def mount(view: str, hear: Callable[[Json], None], slot: str = "", **data: Any) -> None:
    """Mount one of the views that mount.js lists. It starts afresh when `key` changes."""

    def on_message(value: Any) -> None:
        message: Json = value.get("said") or {}
        state.session().heard = message.get("number", 0)
        hear(message)

    # Anything but bytes, Streamlit would encode twice, and import pandas to search for tables.
    text = json.dumps({"view": view, "heard": state.session().heard, **data}, separators=(",", ":"))
    component = st.components.v2.component("commdet_view", **internals.component_code())
    component(
        data=text.encode(),
        **state.listening(f"view-{view}{slot}", on_message, "on_said_change"),
    )


def chart(figure: Any, name: str, **options: Any) -> Any:
    """A Plotly chart, with buttons that save it as PNG and SVG."""
    with st.container(key=f"chart-{name}"):
        event = st.plotly_chart(figure, config={"displayModeBar": False}, **options)
        mount("saver", lambda _: None, f"-{name}", key=name, name=name)
    return event


def _changes(subject: Subject, drawn: Network, message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "selected" in message:
        v = message["selected"]
        changes["node"] = drawn.nodes[v] if v in range(len(drawn)) else None
    if isinstance(message.get("cut"), int):
        changes |= {"algorithm": subject.settings.algorithm, "cut": message["cut"]}
    changes |= {"step": max(1, int(message["step"]))} if "step" in message else {}
    return changes | ({"ask": bool(message["ask"])} if "ask" in message else {})
