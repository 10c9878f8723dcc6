"""The parts of the Hierarchy page."""

from commdet.algorithms import ALGORITHMS
from commdet.app.controls import view_host
from commdet.app.session.subject import Outcome, Subject
from commdet.core.errors import InputError
from commdet.views import picture
from commdet.views.dendrogram import dendrogram

HIERARCHICAL = tuple(name for name, a in ALGORITHMS.items() if a.output == "hierarchy")
MOST_LEAVES = 40_000


def tree_and_network(subject: Subject, outcome: Outcome) -> None:
    """The dendrogram, the curves and the network, all following one cut."""
    result, known = outcome.result, subject.known_cover
    assert result.hierarchy is not None
    captions = list(result.run_notes)
    if (roots := result.hierarchy.tree.roots) > 1:
        captions.append(f"The network is in {roots:,} pieces, which never merge.")
    if known is not None and (unknown := int((known.memberships == 0).sum())):
        captions.append(f"NMI leaves out the nodes with no known group: {unknown:,}.")
    if result.hierarchy.tree.leaves > MOST_LEAVES:
        raise InputError(f"This tree has over {MOST_LEAVES:,} leaves, too many to draw. Try IGLP.")
    view_host.show(
        "hierarchy",
        subject,
        tree=dendrogram(result.hierarchy, outcome.branch_shades, known),
        cut=len(result.cover),
        sizes=picture.sizes(subject.net.degree),
        captions=[*captions, *result.warnings],
        warnings=result.warnings,
    )
