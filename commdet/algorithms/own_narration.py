"""The replay of a user's function that yields partitions, each with or without a sentence."""

from collections.abc import Iterator, Sequence
from itertools import count as counter
from typing import Any

from commdet.algorithms.story import Held, Story, members
from commdet.algorithms.working import MOST_BARS, Bar, bars
from commdet.core.cover import Cover
from commdet.core.phrases import count


def narrate(story: Story, log: Sequence[tuple[Any, ...]]) -> None:
    """A step for each partition, with the nodes that changed ringed."""
    story.phase = "Steps"
    before, keys, fresh = Cover.from_lists(len(story.net), []), list[int](), counter()
    for cover, sentence in log:
        keys, was = _carried(before, keys, cover, fresh), story.held
        story.held = [tuple(sorted(keys[c] for c in held)) for held in cover.by_node()]
        moved = [v for v, held in enumerate(story.held) if held != was[v]] if story.steps else []
        largest = zip(keys[:MOST_BARS], cover.lists(), strict=False)
        sizes = [Bar(story.braced(nodes), len(nodes), key, nodes) for key, nodes in largest]
        text = sentence or _what_changed(story, was, moved)
        story.say(0, text, marked=moved, panels=[bars("Members", sizes, among=len(cover))])
        before = cover
    story.finish(0, panels=story.steps[-1].shows["panels"])


def _carried(before: Cover, keys: list[int], cover: Cover, fresh: Iterator[int]) -> list[int]:
    """Each community's key, and so its colour: that of the earlier one with most of its members."""
    meetings = zip(*(x.tolist() for x in cover.shared_with(before)), strict=True)
    chosen, used = dict[int, int](), set[int]()
    for c, earlier, _ in sorted(meetings, key=lambda x: (-x[2], x[0], x[1])):
        if c not in chosen and earlier not in used:
            chosen[c] = keys[earlier]
            used.add(earlier)
    return [chosen[c] if c in chosen else next(fresh) for c in range(len(cover))]


def _what_changed(story: Story, was: Sequence[Held], moved: list[int]) -> str:
    old, new = members(was), members(story.held)
    total = count(len(new), "community", "communities")
    if not story.steps:
        return f"It starts with {total}."
    if not moved:
        return "Nothing changes."
    verb = "changes community"
    if len(places := {story.held[v] for v in moved}) == 1 and len(place := places.pop()) == 1:
        others = [v for v in new[place[0]] if v not in moved]
        verb = f"joins {story.names(others, 3)}" if others else "forms a new community"
    if len(moved) > 1:
        verb = verb.replace("s ", " ", 1)
    tally = f" That makes {total}." if len(new) != len(old) else ""
    return f"{story.names(moved)} {verb}.{tally}"
