"""Compare's panels: choosing them, and showing them side by side."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from commdet.algorithms import ALGORITHMS
from commdet.app.controls import forms, view_host
from commdet.app.jobs import compute
from commdet.app.jobs.waiting import Held
from commdet.app.session import state
from commdet.app.session.links import panel_keys
from commdet.app.session.settings import PANELS
from commdet.app.session.subject import Subject
from commdet.core.cover import Cover
from commdet.core.errors import InputError
from commdet.core.phrases import count
from commdet.experiments.runs import KNOWN, Entrant
from commdet.views import alignment, picture
from commdet.views.colours import SHADES

TELLING = (Entrant(KNOWN), Entrant("leiden"), Entrant("lincom-ins"))
"""On karate: the real split, a better-scoring one that is finer, and one that misses by a node."""


def choose(subject: Subject) -> tuple[Entrant, ...]:
    """A row for each panel in the sidebar, with its own settings behind a button."""
    panels = subject.settings.panels or TELLING
    panels = (*panels, *TELLING[1:])[: max(2, len(panels))]
    if subject.known is None:
        panels = tuple(Entrant("iglp-dp") if x.algorithm == KNOWN else x for x in panels)
    state.settle(panels=panels)
    names = [*[KNOWN] * (subject.known is not None), *ALGORITHMS]
    with st.sidebar:
        for i, panel in enumerate(panels):
            letter = PANELS[i].upper()
            with st.container(
                horizontal=True, wrap=False, gap="xsmall", vertical_alignment="bottom"
            ):
                st.selectbox(
                    f"Panel {letter}",
                    names,
                    format_func=forms.algorithm_title,
                    **state.bound(
                        f"panel-{i}", panel.algorithm, partial(_set, panels, i, "algorithm")
                    ),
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
    return panels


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
    elif name in ("seed", "cut"):
        panel = replace(panels[i], **{name: value})
    else:
        panel = panels[i].with_parameter(name, value)
    state.change(panels=(*panels[:i], panel, *panels[i + 1 :]))


def show(subject: Subject, panels: Sequence[Entrant]) -> None:
    """The linked pictures and the alluvial diagram. A panel that fails says why."""
    found = [_found(subject, panel) for panel in panels]
    covers = [cover for cover, _, _ in found]
    numbers = alignment.identities(covers)
    silent = [
        x.algorithm == KNOWN or bool(error) for x, (_, _, error) in zip(panels, found, strict=True)
    ]
    shown = [
        {
            "title": f"{letter.upper()}: {panel.title}",
            "summary": error or _summary(subject, cover),
            "paint": picture.by_community(cover, [x % SHADES for x in own], names, "", "In none"),
        }
        for letter, panel, (cover, names, error), own in zip(
            PANELS, panels, found, numbers, strict=False
        )
    ]
    view_host.show(
        "compare",
        subject,
        panels=shown,
        sizes=picture.sizes(subject.net.degree),
        disputed=alignment.disputed(covers, numbers, silent)
        if subject.settings.differences
        else None,
    )


def _found(subject: Subject, panel: Entrant) -> tuple[Cover, list[str], str]:
    """A panel's communities and their names, or none and the reason."""
    if panel.algorithm == KNOWN and subject.known is not None:
        return subject.known.cover, subject.known.names, ""
    try:
        result = subject.run(panel)
        if panel.cut is not None and result.hierarchy is not None:
            result = compute.cut(result, result.hierarchy.nearest(panel.cut))
    except Held:
        raise
    except InputError as error:
        return Cover.from_lists(len(subject.net), []), [], str(error)
    return result.cover, compute.titles(result), ""


def _summary(subject: Subject, cover: Cover) -> str:
    known = None if cover is subject.known_cover else subject.known_cover
    readings = compute.headline(subject.net, cover, known)
    values = [f"{r.measure.name} {r.text}" for r in readings if r.value is not None]
    return " · ".join([count(len(cover), "community", "communities"), *values])
