"""What the app's Export menu makes of a subject."""

from commdet.algorithms.detection import partition
from commdet.algorithms.lincom import START, THRESHOLD
from commdet.core.arrays import Floats
from commdet.exports.exhibit import Exhibit
from commdet.exports.script import script, thinning_lines
from commdet.views.outcome import Outcome
from commdet.workspace import catalogue, links
from commdet.workspace.document import SWITCHES
from commdet.workspace.subject import Subject
from commdet.workspace.uploads import PASTED


def exhibit(subject: Subject, with_result: bool = True) -> Exhibit:
    """A workspace file needs no result, so it can be saved while a run is held or has failed."""
    document = subject.document
    outcome = subject.outcome if with_result else Outcome.of(partition(subject.net, []))

    def as_drawn() -> Floats:
        if subject.is_large:
            return subject.usual_positions(subject.net)
        return subject.studio.positions(outcome.result, document.layout)

    return Exhibit(
        outcome.result,
        outcome.shades,
        subject.whole,
        subject.usual_positions,
        links.write(document, subject.viewpoint, "Compare", subject.whole.nodes),
        subject.value(THRESHOLD),
        subject.value(START),
        document.names,
        as_drawn,
        document.dragged if subject.is_large else subject.studio.stage().dragged,
    )


def python(subject: Subject) -> str:
    """A script that gives the same result."""
    document, opening = subject.document, subject.opening
    if PASTED in opening:
        opening += "  # save what you pasted under this name"
    return script(
        opening,
        subject.edits,
        [method for switch, method in SWITCHES.items() if getattr(document, switch)],
        subject.outcome.result,
        catalogue.declared(document.algorithm),
        thinning_lines(subject.unfiltered, subject.thinning),
        subject.entrant.consensus,
    )
