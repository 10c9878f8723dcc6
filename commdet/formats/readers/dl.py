"""UCINET's DL: a free-form header, then a matrix or lists after `data:`."""

import re
from typing import NamedTuple

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.notes import Loss, Remedy
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import MAX_NODES, check_size
from commdet.formats.options import Options
from commdet.formats.readers.census import check_matrices, check_values, words
from commdet.formats.readers.records import Records
from commdet.formats.tables import columns
from commdet.formats.tables.table import Table
from commdet.formats.values import size

_DATA = re.compile(r"\bdata *:", re.IGNORECASE)
_LABELS = re.compile(
    r"(?:\b(row|col|column|level|matrix) +)?\blabels *(embedded\b *:?|:)", re.IGNORECASE
)
_SETTING = re.compile(r"\b(n|nr|nc|nm|format|diagonal)\b *[= ] *(\w+)", re.IGNORECASE)
_SETTING_LINE = re.compile(r"^ *(?:n|nr|nc|nm|format|diagonal) *=.*$", re.IGNORECASE | re.MULTILINE)
_WORD = re.compile(r"""\"([^"\n]*)"|'([^'\n]*)'(?![^\s,])|([^\s,]+)""")
_FORMS = {"fullmatrix": "full", "fm": "full", "upperhalf": "upper", "uh": "upper"}
_FORMS |= {"lowerhalf": "lower", "lh": "lower", "edgelist1": "edges", "el1": "edges"}
_FORMS |= {"edgelist2": "edges", "el2": "edges", "nodelist1": "nodes", "nl1": "nodes"}
_FORMS |= {"nodelist2": "nodes", "nl2": "nodes"}


class Header(NamedTuple):
    """What the lines before `data:` say."""

    form: str
    shape: tuple[int, int]
    two_mode: bool
    layers: int
    diagonal: bool
    labels: dict[str, list[str]]
    embedded: set[str]

    def names(self, side: str) -> list[str]:
        """The labels of the rows or the columns, or else their numbers."""
        n, given = self.shape[side == "col"], self.labels.get(side) or self.labels.get("", [])
        given = (
            given
            if self.two_mode
            else given or self.labels.get("row") or self.labels.get("col", [])
        )
        if given and len(set(given)) != n:
            raise InputError(f"The file promises {n:,} nodes but has {len(set(given)):,} labels.")
        return given or list(map(str, range(1, n + 1)))


def read(text: str, options: Options) -> Draft:
    """One matrix or list of the file: the one chosen, or else the first."""
    data = _DATA.search(text)
    if data is None:
        raise InputError("The DL file has no 'data:' line.")
    check_values(words(text, ","))
    header = _header(text[: data.start()])
    _check_data(text[data.end() :], header)
    lines = enumerate(text[data.end() :].split("\n"), text.count("\n", 0, data.end()) + 1)
    body = Table.of((line, _words(row)) for line, row in lines)
    names = header.labels.get("level", [])
    if options.sheet is not None:
        chosen = columns.chosen(options.sheet, names, header.layers, "matrix")
    if header.form in ("edges", "nodes"):
        layer = np.cumsum([cell == "!" for cell in body.column(0)])
        chosen = 0 if options.sheet is None else chosen
        rows = body.take((layer == chosen) & (np.diff(layer, prepend=0) == 0))
        draft = _from_lists(rows, header, options)
    else:
        drafts = _from_matrices(body, header)
        chosen = _with_weights(drafts) if options.sheet is None else chosen
        draft = drafts[chosen]
    if header.layers > 1:
        draft.sheets = names or list(map(str, range(1, header.layers + 1)))
        read = f"The file holds {header.layers} matrices; number {chosen + 1} was read."
        other = 1 if chosen else 2
        remedies = [Remedy(f"Read number {other}", {"sheet": other})]
        draft.notes.append(Loss(read, remedies))
    return draft


