"""Settings as the query of a URL, and back. No Streamlit here."""

import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from commdet.algorithms.lincom import START, THRESHOLD
from commdet.algorithms.lsi import RULES
from commdet.app.session.settings import (
    CANVAS,
    COMPARISONS,
    PANELS,
    SIZINGS,
    SWITCHES,
    Settings,
    choices,
    colourings,
    generator_parameters,
)
from commdet.core import editing
from commdet.core.errors import InputError, quoted
from commdet.core.network import Network
from commdet.core.parameters import SEED, Parameter
from commdet.core.thinning import Thinning
from commdet.experiments.presets import PRESETS, SIZES
from commdet.experiments.runs import KNOWN, Entrant
from commdet.formats.samples import SAMPLES
from commdet.generators import GENERATORS
from commdet.views import naming
from commdet.views.explore import LAYOUTS, NAMINGS
from commdet.views.node_scores import SCORE_TITLES
from commdet.views.painting import SHADE_LETTERS, UNPAINTED
from commdet.workspace import catalogue
from commdet.workspace.uploads import UPLOAD


def _key(name: str, kind: Any, **limits: Any) -> Parameter:
    default = getattr(Settings(), name)
    return Parameter(name=name, label=name, kind=kind, default=default, help="", **limits)


def _choice(name: str, choices: Iterable[str], **more: Any) -> Parameter:
    return _key(name, "choice", choices=tuple(choices), **more)


CUT = replace(
    _key("cut", "integer", minimum=1, maximum=10**6, automatic="the best modularity"),
    label="Communities",
    help="Where to cut the hierarchy. A number that it lacks gives the nearest that it has.",
)
_NODE = _key("node", "node", automatic="no selection")
NODE = replace(
    _NODE,
    label="Show the influence of",
    automatic="the highest degree",
    help="The replay opens with this node's rings of influence. The result does not depend on it.",
)
CONSENSUS = replace(
    _key("consensus", "flag"),
    label="Consensus of 20 runs",
    help="Run it many times, and keep the communities that the runs agree on.",
)
GAMMA = replace(
    _key("gamma", "number", minimum=0, maximum=100, step=0.1),
    label="Resolution of modularity",
    help="Above 1 it favours smaller communities. It changes this measure, and not the result.",
)
_FILTERS = tuple(
    Parameter(name=name, label=name, kind=kind, default=None, help="", automatic="no filter")  # type: ignore[arg-type]
    for name, kind in {
        "project": "text",
        "only": "text",
        "min_weight": "number",
        "strongest": "integer",
        "min_degree": "integer",
        "min_core": "integer",
    }.items()
)
_SHARED = (
    *(_key(name, "flag") for name in SWITCHES),
    SEED,
    CUT,
    CONSENSUS,
    _choice("layout", LAYOUTS),
    _key("outlines", "flag"),
    _choice("naming", NAMINGS),
    _key("title", "text"),
    _key("own", "text"),
    GAMMA,
    _choice("size", SIZINGS),
    _key("disagree", "flag"),
    _key("open", "integer", minimum=1, automatic="the map"),
    _choice("score", SCORE_TITLES),
    _choice("rule", RULES),
)
REPEATS = replace(
    _key("repeats", "integer", minimum=2, maximum=100),
    label="Repeats",
    help="How many times to run the algorithm.",
)
_OF_PAGE = {
    "Explore": (_key("paint", "flag"), _key("trust", "flag")),
    "Compare": (
        _choice("view", COMPARISONS),
        _key("differences", "flag"),
        REPEATS,
        _key("sweep", "text", automatic="the first parameter"),
    ),
    "Replay": (_key("step", "integer", minimum=1), _key("ask", "flag")),
    "Benchmark": (_choice("preset", PRESETS), _choice("scale", SIZES), _key("papers", "flag")),
}
"""Keys that are in the link only on their own page."""


def _parameters(algorithm: str) -> tuple[Parameter, ...]:
    """Those of the algorithm, and the two that INS needs on any page."""
    return tuple(dict.fromkeys((*catalogue.declared(algorithm).parameters, THRESHOLD, START)))


def panel_keys(algorithm: str) -> tuple[Parameter, ...]:
    """What can be set for one panel of Compare."""
    if algorithm == KNOWN or catalogue.is_given(algorithm):
        return ()
    declared = catalogue.declared(algorithm)
    return (
        *declared.parameters,
        *[SEED] * declared.random,
        *[CUT] * (declared.output == "hierarchy"),
        CONSENSUS,
    )


def _spelt(
    keys: Iterable[Parameter], values: Mapping[str, Any], prefix: str = ""
) -> dict[str, str]:
    changed = (key for key in keys if values.get(key.name, key.default) != key.default)
    return {prefix + key.key: key.spell(values[key.name]) for key in changed}


