"""How well two sets of communities on the same nodes agree. None of this compares all pairs."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.special import entr

from commdet.core.arrays import Floats, Ints, owners, ratio, sums
from commdet.core.cover import Cover
from commdet.core.errors import NotApplicable
from commdet.metrics.description import ln_factorial
from commdet.metrics.quality import require_partition

_PAIRS_AT_ONCE = 2_000_000


def nmi(a: Cover, b: Cover) -> float:
    """Mutual information of two partitions, divided by the mean of their entropies."""
    _require_partitions(a, b, "NMI", "overlapping NMI")
    entropies = entr(a.sizes / a.n).sum() + entr(b.sizes / a.n).sum()
    return float(normalised_information(entropies, entr(a.shared_with(b)[2] / a.n).sum()))


def normalised_information(entropies: ArrayLike, joint: ArrayLike) -> Floats:
    """NMI from H(A) + H(B) and H(A, B). Two partitions that split nothing agree."""
    entropies = np.where(np.asarray(entropies) < 1e-12, 0, entropies)
    scaled: Floats = np.clip(ratio(2 * (entropies - np.asarray(joint)), entropies, 1.0), 0, 1)
    return scaled


def adjusted_mutual_information(a: Cover, b: Cover) -> float:
    """NMI with the information that random groups of the same sizes share taken off both parts."""
    _require_partitions(a, b, "Adjusted mutual information", "the Omega index")
    shared = a.shared_with(b)[2]
    if len(shared) == len(a) == len(b):
        return 1.0
    entropies = entr(a.sizes / a.n).sum() + entr(b.sizes / a.n).sum()
    mutual, chance = entropies - entr(shared / a.n).sum(), entropies - _expected_joint_entropy(a, b)
    return float((mutual - chance) / (entropies / 2 - chance))


def _expected_joint_entropy(a: Cover, b: Cover) -> float:
    """The mean of H(A, B) over all ways to deal out the nodes. An overlap is hypergeometric.

    Each pair of sizes is worked out once, and only for overlaps near their mean: by Bernstein's
    inequality the rest have a chance below 1e-20.
    """
    n, total = a.n, 0.0
    ln = ln_factorial(np.arange(n + 1))
    sizes, repeats = np.unique(b.sizes, return_counts=True)
    for x, times in Counter(a.sizes.tolist()).items():
        mean = x * sizes / n
        reach = 10 * np.sqrt(mean) + 35
        low = np.maximum(x + sizes - n, mean - reach).clip(0).astype(np.int64)
        high = np.minimum(np.minimum(x, sizes), mean + reach).astype(np.int64)
        start = np.concatenate(([0], np.cumsum(high - low + 1)))
        j = owners(start)
        y, both = sizes[j], low[j] + np.arange(len(j)) - start[j]
        margins = ln[x] + ln[n - x] + ln[y] + ln[n - y] - ln[n]
        chance = np.exp(margins - ln[both] - ln[x - both] - ln[y - both] - ln[n - x - y + both])
        total += times * float((repeats[j] * chance * entr(both / n)).sum())
    return total


def adjusted_rand(a: Cover, b: Cover) -> float:
    """The share of node pairs that two partitions treat alike, corrected for chance."""
    _require_partitions(a, b, "The adjusted Rand index", "the Omega index")
    both, in_a, in_b = (_pairs(sizes) for sizes in (a.shared_with(b)[2], a.sizes, b.sizes))
    pairs = a.n * (a.n - 1) // 2
    possible = (in_a + in_b) * pairs - 2 * in_a * in_b
    return 2 * (both * pairs - in_a * in_b) / possible if possible else 1.0


def average_f1(a: Cover, b: Cover) -> float:
    """Each community's F1 score with its best match, averaged on each side and then over both."""
    _require_communities(a, b)
    i, j, shared = a.shared_with(b)
    f1 = 2 * shared / (a.sizes[i] + b.sizes[j])
    best_a, best_b = np.zeros(len(a)), np.zeros(len(b))
    np.maximum.at(best_a, i, f1)
    np.maximum.at(best_b, j, f1)
    return float(best_a.mean() + best_b.mean()) / 2


def overlapping_nmi(a: Cover, b: Cover, variant: str = "lfk") -> float:
    """NMI for covers: Lancichinetti, Fortunato and Kertész's ("lfk") or McDaid's ("max")."""
    _require_communities(a, b)
    if sorted(a.lists()) == sorted(b.lists()):
        return 1.0
    own_a, own_b = _binary_entropy(a), _binary_entropy(b)
    left_a, left_b = _unexplained(a, b), _unexplained(b, a)
    if variant == "lfk":
        value = 1 - (ratio(left_a, own_a, 1.0).mean() + ratio(left_b, own_b, 1.0).mean()) / 2
    else:
        mutual = (own_a.sum() - left_a.sum() + own_b.sum() - left_b.sum()) / 2
        value = ratio(mutual, max(own_a.sum(), own_b.sum()), 1.0)
    return float(np.clip(value, 0, 1))


