"""Which names the cells of the ends hold: none, one or several."""

import re
from collections import Counter
from collections.abc import Sequence

from commdet.formats.tables import columns
from commdet.formats.values import is_missing, is_sheet_error

_NO_ANSWER = re.compile(r"0|-[0-9]+|[-–—.?/]+")
_NOBODY = ("nobody", "no one", "no-one")
_CODE = re.compile(r"9{1,8}[6-9]|([678])\1{1,8}")
"""How surveys write "refused" or "does not know": 99, 998, 888."""


class Names:
    """Splits the cells that list several names, and knows the cells that stand for no one."""

    def __init__(self, ends: Sequence[list[str]], split: bool, are_members: bool) -> None:
        sources, *targets = ends
        self._lists: dict[str, list[str]] = {}
        self.nobody: set[str] = set()
        if not targets[1:] and all(map(_are_plain, ends)):
            return
        known, named = set(sources), set[str]().union(*targets)
        if split:
            self._lists = _lists(known, named)
            if are_members and not self._lists and (mark := columns.separator_of_members(named)):
                self._lists = {cell: columns.parts(cell, mark, ()) for cell in named}
            known, named = self._all_in(known), self._all_in(named)
        if targets[1:] or self._lists:
            self.nobody = _no_answers(targets, known, named)
        else:
            self.nobody = _no_ends(sources, targets[0], known, named)
        self.nobody |= {x for x in known | named if not x or (x[0] == "#" and is_sheet_error(x))}

    @property
    def has_lists(self) -> bool:
        """Whether any cell is split."""
        return bool(self._lists)

    def of(self, cell: str) -> list[str]:
        """The names in a cell."""
        return [x for x in self._lists.get(cell, (cell,)) if x and x not in self.nobody]

    def _all_in(self, cells: set[str]) -> set[str]:
        if not self._lists:
            return cells
        return {name for cell in cells for name in self._lists.get(cell, (cell,))}


def _are_plain(ids: list[str]) -> bool:
    """Whether all are digits, so that none is a blank, an NA or a list."""
    return all(ids) and "".join(ids).isdigit()


def _lists(sources: set[str], targets: set[str]) -> dict[str, list[str]]:
    """The names in each cell that lists several. A mark in the sources may be part of a name."""
    cells = sources | targets
    if mark := columns.separator_among(cells):
        alone = {cell for cell in cells if mark not in cell}
        found = {x: columns.parts(x, mark, alone) for x in cells if x not in alone or x[:1] == "["}
        if not sources.isdisjoint(found):
            # Beside lists, a source such as 'Lee, Ann' has parts that are nowhere else.
            uses = Counter(name for names in found.values() for name in names) + Counter(alone)
            return {
                x: y
                for x, y in found.items()
                if x not in sources or any(uses[name] > 1 for name in y)
            }
    if mark := columns.separator(targets, sources) or columns.separator_among(cells):
        return {cell: columns.parts(cell, mark, sources) for cell in targets - sources}
    if (mark := columns.separator(sources, targets)) not in (None, " "):
        return {cell: columns.parts(cell, mark, targets) for cell in sources - targets}
    return {}


def _marks(ids: set[str]) -> set[str]:
    short = (x for x in ids if len(x) < 7 and not x.isdigit())
    return {x for x in short if x.lower() in _NOBODY or (len(x) < 5 and is_missing(x))}


def _no_answers(targets: Sequence[list[str]], known: set[str], named: set[str]) -> set[str]:
    """No one names a person twice, so a cell that rows repeat is a code for no answer."""
    rows = (row for row in zip(*targets, strict=True) if len(set(row)) < len(row))
    twice = Counter(x for row in rows for x, times in Counter(row).items() if times > 1)
    codes = {x for x in named - known if twice[x] > 1 or _NO_ANSWER.fullmatch(x)}
    return codes | (_marks(named) - known) | _beyond(known, named)


def _beyond(known: set[str], named: set[str]) -> set[str]:
    """The likes of 999, where those who answered are most of the ids, and all lie far below."""
    codes = set(filter(_CODE.fullmatch, named - known))
    if not codes or len(named & known) <= len(named - known - codes):
        return set()
    ids = (known | named) - codes
    highest = max((int(x) for x in ids if x.isdecimal() and len(x) < 19), default=0)
    return {
        code
        for code in codes
        if int(code) > 2 * highest or (code[:3] == "999" and int(code) > highest + 1)
    }


def _no_ends(sources: list[str], targets: list[str], known: set[str], named: set[str]) -> set[str]:
    """NA may be someone's initials, so it needs a reason to stand for no one."""
    ids = known | named
    marks = _marks(ids)
    if not marks or len(sources) <= 3:
        return set()
    if all(x.isdigit() or not x or is_sheet_error(x) for x in ids - marks):
        return marks
    pairs = list(zip(sources, targets, strict=True))
    silent = {source for source, target in pairs if target in marks}
    has_others = any(source in silent and target not in marks for source, target in pairs)
    return set() if has_others else marks - known
