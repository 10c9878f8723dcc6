"""A few lines of Python that give the same result again."""

from collections.abc import Sequence

from commdet.algorithms import ALGORITHMS
from commdet.algorithms.declaration import Algorithm
from commdet.algorithms.own_file import FileRun
from commdet.core.editing import Edit
from commdet.core.network import Network
from commdet.core.ordering import in_natural_order
from commdet.core.phrases import call
from commdet.core.result import Result
from commdet.core.thinning import Thinning, two_modes


def script(
    opening: str,
    edits: Sequence[Edit],
    simplifications: Sequence[str],
    result: Result,
    algorithm: Algorithm | None = None,
    thinning: Sequence[str] = (),
    consensus: bool = False,
) -> str:
    """`opening` is an expression for the network, if any, and `simplifications` its methods."""
    lines = ["import commdet", "", f"net = {opening}"]
    if not opening:
        lines = ["import commdet", "import networkx", "", "graph = networkx.Graph()"]
    if edits:
        lines += ["graph = net.to_networkx()"] * bool(opening)
        lines += [call(f"graph.{edit.call[0]}", *edit.nodes, **edit.call[1]) for edit in edits]
        lines.append("net = commdet.Network.from_networkx(graph)")
    lines += [f"net = net.{method}()" for method in simplifications]
    lines += thinning
    lines += _finding(result, algorithm or ALGORITHMS[result.algorithm], consensus)
    return "\n".join([*lines, "print(result.communities)"]) + "\n"


def thinning_lines(net: Network, how: Thinning) -> list[str]:
    """The filters, as networkx would apply them to `net`."""
    lone, lines = "graph.remove_nodes_from(list(nx.isolates(graph)))", list[str]()
    if how.project:
        side = f"str(graph.nodes[v].pop({two_modes(net)!r})) == {how.project!r}"
        lines += [
            f"side = [v for v in graph if {side}]",
            "graph = nx.bipartite.weighted_projected_graph(graph.to_undirected(), side)",
        ]
    if how.only and how.values:
        has = f"{set(how.values)!r} & set(map(str, x if isinstance(x, list) else [x]))"
        lines.append(
            f"graph = graph.subgraph(v for v, x in graph.nodes(data={how.only!r}) if {has}).copy()"
        )
    if how.min_weight:
        lines += [
            "edges = list(graph.edges(data='weight', default=1))",
            f"graph.remove_edges_from((u, v) for u, v, w in edges if w < {how.min_weight!r})",
            lone,
        ]
    if how.strongest:
        lines += [
            "ties = commdet.Network.from_networkx(graph).without_direction().to_networkx()",
            "best = {v: sorted(ties[v], key=lambda u: -ties[v][u].get('weight', 1)) for v in ties}",
            f"kept = {{frozenset((u, v)) for v in ties for u in best[v][:{how.strongest}]}}",
            "graph.remove_edges_from([e for e in graph.edges if frozenset(e) not in kept])",
            lone,
        ]
    if how.min_degree:
        lines.append(
            f"graph = graph.subgraph(v for v, k in nx.Graph(graph).degree if k >= {how.min_degree})"
        )
    if how.min_core:
        lines.append(f"graph = graph.subgraph(nx.k_core(nx.Graph(graph), {how.min_core}))")
    start = ["import networkx as nx", "graph = net.to_networkx()"]
    return [*start, *lines, "net = commdet.Network.from_networkx(graph)"] if lines else []


def _finding(result: Result, algorithm: Algorithm, consensus: bool) -> list[str]:
    lines, name = [], repr(algorithm.name)
    if isinstance(algorithm.run, FileRun):
        name = algorithm.run.function
        lines = [
            "from runpy import run_path",
            f"{name} = run_path({algorithm.run.file.path.name!r})[{name!r}]",
        ]
    elif algorithm.own:  # painted, or read from a column
        groups = [in_natural_order(members) for members in result.communities]
        return [f"result = commdet.partition(net, {groups!r})"]
    changed = {p.name.rpartition(".")[2]: x for p, x in algorithm.changed(result.parameters)}
    seed = {"seed": result.seed} if algorithm.random else {}
    keywords = [f"{key}={value!r}" for key, value in (seed | changed).items()]
    function = "consensus" if consensus else "detect"
    lines.append(f"result = commdet.{function}({', '.join(['net', name, *keywords])})")
    if result.hierarchy is not None and len(result.cover) != result.hierarchy.best_level:
        lines.append(f"result = result.hierarchy.cut({len(result.cover)})")
    return lines
