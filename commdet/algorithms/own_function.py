"""A user's function as an algorithm: from a networkx graph to communities in any form."""

import inspect
import math
import pickle
import random
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import numpy as np

from commdet.algorithms.declaration import Algorithm, Found, Job
from commdet.core.cover import Cover
from commdet.core.errors import InputError
from commdet.core.given_communities import is_collection
from commdet.core.network import Network
from commdet.core.parameters import Parameter

MOST_STEPS = 5000
_NAMED = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)
_NOTHING: Any = object()


class OwnError(InputError):
    """A user's code failed. The message has the line."""


@dataclass(frozen=True)
class OwnRun:
    """Calls the function. It pickles with the function's code, as one from a notebook needs."""

    function: Callable[..., Any]

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return _unpickled, (cloudpickle.dumps(self.function),)

    def __call__(self, job: Job, /, **arguments: Any) -> Found:
        """A generator of partitions gives its last, and logs each with its sentence."""
        name, net = name_of(self.function), job.net
        if "seed" in _arguments_of(self.function):
            arguments["seed"] = job.seed
        with blamed_on(name, _file_of(self.function)), _seeded(job.seed):
            answer = self.function(net.to_networkx(), **arguments)
            for given, sentence in _steps(answer, net):
                cover = _checked(given, name, net)
                if job.log is not None:
                    job.log.append((cover, sentence))
                    if len(job.log) > MOST_STEPS:
                        raise OwnError(
                            f"{name} yields more than {MOST_STEPS:,} steps, too many to replay."
                        )
        return Found(cover.tidied())


def _unpickled(code: bytes) -> OwnRun:
    return OwnRun(pickle.loads(code))


def declare(function: Callable[..., Any]) -> Algorithm:
    """Its docstring is its card, and its arguments with defaults are its parameters."""
    arguments, name = _arguments_of(function), name_of(function)
    controls = (_parameter(x) for x in list(arguments.values())[1:] if x.name != "seed")
    return Algorithm(
        name=name,
        title=name,
        run=OwnRun(function),
        parameters=tuple(filter(None, controls)),
        output="disjoint or overlapping",
        weights=True,
        direction=True,
        random="seed" in arguments,
        own=True,
        idea=inspect.getdoc(function) or "Give the function a docstring, and it appears here.",
    )


def name_of(function: Callable[..., Any]) -> str:
    """Its name, or that of the function inside a `partial`."""
    function = getattr(function, "func", function)
    return str(getattr(function, "__name__", type(function).__name__))


@contextmanager
def blamed_on(name: str, file: str) -> Iterator[None]:
    """Turn an error into one that quotes the last line of `file` that led to it."""
    try:
        yield
    except (OwnError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        frames = [x for x in traceback.extract_tb(error.__traceback__) if x.filename == file]
        places = [(frame.lineno, frame.line) for frame in frames]
        what = f"{type(error).__name__}: {error}".removesuffix(": ")
        if isinstance(error, SyntaxError) and error.filename == file:
            places, what = [(error.lineno, error.text)], f"{type(error).__name__}: {error.msg}"
        where = ""
        for number, line in places[-1:]:
            where = f" at line {number} of {Path(file).name}" + (
                f" ({line.strip()})" if line else ""
            )
        raise OwnError(f"{name} failed{where}. {what}") from error


def _file_of(function: Callable[..., Any]) -> str:
    code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
    return "" if code is None else str(code.co_filename)


def _arguments_of(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    try:
        return dict(inspect.signature(function).parameters)
    except ValueError:  # written in C
        return {}


def _parameter(argument: inspect.Parameter) -> Parameter | None:
    """The control for an argument whose default is a number, a flag, text or None."""
    default, hint = argument.default, argument.annotation
    kinds = {bool: "flag", int: "integer", float: "number", str: "text", type(None): "text"}
    kind: Any = kinds.get(type(default))
    if kind is None or argument.kind not in _NAMED:
        return None
    if default is None or kind == "integer":
        hinted = get_args(hint) or (hint,)
        kind = next((kinds[x] for x in (float, int, str) if x in hinted), kind)
    choices = get_args(hint) if get_origin(hint) is Literal and isinstance(default, str) else ()
    if default is None and kind == "text" and str not in get_args(hint):
        kind = "value"
    size = abs(default) if kind in ("integer", "number") and default else 1
    return Parameter(
        name=argument.name,
        label=argument.name,
        kind="choice" if choices else kind,
        default=default,
        help=f"An argument of your function. Its default is {default!r}.",
        minimum=-math.inf,
        step=1 if kind == "integer" else min(0.1, 10 ** math.floor(math.log10(min(size, 1)) - 1)),
        choices=choices,
        sweep=(1, max(3 * size, 5)) if kind == "integer" else (size / 5, 2 * size),
        automatic="None",
    )


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed the generators that a function may use unasked, and then put them back."""
    states = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(states[0])
        np.random.set_state(states[1])


def _steps(answer: Any, net: Network) -> Iterator[tuple[Any, str]]:
    """Each partition with its sentence. Many functions yield one community at a time instead."""
    if not isinstance(answer, Iterator):
        yield answer, ""
        return
    first = next(answer, _NOTHING)
    items = chain([] if first is _NOTHING else [first], answer)
    if (
        first is _NOTHING
        or (not is_collection(first) and not hasattr(first, "communities"))
        or _is_community(first, net)
    ):
        yield list(items), ""
        return
    for item in items:
        told = isinstance(item, tuple) and len(item) == 2 and isinstance(item[1], str)
        yield item if told and not isinstance(item[0], str) else (item, "")


def _is_community(item: Any, net: Network) -> bool:
    if not isinstance(item, set | frozenset | list | tuple):
        return False
    try:
        nodes = set(item) <= net.index.keys()
    except TypeError:  # it holds sets, so it is a partition
        return False
    could_be_labels = len(item) == len(net) and not isinstance(item, set | frozenset)
    return nodes and not could_be_labels


def _checked(given: Any, name: str, net: Network) -> Cover:
    try:
        return Cover.from_ids({node: v for v, node in enumerate(net.nodes)}, given)
    except InputError as error:
        raise OwnError(f"{name}'s answer cannot be used. {error}") from None
