"""A kernel's name in numba's disk cache, and a look for it that needs no numba.

numba watches only the file that holds a kernel, yet it builds in helpers, constants and the
fields of tuples from any file. So the name ends in a fingerprint of all of those.
"""

import hashlib
import inspect
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, get_args

import numpy as np

from commdet.runtime import machine_code


def name_for(function: Callable[..., Any]) -> str:
    """A name that changes whenever anything that the function is compiled from does."""
    digest = hashlib.sha256(_source(machine_code))  # which has the compiler's options
    seen: set[tuple[Any, str]] = set()
    ours = {"commdet", function.__module__.partition(".")[0]}

    def take_in(value: Any, names: list[str]) -> None:
        if isinstance(value, np.ndarray):
            digest.update(f"{value.dtype}{value.shape}".encode() + value.tobytes())
        elif isinstance(value, int | float | complex | str | bytes | np.generic | np.dtype | None):
            digest.update(f"{value!r};".encode())
        elif isinstance(value, tuple):
            for part in (type(value), *value):
                take_in(part, names)
        elif isinstance(value, ModuleType):  # as in `ordering.TIE`
            for name in names:
                if name in vars(value) and (value, name) not in seen:
                    seen.add((value, name))
                    take_in(vars(value)[name], names)
        elif isinstance(value, FunctionType | type):
            digest.update(value.__qualname__.encode())
            if value.__module__.partition(".")[0] in ours and (value, "") not in seen:
                seen.add((value, ""))
                digest.update(_source(value))
                take_in(*_used_by(value))
        else:  # an annotation, such as tuple[Adjacency, int]
            take_in(get_args(value), names)

    take_in(function, [])
    return f"{function.__qualname__}_{digest.hexdigest()[:12]}"


def may_hold(function: Callable[..., Any], name: str) -> bool:
    """False if the kernel is surely not cached. Only numba can tell that it surely is."""
    source = Path(inspect.getfile(function))
    index = f"{source.stem}.{name}-*.nbi"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return any(Path(chosen).glob(f"*/{index}"))
    beside = source.parent / "__pycache__"
    if os.access(beside if beside.exists() else source.parent, os.W_OK):
        return any(beside.glob(index))
    return True  # numba keeps it somewhere in the user's home


def _used_by(definition: Any) -> tuple[tuple[Any, ...], list[str]]:
    """The values that a function or class refers to, and all the names in its code."""
    used, names = list(inspect.get_annotations(definition).values()), []
    if isinstance(definition, FunctionType):
        names = list(_names(definition.__code__))
        used += [definition.__globals__.get(name) for name in names]
        used.append(definition.__defaults__)
    return tuple(used), names


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):  # a comprehension or an inner function
            yield from _names(constant)


def _source(definition: Any) -> bytes:
    try:
        return Path(inspect.getfile(definition)).read_bytes()
    except (OSError, TypeError):  # typed at a prompt
        return b""
