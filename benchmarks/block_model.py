"""The block model beside graph-tool, and on LFR networks. Each has one thread.

`python -m benchmarks.block_model` runs it, apart from the others, since it needs Debian's
python3-graph-tool, which is no dependency of commdet.

Times are processor seconds, with the kernels compiled. graph-tool searches until it is within a nat
of our default run, or has tried five times. If it never gets there, its time is no time to beat.
"""

import json
import subprocess
import time
from pathlib import Path
from statistics import fmean

import networkx as nx
import numpy as np

import commdet
from benchmarks.timing import verdict
from commdet.core.cover import Cover
from commdet.experiments.runs import warm
from commdet.exports.tables import markdown
from commdet.metrics.description import MODEL, description_length

PEER = ["/usr/bin/python3", "-Wignore", str(Path(__file__).with_name("graph_tool_peer.py"))]
SAMPLES = ("karate", "dolphins", "football", "lesmis", "polblogs")
SEARCHES = 5


def _row(name: str, net: commdet.Network, model: str) -> list[str]:
    began = time.process_time()
    cover = commdet.detect(net, "block-model", model=model).cover
    ours, length = time.process_time() - began, description_length(net, cover, model)

    edges = np.column_stack((net.source, net.target)).tolist()
    job = {"edges": edges, "model": model, "searches": SEARCHES, "goal": length + 1}
    searches = json.loads(subprocess.check_output(PEER, input=json.dumps(job), text=True))
    theirs = sum(seconds for seconds, _, _ in searches)
    _, shortest, labels = min(searches, key=lambda search: search[1])
    found = Cover.from_labels(np.array(labels))
    if abs(description_length(net, found, model) - shortest) > 0.01:
        raise SystemExit(f"graph-tool measures another length than commdet on {name}.")
    return [
        name,
        model,
        f"{length:,.2f} ({len(cover)})",
        f"{ours:.3f}",
        f"{shortest:,.2f} ({len(found)})",
        f"{theirs:.3f} ({len(searches)})",
        verdict(shortest > length + 1 or (length <= shortest + 1 and ours <= theirs)),
    ]


def _recovery(mixing: float) -> list[str]:
    networks = [commdet.lfr(n=1000, mixing=mixing, seed=seed) for seed in range(5)]
    scores = [
        commdet.metrics.nmi(commdet.detect(net, "block-model").communities, net.known_groups())
        for net in networks
    ]
    return [str(mixing), f"{fmean(scores):.3f}", f"{min(scores):.3f}", verdict(min(scores) >= 0.95)]


def table() -> str:
    """The lengths and times, then NMI on five LFR networks of 1,000 nodes at each mixing."""
    if subprocess.call([*PEER[:2], "-c", "import graph_tool"], stderr=subprocess.DEVNULL):
        raise SystemExit("This needs graph-tool: apt-get install python3-graph-tool")
    warm("block-model")
    networks = {name: commdet.load(name) for name in SAMPLES}
    networks["ring of 30 cliques"] = commdet.Network.from_networkx(nx.ring_of_cliques(30, 5))
    rows = [_row(name, net, model) for name, net in networks.items() for model in MODEL.choices]
    ours, theirs = ["Nats (groups)", "Seconds"], ["graph-tool's nats", "Its seconds (searches)"]
    return "\n".join(
        [
            markdown(["Network", "Model", *ours, *theirs, "As short, as fast"], rows),
            markdown(
                ["Mixing", "Mean NMI", "Lowest", "0.95"], map(_recovery, (0.1, 0.3, 0.4, 0.5))
            ),
        ]
    )


if __name__ == "__main__":
    print(table())
