"""Acting on the edits that a user makes in Explore's picture, and marking what they changed."""

from typing import Any

from commdet.app.session.subject import Subject
from commdet.core import editing
from commdet.core.errors import InputError
from commdet.core.result import Result
from commdet.views import alignment
from commdet.views.painting import letters_for, shades_from
from commdet.views.picture import Json
from commdet.workspace import catalogue
from commdet.workspace.jobs import compute


def hear(subject: Subject, requests: list[Any]) -> None:
    """Make the edits that are new. The browser repeats its last few, so that none is lost."""
    session = subject.session
    for serial, kind, *rest in requests:
        if serial > session.last_edit:
            session.last_edit = serial
            try:
                _apply(subject, kind, rest)
            except InputError as error:
                session.refusal = str(error)


def _apply(subject: Subject, kind: str, rest: list[Any]) -> None:
    session = subject.session
    edits, undone = session.settings.edits, session.undone
    if kind == "undo":
        edits, undone = edits[:-1], edits[-1:] + undone
    elif kind == "redo":
        edits, undone = edits + undone[:1], undone[1:]
    elif kind == "reset":
        edits, undone = (), edits + undone
    else:
        edits, undone = (*edits, _edit(subject, kind, rest)), ()
    before = compute.edited(subject.origin, session.settings.edits)
    after = compute.edited(subject.origin, edits)  # one that cannot be made is refused here
    mine = letters_for(shades_from(session.settings.mine, before), after)
    session.change(edits=edits, mine=mine, cut=session.settings.cut)
    session.undone, session.nearest_cut = undone, True
    session.keep()


def _edit(subject: Subject, kind: str, rest: list[Any]) -> editing.Edit:
    """The browser knows ids only as text, and leaves it to us to name a new node."""
    net = compute.edited(subject.origin, subject.session.settings.edits)
    ids = {str(node): node for node in net.nodes}
    if kind == "add_node":
        return editing.edit_from([kind, editing.unused_id(net, subject.origin), *rest])
    edit = editing.edit_from([kind, *(ids.get(x, x) if isinstance(x, str) else x for x in rest)])
    if kind in ("remove_edge", "weigh") and net.directed and subject.settings.ignore_direction:
        raise InputError("To remove or weigh an arc, first stop ignoring direction.")
    return edit


def controls(subject: Subject) -> Json:
    """What the editor's toolbar needs to know."""
    session = subject.session
    return {
        "done": len(subject.settings.edits),
        "undone": len(session.undone),
        "refusal": session.refusal,
    }


def movers(subject: Subject, result: Result) -> Json | None:
    """Rings for the nodes whose communities the last edit changed."""
    if (
        not subject.settings.edits
        or subject.settings.thinning.is_on
        or catalogue.is_given(subject.settings.algorithm)
    ):
        return None
    earlier, entrant = subject.before_last_edit(), subject.settings.entrant()
    nodes = []
    if len(earlier.net) and entrant.parameters.get("start") in (None, *earlier.net.nodes):
        was = entrant.at_cut(earlier.run(entrant)).cover.moved(earlier.net.nodes, subject.net.index)
        covers = [was, result.cover]
        disputed = alignment.disputed(covers, alignment.identities(covers), [False, False])
        nodes = [v for v in disputed if subject.net.nodes[v] in earlier.net.index]
    return {"name": "Moved by the last edit", "nodes": nodes}
