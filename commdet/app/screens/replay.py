"""The parts of the Replay page."""

from dataclasses import replace
from typing import Any

import streamlit as st

from commdet.algorithms.replay import NARRATORS, replayed_with
from commdet.app.controls import forms, view_host
from commdet.app.jobs import waiting
from commdet.app.jobs.cache import remembered
from commdet.app.session import state
from commdet.app.session.links import NODE
from commdet.app.session.subject import Subject
from commdet.core.network import Network
from commdet.formats.samples import SAMPLES
from commdet.views import picture
from commdet.views.playback import recorded

NARRATED = tuple(NARRATORS)


def as_replayed(subject: Subject) -> Subject:
    """The subject with the parameters that its replay follows. Other pages keep the shared ones."""
    settings = subject.settings
    followed = replayed_with(settings.algorithm, settings.parameters)
    return replace(subject, settings=replace(settings, parameters=followed))


def explain_order(chosen: Subject, replayed: Subject) -> None:
    """Say so, if the replay departs from what was chosen."""
    if replayed.settings != chosen.settings:
        st.sidebar.caption(
            "A replay always takes the nodes as listed. The other pages take them in random "
            "order, and may find other communities."
        )


def choose_node(subject: Subject) -> None:
    """For IGLP, whose rings of influence to show."""
    if subject.settings.algorithm.startswith("iglp"):
        with st.sidebar:
            forms.control(
                NODE, subject.settings.node, "rings", lambda x: state.change(node=x), subject.net
            )


def offer_smaller(reason: str) -> None:
    """Say that the network is too large, and offer samples that are not."""
    st.info(f"{reason} Follow the algorithm on a smaller one:")
    with st.container(horizontal=True):
        for name in ("karate", "dolphins", "football"):
            st.button(SAMPLES[name].title, on_click=state.change, kwargs={"network": name})


def player(subject: Subject) -> None:
    """The network, the sentence, the pseudocode, the working, and the controls."""
    settings, entrant = subject.settings, subject.settings.entrant()
    node = settings.node if entrant.algorithm.startswith("iglp") else None
    run = (
        entrant.algorithm,
        entrant.seed,
        tuple(entrant.parameters.items()),
        node,
        tuple(subject.uncut_shades),
    )
    view = subject.stage().view(
        "replay",
        sizes=picture.sizes(subject.net.degree),
        run=repr(run),
        story=_playback(subject.net, *run),
        step=settings.step,
        ask=settings.ask,
    )
    view_host.show(subject, view)


@remembered
def _playback(net: Network, *run: Any) -> picture.Json:
    return waiting.work(
        "Recording the steps",
        2e-3 * net.edge_count if net.edge_count > 300 else 0,
        recorded,
        net,
        *run,
    )
