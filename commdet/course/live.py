"""What an address of the app shows, as data that a lesson can draw with no Python behind it.

A scene has `views` for views/browser/, a `line` of words above them, and `problems`. It may also
have a `histogram` or a `verdict`. browser/figure.js draws it.
"""

import hashlib
from collections.abc import Callable, Container, Hashable
from dataclasses import replace
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit

from commdet.algorithms import algorithm_called
from commdet.algorithms.detection import expected_seconds
from commdet.algorithms.replay import too_large
from commdet.app.screens.verdict import QUESTIONS
from commdet.app.session import pictures
from commdet.app.session.settings import CANVAS
from commdet.app.session.subject import Subject
from commdet.app.session.tab import Session
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.course import runs
from commdet.course.questions import Painting
from commdet.experiments import findings, stability
from commdet.experiments.runs import Entrant
from commdet.views import compare, scores, shuffles
from commdet.views.explore import FIRMNESS, firmness_score
from commdet.views.node_scores import SCORE_TITLES
from commdet.views.picture import Json
from commdet.workspace import catalogue, uploads
from commdet.workspace.jobs import compute, waiting
from commdet.workspace.jobs.cache import remembered


class Figure(NamedTuple):
    """One place on a page, with a tab for each address. It may be a question's, to be painted."""

    addresses: tuple[str, ...]
    task: Painting | None = None

    @property
    def id(self) -> str:
        """What the page knows it by."""
        return hashlib.sha256(repr(self).encode(errors="replace")).hexdigest()[:12]


def _query(address: str) -> dict[str, str]:
    return dict(parse_qsl(urlsplit(address).query, keep_blank_values=True))


def kind_of(address: str) -> str | None:
    """Which scene an address has. None if only the app can show it."""
    if not address.startswith("/") or address.startswith("//"):
        return None
    page, query = urlsplit(address).path.strip("/"), _query(address)
    is_in_a_browser = query.get("network") == uploads.UPLOAD and "own" in query
    if is_in_a_browser or (query.get("network") == CANVAS and "edits" not in query):
        return None
    if page == "compare":
        view = query.get("view", "panels")
        return view if view in ("panels", "stability", "chance", "blocks", "consensus") else None
    if not page:
        return "verdict" if query.get("trust") == "true" else "explore"
    return page if page in ("scores", "hierarchy", "replay") else None


def scenes(figure: Figure) -> list[Json]:
    """A scene for each tab. A community keeps its colour from one to the next."""
    start = uploads.start()
    session, made = Session(served=start.upload), []
    for address in figure.addresses:
        query, shown = _query(address), session.shown
        query.pop("own", None)  # an edited network's edits are in the link too
        session.follow(query if "network" in query else {**start.link, **query})
        session.shown = shown
        try:
            subject = Subject.of(session, session.settings)
            if not len(subject.net):
                raise InputError("This link's network has no nodes.")
            if figure.task is None:
                scene = _SCENES[kind_of(address) or ""](subject)
            else:
                scene = _to_paint(subject, figure.task)
        except InputError as error:
            way_out = " Open it in the app to run it." if isinstance(error, waiting.Held) else ""
            scene = _scene("")
            session.problems.append(f"{error}{way_out}")
        made.append(scene | {"problems": session.problems})
    return made


def _scene(line: str, *views: Json, **more: Any) -> Json:
    return {"line": line, "views": views} | more


def _with(subject: Subject, **changes: Any) -> Subject:
    return replace(subject, settings=replace(subject.settings, **changes))


def _explore(subject: Subject) -> Json:
    view, settings = pictures.communities(subject), subject.settings
    # A node's card leaves out the scores that the lesson may not have explained.
    unused = [x for name, x in SCORE_TITLES.items() if name not in (settings.colour, settings.size)]
    view["facts"] = [fact for fact in view.get("facts", ()) if fact["name"] not in unused]
    if settings.paint:
        return _scene("", view)
    if settings.colour not in ("community", FIRMNESS):
        return _scene("", view | {"easel": None})
    cover = subject.outcome.result.cover
    readings = compute.headline(subject.net, cover, subject.known_cover)
    title = catalogue.declared(settings.algorithm).short_title
    line = f"{title}: {compare.summary(cover, readings, subject.known)}"
    return _scene(line, view | {"easel": None})


def _to_paint(subject: Subject, task: Painting) -> Json:
    """The picture without the answers that it would give away, and one answer for the asking."""
    view = pictures.communities(_with(subject, paint=True))
    if not (easel := view.get("easel")):
        raise InputError(
            "This network cannot be painted: it has no edges, or is too large to draw."
        )
    answer = easel["known" if task.measure == "NMI" else "best"]
    if answer is None:
        raise InputError(
            f"This network has no separate groups to measure {task.measure} by. Choose another "
            "network or goal."
        )
    if task.measure == "modularity" and round(answer["modularity"], 3) < task.goal:
        raise InputError(
            f"No algorithm here reaches modularity {task.goal:g} on this network. Ask for "
            f"{answer['modularity']:.3f} or less."
        )
    shades = [x % len(easel["palette"]) if x >= 0 else 0 for x in answer["labels"]]
    return _scene("", view | {"easel": easel | {"best": None, "result": []}}, answer=shades)


