"""Noticing that a network mixes kinds of tie, such as friends and enemies, in any format."""

from commdet.core.errors import quoted
from commdet.core.network import Network
from commdet.core.notes import Loss, Remedy
from commdet.core.phrases import listing
from commdet.core.ties import Column, cells, spelt
from commdet.formats.tables import columns

MOST_KINDS = 30
"""A column with more values than this describes the ties, and does not sort them."""
MOST_REMEDIES = 4
_SAMPLE = 1000


def mixed_kinds(net: Network) -> list[Loss]:
    """A note on the first column that tells kinds apart, by its name or by words such as enemy."""
    for name, column in net.table.columns.items() if net.table is not None else ():
        is_called = not columns.RELATIONS.isdisjoint(columns.words(name))
        if (not is_called and column.dtype != object) or len(_kinds(column[:_SAMPLE])) > MOST_KINDS:
            continue
        kinds = _kinds(column)
        is_hostile = any(not columns.HOSTILE.isdisjoint(columns.words(x)) for x in kinds)
        if 1 < len(kinds) <= MOST_KINDS and (is_called or is_hostile):
            return [_loss(name, kinds)]
    return []


def _kinds(column: Column) -> list[str]:
    try:
        values = list(dict.fromkeys(cells(column)))
    except TypeError:  # its cells are lists
        return []
    return [text for text in dict.fromkeys(map(spelt, values)) if text]


def _loss(name: str, kinds: list[str]) -> Loss:
    found = listing(map(quoted, kinds))
    sentence = f"Column {quoted(name)} has several kinds of tie, which all count alike: {found}."
    if len(kinds) > MOST_REMEDIES:
        sentence += " Thin the network out to keep any of them."
    remedies = [Remedy(f"Keep only {quoted(x)}", {"ties": {name: [x]}}) for x in kinds]
    return Loss(sentence, remedies[:MOST_REMEDIES], 0.5)
