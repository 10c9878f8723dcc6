"""The Benchmark page's account of the papers' figures beside ours."""

from functools import partial
from typing import Any

import streamlit as st

from commdet.app.controls import progress
from commdet.experiments import papers
from commdet.exports import papers_checked

SECONDS = 600


def show() -> None:
    """Recompute the chosen figures now, filling in the page as they come."""
    with st.sidebar:
        st.markdown("The figures that the papers print, computed again now.")
        choice = st.selectbox("Paper", ["All", *papers.PAPERS])
        paper = None if choice == "All" else choice
        full = st.toggle("With the large networks", help="Up to 50,000 nodes. It takes minutes.")
        st.caption(papers_checked.RULE)
    chosen = sorted(papers.chosen(paper, full), key=_place)
    calls = [partial(papers.check, *figure) for figure in chosen]

    def draw(outcomes: dict[int, Any]) -> None:
        rows = [row for row in outcomes.values() if isinstance(row, papers.Checked)]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            agree, so_far = sum(row.ours.agrees for row in rows), len(outcomes) < len(chosen)
            tally = f"**{agree} of {len(rows)} figures agree{' so far' if so_far else ''}.**"
            st.markdown(tally, width="stretch")
            progress.download("CSV", papers_checked.csv(rows), "papers-checked.csv")
        with st.container(key="figures"):
            _figures(rows)
        for number, outcome in outcomes.items():
            if isinstance(outcome, BaseException):
                st.warning(f"{', '.join(chosen[number])}: {progress.reason(outcome)}")
        if missing := papers_checked.left_out(paper):
            st.caption(missing)

    progress.follow(
        progress.current("papers", chosen) or progress.start("papers", chosen, calls, SECONDS), draw
    )


def _place(figure: tuple[str, str]) -> int:
    """Its place within its paper. The papers take turns, so that the summary soon has them all."""
    paper, what = figure
    return list(papers.PAPERS[paper].figures).index(what)


def _figures(rows: list[papers.Checked]) -> None:
    if rows:
        st.markdown(papers_checked.summary(rows))
    for paper, own in papers_checked.by_paper(rows).items():
        st.subheader(paper, anchor=False)
        st.markdown(papers_checked.account(own))
        if any(row.ours.agrees for row in own):
            st.expander("The figures that agree").markdown(papers_checked.agreeing(own))
