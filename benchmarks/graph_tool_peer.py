"""graph-tool's side of block_model.py. It runs under the system's Python, without commdet.

It reads a job as JSON, and prints the seconds, length and labels of each search.
"""

import json
import sys
import time

from graph_tool import Graph, inference, openmp_set_num_threads, seed_rng  # type: ignore

UNIFORM = {"degree_dl_kind": "uniform"}


def main() -> None:
    """Search until one description is short enough, or the searches are used up."""
    job, graph, searches = json.load(sys.stdin), Graph(directed=False), []
    graph.add_edge_list(job["edges"])
    openmp_set_num_threads(1)
    options = (
        {"state": inference.PPBlockState}
        if job["model"] == "planted"
        else {"multilevel_mcmc_args": {"entropy_args": UNIFORM}}
    )
    for seed in range(1, job["searches"] + 1):
        seed_rng(seed)
        began = time.process_time()
        state = inference.minimize_blockmodel_dl(graph, **options)
        seconds = time.process_time() - began
        searches.append((seconds, state.entropy(**UNIFORM), state.get_blocks().a.tolist()))
        if searches[-1][1] <= job["goal"]:
            break
    json.dump(searches, sys.stdout)


if __name__ == "__main__":
    main()
