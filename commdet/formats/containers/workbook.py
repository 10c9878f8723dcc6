"""Spreadsheets (.xlsx, .xls and .ods) as tables of text."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from commdet.core.errors import InputError
from commdet.core.notes import Loss
from commdet.core.phrases import count
from commdet.formats.containers import cell_marks, sheet_sizes
from commdet.formats.containers.archives import Archive, is_zip
from commdet.formats.containers.sheet_sizes import Merge
from commdet.formats.limits import check_cells
from commdet.formats.tables.table import Table

_UNSAVED = re.compile(
    rb"""<c\b(?![^<>]*t="str")[^<>]*><f\b[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>"""
)


class Workbook:
    """The visible sheets of a workbook, by name."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.notes: list[str] = []
        merges: list[list[Merge]] = []
        data = _checked(data, self.notes, merges) if is_zip(data) else data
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
        self._merges = dict(zip(self._book.sheet_names, merges, strict=False))
        self._tables: dict[str, Table] = {}

    def table(self, name: str) -> Table:
        """One sheet, without any empty columns on its left."""
        if name not in self._tables:
            with _undamaged():
                sheet = self._book.get_sheet_by_name(name)
                check_cells(sheet.height * sheet.width)
                rows, (top, left) = sheet.to_python(), sheet.start or (0, 0)
                if self._marked is not None:
                    rows = _with_errors(rows, self._marked.get_sheet_by_name(name).to_python())
                merges = self._merges.get(name) or sheet.merged_cell_ranges or ()
            _fill_merged(rows, merges, top, left)
            numbered = enumerate(rows, top + 1)
            self._tables[name] = Table.of((i, _texts(row)) for i, row in numbered).without_margin()
        return self._tables[name]


def _fill_merged(rows: list[list], merges: Sequence[Merge], top: int, left: int) -> None:
    """Give a merged cell's value to each row that it covers, and a number to each column too.

    Words that are merged across columns are a title, which stays one cell. The merged cells may
    reach below the last value, where they add no row.
    """
    budget = len(rows) * len(rows[0]) if rows else 0
    for (first, column), (last, last_column) in merges:
        i, j = first - top, column - left
        if 0 <= i < len(rows) and 0 <= j < len(rows[i]) and budget > 0:
            value = rows[i][j]
            is_number = isinstance(value, int | float)
            across = min(last_column - column + 1, len(rows[i]) - j) if is_number else 1
            for row in rows[i : max(last - top, i) + 1]:
                budget -= max(across, 1)  # merged cells never overlap in a sound file
                if any(cell != "" for cell in row):
                    row[j : j + across] = [value] * across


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


def _checked(data: bytes, notes: list[str], merges: list[list[Merge]]) -> bytes:
    """The workbook, once it is known to be within the limits, with its cells marked.

    calamine does not know the merged cells of an .ods, so they are added to `merges`.
    """
    archive, unsaved = Archive(data), 0
    parts = {name: archive.read(name) for name in dict.fromkeys(archive.names)}
    shared = (x for name, x in parts.items() if name.lower().endswith("sharedstrings.xml"))
    lengths = sheet_sizes.text_lengths(next(shared, b""))
    padding = cell_marks.padding(parts.get("xl/styles.xml", b""))
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as checked:
        for name in list(parts):
            part = parts.pop(name)
            if name == "content.xml":
                merges += sheet_sizes.check_ods(part)
                part = cell_marks.in_ods(part)
            elif b"sheetData" in part:
                sheet_sizes.check_xlsx(part, lengths)
                unsaved += len(_UNSAVED.findall(part))
                part = cell_marks.in_xlsx(part, padding)
            checked.writestr(zipfile.ZipInfo(name), part)
    if unsaved:
        blank = (
            f"{count(unsaved, 'formula has', 'formulas have')} no saved value, and read as blank."
        )
        notes.append(Loss(f"{blank} Open the workbook in a spreadsheet and save it again."))
    return copy.getvalue()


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