def _scores(subject: Subject) -> Json:
    score = subject.score(subject.settings.score)
    key = subject.net.fingerprint if subject.is_large else subject.stage().key
    ranking = scores.ranking(score, subject.selected, key)
    ranking["columns"] = ranking["columns"][:4]  # more would leave no room for the names
    return _scene("", pictures.score(subject), ranking)


def _single_run(subject: Subject, among: Container[str], lack: str) -> Subject:
    if subject.settings.algorithm not in among:
        title = catalogue.declared(subject.settings.algorithm).title
        raise InputError(f"{title} {lack}. Give the link another algorithm.")
    return _with(subject, consensus=False)


def _hierarchy(subject: Subject) -> Json:
    subject = _single_run(subject, pictures.HIERARCHICAL, "has no hierarchy")
    view = pictures.hierarchy(subject)
    # Warnings are about one cut, and nothing would take them away when it moves.
    captions = [x for x in view["captions"] if x not in view["warnings"]]
    return _scene("", view | {"captions": captions})


def _replay(subject: Subject) -> Json:
    subject = _single_run(subject, pictures.narrated(), "has no replay")
    if reason := too_large(subject.net, subject.settings.algorithm):
        raise InputError(reason)
    return _scene("", pictures.replay(subject))


def _panels(subject: Subject) -> Json:
    return _scene("", pictures.side_by_side(subject))


def _to_rerun(subject: Subject) -> tuple[Subject, Entrant]:
    subject = _single_run(subject, catalogue.algorithms(), "cannot be run again")
    return subject, catalogue.runnable(subject.settings.entrant())


@remembered
def _worked(
    job: Callable[..., Any], times: int, net: Network, entrant: Entrant, *more: Hashable
) -> Any:
    """The outcome of a job that runs the entrant about so many times."""
    each = expected_seconds(net, algorithm_called(entrant.algorithm), entrant.parameters)
    return waiting.work("Checking the result", 1 + times * each, job, net, entrant, *more)


def _stability(subject: Subject) -> Json:
    subject, entrant = _to_rerun(subject)
    net, varies = subject.net, stability.what_varies(entrant.algorithm)
    times = min(subject.settings.repeats, len(net) if varies == "start nodes" else 1000)
    covers = _worked(runs.repeats, times, net, entrant, times)
    kinds = len({str(cover.lists()) for cover in covers})
    distinct = "the same result" if kinds == 1 else f"{kinds} different results"
    view = scores.view(subject.stage(), firmness_score(net, stability.firmness(net, covers)))
    line = f"{entrant.title} gave {distinct} from {times} {varies}. The colours show firmness."
    return _scene(line, view)


def _chance(subject: Subject) -> Json:
    subject, entrant = _to_rerun(subject)
    test, views = _worked(runs.against_chance, runs.SHUFFLES, subject.net, entrant), list[Json]()
    if not subject.is_large:
        other = _worked(shuffles.drawn_shuffle, 1, subject.net, entrant)
        views += shuffles.views(subject.stage(), subject.outcome.result, other)
    return _scene(test.sentence, *views, histogram=test._asdict())


def _blocks(subject: Subject) -> Json:
    subject, _ = _to_rerun(subject)
    ours = subject.settings.entrant()
    is_own = ours.algorithm == "block-model"
    pair = (Entrant("leiden"), ours) if is_own else (ours, Entrant("block-model"))
    cover, model = subject.outcome.result.cover, subject.run(pair[1]).cover
    line = findings.of_block_model(subject.net, cover, model, is_own).sentence
    return _scene(line, pictures.side_by_side(subject, pair))


def _consensus(subject: Subject) -> Json:
    return _explore(_with(_to_rerun(subject)[0], consensus=True, cut=None, paint=False))


def _verdict(subject: Subject) -> Json:
    subject, entrant = _to_rerun(subject)
    names = tuple(f"“{name}”" for name in subject.outcome.titles())
    found = _worked(runs.judged, runs.SHUFFLES, subject.net, entrant, names)
    rows = [(x.flag, QUESTIONS[x.kind][0], x.sentence) for x in found.findings]
    verdict = {"flag": found.flag, "overall": found.overall, "findings": rows}
    return _scene("", verdict=verdict)


_SCENES = {
    "explore": _explore,
    "verdict": _verdict,
    "scores": _scores,
    "hierarchy": _hierarchy,
    "replay": _replay,
    "panels": _panels,
    "stability": _stability,
    "chance": _chance,
    "blocks": _blocks,
    "consensus": _consensus,
}
