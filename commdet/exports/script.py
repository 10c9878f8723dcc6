"""A few lines of Python that give the same result again."""

from collections.abc import Sequence

from commdet.algorithms import ALGORITHMS
from commdet.core.editing import Edit
from commdet.core.result import Result


def call(function: str, *arguments: object, **keywords: object) -> str:
    """The source of a call with literal arguments."""
    spelt = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in keywords.items())]
    return f"{function}({', '.join(spelt)})"


def script(
    opening: str, edits: Sequence[Edit], simplifications: Sequence[str], result: Result
) -> str:
    """`opening` is an expression for the network, if any, and `simplifications` its methods."""
    algorithm, hierarchy = ALGORITHMS[result.algorithm], result.hierarchy
    changed = {parameter.name: value for parameter, value in algorithm.changed(result.parameters)}
    seed = {"seed": result.seed} if algorithm.random else {}
    lines = ["import commdet", "", f"net = {opening}"]
    if not opening:
        lines = ["import commdet", "import networkx", "", "graph = networkx.Graph()"]
    if edits:
        lines += ["graph = net.to_networkx()"] * bool(opening)
        lines += [call(f"graph.{edit.call[0]}", *edit.nodes, **edit.call[1]) for edit in edits]
        lines.append("net = commdet.Network.from_networkx(graph)")
    lines += [f"net = net.{method}()" for method in simplifications]
    lines.append(
        call("result = commdet.detect", algorithm.name, **seed, **changed).replace("(", "(net, ", 1)
    )
    if hierarchy is not None and len(result.cover) != hierarchy.best_level:
        lines.append(f"result = result.hierarchy.cut({len(result.cover)})")
    return "\n".join([*lines, "print(result.communities)"]) + "\n"
