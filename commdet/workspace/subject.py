"""A document worked out: its network at each stage, its known groups, and its communities.

Every page, panel and export starts from here. What the document holds but cannot use just now,
such as the start node that an edit removed, is passed over and stays in the document.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np

from commdet.algorithms.lincom import START, THRESHOLD
from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.editing import Edit
from commdet.core.errors import InputError, quoted
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.core.phrases import call, count, listing
from commdet.core.result import Result
from commdet.core.thinning import Thinning
from commdet.experiments.runs import Entrant
from commdet.generators import GENERATORS
from commdet.views import colours, picture
from commdet.views.assembly import Studio
from commdet.views.data import GraphData
from commdet.views.node_scores import Score
from commdet.views.outcome import Known, Outcome
from commdet.workspace import catalogue
from commdet.workspace.actions import Action, Set, apply
from commdet.workspace.document import CANVAS, SWITCHES, Document, Viewpoint
from commdet.workspace.jobs import compute
from commdet.workspace.origins import origin_of, title_of
from commdet.workspace.recipes import FOR_SAMPLES, choices, entrant_title
from commdet.workspace.uploads import Upload
from commdet.workspace.written import filter_keys

_SWITCHED = {
    "ignore_weights": "weights ignored",
    "ignore_direction": "direction ignored",
    "largest_component": "largest component",
}


class Shown(NamedTuple):
    """Communities as they were drawn, for the next result's colours to match."""

    document: Document
    uncut: Outcome
    outcome: Outcome

    @property
    def written_shades(self) -> tuple[int, ...]:
        """Those of the uncut result, as a document keeps them. A painting has its own."""
        shades = [] if self.document.algorithm == catalogue.MINE else self.uncut.shades
        return () if shades == colours.in_order(len(shades)) else tuple(shades[: colours.SHADES])


