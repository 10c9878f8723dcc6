"""LFR's first half: the degrees, the sizes of the communities, and who sits where."""

from typing import NamedTuple

import numpy as np
from numpy.random import RandomState

from commdet.core.arrays import Floats, Ints, starts
from commdet.core.cover import Cover
from commdet.core.errors import InputError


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
    """Give each node communities with room, together, for its inner degree.

    As in the original generator, seats are first bundled at random into *places*, `held` seats
    each, and nodes then choose among the places. So overlap falls evenly on the communities.
    """
    n, low, high = len(inner), span[0], min(span[1], len(inner))
    place = np.repeat(np.arange(n), held)
    first = starts(place, n)
    # The least that any seating needs: the highest degrees shared out over the most seats.
    least = -(-np.sort(inner) // np.sort(held))
    sizes = _sizes(np.sort(np.repeat(least, np.sort(held)))[::-1], low, high, exponent, dice)
    while True:
        community = np.repeat(np.arange(len(sizes)), sizes)
        if len(place) > n:
            community = dice.permutation(community)
            _part_doubles(community, place, first, dice)
        room = np.bincount(place, sizes[community] - 1).astype(np.int64)
        if (np.sort(room) >= np.sort(inner)).all():
            break
        sizes = _fewer(sizes, high, int(inner.max()), dice)

    # The most demanding choose first, each from all the free places with room enough.
    free = np.argsort(-room, kind="stable")
    open_to = np.searchsorted(-room[free], -inner, side="right").tolist()
    places, holder, draws = free.tolist(), np.empty(n, np.int64), dice.random_sample(n).tolist()
    for taken, v in enumerate(np.lexsort((dice.permutation(n), -inner)).tolist()):
        pick = taken + int(draws[v] * (open_to[v] - taken))
        places[taken], places[pick] = places[pick], places[taken]
        holder[places[taken]] = v

    degree = _shared_out(inner[holder], first, sizes[community] - 1)
    by_node = np.argsort(holder[place], kind="stable")
    node, community = holder[place][by_node], community[by_node]
    return Seats(node, community, degree[by_node], Cover.from_pairs(n, node, community))


def _shared_out(inner: Ints, first: Ints, most: Ints) -> Ints:
    """Each place's inner degree, split over its seats as evenly as the `most` of each allows."""
    degree = np.repeat(inner, np.diff(first))
    for p in np.flatnonzero(np.diff(first) > 1).tolist():
        left, seats = inner[p], sorted(range(first[p], first[p + 1]), key=most.__getitem__)
        for done, i in enumerate(seats):
            degree[i] = min(most[i], left // (len(seats) - done))
            left -= degree[i]
    return degree


def _fewer(sizes: Ints, high: int, greatest: int, dice: RandomState) -> Ints:
    """The sizes with the smallest few communities dissolved into the others."""
    total = int(sizes.sum())
    fewest = -(-total // high)
    if len(sizes) <= fewest:
        raise _too_small(high, greatest)
    kept = sizes[: max(fewest, len(sizes) * 99 // 100)]
    return _to_total(kept, total, kept, high, dice)


def _too_small(high: int, greatest: int) -> InputError:
    return InputError(
        f"Communities of up to max_size {high} cannot hold nodes with up to {greatest} neighbours "
        "inside. Raise max_size or mixing, or lower max_degree."
    )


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
            raise _too_small(high, int(demand[0]))
        sizes = sizes[: max(-(-total // high), len(sizes) * 97 // 100)]


def _to_total(sizes: Ints, total: int, floor: Ints, high: int, dice: RandomState) -> Ints:
    """Add or remove seats at random, as far as the bounds allow, to come to the total."""
    gap = total - int(sizes.sum())
    room = (high - sizes if gap > 0 else sizes - floor).clip(0)
    if abs(gap) < room.sum():
        room = rounded(room * abs(gap) / room.sum(), dice)
    return np.sort(sizes + np.sign(gap) * room)[::-1]


def _part_doubles(community: Ints, place: Ints, first: Ints, dice: RandomState) -> None:
    """Swap seats until no place has two in one community."""
    communities, most = int(community.max()) + 1, np.diff(first).max()
    if communities < most:
        raise InputError(
            f"There are only {communities} communities, too few for {most} memberships. Lower "
            "memberships or max_size, or add nodes."
        )

    def own(i: int) -> list[int]:
        held: list[int] = community[first[place[i]] : first[place[i] + 1]].tolist()
        return held

    _, once = np.unique(place * communities + community, return_index=True)
    for i in np.setdiff1d(np.arange(len(place)), once).tolist():
        for _ in range(2000):
            if own(i).count(community[i]) == 1:
                break
            j = dice.randint(len(place))
            a, b = community[i], community[j]
            if b not in own(i) and a not in own(j):
                community[i], community[j] = b, a
        else:
            raise InputError(
                "There are too few large communities for so much overlap. Lower memberships, "
                "overlapping_nodes or max_size, or add nodes."
            )
