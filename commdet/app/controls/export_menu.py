"""The Export menu."""

import re
from functools import partial

import streamlit as st

from commdet.algorithms.lincom import START, THRESHOLD
from commdet.app.controls.uploader import PASTED
from commdet.app.session import catalogue, pictures, state
from commdet.app.session.links import to_link
from commdet.app.session.settings import CANVAS
from commdet.app.session.subject import Subject
from commdet.exports import EXPORTS, Exhibit
from commdet.exports.script import call, script
from commdet.generators import FOUR_GROUPS
from commdet.views import page
from commdet.views.outcome import Outcome

_METHODS = {
    "ignore_weights": "without_weights",
    "ignore_direction": "without_direction",
    "largest_component": "largest_component",
}


def menu(subject: Subject) -> None:
    """Files to download, and the Python. Nothing is worked out until the menu is opened."""
    popover = st.container(key="export").popover(
        "Export", icon=":material/download:", type="tertiary", key="export-menu", on_change="rerun"
    )
    if not popover.open:
        return
    with popover, st.container(width=480):
        outcome = subject.outcome
        _web_page(subject)
        _downloads(subject, outcome)
        st.caption("For the picture as it stands, use the PNG and SVG buttons on it.")
        with st.expander("Show the Python"):
            _python(subject, outcome)


def _web_page(subject: Subject) -> None:
    if (view := pictures.to_take_away(subject)) is not None:
        st.download_button(
            "Save as a web page",
            partial(page.document, view),
            _file_name(view["name"], ".html"),
            "text/html",
            help="This picture as it stands, live, in one file that needs no internet.",
            on_click="ignore",
            type="primary",
            width="stretch",
        )


def _file_name(stem: str, ending: str) -> str:
    return re.sub(r"[^\w-]+", "-", stem) + ending


def _downloads(subject: Subject, outcome: Outcome) -> None:
    settings, result = state.session().settings, outcome.result
    exhibit = Exhibit(
        result,
        outcome.shades,
        subject.whole,
        subject.placer(),
        to_link(settings if settings.algorithm == subject.settings.algorithm else subject.settings),
        settings.value(THRESHOLD),
        settings.value(START),
    )
    stem = f"{subject.whole.name or 'network'}-{result.algorithm}"
    offered = [export for key, export in EXPORTS.items() if key not in ("html", "svg", "png")]
    columns = st.columns(2, gap="xsmall")
    for i, export in enumerate(offered):
        lacking = export.needs_hierarchy and result.hierarchy is None
        columns[i % 2].download_button(
            export.title,
            partial(export.content, exhibit),
            _file_name(stem, export.extensions[0]),
            export.mime,
            help="This algorithm gives no hierarchy." if lacking else export.help,
            on_click="ignore",
            disabled=lacking,
            width="stretch",
        )


def _python(subject: Subject, outcome: Outcome) -> None:
    settings, upload = subject.settings, subject.upload
    opening = call("commdet.load", settings.network)
    if settings.network == "lfr":
        opening = call("commdet.lfr", **{"n": len(subject.origin), **settings.recipe})
    elif settings.network == "four-groups":
        opening = call("commdet.lfr", **FOUR_GROUPS, **settings.recipe)
    elif settings.network == CANVAS:
        opening = ""
    elif upload is not None:
        opening = upload.python
        opening += "  # save what you pasted under this name" * (upload.reading.file == PASTED)
    methods = [method for switch, method in _METHODS.items() if getattr(settings, switch)]
    st.code(
        script(
            opening, settings.edits, methods, outcome.result, catalogue.declared(settings.algorithm)
        ),
        wrap_lines=True,
    )
