"""A replay as plain data for the browser, which plays it without asking Python."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

from commdet.algorithms.replay import tell
from commdet.algorithms.story import Held, Story, members
from commdet.core.network import Network
from commdet.views.colours import RISING, SHADES, palette, ramp
from commdet.views.dendrogram import branches
from commdet.views.picture import GRADES, Json


def recorded(
    net: Network, algorithm: str, seed: int, parameters: Any, node: Any, shades: Sequence[int]
) -> Json:
    """Run an algorithm with parameters given as pairs, and return its playback."""
    return playback(tell(net, algorithm, seed, dict(parameters), node), shades)


def playback(story: Story, shades: Sequence[int]) -> Json:
    """Each step with only what it changes. `shades` are those of the final communities."""
    steps, before = [], tuple[Held, ...]([()] * len(story.net))
    for step in story.steps:
        changes = [
            [v, now]
            for v, (now, was) in enumerate(zip(step.held, before, strict=True))
            if now != was
        ]
        steps.append(
            {
                "text": step.text,
                "phase": step.phase,
                "line": step.line,
                "changes": changes,
                **step.shows,
            }
        )
        before = step.held

    # A community has its final colour from the start. Passing ones take the other colours.
    final = {
        tuple(nodes): shade for nodes, shade in zip(story.result.cover.lists(), shades, strict=True)
    }
    shade = {key: final[tuple(nodes)] for key, nodes in members(before).items()}
    spare = cycle([i for i in range(SHADES) if i not in shades] or range(SHADES))
    for key in dict.fromkeys(key for step in steps for _, keys in step["changes"] for key in keys):
        if key not in shade:
            shade[key] = next(spare)
    return {
        "steps": steps,
        "pseudocode": story.pseudocode,
        "colours": {key: palette()[i] for key, i in shade.items()},
        "ramp": ramp(RISING, GRADES),
        "tree": story.result.hierarchy and branches(story.result.hierarchy),
        **story.shared,
    }
