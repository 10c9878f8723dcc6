"""The Benchmark page's experiment, as a link has it, and its results, as the browser keeps them."""

import hashlib
import json
import time
from collections.abc import Mapping
from dataclasses import replace

from commdet.algorithms import algorithm_called
from commdet.algorithms.own_file import FileRun
from commdet.core.errors import InputError
from commdet.core.parameters import Parameter
from commdet.experiments import sweeps
from commdet.experiments.presets import PRESETS
from commdet.experiments.sweeps import Row, Run, Sweep
from commdet.workspace import catalogue
from commdet.workspace.document import Document, Viewpoint
from commdet.workspace.origins import origin_of
from commdet.workspace.recipes import generator_parameters, text_of
from commdet.workspace.storage import Storage

MOST_KEPT = 12
AT_KNOWN = Parameter(
    name="at_known",
    label="Cut trees at the true number",
    kind="flag",
    default=False,
    help="As the IGLP paper does. It gives hierarchies a hint that the others do not get; "
    "otherwise they are cut at their best modularity.",
)
_KEPT = "benchmark-"


def preset_of(viewpoint: Viewpoint) -> Sweep:
    """The chosen preset at the chosen size."""
    preset: Sweep = getattr(PRESETS[viewpoint.preset], viewpoint.scale)
    return replace(preset, own=catalogue.own())


def offered(viewpoint: Viewpoint) -> list[str]:
    """The algorithms that may take part."""
    return list(dict.fromkeys((*catalogue.algorithms(), *preset_of(viewpoint).algorithms)))


def sweep_of(viewpoint: Viewpoint) -> tuple[Sweep, list[str]]:
    """The preset with the user's changes, and a sentence for each change that cannot be used."""
    sweep, problems = preset_of(viewpoint), []
    for key in sorted(viewpoint.benchmark, key=lambda key: key != "vary"):
        try:
            sweep = changed(sweep, key, viewpoint.benchmark[key])
        except InputError as error:
            problems.append(f"The benchmark's {key} is left as the preset has it. {error}")
    names = offered(viewpoint)
    return replace(sweep, algorithms=tuple(x for x in sweep.algorithms if x in names)), problems


def changed(sweep: Sweep, key: str, text: str) -> Sweep:
    """The experiment with one of the keys that follow `bench.` in a link."""
    declared = {p.name: p for p in generator_parameters(sweep.generator)}
    if key == "algorithms":
        return replace(sweep, algorithms=tuple(filter(None, text.split(","))))
    if key == "values":
        return sweep.with_values(text)
    if key == "vary":
        return sweep.varying(replace(sweep, vary=text).parameter.name)
    if key in (sweeps.REPEATS.key, AT_KNOWN.key):
        parameter = AT_KNOWN if key == AT_KNOWN.key else sweeps.REPEATS
        return replace(sweep, **{key: parameter.parse(text)})
    if key not in declared:
        raise InputError("There is no such setting.")
    return replace(sweep, recipe={**sweep.recipe, key: declared[key].parse(text)})


def _id(sweep: Sweep) -> str:
    """A result belongs to the very runs that gave it, down to the text of a user's function."""
    own = [sweep.own[name].run for name in sweep.algorithms if name in sweep.own]
    sources = b"".join(run.file.source for run in own if isinstance(run, FileRun))
    runs = [(x.generator, x.recipe, x.at_known, x.labels) for x in sweep.runs()]
    digest = hashlib.sha256(json.dumps(runs, sort_keys=True).encode() + sources)
    return _KEPT + digest.hexdigest()[:16]


def kept_rows(storage: Storage, sweep: Sweep) -> list[Row] | None:
    """The rows of an experiment that has been run to its end in this browser."""
    rows: str | None = storage.records.get(_id(sweep), {}).get("rows")
    return None if rows is None else list(json.loads(rows))


def keep_rows(storage: Storage, sweep: Sweep, rows: list[Row]) -> None:
    """Keep a finished experiment, in the place of the oldest if there are many."""
    storage.put(_id(sweep), {"rows": json.dumps(rows), "changed": time.time()})
    for id in sorted(kept_ids(storage), key=lambda x: storage.records[x]["changed"])[:-MOST_KEPT]:
        storage.remove(id)


def kept_ids(storage: Storage) -> list[str]:
    """Those of all the experiments that are kept."""
    return [id for id in storage.records if id.startswith(_KEPT)]


def document_of(run: Run) -> Document:
    """A document with one run's network and method, and nothing else."""
    algorithm = algorithm_called(run.entrant.algorithm)
    declared: Mapping[str, Parameter] = {p.name: p for p in generator_parameters(run.generator)}
    recipe = {
        name: declared[name].check(value)
        for name, value in run.recipe.items()
        if value != declared[name].default
    }
    texts = {p.key: text_of(p, x) or "" for p, x in algorithm.changed(run.entrant.parameters)}
    document = Document(
        network=run.generator,
        recipe=recipe,
        algorithm=algorithm.name,
        parameters=texts,
        seed=run.entrant.seed,
    )
    if run.at_known and algorithm.output == "hierarchy":
        return replace(
            document, cuts={algorithm.name: len(origin_of(document, None).known_groups())}
        )
    return document
