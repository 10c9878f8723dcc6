"""Compare's panels: choosing each one's algorithm and settings."""

from functools import partial
from typing import Any

import streamlit as st

from commdet.app import state
from commdet.app.controls import forms, method
from commdet.core.parameters import Parameter
from commdet.experiments.runs import KNOWN
from commdet.views.compare import LETTERS
from commdet.workspace import pictures
from commdet.workspace.recipes import CHOSEN, Pick, panel_keys, text_of
from commdet.workspace.subject import Subject


def choose(subject: Subject) -> None:
    """A row for each panel in the sidebar, with its own settings behind a button."""
    panels = pictures.panels(subject)
    names = [CHOSEN, *([KNOWN] if subject.known else []), *method.results_on_offer(subject)]
    with st.sidebar:
        for i, panel in enumerate(panels):
            letter = LETTERS[i].upper()
            with st.container(
                horizontal=True, wrap=False, gap="xsmall", vertical_alignment="bottom"
            ):
                on_change = partial(_choose, panels, i)
                forms.algorithm_menu(
                    f"Panel {letter}", names, panel.algorithm, f"panel-{i}", on_change
                )
                with st.popover(f"Set {letter}", key=f"set-{i}"), st.container(width=260):
                    _settings(subject, panels, i)
        has_chosen = any(panel.algorithm == CHOSEN for panel in panels)
        st.button(
            "Add a panel",
            icon=":material/add:",
            disabled=len(panels) == len(LETTERS),
            on_click=_put,
            args=(panels, len(panels), Pick("nectar" if has_chosen else CHOSEN)),
        )


def _settings(subject: Subject, panels: tuple[Pick, ...], i: int) -> None:
    panel = panels[i]

    def on_change(key: Parameter, value: Any) -> None:
        texts = {**panel.texts, key.key: text_of(key, value)}
        _put(panels, i, Pick(panel.algorithm, {k: x for k, x in texts.items() if x is not None}))

    if panel.algorithm == CHOSEN:
        st.caption("This panel follows what you choose in Explore and Hierarchy.")
    for key in panel_keys(panel.algorithm):
        value = panel.value(key, subject.net)
        forms.control(key, value, f"panel-{i}", partial(on_change, key), subject.net)
    st.button(
        "Remove this panel",
        key=f"remove-{i}",
        disabled=len(panels) == 2,
        on_click=_put,
        args=(panels, i),
    )


def _choose(panels: tuple[Pick, ...], i: int, algorithm: str) -> None:
    """A panel starts with the settings and the cut that the user has given its algorithm."""
    _put(panels, i, state.tab().document.panel_for(algorithm))


def _put(panels: tuple[Pick, ...], i: int, *new: Pick) -> None:
    state.tab().set("panels", (*panels[:i], *new, *panels[i + 1 :]))
