"""Link communities in words: two edges compared, groups of edges joining, and their density."""

from typing import Any

import numpy as np

from commdet.algorithms.questions import option, question
from commdet.algorithms.story import GREY, Story
from commdet.algorithms.working import Json, decimals, figure, sets
from commdet.core.arrays import Ints
from commdet.core.cover import Cover
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "every edge starts alone",
    "from the most similar edges down:",
    "  compare the neighbourhoods of the far ends",
    "  join all the groups that are this similar",
    "keep the groups of highest partition density",
)
MOST_TO_COUNT = 16
"""No question asks for more nodes than this to be counted."""


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words: a step for each similarity, with one of its pairs as the example."""
    story.pseudocode, story.phase, net = PSEUDOCODE, "Joining", story.net
    best, best_level, pairs = np.arange(net.edge_count), 0, []
    curve = story.shared["curve"] = [0.0]
    _show(story, best)
    story.say(
        0,
        "Every edge starts alone, in grey. Two edges that meet are similar if their far ends know "
        "the same nodes. Partition density says how much like cliques the groups of edges are.",
    )
    for kind, *event in log:
        if kind == "join":
            pairs.append(event)
            continue
        similarity, density, group, is_best = event
        curve.append(round(density, 5))
        if is_best:
            best, best_level = group, len(curve) - 1
        _show(story, group)
        _join(story, pairs, similarity, len(curve) - 1)
        pairs = []

    _show(story, best)
    for v in np.flatnonzero(net.degree == 0).tolist():
        story.held[v] = (net.edge_count + v,)
    text = (
        f"Density was highest at {decimals(curve[best_level])}. A node is in all its edges' groups."
    )
    story.finish(4, text, panels=[_curve(story, best_level)])


def _show(story: Story, group: Ints) -> None:
    """Colour each group of two edges or more, and its nodes."""
    net, shared = story.net, np.bincount(group)[group] > 1
    story.edges = np.where(shared, group, GREY)
    ends = np.concatenate((net.source[shared], net.target[shared]))
    keys = np.unique(group[shared]).tolist()
    held = Cover.from_pairs(len(net), ends, np.tile(group[shared], 2)).by_node()
    story.held = [tuple(keys[c] for c in communities) for communities in held]


def _join(story: Story, pairs: list[list[int]], similarity: float, level: int) -> None:
    net, name = story.net, story.name
    one, other = ({int(net.source[e]), int(net.target[e])} for e in pairs[0])
    (k,), (i,), (j,) = one & other, one - other, other - one
    around = {v: {v, *neighbours(net.links, v).tolist()} for v in (i, j)}
    both, either = len(around[i] & around[j]), len(around[i] | around[j])
    edges, stressed = f"{story.edge(i, k)} and {story.edge(j, k)}", [[i, k], [j, k]]
    asked = None
    if either <= MOST_TO_COUNT:
        nearly = both + 1 if both < either and level % 2 else both - 1
        fractions = [(both, either), (nearly, either), (both, both + either)]
        options = [option(f"{a} / {b}", (a, b) == (both, either)) for a, b in fractions]
        asked = question(
            f"How similar are {edges}? Divide the nodes under “Both” by all that are listed.",
            options[level % 3 :] + options[: level % 3],
            stressed=stressed,
        )
    more = (
        f", as {'does' if len(pairs) == 2 else 'do'} {count(len(pairs) - 1, 'more pair')}"
        if pairs[1:]
        else ""
    )
    story.say(
        3,
        f"{name(i)} and {name(j)} share {both} of their {either} nodes, so {edges} have similarity "
        f"{figure(similarity)}. Their groups join{more}. "
        f"Density is now {decimals(story.shared['curve'][level])}.",
        marked=[i, j],
        stressed=stressed,
        panels=[
            sets("Each far end and its neighbours", {name(v): around[v] for v in around}),
            _curve(story, level, level),
        ],
        question=asked,
    )


def _curve(story: Story, level: int, last: int | None = None) -> Json:
    title = f"Partition density: {decimals(story.shared['curve'][level])}"
    return {"kind": "curve", "title": title, "at": level, "last": last}
