"""The figures that the papers print, each with the way to compute ours.

A paper's figure appears here only as `printed`, to be compared with. Those that need data that
commdet does not ship are absent: high school, email, PGP, and the large networks of LINCOM and
NECTAR. That leaves NECTAR's short paper with none.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from commdet.experiments import recomputing as ours

Value = float | bool | str | tuple[float, float]
CLASSICS = ("karate", "dolphins", "polbooks", "football")


class Figure(NamedTuple):
    """One published value. Ours agrees if it is within the tolerance."""

    paper: str
    what: str
    printed: Value
    compute: Callable[[], Value]
    tolerance: float | tuple[float, float] = 0
    reason: str = ""
    """Why ours would differ, if that is known."""
    slow: bool = False
    explains: Callable[[], Value] | None = None
    """Gives ours as the reason says it should be; the reason counts only if that agrees."""


_ROUNDING = 0.00051
_INSTANCES = 0.03
"""The paper's generated networks are not ours, so scores on them are given this much room."""


def _local_influence() -> Iterator[Figure]:
    figure = partial(Figure, "Local influence")
    yield figure("Figure 1: karate's two highest scores", "1, 34", ours.karate_hubs)
    tables = {
        (1, 5000, 1): (0.7534, 0.6148, 0.4476, 0.7315, 0.5818, 0.4260),
        (1, 5000, 10): (0.6170, 0.5035, 0.3335, 0.4473, 0.3566, 0.2333),
        (2, 50_000, 1): (0.7734, 0.6030, 0.4249, 0.7345, 0.5863, 0.4087),
        (2, 50_000, 10): (0.6242, 0.4821, 0.3455, 0.4528, 0.3656, 0.2728),
    }
    columns = [(memberships, mixing) for memberships in (2, 6) for mixing in (0.1, 0.2, 0.3)]
    for (table, n, percent), row in tables.items():
        for (memberships, mixing), printed in zip(columns, row, strict=True):
            yield figure(
                f"Table {table}: overlapping NMI, {n:,} nodes, {percent}% in {memberships}, "
                f"mixing {mixing}",
                printed,
                partial(ours.local_influence, n, n * percent // 100, memberships, mixing),
                _INSTANCES,
                slow=n > 5000,
            )


def _lsi() -> Iterator[Figure]:
    figure = partial(Figure, "LSI")
    yield figure("Figure 1: LSI centres", "1, 2", partial(ours.example_centres, "lsi"))
    yield figure("Figure 1: LMD centres", "1", partial(ours.example_centres, "lmd"))
    real = {  # centres by LSI and LMD; then known groups with a centre by LSI, LMD and GMD
        "karate": (5, 2, 2, 2, 2),
        "dolphins": (19, 5),  # the paper's four groups are not published
        "football": (65, 32, 12, 11, 12),
        "polblogs": (123, 6, 2, 2, 2),
        "polbooks": (24, 3, 3, 3, 3),
    }
    generated = {
        0.1: (242, 9, 29, 8, 13),
        0.2: (200, 6, 29, 4, 15),
        0.3: (187, 5, 25, 3, 15),
        0.4: (176, 5, 27, 4, 15),
        0.5: (166, 4, 23, 4, 15),
    }
    columns = [("centres", "lsi"), ("centres", "lmd")]
    columns += [("groups with a centre", rule) for rule in ("lsi", "lmd", "gmd")]
    for name, row in real.items():
        for (kind, rule), printed in zip(columns, row, strict=False):
            what = f"Table 2: {rule.upper()} {kind}, {name}"
            yield figure(what, printed, partial(ours.centres, name, rule, kind))
    for mixing, row in generated.items():
        for (kind, rule), printed in zip(columns, row, strict=True):
            what = f"Table 3: {rule.upper()} {kind}, LFR at mixing {mixing}"
            yield figure(
                what, printed, partial(ours.centres, mixing, rule, kind), max(3, printed / 5)
            )
    for name in ("karate", "football", "polblogs", "polbooks"):
        for number, rivals, titles in (
            (2, ("lsi centres=lmd", "lsi centres=gmd"), "LMD and GMD"),
            (5, ("fast-greedy",), "fast greedy"),
        ):
            what = f"Figure {number}: NMI at least that of {titles}, {name}"
            yield figure(what, name != "polbooks", partial(ours.lsi_wins, name, rivals))


def _iglp() -> Iterator[Figure]:
    figure = partial(Figure, "IGLP")
    diagonal = "The paper's modularity leaves out the i = j terms; without them ours agrees."
    table = {
        "iglp-we": (6, (1.0, 0.889, 0.482, 0.927), (0.450, 0.546, 0.463, 0.613)),
        "iglp-dp": (8, (1.0, 0.889, 0.576, 0.918), (0.450, 0.528, 0.521, 0.612)),
    }
    for algorithm, (groups, nmis, modularities) in table.items():
        title = algorithm.upper()
        yield figure(
            f"Figure 4: {title} initial groups, karate",
            groups,
            partial(ours.leaves, "karate", algorithm),
        )
        for name, nmi, modularity in zip(CLASSICS, nmis, modularities, strict=True):
            accuracy = partial(ours.nmi, name, algorithm, at_known=True)
            yield figure(f"Table II: {title} NMI, {name}", nmi, accuracy, _ROUNDING)
            best = partial(ours.modularity, name, algorithm)
            what = f"Table II: {title} modularity, {name}"
            yield figure(
                what, modularity, best, _ROUNDING, diagonal, explains=partial(best, diagonal=False)
            )
    baselines = {
        "infomap": (0.700, 0.537, 0.494, 0.972),
        "fast-greedy": (0.693, 0.557, 0.531, 0.753),
        "walktrap": (0.504, 0.582, 0.543, 0.937),
        "label-propagation": (0.583, 0.516, 0.572, 0.863),
    }
    for algorithm, row in baselines.items():
        for name, nmi in zip(CLASSICS, row, strict=True):
            what = f"Table II: {algorithm} NMI, {name}"
            quoted = figure(what, nmi, partial(ours.nmi, name, algorithm), _INSTANCES)
            corrected = partial(ours.nmi, name, algorithm, groups="conference_corrected")
            reason = (
                "The paper quotes it from others; against the corrected conferences ours agrees."
            )
            yield (
                quoted._replace(reason=reason, explains=corrected) if name == "football" else quoted
            )
    yield figure(
        "Section III: IGLP-WE gives one partition in any node order, karate",
        True,
        ours.order_is_irrelevant,
        reason="A node votes on labels that those before it have just changed.",
    )
    for algorithm in table:
        what = f"Figure 5: {algorithm.upper()} NMI above 0.95 at mixing 0.5, 1,000 nodes"
        yield figure(what, True, partial(ours.iglp_is_near_perfect, algorithm))
    initial = {
        "iglp-we": (50, 101, 151, 203, 252, 305, 357, 407, 461, 510),
        "iglp-dp": (161, 267, 372, 494, 565, 665, 761, 842, 931, 1031),
    }
    for i, n in enumerate(range(2500, 25_001, 2500)):
        for algorithm, counts in initial.items():
            what = f"Table III: {algorithm.upper()} initial groups and NMI, {n:,} nodes"
            compute = partial(ours.iglp_on_lfr, n, algorithm)
            yield figure(what, (counts[i], 1.0), compute, (counts[i] // 10, 0.005), slow=n > 2500)


def _lincom() -> Iterator[Figure]:
    figure = partial(Figure, "LINCOM")
    order = "N 0, L .25, I .25, K 1, M .67, C .33, D .33, B .25, A 1, E 1, F .5, G 1, H 1"
    yield figure("Table 1: INS in the example", order, partial(ours.example_ins, "NLIKMCDBAEFGH"))
    yield figure("Section 5.1: every start gives the same result there", True, ours.starts_agree)
    names = ("karate", "dolphins", "lesmis", "football")
    one_start = "The paper does not name its start node; some start gives its value."
    rows = {
        ("lincom-ins", "modularity"): (0.402, 0.518, 0.544, 0.582),
        ("lincom-cond", "modularity"): (0.3793, 0.5268, 0.448, 0.543),
        ("lincom-ins", "overlapping modularity"): (0.729, 0.75, 0.579, 0.673),
        ("lincom-cond", "overlapping modularity"): (0.445, 0.756, 0.579, 0.694),
    }
    for (algorithm, measure), row in rows.items():
        for name, printed in zip(names, row, strict=True):
            over_starts = partial(ours.over_starts, name, algorithm, measure)
            what = f"Table 4: {algorithm} {measure}, {name} (ours: mean over starts)"
            yield figure(
                what,
                printed,
                over_starts,
                0.01,
                one_start,
                explains=partial(over_starts, nearest=printed),
            )
    baselines = {
        (4, "louvain"): (0.415, 0.518, 0.55, 0.604),
        (4, "fast-greedy"): (0.38, 0.492, 0.5, 0.57),
        (5, "infomap"): (0.402, 0.517, 0.546, 0.6),
        (5, "label-propagation"): (0.352, 0.410, 0.523, 0.584),
    }
    for (table, algorithm), row in baselines.items():
        for name, printed in zip(names, row, strict=True):
            what = f"Table {table}: {algorithm} modularity, {name}"
            yield figure(what, printed, partial(ours.modularity, name, algorithm), 0.015)
    planted = (0.648, 0.548, 0.452)
    six = dict.fromkeys(("groups", "louvain", "infomap", "fast-greedy"), planted)
    six |= {"label-propagation": (0.648, 0.548, 0.230), "lincom-ins": (0.648, 0.545, 0.452)}
    for algorithm, three in six.items():
        for mixing, printed in zip((0.1, 0.2, 0.3), three, strict=True):
            what = f"Table 6: {algorithm} modularity, four groups at mixing {mixing}"
            yield figure(what, printed, partial(ours.on_four_groups, algorithm, mixing), 0.015)
    for threshold, printed in ((0.5, 0.0), (0.55, 0.372), (0.75, 0.372), (0.8, 0.420)):
        compute = partial(ours.modularity, "karate", f"lincom-ins threshold={threshold}")
        yield figure(
            f"Table 8: modularity at threshold {threshold}, karate", printed, compute, _ROUNDING
        )
    for algorithm, printed in (("lincom-ins", 8), ("louvain", 10)):
        found = partial(ours.communities, "football", algorithm)
        yield figure(f"Figure 12: {algorithm} communities, football", printed, found)


FIGURES = [*_local_influence(), *_lsi(), *_iglp(), *_lincom()]


def check(number: int) -> dict[str, str]:
    """Compute one figure now, and say whether it agrees and, if not, why."""
    figure = FIGURES[number]

    def matches(value: Value) -> bool:
        if isinstance(value, str | bool):
            return value == figure.printed
        return bool(np.all(np.abs(np.subtract(value, figure.printed)) <= figure.tolerance))

    agrees = matches(value := figure.compute())
    explained = agrees or figure.explains is None or matches(figure.explains())
    return {
        "Paper": figure.paper,
        "Figure": figure.what,
        "Printed": _text(figure.printed),
        "Ours": _text(value),
        "Within": "" if figure.tolerance in (0, _ROUNDING) else _text(figure.tolerance, ".3g"),
        "Agrees": _text(agrees),
        "Why not": "" if agrees else (explained and figure.reason) or "unexplained",
    }


def _text(value: Value, form: str = "z.3f") -> str:
    if isinstance(value, tuple):
        return ", ".join(_text(part, form) for part in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return format(value, form) if isinstance(value, float) else str(value)
