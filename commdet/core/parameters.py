"""Parameters that check their own values and can be read from and written as text."""

import ast
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np

from commdet.core.errors import InputError, quoted, unknown
from commdet.core.network import Network
from commdet.core.phrases import listing

_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """One setting, with its default, its limits and a sentence of help."""

    name: str
    label: str
    kind: Literal["integer", "number", "choice", "flag", "node", "text", "value"]
    """A "value" is a number or flag if it reads as one, and otherwise text."""
    default: Any
    help: str
    minimum: float = 0
    maximum: float = math.inf
    step: float = 1
    choices: tuple[str, ...] = ()
    sweep: tuple[float, float] | None = None
    """The range worth sweeping, if that is narrower than the limits."""
    automatic: str = ""
    """For a default of None: what is used instead."""
    link_key: str = ""
    """Its key in links, where the app has another use for its name."""

    @property
    def key(self) -> str:
        """Its key in links."""
        return self.link_key or self.name

    @property
    def is_numeric(self) -> bool:
        """Whether its values are numbers."""
        return self.kind in ("integer", "number")

    def check(self, value: Any, net: Network | None = None) -> Any:
        """The value in its standard type, or an InputError that says what is allowed."""
        if value is None and self.default is None:
            return None
        if not self._accepts(value, net):
            raise InputError(f"{self.name} must be {self._allowed(net)}, not {quoted(value)}.")
        types: dict[str, type] = {"integer": int, "number": float, "flag": bool}
        return types[self.kind](value) if self.kind in types else value

    def parse(self, text: str, net: Network | None = None) -> Any:
        """The checked value that a link or a command line spells as `text`."""
        value: Any = text
        if self.kind == "node" and net is not None:
            value = node_called(net, text)
        elif self.default is None and text.lower() in ("", "none", "auto") and self.kind != "text":
            value = None
        elif self.kind == "flag":
            value = _FLAGS.get(text.lower(), text)
        elif self.kind == "value":
            value = _literal(text)
        elif self.is_numeric:
            value = _number(text, int if self.kind == "integer" else float)
        return self.check(value, net)

    def spell(self, value: Any) -> str:
        """The text that `parse` turns back into this value."""
        return str(value).lower() if self.kind == "flag" else str(value)

    def _accepts(self, value: Any, net: Network | None) -> bool:
        if self.kind == "node":
            try:
                return net is None or value in net.index
            except TypeError:  # not hashable
                return False
        if self.kind in ("text", "value"):
            return self.kind == "value" or isinstance(value, str)
        if self.kind == "choice":
            return isinstance(value, str) and value in self.choices
        if isinstance(value, bool | np.bool_):
            return self.kind == "flag"
        if self.kind == "flag" or not isinstance(value, Real):
            return False
        if self.kind == "integer" and not isinstance(value, Integral):
            return False
        number: Any = value
        return bool(self.minimum <= number <= self.maximum and abs(number) < math.inf)

    def _allowed(self, net: Network | None) -> str:
        top = "up" if self.maximum == math.inf else f"to {self.maximum:.12g}"
        span = "" if self.minimum == -math.inf else f" from {self.minimum:.12g} {top}"
        nodes = listing(map(quoted, net.nodes), 3) if net else "any"
        allowed = {
            "integer": f"a whole number{span}",
            "number": f"a number{span}",
            "choice": f"one of {', '.join(self.choices)}",
            "flag": "True or False",
            "text": "text",
            "value": "anything",
            "node": f"the id of a node ({nodes})",
        }[self.kind]
        return f"{allowed}, or None for {self.automatic}" if self.default is None else allowed


SEED = Parameter(
    name="seed",
    label="Seed",
    kind="integer",
    default=0,
    maximum=2**32 - 1,
    help="This algorithm makes random choices. The same seed repeats them; another may give "
    "other communities.",
)


def complete(
    declared: Sequence[Parameter], given: Mapping[str, Any], owner: str, net: Network | None = None
) -> dict[str, Any]:
    """A checked value for every declared parameter: the one given, or else its default."""
    names = [parameter.name for parameter in declared]
    for name in given:
        if name not in names:
            raise unknown(f"{owner} parameter", name, names)
    return {p.name: p.check(given.get(p.name, p.default), net) for p in declared}


def parse_pairs(
    declared: Sequence[Parameter], pairs: Iterable[str], owner: str, net: Network | None = None
) -> dict[str, Any]:
    """The checked values of parameters that are spelt key=value."""
    by_name, values = {p.name: p for p in declared}, {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"A parameter is written key=value, not {quoted(pair)}.")
        if (name := key.replace("-", "_")) not in by_name:
            raise unknown(f"{owner} parameter", key, by_name)
        values[name] = by_name[name].parse(text, net)
    return values


def node_called(net: Network, text: str) -> Any:
    """The id that prints as `text`, or else has it as its label. Failing both, the text itself."""
    for names in (map(str, net.nodes), net.labels):
        for node, name in zip(net.nodes, names, strict=True):
            if name == text:
                return node
    return text


def _number(text: str, kind: type) -> Any:
    try:
        return kind(text)
    except ValueError:
        return text


def _literal(text: str) -> Any:
    try:
        value = ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return text
    return value if isinstance(value, int | float | str) else text
