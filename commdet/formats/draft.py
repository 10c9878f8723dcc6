"""What every reader produces, and the one set of rules that turns it into a Network."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np

from commdet.arrays import Flags, Floats, Ints, sums
from commdet.errors import InputError, quoted
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.values import doubts_about, typed_column, typed_ids, weights
from commdet.network import Network
from commdet.phrases import count, listing


@dataclass
class Draft:
    """A network as its file states it. Ids are text, and weights are not yet checked."""

    format: str
    source: list[str] = field(default_factory=list)
    target: list[str] = field(default_factory=list)
    weight: Sequence[Any] | None = None
    directed: bool | Flags | None = None
    """For all edges, or for each; None if the file does not say."""
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The nodes that the file declares, with their attributes."""
    where: Callable[[int], str] = lambda edge: f"of edge {edge + 1}"
    decimal: str | None = None
    notes: list[str] = field(default_factory=list)

    def ids(self) -> dict[str, None]:
        """Every id, declared or merely used, in order of appearance."""
        return dict.fromkeys(chain(self.nodes, self.source, self.target))


def assemble(draft: Draft, options: Options, name: str) -> Network:
    """Check the weights, settle the direction, merge what repeats, and say what was done."""
    notes, ids = draft.notes, list(draft.ids())
    check_size(len(ids), len(draft.source))
    if not ids:
        raise InputError("The file holds no nodes and no edges.")
    if draft.nodes and (added := ids[len(draft.nodes) :]):
        notes.append(
            f"Added {count(len(added), 'node')} that edges use but the list of nodes lacks: "
            f"{listing(map(quoted, added))}."
        )
    notes += doubts_about(ids)
    number = {text: place for place, text in enumerate(ids)}.__getitem__
    tail = np.fromiter(map(number, draft.source), np.int64, len(draft.source))
    head = np.fromiter(map(number, draft.target), np.int64, len(draft.target))
    weight = None
    if draft.weight is not None and len(tail) and options.weight is not False:
        weight = weights(draft.weight, draft.where, options.decimal or draft.decimal, notes)

    stated = draft.directed if options.directed is None else options.directed
    directed = bool(np.any(stated))
    keep = np.arange(len(tail))
    if directed and not np.all(stated):
        both = np.flatnonzero(~np.asarray(stated))
        notes.append(
            f"The file mixes kinds: {count(len(both), 'undirected edge')} now go both ways."
        )
        tail, head = np.append(tail, head[both]), np.append(head, tail[both])
        weight = None if weight is None else np.append(weight, weight[both])
    elif not directed:
        keep = _one_way(tail, head, weight, len(ids), stated is None, notes)
        tail, head, weight = tail[keep], head[keep], None if weight is None else weight[keep]

    keys = dict.fromkeys(key for attributes in draft.nodes.values() for key in attributes)
    rows = [draft.nodes.get(text, {}) for text in ids] if keys else []
    columns = {key: [row.get(key) for row in rows] for key in keys}
    return Network.build(
        typed_ids(ids),
        tail,
        head,
        weight,
        directed=directed,
        attributes={
            key: values if key.lower() in ("label", "name") else typed_column(values)
            for key, values in columns.items()
        },
        notes=notes,
        name=name,
    )


def _one_way(
    tail: Ints, head: Ints, weight: Floats | None, n: int, unstated: bool, notes: list[str]
) -> Ints:
    """Which rows of an undirected list to keep: half, if it gives every edge both ways."""
    proper = tail != head
    arcs, which = np.unique(tail[proper] * n + head[proper], return_inverse=True)
    total = np.ones(len(arcs)) if weight is None else sums(which, weight[proper], len(arcs))
    reverse = arcs % n * n + arcs // n
    back = np.minimum(np.searchsorted(arcs, reverse), len(arcs) - 1)
    returned = arcs[back] == reverse
    if len(arcs) and returned.all() and np.allclose(total, total[back], rtol=1e-9, atol=0):
        notes.append("Every edge is listed both ways, and was counted once.")
        return np.flatnonzero(tail <= head)
    if unstated and returned.any():
        pairs = count(int(returned.sum()) // 2, "pair is", "pairs are")
        notes.append(
            f"Read as undirected, although {pairs} listed both ways. If direction matters, read it "
            "as directed."
        )
    return np.arange(len(tail))
