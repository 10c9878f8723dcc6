"""Spreadsheets (.xlsx, .xls and .ods) as tables of text."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from commdet.core.errors import InputError
from commdet.core.phrases import count
from commdet.formats.containers import cell_marks
from commdet.formats.containers.archives import Archive, is_zip
from commdet.formats.limits import check_cells
from commdet.formats.readers.xml_events import events
from commdet.formats.tables.table import Table

_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^<>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>""")
_UNSAVED = re.compile(
    rb"""<c\b(?![^<>]*t="str")[^<>]*><f\b[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>"""
)


class Workbook:
    """The visible sheets of a workbook, by name."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.notes: list[str] = []
        data = _checked(data, self.notes) if is_zip(data) else data
        marked = data if is_zip(data) else cell_marks.xls_errors_as_booleans(data)
        with _undamaged():
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            self._marked = None
            if marked != data:
                self._marked = CalamineWorkbook.from_filelike(io.BytesIO(marked))
        self.sheets = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
        ]
        self._tables: dict[str, Table] = {}

    def table(self, name: str) -> Table:
        """One sheet, without any empty columns on its left."""
        if name not in self._tables:
            with _undamaged():
                sheet = self._book.get_sheet_by_name(name)
                check_cells(sheet.height * sheet.width)
                rows, top = sheet.to_python(), (sheet.start or (0, 0))[0]
                if self._marked is not None:
                    rows = _with_errors(rows, self._marked.get_sheet_by_name(name).to_python())
            numbered = enumerate(rows, top + 1)
            self._tables[name] = Table.of((i, _texts(row)) for i, row in numbered).without_margin()
        return self._tables[name]


def _with_errors(rows: list[list], marked: list[list]) -> list[list]:
    """A blank that is a boolean in the marked copy of an .xls is an error."""
    return [
        ["#N/A" if x == "" and isinstance(y, bool) else x for x, y in zip(*both, strict=True)]
        for both in zip(rows, marked, strict=True)
    ]


def _texts(row: list) -> list[str]:
    while row and row[-1] == "":
        row.pop()
    return [
        f"{cell:.15g}" if isinstance(cell, float) and abs(cell) < 1e15 else _text(cell)
        for cell in row
    ]


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    return f"{cell:.0f}" if isinstance(cell, float) else str(cell)


def _checked(data: bytes, notes: list[str]) -> bytes:
    """The workbook, once it is known to be within the limits, with its cells marked.

    calamine takes memory for the whole rectangle around a sheet's cells.
    """
    archive, unsaved = Archive(data), 0
    styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.names else b""
    padding = cell_marks.padding(styles)
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as checked:
        for name in dict.fromkeys(archive.names):
            part = archive.read(name)
            if name == "content.xml":
                check_cells(_span_of_ods(part))
                part = cell_marks.in_ods(part)
            elif b"sheetData" in part:
                check_cells(_span_of_xlsx(part))
                unsaved += len(_UNSAVED.findall(part))
                part = cell_marks.in_xlsx(part, padding)
            checked.writestr(zipfile.ZipInfo(name), part)
    if unsaved:
        notes.append(
            f"{count(unsaved, 'formula has', 'formulas have')} no saved value, and read as blank. "
            "Open the workbook in a spreadsheet and save it again."
        )
    return copy.getvalue()


def _span_of_xlsx(sheet: bytes) -> int:
    height, letters = 0, set[bytes]()
    for cell in _FILLED.finditer(sheet):
        letters.add(cell[1].upper()[:8])
        height = max(height, int(cell[2][:12]))
    widths = (sum((x - 64) * 26**i for i, x in enumerate(reversed(name))) for name in letters)
    return height * max(widths, default=0)


def _span_of_ods(content: bytes) -> int:
    """Of all sheets together. Blank rows and cells repeat to the sheet's edge, and do not count."""
    total = row = column = height = width = 0
    for opens, tag, said, _, _ in events(content):
        if not opens:
            continue
        repeats = next((x for key, x in said.items() if key.endswith("-repeated")), "1")
        times = int(repeats[:12]) if repeats.isdecimal() else 1
        if tag == "table":
            total, row, height, width = total + height * width, 0, 0, 0
        elif tag == "table-row":
            row, column = row + times, 0
        elif tag.endswith("table-cell"):
            column += times
            if any(key.endswith(("value-type", "formula")) for key in said):
                height, width = row, max(width, column)
    return total + height * width


@contextmanager
def _undamaged() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        locked = "password" in str(error).lower()
        cause = "is locked by a password" if locked else "is damaged, or is no spreadsheet"
        raise InputError(f"The workbook {cause}. Save it again as .xlsx or CSV.") from None
