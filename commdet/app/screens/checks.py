"""Compare's three checks: against chance, the block model, and the consensus of many runs."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from commdet.app.controls import progress, shell, view_host
from commdet.app.controls.escaping import literal
from commdet.app.session import pictures, state
from commdet.app.session.subject import Subject
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.experiments import chance, findings
from commdet.experiments.runs import Entrant
from commdet.metrics.description import description_length
from commdet.metrics.quality import extended_modularity
from commdet.views import shuffles
from commdet.views.experiment_charts import against_chance
from commdet.views.explore import FIRMNESS
from commdet.views.picture import Json
from commdet.workspace import catalogue
from commdet.workspace.jobs import waiting
from commdet.workspace.jobs.cache import remembered

SHUFFLES = 99
SECONDS = 300


def show_chance(subject: Subject) -> None:
    """The result's score among those on shuffled networks, one of which is drawn beside it."""
    net, entrant = (
        subject.net,
        catalogue.runnable(subject.settings.entrant()),
    )
    result = entrant.at_cut(subject.run(subject.settings.entrant()))
    observed, key = extended_modularity(net, result.cover), (net, entrant)
    calls = [partial(chance.shuffle_score, net, entrant, i) for i in range(SHUFFLES)]

    def draw(outcomes: dict[int, Any]) -> None:
        for text in {progress.reason(x) for x in outcomes.values() if isinstance(x, BaseException)}:
            st.info(literal(text))
        if null := tuple(x for x in outcomes.values() if isinstance(x, float)):
            chart, words = st.columns([3, 2], vertical_alignment="center")
            with chart:
                view_host.chart(against_chance(observed, null), "chance", height=190, key="chance")
            words.markdown(f"**{literal(chance.Significance(observed, null).sentence)}**")
            words.caption(
                "A low p says that the network is not random, not that these are its groups."
            )

    with st.container(key="against-chance"):
        batch = progress.current("chance", key) or progress.start("chance", key, calls, SECONDS)
        progress.follow(batch, draw)
    if not subject.is_large:
        views = shuffles.views(subject.stage(), result, _one_shuffle(net, entrant))
        subject.session.view = views[0]
        for column, view in zip(
            st.container(key="shuffled").columns(2),
            views,
            strict=True,
        ):
            with column:
                view_host.mount(view, slot=f"-{view['name']}")


@remembered
def _one_shuffle(net: Network, entrant: Entrant) -> Json:
    return waiting.work("Shuffling", 1, shuffles.drawn_shuffle, net, entrant)


def show_blocks(subject: Subject) -> None:
    """The result beside the block model's, with what each costs to describe."""
    net, ours = subject.net, subject.settings.entrant()
    blocks = ours if ours.algorithm == "block-model" else Entrant("block-model")
    cover, model = subject.outcome.result.cover, subject.run(blocks).cover
    lengths = {"One group": Cover.from_lists(len(net), [range(len(net))]), "The block model": model}
    lengths |= {"This result": cover} if cover.is_partition and blocks is not ours else {}
    with st.container(
        horizontal=True, wrap=False, gap="medium", vertical_alignment="center", key="lengths"
    ):
        for name, groups in lengths.items():
            explanation = (
                "The nats needed to write down the groups and then the network. Shorter is better."
            )
            st.metric(
                name, f"{description_length(net, groups):,.1f}", help=explanation, width="content"
            )
        st.markdown(
            literal(findings.of_block_model(net, cover, model, blocks is ours).sentence),
            width="stretch",
        )
    first = Entrant("leiden") if blocks is ours else ours
    view_host.show(subject, pictures.side_by_side(subject, (first, blocks)))


def agreed(subject: Subject) -> Subject:
    """The subject with the consensus as its result."""
    return replace(subject, settings=replace(subject.settings, consensus=True, cut=None))


def show_consensus(subject: Subject) -> None:
    """What many runs agree on, with the least firm nodes a click away."""
    with st.container(
        horizontal=True, vertical_alignment="center", wrap=False, key="consensus-controls"
    ):
        colours = {"community": "Communities", FIRMNESS: "Firmness"}
        colour = FIRMNESS if subject.settings.colour == FIRMNESS else "community"
        st.segmented_control(
            "Colour by",
            colours,
            format_func=colours.__getitem__,
            required=True,
            label_visibility="collapsed",
            **state.setting("colour", colour),
        )
        st.caption(
            "Firmness is 1 with the same neighbours in every run, and 0 for a toss-up.",
            width="stretch",
        )
        if st.button("Use it in Explore"):
            state.change(consensus=True)
            shell.go_to("explore")
    subject = replace(subject, settings=replace(subject.settings, colour=colour, paint=False))
    view_host.show(subject, pictures.communities(subject) | {"easel": None})
