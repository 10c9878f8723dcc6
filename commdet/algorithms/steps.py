"""`commdet.replay`: a run as a list of steps."""

from typing import Any

from commdet.algorithms.declaration import AlgorithmLike
from commdet.algorithms.replay import tell
from commdet.algorithms.story import Step, Story
from commdet.core.network import NetworkLike, as_network


class Steps(list[Step]):
    """The steps, with all else that `commdet.show` needs to play them."""

    def __init__(self, story: Story) -> None:
        super().__init__(story.steps)
        self.story = story


def replay(
    network: NetworkLike, algorithm: AlgorithmLike, *, seed: int = 0, **parameters: Any
) -> Steps:
    """The steps of a run."""
    return Steps(tell(as_network(network), algorithm, seed, parameters))  # type: ignore[arg-type]
