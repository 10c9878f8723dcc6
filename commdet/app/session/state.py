"""The one module that touches session state and the URL."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from commdet.app import internals
from commdet.app.session.links import to_link
from commdet.app.session.tab import UPLOADER, Session
from commdet.formats.files import File
from commdet.workspace import catalogue, uploads


def session() -> Session:
    """This browser tab's session."""
    if "session" not in st.session_state:
        st.session_state["session"] = Session(served=uploads.start().upload)
    current: Session = st.session_state["session"]
    return current


def change(**changes: Any) -> None:
    """Apply what the user chose."""
    session().change(**changes)


def settle(problem: str = "", **changes: Any) -> None:
    """Record what the page worked out for itself, or had to fall back on."""
    session().settle(problem, **changes)


def _read_link(page: str) -> None:
    """Take the settings from the URL on arrival, and after Back or Forward.

    At other times the URL only follows them. It may lag a change behind, and the menu empties it.
    """
    current, query = session(), st.query_params.to_dict()
    through_history = internals.came_through_history()
    if current.page is None or (through_history and query and query != current.link):
        current.note()
        current.follow(query if "network" in query else {**uploads.start().link, **query})
    elif through_history and not query:  # filling this in would undo each press of Back
        query = to_link(current.settings, page)
    current.page, current.link = page, query


def _is_echo(key: str) -> bool:
    """Whether a browser that has yet to show the last upload only repeats a widget's old value."""
    current, sent = session(), internals.sent_widgets()
    behind = current.uploader not in sent and any(x.startswith(UPLOADER) for x in sent)
    return behind and sent.get(key) == current.in_browser.get(key)


def begin(page: str) -> None:
    """Start a run of a page."""
    session().in_browser = internals.sent_widgets()
    session().own_problem = catalogue.refresh()
    _read_link(page)
    session().go_on_waiting()


def finish() -> None:
    """End a run of a page, and put the settings in the URL."""
    current = session()
    current.runs, current.menus_changed = current.runs + 1, False
    query = to_link(current.settings, current.page or "")
    if query != current.link and current.awaited is None:
        st.query_params.from_dict(query)
        current.link = query


def bound(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report what the user changes it to.

    A value that the browser has is not sent back. Arriving late, it would undo a newer choice.
    """
    current = session()
    if current.menus_changed or key not in current.in_browser or st.session_state.get(key) != value:
        st.session_state[key] = value
    return listening(key, on_change)


def listening(
    key: str, on_change: Callable[[Any], None], event: str = "on_change"
) -> dict[str, Any]:
    """Arguments that make a widget report its new value."""
    current = session()
    this_run = current.runs + 1

    def report() -> None:
        # Once a widget has left the page, Streamlit takes the value that a lagging browser still
        # sends for it as a change.
        if current.runs <= this_run and key in st.session_state and not _is_echo(key):
            on_change(st.session_state[key])

    return {"key": key, event: report}


def take_uploads() -> list[File]:
    """Files that have arrived."""
    return internals.take_files(session().in_browser.values())


def typed(key: str) -> str:
    """What is in a form's text box."""
    return str(st.session_state.get(key) or "")


def setting(name: str, shown: Any = None) -> dict[str, Any]:
    """Arguments that tie a widget to one of the settings, or to what stands in for it."""
    value = getattr(session().settings, name) if shown is None else shown
    return bound(name, value, lambda new: change(**{name: new}))