def _binary_entropy(cover: Cover) -> Floats:
    entropy: Floats = entr(cover.sizes / cover.n) + entr(1 - cover.sizes / cover.n)
    return entropy


def _unexplained(a: Cover, b: Cover) -> Floats:
    """For each community X of a, the least H(X | Y) over the communities Y of b that resemble it.

    Two that share no node can resemble each other only if together they hold over half the
    nodes, so those are the only disjoint pairs tried.
    """
    i, j, shared = a.shared_with(b)
    large_a, large_b = np.flatnonzero(4 * a.sizes > a.n), np.flatnonzero(4 * b.sizes > a.n)
    extra = np.concatenate(
        (
            np.add.outer(large_a * len(b), np.arange(len(b))).ravel(),
            np.add.outer(np.arange(len(a)) * len(b), large_b).ravel(),
        )
    )
    extra = extra[~np.isin(extra, i * len(b) + j)]
    i, j = np.append(i, extra // len(b)), np.append(j, extra % len(b))
    shared = np.append(shared, np.zeros(len(extra), np.int64))

    only_a, only_b = a.sizes[i] - shared, b.sizes[j] - shared
    alike = entr(shared / a.n) + entr((a.n - shared - only_a - only_b) / a.n)
    unlike = entr(only_a / a.n) + entr(only_b / a.n)
    left, resembles = _binary_entropy(a), alike > unlike
    np.minimum.at(left, i[resembles], (alike + unlike - _binary_entropy(b)[j])[resembles])
    return left


def omega(a: Cover, b: Cover) -> float:
    """The share of node pairs that are together equally often in both, corrected for chance."""
    _require_communities(a, b)
    pairs = a.n * (a.n - 1) // 2
    held_a, held_b = (list(map(tuple, cover.by_node())) for cover in (a, b))
    in_a, in_b = _times_together(held_a), _times_together(held_b)

    # A pair together in both shares a cell: the meeting of one community from each side.
    cells: dict[tuple[int, int], int] = {}
    kinds = Counter(zip(held_a, held_b, strict=True))
    cells_of = [[cells.setdefault((i, j), len(cells)) for i in x for j in y] for x, y in kinds]
    of_a = _rows([x for x, _ in kinds])
    in_both = equal = 0
    for u, v, common, weight in _meetings(_rows(cells_of), np.array(list(kinds.values()))):
        times = of_a[u].multiply(of_a[v]).sum(axis=1)
        in_both += int(weight.sum())
        equal += int(weight[times * times == common].sum())

    agreeing = equal + in_a[0] + in_b[0] - pairs + in_both
    expected = sum(in_a[times] * in_b[times] for times in in_a)
    return (agreeing * pairs - expected) / (pairs**2 - expected) if expected < pairs**2 else 1.0


def _times_together(held: list[tuple[int, ...]]) -> Counter[int]:
    """How many pairs of nodes share no community, one, two and so on, given each one's own."""
    kinds = Counter(held)
    histogram: Counter[int] = Counter()
    for _, _, common, weight in _meetings(_rows(list(kinds)), np.array(list(kinds.values()))):
        histogram.update(dict(enumerate(map(int, sums(common, weight, 0)))))
    histogram[0] = len(held) * (len(held) - 1) // 2 - histogram.total()
    return histogram


def _meetings(rows: sparse.csr_array, nodes: Ints) -> Iterator[tuple[Ints, Ints, Ints, Ints]]:
    """Pairs of rows with columns in common: both rows, how many columns, how many node pairs.

    Nodes with the same memberships are one row, and `nodes` counts them.
    """
    columns = rows.T.tocsr()
    work = np.cumsum(rows @ np.diff(columns.indptr)) // _PAIRS_AT_ONCE
    for batch in np.split(np.arange(len(nodes)), np.flatnonzero(np.diff(work)) + 1):
        table = (rows[batch] @ columns).tocoo()
        once = batch[table.row] <= table.col
        u, v = batch[table.row][once], table.col[once]
        weight = np.where(u == v, nodes[u] * (nodes[u] - 1) // 2, nodes[u] * nodes[v])
        yield u, v, table.data[once], weight


def _rows(lists: list[list[int]] | list[tuple[int, ...]]) -> sparse.csr_array:
    column = np.array([item for items in lists for item in items], np.int64)
    start = np.cumsum([0, *map(len, lists)])
    shape = (len(lists), int(column.max(initial=0)) + 1)
    return sparse.csr_array((np.ones(len(column), np.int64), column, start), shape=shape)


def _pairs(sizes: Ints) -> int:
    return int((sizes * (sizes - 1) // 2).sum())


def _require_communities(a: Cover, b: Cover) -> None:
    if not len(a) or not len(b):
        raise NotApplicable("There is nothing to compare: one side has no communities here.")


def _require_partitions(a: Cover, b: Cover, measure: str, instead: str) -> None:
    _require_communities(a, b)
    require_partition(a, measure, instead)
    require_partition(b, measure, instead)
