"""Label propagation with the nodes taken as listed, as a student does it on paper.

A node changes its label only for one with strictly more votes. So each change adds to the weight
of the edges whose ends agree, and the rounds must come to an end.

>>> star = [{1: 1, 2: 1, 3: 1}, {0: 1}, {0: 1}, {0: 1}]
>>> len(set(propagate(star)))
1
"""

from collections import defaultdict

import numpy as np

from commdet.algorithms.classic import Ties
from commdet.runtime.compiler import Log
from commdet.runtime.kernel_tools import beats


def propagate(ties: Ties, seed: int = 0, log: Log = None) -> list[int]:
    """Each node's label. A node keeps its own on a tie; other ties follow the seed."""
    dice = np.random.RandomState(seed)  # unlike Generator, fixed across NumPy versions
    label = list(range(len(ties)))
    while True:
        changes = 0
        for v in (v for v, around in enumerate(ties) if around):
            votes: dict[int, float] = defaultdict(float)
            for u, weight in ties[v].items():
                votes[label[u]] += weight
            most = max(votes.values())
            leading = [c for c in votes if not beats(most, votes[c])]
            if label[v] not in leading:
                label[v] = leading[dice.randint(len(leading))]
                changes += 1
            if log is not None:
                log.append(("vote", v, votes, leading, label[v]))
        if log is not None:
            log.append(("round", changes))
        if not changes:
            return label
