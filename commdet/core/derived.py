"""Other forms of a network, made once and kept for as long as the network itself is."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

from commdet.core.network import Network

T = TypeVar("T")


def once_per_network(make: Callable[[Network], T]) -> Callable[[Network], T]:
    """Remember what `make` returns. It must not be changed, nor refer to the network."""
    kept: WeakKeyDictionary[Network, T] = WeakKeyDictionary()

    @wraps(make)
    def remembered(net: Network) -> T:
        if net not in kept:
            kept[net] = make(net)
        return kept[net]

    return remembered
