"""IGLP in words: rings of influence, similarity, votes or arrows, and the growing tree."""

from typing import Any

import numpy as np

from commdet.algorithms.iglp.similarity import influence_of
from commdet.algorithms.questions import best_of
from commdet.algorithms.story import Story
from commdet.algorithms.working import FEW_BARS, bars, figure, tree
from commdet.core.arrays import Floats, Ints, owners, sums
from commdet.core.network import Network
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import neighbours

_LABELLING = {
    "iglp-we": ("give each node its own label", "repeat: each takes the label with most votes"),
    "iglp-dp": ("each points to its most similar neighbour", "each chain of arrows is one group"),
}


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log, and then the tree, into words."""
    story.pseudocode = (
        "spread each node's influence along paths",
        "neighbours are similar if theirs match",
        *_LABELLING[story.result.algorithm],
        "repeat: merge the two closest groups",
        "cut the tree at the best modularity",
    )
    _rings(story)
    _similarity(story, log[0][1])
    (_votes if story.result.algorithm == "iglp-we" else _arrows)(story, log[1:])
    _merges(story, log[0][1])


def _rings(story: Story) -> None:
    story.phase = "Influence"
    root = int(story.net.degree.argmax()) if story.chosen is None else story.chosen
    before = np.zeros(len(story.net))
    for depth in range(1, story.result.parameters["depth"] + 1):
        reach = influence_of(story.net, root, depth)
        ring = np.flatnonzero((reach > 0) & (before == 0)).tolist()
        worth = "counts in full" if depth == 1 else f"counts 1/{depth**2}"
        worth += ", times its weights" if story.net.weighted else ""
        values = story.node_bars((v, reach[v]) for v in np.flatnonzero(reach).tolist())
        story.say(
            0,
            f"Paths of {count(depth, 'step')} from {story.name(root)} reach "
            f"{count(len(ring), 'new node')}. Each such path {worth}.",
            root,
            marked=ring,
            glow=story.glow(reach / max(reach.max(), 1e-300)),
            panels=[bars(f"Influence of {story.name(root)} so far", values)],
        )
        before = reach


def _similarity(story: Story, similarity: Any) -> None:
    story.phase, net = "Similarity", story.net
    of_edge = _between(net, similarity, net.source, net.target)
    widths = story.widths(of_edge)
    if not len(of_edge):
        return story.say(1, "There are no edges, so no two nodes are similar.")
    ends = [int(side[of_edge.argmax()]) for side in (net.source, net.target)]
    return story.say(
        1,
        "Every node's influence is compared with its neighbours'. Wider edges are more similar; "
        "the "
        f"most alike are {story.names(ends)}, at {figure(of_edge.max())}.",
        marked=ends,
        widths=widths,
    )


def _votes(story: Story, log: list[tuple[Any, ...]]) -> None:
    story.phase, story.held = "Votes", [(v,) for v in range(len(story.net))]
    story.say(2, "Every node starts with a label of its own.", widths=0)
    changes = 0
    for _, turn, v, offered, votes, best in log:
        tally, name = dict(zip(offered.tolist(), votes, strict=True)), story.name(v)
        changed = (best,) != story.held[v]
        if tally and (changed or turn == 0):
            offers, asked = story.community_bars(tally, without=[v]), None
            if best in offers:
                asked = best_of(f"Whose label wins {name}'s vote?", offers.values(), offers[best])
            panel = bars(f"Votes at {name}", offers.values())
            text = f"No other label gets more of {name}'s votes than its own, so it keeps it."
            if changed:
                text = (
                    f"{story.group(best)} gets {figure(tally[best])} of the {figure(votes.sum())} "
                    f"votes at {name}, so {name} takes its label."
                )
            story.held[v] = (int(best),)
            around = neighbours(story.net.links, v).tolist()
            story.say(3, text, v, marked=around, widths=0, panels=[panel], question=asked)
        changes += changed
        if v == len(story.net) - 1:
            story.say(3, f"Round {turn + 1} is over: {count(changes, 'node')} changed label.")
            changes = 0


def _arrows(story: Story, log: list[tuple[Any, ...]]) -> None:
    story.phase, arrows = "Arrows", list[list[int]]()
    for kind, *event in log:
        if kind == "labels":
            story.held = [(int(label),) for label in event[0]]
            groups = count(len(set(story.held)), "group")
            story.say(
                3,
                f"A label passes along each chain of arrows, which makes {groups}.",
                arrows=arrows,
            )
        elif len(event[2]):
            v, closest, around = (
                int(event[0]),
                int(event[1]),
                neighbours(story.net.links, event[0]).tolist(),
            )
            name, pull = story.name(v), dict(zip(around, event[2], strict=True))
            arrows, offers = [*arrows, [v, closest]], story.node_bars(pull.items())
            prompt = f"Which neighbour is most like {name}?"
            story.say(
                2,
                f"Of {name}'s {count(len(around), 'neighbour')}, {story.name(closest)} is the "
                f"most similar, at {figure(pull[closest])}.",
                v,
                arrows=arrows,
                panels=[bars(f"Similarity to {name}", offers)],
                question=best_of(prompt, offers, offers[around.index(closest)]),
            )


def _merges(story: Story, similarity: Floats) -> None:
    story.phase, hierarchy = "Merges", story.result.hierarchy
    assert hierarchy is not None and hierarchy.tree.proximity is not None
    level, proximity = hierarchy.tree.leaves, hierarchy.tree.proximity
    key = [story.held[v][0] for v in np.unique(hierarchy.tree.leaf, return_index=True)[1]]
    states = {level: list(story.held)}
    for step, (a, b) in enumerate(hierarchy.tree.merges.tolist()):
        kept, gone = sorted((key[a], key[b]), key=lambda k: -len(story.members(k)))
        moved, level, name = story.members(gone), level - 1, story.group(gone)
        near = story.community_bars(_proximities(story, similarity, gone))
        asked = best_of(f"{name} is in the next merge. With whom?", near.values(), near[kept])
        text = (
            f"{story.group(kept)} and {name} are the closest pair, at proximity "
            f"{figure(proximity[step])}. Merging them leaves {story.at_level(level)}."
        )
        story.absorb(kept, gone)
        key.append(kept)
        states[level] = list(story.held)
        panels = [bars(f"Proximity to {name}", near.values(), most=FEW_BARS), tree(level, "leaves")]
        story.say(4, text, marked=moved, panels=panels, question=asked)
    story.finish_at_best_cut(5, states)


def _proximities(story: Story, similarity: Floats, key: int) -> dict[int, float]:
    """From one group to each that it touches, by the formula in merging.py."""
    net, n, group = story.net, len(story.net), np.array(story.held)[:, 0]
    tail, head = owners(net.arcs.start), net.arcs.neighbour
    crosses = group[tail] != group[head]
    a, b = group[tail[crosses]], group[head[crosses]]
    reach = np.bincount(np.unique(a * n + b) // n, minlength=n)
    flow = _between(net, similarity, tail, head)[crosses] / (np.bincount(group)[a] * reach[a])
    ours = (a == key) | (b == key)
    other = (a + b - key)[ours]
    total = sums(other, flow[ours], n)
    return {k: total[k] for k in np.unique(other).tolist()}


def _between(net: Network, similarity: Floats, tail: Ints, head: Ints) -> Floats:
    slots = owners(net.links.start) * len(net) + net.links.neighbour
    places: Ints = np.searchsorted(slots, tail * len(net) + head)
    return similarity[places]
