"""Acting on what a user did in a view. No Streamlit here."""

from collections.abc import Hashable
from typing import Any

from commdet.app.session import edits
from commdet.app.session.subject import Subject
from commdet.core.parameters import node_called
from commdet.views import naming
from commdet.views.colours import SHADES
from commdet.views.painting import letters_for, shades_from
from commdet.views.picture import Json
from commdet.workspace import catalogue


def hear(subject: Subject, view: Json, message: Json) -> None:
    """A message repeats whatever the browser has not yet seen confirmed."""
    session, place = subject.session, view.get("graph", {}).get("place")
    if message.get("key") == view["key"]:
        session.change(**_choices(subject, view, message), **_painting(subject, message))
        if isinstance(dragged := message.get("dragged"), list):
            moved = {str(node): (float(x), float(y)) for node, (x, y) in dragged}
            session.dragged[place] = {**session.dragged.get(place, {}), **moved}
        for kind, act in (("rename", _rename), ("remedy", _remedy)):
            if kind in message and message[kind]["serial"] > session.last_request:
                session.last_request = message[kind]["serial"]
                act(subject, message[kind])
    if message.get("edits") and message.get("place") == place:
        edits.hear(subject, message["edits"])


def _choices(subject: Subject, view: Json, message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "selected" in message:
        v, ids = message["selected"], view["graph"]["ids"] if "graph" in view else subject.net.nodes
        changes["node"] = node_called(subject.net, str(ids[v])) if v in range(len(ids)) else None
    if isinstance(message.get("open"), int):
        changes |= {"open": message["open"], "node": None}
    if isinstance(message.get("cut"), int):
        changes |= {"algorithm": subject.settings.algorithm, "cut": message["cut"]}
    if "step" in message and message.get("stepOf") == view.get("run"):
        changes["step"] = max(1, int(message["step"]))
    return changes | ({"ask": bool(message["ask"])} if "ask" in message else {})


def _painting(subject: Subject, message: Json) -> dict[str, Any]:
    changes: dict[str, Any] = {"paint": bool(message["painting"])} if "painting" in message else {}
    if isinstance(strokes := message.get("mine"), list):
        shades: dict[Hashable, int | None] = {**shades_from(subject.settings.mine, subject.whole)}
        for node, shade in zip(subject.net.nodes, strokes, strict=False):
            shades[node] = shade if shade in range(SHADES) else None
        changes |= {"mine": letters_for(shades, subject.whole), "algorithm": catalogue.MINE}
    return changes


def _rename(subject: Subject, request: Json) -> None:
    session, cover = subject.session, subject.outcome.result.cover
    if (c := request["community"]) in range(len(cover)):
        given = request.get("text"), request.get("colour")
        session.change(names=naming.renamed(subject.net, cover, session.settings.names, c, *given))
        session.keep()


def _remedy(subject: Subject, request: Json) -> None:
    session = subject.session
    for doubt in subject.outcome.result.doubts:
        for remedy in (x for x in doubt.remedies if x.title == request["text"]):
            parameters = {**session.settings.parameters, **remedy.parameters}
            session.change(algorithm=remedy.algorithm, parameters=parameters)
