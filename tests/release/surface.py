"""What a release gives its users, as plain data.

`python -m tests.release.surface > tests/release/COMMIT.json` records it, on the day of the release.
"""

import hashlib
import inspect
import io
import json
import re
from contextlib import redirect_stdout, suppress
from functools import reduce

import commdet
from commdet.cli import main

SAMPLES = "karate dolphins football polbooks lesmis celegans lsi-example lincom-example"
TOO_SLOW = {("celegans", "girvan-newman")}
METHODS = """Network.from_networkx Network.to_networkx Network.known_groups Network.without_weights
Network.without_direction Network.largest_component Result.to_frame Hierarchy.cut
Hierarchy.to_linkage Hierarchy.to_newick"""


def digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def communities(run):
    """The sizes and a digest of the communities, in order, of "sample algorithm seed"."""
    sample, algorithm, seed = run.split()
    found = commdet.detect(commdet.load(sample), algorithm, seed=int(seed)).communities
    return f"{len(found)} {digest([sorted(members) for members in found])}"


def generated(recipe):
    """A digest of the LFR network whose arguments are given as JSON."""
    net = commdet.lfr(**json.loads(recipe))
    edges = [(u, v, round(w, 6)) for u, v, w in net.to_networkx().edges(data="weight", default=1)]
    return digest((edges, [sorted(group) for group in net.known_groups()]))


def public(name):
    return reduce(getattr, name.split("."), commdet)


def signature(name):
    """Each argument, as "name KIND" or "name KIND default"."""
    return [
        f"{p.name} {p.kind.name}" + ("" if p.default is p.empty else f" {p.default!r}")
        for p in inspect.signature(public(name)).parameters.values()
    ]


def defaults(algorithm):
    return {p.name: p.default for p in commdet.ALGORITHMS[algorithm].parameters}


def help_of(*command):
    with redirect_stdout(io.StringIO()) as printed, suppress(SystemExit):
        main([*command, "--help"])
    return printed.getvalue()


def flags(command):
    declared = re.findall(r"^  (-.*?)(?:  |$)", help_of(*command.split()), re.MULTILINE)
    return sorted(set(re.findall(r"(?<!\S)--?[a-z][a-z-]*", " ".join(declared))))


def record():
    runs = [
        f"{sample} {name} {seed}"
        for sample in SAMPLES.split()
        for name, algorithm in commdet.ALGORITHMS.items()
        for seed in ((0, 7) if algorithm.random else (0,))
        if (sample, name) not in TOO_SLOW
    ]
    recipes = ['{"n": 300}', '{"n": 300, "overlapping_nodes": 30, "weight_mixing": 0.2, "seed": 4}']
    modules = [f"{x}.{name}" for x in ("metrics", "scores") for name in public(x).__all__]
    names = [*commdet.__all__, *modules, *METHODS.split()]
    commands = ["", *re.findall(r"^    (\w+)", help_of(), re.MULTILINE)]
    return {
        "names": names,
        "signatures": {x: signature(x) for x in names if inspect.isroutine(public(x))},
        "parameters": {name: defaults(name) for name in commdet.ALGORITHMS},
        "flags": {command: flags(command) for command in commands},
        "networks": {recipe: generated(recipe) for recipe in recipes},
        "communities": {run: communities(run) for run in runs},
    }


if __name__ == "__main__":
    print(json.dumps(record(), indent=1))
