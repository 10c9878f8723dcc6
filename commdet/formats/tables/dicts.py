"""The dict that networkx writes after each edge, as further columns."""

import re
from collections.abc import Sequence

from commdet.formats.limits import check_columns
from commdet.formats.tables.table import Table

_TEXT = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_INNER = r"[\[({][^\[\](){}]*+[\])}]"
_NESTED = rf"[\[({{](?:{_TEXT}|{_INNER}|[^\[\](){{}}])*+[\])}}]"
_ITEM = re.compile(rf"""[{{,]\s*+({_TEXT}|\w++)\s*+:\s*+((?:{_TEXT}|{_NESTED}|[^,}}\[({{'"])*+)""")
_NUMPY = re.compile(r"np\.\w+\((.*)\)")


def spread(header: Sequence[str], body: Table, place: int) -> tuple[list[str], Table]:
    """The header and the rows with a column for each key, after all others but the dicts' own."""
    width = max(len(header), int(body.width.max()))
    cells = body.column(place)
    said: dict[str, dict[str, str]] = {}
    for cell in dict.fromkeys(cells):
        for key, value in _ITEM.findall(cell):
            said.setdefault(_bare(key), {})[cell] = _bare(value)
    check_columns(width + len(said), len(body))
    kept = [j for j in range(width) if j != place]
    names = [header[j] if j < len(header) else "" for j in kept]
    added = ([values.get(cell, "") for cell in cells] for values in said.values())
    return [*names, *said], body.with_columns([*map(body.column, kept), *added])


def _bare(text: str) -> str:
    text = text.strip()
    if text.startswith("np."):
        text = _NUMPY.sub(r"\1", text)
    if text[:1] in ("'", '"'):
        return re.sub(r"""\\(['"\\])""", r"\1", text[1:-1])
    return "" if text == "None" else text
