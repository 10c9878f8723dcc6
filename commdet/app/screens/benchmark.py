"""The Benchmark page's experiments: setting one up, running it, and its curves."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from commdet.algorithms import algorithm_called
from commdet.app.controls import forms, progress, shell, view_host
from commdet.app.controls.escaping import literal
from commdet.app.session import state
from commdet.app.session.settings import generator_parameters
from commdet.core.errors import InputError
from commdet.core.phrases import count
from commdet.experiments import sweeps
from commdet.experiments.presets import PRESETS, SIZES
from commdet.experiments.runs import MEASURES
from commdet.experiments.sweeps import Run, Sweep
from commdet.exports import tables
from commdet.generators import GENERATORS
from commdet.views.experiment_charts import benchmark_curves
from commdet.workspace import catalogue

SECONDS = 600


def choose() -> Sweep:
    """A preset, and the user's changes to it."""
    session = state.session()
    chosen = (session.settings.preset, session.settings.scale)
    if session.sweep is None or session.sweep[0] != chosen:
        session.sweep = chosen, getattr(PRESETS[chosen[0]], chosen[1])
    sweep = replace(session.sweep[1], own=catalogue.own())
    offered = (*catalogue.algorithms(), *getattr(PRESETS[chosen[0]], chosen[1]).algorithms)
    sweep = replace(sweep, algorithms=tuple(x for x in sweep.algorithms if x in offered))

    def use(changed: Sweep) -> None:
        session.sweep = chosen, changed
        state.change()

    with st.sidebar:
        st.selectbox(
            "Experiment", PRESETS, format_func=lambda x: PRESETS[x].title, **state.setting("preset")
        )
        sizes = dict(zip(SIZES, ("Classroom", "The paper's"), strict=True))
        st.segmented_control(
            "Size",
            sizes,
            format_func=sizes.__getitem__,
            required=True,
            width="stretch",
            **state.setting("scale"),
        )
        st.multiselect(
            "Algorithms",
            dict.fromkeys(offered),
            format_func=lambda name: sweeps.entrant_called(name, sweep.own).title,
            **state.bound(
                "entrants",
                list(sweep.algorithms),
                lambda x: use(replace(sweep, algorithms=tuple(x))),
            ),
        )
        _networks(sweep, use)
    return sweep


def _networks(sweep: Sweep, use: Any) -> None:
    declared = {p.name: p for p in generator_parameters(sweep.generator)}

    def set_values(text: str) -> None:
        try:
            use(sweep.with_values(text))
        except InputError as error:
            state.settle(str(error))

    def set_recipe(name: str, value: Any) -> None:
        use(replace(sweep, recipe={**sweep.recipe, name: value}))

    st.selectbox(
        "Vary",
        [name for name in sweeps.VARIABLE if name in declared],
        format_func=lambda name: declared[name].label,
        help=sweep.parameter.help,
        **state.bound("vary", sweep.vary, lambda name: use(sweep.varying(name))),
    )
    values = " ".join(f"{value:g}" for value in sweep.values)
    st.text_input(
        "Values", help="Set apart by spaces.", **state.bound("values", values, set_values)
    )
    forms.control(sweeps.REPEATS, sweep.repeats, "sweep", lambda x: use(replace(sweep, repeats=x)))
    st.toggle(
        "Cut trees at the true number",
        help="As the IGLP paper does. It gives hierarchies a hint that the others do not get; "
        "otherwise they are cut at their best modularity.",
        **state.bound("at-known", sweep.at_known, lambda x: use(replace(sweep, at_known=x))),
    )
    if fixed := [p for p in declared.values() if p.name not in (sweep.vary, "seed")]:
        with st.expander("The networks", key="networks"):
            for p in fixed:
                forms.control(
                    p, sweep.recipe.get(p.name, p.default), "sweep", partial(set_recipe, p.name)
                )


def show(sweep: Sweep) -> None:
    """The Run button and, once it is pressed, the curves."""
    runs = sweep.runs()
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if st.button("Run", type="primary", icon=":material/play_arrow:", width=100):
            progress.start("benchmark", sweep, [partial(sweeps.perform, x) for x in runs], SECONDS)
        st.markdown(PRESETS[state.session().settings.preset].story, width="stretch")
    batch = state.session().batches.get("benchmark")
    if batch is None:
        entrants = len(set(sweep.algorithms))
        st.info(
            f"Run makes {count(len(runs) // entrants, 'network')} and gives each to "
            f"{count(entrants, 'algorithm')}. "
            f"The curves fill in as they finish. {GENERATORS[sweep.generator].story}"
        )
    elif isinstance(shown := batch.key, Sweep):
        progress.follow(batch, partial(_curves, shown, shown != sweep))


def _curves(sweep: Sweep, outdated: bool, outcomes: dict[int, Any]) -> None:
    runs = sweep.runs()
    rows = [
        x if isinstance(x, dict) else sweeps.failed(runs[i], InputError(progress.reason(x)))
        for i, x in outcomes.items()
    ]
    frame = pd.DataFrame(rows, columns=list(sweeps.failed(runs[0], InputError())))
    done = frame[frame.error.isna()]
    accuracy = "nmi" if done.nmi.notna().all() else "overlapping_nmi"
    names = {name: sweeps.entrant_called(name, sweep.own).title for name in sweep.algorithms}
    x = (sweep.vary, sweep.parameter.label, sweep.values)
    for column, key in zip(st.columns(2), (accuracy, "seconds"), strict=True):
        with column:
            title = MEASURES[key] + ("" if key == "seconds" else " with the planted communities")
            figure = benchmark_curves(done, names, x, (key, title))
            event = view_host.chart(
                figure, key, height=470, on_select="rerun", selection_mode="points", key=key
            )
        for point in event.selection.points[:1]:
            wanted = (point["customdata"][0], point["x"])
            _open(next(r for r in runs if (r.labels["algorithm"], r.labels[sweep.vary]) == wanted))

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(
            "Lines are means, and bands run from the worst repeat to the best. Click a point to "
            "open its first network in Explore."
            + (" **These curves are from before your changes: press Run.**" if outdated else "")
        )
        text = tables.csv(list(frame), (list(row.values()) for row in rows))
        progress.download("CSV", text, "benchmark.csv")
    for error, failures in frame.groupby("error"):
        st.caption(literal(f"{len(failures)} runs gave nothing. {error}"))


def _open(run: Run) -> None:
    session, algorithm = state.session(), algorithm_called(run.entrant.algorithm)
    state.change(network=run.generator)
    state.change(recipe=dict(run.recipe), algorithm=algorithm.name)
    state.change(parameters=dict(run.entrant.parameters), seed=run.entrant.seed)
    if run.at_known and algorithm.output == "hierarchy":
        state.change(cut=len(session.network(session.settings).known_groups()))
        session.nearest_cut = True
    shell.go_to("explore")
