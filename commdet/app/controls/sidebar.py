"""The choices that the pages share: network, algorithm and parameters."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from commdet.app.controls import forms, uploader
from commdet.app.controls.escaping import literal
from commdet.app.session import catalogue, state
from commdet.app.session.settings import CANVAS, SWITCHES, Settings, choices, generator_parameters
from commdet.app.session.subject import Subject
from commdet.app.session.uploads import UPLOAD
from commdet.core.errors import InputError
from commdet.core.parameters import SEED, Parameter
from commdet.core.phrases import count
from commdet.formats.samples import SAMPLES, Sample
from commdet.generators import GENERATORS

_CANVAS = Sample("Empty canvas", "Draw a network of your own, in Explore.", "By you")


def choose_network(may_be_empty: bool = False) -> Subject:
    """The samples, the generators, the upload, the known groups and the switches."""
    uploader.read_pending()
    session = state.session()
    subject = Subject.chosen(session)
    sources = SAMPLES | GENERATORS | {CANVAS: _CANVAS}
    titles = {name: source.title for name, source in sources.items()}
    if session.upload is not None:
        titles[UPLOAD] = f"Yours: {session.upload.network.name}"
    with st.sidebar:
        st.selectbox("Network", titles, format_func=titles.__getitem__, **state.setting("network"))
        source = sources.get(subject.settings.network)
        story = f"{source.story} *{source.credit}.*" if source else "Kept until this tab closes."
        edits = len(subject.settings.edits)
        label = f" :orange-badge[Edited: {count(edits, 'change')}]" * bool(edits)
        st.caption(f"{story}  \n**{subject.net.summary}**{label}")
        with st.container(key="recipe"):
            if subject.settings.network in GENERATORS:
                _recipe(subject)
        uploader.controls()
        _options(subject)
    if not len(subject.net) and not may_be_empty:
        raise InputError("This network has no nodes yet. Draw some in Explore, or choose another.")
    return subject


def among(subject: Subject, names: Sequence[str], lack: str) -> Subject:
    """The subject, with a stand-in if its algorithm does not suit this page.

    The shared choice is kept, for the other pages.
    """
    settings = subject.settings
    if settings.algorithm in names:
        return subject
    stand_in = settings.changed(algorithm=Settings.algorithm, step=settings.step)
    st.sidebar.info(
        literal(
            f"{catalogue.declared(settings.algorithm).title} {lack}, so this page shows IGLP-DP."
        )
    )
    return replace(subject, settings=stand_in)


def _recipe(subject: Subject) -> None:
    settings = subject.settings

    def on_change(name: str, value: Any) -> None:
        state.change(recipe={**settings.recipe, name: value})

    def controls(parameters: Sequence[Parameter]) -> None:
        for p in parameters:
            forms.control(
                p, settings.recipe.get(p.name, p.default), "net", partial(on_change, p.name)
            )

    declared = generator_parameters(settings.network)
    st.caption(subject.whole.notes[0])
    controls([p for p in declared if p.name == "mixing"])
    with st.expander("More about the network", key="more-recipe"):
        controls([p for p in declared if p.name != "mixing"])


def _options(subject: Subject) -> None:
    whole, known = subject.whole, subject.known
    switches = (
        ("Ignore weights", whole.weighted, "Count every edge as 1.", "has no weights"),
        (
            "Ignore direction",
            whole.directed,
            "Treat every edge as going both ways.",
            "is undirected",
        ),
        (
            "Largest component only",
            len(whole.components) > 1,
            "Leave out the nodes that no path joins to the main part.",
            "is all in one piece",
        ),
    )
    with st.expander("Known groups and switches", key="options"):
        if known is not None:
            st.selectbox(
                "Known groups",
                subject.net.groupings,
                help="The node attribute that results are compared with.",
                **state.setting("groups", known.attribute),
            )
        for name, (label, applies, effect, reason) in zip(SWITCHES, switches, strict=True):
            st.toggle(
                label,
                disabled=not applies and not getattr(subject.settings, name),
                help=effect if applies else f"This network {reason}.",
                **state.setting(name),
            )


def results_on_offer(subject: Subject) -> list[str]:
    """The algorithms, what has been painted, and the columns of groups in a user's own network."""
    settings = subject.settings
    chosen = {settings.algorithm, *(panel.algorithm for panel in settings.panels)}

    def wanted(name: str) -> bool:
        if name in chosen or not catalogue.is_given(name):
            return True
        return bool(settings.mine) if name == catalogue.MINE else subject.upload is not None

    return list(filter(wanted, choices(subject.net)))


def choose_algorithm(subject: Subject, names: Sequence[str] = ()) -> None:
    """The algorithm, and a control for each parameter that it declares."""
    algorithm = catalogue.declared(subject.settings.algorithm)
    with st.sidebar:
        forms.algorithm_menu(
            "Algorithm",
            names or results_on_offer(subject),
            algorithm.name,
            "algorithm",
            lambda x: state.change(algorithm=x),
        )
        for parameter in algorithm.parameters:
            choose_parameter(subject, parameter, algorithm=algorithm.name)
        if algorithm.random:
            forms.control(SEED, subject.settings.seed, "shared", lambda x: state.change(seed=x))
        if algorithm.name in catalogue.own():
            st.button(
                "Run again", icon=":material/refresh:", help="With your file as it is now saved."
            )


def choose_parameter(subject: Subject, parameter: Parameter, **also: Any) -> None:
    """The control for one shared parameter. Using it changes the settings in `also` too."""

    def on_change(value: Any) -> None:
        state.change(
            parameters={**state.session().settings.parameters, parameter.name: value}, **also
        )

    forms.control(parameter, subject.settings.value(parameter), "parameter", on_change, subject.net)
