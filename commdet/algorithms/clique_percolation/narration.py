"""Clique percolation in words: a clique rolling along, and the community that it leaves behind."""

from itertools import combinations
from typing import Any

from commdet.algorithms.clique_percolation.rolling import Clique
from commdet.algorithms.questions import option, question
from commdet.algorithms.story import GREY, Story
from commdet.algorithms.working import Json, row_of, sets
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "find the cliques of k nodes",
    "start at one that has not been reached:",
    "  roll: swap one node, and stay a clique",
    "  at a dead end, back up",
    "all the nodes it reached are one community",
)
MOST_TOLD = 100
"""With more cliques than this, only the rolls that reach a new node are told."""


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words."""
    story.pseudocode, story.phase = PSEUDOCODE, "Cliques"
    k, cliques, net = story.result.parameters["k"], log[0][1], story.net
    story.edges[:] = GREY
    skipping = " Only the rolls that reach a new node are shown." if cliques > MOST_TOLD else ""
    story.say(
        0,
        f"A clique is a set of nodes that all know each other. This network has "
        f"{count(cliques, 'clique')} of {k} nodes.{skipping}",
    )
    roller = _Roller(story, tells_all=not skipping)
    for kind, *event in log[1:]:
        story.phase = "Rolling"
        getattr(roller, kind)(*event)
    for v in range(len(net)):
        story.held[v] = story.held[v] if net.degree[v] else (cliques + v,)
    story.finish(4, "Every clique has been reached." if cliques else "")


class _Roller:
    """One method for each kind of event."""

    def __init__(self, story: Story, tells_all: bool) -> None:
        self.story, self.tells_all, net = story, tells_all, story.net
        ends = zip(net.source.tolist(), net.target.tolist(), strict=True)
        self.edge = {pair: e for e, pair in enumerate(ends)}
        self.key, self.cliques, self.shown = -1, 0, Clique()

    def start(self, clique: Clique) -> None:
        self.key, self.cliques = self.key + 1, 0
        self._reach(clique)
        names = self.story.names(sorted(clique), 5)
        self._say(
            1,
            f"{names} are a clique that has not been reached, so a community starts there.",
            clique,
        )

    def roll(self, here: Clique, there: Clique) -> None:
        story, (dropped,), (new,) = self.story, here - there, there - here
        is_new = self.key not in story.held[new]
        self._reach(there)
        if not is_new and not self.tells_all:
            return
        kept, name = sorted(here & there), story.name(new)
        around = {v: set(neighbours(story.net.links, v).tolist()) for v in kept}
        which = "The clique"
        if here != self.shown:
            which = (
                f"{'Back' if self.tells_all else 'Now'} at {story.names(sorted(here))}, the clique"
            )
        self._say(
            3 if here != self.shown and self.tells_all else 2,
            f"{which} keeps {story.names(kept)}, lets go of {story.name(dropped)} and takes "
            f"{name}, which {'joins' if is_new else 'is already in'} the community.",
            there,
            sets("Whom the kept nodes know", {story.name(v): around[v] for v in kept}),
            marked=[new],
            rolled={"from": dropped, "to": new},
            question=self._question(here, around, new) if is_new else None,
        )

    def stuck(self) -> None:
        story, nodes = self.story, self.story.members(self.key)
        story.say(
            4,
            f"There is nowhere new to roll. The community is the {len(nodes)} nodes of the "
            f"{count(self.cliques, 'clique')} reached.",
            marked=nodes,
            panels=[row_of("The community", nodes)],
        )

    def _reach(self, clique: Clique) -> None:
        self.cliques += 1
        for v in clique:
            if self.key not in self.story.held[v]:
                self.story.held[v] += (self.key,)
        self.story.edges[[self.edge[pair] for pair in combinations(sorted(clique), 2)]] = self.key

    def _say(self, line: int, text: str, clique: Clique, *panels: Json, **shows: Any) -> None:
        story, self.shown = self.story, clique
        community = row_of("The community", story.members(self.key))
        story.say(line, text, clique=sorted(clique), panels=[*panels, community], **shows)

    def _question(self, here: Clique, around: dict[int, set[int]], new: int) -> Json | None:
        """The wrong answers know only some of the nodes that are kept."""
        story, (dropped,) = self.story, here - around.keys()
        wrong = sorted(set.union(*around.values()) - set.intersection(*around.values()) - here)
        return question(
            f"The clique keeps {story.names(around)} and lets go of {story.name(dropped)}. Which "
            "of these can it take instead?",
            [option(story.name(v), v == new, [v]) for v in sorted([new, *wrong[:3]])],
            clique=sorted(here),
        )
