"""What pages need worked out: each remembered, and done in a worker if it is heavy."""

import hashlib
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from commdet.algorithms import algorithm_called
from commdet.algorithms.declaration import Algorithm
from commdet.algorithms.detection import detect_detached, partition, seconds_detached
from commdet.app.session.settings import Settings
from commdet.core import editing, thinning
from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.editing import Edit
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.consensus import RUNS, consensus_detached
from commdet.generators import GENERATORS, generate_from
from commdet.metrics import makeup, report
from commdet.metrics.agreement import overlapping_nmi
from commdet.views import explore, overview, painting, picture
from commdet.views.grouped_layout import grouped_seconds
from commdet.views.layout import layout, layout_seconds
from commdet.views.node_scores import Score, score_of, score_seconds
from commdet.views.outcome import Known
from commdet.views.playback import recorded
from commdet.workspace.jobs import waiting
from commdet.workspace.jobs.cache import remembered
from commdet.workspace.uploads import Upload

Pairs = tuple[tuple[str, Any], ...]


@remembered
def generated(name: str, recipe: Pairs) -> Network:
    """A generated network."""
    wait = GENERATORS[name].seconds(**dict(recipe))
    return waiting.work(
        "Generating the network", min(wait, waiting.LONG), generate_from, name, recipe
    )


@remembered
def edited(net: Network, edits: tuple[Edit, ...]) -> Network:
    """A network after some edits."""
    if not edits:
        return net
    return waiting.work("Editing", 5e-6 * net.edge_count, editing.edited, net, edits)


@remembered
def simplified(net: Network, *switches: bool) -> Network:
    """The network after ignoring weights, ignoring direction, keeping the largest component."""
    weights, direction, largest = switches
    chosen = Settings(ignore_weights=weights, ignore_direction=direction, largest_component=largest)
    return chosen.simplified(net)


@remembered
def thinned(net: Network, how: thinning.Thinning) -> Network:
    """What the filters leave of a network."""
    if not how.is_on:
        return net
    return waiting.work("Filtering", 5e-6 * net.edge_count, thinning.thinned, net, how)


@remembered
def result(
    net: Network, algorithm: str | Algorithm, seed: int, arguments: Pairs, consensus: bool = False
) -> Result:
    """One run of an algorithm, or the consensus of many."""
    declared = algorithm_called(algorithm)
    if not len(net):  # the empty canvas
        return Result(net, declared.name, {}, seed, net.components)
    doing, wait = f"Running {declared.short_title}", seconds(net, algorithm, arguments)
    find = consensus_detached if consensus else detect_detached
    wait *= 2 * RUNS.default if consensus else 1
    return waiting.work(doing, wait, find, net, algorithm, seed, arguments).on(net)


@remembered
def column(net: Network, attribute: str) -> Result:
    """The groups in a node attribute, as a result."""
    return Result(net, attribute, {}, 0, net.grouping(attribute)[1])


@remembered
def painted(whole: Network, net: Network, letters: str) -> tuple[Result, list[int]]:
    """What the user painted on the whole network, as a result on a part, with its shades."""
    shades = painting.shades_from(letters, whole)
    found = partition(net, {node: shades.get(node) for node in net.nodes}, "Mine")
    return found, [shades[net.nodes[members[0]]] for members in found.cover.lists()]


@remembered
def best_known(net: Network) -> painting.Best | None:
    """The partition of highest modularity that any quick algorithm finds."""
    return waiting.work("Trying the algorithms", 5, painting.best_of_all, net)


@remembered
def seconds(net: Network, algorithm: str | Algorithm, arguments: Pairs) -> float:
    """Roughly how long that run takes."""
    wait = 1e-6 * net.edge_count
    return waiting.work("Sizing up the run", wait, seconds_detached, net, algorithm, arguments)


@remembered
def playback(net: Network, *run: Any) -> picture.Json:
    """The steps of a run, for the player."""
    wait = 2e-3 * net.edge_count if net.edge_count > 300 else 0
    return waiting.work("Recording the steps", wait, recorded, net, *run)


