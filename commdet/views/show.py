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
from commdet.views import colours, compare, dendrogram, explore, overview, picture, scores
from commdet.views.layout import layout
from commdet.views.node_scores import SCORE_TITLES, score_of
from commdet.views.outcome import Known, Outcome
from commdet.views.picture import Json
from commdet.views.playback import playback
from commdet.views.stage import Stage
from commdet.views.view import View


def show(first: Any, *others: Any, score: str | None = None, ask: bool = False) -> View:
    """A live picture of a network, a result, its hierarchy or a replay, or of several results.

    `score` colours the nodes by one of the node scores. `ask` starts a replay with "Ask first" on.

    >>> import commdet
    >>> show(commdet.detect(commdet.load("karate"), "leiden"))
    <View of karate · Leiden · 4 communities · Modularity 0.420 · NMI with faction 0.687>
    """
    if score is not None and score not in SCORE_TITLES:
        raise unknown("score", score, SCORE_TITLES)
    if others:
        return View(_side_by_side([first, *others]))
    if isinstance(first, Steps):
        return View(_player(first, ask))
    if isinstance(first, Hierarchy):
        return View(_tree(first))
    if isinstance(first, Result):
        return View(picture_of(Outcome.of(first), explore.Look(colour=score or "community")))
    net = as_network(first)
    if score is not None:
        painted = score_of(net, score)
        return View(scores.view(_stage(net), painted) | {"title": _title(net, painted.title)})
    known = Known.of(net)
    groups = known.cover.sets(net.nodes) if known else [net.nodes]
    view = picture_of(Outcome.of(partition(net, groups)), explore.Look(colour="groups"))
    return View(view | {"title": _title(net, net.summary), "captions": []})


def picture_of(
    outcome: Outcome, look: explore.Look, place: Callable[[Network], Floats] = layout
) -> Json:
    """A result's picture or, past the drawing limits, its map."""
    result, net = outcome.result, outcome.result.network
    known = Known.of(net)
    if not picture.can_draw(net) and len(result.cover) > 1:
        ties = overview.community_map(net, result.cover)
        view = overview.map_view(outcome, ties, layout(ties))
    else:
        view = explore.view(
            _stage(net, place), outcome, known, look, cache(lambda x: score_of(net, x))
        )
    return view | {"title": _title(net, title_of(result.algorithm), _summary(result, known))}


def _stage(net: Network, place: Callable[[Network], Floats] = layout) -> Stage:
    if not len(net):
        raise InputError("The network has no nodes, so there is nothing to show.")
    part = None if picture.can_draw(net) else overview.excerpt(net, None, None)
    drawn, xy = (net, place(net)) if part is None else (part.net, layout(part.net))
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
    return _stage(result.network).view(
        "replay",
        title=_title(result.network, title_of(result.algorithm)),
        sizes=picture.sizes(result.network.degree),
        run=result.algorithm,
        story=playback(steps.story, colours.in_order(len(result.cover))),
        step=1,
        ask=ask,
    )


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
