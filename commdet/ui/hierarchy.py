"""The parts of the Hierarchy page."""

import streamlit as st

from commdet.algorithms import ALGORITHMS
from commdet.figures import picture
from commdet.figures.dendrogram import dendrogram
from commdet.ui import views
from commdet.ui.subject import Outcome, Subject

HIERARCHICAL = tuple(name for name, a in ALGORITHMS.items() if a.output == "hierarchy")


def tree_and_network(subject: Subject, outcome: Outcome) -> None:
    """The dendrogram, the curves and the network, all following one cut."""
    result, known = outcome.result, subject.known_cover
    assert result.hierarchy is not None
    captions = list(result.run_notes)
    if (roots := result.hierarchy.tree.roots) > 1:
        captions.append(f"The network is in {roots:,} pieces, which never merge.")
    if known is not None and (unknown := int((known.memberships == 0).sum())):
        captions.append(f"NMI leaves out the nodes with no known group: {unknown:,}.")
    if not picture.can_draw(subject.net):
        st.info(views.too_large(subject))
        return
    views.show(
        "hierarchy",
        subject,
        graph=subject.graph,
        tree=dendrogram(result.hierarchy, outcome.branch_shades, known),
        cut=len(result.cover),
        sizes=picture.sizes(subject.net.degree),
        captions=[*captions, *result.warnings],
        warnings=result.warnings,
    )
