"""Everything that a user has chosen, and its form in a link. No Streamlit here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from string import ascii_letters, digits
from typing import Any

from commdet.algorithms import ALGORITHMS
from commdet.algorithms.lincom import START, THRESHOLD
from commdet.algorithms.lsi import RULES
from commdet.errors import InputError, quoted
from commdet.figures.colours import SHADES
from commdet.figures.node_scores import SCORE_TITLES
from commdet.network import Network
from commdet.parameters import SEED, Parameter
from commdet.samples import SAMPLES
from commdet.ui.opening import UPLOAD

SHADE_LETTERS = (digits + ascii_letters)[:SHADES]
COLOURINGS = {"community": "Community", "groups": "Known group", **SCORE_TITLES}
SIZINGS = {"degree": "Degree", **SCORE_TITLES, "equal": "All alike"}


@dataclass(frozen=True)
class Settings:
    """One field for each key of a link, except that parameters go by their own names."""

    network: str = "karate"
    algorithm: str = "iglp-dp"
    parameters: Mapping[str, Any] = field(default_factory=dict)
    """Those that were changed. Algorithms that share a parameter share its value."""
    seed: int = 0
    cut: int | None = None
    ignore_weights: bool = False
    ignore_direction: bool = False
    largest_component: bool = False
    groups: str | None = None
    colour: str = "community"
    size: str = "degree"
    disagree: bool = False
    score: str = "local-influence"
    rule: str = "lsi"
    node: Any = None
    shades: str = ""
    """The communities' colours, a letter each, when an earlier result has set them."""

    def value(self, parameter: Parameter) -> Any:
        """The value of one parameter."""
        return self.parameters.get(parameter.name, parameter.default)

    def arguments(self) -> dict[str, Any]:
        """The parameters of the chosen algorithm."""
        return {p.name: self.value(p) for p in ALGORITHMS[self.algorithm].parameters}

    def simplified(self, net: Network) -> Network:
        """The network as the three switches leave it."""
        net = net.without_weights() if self.ignore_weights else net
        net = net.without_direction() if self.ignore_direction else net
        return net.largest_component() if self.largest_component else net

    def changed(self, **changes: Any) -> "Settings":
        """These settings with some changed, and without those that the change outdates."""
        changes = {key: value for key, value in changes.items() if getattr(self, key) != value}
        outdated: dict[str, Any] = {}
        if changes.keys() & _SHAPE_THE_RESULT:
            outdated |= {"cut": None, "shades": ""}
        if changes.keys() & {"network", "largest_component"}:
            kept = {name: value for name, value in self.parameters.items() if name != START.name}
            outdated |= {"node": None, "parameters": kept}
        if "network" in changes:
            outdated |= {"groups": None, **dict.fromkeys(SWITCHES, False)}
        return replace(self, **outdated | changes)


SWITCHES = ("ignore_weights", "ignore_direction", "largest_component")
_SHAPE_THE_RESULT = {"network", "algorithm", "parameters", "seed", *SWITCHES}


def _key(name: str, kind: Any, **limits: Any) -> Parameter:
    default = getattr(Settings(), name)
    return Parameter(name=name, label=name, kind=kind, default=default, help="", **limits)


_BEFORE_THE_NETWORK = (
    _key("algorithm", "choice", choices=tuple(ALGORITHMS)),
    *(_key(name, "flag") for name in SWITCHES),
    SEED,
    _key("cut", "integer", minimum=1, automatic="the best modularity"),
    _key("colour", "choice", choices=tuple(COLOURINGS)),
    _key("size", "choice", choices=tuple(SIZINGS)),
    _key("disagree", "flag"),
    _key("score", "choice", choices=tuple(SCORE_TITLES)),
    _key("rule", "choice", choices=RULES),
)
_NODE = _key("node", "node", automatic="no selection")


def _parameters(algorithm: str) -> tuple[Parameter, ...]:
    """Those of the algorithm, and the two that INS needs on any page."""
    return tuple(dict.fromkeys((*ALGORITHMS[algorithm].parameters, THRESHOLD, START)))


def to_link(settings: Settings) -> dict[str, str]:
    """The query of the link that reopens these settings. Defaults are left out."""
    query = {"network": settings.network, "algorithm": settings.algorithm}
    values = [(p, settings.value(p)) for p in _parameters(settings.algorithm)]
    values += [(key, getattr(settings, key.name)) for key in (*_BEFORE_THE_NETWORK, _NODE)]
    query |= {key.name: key.spell(value) for key, value in values if value != key.default}
    return query | {key: text for key in ("groups", "shades") if (text := getattr(settings, key))}


def from_link(
    query: Mapping[str, str], networks: Callable[[str], Network], has_upload: bool
) -> tuple[Settings, list[str]]:
    """The settings in a link, and a sentence for each part of it that could not be used."""
    unread, problems = dict(query), []

    def take(keys: tuple[Parameter, ...], net: Network | None = None) -> dict[str, Any]:
        values = {}
        for key in (key for key in keys if key.name in unread):
            try:
                values[key.name] = key.parse(unread.pop(key.name), net)
            except InputError as error:
                used = key.automatic or key.spell(key.default)
                problems.append(f"In this link, {error} Using {used} instead.")
        return values

    if unread.get("network") == UPLOAD and not has_upload:
        problems.append(
            "This link is for an uploaded network, which a link cannot carry. Showing the karate "
            "club instead; upload the file again to go on."
        )
        unread = {key: unread[key] for key in ("algorithm", "score") if key in unread}
    choices = (*SAMPLES, *[UPLOAD] * has_upload)
    settings = Settings(**take((_key("network", "choice", choices=choices), *_BEFORE_THE_NETWORK)))
    net = settings.simplified(networks(settings.network))
    groups = _key("groups", "choice", choices=net.groupings, automatic="the first")
    shades = unread.pop("shades", "")
    if set(shades) - set(SHADE_LETTERS):
        problems.append(f"In this link, {quoted(shades)} are not shades. Using the usual colours.")
        shades = ""
    parameters = take(_parameters(settings.algorithm), net)
    settings = replace(settings, parameters=parameters, shades=shades, **take((groups, _NODE), net))
    problems += [
        f"In this link, {quoted(key)} is not a setting of the app or of {settings.algorithm}, so "
        "it was ignored."
        for key in unread
        if not key.startswith("embed")  # Streamlit's own
    ]
    return settings, problems
