"""NECTAR in words: the objective, each node's gains, and the merges."""

from itertools import count as counter
from typing import Any

from commdet.algorithms.nectar import OBJECTIVES, TRIANGLE_RATE
from commdet.algorithms.story import Story, bars, figure
from commdet.core.phrases import count, listing

PSEUDOCODE = (
    "choose the objective by the triangles",
    "make the first communities",
    "repeat, for each node in random order:",
    "  leave all; work out each gain",
    "  join all with a gain ≥ best / β",
    "  merge communities that overlap heavily",
    "until a pass changes nothing",
)


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words. After the first pass, nodes that stay put are passed over."""
    story.pseudocode = PSEUDOCODE
    n, (_, objective, automatic, rate, beta, labels) = len(story.net), log[0]
    _opening(story, objective, automatic, rate, labels)
    key, fresh = {int(c): int(c) for c in labels}, counter(n)  # the kernels keep renumbering
    moves = changes = 0
    for kind, *event in log[1:]:
        if kind == "renumber":
            present = {k for keys in story.held for k in keys}
            key = {int(event[0][c]): k for c, k in key.items() if k in present}
        elif kind == "merge":
            _merge(story, key[event[0]], key[event[1]], event[2])
        else:
            v, offers, gains, joined = event
            key |= {int(c): next(fresh) for c in joined if c not in key}
            story.phase = "First pass" if moves < n else "Later passes"
            chosen = tuple(key[c] for c in joined)
            changed = set(chosen) != set(story.held[v])
            if changed or moves < n:
                _move(
                    story,
                    int(v),
                    {key[c]: g for c, g in zip(offers, gains, strict=True)},
                    chosen,
                    beta,
                )
            moves, changes = moves + 1, changes + changed
            if moves % n == 0:
                story.say(
                    6, f"Pass {moves // n} is over: {count(changes, 'node')} changed communities."
                )
                changes = 0
    story.finish(6)


def _opening(story: Story, objective: str, automatic: bool, rate: float, labels: Any) -> None:
    story.phase = "Start"
    side = "at least" if objective == "wocc" else "below"
    why = f"That is {side} {TRIANGLE_RATE}, so" if automatic else "As you chose,"
    story.say(
        0,
        f"There are {rate:.2f} triangles per node. {why} gains are measured by "
        f"{OBJECTIVES[objective]}.",
        panels=[bars("Triangles per node", {"this network": rate}, ("WOCC from", TRIANGLE_RATE))],
    )
    story.held = [(int(c),) for c in labels]
    founded = (
        "The most clustered nodes each take their free neighbours, which makes "
        f"{count(len(set(labels)), 'group')}."
    )
    story.say(1, founded if objective == "wocc" else "Every node starts alone.")


def _move(
    story: Story, v: int, gains: dict[int, float], chosen: tuple[int, ...], beta: float
) -> None:
    name, best = story.name(v), max(gains.values(), default=0.0)
    joined = [k for k in chosen if k in gains]
    by_gain = sorted(gains, key=lambda k: -gains[k])
    asked = story.which_community(f"Which community does {name} join?", v, by_gain, joined, "None")
    panel = bars(
        f"Gains for {name}",
        [(story.group(k, v), gain, k) for k, gain in gains.items()],
        ("best / β", best / beta) if joined else None,
    )
    text = f"No community gives {name} a positive gain, so it stays alone."
    if joined:
        which = listing([story.group(k, v) for k in by_gain if k in joined], 3)
        reach = f"{len(joined)} communities reach" if joined[1:] else "Only one community reaches"
        text = (
            f"{name}'s best gain is {figure(best)}. {reach} {figure(best)} / {beta:g} = "
            f"{figure(best / beta)}, so {name} joins {which}."
        )
    story.held[v] = chosen
    marked = [u for k in joined for u in story.members(k) if u != v]
    story.say(4, text, v, marked=marked, panels=[panel], question=asked)


def _merge(story: Story, a: int, b: int, overlap: float) -> None:
    shared = [v for v in story.members(b) if a in story.held[v]]
    threshold = story.result.parameters["merge_threshold"]
    text = (
        f"{len(shared)} of the {count(len(story.members(b)), 'node')} in {story.group(b)} also "
        f"{'is' if len(shared) == 1 else 'are'} in {story.group(a)}. {figure(overlap)} reaches "
        f"{threshold:g}, so they merge."
    )
    story.absorb(a, b)
    panel = bars("Overlap", {"of the smaller": overlap}, ("threshold", threshold))
    story.say(5, text, marked=shared, panels=[panel])
