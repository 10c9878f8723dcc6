"""Compare's panels: choosing each one's algorithm and settings."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from commdet.app.controls import forms, sidebar
from commdet.app.session import pictures, state
from commdet.app.session.links import panel_keys
from commdet.app.session.settings import PANELS
from commdet.app.session.subject import Subject
from commdet.experiments.runs import KNOWN, Entrant


def choose(subject: Subject) -> None:
    """A row for each panel in the sidebar, with its own settings behind a button."""
    panels = pictures.panels(subject)
    state.settle(panels=panels)
    names = sidebar.results_on_offer(subject)
    names = names if subject.known is None else [KNOWN, *names]
    with st.sidebar:
        for i, panel in enumerate(panels):
            letter = PANELS[i].upper()
            with st.container(
                horizontal=True, wrap=False, gap="xsmall", vertical_alignment="bottom"
            ):
                on_change = partial(_set, panels, i, "algorithm")
                forms.algorithm_menu(
                    f"Panel {letter}", names, panel.algorithm, f"panel-{i}", on_change
                )
                with st.popover(f"Set {letter}", key=f"set-{i}"), st.container(width=260):
                    _settings(subject, panels, i)
        added = (*panels, Entrant("nectar"))
        st.button(
            "Add a panel",
            icon=":material/add:",
            disabled=len(panels) == len(PANELS),
            on_click=lambda: state.change(panels=added),
        )


def _settings(subject: Subject, panels: tuple[Entrant, ...], i: int) -> None:
    values = {**vars(panels[i]), **panels[i].parameters}
    for key in panel_keys(panels[i].algorithm):
        value = values.get(key.name, key.default)
        forms.control(key, value, f"panel-{i}", partial(_set, panels, i, key.name), subject.net)
    st.button(
        "Remove this panel",
        key=f"remove-{i}",
        disabled=len(panels) == 2,
        on_click=lambda: state.change(panels=panels[:i] + panels[i + 1 :]),
    )


def _set(panels: tuple[Entrant, ...], i: int, name: str, value: Any) -> None:
    if name == "algorithm":
        panel = Entrant(value)
    elif name in ("seed", "cut", "consensus"):
        panel = replace(panels[i], **{name: value})
    else:
        panel = panels[i].with_parameter(name, value)
    state.change(panels=(*panels[:i], panel, *panels[i + 1 :]))
