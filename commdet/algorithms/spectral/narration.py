"""Spectral bisection in words: the Fiedler vector, the nodes on its line, and the cut."""

from typing import Any

import numpy as np

from commdet.algorithms.questions import best_of, option, question
from commdet.algorithms.spectral import Part
from commdet.algorithms.story import Story
from commdet.algorithms.working import bars, figure
from commdet.core.phrases import count

PSEUDOCODE = (
    "each component is a part",
    "until there are enough parts:",
    "  take the part with the lowest λ₂",
    "  work out its Fiedler vector",
    "  put each node at its value, on a line",
    "  cut between the values above 0 and the rest",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words."""
    story.pseudocode, story.phase = PSEUDOCODE, "Start"
    story.held = [(c,) for c in story.net.components.labels.tolist()]
    parts, wanted = len(story.net.components), story.result.parameters["groups"]
    story.say(
        0,
        f"The network is in {count(parts, 'piece')} and {wanted} groups are wanted, so "
        f"{count(len(log), 'cut')} will be made.",
    )
    for cuts, (_, part, rivals) in enumerate(log):
        story.phase = "More cuts" if cuts else "First cut"
        if len(rivals) > 1:
            _choose(story, part, rivals)
        _cut(story, part, parts + cuts)
    story.finish(1)


def _choose(story: Story, part: Part, rivals: list[Part]) -> None:
    rows = story.community_bars({story.held[x.nodes[0]][0]: x.line.value for x in rivals})
    weakest = rows[story.held[part.nodes[0]][0]]
    story.say(
        2,
        f"λ₂ says how well a part holds together. {weakest.label} has the lowest, "
        f"{figure(weakest.value)}, so it is cut next.",
        marked=weakest.nodes,
        panels=[bars("Second eigenvalue, λ₂", rows.values(), lowest_first=True)],
        question=best_of("Which part is cut next?", rows.values(), weakest, lowest=True),
    )


def _cut(story: Story, part: Part, fresh_key: int) -> None:
    net, nodes, (value, vector, _) = story.net, part.nodes, part.line
    low, high = int(nodes[vector.argmin()]), int(nodes[vector.argmax()])
    nearest = np.argsort(abs(vector), kind="stable")[:7]
    panels = [
        bars(
            "The values nearest to 0",
            story.node_bars(zip(nodes[nearest], vector[nearest], strict=True)),
        )
    ]
    shares = np.zeros(len(net))
    shares[nodes] = np.interp(vector, (vector.min(), vector.max()), (0.01, 1))
    glow, axes = story.glow(shares), story.shared.setdefault("axes", [])
    ends = [figure(vector.min()), figure(vector.max())]
    axis = len(axes)
    axes.append({"nodes": nodes.tolist(), "values": vector.round(5).tolist(), "ends": ends})
    story.say(
        3,
        f"The Fiedler vector, of eigenvalue λ₂ = {value:.4g}, gives each node a value close to its "
        f"neighbours': from {ends[0]} for {story.name(low)} (pale) to "
        f"{ends[1]} for {story.name(high)} (dark).",
        marked=[low, high],
        glow=glow,
        panels=panels,
    )
    text = "Each node slides to its value on a line. Where there is no room, they pile up."
    story.say(4, text, glow=glow, axis=axis, panels=panels)

    side = np.zeros(len(net), int)
    side[nodes] = np.where(vector > 0, 1, -1)
    above, rest = np.flatnonzero(side > 0), np.flatnonzero(side < 0)
    crosses = side[net.source] * side[net.target] < 0
    crossing = np.column_stack((net.source[crosses], net.target[crosses])).tolist()
    for v in min(above, rest, key=len):
        story.held[v] = (fresh_key,)
    doubtful, asked = int(nodes[nearest[0]]), None
    if doubtful not in (low, high):
        asked = question(
            f"The cut is about to fall. With whom does {story.name(doubtful)} end up?",
            [option(story.name(v), side[v] == side[doubtful], [v]) for v in (low, high)],
            subject=doubtful,
        )
    story.say(
        5,
        f"The cut falls at 0, with {count(len(rest), 'node')} on the left and {len(above)} on the "
        f"right. It crosses {count(len(crossing), 'edge')}.",
        axis=axis,
        parted=True,
        stressed=crossing,
        panels=panels,
        question=asked,
    )
    story.say(
        5,
        f"Back in the network, the cut parts {story.braced(rest.tolist())} from "
        f"{story.braced(above.tolist())}.",
        stressed=crossing,
    )
