"""`commdet.show`: the app's views, from Python."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from commdet.algorithms import title_of
from commdet.algorithms.detection import partition
from commdet.algorithms.steps import Steps
from commdet.core.arrays import Floats
from commdet.core.errors import InputError, unknown
from commdet.core.hierarchy import Hierarchy
from commdet.core.network import Network, as_network
from commdet.core.result import Result
from commdet.metrics import report
from commdet.views import (
    caption,
    colours,
    compare,
    dendrogram,
    explore,
    overview,
    painting,
    picture,
    playback,
    scores,
)
from commdet.views.layout import layout as usual_layout
from commdet.views.node_scores import SCORE_TITLES, score_of
from commdet.views.outcome import Known, Outcome
from commdet.views.picture import Json
from commdet.views.stage import Stage
from commdet.views.view import View


def show(
    first: Any,
    *others: Any,
    score: str | None = None,
    paint: bool = False,
    ask: bool = False,
    layout: str = "usual",
    outlines: bool = False,
    labels: str = "auto",
    title: str = "",
) -> View:
    """A live picture of a network, a result, its hierarchy or a replay, or of several results.

    `score` colours the nodes by a node score, and `paint` lets you colour them yourself. `ask`
    starts a replay with "Ask first" on. `layout`, `outlines` and `labels` are for one result.

    >>> import commdet
    >>> show(commdet.detect(commdet.load("karate"), "leiden"))
    <View of karate · Leiden · 4 communities · Modularity 0.420 · NMI with faction 0.687>
    """
    for kind, given, allowed in (
        ("score", "lsi" if score is None else score, SCORE_TITLES),
        ("layout", layout, explore.LAYOUTS),
        ("choice of labels", labels, explore.NAMINGS),
    ):
        if not isinstance(given, str) or given not in allowed:
            raise unknown(kind, given, allowed)
    look = explore.Look(score or "community", layout=layout, outlines=bool(outlines), naming=labels)
    if others:
        view = _side_by_side([first, *others])
    elif isinstance(first, Steps):
        view = _player(first, ask)
    elif isinstance(first, Hierarchy):
        view = _tree(first)
    elif isinstance(first, Result):
        view = _to_paint(first) if paint else picture_of(Outcome.of(first), look)
    else:
        net = as_network(first)
        view = _to_paint(partition(net, [])) if paint else _bare(net, look)
    if title:
        view |= {"title": str(title), "figure": view.get("figure", {}) | {"title": str(title)}}
    return View(view)


def picture_of(
    outcome: Outcome, look: explore.Look, place: Callable[[Network], Floats] = usual_layout
) -> Json:
    """A result's picture or, past the drawing limits, its map."""
    result, net = outcome.result, outcome.result.network
    known = Known.of(net)
    if not picture.can_draw(net) and len(result.cover) > 1:
        ties = overview.community_map(net, result.cover)
        view = overview.map_view(outcome, ties, usual_layout(ties))
    else:
        stage, score = _stage(net, place), cache(lambda x: score_of(net, x, cover=result.cover))
        view = explore.view(stage, outcome, known, look, score, _places(stage, result, look.layout))
    quality = report.headline(net, result.cover, None)[0]
    title = _title(net, title_of(result.algorithm), _summary(result, known))
    return view | {"title": title, "figure": {"caption": caption.method(result, quality, look)}}


def _places(stage: Stage, result: Result, layout: str) -> Floats | None:
    if stage.part is not None or layout not in ("community", "file"):
        return None
    places = explore.places(result.network, result.cover, stage.positions, layout)
    if places is None:
        raise InputError(
            "This network has no positions of its own, such as the attributes x and y."
        )
    return places


def _bare(net: Network, look: explore.Look) -> Json:
    """A network with no result: in a score's colours, or else in those of its known groups."""
    if look.colour in SCORE_TITLES:
        score = score_of(net, look.colour)
        return scores.view(_stage(net), score) | {"title": _title(net, score.title)}
    known = Known.of(net)
    groups = partition(net, known.cover.sets(net.nodes) if known else [net.nodes])
    view = picture_of(Outcome.of(groups), look._replace(colour="groups"))
    return view | {"title": _title(net, net.summary), "figure": {}}


def _to_paint(result: Result) -> Json:
    net, outcome = result.network, Outcome.of(result)
    if not picture.can_draw(net) or not net.weight.any():
        raise InputError(
            f"Painting needs some edges, and at most {picture.MOST_NODES:,} nodes and "
            f"{picture.MOST_EDGES:,} edges. This network has {net.summary}."
        )
    easel = painting.easel(outcome, {}, Known.of(net), painting.best_of_all(net), is_open=True)
    if easel["result"].count(-1) < len(net):
        easel["shades"] = easel["result"]
    return picture_of(outcome, explore.Look()) | {
        "easel": easel,
        "title": _title(net, "Your turn"),
        "figure": {},
    }


def _stage(net: Network, place: Callable[[Network], Floats] = usual_layout) -> Stage:
    if not len(net):
        raise InputError("The network has no nodes, so there is nothing to show.")
    part = None if picture.can_draw(net) else overview.excerpt(net, None, None)
    drawn, xy = (net, place(net)) if part is None else (part.net, usual_layout(part.net))
    return Stage(picture.graph(drawn, xy, xy, ""), net.name or "network", None, part)


def _title(net: Network, *parts: str) -> str:
    return " · ".join(filter(None, (net.name, *parts)))


def _summary(result: Result, known: Known | None) -> str:
    readings = report.headline(result.network, result.cover, known.cover if known else None)
    return compare.summary(result.cover, readings, known)


def _tree(hierarchy: Hierarchy) -> Json:
    result = hierarchy.cut(hierarchy.best_level)
    net = result.network
    view = dendrogram.view(_stage(net), Outcome.of(result), Known.of(net))
    return view | {"title": _title(net, title_of(result.algorithm))}


def _player(steps: Steps, ask: bool) -> Json:
    result = steps.story.result
    net, story = result.network, playback.playback(steps.story, colours.in_order(len(result.cover)))
    view = playback.view(_stage(net), net, story, result.algorithm, 1, ask)
    return view | {"title": _title(net, title_of(result.algorithm))}


def _side_by_side(given: Sequence[Any]) -> Json:
    nets = [x.network for x in given if isinstance(x, Result)]
    if not nets or len(given) > len(compare.LETTERS):
        raise InputError(
            f"Side by side takes two to {len(compare.LETTERS)} results or sets of communities, at "
            "least one of them a Result. commdet.partition(network, communities) makes one."
        )
    net, panels = nets[0], []
    if any(other.nodes != net.nodes for other in nets):
        raise InputError("Results can be side by side only if their networks have the same nodes.")
    known = Known.of(net)
    for x in given:
        result = x if isinstance(x, Result) else partition(net, x, "Given groups")
        if known and not isinstance(x, Result) and result.cover.lists() == known.cover.lists():
            title = f"Known groups: {known.attribute}"
            panels.append(
                compare.Panel(title, known.cover, known.names, _summary(result, None), True)
            )
        else:
            names, summary = picture.community_titles(result), _summary(result, known)
            panels.append(compare.Panel(title_of(result.algorithm), result.cover, names, summary))
    return compare.view(_stage(net), net, panels) | {"title": net.name}
