"""Excel workbooks (.xlsx) as tables of text, showing cells as the sheet shows them."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cached_property

from commdet.core.errors import InputError
from commdet.formats.archives import Archive
from commdet.formats.table import Table
from commdet.formats.xml_events import events

_DATE_FORMATS = {*range(14, 23), 45, 46, 47}
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')
_MOST_COLUMNS = 16_384
_MOST_CELLS = 50_000_000


class Workbook:
    """The visible sheets of a workbook, by name."""

    def __init__(self, data: bytes) -> None:
        self._archive = Archive(data)
        links = {
            said.get("Id"): said.get("Target", "")
            for opens, _, said, _, _ in events(self._archive.read("xl/_rels/workbook.xml.rels"))
            if opens
        }
        self._paths = {}
        for opens, tag, said, _, _ in events(self._archive.read("xl/workbook.xml")):
            if opens and tag == "sheet" and said.get("state", "visible") == "visible":
                link = links.get(next((v for k, v in said.items() if k.endswith(":id")), None), "")
                self._paths[said.get("name", "")] = link[1:] if link[:1] == "/" else f"xl/{link}"
        self.sheets = list(self._paths)
        self._tables: dict[str, Table] = {}

    def table(self, sheet: str) -> Table:
        """One sheet, without any empty columns on its left."""
        if sheet not in self._tables:
            self._tables[sheet] = Table.of(self._rows(sheet)).without_margin()
        return self._tables[sheet]

    def _rows(self, sheet: str) -> Iterator[tuple[int, list[str]]]:
        row, number, column, content, cells = list[str](), 0, 0, "", 0
        for opens, tag, said, _, text in events(self._archive.read(self._paths[sheet])):
            if opens and tag == "row":
                number = (
                    int(said["r"]) if re.fullmatch("[0-9]{1,7}", said.get("r", "")) else number + 1
                )
                row, column = [], 0
            elif opens:
                content = "" if tag == "c" else content
            elif tag in ("v", "t"):
                content += text
            elif tag == "c":
                column = _column(said.get("r", "")) or column + 1
                if content and len(row) < column <= _MOST_COLUMNS:
                    row += [""] * (column - 1 - len(row))
                    row.append(self._shown(content, said))
            elif tag == "row" and row:
                if (cells := cells + len(row)) > _MOST_CELLS:
                    raise InputError(f"The sheet spans more than {_MOST_CELLS:,} cells.")
                yield number, row

    def _shown(self, content: str, cell: dict[str, str]) -> str:
        kind = cell.get("t", "n")
        if kind == "s":
            if content not in self._strings:
                raise InputError("The workbook is damaged: a cell's text is missing.")
            return self._strings[content]
        if kind == "b":
            return "TRUE" if content == "1" else "FALSE"
        if kind != "n":
            return content
        style = self._styles.get(cell.get("s", ""), "")
        try:
            number = float(content)
            if style == "date":
                return (datetime(1899, 12, 30) + timedelta(number)).isoformat(" ", "seconds")
        except (ValueError, OverflowError):
            return content
        if number.is_integer() and abs(number) < 1e15:
            return f"{int(number)}".zfill(len(style))
        return content if content.isdigit() else f"{number:.15g}"

    @cached_property
    def _strings(self) -> dict[str, str]:
        strings, parts, is_reading_aid = dict[str, str](), list[str](), False
        for opens, tag, _, _, text in self._optional("xl/sharedStrings.xml"):
            if tag == "rPh":
                is_reading_aid = opens
            elif tag == "t" and not opens and not is_reading_aid:
                parts.append(text)
            elif tag == "si" and not opens:
                strings[str(len(strings))], parts = "".join(parts), []
        return strings

    @cached_property
    def _styles(self) -> dict[str, str]:
        """For each cell style: "date", a run of zeros that pads an id such as 007, or nothing."""
        codes = {str(number): "date" for number in _DATE_FORMATS}
        styles, for_cells = dict[str, str](), False
        for opens, tag, said, _, _ in self._optional("xl/styles.xml"):
            if tag == "cellXfs":
                for_cells = opens
            elif opens and tag == "numFmt":
                code = _LITERALS.sub("", said.get("formatCode", "")[:255]).lower()
                padding = code if set(code) == {"0"} else ""
                codes[said.get("numFmtId", "")] = "date" if re.search("[dyh]", code) else padding
            elif opens and tag == "xf" and for_cells:
                styles[str(len(styles))] = codes.get(said.get("numFmtId", ""), "")
        return styles

    def _optional(self, name: str) -> Iterator[tuple[bool, str, dict[str, str], int, str]]:
        return events(self._archive.read(name)) if name in self._archive.names else iter(())


def _column(reference: str) -> int:
    """The column of a cell such as C7, counting from 1."""
    number = 0
    for letter in reference.rstrip("0123456789")[:4]:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
