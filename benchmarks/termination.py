"""Whether every algorithm ends, on thousands of small weighted graphs that are full of ties."""

import random
from itertools import combinations, permutations
from typing import Any

import commdet
from commdet.algorithms.classic import ORDER
from commdet.exports.tables import markdown
from commdet.runtime.workers import OutOfTime, WorkerPool

GRAPHS, BATCH = 3000, 100
SECONDS = 60
"""For a batch, which may have to compile first. A single graph takes milliseconds."""


def graph(number: int) -> commdet.Network:
    """4 to 12 nodes, a quarter of them directed, with few distinct weights."""
    dice = random.Random(number)
    n, density, directed = dice.randint(4, 12), dice.uniform(0.2, 0.9), dice.random() < 0.25
    weights = dice.choice([(1, 2), (1, 2, 3, 5), (0.1, 0.2, 0.3), (0, 1, 2), (1e-6, 1, 1e6)])
    pairs = permutations(range(n), 2) if directed else combinations(range(n), 2)
    edges = [pair for pair in pairs if dice.random() < density]
    source, target = [u for u, _ in edges], [v for _, v in edges]
    weight = dice.choices(weights, k=len(edges))
    return commdet.Network.build(range(n), source, target, weight, directed=directed)


def failures(name: str, parameters: dict[str, Any], numbers: range) -> list[int]:
    """The graphs on which an algorithm raises an error. Each graph's number is also the seed."""
    failed = []
    for number in numbers:
        try:
            commdet.detect(graph(number), name, seed=number, **parameters)
        except Exception:
            failed.append(number)
    return failed


def row(pool: WorkerPool, name: str, parameters: dict[str, Any]) -> list[str]:
    """The batches that ran out of time, and the graphs that raised an error."""
    batches = [range(first, first + BATCH) for first in range(0, GRAPHS, BATCH)]
    tasks = [pool.submit_within(SECONDS, failures, name, parameters, x) for x in batches]
    late, failed = list[str](), list[str]()
    for numbers, task in zip(batches, tasks, strict=True):
        try:
            failed += map(str, task.result())
        except OutOfTime:
            late.append(f"one of {numbers[0]} to {numbers[-1]}")
    title = " ".join([name, *(f"{key}={value}" for key, value in parameters.items())])
    return [title, f"{GRAPHS:,}", ", ".join(late) or "none", ", ".join(failed) or "none"]


def table() -> str:
    """A row for each algorithm, and one for each that can also take the nodes as listed."""
    runs: list[tuple[str, dict[str, Any]]] = [(name, {}) for name in commdet.ALGORITHMS]
    runs += [
        (x.name, {"order": "listed"}) for x in commdet.ALGORITHMS.values() if ORDER in x.parameters
    ]
    with WorkerPool() as pool:
        rows = [row(pool, *run) for run in runs]
    return markdown(["Algorithm", "Graphs", "Did not end", "Raised an error"], rows)
