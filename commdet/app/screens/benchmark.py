"""The Benchmark page's experiments: setting one up, running it, and its curves."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from commdet.app import binding, state
from commdet.app.controls import forms, progress, shell, view_host
from commdet.app.controls.escaping import literal
from commdet.core.errors import InputError
from commdet.core.parameters import Parameter
from commdet.core.phrases import count
from commdet.experiments import sweeps
from commdet.experiments.presets import PRESETS, SIZES
from commdet.experiments.runs import MEASURES
from commdet.experiments.sweeps import Row, Run, Sweep
from commdet.exports import tables
from commdet.generators import GENERATORS
from commdet.views.experiment_charts import benchmark_curves
from commdet.workspace import benchmark
from commdet.workspace.recipes import generator_parameters

SECONDS = 600


def choose() -> Sweep:
    """A preset, and the user's changes to it."""
    tab = state.tab()
    sweep, problems = benchmark.sweep_of(tab.viewpoint)
    tab.problems += [x for x in problems if x not in tab.problems]

    def afresh(name: str) -> dict[str, Any]:
        return binding.bound(name, tab.get(name), lambda x: tab.look(**{name: x}, benchmark={}))

    with st.sidebar:
        st.selectbox(
            "Experiment", PRESETS, format_func=lambda x: PRESETS[x].title, **afresh("preset")
        )
        sizes = dict(zip(SIZES, ("Classroom", "The paper's"), strict=True))
        st.segmented_control(
            "Size",
            sizes,
            format_func=sizes.__getitem__,
            required=True,
            width="stretch",
            **afresh("scale"),
        )
        st.multiselect(
            "Algorithms",
            benchmark.offered(tab.viewpoint),
            format_func=lambda name: sweeps.entrant_called(name, sweep.own).title,
            **binding.bound(
                "entrants",
                list(sweep.algorithms),
                lambda x: _change(sweep, "algorithms", ",".join(x)),
            ),
        )
        _networks(sweep)
    return sweep


def _change(sweep: Sweep, key: str, value: Any) -> None:
    tab, text = state.tab(), str(value)
    try:
        benchmark.changed(sweep, key, text)
    except InputError as error:
        tab.problems.append(str(error))
        return
    kept = {k: x for k, x in tab.viewpoint.benchmark.items() if (key, k) != ("vary", "values")}
    tab.look(benchmark={**kept, key: text})


def _networks(sweep: Sweep) -> None:
    declared = {p.name: p for p in generator_parameters(sweep.generator)}

    def control(parameter: Parameter, value: Any) -> None:
        forms.control(parameter, value, "sweep", partial(_change, sweep, parameter.key))

    st.selectbox(
        "Vary",
        [name for name in sweeps.VARIABLE if name in declared],
        format_func=lambda name: declared[name].label,
        help=sweep.parameter.help,
        **binding.bound("vary", sweep.vary, partial(_change, sweep, "vary")),
    )
    values = " ".join(f"{value:g}" for value in sweep.values)
    st.text_input(
        "Values",
        help="Set apart by spaces.",
        **binding.bound("values", values, partial(_change, sweep, "values")),
    )
    control(sweeps.REPEATS, sweep.repeats)
    control(benchmark.AT_KNOWN, sweep.at_known)
    if fixed := [p for p in declared.values() if p.name not in (sweep.vary, "seed")]:
        with st.expander("The networks", key="networks"):
            for p in fixed:
                control(p, sweep.recipe.get(p.name, p.default))


def show(sweep: Sweep) -> None:
    """The Run button and, once this very experiment has been run, its curves."""
    runs, session, storage = sweep.runs(), state.session(), state.tab().library.storage
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if st.button("Run", type="primary", icon=":material/play_arrow:", width=100):
            progress.start("benchmark", sweep, [partial(sweeps.perform, x) for x in runs], SECONDS)
        st.markdown(PRESETS[state.tab().viewpoint.preset].story, width="stretch")
    batch = session.batches.get("benchmark")
    if batch is not None and isinstance(batch.key, Sweep) and len(batch.outcomes) == batch.total:
        benchmark.keep_rows(storage, batch.key, _rows(batch.key, batch.look()))
        del session.batches["benchmark"]
    elif batch is not None and batch.key == sweep:
        progress.follow(batch, lambda outcomes: _curves(sweep, _rows(sweep, outcomes)))
        return
    if (rows := benchmark.kept_rows(storage, sweep)) is not None:
        progress.finished(len(rows))
        _curves(sweep, rows)
    else:
        entrants = len(set(sweep.algorithms))
        st.info(
            f"Run makes {count(len(runs) // entrants, 'network')} and gives each to "
            f"{count(entrants, 'algorithm')}. "
            f"The curves fill in as they finish. {GENERATORS[sweep.generator].story}"
        )


def _rows(sweep: Sweep, outcomes: dict[int, Any]) -> list[Row]:
    runs = sweep.runs()
    return [
        x if isinstance(x, dict) else sweeps.failed(runs[i], InputError(progress.reason(x)))
        for i, x in outcomes.items()
    ]


def _curves(sweep: Sweep, rows: list[Row]) -> None:
    runs = sweep.runs()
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
        )
        text = tables.csv(list(frame), (list(row.values()) for row in rows))
        progress.download("CSV", text, "benchmark.csv")
    for error, failures in frame.groupby("error"):
        st.caption(literal(f"{len(failures)} runs gave nothing. {error}"))


def _open(run: Run) -> None:
    state.tab().start_with(benchmark.document_of(run))
    shell.go_to("explore")
