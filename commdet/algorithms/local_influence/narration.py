"""Local influence in words: the walks, the counts, and the titles."""

from typing import Any

from commdet.algorithms.questions import best_of, either
from commdet.algorithms.story import Story
from commdet.algorithms.working import bars, figure
from commdet.core.phrases import count
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "score each node by its local influence",
    "from each node, walk:",
    "  look around; go to the best neighbour",
    "  at the top or the limit: this is the hub",
    "for each hub: count who its walks saw",
    "  keep those seen at least the mean",
    "unite communities with the same title",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words."""
    story.pseudocode, story.phase = PSEUDOCODE, "Scores"
    score = story.result.node_scores["local_influence"]
    top, glow = int(score.argmax()), story.glow(score / max(score.max(), 1e-300))
    ranking = bars("Local influence", story.node_bars(enumerate(score)))
    text = f"Every node gets a score. {story.name(top)} has the highest, {figure(score[top])}."
    story.say(0, text, top, glow=glow, panels=[ranking])

    path: list[list[int]] = []
    hubs: list[int] = []
    for kind, *event in log:
        if kind in ("hop", "hub"):
            story.phase = "Walks"
            _walk(story, path, kind, *map(int, event))
            path = [] if kind == "hub" else path
        elif kind == "counts":
            story.phase = "Counts"
            hubs.append(int(event[0]))
            _counts(story, *event)
        else:
            story.phase = "Titles"
            _titles(story, sorted(hubs), event[0])
    story.finish(6)


def _walk(
    story: Story, path: list[list[int]], kind: str, start: int, here: int, ahead: int
) -> None:
    net, score = story.net, story.result.node_scores["local_influence"]
    around = neighbours(net.links, here).tolist()
    weights = net.links.weight[net.links.start[here] : net.links.start[here + 1]]
    values = story.node_bars(zip(around, score[around] * weights, strict=True))
    title = f"Around {story.name(here)}: {'score × weight' if net.weighted else 'score'}"
    panel = bars(title, values, ("own score", score[here]) if path and kind == "hub" else None)
    walk, name, asked = f"The walk from {story.name(start)}", story.name(here), None
    if kind == "hop":
        path.append([here, ahead])
        text = (
            f"{walk} looks around {name} and goes to {story.name(ahead)}, which scores "
            f"{figure(score[ahead])}."
        )
        prompt = f"A walk stands at {name}. Where does it go?"
        asked = best_of(prompt, values, values[around.index(ahead)])
    elif not around:
        text = f"{name} has no neighbours, so it is its own hub."
    elif ahead == here:
        text = (
            f"No neighbour beats {name}'s {figure(score[here])}, so {name} is the hub of the walk "
            f"from {story.name(start)}."
        )
    else:
        text = (
            f"{walk} has used up its hops, so {name} is its hub, although it sees "
            f"{story.name(ahead)} ahead."
        )
    shows = {
        "marked": around,
        "arrows": list(path),
        "glow": 0,
        "panels": [panel],
        "question": asked,
    }
    story.say(2 if kind == "hop" else 3, text, here, **shows)


def _counts(story: Story, hub: int, walks: int, seen: Any, times: Any, kept: Any) -> None:
    hub, mean = int(hub), times.mean()
    for v in kept:
        story.held[v] += (hub,)
    doubtful = int(seen[abs(times - mean).argmin()])
    prompt = (
        f"{story.name(hub)}'s walks saw {story.name(doubtful)} "
        f"{count(int(times[seen == doubtful][0]), 'time')}, "
        f"and {count(len(seen), 'node')} {int(times.sum())} times in all. Is "
        f"{story.name(doubtful)} in?"
    )
    story.say(
        5,
        f"{count(walks, 'walk')} ended at {story.name(hub)} and saw {count(len(seen), 'node')}, a "
        "mean "
        f"of {figure(mean)} times each. Its community is the {len(kept)} seen at least that often.",
        hub,
        marked=kept.tolist(),
        panels=[
            bars(
                "Times seen",
                story.node_bars(zip(seen, times, strict=True)),
                ("mean", mean),
            )
        ],
        question=either(prompt, "In", "Out", doubtful in kept),
    )


def _titles(story: Story, hubs: list[int], titles: list[tuple[int, ...]]) -> None:
    first: dict[tuple[int, ...], int] = {}
    for hub, title in zip(hubs, titles, strict=True):
        earlier, words = first.setdefault(title, hub), ", ".join(map(story.name, title))
        text = (
            f"The community of hub {story.name(hub)} is titled “{words}” after its best-scoring "
            "members"
        )
        if earlier != hub:
            story.absorb(earlier, hub)
            text += f". So is that of {story.name(earlier)}, so the two are united"
        story.say(6, f"{text}.", hub, marked=story.members(earlier))
