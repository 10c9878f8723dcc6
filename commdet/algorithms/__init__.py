"""The registry. Each folder here adds the algorithms in its `DECLARED` list."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from pkgutil import iter_modules
from types import MappingProxyType

from commdet.algorithms.declaration import Algorithm
from commdet.core.errors import unknown


def _declared() -> Iterator[Algorithm]:
    for module in iter_modules(__path__, f"{__name__}."):
        if module.ispkg:
            yield from import_module(module.name).DECLARED


ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(
    {a.name: a for a in sorted(_declared(), key=lambda a: (a.baseline, a.position))}
)


def algorithm_called(name: str) -> Algorithm:
    """The declaration with this name, or an InputError that lists the names."""
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise unknown("algorithm", name, ALGORITHMS)
    return ALGORITHMS[name]
