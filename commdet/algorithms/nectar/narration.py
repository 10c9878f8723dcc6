"""NECTAR in words: the objective, each node's gains, and the merges."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count as counter
from typing import Any

from commdet.algorithms.nectar import OBJECTIVES, TRIANGLE_RATE
from commdet.algorithms.questions import best_of, some_of
from commdet.algorithms.story import Story, members
from commdet.algorithms.working import FEW_BARS, Bar, bars, figure, ranked
from commdet.core.phrases import count, listing
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "choose the objective by the triangles",
    "make the first communities",
    "repeat, for each node in random order:",
    "  leave all; work out each gain",
    "  join all with a gain ≥ best / β",
    "  merge communities that overlap heavily",
    "until a pass changes nothing",
)
ATTACHING = "a lone node joins most of its neighbours"


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log into words. After the first pass, nodes that stay put are passed over."""
    attaches = story.result.parameters["attach_lone"]
    story.pseudocode = (*PSEUDOCODE, ATTACHING) if attaches else PSEUDOCODE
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
        elif kind != "attach":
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
    if attaches:
        _attach(story, [event for event in log if event[0] == "attach"])
    story.finish(len(story.pseudocode) - 1)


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
    offers = ranked(_without_twins(story.community_bars(gains, without=[v]).values()))
    joined = [k for k in chosen if k in gains]
    right = [offer for offer in offers if offer.key in joined]
    panel = bars(f"Gains for {name}", offers, ("best / β", best / beta) if joined else None)
    # Offer the bars that are in sight, the best of them and those about the line.
    in_sight = [x for x in offers if any(x.label == bar["label"] for bar in panel["bars"])]
    if len(right) >= FEW_BARS:
        in_sight = in_sight[:2] + in_sight[2:][2 - FEW_BARS :]
    prompt = (
        f"Name a community that {name} joins."
        if right[1:]
        else f"Which community does {name} join?"
    )
    text = f"No community gives {name} a positive gain, so it stays alone."
    if joined:
        reach = f"{len(joined)} communities reach" if joined[1:] else "Only one community reaches"
        text = (
            f"{name}'s best gain is {figure(best)}. {reach} {figure(best)} / {beta:g} = "
            f"{figure(best / beta)}, so {name} joins {listing((x.label for x in right), 3)}."
        )
    story.held[v] = chosen
    marked = sorted({u for offer in right for u in offer.nodes})
    asked = some_of(prompt, in_sight, right, "None")
    story.say(4, text, v, marked=marked, panels=[panel], question=asked)


def _without_twins(offers: Iterable[Bar]) -> Iterator[Bar]:
    """Until they are merged, communities can have the very same members. Those get one bar."""
    twins = defaultdict(list)
    for offer in offers:
        twins[offer.label].append(offer)
    for label, (first, *others) in twins.items():
        yield first._replace(label=f"{label} ×{len(others) + 1}") if others else first


def _merge(story: Story, a: int, b: int, overlap: float) -> None:
    shared = [v for v in story.members(b) if a in story.held[v]]
    threshold = story.result.parameters["merge_threshold"]
    named = story.community_bars({a: overlap, b: overlap})
    other = "another with the same members" if named[a].nodes == named[b].nodes else named[a].label
    text = (
        f"{len(shared)} of the {count(len(story.members(b)), 'node')} in {named[b].label} "
        f"{'is' if len(shared) == 1 else 'are'} also in {other}. {figure(overlap)} reaches "
        f"{threshold:g}, so they merge."
    )
    story.absorb(a, b)
    panel = bars("Overlap", {"of the smaller": overlap}, ("threshold", threshold))
    story.say(5, text, marked=shared, panels=[panel])


def _attach(story: Story, attached: list[tuple[Any, ...]]) -> None:
    """Lone nodes join in waves, and those of one wave do not count each other."""
    story.phase = "Lone nodes"
    distinct = {tuple(nodes): key for key, nodes in members(story.held).items() if nodes[1:]}
    real = [distinct[nodes] for nodes in sorted(distinct, key=lambda nodes: (-len(nodes), nodes))]
    voting = [[key for key in real if key in keys] for keys in story.held]
    story.held = [tuple(keys) or held for keys, held in zip(voting, story.held, strict=True)]
    for _, v, member in attached:
        if not voting[member]:  # it joined in the wave that has just ended
            voting = [[key for key in real if key in keys] for keys in story.held]
        around, name = neighbours(story.net.links, v).tolist(), story.name(v)
        votes = Counter(key for u in around for key in voting[u])
        offers = story.community_bars(votes)
        home = max(voting[member], key=votes.__getitem__)
        story.held[v] = (home,)
        story.say(
            7,
            f"{name} was left alone. The commonest community among its neighbours is "
            f"{offers[home].label}, with {votes[home]} of the {len(around)}, so it joins.",
            v,
            marked=around,
            panels=[bars(f"Neighbours of {name}", offers.values())],
            question=best_of(f"{name} is alone. Whom does it join?", offers.values(), offers[home]),
        )
