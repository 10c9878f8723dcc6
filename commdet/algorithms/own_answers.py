"""Telling whether a user's function gave a partition, a series of them, or one in parts."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from itertools import chain, islice
from typing import Any

from commdet.core.given_communities import is_collection
from commdet.core.network import Network


def partitions_in(answer: Any, net: Network) -> Iterator[tuple[Any, str | None]]:
    """Each partition with its sentence, which is None for an answer that came all at once.

    Many functions, such as networkx's, yield one community at a time instead.
    """
    if not isinstance(answer, Iterator):
        yield answer, None
        return
    items = _with_what_it_returns(answer)
    opening = list(islice(items, 1))
    if opening and _lists_every_node(opening[0], net):  # or else it gives each its own label
        opening = [copy(opening[0]), *islice(items, 1)]
        in_parts = len(opening) == 1 or not _is_as_long(opening[1], net)
    else:
        in_parts = not opening or _is_part(opening[0], net)
    if in_parts:
        yield [*map(copy, chain(opening, items))], None
        return
    for item in chain(opening, items):
        told = isinstance(item, tuple) and len(item) == 2 and isinstance(item[1], str)
        yield item if told and not isinstance(item[0], str) else (item, "")


def _with_what_it_returns(answer: Any) -> Iterator[Any]:
    if (last := (yield from answer)) is not None:
        yield last


def _is_as_long(item: Any, net: Network) -> bool:
    return isinstance(item, list | tuple) and len(item) == len(net)


def _lists_every_node(item: Any, net: Network) -> bool:
    with suppress(TypeError):  # it holds sets
        return _is_as_long(item, net) and set(item) == net.index.keys()
    return False


def _is_part(item: Any, net: Network) -> bool:
    """Whether it is one community or one label, and so no partition."""
    if not is_collection(item):
        return not hasattr(item, "communities")
    if not isinstance(item, set | frozenset | list | tuple) or not item:
        return isinstance(item, set | frozenset)
    if isinstance(item, list | tuple) and len(item) == len(net):
        return False
    with suppress(TypeError):  # it holds sets
        return all(
            x in net.index or not (is_collection(x) or hasattr(x, "communities")) for x in item
        )
    return False
