"""LFR's first half: the degrees, the sizes of the communities, and who sits where."""

from typing import NamedTuple

import numpy as np
from numpy.random import RandomState

from commdet.arrays import Floats, Ints, owners, starts
from commdet.cover import Cover
from commdet.errors import InputError


class Seats(NamedTuple):
    """One entry a membership: the node, its community, and its degree inside that community."""

    node: Ints
    community: Ints
    degree: Ints
    cover: Cover


def power_law(quantile: Floats, low: float, high: int, exponent: float) -> Ints:
    """Whole numbers up to `high`, each as likely as its value to the minus exponent.

    A `low` such as 3.25 lets in the lowest value, here 3, at three quarters of its likelihood.
    """
    values = np.arange(int(low), high + 1)
    chance = values ** -float(exponent) * (values + 1 - low).clip(0, 1)
    place = np.searchsorted(np.cumsum(chance) / chance.sum(), quantile)
    return np.take(values, place, mode="clip")


def rounded(values: Floats, dice: RandomState) -> Ints:
    """Each value rounded up or down at random, in such a way that the total is kept."""
    order, whole = dice.permutation(len(values)), np.floor(values + 1e-9)
    carried = np.floor(np.cumsum((values - whole).clip(0)[order]) + dice.random_sample())
    whole[order] += np.diff(carried, prepend=0)
    return whole.astype(np.int64)


def degrees(n: int, mean: float, most: int, exponent: float, dice: RandomState) -> Ints:
    """Power-law degrees, with the lowest chosen to give the mean."""
    quantile = (dice.permutation(n) + dice.random_sample(n)) / n  # one from each stratum
    if (least := power_law(quantile, 1, most, exponent).mean()) > 1.04 * mean:
        raise InputError(
            f"With max_degree {most} and degree_exponent {exponent:g}, mean_degree must be at "
            f"least {least:.1f}. Raise it or the exponent, or lower max_degree."
        )
    low, high = 1.0, float(most)
    for _ in range(40):
        middle = (low + high) / 2
        too_low = power_law(quantile, middle, most, exponent).mean() < mean
        low, high = (middle, high) if too_low else (low, middle)
    # The original generator takes a whole lowest degree, however far that is from the mean.
    whole = power_law(quantile, round(high), most, exponent)
    return (
        whole if abs(whole.mean() / mean - 1) < 0.025 else power_law(quantile, high, most, exponent)
    )


def seat(
    inner: Ints, held: Ints, span: tuple[int, int], exponent: float, dice: RandomState
) -> Seats:
    """Give each node `held` communities, each with room for its share of its inner degree."""
    n, first = len(inner), starts(np.repeat(np.arange(len(inner)), held), len(inner))
    node = owners(first)
    demand = inner[node] // held[node] + (np.arange(len(node)) - first[node] < (inner % held)[node])
    sizes = _sizes(np.sort(demand)[::-1], span[0], min(span[1], n), exponent, dice)
    if len(sizes) < held.max():
        raise InputError(
            f"There are only {len(sizes)} communities, too few for {held.max()} memberships. Lower "
            "memberships or max_size, or add nodes."
        )

    # The most demanding choose first, each from the free seats of all communities large enough.
    seats = np.repeat(np.arange(len(sizes)), sizes).tolist()
    open_to = np.append(0, np.cumsum(sizes))[np.searchsorted(-sizes, -demand)].tolist()
    community, draws = np.empty(len(node), np.int64), dice.random_sample(len(node)).tolist()
    for taken, i in enumerate(np.lexsort((dice.permutation(len(node)), -demand)).tolist()):
        pick = taken + int(draws[i] * (open_to[i] - taken))
        seats[taken], seats[pick] = seats[pick], seats[taken]
        community[i] = seats[taken]
    _part_doubles(community, node, first, demand, sizes, dice)
    return Seats(node, community, demand, Cover.from_pairs(n, node, community))


def _sizes(demand: Ints, low: int, high: int, exponent: float, dice: RandomState) -> Ints:
    """Power-law sizes, largest first, that add up to the seats and can meet the sorted demands."""
    total = len(demand)
    drawn = power_law(dice.random_sample(total // low + 1), low, high, exponent)
    count = np.clip(np.searchsorted(np.cumsum(drawn), total) + 1, -(-total // high), total // low)
    sizes = np.sort(drawn[:count])[::-1]
    while True:
        # Taken largest first, each community must exceed the greatest demand not yet seated.
        floor, seated = np.full(len(sizes), low), 0
        for c in range(len(sizes)):
            floor[c] = max(low, demand[min(seated, total - 1)] + 1)
            sizes[c] = max(sizes[c], min(floor[c], high))
            seated += sizes[c]
        while len(sizes) > -(-total // high) and sizes.sum() - total > sizes[-1] // 2:
            sizes, floor = sizes[:-1], floor[:-1]
        sizes = _to_total(sizes, total, floor, high, dice)
        if sizes.sum() == total and (np.repeat(sizes, sizes) > demand).all():
            return sizes
        if len(sizes) <= -(-total // high):
            raise InputError(
                f"Communities of min_size {low} to max_size {high} cannot hold nodes with up to "
                f"{demand[0]} neighbours inside. Raise max_size or mixing, or lower max_degree."
            )
        sizes = sizes[: max(-(-total // high), len(sizes) * 97 // 100)]


def _to_total(sizes: Ints, total: int, floor: Ints, high: int, dice: RandomState) -> Ints:
    """Add or remove seats at random, as far as the bounds allow, to come to the total."""
    gap = total - int(sizes.sum())
    room = (high - sizes if gap > 0 else sizes - floor).clip(0)
    if abs(gap) < room.sum():
        room = rounded(room * abs(gap) / room.sum(), dice)
    return np.sort(sizes + np.sign(gap) * room)[::-1]


def _part_doubles(
    community: Ints, node: Ints, first: Ints, demand: Ints, sizes: Ints, dice: RandomState
) -> None:
    """Swap seats until no node has two in one community."""

    def own(i: int) -> list[int]:
        held: list[int] = community[first[node[i]] : first[node[i] + 1]].tolist()
        return held

    _, once = np.unique(node * len(sizes) + community, return_index=True)
    for i in np.setdiff1d(np.arange(len(node)), once).tolist():
        for _ in range(2000):
            if own(i).count(community[i]) == 1:
                break
            j = dice.randint(len(node))
            a, b = community[i], community[j]
            if (
                b not in own(i)
                and a not in own(j)
                and demand[i] < sizes[b]
                and demand[j] < sizes[a]
            ):
                community[i], community[j] = b, a
        else:
            raise InputError(
                "There are too few large communities for so much overlap. Lower memberships, "
                "overlapping_nodes or max_size, or add nodes."
            )
