"""How large a file may be. Readers check before they take the memory."""

from commdet.core.errors import InputError
from commdet.core.phrases import count

MAX_BYTES = 100 * 2**20
MAX_NODES = 500_000
MAX_EDGES = 2_000_000
MAX_LINE = 20_000_000
MAX_DEPTH = 100
MAX_COLUMNS = 1000
MAX_VALUES = 20_000_000
MAX_CELLS = 50_000_000
MAX_BLANKS = 10_000_000


def check_bytes(size: int) -> None:
    """Refuse a file that is too large once unpacked."""
    if size > MAX_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_BYTES // 2**20} MB after unpacking. "
            "Keep only the columns and the part of the network that you need."
        )


def check_size(nodes: int = 0, edges: int = 0) -> None:
    """Refuse a network that has, or claims to have, too many nodes or edges."""
    for kind, number, limit in (("nodes", nodes, MAX_NODES), ("edges", edges, MAX_EDGES)):
        if number > limit:
            raise InputError(
                f"The file has more than the limit of {limit:,} {kind}. Take a part of the "
                "network, or build it in Python and use Network.from_networkx."
            )


def check_columns(columns: int, rows: int = 0) -> None:
    """Refuse a table of edges or of node attributes that is absurdly wide."""
    if columns > MAX_COLUMNS or columns * rows > MAX_VALUES:
        raise InputError(
            f"The file has {columns:,} columns or attributes; the limit is {MAX_COLUMNS:,}, and "
            f"{MAX_VALUES:,} values in all. Keep only those that you need."
        )


def check_cells(cells: int) -> None:
    """Refuse a sheet whose cells lie too far apart."""
    if cells > MAX_CELLS:
        raise InputError(
            f"The sheet spans more than {MAX_CELLS:,} cells. Delete what lies outside the table."
        )


def check_line(line: int, length: int, cells: int) -> None:
    """Refuse a line that is far too long, or has more cells than a network may have nodes."""
    if cells > MAX_NODES or length > MAX_LINE:
        raise InputError(
            f"Line {line} has {length:,} characters in {count(cells, 'cell')}. The limits are "
            f"{MAX_LINE:,} characters and {MAX_NODES:,} cells. The file may have lost its line "
            "breaks. Put each edge on a line of its own."
        )


def check_matrix(columns: int, ties: int) -> None:
    """Refuse a table that is too wide for a list of edges, and too full for a matrix."""
    if ties > MAX_EDGES:
        raise InputError(
            f"The table has {columns:,} columns. As a matrix it has more than the limit of "
            f"{MAX_EDGES:,} edges, and a list of edges may have only {MAX_COLUMNS:,} columns. Set "
            "the weak ties to 0, or keep only the columns that you need."
        )


def check_depth(depth: int) -> None:
    """Refuse brackets or elements that nest deeper than any real network file does."""
    if depth > MAX_DEPTH:
        raise InputError(f"The file nests deeper than the limit of {MAX_DEPTH} levels.")
