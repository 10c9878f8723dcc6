"""Names with spaces in the edge lists of networkx, which sets its cells apart by spaces too."""

from collections.abc import Sequence

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats.tables.table import SPACE, Table

_MOST_WORDS = 40
"""A row with more words than this is not searched for its two names."""


def rejoined(table: Table, notes: list[str]) -> Table:
    """The table with two names before each dict. A row that leaves a doubt is refused."""
    if table.delimiter != SPACE or not any(_is_dict(row[-1]) for row in table.head()):
        return table
    last = table.cells[table.start + table.width - 1]
    has_dict = np.fromiter(map(_is_dict, last), bool, len(table))
    is_long = has_dict & (table.width > 3)
    has_header = not has_dict[0] and (table.width == table.width[0]).all()
    if has_header or not is_long.any():
        return table

    rows = [table.row(i) for i in range(len(table))]
    long = {i: _readings(rows[i][:-1]) for i in np.flatnonzero(is_long).tolist()}
    # A name shows itself in a row of two words, or by beginning one row and ending another.
    first, second = ({pair[j] for pairs in long.values() for pair in pairs} for j in (0, 1))
    known = {name for name in first & second if SPACE in name}
    known.update(x for i in np.flatnonzero(has_dict & ~is_long).tolist() for x in rows[i][:-1])
    spaced: dict[str, None] = {}
    for i, pairs in long.items():
        if (pair := _settled(pairs, known)) is None:
            raise InputError(
                f"Line {table.line[i]} has more than two words before its dict: "
                f"{quoted(' '.join(rows[i][:-1]))}. It is not clear where the first name ends. "
                'Write the file again with networkx.write_edgelist(G, path, delimiter=","), or '
                "put each name that has a space in double quotes."
            )
        rows[i][:-1] = pair
        spaced |= {name: None for name in pair if SPACE in name}
    notes.append(f"Found {count(len(spaced), 'name')} with spaces: {listing(map(quoted, spaced))}.")
    return table.with_rows(rows)


def _is_dict(cell: str) -> bool:
    return cell.startswith("{") and cell.endswith("}")


def _readings(words: Sequence[str]) -> list[tuple[str, str]]:
    """Every way to part some words into two names."""
    places = range(1, len(words)) if len(words) <= _MOST_WORDS else ()
    return [(" ".join(words[:k]), " ".join(words[k:])) for k in places]


def _settled(pairs: Sequence[tuple[str, str]], known: set[str]) -> tuple[str, str] | None:
    """The one reading with the most known names, unless it makes up a name of several words."""
    found = [sum(name in known for name in pair) for pair in pairs]
    best = [pair for pair, times in zip(pairs, found, strict=True) if times == max(found)]
    is_sure = len(best) == 1 and all(name in known or SPACE not in name for name in best[0])
    return best[0] if is_sure else None
