"""The parts of the Hierarchy page."""

from dataclasses import replace

import streamlit as st

from commdet.algorithms import ALGORITHMS
from commdet.figures import picture
from commdet.figures.dendrogram import dendrogram
from commdet.ui import views
from commdet.ui.settings import Settings
from commdet.ui.subject import Outcome, Subject

HIERARCHICAL = tuple(name for name, a in ALGORITHMS.items() if a.output == "hierarchy")


def with_a_hierarchy(subject: Subject) -> Subject:
    """The subject, with a stand-in if its algorithm has no tree. The shared choice is kept."""
    settings = subject.settings
    if settings.algorithm in HIERARCHICAL:
        return subject
    stand_in = settings.changed(algorithm=Settings().algorithm)
    st.sidebar.info(
        f"{ALGORITHMS[settings.algorithm].title} has no hierarchy, so this page shows IGLP-DP. "
        "Move the cut to take IGLP-DP to the other pages."
    )
    return replace(subject, settings=stand_in)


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
