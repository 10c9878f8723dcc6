"""The parts of the Scores page."""

from typing import Any

import numpy as np
import streamlit as st

from commdet.algorithms.lincom import START, THRESHOLD
from commdet.algorithms.lsi import RULES, central
from commdet.app.controls import shell, sidebar, view_host
from commdet.app.controls.escaping import literal
from commdet.app.session import state
from commdet.app.session.subject import Subject
from commdet.core.ordering import best_first
from commdet.views import charts, picture
from commdet.views.node_scores import MEANINGS, SCORE_TITLES, Score
from commdet.views.picture import Json

MOST_RANKED = 2000
RULE_MEANINGS = {
    "lsi": "at least their neighbours' mean degree",
    "lmd": "no neighbour of higher degree",
    "gmd": "the highest degrees overall",
}


def choose_score(subject: Subject) -> Score:
    """Which score to show, and its own controls in the sidebar."""
    name = subject.settings.score
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", wrap=False):
        shell.tabs("score", SCORE_TITLES)
        st.caption(MEANINGS[name], width="stretch")
    with st.sidebar:
        if name == "lsi":
            st.radio(
                "Ring the centres that this rule picks",
                RULES,
                format_func=lambda rule: f"{rule.upper()}: {central(subject.net, rule).sum():,}",
                captions=[f"Nodes with {text}" for text in RULE_MEANINGS.values()],
                help="Centres are where communities start to grow. GMD takes as many as LSI.",
                **state.setting("rule"),
            )
        if name == "ins":
            sidebar.choose_parameter(subject, THRESHOLD)
            sidebar.choose_parameter(subject, START)
    return subject.score(name)


def _rings(subject: Subject, score: Score) -> Json | None:
    if score.walk is not None:
        return {"name": "Brokers", "nodes": np.flatnonzero(score.walk.is_broker).tolist()}
    if score.name == "lsi":
        rule = subject.settings.rule
        centres = np.flatnonzero(central(subject.net, rule)).tolist()
        return {"name": f"{rule.upper()} centres", "nodes": centres}
    return None


def _focus(subject: Subject, score: Score) -> int:
    """The node whose working is shown: the selected one, or else the first in the ranking."""
    return int(best_first(score.values)[0]) if subject.selected is None else subject.selected


def network(subject: Subject, score: Score) -> None:
    """The score painted on the network."""
    walk = score.walk
    view_host.show(
        "painted",
        subject,
        paint=picture.by_score(score),
        sizes=picture.sizes(subject.net.degree),
        rings=_rings(subject, score),
        order=None if walk is None else walk.order.tolist(),
        values=list(map(score.text, score.values.tolist())),
    )


def working(subject: Subject, score: Score) -> None:
    """The formula with one node's own numbers in it."""
    formula, sentence = score.working(_focus(subject, score))
    hint = " :gray[Select any node to see its numbers.]" * (subject.selected is None)
    with st.container(border=True, key="formula"):
        st.markdown(literal(sentence) + hint)
        st.latex(formula)


def plot(subject: Subject, score: Score) -> None:
    """The score against degree. Clicking a dot selects its node."""

    def select(event: Any) -> None:
        dots = [point for point in event.selection.points if point["curve_number"] == 0]
        state.change(node=subject.net.nodes[dots[0]["customdata"][0]] if dots else None)

    rings = _rings(subject, score)
    view_host.chart(
        charts.score_against_degree(score, rings, subject.selected),
        "score-against-degree",
        height=270,
        selection_mode="points",
        alt=f"{score.title} against degree, with a dot for each node",
        **state.listening("plot", select, "on_select"),
    )


def ranking(subject: Subject, score: Score) -> None:
    """The nodes in order of score. Clicking a row selects its node."""
    net, order = subject.net, best_first(score.values)
    rank = np.argsort(order) + 1
    nodes = list(dict.fromkeys([*order[:MOST_RANKED].tolist(), _focus(subject, score)]))

    def column(name: str, hint: str, values: np.ndarray, text: Any = str) -> Json:
        shown = values[nodes].tolist()
        return {"name": name, "hint": hint, "values": shown, "texts": list(map(text, shown))}

    columns = [
        column("Rank", "Its place by this score", rank),
        column("Node", "Its name", np.arange(len(net)), net.labels.__getitem__),
        column(score.title, MEANINGS[score.name], score.values, score.text),
    ]
    tick = {True: "✓", False: ""}.get
    if score.walk is not None:
        columns.append(column("Found", "The order of discovery", score.walk.order + 1))
        columns.append(
            column("Broker", "Its INS is below the threshold", score.walk.is_broker, tick)
        )
    elif score.name == "lsi":
        columns += [
            column(f"by {rule.upper()}", f"A centre: {hint}", central(net, rule), tick)
            for rule, hint in RULE_MEANINGS.items()
        ]
    else:
        columns.append(column("Degree", "Its number of neighbours", net.degree))
    view_host.ranking(subject, nodes=nodes, columns=columns, total=len(net))
