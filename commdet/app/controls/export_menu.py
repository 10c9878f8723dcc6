"""Save, and the Export menu."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from commdet.algorithms.detection import partition
from commdet.algorithms.lincom import START, THRESHOLD
from commdet.app.controls.uploader import PASTED
from commdet.app.session import pictures, state
from commdet.app.session.links import to_link
from commdet.app.session.subject import Subject
from commdet.exports import EXPORTS, Exhibit, Export
from commdet.exports.script import script, thinning_lines
from commdet.views import page, still
from commdet.views.explore import NAMINGS
from commdet.views.layout import layout
from commdet.views.outcome import Outcome
from commdet.views.picture import Json
from commdet.workspace import catalogue
from commdet.workspace.jobs import waiting

SIZES = {"Page": still.SIZE, "Slide": (1300, 780), "Square": (900, 900), "Poster": (2000, 1400)}
_METHODS = {
    "ignore_weights": "without_weights",
    "ignore_direction": "without_direction",
    "largest_component": "largest_component",
}


def menu(subject: Subject, has_result: bool = True) -> None:
    """Nothing is worked out until the menu is opened, and no file until it is asked for."""
    with st.container(key="export", horizontal=True, wrap=False, gap="small"):
        saved = EXPORTS["workspace"]
        st.download_button(
            "Save",
            lambda: saved.content(_exhibit(subject, with_result=False)),
            _file_name(subject.whole.name or "network", saved.extensions[0]),
            saved.mime,
            help=saved.help,
            on_click="ignore",
            type="tertiary",
        )
        if not has_result and subject.session.view is None:
            return
        popover = st.popover(
            "Export",
            icon=":material/download:",
            type="tertiary",
            key="export-menu",
            on_change="rerun",
        )
    if not popover.open:
        return
    with popover, st.container(width=480):
        if (view := pictures.to_take_away(subject)) is not None:
            _picture(view)
        if has_result:
            _downloads(subject)
            with st.expander("Show the Python"):
                _python(subject)


def _picture(view: Json) -> None:
    """The picture as it stands: as a figure for print, or live."""
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.text_input(
            "Title of the figure", max_chars=120, width="stretch", **state.setting("title")
        )
        if "naming" in view:
            st.selectbox(
                "Labels",
                NAMINGS,
                format_func=NAMINGS.__getitem__,
                width=145,
                **state.bound("figure-naming", view["naming"], lambda x: state.change(naming=x)),
            )
        size = SIZES[st.selectbox("Size", SIZES, width=105, key="figure-size")]
    kinds: list[tuple[str, str, str, Callable[[], str | bytes]]] = [
        ("Figure (PNG)", ".png", "image/png", partial(still.png, view, size)),
        ("Figure (SVG)", ".svg", "image/svg+xml", partial(still.svg, view, size)),
        ("Save as a web page", ".html", "text/html", partial(page.document, view)),
    ]
    with st.container(horizontal=True, gap="xsmall"):
        for title, ending, mime, make in kinds:
            name = _file_name(view["name"], ending)
            st.download_button(
                title,
                partial(waiting.work, title, 1, make),
                name,
                mime,
                on_click="ignore",
                type="primary",
                width="stretch",
            )


def _file_name(stem: str, ending: str) -> str:
    return re.sub(r"[^\w-]+", "-", stem) + ending


def _exhibit(subject: Subject, with_result: bool = True) -> Exhibit:
    """A workspace needs no result, so Save works while a run is held or has failed."""
    chosen, settings = subject.session.settings, subject.settings
    outcome = subject.outcome if with_result else Outcome.of(partition(subject.net, []))
    relaid = settings.thinning.is_on and not subject.is_large
    return Exhibit(
        outcome.result,
        outcome.shades,
        subject.whole,
        subject.placer(),
        to_link(chosen if chosen.algorithm == settings.algorithm else settings, "Compare"),
        settings.value(THRESHOLD),
        settings.value(START),
        settings.names,
        (lambda: subject.stage().positions) if relaid else None,
        dict(subject.session.dragged),
    )


def _downloads(subject: Subject) -> None:
    exhibit = _exhibit(subject)
    result = exhibit.result
    stem = f"{subject.whole.name or 'network'}-{result.algorithm}"
    offered = [
        export
        for key, export in EXPORTS.items()
        if key not in ("html", "svg", "png", "workspace")
        and (result.hierarchy is not None or not export.needs_hierarchy)
        and (key != "pyvis" or not subject.is_large)
    ]
    columns = st.columns(2, gap="xsmall")
    for i, export in enumerate(offered):
        columns[i % 2].download_button(
            export.title,
            partial(_content, export, exhibit),
            _file_name(stem, export.extensions[0]),
            export.mime,
            help=export.help,
            on_click="ignore",
            width="stretch",
        )


def _content(export: Export, exhibit: Exhibit) -> bytes:
    """Scores call a library, so they are worked out where that can be stopped."""
    if export is not EXPORTS["scores"]:
        return export.content(exhibit)
    portable = replace(exhibit, place=layout, shown=None)
    return waiting.work("Scoring", 1, partial(export.content, portable))


def _python(subject: Subject) -> None:
    settings = subject.settings
    opening = subject.opening + (
        "  # save what you pasted under this name" if PASTED in subject.opening else ""
    )
    methods = [method for switch, method in _METHODS.items() if getattr(settings, switch)]
    algorithm, filters = (
        catalogue.declared(settings.algorithm),
        thinning_lines(subject.unfiltered, settings.thinning),
    )
    code = script(
        opening,
        settings.edits,
        methods,
        subject.outcome.result,
        algorithm,
        filters,
        settings.consensus,
    )
    st.code(code, wrap_lines=True)
