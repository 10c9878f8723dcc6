"""What every reader produces, and the one set of rules that turns it into a Network."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from itertools import count as counter
from typing import Any

import numpy as np

from commdet.core.arrays import Flags, Floats, Ints, sums
from commdet.core.errors import InputError, quoted
from commdet.core.network import Network
from commdet.core.phrases import count, listing
from commdet.formats.limits import check_columns, check_size
from commdet.formats.options import FORMATS, Options
from commdet.formats.readers import drawing
from commdet.formats.tables.columns import GROUPS
from commdet.formats.ties import weigh
from commdet.formats.values import (
    doubts_about,
    look_alikes,
    plain,
    typed_column,
    typed_ids,
)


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
    positions: dict[str, drawing.Point] = field(default_factory=dict)
    where: Callable[[int], str] = lambda edge: f"of edge {edge + 1}"
    decimal: str | None = None
    notes: list[str] = field(default_factory=list)
    details: str = ""
    """More about the format, to follow its name in the first note."""
    columns: list[str] = field(default_factory=list)
    """The columns or fields that the edges have."""
    sheets: list[str] = field(default_factory=list)
    leading: list[str] = field(default_factory=list)
    """Node attributes to put before the others."""

    def ids(self) -> dict[str, None]:
        """Every id, declared or merely used, in order of appearance."""
        return dict.fromkeys(chain(self.nodes, self.source, self.target))


def declare_all(draft: Draft) -> None:
    """Add the nodes that edges use but the file's own list of nodes lacks, and say so."""
    if draft.nodes and (added := list(draft.ids())[len(draft.nodes) :]):
        draft.nodes |= {name: {} for name in added}
        draft.notes.append(
            f"Added {count(len(added), 'node')} that edges use but the list of nodes lacks: "
            f"{listing(map(quoted, added))}."
        )


def assemble(draft: Draft, options: Options, name: str) -> Network:
    """Check the weights, settle the direction, merge what repeats, and say what was done."""
    # One pass numbers the ids, since looking them up is most of the time for a large file.
    number = defaultdict[str, int](counter().__next__)
    _, tail, head = (
        np.fromiter(map(number.__getitem__, names), np.int64, len(names))
        for names in (draft.nodes, draft.source, draft.target)
    )
    ids = list(number)
    notes = draft.notes
    check_size(len(ids), len(draft.source))
    if not ids:
        raise InputError("The file holds no nodes and no edges.")
    notes += doubts_about(ids)
    stated = draft.directed if options.directed is None else options.directed
    weight = None
    if draft.weight is not None and len(tail):
        weight, is_tie = weigh(draft.weight, draft.where, draft.decimal, options, notes)
        if not is_tie.all():
            arcs, reverse = tail * len(ids) + head, head * len(ids) + tail
            once = len(np.unique(arcs)) == len(arcs)
            if stated is None and once and np.isin(arcs[weight == 0], reverse[is_tie]).any():
                stated = True
                notes.append("The list is not symmetric, so it was read as directed.")
            stated = stated[is_tie] if isinstance(stated, np.ndarray) else stated
            tail, head, weight = tail[is_tie], head[is_tie], weight[is_tie]
            weight = None if once and (weight == 1).all() else weight
        weight = None if options.weight is False else weight
    elif options.weight is True and len(tail):
        weight = np.ones(len(tail))
        notes.append("Each edge weighs as much as the number of times that it is listed.")

    directed = bool(np.any(stated))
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

    weighted = "unweighted" if weight is None else "weighted"
    kinds = f"{'directed' if directed else 'undirected'} and {weighted}"
    notes.insert(0, f"Read as {FORMATS[draft.format]}{draft.details}: {kinds}.")
    return Network.build(
        typed_ids(ids),
        tail,
        head,
        weight,
        directed=directed,
        attributes=attributes_of(draft, ids),
        notes=notes,
        name=name,
    )


def attributes_of(draft: Draft, ids: Sequence[str]) -> dict[str, list[Any]]:
    """Each attribute's typed values, in the order of `ids`."""
    keys = dict.fromkeys(chain(draft.leading, *draft.nodes.values()))
    check_columns(len(keys), len(ids))
    rows = [draft.nodes.get(text, {}) for text in ids] if keys else []
    columns = {key: [row.get(key) for row in rows] for key in keys}
    for key in (key for key in columns if plain(key) in GROUPS):
        draft.notes += look_alikes((x for x in columns[key] if isinstance(x, str)), "groups")
    return {
        key: values
        if key.lower() in ("label", "name")
        else typed_column(values, plain(key) in GROUPS)
        for key, values in columns.items()
    } | drawing.as_attributes(draft.positions, ids, keys, draft.notes)


def _one_way(
    tail: Ints, head: Ints, weight: Floats | None, n: int, unstated: bool, notes: list[str]
) -> Ints:
    """Which rows of an undirected list to keep: half, if it gives every edge both ways."""
    proper = tail != head
    arcs, which = np.unique(tail[proper] * n + head[proper], return_inverse=True)
    total = np.ones(len(arcs)) if weight is None else sums(which, weight[proper], len(arcs))
    reverse = arcs % n * n + arcs // n
    returned = len(np.intersect1d(arcs, reverse, assume_unique=True))
    if 0 < returned == len(arcs) and np.allclose(total, total[np.argsort(reverse)], 1e-9, 0):
        notes.append("Every edge is listed both ways, and was counted once.")
        return np.flatnonzero(tail <= head)
    if unstated and returned:
        pairs = count(returned // 2, "pair is", "pairs are")
        notes.append(
            f"Read as undirected, although {pairs} listed both ways. If direction matters, read it "
            "as directed."
        )
    return np.arange(len(tail))
