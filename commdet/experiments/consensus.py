"""One answer from many runs, after Lancichinetti and Fortunato (2012).

Each edge is weighed by the share of runs that keep its ends together. Those below a half are
dropped, and the runs are made again on what is left, until they all agree.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from commdet.algorithms import algorithm_called
from commdet.algorithms.declaration import AlgorithmLike
from commdet.algorithms.detection import as_seen_by, detached
from commdet.algorithms.doubts import doubts_about
from commdet.core.arrays import frozen
from commdet.core.cover import Cover
from commdet.core.network import Network, NetworkLike, as_network
from commdet.core.parameters import SEED, Parameter
from commdet.core.phrases import count
from commdet.core.result import Result
from commdet.experiments.runs import Entrant
from commdet.experiments.stability import firmness, rerun, share_together, together, what_varies

CITATION = "A. Lancichinetti and S. Fortunato, Consensus clustering in complex networks, 2012."
MOST_ROUNDS = 10
RUNS = Parameter(
    name="runs",
    label="Runs",
    kind="integer",
    default=20,
    minimum=2,
    maximum=1000,
    help="How many runs vote on each edge.",
)
Round = list[Callable[[], Cover]]


def consensus(
    network: NetworkLike,
    algorithm: AlgorithmLike,
    *,
    runs: int = 20,
    seed: int = 0,
    **parameters: Any,
) -> Result:
    """The communities that many runs agree on. `to_frame()` has each node's firmness.

    The runs differ in their seed, or for an algorithm with no random choices in their start node
    or the order of the nodes. Firmness is 1 for a node that is with the same neighbours in every
    run on the network itself, and 0 for a toss-up.

    >>> import commdet
    >>> consensus(commdet.load("karate"), "louvain")
    <Result of louvain: 4 communities among 34 nodes>
    """
    return consensus_of(as_network(network), Entrant(algorithm, parameters, seed), runs)


def consensus_detached(
    net: Network, algorithm: Any, seed: int, parameters: tuple[tuple[str, Any], ...]
) -> Result:
    """`consensus` for the app, as `detect_detached` is `detect`."""
    return detached(consensus_of(net, Entrant(algorithm, dict(parameters), seed), RUNS.default))


def result_of(net: Network, entrant: Entrant) -> Result:
    """The result that an entrant stands for: its consensus if it asks for one, or else one run."""
    return consensus_of(net, entrant, RUNS.default) if entrant.consensus else entrant.run(net)


def _in_turn(calls: Round) -> list[Cover]:
    return [call() for call in calls]


def consensus_of(
    net: Network,
    entrant: Entrant,
    runs: int,
    carry_out: Callable[[Round], Iterable[Cover]] = _in_turn,
    first_run: int = 0,
) -> Result:
    """`consensus` of an entrant. `carry_out` may hand each round's runs to other processes.

    The runs are the repeats that are numbered from `first_run`.
    """
    runs, algorithm = RUNS.check(runs), algorithm_called(entrant.algorithm)
    seed = SEED.check(entrant.seed)
    parameters = algorithm.arguments(entrant.parameters, net)

    def round_on(network: Network) -> list[Cover]:
        numbers = range(first_run, first_run + runs)
        return list(carry_out([partial(rerun, network, entrant, i) for i in numbers]))

    covers = first = round_on(net)
    voted, rounds = net, 1
    while not _agree(covers) and rounds < MOST_ROUNDS:
        before, voted = voted, _voted(voted, covers)
        if voted.fingerprint == before.fingerprint:
            break
        covers, rounds = round_on(voted), rounds + 1

    return Result(
        net,
        algorithm.name,
        parameters,
        seed,
        _most_typical(voted, covers),
        node_scores={"firmness": firmness(net, first)},
        run_notes=(*as_seen_by(algorithm, net)[1], *_notes(entrant, covers, rounds)),
        find_doubts=doubts_about,
    )


def _agree(covers: Sequence[Cover]) -> bool:
    return all(
        np.array_equal(cover.start, covers[0].start)
        and np.array_equal(cover.member, covers[0].member)
        for cover in covers
    )


def _voted(net: Network, covers: Sequence[Cover]) -> Network:
    """The edges that half the runs keep together. A node with none keeps its best, if above 0."""
    share, best = share_together(covers, net.source, net.target), np.zeros(len(net))
    for ends in (net.source, net.target):
        np.maximum.at(best, ends, share)
    needed = np.minimum(np.minimum(best[net.source], best[net.target]), 0.5)
    kept = (share >= needed) & (share > 0)
    source, target, weight = frozen(net.source[kept]), frozen(net.target[kept]), frozen(share[kept])
    return replace(net, source=source, target=target, weight=weight, weighted=True, table=None)


def _most_typical(net: Network, covers: Sequence[Cover]) -> Cover:
    """The run that treats the edges most as the others do."""
    share = share_together(covers, net.source, net.target)
    return min(covers, key=lambda c: np.abs(together(c, net.source, net.target) - share).sum())


def _notes(entrant: Entrant, covers: Sequence[Cover], rounds: int) -> list[str]:
    runs = (
        f"{len(covers):,} runs with different {what_varies(entrant.algorithm, entrant.parameters)}"
    )
    if not _agree(covers):
        notes = [
            f"{runs} still differed after {count(rounds, 'round')}, so there is no full "
            "consensus. This is the most typical run of the last round."
        ]
    elif rounds == 1:
        return [f"All {runs} gave these communities, so the consensus adds nothing."]
    else:
        notes = [f"This is the consensus of {runs}, which agreed after {rounds} rounds."]
    if not algorithm_called(entrant.algorithm).weights:
        notes.append(
            "Having no use for weights, the algorithm learnt only which edges the votes dropped."
        )
    return notes
