"""IGLP's two ways of spreading labels. `pull` holds, slot by slot, each neighbour's say."""

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints
from commdet.runtime.compiler import Log, kernel
from commdet.runtime.kernel_tools import add, beats, clear, counted, new_tally

MOST_PASSES = 100


@kernel
def vote(graph: Adjacency, pull: Floats, log: Log) -> Ints:
    """Weighted ensemble: in node order, take the label with most weight; on a tie keep your own."""
    n = len(graph.start) - 1
    labels, votes = np.arange(n), new_tally(n)
    for turn in range(MOST_PASSES):
        changed = False
        for v in range(n):
            for slot in range(graph.start[v], graph.start[v + 1]):
                add(votes, labels[graph.neighbour[slot]], pull[slot])
            best = labels[v]
            for label in counted(votes):
                if beats(votes.total[label], votes.total[best]):
                    best = label
            if log is not None:
                offered = counted(votes).copy()
                log.append(("vote", turn, v, offered, votes.total[offered], best))
            changed |= best != labels[v]
            labels[v] = best
            clear(votes)
        if not changed:
            break
    return labels


@kernel
def pass_directly(graph: Adjacency, pull: Floats, log: Log) -> Ints:
    """Direct passing, Algorithm 1: every node ends with the label of its most similar neighbour."""
    n = len(graph.start) - 1
    closest = np.arange(n)
    for v in range(n):
        most = -1.0
        for slot in range(graph.start[v], graph.start[v + 1]):
            if beats(pull[slot], most):
                closest[v], most = graph.neighbour[slot], pull[slot]
        if log is not None:
            log.append(("closest", v, closest[v], pull[graph.start[v] : graph.start[v + 1]]))

    labels = np.full(n, -1, np.int64)
    for root in range(n):
        v = root
        while labels[v] < 0:  # forward, until the chain meets a label
            labels[v] = root
            v = closest[v]
        met, v = labels[v], root
        while met != root and labels[v] == root:  # the whole chain takes the label that it met
            labels[v] = met
            v = closest[v]
    if log is not None:
        log.append(("labels", labels))
    return labels
