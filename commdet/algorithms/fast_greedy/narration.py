"""Fast greedy in words: the best pairs, the merge, and the tree growing from its leaves."""

from typing import Any

from commdet.algorithms.fast_greedy.gains import Pair
from commdet.algorithms.questions import best_of
from commdet.algorithms.story import Story
from commdet.algorithms.working import Bar, bars, figure, tree
from commdet.core.ordering import TIE
from commdet.runtime.kernel_tools import beats, neighbours

PSEUDOCODE = (
    "every node starts alone",
    "repeat: merge the pair that gains most",
    "cut the tree at the best modularity",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words."""
    story.pseudocode, story.phase, level = PSEUDOCODE, "Gaining", len(story.net)
    story.held, key = [(v,) for v in range(level)], list(range(level))  # of each branch
    states = {level: list(story.held)}
    story.say(
        0,
        f"Every node starts alone: {story.at_level(level)}. A merge gains if the pair has more "
        "edges between them than chance would give.",
        panels=[tree(level, "leaves")],
    )
    for _, pair, rivals, pairs in log:
        rows = [_bar(story, key, x) for x in (pair, *rivals)]
        kept, gone = sorted((key[b] for b in pair.branches), key=lambda k: -len(story.members(k)))
        moved, level = story.members(gone), level - 1
        verb = "gains most" if pair.gain > -TIE else "loses least"
        if rivals and not beats(pair.gain, rivals[0].gain):
            verb += ", in a tie"
        if pair.gain <= -TIE:
            story.phase = "Losing"
        between = [
            [v, u]
            for v in moved
            for u in neighbours(story.net.links, v).tolist()
            if story.held[u] == (kept,)
        ]
        story.absorb(kept, gone)
        key.append(kept)
        states[level] = list(story.held)
        edges = "weight" if story.net.weighted else "edges"
        formula = f"{edges} between − one's degrees × other's / 2m"
        story.say(
            1,
            f"Merging {rows[0].label} {verb}: {rows[0].sum} = {figure(pair.gain)}. That leaves "
            f"{story.at_level(level)}.",
            marked=moved,
            stressed=between,
            panels=[bars("Gains", rows, among=pairs, formula=formula), tree(level, "leaves")],
            question=best_of("Which pair merges next?", rows, rows[0], any_tied=True),
        )
    story.finish_at_best_cut(2, states)


def _bar(story: Story, key: list[int], pair: Pair) -> Bar:
    label = " + ".join(story.group(key[branch]) for branch in pair.branches)
    chance = f"{' × '.join(map(figure, pair.degrees))} / {figure(2 * story.net.weight.sum())}"
    return Bar(label, pair.gain, sum=f"{figure(pair.edges)} − {chance}")
