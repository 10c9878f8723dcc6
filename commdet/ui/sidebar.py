"""The choices that the pages share: network, algorithm and parameters."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from commdet.algorithms import ALGORITHMS
from commdet.errors import InputError
from commdet.network import Network
from commdet.parameters import SEED, Parameter, node_called
from commdet.samples import SAMPLES
from commdet.ui import state, uploading
from commdet.ui.opening import UPLOAD
from commdet.ui.settings import SWITCHES
from commdet.ui.subject import Subject

MOST_LISTED = 2000
"""With more nodes than this, one is chosen by typing its name instead of from a list."""


def choose_network() -> Subject:
    """The samples, the upload, the known groups and the switches."""
    session, subject = state.session(), Subject.chosen()
    titles = {name: sample.title for name, sample in SAMPLES.items()}
    if session.upload is not None:
        titles[UPLOAD] = f"Yours: {session.upload.network.name}"
    with st.sidebar:
        st.selectbox("Network", titles, format_func=titles.__getitem__, **state.setting("network"))
        sample = SAMPLES.get(subject.settings.network)
        story = f"{sample.story} *{sample.credit}.*" if sample else "Kept until this tab closes."
        st.caption(f"{story}  \n**{subject.net.summary}**")
        uploading.controls()
        _options(subject)
    return subject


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


def choose_algorithm(subject: Subject, names: Sequence[str] = tuple(ALGORITHMS)) -> None:
    """The algorithm, and a control for each parameter that it declares."""
    algorithm = ALGORITHMS[subject.settings.algorithm]
    with st.sidebar:
        st.selectbox(
            "Algorithm",
            names,
            format_func=lambda name: (
                ALGORITHMS[name].title + " (baseline)" * ALGORITHMS[name].baseline
            ),
            **state.setting("algorithm", algorithm.name),
        )
        for parameter in algorithm.parameters:
            choose_parameter(subject, parameter, algorithm=algorithm.name)
        if algorithm.random:
            st.number_input(
                SEED.label, 0, int(SEED.maximum), help=SEED.help, **state.setting("seed")
            )


def choose_parameter(subject: Subject, parameter: Parameter, **also: Any) -> None:
    """The control that suits one parameter. Using it changes the settings in `also` too."""
    net, value = subject.net, subject.settings.value(parameter)
    if parameter.kind == "node" and value is not None:
        value = net.index[value] if len(net) <= MOST_LISTED else str(value)
    shared = {
        "label": parameter.label,
        "help": parameter.help,
        **state.bound(f"parameter-{parameter.name}", value, partial(_set, net, parameter, also)),
    }
    automatic = f"Auto: {parameter.automatic}"
    number = int if parameter.kind == "integer" else float
    if parameter.kind == "flag":
        st.toggle(**shared)
    elif parameter.kind == "choice":
        st.segmented_control(options=parameter.choices, required=True, width="stretch", **shared)
    elif parameter.kind == "node" and len(net) <= MOST_LISTED:
        names = net.labels.__getitem__
        st.selectbox(
            options=range(len(net)), index=None, format_func=names, placeholder=automatic, **shared
        )
    elif parameter.kind == "node":
        st.text_input(value=None, placeholder=automatic, **shared)
    else:
        low, high, step = map(number, (parameter.minimum, parameter.maximum, parameter.step))
        if parameter.default is None:
            shared |= {"value": None, "placeholder": automatic}
        few_steps = parameter.default is not None and (high - low) / step <= 100
        (st.slider if few_steps else st.number_input)(
            min_value=low, max_value=high, step=step, **shared
        )


def _set(net: Network, parameter: Parameter, also: dict[str, Any], value: Any) -> None:
    if parameter.kind == "node" and value is not None:
        value = net.nodes[value] if isinstance(value, int) else node_called(net, value)
    try:
        value = parameter.check(None if value == "" else value, net)
    except InputError as error:
        state.settle(str(error))
    else:
        state.change(
            parameters={**state.session().settings.parameters, parameter.name: value}, **also
        )
