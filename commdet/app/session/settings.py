"""Everything that a user has chosen. links.py has its form in a URL. No Streamlit here."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from commdet.algorithms.lincom import START
from commdet.core.editing import Edit
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.core.thinning import Thinning
from commdet.experiments.presets import DEFAULT
from commdet.experiments.runs import KNOWN, Entrant
from commdet.generators import GENERATORS
from commdet.views.compare import LETTERS
from commdet.views.explore import FIRMNESS, Look
from commdet.views.naming import Name
from commdet.views.node_scores import SCORE_TITLES
from commdet.views.outcome import COLUMN
from commdet.workspace import catalogue

COLOURINGS = {
    "community": "Community",
    "groups": "Known group",
    FIRMNESS: "Firmness",
    **SCORE_TITLES,
}
CANVAS = "canvas"
PANELS = LETTERS
COMPARISONS = {
    "panels": "Side by side",
    "all": "All algorithms",
    "stability": "Stability",
    "sensitivity": "Sensitivity",
    "chance": "Chance",
    "blocks": "Block model",
    "consensus": "Consensus",
}
SIZINGS = {"degree": "Degree", **SCORE_TITLES, "equal": "All alike"}


@dataclass(frozen=True)
class Settings:
    """One field for each key of a link, except that parameters go by their own names."""

    network: str = "karate"
    recipe: Mapping[str, Any] = field(default_factory=dict, kw_only=True)
    """For a generated network, the parameters that were changed."""
    edits: tuple[Edit, ...] = field(default=(), kw_only=True)
    own: str = field(default="", kw_only=True)
    """Which of the user's own networks this is, if any."""
    thinning: Thinning = field(default=Thinning(), kw_only=True)
    algorithm: str = "iglp-dp"
    parameters: Mapping[str, Any] = field(default_factory=dict)
    """Those that were changed. Algorithms that share a parameter share its value."""
    seed: int = 0
    cut: int | None = None
    consensus: bool = False
    ignore_weights: bool = False
    ignore_direction: bool = False
    largest_component: bool = False
    groups: str | None = None
    colour: str = "community"
    size: str = "degree"
    disagree: bool = False
    layout: str = "usual"
    outlines: bool = False
    naming: str = "auto"
    names: tuple[Name, ...] = ()
    title: str = ""
    """That of a saved figure."""
    gamma: float = 1.0
    """The resolution at which modularity is also measured."""
    trust: bool = False
    score: str = "local-influence"
    rule: str = "lsi"
    node: Any = None
    open: int | None = None
    """On a large network, the number of the community that is open."""
    shades: str = ""
    """The communities' colours, a letter each, when an earlier result has set them."""
    mine: str = ""
    """What the user has painted: a letter for each node's shade."""
    paint: bool = False
    view: str = "panels"
    panels: tuple[Entrant, ...] = ()
    differences: bool = False
    repeats: int = 20
    sweep: str | None = None
    preset: str = DEFAULT
    scale: str = "classroom"
    papers: bool = False
    step: int = 1
    ask: bool = False
    lesson: str = ""

    def value(self, parameter: Parameter) -> Any:
        """The value of one parameter."""
        return self.parameters.get(parameter.name, parameter.default)

    def entrant(self) -> Entrant:
        """The chosen algorithm, with its parameters, seed and cut."""
        parameters = {p.name: self.value(p) for p in catalogue.declared(self.algorithm).parameters}
        return Entrant(self.algorithm, parameters, self.seed, self.cut, self.consensus)

    @property
    def look(self) -> Look:
        """How the result is drawn."""
        return Look(*(getattr(self, name) for name in Look._fields))

    def simplified(self, net: Network) -> Network:
        """The network as the three switches leave it."""
        net = net.without_weights() if self.ignore_weights else net
        net = net.without_direction() if self.ignore_direction else net
        return net.largest_component() if self.largest_component else net

    def changed(self, **changes: Any) -> "Settings":
        """These settings with some changed, and without those that the change outdates."""
        given, changes = changes, {k: v for k, v in changes.items() if getattr(self, k) != v}
        outdated: dict[str, Any] = {}
        if changes.keys() & _SHAPE_THE_RESULT:
            outdated |= {"cut": None, "shades": "", "step": 1, "open": None}
        if changes.get("algorithm", catalogue.MINE) != catalogue.MINE:
            outdated |= {"paint": False}
        if changes.keys() & {"network", "recipe", "largest_component", "thinning"}:
            panels = (
                replace(x, parameters=_startless(x.parameters), cut=None) for x in self.panels
            )
            outdated |= {"parameters": _startless(self.parameters), "panels": tuple(panels)}
            outdated |= {"node": None}
        if changes.keys() & {"network", "recipe"}:
            outdated |= {
                "edits": (),
                "mine": "",
                "paint": False,
                "names": (),
                "title": "",
                "own": "",
            }
            if self.algorithm == catalogue.MINE:
                outdated |= {"algorithm": Settings.algorithm}
        if "network" in changes:
            outdated |= {
                "groups": None,
                "recipe": {},
                "thinning": Thinning(),
                **dict.fromkeys(SWITCHES, False),
            }
        return replace(self, **outdated | given)

    def within(self, net: Network) -> "Settings":
        """These settings without any node, column or algorithm that is not there."""
        offered = {KNOWN, *choices(net)}

        def valid(parameters: Mapping[str, Any]) -> Mapping[str, Any]:
            return parameters if parameters.get(START.name) in net.index else _startless(parameters)

        return replace(
            self,
            colour=self.colour if self.colour in colourings(net) else Settings.colour,
            node=self.node if self.node in net.index else None,
            parameters=valid(self.parameters),
            algorithm=self.algorithm if self.algorithm in offered else Settings.algorithm,
            panels=tuple(
                replace(x, parameters=valid(x.parameters))
                for x in self.panels
                if x.algorithm in offered
            ),
        )


def choices(net: Network) -> list[str]:
    """All that can give a result on a network."""
    return [*catalogue.algorithms(), catalogue.MINE, *(COLUMN + x for x in net.attributes)]


def colourings(net: Network) -> dict[str, str]:
    """All that colour can stand for on a network, with its title."""
    return COLOURINGS | {COLUMN + name: name for name in net.attributes}


def _startless(parameters: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in parameters.items() if name != START.name}


SWITCHES = ("ignore_weights", "ignore_direction", "largest_component")
_SHAPE_THE_RESULT = {
    "network",
    "recipe",
    "edits",
    "algorithm",
    "parameters",
    "seed",
    "consensus",
    "thinning",
    *SWITCHES,
}


def generator_parameters(network: str) -> tuple[Parameter, ...]:
    """What shapes a generated network, within what a shared server should be asked to make."""
    limits = {"n": 50_000, "mean_degree": 100, "max_degree": 1000}
    declared = GENERATORS[network].parameters if network in GENERATORS else ()
    return tuple(replace(p, maximum=limits.get(p.name, p.maximum)) for p in declared)
