"""LSI in words: the centres, F rising as each community grows, and the leftovers."""

from typing import Any

import numpy as np

from commdet.algorithms.questions import best_of, either
from commdet.algorithms.story import Story
from commdet.algorithms.working import FEW_BARS, Bar, Json, bars, figure
from commdet.runtime.kernel_tools import neighbours

PSEUDOCODE = (
    "pick the centres",
    "for each free centre, in random order:",
    "  add the neighbour that raises F most",
    "  when none raises it, stop",
    "  keep it if more edge ends stay in",
    "  otherwise disband it",
    "leftovers follow a neighbour of top LSI",
    "keep the restart with the highest total F",
)
_RULES = {
    "lsi": "an LSI of 0 or more",
    "lmd": "no neighbour of higher degree",
    "gmd": "one of the highest degrees",
}


def narrate(story: Story, log: list[tuple[Any, ...]]) -> None:
    """Put the log of the winning restart into words."""
    story.pseudocode, story.phase = PSEUDOCODE, "Centres"
    (_, is_centre, winner, total), chosen = log[0], story.result.parameters
    centres, index = np.flatnonzero(is_centre).tolist(), story.result.node_scores["lsi"]
    story.say(
        0,
        f"A centre is a node with {_RULES[chosen['centres']]}: here {story.names(centres, 6)}. "
        "This "
        f"replays restart {winner + 1} of {chosen['restarts']}, the one that won.",
        marked=centres,
        panels=[bars("LSI", story.node_bars(enumerate(index)), ("zero", 0))],
    )
    rising: list[float] = []
    for kind, *event in log[1:]:
        story.phase = "Leftovers" if kind == "leftovers" else "Growing"
        if kind == "grow":
            _grow(story, rising, int(event[0]), int(event[1]), *event[2:])
        elif kind == "leftovers":
            _leftovers(story, event[0].tolist(), int(event[1]), int(event[2]))
        else:
            _close(story, rising, kind == "keep", *map(int, event))
            rising = []
    story.finish(7, f"The fitnesses add up to {figure(total)}, and no restart did better.")


def _curve(rising: list[float]) -> Json:
    values = [round(float(value), 4) for value in rising]
    return {"kind": "curve", "title": f"F as it grows: {figure(rising[-1])}", "values": values}


def _frontier(story: Story, centre: int) -> set[int]:
    around = (neighbours(story.net.links, v).tolist() for v in story.members(centre))
    return {u for nodes in around for u in nodes if not story.held[u]}


def _offers(story: Story, centre: int, added: int) -> list[Bar]:
    """The F that each free neighbour would bring, with the one that was added first."""
    net, community = story.net, set(story.members(centre))

    def edges_in(v: int) -> int:
        return len(community.intersection(neighbours(net.links, v).tolist()))

    inside, volume = sum(map(edges_in, community)), net.degree[list(community)].sum()
    alpha = story.result.parameters["alpha"]
    return story.node_bars(
        (v, (inside + 2 * edges_in(v)) / (volume + net.degree[v]) ** alpha)
        for v in [added, *sorted(_frontier(story, centre) - {added})]
    )


def _grow(
    story: Story, rising: list[float], centre: int, v: int, inside: int, volume: int, fitness: float
) -> None:
    asked, name, panels = None, story.name(v), []
    text = f"Centre {name} is free, so a community starts there. With no edge inside, F is 0."
    if rising:
        offers = _offers(story, centre, v)
        asked = best_of("Which neighbour is added next?", offers, offers[0], any_tied=True)
        panels.append(bars("F with each neighbour", offers, most=FEW_BARS))
        text = (
            f"Adding {name} raises F most, from {figure(rising[-1], fitness)} to "
            f"{figure(fitness, rising[-1])}: {inside} of {volume} edge ends now stay inside."
        )
    story.held[v] = (centre,)
    rising.append(fitness)
    marked = sorted(_frontier(story, centre))
    panels.append(_curve(rising))
    story.say(2 if rising[1:] else 1, text, v, marked=marked, panels=panels, question=asked)


def _close(
    story: Story, rising: list[float], kept: bool, centre: int, inside: int, out: int
) -> None:
    nodes = story.members(centre)
    for v in () if kept else nodes:
        story.held[v] = ()
    verdict = (
        f"more than the {out} that lead out, so it is kept"
        if kept
        else f"and {out} lead out, so it is disbanded"
    )
    story.say(
        4 if kept else 5,
        f"No neighbour raises F further. {inside} edge ends stay inside, {verdict}.",
        centre,
        marked=nodes,
        panels=[bars("Edge ends", {"inside": inside, "leading out": out}), _curve(rising)],
        question=either(
            f"{story.name(centre)}'s community has stopped growing. What now?",
            "Kept",
            "Disbanded",
            kept,
        ),
    )


def _leftovers(story: Story, nodes: list[int], leader: int, home: int) -> None:
    who = f"{story.names(nodes)} {'are' if nodes[1:] else 'is'} left over"
    text = f"{who} with no placed neighbour, which makes a community of its own."
    if leader >= 0:
        index = story.result.node_scores["lsi"][leader]
        text = (
            f"{who}. The placed neighbour of highest LSI is {story.name(leader)}, at "
            f"{figure(index)}, whose community takes over."
        )
    for v in nodes:
        story.held[v] = (home,)
    story.say(6, text, leader if leader >= 0 else None, marked=nodes)
