"""The view that each page shows of a subject. No Streamlit here, so a lesson can have them too."""

from collections.abc import Sequence
from dataclasses import replace

from commdet.algorithms import ALGORITHMS
from commdet.algorithms.replay import NARRATORS, replayed_with
from commdet.app.session import edits
from commdet.app.session.subject import Subject
from commdet.core.cover import Cover
from commdet.core.errors import InputError
from commdet.experiments.runs import KNOWN, Entrant
from commdet.views import (
    caption,
    compare,
    dendrogram,
    explore,
    naming,
    overview,
    painting,
    picture,
    playback,
    scores,
)
from commdet.views.outcome import Outcome
from commdet.views.picture import Json
from commdet.workspace import catalogue
from commdet.workspace.jobs import compute
from commdet.workspace.jobs.waiting import Held

HIERARCHICAL = tuple(name for name, a in ALGORITHMS.items() if a.output == "hierarchy")
TELLING = (Entrant(KNOWN), Entrant("leiden"), Entrant("lincom-ins"))
"""On karate: the real split, a better-scoring one that is finer, and one that misses by a node."""
EMPTY = "The canvas is empty. Click to add nodes, then choose + Edge to join them."


def communities(subject: Subject) -> Json:
    """Explore's picture. A large network is a map, until a community or a node is chosen."""
    settings, outcome = subject.settings, subject.outcome
    opened = _opened(subject, outcome) if subject.is_large else None
    if subject.is_large and opened is None and subject.selected is None and len(outcome.shades):
        ties = compute.community_map(outcome.result)
        view = overview.map_view(outcome, ties, compute.positions(ties, None))
        naming.apply(view["paint"], subject.net, outcome.result.cover, settings.names)
    else:
        view = _picture(subject, opened)
    quality = compute.headline(subject.net, outcome.result.cover, subject.known_cover)[0]
    method = caption.method(outcome.result, quality, settings.look)
    if filters := list(settings.thinning.phrases()):
        view["captions"].insert(0, f"Filtered: {', '.join(filters)}.")
        method = f"{view['captions'][0]} {method}"
    return view | {"figure": {"title": settings.title, "caption": method}}


def _picture(subject: Subject, opened: int | None) -> Json:
    settings, outcome, places = subject.settings, subject.outcome, None
    if settings.layout in ("community", "file") and not subject.is_large and len(subject.net):
        usual = tuple(zip(subject.graph["x"], subject.graph["y"], strict=True))
        places = compute.other_places(outcome.result, usual, settings.layout)
    stage = subject.stage(outcome.result, opened)
    view = explore.view(stage, outcome, subject.known, settings.look, subject.score, places)
    if opened is not None:
        view["captions"].insert(0, f"Inside community #{opened + 1}.")
    if not len(subject.net):
        return view | {"captions": [EMPTY]}
    if not subject.is_large:
        view["rings"] = view["rings"] or edits.movers(subject, outcome.result)
    if not subject.is_large and subject.net.weight.any():
        best = compute.best_known(subject.net) if settings.paint else None
        mine = painting.shades_from(settings.mine, subject.whole)
        view["easel"] = painting.easel(outcome, mine, subject.known, best, settings.paint)
    return view


def _opened(subject: Subject, outcome: Outcome) -> int | None:
    """The community that is open, by its place in the result. A search or a link can open one."""
    cover, settings = outcome.result.cover, subject.settings
    if settings.open is not None and settings.open <= len(cover):
        return settings.open - 1
    held = cover.community[cover.member == subject.selected]
    return int(held[0]) if len(held) else None


def score(subject: Subject) -> Json:
    """The chosen score, painted on the network."""
    settings = subject.settings
    return scores.view(subject.stage(), subject.score(settings.score), settings.rule)


def hierarchy(subject: Subject) -> Json:
    """The dendrogram beside the network."""
    return dendrogram.view(subject.stage(), subject.outcome, subject.known)


def narrated() -> list[str]:
    """The algorithms that have a replay."""
    offered = catalogue.algorithms().items()
    return [name for name, x in offered if name in NARRATORS or catalogue.has_steps(x)]


def as_replayed(subject: Subject) -> Subject:
    """The subject with the parameters that its replay follows. Other pages keep the shared ones."""
    settings = subject.settings
    if settings.algorithm not in NARRATORS:
        return subject
    followed = replayed_with(settings.algorithm, settings.parameters)
    return replace(subject, settings=replace(settings, parameters=followed))


def replay(subject: Subject) -> Json:
    """The network, the sentence, the pseudocode, the working, and the controls."""
    subject = as_replayed(subject)
    settings, entrant = subject.settings, catalogue.runnable(subject.settings.entrant())
    node = settings.node if settings.algorithm.startswith("iglp") else None
    run = (
        entrant.algorithm,
        entrant.seed,
        tuple(entrant.parameters.items()),
        node,
        tuple(subject.uncut_shades),
    )
    story = compute.playback(subject.net, *run)
    return playback.view(
        subject.stage(), subject.net, story, str(hash(run)), settings.step, settings.ask
    )


def panels(subject: Subject) -> tuple[Entrant, ...]:
    """Those that were chosen for Compare, filled up to two."""
    chosen = subject.settings.panels or TELLING
    chosen = (*chosen, *TELLING[1:])[: max(2, len(chosen))]
    if subject.known is None:
        return tuple(Entrant("iglp-dp") if x.algorithm == KNOWN else x for x in chosen)
    return chosen


def side_by_side(subject: Subject, entrants: Sequence[Entrant] = ()) -> Json:
    """Compare's panels. One that fails says why."""
    shown = [_panel(subject, entrant) for entrant in entrants or panels(subject)]
    return compare.view(
        subject.stage(), subject.net, shown, subject.settings.differences, subject.settings.names
    )


def _panel(subject: Subject, entrant: Entrant) -> compare.Panel:
    net, known = subject.net, subject.known
    if entrant.algorithm == KNOWN and known is not None:
        summary = compare.summary(known.cover, compute.headline(net, known.cover, None), None)
        title = f"Known groups: {known.attribute}"
        return compare.Panel(title, known.cover, known.names, summary, partial=True)
    title = replace(entrant, algorithm=catalogue.declared(entrant.algorithm)).title
    try:
        result = subject.run(entrant)
        if entrant.cut is not None and result.hierarchy is not None:
            result = compute.cut(result, result.hierarchy.nearest(entrant.cut))
    except Held:
        raise
    except InputError as error:
        return compare.Panel(title, Cover.from_lists(len(net), []), [], str(error), True)
    summary = compare.summary(
        result.cover, compute.headline(net, result.cover, subject.known_cover), known
    )
    return compare.Panel(title, result.cover, picture.community_titles(result), summary)


def to_take_away(subject: Subject) -> Json | None:
    """The picture that is on the page, for a host that has no Python behind it."""
    if (view := subject.session.view) is None:
        return None
    title = subject.settings.title or subject.heading
    figure = view.get("figure", {}) | {"title": subject.settings.title}
    return view | {"title": title, "figure": figure, "editor": None, "opens": False, "live": False}
