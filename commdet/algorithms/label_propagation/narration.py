"""Label propagation in words: the votes at each node, round after round."""

from typing import Any

from commdet.algorithms.questions import best_of
from commdet.algorithms.story import Story
from commdet.algorithms.working import bars, figure
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "give each node a label of its own",
    "repeat, for each node as listed:",
    "  take the label with most neighbours' votes",
    "  on a tie keep your own, or else draw lots",
    "until a round changes nothing",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words. After the first round, only changes of label are told."""
    story.pseudocode, story.phase = PSEUDOCODE, "First round"
    story.held, rounds = [(v,) for v in range(len(story.net))], 0
    weighed = " A vote counts as much as its edge weighs." if story.net.weighted else ""
    story.say(
        0,
        f"Every node starts with a label of its own, shown as a colour.{weighed} This replay "
        "takes the nodes as listed, not in random order.",
    )
    for kind, *event in log:
        if kind == "round":
            rounds += 1
            changed = count(event[0], "node") if event[0] else "no node"
            story.say(4, f"Round {rounds} is over: {changed} changed label.")
            story.phase = "Later rounds"
        elif not rounds or story.held[event[0]] != (event[-1],):
            _vote(story, *event)
    story.finish(4, "No node would get more votes for another label.")


def _vote(story: Story, v: int, votes: dict[int, float], leading: list[int], chosen: int) -> None:
    name, keeps = story.name(v), story.held[v] == (chosen,)
    offers = story.community_bars({chosen: votes[chosen]} | votes, without=[v])
    label, total = offers[chosen].label, sum(votes.values())
    share = f"{figure(votes[chosen])} of the {figure(total)} {'vote' if total == 1 else 'votes'}"
    if len(leading) == 1:
        fate = "keeps that label" if keeps else "takes that label"
        text = f"{label} gets {share} at {name}, so {name} {fate}."
    else:
        fate = "One is its own, so it keeps that" if keeps else f"The lot falls on {label}"
        text = f"{len(leading)} labels tie at {name}, each with {share}. {fate}."
    prompt = (
        f"Whose label does {name} take?"
        if len(leading) == 1
        else f"Name a label that {name} could take."
    )
    voters = [u for u in neighbours(story.net.links, v).tolist() if story.held[u] == (chosen,)]
    story.held[v] = (chosen,)
    story.say(
        2 if len(leading) == 1 else 3,
        text,
        v,
        arrows=[[u, v] for u in voters],
        panels=[bars(f"Votes at {name}", offers.values())],
        question=best_of(prompt, offers.values(), offers[chosen], any_tied=not keeps),
    )
