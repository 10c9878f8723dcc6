"""The choices that the pages share: network, algorithm and parameters."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from commdet.app.controls import filters, forms, own_networks, reading, uploader
from commdet.app.controls.escaping import literal
from commdet.app.session import state
from commdet.app.session.links import CONSENSUS
from commdet.app.session.settings import CANVAS, SWITCHES, Settings, choices, generator_parameters
from commdet.app.session.subject import Subject
from commdet.core.errors import InputError
from commdet.core.parameters import SEED, Parameter
from commdet.core.phrases import count
from commdet.formats.samples import SAMPLES, Sample
from commdet.generators import GENERATORS
from commdet.views.outcome import COLUMN
from commdet.workspace import catalogue
from commdet.workspace.uploads import UPLOAD

_OWN = "own:"
_CANVAS = Sample("Empty canvas", "Draw a network of your own, in Explore.", "By you")


def choose_network(may_be_empty: bool = False) -> Subject:
    """The samples, the generators, the upload, the known groups and the switches."""
    session = state.session()
    if session.awaited is not None and not session.has_shown:
        raise InputError("Opening your network…")
    uploader.read_pending()
    subject, sources = Subject.chosen(session), SAMPLES | GENERATORS | {CANVAS: _CANVAS}
    reading.show()
    with st.sidebar:
        _network_menu(subject, {name: source.title for name, source in sources.items()})
        source, warning = sources.get(subject.settings.network), own_networks.why_not_kept()
        story = f"{source.story} *{source.credit}.*" if source else "From the command line."
        if session.entry is not None:
            story = f":orange[{warning}]" if warning else own_networks.KEPT
        edits = len(subject.settings.edits)
        label = f" :orange-badge[Edited: {count(edits, 'change')}]" * bool(edits)
        st.caption(f"{story}  \n**{subject.net.summary}**{label}")
        with st.container(key="recipe"):
            if subject.settings.network in GENERATORS:
                _recipe(subject)
        uploader.controls()
        _options(subject)
        filters.controls(subject)
    if not len(subject.net) and not may_be_empty:
        raise InputError("This network has no nodes yet. Draw some in Explore, or choose another.")
    return subject


def _network_menu(subject: Subject, titles: dict[str, str]) -> None:
    session, settings = subject.session, subject.settings
    own = {_OWN + x.id: f"Yours: {x.title}" for x in session.library.entries.values()}
    served = {} if session.served is None else {UPLOAD: session.served.network.name}
    titles = own | served | titles

    def choose(name: str) -> None:
        if name in own:
            session.open(name.removeprefix(_OWN))
        else:  # by way of another, so that the sample itself is not its edited copy
            session.change(network=UPLOAD if name == CANVAS else CANVAS)
            session.change(network=name)

    chosen = _OWN + settings.own if session.entry else settings.network
    st.selectbox(
        "Network", titles, format_func=titles.__getitem__, **state.bound("network", chosen, choose)
    )


def among(subject: Subject, names: Sequence[str], lack: str) -> Subject:
    """The subject, with a stand-in if its algorithm does not suit this page.

    The shared choice is kept, for the other pages.
    """
    settings = subject.settings
    if settings.algorithm in names:  # and these pages are about single runs
        return replace(subject, settings=replace(settings, consensus=False))
    stand_in = settings.changed(algorithm=Settings.algorithm, step=settings.step, consensus=False)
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

    declared, unfolded = (
        generator_parameters(settings.network),
        GENERATORS[settings.network].unfolded,
    )
    st.caption(subject.whole.notes[0])
    controls([p for p in declared if p.name in unfolded])
    if others := [p for p in declared if p.name not in unfolded]:
        with st.expander("More about the network", key="more-recipe"):
            controls(others)


def _options(subject: Subject) -> None:
    """What does not apply to this network takes no room."""
    whole, known = subject.whole, subject.known
    switches = (
        ("Ignore weights", whole.weighted, "Count every edge as 1."),
        ("Ignore direction", whole.directed, "Treat every edge as going both ways."),
        (
            "Largest component only",
            len(whole.components) > 1,
            "Leave out the nodes that no path joins to the main part.",
        ),
    )
    shown = {
        name: x
        for name, x in zip(SWITCHES, switches, strict=True)
        if x[1] or getattr(subject.settings, name)
    }
    if not shown and not subject.net.groupings:
        return
    with st.expander("Known groups and switches", key="options"):
        if subject.net.groupings:
            st.selectbox(
                "Known groups",
                subject.net.groupings,
                index=None,
                placeholder="None",
                help="The node attribute that results are compared with.",
                **state.bound(
                    "groups", known and known.attribute, lambda x: state.change(groups=x)
                ),
            )
        for name, (label, _, effect) in shown.items():
            st.toggle(label, help=effect, **state.setting(name))


def results_on_offer(subject: Subject) -> list[str]:
    """The algorithms, what has been painted, and the columns of groups in a user's own network."""
    settings = subject.settings
    chosen = {settings.algorithm, *(panel.algorithm for panel in settings.panels)}

    def wanted(name: str) -> bool:
        if name in chosen or not catalogue.is_given(name):
            return True
        if name == catalogue.MINE:
            return bool(settings.mine)
        return subject.upload is not None and name.removeprefix(COLUMN) in subject.net.groupings

    return list(filter(wanted, choices(subject.net)))


def choose_algorithm(subject: Subject, names: Sequence[str] = (), consensus: bool = False) -> None:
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
        if consensus and not catalogue.is_given(algorithm.name):
            forms.control(
                CONSENSUS, subject.settings.consensus, "shared", lambda x: state.change(consensus=x)
            )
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
