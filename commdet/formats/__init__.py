"""Reading networks from files, whatever their format. docs/formats.md has the rules."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePath
from typing import NamedTuple

from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.formats import columns, node_table
from commdet.formats.draft import Draft, assemble
from commdet.formats.files import File, FileLike, fetch
from commdet.formats.options import Options
from commdet.formats.recognition import Source
from commdet.formats.workspace import Workspace


def read(
    file: FileLike | Sequence[FileLike],
    *,
    nodes: FileLike | Sequence[FileLike] | None = None,
    format: str | None = None,
    directed: bool | None = None,
    weight: str | int | bool | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    header: bool | None = None,
    two_mode: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    nodes_format: str | None = None,
) -> Network:
    """Read a network from a path or an open file. Its `notes` say what was understood.

    `nodes` gives node tables or known groups. Given several files as `file`, the one that holds the
    network is worked out, and the others are taken as `nodes`. The remaining arguments correct
    what would otherwise be worked out from the content.
    """
    corrections = (format, directed, weight, source, target, header, two_mode, delimiter, decimal)
    options = Options(*corrections, encoding, sheet, nodes_format)
    return understand(_fetch_all(file), _fetch_all(nodes), options).network


class Reading(NamedTuple):
    """A network, with what a user needs in order to correct how it was read."""

    network: Network
    file: str
    """The name of the file that held the edges."""
    columns: Sequence[str] = ()
    """The columns or fields that the edges have; blank for a column with no name."""
    sheets: Sequence[str] = ()
    workspace: Workspace | None = None


def understand(candidates: Sequence[File], node_files: Sequence[File], options: Options) -> Reading:
    """`read`, for files that are already in memory."""
    if not candidates:
        raise InputError("No file was given.")
    several = len(candidates) + len(node_files) > 1
    main = candidates[0] if len(candidates) == 1 else max(candidates, key=_likeness)
    with _naming(main, several):
        source = Source(main, options)
        found = source.network()
    if isinstance(found, Workspace):
        if several or options.given():
            raise InputError(f"{main.name} is a workspace, which opens as it was saved, alone.")
        return Reading(found.network, main.name, workspace=found)

    found.notes += source.notes
    for file in (*(file for file in candidates if file is not main), *node_files):
        with _naming(file, several):
            companion = Source(file, Options(encoding=options.encoding))
            _attach(found, companion, options)
    with _naming(main, several):
        net = assemble(found, options, PurePath(source.file.name).stem)
    return Reading(net, main.name, found.columns, found.sheets)


def _attach(draft: Draft, source: Source, options: Options) -> None:
    if (classes := source.partition()) is not None:
        node_table.attach_partition(draft, classes, source.name)
    elif options.nodes_format is None and (source.syntax or columns.ends(source.table.row(0))):
        raise InputError("This is a network too. Give one network, with files about its nodes.")
    else:
        node_table.attach(draft, source.table, source.name, options.nodes_format)
    draft.notes += source.notes


def _likeness(file: File) -> tuple[int, ...]:
    with _naming(file, several=True):
        return Source(file, Options()).likeness()


def _fetch_all(files: FileLike | Sequence[FileLike] | None) -> list[File]:
    if files is None:
        return []
    return list(map(fetch, files)) if isinstance(files, list | tuple) else [fetch(files)]  # type: ignore[arg-type]


@contextmanager
def _naming(file: File, several: bool) -> Iterator[None]:
    """Among several files, say which one an error is about."""
    try:
        yield
    except InputError as error:
        if several and not str(error).startswith(file.name):
            error.args = (f"In {file.name}: {error}",)
        raise
