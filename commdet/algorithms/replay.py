"""An algorithm's run as steps in plain words.

The kernels that compute a result also log each decision. A method's `narration.py` only puts that
log into words and pictures; it decides nothing.
"""

from collections.abc import Hashable, Mapping
from typing import Any

from commdet.algorithms import algorithm_called
from commdet.algorithms.detection import as_seen_by, run
from commdet.algorithms.iglp import narration as iglp
from commdet.algorithms.lincom import narration as lincom
from commdet.algorithms.local_influence import narration as local_influence
from commdet.algorithms.lsi import narration as lsi
from commdet.algorithms.nectar import narration as nectar
from commdet.algorithms.story import Step, Story
from commdet.core.errors import InputError, unknown
from commdet.core.network import Network, NetworkLike, as_network

MOST_NODES, MOST_EDGES = 500, 5000
NARRATORS = {
    "local-influence": local_influence.narrate,
    "nectar": nectar.narrate,
    "lsi": lsi.narrate,
    "iglp-we": iglp.narrate,
    "iglp-dp": iglp.narrate,
    "lincom-ins": lincom.narrate,
    "lincom-cond": lincom.narrate,
}


def replay(network: NetworkLike, algorithm: str, *, seed: int = 0, **parameters: Any) -> list[Step]:
    """The steps of one of the papers' algorithms. The last has the communities of `detect`.

    >>> import commdet
    >>> print(replay(commdet.load("lincom-example"), "lincom-ins", threshold=0.66)[2].text)
    1 of L's 4 neighbours has been reached. 0.25 is below 0.66, so L is a broker and goes on the stack.
    """  # noqa: E501
    return tell(as_network(network), algorithm, seed, parameters).steps


def is_small(net: Network) -> bool:
    """Whether a network is small enough to follow step by step."""
    return len(net) <= MOST_NODES and net.edge_count <= MOST_EDGES


def tell(
    net: Network, name: str, seed: int, parameters: Mapping[str, Any], node: Hashable | None = None
) -> Story:
    """The steps with everything that the app draws. IGLP shows the influence of `node`."""
    if not isinstance(name, str) or name not in NARRATORS:
        raise unknown("algorithm with a replay", name, NARRATORS)
    if not is_small(net):
        raise InputError(
            f"A replay is limited to {MOST_NODES:,} nodes and {MOST_EDGES:,} edges, and this "
            f"network has {net.summary}. Try a smaller one, such as karate or dolphins."
        )
    algorithm, log = algorithm_called(name), list[tuple[Any, ...]]()
    result = run(net, algorithm, seed, parameters, log)
    story = Story(as_seen_by(algorithm, net)[0], result, net.index.get(node))
    NARRATORS[name](story, log)
    return story
