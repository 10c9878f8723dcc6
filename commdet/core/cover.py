"""Communities as arrays. A cover lets a node be in several communities, or in none."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from commdet.core.arrays import Ints, owners, renumbered, starts
from commdet.core.errors import InputError, quoted
from commdet.core.given_communities import Communities as Communities
from commdet.core.given_communities import as_sets as as_sets
from commdet.core.ordering import in_natural_order
from commdet.core.phrases import listing


@dataclass(frozen=True, eq=False)
class Cover:
    """Community c holds the nodes member[start[c]:start[c + 1]], in node order."""

    n: int
    start: Ints
    member: Ints

    @classmethod
    def from_labels(cls, labels: Ints) -> "Cover":
        """The partition in which equal labels mark a community, largest community first."""
        group = renumbered(labels)
        by_size = np.argsort(-np.bincount(group), kind="stable")
        community = np.argsort(by_size)[group]
        member = np.argsort(community, kind="stable")
        return cls(len(labels), starts(community, len(by_size)), member)

    @classmethod
    def from_pairs(cls, n: int, node: Ints, community: Ints) -> "Cover":
        """Memberships as given: communities keep their order, and empty ones are skipped."""
        pairs = np.sort(community.astype(np.int64) * n + node)
        community, member = np.divmod(pairs[np.diff(pairs, prepend=-1) != 0], max(n, 1))
        return cls(n, np.unique(starts(community, 0)), member)

    @classmethod
    def from_lists(cls, n: int, communities: Sequence[Sequence[int]]) -> "Cover":
        """Communities given as lists of node numbers, in the order given."""
        node = np.array([v for members in communities for v in members], np.int64)
        sizes = np.array([len(members) for members in communities], np.int64)
        return cls.from_pairs(n, node, np.repeat(np.arange(len(sizes)), sizes))

    @classmethod
    def from_ids(cls, index: Mapping[Hashable, int], communities: Communities) -> "Cover":
        """Communities in any form, in the order given. `index` gives each id's number."""
        sets = as_sets(communities, index)
        if strangers := in_natural_order({x for members in sets for x in members} - index.keys()):
            which = "which is not a node" if len(strangers) == 1 else "which are not nodes"
            raise InputError(
                f"The communities hold {listing(map(quoted, strangers))}, {which} of this "
                "network. Check that both use the same ids: 7 and '7' are different."
            )
        lists = [[index[node] for node in members] for members in sets]
        return cls.from_lists(len(index), lists)

    def __len__(self) -> int:
        return len(self.start) - 1

    def tidied(self) -> "Cover":
        """Largest community first, then in node order. Identical communities appear once."""
        # Big-endian bytes sort as the numbers in them do, and far faster than tuples of them.
        packed, bounds = self.member.astype(">u4").tobytes(), (4 * self.start).tolist()
        distinct = sorted({packed[a:b] for a, b in pairwise(bounds) if a < b})
        distinct.sort(key=len, reverse=True)
        member = np.frombuffer(b"".join(distinct), ">u4").astype(np.int64)
        return Cover(self.n, np.cumsum([0, *map(len, distinct)]) // 4, member)

    def among(self, keep: Ints) -> "Cover":
        """What remains on some of the nodes, which are numbered afresh."""
        number = np.full(self.n, -1)
        number[keep] = np.arange(len(keep))
        node = number[self.member]
        return Cover.from_pairs(len(keep), node[node >= 0], self.community[node >= 0])

    def moved(self, ids: Sequence[Hashable], index: Mapping[Hashable, int]) -> "Cover":
        """The same communities, in the same order, on another network that has most of the ids."""
        number = np.array([index.get(node, -1) for node in ids], np.int64)[self.member]
        return Cover(
            len(index), starts(self.community[number >= 0], len(self)), number[number >= 0]
        )

    def lists(self) -> list[list[int]]:
        """The node numbers of each community."""
        member = self.member.tolist()
        return [member[a:b] for a, b in pairwise(self.start.tolist())]

    def by_node(self) -> list[list[int]]:
        """The communities of each node."""
        community = self.community[np.argsort(self.member, kind="stable")].tolist()
        return [community[a:b] for a, b in pairwise(starts(self.member, self.n).tolist())]

    def sets(self, ids: Sequence[Hashable]) -> list[frozenset[Hashable]]:
        """The communities as sets of ids."""
        return [frozenset(map(ids.__getitem__, members)) for members in self.lists()]

    @cached_property
    def sizes(self) -> Ints:
        """How many nodes each community has."""
        return np.diff(self.start)

    @cached_property
    def community(self) -> Ints:
        """The community of each entry of `member`."""
        return owners(self.start)

    @cached_property
    def memberships(self) -> Ints:
        """How many communities each node is in."""
        return np.bincount(self.member, minlength=self.n)

    @property
    def is_partition(self) -> bool:
        """Whether every node is in exactly one community."""
        return bool((self.memberships == 1).all())

    @cached_property
    def labels(self) -> Ints:
        """One community for each node, or -1 for none. Meant for covers without overlap."""
        labels = np.full(self.n, -1)
        labels[self.member] = self.community
        return labels

    @cached_property
    def matrix(self) -> sparse.csr_array:
        """Communities by nodes, with 1 for a membership."""
        ones = np.ones(len(self.member), np.int64)
        return sparse.csr_array((ones, self.member, self.start), shape=(len(self), self.n))

    def shared_with(self, other: "Cover") -> tuple[Ints, Ints, Ints]:
        """Each pair of one of ours and one of theirs that meet, and how many nodes they share."""
        table = (self.matrix @ other.matrix.T).tocoo()
        return table.row.astype(np.int64), table.col.astype(np.int64), table.data
