"""The algorithms on offer: ours, and those in the file that the command line named.

What the user painted, and each column of groups, are chosen in the same way.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from commdet.algorithms import ALGORITHMS, algorithm_among
from commdet.algorithms.declaration import Algorithm, Found
from commdet.algorithms.own_file import FileRun, OwnFile, declared_in
from commdet.core.errors import InputError
from commdet.experiments.runs import Entrant
from commdet.views.outcome import COLUMN
from commdet.workspace.jobs import waiting

MINE = "mine"


@dataclass
class _Own:
    path: Path | None = None
    loaded: OwnFile | None = None
    algorithms: Mapping[str, Algorithm] = field(default_factory=dict)
    problem: str = ""


_own = _Own()


def add_file(path: Path) -> None:
    """Offer this file's functions to everyone."""
    _own.path = OwnFile.at(path).path


def refresh() -> str:
    """Load the file again, in a worker, if it has been saved since. Returns what is wrong with it.

    While it is broken, the last version that loaded stays, so that nobody's choice is lost.
    """
    if _own.path is None:
        return ""
    try:
        file = OwnFile.at(_own.path)
    except InputError as error:
        return str(error)
    if file != _own.loaded:
        try:
            _own.algorithms = waiting.work("Loading your file", 0, declared_in, file)
            _own.problem = ""
        except waiting.Held:
            raise
        except InputError as error:
            meanwhile = ". The last version that loaded is in use." if _own.algorithms else "."
            _own.problem = str(error).removesuffix(".") + meanwhile
        _own.loaded = file
    return _own.problem


def own() -> dict[str, Algorithm]:
    """The user's, each parameter named after its function so that it is no other's."""
    return {
        name: replace(
            x, parameters=tuple(replace(p, name=f"{name}.{p.name}") for p in x.parameters)
        )
        for name, x in _own.algorithms.items()
    }


def algorithms() -> dict[str, Algorithm]:
    """All of them."""
    return {**own(), **ALGORITHMS}


def is_given(name: str) -> bool:
    """Whether a name stands for communities that no algorithm found."""
    return name == MINE or name.startswith(COLUMN)


def declared(name: str) -> Algorithm:
    """The declaration behind a name in the settings."""
    if not is_given(name):
        return ALGORITHMS.get(name) or algorithm_among(own(), name)
    painted = "The groups that you painted. “Your turn” in Explore's picture changes them."
    return Algorithm(
        name=name,
        title="Mine" if name == MINE else name.removeprefix(COLUMN),
        run=Found,
        output="disjoint or overlapping",
        weights=True,
        direction=True,
        own=True,
        idea=painted if name == MINE else "The groups in this column of the nodes' table.",
    )


def runnable(entrant: Entrant) -> Entrant:
    """The entrant in a form that any worker can run: a user's algorithm travels with it."""
    is_own = entrant.algorithm in _own.algorithms
    return replace(entrant, algorithm=declared(entrant.algorithm)) if is_own else entrant


def has_steps(algorithm: Algorithm) -> bool:
    """Whether it is a user's function that yields."""
    return isinstance(algorithm.run, FileRun) and algorithm.run.yields
