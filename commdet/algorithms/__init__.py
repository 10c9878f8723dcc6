"""The registry. Each folder here adds the algorithms in its `DECLARED` list."""

from collections.abc import Mapping
from importlib import import_module
from importlib.resources import files
from itertools import chain
from pkgutil import iter_modules
from types import MappingProxyType

from commdet.algorithms.declaration import Algorithm
from commdet.core.errors import unknown

_FOLDERS: dict[str, list[Algorithm]] = {
    module.name: import_module(module.name).DECLARED
    for module in iter_modules(__path__, f"{__name__}.")
    if module.ispkg
}
ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(
    {a.name: a for a in sorted(chain(*_FOLDERS.values()), key=lambda a: (a.baseline, a.position))}
)


def algorithm_called(name: str) -> Algorithm:
    """The declaration with this name, or an InputError that lists the names."""
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise unknown("algorithm", name, ALGORITHMS)
    return ALGORITHMS[name]


def plain_code(name: str) -> str:
    """The source of the `plain.py` in an algorithm's folder, if it has one."""
    folder = next(folder for folder, declared in _FOLDERS.items() if ALGORITHMS[name] in declared)
    plain = files(folder) / "plain.py"
    return plain.read_text("utf-8") if plain.is_file() else ""