def _check_data(data: str, header: Header) -> None:
    """Refuse too many edges before the data is split."""
    lines = data.count("\n")
    check_size(edges=lines // header.layers - MAX_NODES)
    if header.form == "nodes":
        check_size(edges=(words(data, ",") - lines - 1) // header.layers)
    elif header.form != "edges":
        check_matrices(data, header.layers)


def _words(line: str) -> list[str]:
    return [a or b or c for a, b, c in _WORD.findall(line)]


def _header(text: str) -> Header:
    parts = _LABELS.split(text)
    said, labels, embedded = parts[0], dict[str, list[str]](), set[str]()
    for word, kind, content in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        side = (word or "").lower().replace("column", "col").replace("matrix", "level")
        if kind == ":":
            said += "\n" + "\n".join(_SETTING_LINE.findall(content))
            labels[side] = _words(_SETTING_LINE.sub("", content))
        else:
            said += "\n" + content
            embedded |= {side} if side else {"row", "col"}
    settings = {key.lower(): value.lower() for key, value in _SETTING.findall(said)}
    form = settings.get("format", "fullmatrix")
    if form not in _FORMS:
        raise InputError(f"The DL format {quoted(form)} is not one that can be read.")
    if not settings.keys() & {"n", "nr"}:
        raise InputError("The DL file does not give its number of nodes, n.")
    rows = size(settings.get("nr") or settings["n"], "nodes")
    across = size(settings["nc"], "columns") if "nc" in settings else rows
    differ = "row" in labels and "col" in labels and labels["row"] != labels["col"]
    two_mode = rows != across or form.endswith("2") or differ
    layers = size(settings.get("nm", "1"), "matrices")
    check_size(nodes=max(rows + across * two_mode, layers))
    diagonal = settings.get("diagonal") not in ("absent", "no")
    return Header(
        _FORMS[form], (rows, across), two_mode, max(layers, 1), diagonal, labels, embedded
    )


def _from_matrices(body: Table, header: Header) -> list[Draft]:
    (rows, across), (cells, lines) = header.shape, body.stream()
    if header.two_mode and (header.form != "full" or not header.diagonal):
        raise InputError("A two-mode DL matrix must be given in full.")
    top, left = across * ("col" in header.embedded), int("row" in header.embedded)
    values = rows * across if header.form == "full" else rows * (rows + 1) // 2
    each = top + rows * left + values - (0 if header.diagonal else rows)
    if len(cells) != each * header.layers or not each:
        raise InputError(
            f"The DL data should have {each * header.layers:,} values, not {len(cells):,}."
        )

    given = np.ones((rows, left + across), bool)  # which places of a full matrix the file fills
    if header.form != "full":
        given[:, left:] = (
            np.tri(rows, dtype=bool).T if header.form == "upper" else np.tri(rows, dtype=bool)
        )
    if not header.diagonal:
        np.fill_diagonal(given[:, left:], False)
    drafts = []
    for at in range(0, len(cells), each):
        full, where = np.full(given.shape, "", object), np.zeros(given.shape, np.int32)
        full[given], where[given] = cells[at + top : at + each], lines[at + top : at + each]
        names = cells[at : at + top].tolist() or header.names("col")
        down = full[:, 0].tolist() if left else header.names("row") if header.two_mode else names
        entries = matrix.entries_of(full[:, left:].ravel(), where[:, left:].ravel(), header.shape)
        two_mode = header.two_mode or bool(left and top and set(down).isdisjoint(names))
        half = header.form != "full"
        drafts.append(
            matrix.to_draft(Draft("dl"), entries, down, names if two_mode else None, half)
        )
    return drafts


def _with_weights(drafts: list[Draft]) -> int:
    """The first matrix, unless a later one has the very same edges and adds weights to them."""
    first = drafts[0]
    alike = (
        i for i, x in enumerate(drafts) if (x.source, x.target) == (first.source, first.target)
    )
    return next((i for i in alike if drafts[i].weight is not None), 0)


def _from_lists(body: Table, header: Header, options: Options) -> Draft:
    records = Records("dl", options)
    down, across = header.names("row"), header.names("col")

    def name(cell: str, names: list[str], line: int) -> str:
        if header.embedded:
            return cell
        if not re.fullmatch("[0-9]{1,9}", cell) or not 0 < int(cell) <= len(names):
            raise InputError(f"Line {line} has {quoted(cell)} for a node from 1 to {len(names):,}.")
        return names[int(cell) - 1]

    sources = {}
    for i, line in enumerate(body.line.tolist()):
        row = body.row(i)
        source = sources[name(row[0], down, line)] = name(row[0], down, line)
        weight = {"weight": row[2]} if header.form == "edges" and row[2:] else {}
        for cell in row[1:2] if header.form == "edges" else row[1:]:
            records.edge(source, name(cell, across, line), weight, line)
    draft = records.finish(None)
    if header.embedded and not header.labels.keys() & {"", "row"}:
        down, across = list(sources), list(dict.fromkeys(draft.target))
    if header.two_mode:
        matrix.set_apart(draft, down, across)
    else:
        draft.nodes = {node: {} for node in (*down, *across)}
        draft.directed = True
        draft.notes.append("In DL a list's ties go one way, so it was read as directed.")
    return draft
