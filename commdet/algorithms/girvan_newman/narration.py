"""Girvan–Newman in words: the count, the removal, and the tree growing from its root."""

from typing import Any

import numpy as np

from commdet.algorithms.questions import best_of
from commdet.algorithms.story import REMOVED, TINTED, Story
from commdet.algorithms.working import FEW_BARS, Bar, Json, bars, figure, tree
from commdet.core.arrays import Floats
from commdet.core.ordering import best_first
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import beats

PSEUDOCODE = (
    "count the shortest paths along each edge",
    "remove the edge with the most",
    "repeat until no edge is left",
    "cut the tree at the best modularity",
)
MOST_TAGS = 3


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words: for each edge a count, and then its removal."""
    story.pseudocode, story.phase, hierarchy = PSEUDOCODE, "First split", story.result.hierarchy
    assert hierarchy is not None
    level = roots = hierarchy.tree.roots
    story.held = [
        (c,) for c in np.unique(hierarchy.tree.labels(level), return_inverse=True)[1].tolist()
    ]
    story.edges[story.net.weight == 0] = REMOVED
    states, before = {level: list(story.held)}, None
    for removals, (_, edge, score, sides) in enumerate(log, start=1):
        story.phase = "First split" if level == roots else "More splits"
        leading = [edge, *(e for e in best_first(score)[:FEW_BARS].tolist() if e != edge)]
        leading = [e for e in leading[:FEW_BARS] if score[e] >= 0]
        rows = [Bar(_name(story, e), score[e]) for e in leading]
        title = "Betweenness ÷ weight" if story.net.weighted else "Betweenness"
        panel = bars(title, rows, among=int((score >= 0).sum()))
        shows: Json = {"widths": story.widths(np.maximum(score, 0))}
        tags = [
            [*_ends(story, e), bar["text"]] for e, bar in zip(leading, panel["bars"], strict=True)
        ]
        text = _counted(story, score, before)
        story.say(0, text, tags=tags[:MOST_TAGS], panels=[panel, tree(level, "root")], **shows)

        tied = len(rows) > 1 and not beats(rows[0].value, rows[1].value)
        text = (
            f"Removal {removals}: {rows[0].label} {'ties for' if tied else 'has'} the highest "
            f"{title.lower()}, {figure(rows[0].value, digits=4)}. "
        )
        if sides is None:
            text += "Its ends are still connected another way."
        else:
            smaller = min(sides, key=len)
            for v in smaller:
                story.held[v] = (level,)
            level += 1
            states[level] = list(story.held)
            text += (
                f"Without it {story.braced(sorted(smaller))} splits off, which makes "
                f"{story.at_level(level)}."
            )
        story.edges[edge], before = REMOVED, score
        story.say(
            1,
            text,
            marked=_ends(story, edge),
            severed=[_ends(story, edge)],
            panels=[panel, tree(level, "root")],
            question=best_of("Which edge is removed next?", rows, rows[0], any_tied=True),
            **shows,
        )
    story.edges[:] = TINTED
    story.finish_at_best_cut(3, states)


def _counted(story: Story, score: Floats, before: Floats | None) -> str:
    if before is None:
        weighed = ", here divided by its weight" if story.net.weighted else ""
        return (
            "An edge's betweenness is how many pairs of nodes have their shortest path along it"
            f"{weighed}. A pair with several such paths is shared out. Wider edges carry more."
        )
    rise = np.where(score >= 0, score - before, 0)
    e = int(rise.argmax())
    text = f"The paths are counted again on the {count(int((score >= 0).sum()), 'edge')} left."
    if not beats(score[e], before[e]) or score[e] < 0:
        return f"{text} No edge carries more than it did."
    return (
        f"{text} {_name(story, e)} gains most from the detours, going from "
        f"{figure(before[e], score[e])} to {figure(score[e], before[e])}."
    )


def _ends(story: Story, e: int) -> list[int]:
    return [int(story.net.source[e]), int(story.net.target[e])]


def _name(story: Story, e: int) -> str:
    return story.edge(*_ends(story, e))
