"""LINCOM in words: the stack and the queue, each node's test, the brokers, and the polishing."""

from typing import Any

import numpy as np

from commdet.algorithms.questions import either, some_of
from commdet.algorithms.story import Story
from commdet.algorithms.working import Bar, Json, bars, figure, ranked, row_of
from commdet.core.phrases import count, listing
from commdet.runtime.kernel_tools import neighbours

_TESTS = {
    "lincom-ins": "its INS is below the threshold",
    "lincom-cond": "it would not lower conductance",
}


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words."""
    story.pseudocode = (
        "put the start node on the stack",
        "take from the queue, or else the stack",
        f"  a new neighbour is a broker if {_TESTS[story.result.algorithm]}",
        "  otherwise it joins, and is queued",
        "a lone broker joins its best share, unless tied",
        "move nodes while modularity rises",
        "treat each community as a node; repeat",
    )
    walk, later = _Walk(story), _Polish(story)
    for kind, *event in log:
        getattr(walk if hasattr(walk, kind) else later, kind)(*event)
    story.finish(6, "No move raises modularity any further.")


class _Walk:
    """One method for each kind of event in the traversal."""

    def __init__(self, story: Story) -> None:
        self.story, self.stack, self.queue = story, list[int](), list[int]()
        story.phase = "Traversal"

    def start(self, v: int) -> None:
        self.story.held[v], self.stack = (int(v),), [int(v)]
        text = (
            f"The traversal starts at {self.story.name(v)}, which counts as a broker and goes on "
            "the stack."
        )
        self._say(0, text, v)

    def process(self, v: int) -> None:
        story, name = self.story, self.story.name(v)
        where = (
            f"{name} is first in the queue"
            if self.queue
            else f"The queue is empty, so {name} comes off the stack"
        )
        (self.queue or self.stack).remove(v)
        new = [u for u in neighbours(story.net.links, v).tolist() if not story.held[u]]
        reaches = f"reaches {story.names(new)}" if new else "has no new neighbour"
        self._say(1, f"{where}. It {reaches}.", v, marked=new)

    def ins(self, v: int, home: int, joins: bool, reached: int) -> None:
        name, k = self.story.name(v), int(self.story.net.degree[v])
        threshold = self.story.result.parameters["threshold"]
        text = (
            f"{reached} of {name}'s {count(k, 'neighbour')} {'has' if reached == 1 else 'have'} "
            "been reached. "
            f"{figure(reached / k, threshold)} is {'not below' if joins else 'below'} {threshold:g}"
        )
        self._judge(
            v, home, joins, text, bars("INS", {name: reached / k}, ("threshold", threshold))
        )

    def cond(self, v: int, home: int, joins: bool, inside: int, cut: int, volume: int) -> None:
        story, k = self.story, int(self.story.net.degree[v])
        total, group = len(story.net.links.neighbour), story.group(home)
        before = cut / min(volume, total - volume)
        if (side := min(volume + k, total - volume - k)) == 0:
            text = (
                f"With {story.name(v)}, {group} would be the whole network and have no conductance"
            )
            return self._judge(v, home, joins, text, bars("Conductance", {"now": before}))
        after = (cut + k - 2 * inside) / side
        text = (
            f"With {story.name(v)}, the conductance of {group} goes from {figure(before, after)} "
            "to "
            f"{figure(after, before)}. That is {'lower' if joins else 'not lower'}"
        )
        return self._judge(
            v,
            home,
            joins,
            text,
            bars("Conductance", {f"with {story.name(v)}": after}, ("now", before)),
        )

    def _judge(self, v: int, home: int, joins: bool, reason: str, panel: Json) -> None:
        story, name = self.story, self.story.name(v)
        (self.queue if joins else self.stack).append(int(v))
        story.held[v] = (int(home if joins else v),)
        fate = (
            f"joins {story.name(home)}'s community and is queued"
            if joins
            else "is a broker and goes on the stack"
        )
        asked = either(
            f"{name} has just been reached. What is it?", "A broker", "A community node", not joins
        )
        self._say(3 if joins else 2, f"{reason}, so {name} {fate}.", v, panel, question=asked)

    def _say(self, line: int, text: str, v: int, *panels: Json, **shows: Any) -> None:
        waiting = [row_of("Stack, top last", self.stack), row_of("Queue", self.queue)]
        self.story.say(line, text, int(v), panels=[*waiting, *panels], **shows)


class _Polish:
    """One method for each kind of event after the traversal."""

    def __init__(self, story: Story) -> None:
        self.story = story
        self.part = np.arange(
            len(story.net)
        )  # the node of the reduced network that holds each node
        self.key = list(range(len(story.net)))  # the key of each label of the reduced network

    def place(self, v: int, near: Any, known: Any, size: Any, chosen: Any) -> None:
        story, name = self.story, self.story.name(v)
        story.phase = "Brokers"
        shares = [
            Bar(f"{story.name(c)}'s", x / n, int(c), story.members(c), f"{x:.0f} of {n}")
            for c, x, n in zip(near, known, size, strict=True)
        ]
        winner = chosen.tolist() if len(chosen) == 1 else []
        right = [share for share in shares if share.key in winner]
        asked = some_of(
            f"Whose community does broker {name} join?", ranked(shares), right, "Nobody's"
        )
        text = f"Broker {name} has no neighbour in a gathered community, so it stays alone."
        if winner:
            at = near.tolist().index(winner[0])
            story.held[v] = (winner[0],)
            text = (
                f"Broker {name} knows {known[at]:.0f} of the {size[at]} in "
                f"{story.name(winner[0])}'s community, its highest share, so it joins."
            )
        elif len(chosen):
            founders = listing(f"{story.name(c)}'s" for c in chosen)
            text = (
                f"Broker {name} knows the same share, {figure(max(known / size))}, of {founders} "
                "communities, so it stays alone."
            )
        panels = [bars(f"The share that {name} knows", shares)] if shares else []
        story.say(4, text, int(v), panels=panels, question=asked)

    def move(self, v: int, to: int, links_home: float, links_there: float, rise: float) -> None:
        story, nodes = self.story, np.flatnonzero(self.part == v).tolist()
        story.phase, target = "Modularity", self.key[to]
        who = story.name(nodes[0]) if len(nodes) == 1 else f"The group of {story.names(nodes, 3)}"
        text = (
            f"{who} has {count(int(links_there), 'edge')} to {story.group(target)} and "
            f"{links_home:.0f} to "
            f"the rest of its own community. It moves, and modularity rises by {figure(rise)}."
        )
        for u in nodes:
            story.held[u] = (target,)
        story.say(5, text, nodes[0] if len(nodes) == 1 else None, marked=nodes)

    def reduce(self, part: Any) -> None:
        story, self.part = self.story, part
        self.key = [story.held[v][0] for v in np.unique(part, return_index=True)[1]]
        story.phase = "Modularity"
        groups = count(len(self.key), "community", "communities")
        story.say(6, f"No more moves help. Now the {groups} will each move as one.")

    def overlap(self, tied: Any, founders: Any) -> None:
        story, final = self.story, list(self.story.held)
        story.phase = "Overlap"
        for v in dict.fromkeys(tied.tolist()):
            between = founders[tied == v].tolist()
            story.held[v] = tuple(dict.fromkeys(final[u][0] for u in (v, *between)))
            text = (
                f"Broker {story.name(v)} was tied between {story.names(between)}, so it is put "
                "with each."
            )
            story.say(6, text, v, marked=between)
