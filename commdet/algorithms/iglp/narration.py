"""IGLP in words: rings of influence, similarity, votes or arrows, and the growing tree."""

from typing import Any

import numpy as np

from commdet.algorithms.iglp.similarity import influence_of
from commdet.algorithms.story import Story, bars, figure
from commdet.core.arrays import owners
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
    _merges(story)


def _rings(story: Story) -> None:
    story.phase = "Influence"
    root = int(story.net.degree.argmax()) if story.chosen is None else story.chosen
    before, story.shared["glows"] = np.zeros(len(story.net)), []
    for depth in range(1, story.result.parameters["depth"] + 1):
        reach = influence_of(story.net, root, depth)
        ring = np.flatnonzero((reach > 0) & (before == 0)).tolist()
        story.shared["glows"].append((reach / max(reach.max(), 1e-300)).round(3).tolist())
        worth = "counts in full" if depth == 1 else f"counts 1/{depth**2}"
        worth += ", times its weights" * story.net.weighted
        values = [(story.name(v), reach[v], None) for v in np.flatnonzero(reach).tolist()]
        story.say(
            0,
            f"Paths of {count(depth, 'step')} from {story.name(root)} reach "
            f"{count(len(ring), 'new node')}. Each such path {worth}.",
            root,
            marked=ring,
            glow=depth - 1,
            panels=[bars(f"Influence of {story.name(root)} so far", values)],
        )
        before = reach


def _similarity(story: Story, similarity: Any) -> None:
    story.phase, net = "Similarity", story.net
    slots = owners(net.links.start) * len(net) + net.links.neighbour
    of_edge = similarity[np.searchsorted(slots, net.source * len(net) + net.target)]
    story.shared["widths"] = (of_edge / max(of_edge.max(initial=0), 1e-300)).round(2).tolist()
    if not len(of_edge):
        return story.say(1, "There are no edges, so no two nodes are similar.")
    ends = [int(side[of_edge.argmax()]) for side in (net.source, net.target)]
    return story.say(
        1,
        "Every node's influence is compared with its neighbours'. Wider edges are more similar; "
        "the "
        f"most alike are {story.names(ends)}, at {figure(of_edge.max())}.",
        marked=ends,
        widths=True,
    )


def _votes(story: Story, log: list[tuple[Any, ...]]) -> None:
    story.phase, story.held = "Votes", [(v,) for v in range(len(story.net))]
    story.say(2, "Every node starts with a label of its own.", widths=True)
    changes = 0
    for _, turn, v, offered, votes, best in log:
        tally, name = dict(zip(offered.tolist(), votes, strict=True)), story.name(v)
        changed = (best,) != story.held[v]
        if tally and (changed or turn == 0):
            ranked = sorted(tally, key=lambda k: -tally[k])
            right = [best] if best in tally else []
            asked = story.which_community(
                f"Whose label wins {name}'s vote?", v, ranked, right, "" if right else "Its own"
            )
            panel = bars(f"Votes at {name}", [(story.group(k, v), x, k) for k, x in tally.items()])
            text = f"No other label gets more of {name}'s votes than its own, so it keeps it."
            if changed:
                text = (
                    f"{story.group(best)} gets {figure(tally[best])} of the {figure(votes.sum())} "
                    f"votes at {name}, so {name} takes its label."
                )
            story.held[v] = (int(best),)
            around = neighbours(story.net.links, v).tolist()
            story.say(3, text, v, marked=around, widths=True, panels=[panel], question=asked)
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
            arrows = [*arrows, [v, closest]]
            story.say(
                2,
                f"Of {name}'s {count(len(around), 'neighbour')}, {story.name(closest)} is the "
                f"most similar, at {figure(pull[closest])}.",
                v,
                arrows=arrows,
                panels=[
                    bars(
                        f"Similarity to {name}", [(story.name(u), x, None) for u, x in pull.items()]
                    )
                ],
                question=story.which_node(
                    f"Which neighbour is most like {name}?", around, [closest]
                ),
            )


def _merges(story: Story) -> None:
    story.phase, hierarchy = "Merges", story.result.hierarchy
    assert hierarchy is not None and hierarchy.tree.proximity is not None
    tree, curve, proximity = hierarchy.tree, hierarchy.modularities, hierarchy.tree.proximity
    key = [story.held[v][0] for v in np.unique(tree.leaf, return_index=True)[1]]
    states = [list(story.held)]
    for step, (a, b) in enumerate(tree.merges.tolist()):
        kept, gone = sorted((key[a], key[b]), key=lambda k: -len(story.members(k)))
        moved, left = story.members(gone), tree.leaves - step - 1
        near = {story.held[u][0] for v in moved for u in neighbours(story.net.links, v)} - {gone}
        asked = story.which_community(
            f"{story.group(gone)} is in the next merge. With whom?", -1, sorted(near), [kept]
        )
        text = (
            f"{story.group(kept)} and {story.group(gone)} are the closest pair, at proximity "
            f"{figure(proximity[step])}. Merging them leaves "
            f"{count(left, 'community', 'communities')}"
        )
        text += "." if curve is None else f", with modularity {curve[left - tree.roots]:z.3f}."
        story.absorb(kept, gone)
        key.append(kept)
        states.append(list(story.held))
        story.say(4, text, marked=moved, panels=[_tree(step + 1)], question=asked)
    story.held = states[tree.leaves - hierarchy.best_level]
    best = (
        "" if curve is None else f"The tree is cut where modularity is highest, {curve.max():z.3f}."
    )
    story.finish(5, best, panels=[_tree(len(tree.merges)) | {"cut": hierarchy.best_level}])


def _tree(merges: int) -> dict[str, Any]:
    return {"kind": "tree", "title": "The dendrogram", "merges": merges}
