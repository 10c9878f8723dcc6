"""Work that is worth remembering between runs of a page.

Networks and results hash by identity. So everyone shares the work on a sample, while an upload's
entries can be reached only through the session that holds it.
"""

import hashlib
from collections.abc import Hashable
from functools import lru_cache
from typing import Any

import numpy as np

from commdet import editing
from commdet.arrays import Floats
from commdet.cover import Cover
from commdet.detection import detect
from commdet.editing import Edit
from commdet.figures import picture
from commdet.figures.layout import layout
from commdet.figures.node_scores import Score, score_of
from commdet.metrics import report
from commdet.metrics.agreement import overlapping_nmi
from commdet.network import Network
from commdet.result import Result
from commdet.ui.opening import Upload
from commdet.ui.settings import Settings

edited = lru_cache(32)(editing.edited)


@lru_cache(32)
def simplified(net: Network, *switches: bool) -> Network:
    """The network after ignoring weights, ignoring direction, keeping the largest component."""
    weights, direction, largest = switches
    chosen = Settings(ignore_weights=weights, ignore_direction=direction, largest_component=largest)
    return chosen.simplified(net)


@lru_cache(64)
def result(
    net: Network, algorithm: str, seed: int, arguments: tuple[tuple[str, Any], ...]
) -> Result:
    """One run of an algorithm."""
    if not len(net):  # the empty canvas
        return Result(net, algorithm, {}, seed, net.components)
    return detect(net, algorithm, seed=seed, **dict(arguments))


@lru_cache(64)
def cut(whole: Result, communities: int) -> Result:
    """Another cut of a hierarchical result."""
    assert whole.hierarchy is not None
    return whole.hierarchy.cut(communities)


@lru_cache(32)
def positions(net: Network, upload: Upload | None = None) -> Floats:
    """The layout of a network, unless it is that of an upload which brought its own."""
    saved = upload.positions if upload is not None and upload.network is net else None
    return layout(net) if saved is None else saved


@lru_cache(32)
def places(origin: Network, upload: Upload | None, edits: tuple[Edit, ...]) -> dict[Hashable, Any]:
    """Where each node is: as in the unedited network, or where it was added."""
    xy = positions(origin, upload).tolist() if len(origin) else []
    added = {edit.nodes[0]: edit.numbers for edit in edits if edit.kind == "add_node"}
    return dict(zip(origin.nodes, xy, strict=True)) | added


@lru_cache(32)
def graph(
    origin: Network, upload: Upload | None, edits: tuple[Edit, ...], net: Network
) -> picture.Json:
    """The drawing of an edited and simplified network, framed like the one that it came from."""
    if not picture.can_draw(origin):
        origin, edits = net, ()
    frame = positions(origin, upload) if len(origin) else np.array([[-7.0, -4.5], [7.0, 4.5]])
    place = origin.fingerprint + hashlib.sha256(frame.tobytes()).hexdigest()[:8]
    at = places(origin, upload, edits)
    return picture.graph(
        net, np.array([at[node] for node in net.nodes]).reshape(-1, 2), frame, place
    )


@lru_cache(64)
def score(net: Network, name: str, threshold: float, start: Hashable | None) -> Score:
    """One node score."""
    return score_of(net, name, threshold, start)


@lru_cache(32)
def grouping(net: Network, attribute: str) -> tuple[list[str], Cover]:
    """Known groups, as names and members."""
    return net.grouping(attribute)


@lru_cache(64)
def readings(found: Result, known: Cover | None) -> list[report.Reading]:
    """Every measure of a result."""
    keys = (*report.QUALITY, *report.AGREEMENT)
    return [report.reading(key, found.network, found.cover, known) for key in keys]


@lru_cache(512)
def agreement(a: Cover, b: Cover) -> float | None:
    """How far two results agree, or None if either found nothing."""
    if id(a) > id(b):
        return agreement(b, a)
    return overlapping_nmi(a, b) if len(a) and len(b) else None
