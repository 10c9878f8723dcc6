"""Louvain in words: each node's gains, its move, and the network shrinking."""

from typing import Any

from commdet.algorithms.classic import Ties
from commdet.algorithms.louvain.listed import Offer
from commdet.algorithms.questions import best_of
from commdet.algorithms.story import Story
from commdet.algorithms.working import Bar, bars, decimals, figure
from commdet.core.arrays import owners, sums
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import beats

PSEUDOCODE = (
    "every node starts alone",
    "repeat, for each node as listed:",
    "  take it out; put it where it gains most",
    "until a pass moves nothing",
    "shrink each community to a node; start again",
    "stop when that changes nothing",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words. After a level's first pass, nodes that stay put are passed over."""
    story.pseudocode = PSEUDOCODE
    teller = _Teller(story)
    tell: dict[str, Any] = {"visit": teller.visit, "pass": teller.end_pass, "reduce": teller.reduce}
    for kind, *event in log:
        tell[kind](*event)
    story.finish(
        5,
        f"No move helps, so modularity stays at {decimals(teller.modularity)}."
        if teller.two_m
        else "",
    )


class _Teller:
    """Follows the run. Above the first level, a node stands for several of the network's."""

    def __init__(self, story: Story) -> None:
        self.story, n, links = story, len(story.net), story.net.links
        self.inside = [[v] for v in range(n)]
        self.key = list(range(n))  # of the community that each node of this level starts in
        self.level: int | None = None
        self.passes = 0
        self.resolution = story.result.parameters["resolution"]
        degree = sums(owners(links.start), links.weight, n)
        self.two_m = float(degree.sum())
        self.modularity = -self.resolution * ((degree / (self.two_m or 1)) ** 2).sum()

        story.phase, story.held = "Level 1", [(v,) for v in range(n)]
        at = "" if self.resolution == 1 else f" at resolution {self.resolution:g}"
        start = f", where modularity{at} is {decimals(self.modularity)}" if self.two_m else ""
        story.say(
            0,
            f"Every node starts alone{start}. This replay takes the nodes as listed, "
            "not in random order.",
        )

    def visit(self, v: int, degree: float, offers: dict[int, Offer], home: int, best: int) -> None:
        if best == home and self.passes:
            return
        story, nodes = self.story, self.inside[v]
        name = story.name(v) if self.level is None else story.braced(nodes)
        row = self._bars(nodes, degree, offers, home)
        won, staying = row[best], row[home]
        text = (
            f"No community offers {name} more than the {figure(won.value)} of staying, so it stays."
        )
        if best != home:
            self.modularity += 2 * (won.value - staying.value) / self.two_m
            tied = sum(not beats(won.value, x.value) for x in row.values()) > 1
            tie = ", the first of a tie" if tied else ""
            text = (
                f"{name} gains most by joining {won.label}{tie}: "
                f"{won.sum} = {figure(won.value, staying.value)}, against "
                f"{figure(staying.value, won.value)} for staying. "
                f"Modularity rises to {decimals(self.modularity)}."
            )
        for u in nodes:
            story.held[u] = (self.key[best],)
        edges = "weight" if story.net.weighted else "edges"
        formula = f"{edges} to it − {self._scale}own degree × its degrees / 2m"
        story.say(
            2,
            text,
            nodes[0],
            marked=won.nodes,
            level=self.level,
            panels=[bars(f"Gains for {name}", row.values(), most=7, formula=formula)],
            question=best_of(f"It is {name}'s turn. Where does it go?", row.values(), won),
        )

    def end_pass(self, moves: int) -> None:
        self.passes += 1
        if moves or self.passes > 1:
            moved = count(moves, "node") if moves else "no node"
            self.story.say(3, f"Pass {self.passes} is over: {moved} moved.", level=self.level)

    def reduce(self, holder: list[int], ties: Ties) -> None:
        story = self.story
        self.inside = [[v for v, at in enumerate(holder) if at == c] for c in range(len(ties))]
        self.key, self.passes = [story.held[nodes[0]][0] for nodes in self.inside], 0
        levels = story.shared.setdefault("levels", [])
        self.level = len(levels)
        levels.append(
            {
                "holder": holder,
                "names": list(map(story.braced, self.inside)),
                "loops": [figure(around.get(c, 0) / 2) for c, around in enumerate(ties)],
                "edges": [
                    [a, b, w, figure(w)] for a, x in enumerate(ties) for b, w in x.items() if a < b
                ],
            }
        )
        story.phase = f"Level {self.level + 2}"
        counts = "the weight" if story.net.weighted else "the edges"
        story.say(
            4,
            f"Each community shrinks to one node, which leaves {len(ties)}. The number in a node "
            f"counts {counts} inside it, and the number on a line {counts} between two.",
            level=self.level,
        )

    @property
    def _scale(self) -> str:
        return "" if self.resolution == 1 else f"{self.resolution:g} × "

    def _bars(
        self, nodes: list[int], degree: float, offers: dict[int, Offer], home: int
    ) -> dict[int, Bar]:
        gains = {self.key[c]: offer.gain for c, offer in offers.items()}
        by_key, row = self.story.community_bars(gains, without=set(nodes)), {}
        for c, (_, edges, total) in offers.items():
            chance = f"{figure(degree)} × {figure(total)} / {figure(self.two_m)}"
            row[c] = by_key[self.key[c]]._replace(sum=f"{figure(edges)} − {self._scale}{chance}")
        stay = row[home]
        if stay.nodes:
            row[home] = stay._replace(label=f"stay in {stay.label}")
        else:
            row[home] = stay._replace(label="stay alone", value=0, sum="", nodes=nodes)
        return row
