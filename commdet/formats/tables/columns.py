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
    ("actor", "recipient"),
    ("actor", "receiver"),
    ("startid", "endid"),
    ("startnode", "endnode"),
    ("ego", "alter"),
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
_NEO4J = re.compile(r"\w*:(START_ID|END_ID|ID)(?:\((.*)\))?|(.+):(?:int|long|float|double|string)")
"""Neo4j's names for the ends and the id, which may say what kind of node, and its typed names."""
_FILLER = re.compile(r"node|vertex|name|label|id$|^id")
_NUMBERED = re.compile(
    r"(node|vertex|id|name|person|actor|user|character|protein|gene|author|team|player|word"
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
WEIGHTS += (
    "w",
    "wt",
    "gewicht",
    "anzahl",
    "poids",
    "peso",
    "waga",
    "вес",
    "权重",
    "重み",
    "가중치",
)
DIRECTIONS = ("type", "directed", "direction", "edgetype")
IDS = ("id", "node", "nodeid", "vertex", "key", "name", "label", "index")
GROUPS = (*GROUP_NAMES, "class", "membership", "memberships", "modularityclass", "partition")
TOTALS = ("total", "totals", "sum", "all", "degree", "grandtotal")
PLAIN_SCORES = ("combinedscore", "score", "tie", "totalscore", "r")


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Single words, which may be part of a longer name. They tip the scales; the content decides.
STRENGTHS = _set(
    "weight weights strength score tie ties count frequency freq similarity correlation corr cor "
    "rating confidence intensity interactions sign sentiment trust rho pearson spearman"
)
DISTANCES = _set("distance dist dissimilarity cost length km miles pvalue pval fdr rank")
TIMES = _set("time timestamp date datetime year month week day season wave onset terminus")
NOT_NODES = STRENGTHS | DISTANCES | TIMES | _set("value type directed direction index row unnamed")
NOT_NODES |= _set("goals points pts duration")
NOMINATIONS = _set(
    "friend friends nomination nominations nominee nom choice choices alter alters neighbour "
    "neighbours neighbor neighbors contact contacts partner target targets"
)
HOSTILE = _set("dislike dislikes enemy enemies foe foes avoid least not negative conflict bully")
PEOPLE = _set(
    "person people user student pupil member actor author customer employee director player "
    "character hero woman respondent participant"
)
THINGS = _set(
    "movie film item product club event paper book course company board project organization "
    "organisation venue song artist tag topic keyword comic team group committee disease drug"
)
MEMBERS = _set(
    "members authors coauthors actors cast participants attendees players people inventors "
    "keywords tags characters individuals"
)
RELATIONS = _set("relation relationship type kind layer interaction valence")
PLACEHOLDERS = _set("v x var col column field unnamed")
_USUAL = NOT_NODES | NOMINATIONS | PEOPLE | THINGS | MEMBERS | {*IDS, *GROUPS, "title"}
_USUAL |= _set("source who whom subject object relation relationship interaction")
_USUAL |= _set("mentor mentee winner loser caller callee sender receiver recipient manager boss")
_SEPARATORS = (";", "|", "\n", ",", "、", "，", " / ", " and ", " ")
_ORDINAL = re.compile(r"\d+|first|second|third|fourth|fifth|best|st|nd|rd|th|[a-e]")
_INITIALS = re.compile(r"(?:[A-ZÀ-Þ]\.[- ]?)+|[JS]r\.")
_AND = re.compile(r"(?:^| )(?:and|&|und|et|y) ")


def words(name: str) -> list[str]:
    """The words and numbers of a name.

    >>> words("bestFriend_2")
    ['best', 'friend', '2']
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).casefold()
    if spaced.endswith("id") and spaced[:-2] in PEOPLE | THINGS:  # as in USERID
        return [spaced[:-2], "id"]
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"\bp[\W_]val", "pval", spaced))


def stem(name: str) -> tuple[str, ...]:
    """What friend1 and friend2, or first choice and second choice, have in common."""
    return tuple(word for word in words(name) if not _ORDINAL.fullmatch(word))


def is_usual(name: str) -> bool:
    """Whether text is made of words that columns are called by. 'user7' is more likely a node."""
    return plain(name) in _USUAL or (bool(name) and _USUAL.issuperset(words(name) or [""]))


def reference(j: int, header: Sequence[str]) -> str | int:
    """How to choose a column: by a name that is its alone, or else by its number from 1."""
    name = header[j] if j < len(header) else ""
    return name if plain(name) and not name.isdigit() and header.count(name) == 1 else j + 1


def parts(cell: str, separator: str, known: Collection[str]) -> list[str]:
    """The names that a cell lists, in brackets or not. An 'and' parts two that are `known`."""
    if cell[:1] + cell[-1:] == "[]":
        return [part.strip(" '\"") for part in cell[1:-1].split(separator)]
    names: list[str] = []
    for part in map(str.strip, cell.split(separator)):
        if separator == "," and names and _INITIALS.fullmatch(part) and names[-1][-1:] != ".":
            names[-1] += f", {part}"  # as in 'Lee, A., Wu, B.'
            continue
        joined = [x for x in _AND.split(part) if x]
        names += joined if part not in known and all(x in known for x in joined) else [part]
    return names


def separator(cells: Collection[str], known: Collection[str]) -> str | None:
    """What sets names apart in cells that list several, going by the names that are `known`."""
    text = "".join(cells)
    for mark in (mark for mark in _SEPARATORS if mark in text):
        if mark == " " and any(" " in name for name in known):
            continue
        lists = [cell for cell in cells if mark in cell.removeprefix(mark).removesuffix(mark)]
        names = [x for cell in lists if cell not in known for x in parts(cell, mark, known) if x]
        found = sum(name in known for name in names)
        # Clubs or keywords are not among the known names, but come again in other cells.
        may_list = mark in ";|" or (mark in (",", " and ") and _are_lists(lists, mark, known))
        recur = may_list and len(set(names) - set(cells)) < len(names)
        if names and (found > (0.8 if mark == " " else 0.5) * len(names) or recur):
            return mark
    return None


def separator_among(cells: Collection[str]) -> str | None:
    """The same, going by the names that other cells have alone or at the other end of a list."""
    text = "".join(cells)
    are_numbers = text.replace(" ", "").isdigit()  # otherwise a space is too common to tell
    marks = (*_SEPARATORS[:-1], " & ", "/", *([" "] if are_numbers else []))
    for mark in (mark for mark in marks if mark in text):
        alone = {cell for cell in cells if mark not in cell}
        rows = [parts(cell, mark, alone) for cell in cells if mark in cell]
        names = [name for row in rows for name in row if name]
        if sum(name in alone for name in names) > 0.5 * len(names) > 0.5:
            return mark
        if mark == ";" and _change_places(rows):
            return mark
    return None


def separator_of_members(cells: Collection[str]) -> str | None:
    """The same under a name such as authors. BibTeX writes 'Lee, A. and Wu, B.'."""
    text = "".join(cells)
    is_bibtex = 2 * text.count(" and ") >= text.count(",")
    for mark in (mark for mark in _SEPARATORS if mark in text and not (mark == "," and is_bibtex)):
        rows = [parts(cell, mark, ()) for cell in cells]
        if mark == " " and len(set(map(len, rows))) <= 2:  # first and last names
            return None
        is_list = mark not in ", " or _change_places(rows) or (mark == "," and _are_whole(rows))
        return mark if is_list else None
    return None


def _are_whole(rows: Sequence[Sequence[str]]) -> bool:
    """Unlike 'Lee' and 'Ann', whole names have several words, stand alone, or come in threes."""
    lists, alone = [row for row in rows if row[1:]], {row[0] for row in rows if len(row) == 1}
    full = sum(all(" " in name for name in row) for row in lists)
    odd = sum(len(row) % 2 for row in lists)
    return 2 * full > len(lists) or 4 * odd > len(lists) or any(x[-1] in alone for x in lists)


def _change_places(rows: Sequence[Sequence[str]]) -> bool:
    """Whether a name that ends one list stands earlier in another, as a surname would not."""
    inner = {name for row in rows for name in row[:-1] if name}
    return any(row[-1] in inner for row in rows if row)


def _are_lists(cells: Sequence[str], mark: str, known: Collection[str]) -> bool:
    """Unlike 'Lee, Ann' or 'Paris, France', lists vary in length and in where a name stands."""
    rows = [parts(cell, mark, ()) for cell in cells]
    lengths = [len(row) for row in rows]
    return (
        not any(cell in known for cell in cells)
        and len(set(lengths)) > 1
        and sum(n > 2 for n in lengths) >= max(2, len(rows) / 4)
        and _change_places(rows)
    )


def id_space(name: str) -> str | None:
    """The kind of node that Neo4j's header gives an end.

    >>> id_space(":START_ID(Actor)")
    'Actor'
    """
    return found[2] if (found := _NEO4J.fullmatch(name)) else None


def _simple(name: str) -> str:
    if name in ("_start", "_end"):  # as Neo4j's APOC exports them
        return f"{name[1:]}id"
    found = _NEO4J.fullmatch(name[:200])
    return plain(found[1] or found[3] if found else name)


def find(header: Sequence[str], names: Collection[str]) -> int | None:
    """The column that has the first of these names."""
    simple = [_simple(re.sub(r"[(\[][^()\[\]]*[)\]]", "", name)) for name in header[:MAX_COLUMNS]]
    return next((simple.index(name) for name in names if name in simple), None)


def ends(header: Sequence[str]) -> tuple[int, int] | None:
    """The two columns whose names mark them as the ends of an edge."""
    simple = [_simple(name) for name in header[:MAX_COLUMNS]]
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


def _is_place(choice: str, header: Sequence[str]) -> bool:
    """Under pandas' header of 0, 1, 2…, the command line's "2" still counts columns from 1."""
    return choice != "0" and choice.isdigit() and {"0", "1"} <= set(header[:3])


def chosen(choice: str | int, header: Sequence[str], width: int, kind: str = "column") -> int:
    """The column, or other part, that a user names, or numbers from 1."""
    if isinstance(choice, str):
        for names, name in ((list(header), choice), (list(map(plain, header)), plain(choice))):
            if name in names and not (kind == "column" and _is_place(choice, header)):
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
