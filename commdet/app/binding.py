"""Tying widgets to the workspace: each shows a value, and reports what the user changes it to.

With every message, a browser sends the values of all its widgets. If it has yet to see that Python
changed one, as Undo does, the old value must not pass for a choice. So each such answer ends with a
new stamp, an unseen widget that shows in later messages.
"""

from collections.abc import Callable
from typing import Any

import streamlit as st

from commdet.app import internals, state

_STAMP = "stamp-"


def begin() -> None:
    """Start a run of a page."""
    widgets = state.session().widgets
    widgets.sent = internals.sent_widgets()
    seen = _stamp_in(widgets.sent)
    widgets.overruled = {key: stamp for key, stamp in widgets.overruled.items() if stamp > seen}


def relabel_if_other_than(menus: Any) -> None:
    """A menu whose labels have changed must be sent its value again."""
    widgets = state.session().widgets
    widgets.are_relabelled |= menus != widgets.menus
    widgets.menus = menus


def finish() -> None:
    """End a run of a page. The stamp stays only until the browser has shown that it has it."""
    widgets = state.session().widgets
    if widgets.overruled:
        widgets.stamp = max(widgets.overruled.values())
        st.checkbox("Seen", key=f"{_STAMP}{widgets.stamp}")
    widgets.runs, widgets.are_relabelled = widgets.runs + 1, False


def bound(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report what the user changes it to.

    A value that the browser has is not sent back. Arriving late, it would undo a newer choice.
    """
    widgets = state.session().widgets
    if key not in widgets.sent:
        st.session_state[key] = value
    elif widgets.are_relabelled or st.session_state.get(key) != value:
        st.session_state[key], widgets.overruled[key] = value, widgets.stamp + 1
    return listening(key, on_change)


def setting(name: str, shown: Any = None) -> dict[str, Any]:
    """Arguments that tie a widget to a field of the document or the viewpoint, or to a stand-in."""
    tab = state.tab()
    return bound(name, tab.get(name) if shown is None else shown, lambda new: tab.set(name, new))


def listening(
    key: str, on_change: Callable[[Any], None], event: str = "on_change"
) -> dict[str, Any]:
    """Arguments that make a widget report its new value."""
    widgets = state.session().widgets
    this_run = widgets.runs + 1

    def report() -> None:
        # Once a widget has left the page, Streamlit takes the value that a lagging browser still
        # sends for it as a change.
        if widgets.runs <= this_run and key in st.session_state and not _is_echo(key):
            on_change(st.session_state[key])

    return {"key": key, event: report}


def _is_echo(key: str) -> bool:
    widgets, sent = state.session().widgets, internals.sent_widgets()
    is_behind = _stamp_in(sent) < widgets.overruled.get(key, 0)
    return is_behind and sent.get(key) == widgets.sent.get(key)


def _stamp_in(sent: dict[str, Any]) -> int:
    return max((int(key.removeprefix(_STAMP)) for key in sent if key.startswith(_STAMP)), default=0)
