"""Reading networks from files."""

from pathlib import PurePath

from commdet.errors import InputError
from commdet.formats import edge_list, node_table
from commdet.formats.draft import assemble
from commdet.formats.files import File, FileLike, decode, fetch
from commdet.formats.options import Options
from commdet.formats.table import Table, split
from commdet.network import Network


def read(
    file: FileLike,
    *,
    nodes: FileLike | None = None,
    directed: bool | None = None,
    weight: str | int | bool | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Network:
    """Read an edge list from a path or an open file. The network's `notes` say what was assumed."""
    options = Options(directed, weight, source, target, header, delimiter, decimal, encoding)
    main, notes = fetch(file), list[str]()
    draft = edge_list.read(_table(main, options, notes), options)
    if nodes is not None:
        node_table.attach(draft, _table(fetch(nodes), Options(encoding=encoding), notes))
    draft.notes += notes
    return assemble(draft, options, PurePath(main.name).stem)


def _table(file: File, options: Options, notes: list[str]) -> Table:
    table = split(decode(file.data, options.encoding, notes), options.delimiter)
    if not len(table):
        raise InputError("The file is empty, or holds only comments.")
    return table
