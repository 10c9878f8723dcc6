"""The names under which people put things in spreadsheets."""

import re
from collections.abc import Collection, Sequence

from commdet.core.errors import InputError, quoted, unknown
from commdet.core.network import GROUP_NAMES
from commdet.formats.limits import MAX_COLUMNS
from commdet.formats.values import plain

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("citing", "cited"),
    ("follower", "followee"),
    ("follower", "followed"),
    ("person", "friend"),
    ("student", "friend"),
    ("name", "friend"),
    ("user", "friend"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("source", "cible"),
    ("origen", "destino"),
)
_FILLER = re.compile(r"node|vertex|name|label|id$|^id")
_NUMBERED = re.compile(
    r"(node|vertex|v|id|name|person|actor|user|character|protein|gene|author|team|player|word"
    r"|member|student|country|city|item|species|interactor)(?:id|name)?([12ab])(?:id|name)?"
)
WEIGHTS: tuple[str, ...] = (
    "weight",
    "weights",
    "edgeweight",
    "value",
    "strength",
    "count",
    "frequency",
    "freq",
)
WEIGHTS += ("w", "wt", "gewicht", "poids", "peso")
DIRECTIONS = ("type", "directed", "direction", "edgetype")
IDS = ("id", "node", "nodeid", "vertex", "key", "name", "label")
GROUPS = (*GROUP_NAMES, "class", "membership", "memberships")


def find(header: Sequence[str], names: Collection[str]) -> int | None:
    """The column that has the first of these names."""
    simple = [plain(re.sub(r"[(\[][^()\[\]]*[)\]]", "", name)) for name in header[:MAX_COLUMNS]]
    return next((simple.index(name) for name in names if name in simple), None)


def ends(header: Sequence[str]) -> tuple[int, int] | None:
    """The two columns whose names mark them as the ends of an edge."""
    simple = [plain(name) for name in header[:MAX_COLUMNS]]
    for names in (simple, [_FILLER.sub("", name) for name in simple]):
        for source, target in _ENDS:
            if source in names and target in names:
                return names.index(source), names.index(target)
    numbered = [
        (m[1], m[2], j) for j, name in enumerate(simple) if (m := _NUMBERED.fullmatch(name))
    ]
    if len(numbered) >= 2:
        first, second = sorted(numbered[:2])
        if first[0] == second[0] and first[1] + second[1] in ("12", "ab"):
            return first[2], second[2]
    return None


def describes_nodes(header: Sequence[str]) -> bool:
    """Whether a header begins with a node and goes on to its label or group."""
    about = find(header[1:], ("label", "id", "name", *GROUPS))
    return find(header[:1], IDS) == 0 and about is not None and ends(header) is None


def chosen(choice: str | int, header: Sequence[str], width: int, kind: str = "column") -> int:
    """The column, or other part, that a user names, or numbers from 1."""
    if isinstance(choice, str):
        for names, name in ((list(header), choice), (list(map(plain, header)), plain(choice))):
            if name in names:
                return names.index(name)
        if not re.fullmatch("[0-9]{1,6}", choice):
            raise unknown(kind, choice, header or map(str, range(1, width + 1)))
    if (
        isinstance(choice, bool)
        or not isinstance(choice, str | int)
        or not 0 < int(choice) <= width
    ):
        raise InputError(f"There is no {kind} {quoted(choice)}: they go from 1 to {width}.")
    return int(choice) - 1
