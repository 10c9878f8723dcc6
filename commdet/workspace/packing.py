"""An upload as the text that the browser keeps.

It has the network itself, which a later reader cannot read otherwise. Small files come too, so
that their reading can still be corrected.
"""

import base64
import gzip
import json
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from commdet.core.errors import InputError
from commdet.formats import Reading, workspace
from commdet.formats.files import File
from commdet.formats.options import Options
from commdet.views.picture import can_draw
from commdet.workspace.jobs import compute, waiting
from commdet.workspace.jobs.cache import remembered
from commdet.workspace.uploads import Attempt, Upload

MOST_BYTES = 10_000_000
_APART = " "
"""Between the network and the files. The release ba36369 kept the network alone."""


@remembered
def packed(upload: Upload) -> str:
    """The text for an upload."""
    net, positions, attempt = upload.network, upload.positions, upload.attempt
    if positions is None and can_draw(net):
        positions = compute.EFFORT.layout(net)
    parts = [workspace.write(workspace.Workspace(net, {}, positions))]
    groups = [(attempt.files, attempt.options), (attempt.node_files, Options()), *attempt.added]
    size = sum(len(file.data) for files, _ in groups for file in files)
    if upload.can_be_corrected and size <= MOST_BYTES:
        parts.append(json.dumps([(_listed(files), options.given()) for files, options in groups]))
    zipped = (gzip.compress(text.encode(errors="replace"), 1) for text in parts)
    return _APART.join(base64.b64encode(data).decode() for data in zipped)


def _listed(files: Sequence[File]) -> list[tuple[str, str]]:
    return [(file.name, file.data.decode("latin-1")) for file in files]


def unpacked(key: str, text: str, title: str, python: str) -> Upload:
    """The upload that `packed` wrote."""
    attempt, reading = waiting.work("Opening", min(1e-6 * len(text), 10), _unpack, text)
    positions = reading.workspace.positions if reading.workspace else None
    return Upload(attempt, Reading(reading.network, ""), title, python, positions, key)


def _unpack(text: str) -> tuple[Attempt, Reading]:
    network, _, files = text.partition(_APART)
    try:
        file = File("kept.commdet.json.gz", base64.b64decode(network))
    except ValueError:
        raise InputError("The browser's copy of this network is damaged.") from None
    attempt = Attempt(())
    with suppress(ValueError, TypeError, OSError, EOFError):  # the network can do without them
        first, nodes, *added = map(_group, json.loads(gzip.decompress(base64.b64decode(files))))
        attempt = Attempt(first[0], nodes[0], first[1], added=tuple(added))
    return attempt, Attempt((file,)).read()


def _group(pair: Any) -> tuple[tuple[File, ...], Options]:
    files, given = pair
    chosen: dict[str, Any] = {name: tuple(x) if type(x) is list else x for name, x in given.items()}
    return tuple(File(name, text.encode("latin-1")) for name, text in files), Options(**chosen)
