"""The parts of the Explore page."""

from typing import Any

import streamlit as st

from commdet.app.controls import algorithm_card, view_host
from commdet.app.controls.escaping import literal
from commdet.app.jobs import compute
from commdet.app.jobs.cache import remembered
from commdet.app.screens import community_map
from commdet.app.session import edits, pictures, state
from commdet.app.session.settings import COLOURINGS, SIZINGS
from commdet.app.session.subject import Subject
from commdet.core.phrases import count
from commdet.core.result import Result
from commdet.metrics import report
from commdet.metrics.quality import profile
from commdet.views import picture


def headline(subject: Subject, result: Result) -> None:
    """The three numbers that sum up a result, and beside them how to draw it."""
    with st.container(horizontal=True, gap="medium", vertical_alignment="bottom", key="headline"):
        for name, value, explanation in _numbers(subject, result):
            st.metric(name, value, help=literal(explanation), width="content")
        st.space("stretch")
        _appearance(subject, has_groups=subject.known is not None)


def _numbers(subject: Subject, result: Result) -> list[tuple[str, str, str]]:
    cover = result.cover
    several, none = (cover.memberships > 1).sum(), (cover.memberships == 0).sum()
    counted = (
        f"How many were found. {count(several, 'node is', 'nodes are')} in several, and "
        f"{count(none, 'is', 'are')} in none."
    )
    return [("Communities", f"{len(cover):,}", counted)] + [
        (r.measure.name, r.text, f"{r.reason} {r.measure.meaning}")
        for r in compute.headline(subject.net, cover, subject.known_cover)
    ]


def _appearance(subject: Subject, has_groups: bool) -> None:
    colourings = [key for key in COLOURINGS if has_groups or key != "groups"]
    st.selectbox(
        "Colour by",
        colourings,
        format_func=COLOURINGS.__getitem__,
        width=145,
        **state.setting("colour", _colouring(subject)),
    )
    st.selectbox(
        "Size by", SIZINGS, format_func=SIZINGS.__getitem__, width=145, **state.setting("size")
    )
    st.toggle(
        "Disagreements",
        disabled=not has_groups,
        help="Ring each node whose community is led by a known group other than its own."
        if has_groups
        else "This network has no known groups to disagree with.",
        **state.setting("disagree"),
    )


def _colouring(subject: Subject) -> str:
    chosen = subject.settings.colour
    return "community" if chosen == "groups" and subject.known is None else chosen


def network(subject: Subject) -> None:
    """The picture with its legend, search and node details."""
    view = pictures.communities(subject)
    if subject.is_large:
        community_map.controls(subject)
        view_host.show(subject, view | {"opens": True})
    else:
        view_host.show(subject, view | {"editor": edits.controls(subject)})


def particulars(subject: Subject, result: Result) -> None:
    """Tabs under the picture. Only the open one is worked out and sent."""
    about, table, numbers = st.tabs(
        ["The algorithm", "Table of communities", "All measures"],
        key="particulars",
        on_change="rerun",
    )
    if about.open:
        with about:
            algorithm_card.show(subject.settings.algorithm)
    elif not len(subject.net):
        (table if table.open else numbers).caption("There is nothing to measure yet.")
    elif table.open:
        with table:
            _communities(subject, result)
    else:
        with numbers:
            _measures(subject, result)


@remembered
def _table(result: Result, attribute: str | None) -> dict[str, Any]:
    table = {
        "number": list(range(1, len(result.cover) + 1)),
        "title": picture.community_titles(result),
        **profile(result.network, result.cover)._asdict(),
    }
    if attribute is not None:
        names, known = result.network.grouping(attribute)
        table["group"] = [
            f"{names[group]} ({members})" if members else None
            for group, members in zip(*report.main_groups(result.cover, known), strict=True)
        ]
    return table


def _communities(subject: Subject, result: Result) -> None:
    """A row for each community."""
    table = _table(result, subject.known.attribute if subject.known else None)
    number, text = st.column_config.NumberColumn, st.column_config.TextColumn
    st.dataframe(
        table,
        hide_index=True,
        placeholder="not applicable",
        column_config={
            "number": number("#", width=45),
            "title": text("Leading members", help="Its title, or else its best-connected members."),
            "size": number("Size", help="How many nodes it has."),
            "density": number(
                "Density",
                format="%.3f",
                help="The share of its pairs of nodes that are joined. One node has no pairs.",
            ),
            "conductance": number(
                "Conductance",
                format="%.3f",
                help="Edges leaving it, over the edge ends on the smaller side. Lower is better "
                "separated. It needs edge ends on both sides.",
            ),
            "fitness": number(
                "Fitness F",
                format="%.3f",
                help="The share of its edge ends that stay inside. Above 0.5 it holds together.",
            ),
            "group": text(
                "Main known group", help="The known group with most members here, and how many."
            ),
        },
    )
    st.caption("Density, conductance and fitness count edges, without weights or direction.")


def _measures(subject: Subject, result: Result) -> None:
    """Every measure, with its meaning or the reason why it does not apply."""
    rows = [
        f"| {r.measure.name} | {r.text} | {literal(r.reason or r.measure.meaning)} |"
        for r in compute.readings(result, subject.known_cover)
    ]
    st.markdown("\n".join(["| Measure | Value | Meaning |", "| --- | --: | --- |", *rows]))
