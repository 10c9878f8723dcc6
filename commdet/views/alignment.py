"""Lining up the communities of several results, to colour them alike and find where they differ."""

from collections.abc import Sequence
from itertools import count

from commdet.core.cover import Cover


def identities(covers: Sequence[Cover]) -> list[list[int]]:
    """A number for each community of each cover. Those that match across covers share one.

    A community takes the number of the earlier one with which it shares most members, unless
    another of its own cover shares more. The first cover's are numbered in order.
    """
    fresh, numbered = count(), list[list[int]]()
    for cover in covers:
        offers = [
            (-shared, c, numbers[d])
            for other, numbers in zip(covers, numbered, strict=False)
            for c, d, shared in zip(*(x.tolist() for x in cover.shared_with(other)), strict=True)
        ]
        chosen, used = dict[int, int](), set[int]()
        for _, c, number in sorted(offers):
            if c not in chosen and number not in used:
                chosen[c] = number
                used.add(number)
        numbered.append([chosen[c] if c in chosen else next(fresh) for c in range(len(cover))])
    return numbered


def disputed(
    covers: Sequence[Cover], numbers: Sequence[Sequence[int]], partial: Sequence[bool]
) -> list[int]:
    """The nodes that the covers put in different communities.

    A cover that is `partial`, as known groups may be, has no opinion on the nodes that it lacks.
    """
    opinions = [
        [
            frozenset(own[c] for c in held) if held or not silent else None
            for held in cover.by_node()
        ]
        for cover, own, silent in zip(covers, numbers, partial, strict=True)
    ]
    return [
        v for v, views in enumerate(zip(*opinions, strict=True)) if len(set(views) - {None}) > 1
    ]