def to_link(settings: Settings, page: str = "") -> dict[str, str]:
    """The query of the link that reopens these settings. Defaults are left out."""
    query = {"network": settings.network}
    query |= _spelt(generator_parameters(settings.network), settings.recipe, "net.")
    query |= {"edits": editing.spell(settings.edits)} if settings.edits else {}
    query |= {"lesson": settings.lesson} if settings.lesson and page == "Lessons" else {}
    query |= {"algorithm": settings.algorithm}
    query |= _spelt(_parameters(settings.algorithm), settings.parameters)
    query |= _spelt((*_SHARED, _NODE, *_OF_PAGE.get(page, ())), vars(settings))
    query |= {key: text for key in ("groups", "shades", "mine") if (text := getattr(settings, key))}
    query |= {"colour": settings.colour} if settings.colour != Settings.colour else {}
    query |= {"names": naming.spell(settings.names)} if settings.names else {}
    query |= _spelt(_FILTERS, settings.thinning._asdict(), "keep.")
    if values := settings.thinning.values:
        query["keep.values"] = json.dumps(values, separators=(",", ":"), ensure_ascii=False)
    for letter, panel in zip(PANELS, settings.panels if page == "Compare" else (), strict=False):
        query[letter] = panel.algorithm
        query |= _spelt(
            panel_keys(panel.algorithm), {**vars(panel), **panel.parameters}, f"{letter}."
        )
    return query


class _Reader:
    """Takes keys out of a query, noting each value that cannot be used."""

    def __init__(self, query: Mapping[str, str]) -> None:
        self.unread, self.problems = dict(query), list[str]()

    def take(
        self, keys: Iterable[Parameter], net: Network | None = None, prefix: str = ""
    ) -> dict[str, Any]:
        values = {}
        for key in (key for key in keys if prefix + key.key in self.unread):
            try:
                values[key.name] = key.parse(self.unread.pop(prefix + key.key), net)
            except InputError as error:
                used = key.automatic or key.spell(key.default)
                self.problems.append(f"In this link, {prefix}{error} Using {used} instead.")
        return values

    def letters(self, key: str, allowed: str, instead: str) -> str:
        text = self.unread.pop(key, "")
        if set(text) <= set(allowed):
            return text
        self.problems.append(f"In this link, {quoted(text)} are not shades. {instead}")
        return ""

    def parsed(self, key: str, parse: Callable[[str], tuple[Any, ...]]) -> tuple[Any, ...]:
        try:
            return parse(self.unread.pop(key, "[]"))
        except InputError as error:
            self.problems.append(f"In this link, {error} Leaving them out.")
            return ()

    def panels(self, net: Network) -> tuple[Entrant, ...]:
        panels = []
        for letter in PANELS:
            key = replace(
                _choice("node", (KNOWN, *choices(net))), name=letter, automatic="no panel"
            )
            if algorithm := self.take([key]).get(letter):
                values = self.take(panel_keys(algorithm), net, f"{letter}.")
                shared = {x: values.pop(x) for x in ("seed", "cut", "consensus") if x in values}
                panels.append(Entrant(algorithm, values, **shared))
        return tuple(panels)


def _texts(text: str) -> tuple[str, ...]:
    with suppress(ValueError, RecursionError):
        if isinstance(values := json.loads(text), list):
            return tuple(map(str, values))
    raise InputError(f"{quoted(text)} is not a list of values.")


def from_link(
    query: Mapping[str, str], network_of: Callable[[Settings], Network], has_upload: bool
) -> tuple[Settings, list[str]]:
    """The settings in a link, and a sentence for each part of it that could not be used."""
    link = _Reader(query)
    if query.get("network") == UPLOAD and not has_upload:
        link = _Reader({key: query[key] for key in ("algorithm", "score", *PANELS) if key in query})
        link.problems.append(
            "This link is for an uploaded network, which a link cannot carry and this browser does "
            "not have. Showing the karate club instead; open the file again to go on."
        )
    network = _choice("network", (*SAMPLES, *GENERATORS, CANVAS, *[UPLOAD] * has_upload))
    settings = Settings(
        **link.take((network, *_SHARED, *(k for x in _OF_PAGE.values() for k in x)))
    )
    settings = replace(
        settings, recipe=link.take(generator_parameters(settings.network), None, "net.")
    )
    try:
        net = network_of(settings)
    except InputError as error:
        link.problems.append(f"This link's network cannot be made. {error} Using the defaults.")
        settings = replace(settings, recipe={})
        net = network_of(settings)
    try:
        edits = editing.parse(link.unread.pop("edits", "[]"))
        settings, net = replace(settings, edits=edits), editing.edited(net, edits)
    except InputError as error:
        link.problems.append(f"This link's edits cannot be made. {error} Leaving them out.")
    net = settings.simplified(net)
    settings = replace(
        settings,
        **link.take([_choice("algorithm", choices(net)), _choice("colour", colourings(net))]),
    )

    settings = replace(
        settings,
        parameters=link.take(_parameters(settings.algorithm), net),
        panels=link.panels(net),
        shades=link.letters("shades", SHADE_LETTERS, "Using the usual ones."),
        mine=link.letters("mine", SHADE_LETTERS + UNPAINTED, "Nothing is painted."),
        names=link.parsed("names", naming.parse),
        thinning=Thinning(
            **link.take(_FILTERS, None, "keep."), values=link.parsed("keep.values", _texts)
        ),
        lesson=link.unread.pop("lesson", ""),
        **link.take((_choice("groups", net.groupings, automatic="the first"), _NODE), net),
    )
    return settings, link.problems + [
        f"In this link, {quoted(key)} is not a setting of the app or of {settings.algorithm}, so "
        "it was ignored."
        for key in link.unread
        if not key.startswith("embed")  # Streamlit's own
    ]