@remembered
def cut(whole: Result, communities: int) -> Result:
    """Another cut of a hierarchical result."""
    assert whole.hierarchy is not None
    return whole.hierarchy.cut(communities)


@remembered
def positions(net: Network, upload: Upload | None) -> Floats:
    """The layout of a network, unless it is that of an upload which brought its own."""
    if upload is not None and upload.network is net and upload.positions is not None:
        return upload.positions
    return waiting.work("Laying out", min(layout_seconds(net), waiting.LONG), layout, net)


@remembered
def places(origin: Network, upload: Upload | None, edits: tuple[Edit, ...]) -> dict[Hashable, Any]:
    """Where each node is: as in the unedited network, or where it was added."""
    xy = positions(origin, upload).tolist() if len(origin) else []
    added = {edit.nodes[0]: edit.numbers for edit in edits if edit.kind == "add_node"}
    return dict(zip(origin.nodes, xy, strict=True)) | added


@remembered
def graph(
    origin: Network, upload: Upload | None, edits: tuple[Edit, ...], net: Network
) -> picture.Json:
    """The drawing of an edited and simplified network, framed like the one that it came from."""
    frame = positions(origin, upload) if len(origin) else np.array([[-7.0, -4.5], [7.0, 4.5]])
    place = hashlib.sha256(
        repr(origin.nodes).encode() + (frame.round(3) + 0.0).tobytes()
    ).hexdigest()[:16]
    at = places(origin, upload, edits)
    xy = np.array([at[node] for node in net.nodes]).reshape(-1, 2)
    return picture.graph(net, xy, frame, place)


@remembered
def excerpt(
    net: Network, found: Result | None, community: int | None, node: int | None
) -> overview.Excerpt:
    """A part of a large network that can be drawn: one community, or else the core."""
    among = None
    if found is not None and community is not None:
        among = found.cover.member[found.cover.start[community] : found.cover.start[community + 1]]
    return overview.excerpt(net, among, node)


@remembered
def community_map(found: Result) -> Network:
    """A network of a result's largest communities."""
    return overview.community_map(found.network, found.cover)


@remembered
def score(net: Network, name: str, *steering: Hashable) -> Score:
    """One node score. Only INS is steered, by a threshold and a start."""
    wait = score_seconds(net, name)
    found = waiting.work("Scoring the nodes", wait, score_of, net, name, *steering)
    return replace(found, net=net)


@remembered
def participation(net: Network, cover: Cover) -> Score:
    """The score that follows the communities. Like modularity, it is one pass over the edges."""
    return score_of(net, "participation", cover=cover)


@remembered
def other_places(
    found: Result, usual: tuple[tuple[float, float], ...], layout: str
) -> Floats | None:
    """The positions by community, or from the file."""
    net = found.network
    wait = min(grouped_seconds(net), waiting.LONG)
    return waiting.work("Laying out", wait, explore.places, net, found.cover, usual, layout)


@remembered
def make_up(found: Result, attribute: str) -> makeup.Makeup:
    """What each community is made of."""
    net = found.network
    return waiting.work("Shuffling", 5e-5 * len(net), makeup.makeup, net, found.cover, attribute)


@remembered
def known(net: Network, attribute: str | None) -> Known | None:
    """The known groups in an attribute, or else the usual ones."""
    return Known.of(net, attribute)


@remembered
def readings(found: Result, known: Cover | None) -> list[report.Reading]:
    """Every measure of a result."""
    net = found.network
    return waiting.work(
        "Measuring", 5e-6 * net.edge_count, report.all_readings, net, found.cover, known
    )


@remembered
def headline(
    net: Network, cover: Cover, known: Cover | None
) -> tuple[report.Reading, report.Reading]:
    """Modularity and NMI."""
    return report.headline(net, cover, known)


@remembered
def agreements(net: Network, *covers: Cover) -> list[list[float | None]]:
    """How far each two results agree; None where one found nothing."""
    table: list[list[float | None]] = [[None] * len(covers) for _ in covers]
    for i, a in enumerate(covers):
        for j, b in enumerate(covers[: i + 1]):
            table[i][j] = table[j][i] = overlapping_nmi(a, b) if len(a) and len(b) else None
    return table
