"""What communities are made of, by an attribute such as gender, and whether chance explains it."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from commdet.core.arrays import Floats, owners, sums
from commdet.core.cover import Cover
from commdet.core.errors import NotApplicable, quoted
from commdet.core.network import Network
from commdet.metrics.p_values import LEVEL, p_value

SHUFFLES = 499


class Mix(NamedTuple):
    """One community's make-up."""

    counts: dict[str, int]
    """How many members have each value, commonest first. Members with none are left out."""
    p: float
    """How often shuffled labels make any community as lopsided, which allows for their number."""
    sentence: str


class Makeup(NamedTuple):
    """The make-up of all the communities, and the test of them all together."""

    totals: dict[str, int]
    """How many nodes of the network have each value, commonest first."""
    communities: list[Mix]
    p: float
    sentence: str


def makeup(net: Network, cover: Cover, attribute: str, seed: int = 0) -> Makeup:
    """Count each community's values, and compare with the values dealt out at random.

    Values are shuffled among the nodes that have one. The sentences quote the user's text.
    """
    names, groups = net.grouping(attribute)
    if len(groups) < 2 or groups.sizes.max() < 2:
        raise NotApplicable(
            f"{quoted(attribute)} does not sort the nodes into kinds. Choose an attribute with "
            "at least two values, which nodes share."
        )
    labelled = np.flatnonzero(groups.memberships)
    members, values = cover.matrix[:, labelled], groups.matrix.T.tocsr()[labelled]
    share = groups.sizes / groups.sizes.sum()
    table = (members @ values).sorted_indices()
    observed = _lopsidedness(table, share)

    dice = np.random.RandomState(seed)
    total, highest = np.empty(SHUFFLES), np.empty(SHUFFLES)
    for i in range(SHUFFLES):
        shuffled = _lopsidedness(members @ values[dice.permutation(len(labelled))], share)
        total[i], highest[i] = shuffled.sum(), shuffled.max(initial=0)

    totals, mixes = dict(zip(names, groups.sizes.tolist(), strict=True)), []
    for c, (a, b) in enumerate(pairwise(table.indptr.tolist())):
        order = a + np.argsort(-table.data[a:b], kind="stable")
        counts = {names[table.indices[i]]: int(table.data[i]) for i in order}
        p = p_value(observed[c], highest)
        mixes.append(Mix(counts, p, _of_one(attribute, counts, totals, p)))
    p = p_value(observed.sum(), total)
    return Makeup(totals, mixes, p, f"By {attribute}, the communities are {_judged(p)}.")


def _lopsidedness(table: sparse.csr_array, share: Floats) -> Floats:
    """For each community, Σ count × ln(count / the count expected): half the G statistic."""
    row, communities = owners(table.indptr), table.shape[0]
    expected = sums(row, table.data, communities)[row] * share[table.indices]
    return sums(row, table.data * np.log(table.data / expected), communities)


def _of_one(attribute: str, counts: dict[str, int], totals: dict[str, int], p: float) -> str:
    if not counts:
        return f"None of its members has a value for {attribute}."
    here, everywhere = sum(counts.values()), sum(totals.values())
    value = max(counts, key=lambda name: counts[name] / here - totals[name] / everywhere)
    return (
        f"Its {attribute} is {value} for {counts[value]:,} of {here:,} "
        f"({counts[value] / here:.0%}, against {totals[value] / everywhere:.0%} in the whole "
        f"network), which is {_judged(p)}."
    )


def _judged(p: float) -> str:
    degree = "more lopsided" if p <= LEVEL else "not clearly more lopsided"
    return f"{degree} than shuffled labels would give (p = {p:.2g})"
