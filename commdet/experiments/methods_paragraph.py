"""A verdict as plain text for a report's methods: what was run, what it showed, and the sources."""

from collections.abc import Sequence
from importlib.metadata import version

from commdet.algorithms import algorithm_called
from commdet.core.network import Network
from commdet.core.parameters import complete
from commdet.core.phrases import count, listing
from commdet.experiments.chance import SWAPS
from commdet.experiments.runs import Entrant
from commdet.experiments.verdict import judge, of_part


def methods_paragraph(
    net: Network, entrant: Entrant, outcomes: Sequence[object], names: Sequence[str] = ()
) -> str:
    """The paragraph and its numbered references, from the same arguments as `judge`."""
    from commdet import __version__

    sources: dict[str, int] = {}

    def cited(run: Entrant) -> str:
        algorithm = algorithm_called(run.algorithm)
        values = complete(algorithm.parameters, run.parameters, algorithm.name, net)
        settings = [
            f"{p.name} {'automatic' if values[p.name] is None else p.spell(values[p.name])}"
            for p in algorithm.parameters
        ]
        if algorithm.random:
            settings.append(f"seed {run.seed}")
        if algorithm.output == "hierarchy":
            settings.append(f"cut at {run.cut}" if run.cut else "cut at the highest modularity")
        if net.weighted and not algorithm.weights:
            settings.append("weights ignored")
        if net.directed and not algorithm.direction:
            settings.append("direction ignored")
        words = [algorithm.title]
        if settings:
            words.append(f"({', '.join(settings)})")
        if algorithm.citation:
            words.append(f"[{sources.setdefault(algorithm.citation, len(sources) + 1)}]")
        return " ".join(words)

    libraries = listing(f"{name} {version(name)}" for name in ("igraph", "networkx", "numpy"))
    sentences = [
        f"The network ({net.summary}) was analysed with {cited(entrant)} in commdet {__version__}, "
        f"using {libraries}."
    ]
    for result in of_part(outcomes, "result"):
        sentences.append(f"This gave {count(len(result.value), 'community', 'communities')}.")

    verdict = judge(net, entrant, outcomes, names)
    kinds = {finding.kind for finding in verdict.findings}
    if "chance" in kinds:
        sentences.append(_shuffling(net, len(of_part(outcomes, "shuffle"))))
    others = of_part(outcomes, "method") if "methods" in kinds else []
    others += [x for x in of_part(outcomes, "block-model") if x.entrant != entrant]
    if others:
        sentences.append(
            f"The result was compared with {listing(cited(x.entrant) for x in others)}."
        )
    sentences += [*(finding.sentence for finding in verdict.findings), verdict.overall]
    references = "\n".join(f"[{number}] {source}" for source, number in sources.items())
    return f"{' '.join(sentences)}\n\n{references}".strip() + "\n"


def _shuffling(net: Network, shuffles: int) -> str:
    kept = ["in- and out-degree" if net.directed else "degree"]
    if net.weighted:
        kept.append("the set of weights")
    return (
        f"The same method was run on {count(shuffles, 'network')} shuffled by {SWAPS} attempted "
        f"edge swaps per edge, which keep every {listing(kept)}, and scored by modularity, in "
        "Shen's extended form where communities overlap."
    )
