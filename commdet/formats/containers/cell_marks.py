"""Turning into text, before calamine reads a workbook, the cells whose meaning it would lose.

It gives an error as a blank, which as a weight counts 1, and an id that is shown as 007 as 7.
"""

import re
from collections.abc import Mapping

from commdet.formats.readers.xml_events import events

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\b[^<>]*?\bt=["'])e(?=["'])""")
_XLSX_WHOLE = re.compile(
    rb"""(<(?:\w+:)?c\b[^<>]*+)>((?:<(?:\w+:)?f\b[^<>]*>(?:[^<]*</[^<>]*>)?)?<(?:\w+:)?v>)(\d+)(?=<)"""
)
_STYLE = re.compile(rb"""\bs=["'](\d{1,9})""")
_TYPE = re.compile(rb"""\st=["'](\w*)["']""")
_ODS_CELL = re.compile(rb"(<table:table-cell\b[^<>]*+)(?<!/)>(?=\s*(?:<text:p>(0\d+)</text:p>)?)")
_ODS_VALUE = re.compile(rb"""\s\w+:(?:value-type|string-value|value)=("[^"]*"|'[^']*')""")
_CODE = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
_XLS_ERROR = re.compile(rb"(\x05\x02\x08\x00.{6})" + _CODE + rb"\x01", re.DOTALL)
_XLS_FORMULA = re.compile(rb"(\x06\x00.{8})\x02(." + _CODE + rb"...\xff\xff)", re.DOTALL)


def padding(styles: bytes) -> dict[int, int]:
    """For each of an .xlsx's cell styles whose format is a run of zeros, how many there are."""
    if b"formatCode" not in styles:
        return {}
    zeros, used, inside = dict[str | None, int](), list[str | None](), False
    for opens, tag, said, _, _ in events(styles):
        if tag == "cellXfs":
            inside = opens
        elif opens and tag == "numFmt" and re.fullmatch("0{2,30}", said.get("formatCode", "")):
            zeros[said.get("numFmtId")] = len(said["formatCode"])
        elif opens and tag == "xf" and inside:
            used.append(said.get("numFmtId"))
    return {style: zeros[code] for style, code in enumerate(used) if code in zeros}


def in_xlsx(sheet: bytes, padding: Mapping[int, int]) -> bytes:
    """A sheet with its errors and its padded numbers as text."""

    def padded(cell: re.Match[bytes]) -> bytes:
        tag, before, digits = cell.groups()
        style, kind = _STYLE.search(tag), _TYPE.search(tag)
        if not style or int(style[1]) not in padding or (kind and kind[1] != b"n"):
            return cell[0]
        return _TYPE.sub(b"", tag) + b' t="str">' + before + digits.zfill(padding[int(style[1])])

    sheet = _XLSX_ERROR.sub(rb"\1str", sheet)
    return _XLSX_WHOLE.sub(padded, sheet) if padding else sheet


def in_ods(content: bytes) -> bytes:
    """The same for all sheets of an .ods, which also holds what each cell shows."""

    def marked(cell: re.Match[bytes]) -> bytes:
        tag, shown = cell.groups()
        if b'value-type="error"' in tag:
            shown = b"#N/A"
        elif not shown or b'office:value="%s"' % (shown.lstrip(b"0") or b"0") not in tag:
            return cell[0]
        as_text = b' office:value-type="string" office:string-value="%s">' % shown
        return _ODS_VALUE.sub(b"", tag) + as_text

    return _ODS_CELL.sub(marked, content)


def xls_errors_as_booleans(data: bytes) -> bytes:
    """An .xls has no room for text in an error's record, but a boolean's is of the same size."""
    data = _XLS_ERROR.sub(lambda found: found[1] + b"\1\0", data)
    return _XLS_FORMULA.sub(lambda found: found[1] + b"\1" + found[2], data)