@dataclass(frozen=True)
class Subject:
    """The network as it came, whole with any edits, after the switches, and filtered."""

    document: Document
    viewpoint: Viewpoint
    upload: Upload | None
    origin: Network
    whole: Network
    unfiltered: Network
    net: Network
    edits: tuple[Edit, ...]
    """Those of the document's that fit the network."""
    thinning: Thinning
    """Those of the document's filters that fit the network, unless they would leave nothing."""
    notices: tuple[str, ...]
    """What is passed over, where the user should know."""
    shown: list[Shown]
    """The last result that was drawn. Each that is worked out here is added."""
    _outcome: list[Outcome] = field(default_factory=list, init=False)
    """Kept once known. Python 3.11's cached_property would make all users wait for one's run."""

    @classmethod
    def of(
        cls,
        document: Document,
        viewpoint: Viewpoint | None = None,
        upload: Upload | None = None,
        shown: list[Shown] | None = None,
    ) -> "Subject":
        """The subject that a document describes."""
        origin, notices = origin_of(document, upload), []
        whole, refused = compute.edited(origin, document.edits)
        edits = tuple(x for place, x in enumerate(document.edits) if place not in refused)
        if refused:
            left = count(len(refused), "edit does", "edits do")
            notices.append(f"{left} not fit this network. {next(iter(refused.values()))}")
        methods = (method for switch, method in SWITCHES.items() if getattr(document, switch))
        net = simple = compute.simplified(whole, *methods)
        thinning, lacking = document.thinning.fitted_to(simple)
        if lacking:
            names = listing(map(quoted, dict.fromkeys(lacking)))
            notices.append(f"A filter is set aside, because this reading has no column {names}.")
        try:
            net = compute.thinned(simple, thinning)
        except InputError as error:
            thinning = Thinning()
            notices.append(f"{error} The network is shown without its filters.")
        if document.algorithm not in choices(net):
            missing = quoted(document.algorithm)
            notices.append(f"The algorithm {missing} is not available, so this page shows IGLP-DP.")
            document = apply(document, Set(algorithm=FOR_SAMPLES))
        networks = origin, whole, simple, net
        rest = edits, thinning, tuple(notices), [] if shown is None else shown
        return cls(document, viewpoint or Viewpoint(), upload, *networks, *rest)

    def supposing(self, *actions: Action, **looking: Any) -> "Subject":
        """The same network with another method or look, for a page that needs one."""
        viewpoint = replace(self.viewpoint, **looking)
        return replace(self, document=apply(self.document, *actions), viewpoint=viewpoint)

    # The network

    @property
    def known(self) -> Known | None:
        """The chosen known groups, if the network has any."""
        return compute.known(self.net, self.document.groups)

    @property
    def known_cover(self) -> Cover | None:
        """The members of the known groups."""
        return None if self.known is None else self.known.cover

    @property
    def title(self) -> str:
        """The network's name."""
        return title_of(self.document, self.upload)

    @property
    def opening(self) -> str:
        """Python for the network as it came, before any edit. It is empty for the canvas."""
        name, recipe = self.document.network, self.document.recipe
        if self.upload is not None:
            return self.upload.python
        if name == "lfr":
            return call("commdet.lfr", **{"n": len(self.origin), **recipe})
        if name in GENERATORS:
            return call("commdet.generate", name, **recipe)
        return "" if name == CANVAS else call("commdet.load", name)

    @property
    def is_large(self) -> bool:
        """Whether it is too large to draw whole."""
        return not picture.can_draw(self.net if self.thinning.is_on else self.origin)

    @property
    def selected(self) -> int | None:
        """The number of the selected node."""
        return None if self.viewpoint.node is None else self.net.by_text.get(self.viewpoint.node)

    @property
    def studio(self) -> Studio:
        """What its views are made in."""
        return Studio(
            self.net,
            self.known,
            None if self.is_large else self._graph,
            f"{self.whole.name or 'network'}-{self.document.algorithm}",
            compute.EFFORT,
            self.selected,
            self.document.dragged,
            f"?{urlencode(filter_keys(self.thinning))}" if self.thinning.is_on else "",
            (self.value(THRESHOLD), self.value(START)),
        )

    def _graph(self) -> GraphData:
        if self.thinning.is_on:  # what remains is laid out afresh
            return compute.graph(self.net, None, (), self.net)
        return compute.graph(self.origin, self.upload, self.edits, self.net)

    def usual_positions(self, net: Network) -> Floats:
        """Where the usual layout has the nodes of the whole network or a part, before any drag."""
        at = compute.places(self.origin, self.upload, self.edits)
        return np.array([at[node] for node in net.nodes], np.float64).reshape(-1, 2)

    # The result

    def value(self, parameter: Parameter) -> Any:
        """The value that counts for one parameter."""
        return self.document.pick(self.document.algorithm).value(parameter, self.net)

    @property
    def entrant(self) -> Entrant:
        """The chosen algorithm, with its parameters, seed, cut and consensus."""
        return self.document.pick(self.document.algorithm).entrant(self.net)

    @property
    def method(self) -> str:
        """The algorithm and whatever else shaped the result, but for edits and filters."""
        switched = [text for switch, text in _SWITCHED.items() if getattr(self.document, switch)]
        return ", ".join([entrant_title(self.entrant), *switched])

    @property
    def heading(self) -> str:
        """The network and the method."""
        return f"{self.title} · {self.method}"

    def score(self, name: str) -> Score:
        """A node score, with INS as the user has set it."""
        cover = self.outcome.result.cover if name == "participation" else None
        return self.studio.score(name, cover)

    def uncut(self, entrant: Entrant) -> Result:
        """An algorithm's result on this network, before any cut."""
        name, declared = entrant.algorithm, catalogue.declared(entrant.algorithm)
        if name == catalogue.MINE:
            return compute.painted(self.net, tuple(self.document.painting.items()))[0]
        if catalogue.is_given(name):
            return compute.column(self.net, declared.title)
        arguments = tuple((p.name, value) for p, value in declared.changed(entrant.parameters))
        algorithm = catalogue.runnable(entrant).algorithm
        return compute.result(self.net, algorithm, entrant.seed, arguments, entrant.consensus)

    def run(self, entrant: Entrant) -> Result:
        """The same at its cut."""
        return compute.cut(self.uncut(entrant), entrant.cut)

    @property
    def outcome(self) -> Outcome:
        """The chosen result at its cut, in its colours and with the user's names."""
        if not self._outcome:
            uncut, result = self.uncut_outcome, self.run(self.entrant)
            outcome = uncut if result is uncut.result else uncut.recut(result)
            self.shown.append(Shown(self.document, uncut, outcome))
            self._outcome.append(outcome._replace(names=self.document.names))
        return self._outcome[0]

    @property
    def uncut_outcome(self) -> Outcome:
        """The chosen result before any cut, in its colours."""
        result = self.uncut(self.entrant)
        return Outcome.of(result, self._shades(result))

    def _shades(self, result: Result) -> list[int]:
        """Those in the document or, for a new result, those that match the last picture."""
        given, usual = self.document.shades, colours.in_order(len(result.cover))
        if self.document.algorithm == catalogue.MINE:
            return compute.painted(self.net, tuple(self.document.painting.items()))[1]
        if given is not None or not self.shown or not len(self.net):
            given = given or ()
            fits = len(set(given)) == len(given) == min(len(usual), colours.SHADES)
            return [*given, *usual[len(given) :]] if fits else usual
        last = self.shown[-1]
        if last.uncut.result is result:
            return last.uncut.shades
        net, cover = last.outcome.result.network, last.outcome.result.cover
        before = cover if net is self.net else cover.moved(net.nodes, self.net.index)
        return colours.matched(result.cover, before, last.outcome.shades)

    @property
    def under_painting(self) -> Outcome:
        """The result that a painting can start from: the one that was chosen before it."""
        if self.document.algorithm == catalogue.MINE and self.viewpoint.paint:
            with suppress(InputError):  # it may be too slow, or no longer on offer
                return replace(
                    self.supposing(Set(algorithm=self.document.finder)), shown=[]
                ).outcome
        return self.outcome
