"""A document and a viewpoint as the query of a link, and back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import Field, fields, replace
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar

from commdet.algorithms.lincom import START
from commdet.core.errors import InputError, quoted
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.core.settings import parameter_of
from commdet.experiments.runs import KNOWN
from commdet.views.compare import LETTERS
from commdet.views.explore import colourings
from commdet.workspace import catalogue
from commdet.workspace.document import ONLY_ON, Document, Viewpoint
from commdet.workspace.recipes import CHOSEN, CUT, Pick, choices, panel_keys
from commdet.workspace.written import Around, Form, Query, Unread, fell_back, single

T = TypeVar("T", Document, Viewpoint)
_FIELDS = {x.name: x for kind in (Document, Viewpoint) for x in fields(kind)}
_ALWAYS = ("network", "algorithm")
"""Written even at their defaults, which depend on how a network was opened."""


@cache
def declared(name: str) -> Parameter:
    """The declaration of a field that has one value."""
    return parameter_of(_FIELDS[name])


@cache
def _form(field: Field[Any]) -> Form:
    return field.metadata.get("form") or single(declared(field.name))


def _written(values: T, around: Around) -> Query:
    blank, query = type(values)(), Query()
    for field in fields(values):
        value = getattr(values, field.name)
        if value != getattr(blank, field.name) or field.name in _ALWAYS:
            query |= _form(field).write(value, around)
    return query


def write(
    document: Document,
    viewpoint: Viewpoint | None = None,
    page: str = "",
    nodes: Sequence[Any] = (),
) -> Query:
    """The query. Given the ids of the edited network, a painting takes a letter for each."""
    around = Around(document.network, document.algorithm, lambda: list(map(str, nodes)))
    elsewhere = [name for other, names in ONLY_ON.items() if other != page for name in names]
    blank = Viewpoint()
    here = replace(viewpoint or blank, **{name: getattr(blank, name) for name in elsewhere})
    return _written(document, around) | _written(here, around)


class Opened(NamedTuple):
    """What a link holds, and a sentence for each part of it that could not be used."""

    document: Document
    viewpoint: Viewpoint
    problems: list[str]


def read(
    query: Mapping[str, str], nodes_of: Callable[[Document], Sequence[str]] = lambda _: ()
) -> Opened:
    """The inverse of `write`. It takes the names of nodes and columns on trust: see `vetted`."""
    unread, document, viewpoint = Unread(query), Document(), Viewpoint()
    for field in fields(Document):  # each part can count on the ones before it
        around = Around(document.network, document.algorithm, partial(nodes_of, document))
        document = replace(document, **{field.name: _form(field).read(unread, around)})
    for field in fields(Viewpoint):
        viewpoint = replace(viewpoint, **{field.name: _form(field).read(unread, around)})
    ignored = [
        f"In this link, {quoted(key)} is not a setting of the app or of {document.algorithm}, so "
        "it was ignored."
        for key in unread.keys
        if not key.startswith("embed")  # Streamlit's own
    ]
    return Opened(document, viewpoint, unread.problems + ignored)


def vetted(opened: Opened, origin: Network, whole: Network) -> Opened:
    """Without any node, column or algorithm that the network has never had, edited or not."""
    document, viewpoint, problems = opened.document, opened.viewpoint, list(opened.problems)
    edited = {str(node) for edit in document.edits for node in edit.nodes}

    def among(key: Parameter, value: Any, allowed: Sequence[str]) -> Any:
        key = replace(key, kind="choice", choices=tuple(dict.fromkeys(allowed)))
        try:
            return key.check(value)
        except InputError as error:
            problems.append(fell_back(key, error))
            return key.default

    def node(key: Parameter, text: str | None, prefix: str = "") -> str | None:
        """A link may name a node by its label."""
        if text is None or text in edited or text in origin.by_text:
            return text
        try:
            return str(key.parse(text, whole))
        except InputError as error:
            problems.append(fell_back(key, error, prefix))
            return None

    def started(texts: Mapping[str, str], prefix: str = "") -> dict[str, str]:
        checked = {**texts, START.key: node(START, texts.get(START.key), prefix)}
        return {key: text for key, text in checked.items() if text is not None}

    named = (document.algorithm, *(panel.algorithm for panel in document.panels))
    results = (*choices(whole), *(named if catalogue.is_loading() else ()))  # they may yet come
    algorithm = among(declared("algorithm"), document.algorithm, results)
    panels, offered = [], (KNOWN, CHOSEN, *results)
    for letter, panel in zip(LETTERS, document.panels, strict=False):
        key = replace(declared("groups"), name=letter, automatic="no panel")
        if among(key, panel.algorithm, offered):
            panels.append(Pick(panel.algorithm, started(panel.texts, f"{letter}.")))
    cuts = dict(document.cuts)
    if algorithm in cuts and CUT not in panel_keys(algorithm):
        problems.append(f"In this link, the cut was ignored: {algorithm} has no hierarchy.")
        del cuts[algorithm]
    document = replace(
        document,
        algorithm=algorithm,
        parameters=started(document.parameters),
        cuts=cuts,
        panels=tuple(panels),
        colour=among(declared("colour"), document.colour, list(colourings(whole))),
        groups=among(declared("groups"), document.groups, [*whole.groupings, *origin.groupings]),
    )
    selected = node(declared("node"), viewpoint.node)
    return Opened(document, replace(viewpoint, node=selected), problems)
