"""The Benchmark page's table of the papers' figures beside ours."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from commdet.app.controls import progress
from commdet.experiments.published import FIGURES, check
from commdet.exports import tables

SECONDS = 600
COLUMNS = ("Paper", "Figure", "Printed", "Ours", "Within", "Agrees", "Why not")


def show() -> None:
    """Recompute the chosen figures now, filling in the table as they come."""
    with st.sidebar:
        st.markdown(
            "Every figure that the papers print and that the samples or the generator allow, "
            "computed again now. NECTAR's short paper prints none."
        )
        paper = st.selectbox("Paper", ["All", *dict.fromkeys(figure.paper for figure in FIGURES)])
        full = st.toggle("With the large networks", help="Up to 50,000 nodes. It takes minutes.")
        only = st.toggle("Only those that differ")
        st.caption(
            "Generated networks are never the paper's own, so figures on them agree within a "
            "margin. Algorithms that make random choices are averaged over ten seeds."
        )
    chosen = [
        i for i, x in enumerate(FIGURES) if paper in ("All", x.paper) and (full or not x.slow)
    ]
    calls = [partial(check, number) for number in chosen]

    def draw(outcomes: dict[int, Any]) -> None:
        rows = [
            x
            if isinstance(x, dict)
            else {"Paper": FIGURES[chosen[i]].paper, "Figure": FIGURES[chosen[i]].what}
            | {"Why not": progress.reason(x)}
            for i, x in outcomes.items()
        ]
        frame = pd.DataFrame(rows, columns=COLUMNS).fillna("")
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(
                f"**{(frame.Agrees == 'yes').sum()} of {len(frame)} agree.**", width="stretch"
            )
            text = tables.csv(COLUMNS, frame.to_numpy().tolist())
            progress.download("CSV", text, "papers-checked.csv")
        with st.container(key="figures", height=500):
            shown = frame[frame.Agrees != "yes"] if only else frame
            st.markdown(tables.markdown(COLUMNS, shown.to_numpy().tolist()))

    progress.follow(
        progress.current("papers", chosen) or progress.start("papers", chosen, calls, SECONDS), draw
    )
